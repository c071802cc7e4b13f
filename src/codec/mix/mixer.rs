//! Logistic mixing: the log-odds of a decision are a weighted sum of the inputs' log-odds.
//!
//! Each gate picks one of its sets of weights by some context, and the picked sets are added to one
//! that always applies. So a rare context starts from what all the others have learned.

use super::lanes::{Decisions, bounded, each, splat, squash};
use wide::f32x4;

/// The first learning rates of a gate's set and of the shared one. They fall as 1 / (`SLOWING` ×
/// uses) towards the last.
const FIRST_RATE: f32 = 0.01;
const SHARED_RATE: f32 = 0.02;
const LAST_RATE: f32 = 0.0004;
const SLOWING: f32 = 0.028;

/// The sets of weights that a gate picks from.
pub const SETS: usize = 64;

/// The decisions that are taken for a purine and for a pyrimidine.
const TAKEN: [Decisions; 2] =
    [f32x4::from_array([1.0, 0.0, 1.0, 1.0]), f32x4::from_array([0.0, 1.0, 1.0, 1.0])];

/// How they turn out for each base.
const OUTCOMES: [Decisions; 4] = [
    f32x4::from_array([0.0, 0.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 0.0, 1.0, 1.0]),
    f32x4::from_array([1.0, 0.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 1.0, 1.0, 1.0]),
];

/// Four inputs or their weights. A recipe takes or leaves inputs by whole blocks, which unrolls the loops.
pub type Block = [Decisions; 4];

#[derive(Clone)]
pub struct Mixer {
    pub inputs: Vec<Block>,
    /// Set after set, each as long as `inputs`. The first set always applies.
    weights: Vec<Block>,
    /// The learning rate of each set, which falls as the set is used.
    rates: Vec<f32>,
    last_rate: f32,
    picked: Vec<usize>,
    chances: Decisions,
}

impl Mixer {
    pub fn new(first_weights: &[[f32; 4]], gates: usize) -> Self {
        let sets = 1 + gates * SETS;
        let mut weights: Vec<Block> = first_weights.iter().map(|block| block.map(splat)).collect();
        weights.resize(sets * first_weights.len(), Block::default());
        // The steps of all the picked sets add up.
        let share = 1.0 / (gates as f32 + 3.0);
        let mut rates = vec![FIRST_RATE * share; sets];
        rates[0] = SHARED_RATE * share;
        Self {
            inputs: vec![Block::default(); first_weights.len()],
            weights,
            rates,
            last_rate: LAST_RATE * share,
            picked: vec![0; 1 + gates],
            chances: f32x4::ZERO,
        }
    }

    /// Mixes `self.inputs`. Each gate takes one of `contexts`, which are below [`SETS`].
    #[inline]
    pub fn mix(&mut self, contexts: &[usize]) -> Decisions {
        for (gate, (picked, context)) in self.picked[1..].iter_mut().zip(contexts).enumerate() {
            *picked = 1 + gate * SETS + context;
        }
        let mut sums = Block::default();
        for &set in &self.picked {
            for (weights, inputs) in self.weights[set * self.inputs.len()..].iter().zip(&self.inputs) {
                sums = each(|i| sums[i] + weights[i] * inputs[i]);
            }
        }
        self.chances = squash(bounded((sums[0] + sums[1]) + (sums[2] + sums[3])));
        self.chances
    }

    /// Takes a step down the gradient of the code length of `base`.
    #[inline]
    pub fn learn(&mut self, base: u8) {
        let error = (OUTCOMES[usize::from(base & 3)] - self.chances) * TAKEN[usize::from(base & 1)];
        for &set in &self.picked {
            let rate = &mut self.rates[set];
            let step = error * splat(*rate + self.last_rate);
            *rate -= *rate * *rate * SLOWING;
            for (weights, inputs) in self.weights[set * self.inputs.len()..].iter_mut().zip(&self.inputs) {
                *weights = each(|i| weights[i] + step * inputs[i]);
            }
        }
    }
}
