//! Splits a table into rows and cells. We do not use a CSV library, because an archive needs the offset of
//! each cell in the text.

use crate::sequence::text::{filled_lines, trimmed};
use std::ops::Range;

pub(super) struct Row {
    pub start: usize,
    /// The span of each cell, without its blanks and quotes.
    pub cells: Vec<Range<usize>>,
}

/// Returns the contents of a quoted cell. `rest` starts after the opening quote, and `""` stands for one
/// quote.
pub(super) fn unquoted(mut rest: &[u8]) -> Vec<u8> {
    let mut plain = Vec::new();
    loop {
        rest = match rest {
            [b'"', b'"', after @ ..] => {
                plain.push(b'"');
                after
            }
            [] | [b'"', ..] => return plain,
            [byte, after @ ..] => {
                plain.push(*byte);
                after
            }
        };
    }
}

/// Returns where the quote closes that opens at `open`.
fn closing_quote(text: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at += memchr::memchr(b'"', &text[at..])?;
        if text.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

/// Returns the rows that are not empty. A cell in quotes may hold the separator, and line ends.
pub(super) fn rows(text: &[u8], separator: u8) -> impl Iterator<Item = Row> {
    let mut at = 0;
    let end_of_cell = move |from: usize| {
        memchr::memchr3(separator, b'\n', b'\r', &text[from..]).map_or(text.len(), |length| from + length)
    };
    let all = std::iter::from_fn(move || {
        let mut row = Row { start: Some(at).filter(|&at| at < text.len())?, cells: Vec::new() };
        loop {
            let mut end = end_of_cell(at);
            let mut cell = trimmed(text, at..end);
            if text[cell.clone()].starts_with(b"\"")
                && let Some(close) = closing_quote(text, cell.start)
                && trimmed(text, close + 1..end_of_cell(close)).is_empty()
            {
                (cell, end) = (trimmed(text, cell.start + 1..close), end_of_cell(close));
            }
            row.cells.push(cell);
            at = end + 1;
            if text.get(end) != Some(&separator) {
                return Some(row);
            }
        }
    });
    all.filter(|row| row.cells.iter().any(|cell| !cell.is_empty()))
}

/// Splits each line into a name and a sequence. The sequence begins at the first word that `starts_sequence`
/// accepts.
pub(super) fn spaced_rows(text: &[u8], starts_sequence: impl Fn(&[u8]) -> bool) -> impl Iterator<Item = Row> {
    /// A name is a few words.
    const LONGEST_NAME: usize = 80;
    filled_lines(text, 0).map(move |line| {
        let content = line.content;
        let span = line.content_span();
        let is_break = |byte: &u8| b" \t:=\xa0".contains(byte);
        let starts_word = |&at: &usize| !is_break(&content[at]) && (at == 0 || is_break(&content[at - 1]));
        let mut starts = (0..content.len().min(LONGEST_NAME)).filter(starts_word);
        let cells = match starts.find(|&at| starts_sequence(&content[at..])) {
            Some(cut) => {
                let before = trimmed(text, span.start..span.start + cut);
                let name = text[before.clone()].iter().rposition(|byte| !b" \t:=".contains(byte));
                vec![span.start..span.start + name.map_or(0, |last| last + 1), span.start + cut..span.end]
            }
            None => std::iter::once(span).collect(),
        };
        Row { start: line.start, cells }
    })
}
