use serde::{Deserialize, Serialize};

use crate::{Point, Rect, Side};

/// The shape inside a node's box on which routes end. Other routes keep clear of the whole box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outline {
    /// The box itself.
    #[default]
    Box,
    /// The ellipse that touches the middle of each side.
    Ellipse,
    /// The four lines between the middles of the sides.
    Diamond,
}

impl Outline {
    /// The outline that is called `box`, `ellipse` or `diamond`.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Box, Self::Ellipse, Self::Diamond].into_iter().find(|outline| outline.name() == name)
    }

    /// `box`, `ellipse` or `diamond`.
    pub fn name(self) -> &'static str {
        ["box", "ellipse", "diamond"][self as usize]
    }

    /// How far out `point` lies: 0 at the centre of `rect`, 1 on the outline, 2 on an outline of twice the size.
    ///
    /// It is infinite for a point beside a box that has no width or no height.
    pub fn level(self, rect: Rect, point: Point) -> f64 {
        let (offset, size) = (point - rect.centre(), rect.size());
        let share = |offset: f64, extent: f64| if offset == 0.0 { 0.0 } else { 2.0 * offset.abs() / extent };
        let (x, y) = (share(offset.x, size.width), share(offset.y, size.height));
        match self {
            Self::Box => x.max(y),
            Self::Ellipse => Point::new(x, y).length(),
            Self::Diamond => x + y,
        }
    }

    /// Where the line from the centre of `rect` through `point` meets the outline. The centre gives the centre.
    pub fn towards(self, rect: Rect, point: Point) -> Point {
        let (centre, level) = (rect.centre(), self.level(rect, point));
        if level > 0.0 { centre + (point - centre) * (1.0 / level) } else { centre }
    }

    /// Where a line that enters `rect` at a right angle to `side` meets the outline. `along` is the line's x for the
    /// top and the bottom, and its y for the other sides.
    pub fn entry(self, rect: Rect, side: Side, along: f64) -> Point {
        let (centre, size) = (rect.centre(), rect.size());
        let (offset, length, depth) = match side.is_horizontal() {
            true => (along - centre.x, size.width, size.height),
            false => (along - centre.y, size.height, size.width),
        };
        let share = if length > 0.0 { (2.0 * offset.abs() / length).min(1.0) } else { 0.0 };
        let inset = match self {
            Self::Box => 0.0,
            Self::Ellipse => (1.0 - (1.0 - share * share).sqrt()) * depth / 2.0,
            Self::Diamond => share * depth / 2.0,
        };
        match side {
            Side::Top => Point::new(along, rect.y0 + inset),
            Side::Right => Point::new(rect.x1 - inset, along),
            Side::Bottom => Point::new(along, rect.y1 - inset),
            Side::Left => Point::new(rect.x0 + inset, along),
        }
    }
}
