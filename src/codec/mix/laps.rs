//! The bases that the model codes, to the stream and back.
//!
//! A browser optimises a function only between two calls of it. So the work for each base is in
//! functions that return often, and are never inlined into a loop over the whole sequence.

use super::copies::Copies;
use super::lanes::{Decisions, nearest, shares, splat};
use super::model::Model;
use super::track::FrameTrack;
use crate::codec::{Input, Output};
use crate::coding::PROBABILITY_BITS;

/// So many bases are predicted before any is written, so that the model never waits for the coder.
pub const LAP: usize = 128;

/// The chances for the coder: of a pyrimidine, and of G or T after a purine and after a pyrimidine.
#[inline]
fn chances(prediction: Decisions) -> (u32, [u32; 2]) {
    let scaled = nearest(prediction * splat((1 << PROBABILITY_BITS) as f32));
    let [g, t, pyrimidine, _] = scaled.map(|lane| lane & ((1 << PROBABILITY_BITS) - 1));
    (pyrimidine, [g, t])
}

#[inline(never)]
pub fn write_lap(
    model: &mut Model,
    lap: &[u8],
    mut watchers: Option<&mut (Copies, FrameTrack)>,
    out: &mut Output,
) {
    let mut predictions = [splat(0.0); LAP];
    for (&base, prediction) in lap.iter().zip(&mut predictions) {
        *prediction = model.predict();
        if let Some((copies, track)) = &mut watchers {
            copies.watch(model, *prediction, base);
            track.watch(&model.frames);
        }
        model.learn(base);
    }
    for (&base, &prediction) in lap.iter().zip(&predictions) {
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
