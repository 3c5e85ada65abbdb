//! The rectangles around blocks of nodes or edges, with which a term of short range passes over those that are far.

use super::simd::*;
use super::{Area, Spot};

/// Rectangles are taken as this many units larger, so that rounding never hides a block that counts.
const SLACK: f32 = 1e-3;

/// Where the blocks lie that hold nothing that moves.
#[derive(Clone, Default)]
pub(super) struct Extents {
    /// How many of the first blocks are always visited.
    moving: usize,
    /// The left, top, right and bottom of each eight of the others.
    sides: Vec<[Lanes; 4]>,
}

impl Extents {
    /// From the rectangle around each node or edge, of which the first `moving` may change.
    pub fn new(moving: usize, areas: impl Iterator<Item = Area>) -> Self {
        let (moving, mut sides) = (moving.div_ceil(WIDTH), Vec::new());
        for (index, Area { low, high }) in areas.skip(moving * WIDTH).enumerate() {
            if index % (WIDTH * WIDTH) == 0 {
                sides.push(
                    [f32::INFINITY, f32::INFINITY, f32::NEG_INFINITY, f32::NEG_INFINITY].map(|side| [side; WIDTH]),
                );
            }
            let ([left, top, right, bottom], lane) = (&mut sides[index / (WIDTH * WIDTH)], index / WIDTH % WIDTH);
            (left[lane], top[lane]) = (left[lane].min(low.x - SLACK), top[lane].min(low.y - SLACK));
            (right[lane], bottom[lane]) = (right[lane].max(high.x + SLACK), bottom[lane].max(high.y + SLACK));
        }
        Self { moving, sides }
    }

    /// Visits, in order, at least those blocks that come within a finite `reach` of the rectangle from `a` to `b`.
    #[inline(always)]
    pub fn visit<S: Simd, B>(
        &self,
        simd: S,
        blocks: &[B],
        [a, b]: [Spot; 2],
        reach: Spot,
        mut visit: impl FnMut(usize, &B),
    ) {
        for (index, block) in blocks[..self.moving].iter().enumerate() {
            visit(index, block);
        }
        for (chunk, [left, top, right, bottom]) in self.sides.iter().enumerate() {
            let across =
                load(simd, left).simd_le(a.x.max(b.x) + reach.x) & load(simd, right).simd_ge(a.x.min(b.x) - reach.x);
            let down =
                load(simd, top).simd_le(a.y.max(b.y) + reach.y) & load(simd, bottom).simd_ge(a.y.min(b.y) - reach.y);
            let mut near = (across & down).to_bitmask();
            while near != 0 {
                let index = self.moving + chunk * WIDTH + near.trailing_zeros() as usize;
                visit(index, &blocks[index]);
                near &= near - 1;
            }
        }
    }
}
