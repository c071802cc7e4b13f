//! Functions on circular motifs. All rotations of a motif give the same endless repeat.

use std::cmp::Ordering;

pub(crate) fn rotated(motif: &[u8], shift: usize) -> Vec<u8> {
    [&motif[shift..], &motif[..shift]].concat()
}

/// Returns where the rotation that sorts first begins.
pub(crate) fn least_shift(motif: &[u8]) -> usize {
    let at = |index: usize| motif[index % motif.len()];
    let mut least = 0;
    let mut rival = 1;
    let mut equal = 0;
    // If a rotation loses after `equal` bases, so do all the rotations that begin within those bases.
    while rival < motif.len() && equal < motif.len() {
        (least, rival, equal) = match at(least + equal).cmp(&at(rival + equal)) {
            Ordering::Equal => (least, rival, equal + 1),
            Ordering::Less => (least, rival + equal + 1, 0),
            Ordering::Greater => {
                let next = rival.max(least + equal + 1);
                (next, next + 1, 0)
            }
        };
    }
    least
}

/// Returns the rotation that sorts first, which represents all rotations.
pub(crate) fn canonical(motif: &[u8]) -> Vec<u8> {
    rotated(motif, least_shift(motif))
}

/// Returns the shortest word of which `motif` is a whole number of copies.
pub(crate) fn root(motif: &[u8]) -> &[u8] {
    let length = motif.len();
    let is_period =
        |&period: &usize| length.is_multiple_of(period) && motif[period..] == motif[..length - period];
    &motif[..(1..=length / 2).find(is_period).unwrap_or(length)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::{dna, random_bases};

    #[test]
    fn the_canonical_rotation_sorts_first() {
        for seed in 0..2000 {
            let motif: Vec<_> =
                random_bases(1 + seed as usize % 12, seed).iter().map(|base| base / 3).collect();
            assert_eq!(Some(canonical(&motif)), (0..motif.len()).map(|shift| rotated(&motif, shift)).min());
        }
    }

    #[test]
    fn a_root_is_repeated_a_whole_number_of_times() {
        for (motif, expected) in [("A", "A"), ("AAAA", "A"), ("CAGCAG", "CAG"), ("CAGCAGC", "CAGCAGC")] {
            assert_eq!(root(&dna(motif)), dna(expected));
        }
    }
}
