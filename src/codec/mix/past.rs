//! The bases seen so far, on both strands, at two bits each.
//!
//! The reverse complement and the sequence form one text that grows at both ends. It is read from high cells
//! to low cells. So a copy from either strand is just a cell number that counts down, and one exclusive or
//! compares 32 bases.

use crate::sequence::Strand;
use crate::sequence::complement;

/// The number of bases in a machine word.
pub const WINDOW: usize = 32;

/// The number of bases that [`Past::ahead`] returns.
pub const AHEAD: usize = 16;

/// The spare cells at each end, which let a read near an end skip the bounds check.
pub const MARGIN: usize = 4 * WINDOW;

#[derive(Clone)]
pub struct Past {
    words: Vec<u64>,
    /// Base `i` is in cell `middle - 1 - i`, and its complement in cell `middle + i`.
    middle: usize,
    pub length: usize,
    /// The last 32 bases, with the latest in the lowest bits.
    pub recent: u64,
    /// The reverse complement of `recent`, with the latest base in the highest bits.
    pub mirrored: u64,
}

/// A position in the past that advances with every base. It is stored as its cell plus the number of bases so
/// far, so it needs no update.
#[derive(Clone, Copy, PartialEq)]
pub struct Pointer(pub u32);

impl Past {
    /// Creates room for 2^`size` bases, minus the [`MARGIN`].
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

    /// Returns the cell that the coming base will take.
    #[inline]
    pub fn next_cell(&self) -> usize {
        self.middle - 1 - self.length
    }

    /// Returns the cell of the same base on the other strand.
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

    /// Returns the 32 bases that are read before `cell`, laid out like `recent`.
    #[inline]
    pub fn before(&self, cell: usize) -> u64 {
        let words = &self.words[cell / WINDOW..][..2];
        let shift = cell % WINDOW * 2;
        words[0] >> shift >> 2 | words[1] << (62 - shift)
    }

    /// Returns the three bases from the index `first` on, the first highest.
    #[inline]
    pub fn codon(&self, first: usize) -> usize {
        self.before(self.middle - 4 - first) as usize & 63
    }

    /// Returns the pointer that stays `distance` bases behind the coming one.
    pub fn back(&self, distance: usize) -> Pointer {
        Pointer((self.middle - 1 + distance) as u32)
    }

    /// Returns the pointer that is now at the base `index`, on `strand`.
    pub fn pointer(&self, index: usize, strand: Strand) -> Pointer {
        let cell = if strand.is_reverse() { self.middle + index } else { self.middle - 1 - index };
        Pointer((cell + self.length) as u32)
    }

    /// Returns the 16 bases from `pointer` on, with the first in the highest bits. If the copy overlaps the
    /// bases that are not yet known, it repeats itself.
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

    /// Returns the index of the base in `cell`, and its strand.
    pub fn place(&self, cell: usize) -> (usize, Strand) {
        if cell < self.middle {
            (self.middle - 1 - cell, Strand::Forward)
        } else {
            (cell - self.middle, Strand::Reverse)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::random_bases;

    #[test]
    fn both_strands_read_back() {
        let bases = random_bases(100, 1);
        let mut past = Past::new(8);
        for (index, &base) in bases.iter().enumerate() {
            let cell = past.next_cell();
            past.push(base);
            assert_eq!((past.base(cell), past.base(past.opposite(cell))), (base, complement(base)));
            assert_eq!(
                (past.place(cell), past.place(past.opposite(cell))),
                ((index, Strand::Forward), (index, Strand::Reverse))
            );
        }
        assert_eq!(past.before(past.next_cell()), past.recent);
        assert_eq!(past.before(past.opposite(past.next_cell() + WINDOW + 1)), past.mirrored);
    }
}
