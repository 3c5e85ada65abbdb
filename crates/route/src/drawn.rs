//! What a reader sees of an edge whose file gives it bends.

use relayout_graph::Point;

use crate::geometry::{distance_to_rect, exit};
use crate::model::Shape;

/// How far from its shape a route may end, as a share of the shorter side. Editors round, and leave room for strokes.
const SLACK: f64 = 0.06;

fn slack(shape: &Shape) -> f64 {
    let (size, centre) = (shape.rect.size(), shape.rect.centre());
    (SLACK * size.width.min(size.height)).max(16.0 * f64::EPSILON * centre.x.abs().max(centre.y.abs()))
}

/// Whether `point` lies in the box of `shape`, or all but on it.
pub fn reaches(point: Point, shape: &Shape) -> bool {
    distance_to_rect(point, shape.rect) <= slack(shape)
}

/// Whether `bends` are a whole route: the first reaches the source, and the last the target.
pub fn is_whole(bends: &[Point], [source, target]: [&Shape; 2]) -> bool {
    matches!(bends, [first, .., last] if reaches(*first, source) && reaches(*last, target))
}

/// The route that a reader sees for an edge with these `bends`. At an end that they do not reach, it goes on towards
/// the centre. What lies deep inside a shape is cut off.
pub fn drawn(bends: &[Point], shapes: [&Shape; 2]) -> Vec<Point> {
    let mut points = bends.to_vec();
    for (shape, tip) in shapes.into_iter().zip([bends.first(), bends.last()]) {
        if bends.len() < 2 || !tip.is_some_and(|&tip| reaches(tip, shape)) {
            points.insert(0, shape.rect.centre());
        }
        points.reverse();
    }
    for shape in shapes {
        let core = shape.rect.inflate(-slack(shape));
        let is_deep = core.x0 < core.x1 && core.y0 < core.y1 && shape.outline.level(core, points[0]) < 1.0;
        let outside = points.iter().position(|&point| shape.outline.level(shape.rect, point) > 1.0);
        if let Some(outside) = outside.filter(|&outside| is_deep && outside > 0) {
            points[outside - 1] = exit(shape, points[outside - 1], points[outside]);
            points.drain(..outside - 1);
        }
        points.reverse();
    }
    points
}
