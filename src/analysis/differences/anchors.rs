//! Finds anchors, which are maximal exact matches between a query and either strand of a source. It finds
//! them in every copy of a repeat.
//!
//! Every few positions of the source are indexed by their word, and every word of the query is looked up. So
//! no match of the minimum length is missed, unless all its words are very common.

use crate::analysis::concatenated::NO_BASE;
use crate::coding::width_for;
use crate::progress::Meter;
use crate::search::hashing::GOLDEN_64;
use std::collections::HashMap;
use std::ops::Range;

/// The minimum length of an anchor is log2 of the source's length plus this, within the two limits below.
const LENGTH_SURPLUS: usize = 3;
const SHORTEST_ANCHOR: usize = 10;
const LONGEST_WORD: usize = 20;
/// For sources below each size, the distance between two indexed words.
const STEPS: [(usize, usize); 3] = [(1 << 17, 1), (1 << 26, 4), (usize::MAX, 8)];
/// A word with more than `CROWDED` occurrences is extended only near the end of the longest match so far.
const CROWDED: usize = 4;
const NEAR_END: usize = 32;
const MOST_PLACES: usize = 32;
/// The words of this many positions are looked up together, so that their cache misses overlap.
const BATCH: usize = 512;

#[derive(Debug, Clone, Copy)]
pub struct Anchor {
    pub query: usize,
    pub source: usize,
    pub length: usize,
}

impl Anchor {
    pub fn query_end(&self) -> usize {
        self.query + self.length
    }

    pub fn source_end(&self) -> usize {
        self.source + self.length
    }

    pub fn diagonal(&self) -> i64 {
        self.source as i64 - self.query as i64
    }
}

pub struct Index<'a> {
    source: &'a [u8],
    word: usize,
    shortest: usize,
    bucket_bits: u32,
    /// The places of bucket `b` are `places[starts[b]..starts[b + 1]]`.
    starts: Vec<u32>,
    places: Vec<u32>,
}

/// The start and the bucket of each word in `range` that has no N.
fn words(
    symbols: &[u8],
    range: Range<usize>,
    word: usize,
    bucket_bits: u32,
) -> impl Iterator<Item = (usize, usize)> {
    let mask = (1u64 << (2 * word)) - 1;
    let mut packed = 0u64;
    let mut known = 0;
    range.filter_map(move |at| {
        packed = (packed << 2 | u64::from(symbols[at] & 3)) & mask;
        known = if symbols[at] < NO_BASE { known + 1 } else { 0 };
        (known >= word)
            .then(|| (at + 1 - word, (packed.wrapping_mul(GOLDEN_64) >> (64 - bucket_bits)) as usize))
    })
}

pub fn common_prefix(one: &[u8], other: &[u8]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

pub fn common_suffix(one: &[u8], other: &[u8]) -> usize {
    one.iter().rev().zip(other.iter().rev()).take_while(|(one, other)| one == other).count()
}

impl<'a> Index<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        let step = STEPS.iter().find(|&&(size, _)| source.len() < size).map_or(1, |&(_, step)| step);
        let wanted = (width_for(source.len()) as usize + LENGTH_SURPLUS).clamp(SHORTEST_ANCHOR, LONGEST_WORD);
        let word = if step > STEPS[1].1 { LONGEST_WORD } else { wanted + 1 - step };
        let bucket_bits = width_for(source.len() / step + 2).max(8);
        let indexed =
            || words(source, 0..source.len(), word, bucket_bits).filter(|(at, _)| at & (step - 1) == 0);
        let mut starts = vec![0u32; (1 << bucket_bits) + 2];
        indexed().for_each(|(_, bucket)| starts[bucket + 2] += 1);
        for bucket in 1..starts.len() {
            starts[bucket] += starts[bucket - 1];
        }
        let mut places = vec![0; starts[starts.len() - 1] as usize];
        for (at, bucket) in indexed() {
            places[starts[bucket + 1] as usize] = at as u32;
            starts[bucket + 1] += 1;
        }
        Self { source, word, shortest: word + step - 1, bucket_bits, starts, places }
    }

    /// Returns the anchors within `range` of `query`. It sets `is_repeated` where the query has several
    /// places in the source.
    pub fn anchors(
        &self,
        query: &[u8],
        range: Range<usize>,
        is_repeated: &mut [bool],
        meter: &mut Meter,
    ) -> Vec<Anchor> {
        let mut anchors = Vec::new();
        let mut furthest = Anchor { query: 0, source: 0, length: 0 };
        let mut diagonal_ends = HashMap::new();
        for batch_start in range.clone().step_by(BATCH) {
            meter.reach(batch_start);
            let batch = batch_start..range.end.min(batch_start + BATCH + self.word - 1);
            let bucket_of = |(at, bucket): (usize, usize)| {
                (at, self.starts[bucket] as usize..self.starts[bucket + 1] as usize)
            };
            let buckets: Vec<_> = words(query, batch, self.word, self.bucket_bits).map(bucket_of).collect();
            let first_symbol = |(_, bucket): &(usize, Range<usize>)| {
                self.places.get(bucket.start).map_or(0, |&at| self.source[at as usize])
            };
            std::hint::black_box(buckets.iter().map(first_symbol).fold(0, |sum, symbol| sum ^ symbol));
            for (at, bucket) in buckets {
                let word = &query[at..at + self.word];
                let places =
                    self.places[bucket.clone()].iter().take(MOST_PLACES).map(|&place| place as usize);
                let mut places = places
                    .filter(|&place| self.source[place] == word[0] && self.source[place..].starts_with(word));
                if bucket.len() > CROWDED && at + self.word + NEAR_END < furthest.query_end() {
                    if places.nth(1).is_some() {
                        is_repeated[at..at + self.word].fill(true);
                    }
                    continue;
                }
                for place in places {
                    let diagonal = place as i64 - at as i64;
                    let is_known = (diagonal == furthest.diagonal() && at < furthest.query_end())
                        || diagonal_ends.get(&diagonal).is_some_and(|&end| at < end);
                    if is_known {
                        continue;
                    }
                    let before = common_suffix(&query[range.start..at], &self.source[..place]);
                    let after = common_prefix(&query[at..range.end], &self.source[place..]);
                    let anchor =
                        Anchor { query: at - before, source: place - before, length: before + after };
                    if anchor.length >= self.shortest {
                        diagonal_ends.insert(diagonal, anchor.query_end());
                        anchors.push(anchor);
                        furthest = std::cmp::max_by_key(anchor, furthest, Anchor::query_end);
                    }
                }
            }
        }
        mark_overlaps(&mut anchors, is_repeated);
        anchors
    }
}

fn mark_overlaps(anchors: &mut [Anchor], is_repeated: &mut [bool]) {
    anchors.sort_unstable_by_key(|anchor| (anchor.query, anchor.source));
    let mut reach = 0;
    let mut marked = 0;
    for anchor in anchors {
        let shared = anchor.query.max(marked)..anchor.query_end().min(reach);
        if !shared.is_empty() {
            marked = shared.end;
            is_repeated[shared].fill(true);
        }
        reach = reach.max(anchor.query_end());
    }
}
