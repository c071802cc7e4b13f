//! Which record each name in a file of annotations means.

use crate::Record;
use crate::sequence::escaping::{bed_name, percent_decoded};
use crate::sequence::text::is_number;
use std::collections::{BTreeMap, BTreeSet};

/// An accession ends in at least this many digits, and a scaffold's name seldom does after capitals.
const ACCESSION_DIGITS: usize = 5;

pub(super) struct Match {
    pub record: usize,
    /// Otherwise the names are only alike, and the person has to be told.
    pub is_exact: bool,
}

fn header(record: &Record) -> String {
    format!("{} {}", record.name, record.description).trim_end().to_owned()
}

/// A name less what databases disagree on: case, spaces or underscores, `chr`, and the mitochondrion's name.
fn simplified(name: &str) -> String {
    let name = name.to_ascii_lowercase().replace(' ', "_");
    match name.strip_prefix("chr").unwrap_or(&name) {
        "m" | "mito" => "mt".to_owned(),
        rest => rest.to_owned(),
    }
}

/// What stands before a closing `.1`, if there is one.
fn unversioned(name: &str) -> Option<&str> {
    name.rsplit_once('.').filter(|(_, version)| is_number(version.as_bytes())).map(|(stem, _)| stem)
}

/// Such as `NC_000913` or `U00096`. Only after such a name is a number known to be a version.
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

/// A way to spell a record's name, and the way to spell a name of the annotations for comparison with it.
type Rule = (fn(&Record) -> Option<String>, fn(&str) -> Option<String>);

const EXACT_RULES: [Rule; 4] = [
    (|record| Some(record.distinct_name().to_owned()), |name| Some(name.to_owned())),
    (|record| Some(record.distinct_name().to_owned()), |name| Some(percent_decoded(name))),
    (|record| Some(bed_name(record.distinct_name())), |name| Some(name.to_owned())),
    // Geneious and SnapGene call a record by its whole header.
    (|record| Some(header(record)), |name| Some(percent_decoded(name))),
];

/// The closest first. None of them takes `scaffold.2` for `scaffold.1`.
const LOOSE_RULES: [Rule; 6] = [
    (|record| Some(simplified(&record.name)), |name| Some(simplified(name))),
    (|record| Some(simplified(&header(record))), |name| Some(simplified(name))),
    (|record| unversioned(&record.name).map(simplified), |name| Some(simplified(name))),
    (|record| Some(simplified(&record.name)), |name| unversioned(name).map(simplified)),
    (|record| accession(&record.name), accession),
    // A record whose header has more words has another name, unless the annotations' name begins that header.
    (
        |record| Some(header(record).split(' ').take(2).collect::<Vec<_>>().join(" ")),
        |name| Some(name.split(' ').take(2).collect::<Vec<_>>().join(" ")),
    ),
];

/// For each spelling, the one thing that has it. A spelling that two things share names neither.
fn unique<T>(spelled: impl Iterator<Item = (Option<String>, T)>) -> BTreeMap<String, Option<T>> {
    let mut found = BTreeMap::new();
    for (spelling, thing) in spelled {
        if let Some(spelling) = spelling {
            found.entry(spelling).and_modify(|only| *only = None).or_insert(Some(thing));
        }
    }
    found
}

/// The record of each of `names` that has one.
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

/// The index of the record that one name means.
pub(in crate::sequence) fn record_named(name: &str, records: &[Record]) -> Option<usize> {
    match_names(&BTreeSet::from([name]), records).get(name).map(|found| found.record)
}
