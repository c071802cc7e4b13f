//! Powell et al. (1998), sections 2 and 3. There are five equally likely codewords, of log2 5 bits each.

use super::pointers::{Frame, Pointers};
use super::window::{Choices, Parse, Window};
use super::{CODEWORDS, POINTER, WindowCode};
use crate::Result;
use crate::codec::{Input, Output};
use crate::search::Match;
use crate::trace::Value;

#[derive(Clone, Copy)]
pub(super) struct EqualCodewords {
    /// The pointers whose cost decides the parse, and those that are written.
    pub parsed_with: Pointers,
    pub written_with: Pointers,
    pub choices: Choices,
}

/// The greedy method of section 3.4. The paper recommends it, and builds section 5 on it.
pub(super) const GREEDY: EqualCodewords = EqualCodewords {
    parsed_with: Pointers::Efficient,
    written_with: Pointers::Efficient,
    choices: Choices::Longest,
};

impl EqualCodewords {
    pub fn parse(self, window: &Window) -> Parse {
        let codeword_bits = libm::log2(CODEWORDS as f64);
        window.parse(
            self.choices,
            |_| codeword_bits,
            |at| codeword_bits + self.parsed_with.bits(window.frame, at),
            0.0,
        )
    }

    fn write_phrase(self, frame: Frame, at: usize, base: u8, run: Option<Match>, out: &mut Output) {
        if let Some(run) = run {
            out.uniform("codeword", Value::Word("pointer"), POINTER, CODEWORDS);
            self.written_with.write(frame, at, run, out);
        } else {
            out.uniform("base", Value::Base(base), base.into(), CODEWORDS);
            out.literal();
        }
    }

    pub fn write_parse(self, window: &Window, parse: &Parse, out: &mut Output) {
        parse.report(out);
        parse.phrases().for_each(|(at, run)| self.write_phrase(window.frame, at, window.bases[at], run, out));
    }
}

impl WindowCode for EqualCodewords {
    fn write(&mut self, window: &Window, out: &mut Output) {
        self.write_parse(window, &self.parse(window), out);
    }

    fn read(&mut self, frame: Frame, input: &mut Input) -> Result<()> {
        while input.bases.len() < frame.end() {
            match input.uniform(CODEWORDS) {
                POINTER => self.written_with.read(frame, input)?,
                base => input.bases.push(base as u8),
            }
        }
        Ok(())
    }
}

/// The result of looking for the source of a phrase that the player has marked.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Placed {
    Literal,
    Copy {
        source: usize,
    },
    /// The phrase does not occur earlier, so it was written as literals.
    Illegal,
}

/// Writes `bases` as one window with efficient pointers, in phrases of the given lengths.
pub(crate) fn price_parse(bases: &[u8], lengths: &[usize], out: &mut Output) -> Vec<Placed> {
    let frame = Frame { known: 0, start: 0, length: bases.len() };
    let mut end = 0;
    let place = |&length: &usize| {
        let at = end;
        end += length;
        let source = (0..at).find(|&source| length > 1 && bases[source..source + length] == bases[at..end]);
        match source {
            Some(source) => GREEDY.write_phrase(frame, at, bases[at], Some(Match { source, length }), out),
            None => (at..end).for_each(|at| GREEDY.write_phrase(frame, at, bases[at], None, out)),
        }
        source.map_or(if length == 1 { Placed::Literal } else { Placed::Illegal }, |source| Placed::Copy {
            source,
        })
    };
    lengths.iter().map(place).collect()
}
