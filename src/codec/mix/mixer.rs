//! Logistic mixing.

use super::lanes::{Decisions, bounded, splat, squash};
use wide::f32x4;

const RATE: f32 = 0.00085;
const RATE_BOOST: f32 = 100000.0;
const RATE_DELAY: f32 = 20000.0;
const TOP_RATE: f32 = 0.00012;
const SHARED_RATE: f32 = 1.0;

const TAKEN: [Decisions; 2] =
    [f32x4::from_array([1.0, 0.0, 1.0, 1.0]), f32x4::from_array([0.0, 1.0, 1.0, 1.0])];
const OUTCOME: [Decisions; 4] = [
    f32x4::from_array([0.0, 0.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 0.0, 1.0, 1.0]),
    f32x4::from_array([1.0, 0.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 1.0, 1.0, 1.0]),
];

#[derive(Clone)]
struct Gate {
    weights: Vec<Decisions>,
    chosen: usize,
    odds: Decisions,
    say: Decisions,
}

#[derive(Clone)]
pub struct Mixer {
    pub inputs: Vec<Decisions>,
    pub shared: Vec<Decisions>,
    gates: Vec<Gate>,
    chances: Decisions,
}

#[inline(always)]
fn dot(weights: &[f32x4], inputs: &[f32x4]) -> f32x4 {
    weights.iter().zip(inputs).fold(f32x4::ZERO, |sum, (&weight, &input)| sum + weight * input)
}

#[inline(always)]
fn train(weights: &mut [f32x4], inputs: &[f32x4], step: f32x4) {
    weights.iter_mut().zip(inputs).for_each(|(weight, &input)| *weight += step * input);
}

impl Mixer {
    pub fn new(weights: &[f32], gates: &[usize]) -> Self {
        let gate = |&sets: &usize| Gate {
            weights: vec![f32x4::ZERO; sets * weights.len()],
            chosen: 0,
            odds: f32x4::ZERO,
            say: splat(1.0 / gates.len() as f32),
        };
        Self {
            inputs: Vec::new(),
            shared: weights.iter().map(|&weight| splat(weight)).collect(),
            gates: gates.iter().map(gate).collect(),
            chances: f32x4::ZERO,
        }
    }

    #[inline]
    pub fn mix(&mut self, sets: &[usize]) -> Decisions {
        let shared = dot(&self.shared, &self.inputs);
        let mut odds = f32x4::ZERO;
        for (gate, set) in self.gates.iter_mut().zip(sets) {
            gate.chosen = set * self.inputs.len();
            gate.odds = bounded(shared + dot(&gate.weights[gate.chosen..], &self.inputs));
            odds += gate.odds * gate.say;
        }
        self.chances = squash(bounded(odds));
        self.chances
    }

    #[inline]
    pub fn learn(&mut self, base: u8, seen: usize) {
        let (taken, outcome) = (TAKEN[usize::from(base & 1)], OUTCOME[usize::from(base & 3)]);
        let rate = taken * splat(RATE * (1.0 + RATE_BOOST / (seen as f32 + RATE_DELAY)));
        let error = outcome - self.chances;
        let mut errors = f32x4::ZERO;
        for gate in &mut self.gates {
            gate.say += error * taken * splat(TOP_RATE) * gate.odds;
            let step = (outcome - squash(gate.odds)) * rate;
            train(&mut gate.weights[gate.chosen..], &self.inputs, step);
            errors += step;
        }
        train(&mut self.shared, &self.inputs, errors * splat(SHARED_RATE / self.gates.len() as f32));
    }
}
