//! A sequence laid out for comparing: its records end to end, with their N in place.

use crate::sequence::reverse_complement;
use crate::{Place, Sequence};
use std::ops::Range;

/// Values of 4 and above stand for N or a record boundary. The two sequences use different values, so
/// that no exact match holds one.
pub const NO_BASE: u8 = 4;
pub const SEQUENCE_UNKNOWN: u8 = 4;
pub const REFERENCE_UNKNOWN: u8 = 8;
/// So many N in a row are a gap in a scaffold, whose length is not to be trusted.
pub const SCAFFOLD_GAP: usize = 10;

#[derive(Clone)]
pub struct Concatenated {
    /// There is a boundary before the first record and after the last, too.
    pub symbols: Vec<u8>,
    /// The symbols of each record that has bases.
    pub records: Vec<Range<usize>>,
    /// Where each unbroken run of bases starts: among the symbols, and among the bases.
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

/// How many symbols come before the first gap of a scaffold.
pub fn before_gap(symbols: &[u8]) -> usize {
    let is_gap = |window: &[u8]| window.iter().all(|&symbol| symbol >= NO_BASE);
    symbols.windows(SCAFFOLD_GAP).position(is_gap).unwrap_or(symbols.len())
}

pub fn has_gap(symbols: &[u8]) -> bool {
    before_gap(symbols) < symbols.len()
}

impl Concatenated {
    pub fn new(sequence: &Sequence, unknown: u8) -> Self {
        let mut text =
            Self { symbols: Vec::new(), records: Vec::new(), runs: Vec::new(), base_count: sequence.len() };
        for run in sequence.unbroken_ranges().into_iter().filter(|run| !run.is_empty()) {
            let place = sequence.place(run.start);
            let before = run.start.checked_sub(1).map(|base| sequence.place(base));
            let before = before.filter(|before| before.record == place.record);
            let start = text.symbols.len() + before.map_or(1, |before| place.position - before.position - 1);
            text.symbols.resize(start, unknown);
            text.runs.push((start, run.start));
            text.symbols.extend(&sequence.bases[run]);
            let record_start = before.and_then(|_| text.records.pop()).map_or(start, |record| record.start);
            text.records.push(record_start..text.symbols.len());
        }
        text.symbols.push(unknown);
        text
    }

    /// The index in `records` of the record that holds `symbol`, or that ends just before it.
    pub fn record_index(&self, symbol: usize) -> usize {
        self.records.partition_point(|record| record.end < symbol).min(self.records.len() - 1)
    }

    pub fn record_at(&self, symbol: usize) -> Range<usize> {
        self.records[self.record_index(symbol)].clone()
    }

    /// How many bases come before `symbol`.
    fn bases_before(&self, symbol: usize) -> usize {
        let next = self.runs.partition_point(|run| run.0 <= symbol);
        let end = self.runs.get(next).map_or(self.base_count, |run| run.1);
        self.runs[..next].last().map_or(0, |&(start, base)| end.min(base + symbol - start))
    }

    /// The bases among `symbols`.
    pub fn bases(&self, symbols: &Range<usize>) -> Range<usize> {
        self.bases_before(symbols.start)..self.bases_before(symbols.end)
    }

    /// The symbol of the base with index `base`.
    pub fn symbol_of(&self, base: usize) -> usize {
        let (symbol, first) = self.runs[self.runs.partition_point(|run| run.1 <= base) - 1];
        symbol + base - first
    }

    /// The record and the position of `symbol` in `sequence`. It may be an N, or just past its record.
    pub fn place(&self, sequence: &Sequence, symbol: usize) -> Place {
        let base = self.bases_before(symbol + 1).max(1) - 1;
        let place = sequence.place(base);
        Place { position: place.position + symbol.saturating_sub(self.symbol_of(base)), ..place }
    }
}

/// The sequence that is copied from, followed by its reverse complement. So every alignment runs forward.
pub struct Strands {
    pub text: Concatenated,
    pub both: Vec<u8>,
}

impl Strands {
    pub fn new(text: Concatenated) -> Self {
        Self { both: [&text.symbols[..], &reverse_complement(&text.symbols)].concat(), text }
    }

    pub fn is_reverse(&self, symbol: usize) -> bool {
        symbol >= self.text.symbols.len()
    }

    /// The same stretch on the forward strand.
    pub fn forward(&self, range: &Range<usize>) -> Range<usize> {
        if self.is_reverse(range.start) { self.mirrored(range) } else { range.clone() }
    }

    pub fn mirrored(&self, range: &Range<usize>) -> Range<usize> {
        self.both.len() - range.end..self.both.len() - range.start
    }

    /// The record, on its strand, that holds `range`.
    pub fn record_of(&self, range: &Range<usize>) -> Range<usize> {
        let record = self.text.record_at(self.forward(range).start);
        if self.is_reverse(range.start) { self.mirrored(&record) } else { record }
    }
}
