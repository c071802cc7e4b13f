//! Names as exports write them. The reader of annotations undoes this, so an export matches its sequence.

use super::text::to_text;
use percent_encoding::{percent_decode_str, percent_encode_byte};

/// The most characters that BED allows a name (BED specification, section 1.5).
const LONGEST_BED_NAME: usize = 255;
/// These have a meaning of their own in GFF3 ("Description of the Format").
const RESERVED_IN_GFF: [char; 6] = ['%', ';', '=', '&', ',', '>'];

/// Whether a spreadsheet would run this text. Every table that the engine or the page writes asks here.
pub(crate) fn starts_like_formula(text: &str) -> bool {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    let visible = text.trim_start_matches(|c: char| c.is_whitespace() || c == BYTE_ORDER_MARK);
    text.starts_with(['\t', '\r']) || visible.starts_with(['=', '+', '-', '@'])
}

/// A line that started as a comment, a track line or a formula would be skipped or run. So the first
/// character of such a name is percent-encoded, as are blanks and the `reserved` characters.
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

/// A name as a column of a table.
pub(crate) fn name_column(name: &str) -> String {
    escaped(name, &[])
}

/// A record's name as the first column of GFF3.
pub(crate) fn gff_name(name: &str) -> String {
    escaped(name, &RESERVED_IN_GFF)
}

/// A name that fits BED. A longer one ends in `...` and a checksum of all of it, and so stays apart.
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
