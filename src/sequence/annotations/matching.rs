//! Matches the record names in an annotation file to the records of a sequence.

use crate::Record;
use crate::sequence::escaping::{bed_name, percent_decoded};
use crate::sequence::text::is_number;
use std::collections::{BTreeMap, BTreeSet};

/// An accession is capital letters followed by at least this many digits. A scaffold's name seldom has that
/// form.
const ACCESSION_DIGITS: usize = 5;

pub(super) struct Match {
    pub record: usize,
    /// If this is false, the names are only similar, and the user has to be told.
    pub is_exact: bool,
}

fn header(record: &Record) -> String {
    format!("{} {}", record.name, record.description).trim_end().to_owned()
}

/// Removes the differences between databases from a name: case, spaces or underscores, `chr`, and the name of
/// the mitochondrion.
fn simplified(name: &str) -> String {
    let name = name.to_ascii_lowercase().replace(' ', "_");
    match name.strip_prefix("chr").unwrap_or(&name) {
        "m" | "mito" => "mt".to_owned(),
        rest => rest.to_owned(),
    }
}

/// Returns the name without its version, such as `.1`, or `None` if it has no version.
fn unversioned(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(_, version)| is_number(version.as_bytes())).map(|(stem, _)| stem)
}

/// Returns whether a name is an accession such as `NC_000913` or `U00096`. Only after an accession is a
/// number sure to be a version.
fn is_accession(name: &str) -> bool {
    let prefix = name.trim_end_matches(|character: char| character.is_ascii_digit());
    let is_prefix =
        !prefix.is_empty() && prefix.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_');
    is_prefix
        && !prefix.starts_with("SCAF")
        && !prefix.starts_with("CONTIG")
        && name.len() - prefix.len() >= ACCESSION_DIGITS
}

fn accession(name: &str) -> Option<String> {
    unversioned(name).filter(|stem| is_accession(stem)).map(str::to_owned)
}

/// A rule has two functions. One normalises a record's name, the other a name in the annotations, and the
/// results are compared.
type Rule = (fn(&Record) -> Option<String>, fn(&str) -> Option<String>);

const EXACT_RULES: [Rule; 4] = [
    (|record| Some(record.distinct_name().to_owned()), |name| Some(name.to_owned())),
    (|record| Some(record.distinct_name().to_owned()), |name| Some(percent_decoded(name))),
    (|record| Some(bed_name(record.distinct_name())), |name| Some(name.to_owned())),
    // Geneious and SnapGene call a record by its whole header.
    (|record| Some(header(record)), |name| Some(percent_decoded(name))),
];

/// The rules for similar names, strictest first. None of them confuses `scaffold.2` with `scaffold.1`.
const LOOSE_RULES: [Rule; 6] = [
    (|record| Some(simplified(&record.name)), |name| Some(simplified(name))),
    (|record| Some(simplified(&header(record))), |name| Some(simplified(name))),
    (|record| unversioned(&record.name).map(simplified), |name| Some(simplified(name))),
    (|record| Some(simplified(&record.name)), |name| unversioned(name).map(simplified)),
    (|record| accession(&record.name), accession),
    // The annotations may name a record by the first two words of its header.
    (
        |record| Some(header(record).split(' ').take(2).collect::<Vec<_>>().join(" ")),
        |name| Some(name.split(' ').take(2).collect::<Vec<_>>().join(" ")),
    ),
];

/// Maps each spelling to the one item that has it. A spelling that two items share maps to `None`.
fn unique<T>(spelled: impl Iterator<Item = (Option<String>, T)>) -> BTreeMap<String, Option<T>> {
    let mut found = BTreeMap::new();
    for (spelling, thing) in spelled {
        if let Some(spelling) = spelling {
            found.entry(spelling).and_modify(|only| *only = None).or_insert(Some(thing));
        }
    }
    found
}

/// Returns the record of each of `names` that has one.
pub(super) fn match_names<'a>(names: &BTreeSet<&'a str>, records: &[Record]) -> BTreeMap<&'a str, Match> {
    let mut matches = BTreeMap::<_, Match>::new();
    let rules =
        EXACT_RULES.iter().map(|rule| (rule, true)).chain(LOOSE_RULES.iter().map(|rule| (rule, false)));
    for ((spell_record, spell_name), is_exact) in rules {
        let open: Vec<_> = names.iter().copied().filter(|name| !matches.contains_key(name)).collect();
        if open.is_empty() {
            break;
        }
        let taken: BTreeSet<_> = matches.values().map(|found| found.record).collect();
        let by_spelling = unique(records.iter().map(spell_record).zip(0..));
        let spell = |name: &str| if is_exact { spell_name(name) } else { spell_name(&percent_decoded(name)) };
        for (spelling, name) in unique(open.into_iter().map(|name| (spell(name), name))) {
            let record = by_spelling.get(&spelling).copied().flatten();
            if let Some((name, record)) =
                name.zip(record.filter(|record| is_exact || !taken.contains(record)))
            {
                matches.insert(name, Match { record, is_exact });
            }
        }
    }
    matches
}

/// Returns the index of the record that one name means.
pub(in crate::sequence) fn record_named(name: &str, records: &[Record]) -> Option<usize> {
    match_names(&BTreeSet::from([name]), records).get(name).map(|found| found.record)
}
