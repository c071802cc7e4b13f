//! The model that the encoder and the decoder share: it predicts a base, and then learns it.

use super::counts::{FewCounts, OrderCounts};
use super::experts::{Expert, Experts};
use super::finder::ExpertFinder;
use super::frames::Frames;
use super::lanes::{
    Block, Decisions, ONE_HOT, bounded, decisions, each, pick, shares, splat, squash, stretch, stretch_all,
};
use super::local_bias::LocalBias;
use super::mixer::Mixer;
use super::past::{Past, Pointer};
use super::proteins::Proteins;
use super::recipe::RECIPES;
use super::records::Records;
use super::script;
use super::sizes::Sizes;
use crate::search::mosaic::Diagonal;
use wide::f32x4;

/// The mixer's initial weights for each block of inputs. The core block has the frame model and the three
/// votes. The record block has the leader's three records and the bias.
const CORE_WEIGHTS: [f32; 4] = [0.7, 0.4, 0.35, 0.3];
const LOCAL_WEIGHTS: [f32; 4] = [0.1; 4];
const RECORD_WEIGHTS: [f32; 4] = [0.1, 0.1, 0.1, 0.0];
const ORDER_WEIGHTS: [f32; 4] = [0.1; 4];
const PROTEIN_WEIGHTS: [f32; 4] = [0.4, 0.0, 0.0, 0.0];

/// The input that is always the same.
const BIAS: f32 = 0.66;
/// A state of the frame model counts as certain from this belief on.
const SURE_BELIEF: f32 = 0.8;

/// The decay of each table of local counts.
const LOCAL_KEPT: [f32; 4] = [0.958, 0.979, 0.98, 0.9];

/// These are added to the votes for every base, so that a single expert cannot make a base almost certain.
const FLAT_FLOOR: f32 = 0.39;
const STEEP_FLOOR: f32 = 0.05;

/// The frame model reads this many bases at the end of an explicit copy, to find the frame again.
const RUN_UP: usize = 96;
/// The initial state of the expert that continues an explicit copy.
const LEFT_OFF_SCORE: f32 = 16.0;
const LEFT_OFF_MISS_RATE: f32 = 0.1;
/// A base that has been ruled out keeps this fraction of its probability.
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
    /// The leader's score, scaled from 0 to 7.
    pub quality: usize,
}

/// Calls the version of `step` that is compiled for the model's recipe. That version has its loops unrolled,
/// and no code for the parts that the recipe omits.
macro_rules! for_recipe {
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
const _: () = assert!(RECIPES.len() == 7, "for_recipe needs an arm for each row");

#[derive(Clone)]
pub struct Model {
    /// Its row of [`RECIPES`].
    pub row: usize,
    pub sizes: Sizes,
    pub past: Past,
    pub frames: Frames,
    pub leader: Option<Leader>,
    experts: Experts,
    finder: ExpertFinder,
    /// The composition of the last few dozen bases, in four contexts: none, the last base, the position
    /// modulo 3, and that position with the last two bases.
    local: [FewCounts<64>; 4],
    records: Option<Records>,
    orders: Option<[OrderCounts; 4]>,
    pub proteins: Option<Proteins>,
    local_bias: LocalBias,
    mixer: Mixer,
    /// The base that would have made the last explicit copy longer. It cannot be the next base.
    ruled_out: Option<u8>,
}

impl Model {
    pub fn new(row: usize, sizes: Sizes) -> Self {
        let recipe = &RECIPES[row];
        let proteins =
            recipe.protein_settings.map(|protein_settings| Proteins::new(&protein_settings, sizes));
        Self::with_sources(row, sizes, Past::new(sizes.text), ExpertFinder::new(recipe, sizes), proteins)
    }

    /// Returns a model that can copy from the same past, but has no statistics from it.
    pub fn without_statistics(self) -> Self {
        let proteins = self
            .proteins
            .zip(RECIPES[self.row].protein_settings)
            .map(|(proteins, protein_settings)| proteins.without_statistics(&protein_settings));
        let mut model = Self::with_sources(self.row, self.sizes, self.past, self.finder, proteins);
        model.experts.reload(&RECIPES[model.row], &model.past);
        model
    }

    fn with_sources(
        row: usize,
        sizes: Sizes,
        past: Past,
        finder: ExpertFinder,
        proteins: Option<Proteins>,
    ) -> Self {
        let recipe = &RECIPES[row];
        let size = sizes.tables;
        let mut weights = vec![CORE_WEIGHTS];
        weights.extend(recipe.local.then_some(LOCAL_WEIGHTS));
        weights.extend(recipe.records.then_some(RECORD_WEIGHTS));
        weights.extend(recipe.orders.map(|_| ORDER_WEIGHTS));
        weights.extend(recipe.protein_settings.map(|_| PROTEIN_WEIGHTS));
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
            local_bias: LocalBias::new(),
            ruled_out: None,
            row,
            sizes,
            finder,
            proteins,
            past,
        }
    }

    /// Indexes `bases` as a source of copies. If `with_frames` is set, the frame model learns them too.
    pub fn index_only(&mut self, bases: &[u8], with_frames: bool) {
        self.frames.lose_track();
        for &base in bases {
            if with_frames {
                self.follow_frame(base);
            } else {
                self.past.push(base);
            }
            self.finder.insert(&self.past);
        }
    }

    #[inline]
    fn follow_frame(&mut self, base: u8) {
        self.frames.follow(&RECIPES[self.row], &mut self.past, base);
    }

    /// Skips the `bases` that the model has not seen yet. If they end with an explicit copy, `left_off` is
    /// its diagonal.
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

    /// Restarts the experts after `bases` were skipped, and adds one that continues the copy `left_off`.
    pub fn resume(&mut self, bases: &[u8], left_off: Option<Diagonal>) {
        let recipe = &RECIPES[self.row];
        self.experts.reload(recipe, &self.past);
        let Some(diagonal) = left_off else { return };
        let Some(expected) = script::expected(diagonal, bases, bases.len()) else { return };
        let pointer = self.past.pointer(diagonal.source(bases.len()), diagonal.strand);
        if !self.experts.has(recipe, pointer) {
            self.experts.admit(
                recipe,
                Expert { pointer, misses: 0, score: LEFT_OFF_SCORE, miss_rate: LEFT_OFF_MISS_RATE },
                &self.past,
            );
        }
        self.ruled_out = Some(expected);
    }

    #[inline]
    pub fn predict(&mut self) -> Decisions {
        for_recipe!(self.predict_by())
    }

    #[inline]
    pub fn learn(&mut self, base: u8) {
        for_recipe!(self.learn_by(base))
    }

    #[inline(never)]
    fn predict_by<const ROW: usize>(&mut self) -> Decisions {
        let recipe = const { &RECIPES[ROW] };
        let recent = self.past.recent as usize;
        let mut background = self.frames.predict(recipe, &self.past);
        let is_asleep = self.experts.are_asleep(recipe);
        if recipe.local_bias {
            background = self.local_bias.correct(background);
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

        let flat = votes.flat + splat(FLAT_FLOOR);
        let steep = votes.steep + splat(STEEP_FLOOR);
        let core = stretch_all([background, votes.weighted, flat, steep]);
        // Some inputs already include the frame model's prediction, and have a 1 in `knows`. We subtract that
        // prediction from them, so the mixer sees only what they add.
        let added = |block: Block, knows: [f32; 4]| {
            let added =
                |decision: usize| block[decision] - pick(core[decision], [0; 4]) * f32x4::from_array(knows);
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
        if let Some(proteins) = self.proteins.as_ref().filter(|_| recipe.protein_settings.is_some()) {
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
        let mixed = self.mixer.mix(recipe, &contexts[usize::from(recipe.protein_settings.is_none())..]);
        match self.ruled_out {
            None => mixed,
            Some(base) => without(mixed, base),
        }
    }

    #[inline(never)]
    fn learn_by<const ROW: usize>(&mut self, base: u8) {
        let recipe = const { &RECIPES[ROW] };
        let has_mixed = !(recipe.local_bias && self.experts.are_asleep(recipe));
        if recipe.local_bias {
            self.local_bias.learn(base);
        }
        self.past.push(base);
        let chance = self.frames.shares.as_array()[usize::from(base & 3)];
        self.experts.update(recipe, &self.past, chance, self.frames.wobble());
        self.frames.learn(recipe, &self.past);
        if let Some(proteins) = self.proteins.as_mut().filter(|_| recipe.protein_settings.is_some()) {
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
        self.finder.search(recipe, &mut self.experts, &self.past);
    }
}
