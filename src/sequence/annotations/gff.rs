//! GFF3 and GTF, which differ in how the ninth column is written.
//!
//! A line is a feature, but for the lines that share an ID, and the coding lines of one transcript.

use super::{Entry, Part, Row, Table};
use crate::Result;
use crate::sequence::text::to_text;
use std::collections::BTreeMap;

// Columns, counted from 0.
pub(super) const START: usize = 3;
const END: usize = 4;

/// Attributes that can name a feature, the most telling first.
const LABELS: [&str; 9] = [
    "gene",
    "gene_name",
    "rpt_family",
    "mobile_element_type",
    "Name",
    "name",
    "product",
    "locus_tag",
    "gene_id",
];
/// These say less than the name of a parent.
const LAST_LABELS: [&str; 3] = ["Note", "note", "ID"];
/// From position 1, these describe the record itself, as `source` does in GenBank.
const WHOLE_RECORDS: [&str; 7] =
    ["region", "source", "chromosome", "contig", "supercontig", "scaffold", "databank_entry"];

fn percent_decoded(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let digits = piece.get(..2).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(piece.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(piece.bytes())),
        }
    }
    to_text(&bytes).into_owned()
}

/// `key=value` or `key "value"`, with semicolons between.
fn attributes(column: &str) -> Vec<(&str, &str)> {
    let mut is_quoted = false;
    let has_quotes = column.split_once([' ', '=']).is_some_and(|(_, value)| value.starts_with('"'));
    let pairs = column.split(|character| {
        is_quoted ^= has_quotes && character == '"';
        character == ';' && !is_quoted
    });
    let pairs = pairs.filter_map(|pair| pair.trim().split_once(['=', ' ']));
    pairs
        .map(|(key, value)| (key, value.trim().trim_matches('"')))
        .filter(|(_, value)| !value.is_empty())
        .collect()
}

pub(super) fn read<'a>(rows: impl Iterator<Item = Row<'a>>) -> Result<Table> {
    let mut table = Table::default();
    // The entry of each group of lines, and the label of each ID.
    let (mut groups, mut labels) = (BTreeMap::new(), BTreeMap::<String, String>::new());
    let mut as_written = Vec::new();
    for row in rows {
        let [record, _, kind, _, _, _, strand, ref rest @ ..] = row.fields[..] else {
            return Err(
                row.error(format!("A line of GFF needs 9 columns, and this has {}.", row.fields.len()))
            );
        };
        let part = Part { start: row.position(START)?, end: row.position(END)?, reverse: strand == "-" };
        if part.start == 0 || part.end < part.start {
            return Err(
                row.error("A feature starts at 1 or later, and ends no sooner than it starts.".into())
            );
        }
        let column = rest.get(1..).unwrap_or_default().join(" ");
        let (record, attributes) = (percent_decoded(record), attributes(&column));
        let value =
            |key: &str| attributes.iter().find(|pair| pair.0 == key).map(|pair| percent_decoded(pair.1));
        if value("Is_circular").as_deref() == Some("true") {
            table.circular.insert(record.clone());
        }
        if part.start == 1 && WHOLE_RECORDS.contains(&kind) {
            continue;
        }

        let (id, parent) = (value("ID"), value("Parent").or_else(|| value("transcript_id")));
        let label = LABELS.into_iter().find_map(value).or_else(|| labels.get(parent.as_ref()?).cloned());
        let label = label.or_else(|| LAST_LABELS.into_iter().find_map(value)).unwrap_or_default();
        labels.extend(id.clone().map(|id| (id, label.clone())));
        let fresh = table.entries.len();
        let group = id.or(parent.filter(|_| kind == "CDS"));
        let index =
            group.map_or(fresh, |group| *groups.entry((record.clone(), kind, group)).or_insert(fresh));
        if index == fresh {
            table.entries.push(Entry { record, kind: kind.into(), label, parts: Vec::new() });
            // NCBI numbers the parts of a gene that is spliced out of order.
            as_written.push(value("part").is_some());
        }
        table.entries[index].parts.push(part);
    }
    for (Entry { parts, .. }, as_written) in table.entries.iter_mut().zip(as_written) {
        if !as_written && parts.iter().all(|part| part.reverse == parts[0].reverse) {
            parts.sort_by_key(|part| if part.reverse { usize::MAX - part.start } else { part.start });
        }
    }
    Ok(table)
}
