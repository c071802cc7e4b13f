//! Stretches of one sequence that line up with the other, with their small differences.
//!
//! The long pieces of the [`mosaic`] are anchors. They are joined into blocks by aligning what lies
//! between them, and each block is then extended at both ends for as long as that pays.

use super::LONG;
use super::align::{Alignment, Edit, Goal, LONGEST, align};
use super::laid::Laid;
use crate::coding::width_for;
use crate::progress::{Meter, Progress};
use crate::search::mosaic::{Landmarks, Piece, mosaic};
use crate::sequence::reverse_complement;
use std::ops::Range;

/// An anchor is an exact match of this many bases, or of fewer if all sources are short.
const ANCHOR: usize = 20;
const SHORTEST_ANCHOR: usize = 10;
/// With sources of more than 2^this bases, a quarter of the words are used.
const DENSE_SIZE: u32 = 18;
const THINNING: u32 = 2;
/// An anchor has this many bases more than a place in the sources has bits.
const ANCHOR_SURPLUS: usize = 4;
const SMALLEST_TABLE_BITS: u32 = 12;
/// An anchor may carry on a block that ended before so many others, which it then replaces.
const MOST_REPLACED: usize = 8;
/// It may do so only with at most one edit in this many bases.
const REPLACING_SLACK: usize = 8;
/// A block with fewer bases in anchors is taken for chance, unless they are a third of all there are.
const LEAST_ANCHORED: usize = 60;

pub struct Block {
    pub own: Range<usize>,
    /// In [`Sources::both`].
    pub source: Range<usize>,
    pub edits: Vec<Edit>,
    anchored: usize,
}

/// The sequence that is copied from.
pub struct Sources<'a> {
    pub laid: &'a Laid<'a>,
    /// Its symbols and then their reverse complement, so that every block runs forward.
    pub both: Vec<u8>,
}

impl Block {
    fn extend_by(&mut self, Alignment { edits, lengths }: Alignment) {
        let after = |range: Range<usize>, end: usize| end + range.start..end + range.end;
        let (own, source) = (self.own.end, self.source.end);
        self.edits.extend(
            edits.into_iter().map(|e| Edit { own: after(e.own, own), source: after(e.source, source) }),
        );
        (self.own.end, self.source.end) = (own + lengths.0, source + lengths.1);
    }

    /// `alignment` was made reading back from the start.
    fn extend_back_by(&mut self, Alignment { edits, lengths }: Alignment) {
        let before = |range: Range<usize>, start: usize| start - range.end..start - range.start;
        let (own, source) = (self.own.start, self.source.start);
        let placed = |e: Edit| Edit { own: before(e.own, own), source: before(e.source, source) };
        self.edits.splice(..0, edits.into_iter().rev().map(placed));
        (self.own.start, self.source.start) = (own - lengths.0, source - lengths.1);
    }

    /// Leaves out what is aligned with the source from `source` on, which is after its start.
    pub fn end_at(&mut self, source: usize) {
        let kept = self.edits.partition_point(|edit| edit.source.end < source);
        if let Some(first) = self.edits.drain(kept..).next() {
            (self.own.end, self.source.end) = (first.own.start, first.source.start);
        }
        let step = self.source.end.saturating_sub(source);
        (self.own.end, self.source.end) = (self.own.end - step, self.source.end - step);
    }
}

impl<'a> Sources<'a> {
    pub fn new(laid: &'a Laid) -> Self {
        Self { laid, both: [&laid.symbols[..], &reverse_complement(&laid.symbols)].concat() }
    }

    /// The same stretch on the given strand, and whether it was on the other.
    pub fn forward(&self, range: &Range<usize>) -> (Range<usize>, bool) {
        if range.start < self.laid.symbols.len() {
            (range.clone(), false)
        } else {
            (self.mirrored(range), true)
        }
    }

    fn mirrored(&self, range: &Range<usize>) -> Range<usize> {
        self.both.len() - range.end..self.both.len() - range.start
    }

    /// The record, on its strand, in which `block` has its source.
    pub fn record_of(&self, block: &Block) -> Range<usize> {
        let (range, reverse) = self.forward(&block.source);
        let record = self.laid.record_at(range.start);
        if reverse { self.mirrored(&record) } else { record }
    }

    /// The source of `block`, and as far to each side as it goes on matching, on the given strand.
    pub fn reach_of(&self, block: &Block, symbols: &[u8]) -> Range<usize> {
        let is_same = |(own, source): &(&u8, &u8)| own == source;
        let before =
            symbols[..block.own.start].iter().rev().zip(self.both[..block.source.start].iter().rev());
        let after = symbols[block.own.end..].iter().zip(&self.both[block.source.end..]);
        let (before, after) = (before.take(LONG).take_while(is_same), after.take(LONG).take_while(is_same));
        let record = self.record_of(block);
        let start = record.start.max(block.source.start - before.count());
        self.forward(&(start..record.end.min(block.source.end + after.count()))).0
    }

    /// `piece` counts the sources and then the sequence.
    fn anchor(&self, Piece { bases, diagonal }: Piece) -> Block {
        let (known, first) = (self.laid.symbols.len(), diagonal.source(bases.start));
        let source = if diagonal.reverse { self.both.len() - 1 - first } else { first };
        let (own, source) = (bases.start - known..bases.end - known, source..source + bases.len());
        Block { own, source, edits: Vec::new(), anchored: bases.len() }
    }

    /// Carries `block` on to the end of `anchor`, if no long difference lies between them.
    fn join(&self, block: &mut Block, anchor: &Block, symbols: &[u8], is_replacing: bool) -> bool {
        let overlap = block.source.end.saturating_sub(anchor.source.start);
        let own = block.own.end..anchor.own.start + overlap;
        let source = block.source.end..anchor.source.start + overlap;
        let is_near =
            overlap < anchor.own.len() && own.len().abs_diff(source.len()) < LONG && own.len() <= LONGEST;
        if !is_near || self.record_of(block) != self.record_of(anchor) {
            return false;
        }
        let Some(between) = align(&symbols[own], &self.both[source], Goal::Whole) else { return false };
        if is_replacing && between.edits.len() * REPLACING_SLACK > between.lengths.0 {
            return false;
        }
        block.extend_by(between);
        (block.own.end, block.source.end) = (anchor.own.end, anchor.source.end);
        block.anchored += anchor.anchored;
        true
    }

    /// Extends each block into the room that its neighbours leave, in the sequence and in the source.
    fn extend(&self, blocks: &mut [Block], symbols: &[u8], within: &Range<usize>) {
        for index in 0..blocks.len() {
            let (earlier, rest) = blocks.split_at_mut(index);
            let (block, later) = rest.split_first_mut().expect("the index is that of a block");
            let (record, before, after) = (self.record_of(block), earlier.last(), later.first());

            let own = before.map_or(within.start, |before| before.own.end)..block.own.start;
            let floor = before.map(|before| before.source.end).filter(|&end| end <= block.source.start);
            let source = record.start.max(floor.unwrap_or(0))..block.source.start;
            let ends = [own.start == within.start, source.start == record.start];
            let back =
                |symbols: &[u8], most: usize| symbols.iter().rev().take(most).copied().collect::<Vec<_>>();
            let (own, source) =
                (back(&symbols[own.clone()], LONGEST), back(&self.both[source], own.len() + LONG));
            align(&own, &source, Goal::Best(ends)).into_iter().for_each(|more| block.extend_back_by(more));

            let own =
                block.own.end..after.map_or(within.end, |after| after.own.start).min(block.own.end + LONGEST);
            let ceiling = after.map(|after| after.source.start).filter(|&start| start >= block.source.end);
            let source = block.source.end..record.end.min(ceiling.unwrap_or(usize::MAX));
            let goal = Goal::Best([own.end == within.end, source.end == record.end]);
            align(&symbols[own], &self.both[source], goal).into_iter().for_each(|more| block.extend_by(more));
        }
    }

    /// The blocks of each of the `parts` of `symbols`, in order and without overlap.
    pub fn blocks(&self, symbols: &[u8], parts: &[Range<usize>], progress: Progress) -> Vec<Vec<Block>> {
        let known = self.laid.symbols.len();
        let (text, size) = ([&self.laid.symbols, symbols].concat(), width_for(known + 1));
        let span = (size as usize + ANCHOR_SURPLUS).clamp(SHORTEST_ANCHOR, ANCHOR);
        let thinning = if size > DENSE_SIZE { THINNING } else { 0 };
        let mut landmarks = Landmarks::new(span, thinning, size.max(SMALLEST_TABLE_BITS));
        landmarks.learn(&text[..known]);
        let mut meter = Meter::new(progress, "Comparing", known..text.len());
        let of_part = |part: &Range<usize>| {
            let pieces =
                mosaic(&text, known + part.start..known + part.end, known, &mut landmarks, &mut meter);
            let mut blocks: Vec<Block> = Vec::new();
            for anchor in
                pieces.into_iter().filter(|piece| piece.bases.len() >= span).map(|piece| self.anchor(piece))
            {
                let count = blocks.len();
                let mut open = count.saturating_sub(MOST_REPLACED + 1)..count;
                match open.find(|&index| self.join(&mut blocks[index], &anchor, symbols, index + 1 < count)) {
                    Some(index) => blocks.truncate(index + 1),
                    None => blocks.push(anchor),
                }
            }
            blocks.retain(|block| block.anchored >= LEAST_ANCHORED.min(part.len().min(known) / 3));
            self.extend(&mut blocks, symbols, part);
            blocks
        };
        parts.iter().map(of_part).collect()
    }
}
