//! Protein-coding genes in a genome without introns.
//!
//! `mix`'s frame model reads the sequence once, and learns its codons. A second pass prices every
//! open reading frame by the trained `model`, and `select` keeps the set that saves most bits. The
//! genes so found teach the model what comes before a start codon, and the choice is made again.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, genes};
//!
//! let lambda = Sequence::read(include_bytes!("../../../examples/lambda.fa"))?;
//! let found = genes::find(&lambda, UNWATCHED)?;
//! assert!(found.iter().any(|gene| (gene.end, gene.strand) == (7160, '+')), "the major capsid protein");
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod model;
mod orfs;
mod select;
mod starts;

use super::export::name_column;
use super::filled::Filled;
use crate::codec::mix::coding;
use crate::progress::Progress;
use crate::search::wraparound::UNKNOWN;
use crate::sequence::complement;
use crate::{Result, Sequence};
use model::Model;
use orfs::Candidate;
use serde::Serialize;
use starts::Starts;
use std::ops::Range;

/// What has to be said with any list of these genes.
pub const SCOPE: &str =
    "These are predictions, for genomes without introns: bacteria, archaea and their viruses.";

const MAX_BASES: usize = 100_000_000;
/// How often the genes found are learned from, and chosen again.
const ROUNDS: usize = 3;

/// A predicted protein-coding gene.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Gene {
    /// The record's name.
    pub record: String,
    /// The lowest position in the record, counting from 1. The stop codon is included.
    pub start: usize,
    /// The highest position.
    pub end: usize,
    /// `+` if it is read from `start` to `end`, and otherwise `-`.
    pub strand: char,
    /// The bits that the trained model saves by reading these bases as a gene, and not as
    /// non-coding DNA. It is an estimate: no stream is written.
    pub gain: f64,
    /// It runs off the end of its record or into a gap, and so lacks a start or a stop codon.
    pub partial: bool,
    /// Indices into the sequence's bases.
    #[serde(skip)]
    pub(crate) bases: Range<usize>,
}

/// The genes, in order of position.
pub fn find(sequence: &Sequence, progress: Progress) -> Result<Vec<Gene>> {
    super::require_dna(sequence, "genes", MAX_BASES)?;
    let text = Filled::new(sequence);
    let other_strand = |&letter: &u8| if letter == UNKNOWN { letter } else { complement(letter) };
    let reverse: Vec<_> = text.letters.iter().rev().map(other_strand).collect();
    let strands = [&text.letters[..], &reverse];

    let mut model = Model::new(coding::learn(&sequence.bases, progress));
    let (mut starts, mut chosen) = (Starts::default(), Vec::<Candidate>::new());
    for round in 0..=ROUNDS {
        progress("Choosing genes", round as f64 / (ROUNDS + 1) as f64);
        if round > 0 {
            model.learn(strands, &chosen);
            starts = Starts::learn(strands, &chosen);
        }
        chosen = select::best(orfs::candidates(strands, &text.ranges, &model, &starts), reverse.len());
    }

    let gene = |candidate: &Candidate| {
        let bases = text.bases(candidate.forward(reverse.len()));
        let first = sequence.place(bases.start);
        Gene {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: sequence.place(bases.end - 1).position,
            strand: ['+', '-'][candidate.strand],
            gain: (10.0 * f64::from(candidate.gain)).ceil() / 10.0,
            partial: candidate.partial,
            bases,
        }
    };
    Ok(chosen.iter().map(gene).collect())
}

/// Positions are 1-based and inclusive, and the first line names the columns.
pub fn tsv(genes: &[Gene]) -> String {
    let rows = genes.iter().map(|Gene { record, start, end, strand, gain, partial, .. }| {
        format!("{}\t{start}\t{end}\t{strand}\t{gain:.1}\t{partial}\n", name_column(record))
    });
    std::iter::once("#record\tstart\tend\tstrand\tgain\tpartial\n".to_owned()).chain(rows).collect()
}

/// GFF3, with one CDS for each gene. The score is the gain.
pub fn gff(genes: &[Gene]) -> String {
    let rows =
        genes.iter().zip(1..).map(|(Gene { record, start, end, strand, gain, partial, .. }, number)| {
            let (record, partial) = (name_column(record), if *partial { ";partial=true" } else { "" });
            format!("{record}\tbpb\tCDS\t{start}\t{end}\t{gain:.1}\t{strand}\t0\tID=gene{number}{partial}\n")
        });
    std::iter::once(format!("##gff-version 3\n# {SCOPE}\n")).chain(rows).collect()
}
