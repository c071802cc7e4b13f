//! Multiplicative hashing: the top bits of a word times an odd number name its slot.
//!
//! Which words share a slot decides what a search finds, and so what a codec writes.

/// 2^64 and 2^32 over the golden ratio, near enough. They spread similar words far apart.
pub(crate) const GOLDEN_64: u64 = 0x9e37_79b9_7f4a_7c15;
pub(crate) const GOLDEN_32: u32 = 0x9e37_79b1;

const LEAST_SLOT_BITS: u32 = 8;
const MOST_SLOT_BITS: u32 = 26;

/// The bits of a slot in a table for `length` places, which is not 0: one or two slots for each.
pub(super) fn slot_bits(length: usize) -> u32 {
    (length.ilog2() + 1).clamp(LEAST_SLOT_BITS, MOST_SLOT_BITS)
}
