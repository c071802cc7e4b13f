//! The text of a plain or gzipped file that is too large to hold, read a piece at a time from any offset.

use super::budget::{Expansion, fault, unreadable};
use super::gzip::LACKS_END_BLOCK;
use super::gzip_reader::{BUFFER_BYTES, GzipReader};
use super::is_gzip;
use crate::Result;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};

/// Reading starts with a small piece, because a short record needs no more.
const FIRST_PIECE_BYTES: usize = 1 << 14;

enum Decoder<R> {
    Plain(R),
    Gzip(Box<GzipReader<R>>),
}

pub(crate) struct SeekableText<R> {
    decoder: Decoder<R>,
    pub file_bytes: u64,
    /// The piece that was read last, and its offset in the text.
    piece: Vec<u8>,
    piece_offset: u64,
    /// The offset at which the next piece starts. It may lie within the last one.
    offset: u64,
    expansion: Expansion,
    /// The text up to here has been counted in `expansion`.
    counted: u64,
}

impl<R: Read + Seek> SeekableText<R> {
    pub fn new(mut file: R) -> Result<Self> {
        let file_bytes = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
        let mut start = Vec::new();
        file.rewind().and_then(|()| (&mut file).take(2).read_to_end(&mut start)).map_err(unreadable)?;
        file.rewind().map_err(unreadable)?;
        let decoder = if is_gzip(&start) {
            Decoder::Gzip(Box::new(GzipReader::new(file)))
        } else {
            Decoder::Plain(file)
        };
        let expansion = Expansion::default();
        Ok(Self { decoder, file_bytes, piece: Vec::new(), piece_offset: 0, offset: 0, expansion, counted: 0 })
    }

    pub fn is_gzip(&self) -> bool {
        matches!(self.decoder, Decoder::Gzip(_))
    }

    /// Uses a `.gzi` index. Returns false if the index is not valid or the file is not gzip.
    pub fn use_gzip_index(&mut self, index: &[u8]) -> bool {
        match &mut self.decoder {
            Decoder::Gzip(reader) => reader.use_index(index),
            Decoder::Plain(_) => false,
        }
    }

    pub fn forget_gzip_index(&mut self) {
        if let Decoder::Gzip(reader) = &mut self.decoder {
            reader.forget_index();
        }
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Returns the share of the file that lies before the next piece.
    pub fn fraction_read(&self) -> f64 {
        let file_offset = match &self.decoder {
            Decoder::Gzip(reader) => reader.file_offset(),
            Decoder::Plain(_) => self.offset,
        };
        file_offset as f64 / self.file_bytes.max(1) as f64
    }

    /// Returns a warning if the file seems to be cut off. Call it after the file has been read to its end.
    pub fn warning(&self) -> Option<String> {
        matches!(&self.decoder, Decoder::Gzip(reader) if reader.lacks_end_block)
            .then(|| LACKS_END_BLOCK.into())
    }

    fn piece_end(&self) -> u64 {
        self.piece_offset + self.piece.len() as u64
    }

    pub fn seek(&mut self, offset: u64) -> Result<()> {
        if !(self.piece_offset..=self.piece_end()).contains(&offset) {
            let reached = match &mut self.decoder {
                Decoder::Plain(file) => file.seek(SeekFrom::Start(offset)),
                Decoder::Gzip(reader) => reader.resume_before(offset),
            };
            self.piece_offset = reached.map_err(unreadable)?;
            self.piece.clear();
        }
        self.offset = offset;
        Ok(())
    }

    /// Returns the next piece of the text. It is empty at the end.
    pub fn next_piece(&mut self) -> Result<&[u8]> {
        while self.offset >= self.piece_end() {
            self.read_piece()?;
            if self.piece.is_empty() {
                return Ok(&[]);
            }
        }
        let skipped = (self.offset - self.piece_offset) as usize;
        self.offset = self.piece_end();
        Ok(&self.piece[skipped..])
    }

    fn read_piece(&mut self) -> Result<()> {
        self.piece_offset = self.piece_end();
        let length = (4 * self.piece.len()).clamp(FIRST_PIECE_BYTES, BUFFER_BYTES);
        self.piece.resize(length, 0);
        let filled = match &mut self.decoder {
            Decoder::Plain(file) => fill(file, &mut self.piece).map_err(unreadable),
            Decoder::Gzip(reader) => fill(reader, &mut self.piece).map_err(|error| match error.kind() {
                ErrorKind::UnexpectedEof | ErrorKind::InvalidData => fault("gzip", &error),
                _ => unreadable(error),
            }),
        };
        self.piece.truncate(*filled.as_ref().unwrap_or(&0));
        if filled.is_err() {
            // After an error the decoder's state is unknown, so the next seek must start from a checkpoint.
            self.piece_offset = u64::MAX;
        }
        filled?;
        if let Decoder::Gzip(reader) = &self.decoder
            && self.piece_offset >= self.counted
        {
            self.counted = self.piece_end();
            self.expansion.add("gzip", &self.piece, reader.file_offset())?;
        }
        Ok(())
    }
}

/// Reads until `buffer` is full or the file ends, and says how many bytes that was.
fn fill(file: &mut impl Read, buffer: &mut [u8]) -> io::Result<usize> {
    let mut filled = 0;
    while filled < buffer.len() {
        match file.read(&mut buffer[filled..]) {
            Ok(0) => break,
            Ok(count) => filled += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
    Ok(filled)
}
