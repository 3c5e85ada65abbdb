//! The `pos` of an edge: the tips of its arrows, and the control points of a curve that stops short of them.

use relayout_graph::{EdgeStyle, Graph, Point, Rect};
use relayout_route::{Smoother, drawn, flatten, is_orthogonal};

use super::coordinates::{point, pos};
use crate::groups;
use crate::reading::end_shapes;

/// The length of an arrowhead at an `arrowsize` of 1, in points.
pub(super) const ARROW: f64 = 10.0;
/// How far a route may stray from the curve that it was read from, in points. Less gives it more corners.
const TOLERANCE: f64 = 0.6;

pub(super) struct Spline {
    /// The tips of the arrows at the tail and at the head.
    pub(super) tips: [Option<Point>; 2],
    curve: Vec<Point>,
}

impl Spline {
    /// `None` for a text that is no spline, or is several, as `concentrate` makes them.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut spline = Self { tips: [None; 2], curve: Vec::new() };
        for word in text.split_ascii_whitespace() {
            let read = |numbers: &str| point(&mut numbers.split(','), 1.0);
            match word.split_once(',')? {
                ("s", rest) => spline.tips[0] = Some(read(rest)?),
                ("e", rest) => spline.tips[1] = Some(read(rest)?),
                _ => spline.curve.push(read(word)?),
            }
        }
        (spline.curve.len() >= 4 && spline.curve.len() % 3 == 1).then_some(spline)
    }

    /// The route from tip to tip.
    pub(super) fn route(&self) -> Vec<Point> {
        let line = |from: Point, to: Point| [from, from, to, to];
        let (first, last) = (self.curve[0], self.curve[self.curve.len() - 1]);
        let mut curve: Vec<Point> = self.tips[0].iter().flat_map(|&tip| line(tip, first).into_iter().take(3)).collect();
        curve.extend(&self.curve);
        curve.extend(self.tips[1].iter().flat_map(|&tip| line(last, tip).into_iter().skip(1)));
        flatten(&curve, TOLERANCE).into_iter().map(short).collect()
    }

    pub(super) fn text(&self) -> String {
        let tips = ["s", "e"]
            .into_iter()
            .zip(self.tips)
            .filter_map(|(mark, tip)| Some(format!("{mark},{}", pos(short(tip?)))));
        tips.chain(self.curve.iter().map(|&point| pos(short(point)))).collect::<Vec<_>>().join(" ")
    }
}

/// The box around the points in the `pos` of an edge.
pub(super) fn extent(text: &str) -> Option<Rect> {
    let words = text.split([' ', '\n', ';']).map(|word| word.trim_start_matches(['e', 's', ',']));
    words
        .filter_map(|word| point(&mut word.split(','), 1.0))
        .map(|point| Rect::spanning(point, point))
        .reduce(Rect::union)
}

fn short(point: Point) -> Point {
    Point::new((point.x * 1e3).round() / 1e3, (point.y * 1e3).round() / 1e3)
}

/// Makes the splines of a drawing's routes.
pub(super) struct Splines<'a> {
    drawing: &'a Graph,
    /// Built when the first curve needs it.
    smoother: std::cell::OnceCell<Smoother>,
    /// Whether the file asks for corners, and no curves.
    is_sharp: bool,
}

impl<'a> Splines<'a> {
    pub(super) fn new(drawing: &'a Graph, is_sharp: bool) -> Self {
        Self { drawing, smoother: std::cell::OnceCell::new(), is_sharp }
    }

    /// The spline of an edge that has bends. `arrows` are the lengths of its arrowheads at the tail and at the head.
    pub(super) fn of(&self, edge: usize, arrows: [Option<f64>; 2]) -> Option<Spline> {
        let edge = Some(&self.drawing.edges()[edge]).filter(|edge| !edge.bends.is_empty())?;
        let mut points = drawn(&edge.bends, end_shapes(self.drawing, edge)?.each_ref());
        let is_square = is_orthogonal(&points, TOLERANCE / 8.0);
        let wants_curves = edge.source() == edge.target() && self.is_drawn_with_curves();
        let is_sharp = self.is_sharp || (is_square && !wants_curves);
        let tips = arrows.map(|arrow| {
            let tip = arrow.map(|length| make_room(&mut points, length, is_sharp));
            points.reverse();
            tip
        });
        let curve = if is_sharp { with_corners(&points) } else { self.smoother().curve(&points) };
        Some(Spline { tips, curve })
    }

    /// A loop has right angles in any style, so the other edges decide whether it is drawn round.
    fn is_drawn_with_curves(&self) -> bool {
        const SAMPLE: usize = 64;
        self.drawing.conventions.edges != Some(EdgeStyle::Orthogonal)
            && self.drawing.edges().iter().take(SAMPLE).any(|edge| !is_orthogonal(&edge.bends, TOLERANCE))
    }

    fn smoother(&self) -> &Smoother {
        self.smoother.get_or_init(|| {
            let nodes = self.drawing.nodes().iter().zip(groups::are_groups(self.drawing));
            Smoother::new(nodes.filter(|(_, is_group)| !is_group).filter_map(|(node, _)| node.rect()))
        })
    }
}

/// Takes the length of an arrowhead off the start of a route, and returns its tip.
fn make_room(points: &mut Vec<Point>, length: f64, keeps_corners: bool) -> Point {
    let tip = points[0];
    if !keeps_corners {
        let covered = points[1..points.len() - 1].iter().take_while(|point| point.distance(tip) < length).count();
        points.drain(1..=covered);
    }
    let way = points[1] - tip;
    points[0] = tip + way * (length / way.length().max(f64::MIN_POSITIVE)).min(0.9);
    tip
}

fn with_corners(points: &[Point]) -> Vec<Point> {
    let piece =
        |leg: &[Point]| [leg[0] + (leg[1] - leg[0]) * (1.0 / 3.0), leg[0] + (leg[1] - leg[0]) * (2.0 / 3.0), leg[1]];
    std::iter::once(points[0]).chain(points.windows(2).flat_map(piece)).collect()
}
