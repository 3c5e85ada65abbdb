//! What each node covers, groups included.

use relayout_graph::{Graph, MAX_COORDINATE, Rect};

/// The room around the members of a group that has no box of its own, as a share of the drawing's spacing.
const GROUP_PADDING: f64 = 0.3;

/// The place of one node in a drawing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    /// `None` for a node that cannot be drawn.
    pub rect: Option<Rect>,
    pub is_group: bool,
    /// How many groups lie around the node.
    pub depth: usize,
}

/// The extent of each node. A group without a box gets one around its members.
pub(crate) fn extents(graph: &Graph) -> Vec<Extent> {
    let drawable = |rect: &Rect| [rect.x0, rect.y0, rect.x1, rect.y1].iter().all(|v| v.abs() <= 2.0 * MAX_COORDINATE);
    let mut extents: Vec<Extent> = graph
        .nodes()
        .iter()
        .map(|node| Extent { rect: node.rect().filter(drawable), is_group: node.lane, depth: 0 })
        .collect();
    let parents = graph.parents().unwrap_or_default();
    let mut members: Vec<Vec<usize>> = vec![Vec::new(); parents.len()];
    let mut outside_in: Vec<usize> = Vec::new();
    for (node, parent) in parents.iter().enumerate() {
        parent.map_or(&mut outside_in, |parent| &mut members[parent]).push(node);
    }
    if outside_in.len() == parents.len() {
        return extents;
    }
    let mut next = 0;
    while let Some(&node) = outside_in.get(next) {
        extents[node].is_group |= !members[node].is_empty();
        extents[node].depth = parents[node].map_or(0, |parent| extents[parent].depth + 1);
        outside_in.extend(&members[node]);
        next += 1;
    }
    let boxes = extents.iter().filter(|extent| !extent.is_group).filter_map(|extent| extent.rect);
    let box_height = quantile(boxes.map(|rect| 2.0 * rect.size().height), 0.5);
    let padding = GROUP_PADDING * box_height.or_else(|| edge_length(graph)).unwrap_or(100.0);
    for &node in outside_in.iter().rev() {
        if extents[node].rect.is_none_or(|rect| rect.size().is_point()) {
            let content = members[node].iter().filter_map(|&member| extents[member].rect).reduce(Rect::union);
            let with_title = |rect: Rect| Rect { y0: rect.y0 - padding / 2.0, ..rect }.inflate(padding);
            extents[node].rect = content.map(with_title).or(extents[node].rect);
        }
    }
    extents
}

/// The median length of the edges that have one.
pub(crate) fn edge_length(graph: &Graph) -> Option<f64> {
    let position = |end: usize| graph.nodes()[end].position;
    quantile(graph.edges().iter().filter_map(|e| Some(position(e.source())?.distance(position(e.target())?))), 0.5)
}

/// The value that `share` of the positive, finite values lie below.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().filter(|value| *value > 0.0 && value.is_finite()).collect();
    let place = ((values.len() as f64 * share) as usize).min(values.len().checked_sub(1)?);
    Some(*values.select_nth_unstable_by(place, f64::total_cmp).1)
}
