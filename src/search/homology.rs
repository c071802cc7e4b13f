//! Finds the repeats of a text on both strands by seed and extension, as PatternHunter does.
//!
//! A tandem array aligns with itself at every multiple of its period, so finding all its repeats would take
//! quadratic time. The search therefore has a work budget that grows with every base. It extends the most
//! promising hits first, and skips hits while the budget is used up.

use super::extend::Extender;
use super::seeds::{BLOCK, Hit, SeedIndex};
use super::{Repeat, Scores, Seed, Strands};
use crate::progress::{Meter, Progress};
use std::collections::BinaryHeap;
use std::ops::Range;

/// The work budget, in rows of alignment: how much each base adds, and how much can be saved up.
const WORK_PER_BASE: u64 = 4;
const MOST_SAVED: u64 = 1 << 17;
/// A later part starts with a smaller budget, so that cutting a text into parts adds little work.
const LATER_ALLOWANCE: u64 = MOST_SAVED / 8;

/// A repeat may start this many bases before its part.
const LOOK_BACK: usize = 1 << 13;

/// Trying this many positions of a word, or ranking this many hits, takes about as long as one row.
const PLACES_PER_ROW: usize = 16;
const HITS_PER_ROW: usize = 4;

/// Remembers how far each diagonal has been aligned, so that other hits in the same repeat are not extended
/// again. Each slot holds the last diagonal that was hashed to it, and the position that its alignment
/// reached.
struct Diagonals(Vec<(u32, u32)>);

impl Diagonals {
    const SLOTS: usize = 1 << 13;

    fn slot(&mut self, at: usize, source: usize) -> (u32, &mut (u32, u32)) {
        let diagonal = at.wrapping_sub(source) as u32;
        (diagonal, &mut self.0[diagonal as usize % Self::SLOTS])
    }

    fn covers(&mut self, at: usize, source: usize) -> bool {
        let (diagonal, &mut (held, reached)) = self.slot(at, source);
        held == diagonal && at < reached as usize
    }

    fn cover(&mut self, repeat: &Repeat) {
        for run in &repeat.runs {
            let (diagonal, slot) = self.slot(run.at(), run.source());
            *slot = (diagonal, run.end() as u32);
        }
    }
}

/// A search that can be made in parts. What a part finds does not depend on which others were searched.
pub(crate) struct RepeatSearch {
    index: SeedIndex,
    scores: Scores,
    /// The minimum score of a repeat.
    threshold: i32,
}

impl RepeatSearch {
    pub fn new(strands: &Strands, seed: Seed, scores: Scores, threshold: i32) -> Self {
        Self { index: SeedIndex::new(strands, seed), scores, threshold }
    }

    /// Returns the repeats that have a hit in `part`. It is fastest to search the parts in increasing order.
    ///
    /// A repeat that starts far before the part is a continuation: the search of the previous part has most
    /// likely found all of it. It is cut short on both sides. Otherwise a long repeat would be aligned once
    /// for every part.
    pub fn in_part(&mut self, strands: &Strands, part: Range<usize>, progress: Progress) -> Vec<Repeat> {
        let floor = part.start.saturating_sub(LOOK_BACK);
        let end_for = |start| if is_continuation(start, part.start) { part.end } else { strands.len() };
        let allowance = if part.start == 0 { MOST_SAVED } else { LATER_ALLOWANCE };
        self.search(
            Extender::new(strands, self.scores, floor),
            strands,
            part.clone(),
            allowance,
            &end_for,
            progress,
        )
    }

    fn search(
        &mut self,
        mut extender: Extender,
        strands: &Strands,
        part: Range<usize>,
        mut allowed: u64,
        end_for: &dyn Fn(usize) -> usize,
        progress: Progress,
    ) -> Vec<Repeat> {
        let Self { index, scores, threshold } = self;
        let mut diagonals = Diagonals(vec![(0, 0); Diagonals::SLOTS]);
        let mut meter = Meter::new(progress, "Searching", part.clone());
        let mut repeats = Vec::new();
        let mut hits = BinaryHeap::new();
        let end = part.end.min(index.places(strands));
        index.rewind_to(part.start);
        for start in (part.start..end).step_by(BLOCK) {
            meter.reach(start);
            let block = start..end.min(start + BLOCK);
            index.index_up_to(strands, block.end);
            allowed = (allowed + WORK_PER_BASE * BLOCK as u64).min(extender.work + MOST_SAVED);
            if extender.work >= allowed {
                continue;
            }
            hits.clear();
            let tried = index.hits(strands, block, &mut |hit| {
                if !diagonals.covers(start + hit.offset(), hit.source()) {
                    hits.push(hit.0);
                }
            });
            let looking = (tried / PLACES_PER_ROW + hits.len() / HITS_PER_ROW) as u64;
            while let Some(hit) = hits.pop().map(Hit).filter(|_| extender.work < allowed) {
                let at = start + hit.offset();
                if diagonals.covers(at, hit.source()) {
                    continue;
                }
                let mut repeat = extender.extend(at, hit.source(), end_for);
                diagonals.cover(&repeat);
                if scores.of(&repeat.runs) >= *threshold {
                    repeat.runs.shrink_to_fit();
                    repeats.push(repeat);
                }
            }
            extender.work += looking;
        }
        repeats
    }
}

fn is_continuation(start: usize, part_start: usize) -> bool {
    start + LOOK_BACK / 2 < part_start
}

/// Whether `earlier` aligns the middle of `repeat` to the same source, and reaches about as far.
fn contains(earlier: &Repeat, repeat: &Repeat) -> bool {
    let middle = repeat.runs[repeat.runs.len() / 2];
    let overlapping = earlier.runs[earlier.runs.partition_point(|run| run.end() <= middle.at())..].iter();
    let mut overlapping = overlapping.take_while(|run| run.at() < middle.end());
    earlier.end() + LOOK_BACK / 2 >= repeat.end()
        && overlapping.any(|run| run.source() + middle.at() == middle.source() + run.at())
}

/// Removes from `found` the repeats that only continue one in `earlier`. `found` comes from the part that
/// starts at `part_start`.
pub(crate) fn without_continuations(
    mut found: Vec<Repeat>,
    part_start: usize,
    earlier: &[Repeat],
) -> Vec<Repeat> {
    let entering: Vec<_> = earlier.iter().filter(|repeat| repeat.end() > part_start).collect();
    found.retain(|repeat| {
        !is_continuation(repeat.at(), part_start) || !entering.iter().any(|other| contains(other, repeat))
    });
    found
}

/// Returns the repeats that start at `from` or later and score at least `threshold`. They may overlap.
pub(crate) fn find_repeats(
    strands: &Strands,
    from: usize,
    seed: Seed,
    scores: Scores,
    threshold: i32,
    progress: Progress,
) -> Vec<Repeat> {
    let extender = Extender::new(strands, scores, from);
    let mut search = RepeatSearch::new(strands, seed, scores, threshold);
    search.search(extender, strands, from..strands.len(), MOST_SAVED, &|_| strands.len(), progress)
}
