//! The model that the encoder and the decoder share: it predicts a base, and then learns it.

use super::counts::Counts;
use super::experts::Experts;
use super::frames::Frames;
use super::lanes::{Decisions, Shares, each, splat, stretch};
use super::mixer::{Block, Mixer};
use super::past::{Past, Pointer};
use super::recipe::Recipe;
use super::records::Records;
use super::scouts::Scouts;

/// The mixer's first weights for each block of inputs: the frame and the three votes; the local
/// counts; the leader's records and a constant; the counts by order.
const CORE_WEIGHTS: [f32; 4] = [0.7, 0.4, 0.35, 0.3];
const LOCAL_WEIGHTS: [f32; 4] = [0.1; 4];
const RECORD_WEIGHTS: [f32; 4] = [0.1, 0.1, 0.1, 0.0];
const ORDER_WEIGHTS: [f32; 4] = [0.1; 4];

/// What each table of local counts keeps when it learns a base.
const LOCAL_KEPT: [f32; 4] = [0.958, 0.979, 0.98, 0.9];

/// Added to every base's flat and steep vote, so that one expert is not a landslide.
const FLAT_FLOOR: f32 = 0.39;
const STEEP_FLOOR: f32 = 0.05;

/// The copy expert that led at the last prediction.
#[derive(Clone, Copy)]
pub struct Leader {
    pub pointer: Pointer,
    pub expected: u8,
    /// From 0 to 7.
    pub quality: usize,
}

#[derive(Clone)]
pub struct Model {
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
    mixer: Mixer,
}

impl Model {
    /// For up to 2^`size` bases.
    pub fn new(recipe: &Recipe, size: u32) -> Self {
        let past = Past::new(size);
        let mut weights = vec![CORE_WEIGHTS];
        weights.extend(recipe.local.then_some(LOCAL_WEIGHTS));
        weights.extend(recipe.records.then_some(RECORD_WEIGHTS));
        weights.extend(recipe.orders.map(|_| ORDER_WEIGHTS));
        Self {
            frames: Frames::new(recipe, size),
            leader: Leader { pointer: past.back(1), expected: 0, quality: 0 },
            experts: Experts::new(recipe.experts, &past),
            scouts: Scouts::new(recipe, size),
            local: recipe.local.then(|| [0, 2, 2, 6].map(Counts::new)),
            records: recipe.records.then(Records::new),
            orders: recipe.orders.map(|orders| orders.map(|order| Counts::new(2 * order.min(size / 2 - 1)))),
            mixer: Mixer::new(&weights, recipe.gates),
            past,
        }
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

        let expected = usize::from(votes.expected);
        self.mixer.mix(&[
            quality << 3 | votes.support(),
            (quality / 2) << 4 | state << 1 | usize::from(belief > 0.8),
            (quality / 2) << 4 | expected << 2 | recent & 3,
            quality << 3 | votes.leader.misses as usize & 7,
        ])
    }

    pub fn learn(&mut self, base: u8) {
        self.mixer.learn(base);
        self.past.push(base);
        let chance = self.frames.shares.as_array()[usize::from(base & 3)];
        self.experts.judge(&self.past, chance, self.frames.wobble());
        self.frames.learn(&self.past);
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
