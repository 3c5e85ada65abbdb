//! What counts as an overlap.

use relayout_graph::{Point, Rect};

use crate::axis::{distance, gaps};
use crate::change::Scene;
use crate::model::Slot;
use crate::style::POINTS_OVERLAP;

impl Scene {
    /// Depths below this are the error of arithmetic on coordinates near `at`.
    pub(super) fn slack(&self, at: Point) -> f64 {
        (1e-10 * self.style.unit).max(2.0 * f64::EPSILON * at.x.abs().max(at.y.abs()))
    }

    /// Whether two rectangles share an area, or are points that are too close, or leave less than `gap` between them.
    pub(super) fn clash(&self, a: Rect, b: Rect, gap: f64) -> bool {
        let (between, slack) = (gaps(a, b), self.slack(a.centre()));
        let points = a.size().is_point() && b.size().is_point();
        let least = if points { (POINTS_OVERLAP * self.style.unit).max(gap) + slack } else { gap - slack };
        between.x.max(between.y) < -slack || distance(a, b) < least
    }

    /// Whether every stranger that `slot` would clash with at `rect` passes `test`.
    pub(super) fn all_clashes(&self, slot: Slot, rect: Rect, gap: f64, mut test: impl FnMut(Slot) -> bool) -> bool {
        let reach = if rect.size().is_point() { gap.max(1.001 * POINTS_OVERLAP * self.style.unit) } else { gap };
        self.all_vertices_in(rect.inflate(reach), |other| {
            !(self.clash(rect, self[other].rect(), gap) && self.are_strangers(slot, other)) || test(other)
        })
    }

    /// The strangers that `slot` clashes with where it is, by id.
    pub(super) fn clashes(&self, slot: Slot, gap: f64) -> Vec<Slot> {
        let mut found = Vec::new();
        self.all_clashes(slot, self[slot].rect(), gap, |other| {
            found.push(other);
            true
        });
        self.sorted(found)
    }

    /// Whether `outer` holds `inner`, but for the error of arithmetic.
    pub(super) fn holds(&self, outer: Rect, inner: Rect) -> bool {
        outer.inflate(self.slack(inner.centre())).contains(inner)
    }

    pub fn in_bounds(&self, rect: Rect) -> bool {
        self.style.bounds.is_none_or(|bounds| self.holds(bounds, rect))
    }
}
