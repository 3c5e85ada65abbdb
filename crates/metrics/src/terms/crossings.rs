//! Σ f·f′ over pairs of edges that cross, where f is an edge's weight.
//!
//! Davidson and Harel, with the weights of Lee, Lin and Yen. A move costs O(degree · k).

use super::simd::*;
use super::window::EdgeBlock;
use super::{Spot, Term, Window};

/// Edges that merely touch or lie along each other stay above this despite rounding, and so do not cross.
const TOUCH: f32 = -1e-6;

/// The weighted number of crossings.
pub struct Crossings;

/// Which edges of the block cross the segment from `from` along `along`, leaving out those that end at `node`.
/// The segment's far end must be `node`'s: edges that share its start fail the test exactly.
#[inline(always)]
pub(super) fn crossed<S: Simd>(simd: S, block: &EdgeBlock, node: f32, from: Spot, along: Spot) -> mask32x8<S> {
    let (x, y) = (load(simd, &block.x) - from.x, load(simd, &block.y) - from.y);
    let (dx, dy) = (load(simd, &block.dx), load(simd, &block.dy));
    let turn = dy * along.x - dx * along.y;
    let (their_start, our_start) = (y * along.x - x * along.y, x * dy - y * dx);
    let own = load(simd, &block.first).simd_eq(node) | load(simd, &block.second).simd_eq(node);
    (their_start * (their_start + turn)).max(our_start * (our_start - turn)).simd_lt(TOUCH) & !own
}

#[inline(always)]
fn weight_crossed<S: Simd>(simd: S, window: &Window, node: usize, from: Spot, to: Spot) -> f32 {
    let mut weight = splat(simd, 0.0);
    for run in window.edge_extents.near(window.level, [from, to], Spot::default()) {
        for block in &window.edge_blocks[run] {
            weight += when(crossed(simd, block, node as f32, from, to - from), load(simd, &block.weight));
        }
    }
    sum(weight)
}

impl Term for Crossings {
    fn total(&self, window: &Window) -> f32 {
        dispatch!(window.level, simd => {
            let mut twice = 0.0;
            for edge in &window.edges {
                let [a, b] = edge.ends;
                twice += edge.weight * weight_crossed(simd, window, b, window.position(a), window.position(b));
            }
            twice / 2.0
        })
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, limit: f32) -> f32 {
        dispatch!(window.level, simd => {
            let mut cost = 0.0;
            for spoke in window.spokes(node) {
                cost += window.edges[spoke.edge].weight * weight_crossed(simd, window, node, window.position(spoke.to), at);
                if cost > limit {
                    break;
                }
            }
            cost
        })
    }
}
