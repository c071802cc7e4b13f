//! The algorithms. Each is a [`Codec`] and a row of the catalog.
//!
//! A codec writes its fields to an [`Output`] and says which bases they stand for; the trace, and
//! so every view, follows from that. Whatever decides a stream's bits is integer arithmetic, IEEE
//! add, multiply and divide, or `libm`, so that all platforms write the same stream.

mod approximate;
mod biocompress;
mod catalog;
mod cfact;
mod ctw;
pub(crate) mod custom;
mod general;
mod genomecompress;
mod input;
mod method;
pub(crate) mod mix;
pub(crate) mod mj;
mod output;
pub(crate) mod star;
#[cfg(test)]
pub(crate) mod testing;

pub use catalog::{Algorithm, Param, ParamKind, algorithms};
pub use method::Method;
pub(crate) use {input::Input, output::Encoded, output::Growth, output::Output};

use crate::Result;
use crate::sequence::{Alphabet, Sequence};

/// The bases to code, after those that the decoder already knows.
///
/// Compressing against a reference needs nothing more. The reference lies before the sequence, and a codec
/// treats it as text that it has already coded.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    /// The reference, if any, and then the sequence.
    pub bases: &'a [u8],
    /// The length of the reference.
    pub known: usize,
    pub alphabet: Alphabet,
}

impl<'a> Text<'a> {
    /// Wraps the `bases` that [`Sequence::after`] returns for `sequence`.
    pub fn ending_with(sequence: &Sequence, bases: &'a [u8]) -> Self {
        Self { bases, known: bases.len() - sequence.len(), alphabet: sequence.alphabet }
    }

    /// Returns the bases to code.
    pub fn target(&self) -> &'a [u8] {
        &self.bases[self.known..]
    }
}

pub(crate) trait Codec {
    /// Codes `text.target()`, which is not empty.
    fn encode(&self, text: Text, out: &mut Output) -> Result<()>;

    /// Appends to `input.bases` until the input is complete. Even a damaged stream must give valid bases or
    /// an error. It must never panic, and every loop must call `Input::wants_more`.
    fn decode(&self, input: &mut Input) -> Result<()>;

    /// Studies a reference once, ahead of coding many sequences of about `length` bases after it.
    /// This only saves time: the streams are the same without it.
    fn learn(&mut self, _reference: &[u8], _length: usize) {}
}
