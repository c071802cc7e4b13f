//! Writes and reads the bases that the model codes.
//!
//! A browser can switch a function to optimised code only between two calls. So the work for each base is
//! done in functions that return often, and that are never inlined into a loop over the whole sequence.

use super::copies::Copies;
use super::lanes::{Decisions, nearest, shares, splat};
use super::model::Model;
use super::track::FrameTrack;
use crate::codec::{Input, Output};
use crate::coding::PROBABILITY_BITS;

/// This many bases are predicted before any is written, so that the model never waits for the coder.
pub const BATCH: usize = 128;

/// Returns the coder's probabilities: that of a pyrimidine, that of G given a purine, and that of T given a
/// pyrimidine.
#[inline]
fn chances(prediction: Decisions) -> (u32, [u32; 2]) {
    let scaled = nearest(prediction * splat((1 << PROBABILITY_BITS) as f32));
    let [g, t, pyrimidine, _] = scaled.map(|lane| lane & ((1 << PROBABILITY_BITS) - 1));
    (pyrimidine, [g, t])
}

#[inline(never)]
pub fn write_batch(
    model: &mut Model,
    batch: &[u8],
    mut watchers: Option<&mut (Copies, FrameTrack)>,
    out: &mut Output,
) {
    let mut predictions = [splat(0.0); BATCH];
    for (&base, prediction) in batch.iter().zip(&mut predictions) {
        *prediction = model.predict();
        if let Some((copies, track)) = &mut watchers {
            copies.watch(model, *prediction, base);
            track.watch(&model.frames);
        }
        model.learn(base);
    }
    for (&base, &prediction) in batch.iter().zip(&predictions) {
        let (first, second) = chances(prediction);
        let decisions = [(base & 1 == 1, first), (base >= 2, second[usize::from(base & 1)])];
        out.base_by_decisions(base, decisions, || shares(prediction).to_array().map(f64::from));
        out.literal();
    }
}

#[inline(never)]
pub fn read_base(model: &mut Model, input: &mut Input) -> u8 {
    let (first, second) = chances(model.predict());
    let pyrimidine = u8::from(input.decision(first));
    let base = u8::from(input.decision(second[usize::from(pyrimidine)])) << 1 | pyrimidine;
    model.learn(base);
    base
}
