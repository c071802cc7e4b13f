//! Spaced seeds and their hits. A hit is a pair of positions, on either strand, whose bases agree wherever
//! the seed has a 1.

use super::hashing::{GOLDEN_64, slot_bits};
use super::strands::{Strands, WORD, mismatches};
use std::ops::Range;

/// At most this many of a word's latest positions are tried.
const PLACES_TRIED: usize = 48;

/// Positions are looked up this many at a time, so that their cache misses overlap.
pub(super) const BLOCK: usize = 64;

/// The number of mismatches allowed around a hit. It falls by one each time the text doubles in length, down
/// to the minimum.
const MOST_TOLERANCE: u32 = 27;
const LEAST_TOLERANCE: u32 = 8;

/// A spaced seed: the bases of a word that two places must share to be a hit.
#[derive(Clone, Copy)]
pub(crate) struct Seed {
    /// The mask has two bits set for each base that must match, among the `span` bases that the seed covers.
    mask: u64,
    span: usize,
    /// The maximum number of mismatches in the 32 bases around a hit.
    tolerance: u32,
}

impl Seed {
    /// The pattern of PatternHunter (Ma, Tromp and Li 2002).
    pub const PATTERN_HUNTER: &str = "111010010100110111";

    /// Creates a seed from `pattern`, in which a 1 marks a base that must match. A longer text has more hits
    /// by chance. So the seed grows with `length`, and allows fewer mismatches around a hit.
    pub fn new(pattern: &str, length: usize) -> Self {
        let tolerance = MOST_TOLERANCE.saturating_sub(length.ilog2()).max(LEAST_TOLERANCE);
        let mut seed = Self { mask: 0, span: pattern.len(), tolerance };
        for (place, _) in pattern.bytes().enumerate().filter(|&(_, mark)| mark == b'1') {
            seed.mask |= 3 << (2 * place);
        }
        // The seed grows until a word is expected at most twice by chance.
        while length as u64 > 2 << seed.mask.count_ones() {
            seed.mask |= 3 << (2 * seed.span);
            seed.span += 1;
        }
        seed
    }
}

/// A hit, packed so that a greater number is more promising. Fewer mismatches around it count first, and then
/// a more recent source.
#[derive(Clone, Copy)]
pub(super) struct Hit(pub u64);

impl Hit {
    fn new(mismatches: u32, age: usize, offset: usize, source: usize) -> Self {
        let rank = (WORD - mismatches as usize) << 16 | (PLACES_TRIED - age) << 8 | offset;
        Self((rank as u64) << 32 | source as u64)
    }

    /// Returns the offset of the hit in its block.
    pub fn offset(self) -> usize {
        usize::from((self.0 >> 32) as u8)
    }

    pub fn source(self) -> usize {
        self.0 as u32 as usize
    }
}

/// An index of the words of a text, up to some position. All its functions must be given the same text.
pub(super) struct SeedIndex {
    seed: Seed,
    hash_bits: u32,
    /// For each hash, the latest place of such a word, plus 1.
    latest: Vec<u32>,
    /// For each place, the place before with the same hash, plus 1.
    earlier: Vec<u32>,
}

impl SeedIndex {
    pub fn new(strands: &Strands, seed: Seed) -> Self {
        let hash_bits = slot_bits(strands.len().max(1));
        let latest = vec![0; 1 << hash_bits];
        let earlier = Vec::with_capacity(strands.len());
        Self { seed, hash_bits, latest, earlier }
    }

    /// Returns how many places have room for the seed.
    pub fn places(&self, strands: &Strands) -> usize {
        (strands.len() + 1).saturating_sub(self.seed.span)
    }

    #[inline]
    fn slot(&self, strands: &Strands, place: usize) -> usize {
        let word = strands.word(place, 0) & self.seed.mask;
        (word.wrapping_mul(GOLDEN_64) >> (64 - self.hash_bits)) as usize
    }

    /// Clears the index if it reaches beyond `start`.
    pub fn rewind_to(&mut self, start: usize) {
        if self.earlier.len() > start {
            self.earlier.clear();
            self.latest.fill(0);
        }
    }

    pub fn index_up_to(&mut self, strands: &Strands, end: usize) {
        let first = self.earlier.len();
        // The slots come first, in a loop of their own, so that the next loop's cache misses overlap.
        for place in first..end {
            self.earlier.push(self.slot(strands, place) as u32);
        }
        for (link, entry) in (first as u32 + 1..).zip(&mut self.earlier[first..]) {
            *entry = std::mem::replace(&mut self.latest[*entry as usize], link);
        }
    }

    /// Reports the hits between the positions in `block` and earlier text. The block must just have been
    /// indexed. Returns the number of positions that were tried.
    pub fn hits(&self, strands: &Strands, block: Range<usize>, report: &mut dyn FnMut(Hit)) -> usize {
        let Seed { mask, span, tolerance } = self.seed;
        let lead = (WORD - span) / 2;
        // For each position we walk down two lists: that of its word, and that of the word's reverse
        // complement.
        let mut windows = [0; 2 * BLOCK];
        let mut links = [0; 2 * BLOCK];
        for (walk, at) in (0..).step_by(2).zip(block.clone()) {
            let opposite = strands.opposite(at, span);
            (windows[walk], links[walk]) = (strands.word(at, lead), self.earlier[at]);
            (windows[walk + 1], links[walk + 1]) =
                (strands.word(opposite, lead), self.slot(strands, opposite) as u32);
        }
        // Loops that do nothing but read let many cache misses overlap.
        links
            .iter_mut()
            .skip(1)
            .step_by(2)
            .take(block.len())
            .for_each(|link| *link = self.latest[*link as usize]);
        let mut walks: [u8; 2 * BLOCK] = std::array::from_fn(|walk| walk as u8);
        let mut places = [0; 2 * BLOCK];
        let mut words = [0; 2 * BLOCK];
        let mut live = 2 * block.len();
        let mut tried = 0;
        for age in 0..PLACES_TRIED {
            // All walks take a step together. Those whose list has ended drop out, without a branch.
            for index in 0..std::mem::take(&mut live) {
                (walks[live], places[live]) = (walks[index], links[index].wrapping_sub(1));
                live += usize::from(links[index] != 0);
            }
            if live == 0 {
                break;
            }
            tried += live;
            let places = &places[..live];
            links.iter_mut().zip(places).for_each(|(link, &place)| *link = self.earlier[place as usize]);
            words
                .iter_mut()
                .zip(places)
                .for_each(|(word, &place)| *word = strands.word(place as usize, lead));
            for ((&walk, word), &place) in walks.iter().zip(&words).zip(places) {
                let walk = usize::from(walk);
                let place = place as usize;
                let difference = windows[walk] ^ word;
                let mismatches = mismatches(difference);
                if mismatches <= tolerance && difference >> (2 * lead) & mask == 0 {
                    let source = if walk % 2 == 1 { strands.opposite(place, span) } else { place };
                    if strands.index(source) < block.start + walk / 2 {
                        report(Hit::new(mismatches, age, walk / 2, source));
                    }
                }
            }
        }
        tried
    }
}
