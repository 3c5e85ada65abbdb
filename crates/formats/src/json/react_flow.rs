//! React Flow 11 and 12, and Vue Flow. A position is the top-left corner, relative to that of the parent.

use std::borrow::Cow;

use relayout_graph::{Anchor, Graph, Node, Point, Port, Side, Size};

use super::compose::{Object, lists};
use super::dialect::{Dialect, Found, edge_key};
use super::edit::ObjectEdit;
use super::value::{Tree, Value};
use super::wiring;
use crate::builder::Builder;
use crate::error::Result;
use crate::patch::Patch;
use crate::reading::Estimate;
use crate::sizing::shown;
use crate::{corner, groups};

/// The size of React Flow's default node, which is taken for one that has not been measured.
pub(crate) const NODE: Size = Size::new(150.0, 40.0);

struct ReactFlow {
    objects: Vec<u32>,
    /// The absolute corner of each node.
    corners: Vec<Option<Point>>,
}

/// The objects in which a node may state its size, the one that counts first.
fn size_holders(object: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    [Some(object), object.object("style"), object.object("measured"), object.object("dimensions")].into_iter().flatten()
}

fn extent(object: Value<'_>, key: &str, initial: &str) -> Result<Option<f64>> {
    let stated = size_holders(object).filter_map(|holder| holder.get(key)).chain(object.get(initial));
    match stated.filter_map(|value| Some((value, value.pixels()?))).find(|(_, extent)| *extent != 0.0) {
        Some((value, extent)) if extent < 0.0 => Err(value.must_be("a size of zero or more")),
        found => Ok(found.map(|(_, extent)| extent)),
    }
}

/// How far the point that `position` gives lies from the corner. `origin` is in shares of the size.
fn origin_offset(object: Value<'_>, size: Size) -> Point {
    let origin = object.get("origin").filter(|origin| origin.is_array());
    let share = origin.and_then(|origin| origin.point().ok().flatten()).unwrap_or_default();
    Point::new(share.x * size.width, share.y * size.height)
}

/// The name of a handle as a port. A source and a target may have one id, and a node's only handle needs none.
fn port_name(kind: &str, handle: Option<&str>) -> String {
    format!("{kind}:{}", handle.unwrap_or(""))
}

/// The handles that a node lists, as those do that are rendered on a server. `x` and `y` are a handle's corner.
fn handles(object: Value<'_>, size: Size) -> Vec<Port> {
    let port = |handle: Value<'_>| {
        let mut port = Port::new(port_name(&handle.text_of("type")?, handle.text_of("id").as_deref()));
        let half = |key: &str| handle.get(key).and_then(Value::pixels).unwrap_or(0.0) / 2.0;
        let shift = Point::new(half("width") - size.width / 2.0, half("height") - size.height / 2.0);
        let is_near = |offset: &Point| offset.x.abs() <= size.width && offset.y.abs() <= size.height;
        port.offset = wiring::place(handle).map(|corner| corner + shift).filter(is_near);
        port.side = wiring::side(handle.get("position"));
        Some(port)
    };
    object.get("handles").into_iter().flat_map(Value::children).filter_map(port).collect()
}

/// The side that the id of a handle names, as `right`, `source-top` and `leftTarget` do.
fn side_in_name(handle: &str) -> Option<Side> {
    let mut words = String::new();
    for (previous, letter) in std::iter::once(' ').chain(handle.chars()).zip(handle.chars()) {
        words.extend((letter.is_uppercase() && previous.is_lowercase()).then_some(' '));
        words.push(letter.to_ascii_lowercase());
    }
    words.split(|letter: char| !letter.is_alphabetic()).find_map(Side::named)
}

/// The port and the side at the `kind` of end of an edge, which is at `node`.
fn binding(edge: Value<'_>, node: Value<'_>, [kind, handle, position]: [&str; 3]) -> (Option<String>, Option<Side>) {
    let handle = edge.text_of(handle);
    let side = handle.as_deref().and_then(side_in_name).or(wiring::side(node.get(position)));
    ((handle.is_some() || node.get("handles").is_some()).then(|| port_name(kind, handle.as_deref())), side)
}

pub(super) fn read(container: Value<'_>) -> Result<Found<'_>> {
    let mut builder = Builder::new(container.source());
    builder.graph.directed = container.get("directed").map_or(Ok(true), Value::flag)?;
    builder.graph.conventions.anchor = Anchor::TopLeft;
    let objects: Vec<Value<'_>> = container.list("nodes")?.collect();
    let (mut corners, mut estimates) = (Vec::new(), Vec::new());
    for &object in &objects {
        let mut node = Node::new(object.id_of("id", "node")?);
        let (width, height) = (extent(object, "width", "initialWidth")?, extent(object, "height", "initialHeight")?);
        let size = Size::new(width.unwrap_or(NODE.width), height.unwrap_or(NODE.height));
        (node.size, node.ports) = (Some(size), handles(object, size));
        node.pinned = object.get("pinned").map_or(Ok(false), Value::flag)?;
        node.label = object
            .object("data")
            .and_then(|data| data.text_of("label"))
            .or(object.text_of("label"))
            .map(Cow::into_owned);
        let parent = object.get("parentId").or(object.get("parentNode")).map(Value::id).transpose()?;
        node.parent = parent.filter(|id| !id.is_empty()).map(Cow::into_owned);
        let position = object.get("position").map_or(Ok(None), Value::point)?;
        corners.push(position.map(|position| position - origin_offset(object, size)));
        let guessed = width.and(height).is_none();
        estimates.push(Estimate { guessed, content: Size::default(), min_width: width, min_height: height });
        builder.node(node, object.start())?;
    }
    builder.loosen_parents();
    let parents = groups::parents(&builder.graph);
    for index in groups::outside_in(&parents) {
        if let Some(parent) = parents[index] {
            corners[index] = corners[index].zip(corners[parent]).map(|(own, parent)| own + parent);
        }
        let node = &mut builder.graph.nodes_mut()[index];
        node.position = corners[index].zip(node.size).map(|(corner, size)| corner::centre(corner, size));
    }
    for edge in container.list(edge_key(container))? {
        let (source, target) = (edge.id_of("source", "edge")?, edge.id_of("target", "edge")?);
        let Some(added) = builder.loose_edge(&source, &target, edge.start())? else { continue };
        added.id = edge.text_of("id").map(Cow::into_owned);
        (added.source_port, added.source_side) =
            binding(edge, objects[added.source()], ["source", "sourceHandle", "sourcePosition"]);
        (added.target_port, added.target_side) =
            binding(edge, objects[added.target()], ["target", "targetHandle", "targetPosition"]);
    }
    let objects = objects.iter().map(|object| object.index).collect();
    Ok(Found { estimates, ..Found::new(builder, ReactFlow { objects, corners }) })
}

impl Dialect for ReactFlow {
    fn write(&self, tree: &Tree<'_>, read: &Graph, drawing: &Graph, patch: &mut Patch) {
        let (parents, is_group) = (groups::parents(read), groups::are_groups(read));
        let corners: Vec<Option<Point>> =
            drawing.nodes().iter().zip(&self.corners).map(|(node, &old)| corner::of(node, old)).collect();
        for (index, (old, new)) in read.nodes().iter().zip(drawing.nodes()).enumerate() {
            let (object, parent) = (tree.value(self.objects[index]), parents[index]);
            let Some(absolute) = corners[index] else { continue };
            let size = new.size.unwrap_or_default();
            let has_moved = |node: usize| corners[node] != self.corners[node];
            if has_moved(index) || parent.is_some_and(has_moved) || old.size != new.size {
                let base = parent.and_then(|parent| corners[parent]).unwrap_or_default() - origin_offset(object, size);
                let stated = object.get("position").and_then(|position| position.point().ok().flatten());
                ObjectEdit::new(object, patch).point("position", corner::difference(absolute, base, stated));
            }
            for key in ["positionAbsolute", "computedPosition"] {
                if has_moved(index) && object.object(key).is_some() {
                    ObjectEdit::new(object, patch).point(key, absolute);
                }
            }
            if old.size != new.size {
                write_size(object, size, is_group[index], patch);
            }
        }
    }
}

/// A group's size is set for the editor to obey. That of any other node is only recorded, as a measurement.
fn write_size(object: Value<'_>, size: Size, is_group: bool, patch: &mut Patch) {
    let states_size = |holder: &Value<'_>| holder.get("width").or(holder.get("height")).is_some();
    let members = [("width", size.width), ("height", size.height)];
    if !is_group {
        return ObjectEdit::new(object, patch).pair("measured", members);
    }
    size_holders(object).filter(states_size).for_each(|holder| ObjectEdit::new(holder, patch).size(size));
    if !states_size(&object) && !object.object("style").is_some_and(|style| states_size(&style)) {
        ObjectEdit::new(object, patch).pair("style", members);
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
