//! Sparse stress: each node is pulled towards its due distance from a few far-flung nodes. Repulsion alone would
//! curl the long arms of a drawing round its middle.

use relayout_metrics::terms::Spot;

use crate::network::Network;

const PIVOTS: usize = 24;

/// The strength of the pull against that of an edge. More lowers stress, and adds crossings.
const PULL: f32 = 0.7;

pub(super) struct Pivots {
    nodes: [usize; PIVOTS],
    /// For each node, its hops from each pivot.
    hops: Vec<[u16; PIVOTS]>,
    places: [[f32; PIVOTS]; 2],
    /// The length of a hop that fits the drawing best.
    scale: f32,
}

impl Pivots {
    /// Picks each pivot as far as can be from those before it.
    pub fn new(network: &Network) -> Self {
        let (mut nodes, mut hops) = ([0; PIVOTS], vec![[0; PIVOTS]; network.len()]);
        let mut nearest = vec![u16::MAX; network.len()];
        for (pivot, chosen) in nodes.iter_mut().enumerate() {
            *chosen = (0..network.len()).max_by_key(|&node| nearest[node]).unwrap_or(0);
            for (node, count) in network.hops_from([*chosen].into_iter()).into_iter().enumerate() {
                (hops[node][pivot], nearest[node]) = (count, nearest[node].min(count));
            }
        }
        Self { nodes, hops, places: [[0.0; PIVOTS]; 2], scale: 1.0 }
    }

    /// Takes the pivots' places, and fits the scale to a sample of the nodes.
    pub fn follow(&mut self, spots: &[Spot]) {
        self.places = [0, 1].map(|axis| self.nodes.map(|node| spots[node][axis]));
        let (mut drawn, mut due) = (0.0, 1e-6);
        for (&at, hops) in spots.iter().zip(&self.hops).step_by(spots.len().div_ceil(256)) {
            for (&pivot, &hops) in self.nodes.iter().zip(hops) {
                (drawn, due) = (drawn + (at - spots[pivot]).length(), due + f32::from(hops));
            }
        }
        self.scale = drawn / due;
    }

    /// The pull on a node at `at`.
    pub fn pull(&self, node: usize, at: Spot) -> Spot {
        let (mut xs, mut ys) = ([0.0; PIVOTS], [0.0; PIVOTS]);
        for pivot in 0..PIVOTS {
            let (x, y) = (at.x - self.places[0][pivot], at.y - self.places[1][pivot]);
            let (distance, due) = ((x * x + y * y).sqrt() + 1e-3, self.scale * f32::from(self.hops[node][pivot]));
            let strength = (due - distance) / (distance * (due + self.scale) * (due + self.scale));
            (xs[pivot], ys[pivot]) = (x * strength, y * strength);
        }
        Spot::new(xs.iter().sum(), ys.iter().sum()) * (PULL * self.scale * self.scale * self.scale)
    }
}
