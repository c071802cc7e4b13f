//! One value for each pixel along the axis.

use super::Viewport;
use crate::Analysis;
use crate::trace::{Kind, Track};
use std::ops::Range;

/// Adds to each pixel the share of it that `bases` cover.
pub(super) fn cover(shares: &mut [f32], viewport: Viewport, bases: Range<usize>) {
    let left = viewport.pixel(bases.start);
    let right = viewport.pixel(bases.end);
    for (pixel, share) in shares.iter_mut().enumerate().take(right.ceil() as usize).skip(left as usize) {
        *share += (right.min(pixel as f64 + 1.0) - left.max(pixel as f64)) as f32;
    }
}

/// Returns a row of pixels for each of [`Kind::ALL`]: the share of the pixel in such phrases.
pub(crate) fn kinds(analysis: &Analysis, viewport: Viewport) -> Vec<f32> {
    let bases = viewport.bases(analysis.sequence.len());
    let mut shares = vec![0.0; Kind::ALL.len() * viewport.pixels];
    for phrase in analysis.trace.phrases_in(bases) {
        let row = &mut shares[phrase.kind() as usize * viewport.pixels..][..viewport.pixels];
        cover(row, viewport, phrase.range());
    }
    shares
}

/// Returns the share of each pixel that lies in `ranges`, which are in order.
pub(crate) fn shares(ranges: &[Range<usize>], viewport: Viewport) -> Vec<f32> {
    let bases = viewport.bases(usize::MAX);
    let mut shares = vec![0.0; viewport.pixels];
    let from_here = &ranges[ranges.partition_point(|range| range.end <= bases.start)..];
    from_here
        .iter()
        .take_while(|range| range.start < bases.end)
        .for_each(|range| cover(&mut shares, viewport, range.clone()));
    shares
}

/// For each pixel, the highest of the `values` whose ranges touch it; NaN where none does.
pub(crate) fn highest(values: impl Iterator<Item = (Range<usize>, f64)>, viewport: Viewport) -> Vec<f32> {
    let mut highest = vec![f32::NAN; viewport.pixels];
    for (range, value) in values {
        let pixels = viewport.pixel(range.start) as usize..viewport.pixel(range.end).ceil() as usize;
        highest[pixels].iter_mut().for_each(|pixel| *pixel = pixel.max(value as f32));
    }
    highest
}

/// Returns a row of pixels for each of a track's states: its mean weight there.
pub(crate) fn states(track: &Track, viewport: Viewport) -> Vec<f32> {
    let states = track.states.len();
    let half = viewport.bases_per_pixel() / 2.0;
    let samples = track.weights.len() / states;
    let mut shares = vec![0.0; states * viewport.pixels];
    for (pixel, middle) in viewport.middles().enumerate().filter(|_| samples > 0) {
        let [first, last] =
            [middle - half, middle + half].map(|base| (base as usize / track.step).min(samples - 1));
        let under = &track.weights[first * states..last.max(first + 1) * states];
        let most = usize::from(Track::CERTAIN) * under.len() / states;
        for state in 0..states {
            let sum: u32 = under.iter().skip(state).step_by(states).map(|&weight| u32::from(weight)).sum();
            shares[state * viewport.pixels + pixel] = sum as f32 / most as f32;
        }
    }
    shares
}

/// Returns bits per base around each pixel, averaged over `smoothing` bases or the pixel if that is wider.
pub(crate) fn profile(analysis: &Analysis, viewport: Viewport, smoothing: usize) -> Vec<f32> {
    let curve = &analysis.trace.curve;
    let width = smoothing.max(viewport.bases_per_pixel().ceil() as usize).clamp(1, curve.len());
    let mean = |middle: f64| {
        let start = (middle as usize).saturating_sub(width / 2).min(curve.len() - width);
        (curve.bits(start..start + width) / width as f64) as f32
    };
    viewport.middles().map(mean).collect()
}
