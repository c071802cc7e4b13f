//! General-purpose methods, which know nothing of DNA.

mod arith;
mod twobit;

use super::Algorithm;

pub(super) const ALGORITHMS: &[Algorithm] = &[twobit::ALGORITHM, arith::ALGORITHM];

const FAMILY: &str = "General purpose";
