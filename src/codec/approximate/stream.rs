//! The stream that the three methods share. It has the number of repeats, and then each repeat after the
//! literals that precede it.

use super::codeword::RepeatCode;
use super::fields::Style;
use super::selection::RepeatSelection;
use crate::Result;
use crate::codec::ctw::ContextTree;
use crate::codec::{Codec, Input, Output, Text};
use crate::coding::Markov;
use crate::progress::Progress;
use crate::search::{Repeat, Strands};
use crate::trace::{Indel, Source};

/// The methods differ only in how they choose repeats and in how they code the bases between them.
pub(super) struct RepeatCodec {
    pub style: Style,
    pub choose: fn(&mut RepeatSelection, Progress),
    /// Creates the coder of literals from the reference and the length of the whole text.
    pub literals: fn(&[u8], usize) -> Literals,
}

/// The coder of the literals. It sees them as one text, without the repeats between them.
pub(super) enum Literals {
    Order2(Markov),
    Tree(ContextTree),
}

impl Literals {
    pub fn order_2(reference: &[u8], _length: usize) -> Self {
        Self::Order2(Markov::order_2_after(reference))
    }

    fn write(&mut self, bases: &[u8], out: &mut Output) {
        match self {
            Self::Order2(model) => bases.iter().for_each(|&base| {
                out.modelled_base(base, model);
                out.literal();
            }),
            Self::Tree(tree) => tree.write(bases, out),
        }
    }

    fn read(&mut self, count: usize, input: &mut Input) -> Result<()> {
        match self {
            Self::Order2(model) => input.literals(count, |input| input.modelled_base(model)),
            Self::Tree(tree) => tree.read(count, input),
        }
    }
}

/// Adds `repeat` to the trace. The trace needs only the insertions and deletions.
fn close_phrase(repeat: &Repeat, strands: &Strands, out: &mut Output) {
    let indels = repeat.runs.windows(2).filter_map(|pair| {
        let edit = pair[0].edit_before(pair[1]);
        let length = edit.added as i32 - edit.removed as i32;
        (length != 0).then_some(Indel { at: (pair[0].end() - repeat.at()) as u32, length })
    });
    let place = repeat.runs[0].source();
    let source =
        if place < strands.len() { Source::Forward(place) } else { Source::Reverse(strands.index(place)) };
    out.phrase(repeat.len(), source, &indels.collect::<Vec<_>>());
}

impl Codec for RepeatCodec {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let strands = Strands::new(text.bases);
        let mut selection = RepeatSelection::new(text, &strands, self.style, out.detailed());
        (self.choose)(&mut selection, out.progress);
        selection.weighings.drain(..).for_each(|weighing| out.weigh(weighing));

        let mut literals = (self.literals)(&text.bases[..text.known], text.bases.len());
        let mut code = RepeatCode::new(self.style, text.known, text.bases.len());
        out.fibonacci("repeats", selection.kept.len(), 0);
        out.header();
        for repeat in &selection.kept {
            code.write_literal_count(out, repeat);
            literals.write(&text.bases[code.position()..repeat.at()], out);
            code.write(out, repeat, &strands);
            close_phrase(repeat, &strands, out);
        }
        literals.write(&text.bases[code.position()..], out);
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let mut literals = (self.literals)(&input.bases, input.end);
        let mut code = RepeatCode::new(self.style, input.known, input.end);
        for _ in 0..input.fibonacci(0)? {
            input.wants_more()?;
            literals.read(code.read_literal_count(input), input)?;
            code.read(input)?;
        }
        literals.read(input.left(), input)
    }
}
