//! The search for tandem repeats of any motif, in parts that are cut where no repeat lies.

use super::discover;
use super::rules::{LONGEST_PERIOD, default_threshold};
use crate::analysis::concatenated::Concatenated;
use crate::analysis::search_parts::{PART_BASES, part_count};
use crate::codec::star::discovery::Fit;
use crate::progress::{Progress, UNWATCHED};
use std::ops::Range;

/// A cut may lie this far from the multiple of the part size.
const CUT_REACH: usize = 512;
/// This much more is searched on each side of a cut. It is room for two copies of the longest motif.
const CUT_MARGIN: usize = 2 * LONGEST_PERIOD;
/// A cut needs this many letters in a row that are in no repeat.
const SHORTEST_GAP: usize = 64;

pub(crate) struct PartedSearch<'a> {
    text: &'a Concatenated<'a>,
    count: usize,
    /// The minimum gain that the user asked for. `usual_threshold` is the default one.
    threshold: Option<f64>,
    usual_threshold: f64,
}

impl<'a> PartedSearch<'a> {
    /// `text` comes from a sequence of `bases` bases.
    pub fn new(text: &'a Concatenated<'a>, bases: usize, threshold: Option<f64>) -> Self {
        Self { text, count: part_count(bases), threshold, usual_threshold: default_threshold(bases) }
    }

    fn search(&self, letters: Range<usize>, progress: Progress) -> Vec<Fit> {
        let part = self.text.part(letters.clone());
        let least = self.threshold.map_or(self.usual_threshold, |bits| bits.min(self.usual_threshold));
        let mut fits = discover::repeats(&part, least, self.usual_threshold, progress);
        for fit in &mut fits {
            fit.bases = letters.start + fit.bases.start..letters.start + fit.bases.end;
        }
        fits
    }

    /// Returns the start of the part with this index. Inside a long array there is no place to cut. It then
    /// returns `None`, and the previous part covers this one too.
    fn cut(&self, index: usize) -> Option<usize> {
        let length = self.text.symbols.len();
        let middle = index * PART_BASES;
        if index == 0 || index == self.count {
            return Some(if index == 0 { 0 } else { length });
        }
        let around = |reach: usize| middle - reach..length.min(middle + reach);
        let near = around(CUT_REACH);
        let fits = self.search(around(CUT_REACH + CUT_MARGIN), UNWATCHED);
        let ends = std::iter::once(0).chain(fits.iter().map(|fit| fit.bases.end));
        let starts = fits.iter().map(|fit| fit.bases.start).chain([length]);
        let gaps = ends.zip(starts).map(|(start, end)| start.max(near.start)..end.min(near.end));
        let widest = gaps.max_by_key(Range::len).filter(|gap| gap.len() >= SHORTEST_GAP)?;
        Some(widest.start + widest.len() / 2)
    }

    /// Returns the repeats of one part, in order.
    pub fn in_part(&self, index: usize, progress: Progress) -> Vec<Fit> {
        let Some(start) = self.cut(index) else { return Vec::new() };
        let end = (index + 1..=self.count).find_map(|next| self.cut(next));
        let mut fits = self.search(start..end.unwrap_or(self.text.symbols.len()), progress);
        fits.retain(|fit| self.threshold.is_none_or(|bits| fit.gain as f64 >= bits));
        fits
    }
}
