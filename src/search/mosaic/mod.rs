//! Explains a sequence as a mosaic of exact pieces of near-identical earlier text.
//!
//! The path of pieces grows at its end. Whenever it stops at a mismatch, a few rival diagonals are
//! followed past that place and then back along the path, and the one that saves the most replaces
//! as much of the path as it betters. So a wrong choice among relatives is undone when it shows.
//! Work is done only at mismatches and between copies: an exact run is crossed a word at a time.

mod diagonal;
mod landmarks;

pub(crate) use diagonal::Diagonal;
pub(crate) use landmarks::Landmarks;

use crate::coding::width_for;
use crate::progress::Meter;
use std::ops::Range;

/// Scores are rough bits saved. A base in a piece saves these, and a link between pieces costs some.
const BASE_BITS: i64 = 2;
const SUBSTITUTION_BITS: i64 = 3;
const SHIFT_BITS: i64 = 9;
const JUMP_BITS: i64 = 10;

/// Past the path's end, a rival must save this much before it has lost that much.
const LEAST_AHEAD: i64 = 10;
const MOST_FALL_AHEAD: i64 = 20;
/// Going back, it is given up when it has fallen this far, or after this many runs.
const MOST_FALL_BACK: i64 = 64;
const MOST_RUNS_BACK: usize = 32;

/// Between copies, the words of so many bases are looked up together.
const LAP: usize = 256;

const MOST_RIVALS: usize = 12;
/// A rival is forgotten after this many rounds in which it was neither proposed nor taken.
const PATIENCE: u32 = 8;

/// Bases that equal their source.
#[derive(Debug, Clone, PartialEq)]
pub struct Piece {
    pub bases: Range<usize>,
    pub diagonal: Diagonal,
}

/// What it roughly costs to lead from the piece `before` to `diagonal` at `start`.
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

/// A change to the path: it keeps `kept` pieces, cut off at `bases.start`, and goes on along `diagonal`.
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

    /// The score of the first `kept` pieces cut off at `cut`, and that less the link to `diagonal`.
    fn scores_at(&self, kept: usize, cut: usize, diagonal: Diagonal) -> (i64, i64) {
        let Some(last) = self.pieces[..kept].last() else { return (0, -link_bits(None, diagonal, cut)) };
        let left = Piece { bases: last.bases.start..last.bases.end.min(cut), ..*last };
        let score = self.score_of(kept) - run_score(last.bases.len()) + run_score(left.bases.len());
        (score, score - link_bits(Some(&left), diagonal, cut))
    }

    /// Where `diagonal`, followed from `from`, ends the first run that makes it worth following.
    fn look_ahead(&self, diagonal: Diagonal, from: usize) -> Option<usize> {
        let (span, mut at, mut score) = (self.span(diagonal), from, 0);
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

    /// The best way to leave the path for `diagonal`, and follow that past `from`.
    fn offer(&self, diagonal: Diagonal, from: usize) -> Option<Offer> {
        let (floor, end) = (self.span(diagonal).start, self.look_ahead(diagonal, from)?);
        let mut best = Offer { kept: 0, bases: 0..0, diagonal, score: i64::MIN };
        let (mut run_end, mut own, mut peak, mut kept) = (end, 0, i64::MIN, self.pieces.len());
        for _ in 0..MOST_RUNS_BACK {
            let start = diagonal.run_start(self.bases, floor..run_end);
            own += run_score(run_end - start);
            while kept > 0 && self.pieces[kept - 1].bases.start >= start {
                kept -= 1;
            }
            // What is left of the last piece may not be worth its link.
            for kept in [kept, kept.saturating_sub(1)] {
                let score = own + self.scores_at(kept, start, diagonal).1;
                if score > best.score && start < run_end {
                    best = Offer { kept, bases: start..end, diagonal, score };
                }
            }
            let level = own + self.scores_at(kept, start, diagonal).0;
            peak = peak.max(level);
            let has_met = self.pieces[..kept]
                .last()
                .is_some_and(|last| last.diagonal == diagonal && last.bases.end + 1 >= start);
            if has_met || start == floor || level < peak - MOST_FALL_BACK {
                break;
            }
            (run_end, own) = (start - 1, own - SUBSTITUTION_BITS);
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

    /// Looks up a lap of words from `next` on, until one leads to a piece. Says whether one did.
    /// It returns often, since a browser optimises a function only between two calls.
    #[inline(never)]
    fn pick_up(&mut self, next: &mut usize, landmarks: &mut Landmarks, filing: bool) -> bool {
        let lap = *next..self.target.end.min(*next + LAP + landmarks.span - 1);
        for word in landmarks.fetched_words(self.bases, lap) {
            let offer =
                landmarks.find(self.bases, word, filing).and_then(|found| self.offer(found, word.start));
            if offer.is_some_and(|offer| self.take(offer)) {
                *next = word.start + 1;
                return true;
            }
        }
        *next += LAP;
        false
    }

    fn push(&mut self, piece: Piece) {
        let link = link_bits(self.pieces.last(), piece.diagonal, piece.bases.start);
        self.scores.push(self.score_of(self.pieces.len()) + run_score(piece.bases.len()) - link);
        self.pieces.push(piece);
    }
}

/// The diagonals that were lately proposed or taken, each with the rounds since then.
#[derive(Default)]
struct Rivals(Vec<(Diagonal, u32)>);

impl Rivals {
    fn welcome(&mut self, diagonal: Diagonal) {
        self.0.retain(|rival| rival.0 != diagonal);
        self.0.truncate(MOST_RIVALS - 1);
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
            *idle < PATIENCE
        });
        best
    }
}

/// The pieces of `bases[target]`, in order. Their sources lie before them and before `sources_end`.
/// `landmarks` has learned the reference, if any, and is given the target's words if those are sources.
pub fn mosaic(
    bases: &[u8],
    target: Range<usize>,
    sources_end: usize,
    landmarks: &mut Landmarks,
    meter: &mut Meter,
) -> Vec<Piece> {
    let (span, filing) = (landmarks.span, sources_end > target.start);
    let mut path =
        Path { bases, target: target.clone(), sources_end, pieces: Vec::new(), scores: Vec::new() };
    let mut rivals = Rivals::default();
    // The start of the first word that has not been looked up, nor passed over.
    let mut next = target.start;
    while path.end() < target.end {
        let end = path.end();
        meter.reach(end);
        next = next.max((end + 1).saturating_sub(span));
        for word in landmarks.words(bases, next..target.end.min(end + span)) {
            landmarks.find(bases, word, filing).into_iter().for_each(|diagonal| rivals.welcome(diagonal));
        }
        next = next.max(end + 1);
        let mut is_followed = rivals.best_offer(&path).is_some_and(|offer| path.take(offer));
        while !is_followed && next + span <= target.end {
            meter.reach(next);
            is_followed = path.pick_up(&mut next, landmarks, filing);
        }
        match path.pieces.last() {
            Some(last) if is_followed => rivals.welcome(last.diagonal),
            _ => break,
        }
    }
    path.pieces
}
