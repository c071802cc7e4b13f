//! Numbers and symbols as bits.

pub(crate) mod fibonacci;
mod logarithm;
mod markov;
mod range;
pub(crate) mod varint;

pub(crate) use markov::Markov;
pub(crate) use range::{EVEN_CHANCE, Interval, PROBABILITY_BITS, RangeDecoder, RangeEncoder};

/// A codeword of a prefix code, of up to 64 bits. Its first bit is the most significant one.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Codeword {
    pub bits: u64,
    pub width: u32,
}

impl Codeword {
    /// Returns `value` as a binary number of `width` bits.
    pub fn binary(value: usize, width: u32) -> Self {
        Self { bits: value as u64, width }
    }

    /// Returns this codeword followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self { bits: self.bits << next.width | next.bits, width: self.width + next.width }
    }

    pub fn then_bit(self, bit: bool) -> Self {
        self.then(Self::binary(bit.into(), 1))
    }

    pub fn iter(self) -> impl Iterator<Item = bool> {
        (0..self.width).rev().map(move |shift| self.bits >> shift & 1 == 1)
    }
}

impl std::fmt::Display for Codeword {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.iter().try_for_each(|bit| formatter.write_str(if bit { "1" } else { "0" }))
    }
}

/// Returns the bits it takes to tell `count` things apart: ⌈log2 count⌉.
pub(crate) fn width_for(count: usize) -> u32 {
    usize::BITS - count.saturating_sub(1).leading_zeros()
}
