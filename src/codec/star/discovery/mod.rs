//! Finds tandem repeats without being given a motif.
//!
//! `scan` proposes stretches and periods, and `survey` passes them to `search`. The search alternates two
//! steps: `fit` finds how far a motif reaches, and `consensus` improves the motif.
//!
//! The STAR codec chooses its motif here, and that decides its stream. So with the codec's [`RULES`], the
//! code in this folder must always give the same results. Make improvements in `analysis::tandem` instead.

mod consensus;
mod fit;
mod scan;
mod search;
mod survey;

pub(crate) use consensus::consensus;
pub(crate) use fit::{Fit, PLACE_BITS, trimmed};
pub(crate) use scan::{Proposal, proposals};
pub(crate) use search::Search;
pub(crate) use survey::{Rules, survey};

use super::code::{flag_bits, header_bits};
use super::motif::canonical;
use super::{LONGEST_MOTIF, align, lift};
use crate::lift::rupture_bits;
use crate::progress::{Progress, UNWATCHED};
use std::collections::BinaryHeap;

/// A repeat needs two copies, but the second may be a little short.
const FEWEST_COPIES: f64 = 1.9;
const RULES: Rules = Rules { longest_motif: LONGEST_MOTIF, fewest_copies: |_| FEWEST_COPIES };

/// How many motifs the codec tries on the whole sequence.
const FINALISTS: usize = 4;

/// Sorts with a heap, which compiles to much less WebAssembly than the slice's sort.
pub(crate) fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    BinaryHeap::from(items).into_sorted_vec()
}

/// A repeat, by its canonical motif. Sorting brings a motif's sites together, from left to right.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Site {
    motif: Vec<u8>,
    start: usize,
    end: usize,
    gain: i64,
}

impl Site {
    fn of(fit: &Fit) -> Self {
        Self { motif: canonical(&fit.motif), start: fit.bases.start, end: fit.bases.end, gain: fit.gain }
    }
}

/// Estimates what a motif gains from its `sites`. The motif is stated once, and each site costs one rupture.
fn estimated_gain(sites: &[Site]) -> i64 {
    let period = sites[0].motif.len();
    let header = i64::from(header_bits(period));
    let mut done = 0;
    sites.iter().fold(-header, |total, site| {
        let Some(gap) = site.start.checked_sub(done) else { return total };
        let net = site.gain + header - i64::from(rupture_bits(flag_bits(period), gap));
        done = if net > 0 { site.end } else { done };
        total + net.max(0)
    })
}

/// Returns the motif with which STAR gains most on all of `bases`, which is not empty.
pub(super) fn best_motif(bases: &[u8], progress: Progress) -> Vec<u8> {
    let whole = 0..bases.len();
    let whole = std::slice::from_ref(&whole);
    let fits = survey(bases, whole, &proposals(bases, whole, progress), RULES, progress);
    let sites = sorted(fits.iter().map(Site::of).collect());
    let motifs: Vec<_> = sites.chunk_by(|one, next| one.motif == next.motif).collect();
    let mut ranking: BinaryHeap<_> =
        motifs.iter().enumerate().map(|(index, sites)| (estimated_gain(sites), index)).collect();
    let finalists =
        std::iter::from_fn(|| ranking.pop()).take(FINALISTS).map(|(_, index)| &motifs[index][0].motif[..]);

    // Where nothing repeats, one base is the cheapest motif to state.
    let mut best = (i64::MIN, &bases[..1]);
    for (done, motif) in finalists.chain([best.1]).enumerate() {
        progress("Trying motifs", done as f64 / (FINALISTS + 1) as f64);
        let gain = lift(&align(bases, motif, UNWATCHED), motif.len()).gain;
        if gain > best.0 {
            best = (gain, motif);
        }
    }
    best.1.to_vec()
}
