//! The sets of points that moved as one, and the two measures of them by Bridgeman and Tamassia.

use petgraph::unionfind::UnionFind;
use relayout_graph::Point;

use super::paired::Paired;
use super::triangulation::Triangulation;
use super::value::{TOO_FEW_POINTS, Value};

/// Displacements that differ by at most this many units agree.
const AGREEMENT: f64 = 0.01;

/// The sets of points that are linked by chains of agreeing displacements.
pub(super) fn partitions(points: &Paired) -> Vec<Vec<usize>> {
    let shifts: Vec<Point> = points.old.iter().zip(&points.new).map(|(&old, &new)| new - old).collect();
    let mut sets = UnionFind::new(shifts.len());
    // The triangulation holds the minimum spanning tree, and so links whatever a chain of short steps links.
    for (a, b) in Triangulation::of(&shifts).edges() {
        if shifts[a].distance(shifts[b]) <= AGREEMENT * points.unit {
            sets.union(a, b);
        }
    }
    let mut members: Vec<Vec<usize>> = vec![Vec::new(); shifts.len()];
    for (point, set) in sets.into_labeling().into_iter().enumerate() {
        members[set].push(point);
    }
    members.retain(|set| !set.is_empty());
    members.sort_by_key(|set| set[0]);
    members
}

/// 1 − (mean size − 1) / (n − 1).
pub(super) fn size(points: &Paired) -> Value {
    of_counts(points, |n, sets| 1.0 - (n / sets - 1.0) / (n - 1.0))
}

/// (sets − 1) / (n − 1).
pub(super) fn count(points: &Paired) -> Value {
    of_counts(points, |n, sets| (sets - 1.0) / (n - 1.0))
}

fn of_counts(points: &Paired, formula: fn(f64, f64) -> f64) -> Value {
    if points.len() < 2 {
        return TOO_FEW_POINTS;
    }
    Value::Exact(formula(points.len() as f64, *points.known.partitions.get_or_init(|| partitions(points).len()) as f64))
}
