//! A text's repeats on both strands, by seed and extension, in the manner of PatternHunter.
//!
//! A tandem array aligns with itself at every multiple of its period, so finding all its repeats
//! takes quadratic time. The search therefore earns an allowance of work with every base, spends it
//! on the most promising hits first, and passes over hits while it is in debt.

use super::extend::Extender;
use super::seeds::{BLOCK, Hit, SeedIndex};
use super::{Repeat, Scores, Seed, Strands};
use crate::progress::{Meter, Progress};
use std::collections::BinaryHeap;

/// The allowance, in rows of alignment: what a base earns, and the most that can be saved up.
const WORK_PER_BASE: u64 = 4;
const MOST_SAVED: u64 = 1 << 17;

/// How many places of a word can be tried, and how many hits ranked, in the time of a row.
const PLACES_PER_ROW: usize = 16;
const HITS_PER_ROW: usize = 4;

/// How far each diagonal has been aligned, so that a repeat's other hits are not extended again.
/// A slot has the last diagonal that fell on it, and the place which that reached.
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

/// The repeats that start at `from` or later and score at least `threshold`. They may overlap.
pub(crate) fn find_repeats(
    strands: &Strands,
    from: usize,
    seed: Seed,
    scores: Scores,
    threshold: i32,
    progress: Progress,
) -> Vec<Repeat> {
    let mut index = SeedIndex::new(strands, seed);
    let mut extender = Extender::new(strands, scores, from);
    let mut diagonals = Diagonals(vec![(0, 0); Diagonals::SLOTS]);
    let mut meter = Meter::new(progress, "Searching", from..strands.len());
    let (mut repeats, mut hits, mut allowed) = (Vec::new(), BinaryHeap::new(), MOST_SAVED);
    for start in (from..index.places()).step_by(BLOCK) {
        meter.reach(start);
        let block = start..index.places().min(start + BLOCK);
        index.index_up_to(block.end);
        allowed = (allowed + WORK_PER_BASE * BLOCK as u64).min(extender.work + MOST_SAVED);
        if extender.work >= allowed {
            continue;
        }
        hits.clear();
        let tried = index.hits(block, &mut |hit| {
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
            let mut repeat = extender.extend(at, hit.source());
            diagonals.cover(&repeat);
            if scores.of(&repeat.runs) >= threshold {
                repeat.runs.shrink_to_fit();
                repeats.push(repeat);
            }
        }
        extender.work += looking;
    }
    repeats
}
