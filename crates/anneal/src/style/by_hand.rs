//! Whether a person arranged a drawing.

use relayout_graph::EdgeStyle;

use super::Style;
use crate::axis::OnAxis;
use crate::model::{Model, Slot};

/// The sides of boxes of unlike sizes are in line to within this many units. Only an editor's help brings them there.
const FLUSH: f64 = 0.002;

/// This share of the links must join boxes that are in line. Less takes more of the drawings that forces made for a person's.
const STRAIGHT: f64 = 0.3;

/// Whether a drawing of boxes has lanes, rows, a grid, a flow of its own, or many linked boxes in line.
pub(super) fn is_by_hand(style: &Style, model: &Model, has_own_flow: bool) -> bool {
    if !style.aligns || style.typical.is_point() {
        return false;
    }
    // A link between two leaves counts at one of them, and one to a group at its leaf.
    let counts = |a: Slot, b: Slot| model[b].placed && (a < b || model[b].is_group());
    let from = |a| model[a].links.iter().map(move |link| (a, link.to)).filter(|&(a, b)| counts(a, b));
    let is_straight = |(a, b): (Slot, Slot)| {
        (0..2).any(|axis| {
            let (off, excess) =
                ((model[b].at - model[a].at).on(axis).abs(), model[b].size.on(axis) - model[a].size.on(axis));
            off <= style.in_line() || (off - excess.abs() / 2.0).abs() <= FLUSH * style.unit
        })
    };
    let links = model.placed_leaves().flat_map(from);
    let (count, straight) =
        links.fold((0, 0), |(count, straight), link| (count + 1, straight + usize::from(is_straight(link))));
    // Any drawing can be given routes, so they only lower the bar.
    let share = if style.edges == Some(EdgeStyle::Orthogonal) { STRAIGHT / 2.0 } else { STRAIGHT };
    let least = if style.edges == Some(EdgeStyle::Orthogonal) { 1 } else { 2 };
    (straight >= least && straight as f64 >= share * count as f64)
        || has_own_flow
        || style.lattice.as_ref().is_some_and(|lattice| !lattice.is_forced)
        || style.is_ruled()
        || model.slots().any(|slot| model[slot].placed && model[slot].is_lane())
}
