//! How far the old nodes may move: the change pays for the motion.

use relayout_metrics::terms::{Budget, Energy, Stress, Term, Turn};

use super::relax::unhindered;
use super::setting::Setting;

/// The units that the first join or split earns. The root is how slowly further ones add to that.
const JOIN: f32 = 3.0;
const JOIN_ROOT: f32 = 0.35;

/// The units that a new edge earns for each unit by which it is longer than the second number.
const STRETCH: [f32; 2] = [0.15, 1.3];

/// The units that a new node earns for each crossing's worth of faults between the second number and the third.
const HARM: [f32; 3] = [0.4, 0.3, 2.3];

/// A change earns at most this many units for each mover, which keeps a small drawing recognisable.
const MOST_EACH: f32 = 0.38;

/// Strain that earlier changes could not pay for earns up to this many units a mover. It starts to where relaxing
/// would divide the stress by the first ratio, and earns all at the second. Lower ratios keep an old drawing nearer to a
/// fresh one, and move it more.
const BACKLOG: f32 = 1.5;
const BACKLOG_RATIOS: [f32; 2] = [1.38, 2.6];

/// The stress, for each mover, that counts as none.
const NO_STRESS: f32 = 0.02;

/// The units that each mover earns when the whole drawing is to be tidied.
const TIDYING: f32 = 0.15;

/// Where a node has more faults than this, any move sheds many crossings that nobody would miss, so the price of
/// motion rises with them. They are counted at so many movers.
const USUAL_FAULTS: f32 = 8.0;
const SAMPLE: usize = 8;

/// The least budget and the greatest, which keep the weight of the term finite and above zero.
const LIMITS: [f32; 2] = [0.05, 1000.0];

/// What a change has earned, as far as is known before its new nodes have found their places.
pub(super) struct Claim {
    joins: u32,
    /// The edges that are new.
    fresh: Vec<[usize; 2]>,
    /// The movers that are new or have been pushed.
    unsettled: Vec<usize>,
    /// Whether the drawing has been through edits before, so that strain in it is not its owner's choice.
    has_aged: bool,
    is_tidying: bool,
    /// The factor that the stability gives the budget.
    freedom: f32,
    price: f32,
}

impl Claim {
    pub fn new(setting: &Setting<'_>) -> Self {
        let Setting { scene, cut, config, .. } = *setting;
        let is_unsettled = |&node: &usize| {
            let vertex = scene.state(cut.slots[node]);
            vertex.home.is_none() || vertex.disturbed
        };
        Self {
            joins: scene.joins(&cut.slots[..cut.related]),
            fresh: cut.draft.edges.iter().filter(|edge| !edge.kept).map(|edge| edge.ends).collect(),
            unsettled: (0..cut.draft.movable).filter(is_unsettled).collect(),
            has_aged: scene.style.common.is_some(),
            is_tidying: setting.is_tidying(),
            freedom: ((1.0 - config.stability) / config.stability.max(1e-6)) as f32,
            price: setting.weight_of("budget"),
        }
    }

    /// Sets the budget of the window, now that the new nodes have their places, and returns it in units.
    pub fn grant(&self, energy: &mut Energy, stress: Option<&Stress>) -> f32 {
        let movers = energy.window().movable_count() as f32;
        // After a large change, most of the strain is its own.
        let backlog = stress
            .filter(|_| self.joins > 0 && self.has_aged)
            .map_or(0.0, |stress| backlog(energy, stress) / self.joins as f32);
        let tidying = if self.is_tidying { TIDYING * movers } else { 0.0 };
        let motion = self.earned(energy).min(MOST_EACH * movers).max(backlog * movers) + tidying;
        let motion = ((LIMITS[0] + motion) * self.freedom).clamp(LIMITS[0], LIMITS[1]);
        let price = self.price * (mean_faults(energy) / USUAL_FAULTS).max(1.0);
        energy.reweigh("budget", Budget::weight(motion, price));
        motion
    }

    fn earned(&self, energy: &mut Energy) -> f32 {
        let window = energy.window();
        let lengths = self.fresh.iter().map(|&[a, b]| (window.position(a) - window.position(b)).length());
        let stretch: f32 = lengths.map(|length| (length - STRETCH[1]).max(0.0)).sum();
        let faults = self.unsettled.iter().map(|&node| energy.burden(Turn::Faults, node));
        let harm: f32 = faults.map(|faults| faults.clamp(HARM[1], HARM[2]) - HARM[1]).sum();
        JOIN * libm::powf(self.joins as f32, JOIN_ROOT) + STRETCH[0] * stretch + HARM[0] * harm
    }
}

fn mean_faults(energy: &mut Energy) -> f32 {
    let movers = energy.window().movable_count();
    let sample = (0..movers).step_by(movers.div_ceil(SAMPLE));
    sample.clone().map(|node| energy.burden(Turn::Faults, node)).sum::<f32>() / sample.len() as f32
}

/// The units for each mover that the strain in a window asks for.
fn backlog(energy: &Energy, stress: &Stress) -> f32 {
    let window = energy.window();
    let least = stress.total_at(window, &unhindered(stress, window)) + NO_STRESS * window.movable_count() as f32;
    let [start, full] = BACKLOG_RATIOS;
    BACKLOG * ((stress.total(window) / least - start) / (full - start)).clamp(0.0, 1.0)
}
