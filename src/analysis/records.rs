//! What was read from a file: its records, their features, and the warnings.
//!
//! ```
//! use bitsperbase::{Sequence, records::Contents};
//!
//! let contents = Contents::of(&Sequence::read(b">a first\nGATTNACA\n>b\nCAT\n")?);
//! let first = &contents.records[0];
//! assert_eq!((contents.records.len(), &first.name[..], first.length, first.bases), (2, "a", 8, 7));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

use super::export::name_column;
use crate::genome::GenomeRecord;
use crate::{Alphabet, Feature, Format, Record, Sequence};
use serde::Serialize;

const RECORD_COLUMNS: &str = "#record\tlength\tbases\tfeatures\tdescription\n";

/// Everything that was read from a file, except its bases.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Contents {
    /// The format that the file was read as.
    pub format: Format,
    /// DNA or protein.
    pub alphabet: Alphabet,
    /// What was mended or left out.
    pub warnings: Vec<String>,
    /// Phrases for the symbols that are not bases, such as "120 gaps".
    pub set_aside: Vec<String>,
    /// The records, in the order of the file.
    pub records: Vec<ListedRecord>,
}

/// A record, with its features.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedRecord {
    /// The first word of its header, or its accession.
    pub name: String,
    /// The rest of its header.
    pub description: String,
    /// The number of its positions, including N.
    pub length: usize,
    /// The number of its positions that are bases.
    pub bases: usize,
    /// Its features. For a region, only those that overlap the region are listed.
    pub features: Vec<ListedFeature>,
}

/// A feature of a record, such as a gene.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedFeature {
    /// The feature key, such as `gene` or `CDS`.
    pub kind: String,
    /// Its name, which may be empty.
    pub label: String,
    /// Everything by which a search finds it.
    pub names: Vec<String>,
    /// Its parts in the order in which they are read, from the 5' end.
    #[cfg_attr(feature = "wasm", tsify(type = "{ start: number; end: number; strand: \"+\" | \"-\" }[]"))]
    pub parts: Vec<crate::Part>,
}

/// Returns the features of a record; of a region, those that reach into it.
pub(crate) fn features_in<'a>(sequence: &Sequence, record: &'a Record) -> impl Iterator<Item = &'a Feature> {
    let (first, last) = sequence.region.unwrap_or((1, record.length));
    record
        .features
        .iter()
        .filter(move |feature| feature.parts.iter().any(|&(start, end)| start <= last && end >= first))
}

impl Contents {
    /// Lists what `sequence` holds.
    pub fn of(sequence: &Sequence) -> Self {
        let listed = |feature: &Feature| ListedFeature {
            kind: feature.kind.clone(),
            label: feature.label.clone(),
            names: feature.names.clone(),
            parts: feature.reading.clone(),
        };
        let records = sequence.records.iter().map(|record| ListedRecord {
            name: record.name.clone(),
            description: record.description.clone(),
            length: record.length,
            bases: record.bases,
            features: features_in(sequence, record).map(listed).collect(),
        });
        Self {
            format: sequence.format,
            alphabet: sequence.alphabet,
            warnings: sequence.warnings.clone(),
            set_aside: sequence.notable_set_aside(),
            records: records.collect(),
        }
    }
}

/// Escapes text for a last column, in which spaces are allowed.
fn text_column(words: &str) -> String {
    name_column(words).replace("%20", " ")
}

/// Returns TSV with a header line and a row for each record.
pub fn records_tsv(sequence: &Sequence) -> String {
    let rows = sequence.records.iter().map(|record| {
        let name = name_column(record.distinct_name());
        let features = features_in(sequence, record).count();
        format!(
            "{name}\t{}\t{}\t{features}\t{}\n",
            record.length,
            record.bases,
            text_column(&record.description)
        )
    });
    std::iter::once(RECORD_COLUMNS.to_owned()).chain(rows).collect()
}

/// Works like [`records_tsv`], for a large genome. An unknown number of bases is written as a dot.
pub fn genome_tsv(records: &[GenomeRecord]) -> String {
    let rows = records.iter().map(|record| {
        let bases = record.bases.map_or_else(|| ".".to_owned(), |bases| bases.to_string());
        let name = name_column(&record.name);
        format!("{name}\t{}\t{bases}\t0\t{}\n", record.length, text_column(&record.description))
    });
    std::iter::once(RECORD_COLUMNS.to_owned()).chain(rows).collect()
}

/// Returns TSV with a row for each part of each feature, in reading order. Positions are 1-based and
/// inclusive.
pub fn features_tsv(sequence: &Sequence) -> String {
    let mut table = "#record\tstart\tend\tstrand\tfeature\tkind\tlabel\n".to_owned();
    for record in &sequence.records {
        let name = name_column(record.distinct_name());
        for (number, feature) in (1..).zip(features_in(sequence, record)) {
            let kind = text_column(&feature.kind);
            let label = text_column(&feature.label);
            for part in &feature.reading {
                table += &format!(
                    "{name}\t{}\t{}\t{}\t{number}\t{kind}\t{label}\n",
                    part.start,
                    part.end,
                    part.strand()
                );
            }
        }
    }
    table
}
