//! Lines new boxes up with a neighbour that they nearly line up with, as a person would.

use relayout_metrics::terms::{Energy, Spot};

use super::moves::Moves;

/// How many units a box may go for that, and how much energy a straight edge is worth.
const NEARLY: f32 = 0.3;
const WORTH: f32 = 0.12;

/// Works outwards from the old nodes, so that a chain of new ones follows its first.
pub(super) fn straighten(energy: &mut Energy, moves: &Moves) {
    let window = energy.window();
    let is_loose = |node: usize| {
        node < window.movable_count() && window.previous(node).is_none() && window.half_size(node) != Spot::default()
    };
    let mut waiting: Vec<bool> = (0..window.node_count()).map(is_loose).collect();
    loop {
        let window = energy.window();
        let is_next = |&node: &usize| waiting[node] && window.neighbours(node).any(|other| !waiting[other]);
        let Some(node) = (0..window.movable_count()).find(is_next) else { return };
        let at = window.position(node);
        let anchors = window.neighbours(node).filter(|&other| !waiting[other]).map(|other| window.position(other));
        let lined_up = anchors.flat_map(|anchor| [Spot::new(anchor.x, at.y), Spot::new(at.x, anchor.y)]);
        let nearest = lined_up.min_by(|a, b| (*a - at).length().total_cmp(&(*b - at).length()));
        if let Some(to) = nearest.filter(|&to| to != at && (to - at).length() < NEARLY) {
            energy.try_move(node, moves.allowed(node, to), WORTH);
        }
        waiting[node] = false;
    }
}
