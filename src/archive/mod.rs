//! The `.bpb` archive, which restores a file byte for byte. `docs/formats.md` specifies it.

mod packing;
mod parts;
mod reference;
#[cfg(test)]
mod release_1;

pub(crate) use parts::parts_lack_reference;
pub use parts::{Parts, compress_in_parts, decompress_parts, is_in_parts};

use crate::codec::{Method, Text};
use crate::coding::varint::{self, Bytes};
use crate::error::grouped;
use crate::progress::{Progress, UNWATCHED};
use crate::sequence::{self, Alphabet, Sequence};
use crate::{Error, Result};
use packing::Packing;
use reference::ReferenceId;

const MAGIC: &[u8] = b"\x89BP";
/// The version of the archive format. It is independent of the crate's version.
const VERSION: u8 = 1;
const PARTS_VERSION: u8 = 2;
const CHECKSUM_BYTES: usize = 4;

const PACKING_MASK: u8 = 0b0011;
const IS_PROTEIN: u8 = 0b0100;
const HAS_REFERENCE: u8 = 0b1000;

/// Whether `file` starts as an archive does.
pub fn is_archive(file: &[u8]) -> bool {
    file.starts_with(MAGIC)
}

/// Compresses a file that [`Sequence::read`] can read. A compressed file is stored unzipped.
///
/// ```
/// use bitsperbase::{Method, UNWATCHED, compress, decompress, is_archive};
///
/// let file = b">demo\r\nACGTnnacgt\r\n";
/// let archive = compress(file, &Method::new("biocompress2", &[])?, None, UNWATCHED)?;
/// assert!(is_archive(&archive));
/// assert_eq!(decompress(&archive, None, UNWATCHED)?, file);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub fn compress(
    file: &[u8],
    method: &Method,
    reference: Option<&Sequence>,
    progress: Progress,
) -> Result<Vec<u8>> {
    compress_with(file, method, reference, |text| Ok(method.encode(text, None, progress)?.stream))
}

/// Works like [`compress`], but takes the stream from `stream_of`, because the caller may have encoded it
/// already.
pub(crate) fn compress_with(
    file: &[u8],
    method: &Method,
    reference: Option<&Sequence>,
    stream_of: impl FnOnce(Text) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    method.check_archivable()?;
    let file = sequence::unzip(file)?.bytes;
    write(&file, Sequence::read_with_layout(&file)?, method, reference, stream_of)
}

/// Packs any text of up to `limit` bytes for a link. It uses two bits per base, because that code will never
/// change.
pub(crate) fn pack(file: &[u8], limit: usize) -> Result<Vec<u8>> {
    let file = sequence::unzip_within(limit, file)?.bytes;
    let method = Method::new("twobit", &[])?;
    let stream_of = |text: Text| Ok(method.encode(text, None, UNWATCHED)?.stream);
    write(&file, Sequence::split_blindly(&file)?, &method, None, stream_of)
}

fn write(
    file: &[u8],
    (sequence, layout): (Sequence, Vec<u8>),
    method: &Method,
    reference: Option<&Sequence>,
    stream_of: impl FnOnce(Text) -> Result<Vec<u8>>,
) -> Result<Vec<u8>> {
    let (packing, packed_layout) = Packing::best(file, &sequence, layout);
    let bases = sequence.after(reference)?;
    let text @ Text { known, .. } = Text::ending_with(&sequence, &bases);
    let stream = stream_of(text)?;

    let protein = if sequence.alphabet == Alphabet::Protein { IS_PROTEIN } else { 0 };
    let mut archive = MAGIC.to_vec();
    archive.extend([VERSION, packing as u8 | protein | if known > 0 { HAS_REFERENCE } else { 0 }]);
    method.write(&mut archive);
    varint::write(&mut archive, sequence.len());
    archive.extend(checksum(file));
    if known > 0 {
        varint::write(&mut archive, known);
        archive.extend(checksum(&bases[..known]));
    }
    archive.extend(packed_layout);
    archive.extend(stream);
    archive.extend(checksum(&archive));
    Ok(archive)
}

/// Returns the file that `archive` was made from. `reference` is needed if it was made with one.
///
/// ```
/// use bitsperbase::{Method, Sequence, UNWATCHED, compress, decompress};
///
/// let file = b"AACTGTTGTTGTTAGC";
/// let reference = Sequence::read(b"AACTGTTGTTGTTAGA")?;
/// let archive = compress(file, &Method::new("biocompress2", &[])?, Some(&reference), UNWATCHED)?;
/// assert_eq!(decompress(&archive, Some(&reference), UNWATCHED)?, file);
/// assert!(decompress(&archive, None, UNWATCHED).is_err());
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub fn decompress(archive: &[u8], reference: Option<&Sequence>, progress: Progress) -> Result<Vec<u8>> {
    if !is_in_parts(archive) {
        return decompress_within(sequence::MAX_FILE_BYTES, archive, reference, progress);
    }
    let mut file = Vec::new();
    decompress_parts(archive, reference, |text| {
        if file.len() + text.len() > sequence::MAX_FILE_BYTES {
            let cause =
                "The file in this archive is too large to hold in memory. Restore it with bpb decompress.";
            return Err(Error::TooLarge(cause.into()));
        }
        file.extend_from_slice(text);
        Ok(())
    })?;
    Ok(file)
}

/// Works like [`decompress`], but refuses an archive that claims more than `limit` bytes before it decodes
/// anything.
pub(crate) fn decompress_within(
    limit: usize,
    archive: &[u8],
    reference: Option<&Sequence>,
    progress: Progress,
) -> Result<Vec<u8>> {
    let mut bytes = open(archive)?;
    let Header { flags, method, length, file_checksum, reference_id } = Header::read(&mut bytes)?;
    let alphabet = if flags & IS_PROTEIN == 0 { Alphabet::Dna } else { Alphabet::Protein };
    let known =
        reference_id.map(|reference_id| reference_id.find(reference)).transpose()?.unwrap_or_default();
    let layout = Packing::read(flags & PACKING_MASK, &mut bytes, limit)?;
    if layout.file_length(length)? > limit as u64 {
        return Err(Error::TooLarge(format!("The archive claims a file of over {} bytes.", grouped(limit))));
    }
    let file = layout.restore(&method.decode(bytes.0, &known, length, alphabet, progress)?, alphabet)?;
    if checksum(&file) != file_checksum {
        return Err(Error::Damaged("the restored file fails its checksum"));
    }
    Ok(file)
}

/// Reads `file` as the reference of `archive`. Earlier releases read some files differently. Unlike
/// [`Sequence::read`], this uses such an earlier reading if the archive was made against it.
pub fn reference_for(archive: &[u8], file: &[u8]) -> Result<Sequence> {
    let read = Sequence::read(file);
    match reference_id_of(archive) {
        Some(reference_id) if !read.as_ref().is_ok_and(|sequence| reference_id.is_in(sequence)) => {
            Sequence::read_as_before(file, |earlier| reference_id.is_in(earlier)).map_or(read, Ok)
        }
        _ => read,
    }
}

/// Returns whether `archive` was made against a reference other than `given`.
pub(crate) fn lacks_reference(archive: &[u8], given: Option<&Sequence>) -> bool {
    if is_in_parts(archive) {
        return parts_lack_reference(archive, given);
    }
    reference_id_of(archive).is_some_and(|reference_id| reference_id.find(given).is_err())
}

fn reference_id_of(archive: &[u8]) -> Option<ReferenceId<'_>> {
    Header::read(&mut open(archive).ok()?).ok()?.reference_id
}

struct Header<'a> {
    flags: u8,
    method: Method,
    length: usize,
    file_checksum: &'a [u8],
    reference_id: Option<ReferenceId<'a>>,
}

impl<'a> Header<'a> {
    fn read(bytes: &mut Bytes<'a>) -> Result<Self> {
        let flags = bytes.byte()?;
        if flags & !(PACKING_MASK | IS_PROTEIN | HAS_REFERENCE) != 0 {
            return Err(Error::Damaged("it has unknown flags"));
        }
        let method = Method::read(bytes)?;
        let length = bytes.number()?;
        let file_checksum = bytes.take(CHECKSUM_BYTES)?;
        let reference_id = (flags & HAS_REFERENCE != 0).then(|| ReferenceId::read(bytes)).transpose()?;
        Ok(Self { flags, method, length, file_checksum, reference_id })
    }
}

fn checksum(bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    crc32fast::hash(bytes).to_le_bytes()
}

/// Checks the archive and returns the bytes after its version. The closing checksum is tested first, so a
/// damaged archive never reaches a decoder.
fn open(archive: &[u8]) -> Result<Bytes<'_>> {
    if !is_archive(archive) {
        return Err(Error::Archive("This is not a .bpb archive.".into()));
    }
    let cut_or_changed = Error::Damaged("the archive is cut off or altered, and fails its checksum");
    let (body, _) =
        archive.split_last_chunk().filter(|(body, sum)| checksum(body) == **sum).ok_or(cut_or_changed)?;
    let mut bytes = Bytes(body);
    bytes.take(MAGIC.len())?;
    match bytes.byte()? {
        VERSION => Ok(bytes),
        PARTS_VERSION => Err(Error::Archive("An archive in parts cannot be opened here.".into())),
        later => Err(Error::Archive(format!(
            "This archive has format version {later}, which needs a later release."
        ))),
    }
}
