//! The dot plot of a sequence against its reference, with a draft's contigs ordered and oriented.

use crate::Sequence;
use crate::analysis::concatenated::Concatenated;
use crate::differences::Comparison;
use crate::sequence::Strand;
use serde::Serialize;
use std::ops::Range;

/// A record along an axis.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Segment {
    pub name: String,
    pub start: usize,
    pub length: usize,
    pub strand: Strand,
}

/// An alignment. The reference runs across, and the sequence runs up.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Stroke {
    pub across: (usize, usize),
    pub up: (usize, usize),
    pub is_copy: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PairPlot {
    pub across: Vec<Segment>,
    pub up: Vec<Segment>,
    pub strokes: Vec<Stroke>,
    /// The position of each difference on the two axes. It is `None` on an axis where the difference has no
    /// position.
    pub marks: Vec<(Option<usize>, Option<usize>)>,
}

struct Axis<'a> {
    sequence: &'a Sequence,
    text: &'a Concatenated<'a>,
    /// One for each record of `text`, in the order of the file.
    segments: Vec<Segment>,
}

impl<'a> Axis<'a> {
    /// `order` lists the index of each record of `text`, and its strand.
    fn new(sequence: &'a Sequence, text: &'a Concatenated<'a>, order: Vec<(usize, Strand)>) -> Self {
        let mut segments = Vec::new();
        let mut start = 0;
        for (index, strand) in order {
            let record = &sequence.records[text.place(sequence, text.segments[index].start).record];
            segments.push((
                index,
                Segment { name: record.distinct_name().to_owned(), start, length: record.length, strand },
            ));
            start += record.length;
        }
        segments.sort_by_key(|segment| segment.0);
        Self { sequence, text, segments: segments.into_iter().map(|segment| segment.1).collect() }
    }

    /// Returns where a stretch starts and ends on the axis. In a reversed record it runs backwards.
    fn ends(&self, symbols: &Range<usize>) -> (usize, usize) {
        let segment = &self.segments[self.text.record_index(symbols.start)];
        let first = self.text.place(self.sequence, symbols.start).position - 1;
        let along = |offset: usize| {
            segment.start
                + if segment.strand.is_reverse() { segment.length.saturating_sub(offset) } else { offset }
        };
        (along(first), along(first + symbols.len()))
    }

    fn into_segments(mut self) -> Vec<Segment> {
        self.segments.sort_by_key(|segment| segment.start);
        self.segments
    }
}

/// Orders and orients the records by their longest alignment. Each alignment is a record, a length, a
/// position on the other axis, and its strand. Records with no alignment come last.
fn ordered(
    count: usize,
    alignments: impl Iterator<Item = (usize, usize, usize, Strand)>,
) -> Vec<(usize, Strand)> {
    let mut best = vec![(0, usize::MAX, Strand::Forward); count];
    for (record, length, place, strand) in alignments {
        best[record] = best[record].max((length, place, strand));
    }
    let mut order: Vec<_> =
        (0..count).map(|record| (record, if count > 1 { best[record].2 } else { Strand::Forward })).collect();
    order.sort_by_key(|&(record, _)| best[record].1);
    order
}

pub(crate) fn pair_plot(comparison: &Comparison) -> PairPlot {
    let Comparison { query, strands, .. } = comparison;
    let alignments = comparison.alignments();
    let primaries = || {
        alignments
            .iter()
            .filter(|(_, is_copy)| !is_copy)
            .map(|(block, _)| (block, strands.forward(&block.source), strands.strand_of(block.source.start)))
    };
    let as_in_file =
        |text: &Concatenated| (0..text.segments.len()).map(|record| (record, Strand::Forward)).collect();
    // We assume that the sequence with more records is the draft.
    let (up, across) = if query.segments.len() >= strands.text.segments.len() {
        let placed = primaries().map(|(block, source, strand)| {
            (query.record_index(block.query.start), source.len(), source.start, strand)
        });
        (ordered(query.segments.len(), placed), as_in_file(&strands.text))
    } else {
        let placed = primaries().map(|(block, source, strand)| {
            (strands.text.record_index(source.start), source.len(), block.query.start, strand)
        });
        (as_in_file(query), ordered(strands.text.segments.len(), placed))
    };
    let up = Axis::new(&comparison.sequence, query, up);
    let across = Axis::new(&comparison.reference, &strands.text, across);
    let strokes = alignments.iter().map(|(block, is_copy)| {
        let (start, end) = across.ends(&strands.forward(&block.source));
        let across =
            if strands.strand_of(block.source.start).is_reverse() { (end, start) } else { (start, end) };
        Stroke { across, up: up.ends(&block.query), is_copy: *is_copy }
    });
    let middle = |axis: &Axis, symbols: &Option<Range<usize>>| {
        symbols.as_ref().map(|symbols| axis.ends(symbols)).map(|(start, end)| start.midpoint(end))
    };
    let marks = comparison
        .changes
        .iter()
        .map(|change| (middle(&across, &change.reference), middle(&up, &change.query)));
    PairPlot {
        strokes: strokes.collect(),
        marks: marks.collect(),
        across: across.into_segments(),
        up: up.into_segments(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::random_bases;
    use crate::sequence::{reverse_complement, spell};
    use crate::{Alphabet, UNWATCHED};

    #[test]
    fn a_drafts_contigs_make_one_rising_diagonal() {
        let genome = random_bases(900, 1);
        let letters = |bases: &[u8]| spell(bases, Alphabet::Dna);
        let draft = format!(
            ">c\n{}\n>a\n{}\n>b\n{}",
            letters(&genome[600..]),
            letters(&reverse_complement(&genome[..200])),
            letters(&genome[200..600])
        );
        let read = |text: String| Sequence::read(text.as_bytes()).unwrap().into();
        let plot = pair_plot(&Comparison::new(read(draft), read(letters(&genome)), UNWATCHED).unwrap());
        assert!(
            plot.strokes.len() == 3 && plot.strokes.iter().all(|stroke| stroke.across == stroke.up),
            "{plot:?}"
        );
        assert_eq!(plot.up.iter().map(|segment| &segment.name[..]).collect::<String>(), "abc");
    }
}
