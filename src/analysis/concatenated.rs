//! A sequence's records end to end, with their Ns put back between the bases.
//!
//! A [`Sequence`] holds only bases, because codecs code nothing else. But an alignment, a tandem period and a
//! reading frame all have to count the Ns too.

use crate::sequence::{Place, Sequence};
use std::borrow::Cow;
use std::ops::Range;

/// Values of 4 and above stand for N or a record boundary. The two sequences use different values, so
/// that no exact match holds one.
pub const NO_BASE: u8 = 4;
pub const SEQUENCE_UNKNOWN: u8 = 4;
pub const REFERENCE_UNKNOWN: u8 = 8;
/// This many Ns in a row are a gap in a scaffold, whose length is only an estimate.
pub const SCAFFOLD_GAP: usize = 10;
/// [`Concatenated::with_short_ns`] puts back runs of up to this many Ns.
const LONGEST_SHORT_RUN: usize = 10;

#[derive(Clone)]
pub struct Concatenated<'a> {
    /// The bases, with a value of [`NO_BASE`] or more for each N and each boundary.
    pub symbols: Cow<'a, [u8]>,
    /// The stretches that no alignment may leave. Each starts and ends with a base. They are the records that
    /// have bases, and [`Concatenated::with_short_ns`] also cuts them at long runs of N.
    pub segments: Vec<Range<usize>>,
    /// The start of each unbroken run of bases, as an index among the symbols and among the bases.
    runs: Vec<(usize, usize)>,
    base_count: usize,
}

pub fn letter(symbol: u8) -> char {
    char::from(b"ACGTN"[usize::from(symbol.min(NO_BASE))])
}

pub fn letters(symbols: &[u8]) -> String {
    symbols.iter().map(|&symbol| letter(symbol)).collect()
}

pub fn count_bases(symbols: &[u8]) -> usize {
    symbols.iter().filter(|&&symbol| symbol < NO_BASE).count()
}

/// Returns how many symbols come before the first gap of a scaffold.
pub fn before_gap(symbols: &[u8]) -> usize {
    let is_gap = |window: &[u8]| window.iter().all(|&symbol| symbol >= NO_BASE);
    symbols.windows(SCAFFOLD_GAP).position(is_gap).unwrap_or(symbols.len())
}

pub fn has_gap(symbols: &[u8]) -> bool {
    before_gap(symbols) < symbols.len()
}

/// Returns the number of Ns before `base`, or `None` if it is the first base of its record.
fn ns_before(sequence: &Sequence, base: usize) -> Option<usize> {
    let before = sequence.place(base.checked_sub(1)?);
    let here = sequence.place(base);
    (before.record == here.record).then(|| here.position - before.position - 1)
}

fn short_ns_before(sequence: &Sequence, base: usize) -> Option<usize> {
    ns_before(sequence, base).filter(|&count| count <= LONGEST_SHORT_RUN)
}

/// Returns all bases, cut at long runs of N and at record boundaries.
pub fn gapless_ranges(sequence: &Sequence) -> Vec<Range<usize>> {
    let mut ranges = sequence.unbroken_ranges();
    ranges.dedup_by(|next, last| {
        short_ns_before(sequence, next.start).inspect(|_| last.end = next.end).is_some()
    });
    ranges
}

impl<'a> Concatenated<'a> {
    /// Puts back every N as `unknown`. One more such symbol stands before and after each record.
    pub fn with_all_ns(sequence: &Sequence, unknown: u8) -> Self {
        Self::new(sequence, unknown, 1, ns_before)
    }

    /// Puts back only the short runs of N, and no boundaries. If there are none, it borrows the bases.
    pub fn with_short_ns(sequence: &'a Sequence) -> Self {
        let segments = sequence.unbroken_ranges();
        if segments.iter().any(|segment| short_ns_before(sequence, segment.start).is_some()) {
            return Self::new(sequence, NO_BASE, 0, short_ns_before);
        }
        Self::without_ns(&sequence.bases, segments)
    }

    fn without_ns(symbols: &'a [u8], segments: Vec<Range<usize>>) -> Self {
        Self { symbols: symbols.into(), segments, runs: vec![(0, 0)], base_count: symbols.len() }
    }

    /// `ns_before` returns the number of Ns to put before a base, or `None` to start a new segment there.
    fn new(
        sequence: &Sequence,
        unknown: u8,
        boundary_length: usize,
        ns_before: fn(&Sequence, usize) -> Option<usize>,
    ) -> Self {
        let mut symbols = Vec::new();
        let mut segments = Vec::<Range<usize>>::new();
        let mut runs = Vec::new();
        for run in sequence.unbroken_ranges().into_iter().filter(|run| !run.is_empty()) {
            let ns = ns_before(sequence, run.start);
            let start = symbols.len() + ns.unwrap_or(boundary_length);
            symbols.resize(start, unknown);
            runs.push((start, run.start));
            symbols.extend(&sequence.bases[run]);
            let segment_start = ns.and_then(|_| segments.pop()).map_or(start, |segment| segment.start);
            segments.push(segment_start..symbols.len());
        }
        symbols.resize(symbols.len() + boundary_length, unknown);
        Self { symbols: symbols.into(), segments, runs, base_count: sequence.len() }
    }

    pub fn into_owned(self) -> Concatenated<'static> {
        let Self { symbols, segments, runs, base_count } = self;
        Concatenated { symbols: symbols.into_owned().into(), segments, runs, base_count }
    }

    /// Returns some of the symbols as a separate text to search. Its indexes count from their start, and
    /// cannot be converted to bases.
    pub fn part(&self, symbols: Range<usize>) -> Concatenated<'_> {
        let first = self.segments.partition_point(|segment| segment.end <= symbols.start);
        let index = |symbol: usize| symbol.clamp(symbols.start, symbols.end) - symbols.start;
        let inside = self.segments[first..].iter().take_while(|segment| segment.start < symbols.end);
        let segments = inside.map(|segment| index(segment.start)..index(segment.end)).collect();
        Concatenated::without_ns(&self.symbols[symbols], segments)
    }

    /// Returns the index in `segments` of the record that holds `symbol`, or that ends just before it.
    pub fn record_index(&self, symbol: usize) -> usize {
        self.segments.partition_point(|record| record.end < symbol).min(self.segments.len() - 1)
    }

    pub fn record_at(&self, symbol: usize) -> Range<usize> {
        self.segments[self.record_index(symbol)].clone()
    }

    /// Returns how many bases come before `symbol`.
    fn bases_before(&self, symbol: usize) -> usize {
        let next = self.runs.partition_point(|run| run.0 <= symbol);
        let end = self.runs.get(next).map_or(self.base_count, |run| run.1);
        self.runs[..next].last().map_or(0, |&(start, base)| end.min(base + symbol - start))
    }

    /// Returns the bases among `symbols`.
    pub fn bases(&self, symbols: &Range<usize>) -> Range<usize> {
        self.bases_before(symbols.start)..self.bases_before(symbols.end)
    }

    /// Returns the symbol of the base with index `base`.
    pub fn symbol_of(&self, base: usize) -> usize {
        let (symbol, first) = self.runs[self.runs.partition_point(|run| run.1 <= base) - 1];
        symbol + base - first
    }

    /// Returns the record and the position of `symbol` in `sequence`. It may be an N, or just past its
    /// record.
    pub fn place(&self, sequence: &Sequence, symbol: usize) -> Place {
        let base = self.bases_before(symbol + 1).max(1) - 1;
        let place = sequence.place(base);
        Place { position: place.position + symbol.saturating_sub(self.symbol_of(base)), ..place }
    }
}
