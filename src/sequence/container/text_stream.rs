//! Reads the text of a compressed file of any size, once from start to end.

use super::Container;
use super::budget::{Expansion, MAX_FILE_BYTES, STEP_BYTES, check_size, fault, unreadable, unsupported};
use super::gzip::LACKS_END_BLOCK;
use super::gzip_reader::GzipReader;
use super::streams::{MOST_WINDOW_BYTES, XZ_TABLES_KIB};
use super::two_bit::TwoBit;
use crate::Result;
use bzip2::bufread::MultiBzDecoder;
use lzma_rust2::XzReader;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::rc::Rc;

/// This many bytes are enough to recognise every container.
const MAGIC_BYTES: u64 = 8;

/// A file that counts the bytes which are read from it.
struct CountingReader<'a> {
    file: Box<dyn Read + 'a>,
    count: Rc<Cell<u64>>,
}

impl Read for CountingReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer).inspect(|&count| self.count.set(self.count.get() + count as u64))
    }
}

/// Reads a zstd file of any number of frames.
struct ZstdReader<R> {
    file: R,
    /// This is `None` between two frames.
    frame: Option<Box<FrameDecoder>>,
}

impl<R: BufRead> Read for ZstdReader<R> {
    fn read(&mut self, text: &mut [u8]) -> io::Result<usize> {
        loop {
            let Some(frame) = &mut self.frame else {
                if self.file.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                let mut frame = Box::new(FrameDecoder::new());
                frame.set_max_window_size(MOST_WINDOW_BYTES.into());
                match frame.init(&mut self.file) {
                    Ok(()) => self.frame = Some(frame),
                    Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                        length,
                        ..
                    })) => {
                        io::copy(&mut (&mut self.file).take(length.into()), &mut io::sink())?;
                    }
                    Err(error) => return Err(io::Error::other(error.to_string())),
                }
                continue;
            };
            if frame.can_collect() > 0 {
                return frame.read(text);
            }
            if !frame.is_finished() {
                let strategy = BlockDecodingStrategy::UptoBlocks(1);
                frame
                    .decode_blocks(&mut self.file, strategy)
                    .map_err(|error| io::Error::other(error.to_string()))?;
            } else if frame
                .get_checksum_from_data()
                .is_some_and(|sum| Some(sum) != frame.get_calculated_checksum())
            {
                return Err(io::Error::other("a frame fails its checksum"));
            } else {
                self.frame = None;
            }
        }
    }
}

enum Decoder<'a> {
    Plain(CountingReader<'a>),
    Gzip(Box<GzipReader<CountingReader<'a>>>),
    /// Any other decoder, with the name of its format.
    Other(&'static str, Box<dyn Read + 'a>),
    TwoBit(Box<dyn Iterator<Item = Result<Vec<u8>>>>),
}

pub(crate) struct TextStream<'a> {
    decoder: Decoder<'a>,
    file_bytes_read: Rc<Cell<u64>>,
    expansion: Expansion,
}

impl<'a> TextStream<'a> {
    pub fn new(mut file: impl Read + 'a) -> Result<Self> {
        let mut magic = Vec::new();
        (&mut file).take(MAGIC_BYTES).read_to_end(&mut magic).map_err(unreadable)?;
        let container = Container::of(&magic);
        let file_bytes_read = Rc::new(Cell::new(0));
        let file =
            CountingReader { file: Box::new(Cursor::new(magic).chain(file)), count: file_bytes_read.clone() };
        let decoder = match container {
            None => Decoder::Plain(file),
            Some(Container::Gzip) => Decoder::Gzip(Box::new(GzipReader::new(file))),
            Some(Container::Bzip2) => {
                Decoder::Other("bzip2", Box::new(MultiBzDecoder::new(BufReader::new(file))))
            }
            Some(Container::Xz) => {
                let memory_kib = (MOST_WINDOW_BYTES >> 10) + XZ_TABLES_KIB;
                Decoder::Other(
                    "xz",
                    Box::new(XzReader::new_mem_limit(BufReader::new(file), true, memory_kib)),
                )
            }
            Some(Container::Zstd) => {
                Decoder::Other("zstd", Box::new(ZstdReader { file: BufReader::new(file), frame: None }))
            }
            Some(Container::Zip) => return Err(unsupported("zip", "holds too much to be read whole")),
            Some(Container::TwoBit) => {
                // The records of a 2bit file may lie in any order, so the whole file is held in memory. It is
                // a quarter of the size of its text.
                let mut whole = Vec::new();
                file.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut whole).map_err(unreadable)?;
                check_size(whole.len(), MAX_FILE_BYTES)?;
                Decoder::TwoBit(Box::new(TwoBit::new(Cursor::new(whole))?.into_fasta()))
            }
        };
        Ok(Self { decoder, file_bytes_read, expansion: Expansion::default() })
    }

    /// Appends some more of the text to `text`, and says whether there was any.
    pub fn read_more(&mut self, text: &mut Vec<u8>) -> Result<bool> {
        let before = text.len();
        let (kind, decoder): (_, &mut dyn Read) = match &mut self.decoder {
            Decoder::Plain(file) => {
                return Ok(file.take(STEP_BYTES).read_to_end(text).map_err(unreadable)? > 0);
            }
            Decoder::TwoBit(pieces) => {
                text.append(&mut pieces.next().transpose()?.unwrap_or_default());
                return Ok(text.len() > before);
            }
            Decoder::Gzip(reader) => ("gzip", reader),
            Decoder::Other(kind, reader) => (*kind, reader),
        };
        decoder.take(STEP_BYTES).read_to_end(text).map_err(|error| fault(kind, &error))?;
        self.expansion.add(kind, &text[before..], self.file_bytes_read.get())?;
        Ok(text.len() > before)
    }

    /// Returns a warning if the file seems to be cut off. Call it after the file has been read to its end.
    pub fn warning(&self) -> Option<String> {
        matches!(&self.decoder, Decoder::Gzip(reader) if reader.lacks_end_block)
            .then(|| LACKS_END_BLOCK.into())
    }
}
