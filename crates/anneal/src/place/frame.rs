//! The frame in which a drawing is kept by the borders term, and in which random first places lie.

use relayout_graph::{Rect, Size};

use crate::change::Scene;

/// The side of a square for n nodes is this many units times √n, and one more. A wider one lengthens the edges.
const SPREAD: f64 = 1.3;

/// A previous drawing that is narrower than this share of that square leaves no room for the new nodes.
const NARROWEST: f64 = 0.6;

/// The bounds, else the previous drawing's box with a margin of half a unit, else a square.
pub(crate) fn border_frame(scene: &Scene) -> Rect {
    let unit = scene.style.unit;
    let side = unit * (SPREAD * (scene.len() as f64).sqrt() + 1.0);
    let homes = scene.slots().filter_map(|slot| Some(Rect::around(scene.state(slot).home?, scene[slot].size)));
    let previous = || {
        let rect = homes.reduce(Rect::union)?.inflate(0.5 * unit);
        Some(rect.union(Rect::around(rect.centre(), Size::new(NARROWEST * side, NARROWEST * side))))
    };
    scene.style.bounds.or_else(previous).unwrap_or(Rect::new(0.0, 0.0, side, side))
}
