//! The geometric schedule of Davidson and Harel: after each stage, the temperature and the range of moves fall.

use super::plan::Task;
use crate::config::{Config, Walk};
use crate::options::Scope;

/// How many times a crowd is cut into cells and annealed. Each pass takes its part of one schedule.
pub(crate) const PASSES: u32 = 3;

/// A try on a node costs its degree times the window's edges. Past this, nodes get fewer tries.
const AFFORDABLE: f64 = 4000.0;

/// A phase at an effort of 1. More stages and tries remove more crossings, and take as much longer.
#[derive(Clone, Copy)]
struct Plan {
    stages: f32,
    tries: f32,
    /// The first and last temperatures, in crossings.
    first: f32,
    last: f32,
    /// The first and last ranges, in units.
    ranges: [f32; 2],
}

/// New nodes among old ones that stand still.
const PLACING: Plan = Plan { stages: 6.0, tries: 10.0, first: 1.0, last: 0.05, ranges: [3.0, 0.3] };
/// How many times as many tries they get in a drawing of rows, whose few free places lie far apart.
const AMONG_ROWS: f64 = 4.0;
/// The nodes near a change.
const NEAR: Plan = Plan { stages: 10.0, tries: 5.0, first: 0.3, last: 0.02, ranges: [2.0, 0.6] };
/// All nodes of a previous drawing.
const TIDYING: Plan = Plan { stages: 20.0, tries: 22.0, first: 0.3, last: 0.01, ranges: [2.5, 0.2] };
/// A drawing from nothing.
const FRESH: Plan = Plan { stages: 16.0, tries: 14.0, first: 0.45, last: 0.012, ranges: [2.5, 0.2] };
/// One cell of many.
const CELL: Plan = Plan { stages: 12.0, tries: 6.0, first: 0.2, last: 0.02, ranges: [1.0, 0.15] };

/// The paper leaves these open. Its first temperature is lower when there is a previous drawing.
const PAPER_STAGES: u32 = 60;
const PAPER_COOLING: f32 = 0.92;
const PAPER_COLD: f32 = 8.0;
const PAPER_WARM: f32 = 1.0;

/// The paper tries this many moves for each node in a stage.
const PAPER_TRIES: f64 = 30.0;

/// The bounds on the factor by which effort changes the number of stages. The rest of it goes to tries.
const STAGE_FACTORS: [f64; 2] = [0.25, 4.0];

/// The tries that are added when everything has changed, and how much of that the least stability counts as. More finds
/// better drawings after large changes, and takes longer.
const UNREST_TRIES: f32 = 40.0;
const LOOSE_UNREST: f32 = 0.7;

/// One run of stages.
#[derive(Clone, Copy, Debug)]
pub(super) struct Phase {
    /// Whether only the new nodes move.
    pub new_only: bool,
    pub stages: u32,
    /// The moves that are tried for each node in a stage.
    pub tries: u32,
    pub temperature: f32,
    pub cooling: f32,
    pub range: f32,
    pub shrinking: f32,
}

/// What a schedule depends on.
pub(super) struct Workload {
    /// Whether any mover is new.
    pub has_new: bool,
    /// Whether the drawing is made of rows or columns.
    pub is_ruled: bool,
    /// Whether any node of the window has a previous position.
    pub is_warm: bool,
    /// The movers' mean degree times the window's edges.
    pub cost: f64,
    /// The longer side of the borders, in units.
    pub side: f32,
    /// The share of the window's edges that are new or gone.
    pub churn: f32,
}

/// The factor that leads from the first of two values to the second in `stages` stages.
fn factor([first, last]: [f32; 2], stages: u32) -> f32 {
    libm::powf(last / first, 1.0 / stages.saturating_sub(1).max(1) as f32)
}

impl Phase {
    fn new(Plan { stages, tries, first, last, ranges }: Plan, new_only: bool, effort: f64) -> Self {
        // More effort buys more stages and more tries alike.
        let share = effort.sqrt().clamp(STAGE_FACTORS[0], STAGE_FACTORS[1]);
        let stages = (f64::from(stages) * share).round().max(2.0) as u32;
        let tries = (f64::from(tries) * effort / share).round().max(1.0) as u32;
        let (cooling, shrinking) = (factor([first, last], stages), factor(ranges, stages));
        Self { new_only, stages, tries, temperature: first, cooling, range: ranges[0], shrinking }
    }

    /// The phase with the user's stages, tries and cooling. It spans the same temperatures unless cooling is given.
    fn adjusted(mut self, config: &Config) -> Self {
        if let Some(stages) = config.stages {
            let stretch = self.stages.saturating_sub(1) as f32 / stages.saturating_sub(1).max(1) as f32;
            if config.walk == Walk::Guided {
                (self.cooling, self.shrinking) =
                    (libm::powf(self.cooling, stretch), libm::powf(self.shrinking, stretch));
            }
            self.stages = stages;
        }
        if let Some(cooling) = config.cooling {
            (self.cooling, self.shrinking) = (cooling as f32, cooling as f32);
        }
        Self { tries: config.moves_per_node.unwrap_or(self.tries), ..self }
    }

    /// The part of the phase that falls to one pass.
    fn part(self, pass: u32) -> Self {
        let (start, end) = (self.stages * pass / PASSES, self.stages * (pass + 1) / PASSES);
        let after = |value: f32, factor: f32| value * libm::powf(factor, start as f32);
        Self {
            stages: end - start,
            temperature: after(self.temperature, self.cooling),
            range: after(self.range, self.shrinking),
            ..self
        }
    }
}

/// The phases for a window.
pub(super) fn schedule(task: &Task, load: &Workload, config: &Config) -> Vec<Phase> {
    if config.walk == Walk::Blind {
        let temperature = if load.is_warm { PAPER_WARM } else { PAPER_COLD };
        let (tries, range) = ((PAPER_TRIES * config.effort).round().max(1.0) as u32, 0.5 * load.side);
        let (stages, cooling, shrinking) = (PAPER_STAGES, PAPER_COOLING, PAPER_COOLING);
        return vec![Phase { new_only: false, stages, tries, temperature, cooling, range, shrinking }.adjusted(config)];
    }
    let effort = config.effort * (AFFORDABLE / load.cost).min(1.0);
    if let Some(pass) = task.pass {
        return vec![Phase::new(CELL, false, effort).adjusted(config).part(pass)];
    }
    let plan = match (load.is_warm, config.scope) {
        // More effort can afford to melt more of the start.
        (false, _) => Plan { first: FRESH.first * libm::powf(effort.clamp(1.0, 10.0) as f32, 0.4), ..FRESH },
        (true, Scope::All) => TIDYING,
        // The more has changed, or may, the hotter and longer the annealing.
        (true, _) => {
            let unrest = load.churn.max(LOOSE_UNREST * config.looseness);
            Plan { tries: NEAR.tries + UNREST_TRIES * unrest, first: NEAR.first + unrest, ..NEAR }
        }
    };
    let placing = (load.is_warm && load.has_new && config.stages != Some(0))
        .then(|| Phase::new(PLACING, true, effort * if load.is_ruled { AMONG_ROWS } else { 1.0 }));
    placing.into_iter().chain([Phase::new(plan, false, effort).adjusted(config)]).collect()
}
