//! A variant is an edit in terms of the reference's forward strand.

use super::align::Edit;
use super::strands::Strands;
use crate::analysis::concatenated::{Concatenated, NO_BASE};
use crate::sequence::reverse_complement;
use std::ops::Range;

#[derive(Debug, Clone, PartialEq)]
pub struct Variant {
    /// The symbols that are replaced, which may be none.
    pub removed: Range<usize>,
    pub added: Vec<u8>,
}

impl Variant {
    pub fn of_edit(edit: &Edit, query: &Concatenated, strands: &Strands) -> Self {
        let added = &query.symbols[edit.query.clone()];
        let added = if strands.strand_of(edit.source.start).is_reverse() {
            reverse_complement(added)
        } else {
            added.to_vec()
        };
        Self { removed: strands.forward(&edit.source), added }
    }

    /// Returns the bases that a pure insertion adds or a pure deletion removes.
    pub fn indel_bases<'a>(&'a self, symbols: &'a [u8]) -> Option<&'a [u8]> {
        match (self.removed.is_empty(), self.added.is_empty()) {
            (true, false) => Some(&self.added),
            (false, true) => Some(&symbols[self.removed.clone()]),
            _ => None,
        }
    }

    /// Returns the same change at its first place in `symbols`.
    pub fn leftmost(&self, symbols: &[u8]) -> Self {
        let Some(bases) = self.indel_bases(symbols) else { return self.clone() };
        let before = symbols[..self.removed.start].iter().rev();
        let steps = before
            .zip(bases.iter().rev().cycle())
            .take_while(|(one, other)| one == other && **one < NO_BASE)
            .count();
        let mut added = self.added.clone();
        if !added.is_empty() {
            added.rotate_right(steps % bases.len());
        }
        Self { removed: self.removed.start - steps..self.removed.end - steps, added }
    }

    /// Returns how much further to the right it could stand.
    pub fn slack(&self, symbols: &[u8]) -> usize {
        let bases = self.indel_bases(symbols).unwrap_or_default();
        symbols[self.removed.end..]
            .iter()
            .zip(bases.iter().cycle())
            .take_while(|(one, other)| one == other && **one < NO_BASE)
            .count()
    }
}
