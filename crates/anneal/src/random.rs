//! Seeded random numbers, the same on every platform.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use relayout_metrics::terms::Spot;

pub(crate) struct Random(Pcg32);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Pcg32::seed_from_u64(seed))
    }

    /// A number from 0 up to, but not including, 1.
    #[inline]
    pub fn share(&mut self) -> f32 {
        (self.0.next_u32() >> 8) as f32 / (1 << 24) as f32
    }

    /// −ln u for a uniform u, to within 0.006: the exponent of u, and a parabola for its mantissa.
    #[inline]
    pub fn exponential(&mut self) -> f32 {
        let bits = (1.0 - self.share()).to_bits();
        let (exponent, mantissa) = (127 - (bits >> 23), (bits & 0x7f_ffff) as f32 / (1 << 23) as f32);
        (exponent as f32 - mantissa * (1.3466 - 0.3466 * mantissa)) * std::f32::consts::LN_2
    }

    /// A whole number below `count`. It does not depend on the width of `usize`.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.0.next_u32()) * count as u64) >> 32) as usize
    }

    /// A point of the unit disc other than its centre.
    #[inline]
    pub fn in_disc(&mut self) -> Spot {
        loop {
            let bits = self.0.next_u32();
            let spot = Spot::new(f32::from(bits as i16) + 0.5, f32::from((bits >> 16) as i16) + 0.5) * (1.0 / 32768.0);
            if spot.dot(spot) <= 1.0 {
                return spot;
            }
        }
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|i| items.swap(i, self.below(i + 1)));
    }
}
