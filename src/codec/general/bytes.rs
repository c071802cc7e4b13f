//! Turns bases into bytes for a general-purpose compressor, either as text or as four bases to a byte.

use crate::codec::{Codec, Input, Method, Output, Param, ParamKind, Text};
use crate::sequence::Alphabet;
use crate::trace::{Kind, Source, Weighing};
use crate::{Error, Result};
use std::ops::Range;

pub(super) const TEXT: usize = 0;
pub(super) const PACKED: usize = 1;

pub(super) const fn param(default: usize) -> Param {
    Param {
        key: "bytes",
        label: "Bytes given",
        help: "Text stores one letter in each byte. Packed stores four bases in each byte. A protein is \
            always text.",
        kind: ParamKind::Choice { options: &["text", "packed"], default },
    }
}

/// A compressor of bytes.
pub(super) trait ByteCodec {
    fn encode(&self, bytes: &[u8], out: &mut Output, steps: Steps) -> Result<()>;

    /// Returns at least `count` bytes, or an error.
    fn decode(&self, input: &mut Input, count: usize) -> Result<Vec<u8>>;
}

/// Converts the steps of a byte compressor into steps of the trace, which counts bases.
#[derive(Clone, Copy)]
pub(super) struct Steps {
    bases_per_byte: usize,
    bases: usize,
}

impl Steps {
    fn bases_of(self, at: usize, count: usize) -> Range<usize> {
        at * self.bases_per_byte..self.bases.min((at + count) * self.bases_per_byte)
    }

    /// Reports that `count` bytes from `at` were copied. `prices` gives the copy's bits and the literals'.
    pub fn weigh_copy(
        self,
        out: &mut Output,
        at: usize,
        count: usize,
        prices: impl FnOnce() -> Option<(f64, f64)>,
    ) {
        let bases = self.bases_of(at, count);
        if let Some((copy_bits, literal_bits)) = out.details(&bases).then(prices).flatten() {
            out.weigh(Weighing::of_copy(bases, copy_bits, literal_bits, true));
        }
    }

    /// Closes the code of `count` bytes from `at`, which repeat those at `source` if there is one.
    pub fn close(self, out: &mut Output, at: usize, count: usize, source: Option<usize>) {
        let length = self.bases_of(at, count).len();
        match source {
            Some(source) => out.phrase(length, Source::Forward(source * self.bases_per_byte), &[]),
            None if length == 1 => out.literal(),
            None => out.phrase(length, Source::None(Kind::Word), &[]),
        }
    }
}

pub(super) fn given_bytes(method: &Method, codec: impl ByteCodec + 'static) -> Box<dyn Codec> {
    Box::new(GivenBytes { codec: Box::new(codec), packed: method.number("bytes") == PACKED })
}

struct GivenBytes {
    codec: Box<dyn ByteCodec>,
    packed: bool,
}

impl GivenBytes {
    fn bases_per_byte(&self, alphabet: Alphabet) -> usize {
        if self.packed && alphabet == Alphabet::Dna { 4 } else { 1 }
    }
}

/// Where each of four bases lies in a packed byte.
const SHIFTS: [u8; 4] = [6, 4, 2, 0];

impl Codec for GivenBytes {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let bases = text.target();
        let bases_per_byte = self.bases_per_byte(text.alphabet);
        let (bytes, given): (Vec<u8>, _) = if bases_per_byte == 1 {
            (bases.iter().map(|&base| text.alphabet.letters()[usize::from(base)]).collect(), "text, a letter")
        } else {
            let pack = |four: &[u8]| four.iter().zip(SHIFTS).map(|(base, shift)| base << shift).sum::<u8>();
            (bases.chunks(4).map(pack).collect(), "four bases")
        };
        out.remarks.push(format!("It was given {given} to a byte."));
        self.codec.encode(&bytes, out, Steps { bases_per_byte, bases: bases.len() })
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let length = input.left();
        let bases_per_byte = self.bases_per_byte(input.alphabet);
        let bytes = self.codec.decode(input, length.div_ceil(bases_per_byte))?;
        input.bases = if bases_per_byte == 1 {
            let letters = str::from_utf8(&bytes).ok();
            letters
                .and_then(|text| input.alphabet.encode(text))
                .ok_or(Error::Damaged("it holds a byte that is not a base"))?
        } else {
            bytes.iter().flat_map(|byte| SHIFTS.map(|shift| byte >> shift & 3)).take(length).collect()
        };
        Ok(())
    }
}
