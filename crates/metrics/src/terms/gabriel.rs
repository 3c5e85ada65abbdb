//! Σ (1 − d²/(c·r²))₊ over each edge and each node that is not one of its ends, where r is half the edge's length and
//! d the node's distance from its middle.
//!
//! An edge is in the Gabriel graph when the circle that has it as its diameter holds no node. This is a smooth count
//! of the nodes that keep edges out of it. Our own, after the shape-based quality of Eades, Hong, Nguyen and Klein. A
//! move costs O(degree · k).

use super::simd::*;
use super::window::inverse_length;
use super::{Spot, Term, Window};

/// c: the circle is taken a little larger than it is, so that nodes end up outside it and not on it.
const MARGIN: f32 = 1.3;

/// How deep nodes lie in the circles of foreign edges.
pub struct Gabriel;

fn in_circle_of(window: &Window, ends: [usize; 2], from: Spot, to: Spot) -> f32 {
    let (middle, inverse) = ((from + to) * 0.5, inverse_length(to - from));
    dispatch!(window.level, simd => {
        let mut depth = splat(simd, 0.0);
        for block in &window.node_blocks {
            let index = load(simd, &block.index);
            let foreign = !(index.simd_eq(ends[0] as f32) | index.simd_eq(ends[1] as f32));
            let far = squared_distance(simd, &block.x, &block.y, middle.x, middle.y) * (inverse * inverse * (4.0 / MARGIN));
            depth += when(foreign, (splat(simd, 1.0) - far).max(0.0) * load(simd, &block.solid));
        }
        sum(depth)
    })
}

fn circles_around(window: &Window, node: usize, at: Spot) -> f32 {
    dispatch!(window.level, simd => {
        let mut depth = splat(simd, 0.0);
        for block in &window.edge_blocks {
            let own = load(simd, &block.first).simd_eq(node as f32) | load(simd, &block.second).simd_eq(node as f32);
            let x = load(simd, &block.x) + load(simd, &block.dx) * 0.5 - at.x;
            let y = load(simd, &block.y) + load(simd, &block.dy) * 0.5 - at.y;
            let inverse = load(simd, &block.inverse);
            let far = (x * x + y * y) * (inverse * inverse * (4.0 / MARGIN));
            depth += when(inverse.simd_gt(0.0) & !own, (splat(simd, 1.0) - far).max(0.0));
        }
        sum(depth)
    })
}

impl Term for Gabriel {
    fn total(&self, window: &Window) -> f32 {
        let ends = window.edges.iter().map(|edge| edge.ends);
        ends.map(|[a, b]| in_circle_of(window, [a, b], window.position(a), window.position(b))).sum()
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        let own = window.neighbours(node).map(|other| in_circle_of(window, [other, node], window.position(other), at));
        circles_around(window, node, at) + own.sum::<f32>()
    }
}
