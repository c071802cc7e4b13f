//! The code for explicit copies, and for the lengths of the gaps that the model codes between them.
//!
//! A copy is written as its source and then its exact runs. Each run is followed by a substitution or by the
//! end of the copy. An indel ends one copy and starts another, whose source is written as a shift from the
//! first.

use super::plan::ExplicitCopy;
use super::runs::{PHASES, Runs};
use super::tally::{AdaptiveChoice, Magnitude};
use crate::codec::input::BAD_COPY;
use crate::codec::{Input, Output};
use crate::coding::width_for;
use crate::search::mosaic::Diagonal;
use crate::sequence::Strand;
use crate::trace::{Source, Value};
use crate::{Error, Result};

/// A source may be written relative to this many earlier copies. Each of them gives two starting points.
const RECENT: usize = 4;
const ANYWHERE: usize = 2 * RECENT;
/// A shift is used if it has this many binary digits fewer than a position.
const SHIFT_MARGIN: u32 = 7;

/// A run ends with an event. It is either the end of the copy, or the exclusive or of the base with its
/// source base.
const END: usize = 0;
const EVENTS: [&str; 4] = ["end of the copy", "transversion", "transition", "transversion to the complement"];

pub struct Script {
    gaps: Magnitude,
    /// The diagonal of each of the last copies and the index after it, the latest first.
    recent: Vec<(Diagonal, usize)>,
    /// The first of each pair is used when the copy follows another directly, and the second after a gap.
    origins: [AdaptiveChoice<{ ANYWHERE + 1 }>; 2],
    shifts: [Magnitude; 2],
    runs: Runs,
    /// The counts of the events, by the run's phase and by whether the source base is G or C.
    events: [[AdaptiveChoice<4>; 2]; PHASES],
}

/// Returns the source of a copy's base `index`, as the trace has it.
pub fn source_of(diagonal: Diagonal, index: usize) -> Source {
    Source::copy(diagonal.strand, diagonal.source(index))
}

/// Returns the base that a copy would put at `index`, unless it has run out of its source.
pub fn expected(diagonal: Diagonal, bases: &[u8], index: usize) -> Option<u8> {
    diagonal.span(index).contains(&index).then(|| diagonal.expected(bases, index))
}

impl Script {
    pub fn new() -> Self {
        Self {
            gaps: Magnitude::new(),
            recent: Vec::new(),
            origins: [AdaptiveChoice::new(); 2],
            shifts: [Magnitude::new(); 2],
            runs: Runs::new(),
            events: [[AdaptiveChoice::new(); 2]; PHASES],
        }
    }

    pub fn write_gap(&mut self, out: &mut Output, length: usize) {
        self.gaps.write(out, "bases before the next copy", length);
    }

    pub fn read_gap(&mut self, input: &mut Input) -> usize {
        self.gaps.read(input)
    }

    /// Returns the diagonal that an earlier copy would have at `start`. An even `origin` assumes that the
    /// bases since then replaced as many source bases. An odd one assumes that they were inserted.
    fn origin(&self, origin: usize, start: usize) -> Option<Diagonal> {
        let &(diagonal, end) = self.recent.get(origin / 2)?;
        Some(if origin % 2 == 1 { diagonal.shifted(end as i64 - start as i64) } else { diagonal })
    }

    fn follows_gap(&self, start: usize) -> usize {
        usize::from(self.recent.first().is_none_or(|&(_, end)| end < start))
    }

    fn remember(&mut self, origin: usize, diagonal: Diagonal, end: usize) {
        if origin < ANYWHERE {
            self.recent.remove(origin / 2);
        }
        self.recent.insert(0, (diagonal, end));
        self.recent.truncate(RECENT);
    }

    fn events(&mut self, expected: Option<u8>) -> &mut AdaptiveChoice<4> {
        &mut self.events[self.runs.phase][usize::from(matches!(expected, Some(1 | 2)))]
    }

    fn write_source(&mut self, out: &mut Output, diagonal: Diagonal, start: usize) -> usize {
        let shifts = (0..ANYWHERE)
            .filter_map(|origin| Some((origin, self.origin(origin, start)?.shift_to(diagonal)?)));
        let digits = |shift: i64| width_for(shift.unsigned_abs() as usize + 1);
        let nearest = shifts.min_by_key(|&(_, shift)| digits(shift));
        let context = self.follows_gap(start);
        let Some((origin, shift)) =
            nearest.filter(|&(_, shift)| digits(shift) + SHIFT_MARGIN <= width_for(start))
        else {
            self.origins[context].write(out, "source", Value::Word("anywhere"), ANYWHERE);
            out.flag("strand", diagonal.strand.is_reverse(), ["same", "other"]);
            out.uniform("position", Value::Number(diagonal.source(start) + 1), diagonal.source(start), start);
            return ANYWHERE;
        };
        self.origins[context].write(out, "source", Value::Word("near an earlier copy's"), origin);
        self.shifts[context].write(out, "shift", shift.unsigned_abs() as usize);
        if shift != 0 {
            out.flag("direction", shift < 0, ["on", "back"]);
        }
        origin
    }

    fn read_source(&mut self, input: &mut Input) -> Result<(usize, Diagonal)> {
        let start = input.bases.len();
        let context = self.follows_gap(start);
        let origin = self.origins[context].read(input);
        if origin == ANYWHERE {
            let strand = Strand::reverse_if(input.flag());
            return Ok((origin, Diagonal::through(start, input.uniform(start.max(1)), strand)));
        }
        let shift = self.shifts[context].read(input) as i64;
        let shift = if shift != 0 && input.flag() { -shift } else { shift };
        Ok((origin, self.origin(origin, start).ok_or(BAD_COPY)?.shifted(shift)))
    }

    pub fn write_copy(&mut self, out: &mut Output, bases: &[u8], copy: &ExplicitCopy) {
        let diagonal = copy.diagonal;
        let mut at = copy.bases.start;
        let origin = self.write_source(out, diagonal, at);
        self.remember(origin, diagonal, copy.bases.end);
        loop {
            let end = diagonal.run_end(bases, at..copy.bases.end);
            self.runs.write(out, end - at, bases.len() - at);
            if end > at {
                out.phrase(end - at, source_of(diagonal, at), &[]);
            }
            if end == bases.len() {
                return;
            }
            let expected = expected(diagonal, bases, end);
            let event =
                expected.filter(|_| end < copy.bases.end).map_or(END, |base| usize::from(base ^ bases[end]));
            self.events(expected).write(out, "then", Value::Word(EVENTS[event]), event);
            if event == END {
                return;
            }
            out.literal();
            at = end + 1;
        }
    }

    /// Appends a copy to `input`, which must expect more bases, and returns its diagonal.
    pub fn read_copy(&mut self, input: &mut Input) -> Result<Diagonal> {
        let start = input.bases.len();
        let (origin, diagonal) = self.read_source(input)?;
        while input.wants_more()? {
            let at = input.bases.len();
            let length = self.runs.read(input)?;
            if length > 0 {
                expected(diagonal, &input.bases, at).ok_or(BAD_COPY)?;
                input.copy_from(diagonal.strand, diagonal.source(at), length)?;
            }
            if input.left() == 0 {
                break;
            }
            let expected = expected(diagonal, &input.bases, at + length);
            match self.events(expected).read(input) {
                END => break,
                event => input.bases.push(expected.ok_or(BAD_COPY)? ^ event as u8),
            }
        }
        if input.bases.len() == start {
            return Err(Error::Damaged("a copy is empty"));
        }
        self.remember(origin, diagonal, input.bases.len());
        Ok(diagonal)
    }
}
