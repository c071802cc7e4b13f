//! Escapes names for exports. The annotation reader undoes the escaping, so an export matches its sequence.

use super::text::to_text;
use percent_encoding::{percent_decode_str, percent_encode_byte};

/// The most characters that BED allows a name (BED specification, section 1.5).
const LONGEST_BED_NAME: usize = 255;
/// These have a meaning of their own in GFF3 ("Description of the Format").
const RESERVED_IN_GFF: [char; 6] = ['%', ';', '=', '&', ',', '>'];

/// Returns whether a spreadsheet would run this text as a formula. Every table that the engine or the page
/// writes uses this check.
pub(crate) fn starts_like_formula(text: &str) -> bool {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    let visible = text.trim_start_matches(|c: char| c.is_whitespace() || c == BYTE_ORDER_MARK);
    text.starts_with(['\t', '\r']) || visible.starts_with(['=', '+', '-', '@'])
}

/// Percent-encodes blanks and the `reserved` characters. It also encodes the first character of a name that
/// would make its line look like a comment, a track line or a formula.
fn escaped(name: &str, reserved: &[char]) -> String {
    let is_misread =
        starts_like_formula(name) || name.starts_with(['#', '"']) || ["track", "browser"].contains(&name);
    let mut column = String::new();
    for (index, character) in name.chars().enumerate() {
        let is_blank = character.is_control() || character.is_whitespace();
        if is_blank || reserved.contains(&character) || (index == 0 && is_misread) {
            column.extend(character.to_string().bytes().map(percent_encode_byte));
        } else {
            column.push(character);
        }
    }
    column
}

/// Escapes a name for a column of a table.
pub(crate) fn name_column(name: &str) -> String {
    escaped(name, &[])
}

/// Escapes a record's name for the first column of GFF3.
pub(crate) fn gff_name(name: &str) -> String {
    escaped(name, &RESERVED_IN_GFF)
}

/// Escapes a name for BED. A name that is too long is cut, and ends in `...` and a checksum so that it stays
/// unique.
pub(crate) fn bed_name(name: &str) -> String {
    let mut column = name_column(name);
    if column.len() > LONGEST_BED_NAME {
        let end = format!("...{:08x}", crc32fast::hash(name.as_bytes()));
        let room = LONGEST_BED_NAME - end.len();
        column.truncate((0..=room).rfind(|&cut| column.is_char_boundary(cut)).unwrap_or(0));
        column += &end;
    }
    column
}

pub(super) fn percent_decoded(text: &str) -> String {
    if !text.contains('%') {
        return text.to_owned();
    }
    to_text(&percent_decode_str(text).collect::<Vec<_>>()).into_owned()
}
