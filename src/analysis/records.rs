//! What was read from a file: its records, their features, and the warnings.

use super::export::name_column;
use crate::{Alphabet, Feature, Format, Record, Sequence};
use serde::Serialize;

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Contents {
    pub format: Format,
    pub alphabet: Alphabet,
    /// What was mended or left out.
    pub warnings: Vec<String>,
    /// What is in the records but is no base, such as "120 gaps".
    pub set_aside: Vec<String>,
    pub records: Vec<ListedRecord>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedRecord {
    pub name: String,
    pub description: String,
    pub length: usize,
    pub bases: usize,
    pub features: Vec<ListedFeature>,
}

#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ListedFeature {
    pub kind: String,
    pub label: String,
    /// In the order in which the feature is read, from its 5' end.
    #[cfg_attr(feature = "wasm", tsify(type = "{ start: number; end: number; strand: \"+\" | \"-\" }[]"))]
    pub parts: Vec<crate::Part>,
}

/// The features of a record; of a region, those that reach into it.
pub(crate) fn features_in<'a>(sequence: &Sequence, record: &'a Record) -> impl Iterator<Item = &'a Feature> {
    let (first, last) = sequence.region.unwrap_or((1, record.length));
    record
        .features
        .iter()
        .filter(move |feature| feature.parts.iter().any(|&(start, end)| start <= last && end >= first))
}

impl Contents {
    pub fn of(sequence: &Sequence) -> Self {
        let listed = |feature: &Feature| ListedFeature {
            kind: feature.kind.clone(),
            label: feature.label.clone(),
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

/// Words as a last column, where a space does no harm.
fn text_column(words: &str) -> String {
    name_column(words).replace("%20", " ")
}

/// A row for each record. The first line names the columns.
pub fn records_tsv(sequence: &Sequence) -> String {
    let rows = sequence.records.iter().map(|record| {
        let (name, features) = (name_column(record.distinct_name()), features_in(sequence, record).count());
        format!(
            "{name}\t{}\t{}\t{features}\t{}\n",
            record.length,
            record.bases,
            text_column(&record.description)
        )
    });
    std::iter::once("#record\tlength\tbases\tfeatures\tdescription\n".to_owned()).chain(rows).collect()
}

/// A row for each part of each feature, in reading order. Positions are 1-based and inclusive.
pub fn features_tsv(sequence: &Sequence) -> String {
    let mut table = "#record\tstart\tend\tstrand\tfeature\tkind\tlabel\n".to_owned();
    for record in &sequence.records {
        let name = name_column(record.distinct_name());
        for (number, feature) in (1..).zip(features_in(sequence, record)) {
            let (kind, label) = (text_column(&feature.kind), text_column(&feature.label));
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
