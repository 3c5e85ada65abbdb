//! How far points moved.

use relayout_graph::Point;

use super::paired::Paired;
use super::sites::Sites;
use super::value::{TOO_FEW_POINTS, Value};

/// A point that is nearer than this many units to its old place has been rounded, not moved.
const STILL: f64 = 1e-9;

fn travels(points: &Paired) -> impl Iterator<Item = f64> {
    points.old.iter().zip(&points.new).map(|(old, &new)| old.distance(new) / points.unit)
}

/// The share of the points that moved.
pub(super) fn moved(points: &Paired) -> Value {
    Value::mean(travels(points).map(|travel| f64::from(travel >= STILL)), TOO_FEW_POINTS)
}

/// The mean distance that a point moved, in units.
pub(super) fn euclidean(points: &Paired) -> Value {
    Value::mean(travels(points), TOO_FEW_POINTS)
}

/// The farthest that a point of either drawing is from the nearest point of the other, in units.
pub(super) fn hausdorff(points: &Paired) -> Value {
    if points.len() == 0 {
        return TOO_FEW_POINTS;
    }
    let moved = points.moved();
    let directed = |from: &[Point], to: &[Point]| {
        let sites = Sites::of(to);
        let gap = |&i: &usize| Some(sites.by_distance(from[i]).next()?.position.distance(from[i]));
        moved.iter().filter_map(gap).fold(0.0, f64::max)
    };
    Value::Exact(directed(&points.old, &points.new).max(directed(&points.new, &points.old)) / points.unit)
}

/// The mean change in the distance between two points, in drawing units.
pub(super) fn relative(points: &Paired) -> Value {
    *points
        .known
        .relative_distance
        .get_or_init(|| points.mean_over_pairs(2, |old, new| (old.length() - new.length()).abs()))
}
