//! Corrects the frame model by how the last few hundred bases lean away from what it expected.
//!
//! It does most of what the local counts and the mixer do, in a fraction of their time.

use super::lanes::{ONE_HOT, Shares, splat, total};
use wide::f32x4;

/// How fast a factor follows the errors, and how fast it returns to 1: for each place modulo three,
/// and for all bases.
const IN_PHASE: (f32, f32) = (0.024, 0.004);
const OVERALL: (f32, f32) = (0.016, 0.005);
/// How fast the weights of the two corrections are learned.
const LEANING_RATE: f32 = 0.01;
const EVENING_RATE: f32 = 0.02;
/// Keeps the weights from fading to slow, subnormal numbers.
const LEAST_WEIGHT: f32 = 0.001;

/// A change for each base, of which a learned share is made.
#[derive(Clone, Default)]
struct Correction {
    change: f32x4,
    weights: f32x4,
}

impl Correction {
    #[inline(always)]
    fn weighed(&mut self, change: f32x4) -> f32x4 {
        self.change = change;
        self.weights * change
    }

    #[inline(always)]
    fn learn(&mut self, step: f32x4) {
        self.weights = (self.weights + step * self.change).fast_max(splat(LEAST_WEIGHT)).fast_min(splat(1.0));
    }
}

#[derive(Clone)]
pub struct Leaning {
    /// By how much each base has been likelier than expected. The coming base's phase is first.
    in_phase: [Shares; 3],
    overall: Shares,
    by_leaning: Correction,
    /// Towards even chances, where the frame model has learned only noise.
    by_evening: Correction,
    corrected: Shares,
}

impl Leaning {
    pub fn new() -> Self {
        Self {
            in_phase: [splat(1.0); 3],
            overall: splat(1.0),
            by_leaning: Correction { weights: splat(0.5), ..Correction::default() },
            by_evening: Correction::default(),
            corrected: splat(0.25),
        }
    }

    #[inline(always)]
    pub fn correct(&mut self, expected: Shares) -> Shares {
        let factors = splat(1.0) + self.by_leaning.weighed(self.in_phase[0] * self.overall - splat(1.0));
        let shares = (expected + self.by_evening.weighed(splat(0.25) - expected)) * factors;
        self.corrected = shares * splat(1.0 / total(shares));
        self.corrected
    }

    #[inline(always)]
    pub fn learn(&mut self, base: u8) {
        let error = ONE_HOT[usize::from(base & 3)] - self.corrected;
        self.by_leaning.learn(error * splat(LEANING_RATE));
        self.by_evening.learn(error * splat(EVENING_RATE));
        let learned = |factors: Shares, (rate, fading): (f32, f32)| {
            factors * (splat(1.0 - fading) + error * splat(rate)) + splat(fading)
        };
        self.in_phase = [self.in_phase[1], self.in_phase[2], learned(self.in_phase[0], IN_PHASE)];
        self.overall = learned(self.overall, OVERALL);
    }
}
