//! Finds inversions and moves, which are breaks in the order of the blocks.
//!
//! For each pair of a query record and a reference record, we find the chain of blocks in order that has the
//! most bases. That chain is assumed to have stayed in place. It may cross the origin of a circular sequence
//! once.

use super::LONG;
use super::block::Block;
use super::coverage::Coverage;
use super::strands::Strands;
use crate::analysis::concatenated::Concatenated;
use crate::sequence::Strand;
use std::collections::BTreeMap;

/// A block is at the end of its reference record if other blocks cover at most this many bases beyond it.
const END_SLACK: usize = 200;
/// The origin of a circular sequence is looked for at this many of the first blocks.
const STARTS_TRIED: usize = 4;
/// Between two contigs of a draft reference, a shorter block is a piece of a repeat that fits elsewhere too.
const SHORTEST_BETWEEN_CONTIGS: usize = 1000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Placement {
    InOrder,
    Inverted,
    Moved,
}

/// Finds the heaviest increasing subsequence. Each item is an index, a key and a weight. Returns the chosen
/// indexes and their total weight.
fn heaviest_increasing(items: impl Iterator<Item = (usize, usize, usize)>) -> (Vec<usize>, usize) {
    // For each key, the best chain that ends there. A higher key always has a heavier chain.
    let mut best = BTreeMap::<usize, (usize, usize)>::new();
    let mut befores = BTreeMap::new();
    for (index, key, weight) in items {
        let before = best.range(..key).next_back().map(|(_, &chain)| chain);
        let sum = before.map_or(0, |(sum, _)| sum) + weight;
        if best.get(&key).is_some_and(|&(other, _)| other >= sum) {
            continue;
        }
        befores.insert(index, before.map(|(_, last)| last));
        while let Some((&lighter, _)) = best.range(key..).next().filter(|(_, chain)| chain.0 <= sum) {
            best.remove(&lighter);
        }
        best.insert(key, (sum, index));
    }
    let Some((_, &(sum, last))) = best.last_key_value() else { return (Vec::new(), 0) };
    let mut chain: Vec<_> = std::iter::successors(Some(last), |index| befores[index]).collect();
    chain.reverse();
    (chain, sum)
}

struct Order<'a> {
    strands: &'a Strands,
    coverage: Coverage<'a>,
}

impl Order<'_> {
    /// Whether `before` ends a record of the reference and `after` starts one.
    fn meet_at_ends(&self, before: &Block, after: &Block) -> bool {
        let beyond = before.source.end..self.strands.record_of(&before.source).end;
        let ahead = self.strands.record_of(&after.source).start..after.source.start;
        self.coverage.length_in(&beyond).max(self.coverage.length_in(&ahead)) <= END_SLACK
    }

    /// Returns the chain that stayed in place. `group` has the indexes of the blocks from one record of the
    /// reference.
    fn best_chain(&self, blocks: &[Block], group: &[usize]) -> Vec<usize> {
        let mut best = ((false, 0), Vec::new());
        for strand in Strand::BOTH {
            let on_strand = || {
                group
                    .iter()
                    .copied()
                    .filter(|&index| self.strands.strand_of(blocks[index].source.start) == strand)
            };
            let starts = on_strand().take(STARTS_TRIED).map(|index| blocks[index].source.start);
            for start in std::iter::once(0).chain(starts) {
                let item = |index: usize| {
                    (index, blocks[index].source.start.wrapping_sub(start), blocks[index].query.len())
                };
                let (chain, weight) = heaviest_increasing(on_strand().map(item));
                let wrap =
                    chain.windows(2).find(|pair| blocks[pair[1]].source.start < blocks[pair[0]].source.start);
                if wrap.is_some_and(|pair| !self.meet_at_ends(&blocks[pair[0]], &blocks[pair[1]])) {
                    continue;
                }
                // If both ends are in order, we say that the middle was inverted or moved, however long it
                // is.
                let ends = [group[0], group[group.len() - 1]];
                let are_ends_in_order =
                    wrap.is_none() && [chain.first(), chain.last()] == [Some(&ends[0]), Some(&ends[1])];
                if (are_ends_in_order, weight) > best.0 {
                    best = ((are_ends_in_order, weight), chain);
                }
            }
        }
        best.1
    }

    fn record_index(&self, block: &Block) -> usize {
        self.strands.text.record_index(self.strands.forward(&block.source).start)
    }

    /// Whether a block from far away stands between two that meet in the reference.
    fn is_inserted_from_afar(&self, blocks: &[Block], index: usize) -> bool {
        let Some([before, block, after]) = blocks.get(index.wrapping_sub(1)..index + 2) else { return false };
        let span = blocks[blocks.len() - 1].query.end - blocks[0].query.start;
        let is_far = |other: &Block| {
            self.strands.forward(&other.source).start.abs_diff(self.strands.forward(&block.source).start)
                > 2 * span
        };
        self.strands.are_collinear(before, after)
            && after.source.start.abs_diff(before.source.end) < LONG
            && is_far(before)
    }

    fn is_between_contigs(&self, blocks: &[Block], index: usize) -> bool {
        let Some([before, block, after]) = blocks.get(index.wrapping_sub(1)..index + 2) else { return false };
        let [first, second, third] = [before, block, after].map(|block| self.record_index(block));
        block.query.len() < SHORTEST_BETWEEN_CONTIGS && first != second && second != third && first != third
    }

    fn placements(&self, blocks: &[Block]) -> Vec<Placement> {
        let mut placements = vec![Placement::InOrder; blocks.len()];
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (index, block) in blocks.iter().enumerate() {
            if self.is_inserted_from_afar(blocks, index) {
                placements[index] = Placement::Moved;
            } else if !self.is_between_contigs(blocks, index) {
                groups.entry(self.record_index(block)).or_default().push(index);
            }
        }
        for group in groups.values() {
            let chain = self.best_chain(blocks, group);
            for &index in group {
                let Err(next) = chain.binary_search(&index) else { continue };
                let block = &blocks[index];
                let is_reversed = self.strands.strand_of(block.source.start)
                    != self.strands.strand_of(blocks[chain[0]].source.start);
                let is_in_place = match next.checked_sub(1).and_then(|before| chain.get(before..=next)) {
                    Some(&[before, after]) if self.strands.are_collinear(&blocks[before], &blocks[after]) => {
                        self.strands.lies_between(&blocks[before], block, &blocks[after])
                    }
                    _ => true,
                };
                placements[index] =
                    if is_reversed && is_in_place { Placement::Inverted } else { Placement::Moved };
            }
        }
        placements
    }

    /// Marks the shorter side of each join that the reference does not have as moved. Such a join leads from
    /// the middle of one record to another record, or skips stretches that other contigs cover.
    fn mark_foreign_joins(&self, blocks: &[Block], placements: &mut [Placement], in_order: &Coverage) {
        let mut kept = Vec::<usize>::new();
        'blocks: for index in 0..blocks.len() {
            if placements[index] != Placement::InOrder || self.is_between_contigs(blocks, index) {
                continue;
            }
            while let Some(&last) = kept.last() {
                let before = &blocks[last];
                let after = &blocks[index];
                let is_natural = if self.strands.are_collinear(before, after) {
                    !in_order
                        .is_beyond_a_repeat(&(before.source.end..after.source.start.max(before.source.end)))
                } else {
                    self.meet_at_ends(&blocks[index - 1], after) || self.meet_at_ends(before, after)
                };
                if is_natural {
                    break;
                }
                let comes_back = blocks.get(index + 1).is_some_and(|next| {
                    self.strands.are_collinear(before, next) && !self.strands.are_collinear(after, next)
                });
                if comes_back || after.query.len() <= before.query.len() {
                    placements[index] = Placement::Moved;
                    continue 'blocks;
                }
                placements[last] = Placement::Moved;
                kept.pop();
            }
            kept.push(index);
        }
    }
}

/// Returns for each record of the query, the placement of each of its blocks.
pub fn placements(query: &Concatenated, strands: &Strands, records: &[Vec<Block>]) -> Vec<Vec<Placement>> {
    let order = Order { strands, coverage: Coverage::new(strands, query, records.iter().flatten()) };
    let mut all: Vec<_> = records.iter().map(|blocks| order.placements(blocks)).collect();
    let placed = records.iter().flatten().zip(all.iter().flatten());
    let in_order =
        Coverage::new(strands, query, placed.filter(|pair| *pair.1 == Placement::InOrder).map(|pair| pair.0));
    for (blocks, placements) in records.iter().zip(&mut all) {
        order.mark_foreign_joins(blocks, placements, &in_order);
    }
    all
}
