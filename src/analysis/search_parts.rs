//! Cuts the searches for repeats and for tandem repeats into parts.
//!
//! The cuts depend only on the sequence. So the results are the same with any number of threads or web
//! workers.

use crate::parallel::{Sharing, map_in_order, threads_for};
use crate::progress::{Progress, UNWATCHED};
use std::convert::Infallible;
use std::ops::Range;

/// A part takes a fraction of a second, so no core waits long for another at the end.
pub(crate) const PART_BASES: usize = 1 << 18;

pub(crate) fn part_count(bases: usize) -> usize {
    bases.div_ceil(PART_BASES).max(1)
}

pub(crate) fn part_range(index: usize, bases: usize) -> Range<usize> {
    index * PART_BASES..bases.min((index + 1) * PART_BASES)
}

/// Searches every part of a sequence of `bases` bases, and gives the results to `deliver` in order. Each
/// thread calls `start` to get its own searcher, which takes `bytes_per_base` of memory.
pub(super) fn search_all<Found: Send, Search: FnMut(usize, Progress) -> Found>(
    bases: usize,
    bytes_per_base: f64,
    progress: Progress,
    start: impl Fn() -> Search + Sync,
    mut deliver: impl FnMut(usize, Found),
) {
    let count = part_count(bases);
    if count == 1 {
        return deliver(0, start()(0, progress));
    }
    let sharing =
        Sharing { threads: threads_for(bytes_per_base * bases as f64).min(count), most_pending: count };
    let start = || {
        let mut search = start();
        move |index| (index, search(index, UNWATCHED))
    };
    progress("Searching", 0.0);
    let Ok(()) = map_in_order(sharing, (0..count).map(Ok::<_, Infallible>), start, |(index, found)| {
        deliver(index, found);
        progress("Searching", (index + 1) as f64 / count as f64);
        Ok(())
    });
}
