//! Coding sequences as proteins, in FASTA.
//!
//! ```
//! use bitsperbase::{Sequence, proteins};
//!
//! let mut sequence = Sequence::read(b">p\nCCATGGCTTGGTAACC\n")?;
//! sequence.annotate(b"p\t.\tCDS\t3\t14\t.\t+\t0\tgene=abcD;transl_table=11\n")?;
//! let found = proteins::annotated(&sequence, None)?;
//! assert_eq!(proteins::fasta(&found), ">p:3-14(+) abcD [transl_table=11]\nMAW\n");
//! # Ok::<(), bitsperbase::Error>(())
//! ```

use super::records::features_in;
use crate::error::{excerpt, grouped};
use crate::sequence::genetic_code::{GeneticCode, STOP};
use crate::sequence::translation::{Coding, UNKNOWN_AMINO_ACID, without_stop};
use crate::{Alphabet, Error, Feature, Part, Result, Sequence};
use serde::Serialize;

const LINE: usize = 70;

/// The translation of a CDS, of a predicted gene, or of any bases.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Protein {
    /// Its record, and its parts from the 5' end, such as `NC_000913.3:363231-366305(-)`.
    pub place: String,
    /// The name of its gene, which may be empty.
    pub label: String,
    /// NCBI's number of the genetic code.
    pub code: u8,
    /// Its file calls it a pseudogene.
    pub pseudo: bool,
    /// The amino acids, with `*` for a stop before the end and X for a codon that is not known.
    pub letters: String,
}

/// Formats a location for a FASTA header.
pub(crate) fn place_name(sequence: &Sequence, record: usize, parts: &[Part]) -> String {
    let of_strand = |same: &[Part]| {
        let ranges: Vec<_> = same.iter().map(|part| format!("{}-{}", part.start, part.end)).collect();
        format!("{}({})", ranges.join(","), same[0].strand())
    };
    let strands: Vec<_> = parts.chunk_by(|one, next| one.reverse == next.reverse).map(of_strand).collect();
    format!("{}:{}", sequence.records[record].distinct_name(), strands.join(","))
}

/// Formats one FASTA entry.
pub(crate) fn fasta_entry(header: &str, letters: &[u8]) -> String {
    let mut text = format!(">{}\n", header.replace(char::is_control, " ").trim_end());
    for line in letters.chunks(LINE) {
        text.extend(line.iter().map(|&letter| char::from(letter)));
        text.push('\n');
    }
    text
}

impl Protein {
    pub(crate) fn new(
        sequence: &Sequence,
        record: usize,
        parts: &[Part],
        coding: &Coding,
        code: &GeneticCode,
    ) -> Self {
        let translated = coding.translate(&sequence.letters_of(record, parts), code);
        let mut letters = String::from_utf8_lossy(without_stop(&translated)).into_owned();
        let mut label = String::new();
        let (first, last) = sequence.region.unwrap_or((1, usize::MAX));
        if parts.iter().any(|part| part.start < first || part.end > last) {
            letters = letters.trim_matches(char::from(UNKNOWN_AMINO_ACID)).to_owned();
            label = format!(" (only what lies in {first}-{last})");
        }
        Self {
            place: place_name(sequence, record, parts),
            label,
            code: code.number,
            pseudo: coding.is_pseudogene,
            letters,
        }
    }

    pub(crate) fn labelled(self, label: &str) -> Self {
        Self { label: format!("{label}{}", self.label).trim().to_owned(), ..self }
    }

    /// Returns `None` unless `feature` is a CDS. `usual` is the genetic code for a CDS that states none.
    pub(crate) fn of_feature(
        sequence: &Sequence,
        record: usize,
        feature: &Feature,
        usual: GeneticCode,
    ) -> Option<Self> {
        let coding = feature.coding.as_ref()?;
        Some(
            Self::new(sequence, record, &feature.reading, coding, &coding.code_or(usual))
                .labelled(&feature.label),
        )
    }
}

pub(crate) fn require_dna(sequence: &Sequence) -> Result<()> {
    if sequence.alphabet != Alphabet::Dna {
        return Err(Error::Input("This is a protein already. Only DNA can be translated.".into()));
    }
    Ok(())
}

/// Returns the protein of every CDS among the features. `code` is for those that state no genetic code, and
/// is the standard code unless it is given.
pub fn annotated(sequence: &Sequence, code: Option<u8>) -> Result<Vec<Protein>> {
    let usual = code.map_or(Ok(GeneticCode::standard()), GeneticCode::numbered)?;
    require_dna(sequence)?;
    let mut proteins = Vec::new();
    for (index, record) in sequence.records.iter().enumerate() {
        proteins.extend(
            features_in(sequence, record)
                .filter_map(|feature| Protein::of_feature(sequence, index, feature, usual)),
        );
    }
    Ok(proteins)
}

/// Returns a warning if any protein has a stop before its end and is not marked as a pseudogene.
pub fn warning(proteins: &[Protein]) -> Option<String> {
    let mut broken =
        proteins.iter().filter(|protein| !protein.pseudo && protein.letters.as_bytes().contains(&STOP));
    let first = broken.next()?;
    Some(format!(
        "{} of the {} proteins have a stop (*) before their end, such as {}. The genetic code may be wrong, \
         or the annotations may be of another sequence.",
        grouped(1 + broken.count()),
        grouped(proteins.len()),
        excerpt(if first.label.is_empty() { &first.place } else { &first.label })
    ))
}

/// Returns the proteins as FASTA. Each header gives the location, the name and the genetic code.
pub fn fasta(proteins: &[Protein]) -> String {
    let entry = |Protein { place, label, code, pseudo, letters }: &Protein| {
        let name = format!("{place} {label}");
        let pseudo = if *pseudo { " [pseudo=true]" } else { "" };
        fasta_entry(&format!("{} [transl_table={code}]{pseudo}", name.trim_end()), letters.as_bytes())
    };
    proteins.iter().map(entry).collect()
}
