//! Pairs of stretches that align, and what writing the later as a copy of the earlier saves.
//!
//! The code is a pointer to either strand, the number of runs of matches, and then STAR's: each
//! run in Fibonacci code, and a codeword for each base that is substituted, inserted or deleted.

use crate::Sequence;
use crate::analysis::COMPOSITION_PRIOR;
use crate::analysis::concatenated::gapless_ranges;
use crate::analysis::tandem::default_threshold;
use crate::codec::star::code::CODEWORD_BITS;
use crate::coding::{fibonacci, width_for};
use crate::search::{Repeat, RepeatSearch, Run, Scores, Seed, Strands, mirror};
use crate::sequence::Strand;
use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

/// With these scores an alignment breaks even at 71% identity, as the code does.
const SCORES: Scores = Scores { matched: 2, mismatch: 5, gap_open: 4, gap_extension: 3, drop: 90 };

pub(crate) struct Pair {
    pub copy: Range<usize>,
    pub source: Range<usize>,
    /// The strand of the source that the copy equals.
    pub strand: Strand,
    pub identity: f64,
    pub gain: i64,
    /// The sources of the runs are positions in [`Strands`].
    pub runs: Vec<Run>,
}

fn mutations(runs: &[Run]) -> usize {
    let edits = runs.windows(2).map(|pair| pair[0].edit_before(pair[1]));
    edits.map(|edit| edit.added.max(edit.removed)).sum()
}

/// Returns the bits that `runs`, which are not empty, save in a sequence of `length` bases.
pub(super) fn gain(runs: &[Run], length: usize) -> i64 {
    let bases = runs[runs.len() - 1].end() - runs[0].at();
    let mutations = mutations(runs);
    let empty_runs = mutations + 1 - runs.len();
    let bits = i64::from(width_for(2 * length) + fibonacci::width(mutations + 1))
        + runs.iter().map(|run| i64::from(fibonacci::width(run.len() + 1))).sum::<i64>()
        + empty_runs as i64 * i64::from(fibonacci::width(1))
        + mutations as i64 * i64::from(CODEWORD_BITS);
    2 * bases as i64 - bits
}

impl Pair {
    fn new(runs: Vec<Run>, length: usize) -> Self {
        let first = runs[0];
        let last = runs[runs.len() - 1];
        let strand = Strand::reverse_if(first.source() >= length);
        let source = match strand {
            Strand::Reverse => mirror(last.source_end() - 1, length)..mirror(first.source(), length) + 1,
            Strand::Forward => first.source()..last.source_end(),
        };
        let matches: usize = runs.iter().map(|run| run.len()).sum();
        let identity = matches as f64 / (matches + mutations(&runs)) as f64;
        Self { copy: first.at()..last.end(), source, strand, identity, gain: gain(&runs, length), runs }
    }
}

/// Cuts an alignment wherever either side reaches one of the sorted `borders`.
fn cut(runs: &[Run], borders: &[usize]) -> Vec<Vec<Run>> {
    let next_border = |place: usize| borders[borders.partition_point(|&border| border <= place)];
    let mut pieces = Vec::<Vec<Run>>::new();
    let mut limits = (0, 0);
    for mut run in runs.iter().copied() {
        while run.len() > 0 {
            if run.at() >= limits.0 || run.source() >= limits.1 {
                limits = (next_border(run.at()), next_border(run.source()));
                pieces.push(Vec::new());
            }
            let length = run.len().min(limits.0 - run.at()).min(limits.1 - run.source());
            let last = pieces.len() - 1;
            pieces[last].push(Run::new(run.at(), run.source(), length));
            run = run.from(run.at() + length);
        }
    }
    pieces
}

/// Returns how many bits less than 2 a match is worth, because an uneven base composition makes matches more
/// likely by chance.
fn bias(bases: &[u8]) -> f64 {
    let mut counts = [COMPOSITION_PRIOR; 4];
    bases.iter().for_each(|&base| counts[usize::from(base)] += 1.0);
    let total: f64 = counts.iter().sum();
    2.0 + libm::log2(counts.iter().map(|count| (count / total) * (count / total)).sum())
}

/// Creates the search for the alignments from which pairs are made.
pub(crate) fn new_search(strands: &Strands) -> RepeatSearch {
    let length = strands.len().max(1);
    let least_score = default_threshold(length) as i32 + width_for(2 * length) as i32;
    RepeatSearch::new(strands, Seed::new(Seed::PATTERN_HUNTER, length), SCORES, least_score)
}

/// Returns the pairs in `alignments` that gain too much for chance, the greatest gain first.
pub(super) fn significant(sequence: &Sequence, alignments: &[Repeat]) -> Vec<Pair> {
    let length = sequence.len();
    let ends = gapless_ranges(sequence).into_iter().flat_map(|range| [range.end, 2 * length - range.start]);
    let mut borders: Vec<_> = ends.collect();
    borders.sort_unstable();

    let threshold = default_threshold(length);
    let bias = bias(&sequence.bases);
    let pieces = alignments.iter().flat_map(|repeat| cut(&repeat.runs, &borders));
    let is_significant =
        |pair: &Pair| pair.gain as f64 - bias * pair.identity * pair.copy.len() as f64 >= threshold;
    let mut pairs: Vec<_> = pieces.map(|runs| Pair::new(runs, length)).filter(is_significant).collect();
    pairs.sort_by_key(|pair| (Reverse(pair.gain), pair.copy.start, pair.source.start));

    // Two hits may grow into the same alignment, or into two that differ only in a detour.
    let mut corners = BTreeSet::new();
    pairs.retain(|Pair { runs, .. }| {
        let first = runs[0];
        let last = runs[runs.len() - 1];
        corners.insert((first.at(), first.source(), 0)) & corners.insert((last.end(), last.source_end(), 1))
    });
    pairs
}
