//! The routes of edges after their ends have found their places.

use crate::change::Scene;

/// Drops the bends of each edge that has an end which is new or has moved.
pub(crate) fn route(scene: &mut Scene) {
    let moved = scene.changed(|vertex| vertex.before.is_none_or(|(from, _)| from != vertex.at));
    let edges = moved.into_iter().flat_map(|slot| scene.edges_at(slot));
    for edge in edges.filter(|&edge| !scene.edge(edge).bends().is_empty()).collect::<Vec<_>>() {
        scene.edge_details_mut(edge).into_iter().flatten().for_each(|details| details.bends.clear());
    }
}
