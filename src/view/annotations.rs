//! The file's own features, on the shared axis.

use super::axis::cite;
use super::{Span, Viewport};
use crate::Sequence;
use serde::Serialize;
use tsify::Tsify;

/// More than this cannot be told apart on a screen.
const MOST_FEATURES: usize = 1500;

#[derive(Debug, Serialize, Tsify)]
pub struct Annotation {
    pub kind: String,
    pub label: String,
    pub reverse: bool,
    pub parts: Vec<Span>,
    pub place: String,
}

/// The features on screen; an even sample of them if they are very many.
pub(crate) fn annotations(sequence: &Sequence, viewport: Viewport) -> Vec<Annotation> {
    let shown = viewport.bases(sequence.len());
    if shown.is_empty() {
        return Vec::new();
    }
    let (first, last) = (sequence.place(shown.start), sequence.place(shown.end - 1));
    let features = (first.record..=last.record)
        .flat_map(|record| sequence.records[record].features.iter().map(move |f| (record, f)));
    let shows = |record, &(start, end): &(usize, usize)| {
        (record, end) >= (first.record, first.position) && (record, start) <= (last.record, last.position)
    };
    let visible: Vec<_> =
        features.filter(|&(record, feature)| feature.parts.iter().any(|part| shows(record, part))).collect();
    let sample = visible.iter().step_by(visible.len().div_ceil(MOST_FEATURES).max(1));
    sample
        .filter_map(|&(record, feature)| {
            let bases = |&(start, end): &(usize, usize)| {
                sequence.base_at(record, start)..sequence.base_at(record, end.saturating_add(1))
            };
            let parts: Vec<Span> =
                feature.parts.iter().map(bases).filter(|part| !part.is_empty()).map(Span::from).collect();
            let place = cite(sequence, parts.first()?.start..parts.last()?.end);
            Some(Annotation {
                kind: feature.kind.clone(),
                label: feature.label.clone(),
                reverse: feature.reverse,
                parts,
                place,
            })
        })
        .collect()
}
