//! The path of an edge from the outline of one node to that of the other.

use relayout_graph::Point;
use relayout_route::{Smoother, drawn, flatten};

use crate::glyph::{Glyph, Link, Shape, direction};
use crate::morph::is_square;

/// The distance between the middles of parallel edges, and between nested loops, in edge widths.
const LANE_WIDTH: f64 = 9.0;
/// The length of an arrowhead, in edge widths.
const ARROW_LENGTH: f64 = 6.0;
/// How far the lines that stand for a curve may be from it, in pixels.
const FLATNESS: f64 = 0.08;

/// Turns the bends of links into what is drawn: routes from outline to outline, round unless they have right angles.
pub(crate) fn trace(links: &mut [Link], glyphs: &[Glyph]) {
    let smoother = std::cell::LazyCell::new(|| {
        Smoother::new(glyphs.iter().filter(|glyph| glyph.shape != Shape::Group).map(Glyph::rect))
    });
    for link in links.iter_mut().filter(|link| !link.bends.is_empty()) {
        let shape = |end: usize| relayout_route::Shape {
            outline: glyphs[end].outline,
            ..relayout_route::Shape::new(glyphs[end].rect())
        };
        let points = drawn(&link.bends, [&shape(link.source), &shape(link.target)]);
        let round = (!is_square(&points)).then(|| flatten(&smoother.curve(&points), FLATNESS));
        link.bends = round.filter(|round| round.len() >= 2).unwrap_or(points);
    }
}

/// An edge in pixels.
pub(crate) struct Route {
    pub kind: Kind,
    /// The start, the corners or control points, and the end. With an arrowhead the end lies inside the head.
    pub points: Vec<Point>,
    /// The tip and the two barbs.
    pub arrowhead: Option<[Point; 3]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Polyline,
    Quadratic,
    Cubic,
}

impl Route {
    pub fn new(link: &Link, source: &Glyph, target: &Glyph, stroke: f64, directed: bool) -> Self {
        let (kind, middle) = if !link.bends.is_empty() {
            return Self { kind: Kind::Polyline, points: link.bends.clone(), arrowhead: None }.finish(stroke, directed);
        } else if link.source == link.target {
            return Self::looping(source, link.lane, stroke).finish(stroke, directed);
        } else if link.lane != 0.0 {
            let along = direction(source.centre, target.centre);
            let halfway = (source.outline_towards(target.centre) + target.outline_towards(source.centre)) * 0.5;
            (Kind::Quadratic, vec![halfway + Point::new(-along.y, along.x) * (2.0 * LANE_WIDTH * stroke * link.lane)])
        } else {
            (Kind::Polyline, Vec::new())
        };
        let start = source.outline_towards(middle.first().copied().unwrap_or(target.centre));
        let end = target.outline_towards(middle.last().copied().unwrap_or(source.centre));
        let points = std::iter::once(start).chain(middle).chain([end]).collect();
        Self { kind, points, arrowhead: None }.finish(stroke, directed)
    }

    /// A loop on the right of a box, or above and to the right of a dot.
    fn looping(node: &Glyph, lane: f64, stroke: f64) -> Self {
        let reach = (2.6 + 1.3 * lane) * LANE_WIDTH * stroke;
        let points = if node.shape == Shape::Dot {
            let controls = [Point::new(0.1, -1.25), Point::new(1.25, -0.1)].map(|way| node.centre + way * reach);
            vec![node.outline_towards(controls[0]), controls[0], controls[1], node.outline_towards(controls[1])]
        } else {
            let side = node.centre + Point::new(node.size.width * node.scale / 2.0, 0.0);
            let gap = Point::new(0.0, (node.size.height / 4.0).min(8.0));
            vec![
                side - gap,
                side - gap + Point::new(1.0, -0.5) * reach,
                side + gap + Point::new(1.0, 0.5) * reach,
                side + gap,
            ]
        };
        Self { kind: Kind::Cubic, points, arrowhead: None }
    }

    fn finish(mut self, stroke: f64, directed: bool) -> Self {
        if let (true, [.., before, tip]) = (directed, &mut self.points[..]) {
            let along = direction(*before, *tip);
            let length = (ARROW_LENGTH * stroke).min(before.distance(*tip));
            let (base, barb) = (*tip - along * length, Point::new(-along.y, along.x) * (0.4 * length));
            self.arrowhead = Some([*tip, base + barb, base - barb]);
            *tip = *tip - along * (0.9 * length);
        }
        self
    }

    /// A polyline that follows the route closely.
    pub fn corners(&self) -> Vec<Point> {
        if self.kind == Kind::Polyline {
            return self.points.clone();
        }
        let at = |share: f64| {
            let mut points = self.points.clone();
            while points.len() > 1 {
                points = points.windows(2).map(|pair| pair[0] + (pair[1] - pair[0]) * share).collect();
            }
            points[0]
        };
        [0.0, 0.25, 0.5, 0.75, 1.0].map(at).to_vec()
    }
}
