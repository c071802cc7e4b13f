//! The coding of a short sequence, cut into the steps of an animation.
//!
//! The letters first become two bits each. Then the codec's own bits replace those from left to
//! right, and last the losing stretches are lifted. The bits at any step form a row of blocks.

mod blocks;
#[cfg(test)]
mod tests;

use super::Span;
use super::curves::Curves;
use crate::lift::rupture_bits;
use crate::sequence::spell;
use crate::trace::{Kind, to_bits};
use crate::{Analysis, Error, Method, Result, Sequence, progress::Progress};
use blocks::{BitBlock, BlockRole};
use serde::Serialize;
use std::ops::Range;
use std::sync::Arc;

/// Every step lists all its blocks, so the size of the result grows with the square of this.
const MOST_LETTERS: usize = 64;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LetterStory {
    pub letters: String,
    /// What a letter costs uncompressed.
    pub plain_bits: f64,
    /// What tandem phrases repeat. It is empty if the codec has no motif.
    pub motif: String,
    pub blocks: Vec<BitBlock>,
    pub steps: Vec<LetterStep>,
    /// The gain after 0, 1, 2, … letters, before any rupture.
    pub gains: Vec<f64>,
    pub lifts: Vec<LetterLift>,
    /// Whether the stream holds the ruptures. If not, the lifts are a what-if and change no block.
    pub ruptures_written: bool,
    /// No letter has a cost of its own, so the gains are a straight line to the total.
    pub has_only_a_total: bool,
    /// The stretch that loses most, if there is one and nothing is lifted.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub worst_loss: Option<LosingStretch>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum LetterAction {
    Letters,
    Plain,
    Header,
    /// Literals or words that follow one another, or one phrase that has a source.
    Code,
    /// Shows what a stretch would cost without its rupture.
    Lose,
    Lift,
    NoLift,
    Total,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LetterStep {
    pub action: LetterAction,
    /// The letters that the step is about.
    pub bases: Span,
    /// All the bits after the step, from left to right, as indices of blocks.
    pub row: Vec<usize>,
    /// The bits of the blocks that the step adds to the row, and of those that it takes away.
    pub added_bits: f64,
    pub removed_bits: f64,
    /// The bits of the whole row, and those divided by the number of letters.
    pub total_bits: f64,
    pub bits_per_base: f64,
    /// How far the total is below that of the plain code.
    pub saved_bits: f64,
    /// How many letters the codec has passed, and how many lifts have been made.
    pub coded: usize,
    pub lifted: usize,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LosingStretch {
    pub bases: Span,
    /// The bits beyond the plain code that the codec spends there, and that a rupture would spend.
    pub lost_bits: f64,
    pub rupture_bits: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LetterLift {
    pub stretch: LosingStretch,
    /// The gain curve and the total with this rupture and those before it.
    pub gains: Vec<f64>,
    pub total_bits: f64,
}

fn losing_stretch(analysis: &Analysis, bases: Range<usize>) -> LosingStretch {
    let (curve, flag_bits) = analysis.raw_curve();
    LosingStretch {
        lost_bits: to_bits(curve.gain(bases.start) - curve.gain(bases.end)),
        rupture_bits: rupture_bits(flag_bits, bases.len()).into(),
        bases: bases.into(),
    }
}

/// Returns the greatest fall of the gain curve between two separating positions. The shortest wins a tie.
fn worst_loss(analysis: &Analysis) -> Option<LosingStretch> {
    // The costs of an arithmetic code are rounded, and a rounding error must not look like a loss.
    const LEAST_LOSS_BITS: f64 = 0.005;
    let points: Vec<_> = analysis.raw_curve().0.points().collect();
    let pairs = points.iter().flat_map(|from| points.iter().map(move |to| (from, to)));
    let (from, to) =
        pairs.filter(|(from, to)| from.0 < to.0).min_by_key(|(from, to)| (to.1 - from.1, to.0 - from.0))?;
    Some(losing_stretch(analysis, from.0..to.0)).filter(|stretch| stretch.lost_bits >= LEAST_LOSS_BITS)
}

/// Returns the gain at every position, with only these ruptures.
fn gains_with(analysis: &Analysis, ruptures: &[Range<usize>]) -> Vec<f64> {
    let curves = Curves::lifted_by(analysis, ruptures.to_vec());
    (0..=analysis.sequence.len()).map(|position| curves.gains_at(analysis, position)[1]).collect()
}

/// Whether two neighbouring blocks are shown in one step.
fn share_a_step(block: &BitBlock, next: &BitBlock) -> bool {
    let stands_alone = block.role == BlockRole::Coded && block.has_source();
    block.role == next.role && block.kind == next.kind && !stands_alone
}

impl LetterStory {
    /// Runs `method` with every step kept, and fails unless its stream decodes.
    pub fn new(
        sequence: Arc<Sequence>,
        method: &Method,
        reference: Option<Arc<Sequence>>,
        progress: Progress,
    ) -> Result<Self> {
        let length = sequence.len();
        if length > MOST_LETTERS {
            return Err(Error::TooLarge(format!("At most {MOST_LETTERS} letters can be shown one by one.")));
        }
        let analysis = Analysis::detailing(sequence, method, reference, 0..length, progress, &|_| {})?;
        analysis.verify(progress)?;

        let alphabet = analysis.sequence.alphabet;
        let mut story = Self {
            letters: spell(&analysis.sequence.bases, alphabet),
            plain_bits: alphabet.plain_bits(),
            motif: spell(&analysis.trace.motif, alphabet),
            blocks: Vec::new(),
            steps: Vec::new(),
            gains: gains_with(&analysis, &[]),
            lifts: Vec::new(),
            ruptures_written: analysis.trace.before_lifting.is_some(),
            has_only_a_total: analysis.trace.has_only_a_total(),
            worst_loss: None,
        };
        story.add_step(LetterAction::Letters, 0..length, Vec::new());
        story.add_step(LetterAction::Plain, 0..length, blocks::plain(&analysis));
        let ruptures = story.add_coding(&analysis);
        story.add_lifting(&analysis, ruptures);
        story.add_total(&analysis);
        Ok(story)
    }

    fn all_plain_bits(&self) -> f64 {
        self.plain_bits * self.letters.len() as f64
    }

    /// Adds a step in which the blocks `added`, if there are any, replace those of `bases`.
    fn add_step(&mut self, action: LetterAction, bases: Range<usize>, added: Vec<BitBlock>) {
        let last = self.steps.last();
        let mut row = last.map(|step| step.row.clone()).unwrap_or_default();
        let mut coded = last.map_or(0, |step| step.coded);
        if matches!(action, LetterAction::Code | LetterAction::Lose) {
            coded = bases.end;
        }
        let added_bits = added.iter().map(|block| block.bits).sum();
        let mut removed_bits = 0.0;
        if !added.is_empty() {
            let blocks_before = |position| row.partition_point(|&at| self.blocks[at].bases.end <= position);
            let replaced = blocks_before(bases.start)..blocks_before(bases.end);
            let indices = self.blocks.len()..self.blocks.len() + added.len();
            removed_bits = row.splice(replaced, indices).map(|index| self.blocks[index].bits).sum();
            self.blocks.extend(added);
        }
        let total_bits: f64 = row.iter().map(|&index| self.blocks[index].bits).sum();
        self.steps.push(LetterStep {
            action,
            bases: bases.into(),
            row,
            added_bits,
            removed_bits,
            total_bits,
            bits_per_base: total_bits / self.letters.len() as f64,
            saved_bits: self.all_plain_bits() - total_bits,
            coded,
            lifted: self.lifts.len(),
        });
    }

    /// Adds the codec's steps. Its ruptures are held back for the lifting, and returned.
    fn add_coding(&mut self, analysis: &Analysis) -> Vec<BitBlock> {
        let mut ruptures = Vec::new();
        for group in blocks::coded(analysis).chunk_by(share_a_step) {
            let bases = group[0].bases.start..group[group.len() - 1].bases.end;
            if group[0].role == BlockRole::Header {
                self.add_step(LetterAction::Header, bases, group.to_vec());
            } else if group[0].kind == Kind::Rupture && self.ruptures_written {
                self.add_step(LetterAction::Lose, bases.clone(), blocks::unlifted(analysis, bases));
                ruptures.extend_from_slice(group);
            } else {
                self.add_step(LetterAction::Code, bases, group.to_vec());
            }
        }
        ruptures
    }

    /// `written` holds the block of each rupture, or nothing if the codec writes no ruptures.
    fn add_lifting(&mut self, analysis: &Analysis, written: Vec<BitBlock>) {
        // If only the total cost is known, there is no losing stretch to find.
        let ruptures = if self.has_only_a_total { &[][..] } else { &analysis.lifting().ruptures };
        if ruptures.is_empty() {
            self.worst_loss = worst_loss(analysis).filter(|_| !self.has_only_a_total);
            let bases = self.worst_loss.as_ref().map_or(0..0, |loss| loss.bases.start..loss.bases.end);
            self.add_step(LetterAction::NoLift, bases, Vec::new());
        }
        let mut written = written.into_iter();
        for (index, rupture) in ruptures.iter().enumerate() {
            let gains = gains_with(analysis, &ruptures[..=index]);
            self.lifts.push(LetterLift {
                stretch: losing_stretch(analysis, rupture.clone()),
                total_bits: self.all_plain_bits() - gains[self.letters.len()],
                gains,
            });
            self.add_step(LetterAction::Lift, rupture.clone(), written.next().into_iter().collect());
        }
    }

    /// The last step takes its figures from the report, so that rounding cannot make the two differ.
    fn add_total(&mut self, analysis: &Analysis) {
        self.add_step(LetterAction::Total, 0..self.letters.len(), Vec::new());
        let report = analysis.report();
        let saved_bits = self.all_plain_bits() - report.model_bits;
        if let Some(step) = self.steps.last_mut() {
            step.total_bits = report.model_bits;
            step.bits_per_base = report.bits_per_base;
            step.saved_bits = saved_bits;
        }
    }
}
