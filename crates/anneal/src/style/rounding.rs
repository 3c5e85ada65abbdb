//! Keeps the numbers that are written short.

/// Rounds to multiples of `times / over`. One of the two is 1, which makes 0.3 come out as 0.3.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rounding {
    times: f64,
    over: f64,
    binding: bool,
}

impl Rounding {
    /// To the format's resolution, or else to the power of ten that is nearest to a thousandth of the unit.
    pub fn new(unit: f64, resolution: Option<f64>) -> Self {
        if let Some(step) = resolution.filter(|step| step.is_finite() && *step > 0.0) {
            let (times, over) = if step < 1.0 { (1.0, 1.0 / step) } else { (step, 1.0) };
            return Self { times, over, binding: true };
        }
        let exponent = libm::round(libm::log10(unit)) - 3.0;
        Self { times: libm::pow(10.0, exponent.max(0.0)), over: libm::pow(10.0, (-exponent).max(0.0)), binding: false }
    }

    /// Whether the format can hold no other numbers.
    pub fn is_binding(&self) -> bool {
        self.binding
    }

    /// The distance between neighbouring rounded numbers.
    pub fn quantum(&self) -> f64 {
        self.times / self.over
    }

    pub fn apply(&self, value: f64, round: fn(f64) -> f64) -> f64 {
        // Adding zero turns −0 into 0.
        round(value * self.over / self.times) * self.times / self.over + 0.0
    }
}
