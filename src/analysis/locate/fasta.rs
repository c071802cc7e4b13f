//! Any bases as FASTA, with their place in the header: `>NC_000913.3:363231-366305(-) lacZ gene`.

use super::{Locus, LocusPart};
use crate::analysis::proteins::{self, Protein, fasta_entry, place_name};
use crate::sequence::genetic_code::GeneticCode;
use crate::sequence::translation::Coding;
use crate::{Alphabet, Part, Result, Sequence};
use serde::Deserialize;

/// How to translate bases that are no annotated CDS.
#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Frame {
    /// NCBI's number of the genetic code.
    pub code: u8,
    /// The number of bases before the first codon.
    pub phase: usize,
    /// The first codon starts a gene.
    pub has_start: bool,
}

/// The positions of `locus` in each record that it lies in, from the 5' end. A protein has no other strand.
fn parts_by_record(sequence: &Sequence, locus: &Locus, other_strand: bool) -> Vec<(usize, Vec<Part>)> {
    let is_dna = sequence.alphabet == Alphabet::Dna;
    let mut pieces = Vec::new();
    for &LocusPart { mut start, end, reverse } in &locus.parts {
        while start < end.min(sequence.len()) {
            let first = sequence.place(start);
            let record = &sequence.records[first.record];
            let stop = end.min(record.first_base + record.bases);
            let last = sequence.place(stop - 1).position;
            pieces.push((
                first.record,
                Part { start: first.position, end: last, reverse: is_dna && reverse != other_strand },
            ));
            start = stop;
        }
    }
    if is_dna && other_strand {
        pieces.reverse();
    }
    let records = pieces.chunk_by(|one, next| one.0 == next.0);
    records.map(|same| (same[0].0, same.iter().map(|piece| piece.1).collect())).collect()
}

/// One entry for each record that `locus` lies in, with N for every position that is no base.
pub(crate) fn fasta(sequence: &Sequence, locus: &Locus, other_strand: bool) -> String {
    let entry = |(record, parts): (usize, Vec<Part>)| {
        let letters = match sequence.alphabet {
            Alphabet::Dna => {
                sequence.letters_of(record, &parts).iter().map(|&base| b"ACGTN"[usize::from(base)]).collect()
            }
            _ => amino_acids(sequence, record, &parts),
        };
        fasta_entry(&format!("{} {}", place_name(sequence, record, &parts), locus.name), &letters)
    };
    parts_by_record(sequence, locus, other_strand).into_iter().map(entry).collect()
}

fn amino_acids(sequence: &Sequence, record: usize, parts: &[Part]) -> Vec<u8> {
    let letter_at = |position: usize| match sequence.bases_at(record, position, position).next() {
        Some(index) => sequence.alphabet.letters()[usize::from(sequence.bases[index])],
        None => b'X',
    };
    parts.iter().flat_map(|part| part.start..=part.end).map(letter_at).collect()
}

/// The same as protein. A CDS is read as its file says, and takes only a missing code from `frame`.
pub(crate) fn protein_fasta(
    sequence: &Sequence,
    locus: &Locus,
    other_strand: bool,
    frame: Frame,
) -> Result<String> {
    proteins::require_dna(sequence)?;
    let code = GeneticCode::numbered(frame.code)?;
    let annotated = locus.cds.filter(|_| !other_strand).and_then(|cds| {
        let feature = sequence.records.get(cds.record)?.features.get(cds.feature)?;
        Protein::of_feature(sequence, cds.record, feature, code)
    });
    if let Some(protein) = annotated {
        return Ok(proteins::fasta(&[protein]));
    }
    let coding =
        Coding { phase: frame.phase, has_start: frame.has_start && !other_strand, ..Coding::default() };
    let label = if frame.phase == 0 {
        locus.name.clone()
    } else {
        format!("{} from base {}", locus.name, frame.phase + 1)
    };
    let translate = |(record, parts): (usize, Vec<Part>)| {
        Protein::new(sequence, record, &parts, &coding, &code).labelled(&label)
    };
    Ok(proteins::fasta(
        &parts_by_record(sequence, locus, other_strand).into_iter().map(translate).collect::<Vec<_>>(),
    ))
}
