//! LZSS (Storer and Szymanski), with the field widths of Nelson's program.

use super::bytes::{self, ByteCodec, Steps};
use crate::Result;
use crate::codec::input::BAD_COPY;
use crate::codec::{Algorithm, Input, Output};
use crate::coding::Codeword;
use crate::trace::Value;

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "lzss",
    name: "LZSS",
    one_line: "Points to text in the last 4,096 bytes.",
    paper: "Grumbach and Tahi, 1994",
    family: super::FAMILY,
    summary: "Replaces what has occurred in the last 4,096 bytes by a 17-bit pointer. In DNA the \
              longest such match is about six bases, by chance, and six bases are worth only 12 bits.",
    citation: super::GRUMBACH_AND_TAHI,
    departures: "The paper ran Nelson's program. Ours has its 12-bit positions and 4-bit lengths, \
                 and counts positions back from the current one.",
    params: &[bytes::param(bytes::TEXT)],
    takes_protein: true,
    takes_reference: false,
    max_bases: 300_000_000,
    code: 3,
    cost_per_base: |_| (80.0, 40.0),
    build: |method| bytes::given_bytes(method, Lzss),
};

const DISTANCE_BITS: u32 = 12;
const LENGTH_BITS: u32 = 4;
const WINDOW: usize = 1 << DISTANCE_BITS;
const SHORTEST: usize = 2;
const LONGEST: usize = SHORTEST + (1 << LENGTH_BITS) - 1;
/// A literal is a flag and a byte.
const LITERAL_BITS: f64 = 9.0;

/// Words of this length are tried first. Their chains are short, and in DNA they nearly always have a match.
const LONG_WORD: usize = 4;
/// The factor is small enough that the hash of a long word fits in 32 bits.
const HASH_FACTOR: usize = 191;

/// Hash chains that list the positions of every word of one length in the window, latest first.
struct Chains {
    word_length: usize,
    /// Positions are stored plus 1, so that 0 means none.
    latest: Vec<u32>,
    earlier: Vec<u32>,
}

impl Chains {
    fn new(word_length: usize) -> Self {
        Self { word_length, latest: vec![0; 2 * WINDOW], earlier: vec![0; WINDOW] }
    }

    fn slot(&self, bytes: &[u8], at: usize) -> Option<usize> {
        let word = bytes.get(at..at + self.word_length)?;
        Some(word.iter().fold(0, |hash, &byte| hash * HASH_FACTOR + usize::from(byte)) % (2 * WINDOW))
    }

    fn insert(&mut self, bytes: &[u8], at: usize) {
        if let Some(slot) = self.slot(bytes, at) {
            self.earlier[at % WINDOW] = std::mem::replace(&mut self.latest[slot], at as u32 + 1);
        }
    }

    /// Returns the place and length of the longest match that has at least a word.
    fn longest(&self, bytes: &[u8], at: usize) -> Option<(usize, usize)> {
        let wanted = &bytes[at..bytes.len().min(at + LONGEST)];
        let mut link = self.latest[self.slot(bytes, at)?];
        let mut best = (0, 0);
        while let Some(place) =
            (link as usize).checked_sub(1).filter(|&place| at - place <= WINDOW && best.1 < wanted.len())
        {
            let length = bytes[place..].iter().zip(wanted).take_while(|(a, b)| a == b).count();
            best = if length > best.1 { (place, length) } else { best };
            link = self.earlier[place % WINDOW];
        }
        Some(best).filter(|best| best.1 >= self.word_length)
    }
}

struct Lzss;

impl ByteCodec for Lzss {
    fn encode(&self, bytes: &[u8], out: &mut Output, steps: Steps) -> Result<()> {
        let mut chains = [Chains::new(LONG_WORD), Chains::new(SHORTEST)];
        let mut at = 0;
        while at < bytes.len() {
            let found = chains.iter().find_map(|chains| chains.longest(bytes, at));
            out.flag("kind", found.is_some(), ["byte", "pointer"]);
            match found {
                Some((place, length)) => {
                    let prices = (f64::from(1 + DISTANCE_BITS + LENGTH_BITS), LITERAL_BITS * length as f64);
                    steps.weigh_copy(out, at, length, || Some(prices));
                    out.codeword(
                        "distance",
                        Value::Number(at - place),
                        Codeword::binary(at - place - 1, DISTANCE_BITS),
                    );
                    out.codeword(
                        "length",
                        Value::Number(length),
                        Codeword::binary(length - SHORTEST, LENGTH_BITS),
                    );
                }
                None => out.binary("byte", bytes[at].into(), 8),
            }
            let length = found.map_or(1, |found| found.1);
            steps.close(out, at, length, found.map(|found| found.0));
            for chains in &mut chains {
                (at..at + length).for_each(|place| chains.insert(bytes, place));
            }
            at += length;
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input, count: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < count && input.wants_more()? {
            if input.flag() {
                let place = bytes.len().checked_sub(input.binary(DISTANCE_BITS) + 1).ok_or(BAD_COPY)?;
                (place..place + SHORTEST + input.binary(LENGTH_BITS))
                    .for_each(|index| bytes.push(bytes[index]));
            } else {
                bytes.push(input.binary(8) as u8);
            }
        }
        Ok(bytes)
    }
}
