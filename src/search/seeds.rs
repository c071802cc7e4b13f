//! Hits: pairs of places, on either strand, that agree wherever a seed looks.

use super::hashing::{GOLDEN_64, slot_bits};
use super::strands::{Strands, WORD, mismatches};
use std::ops::Range;

/// How many of a word's latest places are tried.
const PLACES_TRIED: usize = 48;

/// Positions are looked up this many at a time, so that their cache misses overlap.
pub(super) const BLOCK: usize = 64;

/// The mismatches allowed round a hit: one fewer for each doubling of the text, down to the least.
const MOST_TOLERANCE: u32 = 27;
const LEAST_TOLERANCE: u32 = 8;

/// A spaced seed: the bases of a word that two places must share to be a hit.
#[derive(Clone, Copy)]
pub(crate) struct Seed {
    /// Two bits for each base that it looks at, among the `span` that it covers.
    mask: u64,
    span: usize,
    /// The most mismatches that the 32 bases round a hit may have.
    tolerance: u32,
}

impl Seed {
    /// The pattern of PatternHunter (Ma, Tromp and Li 2002).
    pub const PATTERN_HUNTER: &str = "111010010100110111";

    /// A seed that looks where `pattern` has a 1, for a text of `length` bases. The longer the
    /// text, the more hits are chance: so the seed gains 1s, and asks more of the bases round it.
    pub fn new(pattern: &str, length: usize) -> Self {
        let tolerance = MOST_TOLERANCE.saturating_sub(length.ilog2()).max(LEAST_TOLERANCE);
        let mut seed = Self { mask: 0, span: pattern.len(), tolerance };
        for (place, _) in pattern.bytes().enumerate().filter(|&(_, mark)| mark == b'1') {
            seed.mask |= 3 << (2 * place);
        }
        // Until a word has at most two places by chance.
        while length as u64 > 2 << seed.mask.count_ones() {
            seed.mask |= 3 << (2 * seed.span);
            seed.span += 1;
        }
        seed
    }
}

/// Packed so that the greater hit is the more promising: fewer mismatches round it, then a word
/// seen more lately.
#[derive(Clone, Copy)]
pub(super) struct Hit(pub u64);

impl Hit {
    fn new(mismatches: u32, age: usize, offset: usize, source: usize) -> Self {
        let rank = (WORD - mismatches as usize) << 16 | (PLACES_TRIED - age) << 8 | offset;
        Self((rank as u64) << 32 | source as u64)
    }

    /// How far into its block it lies.
    pub fn offset(self) -> usize {
        usize::from((self.0 >> 32) as u8)
    }

    pub fn source(self) -> usize {
        self.0 as u32 as usize
    }
}

/// The places of a text up to some point. All its functions must be given the same text.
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
        let (latest, earlier) = (vec![0; 1 << hash_bits], Vec::with_capacity(strands.len()));
        Self { seed, hash_bits, latest, earlier }
    }

    /// How many places have room for the seed.
    pub fn places(&self, strands: &Strands) -> usize {
        (strands.len() + 1).saturating_sub(self.seed.span)
    }

    #[inline]
    fn slot(&self, strands: &Strands, place: usize) -> usize {
        let word = strands.word(place, 0) & self.seed.mask;
        (word.wrapping_mul(GOLDEN_64) >> (64 - self.hash_bits)) as usize
    }

    /// Forgets all places, if any from `start` on have been indexed.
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

    /// Reports the hits of the positions in `block`, which has just been indexed, on earlier text.
    /// Gives the number of places that it tried.
    pub fn hits(&self, strands: &Strands, block: Range<usize>, report: &mut dyn FnMut(Hit)) -> usize {
        let Seed { mask, span, tolerance } = self.seed;
        let lead = (WORD - span) / 2;
        // Each position has two walks down a list of places: its word's, and the reverse complement's.
        let (mut windows, mut links) = ([0; 2 * BLOCK], [0; 2 * BLOCK]);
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
        let (mut places, mut words) = ([0; 2 * BLOCK], [0; 2 * BLOCK]);
        let (mut live, mut tried) = (2 * block.len(), 0);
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
                let (walk, place) = (usize::from(walk), place as usize);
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
