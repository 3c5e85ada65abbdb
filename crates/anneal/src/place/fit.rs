//! Lays one set of points over another.

use relayout_graph::Point;

/// The turn, mirroring and shift that bring the first point of each pair nearest to the second.
pub(super) fn rigid_fit(pairs: &[(Point, Point)]) -> impl Fn(Point) -> Point + use<> {
    let share = 1.0 / pairs.len().max(1) as f64;
    let (from, to) =
        pairs.iter().fold(Default::default(), |(a, b): (Point, Point), pair| (a + pair.0 * share, b + pair.1 * share));
    let mirrored = move |point: Point, flip: f64| Point::new(point.x - from.x, flip * (point.y - from.y));
    let turn = |flip: f64| {
        let products = pairs.iter().map(|&(ours, theirs)| (mirrored(ours, flip), theirs - to));
        (products.fold(Point::new(1e-100, 0.0), |sum, (a, b)| sum + Point::new(a.dot(b), a.cross(b))), flip)
    };
    let (turn, flip) = if turn(-1.0).0.length() > turn(1.0).0.length() { turn(-1.0) } else { turn(1.0) };
    let turn = turn * (1.0 / turn.length());
    move |point| {
        let arm = mirrored(point, flip);
        to + Point::new(arm.x * turn.x - arm.y * turn.y, arm.x * turn.y + arm.y * turn.x)
    }
}
