//! Takes the steps of a run in slices, once for each seed.

use relayout_graph::Point;

use super::attempts::Attempts;
use super::steps::{arrange, close, open};
use super::summary::preface;
use crate::change::Scene;
use crate::config::Config;
use crate::error::Error;
use crate::model::Slot;
use crate::report::{Report, StopReason};
use crate::search::{Search, Step};
use crate::stop::{Limit, Stop};

pub(crate) struct Run {
    config: Config,
    limit: Limit,
    /// What is known before anything moves.
    preface: Report,
    attempts: Attempts,
    search: Search,
}

impl Run {
    /// Does all that comes before the search.
    pub fn begin(scene: &mut Scene, config: &Config, is_cancelled: &mut dyn FnMut() -> bool) -> Self {
        let (mut limit, preface) = (Limit::from_now(config.deadline), preface(scene));
        scene.index_routes(config, false);
        let attempts = Attempts::new(scene, config.best_of);
        let search = open(scene, config, &mut Stop { limit: &mut limit, is_cancelled });
        Self { config: config.clone(), limit, preface, attempts, search }
    }

    /// Takes a step of the search, as [`Search::step`] does. When one seed's search is over, the next one's begins.
    pub fn step(
        &mut self,
        scene: &mut Scene,
        pause: Option<u64>,
        is_cancelled: &mut dyn FnMut() -> bool,
    ) -> Option<Step> {
        let stop = &mut Stop { limit: &mut self.limit, is_cancelled };
        loop {
            if let Some(step) = self.search.step(scene, &self.config, stop, pause) {
                return Some(step);
            }
            let is_last = self.attempts.made() + 1 >= self.config.best_of;
            if is_last || self.search.report().stop == StopReason::NothingToDo || stop.is_due().is_some() {
                return None;
            }
            let report = arrange(scene, &self.config, &self.search);
            self.attempts.keep_and_rewind(scene, report, self.search.from_nothing);
            self.config.seed = self.config.seed.wrapping_add(1);
            self.search = open(scene, &self.config, stop);
        }
    }

    /// Ends the search early.
    pub fn cancel(&mut self, scene: &mut Scene) {
        self.limit.reason = Some(StopReason::Cancelled);
        self.search.halt(scene, StopReason::Cancelled);
    }

    /// The search under way.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// An estimate of the share of the work that is done.
    pub fn fraction(&self) -> f64 {
        (f64::from(self.attempts.made()) + self.search.fraction()) / f64::from(self.config.best_of)
    }

    /// The centre of a vertex for now. The scene does not have those of the window in progress yet.
    pub fn position(&self, scene: &Scene, slot: Slot) -> Point {
        self.search.pending(scene, slot).unwrap_or(scene[slot].at)
    }

    /// Does all that comes after the search. The caller commits the scene, or after an error rolls it back.
    pub fn finish(self, scene: &mut Scene) -> Result<Report, Error> {
        let last = arrange(scene, &self.config, &self.search);
        let mut report = self.attempts.choose(scene, last, self.search.from_nothing);
        report.stop = report.stop.max(self.limit.reason.unwrap_or_default());
        (report.unit, report.changed) = (self.preface.unit, self.preface.changed);
        report.warnings.splice(0..0, self.preface.warnings);
        close(scene, &self.config, self.limit, report)
    }
}
