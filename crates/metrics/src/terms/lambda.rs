//! Σ |λ(p, q) − λ(p′, q′)| / (n·⌊(n − 1)²/2⌋) over ordered pairs, where λ counts the points strictly left of p→q.
//!
//! Lee, Lin and Yen, after Goodman and Pollack. A move costs O(n²) for the n points that the term is given.

use super::simd::*;
use super::{Spot, Term, Window};

/// Eight points. Lanes past the last one have the mark 0.
#[derive(Clone, Copy, Default)]
struct Points {
    x: Lanes,
    y: Lanes,
    mark: Lanes,
}

/// How much the order type of a set of old nodes has changed.
///
/// λ(p, q) is always computed from p, so that rounding cannot make two updates of it disagree.
pub struct Lambda {
    /// Each movable node's number among the points, if it is one.
    numbers: Vec<Option<usize>>,
    count: usize,
    points: Vec<Points>,
    /// λ in the previous drawing, now, and after the move that was last evaluated: a row of blocks for each p.
    before: Vec<Lanes>,
    now: Vec<Lanes>,
    trial: Vec<Lanes>,
    /// The move that `trial` stands for. Most moves that get as far as this term are then accepted.
    tried: Option<(usize, Spot)>,
}

fn spot(points: &[Points], number: usize) -> Spot {
    Spot::new(points[number / WIDTH].x[number % WIDTH], points[number / WIDTH].y[number % WIDTH])
}

fn set(points: &mut [Points], number: usize, to: Spot) {
    let (block, lane) = (&mut points[number / WIDTH], number % WIDTH);
    (block.x[lane], block.y[lane], block.mark[lane]) = (to.x, to.y, 1.0);
}

/// Positive for the points q of the block that have `third` on the left of p→q.
#[inline(always)]
fn side<S: Simd>(simd: S, block: &Points, p: Spot, third: Spot) -> f32x8<S> {
    (load(simd, &block.x) - p.x) * (third.y - p.y) - (load(simd, &block.y) - p.y) * (third.x - p.x)
}

#[inline(always)]
fn fill_row<S: Simd>(simd: S, points: &[Points], count: usize, p: usize, row: &mut [Lanes]) {
    for (block, lanes) in points.iter().zip(row) {
        let mut left = splat(simd, 0.0);
        for third in 0..count {
            left += when(side(simd, block, spot(points, p), spot(points, third)).simd_gt(0.0), load(simd, &block.mark));
        }
        *lanes = left.to_array();
    }
}

fn matrix(window: &Window, spots: impl ExactSizeIterator<Item = Spot>) -> (Vec<Points>, Vec<Lanes>) {
    let count = spots.len();
    let mut points = vec![Points::default(); count.div_ceil(WIDTH)];
    spots.enumerate().for_each(|(number, spot)| set(&mut points, number, spot));
    let mut matrix = vec![Lanes::default(); count * points.len()];
    dispatch!(window.level, simd => {
        for p in 0..count {
            fill_row(simd, &points, count, p, &mut matrix[p * points.len()..]);
        }
    });
    (points, matrix)
}

impl Lambda {
    /// The term over the first `most` old nodes of the window.
    pub fn new(window: &Window, most: usize) -> Self {
        let old = (0..window.node_count()).filter_map(|node| Some((node, window.previous(node)?)));
        let chosen: Vec<(usize, Spot)> = old.take(most).collect();
        let numbers =
            (0..window.movable_count()).map(|node| chosen.binary_search_by_key(&node, |each| each.0).ok()).collect();
        let (_, before) = matrix(window, chosen.iter().map(|each| each.1));
        let (points, now) = matrix(window, chosen.iter().map(|each| window.position(each.0)));
        Self { numbers, count: chosen.len(), points, before, trial: now.clone(), now, tried: None }
    }

    fn evaluate(&mut self, window: &Window, moved: usize, to: Spot) {
        if self.tried.replace((moved, to)) == Some((moved, to)) {
            return;
        }
        let (from, blocks) = (spot(&self.points, moved), self.points.len());
        set(&mut self.points, moved, to);
        dispatch!(window.level, simd => {
            for (p, (now, trial)) in self.now.chunks_exact(blocks).zip(self.trial.chunks_exact_mut(blocks)).enumerate() {
                if p == moved {
                    fill_row(simd, &self.points, self.count, p, trial);
                    continue;
                }
                let (pivot, mut left) = (spot(&self.points, p), splat(simd, 0.0));
                for ((block, now), trial) in self.points.iter().zip(now).zip(&mut *trial) {
                    let (mark, new) = (load(simd, &block.mark), side(simd, block, pivot, to));
                    let change = when(new.simd_gt(0.0), mark) - when(side(simd, block, pivot, from).simd_gt(0.0), mark);
                    *trial = (load(simd, now) + change).to_array();
                    left += when(new.simd_lt(0.0), mark);
                }
                trial[moved / WIDTH][moved % WIDTH] = sum(left);
            }
        });
        set(&mut self.points, moved, from);
    }

    fn value(&self, window: &Window, matrix: &[Lanes]) -> f32 {
        let change = dispatch!(window.level, simd => {
            let mut change = splat(simd, 0.0);
            for (now, before) in matrix.iter().zip(&self.before) {
                change += (load(simd, now) - load(simd, before)).abs();
            }
            sum(change)
        });
        change / (self.count * (self.count.saturating_sub(1).pow(2) / 2)).max(1) as f32
    }
}

impl Term for Lambda {
    fn total(&self, window: &Window) -> f32 {
        self.value(window, &self.now)
    }

    fn cost(&mut self, window: &Window, node: usize, at: Spot, _: f32) -> f32 {
        match self.numbers[node] {
            None => 0.0,
            Some(_) if at == window.position(node) => self.total(window),
            Some(number) => {
                self.evaluate(window, number, at);
                self.value(window, &self.trial)
            }
        }
    }

    fn accept(&mut self, window: &Window, node: usize, to: Spot) {
        if let Some(number) = self.numbers[node] {
            self.evaluate(window, number, to);
            set(&mut self.points, number, to);
            std::mem::swap(&mut self.now, &mut self.trial);
            self.tried = None;
        }
    }
}
