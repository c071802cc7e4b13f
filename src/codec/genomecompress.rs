//! GenomeCompress (Ghoshdastider and Saha), made to decode.
//!
//! The paper gives five bits to each of the "4! = 24" segments of four bases, and so claims 1.25
//! bits per base. But there are 4^4 = 256 segments: only those with one of each base have a
//! codeword. We spell the others with the four codewords that it keeps for single bases.

use crate::Result;
use crate::codec::{Algorithm, Codec, Input, Output, Text};
use crate::coding::Codeword;
use crate::error::grouped;
use crate::trace::{Kind, Source, Value};

pub(super) const ALGORITHMS: &[Algorithm] = &[Algorithm {
    id: "genomecompress",
    name: "GenomeCompress",
    one_line: "Claims 1.25 bits per base. See why that is impossible.",
    paper: "Ghoshdastider and Saha",
    family: "A claim to examine",
    summary: "Writes five bits for every four bases, and so claims 1.25 bits per base for any DNA. But \
              five bits make 32 codewords, and there are 256 segments of four bases, not 24. The \
              segments struck out here have no codeword.",
    citation: "Ghoshdastider and Saha, GenomeCompress: a novel algorithm for DNA compression.",
    departures: "As published it cannot be decoded. We keep its 32 codewords, and spell a segment that \
                 has none with its four codewords for single bases. The paper's count is shown as a claim.",
    params: &[],
    takes_protein: false,
    takes_reference: false,
    max_bases: 300_000_000,
    code: 50,
    cost_per_base: |_| (30.0, 40.0),
    build: |_| Box::new(GenomeCompress),
}];

const CODEWORD_BITS: u32 = 5;
const SEGMENT: usize = 4;

/// Returns the 24 segments with one of each base, the four runs of eight, and the four single bases.
fn dictionary() -> Vec<Vec<u8>> {
    let segments = (0..=255u8).map(|packed| [6, 4, 2, 0].map(|shift| packed >> shift & 3).to_vec());
    let permutations = segments.filter(|segment| (0..4).all(|base| segment.contains(&base)));
    permutations
        .chain((0..4).map(|base| vec![base; 2 * SEGMENT]))
        .chain((0..4).map(|base| vec![base]))
        .collect()
}

struct GenomeCompress;

impl Codec for GenomeCompress {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let words = dictionary();
        let write = |out: &mut Output, word: &[u8]| {
            let number = words.iter().position(|known| known == word)?;
            let (label, value) = if let &[base] = word {
                ("base", Value::Base(base))
            } else {
                ("segment", Value::Number(number))
            };
            out.codeword(label, value, Codeword::binary(number, CODEWORD_BITS));
            Some(())
        };
        let mut rest = text.target();
        let mut units = 0;
        let mut uncodable = 0;
        while !rest.is_empty() {
            let is_run =
                rest.get(..2 * SEGMENT).is_some_and(|eight| eight.iter().all(|&base| base == rest[0]));
            let length = if is_run {
                2 * SEGMENT
            } else if rest.len() >= SEGMENT {
                SEGMENT
            } else {
                1
            };
            let unit;
            (unit, rest) = rest.split_at(length);
            units += 1;
            match write(out, unit) {
                Some(()) if length == 1 => out.literal(),
                Some(()) => out.phrase(length, Source::None(Kind::Word), &[]),
                None => {
                    unit.iter().try_for_each(|&base| write(out, &[base]));
                    out.phrase(length, Source::None(Kind::Uncodable), &[]);
                    uncodable += 1;
                }
            }
        }
        out.claimed_bits = Some(f64::from(CODEWORD_BITS) * units as f64);
        out.remarks.push(format!("{} of the {} units have no codeword.", grouped(uncodable), grouped(units)));
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let words = dictionary();
        while input.wants_more()? {
            let word = &words[input.binary(CODEWORD_BITS)];
            input.bases.extend(word);
        }
        Ok(())
    }
}
