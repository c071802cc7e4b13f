//! Logistic mixing, as in PAQ. The log-odds of a decision are a weighted sum of the log-odds of the inputs.
//!
//! Each gate uses a context to choose one of its weight sets. The chosen sets are added to a shared set that
//! always applies. So a rare context starts from what all the other contexts have learned.

use super::lanes::{Block, Decisions, PYRIMIDINE, bounded, splat, squash, totals, up_to_six};
use super::recipe::Recipe;
use wide::f32x4;

/// The initial learning rates of a gate's set and of the shared set. They fall towards `LAST_RATE`, as 1 /
/// (`SLOWING` × uses).
const FIRST_RATE: f32 = 0.01;
const SHARED_RATE: f32 = 0.02;
const LAST_RATE: f32 = 0.0004;
const SLOWING: f32 = 0.028;

/// The sets of weights that a gate picks from.
pub const SETS: usize = 64;
pub const MOST_GATES: usize = 5;
pub const MOST_BLOCKS: usize = 5;

#[derive(Clone)]
pub struct Mixer {
    /// The inputs, in blocks of four. A recipe uses or omits whole blocks.
    pub inputs: [Block; MOST_BLOCKS],
    /// The weight sets, one after another. Each has one block of weights for each block of inputs. The first
    /// set is the shared one.
    weights: Vec<Block>,
    /// The learning rate of each set, which falls as the set is used.
    rates: Box<[f32; 1 + MOST_GATES * SETS]>,
    last_rate: f32,
    picked: [usize; 1 + MOST_GATES],
    chances: Decisions,
}

impl Mixer {
    pub fn new(first_weights: &[[f32; 4]], gates: usize) -> Self {
        let mut weights: Vec<Block> =
            first_weights.iter().map(|&block| [f32x4::from_array(block); 3]).collect();
        weights.resize((1 + gates * SETS) * first_weights.len(), Block::default());
        // All the chosen sets learn at once, so each gets only a share of the learning rate.
        let share = 1.0 / (gates as f32 + 3.0);
        let mut rates = Box::new([FIRST_RATE * share; _]);
        rates[0] = SHARED_RATE * share;
        Self {
            inputs: Default::default(),
            weights,
            rates,
            last_rate: LAST_RATE * share,
            picked: Default::default(),
            chances: f32x4::ZERO,
        }
    }

    /// Mixes `self.inputs`. Each gate takes one of `contexts`, which are below [`SETS`].
    #[inline(always)]
    pub fn mix(&mut self, recipe: &Recipe, contexts: &[usize]) -> Decisions {
        let blocks = recipe.blocks();
        for (gate, context) in contexts[..recipe.all_gates()].iter().enumerate() {
            self.picked[1 + gate] = 1 + gate * SETS + context;
        }
        let [mut g, mut t, mut pyrimidine] = Block::default();
        up_to_six(
            1 + recipe.all_gates(),
            #[inline(always)]
            |pick| {
                let weights = &self.weights[self.picked[pick] * blocks..][..blocks];
                up_to_six(
                    blocks,
                    #[inline(always)]
                    |block| {
                        g += weights[block][0] * self.inputs[block][0];
                        t += weights[block][1] * self.inputs[block][1];
                        pyrimidine += weights[block][PYRIMIDINE] * self.inputs[block][PYRIMIDINE];
                    },
                );
            },
        );
        self.chances = squash(bounded(totals([g, t, pyrimidine, pyrimidine])));
        self.chances
    }

    /// Takes a step down the gradient of the code length of `base`, in the two decisions that were taken.
    #[inline(always)]
    pub fn learn(&mut self, recipe: &Recipe, base: u8) {
        let blocks = recipe.blocks();
        let second = usize::from(base & 1);
        let chances = self.chances.as_array();
        let errors = [f32::from(base & 1) - chances[PYRIMIDINE], f32::from(base >> 1) - chances[second]];
        let errors = [splat(errors[0]), splat(errors[1])];
        let inputs = &self.inputs;
        up_to_six(
            1 + recipe.all_gates(),
            #[inline(always)]
            |pick| {
                let set = self.picked[pick];
                let weights = &mut self.weights[set * blocks..][..blocks];
                let rate = &mut self.rates[set];
                let step = splat(*rate + self.last_rate);
                *rate -= *rate * *rate * SLOWING;
                up_to_six(
                    blocks,
                    #[inline(always)]
                    |block| {
                        weights[block][PYRIMIDINE] += errors[0] * step * inputs[block][PYRIMIDINE];
                        weights[block][second] += errors[1] * step * inputs[block][second];
                    },
                );
            },
        );
    }
}
