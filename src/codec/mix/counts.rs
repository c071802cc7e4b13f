//! Counts of which base has come in each context.

use super::lanes::{ONE_HOT, Shares, splat};
use super::past::Past;

/// What every count starts from, and fades to.
const PRIOR: f32 = 1.5;
/// A context's counts are halved when one passes this.
const MOST: f32 = 400.0;

#[derive(Clone)]
pub struct Counts {
    counts: Vec<Shares>,
    /// That of the last prediction.
    context: usize,
}

impl Counts {
    /// For contexts of `bits` bits. Higher bits are ignored.
    pub fn new(bits: u32) -> Self {
        Self { counts: vec![splat(PRIOR); 1 << bits], context: 0 }
    }

    #[inline]
    pub fn predict(&mut self, context: usize) -> Shares {
        self.context = context & (self.counts.len() - 1);
        self.counts[self.context]
    }

    #[inline]
    pub fn learn(&mut self, base: u8) {
        self.add(self.context, base);
    }

    /// Where the context is the last few bases: counts the latest word as the other strand reads it.
    #[inline]
    pub fn learn_other_strand(&mut self, past: &Past) {
        let word = (past.mirrored >> (62 - self.counts.len().ilog2())) as usize;
        self.add(word >> 2, word as u8);
    }

    /// Learns `base`, and keeps only the share `kept` of what came before.
    #[inline]
    pub fn learn_fading(&mut self, base: u8, kept: f32) {
        let counts = &mut self.counts[self.context];
        *counts = *counts * splat(kept) + (ONE_HOT[usize::from(base & 3)] + splat(PRIOR * (1.0 - kept)));
    }

    #[inline]
    fn add(&mut self, context: usize, base: u8) {
        let (counts, base) = (&mut self.counts[context], usize::from(base & 3));
        if counts.as_array()[base] > MOST {
            *counts = (*counts + splat(0.5)) * splat(0.5);
        }
        *counts += ONE_HOT[base];
    }
}
