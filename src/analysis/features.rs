//! What the bases of each kind of feature cost.

use super::Analysis;
use crate::codec::star::discovery::sorted;
use crate::{Feature, Sequence};
use serde::Serialize;
use std::ops::Range;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct KindCost {
    /// This is `None` for the bases that lie in no feature.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub kind: Option<String>,
    /// The number of bases in features of this kind. Overlaps are counted once.
    pub bases: usize,
    pub bits: f64,
}

/// Returns each part of each feature that holds any of the sequence's bases.
pub(crate) fn parts(sequence: &Sequence) -> impl Iterator<Item = (Range<usize>, &Feature)> {
    let features = sequence
        .records
        .iter()
        .enumerate()
        .flat_map(|(index, record)| record.features.iter().map(move |feature| (index, feature)));
    let parts = features.flat_map(move |(record, feature)| {
        feature.parts.iter().map(move |&(first, last)| (sequence.bases_at(record, first, last), feature))
    });
    parts.filter(|(bases, _)| !bases.is_empty())
}

impl Analysis {
    /// Returns the cost of each kind in order of name, and then that of the bases outside features.
    pub(crate) fn costs_by_kind(&self) -> Vec<KindCost> {
        let curve = &self.trace.curve;
        let cost = |kind: Option<&str>, parts: &[(&str, usize, usize)]| {
            let mut done = 0;
            let mut cost = KindCost { kind: kind.map(String::from), bases: 0, bits: 0.0 };
            for &(_, start, end) in parts {
                let fresh = start.max(done)..end.max(done);
                (done, cost.bases, cost.bits) =
                    (fresh.end, cost.bases + fresh.len(), cost.bits + curve.bits(fresh));
            }
            cost
        };
        let parts = sorted(
            parts(&self.sequence)
                .map(|(bases, feature)| (&feature.kind[..], bases.start, bases.end))
                .collect(),
        );
        let mut costs: Vec<_> = parts
            .chunk_by(|one, next| one.0 == next.0)
            .map(|of_kind| cost(Some(of_kind[0].0), of_kind))
            .collect();
        let any = cost(None, &sorted(parts.iter().map(|&(_, start, end)| ("", start, end)).collect()));
        if any.bases < curve.len() {
            costs.push(KindCost {
                kind: None,
                bases: curve.len() - any.bases,
                bits: curve.bits(0..curve.len()) - any.bits,
            });
        }
        costs
    }
}
