//! The longest earlier occurrence of what starts at a position, on either strand.
//!
//! This is Grumbach and Tahi's automaton: every word of `k` bases has a list of its places, and
//! longer matches are found by comparing from there. We hash the words, lengthen them with the
//! text so that lists stay short, and try only the latest places, so that time stays linear.

use crate::sequence::complement;

/// How many places of a word are tried.
const PLACES_TRIED: usize = 48;

/// In a tandem array every word has many places, and each far one is a cache miss. There, the
/// search ends at the first place that lies more than `NEAR` bases back.
const NEAR: usize = 1 << 16;

/// The last few thousand words count as an array if an eighth of them were seen within `PERIOD` bases.
const PERIOD: usize = 4096;
const MEMORY: u32 = 4096;

/// A match this long ends the search: on a run of one base every other place is as good.
const LONG_ENOUGH: usize = 4096;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Match {
    /// The index of the source's base that gives the match's first.
    pub source: usize,
    pub length: usize,
}

#[derive(Clone)]
pub(crate) struct LongestMatches {
    word_length: usize,
    hash_bits: u32,
    /// For each hash, the latest place of such a word, plus 1.
    latest: Vec<u32>,
    /// For each place, the place before with the same hash, plus 1.
    earlier: Vec<u32>,
    /// A running mean, in units of 1 / `MEMORY`², of how many words were seen within `PERIOD` bases.
    periodicity: u32,
}

impl LongestMatches {
    pub const AHEAD: usize = 32;

    /// The hash takes in no more bases than this.
    pub const LONGEST_WORD: usize = 16;

    /// An index for a text of `length` bases. It finds no match shorter than `shortest`, and in a
    /// long text none so short that chance would explain it.
    pub fn new(length: usize, shortest: usize) -> Self {
        let word_length = shortest.max(length.max(1).ilog(4) as usize + 1);
        let hash_bits = (length.max(1).ilog2() + 1).clamp(8, 26);
        Self {
            word_length,
            hash_bits,
            latest: vec![0; 1 << hash_bits],
            earlier: Vec::with_capacity(length),
            periodicity: 0,
        }
    }

    #[inline]
    fn slot(&self, word: impl Iterator<Item = u8>) -> usize {
        let packed = word.fold(0u32, |packed, base| packed << 2 | u32::from(base));
        (packed.wrapping_mul(0x9e37_79b1) >> (32 - self.hash_bits)) as usize
    }

    /// Indexes the words that start before `end`.
    pub fn index_up_to(&mut self, text: &[u8], end: usize) {
        for place in self.earlier.len()..end.min((text.len() + 1).saturating_sub(self.word_length)) {
            let slot = self.slot(text[place..][..self.word_length].iter().copied());
            let link = std::mem::replace(&mut self.latest[slot], place as u32 + 1);
            self.earlier.push(link);
            let recurs = link != 0 && link as usize + PERIOD > place;
            self.periodicity = self.periodicity - self.periodicity / MEMORY + u32::from(recurs) * MEMORY;
        }
        if end >= text.len() {
            // A finished index serves another text, whatever its own last words were.
            self.periodicity = 0;
        }
    }

    fn is_in_array(&self) -> bool {
        self.periodicity > MEMORY * MEMORY / 8
    }

    /// Reads what the searches at the next [`Self::AHEAD`] positions will need. A search waits for
    /// each cache miss in turn; read together, the misses overlap, and searching is much faster.
    pub fn fetch_ahead(&self, text: &[u8], at: usize) {
        let mut links = [[0; 2]; Self::AHEAD];
        for (pair, word) in links.iter_mut().zip(text[at..].windows(self.word_length)) {
            *pair =
                [self.slot(word.iter().copied()), self.slot(word.iter().rev().map(|&base| complement(base)))];
        }
        let links = links.as_flattened_mut();
        links.iter_mut().for_each(|link| *link = self.latest[*link] as usize);
        let mut read = 0;
        let rounds = if self.is_in_array() { 1 } else { 3 };
        for _ in 0..rounds.min(self.earlier.len()) {
            for link in links.iter_mut() {
                let place = link.saturating_sub(1);
                (read, *link) = (read ^ text[place], self.earlier[place] as usize);
            }
        }
        std::hint::black_box((read, links));
    }

    /// The longest of the matches that `measure` finds at the places in `slot`.
    #[inline]
    fn longest(&self, slot: usize, measure: impl Fn(usize) -> Match, earliest_wins: bool) -> Match {
        let mut best = Match::default();
        let mut link = self.latest[slot];
        let oldest = if self.is_in_array() { self.earlier.len().saturating_sub(NEAR) } else { 0 };
        for _ in 0..PLACES_TRIED {
            let Some(place) = (link as usize).checked_sub(1).filter(|_| best.length < LONG_ENOUGH) else {
                break;
            };
            let found = measure(place);
            if found.length >= self.word_length && found.length + usize::from(earliest_wins) > best.length {
                best = found;
            }
            link = if place < oldest { 0 } else { self.earlier[place] };
        }
        best
    }

    /// The longest indexed factor of `text` that `wanted` starts with; among equals, the first.
    pub fn forward(&self, text: &[u8], wanted: &[u8]) -> Match {
        let Some(word) = wanted.get(..self.word_length) else { return Match::default() };
        let measure = |source: usize| Match {
            source,
            length: text[source..].iter().zip(wanted).take_while(|(a, b)| a == b).count(),
        };
        self.longest(self.slot(word.iter().copied()), measure, true)
    }

    /// The longest factor of `before` whose reverse complement `wanted` starts with; among equals,
    /// the nearest.
    pub fn reverse(&self, before: &[u8], wanted: &[u8]) -> Match {
        let Some(word) = wanted.get(..self.word_length) else { return Match::default() };
        let measure = |place: usize| {
            let source = place + self.word_length - 1;
            let backwards = before.get(..=source).unwrap_or_default().iter().rev();
            Match { source, length: backwards.zip(wanted).take_while(|&(&a, &b)| complement(a) == b).count() }
        };
        self.longest(self.slot(word.iter().rev().map(|&base| complement(base))), measure, false)
    }
}
