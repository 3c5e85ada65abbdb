//! Gives each node that has moved one edge of just the drawing's common length, where that costs next to nothing.
//!
//! The unit of a run is the median length of the previous drawing's edges. If each edit nudged it, the nudges would
//! add up, and a drawing would swell or shrink without bound. Many edges of one length hold the median in place.

use relayout_metrics::terms::{Energy, Spot};

use super::moves::Moves;
use crate::style::CommonLength;

/// How many units a node may go for that, and how much energy it is worth. More holds the scale more firmly.
const NEARLY: f32 = 0.3;
const WORTH: f32 = 0.3;

/// Where too many edges are longer, those are evened out by preference: this many units for an excess of all edges.
const LEAN: f32 = 0.5;

pub(super) fn even_out(energy: &mut Energy, moves: &Moves, common: CommonLength) {
    let window = energy.window();
    let has_moved = |node: usize| node < window.movable_count() && window.previous(node) != Some(window.position(node));
    let mut waiting: Vec<bool> = (0..window.node_count()).map(has_moved).collect();
    for node in 0..window.movable_count() {
        if !std::mem::take(&mut waiting[node]) {
            continue;
        }
        let (window, at) = (energy.window(), energy.window().position(node));
        let error = |anchor: &Spot| ((at - *anchor).length() - common.length - LEAN * common.excess).abs();
        let anchors = window.neighbours(node).filter(|&other| !waiting[other]).map(|other| window.position(other));
        let anchor = anchors.min_by(|a, b| error(a).total_cmp(&error(b))).filter(|anchor| error(anchor) < NEARLY);
        let place = anchor.map(|anchor| anchor + (at - anchor).direction() * common.length);
        if let Some(to) = place.filter(|&to| moves.allowed(node, to) == to) {
            energy.try_move(node, to, WORTH);
        }
    }
}
