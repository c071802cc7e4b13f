//! Motifs as rings: every rotation spells the same endless repeat.

pub(crate) fn rotated(motif: &[u8], shift: usize) -> Vec<u8> {
    [&motif[shift..], &motif[..shift]].concat()
}

/// Where the rotation that sorts first begins.
pub(crate) fn least_shift(motif: &[u8]) -> usize {
    let from = |shift: usize| motif[shift..].iter().chain(&motif[..shift]);
    (1..motif.len()).fold(0, |least, shift| if from(shift).lt(from(least)) { shift } else { least })
}

/// The one rotation that stands for them all.
pub(crate) fn canonical(motif: &[u8]) -> Vec<u8> {
    rotated(motif, least_shift(motif))
}

/// The shortest word of which `motif` is a whole number of copies.
pub(crate) fn root(motif: &[u8]) -> &[u8] {
    let length = motif.len();
    let is_period =
        |&period: &usize| length.is_multiple_of(period) && motif[period..] == motif[..length - period];
    &motif[..(1..=length / 2).find(is_period).unwrap_or(length)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::dna;

    #[test]
    fn rotations_share_one_canonical_form() {
        for shift in 0..7 {
            assert_eq!(canonical(&rotated(&dna("GATTACA"), shift)), dna("ACAGATT"));
        }
    }

    #[test]
    fn a_root_is_repeated_a_whole_number_of_times() {
        for (motif, expected) in [("A", "A"), ("AAAA", "A"), ("CAGCAG", "CAG"), ("CAGCAGC", "CAGCAGC")] {
            assert_eq!(root(&dna(motif)), dna(expected));
        }
    }
}
