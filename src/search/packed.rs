//! Bases packed at two bits each, so that 32 can be compared at once. The first base is in the highest bits.

/// The number of bases in a machine word.
pub(crate) const WORD: usize = 32;

/// Returns the first 32 of `bases`. Any that are missing count as A.
#[inline]
pub(crate) fn word_of(bases: &[u8]) -> u64 {
    let whole = bases.first_chunk::<WORD>().copied().unwrap_or_else(|| {
        let mut padded = [0; WORD];
        padded[..bases.len()].copy_from_slice(bases);
        padded
    });
    // The product has the low two bits of each of four bytes side by side in its top byte.
    let gathered = |four: &[u8; 4]| u32::from_le_bytes(*four).wrapping_mul(0x4010_0401) >> 24;
    whole.as_chunks().0.iter().fold(0, |word, four| word << 8 | u64::from(gathered(four)))
}

/// Returns the reverse complement of a word.
#[inline]
pub(crate) fn mirrored(word: u64) -> u64 {
    let swapped = |word: u64, mask: u64, width: u32| (word & mask) << width | word >> width & mask;
    swapped(swapped(!word.swap_bytes(), 0x0f0f_0f0f_0f0f_0f0f, 4), 0x3333_3333_3333_3333, 2)
}

/// Returns the first `length` bases of a word, as a number.
#[inline]
pub(crate) fn first_bases(word: u64, length: usize) -> u64 {
    word >> (2 * (WORD - length))
}

/// Returns the last `length` bases of a word, as a number.
#[inline]
pub(crate) fn last_bases(word: u64, length: usize) -> u64 {
    word & first_bases(u64::MAX, length)
}

/// A packed text. It has empty words at both ends, so a read may reach past either end.
#[derive(Clone)]
pub(crate) struct Packed(Vec<u64>);

impl Packed {
    pub fn new(text: &[u8]) -> Self {
        Self([0].into_iter().chain(text.chunks(WORD).map(word_of)).chain([0; 2]).collect())
    }

    /// Returns the word that ends before `end`.
    #[inline]
    pub fn before(&self, end: usize) -> u64 {
        let pair = &self.0[end / WORD..][..2];
        let shift = end % WORD * 2;
        pair[0] << shift | pair[1] >> 1 >> (63 - shift)
    }

    /// Returns the word that starts at `start`, which may be the text's end.
    #[inline]
    pub fn from(&self, start: usize) -> u64 {
        self.before(start + WORD)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::random_bases;
    use crate::sequence::reverse_complement;

    #[test]
    fn words_read_back_from_any_place_and_on_the_other_strand() {
        let bases = random_bases(100, 1);
        let packed = Packed::new(&bases);
        assert_eq!(word_of(&[1, 2, 3]), 0b01_10_11 << 58);
        assert!((0..=100).all(|start| packed.from(start) == word_of(&bases[start..])));
        assert_eq!(mirrored(packed.before(40)), word_of(&reverse_complement(&bases[8..40])));
    }
}
