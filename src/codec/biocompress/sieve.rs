//! A filter that skips the search at most positions, but never where a copy would save bits.
//!
//! A copy saves bits only if it is long or if its position has a short codeword. The codeword is short if a
//! factor's source is near the start of the text, or if a palindrome's source is near the copy. The words are
//! hashed, but a collision only causes an unnecessary search.

use super::copy::LEAST_BITS_BUT_POSITION;
use crate::coding::{fibonacci, width_for};
use crate::search::LongestMatches;
use crate::search::hashing::GOLDEN_64;
use crate::search::packed::{Packed, first_bases, last_bases, mirrored};

/// A copy counts as long if its bases cost more than a position in binary plus this many bits.
const SPARE_BITS: usize = 11;
/// The tables of nearby positions are kept small enough for the processor's cache.
const MOST_NEAR_BITS: u32 = 17;
/// A copy that is longer than this always saves bits.
const LONGEST_DOUBTFUL: usize = 64;
/// The filter of long words has one cell of 64 bits for every 2^5 positions. It is sized for at least 2^8
/// positions.
const PLACES_PER_CELL_BITS: u32 = 5;
const LEAST_SIZE: u32 = 8;
/// This flag marks a position whose long word may have occurred before, on either strand.
const RECURS: u8 = 1 << 7;

pub(super) struct Sieve {
    /// The length of a long word.
    long: usize,
    /// For each position, a lower bound on the bits of its source in the Fibonacci code, combined with
    /// [`RECURS`].
    position_bits: Vec<u8>,
}

#[inline]
fn hash(word: u64) -> u64 {
    word.wrapping_mul(GOLDEN_64)
}

/// Returns the first `length` of 32 `bases`, and their reverse complement.
#[inline]
fn both_strands(bases: u64, length: usize) -> (u64, u64) {
    (first_bases(bases, length), last_bases(mirrored(bases), length))
}

/// A hash table that keeps the last two positions inserted for each hash.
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
    fn insert(&mut self, place: usize) {
        let slot = self.slot(self.word(place));
        self.pairs[slot] = [place as u32, self.pairs[slot][0]];
    }

    /// Returns the last position inserted with `word`, or a position that was inserted after it.
    #[inline]
    fn bound(&self, word: u64) -> usize {
        let pair = self.pairs[self.slot(word)];
        pair[usize::from(self.word(pair[0] as usize) != word)] as usize
    }
}

/// Returns, for each position, a lower bound on the Fibonacci codeword for the source of a copy of
/// `word_length` bases.
fn fewest_position_bits(packed: &Packed, length: usize, word_length: usize) -> Vec<u8> {
    let slots = 1 << MOST_NEAR_BITS.min(width_for(length));
    let table = |initial: usize| Latest { packed, word_length, pairs: vec![[initial as u32; 2]; slots] };
    // The start of the text is inserted backwards, so that the table keeps the first position of each word. A
    // word that is not in the table cannot occur before `opening`.
    let opening = length.min(2 * slots);
    let mut from_start = table(opening);
    let mut from_here = table(0);
    (0..opening).rev().for_each(|place| from_start.insert(place));
    // Among positions with the same number of binary digits, the smallest has the shortest codeword. One more
    // bit says which code is used.
    let by_width: [u8; 32] = std::array::from_fn(|width| fibonacci::width(1 << width) as u8 + 1);
    let fewest = |place: usize| {
        let (forward, reverse) = both_strands(packed.from(place), word_length);
        let distance = (place + 1).saturating_sub(from_here.bound(reverse) + word_length);
        from_here.insert(place);
        by_width[distance.min(from_start.bound(forward) + 1).max(1).ilog2() as usize]
    };
    (0..length).map(fewest).collect()
}

impl Sieve {
    /// Builds the filter for a text of `length` bases that is searched with `index`.
    pub fn new(index: &LongestMatches, length: usize) -> Self {
        let packed = index.packed();
        let shortest = index.word_length();
        let size = width_for(length).max(LEAST_SIZE);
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
            let word_bits = 1 << (hash >> 20 & 63) | 1 << (hash >> 26 & 63);
            *bits |= RECURS * u8::from(*cell & word_bits == word_bits);
            *cell |= word_bits;
        }
        Self { long, position_bits }
    }

    /// Returns whether a copy at `at` could save more than its codeword plus `control_bits`.
    #[inline]
    pub fn may_pay(&self, at: usize, control_bits: u32) -> bool {
        // The longer a palindrome, the fewer positions it has to choose from.
        let binary_bits = width_for(at.saturating_sub(LONGEST_DOUBTFUL));
        let position_bits = u32::from(self.position_bits[at] & !RECURS).min(binary_bits);
        let least = (LEAST_BITS_BUT_POSITION + position_bits + control_bits).div_ceil(2) as usize;
        // A longer copy has a long word at each of its first places.
        let mut firsts = self.position_bits[at..].iter().take((least + 1).saturating_sub(self.long));
        firsts.all(|&bits| bits & RECURS != 0)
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
