//! A tandem repeat as it is reported.

use super::prices;
use crate::analysis::concatenated::Concatenated;
use crate::codec::star::discovery::Fit;
use crate::search::wraparound::{Edit, UNKNOWN};
use crate::sequence::{Alphabet, Sequence, Strand, spell};
use serde::Serialize;
use std::ops::Range;

/// Copies of a motif, one after another, with their mutations.
///
/// ```
/// use bitsperbase::{Sequence, UNWATCHED, tandem};
///
/// let text = format!("{}CTG{}", "CAG".repeat(12), "CAG".repeat(8));
/// let repeats = tandem::find(&Sequence::read(text.as_bytes())?, &tandem::Options::default(), UNWATCHED)?;
/// let tandem::Repeat { period, copies, substitutions, longest_pure, .. } = repeats[0];
/// assert_eq!((period, copies, substitutions, longest_pure), (3, 21.0, 1, 12));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Repeat {
    /// The record's name.
    pub record: String,
    /// The first position in the record, counting from 1.
    pub start: usize,
    /// The last position in the record.
    pub end: usize,
    /// The motif as it appears in the record, beginning at `start`.
    pub motif: String,
    /// `-` if `motif` is the reverse complement of the one asked for, and otherwise `+`.
    pub strand: char,
    /// The number of copies, which need not be a whole number.
    pub copies: f64,
    /// The number of bases that differ from the motif.
    pub substitutions: usize,
    /// The number of inserted bases.
    pub insertions: usize,
    /// The number of deleted bases.
    pub deletions: usize,
    /// The bits saved against 2 bits per base. If the motif was not given, its cost has been subtracted.
    pub gain: f64,
    /// The motif's length.
    pub period: usize,
    /// The most whole copies in a row with no mutation and no N.
    pub longest_pure: usize,
    /// An estimate of `gain` if each mutation cost what its frequency in this repeat suggests. It reveals
    /// repeats that are too diverged for STAR's code.
    pub fitted_gain: f64,
    /// Indices into the sequence's bases.
    #[serde(skip)]
    pub(crate) bases: Range<usize>,
    #[serde(skip)]
    pub(super) edits: Vec<Edit>,
    /// The indices of the edits that are an N.
    #[serde(skip)]
    pub(super) unknown: Vec<usize>,
}

impl Repeat {
    /// Creates a repeat from a `fit` of `text`. `motif_bits` have already been subtracted from the fit's
    /// gain.
    pub(super) fn new(
        sequence: &Sequence,
        text: &Concatenated,
        fit: Fit,
        strand: Strand,
        motif_bits: u32,
    ) -> Self {
        let bases = text.bases(&fit.bases);
        let first = sequence.place(bases.start);
        let with_base = (0..fit.edits.len()).filter(|&index| fit.edits[index] != Edit::Deletion);
        let letters = with_base.zip(&text.symbols[fit.bases.clone()]);
        let unknown: Vec<_> =
            letters.filter(|&(_, &letter)| letter == UNKNOWN).map(|(index, _)| index).collect();
        Self {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: sequence.place(bases.end - 1).position,
            motif: spell(&fit.motif, Alphabet::Dna),
            strand: strand.symbol(),
            copies: fit.copies(),
            substitutions: fit.count(Edit::Substitution),
            insertions: fit.count(Edit::Insertion),
            deletions: fit.count(Edit::Deletion),
            gain: fit.gain as f64,
            period: fit.motif.len(),
            longest_pure: longest_pure_run(&fit.edits, &unknown) / fit.motif.len(),
            fitted_gain: (prices::fitted_gain(&text.symbols, &fit) - f64::from(motif_bits)).round(),
            bases,
            unknown,
            edits: fit.edits,
        }
    }
}

/// Returns the most matches in a row, of which none is among the edits `unknown`.
fn longest_pure_run(edits: &[Edit], unknown: &[usize]) -> usize {
    let mut run = 0;
    let mut longest = 0;
    for (index, &edit) in edits.iter().enumerate() {
        run = if edit == Edit::Match && unknown.binary_search(&index).is_err() { run + 1 } else { 0 };
        longest = longest.max(run);
    }
    longest
}
