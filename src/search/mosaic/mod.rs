//! Describes a sequence as a mosaic of exact copies from nearly identical earlier text.
//!
//! The pieces form a path that grows from left to right. When the path stops at a mismatch, a few candidate
//! diagonals are followed forwards past the mismatch, and then backwards along the path. The candidate that
//! saves the most bits replaces the part of the path on which it is better. So if the wrong relative was
//! chosen, the choice is corrected as soon as a mismatch shows it.
//!
//! Exact matches are compared eight bases at a time, so most of the work is at mismatches and between copies.

mod diagonal;
mod landmarks;

pub(crate) use diagonal::Diagonal;
pub(crate) use landmarks::Landmarks;

use crate::coding::width_for;
use crate::progress::Meter;
use std::ops::Range;

/// A score is an estimate of the bits saved. Each base in a piece saves `BASE_BITS`, and each link between
/// two pieces costs bits.
const BASE_BITS: i64 = 2;
const SUBSTITUTION_BITS: i64 = 3;
const SHIFT_BITS: i64 = 9;
const JUMP_BITS: i64 = 10;

/// Beyond the end of the path, a candidate must gain `LEAST_AHEAD` before it loses `MOST_FALL_AHEAD`.
const LEAST_AHEAD: i64 = 10;
const MOST_FALL_AHEAD: i64 = 20;
/// Going backwards, a candidate is given up when its score has fallen this far, or after this many exact
/// matches.
const MOST_FALL_BACK: i64 = 64;
const MOST_RUNS_BACK: usize = 32;

/// Between copies, the words of this many bases are looked up together.
const BATCH: usize = 256;

const MOST_CANDIDATES: usize = 12;
/// A candidate is forgotten after this many rounds in which it was neither proposed nor chosen.
const MOST_IDLE_ROUNDS: u32 = 8;

/// Bases that equal their source.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub bases: Range<usize>,
    pub diagonal: Diagonal,
}

/// Returns what it roughly costs to lead from the piece `before` to `diagonal` at `start`.
pub fn link_bits(before: Option<&Piece>, diagonal: Diagonal, start: usize) -> i64 {
    let width = |number: usize| i64::from(width_for(number));
    let jump = JUMP_BITS + width(start);
    let Some(before) = before else { return jump };
    let gap = start - before.bases.end;
    let turn = match before.diagonal.shift_to(diagonal) {
        Some(0) => SUBSTITUTION_BITS,
        Some(shift) => jump.min(SHIFT_BITS + 2 * width(shift.abs().min((shift + gap as i64).abs()) as usize)),
        None => jump,
    };
    turn + (2 * width(gap)).min(SHIFT_BITS)
}

fn run_score(length: usize) -> i64 {
    BASE_BITS * length as i64 - i64::from(width_for(length))
}

/// A possible change to the path. It keeps the first `kept` pieces, cuts them off at `bases.start`, and
/// continues along `diagonal`.
struct Offer {
    kept: usize,
    bases: Range<usize>,
    diagonal: Diagonal,
    score: i64,
}

struct Path<'a> {
    bases: &'a [u8],
    target: Range<usize>,
    sources_end: usize,
    pieces: Vec<Piece>,
    /// The score of the path up to the end of each piece.
    scores: Vec<i64>,
}

impl Path<'_> {
    fn end(&self) -> usize {
        self.pieces.last().map_or(self.target.start, |piece| piece.bases.end)
    }

    fn score_of(&self, kept: usize) -> i64 {
        kept.checked_sub(1).map_or(0, |last| self.scores[last])
    }

    fn span(&self, diagonal: Diagonal) -> Range<usize> {
        let span = diagonal.span(self.sources_end);
        span.start.max(self.target.start)..span.end.min(self.target.end)
    }

    /// Returns two scores for the first `kept` pieces, cut off at `cut`: without and with the cost of the
    /// link to `diagonal`.
    fn scores_at(&self, kept: usize, cut: usize, diagonal: Diagonal) -> (i64, i64) {
        let Some(last) = self.pieces[..kept].last() else { return (0, -link_bits(None, diagonal, cut)) };
        let left = Piece { bases: last.bases.start..last.bases.end.min(cut), ..*last };
        let score = self.score_of(kept) - run_score(last.bases.len()) + run_score(left.bases.len());
        (score, score - link_bits(Some(&left), diagonal, cut))
    }

    /// Follows `diagonal` from `from` until it has gained enough to be worth taking, and returns that index.
    fn look_ahead(&self, diagonal: Diagonal, from: usize) -> Option<usize> {
        let span = self.span(diagonal);
        let mut at = from;
        let mut score = 0;
        while span.contains(&at) && score > -MOST_FALL_AHEAD {
            let end = diagonal.run_end(self.bases, at..span.end);
            score += run_score(end - at);
            if score >= LEAST_AHEAD || (end == self.target.end && score > 0) {
                return Some(end);
            }
            (at, score) = (end + 1, score - SUBSTITUTION_BITS);
        }
        None
    }

    /// Returns the best way to leave the path for `diagonal` and to follow it past `from`.
    fn offer(&self, diagonal: Diagonal, from: usize) -> Option<Offer> {
        let floor = self.span(diagonal).start;
        let end = self.look_ahead(diagonal, from)?;
        let mut best = Offer { kept: 0, bases: 0..0, diagonal, score: i64::MIN };
        let mut run_end = end;
        let mut candidate_score = 0;
        let mut peak = i64::MIN;
        let mut kept = self.pieces.len();
        for _ in 0..MOST_RUNS_BACK {
            let start = diagonal.run_start(self.bases, floor..run_end);
            candidate_score += run_score(run_end - start);
            while kept > 0 && self.pieces[kept - 1].bases.start >= start {
                kept -= 1;
            }
            // The rest of the last piece may save less than its link costs, so we also try without it.
            for kept in [kept, kept.saturating_sub(1)] {
                let score = candidate_score + self.scores_at(kept, start, diagonal).1;
                if score > best.score && start < run_end {
                    best = Offer { kept, bases: start..end, diagonal, score };
                }
            }
            let level = candidate_score + self.scores_at(kept, start, diagonal).0;
            peak = peak.max(level);
            let has_met = self.pieces[..kept]
                .last()
                .is_some_and(|last| last.diagonal == diagonal && last.bases.end + 1 >= start);
            if has_met || start == floor || level < peak - MOST_FALL_BACK {
                break;
            }
            (run_end, candidate_score) = (start - 1, candidate_score - SUBSTITUTION_BITS);
        }
        Some(best)
    }

    /// Takes `offer` if that makes the path better.
    fn take(&mut self, Offer { kept, bases, diagonal, score }: Offer) -> bool {
        if score <= self.score_of(self.pieces.len()) {
            return false;
        }
        self.pieces.truncate(kept);
        self.scores.truncate(kept);
        if let Some(last) = self.pieces.pop() {
            self.scores.pop();
            self.push(Piece { bases: last.bases.start..last.bases.end.min(bases.start), ..last });
        }
        let mut at = bases.start;
        while at < bases.end {
            let end = diagonal.run_end(self.bases, at..bases.end);
            if end > at {
                self.push(Piece { bases: at..end, diagonal });
            }
            at = end + 1;
        }
        true
    }

    /// Looks up one batch of words from `next` on, and returns whether one of them led to a piece. The
    /// batches are short because a browser can switch to optimised code only between two calls.
    #[inline(never)]
    fn find_next_piece(&mut self, next: &mut usize, landmarks: &mut Landmarks, may_insert: bool) -> bool {
        let batch = *next..self.target.end.min(*next + BATCH + landmarks.span - 1);
        for word in landmarks.fetched_words(self.bases, batch) {
            let offer =
                landmarks.find(self.bases, word, may_insert).and_then(|found| self.offer(found, word.start));
            if offer.is_some_and(|offer| self.take(offer)) {
                *next = word.start + 1;
                return true;
            }
        }
        *next += BATCH;
        false
    }

    fn push(&mut self, piece: Piece) {
        let link = link_bits(self.pieces.last(), piece.diagonal, piece.bases.start);
        self.scores.push(self.score_of(self.pieces.len()) + run_score(piece.bases.len()) - link);
        self.pieces.push(piece);
    }
}

/// The diagonals that were proposed or chosen recently, each with the number of rounds since then.
#[derive(Default)]
struct Candidates(Vec<(Diagonal, u32)>);

impl Candidates {
    fn propose(&mut self, diagonal: Diagonal) {
        self.0.retain(|candidate| candidate.0 != diagonal);
        self.0.truncate(MOST_CANDIDATES - 1);
        self.0.insert(0, (diagonal, 0));
    }

    fn best_offer(&mut self, path: &Path) -> Option<Offer> {
        let mut best: Option<Offer> = None;
        self.0.retain_mut(|(diagonal, idle)| {
            let Some(offer) = path.offer(*diagonal, path.end()) else { return false };
            if best.as_ref().is_none_or(|best| offer.score > best.score) {
                best = Some(offer);
            }
            *idle += 1;
            *idle < MOST_IDLE_ROUNDS
        });
        best
    }
}

/// Returns the pieces of `bases[target]` in order. Each source lies before its piece and before
/// `sources_end`. `landmarks` must already hold the reference, if there is one. The target's words are added
/// to it if the target may be a source too.
pub fn mosaic(
    bases: &[u8],
    target: Range<usize>,
    sources_end: usize,
    landmarks: &mut Landmarks,
    meter: &mut Meter,
) -> Vec<Piece> {
    let span = landmarks.span;
    let may_insert = sources_end > target.start;
    let mut path =
        Path { bases, target: target.clone(), sources_end, pieces: Vec::new(), scores: Vec::new() };
    let mut candidates = Candidates::default();
    // The start of the first word that has not yet been looked up or skipped.
    let mut next = target.start;
    while path.end() < target.end {
        let end = path.end();
        meter.reach(end);
        next = next.max((end + 1).saturating_sub(span));
        for word in landmarks.words(bases, next..target.end.min(end + span)) {
            landmarks
                .find(bases, word, may_insert)
                .into_iter()
                .for_each(|diagonal| candidates.propose(diagonal));
        }
        next = next.max(end + 1);
        let mut is_followed = candidates.best_offer(&path).is_some_and(|offer| path.take(offer));
        while !is_followed && next + span <= target.end {
            meter.reach(next);
            is_followed = path.find_next_piece(&mut next, landmarks, may_insert);
        }
        match path.pieces.last() {
            Some(last) if is_followed => candidates.propose(last.diagonal),
            _ => break,
        }
    }
    path.pieces
}
