//! The account says where the bits of a run were saved.
//!
//! The trace assigns every base to exactly one kind, so the rows add up to the whole saving. A row says where
//! bits were saved. It does not say what would be lost if the model could not use that kind.

mod genes;
mod tandem;

use super::Analysis;
use crate::trace::{Kind, Phrase};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The kinds of stretch among which the saving is divided.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AccountKind {
    /// Bases that were coded one by one while the model followed the reading frame of a gene.
    Genes,
    /// Copies of an earlier stretch, or of the reference, on the same strand.
    Copies,
    /// Copies from the other strand.
    InvertedCopies,
    /// A motif that is repeated back to back.
    TandemRepeats,
    /// Stretches that resemble an earlier one only in the protein that they code for.
    ProteinRelatives,
    /// All other bases.
    Rest,
    /// What is written before the first base, such as a motif. It has no bases.
    Header,
}

impl AccountKind {
    const ALL: [Self; 7] = [
        Self::Genes,
        Self::Copies,
        Self::InvertedCopies,
        Self::TandemRepeats,
        Self::ProteinRelatives,
        Self::Rest,
        Self::Header,
    ];

    /// Returns the name that JSON and BED use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Genes => "genes",
            Self::Copies => "copies",
            Self::InvertedCopies => "inverted-copies",
            Self::TandemRepeats => "tandem-repeats",
            Self::ProteinRelatives => "protein-relatives",
            Self::Rest => "rest",
            Self::Header => "header",
        }
    }
}

/// What was saved on the bases of one kind.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct AccountRow {
    /// The kind of stretch.
    pub kind: AccountKind,
    /// How many bases are of this kind.
    pub bases: usize,
    /// Their plain size minus their cost, in bits. It is negative if they cost more than plain bases.
    pub saved: f64,
}

impl Analysis {
    /// Returns one row for each kind that occurs. The rows' `bases` add up to the length of the sequence.
    /// Their `saved` add up to its plain size minus [`Report::model_bits`](crate::Report::model_bits).
    ///
    /// ```
    /// use bitsperbase::{AccountKind, Analysis, Method, Sequence, UNWATCHED};
    ///
    /// let sequence = Sequence::read(b"AACTGTTGTTGTTAGAACTGTTGTT")?;
    /// let account = Analysis::new(sequence, &Method::new("biocompress", &[])?, None, UNWATCHED)?.account();
    /// assert_eq!((account[0].kind, account[0].bases, account[0].saved), (AccountKind::Copies, 10, 9.0));
    /// assert_eq!(account.iter().map(|row| row.saved).sum::<f64>(), 2.0 * 25.0 - 46.0);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn account(&self) -> Vec<AccountRow> {
        let mut rows = AccountKind::ALL.map(|kind| AccountRow { kind, bases: 0, saved: 0.0 });
        rows[AccountKind::Header as usize].saved = -crate::trace::to_bits(self.trace.curve.spent(0));
        let mut last_kind = AccountKind::Rest;
        self.for_each_stretch(|kind, bases| {
            rows[kind as usize].bases += bases.len();
            rows[kind as usize].saved += self.saving(bases);
            last_kind = kind;
        });
        // The trace rounds the total to a millionth of a bit. The last stretch takes the difference.
        let traced_bits = crate::trace::to_bits(self.trace.curve.spent(self.sequence.len()));
        rows[last_kind as usize].saved += traced_bits - self.encoded.model_bits;
        rows.into_iter().filter(|row| row.bases > 0 || row.saved != 0.0).collect()
    }

    /// Returns the stretches of one kind, in order. Neighbours are joined, but never across two records.
    pub(crate) fn stretches_of(&self, wanted: AccountKind) -> Vec<Range<usize>> {
        let mut stretches: Vec<Range<usize>> = Vec::new();
        self.for_each_stretch(|kind, mut bases| {
            while kind == wanted && !bases.is_empty() {
                let record = &self.sequence.records[self.sequence.place(bases.start).record];
                let end = bases.end.min(record.first_base + record.bases);
                match stretches.last_mut() {
                    Some(last) if last.end == bases.start && bases.start > record.first_base => {
                        last.end = end
                    }
                    _ => stretches.push(bases.start..end),
                }
                bases.start = end;
            }
        });
        stretches
    }

    /// Visits every base once, from left to right, in stretches that are not empty.
    fn for_each_stretch(&self, mut visit: impl FnMut(AccountKind, Range<usize>)) {
        let mut visit = |kind, bases: Range<usize>| {
            if !bases.is_empty() {
                visit(kind, bases);
            }
        };
        let genes = genes::find(self);
        let length = self.sequence.len();
        let mut done = 0;
        for phrase in self.trace.phrases.iter().map(Some).chain([None]) {
            let literals_end = phrase.map_or(length, |phrase| phrase.range().start);
            let later_genes = &genes[genes.partition_point(|gene| gene.end <= done)..];
            for gene in later_genes.iter().take_while(|gene| gene.start < literals_end) {
                let literals = gene.start.max(done)..gene.end.min(literals_end);
                visit(AccountKind::Rest, done..literals.start);
                done = literals.end;
                visit(AccountKind::Genes, literals);
            }
            visit(AccountKind::Rest, done..literals_end);
            if let Some(phrase) = phrase {
                visit(self.account_kind_of(phrase), phrase.range());
                done = phrase.range().end;
            }
        }
    }

    fn account_kind_of(&self, phrase: &Phrase) -> AccountKind {
        match phrase.kind() {
            Kind::Tandem => AccountKind::TandemRepeats,
            Kind::Copy | Kind::Reverse if tandem::is_tandem_copy(self, phrase) => AccountKind::TandemRepeats,
            Kind::Copy => AccountKind::Copies,
            Kind::Reverse => AccountKind::InvertedCopies,
            Kind::Protein => AccountKind::ProteinRelatives,
            Kind::Literal | Kind::Rupture | Kind::Word | Kind::Uncodable => AccountKind::Rest,
        }
    }
}
