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
mod repeat;
mod rules;
mod stack;
mod trimming;

pub(crate) use parts::PartedSearch;
pub use repeat::Repeat;
pub use rules::{LONGEST_PERIOD, default_threshold};
pub(crate) use stack::stack;
#[doc(hidden)]
pub use stack::{Row, Stack};

use super::concatenated::Concatenated;
use super::search_parts::search_all;
use crate::codec::star::code::header_bits;
use crate::codec::star::discovery::Fit;
use crate::codec::star::motif::canonical;
use crate::codec::star::{align, regular_segments};
use crate::error::{excerpt, grouped};
use crate::progress::{Meter, Progress};
use crate::sequence::Strand;
use crate::sequence::{Alphabet, Sequence, reverse_complement};
use crate::{Error, Result};
use std::cell::RefCell;
use trimming::known_part;

const MAX_BASES: usize = 250_000_000;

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
    /// The minimum `gain` to report. By default, `gain` or `fitted_gain` must reach [`default_threshold`]. If
    /// a motif is given, the default is any positive gain.
    pub threshold: Option<f64>,
}

/// Returns a sentence that says what [`find`] looked for. Show it when nothing was found.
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

/// Returns the tandem repeats, in order of position. None spans a long run of Ns or the end of a record.
pub fn find(sequence: &Sequence, options: &Options, progress: Progress) -> Result<Vec<Repeat>> {
    let motif = parse_motif(options.motif.as_deref().unwrap_or_default())?;
    check(sequence, options)?;
    let text = Concatenated::with_short_ns(sequence);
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

/// Converts `fits` whose motifs were discovered, and so have paid for their motifs.
pub(crate) fn discovered(sequence: &Sequence, text: &Concatenated, fits: Vec<Fit>) -> Vec<Repeat> {
    let repeat = |fit: Fit| {
        let motif_bits = header_bits(fit.motif.len());
        Repeat::new(sequence, text, fit, Strand::Forward, motif_bits)
    };
    fits.into_iter().map(repeat).collect()
}

fn parse_motif(motif: &str) -> Result<Vec<u8>> {
    Alphabet::Dna.encode(motif).filter(|bases| bases.len() <= LONGEST_PERIOD).ok_or_else(|| {
        let most = grouped(LONGEST_PERIOD);
        let motif = excerpt(motif);
        Error::Usage(format!("motif must be up to {most} of A, C, G and T, not \"{motif}\"."))
    })
}

pub(crate) fn check(sequence: &Sequence, options: &Options) -> Result<()> {
    if options.threshold.is_some_and(|bits| !bits.is_finite()) {
        return Err(Error::Usage("The threshold must be a number of bits.".into()));
    }
    super::require_dna(sequence, "tandem repeats", MAX_BASES)
}

/// Runs STAR itself. It aligns all of `text` to the motif on each strand, and keeps the stretches between
/// ruptures.
fn of_motif(text: &Concatenated, motif: &[u8], progress: Progress) -> Vec<(Fit, Strand)> {
    let mut strands =
        vec![(Strand::Forward, canonical(motif)), (Strand::Reverse, canonical(&reverse_complement(motif)))];
    strands.dedup_by(|minus, plus| minus.1 == plus.1);
    let ranges = &text.segments;
    let total = strands.len() * text.symbols.len();
    let mut fits = Vec::new();
    let mut done = 0;
    let meter = RefCell::new(Meter::new(progress, "Aligning", 0..total));
    for (strand, motif) in &strands {
        for range in ranges {
            let reach = |_, part: f64| meter.borrow_mut().reach(done + (part * range.len() as f64) as usize);
            let alignment = align(&text.symbols[range.clone()], motif, &reach);
            for segment in regular_segments(&alignment, motif.len(), 0) {
                let fit = known_part(&text.symbols, Fit::new(&segment, range.start, motif, segment.gain()));
                if fit.gain > 0 {
                    fits.push((fit, *strand));
                }
            }
            done += range.len();
        }
    }
    fits
}
