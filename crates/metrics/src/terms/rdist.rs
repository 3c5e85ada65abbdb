//! Σ |d(p, q) − d(p′, q′)| / (n(n − 1)) over ordered pairs of P: how much distances have changed.
//!
//! Lee, Lin and Yen. A move costs O(k).

use super::simd::*;
use super::{Spot, Term, Window};

/// The mean change in the distance between two old nodes.
pub struct Rdist;

fn changes(window: &Window, node: usize, at: Spot, first: usize) -> f32 {
    let Some(home) = window.previous(node) else { return 0.0 };
    let change = dispatch!(window.level, simd => {
        let mut change = splat(simd, 0.0);
        for block in &window.node_blocks {
            let now = squared_distance(simd, &block.x, &block.y, at.x, at.y).sqrt();
            let before = squared_distance(simd, &block.home_x, &block.home_y, home.x, home.y).sqrt();
            let index = load(simd, &block.index);
            let counts = index.simd_ge(first as f32) & !index.simd_eq(node as f32);
            change += when(counts, (now - before).abs() * load(simd, &block.kept));
        }
        sum(change)
    });
    2.0 * change / (window.kept * (window.kept - 1)).max(1) as f32
}

impl Term for Rdist {
    fn total(&self, window: &Window) -> f32 {
        (0..window.movable_count()).map(|node| changes(window, node, window.position(node), node)).sum()
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        changes(window, node, at, 0)
    }
}
