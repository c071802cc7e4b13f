//! The gain curve of Delgrange and Rivals, and its best ruptures.

use super::Analysis;
use crate::trace::to_bits;
use serde::Serialize;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GainCurve {
    /// The separating positions, counted in bases coded so far.
    pub positions: Vec<usize>,
    /// The bits saved up to each position, before any rupture.
    pub gain: Vec<f64>,
    pub flag_bits: u32,
    pub ruptures: Vec<Rupture>,
    /// The final gain with the ruptures.
    pub lifted_gain: f64,
    /// Whether the stream holds the ruptures. If not, `lifted_gain` is what they would save, and
    /// is not the codec's size.
    pub ruptures_written: bool,
}

/// A rupture between two separating positions. It costs `flag_bits + |Fibo(end - start)|`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Rupture {
    pub start: usize,
    pub end: usize,
}

impl Analysis {
    pub fn curve(&self) -> GainCurve {
        let ((curve, flag_bits), lifting) = (self.raw_curve(), self.lifting());
        let (positions, gain) = curve.points().map(|(position, gain)| (position, to_bits(gain))).unzip();
        GainCurve {
            positions,
            gain,
            flag_bits,
            ruptures: lifting
                .ruptures
                .iter()
                .map(|range| Rupture { start: range.start, end: range.end })
                .collect(),
            lifted_gain: to_bits(lifting.gain),
            ruptures_written: self.trace.before_lifting.is_some(),
        }
    }
}
