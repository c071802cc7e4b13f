//! Codecs of approximate repeats. They share a codeword and a stream, and differ in how they choose
//! repeats and in how they code the bases between.

mod codeword;
mod ctw_lz;
mod dnacompress;
mod fields;
mod gencompress;
mod selection;
mod stream;

use super::catalog::LaterOption;
use super::{Algorithm, Method, Param, ParamKind};
use fields::Style;

const FAMILY: &str = "Approximate repeats";
const MAX_BASES: usize = 250_000_000;

const EDITS: Param = Param {
    key: "edits",
    label: "Code for repeats",
    help: "Adaptive learns the usual values of a repeat's fields. Plain uses fixed probabilities, and comes \
        close to the figures of Chen et al. (2002).",
    kind: ParamKind::Choice { options: &["adaptive", "plain"], default: 0 },
};
const PLAIN: usize = 1;

fn style_of(method: &Method) -> Style {
    if method.number(EDITS.key) == PLAIN { Style::Plain } else { Style::Adaptive }
}

const fn plain(algorithm: &'static str, code: u8) -> LaterOption {
    LaterOption { algorithm, key: EDITS.key, option: PLAIN, code }
}

pub(super) const LATER_OPTIONS: &[LaterOption] =
    &[plain("gencompress", 43), plain("ctw-lz", 44), plain("dnacompress", 45)];

pub(super) const ALGORITHMS: &[Algorithm] =
    &[gencompress::ALGORITHM, ctw_lz::ALGORITHM, dnacompress::ALGORITHM];

#[cfg(test)]
mod tests {
    use crate::Method;
    use crate::codec::testing::{mutated, random_bases, round_trip_after};
    use crate::sequence::{Alphabet, reverse_complement};

    /// Such text aligns with itself everywhere: across the middle of a palindrome, up to either
    /// end, and with a source that catches up with its copy.
    #[test]
    fn round_trips_mutated_palindromic_arrays() {
        for seed in 0..200 {
            let half = random_bases(1 + seed as usize % 7, seed);
            let array = [reverse_complement(&half), half].concat().repeat(5 + seed as usize % 60);
            let bases = mutated(&array, 0.02 * (seed % 11) as f64, seed);
            for (id, known) in
                [("dnacompress", 0), ("gencompress", 0), ("dnacompress", bases.len() / 3), ("cfact", 0)]
            {
                round_trip_after(&Method::new(id, &[]).unwrap(), &bases, known, Alphabet::Dna);
            }
        }
    }
}
