//! From a file's bytes to text: gzip, bzip2, xz, zstd, zip and 2bit, and then the text's encoding.

mod budget;
mod encoding;
mod gzip;
mod gzip_reader;
mod seekable_text;
mod streams;
mod text_stream;
pub(super) mod two_bit;
mod zip;
mod zip_contents;

pub(crate) use budget::unreadable;
pub use budget::{MAX_FILE_BYTES, check_file_size};
pub(super) use encoding::{Encoding, Text};
pub(super) use seekable_text::SeekableText;
pub(crate) use text_stream::TextStream;

use self::zip::Zip;
use crate::{Error, Result};
use budget::Budget;
use std::borrow::Cow;
use std::io::Read;

/// A gzip file in a zip file is common, and a third layer can happen by accident. More layers are refused.
const MOST_LAYERS: usize = 3;
/// This much of the start of a large file is read to recognise what it is.
pub(crate) const SNIFF_LENGTH: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct Unzipped<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The path of `bytes` in a zip file.
    pub member: Option<String>,
    /// The path ends in `.txt` or similar, so the file may hold notes instead of a sequence.
    pub is_doubtful: bool,
    /// The files of annotations that lie beside it in a zip file, if they were asked for.
    pub annotations: Vec<Member<'a>>,
    pub warnings: Vec<String>,
}

/// A file, which has a name if it came out of a zip file.
pub(crate) struct Member<'a> {
    pub name: Option<String>,
    pub bytes: Cow<'a, [u8]>,
}

fn with_file_name(member: Option<&str>, message: &str) -> String {
    member.map_or_else(|| message.to_owned(), |name| format!("In {name}: {message}"))
}

/// Adds to an error the name of the file inside the zip file.
fn name_file_in(member: Option<&str>, error: Error) -> Error {
    match (member, error) {
        (_, Error::Input(message)) => Error::Input(with_file_name(member, &message)),
        (_, Error::TooLarge(message)) => Error::TooLarge(with_file_name(member, &message)),
        (Some(name), Error::Line { place, cause }) => {
            Error::Line { place, cause: format!("{cause} This is in {name}.") }
        }
        (_, error) => error,
    }
}

impl Member<'_> {
    pub fn name_file_in(&self, error: Error) -> Error {
        name_file_in(self.name.as_deref(), error)
    }

    pub fn warn(&self, warning: &str) -> String {
        with_file_name(self.name.as_deref(), warning)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Container {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
    Zip,
    TwoBit,
}

impl Container {
    fn of(file: &[u8]) -> Option<Self> {
        match file {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second pattern is a skippable frame, which pzstd writes first.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => two_bit::is_two_bit(file).then_some(Self::TwoBit),
        }
    }
}

/// Whether a file with these first bytes is bzip2, xz, zstd, zip or 2bit.
pub(crate) fn is_zipped_other_than_gzip(start: &[u8]) -> bool {
    Container::of(start).is_some_and(|container| container != Container::Gzip)
}

pub(super) fn is_compressed(start: &[u8]) -> bool {
    Container::of(start).is_some()
}

pub(super) fn is_gzip(start: &[u8]) -> bool {
    Container::of(start) == Some(Container::Gzip)
}

/// Returns as much text as the first bytes of a file give, through gzip and UTF-16.
pub(super) fn sniffed_text(start: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    // The sample is cut off, so an error is expected. The text before it is all that we need.
    let _ = flate2::bufread::MultiGzDecoder::new(start).take(SNIFF_LENGTH as u64).read_to_end(&mut text);
    if text.is_empty() {
        text.extend(start.iter().take(SNIFF_LENGTH));
    }
    let decoded = Text::decode(&text[..text.len() & !1]).ok().filter(|text| text.encoding != Encoding::Bytes);
    decoded.map(|text| text.bytes.into_owned()).unwrap_or(text)
}

/// Returns the contents of a compressed file, or the file itself if it is not compressed.
pub(crate) fn unzip(file: &[u8]) -> Result<Unzipped<'_>> {
    unzip_within(MAX_FILE_BYTES, file)
}

pub(crate) fn unzip_within(limit: usize, file: &[u8]) -> Result<Unzipped<'_>> {
    Unzipped::open(Cow::Borrowed(file), Budget { limit, file_bytes: file.len() }, false)
}

pub(super) fn unzip_with_annotations(file: &[u8]) -> Result<Unzipped<'_>> {
    Unzipped::open(Cow::Borrowed(file), Budget { limit: MAX_FILE_BYTES, file_bytes: file.len() }, true)
}

impl<'a> Unzipped<'a> {
    fn open(bytes: Cow<'a, [u8]>, budget: Budget, wants_annotations: bool) -> Result<Self> {
        let mut unzipped = Self { bytes, ..Self::default() };
        for _ in 0..MOST_LAYERS {
            let Some(container) = Container::of(&unzipped.bytes) else { break };
            let file = std::mem::take(&mut unzipped.bytes);
            let inside = match container {
                Container::Gzip => gzip::open(&file, budget, &mut unzipped.warnings),
                Container::Bzip2 => streams::open_bzip2(&file, budget),
                Container::Xz => streams::open_xz(&file, budget),
                Container::Zstd => streams::open_zstd(&file, budget),
                Container::TwoBit => two_bit::open(&file, budget.limit),
                Container::Zip => unzipped.open_zip(&file, budget, wants_annotations),
            };
            unzipped.bytes =
                Cow::Owned(inside.map_err(|error| name_file_in(unzipped.member.as_deref(), error))?);
        }
        if is_compressed(&unzipped.bytes) {
            return Err(Error::Input("This file is compressed several times over. Unzip it first.".into()));
        }
        budget::check_size(unzipped.bytes.len(), budget.limit)?;
        Ok(unzipped)
    }

    /// Returns the main file of a zip file. An annotation file that cannot be opened gives a warning, so the
    /// sequence is still read.
    fn open_zip(&mut self, file: &[u8], budget: Budget, wants_annotations: bool) -> Result<Vec<u8>> {
        let mut zip = Zip::open(file)?;
        self.member = Some(zip.paths[zip.choice.main].clone());
        self.is_doubtful = zip.choice.is_doubtful;
        self.warnings.extend(zip.choice.warning.take());
        let main = zip.extract(zip.choice.main, budget)?;
        // All files share one size limit, and the first error ends the reading of annotations.
        let mut left = Budget { limit: budget.limit - main.len(), ..budget };
        for index in std::mem::take(&mut zip.choice.annotations).into_iter().filter(|_| wants_annotations) {
            let name = Some(zip.paths[index].clone());
            match zip.extract(index, left).and_then(|bytes| Self::open(Cow::Owned(bytes), left, false)) {
                Ok(Self { bytes, .. }) => {
                    left.limit -= bytes.len();
                    self.annotations.push(Member { name, bytes });
                }
                Err(error) => {
                    let error = name_file_in(name.as_deref(), error);
                    self.warnings.push(format!("{error} No more annotations were read."));
                    break;
                }
            }
        }
        Ok(main)
    }

    /// Drops the main file, and makes the first annotation file the main one.
    pub fn without_main_file(mut self) -> Self {
        let Member { name, bytes } = self.annotations.remove(0);
        Self { bytes, member: name, warnings: Vec::new(), ..self }
    }
}
