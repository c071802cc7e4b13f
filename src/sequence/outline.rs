//! An outline says where the records of a text are, in any format. The format readers fill it, and `symbols`
//! reads the bases from it.

use super::text::{first_word, line_number, to_text};
use super::warnings::Warnings;
use super::{Alphabet, Feature};
use crate::error::{Line, grouped};
use crate::{Error, Result};
use serde::Serialize;
use std::ops::Range;

/// A format that [`Sequence::read`](super::Sequence::read) recognises.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Format {
    /// Letters with no header.
    #[serde(rename = "bare sequence")]
    Bare,
    /// Records that each start with `>` and a name.
    #[serde(rename = "FASTA")]
    Fasta,
    /// Reads with qualities, which are not analysed.
    #[serde(rename = "FASTQ")]
    Fastq,
    /// NCBI's flat file, with its features.
    GenBank,
    /// ENA's flat file, with its features.
    #[serde(rename = "EMBL")]
    Embl,
    /// Names and sequences in columns, as from a spreadsheet.
    #[serde(rename = "table")]
    Table,
}

impl Format {
    /// Whether its lines of sequence are always numbered.
    pub(super) fn is_numbered(self) -> bool {
        matches!(self, Self::GenBank | Self::Embl)
    }
}

/// The name of a record that has none.
pub(super) const UNNAMED: &str = "sequence";

/// The parts of a text that hold sequence, with its spaces and numbers.
pub(super) type Spans = Vec<Range<usize>>;

/// Returns the limit on the number of records. Even a short record takes a few hundred bytes of memory. The
/// limit is high enough for any file of real reads.
pub(super) fn most_records(text: &[u8]) -> usize {
    const ALWAYS_ALLOWED: usize = 2_000_000;
    const LEAST_BYTES_PER_RECORD: usize = 64;
    ALWAYS_ALLOWED.max(text.len() / LEAST_BYTES_PER_RECORD)
}

pub(super) struct Outline {
    /// The format of the first record.
    pub format: Format,
    pub records: Vec<RecordOutline>,
    /// Lines of comment or title.
    pub comments: usize,
    pub warnings: Warnings,
    pub most_records: usize,
}

impl Outline {
    pub fn new(format: Format) -> Self {
        Self {
            format,
            records: Vec::new(),
            comments: 0,
            warnings: Warnings::default(),
            most_records: usize::MAX,
        }
    }

    pub fn add(&mut self, record: RecordOutline) -> Result<()> {
        if self.records.len() == self.most_records {
            return Err(Error::TooLarge(format!(
                "This file has more than {} records, which are too many to hold. Split it into smaller files.",
                grouped(self.most_records)
            )));
        }
        self.records.push(record);
        Ok(())
    }

    pub fn into_spans(self) -> Spans {
        self.records.into_iter().flat_map(|record| record.spans).collect()
    }
}

#[derive(Default)]
pub(super) struct RecordOutline {
    pub name: Option<String>,
    pub description: String,
    /// Where it starts in the text.
    pub offset: usize,
    pub spans: Spans,
    pub features: Vec<Feature>,
    /// The alphabet that the file states, if any.
    pub alphabet: Option<Alphabet>,
}

impl RecordOutline {
    pub fn at(offset: usize) -> Self {
        Self { offset, ..Self::default() }
    }

    /// Creates a record from `header`, which comes without its `>` or `@`.
    pub fn headed(header: &[u8], offset: usize) -> Self {
        let mut record = Self::at(offset);
        record.head(&to_text(header));
        record
    }

    /// Takes the name and description from `header`.
    pub fn head(&mut self, header: &str) {
        let (name, description) = first_word(header);
        self.name = (!name.is_empty()).then(|| name.to_owned());
        self.description = description.to_owned();
    }

    pub fn add_sequence(&mut self, span: Range<usize>) {
        match self.spans.last_mut() {
            Some(last) if last.end == span.start => last.end = span.end,
            _ if span.is_empty() => {}
            _ => self.spans.push(span),
        }
    }

    pub fn pieces<'a>(&self, text: &'a [u8]) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.spans.iter().map(|span| &text[span.clone()])
    }

    /// Creates an error about this record at byte `offset` of the text.
    pub fn error(&self, text: &[u8], offset: usize, cause: impl Into<String>) -> Error {
        let place = Line { number: line_number(text, offset), record: self.name.clone() };
        Error::Line { place, cause: cause.into() }
    }
}
