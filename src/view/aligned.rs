//! The two sequences aligned at one difference, on the reference's forward strand, with a gene's amino acids.

use crate::analysis::concatenated::{NO_BASE, letter};
use crate::differences::{Block, Comparison};
use crate::sequence::Strand;
use crate::sequence::complement;
use crate::sequence::genetic_code::GeneticCode;
use crate::sequence::translation::{amino_acid, offset_in};
use crate::{Feature, Sequence};
use serde::Serialize;

/// This many bases are shown at each end of a long insertion or deletion.
const SHOWN_AT_EACH_END: usize = 9;

#[derive(Debug, Default, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Aligned {
    /// These four have a character for each column. `-` is a gap, and `…` stands for bases left out.
    pub reference: String,
    pub sequence: String,
    /// Each amino acid stands over the middle base of its codon.
    pub reference_protein: String,
    pub protein: String,
    /// The positions of the first base shown of each.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub reference_start: Option<usize>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub start: Option<usize>,
    /// The strand of the sequence that is shown. On the reverse strand its positions decrease.
    pub strand: Strand,
    /// The name of the gene, and whether it is read from right to left.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub gene: Option<(String, bool)>,
}

/// A symbol of the sequence and one of the reference. A column with neither marks bases that are left out.
#[derive(Clone, Copy)]
struct Column {
    query: Option<usize>,
    source: Option<usize>,
}

const LEFT_OUT: Column = Column { query: None, source: None };

fn shortened(symbols: std::ops::Range<usize>, column: fn(usize) -> Column) -> Vec<Column> {
    if symbols.len() <= 3 * SHOWN_AT_EACH_END {
        return symbols.map(column).collect();
    }
    let first = symbols.clone().take(SHOWN_AT_EACH_END).map(column);
    first.chain([LEFT_OUT]).chain((symbols.end - SHOWN_AT_EACH_END..symbols.end).map(column)).collect()
}

/// Returns the columns of `block` within `reach` of the query's symbol `centre`. Beyond its ends the two go
/// on side by side, which shows where they part.
fn columns_near(comparison: &Comparison, block: &Block, centre: usize, reach: usize) -> Vec<Column> {
    let query_record = comparison.query.record_at(block.query.start);
    let source_record = comparison.strands.record_of(&block.source);
    let paired = |query: usize, source: usize, count: usize| {
        (0..count).map(move |step| Column { query: Some(query + step), source: Some(source + step) })
    };
    let first_edit = block.edits.partition_point(|edit| edit.query.end + reach < centre);
    let (mut query, mut source) = match first_edit.checked_sub(1).map(|before| &block.edits[before]) {
        Some(edit) => (edit.query.end, edit.source.end),
        None => {
            let lead = (block.query.start - query_record.start).min(block.source.start - source_record.start);
            (block.query.start - lead, block.source.start - lead)
        }
    };
    let skipped = block
        .edits
        .get(first_edit)
        .map_or(usize::MAX, |edit| edit.query.start)
        .min(centre.saturating_sub(reach))
        .saturating_sub(query);
    query += skipped;
    source += skipped;
    let mut columns = Vec::new();
    let mut middle = None;
    let mut edits = block.edits[first_edit..].iter();
    while middle.is_none_or(|middle| columns.len() < middle + 2 * reach) {
        let edit = edits.next();
        let room = query_record.end.saturating_sub(query).min(source_record.end.saturating_sub(source));
        let count = edit.map_or(room, |edit| edit.query.start - query);
        if middle.is_none() && centre <= query + count {
            middle = Some(columns.len() + centre.saturating_sub(query));
        }
        columns.extend(paired(query, source, count.min(4 * reach)));
        let Some(edit) = edit.filter(|_| count <= 4 * reach) else { break };
        if (edit.query.len(), edit.source.len()) == (1, 1) {
            columns.extend(paired(edit.query.start, edit.source.start, 1));
        } else {
            columns.extend(shortened(edit.source.clone(), |at| Column { query: None, source: Some(at) }));
            columns.extend(shortened(edit.query.clone(), |at| Column { query: Some(at), source: None }));
        }
        query = edit.query.end;
        source = edit.source.end;
    }
    let middle = middle.unwrap_or(0);
    let is_gap = |column: &&Column| column.query.is_none() || column.source.is_none();
    let width = columns.iter().skip(middle).take_while(is_gap).count().min(reach);
    columns.into_iter().skip((middle + width / 2).saturating_sub(reach)).take(2 * reach).collect()
}

/// Returns a CDS at one of the `positions` of a record, as near to the middle one as can be.
fn gene_at<'a>(sequence: &'a Sequence, record: usize, positions: &[Option<usize>]) -> Option<&'a Feature> {
    let middle = positions.iter().skip(positions.len() / 2).chain(positions.iter().rev()).flatten().next()?;
    let has_middle =
        |feature: &&Feature| feature.coding.is_some() && offset_in(&feature.reading, *middle).is_some();
    sequence.records[record].features.iter().find(has_middle)
}

/// Returns a row of amino acids for `bases`, which are in the gene's direction. `offsets` are their offsets
/// in the annotated gene. Translation starts at the first whole codon, and starts again after any bases that
/// are left out.
fn amino_acids(
    bases: &[Option<u8>],
    offsets: &[Option<usize>],
    is_left_out: &[bool],
    code: &GeneticCode,
) -> Vec<char> {
    let mut row = vec![' '; bases.len()];
    let mut codon: Option<Vec<(usize, u8)>> = None;
    let last = offsets.iter().rposition(Option::is_some).unwrap_or(0);
    for column in 0..=last {
        if is_left_out[column] {
            codon = None;
        } else if codon.is_none() && offsets[column].is_some_and(|offset| offset % 3 == 0) {
            codon = Some(Vec::new());
        }
        let Some((codon, base)) = codon.as_mut().zip(bases[column]) else { continue };
        codon.push((column, base));
        if let [first, second, third] = codon[..] {
            row[second.0] = amino_acid(code, &[first.1, second.1, third.1]).into();
            codon.clear();
        }
    }
    row
}

/// Returns about `2 * reach` columns around the difference with this `index`.
pub(crate) fn aligned(comparison: &Comparison, index: usize, reach: usize) -> Option<Aligned> {
    let Comparison { query, strands, .. } = comparison;
    let change = comparison.changes.get(index)?;
    let blocks = &comparison.description.blocks;
    let block = change.query.as_ref().and_then(|symbols| {
        let record = query.record_at(symbols.start);
        let next = blocks.partition_point(|block| block.query.start < symbols.start);
        let is_here = |block: &&Block| record.contains(&block.query.start);
        let before =
            blocks[..next].last().filter(is_here).map(|block| (block, symbols.start.min(block.query.end)));
        let of_edit = change.edit.map(|(block, _)| (&blocks[block], symbols.start));
        of_edit
            .or(before)
            .or_else(|| blocks.get(next).filter(is_here).map(|block| (block, block.query.start)))
    });
    let is_reversed = block.is_some_and(|(block, _)| strands.strand_of(block.source.start).is_reverse());
    let mut columns = match (block, &change.query, &change.reference) {
        (Some((block, centre)), ..) => columns_near(comparison, block, centre, reach),
        (None, Some(symbols), _) => {
            symbols.clone().take(2 * reach).map(|at| Column { query: Some(at), source: None }).collect()
        }
        (None, None, symbols) => {
            symbols.clone()?.take(2 * reach).map(|at| Column { query: None, source: Some(at) }).collect()
        }
    };
    if is_reversed {
        columns.reverse();
        columns
            .iter_mut()
            .for_each(|column| column.source = column.source.map(|at| strands.both.len() - 1 - at));
    }
    let turned = |symbol: u8, is_reversed: bool| {
        if is_reversed && symbol < NO_BASE { complement(symbol) } else { symbol }
    };
    let bases = [
        columns.iter().map(|column| column.source.map(|at| strands.both[at])).collect::<Vec<_>>(),
        columns.iter().map(|column| column.query.map(|at| turned(query.symbols[at], is_reversed))).collect(),
    ];
    let is_left_out: Vec<_> = columns.iter().map(|column| column.query.or(column.source).is_none()).collect();
    let spell = |bases: &[Option<u8>]| {
        bases
            .iter()
            .zip(&is_left_out)
            .map(|(base, &is_left_out)| base.map_or(if is_left_out { '…' } else { '-' }, letter))
            .collect()
    };
    let places = [
        columns
            .iter()
            .map(|column| column.source.map(|at| strands.text.place(&comparison.reference, at)))
            .collect::<Vec<_>>(),
        columns.iter().map(|column| column.query.map(|at| query.place(&comparison.sequence, at))).collect(),
    ];
    let first_position = |side: usize| places[side].iter().flatten().next().map(|place| place.position);
    let mut shown = Aligned {
        reference: spell(&bases[0]),
        sequence: spell(&bases[1]),
        reference_start: first_position(0),
        start: first_position(1),
        strand: Strand::reverse_if(is_reversed),
        ..Aligned::default()
    };

    let annotated =
        [&comparison.reference, &comparison.sequence].into_iter().enumerate().find_map(|(side, sequence)| {
            let positions: Vec<_> =
                places[side].iter().map(|place| place.map(|place| place.position)).collect();
            Some((
                side,
                gene_at(sequence, places[side].iter().flatten().next()?.record, &positions)?,
                positions,
            ))
        });
    let Some((side, gene, positions)) = annotated else { return Some(shown) };
    let coding = gene.coding.as_ref()?;
    let is_leftwards = gene.reverse != (side == 1 && is_reversed);
    let mut offsets: Vec<_> = positions
        .iter()
        .map(|&position| offset_in(&gene.reading, position?)?.checked_sub(coding.phase))
        .collect();
    let mut is_left_out = is_left_out.clone();
    if is_leftwards {
        offsets.reverse();
        is_left_out.reverse();
    }
    [shown.reference_protein, shown.protein] = bases.map(|bases| {
        let mut bases: Vec<_> =
            bases.iter().map(|base| base.map(|base| turned(base, is_leftwards))).collect();
        if is_leftwards {
            bases.reverse();
        }
        let row = amino_acids(&bases, &offsets, &is_left_out, &coding.code_or(GeneticCode::standard()));
        if is_leftwards { row.iter().rev().collect() } else { row.iter().collect() }
    });
    shown.gene = Some((gene.label.clone(), is_leftwards));
    Some(shown)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::UNWATCHED;
    use crate::codec::testing::random_bases;
    use crate::sequence::{Alphabet, reverse_complement, spell};

    #[test]
    fn a_change_is_shown_on_the_forward_strand_with_both_amino_acids() {
        let flank = |seed| spell(&random_bases(99, seed), Alphabet::Dna);
        let mut reference =
            Sequence::read(format!(">r\n{}ATGGACTGG{}", flank(1), flank(2)).as_bytes()).unwrap();
        reference.annotate(b"r\t.\tCDS\t100\t108\t.\t+\t0\tgene=abc\n").unwrap();
        let mut bases = reference.bases.clone();
        bases[102] = 0;
        let sequence = Sequence::read(spell(&reverse_complement(&bases), Alphabet::Dna).as_bytes()).unwrap();
        let shown =
            aligned(&Comparison::new(sequence.into(), reference.into(), UNWATCHED).unwrap(), 0, 6).unwrap();
        assert!(
            shown.reference.contains("ATGGACTG")
                && shown.sequence.contains("ATGAACTG")
                && shown.strand.is_reverse(),
            "{shown:?}"
        );
        assert!(shown.reference_protein.contains("M  D") && shown.protein.contains("M  N"), "{shown:?}");
    }

    #[test]
    fn every_row_of_a_rearranged_draft_can_be_shown() {
        let genome = random_bases(6000, 3);
        let pieces = [
            &genome[2..900],
            &random_bases(300, 4),
            &genome[900..1500],
            &reverse_complement(&genome[1500..2000]),
            &genome[2000..3000],
            &genome[3400..5000],
        ];
        let letters = |bases: &[u8]| spell(bases, Alphabet::Dna);
        let draft = format!(">a\nT{}\n>b\n{}", letters(&pieces.concat()), letters(&random_bases(80, 5)));
        let read = |text: String| Sequence::read(text.as_bytes()).unwrap().into();
        let comparison = Comparison::new(read(draft), read(letters(&genome)), UNWATCHED).unwrap();
        assert!(comparison.changes.len() >= 5);
        for index in 0..comparison.changes.len() {
            let shown = aligned(&comparison, index, 20).unwrap();
            assert!(
                shown.reference != shown.sequence
                    && shown.reference.chars().count() == shown.sequence.chars().count(),
                "{shown:?}"
            );
        }
    }
}
