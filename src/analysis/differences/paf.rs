//! The blocks as PAF, the format of minimap2: 0-based and half-open, with the alignment as a CIGAR.

use super::Comparison;
use super::block::Block;
use crate::Sequence;
use crate::analysis::concatenated::Concatenated;
use crate::sequence::Strand;
use crate::sequence::escaping::name_column;
use std::ops::Range;

/// PAF's mapping quality for "not known".
const NO_QUALITY: u8 = 255;

/// Returns the name and the length of the record, and the start and the end in it.
fn place_columns(sequence: &Sequence, text: &Concatenated, symbols: &Range<usize>) -> [String; 2] {
    let first = text.place(sequence, symbols.start);
    let last = text.place(sequence, symbols.end - 1);
    let record = &sequence.records[first.record];
    [
        format!("{}\t{}", name_column(record.distinct_name()), record.length),
        format!("{}\t{}", first.position - 1, last.position),
    ]
}

/// Returns the CIGAR of a block, along the reference's forward strand.
fn cigar(block: &Block, strand: Strand) -> String {
    let mut operations = Vec::new();
    let mut end = block.query.start;
    for edit in &block.edits {
        let paired = edit.query.len().min(edit.source.len());
        operations.push((edit.query.start - end + paired, 'M'));
        operations.push((edit.query.len() - paired, 'I'));
        operations.push((edit.source.len() - paired, 'D'));
        end = edit.query.end;
    }
    operations.push((block.query.end - end, 'M'));
    operations.retain(|operation| operation.0 > 0);
    if strand.is_reverse() {
        operations.reverse();
    }
    let runs = operations.chunk_by(|one, next| one.1 == next.1);
    runs.map(|run| format!("{}{}", run.iter().map(|operation| operation.0).sum::<usize>(), run[0].1))
        .collect()
}

impl Comparison {
    /// Returns the alignments in order along the sequence, each with whether it is only a further copy.
    pub(crate) fn alignments(&self) -> Vec<(Block, bool)> {
        let primary = self.description.blocks.iter().flat_map(Block::pieces).map(|piece| (piece, false));
        let mut all: Vec<_> = primary
            .chain(self.description.copies.iter().flat_map(Block::pieces).map(|copy| (copy, true)))
            .collect();
        all.sort_by_key(|(block, _)| block.query.start);
        all
    }

    /// Returns the blocks, as PAF. They are cut at every insertion or deletion of 50 bases or more.
    pub fn paf(&self) -> String {
        let line = |(block, is_copy): (Block, bool)| {
            let strand = self.strands.strand_of(block.source.start);
            let query = place_columns(&self.sequence, &self.query, &block.query).join("\t");
            let reference =
                place_columns(&self.reference, &self.strands.text, &self.strands.forward(&block.source))
                    .join("\t");
            let (matches, _) = self.columns(&block);
            let columns = block.query.len()
                + block
                    .edits
                    .iter()
                    .map(|edit| edit.source.len().saturating_sub(edit.query.len()))
                    .sum::<usize>();
            let kind = if is_copy { 'S' } else { 'P' };
            format!(
                "{query}\t{strand}\t{reference}\t{matches}\t{columns}\t{NO_QUALITY}\ttp:A:{kind}\tcg:Z:{}\n",
                cigar(&block, strand)
            )
        };
        self.alignments().into_iter().map(line).collect()
    }
}
