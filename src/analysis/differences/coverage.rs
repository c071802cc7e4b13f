//! How much of each sequence has a counterpart in the other.

use super::{Difference, Kind};
use crate::Sequence;
use serde::Serialize;

/// Unrelated bacteria share about 2%, mostly their ribosomal RNA.
const LEAST_RELATED_SHARE: f64 = 0.1;

#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Coverage {
    /// The share of the sequence's bases that are not new, from 0 to 1.
    pub aligned: f64,
    /// The share of the reference's bases that are not lost.
    pub reference_aligned: f64,
    /// One share is enough, because a gene is related to the genome that holds it.
    pub are_related: bool,
}

impl Coverage {
    pub fn new(differences: &[Difference], sequence: &Sequence, reference: &Sequence) -> Self {
        let share_outside = |kind: Kind, length: usize| {
            let rows = differences.iter().filter(|difference| difference.kind == kind);
            1.0 - rows.map(|difference| difference.length).sum::<usize>() as f64 / length as f64
        };
        let aligned = share_outside(Kind::New, sequence.len());
        let reference_aligned = share_outside(Kind::Lost, reference.len());
        Self {
            aligned,
            reference_aligned,
            are_related: aligned.max(reference_aligned) >= LEAST_RELATED_SHARE,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::random_bases;
    use crate::sequence::spell;
    use crate::{Alphabet, UNWATCHED};

    fn coverage(sequence: &[u8], reference: &[u8]) -> Coverage {
        let read = |bases| Sequence::read(spell(bases, Alphabet::Dna).as_bytes()).unwrap();
        let sequence = read(sequence);
        let reference = read(reference);
        Coverage::new(&super::super::find(&sequence, &reference, UNWATCHED).unwrap(), &sequence, &reference)
    }

    #[test]
    fn a_small_piece_is_related_to_its_genome_and_a_stranger_is_not() {
        let genome = random_bases(20_000, 1);
        let piece = coverage(&genome[5000..6000], &genome);
        assert!(piece.are_related && piece.aligned == 1.0 && piece.reference_aligned < 0.06, "{piece:?}");
        let stranger = coverage(&random_bases(1000, 2), &genome);
        assert_eq!(stranger, Coverage { aligned: 0.0, reference_aligned: 0.0, are_related: false });
    }
}
