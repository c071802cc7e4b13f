//! Reads back the gzip file that the library wrote (RFC 1951 and 1952), to tell the trace what
//! each literal and each match really cost.

use super::bytes::Steps;
use crate::codec::Output;
use crate::coding::Codeword;
use crate::trace::Value;

/// The library writes no name, comment or extra field.
const HEADER_BYTES: usize = 10;
const END_OF_BLOCK: usize = 256;
const LONGEST_CODE: usize = 15;
const SHORTEST_MATCH: usize = 3;
/// The longest match has a symbol to itself.
const LONGEST_MATCH: usize = 258;
const LONGEST_MATCH_SYMBOL: usize = 285;
/// The order in which a block lists the lengths of the code for its code lengths.
const LENGTH_ORDER: [usize; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

const FIXED_LITERALS: usize = 288;
const FIXED_DISTANCES: usize = 30;

/// Returns a codeword length of the fixed Huffman codes (RFC 1951, section 3.2.6). The distance symbols
/// follow the literal symbols.
fn fixed_length(symbol: usize) -> u8 {
    match symbol {
        144..256 => 9,
        256..280 => 7,
        FIXED_LITERALS.. => 5,
        _ => 8,
    }
}

/// A canonical Huffman code, which its lengths define.
struct Huffman {
    lengths: Vec<u8>,
    /// How many codewords have each length.
    counts: [usize; LONGEST_CODE + 1],
    /// The symbols, in the order of their codewords.
    symbols: Vec<usize>,
}

impl Huffman {
    #[inline(never)]
    fn new(lengths: &[u8]) -> Self {
        let mut code = Self { lengths: lengths.to_vec(), counts: [0; _], symbols: Vec::new() };
        for length in 1..=LONGEST_CODE {
            for symbol in (0..lengths.len()).filter(|&symbol| usize::from(lengths[symbol]) == length) {
                code.counts[length] += 1;
                code.symbols.push(symbol);
            }
        }
        code
    }

    /// Returns what `bytes` would take as literals, if each has a codeword.
    fn bits_of(&self, bytes: &[u8]) -> Option<f64> {
        let length = |&byte: &u8| Some(f64::from(self.lengths[usize::from(byte)])).filter(|&bits| bits > 0.0);
        bytes.iter().map(length).sum()
    }
}

struct Reader<'a, 'b> {
    file: &'a [u8],
    /// The number of bits that have been read, and the number that have been written to `out` as fields.
    read: usize,
    passed: usize,
    out: &'a mut Output<'b>,
}

impl Reader<'_, '_> {
    /// Deflate fills each byte from its lowest bit up.
    fn bit_at(&self, index: usize) -> bool {
        self.file[index / 8] >> (index % 8) & 1 == 1
    }

    #[inline(never)]
    fn number(&mut self, width: usize) -> usize {
        self.read += width;
        (0..width).map(|bit| usize::from(self.bit_at(self.read - width + bit)) << bit).sum()
    }

    #[inline(never)]
    fn symbol(&mut self, code: &Huffman) -> usize {
        let mut rank = 0;
        let mut shorter = 0;
        for &count in &code.counts[1..] {
            rank = 2 * rank + self.number(1);
            if rank < count {
                return code.symbols[shorter + rank];
            }
            (rank, shorter) = (rank - count, shorter + count);
        }
        unreachable!("the library writes only codewords of its own code")
    }

    /// Writes the bits that were read since the last field as one field.
    fn field(&mut self, label: &'static str, value: Value) {
        let bits = std::mem::replace(&mut self.passed, self.read)..self.read;
        let codeword = (bits.len() <= u64::BITS as usize)
            .then(|| bits.clone().fold(Codeword::default(), |word, index| word.then_bit(self.bit_at(index))));
        self.out.part_of_file(label, value, self.file, bits, codeword);
    }

    /// Reads the extra bits of a length or a distance (RFC 1951, section 3.2.5). The classes double in size
    /// every `per_doubling` symbols.
    fn member_of(&mut self, class: usize, per_doubling: usize) -> usize {
        let extra = (class / per_doubling).saturating_sub(1);
        ((class - extra * per_doubling) << extra) + self.number(extra)
    }

    /// Reads the codeword lengths of a block with dynamic codes (RFC 1951, section 3.2.7). Returns the
    /// lengths of both codes, and how many belong to the first.
    fn listed_lengths(&mut self) -> (Vec<u8>, usize) {
        let literals = self.number(5) + 257;
        let distances = self.number(5) + 1;
        let listed = self.number(4) + 4;
        let mut of_lengths = [0; LENGTH_ORDER.len()];
        LENGTH_ORDER[..listed].iter().for_each(|&symbol| of_lengths[symbol] = self.number(3) as u8);
        let code = Huffman::new(&of_lengths);
        let mut lengths = Vec::new();
        while lengths.len() < literals + distances {
            let (length, count) = match self.symbol(&code) {
                16 => (lengths.last().copied().unwrap_or(0), 3 + self.number(2)),
                17 => (0, 3 + self.number(3)),
                18 => (0, 11 + self.number(7)),
                length => (length as u8, 1),
            };
            lengths.resize(lengths.len() + count, length);
        }
        (lengths, literals)
    }

    fn block_header(&mut self) -> Block {
        let kind = self.number(3) >> 1;
        self.field("block", Value::Word(["stored", "fixed codes", "its own codes"][kind]));
        let (lengths, literals) = match kind {
            0 => {
                self.read = self.read.next_multiple_of(8);
                let count = self.number(16);
                self.read += 16;
                self.field("bytes stored", Value::Number(count));
                return Block::Stored(count);
            }
            1 => ((0..FIXED_LITERALS + FIXED_DISTANCES).map(fixed_length).collect(), FIXED_LITERALS),
            _ => {
                let listed = self.listed_lengths();
                self.field("code lengths", Value::Number(listed.0.len()));
                listed
            }
        };
        Block::Coded(Box::new([Huffman::new(&lengths[..literals]), Huffman::new(&lengths[literals..])]))
    }
}

enum Block {
    /// This many uncompressed bytes remain in the block.
    Stored(usize),
    /// The code of literals and lengths, and that of distances.
    Coded(Box<[Huffman; 2]>),
}

/// Writes `file`, which is `bytes` gzipped, with one step for each literal and each match.
pub(super) fn retrace(file: &[u8], bytes: &[u8], out: &mut Output, steps: Steps) {
    let mut reader = Reader { file, read: 8 * HEADER_BYTES, passed: 0, out };
    reader.field("header bytes", Value::Number(HEADER_BYTES));
    let mut block = reader.block_header();
    let mut at = 0;
    reader.out.header();
    while at < bytes.len() {
        let start = reader.read;
        let symbol = match &mut block {
            Block::Stored(0) => END_OF_BLOCK,
            Block::Stored(left) => {
                *left -= 1;
                reader.number(8)
            }
            Block::Coded(codes) => reader.symbol(&codes[0]),
        };
        let (length, source) = match &block {
            _ if symbol == END_OF_BLOCK => {
                reader.field("block", Value::Word("ends"));
                block = reader.block_header();
                continue;
            }
            Block::Coded(codes) if symbol > END_OF_BLOCK => {
                let class = symbol - END_OF_BLOCK - 1;
                let length = if symbol == LONGEST_MATCH_SYMBOL {
                    LONGEST_MATCH
                } else {
                    SHORTEST_MATCH + reader.member_of(class, 4)
                };
                reader.field("length", Value::Number(length));
                let class = reader.symbol(&codes[1]);
                let distance = 1 + reader.member_of(class, 2);
                reader.field("distance", Value::Number(distance));
                let bits = (reader.read - start) as f64;
                steps.weigh_copy(reader.out, at, length, || {
                    Some((bits, codes[0].bits_of(&bytes[at..][..length])?))
                });
                (length, Some(at - distance))
            }
            _ => {
                reader.field("byte", Value::Number(symbol));
                (1, None)
            }
        };
        if at + length == bytes.len() {
            reader.read = 8 * file.len();
            reader.field("end of file", Value::Word("checksum and size"));
        }
        steps.close(reader.out, at, length, source);
        at += length;
    }
}

#[cfg(test)]
mod tests {
    use crate::codec::testing::{random_bases, round_trip};
    use crate::trace::Source;
    use crate::{Method, Sequence};

    #[test]
    fn the_curve_climbs_through_a_repeat_and_falls_elsewhere() {
        let fresh = random_bases(4000, 1);
        let bases = [&fresh[..3000], &fresh[500..1000], &fresh[3000..]].concat();
        let trace = round_trip(&Method::new("gzip", &[]).unwrap(), &bases).trace.unwrap();
        assert!(trace.curve.bits(3000..3500) < 100.0 && trace.curve.bits(1000..3000) > 4000.0);
        let copy = trace.phrase_at(3200).unwrap();
        assert_eq!((copy.source, copy.range().len()), (Source::Forward(copy.range().start - 2500), 258));
    }

    /// This covers stored blocks, fixed codes, and many blocks with dynamic codes.
    #[test]
    fn every_kind_of_block_gives_the_librarys_file_and_exact_copies() {
        let chloroplast = Sequence::read(include_bytes!("../../../examples/chloroplast.fa")).unwrap().bases;
        for bases in [random_bases(300_000, 2), random_bases(30, 3), chloroplast] {
            for given in ["text", "packed"] {
                let trace =
                    round_trip(&Method::new("gzip", &[("bytes", given)]).unwrap(), &bases).trace.unwrap();
                for phrase in &trace.phrases {
                    assert!(
                        phrase.source_range().is_none_or(|source| bases[source] == bases[phrase.range()])
                    );
                }
            }
        }
    }
}
