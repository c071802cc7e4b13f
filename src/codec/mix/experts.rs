//! Copy experts (Cao et al. 2007). Each is a pointer into the earlier text, and predicts the base that it
//! points at.
//!
//! Their number is fixed. They are stored four to a [`Group`], so that one vector instruction updates four.
//! An expert stays until a better one takes its slot.

use super::lanes::{Shares, greatest, pick, rough_exp2, splat, totals};
use super::past::{AHEAD, Past, Pointer};
use super::recipe::Recipe;
use crate::coding::width_for;
use wide::bytemuck::cast;
use wide::{f32x4, u32x4};

/// What a mismatch adds to a score. A match adds about 1. A transition costs less, because it is the more
/// common mutation.
const TRANSITION: f32 = -0.47;
const TRANSVERSION: f32 = -1.1;
/// A match is worth more if the frame model did not expect the base anyway.
const SURPRISE: f32 = 1.3;
const USUAL_CHANCE: f32 = 0.27;
/// Matches and mismatches count this much less at the last base of a codon.
const WOBBLE: f32 = 0.56;

/// The decay of each moving average, which is the fraction that it keeps at every base.
const SCORE_KEPT: f32 = 0.972;
const MISS_RATE_KEPT: f32 = 0.8;
const IN_PHASE_KEPT: f32 = 0.896;

/// The binary logarithm of an expert's weight in the vote is a linear function with these coefficients.
const WEIGHT_AT_ZERO: f32 = -2.0;
const WEIGHT_PER_SCORE: f32 = 0.45;
const WEIGHT_PER_MISS_RATE: f32 = 7.0;

/// An expert's trust is the probability that it is right by more than luck. It is a linear function with
/// these coefficients.
const TRUST_AT_ZERO: f32 = 0.5;
const TRUST_PER_SCORE: f32 = 0.023;
const TRUST_PER_MISS_RATE: f32 = 0.66;
const TRUST_PER_IN_PHASE: f32 = 0.4;
const LEAST_TRUST: f32 = 0.001;
const MOST_TRUST: f32 = 0.995;

/// The share of a vote that also goes to the base one transition away.
const SPILL: f32 = 0.02;

/// An expert stumbles when its recent miss rate is above the first value while its score is still high. The
/// score must be above the lowest score by the second value.
const STUMBLE_MISS_RATE: f32 = 0.31;
const STUMBLE_MARGIN: f32 = 0.9;

/// After skipped bases, an expert keeps this fraction of its score, and has at least this recent miss rate.
const RELOADED_KEPT: f32 = 0.8;
const RELOADED_MISS_RATE: f32 = 0.4;

/// The miss rate of a random pointer.
const MISSES_BY_CHANCE: f32 = 0.75;
/// A new expert's miss rate in each phase is estimated from its misses at every third base.
const IN_PHASE_AT_ZERO: f32 = 0.2;
const IN_PHASE_PER_MISS: f32 = 0.12;
const EVERY_THIRD: u32 = 0x2492_4924;

const QUALITY_PER_SCORE: f32 = 0.28;
const ABOVE_ANY_SCORE: f32 = 128.0;

const MOST_GROUPS: usize = 8;

/// The low bits of a rank hold the expert's slot.
const SLOT_BITS: usize = 0xff;

#[derive(Clone, Copy)]
pub struct Expert {
    pub pointer: Pointer,
    /// One bit for each of the last 32 bases, latest lowest. The bit is 1 if the expert was wrong.
    pub misses: u32,
    /// Matches minus mismatches, with older ones counting less.
    pub score: f32,
    /// Its miss rate over the last few bases.
    pub miss_rate: f32,
}

/// Four experts, one in each lane.
#[derive(Clone, Default)]
struct Group {
    pointers: u32x4,
    /// The next bases that each expert predicts, with the first in the highest bits.
    ahead: u32x4,
    misses: u32x4,
    scores: f32x4,
    miss_rate: f32x4,
    /// The miss rates at every third base. The first is for the phase of the next base. Related genes differ
    /// most in the last base of a codon.
    in_phase: [f32x4; 3],
}

/// The experts' predictions, combined in three ways.
pub struct Votes {
    /// In this vote the best experts count far more than the rest. The weight that they are unsure of goes to
    /// the background model.
    pub weighted: Shares,
    /// In `flat` each expert counts by its trust, and in `steep` by the fourth power of its trust.
    pub flat: f32x4,
    pub steep: f32x4,
    /// The expert of the most weight, and the base it expects.
    pub leader: Expert,
    pub expected: u8,
}

impl Votes {
    /// Returns the leader's score, from 0 to 7.
    #[inline(always)]
    pub fn quality(&self) -> usize {
        ((self.leader.score * QUALITY_PER_SCORE) as usize).min(7)
    }

    /// Returns how many experts agree with the leader, on a logarithmic scale from 0 to 7.
    #[inline(always)]
    pub fn support(&self) -> usize {
        let trust = self.flat.as_array()[usize::from(self.expected & 3)];
        width_for((trust * 2.0) as usize + 1) as usize
    }
}

#[derive(Clone)]
pub struct Experts {
    /// The recipe says how many of the groups are in use.
    groups: [Group; MOST_GROUPS],
    /// The slot of the expert with the lowest score.
    weakest: usize,
    /// While no copy is being followed, the experts do not vote and are not updated. That saves most of their
    /// time.
    is_asleep: bool,
    /// Good experts that have just gone wrong several times, as after an insertion or a deletion.
    pub stumbled: Vec<Expert>,
}

/// Puts each lane's slot number in the low bits of `values`, which must be positive. The maximum then also
/// says which slot it came from.
#[inline(always)]
fn ranks(values: f32x4, group: usize) -> f32x4 {
    let slots = u32x4::splat(4 * group as u32) | u32x4::from_array([0, 1, 2, 3]);
    cast(cast::<_, u32x4>(values) & u32x4::splat(!(SLOT_BITS as u32)) | slots)
}

#[inline(always)]
fn top_slot(ranks: f32x4) -> usize {
    greatest(ranks).to_bits() as usize & SLOT_BITS
}

impl Group {
    #[inline(always)]
    fn expert(&self, lane: usize) -> Expert {
        Expert {
            pointer: Pointer(self.pointers.as_array()[lane]),
            misses: self.misses.as_array()[lane],
            score: self.scores.as_array()[lane],
            miss_rate: self.miss_rate.as_array()[lane],
        }
    }

    /// Returns a positive number that is greatest for the lowest score.
    #[inline(always)]
    fn weakness(&self) -> f32x4 {
        splat(ABOVE_ANY_SCORE) - self.scores
    }
}

impl Experts {
    /// Creates experts that point at the last few bases.
    pub fn new(past: &Past) -> Self {
        let group = |index: usize| Group {
            pointers: u32x4::from_array([1, 2, 3, 4].map(|lane| past.back(4 * index + lane).0)),
            miss_rate: splat(MISSES_BY_CHANCE),
            in_phase: [splat(MISSES_BY_CHANCE); 3],
            ..Group::default()
        };
        Self { groups: std::array::from_fn(group), weakest: 0, is_asleep: false, stumbled: Vec::new() }
    }

    #[inline(always)]
    pub fn are_asleep(&self, recipe: &Recipe) -> bool {
        recipe.turnover.sleep.is_some() && self.is_asleep
    }

    #[inline(always)]
    pub fn vote(&self, recipe: &Recipe, background: Shares) -> Votes {
        if self.are_asleep(recipe) {
            let leader = Expert { score: 0.0, misses: u32::MAX, ..self.groups[0].expert(0) };
            return Votes {
                weighted: background,
                flat: f32x4::ZERO,
                steep: f32x4::ZERO,
                leader,
                expected: 0,
            };
        }
        let [mut weighted, mut flat, mut steep] = [[f32x4::ZERO; 4]; 3];
        let mut uncertainty = splat(0.25);
        let mut best = f32x4::ZERO;
        for (index, group) in self.groups[..recipe.experts / 4].iter().enumerate() {
            let Group { scores, miss_rate, in_phase, .. } = *group;
            let weight = rough_exp2(
                scores * splat(WEIGHT_PER_SCORE) - miss_rate * splat(WEIGHT_PER_MISS_RATE)
                    + splat(WEIGHT_AT_ZERO),
            );
            let trust = (scores * splat(TRUST_PER_SCORE) + splat(TRUST_AT_ZERO))
                - (miss_rate * splat(TRUST_PER_MISS_RATE) + in_phase[0] * splat(TRUST_PER_IN_PHASE));
            let trust = trust.fast_max(splat(LEAST_TRUST)).fast_min(splat(MOST_TRUST));
            let vote = weight * trust;
            let squared = trust * trust;
            for base in 0..4 {
                let expects: f32x4 = cast((group.ahead >> 30u32).simd_eq(u32x4::splat(base as u32)));
                weighted[base] += expects & vote;
                flat[base] += expects & trust;
                steep[base] += expects & (squared * squared);
            }
            uncertainty += weight - vote;
            best = best.fast_max(ranks(weight, index));
        }
        let slot = top_slot(best);
        let group = &self.groups[slot / 4 % MOST_GROUPS];
        let weighted = totals(weighted);
        Votes {
            weighted: weighted
                + pick(weighted, [2, 3, 0, 1]) * splat(SPILL)
                + totals([uncertainty; 4]) * background,
            flat: totals(flat),
            steep: totals(steep),
            leader: group.expert(slot % 4),
            expected: (group.ahead.as_array()[slot % 4] >> 30) as u8,
        }
    }

    /// Updates the experts with the base that was just added to `past`. `chance` was its probability without
    /// any copy, and `wobble` is the probability that it was the last base of a codon.
    #[inline(always)]
    pub fn update(&mut self, recipe: &Recipe, past: &Past, chance: f32, wobble: f32) {
        if self.are_asleep(recipe) {
            return;
        }
        let base = u32x4::splat((past.recent as u32) << 30);
        let stake = 1.0 - WOBBLE * wobble;
        let reward = splat((1.0 + SURPRISE * (USUAL_CHANCE - chance)) * stake);
        let transition = splat(TRANSITION * stake);
        let transversion = splat(TRANSVERSION * stake);
        let least =
            splat(self.lowest_score(recipe) + STUMBLE_MARGIN).fast_max(splat(recipe.turnover.stumble_score));
        let mut weakest = f32x4::ZERO;
        let mut stumbled = 0u64;
        for (index, group) in self.groups[..recipe.experts / 4].iter_mut().enumerate() {
            let difference = (group.ahead ^ base) >> 30u32;
            let is = |value: u32| cast::<_, f32x4>(difference.simd_eq(u32x4::splat(value)));
            let gain = is(0) & reward | !is(0) & (is(2) & transition | !is(2) & transversion);
            // A hit counts as a tiny miss. Otherwise the rates would decay to subnormal numbers, which are
            // slow.
            let miss = (!is(0) & splat(1.0)) + splat(1e-6);
            let fade = |share: f32x4, kept: f32| share * splat(kept) + miss * splat(1.0 - kept);
            group.ahead <<= 2u32;
            group.misses = (group.misses << 1u32) + u32x4::splat(1) + cast::<_, u32x4>(is(0));
            group.scores = group.scores * splat(SCORE_KEPT) + gain;
            group.miss_rate = fade(group.miss_rate, MISS_RATE_KEPT);
            group.in_phase = [group.in_phase[1], group.in_phase[2], fade(group.in_phase[0], IN_PHASE_KEPT)];
            weakest = weakest.fast_max(ranks(group.weakness(), index));
            let stumbles =
                !is(0) & group.miss_rate.simd_gt(splat(STUMBLE_MISS_RATE)) & group.scores.simd_gt(least);
            stumbled |= u64::from(stumbles.to_bitmask()) << (4 * index);
        }
        self.weakest = top_slot(weakest);
        while stumbled != 0 {
            let slot = stumbled.trailing_zeros() as usize;
            self.stumbled.push(self.groups[slot / 4 % MOST_GROUPS].expert(slot % 4));
            stumbled &= stumbled - 1;
        }
        if past.length.is_multiple_of(AHEAD) {
            self.look_ahead(recipe, past);
            self.is_asleep = recipe.turnover.sleep.is_some_and(|sleep| {
                !self.groups[..recipe.experts / 4]
                    .iter()
                    .any(|group| group.scores.simd_gt(splat(sleep.below)).any())
            });
        }
    }

    #[inline(always)]
    fn look_ahead(&mut self, recipe: &Recipe, past: &Past) {
        for group in &mut self.groups[..recipe.experts / 4] {
            for (ahead, &pointer) in group.ahead.as_mut_array().iter_mut().zip(group.pointers.as_array()) {
                *ahead = past.ahead(Pointer(pointer));
            }
        }
    }

    /// Restarts the experts after skipped bases. They keep their pointers, but lose some of their score.
    pub fn reload(&mut self, recipe: &Recipe, past: &Past) {
        self.is_asleep = false;
        for group in &mut self.groups[..recipe.experts / 4] {
            group.scores *= splat(RELOADED_KEPT);
            group.miss_rate = group.miss_rate.fast_max(splat(RELOADED_MISS_RATE));
        }
        self.look_ahead(recipe, past);
    }

    /// Returns the score that a new expert has to beat.
    #[inline(always)]
    pub fn lowest_score(&self, recipe: &Recipe) -> f32 {
        if let Some(sleep) = recipe.turnover.sleep.filter(|_| self.is_asleep) {
            return sleep.until;
        }
        self.groups[self.weakest / 4 % MOST_GROUPS].scores.as_array()[self.weakest % 4]
    }

    /// Returns whether the experts are awake and one of them follows `pointer`.
    #[inline(always)]
    pub fn has(&self, recipe: &Recipe, pointer: Pointer) -> bool {
        let pointer = u32x4::splat(pointer.0);
        !self.are_asleep(recipe)
            && self.groups[..recipe.experts / 4]
                .iter()
                .fold(u32x4::ZERO, |found, group| found | group.pointers.simd_eq(pointer))
                .any()
    }

    /// Replaces the expert with the lowest score by `newcomer`.
    #[inline(always)]
    pub fn admit(&mut self, recipe: &Recipe, newcomer: Expert, past: &Past) {
        if self.are_asleep(recipe) {
            self.reload(recipe, past);
        }
        let group = &mut self.groups[self.weakest / 4 % MOST_GROUPS];
        let lane = self.weakest % 4;
        group.pointers.as_mut_array()[lane] = newcomer.pointer.0;
        group.ahead.as_mut_array()[lane] = past.ahead(newcomer.pointer);
        group.misses.as_mut_array()[lane] = newcomer.misses;
        group.scores.as_mut_array()[lane] = newcomer.score;
        group.miss_rate.as_mut_array()[lane] = newcomer.miss_rate;
        for (phase, shares) in group.in_phase.iter_mut().enumerate() {
            let misses = (newcomer.misses & EVERY_THIRD >> phase).count_ones();
            shares.as_mut_array()[lane] = IN_PHASE_AT_ZERO + IN_PHASE_PER_MISS * misses as f32;
        }
        let weakest =
            |most: f32x4, (index, group): (usize, &Group)| most.fast_max(ranks(group.weakness(), index));
        self.weakest =
            top_slot(self.groups[..recipe.experts / 4].iter().enumerate().fold(f32x4::ZERO, weakest));
    }
}
