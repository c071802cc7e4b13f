//! The information profile: what each part of the sequence cost.

use super::Analysis;
use serde::Serialize;

/// Consecutive positions of a record, 1-based and inclusive.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Bin<'a> {
    /// The record's name.
    pub record: &'a str,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
    /// The mean cost of these bases.
    pub bits_per_base: f64,
}

impl Analysis {
    /// Returns the mean cost of each `bin` bases. A bin is cut short at an N, a gap or the end of a record.
    ///
    /// ```
    /// use bitsperbase::{Analysis, Method, Sequence, UNWATCHED};
    ///
    /// let sequence = Sequence::read(b">a\nGATTACNNAG")?;
    /// let analysis = Analysis::new(sequence, &Method::new("twobit", &[])?, None, UNWATCHED)?;
    /// let bins: Vec<_> = analysis.profile(4).map(|bin| (bin.start, bin.end, bin.bits_per_base)).collect();
    /// assert_eq!(bins, [(1, 4, 2.0), (5, 6, 2.0), (9, 10, 2.0)]);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn profile(&self, bin: usize) -> impl Iterator<Item = Bin<'_>> {
        let bin = bin.clamp(1, self.sequence.len());
        self.sequence.contiguous_ranges().flat_map(move |range| {
            range.clone().step_by(bin).map(move |first| {
                let place = self.sequence.place(first);
                let length = bin.min(range.end - first);
                Bin {
                    record: self.sequence.records[place.record].distinct_name(),
                    start: place.position,
                    end: place.position + length - 1,
                    bits_per_base: self.trace.curve.bits(first..first + length) / length as f64,
                }
            })
        })
    }
}
