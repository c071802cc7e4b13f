//! Predicts protein-coding genes in a genome without introns.
//!
//! The frame model of `mix` reads the sequence once, and learns its codon usage. Then `model` scores every
//! open reading frame, and `select` keeps the set that saves the most bits. The chosen genes teach `starts`
//! what comes before a start codon, and the choice is made again.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, genes};
//!
//! let lambda = Sequence::read(include_bytes!("../../../examples/lambda.fa"))?;
//! let found = genes::find(&lambda, UNWATCHED)?;
//! assert!(found.iter().any(|gene| (gene.end, gene.strand) == (7160, '+')), "the major capsid protein");
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod calling;
mod candidate;
mod model;
mod orfs;
mod select;
mod starts;

use super::concatenated::Concatenated;
use super::export::name_column;
use super::proteins::Protein;
use crate::codec::mix::coding;
use crate::progress::Progress;
use crate::sequence::Strand;
use crate::sequence::escaping::gff_name;
use crate::sequence::genetic_code::{GeneticCode, STOP};
use crate::sequence::translation::Coding;
use crate::{Error, Part, Result, Sequence};
use calling::{LEAST_LONG_GENE_SHARE, LONG_GENE, long_gene_share};
use candidate::Candidate;
use serde::Serialize;
use std::ops::Range;

/// The caveat to show with any list of predicted genes.
pub const SCOPE: &str =
    "These are predictions, for genomes without introns: bacteria, archaea and their viruses.";

const MAX_BASES: usize = 100_000_000;
/// A shorter sequence may lie between two genes, so we cannot tell whether its genome has introns.
const FEWEST_BASES_TO_JUDGE: usize = 2000;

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
    /// NCBI's number of the genetic code under which it was found.
    pub code: u8,
    /// It begins with a start codon.
    #[serde(skip)]
    pub(crate) has_start: bool,
    /// Indices into the sequence's bases.
    #[serde(skip)]
    pub(crate) bases: Range<usize>,
}

/// The predicted genes of a sequence, and the notes to show with them.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Prediction {
    /// The genes, in order of position.
    pub genes: Vec<Gene>,
    /// NCBI's number of the genetic code.
    pub code: u8,
    /// A sentence that says which code that is, and why.
    pub code_note: String,
    /// A warning, if the sequence does not look like a genome without introns. Show it before the genes.
    pub warning: Option<String>,
}

/// Returns the genes in order of position, under the genetic code that suits the sequence.
pub fn find(sequence: &Sequence, progress: Progress) -> Result<Vec<Gene>> {
    Ok(predict(sequence, None, progress)?.genes)
}

fn code_note(code: GeneticCode, is_given: bool) -> String {
    let GeneticCode { number, name, .. } = code;
    let reason = match number {
        _ if is_given => "as you asked",
        4 => {
            "which reads TGA as tryptophan. The genes save most under it. Code 25 reads TGA as glycine and gives the same genes"
        }
        15 => "which reads TAG as glutamine. The genes save most under it",
        _ => "because the genes do not save clearly more under code 4 or 15",
    };
    format!("The genetic code is {number} ({name}), {reason}.")
}

fn intron_warning(chosen: &[Candidate], length: usize) -> Option<String> {
    let share = long_gene_share(chosen, length);
    (length >= FEWEST_BASES_TO_JUDGE && share < LEAST_LONG_GENE_SHARE).then(|| {
        format!(
            "This does not look like a genome without introns, so most of these genes are probably wrong. Only \
             {:.0}% of it is in genes of {LONG_GENE} bases or more, and in bacteria that is over half.",
            100.0 * share
        )
    })
}

/// Predicts genes under the genetic code with NCBI's number `code`. Without one, it takes the code under
/// which the genes save most, among 11, 4 and 15.
pub fn predict(sequence: &Sequence, code: Option<u8>, progress: Progress) -> Result<Prediction> {
    let given = code.map(GeneticCode::numbered).transpose()?;
    if let Some(code) = given.filter(|code| (0..64).all(|codon| code.letter(codon) != STOP)) {
        return Err(Error::Usage(format!(
            "Code {} has no codon that is always a stop, so genes cannot be found with it.",
            code.number
        )));
    }
    super::require_dna(sequence, "genes", MAX_BASES)?;
    let text = Concatenated::with_short_ns(sequence);
    let learned = coding::learn(&sequence.bases, progress);
    let code = given.unwrap_or_else(|| calling::best_code(&text.symbols, &text.segments, &learned, progress));
    let chosen = calling::call(&text.symbols, &text.segments, &learned, code, progress);

    let gene = |candidate: &Candidate| {
        let bases = text.bases(&candidate.forward(text.symbols.len()));
        let first = sequence.place(bases.start);
        Gene {
            record: sequence.records[first.record].distinct_name().to_owned(),
            start: first.position,
            end: sequence.place(bases.end - 1).position,
            strand: candidate.strand.symbol(),
            gain: (10.0 * f64::from(candidate.gain)).ceil() / 10.0,
            partial: candidate.partial,
            code: code.number,
            has_start: candidate.has_start,
            bases,
        }
    };
    Ok(Prediction {
        genes: chosen.iter().map(gene).collect(),
        code: code.number,
        code_note: code_note(code, given.is_some()),
        warning: intron_warning(&chosen, text.symbols.len()),
    })
}

impl Gene {
    pub(crate) fn part(&self) -> Part {
        Part::new(self.start, self.end, Strand::from_symbol(self.strand))
    }

    pub(crate) fn coding(&self) -> Coding {
        Coding { code: Some(self.code), has_start: self.has_start, ..Coding::default() }
    }
}

/// Returns the proteins of `genes`, which were found in `sequence`. They are named as in [`gff`].
pub fn proteins(sequence: &Sequence, genes: &[Gene]) -> Vec<Protein> {
    let protein = |(gene, number): (&Gene, usize)| {
        let record = (gene.bases.end <= sequence.len()).then(|| sequence.place(gene.bases.start).record)?;
        let coding = gene.coding();
        let protein =
            Protein::new(sequence, record, &[gene.part()], &coding, &coding.code_or(GeneticCode::standard()));
        Some(protein.labelled(&format!("gene{number}{}", if gene.partial { " partial" } else { "" })))
    };
    genes.iter().zip(1..).filter_map(protein).collect()
}

/// Returns the genes as TSV with a header line. Positions are 1-based and inclusive.
pub fn tsv(genes: &[Gene]) -> String {
    let rows = genes.iter().map(|Gene { record, start, end, strand, gain, partial, code, .. }| {
        format!("{}\t{start}\t{end}\t{strand}\t{gain:.1}\t{partial}\t{code}\n", name_column(record))
    });
    std::iter::once("#record\tstart\tend\tstrand\tgain\tpartial\tcode\n".to_owned()).chain(rows).collect()
}

/// Returns the genes as GFF3, with one CDS for each gene. The score is the gain.
pub fn gff(genes: &[Gene]) -> String {
    let row = |(gene, number): (&Gene, usize)| {
        let Gene { start, end, strand, gain, code, .. } = gene;
        let partial = if gene.partial { ";partial=true" } else { "" };
        // NCBI marks the end at which a gene is cut off in this way.
        let cut_start = match strand {
            _ if gene.has_start => String::new(),
            '+' => format!(";start_range=.,{start}"),
            _ => format!(";end_range={end},."),
        };
        let attributes = format!("ID=gene{number}{partial}{cut_start};transl_table={code}");
        format!(
            "{}\tbpb\tCDS\t{start}\t{end}\t{gain:.1}\t{strand}\t0\t{attributes}\n",
            gff_name(&gene.record)
        )
    };
    std::iter::once(format!("##gff-version 3\n# {SCOPE}\n")).chain(genes.iter().zip(1..).map(row)).collect()
}
