//! Where the records of a text are, whatever its format.

use super::{Feature, fasta, fastq, flatfile};
use crate::error::Line as LinePlace;
use crate::{Error, Result};
use serde::Serialize;
use std::ops::Range;
use tsify::Tsify;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Tsify)]
#[non_exhaustive]
pub enum Format {
    #[serde(rename = "bare sequence")]
    Bare,
    #[serde(rename = "FASTA")]
    Fasta,
    #[serde(rename = "FASTQ")]
    Fastq,
    GenBank,
    #[serde(rename = "EMBL")]
    Embl,
}

pub(super) struct Outline {
    pub format: Format,
    pub records: Vec<RecordOutline>,
    /// Lines of comment or title.
    pub comments: usize,
}

#[derive(Default)]
pub(super) struct RecordOutline {
    pub name: Option<String>,
    pub description: String,
    /// The parts of the text that hold sequence, with its spaces and numbers.
    pub spans: Vec<Range<usize>>,
    pub features: Vec<Feature>,
}

impl Outline {
    pub fn of(text: &[u8]) -> Result<Self> {
        match lines(text).take(100).find_map(|line| Format::opened_by(line.content)) {
            Some(Format::Fastq) => fastq::outline(text),
            Some(format @ (Format::GenBank | Format::Embl)) => flatfile::outline(text, format),
            _ => Ok(fasta::outline(text)),
        }
    }
}

impl Format {
    fn opened_by(line: &[u8]) -> Option<Self> {
        match (line.first()?, first_word(line).0) {
            (b'>', _) => Some(Self::Fasta),
            (b'@', _) => Some(Self::Fastq),
            (_, b"LOCUS" | b"ORIGIN") => Some(Self::GenBank),
            _ if line.starts_with(b"ID   ") || line.starts_with(b"SQ   ") => Some(Self::Embl),
            _ => None,
        }
    }
}

impl RecordOutline {
    /// A record whose header, less its `>` or `@`, is `header`.
    pub fn headed(header: &[u8]) -> Self {
        let (name, description) = first_word(header);
        Self {
            name: (!name.is_empty()).then(|| to_text(name)),
            description: to_text(description),
            ..Self::default()
        }
    }

    pub fn add_sequence(&mut self, line: &Line) {
        match self.spans.last_mut() {
            Some(span) if span.end == line.span.start => span.end = line.span.end,
            _ => self.spans.push(line.span.clone()),
        }
    }

    /// An error about this record at byte `offset` of the text.
    pub fn error(&self, text: &[u8], offset: usize, cause: impl Into<String>) -> Error {
        let number = lines(text).take_while(|line| line.span.start <= offset).count();
        Error::Line { place: LinePlace { number, record: self.name.clone() }, cause: cause.into() }
    }
}

pub(super) struct Line<'a> {
    /// The whole line, with its line end.
    pub span: Range<usize>,
    /// The line without blanks at either end.
    pub content: &'a [u8],
}

/// Lines end in LF, CRLF or a bare CR.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest.iter().position(|&b| b == b'\n' || b == b'\r').unwrap_or(rest.len());
        let line_end = if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        let span = start..text.len().min(start + length + line_end);
        start = span.end;
        let mut content = rest[..length].trim_ascii_end();
        while let (Some(first), length) = first_character(content)
            && is_blank(first)
        {
            content = &content[length..];
        }
        Some(Line { span, content })
    })
}

/// The first character and its length in bytes. A byte that is not UTF-8 is read as Latin-1.
pub(super) fn first_character(bytes: &[u8]) -> (Option<char>, usize) {
    let utf8 = bytes[..bytes.len().min(4)].utf8_chunks().next().and_then(|c| c.valid().chars().next());
    match utf8 {
        Some(character) => (Some(character), character.len_utf8()),
        None => (bytes.first().map(|&byte| char::from(byte)), 1),
    }
}

/// Spaces of every width, soft hyphens, byte-order marks and the end-of-file mark of DOS.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\x1a')
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line.first(), Some(b';' | b'#'))
}

/// The first word, and what follows it.
pub(super) fn first_word(line: &[u8]) -> (&[u8], &[u8]) {
    let line = line.trim_ascii();
    let (word, rest) = line.split_at(line.iter().position(u8::is_ascii_whitespace).unwrap_or(line.len()));
    (word, rest.trim_ascii())
}

/// UTF-8 if it is that, otherwise Latin-1. Only names are shown so: the archive keeps the bytes.
pub(super) fn to_text(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}
