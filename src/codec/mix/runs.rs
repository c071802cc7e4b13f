//! The code for how far a stated copy runs before its next difference.
//!
//! Differences fall at random, at a rate that changes along a genome. A hidden Markov model keeps a
//! belief in each of some rates, and learns which of them are common.

use super::tally::Tally;
use crate::codec::{Input, Output};
use crate::trace::Value;
use crate::{Error, Result};

/// Experience makes no length likelier by more than this factor.
const MOST_CORRECTION: f32 = 8.0;

/// Rate `i` is one difference in 2^(`i` + 1) bases.
const RATES: usize = 24;
/// The chance that the next run has the rate of the last, and is not drawn afresh.
const STAY: f32 = 0.7;
/// How often each rate is taken to have been seen at the start.
const FIRST_SEEN: f32 = 0.05;

/// A class is one length below this, and half an octave from there on.
const EXACT: usize = 8;
const CLASSES: usize = 62;
/// The runs that it takes for a class's own record to count as much as the rates.
const CLASS_PRIOR: f32 = 30.0;
/// A shorter run may lie within one gene, whose differences are mostly whole codons apart.
const GENE: usize = 1024;
const WEIGHT_SCALE: f32 = (1 << 24) as f32;

/// The values of [`Runs::phase`].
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

/// By squaring, which gives the same bits everywhere.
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
    /// How far the last difference was from the one before, modulo 3; or 3 if that says nothing.
    pub phase: usize,
    phases: [Tally<3>; PHASES],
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
            phases: [Tally::new(); PHASES],
        }
    }

    /// The weight of each class that a run shorter than `left` may have, and last that of a run to the end.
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
        let (kept, afresh) = (STAY / total, (1.0 - STAY) / self.seen.iter().sum::<f32>());
        self.belief
            .iter_mut()
            .zip(self.seen)
            .for_each(|(belief, seen)| *belief = *belief * kept + seen * afresh);
        self.phase = if length < GENE { (length + 1) % 3 } else { PHASES - 1 };
    }

    /// Writes a `length` of at most the bases that are `left`, which are not 0.
    pub fn write(&mut self, out: &mut Output, length: usize, left: usize) {
        let weights = self.predict(left);
        if length == left {
            return out.weighted("run", Value::Word("to the end"), weights.len() - 1, &weights);
        }
        let class = class_of(length);
        let (mut first, mut step) = (first_of(class), 1);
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
        let (mut first, mut step) = (first_of(class), 1);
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
