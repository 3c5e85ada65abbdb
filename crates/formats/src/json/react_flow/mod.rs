//! React Flow 11 to 13, Svelte Flow and Vue Flow. A position is the top-left corner, relative to that of the parent.

mod extent;
mod handles;
mod members;
mod nesting;
mod size;

use std::borrow::Cow;

use relayout_graph::{Anchor, Graph, Node, Point, Size};

use self::handles::{SOURCE, TARGET};
use self::members::{is_set, route};
use self::size::{Obeys, length};
use super::compose::{Object, lists};
use super::dialect::{Dialect, Found, edge_key};
use super::edit::ObjectEdit;
use super::value::{Tree, Value};
use super::wiring;
use crate::builder::Builder;
use crate::error::Result;
use crate::patch::Patch;
use crate::reading::{Estimate, label_position, new_bends};
use crate::sizing::shown;
use crate::{corner, groups};

/// The size of React Flow's default node, which is taken for one that has not been measured.
pub(crate) const NODE: Size = Size::new(150.0, 40.0);

struct ReactFlow {
    objects: Vec<u32>,
    edges: Vec<u32>,
    /// The node that each position is relative to. It need not be the node's group.
    parents: Vec<Option<usize>>,
    /// The absolute corner of each node.
    corners: Vec<Option<Point>>,
    /// The `origin` of nodes that state none.
    origin: Point,
    obeys: Obeys,
}

fn origin(value: Option<Value<'_>>) -> Option<Point> {
    value.filter(|origin| origin.is_array())?.point().ok()?
}

/// How far the point that `position` gives lies from the corner. An origin is in shares of the size.
fn origin_offset(object: Value<'_>, usual: Point, size: Size) -> Point {
    let share = origin(object.get("origin")).unwrap_or(usual);
    Point::new(share.x * size.width, share.y * size.height)
}

pub(super) fn read(container: Value<'_>) -> Result<Found<'_>> {
    let mut builder = Builder::new(container.source());
    builder.graph.directed = container.get("directed").map_or(Ok(true), Value::flag)?;
    builder.graph.conventions.anchor = Anchor::TopLeft;
    let objects: Vec<Value<'_>> = container.list("nodes")?.collect();
    let (mut corners, mut estimates) = (Vec::new(), Vec::new());
    let origin = origin(container.get("nodeOrigin")).unwrap_or_default();
    for &object in &objects {
        let mut node = Node::new(object.id_of("id", "node")?);
        let (width, height) = (length(object, "width", "initialWidth")?, length(object, "height", "initialHeight")?);
        let size = Size::new(width.unwrap_or(NODE.width), height.unwrap_or(NODE.height));
        (node.size, node.ports) = (Some(size), handles::ports(object, size));
        node.pinned = object.get("pinned").map_or(Ok(false), Value::flag)?;
        node.label = object
            .object("data")
            .and_then(|data| data.text_of("label"))
            .or(object.text_of("label"))
            .map(Cow::into_owned);
        let parent = object.get("parentId").or(object.get("parentNode")).map(Value::id).transpose()?;
        node.parent = parent.filter(|id| !id.is_empty()).map(Cow::into_owned);
        let position = object.get("position").map_or(Ok(None), Value::point)?;
        corners.push(position.map(|position| position - origin_offset(object, origin, size)));
        let guessed = width.and(height).is_none();
        estimates.push(Estimate { guessed, content: Size::default(), min_width: width, min_height: height });
        builder.node(node, object.start())?;
    }
    builder.loosen_parents();
    let parents = groups::parents(&builder.graph);
    let obeys = Obeys::of(&objects);
    for index in groups::outside_in(&parents) {
        // Up to version 11 an extent only limits drags.
        if obeys == Obeys::Node {
            let size = |node: usize| builder.graph.nodes()[node].size.unwrap_or(NODE);
            // A parent that states no size, and is too small for the child, is left to grow around it.
            let fits = |outer: Size| size(index).width <= outer.width && size(index).height <= outer.height;
            let holds = |&parent: &usize| size::is_stated(objects[parent]) || fits(size(parent));
            let parent = parents[index].filter(|&parent| !estimates[parent].guessed).filter(holds).map(size);
            corners[index] = corners[index].map(|corner| extent::held(objects[index], corner, size(index), parent));
        }
        if let Some(parent) = parents[index] {
            corners[index] = corners[index].zip(corners[parent]).map(|(own, parent)| own + parent);
        }
        let node = &mut builder.graph.nodes_mut()[index];
        node.position = corners[index].zip(node.size).map(|(corner, size)| corner::centre(corner, size));
    }
    let mut edges = Vec::new();
    for edge in container.list(edge_key(container))? {
        let (source, target) = (edge.id_of("source", "edge")?, edge.id_of("target", "edge")?);
        // A hidden node keeps its room, and so the edges that tell where that should be.
        let is_shown = |id: &str| builder.graph.index_of(id).is_some_and(|node| !is_set(objects[node], "hidden"));
        if is_set(edge, "hidden") && is_shown(&source) && is_shown(&target) {
            continue;
        }
        let Some(added) = builder.loose_edge(&source, &target, edge.start())? else { continue };
        if let Some(route) = route(edge) {
            wiring::read_edge(route, added);
            let bends = route.get("bends").into_iter().flat_map(Value::children);
            added.bends = bends.map(|bend| bend.point().ok()?).collect::<Option<_>>().unwrap_or_default();
        }
        added.id = edge.text_of("id").map(Cow::into_owned);
        edges.push(edge);
    }
    let (is_directed, graph) = (builder.graph.directed, &mut builder.graph);
    for (place, &object) in edges.iter().enumerate() {
        let edge = &graph.edges()[place];
        let [source, target] = [(SOURCE, edge.source()), (TARGET, edge.target())]
            .map(|(end, node)| end.bind(object, objects[node], &mut graph.nodes_mut()[node].ports, is_directed));
        let edge = &mut graph.edges_mut()[place];
        ((edge.source_port, edge.source_side), (edge.target_port, edge.target_side)) = (source, target);
    }
    graph.conventions.flow = graph.directed.then(|| handles::flow(graph));
    // A cycle of parents is left in the graph, to be refused.
    if graph.parents().is_ok() {
        nesting::keep_groups(graph, &objects, &parents);
    }
    let [objects, edges] = [objects, edges].map(|list| list.iter().map(|object| object.index).collect());
    Ok(Found { estimates, ..Found::new(builder, ReactFlow { objects, edges, parents, corners, origin, obeys }) })
}

impl Dialect for ReactFlow {
    fn write(&self, tree: &Tree<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let (parents, is_group) = (&self.parents, groups::are_groups(read));
        let corners: Vec<Option<Point>> =
            drawing.nodes().iter().zip(&self.corners).map(|(node, &old)| corner::of(node, old)).collect();
        for (index, (old, new)) in read.nodes().iter().zip(drawing.nodes()).enumerate() {
            let (object, parent) = (tree.value(self.objects[index]), parents[index]);
            let Some(absolute) = corners[index] else { continue };
            let size = new.size.unwrap_or_default();
            let has_moved = |node: usize| corners[node] != self.corners[node];
            // A parent that grows no longer holds a child back whose position lies outside it.
            let has_changed = |node: usize| has_moved(node) || read.nodes()[node].size != drawing.nodes()[node].size;
            if has_changed(index) || parent.is_some_and(has_changed) {
                let base = parent.and_then(|parent| corners[parent]).unwrap_or_default()
                    - origin_offset(object, self.origin, size);
                let stated = object.get("position").and_then(|position| position.point().ok().flatten());
                ObjectEdit::new(object, patch).point("position", corner::difference(absolute, base, stated));
            }
            for key in ["positionAbsolute", "computedPosition"] {
                if has_moved(index) && object.object(key).is_some() {
                    ObjectEdit::new(object, patch).point(key, absolute);
                }
            }
            if old.size != new.size {
                self.obeys.write(object, size, is_group[index], patch);
            }
        }
        for (place, &edge) in self.edges.iter().enumerate() {
            let Some(route) = route(tree.value(edge)) else { continue };
            if let Some(bends) = new_bends(read, drawing, place) {
                ObjectEdit::new(route, patch).listed_points("bends", bends);
            }
            if let Some((label, at)) = route.object("label").zip(label_position(&drawing.edges()[place])) {
                ObjectEdit::new(label, patch).position(at);
            }
        }
    }
}

pub(crate) fn export(graph: &Graph) -> String {
    let (parents, is_group) = (groups::parents(graph), groups::are_groups(graph));
    let corner = |index: usize| {
        let node = &graph.nodes()[index];
        let half = corner::centre(Point::default(), node.size.unwrap_or(NODE));
        Some(corner::difference(node.position?, half, None))
    };
    // React Flow needs each parent before its children.
    let nodes = groups::outside_in(&parents).into_iter().map(|index| {
        let (node, mut object) = (&graph.nodes()[index], Object::default());
        object.text("id", node.id()).optional_text("type", is_group[index].then_some("group"));
        let base = parents[index].and_then(corner).unwrap_or_default();
        let position = corner(index).map(|corner| corner::difference(corner, base, None));
        object.raw("position", &Object::default().position(position).finish());
        object.size(node.size.or(Some(NODE)));
        object.raw("data", &Object::default().text("label", shown(node)).finish());
        if node.pinned {
            object.raw("pinned", "true");
        }
        object.optional_text("parentId", node.parent.as_deref()).finish()
    });
    let edges = graph.edges().iter().enumerate().map(|(index, edge)| {
        let mut object = Object::default();
        object.text("id", &format!("e{index}")).text("source", graph.nodes()[edge.source()].id());
        object.text("target", graph.nodes()[edge.target()].id());
        if graph.directed {
            object.raw("markerEnd", "{\"type\": \"arrowclosed\"}");
        }
        object.finish()
    });
    let viewport = "\"viewport\": {\"x\": 0, \"y\": 0, \"zoom\": 1}";
    format!("{{\n  \"directed\": {},\n{},\n  {viewport}\n}}\n", graph.directed, lists("  ", nodes, edges))
}
