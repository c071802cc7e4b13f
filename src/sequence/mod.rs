//! Reads sequence files and pasted text. The reader recognises a format, and does not just pick out the
//! letters.
//!
//! - `container` turns bytes into text, and `intake` tells a sequence from annotations.
//! - `plain` reads the most common case quickly. For all others, `format` finds the records as an `outline`.
//! - `letters` decides on the alphabet, `symbols` reads the bases, and `prose` refuses words among them.
//! - `layout` keeps everything except the bases, so that an archive can restore the file.
//! - `genome` reads a part of a file that is too large to hold in memory.
//!
//! Anything that is repaired or left out gives a warning.

mod alphabet;
pub(crate) mod annotations;
mod container;
mod earlier;
pub(crate) mod escaping;
mod feature;
mod format;
pub(crate) mod genetic_code;
pub mod genome;
pub(crate) mod intake;
pub(crate) mod layout;
mod letters;
mod location;
mod names;
mod outline;
mod places;
mod plain;
mod prose;
mod read;
mod rewrite;
mod set_aside;
mod sifting;
mod strand;
mod symbols;
pub(crate) mod text;
pub(crate) mod translation;
mod warnings;

pub use alphabet::Alphabet;
pub(crate) use alphabet::{complement, reverse_complement, spell};
pub use container::{MAX_FILE_BYTES, check_file_size};
pub(crate) use container::{
    SNIFF_LENGTH, TextStream, is_zipped_other_than_gzip, unreadable, unzip, unzip_within,
};
pub use feature::{Feature, Part};
pub use outline::Format;
pub use places::{Place, Selection};
pub use set_aside::SetAside;
pub(crate) use strand::Strand;

use crate::{Error, Result};
use serde::Serialize;
use std::borrow::Cow;
use std::sync::Arc;

/// The bases of a file, all records end to end, and where each came from.
///
/// A base is counted from 0 along all records. A position is counted from 1 in its record, and an
/// N or a gap takes one too.
///
/// ```
/// let sequence = bitsperbase::Sequence::read(b">demo\nACGTNNacgu\n")?;
/// assert_eq!(sequence.letters(), "ACGTACGT");
/// assert_eq!(sequence.place(4).position, 7);
/// assert_eq!(sequence.set_aside().phrases(), ["2 unknown symbols (N or X)"]);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Sequence {
    pub(crate) bases: Vec<u8>,
    pub(crate) alphabet: Alphabet,
    pub(crate) format: Format,
    pub(crate) records: Vec<Record>,
    pub(crate) set_aside: SetAside,
    pub(crate) warnings: Vec<String>,
    /// The first and last position, if it is a region of its one record.
    pub(crate) region: Option<(usize, usize)>,
    stretches: Vec<places::Stretch>,
    /// The text, if an earlier release may have read other bases from it. An archive may have been made
    /// against those bases.
    mended_text: Option<Arc<[u8]>>,
}

/// One named sequence of a file, such as a chromosome, a contig or a read.
///
/// ```
/// let sequence = bitsperbase::Sequence::read(b">a\nACGT\n>b a plasmid\nGGNNCC\n")?;
/// let record = &sequence.records()[1];
/// assert_eq!((&*record.name, &*record.description), ("b", "a plasmid"));
/// assert_eq!((record.first_base, record.bases, record.length), (4, 4, 6));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "SequenceRecord"))]
#[non_exhaustive]
pub struct Record {
    /// The first word of the header.
    pub name: String,
    /// The rest of the header.
    pub description: String,
    /// Positions in the record: its bases, N and gaps.
    pub length: usize,
    /// How many bases the records before this one hold.
    pub first_base: usize,
    /// How many of its positions are bases.
    pub bases: usize,
    /// The features of a GenBank or EMBL record, and those that [`Sequence::annotate`] added.
    #[serde(skip)]
    pub features: Vec<Feature>,
    #[serde(skip)]
    numbered_name: Option<Box<str>>,
}

impl Sequence {
    /// Returns the number of bases: A, C, G, T and U, or the twenty amino acids of a protein.
    pub fn len(&self) -> usize {
        self.bases.len()
    }

    /// Whether it has no bases, as when it is all N.
    pub fn is_empty(&self) -> bool {
        self.bases.is_empty()
    }

    /// Returns whether the sequence is DNA or protein. All its records have the same alphabet.
    pub fn alphabet(&self) -> Alphabet {
        self.alphabet
    }

    /// Returns the format of the file or, if several were joined, of the first.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Returns its records in the order of the file. There is at least one.
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// Returns the count of what the file holds besides bases.
    pub fn set_aside(&self) -> &SetAside {
        &self.set_aside
    }

    /// Returns a sentence for each kind of thing that was mended or left out in reading the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Returns phrases for the symbols that were set aside. The position numbers of GenBank and EMBL are
    /// expected, and are not mentioned.
    pub fn notable_set_aside(&self) -> Vec<String> {
        SetAside { digits: self.unexpected_digits(), ..self.set_aside.clone() }.phrases()
    }

    fn unexpected_digits(&self) -> usize {
        if self.format.is_numbered() { 0 } else { self.set_aside.digits }
    }

    /// Returns the bases of a reference, or an empty slice if there is no reference.
    pub(crate) fn reference_bases(reference: Option<&Self>) -> Result<&[u8]> {
        match reference {
            None => Ok(&[]),
            Some(reference) if reference.alphabet != Alphabet::Dna => {
                Err(Error::Input("The reference is a protein, not DNA.".into()))
            }
            Some(reference) if reference.is_empty() => {
                Err(Error::Input("The reference has no bases.".into()))
            }
            Some(reference) => Ok(&reference.bases),
        }
    }

    /// Returns the bases of `reference`, if there is one, followed by the bases of this sequence.
    pub(crate) fn after(&self, reference: Option<&Self>) -> Result<Cow<'_, [u8]>> {
        Ok(match Self::reference_bases(reference)? {
            [] => Cow::Borrowed(&self.bases),
            known => Cow::Owned([known, &self.bases].concat()),
        })
    }

    /// Fails if the sequence has no bases.
    pub(crate) fn require_bases(&self) -> Result<()> {
        if self.is_empty() {
            return Err(Error::Input("There are no bases here to analyse: no A, C, G, T or U.".into()));
        }
        Ok(())
    }

    /// Returns the bases in upper case, U as T.
    pub fn letters(&self) -> String {
        spell(&self.bases, self.alphabet)
    }
}
