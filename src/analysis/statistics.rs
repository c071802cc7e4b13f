//! Basic statistics of a sequence, which do not depend on any algorithm.

use crate::{Alphabet, Sequence};

/// Returns the share of the bases that are G or C. A protein or an empty sequence has none.
pub(crate) fn gc_content(sequence: &Sequence) -> Option<f64> {
    if sequence.alphabet != Alphabet::Dna || sequence.is_empty() {
        return None;
    }
    // The bases A, C, G and T are the numbers 0 to 3.
    let count = sequence.bases.iter().filter(|&&base| base == 1 || base == 2).count();
    Some(count as f64 / sequence.len() as f64)
}

/// Returns the N50. Records of this length or more hold at least half of all positions.
pub(crate) fn n50(sequence: &Sequence) -> usize {
    let mut lengths: Vec<_> = sequence.records.iter().map(|record| record.length as u64).collect();
    lengths.sort_unstable();
    let total: u64 = lengths.iter().sum();
    let mut held = 0;
    let reaches_half = |length: &u64| {
        held += length;
        2 * held >= total
    };
    lengths.into_iter().rev().find(reaches_half).unwrap_or(0) as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gc_content_leaves_out_unknown_bases_and_n50_counts_them() {
        let draft = Sequence::read(b">a\nGC\n>b\nGGCANNNN\n>c\nATATAT\n>d\nAAAA\n").unwrap();
        assert_eq!(gc_content(&draft), Some(5.0 / 16.0));
        assert_eq!(n50(&draft), 6);
        assert_eq!(gc_content(&Sequence::read(b">p\nMENLNMDLLYMAAAVMMGL\n").unwrap()), None);
    }
}
