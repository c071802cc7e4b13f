//! Approximate repeats on either strand, grouped into families.
//!
//! The search is DNACompress's, with scores that follow a copy further. Each repeat is a pair: a
//! copy, and the earlier source that it aligns to. `pairs` prices them, and `families` groups them.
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
use crate::{Result, Sequence};
use serde::Serialize;

const MAX_BASES: usize = 100_000_000;
/// Each thread has an index of its own.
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
    /// Counting from 1, the family that saves most first.
    pub family: usize,
}

/// All that the search found.
#[derive(Default)]
pub(crate) struct Found {
    /// The greatest gain first.
    pub pairs: Vec<Pair>,
    /// The greatest gain first.
    pub families: Vec<Family>,
}

impl Found {
    /// From the alignments of all parts, or of the first so many.
    pub fn new(sequence: &Sequence, alignments: &[Repeat]) -> Self {
        let pairs = pairs::significant(sequence, alignments);
        Self { families: families::group(&pairs, sequence.len()), pairs }
    }

    /// In order of position.
    pub fn listed(&self, sequence: &Sequence) -> Vec<RepeatPair> {
        let numbered = self.families.iter().zip(1..);
        let mut members: Vec<_> = numbered
            .flat_map(|(family, number)| family.pairs.iter().map(move |&pair| (&self.pairs[pair], number)))
            .collect();
        members.sort_by_key(|(pair, _)| (pair.copy.start, pair.source.start));
        let row = |(pair, family): (&Pair, usize)| {
            let (copy, source) = (sequence.place(pair.copy.start), sequence.place(pair.source.start));
            RepeatPair {
                record: sequence.records[copy.record].distinct_name().to_owned(),
                start: copy.position,
                end: sequence.place(pair.copy.end - 1).position,
                source_record: sequence.records[source.record].distinct_name().to_owned(),
                source_start: source.position,
                source_end: sequence.place(pair.source.end - 1).position,
                strand: if pair.is_inverted { '-' } else { '+' },
                identity: (1e4 * pair.identity).floor() / 1e4,
                gain: pair.gain as f64,
                family,
            }
        };
        members.into_iter().map(row).collect()
    }
}

/// The repeats, in order of position. None spans a long run of Ns or the end of a record.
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

/// Positions are 1-based and inclusive, and the first line names the columns.
pub fn tsv(repeats: &[RepeatPair]) -> String {
    let mut table =
        "#record\tstart\tend\tsource_record\tsource_start\tsource_end\tstrand\tidentity\tgain\tfamily\n"
            .to_owned();
    for repeat in repeats {
        let RepeatPair { start, end, source_start, source_end, strand, identity, gain, family, .. } = repeat;
        let (record, source) = (name_column(&repeat.record), name_column(&repeat.source_record));
        table += &format!("{record}\t{start}\t{end}\t{source}\t{source_start}\t{source_end}\t");
        table += &format!("{strand}\t{identity:.4}\t{gain:.1}\t{family}\n");
    }
    table
}

/// Six columns, and two lines for each repeat: its source, and its copy. The name is the family
/// and the score the gain.
pub fn bed(repeats: &[RepeatPair]) -> String {
    let lines = |r: &RepeatPair| {
        let name = format!("family{}", r.family);
        bed_line(&r.source_record, r.source_start, r.source_end, &name, r.gain, '+')
            + &bed_line(&r.record, r.start, r.end, &name, r.gain, r.strand)
    };
    repeats.iter().map(lines).collect()
}
