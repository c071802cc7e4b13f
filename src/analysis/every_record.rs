//! The size of each record of a genome, coded by itself. The page shares the parts among its workers.

use super::measure;
use crate::genome::{GenomeRecord, Region};
use crate::progress::Progress;
use crate::{Method, Result, Sequence};
use serde::Serialize;

/// The maximum length of a part. Several workers each hold one in memory. The limit is the same on every
/// device, so that the results are the same too.
const MOST_POSITIONS: usize = 60_000_000;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub(crate) struct PartSize {
    bases: usize,
    /// The size of a stream that has been checked by decoding it.
    model_bits: f64,
}

/// Returns a part for every record that has a sequence. A record that is too long is cut into equal parts.
pub(crate) fn parts(records: &[GenomeRecord], method: &Method) -> Vec<Region> {
    cut(records.iter().map(|record| record.length), MOST_POSITIONS.min(method.max_bases()))
}

fn cut(lengths: impl Iterator<Item = usize>, most_positions: usize) -> Vec<Region> {
    let parts_of = |(record, length): (usize, usize)| {
        let step = length.div_ceil(length.div_ceil(most_positions).max(1)).max(1);
        (0..length).step_by(step).map(move |before| Region {
            record,
            start: before + 1,
            end: before + step.min(length - before),
        })
    };
    lengths.enumerate().flat_map(parts_of).collect()
}

/// A part that is all N takes no bits.
pub(crate) fn measure_part(part: &Sequence, method: &Method, progress: Progress) -> Result<PartSize> {
    if part.is_empty() {
        return Ok(PartSize::default());
    }
    let report = measure(part, method, None, progress)?;
    Ok(PartSize { bases: report.bases, model_bits: report.model_bits })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_long_record_is_cut_and_its_parts_are_equal() {
        let parts: Vec<_> =
            cut([10, 0, 23].into_iter(), 10).iter().map(|part| (part.record, part.start, part.end)).collect();
        assert_eq!(parts, [(0, 1, 10), (2, 1, 8), (2, 9, 16), (2, 17, 23)]);
    }
}
