//! Biocompress and Biocompress-2 (Grumbach and Tahi 1994, section 4).
//!
//! At each position the longest earlier factor or palindrome is taken if its codeword is shorter
//! than its bases; otherwise the base joins a buffer. The stream is then an alternation of runs of
//! literals and runs of copies, each behind its count. Biocompress-2 codes a run of literals by
//! order-2 arithmetic coding where that is shorter.

mod copy;
mod sieve;

use crate::Result;
use crate::codec::{Algorithm, Codec, Input, Output, Text};
use crate::coding::{Markov, fibonacci};
use crate::progress::Meter;
use crate::search::LongestMatches;
use crate::trace::Weighing;
use copy::{Repeat, SHORTEST};
use sieve::Sieve;

const BIOCOMPRESS: Algorithm = Algorithm {
    id: "biocompress",
    name: "Biocompress",
    one_line: "Points to exact repeats, on either strand.",
    paper: "Grumbach and Tahi, 1994",
    family: "Exact repeats",
    summary: "Looks back over the whole sequence for the longest exact repeat, on either strand, \
              and points to it if that is shorter than spelling it out. All other bases cost 2 bits.",
    citation: "Grumbach and Tahi, A new challenge for compression algorithms: genetic sequences, \
               Information Processing and Management 30, 1994, section 4.",
    departures: "The paper does not give its constant c, the allowance for control bits. We charge a \
                 copy the Fibonacci codeword that closes the literals before it. The search tries \
                 up to 48 recent places of a word, fewer in tandem arrays.",
    params: &[],
    takes_protein: false,
    takes_reference: true,
    max_bases: 300_000_000,
    code: 20,
    cost_per_base: |_| (110.0, 10.0),
    build: |_| Box::new(Biocompress { arithmetic: false }),
};

pub(super) const ALGORITHMS: &[Algorithm] = &[
    BIOCOMPRESS,
    Algorithm {
        id: "biocompress2",
        name: "Biocompress-2",
        one_line: "Points to exact repeats, and predicts the other bases.",
        paper: "Grumbach and Tahi, 1994",
        summary: "Points to the longest earlier exact repeat, on either strand, where that is shorter \
                  than spelling it out. The bases between repeats go through an order-2 arithmetic \
                  coder.",
        departures: "The paper does not give its constant c, the allowance for control bits. We charge \
                     a copy the Fibonacci codeword that closes the literals before it. A run of \
                     arithmetic code is counted in bases, not bytes, and all fields share one coder, \
                     so that no run is padded. The search tries up to 48 recent places of a word.",
        code: 21,
        build: |_| Box::new(Biocompress { arithmetic: true }),
        ..BIOCOMPRESS
    },
];

struct Biocompress {
    arithmetic: bool,
}

/// Returns the copies, in order. The bases between them are literals.
fn parse(text: Text, out: &mut Output) -> Vec<Repeat> {
    let bases = text.bases;
    let mut index = LongestMatches::new(bases, SHORTEST);
    let sieve = Sieve::new(&index, bases.len());
    let mut meter = Meter::new(out.progress, "Searching", text.known..bases.len());
    let mut copies = Vec::new();
    let mut at = text.known;
    let mut buffered = 0usize;
    while at < bases.len() {
        meter.reach(at);
        let control_bits = fibonacci::width(buffered);
        // If the user will look at this step, we search anyway, so that the trace can show the copy that was
        // rejected.
        if !sieve.may_pay(at, control_bits) && !out.details(&(at - text.known..at + 1 - text.known)) {
            (at, buffered) = (at + 1, buffered + 1);
            continue;
        }
        index.index_up_to(bases, at);
        let candidates = Repeat::longest_at(at, bases, &index);
        let price = |copy: &Repeat| copy.bits() + control_bits;
        let pays = |copy: &Repeat| price(copy) as usize <= 2 * copy.found.length;
        // Of two that are equally long, the last is taken: the palindrome, as in the paper.
        let taken = candidates.clone().filter(pays).max_by_key(|copy| copy.found.length);
        if out.details(&(at - text.known..taken.map_or(at + 1, |copy| copy.end()) - text.known)) {
            for copy in candidates {
                let is_taken = taken.is_some_and(|taken| taken.palindrome == copy.palindrome);
                let bases = at - text.known..copy.end() - text.known;
                let literal_bits = 2 * copy.found.length;
                out.weigh(Weighing::of_copy(bases, price(&copy).into(), literal_bits as f64, is_taken));
            }
        }
        match taken {
            Some(copy) => {
                copies.push(copy);
                (at, buffered) = (copy.end(), 0);
            }
            None => (at, buffered) = (at + 1, buffered + 1),
        }
    }
    copies
}

/// The odds of this many bases are multiplied before one logarithm is taken. Their product cannot underflow.
const BASES_PER_LOGARITHM: usize = 32;

/// Whether `model` codes `literals` in under 2 bits each.
fn beats_two_bits(mut model: Markov, literals: &[u8]) -> bool {
    let odds = |part: &[u8]| {
        part.iter().fold(1.0, |odds, &base| {
            let probability = model.probability(base);
            model.learn(base);
            odds * 4.0 * probability
        })
    };
    literals.chunks(BASES_PER_LOGARITHM).map(odds).map(libm::log2).sum::<f64>() > 0.0
}

/// Returns the minimum length of a run of literals. It is 0 only right after a reference, where the sequence
/// may start with a copy.
fn fewest_literals(at: usize, known: usize) -> usize {
    usize::from(known == 0 || at > known)
}

impl Biocompress {
    fn write_literals(&self, literals: &[u8], model: &mut Markov, out: &mut Output) {
        let arithmetic = self.arithmetic && beats_two_bits(model.clone(), literals);
        if self.arithmetic && !literals.is_empty() {
            out.flag("coded by", arithmetic, ["2 bits each", "order 2"]);
        }
        for &base in literals {
            if arithmetic {
                out.modelled_base(base, model);
            } else {
                out.plain_base(base);
                model.learn(base);
            }
            out.literal();
        }
    }

    fn read_literals(&self, count: usize, model: &mut Markov, input: &mut Input) -> Result<()> {
        if self.arithmetic && count > 0 && input.flag() {
            return input.literals(count, |input| input.modelled_base(model));
        }
        input.literals(count, |input| {
            let base = input.plain_base();
            model.learn(base);
            base
        })
    }
}

impl Codec for Biocompress {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let copies = parse(text, out);
        let mut runs_of_copies = copies.chunk_by(|copy, next| copy.end() == next.at);
        let mut model = Markov::order_2_after(&text.bases[..text.known]);
        let mut at = text.known;
        while at < text.bases.len() {
            let copies = runs_of_copies.next().unwrap_or_default();
            let literals = &text.bases[at..copies.first().map_or(text.bases.len(), |copy| copy.at)];
            out.fibonacci("literals", literals.len(), fewest_literals(at, text.known));
            self.write_literals(literals, &mut model, out);
            let Some(last) = copies.last() else { break };
            out.fibonacci("copies", copies.len(), 1);
            copies.iter().for_each(|copy| copy.write(out));
            at = last.end();
            model.resume_after(&text.bases[..at]);
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let mut model = Markov::order_2_after(&input.bases);
        while input.wants_more()? {
            let count = input.fibonacci(fewest_literals(input.bases.len(), input.known))?;
            self.read_literals(count, &mut model, input)?;
            if input.wants_more()? {
                (0..input.fibonacci(1)?).try_for_each(|_| Repeat::read(input))?;
                model.resume_after(&input.bases);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::Method;
    use crate::codec::testing::{dna, round_trip};

    #[test]
    fn writes_the_papers_example() {
        let encoded =
            round_trip(&Method::new("biocompress", &[]).unwrap(), &dna("AACTGTTGTTGTTAGAACTGTTGTT"));
        let bits: String = encoded.stream.iter().map(|byte| format!("{byte:08b}")).collect();
        // These are the paper's bits, plus the bit that it omits before each copy. That bit is 0 for a
        // factor.
        let printed = "10011 00 00 01 11 10 11  11 0 00000 100  011 00 10  11 0 00011 110";
        assert_eq!(bits[..encoded.model_bits as usize], printed.replace(' ', ""));
    }
}
