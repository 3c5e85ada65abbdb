//! Σ cos² θ over pairs of edges that cross at the angle θ: nothing for a right angle, 1 for a glancing one.
//!
//! Our own, after the aesthetic of Huang. A move costs O(degree · k).

use super::crossings::crossed;
use super::simd::*;
use super::{Spot, Term, Window};

/// How far crossings are from right angles.
pub struct CrossingAngle;

fn slant(window: &Window, node: usize, from: Spot, to: Spot) -> f32 {
    let direction = (to - from).direction();
    dispatch!(window.level, simd => {
        let mut slant = splat(simd, 0.0);
        for block in &window.edge_blocks {
            let dot = load(simd, &block.dx) * direction.x + load(simd, &block.dy) * direction.y;
            let cosine = dot * load(simd, &block.inverse);
            slant += when(crossed(simd, block, node as f32, from, to - from), cosine * cosine);
        }
        sum(slant)
    })
}

impl Term for CrossingAngle {
    fn total(&self, window: &Window) -> f32 {
        let ends = window.edges.iter().map(|edge| edge.ends);
        ends.map(|[a, b]| slant(window, b, window.position(a), window.position(b))).sum::<f32>() / 2.0
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        window.neighbours(node).map(|other| slant(window, node, window.position(other), at)).sum()
    }
}
