//! The rows or the columns of a drawing.

use std::sync::Arc;

use relayout_graph::{Point, Size};

use crate::axis::{Heading, OnAxis};
use crate::median::median;

/// Coordinates that differ by less than this many units are on one line.
const TOLERANCE: f64 = 2e-3;

/// The lines that nodes stand on along one axis, and those that could be started at the usual distance from them.
#[derive(Clone, Debug)]
pub(crate) struct Lines {
    values: Arc<Vec<f64>>,
    /// The part of a box that is on the line, as a share of its extent from the centre: −½, 0 or ½.
    offset: f64,
    /// The usual distance between lines.
    pub pitch: f64,
    tolerance: f64,
    /// The power of ten that makes a ten-thousandth of the unit about 1.
    digits: f64,
}

impl Lines {
    /// Lines at these sorted values, through the centres of boxes.
    pub fn new(values: Vec<f64>, pitch: f64, unit: f64) -> Self {
        let digits = libm::pow(10.0, 4.0 - libm::round(libm::log10(unit)));
        Self { values: Arc::new(values), offset: 0.0, pitch, tolerance: TOLERANCE * unit, digits }
    }

    /// A computed value without the error of arithmetic, which would otherwise be written into the user's file.
    fn clean(&self, value: f64) -> f64 {
        let short = (value * self.digits).round() / self.digits + 0.0;
        if (short - value).abs() < 1e-8 * self.tolerance { short } else { value }
    }

    /// The lines of the drawing, if many of its nodes share one and the lines stand well apart.
    pub(super) fn find(
        leaves: &[(Point, Size)],
        axis: usize,
        unit: f64,
        typical: Size,
        gap: f64,
        layered: bool,
    ) -> Option<Self> {
        let (extent, tolerance) = (typical.on(axis), TOLERANCE * unit);
        let apart = if extent > 0.0 { extent.min(0.5 * unit) } else { 0.2 * unit };
        let count = leaves.len();
        let offsets: &[f64] = if extent > 0.0 { &[0.0, -0.5, 0.5] } else { &[0.0] };
        let candidates = offsets.iter().filter_map(|&offset| {
            let features = leaves.iter().map(|(at, size)| at.on(axis) + offset * size.on(axis));
            let mut features: Vec<f64> = features.collect();
            features.sort_unstable_by(f64::total_cmp);
            let lines = features.chunk_by(|a, b| b - a <= tolerance);
            let shared: usize = lines.clone().map(<[f64]>::len).filter(|&len| len > 1).sum();
            let thin = lines.clone().all(|line| line[line.len() - 1] - line[0] <= 4.0 * tolerance);
            let values: Vec<f64> = lines.map(|line| line[line.len() / 2]).collect();
            let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
            let close = steps.iter().filter(|&&step| step < apart).count();
            let populous = if layered { shared > 0 || close == 0 } else { 2 * shared > count };
            let pitch = median(steps).unwrap_or(unit.max(extent + gap));
            let is_ruled = count >= 3 && thin && populous && 5 * close <= values.len();
            is_ruled.then(|| Self { offset, ..Self::new(values, pitch, unit) })
        });
        candidates.min_by_key(|lines| lines.values.len())
    }

    /// The lines at or before `value` and after it, with new ones wherever there is room for them.
    fn around(&self, value: f64) -> [f64; 2] {
        let next = self.values.partition_point(|&line| line <= value);
        let (base, step, end) = match (next.checked_sub(1).map(|i| self.values[i]), self.values.get(next).copied()) {
            (Some(low), Some(high)) => {
                (low, (high - low) / ((high - low) / self.pitch + 0.15).floor().max(1.0), Some(high))
            }
            (Some(low), None) => (low, self.pitch, None),
            (None, high) => (high.unwrap_or(0.0), self.pitch, high),
        };
        let steps = ((value - base) / step).floor();
        let [before, after] =
            [steps, steps + 1.0].map(|steps| if steps == 0.0 { base } else { self.clean(base + steps * step) });
        [before, end.filter(|end| (end - after).abs() < step / 2.0).unwrap_or(after)]
    }

    /// The nearest centre that puts a box of this extent on a line.
    pub fn nearest(&self, centre: f64, extent: f64) -> f64 {
        let value = centre + self.offset * extent;
        let [before, after] = self.around(value);
        (if value - before <= after - value { before } else { after }) - self.offset * extent
    }

    /// The first such centre that is at least `along` along the heading, as a distance along it.
    pub fn first_from(&self, heading: Heading, along: f64, extent: f64) -> f64 {
        let [before, after] = self.around(heading.sign * (along - self.tolerance) + self.offset * extent);
        heading.sign * ((if heading.sign > 0.0 { after } else { before }) - self.offset * extent)
    }

    /// Whether a box at this centre stands on one of the drawing's own lines.
    pub fn holds(&self, centre: f64, extent: f64) -> bool {
        let value = centre + self.offset * extent;
        let next = self.values.partition_point(|&line| line < value - self.tolerance);
        self.values.get(next).is_some_and(|&line| line <= value + self.tolerance)
    }

    /// How far along the heading the centres of boxes of this extent are on the lines within a stretch of it.
    pub fn centres_between(&self, heading: Heading, [from, to]: [f64; 2], extent: f64) -> impl Iterator<Item = f64> {
        let [low, high] = if heading.sign > 0.0 { [from, to] } else { [-to, -from] };
        let lines = self.values[self.values.partition_point(|&line| line < low)..].iter();
        lines.take_while(move |&&line| line <= high).map(move |line| heading.sign * (line - self.offset * extent))
    }

    /// Where a box at this centre meets its line.
    pub fn line_of(&self, centre: f64, extent: f64) -> f64 {
        centre + self.offset * extent
    }

    /// Notes that a box stands here, if that is a place for a line.
    pub fn occupy(&mut self, centre: f64, extent: f64) {
        if !self.holds(centre, extent) && (self.nearest(centre, extent) - centre).abs() <= self.tolerance {
            self.insert(self.line_of(centre, extent));
        }
    }

    pub fn insert(&mut self, value: f64) {
        let (value, values) = (self.clean(value), Arc::make_mut(&mut self.values));
        values.insert(values.partition_point(|&line| line < value), value);
    }

    /// Moves each line to `to(line)`, which must keep their order.
    pub fn shift(&mut self, to: impl Fn(f64) -> f64) {
        let moved = |&line: &f64| Some(to(line)).filter(|&to| to != line).map_or(line, |to| self.clean(to));
        self.values = Arc::new(self.values.iter().map(moved).collect());
    }
}
