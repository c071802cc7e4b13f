//! What differs between a sequence and its reference. Either may be in contigs, in any order and on
//! either strand. `docs/differences.md` says what each kind means.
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
mod blocks;
mod changes;
mod coverage;
mod export;
mod laid;
mod touched;

pub(crate) use coverage::Coverage;
pub use export::{bed, tsv};
pub use touched::Touched;

use crate::error::grouped;
use crate::progress::Progress;
use crate::sequence::{reverse_complement, spell};
use crate::{Alphabet, Error, Result, Sequence};
use changes::{Change, changes};
use laid::{Laid, REFERENCE_UNKNOWN, SEQUENCE_UNKNOWN};
use serde::Serialize;
use std::ops::Range;
use touched::Annotations;

/// From this many bases a difference is a stretch, as is usual for structural variants, and is not spelled out.
const LONG: usize = 50;

/// For the two together, N included. Each takes about ten bytes.
const MOST_POSITIONS: usize = if cfg!(target_arch = "wasm32") { 200_000_000 } else { 1_000_000_000 };

/// What has happened to the sequence, as seen from the reference.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "wasm", tsify(rename = "DifferenceKind"))]
#[non_exhaustive]
pub enum Kind {
    /// One base in place of another.
    Substitution,
    /// A few more bases, or a further copy of a stretch that the reference has.
    Insertion,
    /// A few bases fewer, or one copy fewer of a stretch that the sequence still has.
    Deletion,
    /// A stretch with no counterpart in the reference.
    New,
    /// A stretch of the reference with no counterpart in the sequence.
    Lost,
}

impl Kind {
    /// As TSV, BED and JSON spell it.
    pub fn name(self) -> &'static str {
        ["substitution", "insertion", "deletion", "new", "lost"][self as usize]
    }
}

/// One way in which a sequence differs from its reference. Positions count from 1 in their records.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(missing_as_null))]
#[non_exhaustive]
pub struct Difference {
    /// Where it is in the sequence; for a deletion, the base before. What is lost is placed in the reference.
    pub record: String,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
    /// What has happened here.
    #[cfg_attr(feature = "wasm", tsify(type = "DifferenceKind"))]
    pub kind: Kind,
    /// The bases changed, gained or lost.
    pub length: usize,
    /// The reference's bases, on the sequence's strand, unless they are many.
    pub from: Option<String>,
    /// The sequence's bases, unless they are many.
    pub to: Option<String>,
    /// Where it is in the reference; for what is gained, the base before, if that is known.
    pub reference_record: Option<String>,
    /// The first position in the reference.
    pub reference_start: Option<usize>,
    /// The last position in the reference.
    pub reference_end: Option<usize>,
    /// The strand of the reference that the sequence follows here.
    #[cfg_attr(feature = "wasm", tsify(type = "\"+\" | \"-\""))]
    pub strand: char,
    /// The stretch of the reference of which an insertion is a further copy.
    pub copy_of: Option<Copied>,
    /// The sequence's features that it touches.
    pub features: Vec<Touched>,
    /// The reference's features that it touches.
    pub reference_features: Vec<Touched>,
    /// The sequence's bases that stand for it, if any do.
    #[serde(skip)]
    pub(crate) bases: Option<Range<usize>>,
}

/// A stretch of the reference.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Copied {
    /// The record's name.
    pub record: String,
    /// The first position, counting from 1.
    pub start: usize,
    /// The last position.
    pub end: usize,
}

/// One of the two sequences.
struct Side<'a> {
    laid: Laid<'a>,
    annotations: Annotations<'a>,
}

/// A change as one of the two sequences has it.
struct Site {
    record: String,
    start: usize,
    end: usize,
    /// Those that are changed, which may be none.
    bases: Range<usize>,
    /// Those from `start` to `end`.
    shown: Range<usize>,
    features: Vec<Touched>,
}

impl<'a> Side<'a> {
    fn new(sequence: &'a Sequence, unknown: u8) -> Self {
        Self { laid: Laid::new(sequence, unknown), annotations: Annotations::new(sequence) }
    }

    fn site(&self, symbols: &Range<usize>) -> Site {
        let (sequence, bases) = (self.laid.sequence, self.laid.bases(symbols));
        let is_first = self.laid.records.binary_search_by_key(&symbols.start, |record| record.start).is_ok();
        let shown = match bases.is_empty() {
            true if is_first => bases.start..bases.start + 1,
            true => bases.start - 1..bases.start,
            false => bases.clone(),
        };
        let (first, last) = (sequence.place(shown.start), sequence.place(shown.end - 1));
        // A place between two bases touches only what holds both.
        let reached = first.position + usize::from(bases.is_empty());
        Site {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: last.position,
            features: self.annotations.touching(first.record, reached, last.position),
            bases,
            shown,
        }
    }
}

/// None if the change is of nothing but N.
fn describe(
    Change { kind, own, reference, reverse, copied }: Change,
    sides: &[Side; 2],
) -> Option<Difference> {
    let [own, reference] = [(own, &sides[0]), (reference, &sides[1])].map(|(at, side)| Some(side.site(&at?)));
    let is_of_reference = matches!(kind, Kind::Deletion | Kind::Lost);
    let length = if is_of_reference { &reference } else { &own }.as_ref()?.bases.len();
    let letters = |site: &Option<Site>, side: &Side, reverse: bool| {
        let bases = site.as_ref().map_or(&[][..], |site| &side.laid.sequence.bases[site.bases.clone()]);
        let spelled =
            || spell(&if reverse { reverse_complement(bases) } else { bases.to_vec() }, Alphabet::Dna);
        (length < LONG).then(spelled)
    };
    let placed = if kind == Kind::Lost { &reference } else { &own }.as_ref().filter(|_| length > 0)?;
    Some(Difference {
        record: placed.record.clone(),
        start: placed.start,
        end: placed.end,
        kind,
        length,
        from: letters(&reference, &sides[1], reverse),
        to: letters(&own, &sides[0], false),
        reference_record: reference.as_ref().map(|site| site.record.clone()),
        reference_start: reference.as_ref().map(|site| site.start),
        reference_end: reference.as_ref().map(|site| site.end),
        strand: if reverse { '-' } else { '+' },
        copy_of: copied.map(|at| sides[1].site(&at)).map(|Site { record, start, end, .. }| Copied {
            record,
            start,
            end,
        }),
        bases: own.as_ref().map(|site| site.shown.clone()),
        features: own.map(|site| site.features).unwrap_or_default(),
        reference_features: reference.map(|site| site.features).unwrap_or_default(),
    })
}

/// The differences in order along `sequence`, and then what is lost, in order along `reference`.
pub fn find(sequence: &Sequence, reference: &Sequence, progress: Progress) -> Result<Vec<Difference>> {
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
    let sides = [Side::new(sequence, SEQUENCE_UNKNOWN), Side::new(reference, REFERENCE_UNKNOWN)];
    let mut changes = changes(&sides[0].laid, &sides[1].laid, progress);
    changes.sort_by_key(|change| {
        let is_lost = change.kind == Kind::Lost;
        (is_lost, if is_lost { &change.reference } else { &change.own }.as_ref().map(|at| (at.start, at.end)))
    });
    Ok(changes.into_iter().filter_map(|change| describe(change, &sides)).collect())
}

/// The bases of `sequence` that line up best with `gene`, and whether they are on the other strand.
pub(crate) fn counterpart(sequence: &Sequence, gene: &Sequence) -> Option<(Range<usize>, bool)> {
    let target = Laid::new(sequence, REFERENCE_UNKNOWN);
    let query = Laid::new(gene, SEQUENCE_UNKNOWN);
    let sources = blocks::Sources::new(&target);
    let blocks = sources.blocks(&query.symbols, &query.records, crate::UNWATCHED).into_iter().flatten();
    let (symbols, is_turned) = sources.forward(&blocks.max_by_key(|block| block.own.len())?.source);
    Some((target.bases(&symbols), is_turned))
}
