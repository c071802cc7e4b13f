//! Counts of which base has come in each context.

use super::lanes::{ONE_HOT, Shares, splat};
use super::past::Past;

/// Every count starts at this value, and fades back to it.
const PRIOR: f32 = 1.5;
/// A context's counts are halved when one passes this.
const MOST: f32 = 400.0;

/// The table's length is a power of two. Higher bits of a context are ignored.
#[derive(Clone)]
pub struct Counts<Table> {
    counts: Table,
    /// The context of the last prediction.
    context: usize,
}

/// Counts for `N` contexts. The compiler knows the length, so it needs no bounds check.
pub type FewCounts<const N: usize> = Counts<Box<[Shares; N]>>;

/// Counts for the contexts that the last few bases form.
pub type OrderCounts = Counts<Box<[Shares]>>;

impl<const N: usize> Default for FewCounts<N> {
    fn default() -> Self {
        Self { counts: Box::new([splat(PRIOR); N]), context: 0 }
    }
}

impl OrderCounts {
    pub fn of_order(order: u32) -> Self {
        Self { counts: vec![splat(PRIOR); 1 << (2 * order)].into(), context: 0 }
    }

    /// Counts the latest word as the other strand reads it.
    #[inline(always)]
    pub fn learn_other_strand(&mut self, past: &Past) {
        let word = (past.mirrored >> (62 - self.counts.len().ilog2())) as usize;
        self.add(word >> 2, word as u8);
    }
}

impl<Table: AsMut<[Shares]> + ?Sized> Counts<Box<Table>> {
    #[inline(always)]
    fn of(&mut self, context: usize) -> &mut Shares {
        let counts = (*self.counts).as_mut();
        &mut counts[context & (counts.len() - 1)]
    }

    #[inline(always)]
    pub fn predict(&mut self, context: usize) -> Shares {
        self.context = context;
        *self.of(context)
    }

    #[inline(always)]
    pub fn learn(&mut self, base: u8) {
        self.add(self.context, base);
    }

    /// Learns `base`, and keeps only the share `kept` of what came before.
    #[inline(always)]
    pub fn learn_fading(&mut self, base: u8, kept: f32) {
        let counts = self.of(self.context);
        *counts = *counts * splat(kept) + (ONE_HOT[usize::from(base & 3)] + splat(PRIOR * (1.0 - kept)));
    }

    #[inline(always)]
    fn add(&mut self, context: usize, base: u8) {
        let counts = self.of(context);
        let base = usize::from(base & 3);
        if counts.as_array()[base] > MOST {
            *counts = (*counts + splat(0.5)) * splat(0.5);
        }
        *counts += ONE_HOT[base];
    }
}
