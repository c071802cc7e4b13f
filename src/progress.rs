//! Progress reports from work that takes a long time.

/// Called now and then with the name of the stage under way and the fraction of it that is done.
///
/// ```
/// use bitsperbase::{Method, Sequence, measure};
/// use std::cell::Cell;
///
/// let reports = Cell::new(0);
/// let watch = |stage: &str, done: f64| {
///     println!("{stage}: {:.0}%", 100.0 * done);
///     reports.set(reports.get() + 1);
/// };
/// measure(&Sequence::read(b"ACGTACGT")?, &Method::new("arith", &[])?, None, &watch)?;
/// assert!(reports.get() > 0);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub type Progress<'a> = &'a (dyn Fn(&'static str, f64) + 'a);

/// A [`Progress`] that ignores the reports.
pub const UNWATCHED: Progress<'static> = &|_, _| {};

/// Passes progress on once in a while, so that inner loops can report every step.
pub(crate) struct Meter<'a> {
    progress: Progress<'a>,
    stage: &'static str,
    first: usize,
    total: usize,
    next: usize,
}

impl<'a> Meter<'a> {
    const STEPS_BETWEEN_REPORTS: usize = 1 << 16;

    pub fn new(progress: Progress<'a>, stage: &'static str, steps: std::ops::Range<usize>) -> Self {
        Self { progress, stage, first: steps.start, total: steps.len(), next: 0 }
    }

    /// Whether reaching `step` will be reported.
    #[inline]
    pub fn is_due(&self, step: usize) -> bool {
        step >= self.next
    }

    #[inline]
    pub fn reach(&mut self, step: usize) {
        if self.is_due(step) {
            self.next = step + Self::STEPS_BETWEEN_REPORTS;
            let done = step.saturating_sub(self.first) as f64 / self.total.max(1) as f64;
            (self.progress)(self.stage, done);
        }
    }
}
