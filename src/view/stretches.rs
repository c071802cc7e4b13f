//! The stretches behind one row of the account, as a table and as BED.

use super::Span;
use super::axis::cite;
use crate::analysis::findings::Names;
use crate::export::bed_line;
use crate::{AccountKind, Analysis};
use serde::Serialize;
use std::ops::Range;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct StretchRow {
    pub bases: Span,
    pub place: String,
    /// A name from the features that it lies in. It is empty if there are none.
    pub name: String,
    pub saved: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct BestStretches {
    /// How many stretches there are in all.
    pub count: usize,
    /// The stretches, greatest saving first.
    pub rows: Vec<StretchRow>,
}

/// Returns the `most` stretches that save most.
pub(crate) fn best(analysis: &Analysis, stretches: &[Range<usize>], most: usize) -> BestStretches {
    let mut ranked: Vec<_> = stretches.iter().map(|bases| (bases, analysis.saving(bases.clone()))).collect();
    ranked.sort_by(|one, other| other.1.total_cmp(&one.1));
    let names = Names::new(&analysis.sequence);
    let row = |(bases, saved): (&Range<usize>, f64)| StretchRow {
        bases: bases.clone().into(),
        place: cite(&analysis.sequence, bases.clone()),
        name: names.of(std::slice::from_ref(bases)),
        saved,
    };
    BestStretches { count: stretches.len(), rows: ranked.into_iter().take(most).map(row).collect() }
}

/// Returns every stretch as BED6, in order of position. The name is its kind, and the score is the bits that
/// it saves.
pub(crate) fn bed(analysis: &Analysis, kind: AccountKind, stretches: &[Range<usize>]) -> String {
    let sequence = &analysis.sequence;
    let line = |bases: &Range<usize>| {
        let first = sequence.place(bases.start);
        let last = sequence.place(bases.end - 1);
        let record = sequence.records[first.record].distinct_name();
        bed_line(record, first.position, last.position, kind.name(), analysis.saving(bases.clone()), None)
    };
    stretches.iter().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    #[test]
    fn a_copy_that_runs_on_into_the_next_record_is_a_stretch_in_each() {
        let file = b">a\nGATTACAGGCTTAACCGTAGCATCGGATCATT\n>b\nGATTACAGGCTTAACCGTAG\n>c\nCATCGGATCA\n";
        let method = Method::new("biocompress", &[]).unwrap();
        let analysis = Analysis::new(Sequence::read(file).unwrap(), &method, None, UNWATCHED).unwrap();
        let stretches = analysis.stretches_of(AccountKind::Copies);
        assert_eq!(stretches, [32..52, 52..62]);

        let listed = best(&analysis, &stretches, 1);
        assert_eq!((listed.count, listed.rows.len(), listed.rows[0].place.as_str()), (2, 1, "b:1–20"));
        let bed = bed(&analysis, AccountKind::Copies, &stretches);
        assert!(bed.starts_with("b\t0\t20\tcopies\t") && bed.contains("\nc\t0\t10\tcopies\t"), "{bed}");
    }
}
