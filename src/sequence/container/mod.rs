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

/// A gzip file in a zip file is common, and one layer more is an accident. Any more is refused.
const MOST_LAYERS: usize = 3;

#[derive(Default)]
pub(crate) struct Unzipped<'a> {
    pub bytes: Cow<'a, [u8]>,
    /// The path of `bytes` in a zip file.
    pub member: Option<String>,
    /// That path only says that it is text, and so it may be notes.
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

fn said_of(member: Option<&str>, message: &str) -> String {
    member.map_or_else(|| message.to_owned(), |name| format!("In {name}: {message}"))
}

/// The same error, with the name of the file in a zip file that it is about.
fn blame(member: Option<&str>, error: Error) -> Error {
    match (member, error) {
        (_, Error::Input(message)) => Error::Input(said_of(member, &message)),
        (_, Error::TooLarge(message)) => Error::TooLarge(said_of(member, &message)),
        (Some(name), Error::Line { place, cause }) => {
            Error::Line { place, cause: format!("{cause} This is in {name}.") }
        }
        (_, error) => error,
    }
}

impl Member<'_> {
    pub fn blame(&self, error: Error) -> Error {
        blame(self.name.as_deref(), error)
    }

    pub fn warn(&self, warning: &str) -> String {
        said_of(self.name.as_deref(), warning)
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
            // The second is a frame to skip, with which pzstd starts.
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

/// As much text as the first bytes of a file give, through gzip and UTF-16.
pub(super) fn sniffed_text(start: &[u8]) -> Vec<u8> {
    const SNIFF_LENGTH: usize = 1 << 16;
    let mut text = Vec::new();
    // The stream is cut off, and what it gave before that is all that is needed.
    let _ = flate2::bufread::MultiGzDecoder::new(start).take(SNIFF_LENGTH as u64).read_to_end(&mut text);
    if text.is_empty() {
        text.extend(start.iter().take(SNIFF_LENGTH));
    }
    let decoded = Text::decode(&text[..text.len() & !1]).ok().filter(|text| text.encoding != Encoding::Bytes);
    decoded.map(|text| text.bytes.into_owned()).unwrap_or(text)
}

/// The file itself or, if it is compressed, what it holds.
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
            unzipped.bytes = Cow::Owned(inside.map_err(|error| blame(unzipped.member.as_deref(), error))?);
        }
        if is_compressed(&unzipped.bytes) {
            return Err(Error::Input("This file is compressed several times over. Unzip it first.".into()));
        }
        budget::check_size(unzipped.bytes.len(), budget.limit)?;
        Ok(unzipped)
    }

    /// Gives the main file. Annotations that cannot be opened cost a warning, and not the sequence.
    fn open_zip(&mut self, file: &[u8], budget: Budget, wants_annotations: bool) -> Result<Vec<u8>> {
        let mut zip = Zip::open(file)?;
        self.member = Some(zip.paths[zip.choice.main].clone());
        self.is_doubtful = zip.choice.is_doubtful;
        self.warnings.extend(zip.choice.warning.take());
        let main = zip.extract(zip.choice.main, budget)?;
        // All files share one limit, and the first refusal ends the work.
        let mut left = Budget { limit: budget.limit - main.len(), ..budget };
        for index in std::mem::take(&mut zip.choice.annotations).into_iter().filter(|_| wants_annotations) {
            let name = Some(zip.paths[index].clone());
            match zip.extract(index, left).and_then(|bytes| Self::open(Cow::Owned(bytes), left, false)) {
                Ok(Self { bytes, .. }) => {
                    left.limit -= bytes.len();
                    self.annotations.push(Member { name, bytes });
                }
                Err(error) => {
                    let error = blame(name.as_deref(), error);
                    self.warnings.push(format!("{error} No more annotations were read."));
                    break;
                }
            }
        }
        Ok(main)
    }

    /// The same with its first file of annotations as the main file.
    pub fn without_main_file(mut self) -> Self {
        let Member { name, bytes } = self.annotations.remove(0);
        Self { bytes, member: name, warnings: Vec::new(), ..self }
    }
}
