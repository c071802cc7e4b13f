//! Copy experts: pointers into the past, each of which expects the base that it points at.
//!
//! There is a fixed number of them, kept four to a [`Group`] so that four are judged at once. Each
//! stays until a better one wants its seat.

use super::lanes::{Shares, greatest, pick, rough_exp2, splat, totals};
use super::past::{AHEAD, Past, Pointer};
use super::recipe::Recipe;
use crate::coding::width_for;
use wide::bytemuck::cast;
use wide::{f32x4, u32x4};

/// What a miss adds to a score, where a match adds about 1. A transition is the commoner mutation.
const TRANSITION: f32 = -0.47;
const TRANSVERSION: f32 = -1.1;
/// How much more a match is worth for a base that was not expected anyway.
const SURPRISE: f32 = 1.3;
const USUAL_CHANCE: f32 = 0.27;
/// How much less is at stake on the last base of a codon.
const WOBBLE: f32 = 0.56;

/// What each running figure keeps of itself when it takes in a base.
const SCORE_KEPT: f32 = 0.972;
const LATELY_KEPT: f32 = 0.8;
const IN_PHASE_KEPT: f32 = 0.896;

/// The binary logarithm of an expert's weight in the vote is a sum of these.
const WEIGHT_AT_ZERO: f32 = -2.0;
const WEIGHT_PER_SCORE: f32 = 0.45;
const WEIGHT_PER_LATELY: f32 = 7.0;

/// So is its trust: the chance that it is right by more than luck.
const TRUST_AT_ZERO: f32 = 0.5;
const TRUST_PER_SCORE: f32 = 0.023;
const TRUST_PER_LATELY: f32 = 0.66;
const TRUST_PER_IN_PHASE: f32 = 0.4;
const LEAST_TRUST: f32 = 0.001;
const MOST_TRUST: f32 = 0.995;

/// The share of a vote that also goes to the base one transition away.
const SPILL: f32 = 0.02;

/// An expert stumbles when it misses this often lately, though its score is still high, and this far
/// above the lowest.
const STUMBLE_LATELY: f32 = 0.31;
const STUMBLE_MARGIN: f32 = 0.9;

/// What an expert keeps of its score over bases that it did not judge, and its least share of misses then.
const RELOADED_KEPT: f32 = 0.8;
const RELOADED_LATELY: f32 = 0.4;

/// The share of misses of a pointer to anywhere.
const MISSES_BY_CHANCE: f32 = 0.75;
/// A newcomer's share of misses in a phase is a guess from its misses at every third base.
const IN_PHASE_AT_ZERO: f32 = 0.2;
const IN_PHASE_PER_MISS: f32 = 0.12;
const EVERY_THIRD: u32 = 0x2492_4924;

const QUALITY_PER_SCORE: f32 = 0.28;
const ABOVE_ANY_SCORE: f32 = 128.0;

const MOST_GROUPS: usize = 8;

/// The low bits of a rank, which say whose it is.
const SEAT_BITS: usize = 0xff;

#[derive(Clone, Copy)]
pub struct Expert {
    pub pointer: Pointer,
    /// A bit for each of the last 32 bases, the latest lowest: 1 if it was wrong.
    pub misses: u32,
    /// Matches less mismatches, the older ones fading.
    pub score: f32,
    /// Its share of misses among the last few bases.
    pub lately: f32,
}

/// Four experts, one in each lane.
#[derive(Clone, Default)]
struct Group {
    pointers: u32x4,
    /// The coming bases, the next one highest.
    ahead: u32x4,
    misses: u32x4,
    scores: f32x4,
    lately: f32x4,
    /// Shares of misses at every third base: those in step with the coming base, then the next two.
    /// Related genes differ most in the last base of a codon.
    in_phase: [f32x4; 3],
}

/// What the experts expect, counted three ways.
pub struct Votes {
    /// The best experts count for far more than the rest, and what they doubt goes to the background.
    pub weighted: Shares,
    /// Each counts by its trust, and by the fourth power of that.
    pub flat: f32x4,
    pub steep: f32x4,
    /// The expert of the most weight, and the base it expects.
    pub leader: Expert,
    pub expected: u8,
}

impl Votes {
    /// The leader's score, from 0 to 7.
    #[inline(always)]
    pub fn quality(&self) -> usize {
        ((self.leader.score * QUALITY_PER_SCORE) as usize).min(7)
    }

    /// How many experts agree with the leader, on a logarithmic scale from 0 to 7.
    #[inline(always)]
    pub fn support(&self) -> usize {
        let trust = self.flat.as_array()[usize::from(self.expected & 3)];
        width_for((trust * 2.0) as usize + 1) as usize
    }
}

#[derive(Clone)]
pub struct Experts {
    /// Only as many are in use as the recipe has.
    groups: [Group; MOST_GROUPS],
    /// The seat of the lowest score.
    weakest: usize,
    /// With no copy in sight they neither vote nor are judged, which saves most of their time.
    is_asleep: bool,
    /// Good experts that have just gone wrong several times, as after an insertion or a deletion.
    pub stumbled: Vec<Expert>,
}

/// Orders lanes as `values` do, which are above 0, and tells their seats.
#[inline(always)]
fn ranks(values: f32x4, group: usize) -> f32x4 {
    let seats = u32x4::splat(4 * group as u32) | u32x4::from_array([0, 1, 2, 3]);
    cast(cast::<_, u32x4>(values) & u32x4::splat(!(SEAT_BITS as u32)) | seats)
}

#[inline(always)]
fn top_seat(ranks: f32x4) -> usize {
    greatest(ranks).to_bits() as usize & SEAT_BITS
}

impl Group {
    #[inline(always)]
    fn expert(&self, lane: usize) -> Expert {
        Expert {
            pointer: Pointer(self.pointers.as_array()[lane]),
            misses: self.misses.as_array()[lane],
            score: self.scores.as_array()[lane],
            lately: self.lately.as_array()[lane],
        }
    }

    /// Above 0, and greatest for the lowest score.
    #[inline(always)]
    fn weakness(&self) -> f32x4 {
        splat(ABOVE_ANY_SCORE) - self.scores
    }
}

impl Experts {
    /// They start out as copies of the last few bases.
    pub fn new(past: &Past) -> Self {
        let group = |index: usize| Group {
            pointers: u32x4::from_array([1, 2, 3, 4].map(|lane| past.back(4 * index + lane).0)),
            lately: splat(MISSES_BY_CHANCE),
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
        let (mut doubt, mut best) = (splat(0.25), f32x4::ZERO);
        for (index, group) in self.groups[..recipe.experts / 4].iter().enumerate() {
            let Group { scores, lately, in_phase, .. } = *group;
            let weight = rough_exp2(
                scores * splat(WEIGHT_PER_SCORE) - lately * splat(WEIGHT_PER_LATELY) + splat(WEIGHT_AT_ZERO),
            );
            let trust = (scores * splat(TRUST_PER_SCORE) + splat(TRUST_AT_ZERO))
                - (lately * splat(TRUST_PER_LATELY) + in_phase[0] * splat(TRUST_PER_IN_PHASE));
            let trust = trust.fast_max(splat(LEAST_TRUST)).fast_min(splat(MOST_TRUST));
            let (vote, squared) = (weight * trust, trust * trust);
            for base in 0..4 {
                let expects: f32x4 = cast((group.ahead >> 30u32).simd_eq(u32x4::splat(base as u32)));
                weighted[base] += expects & vote;
                flat[base] += expects & trust;
                steep[base] += expects & (squared * squared);
            }
            doubt += weight - vote;
            best = best.fast_max(ranks(weight, index));
        }
        let seat = top_seat(best);
        let group = &self.groups[seat / 4 % MOST_GROUPS];
        let weighted = totals(weighted);
        Votes {
            weighted: weighted
                + pick(weighted, [2, 3, 0, 1]) * splat(SPILL)
                + totals([doubt; 4]) * background,
            flat: totals(flat),
            steep: totals(steep),
            leader: group.expert(seat % 4),
            expected: (group.ahead.as_array()[seat % 4] >> 30) as u8,
        }
    }

    /// Moves on by the base that `past` has just been given, whose probability without any copy
    /// was `chance`, and which was the last of a codon with probability `wobble`.
    #[inline(always)]
    pub fn judge(&mut self, recipe: &Recipe, past: &Past, chance: f32, wobble: f32) {
        if self.are_asleep(recipe) {
            return;
        }
        let base = u32x4::splat((past.recent as u32) << 30);
        let stake = 1.0 - WOBBLE * wobble;
        let reward = splat((1.0 + SURPRISE * (USUAL_CHANCE - chance)) * stake);
        let (transition, transversion) = (splat(TRANSITION * stake), splat(TRANSVERSION * stake));
        let least =
            splat(self.lowest_score(recipe) + STUMBLE_MARGIN).fast_max(splat(recipe.turnover.stumble_score));
        let (mut weakest, mut stumbled) = (f32x4::ZERO, 0u64);
        for (index, group) in self.groups[..recipe.experts / 4].iter_mut().enumerate() {
            let difference = (group.ahead ^ base) >> 30u32;
            let is = |value: u32| cast::<_, f32x4>(difference.simd_eq(u32x4::splat(value)));
            let gain = is(0) & reward | !is(0) & (is(2) & transition | !is(2) & transversion);
            // A hit counts as a tiny miss, or the shares would fade to slow, subnormal numbers.
            let miss = (!is(0) & splat(1.0)) + splat(1e-6);
            let fade = |share: f32x4, kept: f32| share * splat(kept) + miss * splat(1.0 - kept);
            group.ahead <<= 2u32;
            group.misses = (group.misses << 1u32) + u32x4::splat(1) + cast::<_, u32x4>(is(0));
            group.scores = group.scores * splat(SCORE_KEPT) + gain;
            group.lately = fade(group.lately, LATELY_KEPT);
            group.in_phase = [group.in_phase[1], group.in_phase[2], fade(group.in_phase[0], IN_PHASE_KEPT)];
            weakest = weakest.fast_max(ranks(group.weakness(), index));
            let stumbles = !is(0) & group.lately.simd_gt(splat(STUMBLE_LATELY)) & group.scores.simd_gt(least);
            stumbled |= u64::from(stumbles.to_bitmask()) << (4 * index);
        }
        self.weakest = top_seat(weakest);
        while stumbled != 0 {
            let seat = stumbled.trailing_zeros() as usize;
            self.stumbled.push(self.groups[seat / 4 % MOST_GROUPS].expert(seat % 4));
            stumbled &= stumbled - 1;
        }
        if past.length.is_multiple_of(AHEAD) {
            self.look_ahead(recipe, past);
            self.is_asleep = recipe.turnover.sleep.is_some_and(|sleep| {
                !self.groups[..recipe.experts / 4]
                    .iter()
                    .any(|own| own.scores.simd_gt(splat(sleep.below)).any())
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

    /// After bases that they did not judge, the experts keep their pointers and must prove themselves again.
    pub fn reload(&mut self, recipe: &Recipe, past: &Past) {
        self.is_asleep = false;
        for group in &mut self.groups[..recipe.experts / 4] {
            group.scores *= splat(RELOADED_KEPT);
            group.lately = group.lately.fast_max(splat(RELOADED_LATELY));
        }
        self.look_ahead(recipe, past);
    }

    /// What a newcomer has to beat.
    #[inline(always)]
    pub fn lowest_score(&self, recipe: &Recipe) -> f32 {
        if let Some(sleep) = recipe.turnover.sleep.filter(|_| self.is_asleep) {
            return sleep.until;
        }
        self.groups[self.weakest / 4 % MOST_GROUPS].scores.as_array()[self.weakest % 4]
    }

    /// Whether one that is awake follows `pointer`.
    #[inline(always)]
    pub fn has(&self, recipe: &Recipe, pointer: Pointer) -> bool {
        let pointer = u32x4::splat(pointer.0);
        !self.are_asleep(recipe)
            && self.groups[..recipe.experts / 4]
                .iter()
                .fold(u32x4::ZERO, |found, group| found | group.pointers.simd_eq(pointer))
                .any()
    }

    /// Gives `newcomer` the seat of the lowest score.
    #[inline(always)]
    pub fn admit(&mut self, recipe: &Recipe, newcomer: Expert, past: &Past) {
        if self.are_asleep(recipe) {
            self.reload(recipe, past);
        }
        let (group, lane) = (&mut self.groups[self.weakest / 4 % MOST_GROUPS], self.weakest % 4);
        group.pointers.as_mut_array()[lane] = newcomer.pointer.0;
        group.ahead.as_mut_array()[lane] = past.ahead(newcomer.pointer);
        group.misses.as_mut_array()[lane] = newcomer.misses;
        group.scores.as_mut_array()[lane] = newcomer.score;
        group.lately.as_mut_array()[lane] = newcomer.lately;
        for (phase, shares) in group.in_phase.iter_mut().enumerate() {
            let misses = (newcomer.misses & EVERY_THIRD >> phase).count_ones();
            shares.as_mut_array()[lane] = IN_PHASE_AT_ZERO + IN_PHASE_PER_MISS * misses as f32;
        }
        let weakest =
            |most: f32x4, (index, group): (usize, &Group)| most.fast_max(ranks(group.weakness(), index));
        self.weakest =
            top_seat(self.groups[..recipe.experts / 4].iter().enumerate().fold(f32x4::ZERO, weakest));
    }
}
