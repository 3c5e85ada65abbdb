//! The points that the measures of difference compare.

use std::cell::OnceCell;

use relayout_graph::Point;

use super::sampling::{Budget, Sums};
use super::value::{TOO_FEW_POINTS, Value};

/// The same points in two drawings.
pub(super) struct Paired {
    pub old: Vec<Point>,
    pub new: Vec<Point>,
    /// The unit of the previous drawing.
    pub unit: f64,
    pub budget: Budget,
    pub known: Known,
}

/// The results that several measures share, each worked out when it is first needed.
#[derive(Default)]
pub(super) struct Known {
    pub within: OnceCell<Sums<2>>,
    pub between: OnceCell<Sums<2>>,
    pub relative_distance: OnceCell<Value>,
    pub partitions: OnceCell<usize>,
}

impl Paired {
    pub fn len(&self) -> usize {
        self.old.len()
    }

    /// The points whose place differs.
    pub fn moved(&self) -> Vec<usize> {
        (0..self.len()).filter(|&i| self.old[i] != self.new[i]).collect()
    }

    /// The mean over pairs of points of `difference`, which is given the vector between them in each drawing, takes
    /// about `steps`, and must not depend on which of the two comes first.
    ///
    /// Pairs of which neither moved count as zero unseen, so a small change in a large drawing is measured exactly.
    pub fn mean_over_pairs(&self, steps: usize, difference: impl Fn(Point, Point) -> f64) -> Value {
        let (count, moved) = (self.len(), self.moved());
        if count < 2 {
            return TOO_FEW_POINTS;
        }
        let row = |row: usize| {
            let (from_old, from_new) = (self.old[moved[row]], self.new[moved[row]]);
            // A pair of which both moved turns up in two rows.
            let term = |(&old, &new): (&Point, &Point)| {
                difference(old - from_old, new - from_new) * if old == new { 2.0 } else { 1.0 }
            };
            ([self.old.iter().zip(&self.new).map(term).sum()], steps * count)
        };
        self.budget.sum(moved.len(), row).value(|[sum]| sum / (count as f64 * (count - 1) as f64))
    }
}
