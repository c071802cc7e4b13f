//! Finds the longest earlier occurrence of the text at a position, on either strand.
//!
//! This is the automaton of Grumbach and Tahi (section 4). Every word of `k` bases has a list of its
//! positions, and longer matches are found by comparing from there. We differ from the paper in three ways
//! that keep the time linear: we hash the words, we use longer words in a longer text, and we try only the
//! latest positions.

use super::hashing::{GOLDEN_32, slot_bits};
use super::lists::PositionLists;
use super::packed::{Packed, first_bases, last_bases, mirrored, word_of};
use crate::sequence::complement;

/// At most this many positions of a word are tried.
const PLACES_TRIED: usize = 48;

/// In a tandem array every word has many positions, and each distant one costs a cache miss. So in an array
/// the search ends at the first position that lies more than this many bases back.
const NEAR: usize = 1 << 16;

/// We are in a tandem array if one in `ARRAY_PART` of about the last `MEMORY` words also occurred within
/// `PERIOD` bases before.
const MEMORY: u32 = 4096;
const ARRAY_PART: u32 = 8;
const PERIOD: usize = 4096;

/// A match of this length ends the search. In a run of one base, every other position would match just as
/// well.
const LONG_ENOUGH: usize = 4096;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Match {
    /// The index of the source base from which the first base of the match is copied.
    pub source: usize,
    pub length: usize,
}

/// The hash function from words to slots.
#[derive(Clone, Copy)]
struct Hash {
    word_length: usize,
    bits: u32,
}

impl Hash {
    #[inline]
    fn of(self, word: u64) -> usize {
        ((word as u32).wrapping_mul(GOLDEN_32) >> (32 - self.bits)) as usize
    }

    /// Returns the slot of the word with which 32 `bases` start.
    #[inline]
    fn of_start(self, bases: u64) -> usize {
        self.of(first_bases(bases, self.word_length))
    }

    /// Returns the slot of the word with which 32 `bases` end.
    #[inline]
    fn of_end(self, bases: u64) -> usize {
        self.of(last_bases(bases, self.word_length))
    }
}

#[derive(Clone)]
pub(crate) struct LongestMatches {
    hash: Hash,
    packed: Packed,
    /// The lists hold every position of the text from the start. A search uses only those below `indexed`.
    lists: PositionLists,
    /// One bit for each position. It is set if the same slot also occurred within `PERIOD` bases before.
    recurs: Vec<u8>,
    /// A search sees the words that start before this.
    indexed: usize,
    /// A running mean, in units of 1 / `MEMORY`², of how many words were seen within `PERIOD` bases.
    periodicity: u32,
}

impl LongestMatches {
    /// [`Self::fetch_ahead`] prefetches for this many positions.
    pub const AHEAD: usize = 32;

    /// The hash uses at most this many bases of a word.
    pub const LONGEST_WORD: usize = 16;

    /// Builds an index of `text`. Searches find nothing until [`Self::index_up_to`] is called. No match is
    /// shorter than `shortest`, which is at most 32. In a long text the minimum rises, so that matches by
    /// chance are left out.
    pub fn new(text: &[u8], shortest: usize) -> Self {
        let length = text.len().max(1);
        let word_length = shortest.max(length.ilog(4) as usize + 1);
        let hash = Hash { word_length, bits: slot_bits(length) };
        let packed = Packed::new(text);
        let slot_of = |place: usize| hash.of_start(packed.from(place));
        let lists = PositionLists::new((text.len() + 1).saturating_sub(word_length), hash.bits, slot_of);
        let mut recurs = vec![0; length.div_ceil(8)];
        for pair in lists.places.windows(2) {
            let before = pair[0] as usize;
            let place = pair[1] as usize;
            if place.wrapping_sub(before) <= PERIOD && slot_of(before) == slot_of(place) {
                recurs[place / 8] |= 1 << (place % 8);
            }
        }
        Self { hash, packed, lists, recurs, indexed: 0, periodicity: 0 }
    }

    /// Returns the minimum length of a match.
    pub fn word_length(&self) -> usize {
        self.hash.word_length
    }

    /// Returns the indexed text.
    pub fn packed(&self) -> &Packed {
        &self.packed
    }

    /// Lets searches see the words of `text` that start before `end`.
    pub fn index_up_to(&mut self, text: &[u8], end: usize) {
        while self.indexed < end.min(self.lists.places.len()) {
            let recurs = self.recurs[self.indexed / 8] >> (self.indexed % 8) & 1;
            self.periodicity = self.periodicity - self.periodicity / MEMORY + u32::from(recurs) * MEMORY;
            self.indexed += 1;
        }
        if end >= text.len() {
            // A finished index is searched with another text, so a tandem array at its own end does not
            // matter.
            self.periodicity = 0;
        }
    }

    fn is_in_array(&self) -> bool {
        self.periodicity > MEMORY * MEMORY / ARRAY_PART
    }

    /// Prefetches what the searches at the next [`Self::AHEAD`] positions will read. One search waits for
    /// each cache miss in turn. Here the misses overlap, which makes searching much faster.
    pub fn fetch_ahead(&self, text: &[u8], at: usize) {
        let mut links = [[0; 2]; Self::AHEAD];
        for (pair, place) in links.iter_mut().zip(at..text.len()) {
            let bases = self.packed.from(place);
            *pair = [self.hash.of_start(bases), self.hash.of_end(mirrored(bases))];
        }
        let links = links.as_flattened_mut();
        links.iter_mut().for_each(|link| *link = self.lists.start(*link));
        links
            .iter_mut()
            .for_each(|link| *link = self.lists.places.get(*link).map_or(0, |&place| place as usize));
        std::hint::black_box(links.iter().fold(0, |read, &place| read ^ self.packed.from(place)));
    }

    /// Returns the longest of the matches that `measure` finds at the places in `slot`.
    #[inline]
    fn longest(&self, slot: usize, measure: impl Fn(usize) -> Match, earliest_wins: bool) -> Match {
        let mut best = Match::default();
        let oldest = if self.is_in_array() { self.indexed.saturating_sub(NEAR) } else { 0 };
        for &place in self.lists.before(slot, self.indexed).iter().rev().take(PLACES_TRIED) {
            let place = place as usize;
            let found = measure(place);
            let is_better = (found.length >= self.word_length())
                & (found.length + usize::from(earliest_wins) > best.length);
            best = std::hint::select_unpredictable(is_better, found, best);
            if place < oldest || best.length >= LONG_ENOUGH {
                break;
            }
        }
        best
    }

    /// Returns the longest indexed substring of `text` that `wanted` starts with. The earliest one wins a
    /// tie.
    pub fn forward(&self, text: &[u8], wanted: &[u8]) -> Match {
        if wanted.len() < self.word_length() {
            return Match::default();
        }
        let bases = word_of(wanted);
        let measure = |source: usize| {
            let length = match self.packed.from(source) ^ bases {
                0 => text[source..].iter().zip(wanted).take_while(|(a, b)| a == b).count(),
                difference => difference.leading_zeros() as usize / 2,
            };
            Match { source, length: length.min(wanted.len()).min(text.len() - source) }
        };
        self.longest(self.hash.of_start(bases), measure, true)
    }

    /// Returns the longest substring of `before` whose reverse complement `wanted` starts with. The nearest
    /// one wins a tie.
    pub fn reverse(&self, before: &[u8], wanted: &[u8]) -> Match {
        if wanted.len() < self.word_length() {
            return Match::default();
        }
        let bases = mirrored(word_of(wanted));
        let measure = |place: usize| {
            let end = place + self.word_length();
            let source = before.get(..end).unwrap_or_default();
            let length = match self.packed.before(end) ^ bases {
                0 => source.iter().rev().zip(wanted).take_while(|&(&a, &b)| complement(a) == b).count(),
                difference => difference.trailing_zeros() as usize / 2,
            };
            Match { source: end - 1, length: length.min(wanted.len()).min(source.len()) }
        };
        self.longest(self.hash.of_end(bases), measure, false)
    }
}
