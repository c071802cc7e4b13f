//! What can go wrong, in words that name the cause and the place.

use std::fmt;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is not a sequence that can be read.
    #[error("{0}")]
    Input(String),
    /// The file goes wrong at a known line.
    #[error("{place}: {cause}")]
    Line { place: Line, cause: String },
    /// The request is wrong, whatever the file: an unknown algorithm, a parameter out of range.
    #[error("{0}")]
    Usage(String),
    /// The work is past a stated limit, and was not started.
    #[error("{0}")]
    TooLarge(String),
    /// The archive is whole, but cannot be opened here or without its reference.
    #[error("{0}")]
    Archive(String),
    #[error("The compressed data is damaged: {0}.")]
    Damaged(&'static str),
}

/// A place in a text file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    pub number: usize,
    pub record: Option<String>,
}

impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Line {}", self.number)?;
        match &self.record {
            Some(name) => write!(formatter, " (record {})", excerpt(name)),
            None => Ok(()),
        }
    }
}

/// The start of a user's text, short and free of control characters, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut start: String = text.chars().take(LONGEST).map(printable).collect();
    if text.chars().nth(LONGEST).is_some() {
        start.push('…');
    }
    start
}

/// A count with thousands separated, for messages.
pub(crate) fn grouped(count: usize) -> String {
    let digits = count.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}
