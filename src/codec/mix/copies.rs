//! The stretches over which one copy expert led and saved bits, as phrases of the trace.
//!
//! Among many similar copies the lead changes every few bases. A phrase therefore keeps to the
//! expert that led at its start until that has fallen well behind, and ends where it stood best.

use super::lanes::{Decisions, log2, shares};
use super::model::Model;
use super::past::Pointer;
use super::plan::Stated;
use super::proteins::ProteinCopies;
use super::script::source_of;
use crate::trace::{Phrase, Source};

/// What a phrase must have saved over the reading-frame model alone. Chance matches save less.
const LEAST_BITS: f32 = 12.0;
/// A worse leader is seldom more than noise, and is not followed at all.
const LEAST_QUALITY: usize = 3;
/// What a mismatch takes from a run's score, to which a match adds 1.
const MISMATCH: i32 = 2;
/// How far the score may fall below its peak.
const MOST_FALL: i32 = 12;
/// How many mismatches a run may make where the leader is right, less one for each so many bases.
const MOST_LAG: i32 = 4 * LAG_BASES;
const LAG_BASES: i32 = 16;

#[derive(Clone, Copy, Default)]
struct Tally {
    length: usize,
    score: i32,
    saved_bits: f32,
}

struct Run {
    pointer: Pointer,
    start: usize,
    source: Source,
    now: Tally,
    peak: Tally,
    lag: i32,
}

pub struct Copies {
    known: usize,
    run: Option<Run>,
    phrases: Vec<Phrase>,
    of_proteins: ProteinCopies,
}

impl Copies {
    pub fn new(known: usize) -> Self {
        Self { known, run: None, phrases: Vec::new(), of_proteins: ProteinCopies::new(known) }
    }

    /// Called before the model learns `base`, which it gave `prediction`.
    #[inline]
    pub fn watch(&mut self, model: &Model, prediction: Decisions, base: u8) {
        let Model { past, leader, .. } = model;
        let saved_bits = || log2(shares(prediction) / model.frames.shares).to_array()[usize::from(base)];
        if let Some(proteins) = &model.proteins {
            self.of_proteins.watch(proteins, past, saved_bits);
        }
        let right_leader = leader.filter(|leader| leader.expected == base);
        if self.run.is_none()
            && let Some(leader) = right_leader
            && leader.quality >= LEAST_QUALITY
            && past.holds(leader.pointer)
        {
            self.run = Some(Run {
                pointer: leader.pointer,
                start: past.length - self.known,
                source: match past.place(past.cell(leader.pointer)) {
                    (index, false) => Source::Forward(index),
                    (index, true) => Source::Reverse(index),
                },
                now: Tally::default(),
                peak: Tally::default(),
                lag: 0,
            });
        }
        let Some(run) = &mut self.run else { return };
        let right = past.base(past.cell(run.pointer)) == base;
        run.now.length += 1;
        run.now.score += if right { 1 } else { -MISMATCH };
        run.now.saved_bits += saved_bits();
        run.lag = (run.lag - 1).max(0) + LAG_BASES * i32::from(!right & right_leader.is_some());
        if run.now.score > run.peak.score {
            run.peak = run.now;
        }
        // A pointer on the other strand runs on past the first base, but a phrase cannot.
        let at_first_base = matches!(run.source, Source::Reverse(last) if run.now.length > last);
        if run.now.score < (run.peak.score - MOST_FALL).max(0) || run.lag > MOST_LAG || at_first_base {
            self.close();
        }
    }

    /// Called for a copy that the model passes over.
    pub fn add(&mut self, model: &Model, Stated { bases, diagonal }: &Stated) {
        self.close();
        if let Some(proteins) = &model.proteins {
            self.of_proteins.pass_over(proteins, bases.end);
        }
        let source = source_of(*diagonal, bases.start);
        self.phrases.push(Phrase::new(bases.start - self.known..bases.end - self.known, source, &[]));
    }

    fn close(&mut self) {
        if let Some(Run { start, source, peak, .. }) = self.run.take()
            && peak.saved_bits >= LEAST_BITS
        {
            self.phrases.push(Phrase::new(start..start + peak.length, source, &[]));
        }
    }

    pub fn finish(mut self, model: &Model) -> Vec<Phrase> {
        self.close();
        let mut phrases = match &model.proteins {
            Some(proteins) => self.of_proteins.finish(proteins, self.phrases),
            None => self.phrases,
        };
        for phrase in &mut phrases {
            if let Source::Forward(first) | Source::Reverse(first) | Source::Protein { first, .. } =
                &mut phrase.source
            {
                *first += model.sizes.hidden;
            }
        }
        phrases
    }
}
