//! The model that the encoder and the decoder share: it predicts a base, and then learns it.

use super::counts::Counts;
use super::experts::{Expert, Experts};
use super::frames::Frames;
use super::lanes::{Decisions, ONE_HOT, Shares, bounded, each, shares, splat, squash, stretch};
use super::mixer::{Block, Mixer};
use super::past::{Past, Pointer};
use super::proteins::Proteins;
use super::recipe::Recipe;
use super::records::Records;
use super::scouts::Scouts;
use super::script;
use crate::search::mosaic::Diagonal;

/// The mixer's first weights for each block of inputs: the frame and the three votes; the local
/// counts; the leader's records and a constant; the counts by order; the proteins.
const CORE_WEIGHTS: [f32; 4] = [0.7, 0.4, 0.35, 0.3];
const LOCAL_WEIGHTS: [f32; 4] = [0.1; 4];
const RECORD_WEIGHTS: [f32; 4] = [0.1, 0.1, 0.1, 0.0];
const ORDER_WEIGHTS: [f32; 4] = [0.1; 4];
const PROTEIN_WEIGHTS: [f32; 4] = [0.4, 0.0, 0.0, 0.0];

/// What each table of local counts keeps when it learns a base.
const LOCAL_KEPT: [f32; 4] = [0.958, 0.979, 0.98, 0.9];

/// Added to every base's flat and steep vote, so that one expert is not a landslide.
const FLAT_FLOOR: f32 = 0.39;
const STEEP_FLOOR: f32 = 0.05;

/// The last bases of a stated copy, over which the frame model finds the frame again.
const RUN_UP: usize = 96;
/// How the expert starts that carries on from a stated copy.
const LEFT_OFF_SCORE: f32 = 16.0;
const LEFT_OFF_LATELY: f32 = 0.1;
/// The share of its chance that a base keeps when it has been all but ruled out.
const RULED_OUT_KEPT: f32 = 1.0 / 1024.0;

#[cold]
fn without(prediction: Decisions, base: u8) -> Decisions {
    let kept = splat(1.0) - ONE_HOT[usize::from(base)] * splat(1.0 - RULED_OUT_KEPT);
    squash(bounded(stretch(shares(prediction) * kept)))
}

/// The copy expert that led at the last prediction.
#[derive(Clone, Copy)]
pub struct Leader {
    pub pointer: Pointer,
    pub expected: u8,
    /// From 0 to 7.
    pub quality: usize,
}

/// Binary logarithms of numbers of bases.
#[derive(Clone, Copy, PartialEq)]
pub struct Sizes {
    /// The past has room for so many.
    pub text: u32,
    /// The tables are made for so many: those that no stated copy covers.
    pub tables: u32,
}

#[derive(Clone)]
pub struct Model {
    pub sizes: Sizes,
    pub past: Past,
    pub frames: Frames,
    pub leader: Leader,
    experts: Experts,
    scouts: Scouts,
    /// The make-up of the last few dozen bases: as a whole, after each base, at each place modulo
    /// three, and there after each pair.
    local: Option<[Counts; 4]>,
    records: Option<Records>,
    orders: Option<[Counts; 4]>,
    pub proteins: Option<Proteins>,
    mixer: Mixer,
    /// The base that would have made the last stated copy longer.
    ruled_out: Option<u8>,
}

impl Model {
    pub fn new(recipe: &Recipe, sizes: Sizes) -> Self {
        let proteins = recipe.translating.map(|translating| Proteins::new(&translating, sizes));
        Self::knowing(recipe, sizes, Past::new(sizes.text), Scouts::new(recipe, sizes), proteins)
    }

    /// A model that can copy from the same past, and has learned nothing from it.
    pub fn forgetting(self, recipe: &Recipe) -> Self {
        let proteins =
            self.proteins.zip(recipe.translating).map(|(own, translating)| own.forgetting(&translating));
        let mut model = Self::knowing(recipe, self.sizes, self.past, self.scouts, proteins);
        model.experts.reload(&model.past);
        model
    }

    fn knowing(
        recipe: &Recipe,
        sizes: Sizes,
        past: Past,
        scouts: Scouts,
        proteins: Option<Proteins>,
    ) -> Self {
        let size = sizes.tables;
        let mut weights = vec![CORE_WEIGHTS];
        weights.extend(recipe.local.then_some(LOCAL_WEIGHTS));
        weights.extend(recipe.records.then_some(RECORD_WEIGHTS));
        weights.extend(recipe.orders.map(|_| ORDER_WEIGHTS));
        weights.extend(recipe.translating.map(|_| PROTEIN_WEIGHTS));
        Self {
            frames: Frames::new(recipe, size),
            leader: Leader { pointer: past.back(1), expected: 0, quality: 0 },
            experts: Experts::new(recipe.experts, &past),
            local: recipe.local.then(|| [0, 2, 2, 6].map(Counts::new)),
            records: recipe.records.then(Records::new),
            orders: recipe.orders.map(|orders| orders.map(|order| Counts::new(2 * order.min(size / 2 - 1)))),
            mixer: Mixer::new(&weights, recipe.gates + usize::from(proteins.is_some())),
            ruled_out: None,
            sizes,
            scouts,
            proteins,
            past,
        }
    }

    /// Takes in `bases` as a source of copies. Only the frame model learns them, and only `with_frames`.
    pub fn skim(&mut self, bases: &[u8], with_frames: bool) {
        self.frames.lose_track();
        for &base in bases {
            if with_frames {
                self.follow_frame(base);
            } else {
                self.past.push(base);
            }
            self.scouts.file(&self.past);
        }
    }

    #[inline]
    fn follow_frame(&mut self, base: u8) {
        self.frames.predict(&self.past);
        self.past.push(base);
        self.frames.learn(&self.past);
    }

    /// Passes over those of `bases` that the model has not seen. If they end with a stated copy,
    /// `left_off` is its diagonal.
    pub fn catch_up(&mut self, bases: &[u8], left_off: Option<Diagonal>) {
        let unseen = &bases[self.past.length..];
        if unseen.is_empty() {
            return;
        }
        if let Some(proteins) = &mut self.proteins {
            proteins.lose_track();
        }
        let run_up = if left_off.is_some() { RUN_UP } else { 0 };
        let (passed, followed) = unseen.split_at(unseen.len().saturating_sub(run_up));
        if !passed.is_empty() {
            passed.iter().for_each(|&base| self.past.push(base));
            self.frames.lose_track();
        }
        followed.iter().for_each(|&base| self.follow_frame(base));
        self.resume(bases, left_off);
    }

    /// Readies the experts after `bases` went by without them, and gives them the copy that `left_off`.
    pub fn resume(&mut self, bases: &[u8], left_off: Option<Diagonal>) {
        self.experts.reload(&self.past);
        let Some(diagonal) = left_off else { return };
        let Some(expected) = script::expected(diagonal, bases, bases.len()) else { return };
        let pointer = self.past.pointer(diagonal.source(bases.len()), diagonal.reverse);
        if !self.experts.has(pointer) {
            self.experts.admit(
                Expert { pointer, misses: 0, score: LEFT_OFF_SCORE, lately: LEFT_OFF_LATELY },
                &self.past,
            );
        }
        self.ruled_out = Some(expected);
    }

    pub fn predict(&mut self) -> Decisions {
        let recent = self.past.recent as usize;
        let background = self.frames.predict(&self.past);
        let (state, belief) = self.frames.likeliest();
        let votes = self.experts.vote(background);
        let quality = votes.quality();
        self.leader = Leader { pointer: votes.leader.pointer, expected: votes.expected, quality };

        // An input that knows what the frame model knows says only what it adds to that.
        let anchor = stretch(background);
        let added = |shares: Shares| stretch(shares) - anchor;
        let (flat, steep) = (votes.flat + splat(FLAT_FLOOR), votes.steep + splat(STEEP_FLOOR));
        let mut blocks = self.mixer.inputs.iter_mut();
        let mut give = |inputs: Block| blocks.next().map(|block| *block = inputs);
        give([anchor, added(votes.weighted), stretch(flat), stretch(steep)]);
        if let Some(local) = &mut self.local {
            let phase = self.past.length % 3;
            let contexts = [0, recent, phase, phase << 4 | recent & 15];
            give(each(|index| stretch(local[index].predict(contexts[index]))));
        }
        if let Some(records) = &mut self.records {
            let [neighbours, misses, codon] = records.predict(&votes, state, &self.past);
            give([added(neighbours), added(misses), added(codon), splat(0.66)]);
        }
        if let Some(orders) = &mut self.orders {
            give(each(|index| added(orders[index].predict(recent))));
        }
        let mut kinship = None;
        if let Some(proteins) = &self.proteins {
            give(match proteins.predict(&self.past, &self.frames, background) {
                Some([all, composition, mean]) => [added(all), added(composition), added(mean), splat(0.0)],
                None => Block::default(),
            });
            kinship = Some(proteins.quality());
        }

        let expected = usize::from(votes.expected);
        let contexts = [
            kinship.unwrap_or(0) << 3 | quality,
            quality << 3 | votes.support(),
            (quality / 2) << 4 | state << 1 | usize::from(belief > 0.8),
            (quality / 2) << 4 | expected << 2 | recent & 3,
            quality << 3 | votes.leader.misses as usize & 7,
        ];
        let mixed = self.mixer.mix(&contexts[usize::from(kinship.is_none())..]);
        match self.ruled_out {
            None => mixed,
            Some(base) => without(mixed, base),
        }
    }

    pub fn learn(&mut self, base: u8) {
        if self.ruled_out.take().is_none() {
            self.mixer.learn(base);
        }
        self.past.push(base);
        let chance = self.frames.shares.as_array()[usize::from(base & 3)];
        self.experts.judge(&self.past, chance, self.frames.wobble());
        self.frames.learn(&self.past);
        if let Some(proteins) = &mut self.proteins {
            proteins.learn(&self.past, &self.frames);
        }
        if let Some(local) = &mut self.local {
            each(|index| local[index].learn_fading(base, LOCAL_KEPT[index]));
        }
        if let Some(records) = &mut self.records {
            records.learn(base);
        }
        for counts in self.orders.iter_mut().flatten() {
            counts.learn(base);
            counts.learn_other_strand(&self.past);
        }
        self.scouts.search(&mut self.experts, &self.past);
    }
}
