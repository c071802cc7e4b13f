//! Counts of which base has followed each context.

use super::lanes::{ONE_HOT, Shares, splat};
use super::past::Past;

const LIMIT: f32 = 1000.0;
const PRIOR: f32 = 2.0;

#[derive(Clone)]
pub struct Counts {
    counts: Vec<Shares>,
    context: usize,
}

impl Counts {
    pub fn new(contexts: usize) -> Self {
        Self { counts: vec![splat(PRIOR); contexts], context: 0 }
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

    #[inline]
    pub fn learn_other_strand(&mut self, past: &Past) {
        let word = (past.mirrored >> (62 - self.counts.len().ilog2())) as usize;
        self.add(word >> 2, word as u8);
    }

    #[inline]
    fn add(&mut self, context: usize, base: u8) {
        let (counts, base) = (&mut self.counts[context], usize::from(base & 3));
        if counts.as_array()[base] > LIMIT {
            *counts = (*counts + splat(1.0)) * splat(0.5);
        }
        *counts += ONE_HOT[base];
    }

    #[inline]
    pub fn learn_fading(&mut self, base: u8, kept: f32, prior: f32) {
        let counts = &mut self.counts[self.context];
        *counts = *counts * splat(kept) + (ONE_HOT[usize::from(base & 3)] + splat(prior * (1.0 - kept)));
    }
}
