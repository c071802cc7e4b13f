//! Names a place after the features that it lies in.

use crate::analysis::shared;
use crate::error::{excerpt, grouped};
use crate::{Feature, Sequence};
use std::collections::BTreeMap;
use std::ops::Range;

const BASES_PER_CELL: usize = 4096;
const LABELS_SHOWN: usize = 3;
/// An overlap of less than one part in this many is ignored, such as a few bases shared with a neighbouring
/// gene.
const LEAST_OVERLAP_PART: usize = 4;
/// These kinds overlap most other features, and are less informative. Their bases count with this weight.
const GENERAL_KINDS: [(&str, f64); 5] =
    [("gene", 0.6), ("CDS", 0.5), ("mRNA", 0.4), ("transcript", 0.4), ("exon", 0.3)];

/// The parts of a sequence's features, indexed by place.
pub(crate) struct Names<'a> {
    parts: Vec<(Range<usize>, &'a Feature)>,
    cells: Vec<Vec<u32>>,
}

fn cells_of(bases: &Range<usize>) -> Range<usize> {
    bases.start / BASES_PER_CELL..bases.end.div_ceil(BASES_PER_CELL)
}

/// GenBank writes a mobile element's kind into its name, as in `insertion sequence:IS5`.
fn kind_and_label(feature: &Feature) -> (&str, &str) {
    let split = feature.label.split_once(':').filter(|_| feature.kind.starts_with("mobile"));
    split.unwrap_or((&feature.kind, &feature.label))
}

impl<'a> Names<'a> {
    pub fn new(sequence: &'a Sequence) -> Self {
        let mut names =
            Self { parts: Vec::new(), cells: vec![Vec::new(); sequence.len().div_ceil(BASES_PER_CELL)] };
        for (bases, feature) in crate::analysis::features::parts(sequence) {
            names.cells[cells_of(&bases)].iter_mut().for_each(|cell| cell.push(names.parts.len() as u32));
            names.parts.push((bases, feature));
        }
        names
    }

    /// Returns a name such as `rRNA: rrlH, rrlG, rrlD and 19 more`. It gives the kind that covers most of
    /// `places`, and its features in order of coverage. It is empty if there are no features.
    pub fn of(&self, places: &[Range<usize>]) -> String {
        let mut kinds = BTreeMap::<&str, BTreeMap<&str, usize>>::new();
        for place in places {
            let mut near = self.cells[cells_of(place)].concat();
            near.sort_unstable();
            near.dedup();
            for (bases, feature) in near.into_iter().map(|index| &self.parts[index as usize]) {
                let shared = shared(bases, place);
                if LEAST_OVERLAP_PART * shared >= bases.len().min(place.len()) {
                    let (kind, label) = kind_and_label(feature);
                    *kinds.entry(kind).or_default().entry(label).or_default() += shared;
                }
            }
        }
        let weight = |kind: &str, labels: &BTreeMap<&str, usize>| {
            let share =
                GENERAL_KINDS.iter().find(|general| general.0 == kind).map_or(1.0, |general| general.1);
            (share * labels.values().sum::<usize>() as f64) as usize
        };
        let Some((kind, labels)) = kinds.into_iter().max_by_key(|(kind, labels)| weight(kind, labels)) else {
            return String::new();
        };
        if LEAST_OVERLAP_PART * labels.values().sum::<usize>() < places.iter().map(Range::len).sum() {
            return "mostly no feature".into();
        }
        let mut labels: Vec<_> = labels.into_iter().filter(|(label, _)| !label.is_empty()).collect();
        labels.sort_by_key(|&(_, shared)| std::cmp::Reverse(shared));
        let shown: Vec<_> = labels.iter().take(LABELS_SHOWN).map(|(label, _)| excerpt(label)).collect();
        let kind = excerpt(kind).replace('_', " ");
        let list = shown.join(", ");
        match labels.len() - shown.len() {
            _ if shown.is_empty() => kind,
            0 => format!("{kind}: {list}"),
            more => format!("{kind}: {list} and {} more", grouped(more)),
        }
    }
}
