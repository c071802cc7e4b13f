//! The codeword of an approximate repeat (Chen et al. 2002, "Encoding repeats").
//!
//! The paper's triple (l, i, j) is here the length, the source and the number of literals since the
//! last repeat. Its (e, o, b) is the kind of edit, the matches since the last edit, and the bases.

use super::fields::{BitCounter, Bounds, Fields, NumberCode, Style};
use crate::Result;
use crate::codec::Input;
use crate::codec::input::BAD_COPY;
use crate::search::{Edit, Repeat, Run, Strands, mirror};
use crate::sequence::complement;
use crate::trace::Value;

const SOURCES: [&str; 3] = ["forward", "reverse complement", "resumes the last repeat"];
const REVERSE: usize = 1;
const RESUMED: usize = 2;

/// A repeat may resume the last one if its source is at most this far from where the last source would have
/// continued.
const FARTHEST_SHIFT: usize = 2047;
/// A shift is used only if the distance to the source is at least this many times the shift.
const DISTANCE_PER_SHIFT: usize = 4;

const EDITS: [&str; 4] = ["substitute", "insert", "delete", "replace"];
const SUBSTITUTE: usize = 0;
const INSERT: usize = 1;
const DELETE: usize = 2;
const REPLACE: usize = 3;

/// The longest block of edits. The gapped extension never produces a longer one.
const LONGEST_BLOCK: usize = 511;

/// The weights with which the adaptive code starts, for each of [`SOURCES`] and of [`EDITS`].
const FIRST_SOURCES: [u32; 3] = [128, 96, 32];
const FIRST_EDITS: [u32; 4] = [512, 64, 64, 16];
/// The initial weight of a base as a substitute for another base. As a substitute for itself it has weight 1,
/// because a block may keep a base.
const FIRST_SUBSTITUTE: u32 = 128;

/// What the encoder and the decoder have learned from the repeats so far.
#[derive(Clone)]
pub(super) struct RepeatCode {
    style: Style,
    /// The length of the whole text.
    end: usize,
    /// Where the last repeat ended, and where its source did.
    last_end: usize,
    last_source_end: usize,
    literals: NumberCode,
    sources: [u32; 3],
    distance: NumberCode,
    shift: NumberCode,
    length: NumberCode,
    edit_count: NumberCode,
    matches: NumberCode,
    edits: [u32; 4],
    substituted: NumberCode,
    inserted: NumberCode,
    deleted: NumberCode,
    /// For each base of the source, the weights of the bases that replace it.
    substitutes: [[u32; 4]; 4],
}

impl RepeatCode {
    /// Creates the code for a text of `end` bases, of which the first `known` are the reference.
    pub fn new(style: Style, known: usize, end: usize) -> Self {
        let is_plain = style == Style::Plain;
        // Each number code starts with a guess at the number's size, given as a peak and the slopes on each
        // side of it.
        Self {
            style,
            end,
            last_end: known,
            last_source_end: 0,
            literals: NumberCode::new(style, ["literals, at least", "literals"], 8, [13, 12]),
            sources: if is_plain { [1, 1, 0] } else { FIRST_SOURCES },
            distance: NumberCode::new(style, ["distance, at least", "distance"], -1, [13, 12])
                .uniform_if_plain(),
            shift: NumberCode::new(style, ["shift, at least", "shift"], 0, [8, 11]),
            length: NumberCode::new(style, ["length, at least", "length"], 4, [3, 10]),
            edit_count: NumberCode::new(style, ["edits, at least", "edits"], -4, [9, 5]),
            matches: NumberCode::new(style, ["matches, at least", "matches"], -1, [10, 9]).uniform_if_plain(),
            edits: if is_plain { [1; 4] } else { FIRST_EDITS },
            substituted: NumberCode::new(
                style,
                ["bases substituted, at least", "bases substituted"],
                0,
                [8, 2],
            ),
            inserted: NumberCode::new(style, ["bases inserted, at least", "bases inserted"], 0, [8, 6]),
            deleted: NumberCode::new(style, ["bases deleted, at least", "bases deleted"], 0, [8, 6]),
            substitutes: std::array::from_fn(|old| {
                std::array::from_fn(|new| if new == old { 1 } else { FIRST_SUBSTITUTE })
            }),
        }
    }

    /// Returns where the last repeat ended.
    pub fn position(&self) -> usize {
        self.last_end
    }

    /// Returns the bits that `repeat` would take as the next one, and the code as it would be afterwards.
    pub fn trial(&self, repeat: &Repeat, strands: &Strands) -> (f64, Self) {
        let mut counter = BitCounter(0.0);
        let mut code = self.clone();
        code.write_literal_count(&mut counter, repeat);
        code.write(&mut counter, repeat, strands);
        (counter.0, code)
    }

    fn literal_bounds(&self) -> Bounds {
        Bounds::new(0, self.end - self.last_end)
    }

    pub fn write_literal_count(&mut self, out: &mut dyn Fields, next: &Repeat) {
        self.literals.write(out, next.at() - self.last_end, self.literal_bounds());
    }

    pub fn read_literal_count(&mut self, input: &mut Input) -> usize {
        self.literals.read(input, self.literal_bounds())
    }

    /// Writes the source, the length and the number of edits. Each edit then follows the number of matches
    /// before it.
    pub fn write(&mut self, out: &mut dyn Fields, repeat: &Repeat, strands: &Strands) {
        let length = repeat.len();
        let edits = repeat.runs.len() - 1;
        self.write_source(out, repeat.runs[0], strands);
        self.length.write(out, length, Bounds::new(1, self.end - repeat.at()));
        self.edit_count.write(out, edits, Bounds::new(0, length - 1).scaled(length));
        for (done, pair) in repeat.runs.windows(2).enumerate() {
            self.matches.write(out, pair[0].len(), match_bounds(repeat.end() - pair[0].at(), edits - done));
            self.write_edit(out, pair[0], pair[0].edit_before(pair[1]), strands);
        }
        (self.last_end, self.last_source_end) = (repeat.end(), repeat.last().source_end());
    }

    /// Reads a codeword and appends its bases.
    pub fn read(&mut self, input: &mut Input) -> Result<()> {
        let mut source = self.read_source(input)?;
        let length = self.length.read(input, Bounds::new(1, input.left()));
        let end = input.bases.len() + length;
        let left =
            |input: &Input| end.checked_sub(input.bases.len()).filter(|&left| left > 0).ok_or(BAD_COPY);
        for edits in (1..=self.edit_count.read(input, Bounds::new(0, length - 1).scaled(length))).rev() {
            input.wants_more()?;
            let matches = self.matches.read(input, match_bounds(left(input)?, edits));
            source = copy(input, source, matches)?;
            source += self.read_edit(input, source)?;
        }
        (self.last_end, self.last_source_end) = (end, copy(input, source, left(input)?)?);
        Ok(())
    }

    /// Returns where the source would be at `at`, had the last repeat gone on.
    fn resumed_source(&self, at: usize) -> usize {
        self.last_source_end + (at - self.last_end)
    }

    fn write_source(&mut self, out: &mut dyn Fields, first: Run, strands: &Strands) {
        let at = first.at();
        let source = first.source();
        let distance = at - strands.index(source);
        let resumed = self.resumed_source(at);
        let shift = source.abs_diff(resumed);
        let resumes =
            self.style == Style::Adaptive && shift <= FARTHEST_SHIFT.min(distance / DISTANCE_PER_SHIFT);
        let kind = if resumes { RESUMED } else { usize::from(source >= self.end) };
        self.style.write_choice(out, "source", Value::Word(SOURCES[kind]), kind, &mut self.sources);
        if !resumes {
            return self.distance.write(out, distance, Bounds::new(1, at).scaled(at));
        }
        self.shift.write(out, shift, Bounds::new(0, FARTHEST_SHIFT));
        if shift > 0 {
            let back = usize::from(source < resumed);
            out.uniform("shifted", Value::Word(["on", "back"][back]), back, 2);
        }
    }

    fn read_source(&mut self, input: &mut Input) -> Result<usize> {
        let at = input.bases.len();
        let kind = self.style.read_choice(input, &mut self.sources);
        if kind == RESUMED {
            let resumed = self.resumed_source(at);
            let shift = self.shift.read(input, Bounds::new(0, FARTHEST_SHIFT));
            let back = shift > 0 && input.uniform(2) == 1;
            return if back { resumed.checked_sub(shift).ok_or(BAD_COPY) } else { Ok(resumed + shift) };
        }
        let index =
            at.checked_sub(self.distance.read(input, Bounds::new(1, at).scaled(at))).ok_or(BAD_COPY)?;
        Ok(if kind == REVERSE { mirror(index, self.end) } else { index })
    }

    fn write_edit(
        &mut self,
        out: &mut dyn Fields,
        after: Run,
        Edit { removed, added }: Edit,
        strands: &Strands,
    ) {
        let kind = match (removed, added) {
            (0, _) => INSERT,
            (_, 0) => DELETE,
            _ if removed == added => SUBSTITUTE,
            _ => REPLACE,
        };
        let block = Bounds::new(1, LONGEST_BLOCK);
        self.style.write_choice(out, "edit", Value::Word(EDITS[kind]), kind, &mut self.edits);
        if kind == SUBSTITUTE {
            self.substituted.write(out, added, block);
        }
        if matches!(kind, DELETE | REPLACE) {
            self.deleted.write(out, removed, block);
        }
        if matches!(kind, INSERT | REPLACE) {
            self.inserted.write(out, added, block);
        }
        for step in 0..added {
            let base = strands.base(after.end() + step);
            if kind == SUBSTITUTE {
                let weights = &mut self.substitutes[usize::from(strands.base(after.source_end() + step))];
                self.style.write_choice(out, "new base", Value::Base(base), base.into(), weights);
            } else {
                out.uniform("new base", Value::Base(base), base.into(), 4);
            }
        }
    }

    /// Appends the new bases of an edit, and returns how many bases of the source it removes.
    fn read_edit(&mut self, input: &mut Input, source: usize) -> Result<usize> {
        let kind = self.style.read_choice(input, &mut self.edits);
        let block = Bounds::new(1, LONGEST_BLOCK);
        if kind == SUBSTITUTE {
            let count = self.substituted.read(input, block);
            for place in source..source + count {
                let weights = &mut self.substitutes[usize::from(base_at(input, place)?)];
                input.literals(1, |input| self.style.read_choice(input, weights) as u8)?;
            }
            return Ok(count);
        }
        let removed = if kind == INSERT { 0 } else { self.deleted.read(input, block) };
        let added = if kind == DELETE { 0 } else { self.inserted.read(input, block) };
        input.literals(added, Input::plain_base)?;
        Ok(removed)
    }
}

/// Returns the bounds for the number of matches before the next edit, when `edits` edits remain in `left`
/// bases.
fn match_bounds(left: usize, edits: usize) -> Bounds {
    Bounds::new(1, left.saturating_sub(edits)).scaled(left / (edits + 1))
}

/// Converts a position on the reverse strand to an index in the text. Returns `None` for a position on the
/// forward strand.
fn reverse_index(input: &Input, place: usize) -> Result<Option<usize>> {
    if place >= 2 * input.end {
        return Err(BAD_COPY);
    }
    Ok((place >= input.end).then(|| mirror(place, input.end)))
}

fn base_at(input: &Input, place: usize) -> Result<u8> {
    let base = match reverse_index(input, place)? {
        Some(index) => input.bases.get(index).map(|&base| complement(base)),
        None => input.bases.get(place).copied(),
    };
    base.ok_or(BAD_COPY)
}

/// Appends `length` bases from `source`, and gives the place after them.
fn copy(input: &mut Input, source: usize, length: usize) -> Result<usize> {
    match reverse_index(input, source)? {
        Some(index) => input.copy_reverse(index, length)?,
        None => input.copy(source, length)?,
    }
    Ok(source + length)
}
