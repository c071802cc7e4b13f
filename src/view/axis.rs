//! The labels of the shared axis: round positions of the user's records.

use super::Viewport;
use crate::Sequence;
use crate::error::{excerpt, grouped};
use serde::Serialize;
use std::ops::Range;

const PIXELS_PER_TICK: usize = 90;
const FEWEST_TICKS: usize = 4;
/// If there are more records than this for each tick, only a sample of them is labelled.
const RECORDS_PER_TICK: usize = 8;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Tick {
    /// The index of the base that is labelled.
    pub base: usize,
    pub label: String,
    /// The label is the name of a record that starts here.
    pub opens_record: bool,
}

/// Returns the smallest of 1, 2, 5, 10, 20, … that is at least `least`.
fn round_step(least: usize) -> usize {
    let power = 10usize.pow(least.max(1).ilog10());
    [1, 2, 5].into_iter().map(|factor| factor * power).find(|&step| step >= least).unwrap_or(10 * power)
}

pub(crate) fn ticks(sequence: &Sequence, viewport: Viewport) -> Vec<Tick> {
    let bases = viewport.bases(sequence.len());
    if bases.is_empty() {
        return Vec::new();
    }
    let room = (viewport.pixels / PIXELS_PER_TICK).max(FEWEST_TICKS);
    let step = round_step(bases.len().div_ceil(room));
    let records = sequence.place(bases.start).record..sequence.place(bases.end - 1).record + 1;
    let mut ticks = Vec::new();
    for index in records.clone().step_by(records.len().div_ceil(RECORDS_PER_TICK * room)) {
        let record = &sequence.records[index];
        let shown = record.first_base.max(bases.start)..(record.first_base + record.bases).min(bases.end);
        if shown.is_empty() {
            continue;
        }
        if sequence.records.len() > 1 && shown.start == record.first_base {
            ticks.push(Tick {
                base: shown.start,
                label: excerpt(record.distinct_name()),
                opens_record: true,
            });
        }
        let positions = sequence.place(shown.start).position..=sequence.place(shown.end - 1).position;
        for position in (positions.start().next_multiple_of(step)..=*positions.end()).step_by(step) {
            let base = sequence.base_at(index, position);
            if sequence.place(base).position == position {
                ticks.push(Tick { base, label: grouped(position), opens_record: false });
            }
        }
    }
    ticks
}

/// Formats some bases as a range of positions, such as `1,204–1,310`. It adds the record's name if there are
/// several records.
pub(crate) fn cite(sequence: &Sequence, bases: Range<usize>) -> String {
    let first = sequence.place(bases.start);
    let last = sequence.place(bases.end.max(bases.start + 1) - 1);
    let name = |record: usize| match sequence.records.len() {
        1 => String::new(),
        _ => format!("{}:", excerpt(sequence.records[record].distinct_name())),
    };
    let start = name(first.record) + &grouped(first.position);
    match (first == last, first.record == last.record) {
        (true, _) => start,
        (_, true) => format!("{start}–{}", grouped(last.position)),
        _ => format!("{start} – {}{}", name(last.record), grouped(last.position)),
    }
}
