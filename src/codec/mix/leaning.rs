//! How the last few hundred bases lean away from what was expected of them.
//!
//! It does most of what the local counts do, but needs no mixer.

use super::lanes::{ONE_HOT, Shares, splat, total};

/// How fast a factor follows the errors, and how fast it returns to 1: for each place modulo three,
/// and for all bases.
const IN_PHASE: (f32, f32) = (0.016, 0.003);
const OVERALL: (f32, f32) = (0.01, 0.004);

#[derive(Clone)]
pub struct Leaning {
    /// By how much each base is likelier than expected. The coming base's phase is first.
    in_phase: [Shares; 3],
    overall: Shares,
    corrected: Shares,
}

impl Leaning {
    pub fn new() -> Self {
        Self { in_phase: [splat(1.0); 3], overall: splat(1.0), corrected: splat(0.25) }
    }

    #[inline(always)]
    pub fn correct(&mut self, expected: Shares) -> Shares {
        let shares = expected * (self.in_phase[0] * self.overall);
        self.corrected = shares * splat(1.0 / total(shares));
        self.corrected
    }

    #[inline(always)]
    pub fn learn(&mut self, base: u8) {
        let error = ONE_HOT[usize::from(base & 3)] - self.corrected;
        let learned = |factors: Shares, (rate, fading): (f32, f32)| {
            factors * (splat(1.0 - fading) + error * splat(rate)) + splat(fading)
        };
        self.in_phase = [self.in_phase[1], self.in_phase[2], learned(self.in_phase[0], IN_PHASE)];
        self.overall = learned(self.overall, OVERALL);
    }
}
