//! Spaced seeds that find earlier occurrences of the latest bases, on either strand.
//!
//! The patterns are symmetric, so a word and its reverse complement share one bucket. Look-ups are collected
//! and made together, so that their cache misses overlap.

use super::lanes::each;
use super::past::{Past, Pointer, WINDOW};
use super::recipe::Seed;
use super::sizes::Sizes;
use crate::search::hashing::GOLDEN_64;
use crate::sequence::Strand;
use wide::u32x4;

const MOST_WAYS: usize = 8;
/// A word has as many bits as a position in the text, up to this limit.
const MOST_WORD_BITS: u32 = 28;
/// A table has at most 2^`MOST_ENTRY_BITS` entries.
const MOST_ENTRY_BITS: u32 = 26;

/// A word that has not been looked up yet.
#[derive(Clone, Copy)]
struct Word {
    bucket: u32,
    /// What its bucket will hold for it.
    entry: u32,
    /// The number of bases when it ended.
    end: u32,
    /// The strand on which it is stored.
    strand: Strand,
}

#[derive(Clone)]
pub struct Index {
    mask: u64,
    span: usize,
    ways: usize,
    /// A word is used only if its hash has none of these bits.
    skipped: u32,
    bucket_bits: u32,
    /// Buckets of `ways` entries, latest first. An entry has the cell after a word in its low bits, and as
    /// much of the word's hash as fits in the rest.
    entries: Vec<u32>,
    cell_mask: u32,
    waiting: Vec<Word>,
}

/// Returns the mask and span of a pattern that repeats `unit` outwards from its middle and keeps about `bits`
/// bits. The low bit of a base tells purine from pyrimidine.
fn pattern(unit: &str, bits: u32) -> (u64, usize) {
    let mut mask = 0u64;
    let mut span = 0;
    for symbol in unit.bytes().cycle() {
        let missing = bits.saturating_sub(mask.count_ones());
        if missing < 2 || span == WINDOW {
            break;
        }
        let kept = match symbol {
            b'#' if missing >= 4 => 3,
            b'-' => 0,
            _ => 1,
        };
        mask = kept << (2 * span + 2) | mask << 2 | kept;
        span += 2;
    }
    (mask, span)
}

impl Index {
    pub fn new(seed: &Seed, Sizes { text, tables: size, .. }: Sizes) -> Self {
        let (mask, span) = pattern(seed.unit, size.min(MOST_WORD_BITS));
        // Once the table has its maximum size, sampling fewer words loses less than forgetting old words.
        let thinning = seed.thinning.max(size.saturating_sub(MOST_ENTRY_BITS + 1));
        let entry_bits = (size - thinning).min(MOST_ENTRY_BITS);
        Self {
            mask,
            span,
            ways: seed.ways,
            skipped: (1 << thinning) - 1,
            bucket_bits: entry_bits - seed.ways.ilog2(),
            entries: vec![0; 1 << entry_bits],
            cell_mask: (2 << text) - 1,
            waiting: Vec::new(),
        }
    }

    /// Notes the word that ends with the latest base.
    #[inline]
    pub fn note(&mut self, past: &Past) {
        let forward = past.recent & self.mask;
        let reverse = past.mirrored >> (64 - 2 * self.span) & self.mask;
        let hash = (forward.min(reverse) + 1).wrapping_mul(GOLDEN_64);
        let hash = (hash ^ hash >> 32).wrapping_mul(GOLDEN_64);
        if (hash >> 32) as u32 & self.skipped != 0 || past.length < self.span {
            return;
        }
        let strand = Strand::reverse_if(reverse < forward);
        let cell = self.after_word(past.next_cell(), strand, past);
        self.waiting.push(Word {
            bucket: (hash >> (64 - self.bucket_bits)) as u32,
            entry: hash as u32 & !self.cell_mask | cell as u32,
            end: past.length as u32,
            strand,
        });
    }

    /// Takes the cell after a word. Returns that cell or, on the reverse strand, the cell after the word's
    /// reverse complement.
    #[inline]
    fn after_word(&self, cell: usize, strand: Strand, past: &Past) -> usize {
        if strand.is_reverse() { past.opposite(cell + self.span + 1) } else { cell }
    }

    /// Reads the buckets of the waiting words into the cache, because WebAssembly has no prefetch
    /// instruction.
    #[inline]
    pub fn fetch(&self) {
        let first = |word: &Word| self.entries[word.bucket as usize * self.ways];
        std::hint::black_box(self.waiting.iter().fold(0, |sum, word| sum ^ first(word)));
    }

    /// Inserts the waiting words.
    pub fn insert(&mut self) {
        self.fetch();
        for word in self.waiting.drain(..) {
            let bucket = &mut self.entries[word.bucket as usize * self.ways..][..self.ways];
            bucket.iter_mut().fold(word.entry, |moved, entry| std::mem::replace(entry, moved));
        }
    }

    /// Inserts the waiting words, and adds their earlier occurrences to `found`.
    #[inline(always)]
    pub fn look_up(&mut self, seed: &Seed, past: &Past, found: &mut Vec<Pointer>) {
        let mut earlier = [0; MOST_WAYS];
        for word in &self.waiting {
            let bucket = &mut self.entries[word.bucket as usize * seed.ways..][..seed.ways];
            earlier[..seed.ways].copy_from_slice(bucket);
            bucket[1..].copy_from_slice(&earlier[..seed.ways - 1]);
            bucket[0] = word.entry;
            // The processor cannot predict which entries match, so all are compared before any branch.
            let mut matching = (0..seed.ways / 4).fold(0, |matching, part| {
                let entries = u32x4::from_array(each(|way| earlier[4 * part + way]));
                let tags = (entries ^ u32x4::splat(word.entry)) & u32x4::splat(!self.cell_mask);
                let matches = tags.simd_eq(u32x4::ZERO) & !entries.simd_eq(u32x4::ZERO);
                matching | matches.to_bitmask() << (4 * part)
            });
            while matching != 0 {
                let entry = earlier[matching.trailing_zeros() as usize % MOST_WAYS];
                matching &= matching - 1;
                let cell = self.after_word((entry & self.cell_mask) as usize, word.strand, past);
                found.push(Pointer(cell as u32 + word.end));
            }
        }
        self.waiting.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_are_symmetric_and_keep_the_bits_asked_for() {
        assert_eq!(pattern("#", 8), (0b11_11_11_11, 4));
        assert_eq!(pattern("#", 10), (0b01_11_11_11_11_01, 6));
        assert_eq!(pattern("#-#", 12), (0b11_11_00_11_11_00_11_11, 8));
        assert_eq!(pattern("@", 64), (0x5555_5555_5555_5555, WINDOW));
    }
}
