//! The layout of a file is everything except its bases, stored as bytes that compress well. See
//! `docs/formats.md`.
//!
//! The text is cut into runs of symbols and the filler between them, so that lines of the same shape become
//! one entry. Lower case, U and symbols that are not bases are then stored as runs along the symbols. Line
//! ends do not interrupt those runs.

use super::Alphabet;
use super::alphabet::NOT_A_BASE;
use super::container::{Encoding, Text};
use crate::coding::varint::{self, Bytes};
use crate::{Error, Result};
use std::ops::Range;

pub(crate) const MISFIT: Error = Error::Damaged("the layout does not fit the bases");

/// Among the exceptions, this stands for a run of bases.
const NO_EXCEPTION: u8 = 0;

/// A run-length encoding.
struct Runs<T>(Vec<(T, usize)>);

impl<T: PartialEq> Runs<T> {
    #[inline]
    fn push(&mut self, item: T) {
        match self.0.last_mut() {
            Some((last, count)) if *last == item => *count += 1,
            _ => self.0.push((item, 1)),
        }
    }
}

impl Runs<bool> {
    /// Returns the lengths of alternating runs, starting with a run of `false`. The last run is left out,
    /// because it lasts to the end.
    fn alternating(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.0[..self.0.len() - 1].iter().for_each(|&(_, count)| varint::write(&mut bytes, count));
        bytes
    }
}

/// Returns the layout of a text. `spans` are the parts of the text that hold sequence, in order.
pub(super) fn describe(text: &Text, spans: &[Range<usize>], alphabet: Alphabet) -> Vec<u8> {
    let bytes = &text.bytes[..];
    let codes = alphabet.codes();
    let mut lines = Runs::<(&[u8], usize)>(Vec::new());
    let mut lower_case = Runs(vec![(false, 0)]);
    let mut uracil = Runs(vec![(false, 0)]);
    let mut others = Runs(Vec::new());
    let is_symbol = |byte: &u8| byte.is_ascii_alphabetic() || matches!(byte, b'-' | b'.');
    let mut done = 0;
    for span in spans {
        let mut at = span.start;
        for run in bytes[span.clone()].split(|byte| !is_symbol(byte)) {
            if !run.is_empty() {
                lines.push((&bytes[done..at], run.len()));
                done = at + run.len();
            }
            at += run.len() + 1;
            for &symbol in run {
                let upper = symbol.to_ascii_uppercase();
                let is_base = codes[usize::from(symbol)] != NOT_A_BASE;
                lower_case.push(symbol != upper);
                others.push(if is_base { NO_EXCEPTION } else { upper });
                if is_base && alphabet == Alphabet::Dna && matches!(upper, b'T' | b'U') {
                    uracil.push(upper == b'U');
                }
            }
        }
    }
    lines.push((&bytes[done..], 0));

    let mut shapes = Vec::new();
    let mut filler = Vec::new();
    let mut exceptions = Vec::new();
    for ((before, symbols), count) in lines.0 {
        [before.len(), symbols, count].into_iter().for_each(|number| varint::write(&mut shapes, number));
        filler.extend_from_slice(before);
    }
    others.0.pop_if(|(symbol, _)| *symbol == NO_EXCEPTION);
    for (symbol, count) in others.0 {
        exceptions.push(symbol);
        varint::write(&mut exceptions, count);
    }
    let mut layout = vec![text.encoding as u8];
    for section in [shapes, lower_case.alternating(), uracil.alternating(), exceptions, filler] {
        varint::write(&mut layout, section.len());
        layout.extend(section);
    }
    layout
}

/// Decodes alternating runs, one value at a time.
struct Switch<'a> {
    runs: Bytes<'a>,
    on: bool,
    left: usize,
}

impl<'a> Switch<'a> {
    fn new(runs: Bytes<'a>) -> Self {
        Self { runs, on: true, left: 0 }
    }

    #[inline]
    fn next(&mut self) -> Result<bool> {
        while self.left == 0 {
            self.on = !self.on;
            self.left = if self.runs.0.is_empty() { usize::MAX } else { self.runs.number()? };
        }
        self.left -= 1;
        Ok(self.on)
    }
}

/// A parsed layout. If it comes from an untrusted archive, check `text_length` before restoring the file.
pub(crate) struct Layout<'a> {
    encoding: Encoding,
    /// The shapes of the lines, the runs of lower case and of U, the exceptions, and the filler.
    sections: [&'a [u8]; 5],
    pub text_length: u64,
    /// How many bases it has room for.
    pub bases: u64,
}

impl<'a> Layout<'a> {
    pub fn parse(layout: &'a [u8]) -> Result<Self> {
        let mut layout = Bytes(layout);
        let encodings = [Encoding::Bytes, Encoding::Utf16Le, Encoding::Utf16Be];
        let encoding = *encodings.get(usize::from(layout.byte()?)).ok_or(MISFIT)?;
        let mut sections = [&[][..]; 5];
        for section in &mut sections {
            let length = layout.number()?;
            *section = layout.take(length)?;
        }
        let [mut shapes, _, _, mut exceptions, _] = sections.map(Bytes);
        let mut text_length = 0u64;
        let mut bases = 0u64;
        while !shapes.0.is_empty() {
            let [filler, symbols, count] =
                [shapes.number()?, shapes.number()?, shapes.number()?].map(|n| n as u64);
            text_length = text_length.saturating_add((filler + symbols).max(1) * count);
            bases = bases.saturating_add(symbols * count);
        }
        while !exceptions.0.is_empty() {
            let symbol = exceptions.byte()?;
            let count = exceptions.number()? as u64;
            bases = bases.checked_sub(if symbol == NO_EXCEPTION { 0 } else { count }).ok_or(MISFIT)?;
        }
        Ok(Self { encoding, sections, text_length, bases })
    }

    /// Returns the original file.
    pub fn restore(&self, bases: &[u8], alphabet: Alphabet) -> Result<Vec<u8>> {
        let [mut shapes, lower_case, uracil, mut exceptions, mut filler] = self.sections.map(Bytes);
        let mut lower_case = Switch::new(lower_case);
        let mut uracil = Switch::new(uracil);
        let mut letters = bases.iter().map(|&base| alphabet.letters()[usize::from(base)]);
        let mut exception = NO_EXCEPTION;
        let mut exceptions_left = 0;
        let mut text = Vec::new();
        text.try_reserve_exact(self.text_length as usize)
            .map_err(|_| Error::TooLarge("There is not enough memory for the restored file.".into()))?;
        while !shapes.0.is_empty() {
            let before = filler.take(shapes.number()?)?;
            let symbols = shapes.number()?;
            let count = shapes.number()?;
            for _ in 0..count {
                text.extend_from_slice(before);
                for _ in 0..symbols {
                    while exceptions_left == 0 {
                        (exception, exceptions_left) = match exceptions.0 {
                            [] => (NO_EXCEPTION, usize::MAX),
                            _ => (exceptions.byte()?, exceptions.number()?),
                        };
                    }
                    exceptions_left -= 1;
                    let symbol = match exception {
                        NO_EXCEPTION => match letters.next().ok_or(MISFIT)? {
                            b'T' if uracil.next()? => b'U',
                            letter => letter,
                        },
                        other => other,
                    };
                    text.push(if lower_case.next()? { symbol.to_ascii_lowercase() } else { symbol });
                }
            }
        }
        match letters.next() {
            None => Ok(self.encoding.encode(text)),
            Some(_) => Err(MISFIT),
        }
    }
}
