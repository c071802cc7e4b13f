//! A text followed by its reverse complement, at two bits per base.
//!
//! For a text of n bases, the positions from n on lie on the other strand. So a reverse-complement repeat
//! needs no special code, and reading to the left is the same as reading to the right from the mirrored
//! position.

use crate::sequence::complement;

/// The number of bases in a machine word.
pub(super) const WORD: usize = 32;

/// Returns the place that faces `place` on the other strand of a text of `length` bases.
#[inline]
pub(crate) fn mirror(place: usize, length: usize) -> usize {
    2 * length - 1 - place
}

/// Returns how many bases differ between two words, given their exclusive or.
#[inline]
pub(super) fn mismatches(difference: u64) -> u32 {
    ((difference | difference >> 1) & 0x5555_5555_5555_5555).count_ones()
}

pub(crate) struct Strands {
    /// The first base is in the lowest bits. Empty words at both ends let a read reach past either end.
    words: Vec<u64>,
    length: usize,
}

impl Strands {
    pub fn new(text: &[u8]) -> Self {
        let length = text.len();
        let mut words = vec![0; 2 * length / WORD + 4];
        let mut put =
            |place: usize, base: u8| words[place / WORD + 1] |= u64::from(base) << (place % WORD * 2);
        for (place, &base) in text.iter().enumerate() {
            put(place, base);
            put(mirror(place, length), complement(base));
        }
        Self { words, length }
    }

    /// Returns the length of one strand.
    #[inline]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn base(&self, place: usize) -> u8 {
        (self.words[place / WORD + 1] >> (place % WORD * 2)) as u8 & 3
    }

    /// Returns the word that starts `lead` bases before `place`; `lead` is at most a word.
    #[inline]
    pub(super) fn word(&self, place: usize, lead: usize) -> u64 {
        let first = place + WORD - lead;
        let pair = &self.words[first / WORD..][..2];
        let shift = first % WORD * 2;
        pair[0] >> shift | pair[1] << 1 << (63 - shift)
    }

    /// The number of bases that [`Strands::unpack`] writes.
    pub(super) const UNPACKED: usize = WORD;

    /// Puts the bases of [`Strands::word`] at the start of `bases`, one in each byte. Past the end they are 0.
    #[inline]
    pub(super) fn unpack(&self, place: usize, lead: usize, bases: &mut [u8]) {
        let word = if place <= 2 * self.length + lead { self.word(place, lead) } else { 0 };
        for (eight, packed) in
            bases[..WORD].chunks_exact_mut(8).zip([0, 16, 32, 48].map(|shift| word >> shift & 0xffff))
        {
            let fours = (packed | packed << 24) & 0x0000_00ff_0000_00ff;
            let twos = (fours | fours << 12) & 0x000f_000f_000f_000f;
            eight.copy_from_slice(&((twos | twos << 6) & 0x0303_0303_0303_0303).to_le_bytes());
        }
    }

    /// Returns where the stretch of `length` bases from `place` starts, as read on the other strand.
    #[inline]
    pub(super) fn opposite(&self, place: usize, length: usize) -> usize {
        2 * self.length - place - length
    }

    /// Returns the index in the text of the base at `place`, on whichever strand.
    #[inline]
    pub fn index(&self, place: usize) -> usize {
        place.min(mirror(place, self.length))
    }

    /// Returns the length of the exact match between the text at `at` and the earlier text at `source`, up to
    /// `most`.
    pub(super) fn common(&self, at: usize, source: usize, mut most: usize) -> usize {
        if source >= 2 * self.length || most == 0 || self.index(source) >= self.index(at) {
            return 0;
        }
        most = most.min(2 * self.length - source);
        if source < self.length && at >= self.length {
            // The two halves of a palindrome run towards each other, and must not overlap.
            most = most.min((self.index(at) - source).div_ceil(2));
        }
        let mut length = 0;
        while length < most {
            let difference = self.word(at + length, 0) ^ self.word(source + length, 0);
            length += difference.trailing_zeros() as usize / 2;
            if difference != 0 {
                break;
            }
        }
        length.min(most)
    }
}
