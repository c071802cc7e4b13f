//! The reading frame that the model believes in, as a track of the trace.

use super::frames::{Frames, NON_CODING};
use super::lanes::{nearest, splat, total};
use crate::trace::Track;
use wide::f32x4;

const MOST_SAMPLES: usize = 1 << 19;
const FINEST_STEP: usize = 6;

/// Frame n has its codons' lowest positions at n, n + 3 and so on, counting the bases coded from 1.
const STATES: [&str; 7] =
    ["non-coding", "frame +1", "frame +2", "frame +3", "frame −1", "frame −2", "frame −3"];

pub struct FrameTrack {
    track: Track,
    until_sample: usize,
}

impl FrameTrack {
    pub fn new(length: usize) -> Self {
        // With whole codons between samples, a frame is always in the same state of the model.
        let step = length.div_ceil(MOST_SAMPLES).next_multiple_of(3).max(FINEST_STEP);
        let weights = Vec::with_capacity(length.div_ceil(step) * STATES.len());
        Self { track: Track { title: Track::READING_FRAME, states: &STATES, step, weights }, until_sample: 0 }
    }

    /// Call this before the model learns each base.
    #[inline]
    pub fn watch(&mut self, frames: &Frames) {
        if self.until_sample == 0 {
            self.until_sample = self.track.step;
            let [given, other] = frames.belief;
            let scale = splat(f32::from(Track::CERTAIN) / total(given + other));
            let bytes = |belief: f32x4| nearest(belief * scale).map(|lane| lane as u8);
            let outside = bytes(given + other)[NON_CODING];
            let given = bytes(given);
            let other = bytes(other);
            self.track.weights.extend([outside, given[0], given[2], given[1], other[0], other[2], other[1]]);
        }
        self.until_sample -= 1;
    }

    /// Records no belief for `bases` bases that the model skips.
    pub fn pass_over(&mut self, bases: usize) {
        let samples = bases.saturating_sub(self.until_sample).div_ceil(self.track.step);
        self.track.weights.resize(self.track.weights.len() + samples * STATES.len(), 0);
        self.until_sample = self.until_sample + samples * self.track.step - bases;
    }

    pub fn finish(self) -> Track {
        self.track
    }
}
