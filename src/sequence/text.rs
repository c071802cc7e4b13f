//! Lines and words of a text in any encoding that agrees with ASCII.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone)]
pub(crate) struct Line<'a> {
    /// The whole line, with its line end.
    pub span: Range<usize>,
    /// The line without blanks at either end.
    pub content: &'a [u8],
    /// Where `content` starts in the text.
    pub start: usize,
}

impl Line<'_> {
    pub fn content_span(&self) -> Range<usize> {
        self.start..self.start + self.content.len()
    }
}

/// Returns the lines of a text. They may end in LF, CRLF or a bare CR.
pub(crate) fn lines(text: &[u8]) -> impl Iterator<Item = Line<'_>> {
    lines_from(text, 0)
}

pub(crate) fn lines_from(text: &[u8], mut start: usize) -> impl Iterator<Item = Line<'_>> {
    std::iter::from_fn(move || {
        let rest = text.get(start..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line_end = if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        let span = start..text.len().min(start + length + line_end);
        let content = trimmed(text, start..start + length);
        start = span.end;
        Some(Line { span, start: content.start, content: &text[content] })
    })
}

/// Returns the lines that are not blank.
pub(crate) fn filled_lines(text: &[u8], start: usize) -> impl Iterator<Item = Line<'_>> {
    lines_from(text, start).filter(|line| !line.content.is_empty())
}

/// Returns the number of the line that holds byte `offset`, counting from 1.
pub(crate) fn line_number(text: &[u8], offset: usize) -> usize {
    lines(text).take_while(|line| line.span.start <= offset).count()
}

/// Returns `span` without the blanks at either end.
pub(crate) fn trimmed(text: &[u8], span: Range<usize>) -> Range<usize> {
    let mut content = text[span.clone()].trim_ascii_end();
    while let Some(rest) = content.strip_suffix("\u{a0}".as_bytes()) {
        content = rest.trim_ascii_end();
    }
    let end = span.start + content.len();
    while !content.first().is_some_and(u8::is_ascii_graphic)
        && let (Some(first), length) = first_character(content)
        && is_blank(first)
    {
        content = &content[length..];
    }
    end - content.len()..end
}

/// Returns the first character and its length in bytes. A byte that is not UTF-8 is read as Latin-1.
pub(crate) fn first_character(bytes: &[u8]) -> (Option<char>, usize) {
    const LONGEST: usize = char::MAX.len_utf8();
    let utf8 = bytes[..bytes.len().min(LONGEST)].utf8_chunks().next().and_then(|c| c.valid().chars().next());
    match utf8 {
        Some(character) => (Some(character), character.len_utf8()),
        None => (bytes.first().map(|&byte| char::from(byte)), 1),
    }
}

/// Returns whether a character is invisible: a space of any width, a soft hyphen, a byte-order mark or the
/// end-of-file mark of DOS.
pub(crate) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' | '\x1a')
}

pub(crate) fn is_comment(line: &[u8]) -> bool {
    matches!(line.first(), Some(b';' | b'#'))
}

pub(crate) fn words(line: &str) -> impl DoubleEndedIterator<Item = &str> {
    line.split(is_blank).filter(|word| !word.is_empty())
}

/// Returns the first word, and what follows it.
pub(crate) fn first_word(line: &str) -> (&str, &str) {
    let line = line.trim_matches(is_blank);
    let (word, rest) = line.split_once(is_blank).unwrap_or((line, ""));
    (word, rest.trim_matches(is_blank))
}

/// Decodes bytes as UTF-8 if they are valid, and as Latin-1 if not. This only affects how names are shown,
/// because an archive keeps the bytes.
pub(crate) fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

pub(crate) fn contains(bytes: &[u8], part: &str) -> bool {
    bytes.windows(part.len()).any(|window| window == part.as_bytes())
}

pub(crate) fn is_number(word: &[u8]) -> bool {
    !word.is_empty() && word.iter().all(u8::is_ascii_digit)
}
