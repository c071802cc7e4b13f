//! Milosavljevic and Jurka's code, and what Powell, Dowe, Allison and Dix made of it.
//!
//! The sequence is cut into windows that do not overlap, and each is coded with five codewords:
//! A, C, G, T and a pointer to an earlier run in the window. With a reference, as in
//! Milosavljevic 1995, a pointer may also point anywhere into that.

mod adaptive;
mod equal;
mod pointers;
mod powell;
mod rows;
mod window;

pub(crate) use equal::{Placed, price_parse};
pub(super) use rows::ALGORITHMS;
pub(crate) use rows::WINDOWED_FAMILY;

use crate::Result;
use crate::codec::{Codec, Input, Output, Text};
use pointers::Frame;
use window::{Sources, Window};

/// The fifth codeword, after the four bases.
const POINTER: usize = 4;
const CODEWORDS: usize = POINTER + 1;

/// A code for a series of windows. It may learn from each window.
trait WindowCode: Clone {
    fn write(&mut self, window: &Window, out: &mut Output);
    fn read(&mut self, frame: Frame, input: &mut Input) -> Result<()>;
}

struct Windowed<Code> {
    width: usize,
    code: Code,
    learned: Option<Sources>,
}

impl<Code: WindowCode> Codec for Windowed<Code> {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let mut code = self.code.clone();
        for mut window in Sources::of(text, &self.learned).windows(text, self.width) {
            window.is_detailed = out.details(&window.frame.coded(0..window.bases.len()));
            code.write(&window, out);
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let mut code = self.code.clone();
        while input.wants_more()? {
            code.read(Frame::next(input, self.width), input)?;
        }
        Ok(())
    }

    fn learn(&mut self, reference: &[u8], _: usize) {
        self.learned = Some(Sources::new(reference));
    }
}
