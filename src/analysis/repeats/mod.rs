//! Finds approximate repeats on either strand, and groups them into families.
//!
//! The search is DNACompress's, with scores that follow a diverged copy further. Each repeat is a pair of a
//! copy and the earlier source that it aligns to. `pairs` computes their gains, and `families` groups them.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, repeats};
//!
//! let unit = "GATTACAGGCTTAACCGTAGCATCGGATCATTGACCTAATGCCGTA";
//! let sequence = Sequence::read(format!(">a\n{unit}\n>b\n{unit}\n").as_bytes())?;
//! let found = repeats::find(&sequence, UNWATCHED)?;
//! assert_eq!((&found[0].record[..], &found[0].source_record[..], found[0].identity), ("b", "a", 1.0));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod families;
mod pairs;

pub(crate) use families::Family;
pub(crate) use pairs::{Pair, new_search};

use super::export::{bed_line, name_column};
use super::search_parts::{PART_BASES, part_range, search_all};
use crate::progress::Progress;
use crate::search::{Repeat, Strands, without_continuations};
use crate::sequence::Strand;
use crate::{Result, Sequence};
use serde::Serialize;

const MAX_BASES: usize = 100_000_000;
/// The memory for the index, which each thread builds for itself.
const INDEX_BYTES_PER_BASE: f64 = 12.0;

/// A copy and its source, which starts before it. Positions count from 1 in their records.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RepeatPair {
    /// The name of the copy's record.
    pub record: String,
    /// The copy's first position.
    pub start: usize,
    /// The copy's last position.
    pub end: usize,
    /// The name of the source's record.
    pub source_record: String,
    /// The source's lowest position.
    pub source_start: usize,
    /// The source's highest position.
    pub source_end: usize,
    /// `-` if the copy is the reverse complement of its source.
    pub strand: char,
    /// The share of the alignment's columns that match, from 0 to 1.
    pub identity: f64,
    /// The bits saved over 2 per base by writing the copy as a pointer and mutations.
    pub gain: f64,
    /// The number of its family. Family 1 saves the most bits.
    pub family: usize,
}

/// All that the search found.
#[derive(Default)]
pub(crate) struct Found {
    /// The pairs, greatest gain first.
    pub pairs: Vec<Pair>,
    /// The families, greatest gain first.
    pub families: Vec<Family>,
}

impl Found {
    /// Builds the results from the alignments of the parts that have been searched.
    pub fn new(sequence: &Sequence, alignments: &[Repeat]) -> Self {
        let pairs = pairs::significant(sequence, alignments);
        Self { families: families::group(&pairs, sequence.len()), pairs }
    }

    /// Returns the pairs in order of position.
    pub fn listed(&self, sequence: &Sequence) -> Vec<RepeatPair> {
        let numbered = self.families.iter().zip(1..);
        let mut members: Vec<_> = numbered
            .flat_map(|(family, number)| family.pairs.iter().map(move |&pair| (&self.pairs[pair], number)))
            .collect();
        members.sort_by_key(|(pair, _)| (pair.copy.start, pair.source.start));
        let row = |(pair, family): (&Pair, usize)| {
            let copy = sequence.place(pair.copy.start);
            let source = sequence.place(pair.source.start);
            RepeatPair {
                record: sequence.records[copy.record].distinct_name().to_owned(),
                start: copy.position,
                end: sequence.place(pair.copy.end - 1).position,
                source_record: sequence.records[source.record].distinct_name().to_owned(),
                source_start: source.position,
                source_end: sequence.place(pair.source.end - 1).position,
                strand: pair.strand.symbol(),
                identity: (1e4 * pair.identity).floor() / 1e4,
                gain: pair.gain as f64,
                family,
            }
        };
        members.into_iter().map(row).collect()
    }
}

/// Returns the repeats, in order of position. None spans a long run of Ns or the end of a record.
pub fn find(sequence: &Sequence, progress: Progress) -> Result<Vec<RepeatPair>> {
    check(sequence)?;
    let strands = &Strands::new(&sequence.bases);
    let start = || {
        let mut search = new_search(strands);
        move |index, progress: Progress| search.in_part(strands, part_range(index, strands.len()), progress)
    };
    let mut alignments = Vec::new();
    search_all(sequence.len(), INDEX_BYTES_PER_BASE, progress, start, |index, found| {
        add_part(&mut alignments, index, found);
    });
    Ok(Found::new(sequence, &alignments).listed(sequence))
}

pub(crate) fn check(sequence: &Sequence) -> Result<()> {
    super::require_dna(sequence, "repeats", MAX_BASES)
}

/// Adds what was `found` in a part to the `alignments` of all parts before it.
pub(crate) fn add_part(alignments: &mut Vec<Repeat>, index: usize, found: Vec<Repeat>) {
    let mut new = without_continuations(found, index * PART_BASES, alignments);
    alignments.append(&mut new);
}

/// Returns the repeats as TSV with a header line. Positions are 1-based and inclusive.
pub fn tsv(repeats: &[RepeatPair]) -> String {
    let mut table =
        "#record\tstart\tend\tsource_record\tsource_start\tsource_end\tstrand\tidentity\tgain\tfamily\n"
            .to_owned();
    for repeat in repeats {
        let RepeatPair { start, end, source_start, source_end, strand, identity, gain, family, .. } = repeat;
        let record = name_column(&repeat.record);
        let source = name_column(&repeat.source_record);
        table += &format!("{record}\t{start}\t{end}\t{source}\t{source_start}\t{source_end}\t");
        table += &format!("{strand}\t{identity:.4}\t{gain:.1}\t{family}\n");
    }
    table
}

/// Returns the repeats as BED6, with one line for the source and one for the copy. The name is the family,
/// and the score is the gain.
pub fn bed(repeats: &[RepeatPair]) -> String {
    let lines = |r: &RepeatPair| {
        let name = format!("family{}", r.family);
        bed_line(&r.source_record, r.source_start, r.source_end, &name, r.gain, Some(Strand::Forward))
            + &bed_line(&r.record, r.start, r.end, &name, r.gain, Some(Strand::from_symbol(r.strand)))
    };
    repeats.iter().map(lines).collect()
}
