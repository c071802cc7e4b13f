//! What a file says about places in its records.

use serde::{Serialize, Serializer};

/// A gene, coding sequence, repeat or other annotation that came with the file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Feature {
    /// The feature key, such as `gene`, `CDS` or `repeat_region`.
    pub kind: String,
    /// Its most telling name, such as that of its gene or product. It may be empty.
    pub label: String,
    /// First and last position of each part, such as the exons of a `join`, in order of position.
    pub parts: Vec<(usize, usize)>,
    /// Whether any part is on the other strand.
    pub reverse: bool,
    /// The same parts in the order in which the feature is read, from its 5' end.
    pub reading: Vec<Part>,
}

/// Consecutive positions of a record, 1-based and inclusive, on one strand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// The lowest position, on either strand.
    pub start: usize,
    /// The highest.
    pub end: usize,
    /// Whether it is on the other strand. In JSON this is `strand`, `+` or `-`.
    #[serde(rename = "strand", serialize_with = "as_strand")]
    pub reverse: bool,
}

impl Feature {
    pub(crate) fn new(kind: String, label: String, reading: Vec<Part>) -> Self {
        let mut parts: Vec<_> = reading.iter().map(|part| (part.start, part.end)).collect();
        parts.sort_unstable();
        Self { kind, label, parts, reverse: reading.iter().any(|part| part.reverse), reading }
    }
}

impl Part {
    /// `+`, or `-` for the other strand.
    pub fn strand(self) -> char {
        strand(self.reverse)
    }
}

fn strand(reverse: bool) -> char {
    if reverse { '-' } else { '+' }
}

fn as_strand<S: Serializer>(reverse: &bool, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_char(strand(*reverse))
}
