//! The repulsion between all pairs of points, in O(n log n): far groups of points act as one, after Barnes and Hut.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8};
use relayout_metrics::terms::Spot;

use crate::threads;

/// The points of a leaf are pushed together, one in each lane.
const LEAF: usize = 8;

/// A cell acts as one point on those that are this many times its radius away.
const FAR_ENOUGH: f32 = 1.6;

#[derive(Clone, Copy, Default)]
struct Cell {
    centre: Spot,
    radius: f32,
    start: u32,
    count: u32,
    /// The next cell that is not inside this one. Cells are stored parents first.
    skip: u32,
}

/// A k-d tree over points that move a little at a time.
pub(super) struct Repulsion {
    /// The points in the order of the leaves.
    pub order: Vec<u32>,
    sorted: Vec<Spot>,
    cells: Vec<Cell>,
}

fn sort(order: &mut [u32], spots: &[Spot]) {
    if order.len() > LEAF {
        let reach = |axis: usize| {
            let values = order.iter().map(|&point| spots[point as usize][axis]);
            values.clone().fold(f32::MIN, f32::max) - values.fold(f32::MAX, f32::min)
        };
        let (axis, cut) = (usize::from(reach(1) > reach(0)), first_half(order.len()));
        order.select_nth_unstable_by(cut, |&a, &b| {
            spots[a as usize][axis].total_cmp(&spots[b as usize][axis]).then(a.cmp(&b))
        });
        let (low, high) = order.split_at_mut(cut);
        if low.len() > 2048 {
            threads::join(|| sort(low, spots), || sort(high, spots));
        } else {
            sort(low, spots);
            sort(high, spots);
        }
    } else {
        // Selection leaves an order that differs between platforms.
        order.sort_unstable();
    }
}

/// Half the points, in whole leaves.
fn first_half(count: usize) -> usize {
    count.div_ceil(LEAF) / 2 * LEAF
}

impl Repulsion {
    pub fn new(spots: &[Spot]) -> Self {
        let mut order: Vec<u32> = (0..spots.len() as u32).collect();
        sort(&mut order, spots);
        Self { order, sorted: Vec::new(), cells: Vec::new() }
    }

    fn measure(&mut self, start: usize, count: usize) -> Cell {
        let index = self.cells.len();
        self.cells.push(Cell::default());
        let (centre, radius) = if count <= LEAF {
            let points = &self.sorted[start..start + count];
            let centre = points.iter().fold(Spot::default(), |sum, &point| sum + point) * (1.0 / count as f32);
            (centre, points.iter().map(|&point| (point - centre).length()).fold(0.0, f32::max))
        } else {
            let cut = first_half(count);
            let halves = [self.measure(start, cut), self.measure(start + cut, count - cut)];
            let centre =
                (halves[0].centre * cut as f32 + halves[1].centre * (count - cut) as f32) * (1.0 / count as f32);
            (centre, halves.iter().map(|half| (half.centre - centre).length() + 0.8 * half.radius).fold(0.0, f32::max))
        };
        self.cells[index] =
            Cell { centre, radius, start: start as u32, count: count as u32, skip: self.cells.len() as u32 };
        self.cells[index]
    }

    /// Writes the push on each point, in the order of `order`. It falls with the square of the distance.
    pub fn pushes(&mut self, spots: &[Spot], pushes: &mut [Spot]) {
        self.sorted.clear();
        self.sorted.extend(self.order.iter().map(|&point| spots[point as usize]));
        self.cells.clear();
        self.measure(0, spots.len());
        let level = Level::new();
        threads::fill(pushes, 32 * LEAF, |start, pushes| {
            for (ours, pushes) in self.sorted[start..].chunks(LEAF).zip(pushes.chunks_mut(LEAF)) {
                dispatch!(level, simd => self.push_leaf(simd, ours, pushes));
            }
        });
    }

    #[inline(always)]
    fn push_leaf<S: Simd>(&self, simd: S, ours: &[Spot], pushes: &mut [Spot]) {
        let [xs, ys]: [[f32; LEAF]; 2] =
            [0, 1].map(|axis| std::array::from_fn(|lane| ours[lane.min(ours.len() - 1)][axis]));
        let centre = Spot::new(xs.iter().sum(), ys.iter().sum()) * (1.0 / LEAF as f32);
        let radius = ours.iter().map(|&point| (point - centre).length()).fold(0.0, f32::max);
        let (xs, ys) = (f32x8::load_array(simd, xs), f32x8::load_array(simd, ys));
        let (mut push_x, mut push_y) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, 0.0));
        let mut next = 0;
        while let Some(cell) = self.cells.get(next) {
            let (apart, least) = (cell.centre - centre, FAR_ENOUGH * cell.radius + radius);
            let is_far = apart.dot(apart) > least * least;
            let (sources, mass) = match cell.count as usize {
                count if is_far => (std::slice::from_ref(&cell.centre), count as f32),
                count if count <= LEAF => (&self.sorted[cell.start as usize..][..count], 1.0),
                _ => (&[][..], 0.0),
            };
            for from in sources {
                let (x, y) = (xs - from.x, ys - from.y);
                let squared = x * x + y * y + 1e-4;
                let strength = f32x8::splat(simd, mass) / (squared * squared.sqrt());
                (push_x, push_y) = (push_x + x * strength, push_y + y * strength);
            }
            next = if is_far { cell.skip as usize } else { next + 1 };
        }
        let (push_x, push_y) = (push_x.to_array(), push_y.to_array());
        pushes.iter_mut().enumerate().for_each(|(lane, push)| *push = Spot::new(push_x[lane], push_y[lane]));
    }
}
