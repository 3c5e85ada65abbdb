//! Corrects the sides that an editor chose for an edge, where a move has made them absurd.

use relayout_graph::{Rect, Side};

use crate::axis::gaps;
use crate::change::Scene;
use crate::model::EdgeSlot;

/// Whether `other` lies wholly behind the side of `own` that is opposite `side`.
fn faces_away(side: Side, own: Rect, other: Rect) -> bool {
    let gap = if side.is_horizontal() { gaps(own, other).y } else { gaps(own, other).x };
    gap > 0.0 && side.normal().dot(other.centre() - own.centre()) < 0.0
}

/// The side of `own` across the widest gap to `other`.
fn facing(own: Rect, other: Rect) -> Side {
    let (gap, way) = (gaps(own, other), other.centre() - own.centre());
    match gap.x > gap.y {
        true if way.x > 0.0 => Side::Right,
        true => Side::Left,
        false if way.y > 0.0 => Side::Bottom,
        false => Side::Top,
    }
}

/// Returns the edges that have other sides now. A side that faced away before is its owner's choice.
pub(super) fn correct(scene: &mut Scene) -> Vec<EdgeSlot> {
    if !scene.conventions.loose_sides {
        return Vec::new();
    }
    let moved = scene.changed(|vertex| vertex.differs());
    let mut edges = scene.sorted_edges(moved.into_iter().flat_map(|slot| scene.edges_at(slot)).collect());
    edges.retain(|&edge| {
        let (old, now) = (scene.edge(edge).sides(), scene.edge(edge).ends.map(|end| scene[end].rect()));
        let before = scene.drawn_between(edge).map(|shapes| shapes.map(|shape| shape.rect));
        let is_absurd =
            |end: usize, rects: [Rect; 2]| old[end].is_some_and(|side| faces_away(side, rects[end], rects[1 - end]));
        let is_spoiled = |end: usize| is_absurd(end, now) && !before.is_some_and(|before| is_absurd(end, before));
        let new = [0, 1].map(|end| if is_spoiled(end) { Some(facing(now[end], now[1 - end])) } else { old[end] });
        if let Some(details) = (new != old).then(|| scene.edge_details_mut(edge)).flatten().and_then(Option::as_mut) {
            [details.source_side, details.target_side] = new;
        }
        new != old
    });
    edges
}
