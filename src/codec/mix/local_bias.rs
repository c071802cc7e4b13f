//! Corrects the frame model for the local base composition, measured over the last few hundred bases.
//!
//! This gives most of the gain of the local counts and the mixer, in a fraction of their time.

use super::lanes::{ONE_HOT, Shares, splat, total};
use wide::f32x4;

/// The learning rate and the decay of the correction factors. The first pair is for each position modulo 3,
/// and the second for all bases.
const IN_PHASE: (f32, f32) = (0.024, 0.004);
const OVERALL: (f32, f32) = (0.016, 0.005);
/// How fast the weights of the two corrections are learned.
const BIAS_RATE: f32 = 0.01;
const SMOOTHING_RATE: f32 = 0.02;
/// This minimum keeps the weights from decaying to subnormal numbers, which are slow.
const LEAST_WEIGHT: f32 = 0.001;

/// A proposed change to each base's probability, and the learned fraction of it that is applied.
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
pub struct LocalBias {
    /// How much more frequent than expected each base has been, by phase. The phase of the next base is
    /// first.
    in_phase: [Shares; 3],
    overall: Shares,
    by_bias: Correction,
    /// This correction moves towards equal probabilities, which helps where the frame model has learned only
    /// noise.
    by_smoothing: Correction,
    corrected: Shares,
}

impl LocalBias {
    pub fn new() -> Self {
        Self {
            in_phase: [splat(1.0); 3],
            overall: splat(1.0),
            by_bias: Correction { weights: splat(0.5), ..Correction::default() },
            by_smoothing: Correction::default(),
            corrected: splat(0.25),
        }
    }

    #[inline(always)]
    pub fn correct(&mut self, expected: Shares) -> Shares {
        let factors = splat(1.0) + self.by_bias.weighed(self.in_phase[0] * self.overall - splat(1.0));
        let shares = (expected + self.by_smoothing.weighed(splat(0.25) - expected)) * factors;
        self.corrected = shares * splat(1.0 / total(shares));
        self.corrected
    }

    #[inline(always)]
    pub fn learn(&mut self, base: u8) {
        let error = ONE_HOT[usize::from(base & 3)] - self.corrected;
        self.by_bias.learn(error * splat(BIAS_RATE));
        self.by_smoothing.learn(error * splat(SMOOTHING_RATE));
        let learned = |factors: Shares, (rate, decay): (f32, f32)| {
            factors * (splat(1.0 - decay) + error * splat(rate)) + splat(decay)
        };
        self.in_phase = [self.in_phase[1], self.in_phase[2], learned(self.in_phase[0], IN_PHASE)];
        self.overall = learned(self.overall, OVERALL);
    }
}
