//! The kind of edges that a drawing has.

use relayout_graph::{EdgeStyle, Point};
use relayout_route::{Shape, drawn, is_orthogonal, is_whole};

use super::Style;
use crate::model::Model;

/// How far from a right angle a route that a person drew may be, as a share of the clearance of routes.
const SLACK: f64 = 0.125;

/// What the bends of an edge make of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Course {
    /// There are none. It may happen to run along an axis.
    Plain {
        is_level: bool,
    },
    /// Corners at any angle that do not reach the ends. Nothing says how they would follow those.
    Loose,
    /// A route along one axis, which any style could have drawn.
    Level,
    /// A route that turns at right angles.
    Square,
    Slanted,
}

impl Style {
    /// The distance that routes like to keep from boxes: half the gap, but in proportion to the boxes.
    pub fn route_clearance(&self) -> f64 {
        match self.typical.width.min(self.typical.height) {
            0.0 => 0.125 * self.unit,
            thickness => (0.5 * self.gap).max((0.2 * thickness).min(0.06 * self.unit)).min(0.4 * thickness),
        }
    }

    pub fn course(&self, bends: &[Point], shapes: &[Shape; 2]) -> Course {
        let (slack, shapes) = (SLACK * self.route_clearance(), shapes.each_ref());
        if bends.is_empty() {
            return Course::Plain { is_level: is_orthogonal(&shapes.map(|shape| shape.rect.centre()), slack) };
        }
        let points = drawn(bends, shapes);
        let runs = |along: fn(Point) -> f64| points.windows(2).any(|leg| along(leg[1] - leg[0]).abs() > slack);
        match (is_orthogonal(&points, slack), is_whole(bends, shapes)) {
            (true, _) if runs(|way| way.x) && runs(|way| way.y) => Course::Square,
            (_, false) => Course::Loose,
            (true, true) => Course::Level,
            (false, true) => Course::Slanted,
        }
    }
}

/// The style that most edges fit, if there are any. Files often give no bends to an edge that needs none.
pub(super) fn prevailing(style: &Style, model: &Model) -> Option<EdgeStyle> {
    let edges = || model.edges().map(|(_, edge)| edge).filter(|edge| edge.ends.iter().all(|&end| model[end].placed));
    if edges().all(|edge| edge.bends().is_empty()) {
        return edges().next().map(|_| EdgeStyle::Straight);
    }
    let [mut square, mut slanted, mut level, mut plain, mut plain_level] = [0usize; 5];
    // A loop has right angles in any style.
    for edge in edges().filter(|edge| edge.ends[0] != edge.ends[1]) {
        *match style.course(edge.bends(), &edge.ends.map(|end| model[end].shape())) {
            Course::Square => &mut square,
            Course::Slanted => &mut slanted,
            Course::Level => &mut level,
            Course::Plain { is_level: true } => &mut plain_level,
            Course::Plain { is_level: false } | Course::Loose => &mut plain,
        } += 1;
    }
    let at_right_angles = square + level + if square > 0 { plain_level } else { 0 };
    Some(if at_right_angles.max(slanted + level) < plain + plain_level {
        EdgeStyle::Straight
    } else if square + slanted == 0 {
        model.conventions.usual_edges.unwrap_or(EdgeStyle::Orthogonal)
    } else if at_right_angles >= slanted + level {
        EdgeStyle::Orthogonal
    } else {
        EdgeStyle::Polyline
    })
}
