//! Hits: pairs of places, on either strand, that agree wherever a seed looks.

use super::strands::{Strands, WORD, mismatches};
use std::ops::Range;

/// How many of a word's latest places are tried.
const PLACES_TRIED: usize = 48;

/// Positions are looked up this many at a time, so that their cache misses overlap.
pub(super) const BLOCK: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Seed {
    mask: u64,
    span: usize,
    /// The most mismatches that the 32 bases round a hit may have.
    tolerance: u32,
}

impl Seed {
    /// A seed that looks where `pattern` has a 1, for a text of `length` bases. The longer the
    /// text, the more hits are chance: so the seed gains 1s, and asks more of the bases round it.
    pub fn new(pattern: &str, length: usize) -> Self {
        let mut seed = Self { mask: 0, span: pattern.len(), tolerance: (30 - length.ilog2()).max(9) };
        for (place, _) in pattern.bytes().enumerate().filter(|&(_, mark)| mark == b'1') {
            seed.mask |= 3 << (2 * place);
        }
        while length as u64 > 2 << seed.mask.count_ones() {
            seed.mask |= 3 << (2 * seed.span);
            seed.span += 1;
        }
        seed
    }

    /// A seed that every exact repeat of `span` bases hits; `span` is below 32.
    pub fn exact(span: usize) -> Self {
        Self { mask: (1 << (2 * span)) - 1, span, tolerance: WORD as u32 }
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

/// One position's walk down the places of its word, or of the word's reverse complement.
#[derive(Clone, Copy, Default)]
struct Walk {
    /// The bases round the word.
    window: u64,
    /// The next place, plus 1.
    link: u32,
    offset: u8,
    reverse: bool,
}

pub(super) struct SeedIndex<'a> {
    strands: &'a Strands,
    seed: Seed,
    hash_bits: u32,
    /// For each hash, the latest place of such a word, plus 1.
    latest: Vec<u32>,
    /// For each place, the place before with the same hash, plus 1.
    earlier: Vec<u32>,
}

impl<'a> SeedIndex<'a> {
    pub fn new(strands: &'a Strands, seed: Seed) -> Self {
        let hash_bits = (strands.len().ilog2() + 1).clamp(8, 26);
        let (latest, earlier) = (vec![0; 1 << hash_bits], Vec::with_capacity(strands.len()));
        Self { strands, seed, hash_bits, latest, earlier }
    }

    /// How many places have room for the seed.
    pub fn places(&self) -> usize {
        (self.strands.len() + 1).saturating_sub(self.seed.span)
    }

    #[inline]
    fn slot(&self, place: usize) -> usize {
        let word = self.strands.word(place, 0) & self.seed.mask;
        (word.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.hash_bits)) as usize
    }

    pub fn index_up_to(&mut self, end: usize) {
        for place in self.earlier.len()..end {
            let slot = self.slot(place);
            self.earlier.push(std::mem::replace(&mut self.latest[slot], place as u32 + 1));
        }
    }

    /// Reports the hits of the positions in `block`, which has just been indexed, on earlier text.
    pub fn hits(&self, block: Range<usize>, mut report: impl FnMut(Hit)) {
        let (strands, Seed { mask, span, tolerance }) = (self.strands, self.seed);
        let lead = (WORD - span) / 2;
        let mut walks = [Walk::default(); 2 * BLOCK];
        let mut live = 0;
        for (offset, at) in (0..).zip(block.clone()) {
            let opposite = strands.opposite(at, span);
            let forward = (at, self.earlier[at], false);
            for (place, link, reverse) in [forward, (opposite, self.latest[self.slot(opposite)], true)] {
                walks[live] = Walk { window: strands.word(place, lead), link, offset, reverse };
                live += usize::from(link != 0);
            }
        }
        for age in 0..PLACES_TRIED {
            for index in 0..std::mem::take(&mut live) {
                let walk = walks[index];
                let place = walk.link as usize - 1;
                let difference = walk.window ^ strands.word(place, lead);
                let mismatches = mismatches(difference);
                if mismatches <= tolerance && difference >> (2 * lead) & mask == 0 {
                    let source = if walk.reverse { strands.opposite(place, span) } else { place };
                    if strands.index(source) < block.start + usize::from(walk.offset) {
                        report(Hit::new(mismatches, age, walk.offset.into(), source));
                    }
                }
                walks[live] = Walk { link: self.earlier[place], ..walk };
                live += usize::from(walks[live].link != 0);
            }
        }
    }
}
