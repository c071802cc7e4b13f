//! Turns the aligner's blocks into the blocks of the description.
//!
//! A block is primary if it is the sequence's own version of that stretch of the reference. Otherwise it is
//! an extra copy. Primary blocks are extended, and those that follow one another in both sequences are
//! merged. So a long insertion or deletion becomes an edit like any other.

use super::LONG;
use super::align::{Alignment, Goal, LONGEST, align};
use super::block::Block;
use super::coverage::{Coverage, share_set};
use super::strands::Strands;
use crate::analysis::concatenated::{Concatenated, before_gap, has_gap};
use std::cmp::Reverse;
use std::ops::Range;

/// A block is an extra copy if this fraction of it is already used, or lies in a repeat.
const COPY_SHARE: f64 = 0.9;
/// An extra copy with more than one edit in this many bases is too diverged, and counts as new sequence.
const BASES_PER_EDIT_OF_COPY: usize = 25;

pub struct Assembly<'a> {
    query: &'a Concatenated<'a>,
    strands: &'a Strands,
    /// Whether each symbol of the reference is in a primary block.
    is_used: Vec<bool>,
    /// The primary blocks of each record of the query, in order.
    pub primaries: Vec<Vec<Block>>,
    pub copies: Vec<Block>,
}

/// Extends an alignment as far as its score improves, but not into a gap of a scaffold. `ends` says whether
/// the query and the source end where their records end.
fn extension(query: &[u8], source: &[u8], ends: [bool; 2]) -> Option<Alignment> {
    let goal = Goal::Best([ends[0] || has_gap(query), ends[1] || has_gap(source)]);
    align(&query[..before_gap(query)], &source[..before_gap(source)], goal)
        .filter(|found| found.is_sure || found.edits.is_empty())
}

impl<'a> Assembly<'a> {
    pub fn new(
        query: &'a Concatenated<'a>,
        strands: &'a Strands,
        blocks: Vec<Vec<Block>>,
        is_repeated: &[bool],
    ) -> Self {
        let is_used = vec![false; strands.text.symbols.len()];
        let mut assembly = Self { query, strands, is_used, primaries: Vec::new(), copies: Vec::new() };
        assembly.sort_out_copies(blocks, is_repeated);
        for record in 0..query.segments.len() {
            assembly.extend(record);
        }
        assembly.merge_collinear();
        assembly.add_overhangs();
        for block in assembly.primaries.iter_mut().flatten() {
            block.shift_indels_left(&query.symbols, &strands.both);
        }
        assembly.copies.sort_by_key(|copy| copy.query.start);
        assembly
    }

    fn sort_out_copies(&mut self, records: Vec<Vec<Block>>, is_repeated: &[bool]) {
        let mut is_primary: Vec<_> = records.iter().map(|blocks| vec![false; blocks.len()]).collect();
        let mut has_primary = vec![false; records.len()];
        let mut longest_first: Vec<_> = (0..records.len())
            .flat_map(|record| (0..records[record].len()).map(move |index| (record, index)))
            .collect();
        longest_first.sort_by_key(|&(record, index)| Reverse(records[record][index].query.len()));
        for (record, index) in longest_first {
            let block = &records[record][index];
            let used = &mut self.is_used[self.strands.forward(&block.source)];
            let is_copy = share_set(used).max(share_set(&is_repeated[block.query.clone()])) >= COPY_SHARE;
            if !is_copy || !has_primary[record] {
                used.fill(true);
                is_primary[record][index] = true;
                has_primary[record] = true;
            }
        }
        let holes = self.holes(&records, &is_primary);
        for (blocks, is_primary) in records.iter().zip(is_primary) {
            let sure: Vec<_> = (0..blocks.len()).filter(|&index| is_primary[index]).collect();
            let mut primaries = Vec::<Block>::new();
            for (index, block) in blocks.iter().enumerate() {
                let next =
                    sure.get(sure.partition_point(|&other| other < index)).map(|&other| &blocks[other]);
                if is_primary[index]
                    || self.is_in_place(primaries.last(), block, next)
                    || self.fills(&holes, block)
                {
                    self.is_used[self.strands.forward(&block.source)].fill(true);
                    primaries.push(block.clone());
                } else if block.edits.len() * BASES_PER_EDIT_OF_COPY <= block.query.len() {
                    self.copies.push(block.clone());
                }
            }
            self.primaries.push(primaries);
        }
    }

    /// Returns the stretches of the reference that the sequence passes over with nothing in their place, in
    /// order.
    fn holes(&self, records: &[Vec<Block>], is_primary: &[Vec<bool>]) -> Vec<Range<usize>> {
        let mut holes = Vec::new();
        for (blocks, is_primary) in records.iter().zip(is_primary) {
            for (index, pair) in blocks.windows(2).enumerate() {
                let hole = pair[0].source.end..pair[1].source.start;
                let do_meet = pair[1].query.start - pair[0].query.end < LONG
                    && self.strands.are_collinear(&pair[0], &pair[1]);
                if do_meet && hole.len() >= LONG && (is_primary[index] || is_primary[index + 1]) {
                    holes.push(self.strands.forward(&hole));
                }
            }
        }
        holes.sort_by_key(|hole| hole.start);
        holes
    }

    /// Returns whether the source of `block` is exactly a stretch that the sequence lacks elsewhere. If so,
    /// the repeat has moved and is not an extra copy. This does not apply if the reference has several
    /// identical copies, as of an insertion sequence, because the loss and the gain may then be two events.
    fn fills(&self, holes: &[Range<usize>], block: &Block) -> bool {
        let source = self.strands.forward(&block.source);
        let nearest = holes.get(holes.partition_point(|hole| hole.start + LONG <= source.start));
        let is_hole = nearest
            .is_some_and(|hole| hole.start.abs_diff(source.start).max(hole.end.abs_diff(source.end)) < LONG);
        let has_family = || {
            memchr::memmem::find_iter(&self.strands.both, &self.strands.both[block.source.clone()])
                .nth(2)
                .is_some()
        };
        is_hole && share_set(&self.is_used[source]) < COPY_SHARE && !has_family()
    }

    /// Returns whether a block lies where its neighbours expect it. If so, it is not an extra copy, even in a
    /// repeat.
    fn is_in_place(&self, before: Option<&Block>, block: &Block, after: Option<&Block>) -> bool {
        let adjoins = |before: &Block, after: &Block| {
            let record = self.strands.record_of(&before.source);
            let is_past_origin = before.source.end == record.end && after.source.start == record.start;
            let is_free =
                |block: &Block| share_set(&self.is_used[self.strands.forward(&block.source)]) < COPY_SHARE;
            (self.strands.are_collinear(before, after)
                && after.source.start.abs_diff(before.source.end) < LONG)
                || (is_past_origin && is_free(block))
        };
        match (before, after) {
            (Some(before), Some(after)) if self.strands.are_collinear(before, after) => {
                after.source.start.saturating_sub(before.source.end) <= LONGEST
                    && self.strands.lies_between(before, block, after)
            }
            _ => {
                before.is_some_and(|before| adjoins(before, block))
                    || after.is_some_and(|after| adjoins(block, after))
            }
        }
    }

    /// Counts these symbols of the source up to the first one that is in a primary block.
    fn room(&self, symbols: impl Iterator<Item = usize>) -> usize {
        symbols.take_while(|&symbol| !self.is_used[self.strands.forward(&(symbol..symbol + 1)).start]).count()
    }

    /// Extends each block into the space that its neighbours leave. The end of a contig may overlap another
    /// contig.
    fn extend(&mut self, record: usize) {
        let within = self.query.segments[record].clone();
        let mut blocks = std::mem::take(&mut self.primaries[record]);
        let reversed = |symbols: &[u8]| symbols.iter().rev().copied().collect::<Vec<_>>();
        for index in 0..blocks.len() {
            let floor = index.checked_sub(1).map(|before| blocks[before].query.end);
            let ceiling = blocks.get(index + 1).map(|after| after.query.start);
            let block = &mut blocks[index];
            let source_record = self.strands.record_of(&block.source);

            let length = LONGEST.min(block.query.start - floor.unwrap_or(within.start));
            let query = block.query.start - length..block.query.start;
            let most =
                source_record.start.max(block.source.start.saturating_sub(length + LONG))..block.source.start;
            let source =
                if floor.is_some() { most.end - self.room(most.clone().rev())..most.end } else { most };
            let ends = [query.start == within.start, source.start == source_record.start];
            if let Some(more) =
                extension(&reversed(&self.query.symbols[query]), &reversed(&self.strands.both[source]), ends)
            {
                block.extend_back_by(more);
            }

            let length = LONGEST.min(ceiling.unwrap_or(within.end) - block.query.end);
            let query = block.query.end..block.query.end + length;
            let most = block.source.end..source_record.end.min(block.source.end + length + LONG);
            let source = if ceiling.is_some() { most.start..most.start + self.room(most) } else { most };
            let ends = [query.end == within.end, source.end == source_record.end];
            if let Some(more) = extension(&self.query.symbols[query], &self.strands.both[source], ends) {
                block.extend_by(more);
            }
            self.is_used[self.strands.forward(&block.source)].fill(true);
        }
        self.primaries[record] = blocks;
    }

    fn merge_collinear(&mut self) {
        let coverage = Coverage::new(self.strands, self.query, self.primaries.iter().flatten());
        for blocks in &mut self.primaries {
            let mut merged = Vec::<Block>::new();
            for block in std::mem::take(blocks) {
                let passes_nothing = |last: &Block| {
                    !coverage.is_elsewhere(&(last.source.end..block.source.start.max(last.source.end)))
                };
                match merged.last_mut() {
                    Some(last) if self.strands.are_collinear(last, &block) && passes_nothing(last) => {
                        // If the sequence goes back in the source, it has those bases twice.
                        let twice = last.split_off(last.cut_before(block.source.start));
                        self.copies.extend(Some(twice).filter(|twice| twice.query.len() >= LONG));
                        let query = &self.query.symbols[last.query.end..block.query.start];
                        let source = &self.strands.both[last.source.end..block.source.start];
                        let is_short =
                            query.len().max(source.len()) < LONG && !has_gap(query) && !has_gap(source);
                        if let Some(between) = is_short.then(|| align(query, source, Goal::Whole)).flatten() {
                            last.extend_by(between);
                        }
                        last.append(block);
                    }
                    _ => merged.push(block),
                }
            }
            *blocks = merged;
        }
    }

    /// If one record of each sequence aligns only to the other, the bases that either has beyond the other's
    /// end become edits too.
    fn add_overhangs(&mut self) {
        let mut counts = vec![0; self.strands.text.segments.len()];
        let record_of =
            |block: &Block| self.strands.text.record_index(self.strands.forward(&block.source).start);
        self.primaries.iter().flatten().for_each(|block| counts[record_of(block)] += 1);
        let point = |query: usize, source: usize| Block {
            query: query..query,
            source: source..source,
            edits: Vec::new(),
            anchored: 0,
        };
        for (blocks, record) in self.primaries.iter_mut().zip(&self.query.segments) {
            let [block] = &mut blocks[..] else { continue };
            let source = self.strands.record_of(&block.source);
            if counts[record_of(block)] == 1
                && 2 * block.source.len() >= source.len()
                && 2 * block.query.len() >= record.len()
            {
                let mut whole = point(record.start, source.start);
                whole.append(block.clone());
                whole.append(point(record.end, source.end));
                *block = whole;
            }
        }
    }
}
