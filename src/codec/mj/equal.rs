//! Sections 2 and 3: five equally likely codewords, log2 5 bits each.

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

/// Section 3.4, which the paper recommends and builds its section 5 on.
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

/// A phrase that a person has marked, once it has been looked for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Placed {
    Literal,
    Copy {
        source: usize,
    },
    /// It does not occur earlier, and so was spelled out.
    Illegal,
}

/// Writes `bases` as one window with efficient pointers, in phrases of the given lengths.
pub(crate) fn price_parse(bases: &[u8], lengths: &[usize], out: &mut Output) -> Vec<Placed> {
    let (frame, mut end) = (Frame { known: 0, start: 0, length: bases.len() }, 0);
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
