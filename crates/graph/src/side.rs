use serde::{Deserialize, Serialize};

use crate::{Direction, Point, Size};

/// A side of a box, as seen on a screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// The side with the least y.
    Top,
    /// The side with the greatest x.
    Right,
    /// The side with the greatest y.
    Bottom,
    /// The side with the least x.
    Left,
}

impl Side {
    /// The four sides, clockwise from the top.
    pub const ALL: [Self; 4] = [Self::Top, Self::Right, Self::Bottom, Self::Left];

    /// The side that [`name`](Self::name) calls so.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|side| side.name() == name)
    }

    /// `top`, `right`, `bottom` or `left`.
    pub fn name(self) -> &'static str {
        ["top", "right", "bottom", "left"][self as usize]
    }

    /// The side of a box of `size` that lies nearest to `offset` from its centre. At a corner it is the top or bottom.
    pub fn nearest(offset: Point, size: Size) -> Self {
        let upright = offset.x.abs() - size.width / 2.0 > offset.y.abs() - size.height / 2.0;
        match upright {
            true if offset.x < 0.0 => Self::Left,
            true => Self::Right,
            false if offset.y < 0.0 => Self::Top,
            false => Self::Bottom,
        }
    }

    /// The side across the box.
    #[must_use]
    pub fn opposite(self) -> Self {
        Self::ALL[(self as usize + 2) % 4]
    }

    /// The vector of length 1 that points out of the box.
    pub fn normal(self) -> Point {
        [Point::new(0.0, -1.0), Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0)][self as usize]
    }

    /// Whether the side runs along x, as the top and the bottom do.
    pub fn is_horizontal(self) -> bool {
        matches!(self, Self::Top | Self::Bottom)
    }
}

impl From<Direction> for Side {
    /// The side by which an arrow leaves its source when it runs that way.
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::Down => Self::Bottom,
            Direction::Up => Self::Top,
            Direction::Left => Self::Left,
            Direction::Right => Self::Right,
        }
    }
}
