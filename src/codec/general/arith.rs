//! Adaptive arithmetic coding of order k: Grumbach and Tahi's `arith-n`.

use crate::codec::{Algorithm, Codec, Input, Output, Param, ParamKind, Text};
use crate::coding::Markov;
use crate::sequence::Alphabet;
use crate::{Error, Result};

pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "arith",
    name: "Arithmetic coding",
    one_line: "Predicts a base from the few before it.",
    paper: "Grumbach and Tahi, 1994",
    family: super::FAMILY,
    summary: "Counts which base has followed each context of the last few bases, and spends \
              log2(1/p) bits on one of probability p. A likely base costs less than 2 bits, \
              an unlikely one more. It finds a bias in the composition, but it does not find repeats.",
    citation: super::GRUMBACH_AND_TAHI,
    departures: "The paper ran Nelson's programs on bytes, with escapes to lower orders. Ours has \
                 one count for each base after each context, starting at 1, and is adaptive at \
                 order 0 too.",
    params: &[Param {
        key: "order",
        label: "Order",
        help: "The number of earlier bases that form the context.",
        kind: ParamKind::Integer { min: 0, max: 11, default: 2 },
    }],
    takes_protein: true,
    takes_reference: false,
    max_bases: 1_000_000_000,
    code: 2,
    cost_per_base: |_| (12.0, 1.0),
    build: |method| Box::new(Arith { order: method.number("order") as u32 }),
};

/// A protein has 20 letters, so a higher order would need too many contexts.
const HIGHEST_PROTEIN_ORDER: u32 = 4;

struct Arith {
    order: u32,
}

impl Arith {
    fn model(&self, alphabet: Alphabet) -> Result<Markov> {
        if alphabet == Alphabet::Protein && self.order > HIGHEST_PROTEIN_ORDER {
            return Err(Error::Usage(format!(
                "For a protein, order must be at most {HIGHEST_PROTEIN_ORDER}."
            )));
        }
        Ok(Markov::new(self.order, alphabet.size()))
    }
}

impl Codec for Arith {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let mut model = self.model(text.alphabet)?;
        for &base in text.target() {
            out.modelled_base(base, &mut model);
            out.literal();
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let mut model = self.model(input.alphabet)?;
        input.literals(input.left(), |input| input.modelled_base(&mut model))
    }
}
