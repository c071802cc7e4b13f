//! The longest earlier occurrence of what starts at a position, on either strand.
//!
//! This is Grumbach and Tahi's automaton: every word of `k` bases has a list of its places, and
//! longer matches are found by comparing from there. We hash the words, lengthen them with the
//! text so that lists stay short, and try only the latest places, so that time stays linear.

use super::hashing::{GOLDEN_32, slot_bits};
use super::lists::Lists;
use super::packed::{Packed, first_bases, last_bases, mirrored, word_of};
use crate::sequence::complement;

/// How many places of a word are tried.
const PLACES_TRIED: usize = 48;

/// In a tandem array every word has many places, and each far one is a cache miss. There, the
/// search ends at the first place that lies more than `NEAR` bases back.
const NEAR: usize = 1 << 16;

/// The last `MEMORY` words or so count as an array if one in `ARRAY_PART` was seen within `PERIOD` bases.
const MEMORY: u32 = 4096;
const ARRAY_PART: u32 = 8;
const PERIOD: usize = 4096;

/// A match this long ends the search: on a run of one base every other place is as good.
const LONG_ENOUGH: usize = 4096;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Match {
    /// The index of the source's base that gives the match's first.
    pub source: usize,
    pub length: usize,
}

/// How words are sent to slots.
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

    /// The slot of the word with which 32 `bases` start.
    #[inline]
    fn of_start(self, bases: u64) -> usize {
        self.of(first_bases(bases, self.word_length))
    }

    /// The slot of the word with which they end.
    #[inline]
    fn of_end(self, bases: u64) -> usize {
        self.of(last_bases(bases, self.word_length))
    }
}

#[derive(Clone)]
pub(crate) struct LongestMatches {
    hash: Hash,
    packed: Packed,
    /// They hold every place of the text from the outset, whatever has been `indexed`.
    lists: Lists,
    /// A bit for each place: whether its slot had another within `PERIOD` bases before it.
    recurs: Vec<u8>,
    /// A search sees the words that start before this.
    indexed: usize,
    /// A running mean, in units of 1 / `MEMORY`², of how many words were seen within `PERIOD` bases.
    periodicity: u32,
}

impl LongestMatches {
    /// The positions that [`Self::fetch_ahead`] reads for.
    pub const AHEAD: usize = 32;

    /// The hash takes in no more bases than this.
    pub const LONGEST_WORD: usize = 16;

    /// An index of `text` that shows nothing until [`Self::index_up_to`] is called. It finds no match
    /// shorter than `shortest`, which is at most 32, and in a long text none that chance would explain.
    pub fn new(text: &[u8], shortest: usize) -> Self {
        let length = text.len().max(1);
        let word_length = shortest.max(length.ilog(4) as usize + 1);
        let (hash, packed) = (Hash { word_length, bits: slot_bits(length) }, Packed::new(text));
        let slot_of = |place: usize| hash.of_start(packed.from(place));
        let lists = Lists::new((text.len() + 1).saturating_sub(word_length), hash.bits, slot_of);
        let mut recurs = vec![0; length.div_ceil(8)];
        for pair in lists.places.windows(2) {
            let (before, place) = (pair[0] as usize, pair[1] as usize);
            if place.wrapping_sub(before) <= PERIOD && slot_of(before) == slot_of(place) {
                recurs[place / 8] |= 1 << (place % 8);
            }
        }
        Self { hash, packed, lists, recurs, indexed: 0, periodicity: 0 }
    }

    /// No match is shorter than this.
    pub fn word_length(&self) -> usize {
        self.hash.word_length
    }

    /// The text that it was made of.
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
            // A finished index serves another text, whatever its own last words were.
            self.periodicity = 0;
        }
    }

    fn is_in_array(&self) -> bool {
        self.periodicity > MEMORY * MEMORY / ARRAY_PART
    }

    /// Reads what the searches at the next [`Self::AHEAD`] positions will need. A search waits for
    /// each cache miss in turn; read together, the misses overlap, and searching is much faster.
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

    /// The longest of the matches that `measure` finds at the places in `slot`.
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

    /// The longest indexed factor of `text` that `wanted` starts with; among equals, the first.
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

    /// The longest factor of `before` whose reverse complement `wanted` starts with; among equals,
    /// the nearest.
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
