//! Where each of a sample of long words first occurred, on either strand.
//!
//! Among many near-identical sequences, the first place of a word that spans a mutation is the
//! sequence in which that mutation arose. So one place for each word finds the closest relative.

use super::Diagonal;
use crate::search::hashing::GOLDEN_64;
use crate::sequence::complement;
use std::ops::Range;

/// The slots that a word may take, from the one that its hash names.
const PROBES: usize = 4;

#[derive(Clone)]
pub struct Landmarks {
    /// The length of a word, up to 32.
    pub span: usize,
    /// One word in 2^`thinning` is used, the same ones wherever they occur.
    thinning: u32,
    slot_bits: u32,
    /// The index after a word and whether it is filed as its reverse complement, under as many
    /// bits of its hash as fit.
    slots: Vec<u32>,
    place_mask: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Word {
    pub start: usize,
    hash: u64,
    reversed: bool,
}

impl Landmarks {
    /// For a text of fewer than 2^`size` bases, where `size` is from 12 to 30.
    pub fn new(span: usize, thinning: u32, size: u32) -> Self {
        let slot_bits = size + 1 - thinning;
        let slots = vec![0; (1 << slot_bits) + PROBES];
        Self { span, thinning, slot_bits, slots, place_mask: (2 << size) - 1 }
    }

    /// The words in use that lie in `within`.
    #[inline]
    pub(super) fn words<'a>(
        &self,
        bases: &'a [u8],
        within: Range<usize>,
    ) -> impl Iterator<Item = Word> + use<'a> {
        let (span, skipped) = (self.span, (1 << self.thinning) - 1);
        let (mut forward, mut reverse, mask) = (0u64, 0u64, u64::MAX >> (64 - 2 * span));
        bases[within.clone()].iter().enumerate().filter_map(move |(step, &base)| {
            forward = (forward << 2 | u64::from(base)) & mask;
            reverse = reverse >> 2 | u64::from(complement(base)) << (2 * span - 2);
            let hash = forward.min(reverse).wrapping_mul(GOLDEN_64);
            (hash >> 56 & skipped == 0 && step + 1 >= span).then(|| Word {
                start: within.start + step + 1 - span,
                hash: (hash ^ hash >> 32).wrapping_mul(GOLDEN_64),
                reversed: reverse < forward,
            })
        })
    }

    /// The same, with their slots loaded together so that the cache misses overlap.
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

    /// Files the words of a reference.
    pub fn learn(&mut self, reference: &[u8]) {
        self.words(reference, 0..reference.len()).for_each(|word| _ = self.find(reference, word, true));
    }

    /// The diagonal from `word` to its first place. If it has none and `filing`, this becomes it.
    #[inline]
    pub(super) fn find(&mut self, bases: &[u8], word: Word, filing: bool) -> Option<Diagonal> {
        let (check, end) = (word.hash as u32 & !self.place_mask, word.start + self.span);
        let first = self.first_slot(word);
        for slot in &mut self.slots[first..][..PROBES] {
            if *slot == 0 {
                if filing {
                    *slot = check | (end as u32) << 1 | u32::from(word.reversed);
                }
                break;
            }
            if *slot & !self.place_mask == check {
                let after = (*slot & self.place_mask) as usize >> 1;
                let reverse = (*slot & 1 == 1) != word.reversed;
                let diagonal =
                    Diagonal::through(word.start, after - if reverse { 1 } else { self.span }, reverse);
                let is_earlier = diagonal.span(bases.len()).contains(&word.start);
                if is_earlier && diagonal.run_end(bases, word.start..end) == end {
                    return Some(diagonal);
                }
            }
        }
        None
    }
}
