//! Finds new copy experts, at seed hits and next to an expert that has stumbled.

use super::experts::{Expert, Experts};
use super::past::{Past, Pointer, WINDOW};
use super::recipe::Recipe;
use super::seeds::Index;
use super::sizes::Sizes;

/// The low bit of every base in a word.
const LOW_BITS: u64 = 0x5555_5555_5555_5555;

/// The score of a hit whose last 64 bases all match, and the penalty for each mismatch. The penalties are for
/// the last 16 bases, the 16 before them, and the 32 before those, which may lie outside the repeat.
const SEED_SCORE: f32 = 19.0;
const NEAR_MISS: f32 = 1.05;
const MIDDLE_MISS: f32 = 0.45;
const FAR_MISS: f32 = 0.2;
const MOST_FAR_MISSES: u32 = 22;
/// A new expert's recent miss rate is estimated from its last 16 bases.
const SEED_MISS_RATE: f32 = 0.2;
const RATE_PER_MISS: f32 = 0.02;

/// A shift must match this many bases, and be at most this long.
const SHIFT_MATCH: u32 = 3;
const SHIFT_REACH: u32 = 12;
/// A shifted expert has this share of its parent's score, plus the recipe's bonus, less a cost per base shifted.
const SHIFT_KEPT: f32 = 0.8;
const SHIFT_COST: f32 = 0.2;
const SHIFT_MISS_RATE: f32 = 0.5;
/// The parent's last misses were caused by the indel. They are replaced by two misses.
const LAST_EIGHT: u32 = 0xff;
const INDEL_MISSES: u32 = 0b10_1000;

/// The number of bases between two rounds of inserting words, when no look-up is needed.
const INSERT_BATCH: usize = 128;

#[derive(Clone)]
pub struct ExpertFinder {
    indexes: Vec<Index>,
    found: Vec<Pointer>,
}

/// Returns the low bit of each base that differs, given the exclusive or of two windows.
#[inline]
fn mismatches(difference: u64) -> u64 {
    (difference | difference >> 1) & LOW_BITS
}

/// Packs the low bits of 32 bases into 32 consecutive bits.
fn gather(low_bits: u64) -> u32 {
    let masks = [0x3333_3333_3333_3333, 0x0f0f_0f0f_0f0f_0f0f, 0x00ff_00ff_00ff_00ff, 0xffff_0000_ffff, !0];
    masks.iter().enumerate().fold(low_bits, |bits, (step, mask)| (bits | bits >> (1 << step)) & mask) as u32
}

impl ExpertFinder {
    pub fn new(recipe: &Recipe, sizes: Sizes) -> Self {
        let indexes = recipe.seeds.iter().map(|seed| Index::new(seed, sizes)).collect();
        Self { indexes, found: Vec::new() }
    }

    /// Call this after every base.
    #[inline(always)]
    pub fn search(&mut self, recipe: &Recipe, experts: &mut Experts, past: &Past) {
        while let Some(expert) = experts.stumbled.pop() {
            Self::try_shifts(recipe, expert, experts, past);
        }
        self.indexes[..recipe.seeds.len()].iter_mut().for_each(|index| index.note(past));
        if past.length & (recipe.batch - 1) == 0 {
            self.try_seeds(recipe, experts, past);
        }
    }

    /// Call this instead of [`ExpertFinder::search`] after a base that is only indexed.
    #[inline]
    pub fn insert(&mut self, past: &Past) {
        self.indexes.iter_mut().for_each(|index| index.note(past));
        if past.length.is_multiple_of(INSERT_BATCH) {
            self.indexes.iter_mut().for_each(|index| index.insert());
        }
    }

    /// Tries the pointers near `expert`'s at which the last few bases match.
    #[inline(always)]
    fn try_shifts(recipe: &Recipe, expert: Expert, experts: &mut Experts, past: &Past) {
        let source = past.before(past.cell(expert.pointer) - SHIFT_REACH as usize);
        let differences = (0..SHIFT_MATCH).fold(0, |differences, back| {
            differences | (source >> (2 * back)) ^ ((past.recent >> (2 * back) & 3) * LOW_BITS)
        });
        let mut matches = !mismatches(differences) & LOW_BITS >> (62 - 4 * SHIFT_REACH);
        while matches != 0 {
            let offset = matches.trailing_zeros() / 2;
            matches &= matches - 1;
            let pointer = Pointer(expert.pointer.0 + offset - SHIFT_REACH);
            let score = expert.score * SHIFT_KEPT + recipe.turnover.shift_bonus
                - SHIFT_COST * offset.abs_diff(SHIFT_REACH) as f32;
            if score > experts.lowest_score(recipe) && past.holds(pointer) && !experts.has(recipe, pointer) {
                let misses = expert.misses & !LAST_EIGHT | INDEL_MISSES;
                experts.admit(recipe, Expert { pointer, misses, score, miss_rate: SHIFT_MISS_RATE }, past);
            }
        }
    }

    /// Scores the places that the seeds propose by their last 64 bases.
    #[inline(always)]
    fn try_seeds(&mut self, recipe: &Recipe, experts: &mut Experts, past: &Past) {
        let indexes = &mut self.indexes[..recipe.seeds.len()];
        indexes.iter().for_each(Index::fetch);
        for (index, seed) in indexes.iter_mut().zip(recipe.seeds) {
            index.look_up(seed, past, &mut self.found);
        }
        // As with the buckets, loading all first lets the cache misses overlap.
        std::hint::black_box(self.found.iter().fold(0, |sum, &pointer| sum ^ past.base(past.cell(pointer))));
        let earlier = past.before(past.next_cell() + WINDOW);
        for pointer in self.found.drain(..) {
            let cell = past.cell(pointer);
            let near = mismatches(past.before(cell) ^ past.recent);
            let far = mismatches(past.before(cell + WINDOW) ^ earlier);
            let latest = (near as u32).count_ones() as f32;
            let score = SEED_SCORE
                - NEAR_MISS * latest
                - MIDDLE_MISS * (near >> 32).count_ones() as f32
                - FAR_MISS * far.count_ones().min(MOST_FAR_MISSES) as f32;
            if score > experts.lowest_score(recipe) + recipe.turnover.seed_margin
                && !experts.has(recipe, pointer)
                && past.holds(pointer)
            {
                let miss_rate = SEED_MISS_RATE + RATE_PER_MISS * latest;
                experts.admit(recipe, Expert { pointer, misses: gather(near), score, miss_rate }, past);
            }
        }
    }
}
