//! Finds windows that compress too well for chance. This is Milosavljevic and Jurka's algorithmic
//! significance (Powell et al. 1998, section 2).
//!
//! Each of the overlapping windows is coded by itself. Random DNA saves d bits or more with probability at
//! most 2^-d, so a window that saves the threshold is significant.

use super::tandem::default_threshold;
use crate::codec::Text;
use crate::codec::mj::WINDOWED_FAMILY;
use crate::progress::{Meter, Progress, UNWATCHED};
use crate::{Algorithm, Error, Method, Result, Sequence};
use serde::Serialize;
use std::ops::Range;

/// The algorithm that scores windows unless another is given.
pub const DEFAULT_ALGORITHM: &str = "mj";

/// The limit on the total length of all windows.
const MOST_BASES_CODED: u64 = 1_000_000_000;

/// How to scan. The width of a window is the method's `window` parameter.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// The distance from the start of one window to the next. The default is half a window.
    pub step: Option<usize>,
    /// The bits that a window must save. The default is 7 + log2 of the sequence's length.
    pub threshold: Option<f64>,
}

/// A window, or several merged. Positions are those of the record, 1-based and inclusive.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "SignificantWindow"))]
#[non_exhaustive]
pub struct Window {
    /// The record's name.
    pub record: String,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
    /// The bits saved against 2 bits per base. For a segment, it is the saving of its best window.
    pub saving: f64,
}

/// Every window of a sequence, with its saving.
#[derive(Debug, Clone)]
pub struct Scan {
    pub(crate) windows: Vec<Range<usize>>,
    pub(crate) savings: Vec<f64>,
    pub(crate) step: usize,
    threshold: f64,
}

/// Returns the algorithms that can score a window.
pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> {
    crate::algorithms().filter(|algorithm| algorithm.family == WINDOWED_FAMILY)
}

/// Returns the windows. None spans an N or a record boundary, so the last window before one may be short.
fn windows(sequence: &Sequence, width: usize, step: usize) -> Vec<Range<usize>> {
    let within = |range: Range<usize>| {
        let adds_bases = move |&start: &usize| start == range.start || start - step + width < range.end;
        (range.start..range.end)
            .step_by(step)
            .take_while(adds_bases)
            .map(move |start| start..range.end.min(start + width))
    };
    sequence.unbroken_ranges().into_iter().flat_map(within).collect()
}

/// Codes each window of `sequence` by itself, after `reference` if there is one. `method` must be of
/// one of the [`algorithms`].
///
/// ```
/// use bitsperbase::{Method, Sequence, UNWATCHED, windows};
///
/// let sequence = Sequence::read("GATTACA".repeat(40).as_bytes())?;
/// let method = Method::new(windows::DEFAULT_ALGORITHM, &[("window", "128")])?;
/// let scan = windows::scan(&sequence, &method, None, &windows::Options::default(), UNWATCHED)?;
/// assert!(scan.significant(&sequence).iter().all(|window| window.saving >= scan.threshold()));
/// let segments = scan.segments(&sequence);
/// assert_eq!((segments.len(), segments[0].start, segments[0].end), (1, 1, 280));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub fn scan(
    sequence: &Sequence,
    method: &Method,
    reference: Option<&Sequence>,
    options: &Options,
    progress: Progress,
) -> Result<Scan> {
    if method.algorithm().family != WINDOWED_FAMILY {
        let ids: Vec<_> = algorithms().map(|algorithm| algorithm.id).collect();
        return Err(Error::Usage(format!(
            "{} does not code windows. These do: {}.",
            method.algorithm().id,
            ids.join(", ")
        )));
    }
    let width = method.number("window");
    let step = options.step.unwrap_or(width / 2);
    let threshold = options.threshold.unwrap_or(default_threshold(sequence.len()));
    if !(1..=width).contains(&step) || !threshold.is_finite() {
        return Err(Error::Usage(format!(
            "The step must be from 1 to the width, {width}, and the threshold a number."
        )));
    }
    if sequence.len() as u64 * width as u64 / step as u64 > MOST_BASES_CODED {
        return Err(Error::TooLarge(
            "That is too many windows. Choose a longer step, a record or a region.".into(),
        ));
    }
    let mut bases = Sequence::reference_bases(reference)?.to_vec();
    let known = bases.len();
    method.check(0, known, sequence.alphabet)?;
    let mut codec = method.codec();
    codec.learn(&bases, width);

    let windows = windows(sequence, width, step);
    let mut meter = Meter::new(progress, "Scanning", 0..sequence.len());
    let saving = |window: &Range<usize>| {
        meter.reach(window.start);
        bases.splice(known.., sequence.bases[window.clone()].iter().copied());
        let text = Text { bases: &bases, known, alphabet: sequence.alphabet };
        Ok(2.0 * window.len() as f64 - method.encode_with(&*codec, text, None, UNWATCHED)?.model_bits)
    };
    Ok(Scan { savings: windows.iter().map(saving).collect::<Result<_>>()?, windows, step, threshold })
}

impl Window {
    pub(crate) fn new(sequence: &Sequence, bases: &Range<usize>, saving: f64) -> Self {
        let first = sequence.place(bases.start);
        let last = sequence.place(bases.end - 1);
        Self {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: last.position,
            saving,
        }
    }
}

impl Scan {
    /// Returns the bits that a window must save to be significant.
    pub fn threshold(&self) -> f64 {
        self.threshold
    }

    fn over_threshold(&self) -> impl Iterator<Item = (&Range<usize>, f64)> {
        self.windows.iter().zip(self.savings.iter().copied()).filter(|&(_, saving)| saving >= self.threshold)
    }

    /// Returns the windows that save the threshold or more. `sequence` is the one that was scanned.
    pub fn significant(&self, sequence: &Sequence) -> Vec<Window> {
        self.over_threshold().map(|(bases, saving)| Window::new(sequence, bases, saving)).collect()
    }

    /// Returns the significant windows, merged where they overlap or touch.
    pub fn segments(&self, sequence: &Sequence) -> Vec<Window> {
        self.merged(sequence).iter().map(|(bases, saving)| Window::new(sequence, bases, *saving)).collect()
    }

    pub(crate) fn merged(&self, sequence: &Sequence) -> Vec<(Range<usize>, f64)> {
        let unbroken = sequence.unbroken_ranges();
        let follows_break = |base: usize| unbroken.binary_search_by_key(&base, |range| range.start).is_ok();
        let mut segments: Vec<(Range<usize>, f64)> = Vec::new();
        for (bases, saving) in self.over_threshold() {
            match segments.last_mut() {
                Some((segment, best)) if bases.start <= segment.end && !follows_break(bases.start) => {
                    (segment.end, *best) = (bases.end, best.max(saving));
                }
                _ => segments.push((bases.clone(), saving)),
            }
        }
        segments
    }
}
