//! Anneals one window, a stage at a time.

use relayout_graph::Point;
use relayout_metrics::terms::{Energy, NodeEdge, Spot, Stress};

use super::attention::Attention;
use super::budget::Claim;
use super::cut::{Cut, Transform};
use super::even::even_out;
use super::moves::{LARGEST, Moves};
use super::plan::Task;
use super::relax::relax;
use super::schedule::{Phase, Workload, schedule};
use super::setting::Setting;
use super::weights::{energy, weights};
use crate::axis::{OnAxis, by_axis};
use crate::change::Scene;
use crate::config::{Config, TermSet, Walk};
use crate::model::Slot;
use crate::place::border_frame;
use crate::random::Random;
use crate::report::StopReason;
use crate::style::CommonLength;

/// The run has settled after this many stages in a row that change nothing.
const IDLE_STAGES: u32 = 4;

/// The share of the budget that the move of many nodes aims to spend. The rest is left for mending crossings.
const RELAXED_SHARE: f32 = 0.7;

/// With less than this many units to spend, that move is not worth trying.
const LEAST_RELAXED: f32 = 0.35;

/// A move of n nodes makes faults that later moves mend, so it may cost this times √n times the temperature.
const RELAXED_ALLOWANCE: f32 = 15.0;

/// The bounds on 1/g_min² in the paper's weight of a crossing: those of gaps of 0.2 and of 0.05 units.
const NEARNESS: [f32; 2] = [25.0, 400.0];

pub(crate) struct Annealer {
    energy: Energy,
    moves: Moves,
    transform: Transform,
    slots: Vec<Slot>,
    random: Random,
    proposal: Vec<(usize, Spot)>,
    is_blind: bool,
    /// Whether it is one cell of a crowd.
    pub is_cell: bool,
    /// The length that edges are evened out to at the end, if they are.
    common: Option<CommonLength>,
    crossing_factor: Option<f32>,
    /// What the change has earned, until the old nodes are let go, and the stress that they then relax.
    claim: Option<(Claim, Option<Stress>)>,
    /// The phases that are left, the present one last, with its stages counted down.
    phases: Vec<Phase>,
    stages: [u32; 2],
    /// How many visits to nodes the stage has made, and how many tries the present visit has left.
    visits: usize,
    visit: (usize, u32),
    idle: u32,
    attention: Attention,
    accepted_before: u64,
    /// The energy less that at the start, and the least that it was at the end of a stage, with the movers' places.
    level: f64,
    best: (f64, Vec<Spot>),
    start: Vec<Spot>,
    pub tried: u64,
    pub accepted: u64,
    pub stop: Option<StopReason>,
}

impl Annealer {
    pub fn new(scene: &Scene, task: &Task, config: &Config) -> Self {
        let cut = Cut::new(scene, &task.movers, task.pass.is_some(), config);
        let (transform, window) = (cut.transform(), cut.draft.clone().into_window());
        let has_borders =
            config.term_set == TermSet::Published || config.weight("borders").is_some_and(|weight| weight > 0.0);
        let borders = has_borders.then(|| transform.area(border_frame(scene)));
        let mut setting = Setting::new(scene, &cut, config, &window, borders.unwrap_or_default());
        setting.weigh(weights(&setting));
        let movers = 0..window.movable_count();

        let degrees: usize = movers.clone().map(|node| window.neighbours(node).len()).sum();
        let load = Workload {
            churn: setting.churn,
            has_new: movers.clone().any(|node| window.previous(node).is_none()),
            is_ruled: scene.style.is_ruled(),
            is_warm: cut.draft.nodes.iter().any(|node| node.home.is_some()),
            cost: (degrees * cut.draft.edges.len()) as f64 / movers.len() as f64,
            side: borders.map_or(0.0, |area| (area.high - area.low).x.max((area.high - area.low).y)),
        };
        let mut phases = schedule(task, &load, config);
        phases.retain(|phase| phase.stages > 0);
        phases.reverse();
        let start: Vec<Spot> = movers.clone().map(|node| window.position(node)).collect();
        let (mut energy, moves) = (energy(&setting), Moves::new(scene, &cut, &window, borders, setting.gives_way()));
        let strays = movers.filter(|&node| window.previous(node).is_none() || scene.style.binds_all);
        strays.for_each(|node| energy.place(node, moves.allowed(node, start[node])));
        Self {
            best: (0.0, (0..start.len()).map(|node| energy.window().position(node)).collect()),
            crossing_factor: setting.crossing_factor(),
            claim: setting
                .has_budget()
                .then(|| (Claim::new(&setting), setting.stress.clone().filter(|_| setting.gives_way()))),
            common: setting.gives_way().then(|| scene.style.common.unwrap_or_default()),
            energy,
            moves,
            transform,
            slots: task.movers.clone(),
            random: Random::new(task.seed),
            proposal: Vec::with_capacity(LARGEST),
            is_blind: config.walk == Walk::Blind,
            is_cell: task.pass.is_some(),
            stages: [0, phases.iter().map(|phase| phase.stages).sum()],
            stop: phases.is_empty().then_some(StopReason::Cooled),
            phases,
            visits: 0,
            visit: (0, 0),
            idle: 0,
            attention: Attention::new(&setting),
            accepted_before: 0,
            level: 0.0,
            start,
            tried: 0,
            accepted: 0,
        }
    }

    /// The share of the stages that is done.
    pub fn fraction(&self) -> f64 {
        f64::from(self.stages[0]) / f64::from(self.stages[1].max(1))
    }

    pub fn temperature(&self) -> f32 {
        self.phases.last().map_or(0.0, |phase| phase.temperature)
    }

    pub fn terms(&self) -> impl Iterator<Item = (&str, f32)> {
        self.energy.totals()
    }

    /// Works until the stage ends, and then returns true, or until `accepted` reaches `pause`.
    pub fn step(&mut self, pause: u64) -> bool {
        let Some(&phase) = self.phases.last() else { return true };
        if let Some(factor) = self.crossing_factor.filter(|_| self.visits == 0) {
            let nearness = NodeEdge::greatest(self.energy.window()).clamp(NEARNESS[0], NEARNESS[1]);
            // The best state is taken to have as many crossings as the present one, which keeps the two comparable.
            self.energy.reweigh("crossings", factor * nearness);
        }
        if let Some((claim, stress)) = self.claim.take_if(|_| !phase.new_only) {
            let motion = claim.grant(&mut self.energy, stress.as_ref());
            stress.iter().for_each(|stress| self.give_way(stress, RELAXED_SHARE * motion, &phase));
        }
        while self.visit.1 > 0 || self.next_visit(&phase) {
            self.visit.1 -= 1;
            if self.attempt(self.visit.0, &phase) && self.accepted >= pause {
                return false;
            }
        }
        self.end_stage();
        true
    }

    /// Tries the move of many nodes, and if it is refused one of half the size.
    fn give_way(&mut self, stress: &Stress, motion: f32, phase: &Phase) {
        for motion in [motion, motion / 2.0].into_iter().filter(|&motion| motion >= LEAST_RELAXED) {
            relax(stress, self.energy.window(), &self.moves, motion, &mut self.proposal);
            let allowance = RELAXED_ALLOWANCE * (self.proposal.len() as f32).sqrt() * phase.temperature;
            self.tried += 1;
            if let Some(change) = self.energy.try_moves(&mut self.proposal, allowance) {
                (self.level, self.accepted) = (self.level + f64::from(change), self.accepted + 1);
                return;
            }
        }
    }

    /// Picks the next node and its number of tries. A blind walk takes a random node for each try. A guided one
    /// takes each in turn, and spends little on those that have little to gain.
    fn next_visit(&mut self, phase: &Phase) -> bool {
        let movable = self.slots.len();
        while self.visit.1 == 0 && self.visits < movable * if self.is_blind { phase.tries as usize } else { 1 } {
            let (node, window) = (self.visits, self.energy.window());
            self.visits += 1;
            self.visit = if self.is_blind {
                (self.random.below(movable), 1)
            } else if phase.new_only && window.previous(node).is_some() {
                (node, 0)
            } else {
                (node, (phase.tries as f32 * self.attention.share(&mut self.energy, node)).ceil() as u32)
            };
        }
        self.visit.1 > 0
    }

    fn attempt(&mut self, node: usize, phase: &Phase) -> bool {
        let window = self.energy.window();
        if self.is_blind {
            self.proposal.clear();
            self.proposal.push((node, self.moves.on_circle(window, node, phase.range, &mut self.random)));
        } else {
            let may_move = |other: usize| !phase.new_only || window.previous(other).is_none();
            self.moves.propose(window, node, phase.range, &mut self.random, may_move, &mut self.proposal);
        }
        self.tried += 1;
        // Drawing the threshold first lets the terms stop as soon as they have passed it.
        let allowance = phase.temperature * self.random.exponential();
        let change = match self.proposal[..] {
            [(node, to)] if to == window.position(node) => None,
            [(node, to)] => self.energy.try_move(node, to, allowance),
            _ => self.energy.try_moves(&mut self.proposal, allowance),
        };
        self.level += f64::from(change.unwrap_or(0.0));
        self.accepted += u64::from(change.is_some());
        change.is_some()
    }

    fn end_stage(&mut self) {
        self.remember();
        self.idle = if self.accepted == self.accepted_before { self.idle + 1 } else { 0 };
        (self.visits, self.accepted_before) = (0, self.accepted);
        self.stages[0] += 1;
        let Some(phase) = self.phases.last_mut() else { return };
        (phase.stages, phase.temperature, phase.range) =
            (phase.stages - 1, phase.temperature * phase.cooling, phase.range * phase.shrinking);
        // Long moves all fail in a drawing that short ones could still improve.
        let has_settled = self.idle >= IDLE_STAGES && (phase.range < 1.0 || self.tried == 0) && !phase.new_only;
        if phase.stages == 0 || has_settled {
            self.phases.pop();
            self.idle = 0;
            self.restore();
            if self.phases.is_empty() {
                self.finish(if has_settled { StopReason::Settled } else { StopReason::Cooled });
            }
        }
    }

    fn remember(&mut self) {
        if self.level < self.best.0 {
            self.best.0 = self.level;
            self.best.1.iter_mut().enumerate().for_each(|(node, spot)| *spot = self.energy.window().position(node));
        }
    }

    fn restore(&mut self) {
        for (node, &spot) in self.best.1.iter().enumerate() {
            if self.energy.window().position(node) != spot {
                self.energy.place(node, spot);
            }
        }
        self.level = self.best.0;
    }

    /// Ends in the best state seen, less the moves of old nodes that gain nothing.
    pub fn finish(&mut self, reason: StopReason) {
        self.remember();
        self.restore();
        self.phases.clear();
        self.stop = Some(reason);
        for node in (0..self.slots.len()).chain(0..self.slots.len()).filter(|_| !self.is_blind) {
            let window = self.energy.window();
            let home = window.previous(node).filter(|&home| home != window.position(node));
            if let Some(home) = home.filter(|&home| self.moves.may_return(node, home)) {
                self.energy.try_move(node, home, 0.0);
            }
        }
        self.common.into_iter().for_each(|common| even_out(&mut self.energy, &self.moves, common));
    }

    /// The movers that are not where they started, with their places in the drawing.
    pub fn places(&self, scene: &Scene) -> Vec<(Slot, Point)> {
        (0..self.slots.len()).filter_map(|node| Some((self.slots[node], self.place(scene, node)?))).collect()
    }

    /// The same for one vertex.
    pub fn place_of(&self, scene: &Scene, slot: Slot) -> Option<Point> {
        self.place(scene, self.slots.binary_search_by(|&each| scene.compare(each, slot)).ok()?)
    }

    fn place(&self, scene: &Scene, node: usize) -> Option<Point> {
        let (window, vertex) = (self.energy.window(), scene.state(self.slots[node]));
        let (spot, home) = (window.position(node), window.previous(node).zip(vertex.home));
        match home {
            Some((spot_at_home, home)) if spot_at_home == spot => (vertex.at != home).then_some(home),
            Some(_) if spot == self.start[node] => None,
            _ => {
                let point = self.transform.point(spot);
                let exact = |axis: usize| home.filter(|home| home.0[axis] == spot[axis]).map(|home| home.1.on(axis));
                let point = by_axis(|axis| exact(axis).unwrap_or(point.on(axis)));
                Some(scene.style.finish(point, vertex.home, vertex.size))
            }
        }
    }
}
