//! A description of the sequence in terms of its reference. Like a codec's stream, it must decode.
//!
//! ```text
//! blocks + the edits inside them + new bases → the sequence
//! ```

use super::aligner::Aligner;
use super::assembly::Assembly;
use super::block::Block;
use super::order::{Placement, placements};
use super::strands::Strands;
use crate::analysis::concatenated::Concatenated;
use crate::progress::{Meter, Progress};

pub struct Description {
    /// The blocks in order along the sequence. They do not overlap in the sequence.
    pub blocks: Vec<Block>,
    pub placements: Vec<Placement>,
    /// Every symbol that no block takes from the reference, in order: those of the edits, and those
    /// between the blocks.
    new_symbols: Vec<u8>,
    /// The places where new symbols are an extra copy of a stretch of the reference. They are used only to
    /// label rows.
    pub copies: Vec<Block>,
    /// Whether each symbol of the sequence matches several places in the reference.
    pub is_repeated: Vec<bool>,
}

impl Description {
    pub fn new(query: &Concatenated, reference: &Strands, progress: Progress) -> Self {
        let mut aligner = Aligner::new(reference, &query.symbols);
        let mut meter = Meter::new(progress, "Comparing", 0..query.symbols.len());
        let found = query.segments.iter().map(|record| aligner.blocks(record, &mut meter)).collect();
        let is_repeated = aligner.is_repeated;
        let Assembly { primaries, copies, .. } = Assembly::new(query, reference, found, &is_repeated);
        let placements = placements(query, reference, &primaries).concat();
        let blocks: Vec<_> = primaries.into_iter().flatten().collect();
        let mut new_symbols = Vec::new();
        let mut end = 0;
        for block in &blocks {
            new_symbols.extend(&query.symbols[end..block.query.start]);
            block.edits.iter().for_each(|edit| new_symbols.extend(&query.symbols[edit.query.clone()]));
            end = block.query.end;
        }
        new_symbols.extend(&query.symbols[end..]);
        Self { blocks, placements, new_symbols, copies, is_repeated }
    }

    /// Rebuilds the sequence from this description and the reference alone. Returns `None` if the parts do
    /// not fit together.
    pub fn rebuild(&self, reference: &Strands) -> Option<Vec<u8>> {
        let mut sequence = Vec::<u8>::new();
        let mut new_symbols = &self.new_symbols[..];
        for block in &self.blocks {
            sequence.extend(new_symbols.split_off(..block.query.start.checked_sub(sequence.len())?)?);
            let mut source = block.source.start;
            for edit in &block.edits {
                sequence.extend(reference.both.get(source..edit.source.start)?);
                if sequence.len() != edit.query.start {
                    return None;
                }
                sequence.extend(new_symbols.split_off(..edit.query.len())?);
                source = edit.source.end;
            }
            sequence.extend(reference.both.get(source..block.source.end)?);
        }
        sequence.extend(new_symbols);
        Some(sequence)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::concatenated::{REFERENCE_UNKNOWN, SEQUENCE_UNKNOWN};
    use crate::codec::testing::random_bases;
    use crate::sequence::spell;
    use crate::{Alphabet, Sequence, UNWATCHED};

    #[test]
    fn a_description_that_lacks_an_edit_does_not_rebuild_the_sequence() {
        let read = |bases: &[u8], unknown| {
            Concatenated::with_all_ns(
                &Sequence::read(spell(bases, Alphabet::Dna).as_bytes()).unwrap(),
                unknown,
            )
        };
        let mut bases = random_bases(500, 1);
        let reference = Strands::new(read(&bases, REFERENCE_UNKNOWN));
        bases[200] ^= 1;
        let query = read(&bases, SEQUENCE_UNKNOWN);
        let mut description = Description::new(&query, &reference, UNWATCHED);
        assert_eq!(description.rebuild(&reference).as_deref(), Some(&query.symbols[..]));
        description.blocks[0].edits.clear();
        assert_ne!(description.rebuild(&reference).as_deref(), Some(&query.symbols[..]));
    }
}
