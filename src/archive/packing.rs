//! How an archive stores the layout, which is everything in the file except the bases.

use crate::coding::varint::{self, Bytes};
use crate::sequence::layout::{Layout, MISFIT};
use crate::sequence::{Alphabet, Sequence, spell};
use crate::{Error, Result};
use flate2::Compression;
use flate2::bufread::{DeflateDecoder, DeflateEncoder};
use std::io::Read;

/// This line width means that the whole file is one line.
const ONE_LINE: usize = 0;
/// A layout may be larger than its file, so it may inflate to this many times the limit on files.
const MOST_LAYOUT_RATIO: u64 = 2;

#[derive(Clone, Copy)]
pub(super) enum Packing {
    /// The file is its bases in upper case, and nothing else.
    Bare = 0,
    /// The file is its bases in upper case, in lines of equal width that end in LF.
    Lines = 1,
    /// Any other file has a [`Layout`], as it is or deflated.
    Stored = 2,
    Deflated = 3,
}

/// The information that turns the bases back into the file.
pub(super) enum Unpacked {
    Bare,
    /// The width of a line, or [`ONE_LINE`].
    Lines(usize),
    Layout(Vec<u8>),
}

impl Packing {
    /// Returns the smallest way to store `layout`, and its bytes.
    pub fn best(file: &[u8], sequence: &Sequence, layout: Vec<u8>) -> (Self, Vec<u8>) {
        let mut packed = Vec::new();
        let letters = sequence.alphabet.letters();
        let is_base = |byte: &u8| letters.contains(byte);
        let Some(width) = file.iter().position(|byte| !is_base(byte)) else { return (Self::Bare, packed) };
        let is_line = |line: &[u8]| {
            line.strip_suffix(b"\n").is_some_and(|bases| !bases.is_empty() && bases.iter().all(is_base))
        };
        if file.chunks(width + 1).all(is_line) {
            varint::write(&mut packed, if width == sequence.len() { ONE_LINE } else { width });
            return (Self::Lines, packed);
        }
        let mut deflated = Vec::new();
        let shrinks = DeflateEncoder::new(&layout[..], Compression::best())
            .read_to_end(&mut deflated)
            .is_ok_and(|size| size < layout.len());
        let (packing, bytes) = if shrinks { (Self::Deflated, deflated) } else { (Self::Stored, layout) };
        varint::write(&mut packed, bytes.len());
        packed.extend(bytes);
        (packing, packed)
    }

    pub fn read(code: u8, bytes: &mut Bytes, limit: usize) -> Result<Unpacked> {
        if code == Self::Bare as u8 {
            return Ok(Unpacked::Bare);
        }
        let number = bytes.number()?;
        if code == Self::Lines as u8 {
            return Ok(Unpacked::Lines(number));
        }
        let packed = bytes.take(number)?;
        if code == Self::Stored as u8 {
            return Ok(Unpacked::Layout(packed.to_vec()));
        }
        let mut layout = Vec::new();
        let inflated =
            DeflateDecoder::new(packed).take(MOST_LAYOUT_RATIO * limit as u64).read_to_end(&mut layout);
        inflated.map(|_| Unpacked::Layout(layout)).map_err(|_| Error::Damaged("the layout does not inflate"))
    }
}

impl Unpacked {
    /// Estimates the size of the file, so that it can be checked before the bases are decoded.
    pub fn file_length(&self, bases: usize) -> Result<u64> {
        match self {
            Self::Layout(layout) => {
                let layout = Layout::parse(layout)?;
                if layout.bases == bases as u64 { Ok(layout.text_length) } else { Err(MISFIT) }
            }
            Self::Bare | Self::Lines(_) => Ok(bases as u64),
        }
    }

    pub fn restore(&self, bases: &[u8], alphabet: Alphabet) -> Result<Vec<u8>> {
        match self {
            Self::Layout(layout) => Layout::parse(layout)?.restore(bases, alphabet),
            Self::Bare => Ok(spell(bases, alphabet).into_bytes()),
            &Self::Lines(width) => {
                let letters = spell(bases, alphabet);
                let lines = letters.as_bytes().chunks(if width == ONE_LINE { usize::MAX } else { width });
                Ok(lines.flat_map(|line| line.iter().chain(b"\n")).copied().collect())
            }
        }
    }
}
