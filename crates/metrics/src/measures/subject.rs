//! One drawing under measurement, with the results that several measures share.

use std::cell::OnceCell;

use relayout_graph::{Direction, Graph, Rect};

use super::crossings::Tally;
use super::drawing::{Drawing, Segment};
use super::sampling::Budget;
use super::triangulation::Triangulation;

pub(super) struct Subject<'a> {
    pub graph: &'a Graph,
    pub drawing: Drawing<'a>,
    pub segments: Vec<Segment>,
    pub unit: f64,
    pub budget: Budget,
    /// Whether a measure that cannot be sampled runs whatever it costs.
    pub never_skips: bool,
    pub flow: Direction,
    /// The frame of `borders`, if one was given, and the box of the previous drawing.
    pub bounds: Option<Rect>,
    pub previous_box: Option<Rect>,
    crossings: OnceCell<Tally>,
    triangulation: OnceCell<Triangulation>,
}

impl<'a> Subject<'a> {
    pub fn new(graph: &'a Graph, budget: Budget) -> Self {
        let drawing = Drawing::of(graph);
        Self {
            graph,
            segments: drawing.segments(),
            unit: drawing.unit(),
            drawing,
            budget,
            never_skips: false,
            flow: graph.conventions.flow.unwrap_or(Direction::Up),
            bounds: None,
            previous_box: None,
            crossings: OnceCell::new(),
            triangulation: OnceCell::new(),
        }
    }

    pub fn crossings(&self) -> &Tally {
        self.crossings.get_or_init(|| Tally::of(&self.segments, self.budget))
    }

    pub fn triangulation(&self) -> &Triangulation {
        self.triangulation.get_or_init(|| Triangulation::of(&self.drawing.points))
    }
}
