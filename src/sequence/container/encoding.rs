//! Decodes UTF-16 text, passes on any encoding that is compatible with ASCII, and refuses binary files.

use super::budget::{MAX_FILE_BYTES, check_size};
use crate::{Error, Result};
use std::borrow::Cow;

/// This many bytes are examined to recognise UTF-16, and to tell text from a binary file.
const UTF16_SNIFF_LENGTH: usize = 64;
const TEXT_SNIFF_LENGTH: usize = 1024;
/// Text may have one control character, plus one for each this many bytes.
const BYTES_PER_CONTROL: usize = 20;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    /// UTF-8, Latin-1 or anything else that agrees with ASCII.
    Bytes = 0,
    Utf16Le = 1,
    Utf16Be = 2,
}

/// The text of a file in an encoding that is compatible with ASCII. A byte-order mark is kept, and counts as
/// a blank.
pub(crate) struct Text<'a> {
    pub bytes: Cow<'a, [u8]>,
    pub encoding: Encoding,
}

impl<'a> Text<'a> {
    pub fn decode(file: &'a [u8]) -> Result<Self> {
        let encoding = Encoding::of(file);
        let bytes = match encoding {
            Encoding::Bytes => Cow::Borrowed(file),
            Encoding::Utf16Le => Cow::Owned(from_utf16(file, u16::from_le_bytes)?),
            Encoding::Utf16Be => Cow::Owned(from_utf16(file, u16::from_be_bytes)?),
        };
        check_size(bytes.len(), MAX_FILE_BYTES)?;
        let start = &bytes[..bytes.len().min(TEXT_SNIFF_LENGTH)];
        let controls = start.iter().filter(|b| b.is_ascii_control() && !b.is_ascii_whitespace());
        if bytes.contains(&0) || controls.count() > 1 + start.len() / BYTES_PER_CONTROL {
            return Err(Error::Input(
                "This is a binary file, not a sequence. Give FASTA, GenBank, EMBL or FASTQ as plain text."
                    .into(),
            ));
        }
        Ok(Self { bytes, encoding })
    }
}

impl Encoding {
    fn of(file: &[u8]) -> Self {
        let start = &file[..file.len().min(UTF16_SNIFF_LENGTH)];
        // Without a byte-order mark, three pairs in four must be a character and a zero.
        let is_ascii_in = |half: usize| {
            let fits = |pair: &[u8]| pair[half] >= b'\t' && pair[1 - half] == 0;
            start.len() >= 4 && start.chunks_exact(2).filter(|p| fits(p)).count() * 8 >= start.len() * 3
        };
        if file.starts_with(&[0xff, 0xfe]) || is_ascii_in(0) {
            Self::Utf16Le
        } else if file.starts_with(&[0xfe, 0xff]) || is_ascii_in(1) {
            Self::Utf16Be
        } else {
            Self::Bytes
        }
    }

    /// Encodes `text` again, which gives back the original file.
    pub fn encode(self, text: Vec<u8>) -> Vec<u8> {
        let to_bytes = match self {
            Self::Bytes => return text,
            Self::Utf16Le => u16::to_le_bytes,
            Self::Utf16Be => u16::to_be_bytes,
        };
        String::from_utf8_lossy(&text).encode_utf16().flat_map(to_bytes).collect()
    }
}

fn from_utf16(file: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Vec<u8>> {
    let (pairs, odd_byte) = file.as_chunks();
    match char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect::<Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => Ok(text.into_bytes()),
        _ => Err(Error::Input("This file starts as UTF-16 text, but is cut off or binary.".into())),
    }
}
