//! The test that every repeat must pass: its codeword is shorter than its bases would be.

use super::codeword::RepeatCode;
use crate::codec::Text;
use crate::search::{Repeat, Strands};

/// The repeats kept so far, from left to right, and what another would save.
pub(super) struct Ledger<'a> {
    pub strands: &'a Strands,
    pub kept: Vec<Repeat>,
    bases: &'a [u8],
    code: RepeatCode,
    /// The bits that the last base of each triplet takes as a literal, at order 2.
    literal_bits: [f64; 64],
}

/// A repeat that would save `gain` bits if it were kept next.
pub(super) struct Offer {
    pub gain: f64,
    repeat: Repeat,
    code: RepeatCode,
}

/// Each base of `bases` with the two before it, as one number.
fn triplets(bases: &[u8]) -> impl Iterator<Item = usize> {
    bases.iter().scan(0, |triplet, &base| {
        *triplet = (*triplet << 2 | usize::from(base)) % 64;
        Some(*triplet)
    })
}

impl<'a> Ledger<'a> {
    pub fn new(text: Text<'a>, strands: &'a Strands) -> Self {
        // Counts start well above 0, because an adaptive coder has yet to learn a short text's bias.
        let mut counts = [16u32; 64];
        triplets(text.bases).for_each(|triplet| counts[triplet] += 1);
        let literal_bits = std::array::from_fn(|triplet| {
            let in_context: u32 = counts[triplet & !3..][..4].iter().sum();
            libm::log2(f64::from(in_context) / f64::from(counts[triplet]))
        });
        let code = RepeatCode::new(text.known, text.bases.len());
        Self { strands, kept: Vec::new(), bases: text.bases, code, literal_bits }
    }

    /// Where the last repeat that was kept ends.
    pub fn position(&self) -> usize {
        self.code.position()
    }

    /// `None` unless `repeat`, which starts at [`Self::position`] or later, saves bits.
    pub fn offer(&self, repeat: Repeat) -> Option<Offer> {
        let context = repeat.at().min(2);
        let triplets = triplets(&self.bases[repeat.at() - context..repeat.end()]).skip(context);
        let as_literals: f64 = triplets.map(|triplet| self.literal_bits[triplet]).sum();
        let (bits, code) = self.code.trial(&repeat, self.strands);
        (bits < as_literals).then_some(Offer { gain: as_literals - bits, repeat, code })
    }

    pub fn keep(&mut self, offer: Offer) {
        self.code = offer.code;
        self.kept.push(offer.repeat);
    }
}
