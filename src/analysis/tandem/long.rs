//! The scan for long periods, whose copies may have many indels between them.
//!
//! Each word is looked up among those before it. Hits at about the same distance form a chain, and
//! a chain is proposed if it runs for half that distance: the copies then nearly touch.

use super::rules::{LONGEST_PERIOD, SHORTEST_LONG_PERIOD};
use crate::codec::star::discovery::Proposal;
use crate::progress::{Meter, Progress};
use std::cmp::Reverse;
use std::ops::Range;

const WORD: usize = 8;
/// Occurrences of a word that are looked at, nearest first.
const OCCURRENCES: usize = 2;
/// The size of the ring buffer of earlier occurrences.
const RING: usize = (LONGEST_PERIOD + 1).next_power_of_two();
/// Each chain collects hits from two neighbouring bands of distances, so a drifting period always stays in
/// one chain.
const BAND: usize = 24;
/// A chain ends after this many bases with no hit.
const LONGEST_GAP: usize = 160;
/// A chain needs this many runs, or one run that is this many words long.
const FEWEST_RUNS: usize = 4;

/// An exact match at one distance, given by the ends of its first and last words.
#[derive(Clone, Copy, Default)]
struct Run {
    period: usize,
    first: usize,
    last: usize,
}

#[derive(Clone, Copy, Default)]
struct Chain {
    first: usize,
    runs: usize,
    latest: Run,
    longest: Run,
}

impl Chain {
    fn add(&mut self, period: usize, end: usize) {
        if self.runs == 0 {
            self.first = end;
        }
        if (self.latest.period, self.latest.last + 1) != (period, end) {
            self.runs += usize::from(self.runs == 0 || end >= self.latest.last + WORD);
            self.latest = Run { period, first: end, last: end };
        }
        self.latest.last = end;
        if self.latest.last - self.latest.first >= self.longest.last - self.longest.first {
            self.longest = self.latest;
        }
    }

    /// Proposes the chain's longest run and the copy before it, which is enough for the search to start from.
    fn proposal(self) -> Option<Proposal> {
        let Run { period, first, last } = self.longest;
        let span = self.latest.last - self.first + WORD;
        let is_dense = self.runs >= FEWEST_RUNS || last - first >= FEWEST_RUNS * WORD;
        (is_dense && 2 * span >= period).then(|| Proposal {
            evidence: Reverse(span as u32),
            period: period as u32,
            start: (first - WORD - period) as u32,
            end: last as u32,
        })
    }
}

/// Returns the proposals within each of `ranges`, the strongest first.
pub(super) fn proposals(letters: &[u8], ranges: &[Range<usize>], progress: Progress) -> Vec<Proposal> {
    let mut meter = Meter::new(progress, "Scanning for long periods", 0..letters.len());
    // Where each word last ended, and for the latest positions where their word ended before that.
    let mut latest = vec![0; 1 << (2 * WORD)];
    let mut earlier = vec![0; RING];
    let mut chains = vec![Chain::default(); LONGEST_PERIOD / BAND + 2];
    let mut proposals = Vec::new();
    for range in ranges.iter().filter(|range| range.len() > SHORTEST_LONG_PERIOD) {
        let mut word = 0;
        let first_end = range.start + WORD;
        for (end, &letter) in (range.start + 1..).zip(&letters[range.clone()]) {
            meter.reach(end);
            word = (word << 2 | usize::from(letter % 4)) % latest.len();
            let mut before = std::mem::replace(&mut latest[word], end as u32) as usize;
            earlier[end % RING] = before;
            for _ in 0..OCCURRENCES {
                let period = end - before;
                if before < first_end || !(SHORTEST_LONG_PERIOD..=LONGEST_PERIOD).contains(&period) {
                    break;
                }
                for chain in &mut chains[period / BAND..][..2] {
                    if end - chain.latest.last > LONGEST_GAP {
                        proposals.extend(std::mem::take(chain).proposal());
                    }
                    chain.add(period, end);
                }
                before = earlier[before % RING];
            }
        }
        proposals.extend(chains.iter_mut().filter_map(|chain| std::mem::take(chain).proposal()));
    }
    proposals.sort_unstable_by_key(|proposal| (proposal.start, proposal.period, proposal.evidence));
    proposals.dedup_by_key(|proposal| (proposal.start, proposal.period));
    proposals.sort_unstable();
    proposals
}
