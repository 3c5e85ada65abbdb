//! Σ |{q ≠ p : d(p, q′) < d(p, p′)}| / n over P: how many nodes are now nearer to a node's old place than it is.
//!
//! Lee, Lin and Yen. A move costs O(k).

use super::simd::*;
use super::{Spot, Term, Window};

/// How many old nodes have come between a node and its old place.
pub struct NnBetween;

/// How many nodes are nearer to this node's home than it is, and how many nodes' homes it is nearer to than they are.
fn intruders(window: &Window, node: usize, at: Spot) -> [f32; 2] {
    let Some(home) = window.previous(node) else { return [0.0; 2] };
    let radius = (at - home).dot(at - home);
    dispatch!(window.level, simd => {
        let (mut ours, mut theirs) = (splat(simd, 0.0), splat(simd, 0.0));
        for block in &window.node_blocks {
            let counts = when(!load(simd, &block.index).simd_eq(node as f32), load(simd, &block.kept));
            ours += when(squared_distance(simd, &block.x, &block.y, home.x, home.y).simd_lt(radius), counts);
            let (x, y) = (load(simd, &block.x) - load(simd, &block.home_x), load(simd, &block.y) - load(simd, &block.home_y));
            theirs += when(squared_distance(simd, &block.home_x, &block.home_y, at.x, at.y).simd_lt(x * x + y * y), counts);
        }
        [sum(ours), sum(theirs)]
    })
}

impl Term for NnBetween {
    fn total(&self, window: &Window) -> f32 {
        let away = (0..window.node_count()).filter(|&node| window.previous(node) != Some(window.position(node)));
        away.map(|node| intruders(window, node, window.position(node))[0]).sum::<f32>() / window.kept.max(1) as f32
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        let [ours, theirs] = intruders(window, node, at);
        (ours + theirs) / window.kept.max(1) as f32
    }
}
