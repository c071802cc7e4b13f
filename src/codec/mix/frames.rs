//! A hidden Markov model of the reading frame, which learns its codon statistics as it goes.
//!
//! The forward algorithm keeps a probability, the belief, for each of the [`States`] and each class of gene.
//! Every base is counted in every state, weighted by that belief. Its complement is counted in the matching
//! state of the other strand.

use super::codons::{Row, States, prior};
use super::lanes::{Shares, each, greatest, pick, splat, totals};
use super::past::Past;
use super::recipe::Recipe;
use crate::sequence::Strand;
use crate::sequence::genetic_code::{ATG, GTG, STOPS, opposite_codon};
use wide::bytemuck::cast;
use wide::{f32x4, u32x4};

/// The chance, at any base, of a jump to each coding state and to each non-coding one.
const JUMP_IN: f32 = 0.00005;
const JUMP_OUT: f32 = 0.00026;
/// If a stop codon has this probability in its frame, it ends a gene half of the time. Where the codon stands
/// for an amino acid, as TGA does in mitochondria, it becomes common and no longer ends genes.
const RARE: f32 = 0.1;
/// How many counts a shorter context's prediction is worth in a longer one.
const BACK_OFF: f32 = 60.0;
const BACK_OFF_LONG: f32 = 100.0;
/// The prior is fitted to the GC content of this many bases. A refresh happens at exactly this count.
const SAMPLE: usize = 2048;
const BIAS_SCALE: f32 = 1.3;
/// The classes start with GC biases that are this far apart.
const CLASS_SPREAD: f32 = 0.2;
/// The belief lags behind the truth, so it is used to count the base this many codons back.
const LAG: u32 = 6;
/// Probabilities are computed from the counts again only when the text has grown by 1 / `GROWTH`, and by at
/// least `LEAST_WAIT` bases.
const GROWTH: usize = 32;
const LEAST_WAIT: usize = 512;

/// The index of the non-coding state, after a strand's three codon positions.
pub const NON_CODING: usize = 3;

/// The numbers of contexts of order 5 and of order 7. Order 7 is used from 2^`LEAST_LONG_SIZE` bases on.
const CONTEXTS: usize = 1 << 10;
const LONG_CONTEXTS: usize = 1 << 14;
const LEAST_LONG_SIZE: u32 = 19;

/// For each codon and strand, the probability that it starts a gene and the probability that it ends one. A
/// gene on the reverse strand is entered at its stop codon.
const BORDERS: [([f32; 2], [f32; 2]); 64] = {
    let mut borders = [([0.0; 2], [0.0; 2]); 64];
    borders[ATG].0[0] = 0.07;
    borders[GTG].0[0] = 0.014;
    borders[opposite_codon(ATG)].1[1] = 0.1;
    let mut stop = 0;
    while stop < STOPS.len() {
        borders[STOPS[stop]].1[0] = 1.0;
        borders[opposite_codon(STOPS[stop])].0[1] = 0.015;
        stop += 1;
    }
    borders
};

#[inline(always)]
fn both(of_strand: impl Fn(Strand) -> f32x4) -> States {
    [of_strand(Strand::Forward), of_strand(Strand::Reverse)]
}

#[inline(always)]
fn sum(row: &Row) -> States {
    both(|strand| (row[0][strand] + row[1][strand]) + (row[2][strand] + row[3][strand]))
}

/// Returns probabilities from the counts in `row`, which fall back on those of a `shorter` context.
#[inline(always)]
fn blend(row: &Row, shorter: &Row, back_off: f32) -> Row {
    let sum = sum(row);
    let back_off = splat(back_off);
    let scale = both(|strand| splat(1.0) / (sum[strand] + back_off));
    each(|base| both(|strand| (row[base][strand] + shorter[base][strand] * back_off) * scale[strand]))
}

#[inline(always)]
fn expected(row: &Row, belief: States) -> Shares {
    totals(each(|base| row[base][0] * belief[0] + row[base][1] * belief[1]))
}

/// Counts a base after `ORDER` others, on both strands.
#[inline(always)]
fn count<const ORDER: usize>(table: &mut [Row], past: &Past, belief: States) {
    let mut add = |word: u64, weights: States| {
        let counts = &mut table[(word >> 2) as usize & ((1 << (2 * ORDER)) - 1)][word as usize & 3];
        *counts = both(|strand| counts[strand] + weights[strand]);
    };
    // The other strand reads the word backwards, so it passes the codon positions in reverse order.
    let places = [(2 + ORDER) % 3, (1 + ORDER) % 3, ORDER % 3, 3];
    add(past.recent >> (6 * LAG), belief);
    add(
        past.mirrored << (6 * LAG) >> (62 - 2 * ORDER),
        both(|strand| pick(belief[strand.opposite()], places)),
    );
}

fn empty_table() -> Box<[Row; CONTEXTS]> {
    Box::new([Row::default(); CONTEXTS])
}

#[derive(Clone)]
pub(super) struct Class {
    belief: States,
    /// Counts of order 3 that come from the genetic code alone.
    prior: Vec<Row>,
    order5: Box<[Row; CONTEXTS]>,
    /// The probabilities from `order5`, which fall back on those of order 3.
    pub(super) emissions: Box<[Row; CONTEXTS]>,
    /// This is empty unless the recipe asks for it and the text is long enough to fill it.
    order7: Vec<Row>,
}

impl Class {
    fn refresh(&mut self) {
        for (short, prior) in self.prior.iter().enumerate() {
            let contexts = (short..CONTEXTS).step_by(self.prior.len());
            let add = |sum: Row, context: usize| {
                each(|base| both(|strand| sum[base][strand] + self.order5[context][base][strand]))
            };
            let order3 = blend(&contexts.clone().fold(*prior, add), prior, 0.0);
            contexts.for_each(|context| {
                self.emissions[context] = blend(&self.order5[context], &order3, BACK_OFF)
            });
        }
    }
}

#[derive(Clone)]
pub struct Frames {
    pub(super) classes: Vec<Class>,
    /// The number of bases learned. It is less than the length of the past if some bases were skipped.
    seen: usize,
    next_refresh: usize,
    /// The belief in each state, summed over the classes.
    pub belief: States,
    /// The probabilities of the coming base, by contexts up to order 5.
    pub shares: Shares,
}

impl Frames {
    pub fn new(recipe: &Recipe, size: u32) -> Self {
        let class = |_| Class {
            belief: [splat(0.125 / recipe.gene_classes as f32); 2],
            prior: Vec::new(),
            order5: empty_table(),
            emissions: empty_table(),
            order7: vec![
                Row::default();
                if recipe.long_codons && size >= LEAST_LONG_SIZE { LONG_CONTEXTS } else { 0 }
            ],
        };
        let classes = (0..recipe.gene_classes).map(class).collect();
        let mut frames = Self {
            classes,
            seen: 0,
            next_refresh: LEAST_WAIT,
            belief: [splat(0.125); 2],
            shares: splat(0.25),
        };
        frames.start_over(0.0);
        frames.classes.iter_mut().for_each(Class::refresh);
        frames
    }

    fn start_over(&mut self, bias: f32) {
        let middle = (self.classes.len() - 1) as f32 / 2.0;
        for (index, class) in self.classes.iter_mut().enumerate() {
            class.prior = prior(bias + CLASS_SPREAD * (index as f32 - middle));
            class.order5.fill(Row::default());
        }
    }

    /// Scales the counts down, so that they weigh no more than `bases` bases.
    pub fn fade_to(&mut self, bases: usize, past: &Past) {
        if self.seen > bases {
            let kept = splat(bases as f32 / self.seen as f32);
            let rows =
                self.classes.iter_mut().flat_map(|class| class.order5.iter_mut().chain(&mut class.order7));
            rows.flatten().flatten().for_each(|counts| *counts *= kept);
            (self.seen, self.next_refresh) = (bases, bases);
            self.refresh(past);
        }
    }

    /// Makes all states equally likely. Call it after bases were skipped.
    pub fn lose_track(&mut self) {
        let even = [splat(0.125 / self.classes.len() as f32); 2];
        self.classes.iter_mut().for_each(|class| class.belief = even);
        self.belief = [splat(0.125); 2];
    }

    /// Returns the probabilities of the coming base by the longest contexts there are.
    #[inline(always)]
    pub fn predict(&mut self, recipe: &Recipe, past: &Past) -> Shares {
        let context = past.recent as usize;
        let mut shares = f32x4::ZERO;
        let mut longer = f32x4::ZERO;
        for class in &self.classes[..recipe.gene_classes] {
            let emission = &class.emissions[context % CONTEXTS];
            shares += expected(emission, class.belief);
            longer = match class.order7.get(context % LONG_CONTEXTS).filter(|_| recipe.long_codons) {
                Some(row) => longer + expected(&blend(row, emission, BACK_OFF_LONG), class.belief),
                None => shares,
            };
        }
        self.shares = shares;
        longer
    }

    /// Returns the likeliest state, from 0 to 7, and the belief in it.
    #[inline]
    pub fn likeliest(&self) -> (usize, f32) {
        let ranks = both(|strand| {
            let states = u32x4::from_array(each(|place| (4 * strand as usize + place) as u32));
            cast(cast::<_, u32x4>(self.belief[strand]) & u32x4::splat(!7) | states)
        });
        let best = greatest(ranks[0].fast_max(ranks[1]));
        (best.to_bits() as usize & 7, best)
    }

    /// Returns the belief that the coming base is the last of a codon.
    #[inline]
    pub fn wobble(&self) -> f32 {
        self.belief[0].as_array()[2] + self.belief[1].as_array()[0]
    }

    /// Adds `base` to `past` and learns it. Use this where no other part of the model runs.
    pub fn follow(&mut self, recipe: &Recipe, past: &mut Past, base: u8) {
        self.predict(recipe, past);
        past.push(base);
        self.learn(recipe, past);
    }

    /// Updates the model with the base that was just added to `past`.
    #[inline(always)]
    pub fn learn(&mut self, recipe: &Recipe, past: &Past) {
        let classes = &mut self.classes[..recipe.gene_classes];
        let base = past.recent as usize & 3;
        let scale = splat(1.0 / self.shares.as_array()[base]);
        let (starts, ends) = BORDERS[past.recent as usize & 63];
        let mut outside = 0.0;
        let mut ended = 0.0;
        for class in classes.iter_mut() {
            let emission = class.emissions[(past.recent >> 2) as usize % CONTEXTS][base];
            let belief = both(|strand| class.belief[strand] * emission[strand] * scale);
            count::<5>(&mut class.order5[..], past, belief);
            if recipe.long_codons && !class.order7.is_empty() {
                count::<7>(&mut class.order7, past, belief);
            }
            let common = emission[0] * emission[0] * splat(1.0 / (RARE * RARE));
            let ends = both(|strand| f32x4::from_array([0.0, 0.0, ends[strand], 0.0]));
            let leaving = [belief[0] * (ends[0] / (splat(1.0) + common * common)), belief[1] * ends[1]];
            ended += (leaving[0] + leaving[1]).as_array()[2];
            outside += (belief[0] + belief[1]).as_array()[3];
            class.belief = both(|strand| pick(belief[strand] - leaving[strand], [2, 0, 1, 3]));
        }
        let share = splat(1.0 / recipe.gene_classes as f32);
        let staying = f32x4::from_array([1.0, 1.0, 1.0, 1.0 - starts[0] - starts[1]]);
        let arriving = both(|strand| {
            f32x4::from_array([JUMP_IN + outside * starts[strand], JUMP_IN, JUMP_IN, JUMP_OUT + ended * 0.5])
                * share
        });
        self.belief = States::default();
        for class in classes.iter_mut() {
            class.belief = both(|strand| class.belief[strand] * staying + arriving[strand]);
            self.belief = both(|strand| self.belief[strand] + class.belief[strand]);
        }
        self.seen += 1;
        if self.seen == self.next_refresh {
            self.refresh(past);
        }
    }

    #[inline(never)]
    fn refresh(&mut self, past: &Past) {
        if self.seen == SAMPLE {
            let strong = (1..=SAMPLE).filter(|back| matches!(past.base(past.next_cell() + back), 1 | 2));
            self.start_over(BIAS_SCALE * (2.0 * strong.count() as f32 / SAMPLE as f32 - 1.0));
        }
        self.classes.iter_mut().for_each(Class::refresh);
        self.next_refresh += (self.seen / GROWTH).max(LEAST_WAIT);
    }
}
