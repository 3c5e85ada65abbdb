//! Σ ((cos θ − c)₊/0.3)² over pairs of edges that meet at the angle θ, at nodes of degree under 9. c is 0.7, about 45°.
//!
//! Our own, after Purchase's minimum angle. A move costs O(degree).

use super::simd::WIDTH;
use super::window::Spoke;
use super::{Spot, Term, Window};

/// Around a node of greater degree, edges cannot all be 45° apart.
const MAX_DEGREE: usize = 8;
const WIDE_ENOUGH: f32 = 0.7;

/// A penalty for narrow angles between the edges at a node.
pub struct Angle {
    /// Each edge's previous direction from its first end, or zero if that excuses nothing.
    previous: Vec<Spot>,
}

impl Angle {
    /// With `keep_angles`, two kept edges are charged only for being narrower than they were.
    pub fn new(window: &Window, keep_angles: bool) -> Self {
        let old = window.edges.iter().map(|edge| window.previous_vector(edge).filter(|_| keep_angles));
        Self { previous: old.map(|vector| vector.unwrap_or_default().direction()).collect() }
    }

    /// The cost of the edges `a` and `b` of `apex`, whose directions have this cosine.
    #[inline]
    fn narrowness(&self, window: &Window, apex: usize, [a, b]: [usize; 2], cosine: f32) -> f32 {
        if cosine <= WIDE_ENOUGH {
            return 0.0;
        }
        let before = (self.previous[a] * sign(window, apex, a)).dot(self.previous[b] * sign(window, apex, b));
        let excess = (cosine - before.max(WIDE_ENOUGH)).max(0.0) / (1.0 - WIDE_ENOUGH);
        excess * excess
    }

    /// The cost of all pairs at `apex`, whose edges have these directions.
    #[inline]
    fn fan(&self, window: &Window, apex: usize, spokes: &[Spoke], directions: &[Spot]) -> f32 {
        let mut cost = 0.0;
        for (i, (a, direction)) in spokes.iter().zip(directions).enumerate() {
            for (b, other) in spokes[..i].iter().zip(directions) {
                cost += self.narrowness(window, apex, [a.edge, b.edge], direction.dot(*other));
            }
        }
        cost
    }
}

#[inline]
fn sign(window: &Window, apex: usize, edge: usize) -> f32 {
    if window.edges[edge].ends[0] == apex { 1.0 } else { -1.0 }
}

#[inline]
fn leaving(window: &Window, apex: usize, edge: usize) -> Spot {
    let (block, lane) = (&window.edge_blocks[edge / WIDTH], edge % WIDTH);
    Spot::new(block.dx[lane], block.dy[lane]) * (block.inverse[lane] * sign(window, apex, edge))
}

impl Term for Angle {
    fn total(&self, window: &Window) -> f32 {
        let fans = (0..window.node_count()).map(|apex| (apex, window.spokes(apex)));
        let costs = fans.filter(|(_, spokes)| spokes.len() <= MAX_DEGREE).map(|(apex, spokes)| {
            let mut directions = [Spot::default(); MAX_DEGREE];
            directions.iter_mut().zip(spokes).for_each(|(slot, spoke)| *slot = leaving(window, apex, spoke.edge));
            self.fan(window, apex, spokes, &directions)
        });
        costs.sum()
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        let spokes = window.spokes(node);
        let mut inwards = [Spot::default(); MAX_DEGREE];
        let mut cost = 0.0;
        for (i, spoke) in spokes.iter().enumerate() {
            let direction = (at - window.position(spoke.to)).direction();
            inwards[i % MAX_DEGREE] = direction;
            let theirs = window.spokes(spoke.to);
            if theirs.len() <= MAX_DEGREE {
                for other in theirs.iter().filter(|other| other.to != node) {
                    let cosine = direction.dot(leaving(window, spoke.to, other.edge));
                    cost += self.narrowness(window, spoke.to, [spoke.edge, other.edge], cosine);
                }
            }
        }
        if spokes.len() <= MAX_DEGREE { cost + self.fan(window, node, spokes, &inwards) } else { cost }
    }
}
