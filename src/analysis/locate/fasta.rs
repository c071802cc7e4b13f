//! Writes any bases as FASTA, with their location in the header, as in `>NC_000913.3:363231-366305(-) lacZ
//! gene`.

use super::{Locus, LocusPart};
use crate::analysis::proteins::{self, Protein, fasta_entry, place_name};
use crate::sequence::Strand;
use crate::sequence::genetic_code::GeneticCode;
use crate::sequence::translation::Coding;
use crate::{Alphabet, Part, Result, Sequence};
use serde::Deserialize;

/// How to translate bases that are not an annotated CDS.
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

/// Returns the positions of `locus` in each record that it lies in, from the 5' end. A protein has no other
/// strand.
fn parts_by_record(sequence: &Sequence, locus: &Locus, read_as: Strand) -> Vec<(usize, Vec<Part>)> {
    let is_dna = sequence.alphabet == Alphabet::Dna;
    let mut pieces = Vec::new();
    for &LocusPart { mut start, end, strand } in &locus.parts {
        while start < end.min(sequence.len()) {
            let first = sequence.place(start);
            let record = &sequence.records[first.record];
            let stop = end.min(record.first_base + record.bases);
            let last = sequence.place(stop - 1).position;
            pieces.push((
                first.record,
                Part::new(
                    first.position,
                    last,
                    if is_dna { strand.relative_to(read_as) } else { Strand::Forward },
                ),
            ));
            start = stop;
        }
    }
    if is_dna && read_as.is_reverse() {
        pieces.reverse();
    }
    let records = pieces.chunk_by(|one, next| one.0 == next.0);
    records.map(|same| (same[0].0, same.iter().map(|piece| piece.1).collect())).collect()
}

/// Returns one FASTA entry for each record that `locus` lies in, with N for every position that is not a
/// base.
pub(crate) fn fasta(sequence: &Sequence, locus: &Locus, read_as: Strand) -> String {
    let entry = |(record, parts): (usize, Vec<Part>)| {
        let letters = match sequence.alphabet {
            Alphabet::Dna => {
                sequence.letters_of(record, &parts).iter().map(|&base| b"ACGTN"[usize::from(base)]).collect()
            }
            _ => amino_acids(sequence, record, &parts),
        };
        fasta_entry(&format!("{} {}", place_name(sequence, record, &parts), locus.name), &letters)
    };
    parts_by_record(sequence, locus, read_as).into_iter().map(entry).collect()
}

fn amino_acids(sequence: &Sequence, record: usize, parts: &[Part]) -> Vec<u8> {
    let letter_at = |position: usize| match sequence.bases_at(record, position, position).next() {
        Some(index) => sequence.alphabet.letters()[usize::from(sequence.bases[index])],
        None => b'X',
    };
    parts.iter().flat_map(|part| part.start..=part.end).map(letter_at).collect()
}

/// Works like [`fasta`], but translates the bases. A CDS is translated as its file says, and uses the code of
/// `frame` only if it states none.
pub(crate) fn protein_fasta(
    sequence: &Sequence,
    locus: &Locus,
    read_as: Strand,
    frame: Frame,
) -> Result<String> {
    proteins::require_dna(sequence)?;
    let code = GeneticCode::numbered(frame.code)?;
    let annotated = locus.cds.filter(|_| read_as == Strand::Forward).and_then(|cds| {
        let feature = sequence.records.get(cds.record)?.features.get(cds.feature)?;
        Protein::of_feature(sequence, cds.record, feature, code)
    });
    if let Some(protein) = annotated {
        return Ok(proteins::fasta(&[protein]));
    }
    let coding = Coding {
        phase: frame.phase,
        has_start: frame.has_start && read_as == Strand::Forward,
        ..Coding::default()
    };
    let label = if frame.phase == 0 {
        locus.name.clone()
    } else {
        format!("{} from base {}", locus.name, frame.phase + 1)
    };
    let translate = |(record, parts): (usize, Vec<Part>)| {
        Protein::new(sequence, record, &parts, &coding, &code).labelled(&label)
    };
    Ok(proteins::fasta(
        &parts_by_record(sequence, locus, read_as).into_iter().map(translate).collect::<Vec<_>>(),
    ))
}
