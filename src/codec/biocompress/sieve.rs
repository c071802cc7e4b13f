//! Rules out most places without a search, and never one where a copy would pay.
//!
//! A copy pays only if it is long, or if its position has a short codeword: a factor's source is
//! near the start, or a palindrome's is near here. Words are hashed, which errs only towards searching.

use super::copy::LEAST_BITS_BUT_POSITION;
use crate::coding::{fibonacci, width_for};
use crate::search::LongestMatches;
use crate::search::hashing::GOLDEN_64;
use crate::search::packed::{Packed, first_bases, last_bases, mirrored};

/// A copy is long if its bases are worth a position in binary and this many bits more.
const SPARE_BITS: usize = 11;
/// The tables of near places stay small enough for the processor's cache.
const MOST_NEAR_BITS: u32 = 17;
/// A longer copy always pays.
const LONGEST_DOUBTFUL: usize = 64;
/// The filter of long words has a cell of 64 bits for every 2^5 places, and is made for at least 2^8.
const PLACES_PER_CELL_BITS: u32 = 5;
const LEAST_SIZE: u32 = 8;
/// Marks a place whose long word may have come before, on either strand.
const RECURS: u8 = 1 << 7;

pub(super) struct Sieve {
    /// The length of a long word.
    long: usize,
    /// For each place: the fewest bits of a position in the Fibonacci code, and [`RECURS`].
    position_bits: Vec<u8>,
}

#[inline]
fn hash(word: u64) -> u64 {
    word.wrapping_mul(GOLDEN_64)
}

/// The first `length` of 32 `bases`, and their reverse complement.
#[inline]
fn both_strands(bases: u64, length: usize) -> (u64, u64) {
    (first_bases(bases, length), last_bases(mirrored(bases), length))
}

/// For each hash of a word, the two places that were last filed under it.
struct Latest<'a> {
    packed: &'a Packed,
    word_length: usize,
    pairs: Vec<[u32; 2]>,
}

impl Latest<'_> {
    #[inline]
    fn word(&self, place: usize) -> u64 {
        both_strands(self.packed.from(place), self.word_length).0
    }

    #[inline]
    fn slot(&self, word: u64) -> usize {
        (hash(word) >> (64 - MOST_NEAR_BITS)) as usize & (self.pairs.len() - 1)
    }

    #[inline]
    fn file(&mut self, place: usize) {
        let slot = self.slot(self.word(place));
        self.pairs[slot] = [place as u32, self.pairs[slot][0]];
    }

    /// The place that was last filed with `word`, or one that was filed after it.
    #[inline]
    fn bound(&self, word: u64) -> usize {
        let pair = self.pairs[self.slot(word)];
        pair[usize::from(self.word(pair[0] as usize) != word)] as usize
    }
}

/// For each place, the fewest bits in the Fibonacci code for the position of a copy of `word_length` bases.
fn fewest_position_bits(packed: &Packed, length: usize, word_length: usize) -> Vec<u8> {
    let slots = 1 << MOST_NEAR_BITS.min(width_for(length));
    let table = |unfiled: usize| Latest { packed, word_length, pairs: vec![[unfiled as u32; 2]; slots] };
    // The opening is filed backwards, so that its table keeps each word's first place. A word that
    // is not in it lies at `opening` at best.
    let opening = length.min(2 * slots);
    let (mut from_start, mut from_here) = (table(opening), table(0));
    (0..opening).rev().for_each(|place| from_start.file(place));
    // The least position of each width in binary has the shortest codeword. One more bit marks its code.
    let by_width: [u8; 32] = std::array::from_fn(|width| fibonacci::width(1 << width) as u8 + 1);
    let fewest = |place: usize| {
        let (forward, reverse) = both_strands(packed.from(place), word_length);
        let distance = (place + 1).saturating_sub(from_here.bound(reverse) + word_length);
        from_here.file(place);
        by_width[distance.min(from_start.bound(forward) + 1).max(1).ilog2() as usize]
    };
    (0..length).map(fewest).collect()
}

impl Sieve {
    /// For the search of a text of `length` bases by `index`.
    pub fn new(index: &LongestMatches, length: usize) -> Self {
        let (packed, shortest, size) =
            (index.packed(), index.word_length(), width_for(length).max(LEAST_SIZE));
        let long = shortest.max((size as usize + SPARE_BITS) / 2);
        let mut position_bits = fewest_position_bits(packed, length, shortest);

        // A Bloom filter of the long words so far, with both of a word's bits in one cell.
        let cell_bits = size - PLACES_PER_CELL_BITS;
        let mut seen = vec![0u64; 1 << cell_bits];
        for (place, bits) in position_bits.iter_mut().enumerate() {
            let (forward, reverse) = both_strands(packed.from(place), long);
            let hash = hash(forward.min(reverse));
            let cell = &mut seen[(hash >> (u64::BITS - cell_bits)) as usize];
            // The hash's top bits chose the cell, so lower ones choose within it.
            let own = 1 << (hash >> 20 & 63) | 1 << (hash >> 26 & 63);
            *bits |= RECURS * u8::from(*cell & own == own);
            *cell |= own;
        }
        Self { long, position_bits }
    }

    /// Whether a copy at `at` may be worth its codeword and `control_bits` more.
    #[inline]
    pub fn may_pay(&self, at: usize, control_bits: u32) -> bool {
        // The longer a palindrome, the fewer positions it has to choose from.
        let binary_bits = width_for(at.saturating_sub(LONGEST_DOUBTFUL));
        let position_bits = u32::from(self.position_bits[at] & !RECURS).min(binary_bits);
        let least = (LEAST_BITS_BUT_POSITION + position_bits + control_bits).div_ceil(2) as usize;
        // A longer copy has a long word at each of its first places.
        let mut firsts = self.position_bits[at..].iter().take((least + 1).saturating_sub(self.long));
        firsts.all(|&own| own & RECURS != 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sequence;
    use crate::codec::biocompress::copy::{Repeat, SHORTEST};
    use crate::search::LongestMatches;

    #[test]
    fn rules_out_most_places_and_none_where_a_copy_pays() {
        let bases = Sequence::read(include_bytes!("../../../examples/beta-globin.fa")).unwrap().bases;
        let mut index = LongestMatches::new(&bases, SHORTEST);
        let sieve = Sieve::new(&index, bases.len());
        for at in 0..bases.len() {
            index.index_up_to(&bases, at);
            for copy in Repeat::longest_at(at, &bases, &index) {
                let most_control_bits = (2 * copy.found.length as u32).checked_sub(copy.bits());
                assert!(most_control_bits.is_none_or(|bits| sieve.may_pay(at, bits)), "at {at}");
            }
        }
        assert!((0..bases.len()).filter(|&at| sieve.may_pay(at, 12)).count() < bases.len() / 4);
    }
}
