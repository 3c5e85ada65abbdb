//! S⁵, where S = Σ toll + d over the nodes that have moved, by d, from their previous position.
//!
//! Our own. The first moves are nearly free and later ones soon unaffordable, so the weight sets how far all nodes go
//! together. A move costs O(1).

use super::{Spot, Term, Window};

/// S counts as this at most, which keeps the term finite.
const FURTHEST: f64 = 1e5;

/// The cost of all the motion of old nodes together.
pub struct Budget {
    toll: f32,
    /// S, in double precision because it is a running sum.
    spent: f64,
}

fn fifth_power(motion: f64) -> f64 {
    let motion = motion.min(FURTHEST);
    (motion * motion) * (motion * motion) * motion
}

impl Budget {
    /// The term for the window as it stands. A node that moves at all counts as having gone `toll` further.
    pub fn new(window: &Window, toll: f32) -> Self {
        let mut budget = Self { toll, spent: 0.0 };
        budget.spent = (0..window.movable_count()).map(|node| budget.share(window, node, window.position(node))).sum();
        budget
    }

    /// The weight at which one more unit of motion costs `price` once the nodes have gone `motion` in all.
    pub fn weight(motion: f32, price: f32) -> f32 {
        price / (5.0 * (motion * motion) * (motion * motion))
    }

    fn share(&self, window: &Window, node: usize, at: Spot) -> f64 {
        window.previous(node).filter(|&home| home != at).map_or(0.0, |home| (self.toll + (at - home).length()).into())
    }

    fn of_others(&self, window: &Window, node: usize) -> f64 {
        (self.spent - self.share(window, node, window.position(node))).max(0.0)
    }
}

impl Term for Budget {
    fn total(&self, _: &Window) -> f32 {
        fifth_power(self.spent) as f32
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        let others = self.of_others(window, node);
        (fifth_power(others + self.share(window, node, at)) - fifth_power(others)) as f32
    }

    fn accept(&mut self, window: &Window, node: usize, to: Spot) {
        self.spent = self.of_others(window, node) + self.share(window, node, to);
    }
}
