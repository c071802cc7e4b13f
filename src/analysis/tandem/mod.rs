//! Tandem repeats, of a given motif as STAR defines them, or of any motif of up to 2,000 bases.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, tandem};
//!
//! let sequence = Sequence::read(format!("TTGACCTAAT{}TTACGGATCC", "CAG".repeat(12)).as_bytes())?;
//! let repeats = tandem::find(&sequence, &tandem::Options::default(), UNWATCHED)?;
//! assert_eq!((repeats[0].start, repeats[0].end, &repeats[0].motif[..]), (11, 46, "CAG"));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod discover;
mod diverged;
mod local;
mod long;
mod nested;
mod parts;
mod prices;
mod stack;

pub(crate) use parts::PartedSearch;
pub(crate) use stack::stack;
#[doc(hidden)]
pub use stack::{Row, Stack};

use super::filled::Filled;
use super::search_parts::search_all;
use crate::codec::star::code::header_bits;
use crate::codec::star::discovery::Fit;
use crate::codec::star::motif::{canonical, rotated};
use crate::codec::star::{align, regular_segments};
use crate::error::{excerpt, grouped};
use crate::progress::{Meter, Progress};
use crate::search::wraparound::{Edit, UNKNOWN};
use crate::sequence::{Alphabet, Sequence, reverse_complement, spell};
use crate::{Error, Result};
use serde::Serialize;
use std::cell::RefCell;
use std::ops::Range;

const MAX_BASES: usize = 250_000_000;
/// Odds of 128 to 1 against chance.
const SIGNIFICANCE_BITS: f64 = 7.0;
/// The longest motif that is searched for, or can be given.
pub const LONGEST_PERIOD: usize = 2000;

/// What to search for. By default it is any motif.
///
/// ```
/// use bitsperbase::{Sequence, UNWATCHED, tandem};
///
/// let sequence = Sequence::read(format!("TTGACCTAAT{}TTACGGATCC", "CAG".repeat(12)).as_bytes())?;
/// let mut options = tandem::Options::default();
/// options.motif = Some("CTG".into());
/// assert_eq!(tandem::find(&sequence, &options, UNWATCHED)?[0].strand, '-');
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Report only repeats of this motif, in any rotation and on either strand.
    pub motif: Option<String>,
    /// The least `gain` to report. Unless it is given, `gain` or `fitted_gain` must reach
    /// [`default_threshold`]; with a motif, any gain will do.
    pub threshold: Option<f64>,
}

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
    /// As it reads in the record, from `start` on.
    pub motif: String,
    /// `-` if `motif` is the reverse complement of the one asked for, and otherwise `+`.
    pub strand: char,
    /// How many times the motif is gone through, which need not be whole.
    pub copies: f64,
    /// Bases that stand in place of the motif's.
    pub substitutions: usize,
    /// Bases that the motif does not have.
    pub insertions: usize,
    /// Bases of the motif that a copy lacks.
    pub deletions: usize,
    /// The bits saved over 2 per base. A motif that was not given has had its own cost paid.
    pub gain: f64,
    /// The motif's length.
    pub period: usize,
    /// The most whole copies in a row with no mutation and no N.
    pub longest_pure: usize,
    /// An estimate of `gain` if mutations were priced by how common they are in this repeat. It
    /// is what shows a repeat too diverged for STAR's code.
    pub fitted_gain: f64,
    /// Indices into the sequence's bases.
    #[serde(skip)]
    pub(crate) bases: Range<usize>,
    #[serde(skip)]
    edits: Vec<Edit>,
    /// The indices of the edits that are an N.
    #[serde(skip)]
    unknown: Vec<usize>,
}

impl Repeat {
    /// `fit` is of `text`, and has paid `motif_bits` for its motif.
    fn new(sequence: &Sequence, text: &Filled, fit: Fit, strand: char, motif_bits: u32) -> Self {
        let bases = text.bases(fit.bases.clone());
        let first = sequence.place(bases.start);
        let with_base = (0..fit.edits.len()).filter(|&index| fit.edits[index] != Edit::Deletion);
        let letters = with_base.zip(&text.letters[fit.bases.clone()]);
        let unknown: Vec<_> =
            letters.filter(|&(_, &letter)| letter == UNKNOWN).map(|(index, _)| index).collect();
        Self {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: sequence.place(bases.end - 1).position,
            motif: spell(&fit.motif, Alphabet::Dna),
            strand,
            copies: fit.copies(),
            substitutions: fit.count(Edit::Substitution),
            insertions: fit.count(Edit::Insertion),
            deletions: fit.count(Edit::Deletion),
            gain: fit.gain as f64,
            period: fit.motif.len(),
            longest_pure: longest_pure_run(&fit.edits, &unknown) / fit.motif.len(),
            fitted_gain: (prices::fitted_gain(&text.letters, &fit) - f64::from(motif_bits)).round(),
            bases,
            unknown,
            edits: fit.edits,
        }
    }
}

/// The most matches in a row, of which none is among the edits `unknown`.
fn longest_pure_run(edits: &[Edit], unknown: &[usize]) -> usize {
    let (mut run, mut longest) = (0, 0);
    for (index, &edit) in edits.iter().enumerate() {
        run = if edit == Edit::Match && unknown.binary_search(&index).is_err() { run + 1 } else { 0 };
        longest = longest.max(run);
    }
    longest
}

/// 7 + log2 n bits: the cost of saying where a repeat is, and odds of 128 to 1 against chance.
pub fn default_threshold(bases: usize) -> f64 {
    SIGNIFICANCE_BITS + libm::log2(bases.max(1) as f64)
}

/// What [`find`] looks for, in a sentence: the thing to say when it finds nothing.
pub fn searched(sequence: &Sequence, options: &Options) -> String {
    let motif = options.motif.as_deref().filter(|motif| !motif.is_empty());
    let sought = motif.map_or_else(
        || format!("periods of 1 to {}", grouped(LONGEST_PERIOD)),
        |motif| format!("{} on both strands", excerpt(motif)),
    );
    let least = if motif.is_some() { 1.0 } else { default_threshold(sequence.len()) };
    let bits = (10.0 * options.threshold.unwrap_or(least)).round() / 10.0;
    format!("Searched {} bases for {sought}, with a least gain of {bits} bits.", grouped(sequence.len()))
}

/// The tandem repeats, in order of position. None spans a long run of Ns or the end of a record.
pub fn find(sequence: &Sequence, options: &Options, progress: Progress) -> Result<Vec<Repeat>> {
    let motif = parse_motif(options.motif.as_deref().unwrap_or_default())?;
    check(sequence, options)?;
    let text = Filled::new(sequence);
    let mut repeats = Vec::new();
    if motif.is_empty() {
        let search = &PartedSearch::new(&text, sequence.len(), options.threshold);
        let start = || move |index, progress: Progress| search.in_part(index, progress);
        search_all(sequence.len(), 1.0, progress, start, |_, fits| {
            repeats.extend(discovered(sequence, &text, fits))
        });
    } else {
        let mut fits = of_motif(&text, &motif, progress);
        fits.retain(|(fit, _)| options.threshold.is_none_or(|bits| fit.gain as f64 >= bits));
        fits.sort_by_key(|(fit, _)| fit.bases.start);
        repeats.extend(fits.into_iter().map(|(fit, strand)| Repeat::new(sequence, &text, fit, strand, 0)));
    }
    Ok(repeats)
}

/// The repeats of `fits`, whose motifs were not given, and so have been paid for.
pub(crate) fn discovered(sequence: &Sequence, text: &Filled, fits: Vec<Fit>) -> Vec<Repeat> {
    let repeat = |fit: Fit| {
        let motif_bits = header_bits(fit.motif.len());
        Repeat::new(sequence, text, fit, '+', motif_bits)
    };
    fits.into_iter().map(repeat).collect()
}

fn parse_motif(motif: &str) -> Result<Vec<u8>> {
    Alphabet::Dna.encode(motif).filter(|bases| bases.len() <= LONGEST_PERIOD).ok_or_else(|| {
        let (most, motif) = (grouped(LONGEST_PERIOD), excerpt(motif));
        Error::Usage(format!("motif must be up to {most} of A, C, G and T, not \"{motif}\"."))
    })
}

/// `fit` without Ns at its ends, and without the bits that it seemed to save on Ns.
fn known_part(letters: &[u8], mut fit: Fit) -> Fit {
    let is_unknown = |&&letter: &&u8| letter == UNKNOWN;
    let inside = &letters[fit.bases.clone()];
    fit.gain -= 2 * inside.iter().filter(is_unknown).count() as i64;
    let is_match = |&&edit: &&Edit| edit == Edit::Match;
    let before = inside.iter().take_while(is_unknown).zip(fit.edits.iter().take_while(is_match)).count();
    let last_edits = fit.edits[before..].iter().rev().take_while(is_match);
    let after = inside[before..].iter().rev().take_while(is_unknown).zip(last_edits).count();
    fit.bases = fit.bases.start + before..fit.bases.end - after;
    fit.edits = fit.edits[before..fit.edits.len() - after].to_vec();
    fit.motif = rotated(&fit.motif, before % fit.motif.len());
    fit
}

pub(crate) fn check(sequence: &Sequence, options: &Options) -> Result<()> {
    if options.threshold.is_some_and(|bits| !bits.is_finite()) {
        return Err(Error::Usage("The threshold must be a number of bits.".into()));
    }
    super::require_dna(sequence, "tandem repeats", MAX_BASES)
}

/// STAR itself: aligns all of `text` to the motif, on each strand, and keeps what lies between ruptures.
fn of_motif(text: &Filled, motif: &[u8], progress: Progress) -> Vec<(Fit, char)> {
    let mut strands = vec![('+', canonical(motif)), ('-', canonical(&reverse_complement(motif)))];
    strands.dedup_by(|minus, plus| minus.1 == plus.1);
    let (ranges, total) = (&text.ranges, strands.len() * text.letters.len());
    let (mut fits, mut done) = (Vec::new(), 0);
    let meter = RefCell::new(Meter::new(progress, "Aligning", 0..total));
    for (strand, motif) in &strands {
        for range in ranges {
            let reach = |_, part: f64| meter.borrow_mut().reach(done + (part * range.len() as f64) as usize);
            let alignment = align(&text.letters[range.clone()], motif, &reach);
            for segment in regular_segments(&alignment, motif.len(), 0) {
                let fit = known_part(&text.letters, Fit::new(&segment, range.start, motif, segment.gain()));
                if fit.gain > 0 {
                    fits.push((fit, *strand));
                }
            }
            done += range.len();
        }
    }
    fits
}
