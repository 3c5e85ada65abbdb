//! The geometry of Graphviz's shapes: how large one must be to hold a label.

use std::f64::consts::{SQRT_2, TAU};

use relayout_graph::{Point, Size};

/// An ellipse is taken for a polygon with this many sides, and no polygon for more.
const ROUND: f64 = 120.0;

#[derive(Clone, Copy)]
pub(super) enum Outline {
    Box,
    Cylinder,
    Star,
    Polygon(Polygon),
}

/// A regular polygon on a flat base, which is distorted, skewed and then turned. Below three sides it is an ellipse.
#[derive(Clone, Copy)]
pub(super) struct Polygon {
    pub(super) sides: f64,
    pub(super) distortion: f64,
    pub(super) skew: f64,
    pub(super) degrees: f64,
}

impl Outline {
    pub(super) const ELLIPSE: Self = Self::Polygon(Polygon { sides: 1.0, distortion: 0.0, skew: 0.0, degrees: 0.0 });

    /// The shape with this name. `stated` is the node's own attributes: `polygon` takes them all, the others the angle.
    pub(super) fn named(shape: &str, stated: Polygon) -> Self {
        let (sides, distortion, skew, degrees) = match shape {
            "cylinder" => return Self::Cylinder,
            "star" => return Self::Star,
            "polygon" => (stated.sides, stated.distortion, stated.skew, 0.0),
            "ellipse" | "oval" | "circle" | "doublecircle" | "Mcircle" => (1.0, 0.0, 0.0, 0.0),
            "egg" => (1.0, -0.3, 0.0, 0.0),
            "triangle" | "invtriangle" => (3.0, 0.0, 0.0, 0.0),
            "diamond" | "Mdiamond" => (4.0, 0.0, 0.0, 45.0),
            "trapezium" | "invtrapezium" => (4.0, -0.4, 0.0, 0.0),
            "parallelogram" => (4.0, 0.0, 0.6, 0.0),
            "house" | "invhouse" => (5.0, -0.64, 0.0, 0.0),
            "pentagon" => (5.0, 0.0, 0.0, 0.0),
            "hexagon" => (6.0, 0.0, 0.0, 0.0),
            "septagon" => (7.0, 0.0, 0.0, 0.0),
            "octagon" | "doubleoctagon" | "tripleoctagon" => (8.0, 0.0, 0.0, 0.0),
            "record" | "Mrecord" | "point" => return Self::Box,
            _ => (4.0, 0.0, 0.0, 0.0),
        };
        let degrees = degrees + stated.degrees;
        if sides == 4.0 && distortion == 0.0 && skew == 0.0 && degrees % 90.0 == 0.0 {
            Self::Box
        } else {
            Self::Polygon(Polygon { sides, distortion, skew, degrees })
        }
    }

    /// The most similar of the outlines on which routes can end.
    pub(super) fn nearest(self) -> relayout_graph::Outline {
        match self {
            Self::Polygon(Polygon { sides: 4.0, degrees, .. }) if degrees.rem_euclid(90.0) == 45.0 => {
                relayout_graph::Outline::Diamond
            }
            Self::Polygon(Polygon { sides, .. }) if !(3.0..5.0).contains(&sides) => relayout_graph::Outline::Ellipse,
            _ => relayout_graph::Outline::Box,
        }
    }

    /// The box of the upright shape that holds `label`, given that it will be at least `height` high.
    pub(super) fn around(self, label: Size, height: f64) -> Size {
        match self {
            Self::Box => label,
            Self::Cylinder => Size::new(label.width, 1.375 * label.height),
            Self::Star => {
                let width = (2.62 * label.width).max(4.45 * label.height);
                Size::new(width, 0.951 * width)
            }
            Self::Polygon(Polygon { sides, .. }) => {
                // An ellipse with height to spare need not be √2 times as large as its label.
                let (across, down) = if height > SQRT_2 * label.height {
                    (1.0 / (1.0 - (label.height / height) * (label.height / height)).sqrt(), 1.0)
                } else {
                    (SQRT_2, SQRT_2)
                };
                // The sides of a polygon touch that ellipse.
                let inradius = if sides < 3.0 { 1.0 } else { direction(0.5 / sides).x };
                Size::new(label.width * across / inradius, label.height * down / inradius)
            }
        }
    }

    /// The box around the shape once it is slanted, where upright it has `size`.
    pub(super) fn slanted(self, size: Size) -> Size {
        let Self::Polygon(Polygon { sides, distortion, skew, degrees }) = self else { return size };
        if distortion == 0.0 && skew == 0.0 {
            return size;
        }
        let sides = if sides < 3.0 { ROUND } else { sides.min(ROUND) };
        let (stretch, turn) = (Point::new(distortion.abs() + skew.abs(), 1.0).length(), direction(degrees / 360.0));
        let taper = distortion / SQRT_2 / direction(0.5 / sides).x;
        (0..sides as u32).fold(size, |reach, corner| {
            let Point { x, y } = direction((f64::from(corner) + 0.5) / sides - 0.25);
            let moved = Point::new(x * (stretch + y * taper) + y * skew / 2.0, y);
            let (across, down) = (moved.x * turn.x - moved.y * turn.y, moved.x * turn.y + moved.y * turn.x);
            Size::new(reach.width.max(across.abs() * size.width), reach.height.max(down.abs() * size.height))
        })
    }
}

/// The point that far round the unit circle, summed as a series: the system's sine differs between machines.
fn direction(turns: f64) -> Point {
    let angle = (turns - turns.round()) * TAU;
    let (mut term, mut sum) = (Point::new(1.0, 0.0), Point::default());
    for order in 1..24 {
        sum = sum + term;
        term = Point::new(-term.y * angle / f64::from(order), term.x * angle / f64::from(order));
    }
    sum
}
