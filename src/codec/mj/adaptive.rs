//! Powell et al. (1998), section 4. Each window states its own five probabilities and its own mean run
//! length.
//!
//! The parse and the parameters are estimated in turn until they stop changing. We follow minimum message
//! length (MML): the parameters are rounded to about 1 / √n, which is the precision that n symbols support,
//! and their cost is part of the message.

use super::pointers::Frame;
use super::window::{Choices, Parse, Window};
use super::{CODEWORDS, POINTER, WindowCode};
use crate::Result;
use crate::codec::{Input, Output};
use crate::search::Match;
use crate::trace::{Source, Value};

const MOST_ROUNDS: usize = 8;
/// The first guess at the mean run length is 2 to this power.
const FIRST_DOUBLINGS: usize = 3;
/// Quotients of counts are scaled by this and compared as integers.
const QUOTIENT_SCALE: usize = 1024;
/// The weights of all run lengths add up to about this.
const RUN_WEIGHT_SCALE: f64 = (1 << 30) as f64;

/// The grids on which a window of some length states its parameters.
#[derive(Clone, Copy)]
struct Grid {
    /// The probability of the four bases is divided into this many parts. Each base also gets half a part, so
    /// none is 0.
    parts: usize,
    /// The chance of a pointer is (step / steps)², which is finest near 0, where it matters.
    steps: usize,
    /// The mean run length is 2, 4, 8, … up to 2 to this power.
    doublings: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Parameters {
    parts: [usize; 4],
    pointer_step: usize,
    doublings: usize,
}

impl Grid {
    fn new(length: usize) -> Self {
        let root = length.isqrt() + 1;
        Self { parts: root.next_multiple_of(4), steps: root, doublings: length.ilog2().max(1) as usize }
    }

    /// Returns equal bases, and a pointer probability as close to 1/5 as the grid allows.
    fn first_guess(self) -> Parameters {
        let pointer_step = (self.steps * self.steps / CODEWORDS).isqrt().max(1);
        Parameters {
            parts: [self.parts / 4; 4],
            pointer_step,
            doublings: self.doublings.min(FIRST_DOUBLINGS),
        }
    }

    fn estimate(self, window: &Window, parse: &Parse) -> Parameters {
        let mut counts = [0usize; CODEWORDS];
        let mut copied = 0;
        for (at, run) in parse.phrases() {
            counts[run.map_or(window.bases[at].into(), |_| POINTER)] += 1;
            copied += run.map_or(0, |run| run.length);
        }
        // Each part goes to the base that is furthest below its fair share.
        let mut parts = [0; 4];
        for _ in 0..self.parts {
            let lack = |&base: &usize| (2 * counts[base] + 1) * QUOTIENT_SCALE / (parts[base] + 1);
            parts[(0..4).max_by_key(lack).unwrap_or(0)] += 1;
        }
        let pointers = counts[POINTER] as f64;
        let symbols = counts.iter().sum::<usize>() as f64;
        let step = libm::round(self.steps as f64 * libm::sqrt((pointers + 0.5) / (symbols + 1.0))) as usize;
        // The MML estimate of a geometric distribution's parameter.
        let chance_to_end = (pointers + 0.5) / (copied as f64 + 1.0);
        Parameters {
            parts,
            pointer_step: if counts[POINTER] == 0 { 0 } else { step.clamp(1, self.steps - 1) },
            doublings: (libm::round(-libm::log2(chance_to_end)) as usize).clamp(1, self.doublings),
        }
    }

    /// Returns the weights of A, C, G, T and the pointer.
    fn weights(self, parameters: Parameters) -> [u32; CODEWORDS] {
        let pointer = parameters.pointer_step.pow(2);
        let mut weights = [(pointer * (2 * self.parts + 4)) as u32; CODEWORDS];
        for (weight, parts) in weights.iter_mut().zip(parameters.parts) {
            *weight = ((self.steps.pow(2) - pointer) * (2 * parts + 1)) as u32;
        }
        weights
    }

    fn parse(self, window: &Window, parameters: Parameters) -> Parse {
        let weights = self.weights(parameters).map(f64::from);
        let bits = weights.map(|weight| libm::log2(weights.iter().sum::<f64>() / weight));
        let go_on = -libm::log2(1.0 - chance_to_end(parameters));
        let end = parameters.doublings as f64 - go_on;
        let pointer_bits = |at| bits[POINTER] + libm::log2(window.frame.earlier(at) as f64) + end;
        window.parse(Choices::Every, |at| bits[usize::from(window.bases[at])], pointer_bits, go_on)
    }

    /// Returns the best parameters met on the way to a fixed point, with their parse.
    fn settle(self, window: &Window) -> (Parameters, Parse) {
        let message_bits = |(parameters, parse): &(Parameters, Parse)| {
            parse.bits + if parameters.pointer_step > 0 { libm::log2(self.doublings as f64) } else { 0.0 }
        };
        let mut parameters = self.first_guess();
        let mut best = (parameters, self.parse(window, parameters));
        let mut next = self.estimate(window, &best.1);
        for _ in 0..MOST_ROUNDS {
            if next == parameters {
                break;
            }
            parameters = next;
            let tried = (parameters, self.parse(window, parameters));
            next = self.estimate(window, &tried.1);
            best = if message_bits(&tried) < message_bits(&best) { tried } else { best };
        }
        best
    }
}

fn chance_to_end(parameters: Parameters) -> f64 {
    1.0 / f64::from(1 << parameters.doublings)
}

/// Returns for each number of parts that a base may take, in how many ways the `others` can share the rest.
/// With these weights every sharing is equally likely.
fn sharings(left: usize, others: usize) -> Vec<u32> {
    let ways = |rest: usize| (1..others).fold(1, |ways, other| ways * (rest + other) / other);
    (0..=left).map(|taken| ways(left - taken) as u32).collect()
}

/// Returns the geometric weights of the lengths from 1 to `longest`, and then of all longer ones.
fn run_lengths(parameters: Parameters, longest: usize) -> Vec<u32> {
    let mut tail = RUN_WEIGHT_SCALE;
    let mut weights = Vec::with_capacity(longest + 1);
    for _ in 0..longest {
        weights.push((tail * chance_to_end(parameters)) as u32 + 1);
        tail *= 1.0 - chance_to_end(parameters);
    }
    weights.push(tail as u32);
    weights
}

#[derive(Clone)]
pub(super) struct StatedProbabilities;

impl WindowCode for StatedProbabilities {
    fn write(&mut self, window: &Window, out: &mut Output) {
        let frame = window.frame;
        let grid = Grid::new(window.frame.length);
        let (parameters, parse) = grid.settle(window);
        let mut left = grid.parts;
        for (base, label) in ["parts for A", "parts for C", "parts for G"].into_iter().enumerate() {
            let parts = parameters.parts[base];
            out.weighted(label, Value::Number(parts), parts, &sharings(left, 3 - base));
            left -= parts;
        }
        out.uniform(
            "pointer step",
            Value::Number(parameters.pointer_step),
            parameters.pointer_step,
            grid.steps,
        );
        if parameters.pointer_step > 0 {
            out.uniform(
                "mean run",
                Value::Number(1 << parameters.doublings),
                parameters.doublings - 1,
                grid.doublings,
            );
        }

        let weights = grid.weights(parameters);
        parse.report(out);
        for (at, run) in parse.phrases() {
            let Some(run) = run else {
                out.weighted("base", Value::Base(window.bases[at]), window.bases[at].into(), &weights);
                out.literal();
                continue;
            };
            out.weighted("codeword", Value::Word("pointer"), POINTER, &weights);
            out.uniform("start", Value::Number(run.source + 1), run.source, frame.earlier(at));
            out.weighted(
                "length",
                Value::Number(run.length),
                run.length - 1,
                &run_lengths(parameters, frame.length - at),
            );
            out.phrase(run.length, Source::Forward(frame.index_in_text(run.source)), &[]);
        }
    }

    fn read(&mut self, frame: Frame, input: &mut Input) -> Result<()> {
        let grid = Grid::new(frame.length);
        let mut parts = [grid.parts; 4];
        for base in 0..3 {
            parts[base] = input.weighted(&sharings(parts[3], 3 - base));
            parts[3] -= parts[base];
        }
        let pointer_step = input.uniform(grid.steps);
        let doublings = if pointer_step > 0 { input.uniform(grid.doublings) + 1 } else { 1 };
        let parameters = Parameters { parts, pointer_step, doublings };

        let weights = grid.weights(parameters);
        while input.bases.len() < frame.end() {
            let at = input.bases.len() - frame.start;
            match input.weighted(&weights) {
                POINTER => {
                    let source = input.uniform(frame.earlier(at));
                    let length = input.weighted(&run_lengths(parameters, frame.length - at)) + 1;
                    frame.copy(Match { source, length }, input)?;
                }
                base => input.bases.push(base as u8),
            }
        }
        Ok(())
    }
}
