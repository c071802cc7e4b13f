//! From changes to rows, in the positions of the user's records.

use super::changes::Change;
use super::context::{diverged_stretches, is_in_repeat};
use super::touched::{Annotations, Touched};
use super::{Comparison, Context, Copied, Difference, Kind, LONG};
use crate::Sequence;
use crate::analysis::concatenated::{Concatenated, letters};
use crate::sequence::reverse_complement;
use std::ops::Range;

/// The location of a change in one of the two sequences.
struct Location {
    record: String,
    start: usize,
    end: usize,
    /// The bases from `start` to `end`.
    shown: Range<usize>,
    features: Vec<Touched>,
}

/// Locates some symbols. A site between two bases is shown on the base before it, or on the first base at the
/// start of a record.
fn locate(
    sequence: &Sequence,
    text: &Concatenated,
    annotations: &Annotations,
    symbols: &Range<usize>,
) -> Location {
    let bases = text.bases(symbols);
    let shown = match bases.is_empty() {
        true if text.record_at(symbols.start).start == symbols.start => bases.start..bases.start + 1,
        true => bases.start - 1..bases.start,
        false => bases.clone(),
    };
    let first = sequence.place(shown.start);
    let last = sequence.place(shown.end - 1);
    // A site between two bases touches only the features that contain both.
    let reached = first.position + usize::from(bases.is_empty());
    Location {
        record: sequence.records[first.record].distinct_name().to_owned(),
        start: first.position,
        end: last.position,
        features: annotations.touching(first.record, reached, last.position),
        shown,
    }
}

impl Comparison {
    fn row(&self, change: &Change, stretch: Option<usize>, annotations: &[Annotations; 2]) -> Difference {
        let Change { kind, strand, .. } = *change;
        let text = &self.strands.text;
        let in_reference = |symbols| locate(&self.reference, text, &annotations[1], symbols);
        let query = change
            .query
            .as_ref()
            .map(|symbols| locate(&self.sequence, &self.query, &annotations[0], symbols));
        let reference = change.reference.as_ref().map(in_reference);
        let gained = change.query.clone().unwrap_or_default();
        let lost = change.reference.clone().unwrap_or_default();
        let length = if matches!(kind, Kind::Deletion | Kind::Lost) {
            text.bases(&lost)
        } else {
            self.query.bases(&gained)
        }
        .len();
        let is_spelled = length < LONG && gained.len().max(lost.len()) < LONG;
        let from = &text.symbols[lost];
        let placed = if kind == Kind::Lost { &reference } else { &query }
            .as_ref()
            .expect("a change has a place in one of the two");
        Difference {
            record: placed.record.clone(),
            start: placed.start,
            end: placed.end,
            kind,
            length,
            from: is_spelled.then(|| {
                if strand.is_reverse() { letters(&reverse_complement(from)) } else { letters(from) }
            }),
            to: is_spelled.then(|| letters(&self.query.symbols[gained])),
            reference_record: reference.as_ref().map(|location| location.record.clone()),
            reference_start: reference.as_ref().map(|location| location.start),
            reference_end: reference.as_ref().map(|location| location.end),
            strand: strand.symbol(),
            copy_of: change
                .copied
                .as_ref()
                .map(in_reference)
                .map(|Location { record, start, end, .. }| Copied { record, start, end }),
            context: match stretch {
                Some(_) => Context::Diverged,
                None if is_in_repeat(change, &self.description) => Context::Repeat,
                None => Context::Unique,
            },
            effects: Vec::new(),
            tandem: change.tandem.clone(),
            stretch,
            bases: query.as_ref().map(|location| location.shown.clone()),
            features: query.map(|location| location.features).unwrap_or_default(),
            reference_features: reference.map(|location| location.features).unwrap_or_default(),
        }
    }

    /// Returns a row for each change.
    pub(super) fn rows(&self) -> Vec<Difference> {
        let annotations = [Annotations::new(&self.sequence), Annotations::new(&self.reference)];
        let stretches = diverged_stretches(&self.changes, &self.description);
        let mut rows: Vec<_> = self
            .changes
            .iter()
            .zip(stretches)
            .map(|(change, stretch)| self.row(change, stretch, &annotations))
            .collect();
        for (row, effect) in self.effects(&annotations) {
            // The transcripts of one gene often share an effect.
            if !rows[row].effects.contains(&effect) {
                rows[row].effects.push(effect);
            }
        }
        rows
    }
}
