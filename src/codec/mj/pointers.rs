//! How a pointer is written, and what it costs.

use crate::Result;
use crate::codec::input::BAD_COPY;
use crate::codec::{Input, Output};
use crate::search::Match;
use crate::trace::{Source, Value};

/// The position of a window. A pointer's sources are numbered through the reference first, and then through
/// the window.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The length of the reference.
    pub known: usize,
    /// The index of the window's first base in the text.
    pub start: usize,
    pub length: usize,
}

impl Frame {
    /// Returns the window that `input` decodes next. The last one may be short.
    pub fn next(input: &Input, width: usize) -> Self {
        Self { known: input.known, start: input.bases.len(), length: width.min(input.left()) }
    }

    /// Converts positions in the window to indexes of the trace.
    pub fn coded(self, positions: std::ops::Range<usize>) -> std::ops::Range<usize> {
        self.start - self.known + positions.start..self.start - self.known + positions.end
    }

    pub fn end(self) -> usize {
        self.start + self.length
    }

    /// Returns how many sources lie before position `at` of the window; 1 where there is none.
    pub fn earlier(self, at: usize) -> usize {
        (self.known + at).max(1)
    }

    pub fn index_in_text(self, source: usize) -> usize {
        source.checked_sub(self.known).map_or(source, |within| self.start + within)
    }

    /// Decodes a run, which must lie in the reference or start in the window so far.
    pub fn copy(self, run: Match, input: &mut Input) -> Result<()> {
        if run.length > self.end() - input.bases.len() {
            return Err(BAD_COPY);
        }
        input.copy(self.index_in_text(run.source), run.length)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Pointers {
    /// Every pointer chooses among n starts and n lengths, as in Milosavljevic and Jurka's code (section 2).
    Fixed,
    /// A pointer at the 1-based position k chooses among only k - 1 starts and n - k + 1 lengths (section 3).
    Efficient,
}

impl Pointers {
    /// Returns how many starts and how many lengths a pointer after `at` bases of a window may have.
    fn cases(self, frame: Frame, at: usize) -> (usize, usize) {
        match self {
            Self::Fixed => (frame.known + frame.length, frame.length),
            Self::Efficient => (frame.earlier(at), frame.length - at),
        }
    }

    pub fn bits(self, frame: Frame, at: usize) -> f64 {
        let (starts, lengths) = self.cases(frame, at);
        libm::log2(starts as f64 * lengths as f64)
    }

    /// Writes a pointer and closes its phrase.
    pub fn write(self, frame: Frame, at: usize, run: Match, out: &mut Output) {
        let (starts, lengths) = self.cases(frame, at);
        out.uniform("start", Value::Number(run.source + 1), run.source, starts);
        out.uniform("length", Value::Number(run.length), run.length - 1, lengths);
        out.phrase(run.length, Source::Forward(frame.index_in_text(run.source)), &[]);
    }

    /// Reads a pointer and copies its run.
    pub fn read(self, frame: Frame, input: &mut Input) -> Result<()> {
        let (starts, lengths) = self.cases(frame, input.bases.len() - frame.start);
        let run = Match { source: input.uniform(starts), length: input.uniform(lengths) + 1 };
        frame.copy(run, input)
    }
}
