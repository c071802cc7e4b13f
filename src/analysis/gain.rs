//! The gain curve of Delgrange and Rivals, and its best ruptures.

use super::Analysis;
use crate::trace::to_bits;
use serde::Serialize;

/// The bits saved along a sequence, and the stretches that are better spelled out.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GainCurve {
    /// The separating positions, counted in bases coded so far.
    pub positions: Vec<usize>,
    /// The bits saved up to each position, before any rupture.
    pub gain: Vec<f64>,
    /// What it costs to announce a rupture.
    pub flag_bits: u32,
    /// The ruptures that lift the curve most, in order of position.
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
    /// The number of bases before it.
    pub start: usize,
    /// The number of bases up to its end.
    pub end: usize,
}

impl Analysis {
    /// Returns the gain curve, with the ruptures that TurboOptLift chooses.
    ///
    /// ```
    /// use bitsperbase::{Analysis, Method, Sequence, UNWATCHED};
    ///
    /// let text = format!("GATTACAGGCTTAACCGTAGCATCGGATCA{}", "CAG".repeat(20));
    /// let star = Method::new("star", &[("motif", "CAG")])?;
    /// let curve = Analysis::new(Sequence::read(text.as_bytes())?, &star, None, UNWATCHED)?.curve();
    /// assert_eq!(curve.ruptures[0].start, 0, "the bases before the repeat are spelled out");
    /// assert!(curve.lifted_gain > curve.gain[curve.gain.len() - 1]);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn curve(&self) -> GainCurve {
        let (curve, flag_bits) = self.raw_curve();
        let lifting = self.lifting();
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
