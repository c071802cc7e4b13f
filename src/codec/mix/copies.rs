//! Turns the stretches in which one copy expert led and saved bits into phrases of the trace.
//!
//! Among many similar copies, the leader changes every few bases. So a phrase stays with the expert that led
//! at its start until that expert has fallen well behind. The phrase ends where its score was highest.

use super::lanes::{Decisions, log2, shares};
use super::model::Model;
use super::past::Pointer;
use super::plan::ExplicitCopy;
use super::proteins::ProteinCopies;
use super::script::source_of;
use crate::trace::{Phrase, Source};

/// A phrase must save this many bits over the frame model alone. Matches by chance save less.
const LEAST_BITS: f32 = 12.0;
/// A leader of lower quality is usually noise, so it is not followed.
const LEAST_QUALITY: usize = 3;
/// A match adds 1 to a run's score, and a mismatch subtracts this.
const MISMATCH: i32 = 2;
/// How far the score may fall below its peak.
const MOST_FALL: i32 = 12;
/// A run ends after about four mismatches at bases where the leader was right. One is forgiven every
/// `LAG_BASES` bases.
const MOST_LAG: i32 = 4 * LAG_BASES;
const LAG_BASES: i32 = 16;

#[derive(Clone, Copy, Default)]
struct RunScore {
    length: usize,
    score: i32,
    saved_bits: f32,
}

struct Run {
    pointer: Pointer,
    start: usize,
    source: Source,
    now: RunScore,
    peak: RunScore,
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

    /// Call this before the model learns `base`, with the model's `prediction` for it.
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
            let (index, strand) = past.place(past.cell(leader.pointer));
            self.run = Some(Run {
                pointer: leader.pointer,
                start: past.length - self.known,
                source: Source::copy(strand, index),
                now: RunScore::default(),
                peak: RunScore::default(),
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

    /// Call this for an explicit copy, which the model skips.
    pub fn add(&mut self, model: &Model, ExplicitCopy { bases, diagonal }: &ExplicitCopy) {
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
