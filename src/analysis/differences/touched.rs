//! The annotations that a stretch of a record touches.

use crate::Sequence;
use serde::Serialize;

/// A feature of the file, such as a gene.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Touched {
    /// The feature key, such as `gene` or `CDS`.
    pub kind: String,
    /// Its name, which may be empty.
    pub label: String,
}

/// A part of a feature. Places are a record's index and a position.
struct Entry {
    start: (usize, usize),
    end: (usize, usize),
    /// The furthest end of this entry and those before it.
    reach: (usize, usize),
    feature: usize,
}

pub struct Annotations<'a> {
    sequence: &'a Sequence,
    /// The entries, sorted by their starts.
    entries: Vec<Entry>,
}

impl<'a> Annotations<'a> {
    pub fn new(sequence: &'a Sequence) -> Self {
        let mut entries = Vec::new();
        for (record, holder) in sequence.records.iter().enumerate() {
            for (feature, annotation) in holder.features.iter().enumerate() {
                let entry = |&(start, end)| Entry {
                    start: (record, start),
                    end: (record, end),
                    reach: (0, 0),
                    feature,
                };
                entries.extend(annotation.parts.iter().map(entry));
            }
        }
        entries.sort_by_key(|entry| entry.start);
        let mut reach = (0, 0);
        for entry in &mut entries {
            reach = reach.max(entry.end);
            entry.reach = reach;
        }
        Self { sequence, entries }
    }

    /// Returns the indices of the features with a part that starts by `last` and ends from `first` on, in
    /// order.
    pub fn indices(&self, record: usize, first: usize, last: usize) -> Vec<usize> {
        let started = &self.entries[..self.entries.partition_point(|entry| entry.start <= (record, last))];
        let near = started.iter().rev().take_while(|entry| entry.reach >= (record, first));
        let mut found: Vec<_> =
            near.filter(|entry| entry.end >= (record, first)).map(|entry| entry.feature).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    pub fn touching(&self, record: usize, first: usize, last: usize) -> Vec<Touched> {
        let features = self
            .indices(record, first, last)
            .into_iter()
            .map(|index| &self.sequence.records[record].features[index]);
        features.map(|feature| Touched { kind: feature.kind.clone(), label: feature.label.clone() }).collect()
    }
}
