//! Gapped extension of a seed hit in both directions.
//!
//! Exact matches are compared 32 bases at a time. The differences between them are aligned by a [`Band`].

use super::band::Band;
use super::{Repeat, Run, Scores, Strands};

/// The smallest X-drop, as a number of matches. It applies while the extension has scored less than that.
const FIRST_DROP: i32 = 8;

/// Comparing this many bases of an exact match takes about as long as one row of the band.
const BASES_PER_ROW: u64 = 16;

pub(super) struct Extender<'a> {
    strands: &'a Strands,
    scores: Scores,
    /// No repeat may start before this index.
    floor: usize,
    band: Band,
    /// The matches on a round's best path, last first.
    path: Vec<Run>,
    /// The score of the repeat so far.
    score: i32,
    /// The work done so far, measured in rows of the band.
    pub work: u64,
}

impl<'a> Extender<'a> {
    pub fn new(strands: &'a Strands, scores: Scores, floor: usize) -> Self {
        Self { strands, scores, floor, band: Band::new(), path: Vec::new(), score: 0, work: 0 }
    }

    /// Returns the best repeat that aligns `at` with `source`, whose bases are equal. `end_for` gets the
    /// start of the repeat, and returns how far the repeat may reach.
    pub fn extend(&mut self, at: usize, source: usize, end_for: impl Fn(usize) -> usize) -> Repeat {
        let strands = self.strands;
        let opposite = |place| strands.opposite(place, 0);
        let mut repeat = Repeat::default();
        self.score = 0;
        // Extending to the left is the same as extending to the right on the other strand. The result is then
        // mirrored back.
        self.extend_right(&mut repeat, opposite(at), opposite(source), opposite(self.floor));
        repeat.runs.reverse();
        for run in &mut repeat.runs {
            *run = Run::new(opposite(run.end()), opposite(run.source_end()), run.len());
        }
        let end = end_for(repeat.runs.first().map_or(at, |run| run.at()));
        self.extend_right(&mut repeat, at, source, end);
        repeat
    }

    /// Adds runs to `repeat` from `at` and `source` on, up to `end` at most.
    fn extend_right(&mut self, repeat: &mut Repeat, mut at: usize, mut source: usize, end: usize) {
        let length = self.strands.len();
        let strand_end = if source < length { length } else { 2 * length };
        let mut goes_on = true;
        loop {
            let run =
                Run::new(at, source, self.strands.common(at, source, (end - at).min(strand_end - source)));
            repeat.push(run);
            self.score += self.scores.reward(run);
            self.work += 1 + run.len() as u64 / BASES_PER_ROW;
            if !goes_on {
                return;
            }
            // Most hits are due to chance, so they are given up early. An extension may lose only as much as
            // it has scored.
            let drop = self.scores.drop.min(self.score.max(FIRST_DROP * self.scores.matched));
            let scores = Scores { drop, ..self.scores };
            let round = self.band.fill(self.strands, scores, run.end()..end, run.source_end()..strand_end);
            self.work += round.rows as u64;
            if round.best.row == 0 {
                return;
            }
            goes_on = round.goes_on;
            self.score += round.best.score;
            self.path.clear();
            self.band.trace_back(round.best, run.end(), run.source_end(), &mut self.path);
            self.path.iter().rev().for_each(|&matched| repeat.push(matched));
            at = repeat.end();
            source = repeat.last().source_end();
        }
    }
}
