//! Turns anchors into blocks. It aligns the bases between two anchors, and drops matches that are due to
//! chance.

use super::LONG;
use super::align::{Goal, LONGEST, align};
use super::anchors::{Anchor, Index};
use super::block::Block;
use super::path::best_path;
use super::strands::Strands;
use crate::analysis::concatenated::has_gap;
use crate::progress::Meter;
use std::ops::Range;

/// A block with fewer bases in anchors is assumed to be due to chance. It is kept anyway if its anchors cover
/// a third of a short sequence, or if it lies where its neighbours expect it.
const LEAST_ANCHORED: usize = 60;
/// A block may continue an earlier block across this many others, which are then dropped.
const MOST_REPLACED: usize = 8;
/// A stretch between two blocks may have one edit in this many bases. The second limit is stricter, and
/// applies if other blocks would be dropped.
const BASES_PER_EDIT: usize = 4;
const BASES_PER_REPLACING_EDIT: usize = 8;

pub struct Aligner<'a> {
    pub strands: &'a Strands,
    index: Index<'a>,
    query: &'a [u8],
    /// Whether each symbol of the query matches several places in the source. It is filled in as the query is
    /// aligned.
    pub is_repeated: Vec<bool>,
}

impl Strands {
    /// Whether `after` goes on from `before`, further along the same strand of the same record.
    pub fn are_collinear(&self, before: &Block, after: &Block) -> bool {
        before.source.start < after.source.start
            && before.source.end < after.source.end
            && self.record_of(&before.source) == self.record_of(&after.source)
    }

    /// Whether most of `block`'s source, on either strand, lies between the sources of two collinear blocks.
    pub fn lies_between(&self, before: &Block, block: &Block, after: &Block) -> bool {
        let is_reversed = self.strand_of(block.source.start) != self.strand_of(before.source.start);
        let source = if is_reversed { self.mirrored(&block.source) } else { block.source.clone() };
        self.are_collinear(before, after)
            && (before.source.end..after.source.start).contains(&source.start.midpoint(source.end))
    }
}

impl<'a> Aligner<'a> {
    pub fn new(strands: &'a Strands, query: &'a [u8]) -> Self {
        Self { strands, index: Index::new(&strands.both), query, is_repeated: vec![false; query.len()] }
    }

    /// Returns the blocks of `part` of the query, in order and without overlap in the query.
    pub fn blocks(&mut self, part: &Range<usize>, meter: &mut Meter) -> Vec<Block> {
        let anchors = self.index.anchors(self.query, part.clone(), &mut self.is_repeated, meter);
        let mut blocks = Vec::<Block>::new();
        for anchor in best_path(anchors, self.strands) {
            let block = Block::from(anchor);
            // An overlap in the source may be part of a longer change in a tandem repeat, so it is joined
            // later.
            let follows = blocks.last().is_some_and(|last| last.source.end <= block.source.start);
            let count = blocks.len();
            if !(follows && self.join(&mut blocks[count - 1], &block, BASES_PER_EDIT)) {
                blocks.push(block);
            }
        }
        let mut blocks = self.without_chance(self.joined(blocks, 0), part);
        blocks = self.joined(blocks, MOST_REPLACED);
        self.close_circle(&mut blocks, part);
        blocks
    }

    /// Joins each block to the earliest one that it continues, with up to `most_replaced` between them.
    fn joined(&self, blocks: Vec<Block>, most_replaced: usize) -> Vec<Block> {
        let mut joined = Vec::<Block>::new();
        for block in blocks {
            let count = joined.len();
            let slack =
                |index: usize| if index + 1 < count { BASES_PER_REPLACING_EDIT } else { BASES_PER_EDIT };
            match (count.saturating_sub(most_replaced + 1)..count)
                .find(|&index| self.join(&mut joined[index], &block, slack(index)))
            {
                Some(index) => joined.truncate(index + 1),
                None => joined.push(block),
            }
        }
        joined
    }

    /// Extends `before` to the end of `after` if no long difference lies between them, and returns whether it
    /// did.
    fn join(&self, before: &mut Block, after: &Block, bases_per_edit: usize) -> bool {
        if !self.strands.are_collinear(before, after) {
            return false;
        }
        let cut = before.cut_before(after.source.start);
        let query = &self.query[cut.query..after.query.start];
        let source = &self.strands.both[cut.source..after.source.start];
        if query.len().abs_diff(source.len()) >= LONG
            || query.len() > LONGEST
            || has_gap(query)
            || has_gap(source)
        {
            return false;
        }
        let Some(between) = align(query, source, Goal::Whole) else { return false };
        let is_short = query.len().min(source.len()) < LONG && bases_per_edit == BASES_PER_EDIT;
        if !is_short && between.edits.len() > 1 + query.len() / bases_per_edit {
            return false;
        }
        before.split_off(cut);
        before.extend_by(between);
        before.append(after.clone());
        true
    }

    fn without_chance(&self, blocks: Vec<Block>, part: &Range<usize>) -> Vec<Block> {
        let least = LEAST_ANCHORED.min(part.len().min(self.strands.text.symbols.len()) / 3);
        let strong: Vec<_> = blocks.iter().filter(|block| block.anchored >= least).collect();
        let is_kept = |block: &&Block| {
            let next = strong.partition_point(|other| other.query.start <= block.query.start);
            let neighbours = next.checked_sub(1).and_then(|index| strong.get(index..=next));
            let is_expected = matches!(neighbours, Some([before, after])
                if after.source.start.saturating_sub(before.source.end) <= LONGEST && self.strands.lies_between(before, block, after));
            let record = self.strands.record_of(&block.source);
            let is_past_origin = (block.source.start == record.start && block.query.end == part.end)
                || (block.source.end == record.end && block.query.start == part.start);
            block.anchored >= least || is_expected || (is_past_origin && !strong.is_empty())
        };
        blocks.iter().filter(is_kept).cloned().collect()
    }

    /// Adds a short block at the origin of a circular sequence. The two origins may be only a few bases
    /// apart, which is too few for an anchor.
    fn close_circle(&self, blocks: &mut Vec<Block>, part: &Range<usize>) {
        let (Some(first), Some(last)) = (blocks.first(), blocks.last()) else { return };
        let record = self.strands.record_of(&first.source);
        let source = &self.strands.both;
        let head = part.start..first.query.start;
        let tail = last.query.end..part.end;
        let exact = |query: &Range<usize>, source_start: usize| {
            Block::from(Anchor { query: query.start, source: source_start, length: query.len() })
        };
        if record != self.strands.record_of(&last.source) {
            return;
        }
        if last.source.end == record.end
            && !tail.is_empty()
            && self.query[tail.clone()] == source[record.start..first.source.start]
        {
            blocks.push(exact(&tail, record.start));
        } else if first.source.start == record.start
            && !head.is_empty()
            && self.query[head.clone()] == source[last.source.end..record.end]
        {
            blocks.insert(0, exact(&head, record.end - head.len()));
        }
    }
}
