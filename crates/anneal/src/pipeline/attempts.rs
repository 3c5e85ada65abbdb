//! Keeps the results of several seeds, and picks the best.

use std::cmp::{Ordering, Reverse};

use relayout_graph::Graph;
use relayout_metrics::measures::overall_scores;

use crate::change::{Scene, Snapshot};
use crate::report::{Report, StopReason};

struct Attempt {
    result: Snapshot,
    report: Report,
    /// A drawing from nothing is judged by the measures, and any other by its energy.
    drawing: Option<Graph>,
}

pub(super) struct Attempts {
    /// The scene before the first, if there is to be a second.
    start: Option<Snapshot>,
    kept: Vec<Attempt>,
}

impl Attempts {
    pub fn new(scene: &Scene, count: u32) -> Self {
        Self { start: (count > 1).then(|| scene.snapshot()), kept: Vec::new() }
    }

    pub fn made(&self) -> u32 {
        self.kept.len() as u32
    }

    fn keep(&mut self, scene: &Scene, report: Report, from_nothing: bool) {
        self.kept.push(Attempt { result: scene.snapshot(), report, drawing: from_nothing.then(|| scene.to_graph()) });
    }

    /// Keeps what the scene has come to, and takes it back to the start.
    pub fn keep_and_rewind(&mut self, scene: &mut Scene, report: Report, from_nothing: bool) {
        self.keep(scene, report, from_nothing);
        self.start.iter().for_each(|start| scene.restore(start));
    }

    /// Leaves the best result in the scene, which holds the last, and returns its report.
    pub fn choose(mut self, scene: &mut Scene, last: Report, from_nothing: bool) -> Report {
        if self.kept.is_empty() {
            return last;
        }
        // The energy of a search that was cut short lacks the windows that it did not reach.
        if last.stop < StopReason::Deadline {
            self.keep(scene, last, from_nothing);
        }
        let scores = match from_nothing {
            true => overall_scores(self.kept.iter().filter_map(|each| each.drawing.as_ref())),
            false => self.kept.iter().map(|each| -each.report.energy()).collect(),
        };
        let rank = |i: &usize| (Reverse(self.kept[*i].report.warnings.len()), scores[*i]);
        let best = (0..self.kept.len()).rev().max_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(Ordering::Equal));
        let best = self.kept.swap_remove(best.unwrap_or(0));
        scene.restore(&best.result);
        best.report
    }
}
