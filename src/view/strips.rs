//! One value for each pixel along the axis.

use super::Viewport;
use crate::Analysis;
use crate::trace::Kind;
use std::ops::Range;

/// Adds to each pixel the share of it that `bases` cover.
fn cover(shares: &mut [f32], viewport: Viewport, bases: Range<usize>) {
    let (left, right) = (viewport.pixel(bases.start), viewport.pixel(bases.end));
    for (pixel, share) in shares.iter_mut().enumerate().take(right.ceil() as usize).skip(left as usize) {
        *share += (right.min(pixel as f64 + 1.0) - left.max(pixel as f64)) as f32;
    }
}

/// A row of pixels for each of [`Kind::ALL`]: the share of the pixel in such phrases.
pub(crate) fn kinds(analysis: &Analysis, viewport: Viewport) -> Vec<f32> {
    let bases = viewport.bases(analysis.sequence.len());
    let mut shares = vec![0.0; Kind::ALL.len() * viewport.pixels];
    for phrase in
        analysis.trace.phrases_from(bases.start).iter().take_while(|phrase| phrase.range().start < bases.end)
    {
        cover(
            &mut shares[phrase.kind() as usize * viewport.pixels..][..viewport.pixels],
            viewport,
            phrase.range(),
        );
    }
    shares
}

/// The share of each pixel that lies on ruptures.
pub(crate) fn ruptures(analysis: &Analysis, viewport: Viewport) -> Vec<f32> {
    let (bases, all) = (viewport.bases(analysis.sequence.len()), &analysis.lifting().ruptures);
    let mut shares = vec![0.0; viewport.pixels];
    let from_here = &all[all.partition_point(|rupture| rupture.end <= bases.start)..];
    for rupture in from_here.iter().take_while(|rupture| rupture.start < bases.end) {
        cover(&mut shares, viewport, rupture.clone());
    }
    shares
}

/// Bits per base around each pixel, averaged over `smoothing` bases or the pixel if that is wider.
pub(crate) fn profile(analysis: &Analysis, viewport: Viewport, smoothing: usize) -> Vec<f32> {
    let curve = &analysis.trace.curve;
    let width = smoothing.max(viewport.bases_per_pixel().ceil() as usize).clamp(1, curve.len());
    let mean = |middle: f64| {
        let start = (middle as usize).saturating_sub(width / 2).min(curve.len() - width);
        (curve.bits(start..start + width) / width as f64) as f32
    };
    viewport.middles().map(mean).collect()
}
