//! Both strands of the sequence that is copied from.

use crate::analysis::concatenated::Concatenated;
use crate::sequence::{Strand, reverse_complement};
use std::ops::Range;

/// The source sequence followed by its reverse complement, so that every alignment runs forwards.
pub struct Strands {
    pub text: Concatenated<'static>,
    pub both: Vec<u8>,
}

impl Strands {
    pub fn new(text: Concatenated<'static>) -> Self {
        Self { both: [&text.symbols[..], &reverse_complement(&text.symbols)].concat(), text }
    }

    pub fn strand_of(&self, symbol: usize) -> Strand {
        Strand::reverse_if(symbol >= self.text.symbols.len())
    }

    /// Returns the same stretch on the forward strand.
    pub fn forward(&self, range: &Range<usize>) -> Range<usize> {
        if self.strand_of(range.start).is_reverse() { self.mirrored(range) } else { range.clone() }
    }

    pub fn mirrored(&self, range: &Range<usize>) -> Range<usize> {
        self.both.len() - range.end..self.both.len() - range.start
    }

    /// Returns the record, on its strand, that holds `range`.
    pub fn record_of(&self, range: &Range<usize>) -> Range<usize> {
        let record = self.text.record_at(self.forward(range).start);
        if self.strand_of(range.start).is_reverse() { self.mirrored(&record) } else { record }
    }
}
