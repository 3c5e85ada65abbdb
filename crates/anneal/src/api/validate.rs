//! Checks options.

use relayout_graph::{Point, Rect, Size};

use crate::error::Error;
use crate::options::{Grid, Options};
use crate::search::term_names;

impl Options {
    /// Checks that every value is in range and that every weight names a term. Each run does this first.
    pub fn validate(&self) -> Result<(), Error> {
        let require = |option: &'static str, holds: bool, expected: &'static str| {
            if holds { Ok(()) } else { Err(Error::BadOption { option, expected }) }
        };
        let is_length = |value: f64| (1e-12..=1e15).contains(&value);
        let is_extent = |value: f64| (0.0..=1e15).contains(&value);
        let is_place = |p: Point| is_extent(p.x.abs()) && is_extent(p.y.abs());
        require("stability", (0.0..=1.0).contains(&self.stability), "from 0 to 1")?;
        require("effort", self.effort > 0.0 && self.effort <= 1e4, "above 0 and at most 10000")?;
        require("best-of", (1..=1000).contains(&self.best_of), "from 1 to 1000")?;
        require("cooling", self.cooling.is_none_or(|factor| factor > 0.0 && factor < 1.0), "between 0 and 1")?;
        require("stages", self.stages.is_none_or(|stages| stages <= 10_000), "at most 10000")?;
        require("moves-per-node", self.moves_per_node.is_none_or(|m| (1..=100_000).contains(&m)), "from 1 to 100000")?;
        require("edge-length", self.edge_length.is_none_or(|l| l == 0.0 || is_length(l)), "from 1e-12 to 1e15")?;
        require("gap", self.gap.is_none_or(is_extent), "from 0 to 1e15")?;
        let is_size = |size: Size| is_extent(size.width) && is_extent(size.height);
        require("node-size", self.node_size.is_none_or(is_size), "from 0 to 1e15 each way")?;
        let is_frame = |r: Rect| {
            is_place(Point::new(r.x0, r.y0)) && is_place(Point::new(r.x1, r.y1)) && r.x0 < r.x1 && r.y0 < r.y1
        };
        require("bounds", self.bounds.is_none_or(is_frame), "within ±1e15, with X0 < X1 and Y0 < Y1")?;
        require("grid", !matches!(self.grid, Grid::Step(step) if !is_length(step)), "from 1e-12 to 1e15")?;
        require("hints", self.hints.iter().all(|(_, place)| is_place(*place)), "within ±1e15")?;
        for (name, weight) in &self.weights {
            if !self.term_names().any(|known| known == name) {
                return Err(Error::UnknownTerm {
                    name: name.clone(),
                    known: self.term_names().collect::<Vec<_>>().join(", "),
                });
            }
            require("weight", (0.0..=1e9).contains(weight), "from 0 to 1e9")?;
        }
        require("weight", self.terms.iter().all(|term| (0.0..=1e9).contains(&term.weight)), "from 0 to 1e9")
    }

    /// The names that [`weights`](Self::weights) takes.
    pub fn term_names(&self) -> impl Iterator<Item = &str> {
        term_names().chain(self.terms.iter().map(|term| term.name.as_str()))
    }
}
