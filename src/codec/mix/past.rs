//! The bases so far, on both strands, at two bits each.
//!
//! The reverse complement and then the sequence itself form one text, which grows at both ends and
//! is read from high cells to low. So a copy from either strand is just a cell that counts down,
//! and 32 bases are compared by one exclusive or.

use crate::sequence::complement;

/// Bases in a word.
pub const WINDOW: usize = 32;

/// Bases that [`Past::ahead`] gives.
pub const AHEAD: usize = 16;

/// Spare cells at each end, so that windows near an end need no care.
pub const MARGIN: usize = 4 * WINDOW;

#[derive(Clone)]
pub struct Past {
    words: Vec<u64>,
    /// Base `i` is in cell `middle - 1 - i`, and its complement in cell `middle + i`.
    middle: usize,
    pub length: usize,
    /// The last 32 bases, the latest lowest.
    pub recent: u64,
    /// Their reverse complement, in which the latest is highest.
    pub mirrored: u64,
}

/// A place in the past that moves on with every base: its cell plus the number of bases so far.
#[derive(Clone, Copy, PartialEq)]
pub struct Pointer(pub u32);

impl Past {
    /// For up to 2^`size` bases, less the [`MARGIN`].
    pub fn new(size: u32) -> Self {
        let middle = 1 << size;
        Self { words: vec![0; 2 * middle / WINDOW], middle, length: 0, recent: 0, mirrored: 0 }
    }

    #[inline]
    pub fn push(&mut self, base: u8) {
        for (cell, base) in [(self.next_cell(), base), (self.middle + self.length, complement(base))] {
            self.words[cell / WINDOW] |= u64::from(base) << (cell % WINDOW * 2);
        }
        self.length += 1;
        self.recent = self.recent << 2 | u64::from(base);
        self.mirrored = self.mirrored >> 2 | u64::from(complement(base)) << 62;
    }

    /// The cell that the coming base will take.
    #[inline]
    pub fn next_cell(&self) -> usize {
        self.middle - 1 - self.length
    }

    /// The cell of the same base on the other strand.
    #[inline]
    pub fn opposite(&self, cell: usize) -> usize {
        2 * self.middle - 1 - cell
    }

    #[inline]
    pub fn cell(&self, pointer: Pointer) -> usize {
        pointer.0 as usize - self.length
    }

    /// Whether `pointer` is at a base that has been seen. If so, it always will be.
    #[inline]
    pub fn holds(&self, pointer: Pointer) -> bool {
        (self.middle..self.middle + 2 * self.length).contains(&(pointer.0 as usize))
    }

    #[inline]
    pub fn base(&self, cell: usize) -> u8 {
        (self.words[cell / WINDOW] >> (cell % WINDOW * 2)) as u8 & 3
    }

    /// The 32 bases that are read before `cell`, laid out like `recent`.
    #[inline]
    pub fn before(&self, cell: usize) -> u64 {
        let (words, shift) = (&self.words[cell / WINDOW..][..2], cell % WINDOW * 2);
        words[0] >> shift >> 2 | words[1] << (62 - shift)
    }

    /// The three bases from the index `first` on, the first highest.
    #[inline]
    pub fn codon(&self, first: usize) -> usize {
        self.before(self.middle - 4 - first) as usize & 63
    }

    /// The pointer that stays `distance` bases behind the coming one.
    pub fn back(&self, distance: usize) -> Pointer {
        Pointer((self.middle - 1 + distance) as u32)
    }

    /// The pointer that is now at the base `index`, or at its complement.
    pub fn pointer(&self, index: usize, complemented: bool) -> Pointer {
        let cell = if complemented { self.middle + index } else { self.middle - 1 - index };
        Pointer((cell + self.length) as u32)
    }

    /// The 16 bases from `pointer` on, the first highest. A copy that overtakes the past repeats itself.
    #[inline]
    pub fn ahead(&self, pointer: Pointer) -> u32 {
        let mut bases = self.before(self.cell(pointer) - AHEAD) as u32;
        let mut period = pointer.0 as usize + 1 - self.middle;
        while period < AHEAD {
            bases |= bases >> (2 * period);
            period *= 2;
        }
        bases
    }

    /// The index of the base in `cell`, and whether the cell holds its complement.
    pub fn place(&self, cell: usize) -> (usize, bool) {
        if cell < self.middle { (self.middle - 1 - cell, false) } else { (cell - self.middle, true) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::random_bases;

    #[test]
    fn both_strands_read_back() {
        let (bases, mut past) = (random_bases(100, 1), Past::new(8));
        for (index, &base) in bases.iter().enumerate() {
            let cell = past.next_cell();
            past.push(base);
            assert_eq!((past.base(cell), past.base(past.opposite(cell))), (base, complement(base)));
            assert_eq!((past.place(cell), past.place(past.opposite(cell))), ((index, false), (index, true)));
        }
        assert_eq!(past.before(past.next_cell()), past.recent);
        assert_eq!(past.before(past.opposite(past.next_cell() + WINDOW + 1)), past.mirrored);
    }
}
