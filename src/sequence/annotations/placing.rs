//! Adds the features of an annotation file to the records of a sequence.

use super::matching::match_names;
use super::{Entry, Table};
use crate::error::{excerpt, grouped};
use crate::{Feature, Part, Sequence};
use std::collections::{BTreeMap, BTreeSet};

const NAMES_SHOWN: usize = 5;

fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(NAMES_SHOWN);
    let shown = names.take(NAMES_SHOWN).map(excerpt).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {} more", grouped(more)) } else { shown }
}

fn features_were(count: usize) -> String {
    if count == 1 { "1 feature was".into() } else { format!("{} features were", grouped(count)) }
}

/// Fits `part` into a record of `length` positions. GFF3 writes a part that crosses the origin with an end
/// beyond the record ("Circular Genomes"). Such a part becomes two pieces.
fn within(part: Part, length: usize, is_circular: bool) -> Option<Vec<Part>> {
    let Part { start, end, .. } = part;
    let piece = |start, end| Part { start, end, ..part };
    match (start > length, end > length) {
        (_, false) => Some(vec![part]),
        _ if !is_circular || end > 2 * length => None,
        (true, _) => Some(vec![piece(start - length, end - length)]),
        _ if part.reverse => Some(vec![piece(1, end - length), piece(start, length)]),
        _ => Some(vec![piece(start, length), piece(1, end - length)]),
    }
}

/// Sorts the parts of a feature on one strand from the 5' end. Some programs write a feature that crosses the
/// origin as two lines. It then starts after the widest gap between its parts.
fn in_reading_order(written: &[(Part, usize)], length: usize, is_circular: bool) -> Vec<(Part, usize)> {
    let mut sorted = written.to_vec();
    sorted.sort_by_key(|(part, _)| part.start);
    let gap_before = |index: usize| sorted[index].0.start.saturating_sub(sorted[index - 1].0.end + 1);
    let Some(cut) = (1..sorted.len()).max_by_key(|&index| gap_before(index)) else { return sorted };
    let gap = gap_before(cut);
    let touches_both_ends = gap > 0 && sorted[0].0.start == 1 && sorted[sorted.len() - 1].0.end == length;
    let mut wrapped = sorted.clone();
    wrapped.rotate_left(cut);
    let is_reverse = sorted[0].0.reverse;
    if is_reverse {
        sorted.reverse();
        wrapped.reverse();
    }
    let is_written_so = wrapped == written;
    // A gene may also fill a short contig from end to end, so the ends alone prove nothing.
    let is_wrapped = if touches_both_ends {
        is_circular || (is_written_so && !is_reverse) || (wrapped[0].1 == 0 && sorted[0].1 != 0)
    } else {
        is_circular && is_written_so && 2 * gap > length
    };
    if is_wrapped { wrapped } else { sorted }
}

impl Entry {
    fn is_whole_record(&self, length: usize) -> bool {
        self.may_be_record && matches!(self.parts[..], [(part, _)] if part.start == 1 && part.end == length)
    }

    /// Returns `None` if the feature runs past the end of its record.
    fn into_feature(self, length: usize, is_circular: bool) -> Option<Feature> {
        let parts =
            if self.is_ordered { self.parts } else { in_reading_order(&self.parts, length, is_circular) };
        let pieces: Option<Vec<_>> =
            parts.iter().map(|&(part, _)| within(part, length, is_circular)).collect();
        let feature = Feature::new(self.kind, self.label, pieces?.concat());
        Some(feature.described(&self.qualifiers, parts[0].1, self.is_start_cut))
    }
}

impl Table {
    /// Returns the index of the record that each name means. If some names are only similar, it also returns
    /// one of them for a warning.
    fn records_in(&self, sequence: &Sequence) -> (BTreeMap<String, usize>, Option<(String, usize)>) {
        let names = self.entries.iter().map(|entry| &entry.record[..]).collect();
        let matches = match_names(&names, &sequence.records);
        let alike = matches
            .iter()
            .find(|(_, found)| !found.is_exact)
            .map(|(&name, found)| (name.into(), found.record));
        (matches.into_iter().map(|(name, found)| (name.to_owned(), found.record)).collect(), alike)
    }

    pub fn names_a_record_of(&self, sequence: &Sequence) -> bool {
        !self.records_in(sequence).0.is_empty()
    }

    /// Adds the features to their records, and returns the warnings.
    pub fn add_to(self, sequence: &mut Sequence) -> Vec<String> {
        let (records, alike) = self.records_in(sequence);
        let Table { entries, circular, mut warnings } = self;
        let mut added = BTreeMap::<usize, Vec<Feature>>::new();
        let mut unmatched = BTreeMap::<String, usize>::new();
        let mut too_far = Vec::new();
        for entry in entries {
            let Some(&index) = records.get(&entry.record) else {
                *unmatched.entry(entry.record).or_default() += 1;
                continue;
            };
            let length = sequence.records[index].length;
            let is_circular = circular.contains(&entry.record);
            if entry.is_whole_record(length) {
                continue;
            }
            match entry.into_feature(length, is_circular) {
                Some(feature) => added.entry(index).or_default().push(feature),
                None => too_far.push(index),
            }
        }
        for (index, features) in added {
            add_new(&mut sequence.records[index].features, features);
        }

        if !unmatched.is_empty() {
            warnings.push(format!(
                "{} left out, because no record is named {}. The records are {}.",
                features_were(unmatched.values().sum()),
                listed(unmatched.keys().map(String::as_str)),
                listed(sequence.records.iter().map(|record| &record.name[..])),
            ));
        }
        if let Some((name, index)) = alike {
            warnings.push(format!(
                "The annotations' {} was taken to be the record {}, and similar names were matched in the \
                 same way.",
                excerpt(&name),
                excerpt(&sequence.records[index].name)
            ));
        }
        if let Some(record) = too_far.first().map(|&index| &sequence.records[index]) {
            warnings.push(format!(
                "{} left out for running past the end of a record, such as {} at {}.",
                features_were(too_far.len()),
                excerpt(&record.name),
                grouped(record.length)
            ));
        }
        warnings
    }
}

/// Adds features to a record. If another file has given the same feature already, only the new names are
/// added to it.
fn add_new(features: &mut Vec<Feature>, added: Vec<Feature>) {
    let key = |feature: &Feature| {
        (feature.parts.clone(), feature.reverse, feature.kind.clone(), feature.label.clone())
    };
    let known: BTreeMap<_, _> = features.iter().map(key).zip(0usize..).collect();
    for feature in added {
        let same = if known.is_empty() { None } else { known.get(&key(&feature)) };
        match same {
            Some(&index) => {
                let names: &mut Vec<String> = &mut features[index].names;
                let present: BTreeSet<_> = names.iter().cloned().collect();
                names.extend(feature.names.into_iter().filter(|name| !present.contains(name)));
            }
            None => features.push(feature),
        }
    }
}
