//! What counts as a tandem repeat.

use crate::codec::star::discovery::Rules;

/// Odds of 128 to 1 against chance.
const SIGNIFICANCE_BITS: f64 = 7.0;
/// The longest motif that is searched for, or can be given.
pub const LONGEST_PERIOD: usize = 2000;
pub(super) const RULES: Rules = Rules { longest_motif: LONGEST_PERIOD, fewest_copies };

const FEWEST_COPIES: f64 = 1.9;
/// Long motifs need fewer copies, because the ends of two long copies are more likely to be lost to
/// mutations.
const FEWEST_LONG_COPIES: f64 = 1.8;
/// A motif is tried as up to this many copies of a shorter one.
pub(super) const MOST_MULTIPLE: usize = 4;
/// From this period on, repeats are found by the scan for long periods.
pub(super) const SHORTEST_LONG_PERIOD: usize = 100;

fn fewest_copies(period: usize) -> f64 {
    if period < SHORTEST_LONG_PERIOD { FEWEST_COPIES } else { FEWEST_LONG_COPIES }
}

/// Returns 7 + log2 n bits. The second term is the cost of saying where a repeat is, and the first gives odds
/// of 128 to 1 against chance.
pub fn default_threshold(bases: usize) -> f64 {
    SIGNIFICANCE_BITS + libm::log2(bases.max(1) as f64)
}
