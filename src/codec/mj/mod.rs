//! Milosavljevic and Jurka's code, and the corrections of Powell, Dowe, Allison and Dix (section 3).
//!
//! The sequence is cut into windows that do not overlap, and each is coded by itself with five
//! equally likely codewords: A, C, G, T and a pointer to an earlier run in the window. With a
//! reference, as in Milosavljevic 1995, a pointer may also point anywhere into that.

mod pointers;
mod rows;
mod window;

pub(super) use rows::ALGORITHMS;

use crate::Result;
use crate::codec::{Codec, Input, Output, Text};
use crate::trace::{Source, Value};
use pointers::{Frame, Pointers};
use window::{Choices, Sources};

/// The fifth codeword, after the four bases.
const POINTER: usize = 4;

struct Mj {
    window: usize,
    /// The pointers whose cost decides the parse, and those that are written.
    parsed_with: Pointers,
    written_with: Pointers,
    choices: Choices,
    learned: Option<Sources>,
}

impl Codec for Mj {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let sources = Sources::of(text, &self.learned);
        let codeword_bits = libm::log2(5.0);
        for window in sources.windows(text, self.window) {
            let pointer_bits = |at| codeword_bits + self.parsed_with.bits(window.frame, at);
            let parse = window.parse(self.choices, |_| codeword_bits, pointer_bits, 0.0);
            for (at, pointer) in parse.phrases() {
                let Some(run) = pointer else {
                    out.uniform("base", Value::Base(window.bases[at]), window.bases[at].into(), 5);
                    out.literal();
                    continue;
                };
                out.uniform("codeword", Value::Word("pointer"), POINTER, 5);
                self.written_with.write(window.frame, at, run, out);
                out.phrase(run.length, Source::Forward(window.frame.index_in_text(run.source)), &[]);
            }
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        while input.wants_more()? {
            let frame = Frame::next(input, self.window);
            while input.bases.len() < frame.end() {
                match input.uniform(5) {
                    POINTER => self.written_with.read(frame, input)?,
                    base => input.bases.push(base as u8),
                }
            }
        }
        Ok(())
    }

    fn learn(&mut self, reference: &[u8], _: usize) {
        self.learned = Some(Sources::new(reference));
    }
}
