//! Which stretches of the reference the blocks cover.

use super::block::Block;
use super::strands::Strands;
use crate::analysis::concatenated::Concatenated;
use std::ops::Range;

/// An assembler gives a repeat one contig for all its copies. Such a contig is at most this long.
const LONGEST_REPEAT_CONTIG: usize = 10_000;

/// Returns the share of `flags` that are set.
pub fn share_set(flags: &[bool]) -> f64 {
    flags.iter().filter(|&&flag| flag).count() as f64 / flags.len().max(1) as f64
}

/// Returns the stretches of `within` that none of the `covers` touches. The covers must be sorted by their
/// starts.
pub fn uncovered(within: &Range<usize>, covers: impl IntoIterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    let mut left = Vec::new();
    let mut at = within.start;
    for cover in covers.into_iter().chain(std::iter::once(within.end..within.end)) {
        if cover.start.min(within.end) > at {
            left.push(at..cover.start.min(within.end));
        }
        at = at.max(cover.end);
    }
    left
}

struct Cover {
    /// The middle of the block's source, on the forward strand.
    middle: usize,
    length: usize,
    is_whole_contig: bool,
}

pub struct Coverage<'a> {
    strands: &'a Strands,
    /// The covers, sorted by their middles.
    covers: Vec<Cover>,
    /// The prefix sums of the covers' lengths.
    sums: Vec<usize>,
}

impl<'a> Coverage<'a> {
    pub fn new<'b>(
        strands: &'a Strands,
        query: &Concatenated,
        blocks: impl Iterator<Item = &'b Block>,
    ) -> Self {
        let cover = |block: &Block| {
            let source = strands.forward(&block.source);
            let is_whole_contig = 5 * block.query.len() >= 4 * query.record_at(block.query.start).len();
            Cover { middle: source.start.midpoint(source.end), length: source.len(), is_whole_contig }
        };
        let mut covers: Vec<_> = blocks.map(cover).collect();
        covers.sort_by_key(|cover| cover.middle);
        let mut sums = vec![0];
        covers.iter().for_each(|cover| sums.push(sums[sums.len() - 1] + cover.length));
        Self { strands, covers, sums }
    }

    fn indices(&self, source: &Range<usize>) -> Range<usize> {
        let source = self.strands.forward(source);
        let before = |end: usize| self.covers.partition_point(|cover| cover.middle < end);
        before(source.start)..before(source.end)
    }

    /// Returns the length of the blocks that have their middles in `source`, which is on either strand.
    pub fn length_in(&self, source: &Range<usize>) -> usize {
        let indices = self.indices(source);
        self.sums[indices.end] - self.sums[indices.start]
    }

    /// Whether the sequence has `source`, or part of it, in another place.
    pub fn is_elsewhere(&self, source: &Range<usize>) -> bool {
        self.is_beyond_a_repeat(source)
            || self.covers[self.indices(source)].iter().any(|cover| !cover.is_whole_contig)
    }

    pub fn is_beyond_a_repeat(&self, source: &Range<usize>) -> bool {
        self.length_in(source) > LONGEST_REPEAT_CONTIG
    }
}
