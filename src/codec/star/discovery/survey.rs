//! Examines the proposals of the scan, strongest first.
//!
//! One repeat is proposed many times: at multiples of its period, and in pieces between its indels. So once a
//! repeat is found, only a few other periods are tried on its bases. This keeps the time linear, however long
//! the repeat is.

use super::fit::{Fit, best_fit};
use super::scan::Proposal;
use super::search::Search;
use crate::progress::{Meter, Progress};
use std::ops::Range;

/// What counts as a repeat.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    pub longest_motif: usize,
    /// Returns the minimum number of copies for a motif of a given length. Fewer copies are just a match at a
    /// distance.
    pub fewest_copies: fn(usize) -> f64,
}

impl Rules {
    pub fn admit(&self, fit: &Fit) -> bool {
        fit.gain > 0 && fit.copies() >= (self.fewest_copies)(fit.motif.len())
    }
}

/// How many periods are tried on one repeat's bases, its own included.
const PERIODS_TRIED: usize = 8;
/// The rest of a proposal beside a repeat is examined if it has a run of this many matches.
const SHORTEST_LEFTOVER: usize = 8;
/// About this many bases in the middle of a proposal are searched for a run to start from.
const SEED_SEARCH: usize = 512;
/// A repeat longer than this keeps growing only while it gains more than the repeats that it runs into.
const UNCONTESTED: usize = 256;
/// The best repeat is recorded for each cell of this many bases.
const BASES_PER_CELL: usize = 8;

struct Found {
    fit: Fit,
    /// The periods that have been tried on its bases.
    tried: Vec<usize>,
}

impl Found {
    fn is_open_to(&self, period: usize) -> bool {
        self.tried.len() < PERIODS_TRIED && !self.tried.contains(&period)
    }

    /// Returns whether this repeat covers three quarters of `bases`.
    fn holds(&self, bases: &Range<usize>) -> bool {
        let inside = bases.end.min(self.fit.bases.end).saturating_sub(bases.start.max(self.fit.bases.start));
        inside >= bases.len() - bases.len() / 4
    }
}

struct Survey<'a> {
    bases: &'a [u8],
    rules: Rules,
    found: Vec<Found>,
    /// For each cell, the index in `found` of the repeat there that gains most, or `u32::MAX`.
    holders: Vec<u32>,
}

/// Returns the longest run of bases, about the middle of `range`, that equal those a period before.
fn longest_run(bases: &[u8], range: &Range<usize>, period: usize) -> Range<usize> {
    let skipped = (range.len() - period).saturating_sub(SEED_SEARCH) / 2;
    let first = range.start + period + skipped;
    let mut start = first;
    let mut longest = first..first;
    for at in first..range.end - skipped {
        if bases[at] != bases[at - period] {
            start = at + 1;
        } else if at + 1 - start > longest.len() {
            longest = start..at + 1;
        }
    }
    longest
}

impl Survey<'_> {
    fn holder(&self, base: usize) -> Option<usize> {
        Some(self.holders[base / BASES_PER_CELL] as usize).filter(|&index| index < self.found.len())
    }

    /// Returns whether a repeat that was already found at the middle of `fit` has a motif that gains at least
    /// as much there.
    fn is_outdone(&self, fit: &Fit) -> bool {
        let does_better = |index: usize| {
            let rival = best_fit(self.bases, fit.bases.clone(), &fit.bases, &self.found[index].fit.motif);
            rival.is_some_and(|rival| rival.gain >= fit.gain)
        };
        fit.bases.len() > UNCONTESTED
            && self.holder(fit.bases.start + fit.bases.len() / 2).is_some_and(does_better)
    }

    fn keep(&mut self, fit: Fit, mut tried: Vec<usize>) {
        for cell in fit.bases.start / BASES_PER_CELL..fit.bases.end.div_ceil(BASES_PER_CELL) {
            if self.holder(cell * BASES_PER_CELL).is_none_or(|index| self.found[index].fit.gain < fit.gain) {
                self.holders[cell] = self.found.len() as u32;
            }
        }
        if !tried.contains(&fit.motif.len()) {
            tried.push(fit.motif.len());
        }
        self.found.push(Found { fit, tried });
    }

    /// Looks for a repeat of this period, and returns the bases that need no further search.
    fn examine(&mut self, search: &Search, period: usize) -> Range<usize> {
        let seed = &search.seed;
        let mut tried = vec![period];
        let middle = seed.start + seed.len() / 2;
        if let Some(index) = self.holder(middle).filter(|&index| self.found[index].holds(seed)) {
            let held = &mut self.found[index];
            if !held.is_open_to(period) {
                return held.fit.bases.clone();
            }
            held.tried.push(period);
            tried.clone_from(&held.tried);
        }
        let guess = &self.bases[middle - period / 2..][..period];
        let Some(fit) = search.run(guess, &|fit| self.is_outdone(fit)) else {
            return seed.clone();
        };
        let reached = fit.bases.clone();
        if self.rules.admit(&fit) {
            self.keep(fit, tried);
        }
        reached
    }

    /// One proposal may hold several repeats, such as CAG and then CCG.
    fn follow(&mut self, proposal: &Proposal, bounds: &Range<usize>) {
        let whole = proposal.start as usize..proposal.end as usize;
        let period = proposal.period as usize;
        if let Some(held) = self.holder(whole.start).map(|index| &self.found[index])
            && held.fit.bases.end >= whole.end
            && !held.is_open_to(period)
        {
            return;
        }
        let mut left = vec![whole.clone()];
        while let Some(stretch) = left.pop() {
            let run = longest_run(self.bases, &stretch, period);
            if stretch != whole && run.len() < SHORTEST_LEFTOVER {
                continue;
            }
            let search = Search {
                bases: self.bases,
                seed: run.start - period..run.end,
                bounds: bounds.clone(),
                longest_motif: self.rules.longest_motif,
            };
            let done = self.examine(&search, period);
            let before = stretch.start..done.start.min(search.seed.start);
            let after = done.end.max(search.seed.end)..stretch.end;
            left.extend([before, after].into_iter().filter(|part| part.len() >= period + SHORTEST_LEFTOVER));
        }
    }
}

/// Returns repeats that gain something, each within one of `ranges`. They may overlap.
pub(crate) fn survey(
    bases: &[u8],
    ranges: &[Range<usize>],
    proposals: &[Proposal],
    rules: Rules,
    progress: Progress,
) -> Vec<Fit> {
    // A meter counts in bases, and a proposal is much more work than one.
    const STEPS_PER_PROPOSAL: usize = 32;
    let mut meter = Meter::new(progress, "Fitting motifs", 0..proposals.len() * STEPS_PER_PROPOSAL);
    let holders = vec![u32::MAX; bases.len().div_ceil(BASES_PER_CELL)];
    let mut survey = Survey { bases, rules, found: Vec::new(), holders };
    for (index, proposal) in proposals.iter().enumerate() {
        meter.reach(index * STEPS_PER_PROPOSAL);
        survey
            .follow(proposal, &ranges[ranges.partition_point(|range| range.end <= proposal.start as usize)]);
    }
    survey.found.into_iter().map(|found| found.fit).collect()
}
