//! Gapped extension of a hit in both directions.
//!
//! Exact runs are crossed a word at a time, and what lies between them by rounds of a [`Band`].

use super::band::Band;
use super::{Repeat, Run, Scores, Strands};

/// How far, in matches, an extension may fall before it has scored that much.
const FIRST_DROP: i32 = 8;

/// How many bases of an exact run are compared in the time of a row.
const BASES_PER_ROW: u64 = 16;

pub(super) struct Extender<'a> {
    strands: &'a Strands,
    scores: Scores,
    /// No repeat starts before this.
    floor: usize,
    band: Band,
    /// The matches on a round's best path, last first.
    path: Vec<Run>,
    /// The score of the repeat so far.
    score: i32,
    /// The work so far, in rows.
    pub work: u64,
}

impl<'a> Extender<'a> {
    pub fn new(strands: &'a Strands, scores: Scores, floor: usize) -> Self {
        Self { strands, scores, floor, band: Band::new(), path: Vec::new(), score: 0, work: 0 }
    }

    /// The best repeat through `at` and `source`, whose bases are equal. `end_for` is told where the repeat
    /// starts, and says how far it may reach.
    pub fn extend(&mut self, at: usize, source: usize, end_for: impl Fn(usize) -> usize) -> Repeat {
        let strands = self.strands;
        let opposite = |place| strands.opposite(place, 0);
        let mut repeat = Repeat::default();
        self.score = 0;
        // Leftwards is rightwards on the other strand, and what that finds is then turned round.
        self.rightwards(&mut repeat, opposite(at), opposite(source), opposite(self.floor));
        repeat.runs.reverse();
        for run in &mut repeat.runs {
            *run = Run::new(opposite(run.end()), opposite(run.source_end()), run.len());
        }
        let end = end_for(repeat.runs.first().map_or(at, |run| run.at()));
        self.rightwards(&mut repeat, at, source, end);
        repeat
    }

    /// Adds runs to `repeat` from `at` and `source` on, up to `end` at most.
    fn rightwards(&mut self, repeat: &mut Repeat, mut at: usize, mut source: usize, end: usize) {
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
            // Most hits are chance, and soon given up: a repeat may risk only what it has scored.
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
