//! Finds what differs between a sequence and its reference. Either may be in contigs, in any order and on
//! either strand. `docs/differences.md` says what each kind means.
//!
//! `anchors`, `path`, `aligner` and `assembly` align the two, and `order` finds inversions and moves. The
//! result is a `description`, which must rebuild the sequence. The rows, the summary, the VCF and the PAF are
//! all views of that one description.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, differences};
//!
//! let reference = Sequence::read(b"GATTACAGGCTTAACCGTAGCATCGGATCAGGTACCA")?;
//! let sequence = Sequence::read(b"GATTACAGGCTTAACCGTTGCATCGGATCAGGTACCA")?;
//! let found = differences::find(&sequence, &reference, UNWATCHED)?;
//! assert_eq!((found.len(), found[0].kind, found[0].start), (1, differences::Kind::Substitution, 19));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod align;
mod aligner;
mod anchors;
mod assembly;
mod block;
mod changes;
mod context;
mod coverage;
mod description;
mod difference;
mod effects;
mod export;
mod order;
mod paf;
mod path;
mod rows;
mod sites;
pub(crate) mod strands;
mod summary;
mod tandem;
mod touched;
mod variant;
mod vcf;

pub(crate) use block::Block;
pub use context::Context;
pub use difference::{Copied, Difference, Kind};
pub use effects::{Effect, EffectKind};
pub use export::{bed, tsv};
pub use summary::Summary;
pub use tandem::TandemChange;
pub use touched::Touched;

use super::concatenated::{Concatenated, REFERENCE_UNKNOWN, SEQUENCE_UNKNOWN};
use crate::error::grouped;
use crate::progress::{Meter, Progress, UNWATCHED};
use crate::sequence::Strand;
use crate::{Alphabet, Error, Result, Sequence};
use aligner::Aligner;
use changes::Change;
use description::Description;
use std::ops::Range;
use std::sync::Arc;
use strands::Strands;

/// From this length on, a difference counts as a structural variant, and its bases are not listed.
const LONG: usize = 50;

/// The limit for both sequences together, including N. Each position takes about ten bytes.
const MOST_POSITIONS: usize = if cfg!(target_arch = "wasm32") { 200_000_000 } else { 1_000_000_000 };

/// An insertion may separate the pieces of one gene by up to this many bases.
const NEAR_BASES: usize = 10_000;

/// A sequence, described by means of its reference.
pub struct Comparison {
    pub(crate) sequence: Arc<Sequence>,
    pub(crate) reference: Arc<Sequence>,
    pub(crate) query: Concatenated<'static>,
    pub(crate) strands: Strands,
    pub(crate) description: Description,
    /// One change for each of the differences.
    pub(crate) changes: Vec<Change>,
    differences: Vec<Difference>,
    /// The number of bases that are aligned with N, in the sequence and in the reference.
    unknown: [usize; 2],
}

fn check(sequence: &Sequence, reference: &Sequence) -> Result<()> {
    if sequence.alphabet != Alphabet::Dna {
        return Err(Error::Input("This is a protein, and differences are listed for DNA only.".into()));
    }
    sequence.require_bases()?;
    Sequence::reference_bases(Some(reference))?;
    let positions: usize =
        sequence.records.iter().chain(&reference.records).map(|record| record.length + 1).sum();
    if positions > MOST_POSITIONS {
        return Err(Error::TooLarge(format!(
            "Differences are listed for at most {} positions, the reference's included, and these are {}.",
            grouped(MOST_POSITIONS),
            grouped(positions)
        )));
    }
    Ok(())
}

impl Comparison {
    /// Compares the two, and checks that the description rebuilds the sequence base for base.
    pub fn new(sequence: Arc<Sequence>, reference: Arc<Sequence>, progress: Progress) -> Result<Self> {
        check(&sequence, &reference)?;
        let query = Concatenated::with_all_ns(&sequence, SEQUENCE_UNKNOWN);
        let strands = Strands::new(Concatenated::with_all_ns(&reference, REFERENCE_UNKNOWN));
        let description = Description::new(&query, &strands, progress);
        if description.rebuild(&strands).as_deref() != Some(&query.symbols[..]) {
            return Err(Error::Input(
                "The differences that were found do not rebuild the sequence, so none are shown. This is a fault \
                 of Bits per Base, and not of your files."
                    .into(),
            ));
        }
        let changes::Changes { list: changes, unknown } =
            changes::list(&query, &strands, &description, progress);
        let mut comparison = Self {
            sequence,
            reference,
            query,
            strands,
            description,
            changes,
            differences: Vec::new(),
            unknown,
        };
        comparison.differences = comparison.rows();
        Ok(comparison)
    }

    /// Returns in order along the sequence, and then what is lost, in order along the reference.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }
}

/// Returns the differences in order along `sequence`, and then what is lost, in order along `reference`.
pub fn find(sequence: &Sequence, reference: &Sequence, progress: Progress) -> Result<Vec<Difference>> {
    check(sequence, reference)?;
    Ok(Comparison::new(Arc::new(sequence.clone()), Arc::new(reference.clone()), progress)?.differences)
}

/// Returns the bases of `sequence` that line up with `gene`, and their strand.
pub(crate) fn counterpart(sequence: &Sequence, gene: &Sequence) -> Option<(Range<usize>, Strand)> {
    let strands = Strands::new(Concatenated::with_all_ns(sequence, REFERENCE_UNKNOWN));
    let query = Concatenated::with_all_ns(gene, SEQUENCE_UNKNOWN);
    let record = query.segments.first()?;
    let blocks =
        Aligner::new(&strands, &query.symbols).blocks(record, &mut Meter::new(UNWATCHED, "", record.clone()));
    let longest = blocks.iter().max_by_key(|block| block.query.len())?;
    // An insertion may cut the gene in two, and its ends may differ too much for an anchor.
    let is_near = |block: &&Block| {
        block.source.start.abs_diff(longest.source.start) < record.len() + NEAR_BASES
            && strands.record_of(&block.source) == strands.record_of(&longest.source)
    };
    let within = strands.record_of(&longest.source);
    let first = blocks.iter().filter(is_near).min_by_key(|block| block.source.start)?;
    let last = blocks.iter().filter(is_near).max_by_key(|block| block.source.end)?;
    let start =
        first.source.start.saturating_sub((first.query.start - record.start).min(LONG)).max(within.start);
    let end = (last.source.end + (record.end - last.query.end).min(LONG)).min(within.end);
    Some((strands.text.bases(&strands.forward(&(start..end))), strands.strand_of(start)))
}
