//! Anneals all the windows of a run, in steps.

use std::collections::VecDeque;

use relayout_graph::Point;

use super::annealer::Annealer;
use super::plan::{Task, WINDOW, plan};
use super::schedule::PASSES;
use crate::change::Scene;
use crate::config::Config;
use crate::model::Slot;
use crate::report::{Report, StopReason, TermCost};
use crate::stop::Stop;
use crate::threads;

/// What a step did.
pub(crate) struct Step {
    pub stage_ended: bool,
    pub temperature: f32,
}

/// What an annealed window comes to.
struct Annealed {
    places: Vec<(Slot, Point)>,
    terms: Vec<TermCost>,
    is_cell: bool,
    tried: u64,
    accepted: u64,
    stop: StopReason,
}

/// The costs of the terms, summed over windows. A crowd is annealed in several passes, of which one counts.
#[derive(Default)]
struct Costs {
    whole: Vec<TermCost>,
    this_pass: Vec<TermCost>,
    last_pass: Option<Vec<TermCost>>,
}

/// Counts of movers, a mover of a crowd once for each pass.
struct Work {
    done: usize,
    active: usize,
    all: usize,
}

pub(crate) struct Search {
    movers: Vec<Slot>,
    /// Whether the drawing is made from nothing.
    pub from_nothing: bool,
    pass: u32,
    batches: VecDeque<Vec<Task>>,
    /// The window of a batch that has only one, which is annealed a stage at a time.
    active: Option<Annealer>,
    work: Work,
    costs: Costs,
    tried: u64,
    accepted: u64,
    stop: StopReason,
    /// Whether a stage has ended that no step has told of.
    has_unseen_stage: bool,
}

fn costs(annealer: &Annealer) -> Vec<TermCost> {
    annealer.terms().map(|(name, cost)| TermCost { name: name.to_owned(), cost: cost.into() }).collect()
}

fn add_costs(sums: &mut Vec<TermCost>, terms: Vec<TermCost>) {
    for term in terms {
        match sums.iter_mut().find(|sum| sum.name == term.name) {
            Some(sum) => sum.cost += term.cost,
            None => sums.push(term),
        }
    }
}

impl Annealed {
    fn of(scene: &Scene, annealer: &Annealer) -> Self {
        let (tried, accepted, stop) = (annealer.tried, annealer.accepted, annealer.stop.unwrap_or_default());
        Self {
            places: annealer.places(scene),
            terms: costs(annealer),
            is_cell: annealer.is_cell,
            tried,
            accepted,
            stop,
        }
    }
}

impl Search {
    pub fn new(scene: &Scene, movers: Vec<Slot>, config: &Config, from_nothing: bool) -> Self {
        let batches = plan(scene, &movers, config, 0);
        let weight = |task: &Task| task.movers.len() * if task.pass.is_some() { PASSES as usize } else { 1 };
        let work = Work { done: 0, active: 0, all: batches.iter().flatten().map(weight).sum() };
        let (costs, stop) = Default::default();
        Self {
            movers,
            from_nothing,
            pass: 0,
            batches: batches.into(),
            active: None,
            work,
            costs,
            tried: 0,
            accepted: 0,
            stop,
            has_unseen_stage: false,
        }
    }

    /// Counts an earlier search, that of layers, as the first stage.
    pub fn after(mut self, earlier: &Report) -> Self {
        (self.tried, self.accepted, self.stop) = (earlier.tried, earlier.accepted, earlier.stop);
        (self.costs.whole, self.has_unseen_stage) = (earlier.terms.clone(), true);
        self
    }

    /// Anneals one stage of one window, or a whole batch of windows. With `pause`, it also stops when the number of
    /// accepted moves reaches a multiple of that. Returns `None`, having done nothing, if the search is over.
    pub fn step(
        &mut self,
        scene: &mut Scene,
        config: &Config,
        stop: &mut Stop<'_>,
        pause: Option<u64>,
    ) -> Option<Step> {
        if std::mem::take(&mut self.has_unseen_stage) {
            return Some(Step { stage_ended: true, temperature: 0.0 });
        }
        if self.is_idle() && self.work.done < self.work.all && self.pass + 1 < PASSES {
            self.pass += 1;
            self.batches = plan(scene, &self.movers, config, self.pass).into();
            self.costs.last_pass = Some(std::mem::take(&mut self.costs.this_pass));
        }
        if let Some(reason) = (!self.is_idle()).then(|| stop.is_due()).flatten() {
            self.halt(scene, reason);
        }
        if self.active.is_none() {
            let batch = self.batches.pop_front()?;
            self.work.active = batch.iter().map(|task| task.movers.len()).sum();
            if let [task] = &batch[..] {
                self.active = Some(Annealer::new(scene, task, config));
            } else {
                return Some(self.anneal_at_once(scene, config, &batch, stop));
            }
        }
        let (accepted, annealer) = (self.accepted(), self.active.as_mut()?);
        let until =
            pause.map_or(u64::MAX, |every| annealer.accepted.saturating_add(every.max(1) - accepted % every.max(1)));
        let temperature = annealer.temperature();
        let stage_ended = annealer.step(until);
        if let Some(annealer) = self.active.take_if(|annealer| annealer.stop.is_some()) {
            self.collect(scene, [Annealed::of(scene, &annealer)]);
        }
        Some(Step { stage_ended, temperature })
    }

    fn is_idle(&self) -> bool {
        self.active.is_none() && self.batches.is_empty()
    }

    fn anneal_at_once(&mut self, scene: &mut Scene, config: &Config, batch: &[Task], stop: &Stop<'_>) -> Step {
        let limit = *stop.limit;
        scene.pack_index();
        let results = threads::map(batch, |task| {
            let mut annealer = Annealer::new(scene, task, config);
            let temperature = annealer.temperature();
            while annealer.stop.is_none() {
                if limit.is_late() { annealer.finish(StopReason::Deadline) } else { _ = annealer.step(u64::MAX) }
            }
            (Annealed::of(scene, &annealer), temperature)
        });
        let temperature = results.first().map_or(0.0, |first| first.1);
        self.collect(scene, results.into_iter().map(|(annealed, _)| annealed));
        Step { stage_ended: true, temperature }
    }

    fn collect(&mut self, scene: &mut Scene, results: impl IntoIterator<Item = Annealed>) {
        scene.expect_moves(self.work.active.saturating_sub(WINDOW));
        for Annealed { places, terms, is_cell, tried, accepted, stop } in results {
            scene.put_all(&places);
            add_costs(if is_cell { &mut self.costs.this_pass } else { &mut self.costs.whole }, terms);
            (self.tried, self.accepted, self.stop) =
                (self.tried + tried, self.accepted + accepted, self.stop.max(stop));
        }
        self.work.done += std::mem::take(&mut self.work.active);
        if self.is_idle() {
            self.costs.last_pass = None;
        }
    }

    /// Ends the search early.
    pub fn halt(&mut self, scene: &mut Scene, reason: StopReason) {
        if let Some(mut annealer) = self.active.take() {
            annealer.finish(reason);
            self.collect(scene, [Annealed::of(scene, &annealer)]);
        }
        (self.batches, self.pass, self.stop) = (VecDeque::new(), PASSES, reason);
    }

    pub fn fraction(&self) -> f64 {
        let active = self.active.as_ref().map_or(0.0, Annealer::fraction) * self.work.active as f64;
        ((self.work.done as f64 + active) / self.work.all.max(1) as f64).min(1.0)
    }

    pub fn accepted(&self) -> u64 {
        self.accepted + self.active.as_ref().map_or(0, |annealer| annealer.accepted)
    }

    /// The cost of each term. While a pass over a crowd is incomplete, the one before it counts.
    pub fn terms(&self) -> Vec<TermCost> {
        let Costs { whole, this_pass, last_pass } = &self.costs;
        let mut terms = whole.clone();
        add_costs(&mut terms, last_pass.as_ref().unwrap_or(this_pass).clone());
        add_costs(&mut terms, self.active.as_ref().filter(|_| last_pass.is_none()).map(costs).unwrap_or_default());
        terms
    }

    /// The place of a vertex in the active window, if the scene does not have it yet.
    pub fn pending(&self, scene: &Scene, slot: Slot) -> Option<Point> {
        self.active.as_ref()?.place_of(scene, slot)
    }

    /// The search's part of the report.
    pub fn report(&self) -> Report {
        Report { terms: self.terms(), stop: self.stop, tried: self.tried, accepted: self.accepted, ..Report::default() }
    }
}
