//! The move of many nodes at once, with which a drawing gives way where it is strained.
//!
//! It lowers stress by majorisation. An old node sticks at home until the pull on it exceeds a friction, and the
//! friction is adjusted from round to round until the nodes go about as far as they may.

use relayout_metrics::terms::{Spot, Stress, Window};

use super::moves::Moves;

/// What a node that moves at all counts as, in units. More moves fewer nodes, and each of them further.
pub(super) const TOLL: f32 = 0.12;

/// More rounds let a whole region swing round, and take as much longer.
const ROUNDS: usize = 24;

/// Each node goes this many times as far as it is pulled. That does the work of several times the rounds.
const OVERSHOOT: f32 = 1.7;

/// The friction in the first round and the least, in units, and how quickly it follows the motion.
const FRICTIONS: [f32; 2] = [0.1, 0.005];
const GAIN: f32 = 0.4;

/// A node that would go less far than this many units stays.
const SHORTEST: f32 = 0.08;

/// The places of the movers if nothing held them.
pub(super) fn unhindered(stress: &Stress, window: &Window) -> Vec<Spot> {
    stress.relaxed(window, ROUNDS, |_, at, pulled| at + (pulled - at) * OVERSHOOT)
}

/// Fills `proposal` with a move in which the old nodes go about `motion` in all.
pub(super) fn relax(stress: &Stress, window: &Window, moves: &Moves, motion: f32, proposal: &mut Vec<(usize, Spot)>) {
    let (mut friction, mut spent, mut last) = (FRICTIONS[0], 0.0f32, 0);
    let places = stress.relaxed(window, ROUNDS, |node, at, pulled| {
        if node < std::mem::replace(&mut last, node) {
            let excess = (std::mem::take(&mut spent) / motion).clamp(0.25, 4.0);
            friction = (friction * libm::powf(excess, GAIN)).max(FRICTIONS[1]);
        }
        let Some(home) = window.previous(node) else { return moves.allowed(node, pulled) };
        let pull = pulled - home;
        if pull.length() <= friction && moves.may_return(node, home) {
            return home;
        }
        let to = moves.allowed(node, at + (pulled - pull.direction() * friction - at) * OVERSHOOT);
        spent += Some((to - home).length()).filter(|&way| way >= SHORTEST).map_or(0.0, |way| way + TOLL);
        to
    });
    proposal.clear();
    for (node, place) in places.into_iter().enumerate() {
        let home =
            window.previous(node).filter(|&home| (place - home).length() < SHORTEST && moves.may_return(node, home));
        proposal.extend(Some((node, home.unwrap_or(place))).filter(|&(_, place)| place != window.position(node)));
    }
}
