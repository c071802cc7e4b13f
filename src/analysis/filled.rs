//! A sequence with its short runs of N put back, so that a period or a reading frame holds across them.

use crate::Sequence;
use crate::search::wraparound::UNKNOWN;
use std::borrow::Cow;
use std::ops::Range;

/// More Ns in a row than this are a gap in the assembly, of a length that is not to be trusted.
const MOST_BRIDGED: usize = 10;

pub(crate) struct Filled<'a> {
    /// Bases and [`UNKNOWN`].
    pub letters: Cow<'a, [u8]>,
    /// All letters, cut at gaps and record boundaries. Each range starts and ends with a base.
    pub ranges: Vec<Range<usize>>,
    /// The indices of the unknown letters.
    unknown: Vec<usize>,
}

/// The number of Ns before `base`, if they are few and follow a base of the same record.
fn bridge(sequence: &Sequence, base: usize) -> Option<usize> {
    let (before, here) = (sequence.place(base.checked_sub(1)?), sequence.place(base));
    (before.record == here.record).then(|| here.position - before.position - 1).filter(|&n| n <= MOST_BRIDGED)
}

/// All bases, cut at gaps and record boundaries.
pub(super) fn gapless_ranges(sequence: &Sequence) -> Vec<Range<usize>> {
    let mut ranges = sequence.unbroken_ranges();
    ranges.dedup_by(|next, last| bridge(sequence, next.start).inspect(|_| last.end = next.end).is_some());
    ranges
}

impl<'a> Filled<'a> {
    pub fn new(sequence: &'a Sequence) -> Self {
        let unbroken = sequence.unbroken_ranges();
        if unbroken.iter().all(|range| bridge(sequence, range.start).is_none()) {
            return Self { letters: Cow::Borrowed(&sequence.bases), ranges: unbroken, unknown: Vec::new() };
        }
        let (mut letters, mut ranges, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        for range in unbroken {
            let (bridged, end) = (bridge(sequence, range.start), letters.len());
            let start = bridged.and_then(|_| ranges.pop()).map_or(end, |last: Range<usize>| last.start);
            letters.resize(end + bridged.unwrap_or(0), UNKNOWN);
            unknown.extend(end..letters.len());
            letters.extend_from_slice(&sequence.bases[range]);
            ranges.push(start..letters.len());
        }
        Self { letters: Cow::Owned(letters), ranges, unknown }
    }

    pub fn into_owned(self) -> Filled<'static> {
        Filled { letters: Cow::Owned(self.letters.into_owned()), ranges: self.ranges, unknown: self.unknown }
    }

    /// Some of the letters as a text to be searched by itself. Its indices count from their start.
    pub fn part(&self, letters: Range<usize>) -> Filled<'_> {
        let inside = self.ranges[self.ranges.partition_point(|range| range.end <= letters.start)..].iter();
        let index = |letter: usize| letter.clamp(letters.start, letters.end) - letters.start;
        let ranges = inside
            .take_while(|range| range.start < letters.end)
            .map(|range| index(range.start)..index(range.end));
        Filled {
            ranges: ranges.collect(),
            letters: Cow::Borrowed(&self.letters[letters]),
            unknown: Vec::new(),
        }
    }

    /// The sequence's bases among these letters.
    pub fn bases(&self, letters: Range<usize>) -> Range<usize> {
        let base = |letter: usize| letter - self.unknown.partition_point(|&other| other < letter);
        base(letters.start)..base(letters.end)
    }
}
