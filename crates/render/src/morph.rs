//! Gives two routes the same number of points, so that one can turn into the other point by point.

use relayout_graph::Point;
use relayout_route::is_orthogonal;

/// How far from a right angle a route may be and still count as one, as a share of its length.
const SLACK: f64 = 1e-3;

/// The distance from the start to each point.
fn distances(points: &[Point]) -> Vec<f64> {
    let steps = points.windows(2).scan(0.0, |sum, leg| {
        *sum += leg[0].distance(leg[1]);
        Some(*sum)
    });
    std::iter::once(0.0).chain(steps).collect()
}

pub(crate) fn is_square(points: &[Point]) -> bool {
    is_orthogonal(points, SLACK * distances(points).last().copied().unwrap_or(0.0))
}

/// Both routes, of two points or more, with points added that do not change their shapes. If both have right angles, so
/// has every mix of the two.
pub(crate) fn matched(routes: [&[Point]; 2]) -> [Vec<Point>; 2] {
    if routes.into_iter().all(is_square) {
        let mut stairs = routes.map(alternating);
        let count = stairs[0].len().max(stairs[1].len());
        stairs.iter_mut().for_each(|points| points.resize(count, points[points.len() - 1]));
        return stairs;
    }
    if routes[0].len() == routes[1].len() {
        return routes.map(<[Point]>::to_vec);
    }
    let shares = routes.map(|points| {
        let distances = distances(points);
        distances
            .iter()
            .map(|distance| distance / distances[points.len() - 1].max(f64::MIN_POSITIVE))
            .collect::<Vec<_>>()
    });
    let mut all = [&shares[0][..], &shares[1][..], &[1.0]].concat();
    all.sort_by(f64::total_cmp);
    all.dedup();
    [0, 1].map(|route| {
        let (points, shares) = (routes[route], &shares[route]);
        let at = |&share: &f64| {
            let next = shares.partition_point(|&other| other <= share).max(1);
            let Some(&end) = points.get(next) else { return points[next - 1] };
            points[next - 1]
                + (end - points[next - 1]) * ((share - shares[next - 1]) / (shares[next] - shares[next - 1]))
        };
        all.iter().map(at).collect()
    })
}

/// The route with legs of no length put in, so that the first is horizontal, the second vertical, and so on.
fn alternating(points: &[Point]) -> Vec<Point> {
    let mut stairs = vec![points[0]];
    for leg in points.windows(2) {
        let is_horizontal = (leg[1].x - leg[0].x).abs() >= (leg[1].y - leg[0].y).abs();
        stairs.extend((is_horizontal != (stairs.len() % 2 == 1)).then_some(leg[0]));
        stairs.push(leg[1]);
    }
    stairs
}
