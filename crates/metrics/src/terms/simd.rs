//! The few vector operations that the kernels share.
//!
//! Every kernel works on eight logical lanes, whatever the processor's width, adds them up in one fixed order, and
//! never fuses a multiplication with an addition. That is what makes its result the same everywhere.

pub(super) use fearless_simd::prelude::*;
pub(super) use fearless_simd::{dispatch, f32x8, mask32x8};

pub(super) const WIDTH: usize = 8;

/// One value for each node or edge of a block.
pub(super) type Lanes = [f32; WIDTH];

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, lanes: &Lanes) -> f32x8<S> {
    f32x8::load_array_ref(simd, lanes)
}

#[inline(always)]
pub(super) fn splat<S: Simd>(simd: S, value: f32) -> f32x8<S> {
    f32x8::splat(simd, value)
}

/// `value` where the mask is set, and zero elsewhere.
#[inline(always)]
pub(super) fn when<S: Simd>(mask: mask32x8<S>, value: f32x8<S>) -> f32x8<S> {
    mask.select(value, splat(value.simd, 0.0))
}

#[inline(always)]
pub(super) fn sum<S: Simd>(lanes: f32x8<S>) -> f32 {
    let (low, high) = lanes.split();
    let [a, b, c, d] = (low + high).to_array();
    (a + c) + (b + d)
}

/// The squared distance from each of eight points to (`x`, `y`).
#[inline(always)]
pub(super) fn squared_distance<S: Simd>(simd: S, xs: &Lanes, ys: &Lanes, x: f32, y: f32) -> f32x8<S> {
    let (dx, dy) = (load(simd, xs) - x, load(simd, ys) - y);
    dx * dx + dy * dy
}
