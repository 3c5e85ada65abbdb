//! Points as DOT spells them, with y up.

use relayout_graph::{MAX_COORDINATE, Point, Rect};

use crate::number;

/// The next two numbers as a point of the model.
pub(super) fn point<'a>(numbers: &mut impl Iterator<Item = &'a str>, scale: f64) -> Option<Point> {
    let mut next = || {
        let value = number::parse(numbers.next()?)?;
        Some(if scale == 1.0 { value } else { number::tidy(value * scale, 0.0) }).filter(|v| v.abs() <= MAX_COORDINATE)
    };
    Some(Point::new(next()?, 0.0 - next()?))
}

pub(super) fn pos(at: Point) -> String {
    format!("{},{}", number::text(at.x), number::text(-at.y))
}

pub(super) fn bb(rect: Rect) -> String {
    let side = |value: f64| (value * 1e6).round() / 1e6;
    format!("{},{}", pos(Point::new(side(rect.x0), side(rect.y1))), pos(Point::new(side(rect.x1), side(rect.y0))))
}
