//! Two bits for each base: the size that every other method has to beat.

use crate::Result;
use crate::codec::{Algorithm, Codec, Input, Output, Text};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "twobit",
    name: "Two bits per base",
    one_line: "Writes every base in 2 bits: the size to beat.",
    paper: "The baseline of every paper",
    family: super::FAMILY,
    summary: "Writes A, C, G and T as 00, 01, 10 and 11. It looks for no pattern, so it is the baseline for \
        every other method.",
    citation: "The null model of all five papers.",
    departures: "",
    params: &[],
    takes_protein: false,
    takes_reference: false,
    max_bases: 1_000_000_000,
    code: 0,
    cost_per_base: |_| (5.0, 1.0),
    build: |_| Box::new(TwoBit),
};

struct TwoBit;

impl Codec for TwoBit {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        out.plain_literals(text.target());
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        input.literals(input.left(), Input::plain_base)
    }
}
