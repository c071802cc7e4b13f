//! The code for the length of an exact run in an explicit copy.
//!
//! Differences occur at random, at a rate that changes along a genome. A hidden Markov model keeps a
//! probability for each of several rates, and learns which rates are common.

use super::tally::AdaptiveChoice;
use crate::codec::{Input, Output};
use crate::trace::Value;
use crate::{Error, Result};

/// The observed counts can raise the probability of a length by at most this factor.
const MOST_CORRECTION: f32 = 8.0;

/// Rate `i` is one difference in 2^(`i` + 1) bases.
const RATES: usize = 24;
/// The probability that the next run has the same rate as the last one.
const STAY: f32 = 0.7;
/// The initial count of each rate.
const FIRST_SEEN: f32 = 0.05;

/// Below this, each length is its own class. From here on, there are two classes for each doubling.
const EXACT: usize = 8;
const CLASSES: usize = 62;
/// After this many runs, the observed count of a class weighs as much as the prediction of the rates.
const CLASS_PRIOR: f32 = 30.0;
/// A run shorter than this may lie within one gene, where differences are mostly whole codons apart.
const GENE: usize = 1024;
const WEIGHT_SCALE: f32 = (1 << 24) as f32;

/// The number of values of [`Runs::phase`].
pub const PHASES: usize = 4;

fn class_of(length: usize) -> usize {
    match length.checked_ilog2() {
        Some(octave) if length >= EXACT => 2 * octave as usize + 2 + (length >> (octave - 1) & 1),
        _ => length,
    }
}

fn first_of(class: usize) -> usize {
    if class < EXACT { class } else { (2 + class % 2) << (class / 2 - 2) }
}

/// Computes a power by repeated squaring, which gives the same bits on every platform.
fn power(base: f64, exponent: usize) -> f64 {
    let step = |result: f64, bit: u32| result * result * if exponent >> bit & 1 == 1 { base } else { 1.0 };
    (0..u32::BITS).rev().fold(1.0, step)
}

pub struct Runs {
    /// The chance of each class at each rate.
    chances: Vec<[f32; CLASSES]>,
    belief: [f32; RATES],
    seen: [f32; RATES],
    /// For each class, how many runs it has had, and how many the rates expected.
    came: [f32; CLASSES],
    expected: [f32; CLASSES],
    /// The distance between the last two differences, modulo 3. It is 3 if they were too far apart to tell
    /// anything.
    pub phase: usize,
    phases: [AdaptiveChoice<3>; PHASES],
}

impl Runs {
    pub fn new() -> Self {
        let chances = (0..RATES).map(|rate| {
            let lasts = |class| power(1.0 - 0.5 / f64::from(1 << rate), first_of(class));
            // The floor keeps products clear of subnormal numbers.
            std::array::from_fn(|class| (lasts(class) - lasts(class + 1)).max(1e-12) as f32)
        });
        Self {
            chances: chances.collect(),
            belief: [1.0 / RATES as f32; RATES],
            seen: [FIRST_SEEN; RATES],
            came: [CLASS_PRIOR; CLASSES],
            expected: [CLASS_PRIOR; CLASSES],
            phase: PHASES - 1,
            phases: [AdaptiveChoice::new(); PHASES],
        }
    }

    /// Returns the weight of each class that a run shorter than `left` may have. The last weight is for a run
    /// that reaches the end.
    fn predict(&mut self, left: usize) -> Vec<u32> {
        let mut chances = [0.0; CLASSES];
        for (row, belief) in self.chances.iter().zip(self.belief) {
            chances.iter_mut().zip(row).for_each(|(sum, chance)| *sum += belief * chance);
        }
        let weight = |class: usize| {
            self.expected[class] += chances[class];
            let correction = (self.came[class] / self.expected[class]).min(MOST_CORRECTION);
            1 + (chances[class] * correction * WEIGHT_SCALE) as u32
        };
        let mut weights: Vec<u32> = (0..CLASSES).map(weight).collect();
        let longer = weights.drain(class_of(left - 1) + 1..).sum::<u32>();
        weights.push(longer + weights[weights.len() - 1] / 2);
        weights
    }

    fn learn(&mut self, length: usize) {
        let class = class_of(length);
        self.came[class] += 1.0;
        self.belief.iter_mut().zip(&self.chances).for_each(|(belief, row)| *belief *= row[class]);
        let total: f32 = self.belief.iter().sum();
        self.seen.iter_mut().zip(self.belief).for_each(|(seen, belief)| *seen += belief / total);
        let kept = STAY / total;
        let afresh = (1.0 - STAY) / self.seen.iter().sum::<f32>();
        self.belief
            .iter_mut()
            .zip(self.seen)
            .for_each(|(belief, seen)| *belief = *belief * kept + seen * afresh);
        self.phase = if length < GENE { (length + 1) % 3 } else { PHASES - 1 };
    }

    /// Writes the `length` of a run. `left` bases remain in the text, and `left` must not be 0.
    pub fn write(&mut self, out: &mut Output, length: usize, left: usize) {
        let weights = self.predict(left);
        if length == left {
            return out.weighted("run", Value::Word("to the end"), weights.len() - 1, &weights);
        }
        let class = class_of(length);
        let mut first = first_of(class);
        let mut step = 1;
        out.weighted("run of at least", Value::Number(first), class, &weights);
        if (EXACT..GENE).contains(&length) {
            self.phases[self.phase].write(out, "run modulo 3", Value::Number(length % 3), length % 3);
            (first, step) = (first + (length - first) % 3, 3);
        }
        let count = (first_of(class + 1) - first).div_ceil(step);
        out.uniform("run", Value::Number(length), (length - first) / step, count);
        self.learn(length);
    }

    pub fn read(&mut self, input: &mut Input) -> Result<usize> {
        let left = input.left();
        let weights = self.predict(left);
        let class = input.weighted(&weights);
        if class == weights.len() - 1 {
            return Ok(left);
        }
        let mut first = first_of(class);
        let mut step = 1;
        if (EXACT..GENE).contains(&first) {
            (first, step) = (first + (self.phases[self.phase].read(input) + 3 - first % 3) % 3, 3);
        }
        let length = first + step * input.uniform((first_of(class + 1) - first).div_ceil(step));
        self.learn(length);
        if length < left { Ok(length) } else { Err(Error::Damaged("it holds more bases than it says")) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_cover_every_length_in_order() {
        for class in 0..CLASSES {
            assert_eq!((class_of(first_of(class)), class_of(first_of(class + 1) - 1)), (class, class));
        }
        assert!(first_of(CLASSES) > super::super::MOST_BASES);
    }
}
