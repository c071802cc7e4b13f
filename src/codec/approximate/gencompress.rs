//! GenCompress (Chen, Kwong and Li 2001): from left to right, code the prefix that gains most.

use super::selection::{Offer, RepeatSelection};
use super::stream::{Literals, RepeatCodec};
use crate::codec::Algorithm;
use crate::progress::Progress;
use crate::search::{Repeat, Run, Scores, Seed, by_start, find_repeats};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "gencompress",
    name: "GenCompress",
    one_line: "Takes repeats with mutations, from left to right.",
    paper: "Chen et al., 2001",
    family: super::FAMILY,
    summary: "Goes from left to right. At each position it looks for earlier text that matches, on either \
        strand and with few edits. It takes the match that saves the most bits. If no match saves bits, the \
        base goes through an order-2 arithmetic coder.",
    citation: "Chen, Kwong and Li, A compression algorithm for DNA sequences, IEEE Engineering in \
               Medicine and Biology Magazine 20, 2001.",
    departures: "A reconstruction from the outlines by Chen et al. (2002) and by Ghoshdastider and \
                 Saha. The limit of 3 edits in any 12 bases is recalled, not checked against the \
                 original, and a block of edits counts as one. Only matches that hold an exact word \
                 of 11 bases are tried, or a longer word past 8 million bases. The codeword is that \
                 of our DNACompress.",
    params: &[super::EDITS],
    takes_protein: false,
    takes_reference: true,
    max_bases: super::MAX_BASES,
    code: 40,
    cost_per_base: |_| (400.0, 24.0),
    build: |method| {
        let choose =
            |selection: &mut RepeatSelection, progress: Progress| choose_prefixes(selection, 0, progress);
        Box::new(RepeatCodec { style: super::style_of(method), choose, literals: Literals::order_2 })
    },
};

/// A seed without spaces: an exact word of 11 bases.
const WORD: &str = "11111111111";

/// Roughly the bits that a match saves and that an edit loses.
const GAINS: Scores = Scores { matched: 2, mismatch: 5, gap_open: 7, gap_extension: 3, drop: 40 };
/// The search drops a match that gains less.
const LEAST_GAIN: i32 = 24;

/// The condition on a match: no more than `MOST_EDITS` in any `WINDOW` bases.
const MOST_EDITS: usize = 3;
const WINDOW: usize = 12;

/// An approximate match. The parse has already passed its runs before `next`.
struct Candidate {
    runs: Vec<Run>,
    next: usize,
}

impl Candidate {
    /// Drops the part before `position`, and returns where the rest starts. Returns `None` if nothing is
    /// left.
    fn start(&mut self, position: usize) -> Option<usize> {
        self.next += self.runs[self.next..].iter().take_while(|run| run.end() <= position).count();
        let first = self.runs.get_mut(self.next)?;
        *first = first.from(position);
        Some(first.at())
    }

    /// Returns the prefix that gains most and has no more than `MOST_EDITS` in any `WINDOW` bases.
    fn optimal_prefix(&self) -> &[Run] {
        let runs = &self.runs[self.next..];
        let mut gain = GAINS.reward(runs[0]);
        let mut best = 0;
        let mut best_gain = gain;
        for last in 1..runs.len() {
            if last > MOST_EDITS && runs[last - 1].end() - runs[last - 1 - MOST_EDITS].end() < WINDOW {
                break;
            }
            gain += GAINS.reward(runs[last]) - GAINS.penalty(runs[last - 1].edit_before(runs[last]));
            if gain > best_gain {
                (best, best_gain) = (last, gain);
            }
        }
        &runs[..=best]
    }
}

/// Keeps the optimal prefix wherever it saves bits. Matches that start up to `lookahead` bases after the
/// first one compete with it.
pub(super) fn choose_prefixes(selection: &mut RepeatSelection, lookahead: usize, progress: Progress) {
    let seed = Seed::new(WORD, selection.strands.len());
    let found = find_repeats(selection.strands, selection.position(), seed, GAINS, LEAST_GAIN, progress);
    let mut ahead = by_start(found).into_iter().peekable();
    let mut open: Vec<Candidate> = Vec::new();
    loop {
        // The first place at which any match still starts.
        let mut at = ahead.peek().map_or(usize::MAX, |repeat| repeat.at().max(selection.position()));
        open.retain_mut(|candidate| {
            candidate.start(selection.position()).inspect(|&start| at = at.min(start)).is_some()
        });
        if at == usize::MAX {
            return;
        }
        while let Some(repeat) = ahead.next_if(|repeat| repeat.at() <= at + lookahead) {
            open.push(Candidate { runs: repeat.runs, next: 0 });
        }
        let mut best: Option<Offer> = None;
        for candidate in &mut open {
            if candidate.start(selection.position()).is_none_or(|start| start > at + lookahead) {
                continue;
            }
            let prefix = candidate.optimal_prefix();
            match selection.offer(Repeat { runs: prefix.to_vec() }) {
                None => candidate.next += prefix.len(),
                Some(offer) if best.as_ref().is_none_or(|best| offer.gain > best.gain) => best = Some(offer),
                Some(_) => {}
            }
        }
        if let Some(offer) = best {
            selection.keep(offer);
        }
    }
}
