//! Estimates what a repeat would gain if each mutation cost what its frequency in that repeat suggests.
//!
//! STAR's code charges a codeword and a run for each mutation, so it stops saving bits near one mutation in
//! three bases. Here a repeat chooses one of a few price lists, and each edit costs -log2 of its probability
//! in that list.

use crate::codec::star::discovery::Fit;
use crate::coding::width_for;
use crate::search::wraparound::{Edit, UNKNOWN};
use std::sync::LazyLock;

/// The chance of a mutation at a base, and the share of mutations that are indels.
const RATES: [f64; 4] = [0.02, 0.1, 0.2, 0.3];
const INDEL_SHARES: [f64; 2] = [0.1, 0.35];

/// The bits of a match, a substitution, an insertion and a deletion.
static LISTS: LazyLock<Vec<[f64; 4]>> = LazyLock::new(|| {
    // A substitution chooses one of three bases. Half of the indels are insertions, which choose one of three
    // too.
    let chances = |rate: f64, indels: f64| {
        [1.0 - rate, rate * (1.0 - indels) / 3.0, rate * indels / 6.0, rate * indels / 2.0]
    };
    let lists = RATES.into_iter().flat_map(|rate| INDEL_SHARES.map(|indels| chances(rate, indels)));
    lists.map(|chances| chances.map(|chance| -libm::log2(chance))).collect()
});

/// Returns the bits that the edits of `fit` save over 2 per base. The motif is not charged.
pub(super) fn fitted_gain(letters: &[u8], fit: &Fit) -> f64 {
    let unknown = letters[fit.bases.clone()].iter().filter(|&&letter| letter == UNKNOWN).count();
    let [matches, substitutions, insertions, deletions] =
        [Edit::Match, Edit::Substitution, Edit::Insertion, Edit::Deletion].map(|edit| fit.count(edit) as f64);
    let counts = [matches - unknown as f64, substitutions, insertions, deletions];
    let bits = |prices: &[f64; 4]| prices.iter().zip(counts).map(|(price, count)| price * count).sum();
    let naming = f64::from(width_for(LISTS.len()));
    2.0 * (fit.bases.len() - unknown) as f64 - LISTS.iter().map(bits).fold(f64::INFINITY, f64::min) - naming
}
