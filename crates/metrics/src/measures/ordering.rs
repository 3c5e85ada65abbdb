//! Whether points kept their order: left and right, above and below, and around each other.

use std::cmp::Ordering;
use std::f64::consts::{FRAC_PI_2, PI};

use relayout_graph::Point;

use super::paired::Paired;
use super::plane::{bearing, side};
use super::value::{TOO_FEW_POINTS, Value};

/// The steps that the angles of one pair take, and that one point takes in the two sorts around another.
const ANGLE_STEPS: usize = 10;
const SORT_STEPS_PER_BIT: usize = 4;

/// The mean angle by which the line between two points turned, as a share of a half turn.
pub(super) fn constant(points: &Paired) -> Value {
    points.mean_over_pairs(ANGLE_STEPS, |old, new| bearing(Point::new(old.dot(new), old.cross(new))).abs() / PI)
}

/// The same with each angle weighted from 0 on the axes to 1 on the diagonals.
pub(super) fn linear(points: &Paired) -> Value {
    // The integral of the weight from the x axis, in quarter turns.
    let swept = |vector: Point| {
        let quarters = bearing(vector) / FRAC_PI_2;
        let part = quarters - quarters.floor();
        quarters.floor() + if part <= 0.5 { 2.0 * part * part } else { 1.0 - 2.0 * (1.0 - part) * (1.0 - part) }
    };
    points.mean_over_pairs(2 * ANGLE_STEPS, |old, new| {
        let arc = (swept(old) - swept(new)).abs();
        if old == Point::default() || new == Point::default() { 0.0 } else { arc.min(4.0 - arc) / 2.0 }
    })
}

/// The mean change in how many points have a greater x and a greater y, as a share of 1.5 (n − 1) and at most that.
pub(super) fn rank(points: &Paired) -> Value {
    if points.len() < 2 {
        return TOO_FEW_POINTS;
    }
    let beyond = |points: &[Point], coordinate: fn(&Point) -> f64| -> Vec<usize> {
        let mut sorted: Vec<f64> = points.iter().map(coordinate).collect();
        sorted.sort_by(f64::total_cmp);
        points.iter().map(|point| sorted.len() - sorted.partition_point(|&other| other <= coordinate(point))).collect()
    };
    let changes = |coordinate: fn(&Point) -> f64| {
        beyond(&points.old, coordinate).into_iter().zip(beyond(&points.new, coordinate)).map(|(a, b)| a.abs_diff(b))
    };
    let bound = 1.5 * (points.len() - 1) as f64;
    Value::mean(changes(|p| p.x).zip(changes(|p| p.y)).map(|(x, y)| ((x + y) as f64 / bound).min(1.0)), TOO_FEW_POINTS)
}

/// The change in the λ-matrix, which counts the points to the left of each line through two, as a share of its most.
pub(super) fn lambda(points: &Paired) -> Value {
    let count = points.len();
    if count < 3 {
        return TOO_FEW_POINTS;
    }
    let rows = if points.old == points.new { 0 } else { count };
    let row = |origin: usize| {
        let changes = lefts(&points.old, origin).into_iter().zip(lefts(&points.new, origin));
        (
            [changes.map(|(old, new)| old.abs_diff(new) as f64).sum()],
            SORT_STEPS_PER_BIT * count * count.ilog2() as usize,
        )
    };
    let most = count as f64 * (((count - 1) as f64).powi(2) / 2.0).floor();
    points.budget.sum(rows, row).value(|[sum]| sum / most)
}

/// For each point, how many lie strictly on the positive side of the line from `origin` to it.
///
/// The points are sorted by the slope of that line, with an exact comparison, and those on one line form a run.
fn lefts(points: &[Point], origin: usize) -> Vec<usize> {
    let centre = points[origin];
    let is_behind = |p: Point| p.y < centre.y || (p.y == centre.y && p.x < centre.x);
    let others = points.iter().enumerate().filter(|(_, point)| **point != centre);
    let mut rays: Vec<(Point, bool, usize)> = others.map(|(i, &point)| (point, is_behind(point), i)).collect();
    let by_slope = |a: &(Point, bool, usize), b: &(Point, bool, usize)| {
        let turn = side(centre, a.0, b.0) * if a.1 == b.1 { 1.0 } else { -1.0 };
        0.0_f64.partial_cmp(&turn).unwrap_or(Ordering::Equal)
    };
    rays.sort_unstable_by(by_slope);
    // How many rays, ahead and behind, come before and after the present run.
    let (mut earlier, mut later) = ([0_usize; 2], [0_usize; 2]);
    rays.iter().for_each(|ray| later[usize::from(ray.1)] += 1);
    let mut counts = vec![0; points.len()];
    for run in rays.chunk_by(|a, b| by_slope(a, b).is_eq()) {
        run.iter().for_each(|ray| later[usize::from(ray.1)] -= 1);
        run.iter().for_each(|ray| counts[ray.2] = later[usize::from(ray.1)] + earlier[usize::from(!ray.1)]);
        run.iter().for_each(|ray| earlier[usize::from(ray.1)] += 1);
    }
    counts
}
