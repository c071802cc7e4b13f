//! Reduces an analysis to what fits on a screen. The size of each result grows with the number of pixels, not
//! of bases.

pub(crate) mod aligned;
pub(crate) mod annotations;
pub(crate) mod arcs;
pub(crate) mod axis;
pub(crate) mod curves;
pub(crate) mod detail;
pub(crate) mod dots;
pub(crate) mod families;
pub(crate) mod findings;
pub(crate) mod growing;
pub(crate) mod letters;
pub(crate) mod lifting;
pub(crate) mod pair_plot;
pub(crate) mod residues;
pub(crate) mod savings;
pub(crate) mod steps;
pub(crate) mod stretches;
pub(crate) mod strips;
pub(crate) mod text;

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The bases from `start` up to, but not including, `end`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// The part of the shared axis that is on screen.
#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Viewport {
    pub from: f64,
    pub to: f64,
    pub pixels: usize,
}

impl Viewport {
    /// Returns the visible bases of a sequence of `length` bases.
    pub(crate) fn bases(&self, length: usize) -> Range<usize> {
        let end = (self.to.ceil() as usize).min(length);
        (self.from as usize).min(end)..end
    }

    pub(crate) fn bases_per_pixel(&self) -> f64 {
        (self.to - self.from) / self.pixels.max(1) as f64
    }

    /// Converts a position to pixels from the left edge, limited to the width of the view.
    pub(crate) fn pixel(&self, position: usize) -> f64 {
        ((position as f64 - self.from) / self.bases_per_pixel()).clamp(0.0, self.pixels as f64)
    }

    /// Returns the position at the middle of each pixel.
    pub(crate) fn middles(self) -> impl Iterator<Item = f64> {
        (0..self.pixels).map(move |pixel| self.from + (pixel as f64 + 0.5) * self.bases_per_pixel())
    }
}
