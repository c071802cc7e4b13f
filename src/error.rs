//! The errors of the engine. Each message names the cause and the place.

use std::fmt;

/// A result that fails with an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why work was refused. The variant is for a program to match, and the message for a person to read.
///
/// ```
/// use bitsperbase::{Error, Method, Sequence};
///
/// assert!(matches!(Method::new("no such algorithm", &[]), Err(Error::Usage(_))));
/// let Err(Error::Line { place, .. }) = Sequence::read(b"Dear all,") else { panic!("prose was read") };
/// assert_eq!(place.number, 1);
/// ```
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file is not a sequence that can be read.
    #[error("{0}")]
    Input(String),
    /// The file goes wrong at a known line.
    #[error("{place}: {cause}")]
    Line {
        /// Where it goes wrong.
        place: Line,
        /// What is wrong there.
        cause: String,
    },
    /// The request is wrong, whatever the file: an unknown algorithm, a parameter out of range.
    #[error("{0}")]
    Usage(String),
    /// The work is past a stated limit, and was not started.
    #[error("{0}")]
    TooLarge(String),
    /// The archive is not damaged, but it needs a later release, another function or its reference.
    #[error("{0}")]
    Archive(String),
    /// An archive or a stream is cut off or altered.
    #[error("The compressed data is damaged: {0}.")]
    Damaged(&'static str),
    /// One part of an archive in parts is cut off or altered.
    #[error(
        "The compressed data is damaged in part {part}, after {restored_bytes} good bytes of the file: {cause}."
    )]
    DamagedPart {
        /// The number of the part, counted from 1.
        part: usize,
        /// The number of bytes that the earlier parts hold.
        restored_bytes: u64,
        /// What is wrong with it.
        cause: &'static str,
    },
}

/// A place in a text file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The line number, counted from 1.
    pub number: usize,
    /// The name of the record that the line is in, if any.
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

/// Returns the start of a user's text, short and free of control characters, to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let mut start: String = text.chars().take(LONGEST).map(printable).collect();
    if text.chars().nth(LONGEST).is_some() {
        start.push('…');
    }
    start
}

/// Returns a count with thousands separated, for messages.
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
