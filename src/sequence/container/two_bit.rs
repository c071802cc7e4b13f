//! UCSC's 2bit format, as FASTA. Its description is in the Genome Browser's FAQ, "Data File Formats".

use super::budget::{check_size, fault, unreadable};
use crate::sequence::text::to_text;
use crate::{Error, Result};
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;

const SIGNATURE: u32 = 0x1a41_2743;
const LETTERS: &[u8; 4] = b"TCAG";
const BASES_PER_BYTE: usize = 4;
/// The width of the lines that `twoBitToFa` writes.
const LINE_LENGTH: usize = 50;
const LINES_PER_PIECE: usize = 1 << 18;
/// A record takes at least this many bytes: its entry in the index, and four numbers.
const LEAST_RECORD_BYTES: u64 = 21;

pub(crate) fn is_two_bit(start: &[u8]) -> bool {
    start.starts_with(&SIGNATURE.to_le_bytes()) || start.starts_with(&SIGNATURE.to_be_bytes())
}

pub(crate) struct Entry {
    pub name: String,
    pub length: usize,
    /// How many of its positions are N.
    pub unknown: usize,
    offset: u64,
}

pub(crate) struct TwoBit<R> {
    file: BufReader<R>,
    file_bytes: u64,
    offset: u64,
    is_big_endian: bool,
    pub entries: Vec<Entry>,
}

fn refusal(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof | ErrorKind::InvalidData => fault("2bit", &error),
        _ => unreadable(error),
    }
}

fn damaged(cause: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

impl<R: Read + Seek> TwoBit<R> {
    pub fn new(mut file: R) -> Result<Self> {
        let file_bytes = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
        file.rewind().map_err(unreadable)?;
        let file = BufReader::with_capacity(1 << 16, file);
        let mut two_bit = Self { file, file_bytes, offset: 0, is_big_endian: false, entries: Vec::new() };
        two_bit.read_index().map_err(refusal)?;
        Ok(two_bit)
    }

    /// Reads `count` bytes. A damaged count may be larger than the file, so it is checked before memory is
    /// allocated.
    fn bytes(&mut self, count: u64) -> io::Result<Vec<u8>> {
        if self.offset + count > self.file_bytes {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        let mut bytes = vec![0; count as usize];
        self.file.read_exact(&mut bytes)?;
        self.offset += count;
        Ok(bytes)
    }

    fn numbers(&mut self, count: usize) -> io::Result<Vec<usize>> {
        let number = if self.is_big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        Ok(self.bytes(4 * count as u64)?.as_chunks().0.iter().map(|&bytes| number(bytes) as usize).collect())
    }

    fn number(&mut self) -> io::Result<usize> {
        Ok(self.numbers(1)?[0])
    }

    fn go_to(&mut self, offset: u64) -> io::Result<()> {
        if offset > self.file_bytes {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        self.file.seek_relative(offset as i64 - self.offset as i64)?;
        self.offset = offset;
        Ok(())
    }

    /// Reads the runs of N, or the runs of lower case, of a record of `length` positions.
    fn blocks(&mut self, length: usize) -> io::Result<Vec<Range<usize>>> {
        let count = self.number()?;
        let starts = self.numbers(count)?;
        let sizes = self.numbers(count)?;
        let block = |(start, size): (usize, usize)| {
            Some(start..start.checked_add(size).filter(|&end| end <= length)?)
        };
        let blocks: Option<Vec<_>> = starts.into_iter().zip(sizes).map(block).collect();
        blocks
            .filter(|blocks| blocks.is_sorted_by(|one, next| one.end <= next.start))
            .ok_or_else(|| damaged("its blocks do not fit their record"))
    }

    fn read_index(&mut self) -> io::Result<()> {
        self.is_big_endian = self.bytes(4)? == SIGNATURE.to_be_bytes();
        let [version, count, _reserved] = self.numbers(3)?[..] else { unreachable!("three were asked for") };
        if version > 1 {
            return Err(damaged("it has an unknown version"));
        }
        let mut places = Vec::new();
        for _ in 0..count {
            let name_length = self.bytes(1)?[0];
            let name = to_text(&self.bytes(name_length.into())?).replace(char::is_whitespace, "_");
            // Version 1 differs only in that an offset has 64 bits.
            let mut halves = self.numbers(1 + version)?;
            if !self.is_big_endian {
                halves.reverse();
            }
            places.push((name, halves.iter().fold(0, |offset, &half| offset << 32 | half as u64)));
        }
        let mut claimed_bytes = 0;
        for (name, offset) in places {
            self.go_to(offset)?;
            let length = self.number()?;
            let unknown_blocks = self.blocks(length)?;
            claimed_bytes +=
                LEAST_RECORD_BYTES + 8 * unknown_blocks.len() as u64 + (length / BASES_PER_BYTE) as u64;
            if claimed_bytes > self.file_bytes {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            let unknown = unknown_blocks.iter().map(Range::len).sum();
            self.entries.push(Entry { name, length, unknown, offset });
        }
        Ok(())
    }

    /// Returns appends the letters at `positions` of a record, which count from 0, as lines of FASTA.
    pub fn write_lines(&mut self, record: usize, positions: Range<usize>, fasta: &mut Vec<u8>) -> Result<()> {
        for line in self.letters(record, positions).map_err(refusal)?.chunks(LINE_LENGTH) {
            fasta.extend_from_slice(line);
            fasta.push(b'\n');
        }
        Ok(())
    }

    fn letters(&mut self, record: usize, positions: Range<usize>) -> io::Result<Vec<u8>> {
        self.go_to(self.entries[record].offset)?;
        let length = self.number()?;
        let unknown = self.blocks(length)?;
        let masked = self.blocks(length)?;
        let _reserved = self.number()?;
        let first_byte = positions.start / BASES_PER_BYTE;
        self.go_to(self.offset + first_byte as u64)?;
        let packed = self.bytes((positions.end.div_ceil(BASES_PER_BYTE) - first_byte) as u64)?;
        let unpacked = |byte: u8| [6, 4, 2, 0].map(|shift| LETTERS[usize::from(byte >> shift & 3)]);
        let mut letters = packed.into_iter().map(unpacked).collect::<Vec<_>>().into_flattened();
        letters.drain(..positions.start % BASES_PER_BYTE);
        letters.truncate(positions.len());
        let index = |position: usize| position.clamp(positions.start, positions.end) - positions.start;
        unknown.iter().for_each(|block| letters[index(block.start)..index(block.end)].fill(b'N'));
        masked.iter().for_each(|block| letters[index(block.start)..index(block.end)].make_ascii_lowercase());
        Ok(letters)
    }

    /// Returns the whole file as FASTA, a piece at a time.
    pub fn into_fasta(mut self) -> impl Iterator<Item = Result<Vec<u8>>> {
        let mut record = 0;
        let mut start = 0usize;
        std::iter::from_fn(move || {
            let Entry { name, length, .. } = self.entries.get(record)?;
            let mut fasta = if start == 0 { format!(">{name}\n").into_bytes() } else { Vec::new() };
            let positions = start..start.saturating_add(LINE_LENGTH * LINES_PER_PIECE).min(*length);
            let index = record;
            (record, start) =
                if positions.end == *length { (record + 1, 0) } else { (record, positions.end) };
            Some(self.write_lines(index, positions, &mut fasta).map(|()| fasta))
        })
    }
}

/// Returns the FASTA of a file that is in memory, if that is at most `limit` bytes.
pub(super) fn open(file: &[u8], limit: usize) -> Result<Vec<u8>> {
    let two_bit = TwoBit::new(io::Cursor::new(file))?;
    check_size(two_bit.entries.iter().fold(0, |sum, entry| sum.saturating_add(entry.length)), limit)?;
    let mut fasta = Vec::new();
    for piece in two_bit.into_fasta() {
        fasta.append(&mut piece?);
    }
    Ok(fasta)
}
