//! Runs a case mirrored or turned, and turns the result back.

use relayout_anneal::{Flow, Options, Outcome};
use relayout_graph::{Direction, Graph, Point, Side, Size};

use crate::sketch::redraw_with;

/// One of the eight symmetries of a square: the axes are mirrored, and then perhaps exchanged.
#[derive(Clone, Copy, Debug, Default)]
pub struct Turn {
    signs: [bool; 2],
    exchanges: bool,
}

impl Turn {
    pub fn all() -> impl Iterator<Item = Self> {
        let turn = |bits: u8| Self { signs: [bits & 1 != 0, bits & 2 != 0], exchanges: bits & 4 != 0 };
        (0..8).map(turn).inspect(|turn| println!("{turn:?}"))
    }

    fn back(self) -> Self {
        Self { signs: if self.exchanges { [self.signs[1], self.signs[0]] } else { self.signs }, ..self }
    }

    fn point(self, point: Point) -> Point {
        let [x, y] = [0, 1].map(|axis| [point.x, point.y][axis] * if self.signs[axis] { -1.0 } else { 1.0 } + 0.0);
        if self.exchanges { Point::new(y, x) } else { Point::new(x, y) }
    }

    fn size(self, size: Size) -> Size {
        if self.exchanges { Size::new(size.height, size.width) } else { size }
    }

    fn side(self, side: Side) -> Side {
        Side::nearest(self.point(side.normal()), Size::new(2.0, 2.0))
    }

    fn graph(self, graph: &Graph) -> Graph {
        let mut graph = graph.clone();
        for node in graph.nodes_mut() {
            (node.position, node.size) =
                (node.position.map(|at| self.point(at)), node.size.map(|size| self.size(size)));
            for port in &mut node.ports {
                (port.offset, port.side) =
                    (port.offset.map(|at| self.point(at)), port.side.map(|side| self.side(side)));
            }
        }
        for edge in graph.edges_mut() {
            edge.bends.iter_mut().for_each(|bend| *bend = self.point(*bend));
            [edge.source_side, edge.target_side] =
                [edge.source_side, edge.target_side].map(|side| side.map(|side| self.side(side)));
            if let Some(label) = &mut edge.label {
                (label.position, label.size) = (label.position.map(|at| self.point(at)), self.size(label.size));
            }
        }
        graph
    }

    /// Only the drawing of the outcome is turned back.
    pub fn redraw_with(self, previous: Option<&Graph>, graph: &Graph, options: &Options) -> Outcome {
        let ways = [
            (Direction::Up, Side::Top),
            (Direction::Down, Side::Bottom),
            (Direction::Left, Side::Left),
            (Direction::Right, Side::Right),
        ];
        let mut options = options.clone();
        if let Some((_, side)) = ways.iter().find(|way| options.flow == Flow::Towards(way.0)) {
            options.flow = Flow::Towards(ways.iter().find(|way| way.1 == self.side(*side)).unwrap().0);
        }
        let mut outcome = redraw_with(previous.map(|each| self.graph(each)).as_ref(), &self.graph(graph), &options);
        outcome.drawing = self.back().graph(&outcome.drawing);
        outcome
    }

    pub fn redraw(self, previous: &Graph, graph: &Graph) -> Graph {
        let outcome = self.redraw_with(Some(previous), graph, &Options::default());
        assert_eq!(outcome.report.warnings, []);
        outcome.drawing
    }
}
