//! The batch that turns a previous drawing into a graph.

use hashbrown::{HashMap, HashSet};
use relayout_graph::{Anchor, Edge as GraphEdge, Graph, Node, Point, Rect, Size};

use super::batch::{Batch, Request, Sizing};
use crate::config::Config;
use crate::error::Error;
use crate::model::{Details, Edge, EdgeSlot, Model, Slot, Vertex, nesting};
use crate::options::Prefer;

/// The model of a previous drawing, and how it differs from a graph.
pub(crate) struct Difference<'a> {
    pub model: Model,
    pub batch: Batch<'a>,
    /// The slot of each node of the graph, which is provisional for a new one.
    pub nodes: Vec<Slot>,
    /// The slot of each edge of the graph. The others are the edges that the batch joins, in order.
    pub edges: Vec<Option<EdgeSlot>>,
}

fn known_ids<'a>(graph: &Graph, option: &'static str, ids: &'a [String]) -> Result<HashSet<&'a str>, Error> {
    match ids.iter().find(|id| graph.index_of(id).is_none()) {
        Some(id) => Err(Error::UnknownId { option, id: id.clone() }),
        None => Ok(ids.iter().map(String::as_str).collect()),
    }
}

/// Without `previous`, the nodes of `graph` that have a position are the previous drawing.
pub(crate) fn diff<'a>(previous: Option<&Graph>, graph: &'a Graph, config: &Config) -> Result<Difference<'a>, Error> {
    graph.validate()?;
    previous.map_or(Ok(()), Graph::validate).map_err(Error::Previous)?;
    let (pins, afresh) = (known_ids(graph, "pin", &config.pin)?, known_ids(graph, "new", &config.new)?);
    let parents = nesting(graph)?;
    let is_pinned = |node: &Node| node.pinned || pins.contains(node.id());
    let is_afresh = |id: &str| afresh.contains(id) && !graph.node(id).is_some_and(is_pinned);
    let old = previous.unwrap_or(graph);
    let (mut model, old_slots) =
        Model::load(old, |node| node.position.filter(|_| !is_afresh(node.id())), config.style.node_size)?;
    (model.directed, model.conventions) = (graph.directed, graph.conventions);

    let index_before = |i: usize| {
        let id = graph.nodes()[i].id();
        if old.nodes().get(i).is_some_and(|each| each.id() == id) { Some(i) } else { old.index_of(id) }
    };
    let indices_before: Vec<Option<usize>> = (0..parents.len()).map(index_before).collect();
    let (mut batch, mut survives) = (Batch::default(), vec![false; model.capacity()]);
    let mut nodes = Vec::with_capacity(parents.len());
    for (node, before) in graph.nodes().iter().zip(&indices_before) {
        let kept = before.and_then(|before| old_slots[before]);
        nodes.push(kept.unwrap_or(model.capacity() + batch.added.len()));
        match kept {
            Some(slot) => survives[slot] = true,
            None => batch.added.push(node.id()),
        }
    }
    batch.removed = (0..survives.len()).filter(|&slot| !survives[slot]).collect();

    let mut is_group = vec![false; parents.len()];
    parents.iter().flatten().for_each(|&group| is_group[group] = true);
    let mut is_elsewhere = Vec::with_capacity(parents.len());
    for (i, node) in graph.nodes().iter().enumerate() {
        let (slot, parent, pinned) = (nodes[i], parents[i].map(|parent| nodes[parent]), is_pinned(node));
        let (kept, before) = (survives.get(slot).map(|_| &model[slot]), indices_before[i].map(|i| &old.nodes()[i]));
        let given = node.position.filter(|_| !is_afresh(node.id()));
        // The position of a group means nothing without its size, unless it was a plain node until now.
        let lacks_box = is_group[i] && node.size.is_none_or(Size::is_point) && kept.is_none_or(Vertex::is_group);
        let position = given.filter(|_| (pinned || config.prefer == Prefer::Graph) && !lacks_box);
        // A box that has grown from its corner has another centre, and has not been dragged.
        let has_its_corner = |vertex: &Vertex| {
            let corner = |rect: Rect| Point::new(rect.x0, rect.y0);
            let is_resized = graph.conventions.anchor == Anchor::TopLeft && node.size != Some(vertex.size);
            is_resized && vertex.placed && node.rect().is_some_and(|rect| corner(rect) == corner(vertex.rect()))
        };
        let position = position.filter(|_| pinned || is_group[i] || !kept.is_some_and(has_its_corner));
        let size = match node.size {
            Some(size) if is_group[i] && position.is_none() => Sizing::AtLeast(size),
            Some(size) => Sizing::Exactly(size),
            None if is_group[i] => Sizing::Keep,
            None => size_unless_given(node, kept, before, previous.is_some()),
        };
        let request = Request {
            slot,
            parent: (parent != kept.and_then(|vertex| vertex.parent)).then_some(parent),
            size,
            position,
            hint: given.filter(|_| is_group[i] && position.is_none()),
            pinned: (pinned != kept.is_some_and(|vertex| vertex.pinned)).then_some(pinned),
            details: (!Details::match_node(kept.and_then(|vertex| vertex.details.as_deref()), node)).then_some(node),
            ports: None,
        };
        is_elsewhere
            .push(node.position.is_some() && position.is_none() && kept.map(|vertex| vertex.at) != node.position);
        if !kept.is_some_and(|vertex| is_idle(&request, vertex)) {
            batch.requests.push(request);
        }
    }
    let edges = diff_edges(&model, graph, &nodes, &is_elsewhere, &mut batch);
    Ok(Difference { model, batch, nodes, edges })
}

/// The size of a node that is no group and that the graph gives none.
fn size_unless_given(node: &Node, kept: Option<&Vertex>, before: Option<&Node>, has_previous: bool) -> Sizing {
    let Some(vertex) = kept else {
        return before.and_then(|before| before.size).map_or(Sizing::Estimate, Sizing::Exactly);
    };
    let is_relabelled = |before: &Node| node.label.is_some() && node.label != before.label && before.size.is_some();
    if vertex.is_group() && has_previous || before.is_some_and(is_relabelled) { Sizing::Estimate } else { Sizing::Keep }
}

/// Whether a request has no effect. A member's position always has one: it does not follow its group.
fn is_idle(request: &Request<'_>, vertex: &Vertex) -> bool {
    (request.size == Sizing::Keep || request.size == Sizing::Exactly(vertex.size))
        && request.position.is_none_or(|at| at == vertex.at && vertex.parent.is_none())
        && vertex.placed
        && request.parent.is_none()
        && request.pinned.is_none()
        && request.details.is_none()
}

/// What tells an edge from the others between the same ends: its id, or else its ports.
type Name<'a> = (Option<&'a str>, [Option<&'a str>; 2]);

fn name<'a>(id: Option<&'a str>, ports: [Option<&'a str>; 2]) -> Name<'a> {
    (id, if id.is_some() { [None; 2] } else { ports })
}

fn name_in_graph(edge: &GraphEdge) -> Name<'_> {
    name(edge.id.as_deref(), [edge.source_port.as_deref(), edge.target_port.as_deref()])
}

/// Finds each edge of `graph` in the model: among those with its ends, by its name, else by its turn.
fn match_edges(model: &Model, graph: &Graph, nodes: &[Slot]) -> Vec<Option<EdgeSlot>> {
    let ends = |edge: &GraphEdge| [nodes[edge.source()], nodes[edge.target()]];
    let is_same = |old: EdgeSlot, new: &GraphEdge| {
        let old = model.edge(old);
        old.ends == ends(new) && name(old.id(), old.ports()) == name_in_graph(new)
    };
    // Most edges stand in both graphs in one order, so the one after the last match is tried first.
    let (mut is_taken, mut next) = (vec![false; model.edge_capacity()], 0);
    let mut found = vec![None; graph.edges().len()];
    let candidates =
        || graph.edges().iter().enumerate().filter(|(_, edge)| ends(edge).iter().all(|&end| end < model.capacity()));
    for (i, edge) in candidates() {
        let fits = |old: &EdgeSlot| is_taken.get(*old) == Some(&false) && is_same(*old, edge);
        found[i] = Some(next).filter(fits).or_else(|| model.edges_between(ends(edge)).next().filter(fits));
        if let Some(old) = found[i] {
            (is_taken[old], next) = (true, old + 1);
        }
    }
    for by_name in [true, false] {
        let mut left: HashMap<([Slot; 2], Name<'_>), Vec<EdgeSlot>> = HashMap::new();
        for old in (0..is_taken.len()).rev().filter(|&old| !is_taken[old]) {
            let edge = model.edge(old);
            let name = if by_name { name(edge.id(), edge.ports()) } else { Name::default() };
            left.entry((edge.ends, name)).or_default().push(old);
        }
        for (i, edge) in
            candidates().take_while(|_| !left.is_empty()).filter(|&(i, _)| found[i].is_none()).collect::<Vec<_>>()
        {
            let name = if by_name { name_in_graph(edge) } else { Name::default() };
            found[i] = left.get_mut(&(ends(edge), name)).and_then(Vec::pop);
            found[i].into_iter().for_each(|old| is_taken[old] = true);
        }
    }
    found
}

/// `is_elsewhere` says of each node of the graph whether it has a position there that does not count.
fn diff_edges(
    model: &Model,
    graph: &Graph,
    nodes: &[Slot],
    is_elsewhere: &[bool],
    batch: &mut Batch<'_>,
) -> Vec<Option<EdgeSlot>> {
    let (found, mut stays) = (match_edges(model, graph, nodes), vec![false; model.edge_capacity()]);
    for (edge, &old) in graph.edges().iter().zip(&found) {
        let mut new = Edge::like(edge, [nodes[edge.source()], nodes[edge.target()]]);
        // The graph's routes and labels belong to the graph's positions.
        if let Some(details) =
            new.details.as_mut().filter(|_| is_elsewhere[edge.source()] || is_elsewhere[edge.target()])
        {
            details.bends.clear();
            details.label.iter_mut().for_each(|label| label.position = None);
        }
        let Some(slot) = old else {
            batch.joined.push(new);
            continue;
        };
        let old = model.edge(slot);
        stays[slot] = true;
        new.inherit(old);
        if (new.weight, &new.details) != (old.weight, &old.details) {
            batch.revised.push((slot, new));
        }
    }
    batch.cut = (0..stays.len()).filter(|&slot| !stays[slot]).collect();
    found
}
