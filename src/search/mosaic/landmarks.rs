//! An index of the first occurrence of sampled long words, on either strand.
//!
//! Take many nearly identical sequences, and a word that contains a mutation. The word first occurs in the
//! sequence in which that mutation arose. So one position for each word is enough to find the closest
//! relative.

use super::Diagonal;
use crate::search::hashing::GOLDEN_64;
use crate::sequence::Strand;
use crate::sequence::complement;
use std::ops::Range;

/// Linear probing tries this many slots for a word.
const PROBES: usize = 4;

#[derive(Clone)]
pub struct Landmarks {
    /// The length of a word, up to 32.
    pub span: usize,
    /// One word in 2^`thinning` is sampled. The choice depends only on the word, so it is the same wherever
    /// the word occurs.
    thinning: u32,
    slot_bits: u32,
    /// From its lowest bit up, a slot holds whether the word is stored as its reverse complement, the index
    /// after the word, and as many bits of its hash as fit.
    slots: Vec<u32>,
    place_mask: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Word {
    pub start: usize,
    hash: u64,
    strand: Strand,
}

impl Landmarks {
    /// Creates an index for a text of fewer than 2^`size` bases. `size` is from 12 to 30.
    pub fn new(span: usize, thinning: u32, size: u32) -> Self {
        let slot_bits = size + 1 - thinning;
        let slots = vec![0; (1 << slot_bits) + PROBES];
        Self { span, thinning, slot_bits, slots, place_mask: (2 << size) - 1 }
    }

    /// Returns the sampled words that lie in `within`.
    #[inline]
    pub(super) fn words<'a>(
        &self,
        bases: &'a [u8],
        within: Range<usize>,
    ) -> impl Iterator<Item = Word> + use<'a> {
        let span = self.span;
        let skipped = (1 << self.thinning) - 1;
        let mut forward = 0u64;
        let mut reverse = 0u64;
        let mask = u64::MAX >> (64 - 2 * span);
        bases[within.clone()].iter().enumerate().filter_map(move |(step, &base)| {
            forward = (forward << 2 | u64::from(base)) & mask;
            reverse = reverse >> 2 | u64::from(complement(base)) << (2 * span - 2);
            let hash = forward.min(reverse).wrapping_mul(GOLDEN_64);
            (hash >> 56 & skipped == 0 && step + 1 >= span).then(|| Word {
                start: within.start + step + 1 - span,
                hash: (hash ^ hash >> 32).wrapping_mul(GOLDEN_64),
                strand: Strand::reverse_if(reverse < forward),
            })
        })
    }

    /// Works like [`Self::words`], and also prefetches their slots so that the cache misses overlap.
    #[inline]
    pub(super) fn fetched_words(&self, bases: &[u8], within: Range<usize>) -> Vec<Word> {
        let mut words = Vec::with_capacity(2 * (within.len() >> self.thinning));
        self.words(bases, within).for_each(|word| words.push(word));
        std::hint::black_box(words.iter().fold(0, |sum, &word| sum ^ self.slots[self.first_slot(word)]));
        words
    }

    #[inline]
    fn first_slot(&self, word: Word) -> usize {
        (word.hash >> (64 - self.slot_bits)) as usize
    }

    /// Adds the words of a reference to the index.
    pub fn learn(&mut self, reference: &[u8]) {
        self.words(reference, 0..reference.len()).for_each(|word| _ = self.find(reference, word, true));
    }

    /// Returns the diagonal from `word` to its first occurrence. If there is none and `may_insert` is set,
    /// this occurrence is stored.
    #[inline]
    pub(super) fn find(&mut self, bases: &[u8], word: Word, may_insert: bool) -> Option<Diagonal> {
        let check = word.hash as u32 & !self.place_mask;
        let end = word.start + self.span;
        let first = self.first_slot(word);
        for slot in &mut self.slots[first..][..PROBES] {
            if *slot == 0 {
                if may_insert {
                    *slot = check | (end as u32) << 1 | word.strand as u32;
                }
                break;
            }
            if *slot & !self.place_mask == check {
                let after = (*slot & self.place_mask) as usize >> 1;
                let strand = word.strand.relative_to(Strand::reverse_if(*slot & 1 == 1));
                let diagonal = Diagonal::through(
                    word.start,
                    after - if strand.is_reverse() { 1 } else { self.span },
                    strand,
                );
                let is_earlier = diagonal.span(bases.len()).contains(&word.start);
                if is_earlier && diagonal.run_end(bases, word.start..end) == end {
                    return Some(diagonal);
                }
            }
        }
        None
    }
}
