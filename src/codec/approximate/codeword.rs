//! The codeword of an approximate repeat (Chen et al. 2002, "Encoding repeats").
//!
//! The paper's triple (l, i, j) is here the length, the source and the number of literals since the
//! last repeat. Its (e, o, b) is the kind of edit, the matches since the last edit, and the bases.

use super::fields::{Bill, Bounds, Fields, NumberCode, Style};
use crate::Result;
use crate::codec::Input;
use crate::codec::input::BAD_COPY;
use crate::search::{Edit, Repeat, Run, Strands, mirror};
use crate::sequence::complement;
use crate::trace::Value;

const SOURCES: [&str; 3] = ["forward", "reverse complement", "resumes the last repeat"];
const REVERSE: usize = 1;
const RESUMED: usize = 2;

/// How far a repeat's source may lie from where the last one would have led, and still resume it.
const FARTHEST_SHIFT: usize = 2047;
/// A shift is stated only if the distance is at least this many times as far.
const DISTANCE_PER_SHIFT: usize = 4;

const EDITS: [&str; 4] = ["substitute", "insert", "delete", "replace"];
const SUBSTITUTE: usize = 0;
const INSERT: usize = 1;
const DELETE: usize = 2;
const REPLACE: usize = 3;

/// No extension crosses a longer block of edits.
const LONGEST_BLOCK: usize = 511;

/// The weights with which the adaptive code starts, for each of [`SOURCES`] and of [`EDITS`].
const FIRST_SOURCES: [u32; 3] = [128, 96, 32];
const FIRST_EDITS: [u32; 4] = [512, 64, 64, 16];
/// The first weight of a base as a substitute for another. For itself it is 1: a block may keep one.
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
    /// For each base of the source, the weights of the bases that stand in for it.
    substitutes: [[u32; 4]; 4],
}

impl RepeatCode {
    /// For a text of `end` bases, `known` of which are the reference.
    pub fn new(style: Style, known: usize, end: usize) -> Self {
        let is_plain = style == Style::Plain;
        // Each number starts from a guess at its size: a peak, and the slopes below and above that.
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

    /// Where the last repeat ended.
    pub fn position(&self) -> usize {
        self.last_end
    }

    /// The bits that `repeat` would take as the next one, and the code as it would be afterwards.
    pub fn trial(&self, repeat: &Repeat, strands: &Strands) -> (f64, Self) {
        let (mut bill, mut code) = (Bill(0.0), self.clone());
        code.write_literal_count(&mut bill, repeat);
        code.write(&mut bill, repeat, strands);
        (bill.0, code)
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

    /// The source, the length, the number of edits, and each edit behind the matches before it.
    pub fn write(&mut self, out: &mut dyn Fields, repeat: &Repeat, strands: &Strands) {
        let (length, edits) = (repeat.len(), repeat.runs.len() - 1);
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

    /// Where the source would be at `at`, had the last repeat gone on.
    fn resumed_source(&self, at: usize) -> usize {
        self.last_source_end + (at - self.last_end)
    }

    fn write_source(&mut self, out: &mut dyn Fields, first: Run, strands: &Strands) {
        let (at, source) = (first.at(), first.source());
        let (distance, resumed) = (at - strands.index(source), self.resumed_source(at));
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
        let (at, kind) = (input.bases.len(), self.style.read_choice(input, &mut self.sources));
        if kind == RESUMED {
            let (resumed, shift) =
                (self.resumed_source(at), self.shift.read(input, Bounds::new(0, FARTHEST_SHIFT)));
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

    /// Appends an edit's new bases, and gives the number that it removes from `source` on.
    fn read_edit(&mut self, input: &mut Input, source: usize) -> Result<usize> {
        let (kind, block) = (self.style.read_choice(input, &mut self.edits), Bounds::new(1, LONGEST_BLOCK));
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

/// For the matches before the next edit, when `edits` are still to come in `left` bases.
fn match_bounds(left: usize, edits: usize) -> Bounds {
    Bounds::new(1, left.saturating_sub(edits)).scaled(left / (edits + 1))
}

/// The index in the text of a place on the other strand, or `None` for one on the text's own.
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
