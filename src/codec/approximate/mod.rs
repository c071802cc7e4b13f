//! Codecs of approximate repeats. They share a codeword and a stream, and differ in how they choose
//! repeats and in how they code the bases between.

mod codeword;
mod ctw_lz;
mod dnacompress;
mod fields;
mod gencompress;
mod ledger;
mod stream;

use super::Algorithm;

const FAMILY: &str = "Approximate repeats";
const MAX_BASES: usize = 250_000_000;

pub(super) const ALGORITHMS: &[Algorithm] =
    &[gencompress::ALGORITHM, ctw_lz::ALGORITHM, dnacompress::ALGORITHM];
