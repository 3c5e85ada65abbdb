//! Stress by stochastic gradient descent, after Zheng, Pawar and Goodman.

use relayout_metrics::terms::Spot;

use crate::network::{FAR, Network};
use crate::random::Random;

/// The last step is this share of the longest that a pair of neighbours can take.
const LAST_STEP: f32 = 0.1;

/// The pairs of a network that involve one of its first nodes, which are those that may move.
pub(super) struct Descent {
    pairs: Vec<(u16, u16, f32)>,
    movable: usize,
}

impl Descent {
    /// The network may have at most 65,536 nodes.
    pub fn new(network: &Network, movable: usize) -> Self {
        let hops = network.hops_from(0..movable);
        let rows = hops.chunks_exact(network.len()).enumerate();
        let pairs = rows.flat_map(|(a, row)| {
            (a + 1..row.len()).filter(|&b| row[b] != FAR).map(move |b| (a as u16, b as u16, row[b].into()))
        });
        Self { pairs: pairs.collect(), movable }
    }

    /// Lowers the stress of `spots`. Pairs that are up to `boldness` hops apart are put right at once in the first round.
    pub fn run(&mut self, spots: &mut [Spot], rounds: usize, boldness: f32, random: &mut Random) {
        let widest = self.pairs.iter().map(|pair| pair.2).fold(1.0, f32::max).min(boldness);
        let decay = libm::powf(LAST_STEP / (widest * widest), 1.0 / (rounds - 1) as f32);
        let mut step = widest * widest;
        for round in 0..rounds {
            if round % 4 == 0 {
                random.shuffle(&mut self.pairs);
            }
            let (late, early) = self.pairs.split_at(random.below(self.pairs.len()));
            for &(a, b, hops) in early.iter().chain(late) {
                let (a, b) = (usize::from(a), usize::from(b));
                let apart = spots[a] - spots[b];
                let pull = apart * ((step / (hops * hops)).min(1.0) * (1.0 - hops / apart.length().max(1e-4)) / 2.0);
                spots[a] = spots[a] - pull;
                spots[b] = spots[b] + pull * f32::from(b < self.movable);
            }
            step *= decay;
        }
    }

    /// The sum of the squared relative errors.
    pub fn stress(&self, spots: &[Spot]) -> f32 {
        let errors = self
            .pairs
            .iter()
            .map(|&(a, b, hops)| (spots[usize::from(a)] - spots[usize::from(b)]).length() / hops - 1.0);
        errors.map(|error| error * error).sum()
    }
}
