//! Turns a polyline into a smooth curve that stays clear.

use relayout_graph::{Point, Rect};

use crate::geometry::passes_through;

/// How often the rounding of a corner is halved before the corner is left sharp.
const TRIES: usize = 6;

/// The control points of cubic Bézier curves that follow `points` with rounded corners: the first point, and then three
/// for each curve. `boxes_in` gives the boxes that touch a rectangle; a corner is cut only as far as clears them.
pub fn smooth(points: &[Point], boxes_in: &dyn Fn(Rect) -> Vec<Rect>) -> Vec<Point> {
    let mut curve: Vec<Point> = points.first().copied().into_iter().collect();
    let line_to = |curve: &mut Vec<Point>, to: Point| {
        let from = curve[curve.len() - 1];
        if from.distance(to) > 1e-9 * (from.length() + to.length()) || curve.len() == 1 {
            curve.extend([from + (to - from) * (1.0 / 3.0), from + (to - from) * (2.0 / 3.0), to]);
        }
    };
    for corner in points.windows(3) {
        let (before, at, after) = (corner[0], corner[1], corner[2]);
        let boxes = boxes_in(Rect::spanning(before, at).union(Rect::spanning(at, after)));
        let lengths = [before.distance(at), after.distance(at)];
        let cut = |radius: f64| {
            [(before, lengths[0]), (after, lengths[1])]
                .map(|(to, length)| if length > 0.0 { at + (to - at) * (radius / length).min(0.5) } else { at })
        };
        // The curve lies between the corner and the chord, which leaves it a margin.
        let is_clear = |&[from, to]: &[Point; 2]| {
            let is_in_the_way =
                |rect: &Rect| passes_through(&[from, to], *rect) || holds([from, at, to], rect.centre());
            !boxes.iter().filter(|rect| !passes_through(&[from, at, to], **rect)).any(is_in_the_way)
        };
        let widest = lengths[0].max(lengths[1]).min(2.0 * lengths[0].min(lengths[1])) / 2.0;
        let radii = std::iter::successors(Some(widest), |radius| Some(radius / 2.0)).take(TRIES);
        let [from, to] = radii.map(cut).find(is_clear).unwrap_or([at, at]);
        line_to(&mut curve, from);
        if from != to {
            curve.extend([from + (at - from) * (2.0 / 3.0), to + (at - to) * (2.0 / 3.0), to]);
        }
    }
    if let [_, .., last] = points {
        line_to(&mut curve, *last);
    }
    curve
}

fn holds(triangle: [Point; 3], point: Point) -> bool {
    let sides = [0, 1, 2].map(|side| (triangle[(side + 1) % 3] - triangle[side]).cross(point - triangle[side]));
    sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0)
}
