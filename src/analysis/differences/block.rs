//! A block is a stretch of the query that equals a stretch of the source, except for its edits.

use super::LONG;
use super::align::{Alignment, Edit};
use super::anchors::Anchor;
use std::ops::Range;

#[derive(Debug, Clone)]
pub struct Block {
    pub query: Range<usize>,
    /// Indexes into the symbols of both strands.
    pub source: Range<usize>,
    /// The edits in order. Between two edits, the query equals the source.
    pub edits: Vec<Edit>,
    /// How many of its bases were in anchors.
    pub anchored: usize,
}

impl From<Anchor> for Block {
    fn from(anchor: Anchor) -> Self {
        Self {
            query: anchor.query..anchor.query_end(),
            source: anchor.source..anchor.source_end(),
            edits: Vec::new(),
            anchored: anchor.length,
        }
    }
}

impl Edit {
    pub fn is_long(&self) -> bool {
        self.query.len().max(self.source.len()) >= LONG
    }
}

/// A place at which a block can be cut: the edits before it, and its position in query and source.
#[derive(Clone, Copy)]
pub struct Cut {
    edits: usize,
    pub query: usize,
    pub source: usize,
}

impl Block {
    pub fn extend_by(&mut self, Alignment { edits, lengths, .. }: Alignment) {
        let after = |range: Range<usize>, end: usize| end + range.start..end + range.end;
        let placed = |edit: Edit| Edit {
            query: after(edit.query, self.query.end),
            source: after(edit.source, self.source.end),
        };
        self.edits.extend(edits.into_iter().map(placed));
        self.query.end += lengths.0;
        self.source.end += lengths.1;
    }

    /// Extends the block to the left by an `alignment` that was made on the reversed sequences.
    pub fn extend_back_by(&mut self, Alignment { edits, lengths, .. }: Alignment) {
        let before = |range: Range<usize>, start: usize| start - range.end..start - range.start;
        let placed = |edit: Edit| Edit {
            query: before(edit.query, self.query.start),
            source: before(edit.source, self.source.start),
        };
        self.edits.splice(..0, edits.into_iter().rev().map(placed));
        self.query.start -= lengths.0;
        self.source.start -= lengths.1;
    }

    /// Appends `next`, which must not start before this block ends. The symbols between them become one edit.
    pub fn append(&mut self, mut next: Self) {
        let between =
            Edit { query: self.query.end..next.query.start, source: self.source.end..next.source.start };
        if !between.query.is_empty() || !between.source.is_empty() {
            self.edits.push(between);
        }
        self.edits.append(&mut next.edits);
        self.query.end = next.query.end;
        self.source.end = next.source.end;
        self.anchored += next.anchored;
    }

    /// Returns the last cut that keeps nothing of the source from `source` on. That must be after its start.
    pub fn cut_before(&self, source: usize) -> Cut {
        let source = source.min(self.source.end);
        let edits = self.edits.partition_point(|edit| edit.source.end <= source);
        let (query_end, source_end) = self
            .edits
            .get(edits)
            .map_or((self.query.end, self.source.end), |edit| (edit.query.start, edit.source.start));
        let step = source_end.saturating_sub(source);
        Cut { edits, query: query_end - step, source: source_end - step }
    }

    /// Ends the block at `cut`, and returns the rest.
    pub fn split_off(&mut self, cut: Cut) -> Self {
        let rest = Self {
            query: cut.query..self.query.end,
            source: cut.source..self.source.end,
            edits: self.edits.split_off(cut.edits),
            anchored: 0,
        };
        self.query.end = cut.query;
        self.source.end = cut.source;
        rest
    }

    /// Returns whether `edit` is an overhang, which one sequence has beyond the end of the other.
    pub fn is_overhang(&self, edit: &Edit) -> bool {
        let is_at_start = edit.query.start == self.query.start && edit.source.start == self.source.start;
        let is_at_end = edit.query.end == self.query.end && edit.source.end == self.source.end;
        (is_at_start || is_at_end) && (edit.query.len(), edit.source.len()) != (1, 1)
    }

    /// Cuts the block at its long edits and its overhangs, which is how an aligner would report it.
    pub fn pieces(&self) -> Vec<Self> {
        let from = |query: usize, source: usize| Self {
            query: query..self.query.end,
            source: source..self.source.end,
            edits: Vec::new(),
            anchored: 0,
        };
        let mut pieces = Vec::new();
        let mut piece = from(self.query.start, self.source.start);
        for edit in &self.edits {
            if edit.is_long() || self.is_overhang(edit) {
                piece.query.end = edit.query.start;
                piece.source.end = edit.source.start;
                pieces.push(std::mem::replace(&mut piece, from(edit.query.end, edit.source.end)));
            } else {
                piece.edits.push(edit.clone());
            }
        }
        pieces.push(piece);
        pieces.retain(|piece| !piece.query.is_empty() && !piece.source.is_empty());
        pieces
    }

    /// Moves each insertion and deletion as far to the left as possible. Those that then touch are merged, as
    /// happens with the pieces of a change in a tandem repeat.
    pub fn shift_indels_left(&mut self, query: &[u8], source: &[u8]) {
        let mut shifted = Vec::<Edit>::new();
        for mut edit in std::mem::take(&mut self.edits) {
            while edit.query.is_empty() != edit.source.is_empty() {
                let (symbols, range) =
                    if edit.source.is_empty() { (query, &edit.query) } else { (source, &edit.source) };
                let floor = shifted.last().map_or(self.query.start + 1, |last| last.query.end);
                let can_shift =
                    |step: &usize| symbols[range.start - 1 - step] == symbols[range.end - 1 - step];
                let steps = (0..edit.query.start.saturating_sub(floor)).take_while(can_shift).count();
                edit.query = edit.query.start - steps..edit.query.end - steps;
                edit.source = edit.source.start - steps..edit.source.end - steps;
                let is_alike = |last: &mut Edit| {
                    last.query.end == edit.query.start
                        && (last.query.is_empty(), last.source.is_empty())
                            == (edit.query.is_empty(), edit.source.is_empty())
                };
                let Some(last) = shifted.pop_if(is_alike) else { break };
                edit.query.start = last.query.start;
                edit.source.start = last.source.start;
            }
            shifted.push(edit);
        }
        self.edits = shifted;
    }
}
