//! Turns and mirrors the plane so that the flow runs towards greater y.

use relayout_graph::{Point, Rect, Side, Size};

use crate::axis::{Heading, OnAxis};

#[derive(Clone, Copy)]
pub(super) struct Orientation(pub Heading);

impl Orientation {
    pub fn point(self, point: Point) -> Point {
        Point::new(point.on(1 - self.0.axis), self.0.of(point))
    }

    pub fn size(self, size: Size) -> Size {
        Size::new(size.on(1 - self.0.axis), size.on(self.0.axis))
    }

    pub fn rect(self, rect: Rect) -> Rect {
        Rect::spanning(self.point(Point::new(rect.x0, rect.y0)), self.point(Point::new(rect.x1, rect.y1)))
    }

    /// The axis that a side of the screen faces along, and whether it is the lower (0) or the upper (1) side there.
    pub fn side(self, side: Side) -> (usize, usize) {
        let normal = self.point(side.normal());
        (usize::from(normal.x == 0.0), usize::from(normal.x + normal.y > 0.0))
    }

    pub fn point_back(self, point: Point) -> Point {
        // Adding zero turns −0 into 0.
        self.0.with(Point::new(point.x, point.x), point.y) + Point::default()
    }

    pub fn rect_back(self, rect: Rect) -> Rect {
        Rect::spanning(self.point_back(Point::new(rect.x0, rect.y0)), self.point_back(Point::new(rect.x1, rect.y1)))
    }
}
