//! Brings one drawing as near to another as shifting, scaling, turning and mirroring can.

use relayout_graph::{Graph, Point, Size};
use serde::Serialize;

use super::drawing::groups;
use super::plane::centroid;

/// A mirror image must fit better by this share to be chosen: points on a line fit both ways but for rounding.
const CLEARLY_BETTER: f64 = 1.0 + 1e-9;

/// What may be done to a drawing before it is compared with the previous one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Alignment {
    /// Nothing: the difference is what a user sees.
    #[default]
    None,
    /// A shift.
    Shift,
    /// A shift, a scaling, a rotation by any angle and, if it fits better, a mirroring.
    Similarity,
    /// A shift, a scaling and the best of the eight orientations that keep horizontal and vertical lines so.
    Orientations,
}

/// A map of the plane that keeps shapes: about a pivot it mirrors, turns and scales, and then it shifts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    pivot: Point,
    /// Where the pivot goes.
    target: Point,
    mirrors: bool,
    /// Where the unit vector along x is turned to.
    turn: Point,
    scale: f64,
}

const QUARTER_TURNS: [Point; 4] =
    [Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0), Point::new(0.0, -1.0)];

impl Alignment {
    /// The transform of this kind that brings the nodes of `drawing` nearest to their places in `previous`, by least
    /// squares. Groups take no part. If the two share no placed node, it changes nothing.
    pub fn fit(self, previous: &Graph, drawing: &Graph) -> Transform {
        let leaves = drawing.nodes().iter().zip(groups(drawing)).filter(|(_, is_group)| !is_group);
        let pairs: Vec<(Point, Point)> =
            leaves.filter_map(|(node, _)| Some((previous.position(node.id())?, node.position?))).collect();
        if self == Self::None || pairs.iter().all(|(old, new)| old == new) {
            return Transform::IDENTITY;
        }
        let (target, pivot) = (centroid(pairs.iter().map(|pair| pair.0)), centroid(pairs.iter().map(|pair| pair.1)));
        let mut best = Transform { pivot, target, ..Transform::IDENTITY };
        if self == Self::Shift {
            return best;
        }
        let spread: f64 = pairs.iter().map(|&(_, new)| (new - pivot).dot(new - pivot)).sum();
        let mut best_agreement = 0.0;
        for mirrors in [false, true] {
            // As complex numbers, Σ old · conj(new): its angle is the best turn, its length the agreement then.
            let sum = pairs.iter().fold(Point::default(), |sum, &(old, new)| {
                let (old, new) = (old - target, mirrored(new - pivot, mirrors));
                sum + Point::new(new.dot(old), new.cross(old))
            });
            let any_turn = [sum * sum.length().recip()];
            for &turn in if self == Self::Similarity { &any_turn[..] } else { &QUARTER_TURNS[..] } {
                let agreement = sum.dot(turn);
                if agreement > best_agreement * CLEARLY_BETTER && (agreement / spread).is_finite() {
                    best_agreement = agreement;
                    best = Transform { pivot, target, mirrors, turn, scale: agreement / spread };
                }
            }
        }
        best
    }
}

fn mirrored(vector: Point, mirrors: bool) -> Point {
    if mirrors { Point::new(vector.x, -vector.y) } else { vector }
}

impl Transform {
    /// The transform that changes nothing.
    pub const IDENTITY: Self = Self {
        pivot: Point::new(0.0, 0.0),
        target: Point::new(0.0, 0.0),
        mirrors: false,
        turn: QUARTER_TURNS[0],
        scale: 1.0,
    };

    /// The four quarter turns about the origin, without and then with a mirroring. The first changes nothing.
    pub fn orientations() -> [Self; 8] {
        std::array::from_fn(|i| Self { mirrors: i >= 4, turn: QUARTER_TURNS[i % 4], ..Self::IDENTITY })
    }

    /// Whether it swaps top and bottom before it turns.
    pub fn mirrors(self) -> bool {
        self.mirrors
    }

    /// The angle that it turns by, clockwise on a screen, from −180 to 180.
    pub fn degrees(self) -> f64 {
        super::plane::bearing(self.turn).to_degrees()
    }

    /// The factor that it scales by.
    pub fn scale(self) -> f64 {
        self.scale
    }

    /// The same without the scaling, which is still the best fit of that kind.
    #[must_use]
    pub fn unscaled(self) -> Self {
        Self { scale: 1.0, ..self }
    }

    /// Where a point goes.
    pub fn point(self, point: Point) -> Point {
        let v = mirrored(point - self.pivot, self.mirrors);
        self.target
            + Point::new(v.x * self.turn.x - v.y * self.turn.y, v.x * self.turn.y + v.y * self.turn.x) * self.scale
    }

    /// Moves the nodes and bends of a drawing. Boxes keep their size and stay upright; the box of a group becomes the
    /// smallest around its old corners.
    pub fn apply(self, drawing: &mut Graph) {
        if self == Self::IDENTITY {
            return;
        }
        let (cos, sin) = (self.turn.x.abs() * self.scale, self.turn.y.abs() * self.scale);
        let turned = |size: Size| Size::new(size.width * cos + size.height * sin, size.width * sin + size.height * cos);
        let is_group = groups(drawing);
        for (node, is_group) in drawing.nodes_mut().iter_mut().zip(is_group) {
            node.position = node.position.map(|position| self.point(position));
            node.size = node.size.map(|size| if is_group { turned(size) } else { size });
        }
        for bend in drawing.edges_mut().iter_mut().flat_map(|edge| &mut edge.bends) {
            *bend = self.point(*bend);
        }
        for label in drawing.edges_mut().iter_mut().filter_map(|edge| edge.label.as_mut()) {
            label.position = label.position.map(|centre| self.point(centre));
        }
    }
}
