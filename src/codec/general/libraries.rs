//! gzip and bzip2, from their libraries. The stream is the file that they write.

use super::bytes::{self, ByteCodec, Steps};
use super::deflate;
use crate::codec::{Algorithm, Input, Output, Param, ParamKind};
use crate::progress::Meter;
use crate::{Error, Result};
use std::io::{self, Read};

pub(super) const GZIP: Algorithm = Algorithm {
    id: "gzip",
    name: "gzip",
    one_line: "The method of zip files, made for any text.",
    paper: "Chen et al., 2002",
    family: super::FAMILY,
    summary: "The method of zip: pointers into the last 32 kB, then Huffman codes for pointers and \
              letters. It shrinks a DNA text file to under a third, and that is still more than 2 bits \
              per base.",
    citation: "The flate2 library at level 9. Chen, Li, Ma and Tromp (2002) note that no compressor of \
               files shortens DNA.",
    departures: "The literals and matches are read back from the file that the library wrote. A block's \
                 code tables are charged to the step after them, and the closing checksum to the last.",
    params: &[bytes::param(bytes::TEXT)],
    takes_protein: true,
    takes_reference: false,
    max_bases: 300_000_000,
    code: 5,
    cost_per_base: |_| (900.0, 4.0),
    build: |method| {
        let library = Library {
            level: 9,
            compressor: |bytes, level| {
                Box::new(flate2::bufread::GzEncoder::new(bytes, flate2::Compression::new(level)))
            },
            decompressor: |file| Box::new(flate2::bufread::GzDecoder::new(file)),
            is_deflate: true,
        };
        bytes::given_bytes(method, library)
    },
};

pub(super) const BZIP2: Algorithm = Algorithm {
    id: "bzip2",
    name: "bzip2",
    one_line: "Sorts the text, and then codes its runs.",
    paper: "Chen et al., 2002",
    summary: "Sorts the text so that letters with similar contexts come together (the Burrows-Wheeler \
              transform), then codes the runs. In DNA the context says so little that few runs form.",
    citation: "The bzip2 library. Chen, Li, Ma and Tromp (2002) note that no compressor of \
               files shortens DNA.",
    departures: "It codes whole blocks, so the sequence shows as one word with its cost spread evenly.",
    params: &[
        bytes::param(bytes::TEXT),
        Param {
            key: "block",
            label: "Block, in 100 kB",
            help: "The bzip2 program uses 9. On DNA that saves little more, and sorting such a block of \
                   satellite is slow.",
            kind: ParamKind::Integer { min: 1, max: 9, default: 1 },
        },
    ],
    code: 6,
    cost_per_base: |_| (150.0, 4.0),
    build: |method| {
        let library = Library {
            level: method.number("block") as u32,
            compressor: |bytes, level| {
                Box::new(bzip2::bufread::BzEncoder::new(bytes, bzip2::Compression::new(level)))
            },
            decompressor: |file| Box::new(bzip2::bufread::BzDecoder::new(file)),
            is_deflate: false,
        };
        bytes::given_bytes(method, library)
    },
    ..GZIP
};

struct Library {
    level: u32,
    compressor: for<'a> fn(Box<dyn io::BufRead + 'a>, u32) -> Box<dyn Read + 'a>,
    decompressor: for<'a> fn(&'a [u8]) -> Box<dyn Read + 'a>,
    /// The file is gzip, whose steps we can read back.
    is_deflate: bool,
}

/// Reports how much of the input a library has taken.
struct Watched<'a> {
    bytes: &'a [u8],
    taken: usize,
    meter: Meter<'a>,
}

impl Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.meter.reach(self.taken);
        (&self.bytes[self.taken..]).read(buffer).inspect(|count| self.taken += count)
    }
}

impl ByteCodec for Library {
    fn encode(&self, bytes: &[u8], out: &mut Output, steps: Steps) -> Result<()> {
        let watched =
            Watched { bytes, taken: 0, meter: Meter::new(out.progress, "Encoding", 0..bytes.len()) };
        let mut file = Vec::new();
        (self.compressor)(Box::new(io::BufReader::new(watched)), self.level)
            .read_to_end(&mut file)
            .map_err(|error| Error::TooLarge(error.to_string()))?;
        if let (true, Some(trace)) = (self.is_deflate, &mut out.trace) {
            trace.is_low_bit_first = true;
            deflate::retrace(&file, bytes, out, steps);
        } else {
            out.file(&file);
            steps.close(out, 0, bytes.len(), None);
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input, count: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = (self.decompressor)(input.stream).take(count as u64).read_to_end(&mut bytes);
        read.map(|_| bytes).map_err(|_| Error::Damaged("the library cannot read it"))
    }
}
