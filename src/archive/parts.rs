//! The archive of version 2, for a file that is too large for one run. `docs/formats.md` specifies it.
//!
//! The text is cut into parts, and each part is an archive of version 1 by itself. So memory is bounded,
//! and the parts can be coded on all cores. The cuts depend only on the text and the algorithm.

use super::{
    CHECKSUM_BYTES, Header, MAGIC, PARTS_VERSION, decompress_within, is_archive, lacks_reference, open,
};
use crate::codec::{Method, Text};
use crate::parallel::{Sharing, map_in_order, threads_for};
use crate::progress::UNWATCHED;
use crate::sequence::{Alphabet, MAX_FILE_BYTES, SNIFF_LENGTH, Sequence, TextStream, unreadable};
use crate::{Error, Result};
use std::io::Read;

/// The size of a part. Longer parts would find more copies, but each thread holds one part and its model in
/// memory.
const PART_BYTES: usize = 64 << 20;
/// A part is cut at the end of a line, if there is one in this many bytes before its limit.
const LINE_SEARCH_BYTES: usize = 1 << 16;
/// Each part is preceded by its number and its length, which have four bytes each.
const LABEL_BYTES: usize = 8;
const CUT_OFF: &str = "the archive is cut off";

/// The options of [`compress_in_parts`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Parts {
    /// The maximum number of bytes of text in a part. Parts are smaller if the algorithm's own limit is
    /// lower.
    pub most_bytes: usize,
    /// Decode each part again before it is written.
    pub verify: bool,
}

impl Default for Parts {
    fn default() -> Self {
        Self { most_bytes: PART_BYTES, verify: false }
    }
}

/// Whether an archive that starts with these bytes is in parts.
pub fn is_in_parts(start: &[u8]) -> bool {
    start.strip_prefix(MAGIC).is_some_and(|rest| rest.first() == Some(&PARTS_VERSION))
}

fn label(number: usize, length: usize) -> Vec<u8> {
    [number, length].map(|value| (value as u32).to_le_bytes()).concat()
}

fn sharing_for(method: &Method, bases: usize) -> Sharing {
    let threads = threads_for(method.bytes_per_base() * bases as f64);
    Sharing { threads, most_pending: threads + 1 }
}

/// Cuts the text into parts of at most `most_bytes`. `rest` is what has been read of it already.
fn cut_into_parts(
    text: &mut TextStream,
    mut rest: Vec<u8>,
    most_bytes: usize,
) -> impl Iterator<Item = Result<Vec<u8>>> {
    let mut next_part = move || {
        while rest.len() <= most_bytes && text.read_more(&mut rest)? {}
        let mut end = rest.len();
        if end > most_bytes {
            let floor = most_bytes - LINE_SEARCH_BYTES.min(most_bytes / 2);
            end = memchr::memrchr(b'\n', &rest[floor..most_bytes]).map_or(most_bytes, |at| floor + at + 1);
        }
        let after = rest.split_off(end);
        Ok(Some(std::mem::replace(&mut rest, after)).filter(|part| !part.is_empty()))
    };
    std::iter::from_fn(move || next_part().transpose())
}

/// Refuses a file that is not a sequence, or that `method` cannot compress.
fn check_start(text: &[u8], method: &Method, known: usize) -> Result<()> {
    let start = &text[..text.len().min(SNIFF_LENGTH)];
    match Sequence::read(start) {
        Ok(sequence) => method.check(0, known, sequence.alphabet),
        // The sample may end in the middle of a read or a feature table, so this error need not be the file's
        // fault.
        Err(_) if [&b">"[..], b"@", b"LOCUS", b"ID "].iter().any(|first| start.starts_with(first)) => Ok(()),
        Err(error) => Err(error),
    }
}

fn compress_part(
    text: &[u8],
    method: &Method,
    reference: Option<&Sequence>,
    verify: bool,
) -> Result<Vec<u8>> {
    let takes_protein = method.algorithm().takes_protein && reference.is_none();
    let split = Sequence::split_piece(text, |sequence| takes_protein || sequence.alphabet == Alphabet::Dna);
    let stream_of = |bases: Text| Ok(method.encode(bases, None, UNWATCHED)?.stream);
    let archive = super::write(text, split, method, reference, stream_of)?;
    if verify {
        // Decompressing compares the restored text with the checksum of the original.
        decompress_within(MAX_FILE_BYTES, &archive, reference, UNWATCHED)?;
    }
    Ok(archive)
}

/// Compresses a file of any size, and gives the archive to `write` piece by piece.
/// A compressed file is stored unzipped. It returns any warnings.
///
/// ```
/// use bitsperbase::{Error, Method, Parts, UNWATCHED, compress_in_parts, decompress};
///
/// let file = format!(">demo\n{}", "GATTACAGGC\n".repeat(50));
/// let mut parts = Parts::default();
/// parts.most_bytes = 200;
/// let mut archive = Vec::new();
/// compress_in_parts(file.as_bytes(), &Method::new("arith", &[])?, None, &parts, |bytes| {
///     archive.extend_from_slice(bytes);
///     Ok::<(), Error>(())
/// })?;
/// assert_eq!(decompress(&archive, None, UNWATCHED)?, file.as_bytes());
/// # Ok::<(), Error>(())
/// ```
pub fn compress_in_parts<Failure: From<Error>>(
    file: impl Read,
    method: &Method,
    reference: Option<&Sequence>,
    options: &Parts,
    mut write: impl FnMut(&[u8]) -> Result<(), Failure>,
) -> Result<Vec<String>, Failure> {
    method.check_archivable()?;
    let known = Sequence::reference_bases(reference)?.len();
    // The reference must leave room for parts of a useful size.
    method.check(LINE_SEARCH_BYTES, known, Alphabet::Dna)?;
    let most_bytes = options.most_bytes.clamp(1, (method.max_bases() - known).min(MAX_FILE_BYTES / 2));
    let mut text = TextStream::new(file)?;
    let mut start = Vec::new();
    while start.len() < SNIFF_LENGTH && text.read_more(&mut start)? {}
    check_start(&start, method, known)?;

    let mut checksum = crc32fast::Hasher::new();
    let mut count = 0;
    let mut write_part = |archive: &[u8]| {
        count += 1;
        let start = if count == 1 { [MAGIC, &[PARTS_VERSION]].concat() } else { Vec::new() };
        [&start[..], &label(count, archive.len()), archive].into_iter().try_for_each(|bytes| {
            checksum.update(bytes);
            write(bytes)
        })
    };
    map_in_order(
        sharing_for(method, known + most_bytes),
        cut_into_parts(&mut text, start, most_bytes).map(|part| Ok(part?)),
        || |part: Vec<u8>| compress_part(&part, method, reference, options.verify),
        |archive| write_part(&archive?),
    )?;
    // A part of length zero marks the end.
    write_part(&[])?;
    write(&checksum.finalize().to_le_bytes())?;
    Ok(text.warning().into_iter().collect())
}

/// Reads the parts of an archive, one after another.
struct PartReader<R> {
    archive: R,
    checksum: crc32fast::Hasher,
    count: usize,
}

impl<R: Read> PartReader<R> {
    fn new(archive: R) -> Result<Self> {
        let mut reader = Self { archive, checksum: crc32fast::Hasher::new(), count: 0 };
        if !reader.take(MAGIC.len() + 1).is_ok_and(|start| is_in_parts(&start)) {
            return Err(Error::Archive("This is not a .bpb archive in parts.".into()));
        }
        Ok(reader)
    }

    fn take(&mut self, length: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        (&mut self.archive).take(length as u64).read_to_end(&mut bytes).map_err(unreadable)?;
        self.checksum.update(&bytes);
        if bytes.len() < length { Err(Error::Damaged(CUT_OFF)) } else { Ok(bytes) }
    }

    /// Returns the next part. After the last one it checks the end of the archive and returns `None`.
    fn next_part(&mut self) -> Result<Option<Vec<u8>>> {
        self.count += 1;
        let written = self.take(LABEL_BYTES)?;
        let length = u32::from_le_bytes([written[4], written[5], written[6], written[7]]) as usize;
        if written != label(self.count, length) || length > MAX_FILE_BYTES {
            return Err(Error::Damaged("its number or its length is altered, or a part is missing"));
        }
        if length > 0 {
            let part = self.take(length)?;
            return if is_archive(&part) {
                Ok(Some(part))
            } else {
                Err(Error::Damaged("its start is altered"))
            };
        }
        let expected = self.checksum.clone().finalize().to_le_bytes();
        if self.take(CHECKSUM_BYTES)? != expected || self.take(1).is_ok() {
            return Err(Error::Damaged("the archive's end is altered, or something follows it"));
        }
        Ok(None)
    }
}

/// Returns whether an archive in parts was made against a reference other than `given`.
pub(crate) fn parts_lack_reference(archive: impl Read, given: Option<&Sequence>) -> bool {
    let first = PartReader::new(archive).and_then(|mut reader| reader.next_part());
    first.is_ok_and(|part| part.is_some_and(|part| !is_in_parts(&part) && lacks_reference(&part, given)))
}

/// Restores the file of an archive in parts, and gives it to `write` part by part. Damage is reported as
/// [`Error::DamagedPart`], after all the parts before it have been written.
pub fn decompress_parts<Failure: From<Error>>(
    archive: impl Read,
    reference: Option<&Sequence>,
    mut write: impl FnMut(&[u8]) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut reader = PartReader::new(archive)?;
    let mut parts = std::iter::from_fn(|| reader.next_part().transpose()).fuse().peekable();
    let header = parts.peek().and_then(|part| Header::read(&mut open(part.as_ref().ok()?).ok()?).ok());
    let one_thread = Sharing { threads: 1, most_pending: 1 };
    let sharing = header.map_or(one_thread, |header| {
        sharing_for(&header.method, header.length + reference.map_or(0, Sequence::len))
    });
    // Reading stops at the first error. Its offset in the file is known only after the earlier parts have
    // been restored.
    let mut has_failed = false;
    let parts = parts.take_while(|part| !std::mem::replace(&mut has_failed, part.is_err()));
    let mut part = 0;
    let mut restored_bytes = 0;
    map_in_order(
        sharing,
        parts.map(Ok),
        || |part: Result<Vec<u8>>| decompress_within(MAX_FILE_BYTES, &part?, reference, UNWATCHED),
        |text| {
            part += 1;
            let text = text.map_err(|error| match error {
                Error::Damaged(cause) => Error::DamagedPart { part, restored_bytes, cause },
                other => other,
            })?;
            restored_bytes += text.len() as u64;
            write(&text)
        },
    )
}
