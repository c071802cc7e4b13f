//! One line of GFF3, GTF or older GFF. They differ in how the ninth column is written.
//!
//! The quoted headings are those of the GFF3 specification, version 1.26.

use super::Part;
use super::cells::Cells;
use crate::sequence::escaping::percent_decoded;
use crate::sequence::feature::Qualifiers;

// The columns, counted from 0 ("Description of the Format").
const RECORD: usize = 0;
const KIND: usize = 2;
pub(super) const START: usize = 3;
const END: usize = 4;
const STRAND: usize = 6;
const PHASE: usize = 7;
const ATTRIBUTES: usize = 8;

/// The attributes that this reader needs, besides those that every feature keeps.
const KEYS: [&str; 14] = [
    "Parent",
    "Derives_from",
    "Is_circular",
    "Note",
    "note",
    "part",
    "partial",
    "start_range",
    "end_range",
    "exception",
    "proteinId",
    "Transcript",
    "Sequence",
    GROUP,
];
/// The key that we give to a ninth column that is a single name, as in GFF version 1 and in Augustus.
pub(super) const GROUP: &str = "(group)";
/// The Sequence Ontology's number for a CDS, which a file may write in place of the word.
const CDS_ACCESSION: &str = "SO:0000316";

pub(super) struct Line {
    /// The record's name as written, with any percent-encoding.
    pub record: String,
    pub kind: String,
    pub part: Part,
    pub phase: usize,
    /// A line with several parents has a `Parent` for each.
    pub attributes: Qualifiers,
}

pub(super) fn has_strand(cells: &Cells) -> bool {
    matches!(cells.get(STRAND), "+" | "-" | "." | "?")
}

/// Splits the ninth column into pairs of `key=value` or `key "value"`. They are separated by semicolons
/// outside quotes.
fn pairs(column: &str) -> impl Iterator<Item = (&str, &str)> {
    let has_quotes = column.contains("=\"")
        || (column.contains(" \"") && !column.contains('='))
        || column.split_once([' ', '=']).is_some_and(|(_, value)| value.starts_with('"'));
    let mut is_quoted = false;
    let pieces = column.split(move |character| {
        is_quoted ^= has_quotes && character == '"';
        character == ';' && !is_quoted
    });
    let pairs = pieces.filter_map(|piece| piece.trim().split_once(['=', ' ']));
    pairs.map(|(key, value)| (key, value.trim_start_matches(['=', ' ']).trim_end()))
}

/// Returns the name in `Target=AluY 1 301`, or in RepeatMasker's `Target "Motif:AluY" 1 301`.
fn target_name(value: &str) -> &str {
    let name = match value.strip_prefix('"') {
        Some(quoted) => quoted.split('"').next(),
        None => value.split(' ').next(),
    };
    name.unwrap_or_default().trim_start_matches("Motif:")
}

fn attributes(column: &str) -> Qualifiers {
    let mut kept = Vec::new();
    let column = column.trim();
    let bare = column.trim_end_matches(';');
    if !bare.contains([' ', '=', ';']) && !matches!(bare, "" | ".") {
        kept.push((GROUP, bare.to_owned()));
    }
    for (key, value) in pairs(column) {
        let Some(key) = Qualifiers::wanted(key, &KEYS) else { continue };
        let value = if key == "Target" { target_name(value) } else { value.trim_matches('"') };
        // The list is cut before it is decoded, because `%2C` is a comma within one ID ("Column 9").
        let values = value.split(|character| key == "Parent" && character == ',');
        kept.extend(
            values.filter(|value| !value.is_empty()).map(|value| (key, percent_decoded(value.trim()))),
        );
    }
    Qualifiers(kept)
}

/// Reads one line. The error is a sentence that says what is wrong with the line.
pub(super) fn read_line(cells: &Cells) -> Result<Line, String> {
    if cells.len() <= STRAND {
        return Err(format!("A line of GFF needs 9 columns, and this has {}.", cells.len()));
    }
    let part =
        Part { start: cells.position(START)?, end: cells.position(END)?, reverse: cells.get(STRAND) == "-" };
    if part.start == 0 || part.end < part.start {
        return Err("A feature starts at 1 or later, and must not end before it starts.".into());
    }
    let kind = cells.get(KIND);
    let is_cds = kind.eq_ignore_ascii_case("CDS") || kind == CDS_ACCESSION;
    Ok(Line {
        record: cells.get(RECORD).into(),
        kind: if is_cds { "CDS" } else { kind }.into(),
        part,
        phase: ["0", "1", "2"].iter().position(|&phase| phase == cells.get(PHASE)).unwrap_or(0),
        attributes: attributes(&cells.rest(ATTRIBUTES)),
    })
}
