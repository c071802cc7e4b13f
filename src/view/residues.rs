//! The amino acids of the genes on screen.

use super::{Span, Viewport};
use crate::sequence::genetic_code::GeneticCode;
use crate::sequence::translation::{Coding, positions};
use crate::{Part, Sequence};
use serde::Serialize;

/// With fewer pixels than this to a base, a codon has no room for its letter.
const LEAST_PIXELS_PER_BASE: f64 = 3.0;

/// An amino acid and the bases of its codon. A codon that an intron splits becomes two residues.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Residue {
    pub bases: Span,
    pub letter: char,
    /// Its place in the protein, from 1.
    pub number: usize,
}

/// Returns the visible amino acids of the gene with these `parts`. The list is empty unless the view is close
/// enough.
pub(crate) fn residues(
    sequence: &Sequence,
    record: usize,
    parts: &[Part],
    coding: &Coding,
    viewport: Viewport,
) -> Vec<Residue> {
    let shown = viewport.bases(sequence.len());
    if LEAST_PIXELS_PER_BASE * shown.len() as f64 > viewport.pixels as f64 {
        return Vec::new();
    }
    let protein =
        coding.translate(&sequence.letters_of(record, parts), &coding.code_or(GeneticCode::standard()));
    let mut residues = Vec::<Residue>::new();
    for (offset, position) in positions(parts).skip(coding.phase).enumerate() {
        let Some(base) = sequence.bases_at(record, position, position).find(|base| shown.contains(base))
        else {
            continue;
        };
        let Some(&letter) = protein.get(offset / 3) else { break };
        let number = offset / 3 + 1;
        match residues.last_mut() {
            Some(Residue { bases, number: last, .. })
                if *last == number && (bases.end == base || bases.start == base + 1) =>
            {
                *bases = (bases.start.min(base)..bases.end.max(base + 1)).into();
            }
            _ => residues.push(Residue { bases: (base..base + 1).into(), letter: letter.into(), number }),
        }
    }
    residues
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_codon_that_an_intron_cuts_has_its_letter_on_both_sides() {
        let sequence = Sequence::read(b"TTACCCCCACAT").unwrap();
        let parts = [Part { start: 9, end: 12, reverse: true }, Part { start: 1, end: 5, reverse: true }];
        let shown = |pixels| {
            residues(&sequence, 0, &parts, &Coding::default(), Viewport { from: 0.0, to: 12.0, pixels })
        };
        let letters: Vec<_> = shown(120)
            .iter()
            .map(|residue| (residue.letter, residue.bases.start, residue.bases.end))
            .collect();
        assert_eq!(letters, [('M', 9, 12), ('W', 8, 9), ('W', 3, 5), ('*', 0, 3)]);
        assert_eq!(shown(20), []);
    }
}
