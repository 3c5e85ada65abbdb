//! Sizes that a file does not state: those of the previous drawing, and those that another format will draw.

use relayout_graph::{Anchor, Graph, Node, Outline, Point, Size};

use crate::groups;
use crate::reading::Reading;

/// The box that a format's own tool draws around a label, and the shape in it.
pub(crate) type Look = (fn(&str) -> Size, Outline);

/// The text that a node shows.
pub(crate) fn shown(node: &Node) -> &str {
    node.label.as_deref().unwrap_or(node.id())
}

/// Gives guessed sizes up for those in `drawn`, the graph of `previous`. `resized` is made only if one differs.
pub(crate) fn inherit(reading: &Reading, previous: &Reading, drawn: &Graph, resized: &mut Option<Graph>) {
    let Reading { graph, estimates, format, .. } = reading;
    for (index, estimate) in estimates.iter().enumerate().filter(|(_, estimate)| estimate.guessed) {
        let node = &graph.nodes()[index];
        let Some(place) = drawn.index_of(node.id()) else { continue };
        let old = &drawn.nodes()[place];
        let (Some(guess), known) = (node.size, old.size.unwrap_or_default()) else { continue };
        let same_content = match previous.estimates.get(place) {
            Some(earlier) if previous.format == *format => earlier.content == estimate.content,
            _ => true,
        };
        let same_label = shown(old) == shown(node);
        if !same_content || !same_label {
            continue;
        }
        // A stated minimum that differs much from the old size was changed on purpose.
        let extent = |guess: f64, known: f64, minimum: Option<f64>| match minimum {
            Some(minimum) if known < minimum - 1.0 || known > 1.25 * guess + 4.0 => guess,
            _ => known,
        };
        let size = Size::new(
            extent(guess.width, known.width, estimate.min_width),
            extent(guess.height, known.height, estimate.min_height),
        );
        if size != guess && !known.is_point() {
            let sized = &mut resized.get_or_insert_with(|| graph.clone()).nodes_mut()[index];
            sized.size = Some(size);
            let stretch = |offset: f64, new: f64, old: f64| if old > 0.0 { offset * new / old } else { offset };
            for offset in sized.ports.iter_mut().filter_map(|port| port.offset.as_mut()) {
                *offset = Point::new(
                    stretch(offset.x, size.width, guess.width),
                    stretch(offset.y, size.height, guess.height),
                );
            }
            if graph.conventions.anchor == Anchor::TopLeft {
                let half = |size: Size| Point::new(size.width / 2.0, size.height / 2.0);
                sized.position = node.position.map(|centre| centre - half(guess) + half(size));
            }
        }
    }
}

/// The graph with a box of `size` around each label, unless points have been placed already.
pub(crate) fn boxed(graph: &Graph, (size, outline): Look, previous: Option<&Graph>) -> Option<Graph> {
    let has_points = |graph: &Graph| graph.nodes().iter().any(|node| node.position.is_some() && node.size.is_none());
    if has_points(graph) || previous.is_some_and(has_points) {
        return None;
    }
    let is_group = groups::are_groups(graph);
    let mut graph = graph.clone();
    for (node, _) in graph.nodes_mut().iter_mut().zip(is_group).filter(|(_, is_group)| !is_group) {
        let label = shown(node);
        let old = previous.and_then(|previous| previous.node(node.id()));
        let inherited = old.filter(|old| shown(old) == label).and_then(|old| old.size);
        if node.size.is_none() {
            (node.size, node.outline) = (inherited.or(Some(size(label))), outline);
        }
    }
    Some(graph)
}
