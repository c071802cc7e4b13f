//! The periodicity scan finds stretches that resemble themselves at some distance.
//!
//! Each short word is looked up among the words just before it. A distance that keeps recurring gathers
//! evidence: 2 bits for each matching base, minus a cost for each gap. A stretch with enough evidence is
//! proposed. The scan may propose too much, because STAR's code makes the final decision.

use super::sorted;
use crate::codec::star::LONGEST_MOTIF;
use crate::progress::{Meter, Progress};
use std::cmp::Reverse;
use std::ops::Range;

/// The number of bases in a word.
const WORD: usize = 4;
const WORDS: usize = 1 << (2 * WORD);
/// This many of the nearest occurrences of a word are used. In a short repeat, further ones only give
/// multiples of the period.
const OCCURRENCES: usize = 5;
/// A stretch ends after this many bases without a matching word.
const LONGEST_GAP: u32 = 64;
/// The size of the ring buffers. They have room for every period, and for the positions that a period can
/// reach back to.
const RING: usize = (LONGEST_MOTIF + 1).next_power_of_two();
/// How often the stretches that have ended are collected.
const BASES_PER_SWEEP: usize = 256;
/// In one sweep, the proposed periods between two powers of two may add up to this. That limits the work on
/// low-complexity sequence, where every distance looks like a period.
const PERIODS_PER_OCTAVE: u32 = 1024;
/// The evidence, in bits, that a period of 1 needs.
const LEAST_EVIDENCE: u32 = 16;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Proposal {
    /// The evidence in bits, reversed so that the strongest sorts first.
    pub evidence: Reverse<u32>,
    pub period: u32,
    pub start: u32,
    pub end: u32,
}

/// The stretch under way at one distance. Positions are the ends of matching words.
#[derive(Clone, Copy, Default)]
struct Diagonal {
    first: u32,
    last: u32,
    evidence: u32,
    /// The highest evidence so far, and its position. The peak stays 0 until the evidence is enough.
    peak: u32,
    peak_at: u32,
}

/// Long periods need more evidence, because there are many of them and they are slow to examine.
fn evidence_needed(period: usize) -> u32 {
    LEAST_EVIDENCE + period.ilog2()
}

struct Scan {
    /// Where each word last ended, and for the latest positions where their word ended before that.
    latest: Vec<u32>,
    earlier: [u32; RING],
    diagonals: [Diagonal; RING],
    /// The periods whose stretch has had the evidence needed since the last sweep.
    promising: Vec<usize>,
    ended: Vec<Proposal>,
    proposals: Vec<Proposal>,
}

impl Scan {
    /// Records the word that ends at `end`. Earlier words that end before `first_end` are ignored.
    #[inline]
    fn read(&mut self, word: usize, end: usize, first_end: usize) {
        let reach = first_end.max(end.saturating_sub(LONGEST_MOTIF));
        let mut before = std::mem::replace(&mut self.latest[word], end as u32) as usize;
        self.earlier[end % RING] = before as u32;
        for _ in 0..OCCURRENCES {
            if before < reach {
                break;
            }
            self.hit(end - before, end as u32, first_end as u32);
            before = self.earlier[before % RING] as usize;
        }
    }

    /// Handles a word that ends at `end` and also occurred `period` bases before. It continues a stretch or
    /// starts a new one.
    #[inline]
    fn hit(&mut self, period: usize, end: u32, first_end: u32) {
        let diagonal = &mut self.diagonals[period % RING];
        let gap = end - diagonal.last;
        let cost = 2 * gap.ilog2();
        if gap > LONGEST_GAP || diagonal.last < first_end || diagonal.evidence <= cost {
            self.end_stretch(period);
            let evidence = 2 * WORD as u32;
            self.diagonals[period % RING] =
                Diagonal { first: end, last: end, evidence, peak: 0, peak_at: end };
            return;
        }
        diagonal.last = end;
        diagonal.evidence = diagonal.evidence - cost + 2 * gap.min(WORD as u32);
        if diagonal.evidence > diagonal.peak && diagonal.evidence >= evidence_needed(period) {
            if diagonal.peak == 0 {
                self.promising.push(period);
            }
            (diagonal.peak, diagonal.peak_at) = (diagonal.evidence, end);
        }
    }

    #[inline]
    fn end_stretch(&mut self, period: usize) {
        let Diagonal { first, peak, peak_at, .. } = std::mem::take(&mut self.diagonals[period % RING]);
        if peak > 0 {
            let start = first - (WORD + period) as u32;
            self.ended.push(Proposal { evidence: Reverse(peak), period: period as u32, start, end: peak_at });
            self.promising.retain(|&other| other != period);
        }
    }

    /// Ends the stretches with no match since `since`, and keeps the best of all that have ended.
    fn sweep(&mut self, since: u32) {
        for index in (0..self.promising.len()).rev() {
            if self.diagonals[self.promising[index]].last < since {
                self.end_stretch(self.promising[index]);
            }
        }
        let mut spent = [0; RING.ilog2() as usize];
        self.proposals.extend(sorted(std::mem::take(&mut self.ended)).into_iter().filter(|proposal| {
            let spent = &mut spent[proposal.period.ilog2() as usize];
            *spent += proposal.period;
            *spent <= PERIODS_PER_OCTAVE
        }));
    }
}

/// Returns the proposals within each of `ranges`, the strongest first.
pub(crate) fn proposals(bases: &[u8], ranges: &[Range<usize>], progress: Progress) -> Vec<Proposal> {
    let mut meter = Meter::new(progress, "Scanning for periods", 0..bases.len());
    let mut scan = Scan {
        latest: vec![0; WORDS],
        earlier: [0; RING],
        diagonals: [Diagonal::default(); RING],
        promising: Vec::new(),
        ended: Vec::new(),
        proposals: Vec::new(),
    };
    for range in ranges {
        let mut word = 0;
        let first_end = range.start + WORD;
        for (end, &base) in (range.start + 1..).zip(&bases[range.clone()]) {
            word = (word << 2 | usize::from(base)) % WORDS;
            if end >= first_end {
                scan.read(word, end, first_end);
            }
            if end.is_multiple_of(BASES_PER_SWEEP) {
                scan.sweep(end as u32 - LONGEST_GAP);
                meter.reach(end);
            }
        }
        scan.sweep(u32::MAX);
    }
    sorted(scan.proposals)
}
