//! Groups pairs into families, which are the copies of one element.
//!
//! Two ends of pairs are the same copy if each covers half of the other. A short end that lies inside a long
//! copy does not join their families. So an insertion sequence inside a duplication stays a separate family.

use super::pairs::{Pair, gain};
use crate::analysis::shared;
use crate::analysis::union_find::UnionFind;
use crate::search::Run;
use std::cmp::Reverse;
use std::ops::Range;

const BASES_PER_CELL: usize = 256;

#[derive(Default)]
pub(crate) struct Family {
    /// The bits that its pairs save. Each base counts only for the best pair that copies it.
    pub gain: i64,
    /// Indices of pairs, the greatest gain first.
    pub pairs: Vec<usize>,
    /// The copies, in order of position.
    pub copies: Vec<Copy>,
}

#[derive(Clone)]
pub(crate) struct Copy {
    pub bases: Range<usize>,
    /// The index of the best pair of which it is an end.
    pub pair: usize,
}

/// The copy in which an end lies, and whether the end is most of it.
#[derive(Clone, Copy)]
struct Host {
    copy: usize,
    is_whole: bool,
}

struct Grouping {
    copies: Vec<Copy>,
    families: UnionFind,
    /// The copies that touch each cell.
    cells: Vec<Vec<u32>>,
}

impl Grouping {
    fn host(&self, end: &Range<usize>) -> Option<Host> {
        let near = self.cells[(end.start + end.len() / 2) / BASES_PER_CELL].iter();
        let near = near.map(|&copy| (copy as usize, &self.copies[copy as usize].bases));
        let holding = near.filter(|(_, bases)| 2 * shared(bases, end) > end.len());
        let (copy, bases) =
            holding.min_by_key(|(_, bases)| bases.len() + end.len() - 2 * shared(bases, end))?;
        Some(Host { copy, is_whole: 2 * shared(bases, end) > bases.len() })
    }

    fn add(&mut self, bases: &Range<usize>, pair: usize) -> usize {
        let copy = self.copies.len();
        for cell in &mut self.cells[bases.start / BASES_PER_CELL..bases.end.div_ceil(BASES_PER_CELL)] {
            cell.push(copy as u32);
        }
        self.copies.push(Copy { bases: bases.clone(), pair });
        self.families.add();
        copy
    }

    /// Adds `pair` to a family, and returns one copy of that family. A pair that is only part of a known copy
    /// is put off until `last_chance`, because that part may still turn out to be a separate element.
    fn place(&mut self, index: usize, pair: &Pair, last_chance: bool) -> Option<usize> {
        let ends = [&pair.source, &pair.copy];
        let hosts = ends.map(|end| self.host(end));
        if let [Some(one), Some(other)] = hosts
            && self.families.root(one.copy) == self.families.root(other.copy)
        {
            return Some(one.copy);
        }
        if !last_chance && hosts.iter().flatten().any(|host| !host.is_whole) {
            return None;
        }
        let [one, other] = [0, 1].map(|side| match (hosts[side], hosts[1 - side]) {
            (Some(host), other) if host.is_whole || other.is_none() => host.copy,
            // The two ends of a tandem array are nearly the same bases.
            (None, None) => {
                self.host(ends[side]).map_or_else(|| self.add(ends[side], index), |host| host.copy)
            }
            _ => self.add(ends[side], index),
        });
        self.families.join(one, other);
        Some(one)
    }
}

/// Returns what `pair` saves on the bases that are not yet `taken`, and marks those bases as taken.
fn claim(pair: &Pair, taken: &mut [bool]) -> i64 {
    let mut end = pair.copy.start;
    let mut saved = 0;
    let length = taken.len();
    for part in taken[pair.copy.clone()].chunk_by_mut(|one, next| one == next) {
        let free = end..end + part.len();
        end = free.end;
        if part[0] {
            continue;
        }
        let runs = pair.runs[pair.runs.partition_point(|run| run.end() <= free.start)..].iter();
        let runs = runs.take_while(|run| run.at() < free.end).map(|run| run.from(free.start));
        let runs: Vec<_> =
            runs.map(|run| Run::new(run.at(), run.source(), run.len().min(free.end - run.at()))).collect();
        if !runs.is_empty() && gain(&runs, length) > 0 {
            saved += gain(&runs, length);
            part.fill(true);
        }
    }
    saved
}

impl Family {
    /// Sets the gain of each of `families` to what it saves on the bases that are not `taken`.
    pub fn credit(families: &mut [Self], pairs: &[Pair], taken: &mut [bool]) {
        let saved: Vec<_> = pairs.iter().map(|pair| claim(pair, taken)).collect();
        for family in families {
            family.gain = family.pairs.iter().map(|&pair| saved[pair]).sum();
        }
    }
}

/// Groups `pairs` into families. The pairs must be sorted with the greatest gain first, and the families are
/// returned in that order too.
pub(super) fn group(pairs: &[Pair], length: usize) -> Vec<Family> {
    let cells = vec![Vec::new(); length.div_ceil(BASES_PER_CELL)];
    let mut grouping = Grouping { copies: Vec::new(), families: UnionFind::new(0), cells };
    let mut placed = vec![None; pairs.len()];
    for last_chance in [false, true] {
        for (index, pair) in pairs.iter().enumerate() {
            placed[index] = placed[index].or_else(|| grouping.place(index, pair, last_chance));
        }
    }
    let mut families: Vec<_> = grouping.copies.iter().map(|_| Family::default()).collect();
    for (pair, copy) in placed.into_iter().flatten().enumerate() {
        families[grouping.families.root(copy)].pairs.push(pair);
    }
    for (index, copy) in std::mem::take(&mut grouping.copies).into_iter().enumerate() {
        families[grouping.families.root(index)].copies.push(copy);
    }
    families.retain(|family| !family.pairs.is_empty());
    for family in &mut families {
        family.copies.sort_by_key(|copy| (copy.bases.start, Reverse(copy.bases.end)));
        // This merges pieces of one copy that were found separately.
        family.copies.dedup_by(|next, last| {
            let is_same = 2 * shared(&next.bases, &last.bases) > next.bases.len().min(last.bases.len());
            if is_same {
                (last.bases.end, last.pair) = (last.bases.end.max(next.bases.end), last.pair.min(next.pair));
            }
            is_same
        });
    }
    Family::credit(&mut families, pairs, &mut vec![false; length]);
    families.sort_by_key(|family| Reverse(family.gain));
    families
}
