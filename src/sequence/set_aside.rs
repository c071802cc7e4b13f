//! The count of what is not bases.

use crate::error::grouped;
use serde::Serialize;

/// What a file holds besides bases. None of it is analysed, and an archive keeps all of it.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct SetAside {
    /// N, and X for a masked base or an unknown residue.
    pub unknown: usize,
    /// The other IUPAC codes.
    pub ambiguous: usize,
    /// The gaps of an alignment and the stops of a protein: `-`, `.`, `~` and `*`.
    pub gaps: usize,
    /// Stray characters. Like the three kinds above, each takes a position.
    pub other: usize,
    /// The digits of position numbers.
    pub digits: usize,
    /// The dashes of dash notation.
    pub dashes: usize,
    /// Lines of comment or title.
    pub comments: usize,
}

impl SetAside {
    /// Returns a phrase for each kind that occurs, such as "3 gaps".
    pub fn phrases(&self) -> Vec<String> {
        [
            (self.unknown, "unknown symbol", "(N or X)"),
            (self.ambiguous, "ambiguity code", ""),
            (self.gaps, "gap", ""),
            (self.other, "stray character", ""),
            (self.digits, "digit", "of position numbers"),
            (self.dashes, "separator", "of dash notation"),
            (self.comments, "line", "of comment or title"),
        ]
        .into_iter()
        .filter(|&(count, ..)| count > 0)
        .map(|(count, noun, rest)| {
            let plural = if count == 1 { "" } else { "s" };
            format!("{} {noun}{plural} {rest}", grouped(count)).trim_end().to_owned()
        })
        .collect()
    }
}
