//! From a file's bytes to text: gzip, bzip2, xz, zstd and zip, and then the text's encoding.

mod budget;
mod encoding;
mod gzip;
mod streams;
mod zip;

pub use budget::{MAX_FILE_BYTES, check_file_size};
pub(super) use encoding::{Encoding, Text};

use crate::{Error, Result};
use budget::Budget;
use std::borrow::Cow;

/// A gzip file in a zip file is common, and one layer more is an accident. Any more is refused.
const MOST_LAYERS: usize = 3;

pub(crate) struct Unzipped<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
    Zip,
}

impl Container {
    fn of(file: &[u8]) -> Option<Self> {
        match file {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second is a frame to skip, with which pzstd starts.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }

    /// Opens one layer, and adds to the warnings.
    fn open(self, file: &[u8], budget: Budget, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
        match self {
            Self::Gzip => gzip::open(file, budget, warnings),
            Self::Bzip2 => streams::open_bzip2(file, budget),
            Self::Xz => streams::open_xz(file, budget),
            Self::Zstd => streams::open_zstd(file, budget),
            Self::Zip => zip::open(file, budget, warnings),
        }
    }
}

/// Whether a file with these first bytes is bzip2, xz, zstd or zip.
pub(crate) fn is_zipped_other_than_gzip(start: &[u8]) -> bool {
    Container::of(start).is_some_and(|container| container != Container::Gzip)
}

/// The file itself or, if it is compressed, what it holds.
pub(crate) fn unzip(file: &[u8]) -> Result<Unzipped<'_>> {
    unzip_within(MAX_FILE_BYTES, file)
}

pub(crate) fn unzip_within(limit: usize, file: &[u8]) -> Result<Unzipped<'_>> {
    let budget = Budget { limit, file_bytes: file.len() };
    let mut unzipped = Unzipped { bytes: Cow::Borrowed(file), warnings: Vec::new() };
    for _ in 0..MOST_LAYERS {
        let Some(container) = Container::of(&unzipped.bytes) else { break };
        unzipped.bytes = Cow::Owned(container.open(&unzipped.bytes, budget, &mut unzipped.warnings)?);
    }
    if Container::of(&unzipped.bytes).is_some() {
        return Err(Error::Input("This file is compressed several times over. Unzip it first.".into()));
    }
    budget::check_size(unzipped.bytes.len(), limit)?;
    Ok(unzipped)
}
