//! Spaced seeds on a reduced alphabet, which find earlier places that resemble the latest amino acids.

use super::amino::PADDED;
use super::proteome::{Place, Proteome};
use crate::codec::mix::lanes::each;
use crate::codec::mix::sizes::Sizes;
use crate::search::hashing::GOLDEN_64;
use crate::sequence::Alphabet;

/// The reduced alphabet. Amino acids that often replace one another count as one letter.
const GROUPS: [&str; 10] = ["ILMV", "FWY", "AST", "C", "G", "P", "DE", "KRQ", "N", "H"];

/// The offsets that each seed compares, from the start of a protein towards its end. A longer text uses more
/// of them.
const PATTERNS: [[usize; 7]; 4] =
    [[0, 1, 2, 3, 4, 6, 7], [0, 1, 3, 5, 6, 9, 10], [0, 1, 4, 7, 8, 10, 12], [0, 2, 4, 5, 8, 11, 12]];

/// The number of entries in a bucket.
const WAYS: usize = 8;
/// Each pattern has a bucket for every 2^4 bases, up to a limit for all.
const BASES_PER_BUCKET_BITS: u32 = 4;
const MOST_BUCKET_BITS: u32 = 20;

#[derive(Clone)]
pub struct Words {
    group_of: [u8; PADDED],
    patterns: usize,
    /// How many places of a pattern are compared.
    weight: usize,
    bucket_bits: u32,
    /// The latest entry is first. From its lowest bit up, an entry holds the gene's strand, the index after
    /// the word, and as many bits of the word's hash as fit.
    buckets: Vec<[u32; WAYS]>,
    place_mask: u32,
}

impl Words {
    /// Creates an index for the genes in 2^`size` bases, within a past of 2^`text` bases.
    pub fn new(patterns: usize, Sizes { text, tables: size, .. }: Sizes) -> Self {
        let mut group_of = [0; PADDED];
        for (group, letters) in (0..).zip(GROUPS) {
            letters.bytes().for_each(|letter| {
                group_of[usize::from(Alphabet::Protein.codes()[usize::from(letter)])] = group
            });
        }
        let bucket_bits = (size + patterns.ilog2() - BASES_PER_BUCKET_BITS).min(MOST_BUCKET_BITS);
        Self {
            group_of,
            patterns,
            // A group is worth about 3 bits, so a word has a few places by chance.
            weight: (size as usize / 3 - 1).clamp(3, PATTERNS[0].len()),
            bucket_bits,
            buckets: vec![[0; WAYS]; 1 << bucket_bits],
            // Each of six frames reads a base once at most, so there are at most two amino acids to a base.
            place_mask: (4 << text) - 1,
        }
    }

    /// Returns the span, the bucket and the entry of each seed that fits before `end` in the latest gene.
    #[inline(always)]
    fn words(&self, proteome: &Proteome, end: usize) -> [Option<(usize, usize, u32)>; PATTERNS.len()] {
        let gene = proteome.latest_gene();
        each(|index| {
            let pattern = &PATTERNS[index][..self.weight];
            let span = pattern[self.weight - 1] + 1;
            if index >= self.patterns || end - gene.start < span {
                return None;
            }
            let word = pattern.iter().fold(index as u64 + 1, |word, &offset| {
                let at = if gene.strand.is_reverse() { end - 1 - offset } else { end - span + offset };
                word << 4 | u64::from(self.group_of[usize::from(proteome.amino_acids[at]) % PADDED])
            });
            let hash = word.wrapping_mul(GOLDEN_64);
            let entry = (hash >> 12) as u32 & !self.place_mask | (end as u32) << 1 | gene.strand as u32;
            Some((span, (hash >> (64 - self.bucket_bits)) as usize, entry))
        })
    }

    /// Inserts the words that end before `end`, and calls `earlier` with the entries that were there before.
    #[inline(always)]
    fn insert_words(
        &mut self,
        proteome: &Proteome,
        end: usize,
        mut earlier: impl FnMut(usize, u32, &[u32; WAYS]),
    ) {
        let words = self.words(proteome, end);
        // Loading all first lets the cache misses overlap.
        std::hint::black_box(words.iter().flatten().fold(0, |sum, word| sum ^ self.buckets[word.1][0]));
        for (span, bucket, entry) in words.into_iter().flatten() {
            let before = self.buckets[bucket];
            self.buckets[bucket] = std::array::from_fn(|way| if way == 0 { entry } else { before[way - 1] });
            earlier(span, entry, &before);
        }
    }

    /// Inserts all words of the latest gene.
    pub fn insert_gene(&mut self, proteome: &Proteome) {
        (proteome.latest_gene().start..proteome.len())
            .for_each(|last| self.insert_words(proteome, last + 1, |_, _, _| {}));
    }

    /// Inserts the words that end with the latest amino acid, and adds their earlier occurrences to `found`.
    #[inline]
    pub fn look_up(&mut self, proteome: &Proteome, found: &mut Vec<Place>) {
        let mask = self.place_mask;
        self.insert_words(proteome, proteome.len(), |span, new_entry, entries| {
            for &entry in entries.iter().filter(|&&entry| (entry ^ new_entry) <= mask && entry != 0) {
                let end = (entry & mask) as usize >> 1;
                let is_backwards = (entry ^ new_entry) & 1 == 1;
                found.push(Place { index: if is_backwards { end - span - 1 } else { end }, is_backwards });
            }
        });
    }
}
