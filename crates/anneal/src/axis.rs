//! Coordinates by axis number, so that rows and columns share their code. Axis 0 is x and axis 1 is y.

use relayout_graph::{Direction, Point, Rect, Side, Size};

/// Something with a value on each axis.
pub(crate) trait OnAxis: Copy {
    fn on(self, axis: usize) -> f64;
}

impl OnAxis for Point {
    fn on(self, axis: usize) -> f64 {
        if axis == 0 { self.x } else { self.y }
    }
}

impl OnAxis for Size {
    fn on(self, axis: usize) -> f64 {
        if axis == 0 { self.width } else { self.height }
    }
}

/// The point whose coordinate on each axis is `coordinate(axis)`.
pub(crate) fn by_axis(mut coordinate: impl FnMut(usize) -> f64) -> Point {
    Point::new(coordinate(0), coordinate(1))
}

/// The least and the greatest coordinate of a rectangle on an axis.
pub(crate) fn span(rect: Rect, axis: usize) -> [f64; 2] {
    if axis == 0 { [rect.x0, rect.x1] } else { [rect.y0, rect.y1] }
}

/// `rect` with another span on one axis.
pub(crate) fn with_span(rect: Rect, axis: usize, [low, high]: [f64; 2]) -> Rect {
    if axis == 0 { Rect { x0: low, x1: high, ..rect } } else { Rect { y0: low, y1: high, ..rect } }
}

/// The room between two rectangles along each axis; negative where their extents overlap.
pub(crate) fn gaps(a: Rect, b: Rect) -> Point {
    Point::new((a.x0 - b.x1).max(b.x0 - a.x1), (a.y0 - b.y1).max(b.y0 - a.y1))
}

/// The distance between the nearest points of two rectangles.
pub(crate) fn distance(a: Rect, b: Rect) -> f64 {
    let gaps = gaps(a, b);
    Point::new(gaps.x.max(0.0), gaps.y.max(0.0)).length()
}

/// The size of the smallest box around `centre` that holds `rect`.
pub(crate) fn size_about(centre: Point, rect: Rect) -> Size {
    let reach = |centre: f64, low: f64, high: f64| 2.0 * (high - centre).max(centre - low);
    Size::new(reach(centre.x, rect.x0, rect.x1), reach(centre.y, rect.y0, rect.y1))
}

/// One of the four ways along an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Heading {
    pub axis: usize,
    /// 1 or −1.
    pub sign: f64,
}

impl Heading {
    /// How far along the heading a point lies.
    pub fn of(self, point: Point) -> f64 {
        self.sign * point.on(self.axis)
    }

    /// The vector of this length along the heading.
    pub fn times(self, length: f64) -> Point {
        by_axis(|axis| if axis == self.axis { self.sign * length } else { 0.0 })
    }

    /// `point`, moved along the heading until it lies this far along it.
    pub fn with(self, point: Point, along: f64) -> Point {
        by_axis(|axis| if axis == self.axis { self.sign * along } else { point.on(axis) })
    }

    pub fn reversed(self) -> Self {
        Self { sign: -self.sign, ..self }
    }
}

impl From<Direction> for Heading {
    fn from(direction: Direction) -> Self {
        let (axis, sign) = match direction {
            Direction::Down => (1, 1.0),
            Direction::Up => (1, -1.0),
            Direction::Right => (0, 1.0),
            Direction::Left => (0, -1.0),
        };
        Self { axis, sign }
    }
}

impl From<Side> for Heading {
    /// The way out of a box through this side.
    fn from(side: Side) -> Self {
        Self { axis: usize::from(side.is_horizontal()), sign: side.normal().x + side.normal().y }
    }
}
