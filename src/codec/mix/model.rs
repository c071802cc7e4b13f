//! The model that the encoder and the decoder share: it predicts a base, and then learns it.

use super::counts::{FewCounts, OrderCounts};
use super::experts::{Expert, Experts};
use super::frames::Frames;
use super::lanes::{
    Block, Decisions, ONE_HOT, bounded, decisions, each, pick, shares, splat, squash, stretch, stretch_all,
};
use super::leaning::Leaning;
use super::mixer::Mixer;
use super::past::{Past, Pointer};
use super::proteins::Proteins;
use super::recipe::RECIPES;
use super::records::Records;
use super::scouts::Scouts;
use super::script;
use super::sizes::Sizes;
use crate::search::mosaic::Diagonal;
use wide::f32x4;

/// The mixer's first weights for each block of inputs: the frame and the three votes; the local
/// counts; the leader's records and a constant; the counts by order; the proteins.
const CORE_WEIGHTS: [f32; 4] = [0.7, 0.4, 0.35, 0.3];
const LOCAL_WEIGHTS: [f32; 4] = [0.1; 4];
const RECORD_WEIGHTS: [f32; 4] = [0.1, 0.1, 0.1, 0.0];
const ORDER_WEIGHTS: [f32; 4] = [0.1; 4];
const PROTEIN_WEIGHTS: [f32; 4] = [0.4, 0.0, 0.0, 0.0];

/// The input that is always the same.
const BIAS: f32 = 0.66;
/// The belief in a state of the frame from which it counts as sure.
const SURE_BELIEF: f32 = 0.8;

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

/// Calls the `step` that is compiled for the model's own row. That unrolls its loops, and leaves out
/// what the recipe lacks.
macro_rules! for_own_row {
    ($model:ident.$step:ident($($argument:ident)?)) => {
        match $model.row {
            0 => $model.$step::<0>($($argument)?),
            1 => $model.$step::<1>($($argument)?),
            2 => $model.$step::<2>($($argument)?),
            3 => $model.$step::<3>($($argument)?),
            4 => $model.$step::<4>($($argument)?),
            5 => $model.$step::<5>($($argument)?),
            _ => $model.$step::<6>($($argument)?),
        }
    };
}
const _: () = assert!(RECIPES.len() == 7, "for_own_row needs an arm for each row");

#[derive(Clone)]
pub struct Model {
    /// Its row of [`RECIPES`].
    pub row: usize,
    pub sizes: Sizes,
    pub past: Past,
    pub frames: Frames,
    pub leader: Option<Leader>,
    experts: Experts,
    scouts: Scouts,
    /// The make-up of the last few dozen bases: as a whole, after each base, at each place modulo
    /// three, and there after each pair.
    local: [FewCounts<64>; 4],
    records: Option<Records>,
    orders: Option<[OrderCounts; 4]>,
    pub proteins: Option<Proteins>,
    leaning: Leaning,
    mixer: Mixer,
    /// The base that would have made the last stated copy longer.
    ruled_out: Option<u8>,
}

impl Model {
    pub fn new(row: usize, sizes: Sizes) -> Self {
        let recipe = &RECIPES[row];
        let proteins = recipe.translating.map(|translating| Proteins::new(&translating, sizes));
        Self::knowing(row, sizes, Past::new(sizes.text), Scouts::new(recipe, sizes), proteins)
    }

    /// A model that can copy from the same past, and has learned nothing from it.
    pub fn forgetting(self) -> Self {
        let proteins = self
            .proteins
            .zip(RECIPES[self.row].translating)
            .map(|(own, translating)| own.forgetting(&translating));
        let mut model = Self::knowing(self.row, self.sizes, self.past, self.scouts, proteins);
        model.experts.reload(&RECIPES[model.row], &model.past);
        model
    }

    fn knowing(row: usize, sizes: Sizes, past: Past, scouts: Scouts, proteins: Option<Proteins>) -> Self {
        let (recipe, size) = (&RECIPES[row], sizes.tables);
        let mut weights = vec![CORE_WEIGHTS];
        weights.extend(recipe.local.then_some(LOCAL_WEIGHTS));
        weights.extend(recipe.records.then_some(RECORD_WEIGHTS));
        weights.extend(recipe.orders.map(|_| ORDER_WEIGHTS));
        weights.extend(recipe.translating.map(|_| PROTEIN_WEIGHTS));
        Self {
            frames: Frames::new(recipe, size),
            leader: None,
            experts: Experts::new(&past),
            local: Default::default(),
            records: recipe.records.then(Records::default),
            orders: recipe
                .orders
                .map(|orders| orders.map(|order| OrderCounts::of_order(order.min(size / 2 - 1)))),
            mixer: Mixer::new(&weights, recipe.all_gates()),
            leaning: Leaning::new(),
            ruled_out: None,
            row,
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
        self.frames.follow(&RECIPES[self.row], &mut self.past, base);
    }

    /// Passes over those of `bases` that the model has not seen. If they end with a stated copy,
    /// `left_off` is its diagonal.
    pub fn catch_up(&mut self, bases: &[u8], left_off: Option<Diagonal>) {
        let unseen = &bases[self.sizes.hidden + self.past.length..];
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
        let recipe = &RECIPES[self.row];
        self.experts.reload(recipe, &self.past);
        let Some(diagonal) = left_off else { return };
        let Some(expected) = script::expected(diagonal, bases, bases.len()) else { return };
        let pointer = self.past.pointer(diagonal.source(bases.len()), diagonal.reverse);
        if !self.experts.has(recipe, pointer) {
            self.experts.admit(
                recipe,
                Expert { pointer, misses: 0, score: LEFT_OFF_SCORE, lately: LEFT_OFF_LATELY },
                &self.past,
            );
        }
        self.ruled_out = Some(expected);
    }

    #[inline]
    pub fn predict(&mut self) -> Decisions {
        for_own_row!(self.predict_by())
    }

    #[inline]
    pub fn learn(&mut self, base: u8) {
        for_own_row!(self.learn_by(base))
    }

    #[inline(never)]
    fn predict_by<const ROW: usize>(&mut self) -> Decisions {
        let (recipe, recent) = (const { &RECIPES[ROW] }, self.past.recent as usize);
        let mut background = self.frames.predict(recipe, &self.past);
        let is_asleep = self.experts.are_asleep(recipe);
        if recipe.leaning {
            background = self.leaning.correct(background);
            if is_asleep {
                self.leader = None;
                return decisions(background);
            }
        }
        let (state, belief) = self.frames.likeliest();
        let votes = self.experts.vote(recipe, background);
        let quality = votes.quality();
        self.leader = (!is_asleep).then_some(Leader {
            pointer: votes.leader.pointer,
            expected: votes.expected,
            quality,
        });

        let (flat, steep) = (votes.flat + splat(FLAT_FLOOR), votes.steep + splat(STEEP_FLOOR));
        let core = stretch_all([background, votes.weighted, flat, steep]);
        // An input that knows what the frame model knows, and so is 1 in `knows`, says only what it adds to that.
        let added = |block: Block, knows: [f32; 4]| {
            let added = |own: usize| block[own] - pick(core[own], [0; 4]) * f32x4::from_array(knows);
            [added(0), added(1), added(2)]
        };
        let mut blocks = self.mixer.inputs.iter_mut();
        let mut give = |inputs: Block| blocks.next().map(|block| *block = inputs);
        give(added(core, [0.0, 1.0, 0.0, 0.0]));
        if recipe.local {
            let phase = self.past.length % 3;
            let contexts = [0, recent & 3, phase, phase << 4 | recent & 15];
            give(stretch_all(each(|index| self.local[index].predict(contexts[index]))));
        }
        if let Some(records) = self.records.as_mut().filter(|_| recipe.records) {
            let [neighbours, misses, codon] = records.predict(&votes, state, &self.past);
            let [g, t, pyrimidine] =
                added(stretch_all([neighbours, misses, codon, splat(1.0)]), [1.0, 1.0, 1.0, 0.0]);
            let bias = f32x4::from_array([0.0, 0.0, 0.0, BIAS]);
            give([g + bias, t + bias, pyrimidine + bias]);
        }
        if let Some(orders) = self.orders.as_mut().filter(|_| recipe.orders.is_some()) {
            give(added(stretch_all(each(|index| orders[index].predict(recent))), [1.0; 4]));
        }
        let mut kinship = 0;
        if let Some(proteins) = self.proteins.as_ref().filter(|_| recipe.translating.is_some()) {
            give(match proteins.predict(&self.past, &self.frames, background) {
                Some([all, composition, mean]) => {
                    added(stretch_all([all, composition, mean, background]), [1.0; 4])
                }
                None => Block::default(),
            });
            kinship = proteins.quality();
        }

        let expected = usize::from(votes.expected);
        let contexts = [
            kinship << 3 | quality,
            quality << 3 | votes.support(),
            (quality / 2) << 4 | state << 1 | usize::from(belief > SURE_BELIEF),
            (quality / 2) << 4 | expected << 2 | recent & 3,
            quality << 3 | votes.leader.misses as usize & 7,
        ];
        let mixed = self.mixer.mix(recipe, &contexts[usize::from(recipe.translating.is_none())..]);
        match self.ruled_out {
            None => mixed,
            Some(base) => without(mixed, base),
        }
    }

    #[inline(never)]
    fn learn_by<const ROW: usize>(&mut self, base: u8) {
        let recipe = const { &RECIPES[ROW] };
        let has_mixed = !(recipe.leaning && self.experts.are_asleep(recipe));
        if recipe.leaning {
            self.leaning.learn(base);
        }
        self.past.push(base);
        let chance = self.frames.shares.as_array()[usize::from(base & 3)];
        self.experts.judge(recipe, &self.past, chance, self.frames.wobble());
        self.frames.learn(recipe, &self.past);
        if let Some(proteins) = self.proteins.as_mut().filter(|_| recipe.translating.is_some()) {
            proteins.learn(&self.past, &self.frames);
        }
        if recipe.local {
            each(|index| self.local[index].learn_fading(base, LOCAL_KEPT[index]));
        }
        if let Some(records) = self.records.as_mut().filter(|_| recipe.records) {
            records.learn(base);
        }
        for counts in self.orders.iter_mut().filter(|_| recipe.orders.is_some()).flatten() {
            counts.learn(base);
            counts.learn_other_strand(&self.past);
        }
        // This comes late, so that the processor has other work while it waits for the prediction.
        if self.ruled_out.take().is_none() && has_mixed {
            self.mixer.learn(recipe, base);
        }
        self.scouts.search(recipe, &mut self.experts, &self.past);
    }
}
