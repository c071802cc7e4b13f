//! Decides which repeats to keep. A repeat is kept only if its codeword is shorter than its bases would be as
//! literals.

use super::codeword::RepeatCode;
use super::fields::Style;
use crate::codec::Text;
use crate::search::{Repeat, Strands};
use crate::trace::Weighing;
use std::ops::Range;

const TRIPLETS: usize = 64;
/// The counts start well above 0, because an adaptive coder has not yet learned the bias of a short text.
const FIRST_COUNT: u32 = 16;

/// The repeats kept so far, from left to right, and what another would save.
pub(super) struct RepeatSelection<'a> {
    pub strands: &'a Strands,
    pub kept: Vec<Repeat>,
    /// The choices that touch the `detailed` bases, which are counted from the end of the reference.
    pub weighings: Vec<Weighing>,
    detailed: Range<usize>,
    text: Text<'a>,
    code: RepeatCode,
    /// The bits that the last base of each triplet takes as a literal, at order 2.
    literal_bits: [f64; TRIPLETS],
}

/// A repeat that would save `gain` bits if it were kept next.
pub(super) struct Offer {
    pub gain: f64,
    weighing: Weighing,
    repeat: Repeat,
    code: RepeatCode,
}

/// Returns each base of `bases` with the two before it, as one number.
fn triplets(bases: &[u8]) -> impl Iterator<Item = usize> {
    bases.iter().scan(0, |triplet, &base| {
        *triplet = (*triplet << 2 | usize::from(base)) % TRIPLETS;
        Some(*triplet)
    })
}

impl<'a> RepeatSelection<'a> {
    pub fn new(text: Text<'a>, strands: &'a Strands, style: Style, detailed: Range<usize>) -> Self {
        let mut counts = [FIRST_COUNT; TRIPLETS];
        triplets(text.bases).for_each(|triplet| counts[triplet] += 1);
        let literal_bits = std::array::from_fn(|triplet| {
            let in_context: u32 = counts[triplet & !3..][..4].iter().sum();
            libm::log2(f64::from(in_context) / f64::from(counts[triplet]))
        });
        let code = RepeatCode::new(style, text.known, text.bases.len());
        Self { strands, kept: Vec::new(), weighings: Vec::new(), detailed, text, code, literal_bits }
    }

    /// Returns where the last repeat that was kept ends.
    pub fn position(&self) -> usize {
        self.code.position()
    }

    /// Returns an offer if `repeat` saves bits. It must start at [`Self::position`] or later.
    pub fn offer(&mut self, repeat: Repeat) -> Option<Offer> {
        let context = repeat.at().min(2);
        let triplets = triplets(&self.text.bases[repeat.at() - context..repeat.end()]).skip(context);
        let as_literals: f64 = triplets.map(|triplet| self.literal_bits[triplet]).sum();
        let (bits, code) = self.code.trial(&repeat, self.strands);
        let bases = repeat.at() - self.text.known..repeat.end() - self.text.known;
        let weighing = Weighing::of_copy(bases, bits, as_literals, false);
        self.note(weighing.clone());
        (bits < as_literals).then_some(Offer { gain: as_literals - bits, weighing, repeat, code })
    }

    fn note(&mut self, weighing: Weighing) {
        if weighing.bases.start < self.detailed.end && self.detailed.start < weighing.bases.end {
            self.weighings.push(weighing);
        }
    }

    /// Accepts an offer. It must have been made after the last offer was accepted.
    pub fn keep(&mut self, offer: Offer) {
        self.note(Weighing { took_copy: true, ..offer.weighing });
        self.code = offer.code;
        self.kept.push(offer.repeat);
    }
}
