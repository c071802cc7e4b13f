//! Relates many sequences by measuring how much knowing one shortens another.
//!
//! This is Grumbach and Tahi's vertical mode (section 5), applied to all pairs. A [`Study`] divides the work
//! into one [`Column`] for each reference, so that a caller can share it among threads or workers.
//!
//! ```
//! use bitsperbase::{Method, Sequence, UNWATCHED, relate::Study};
//!
//! let file = Sequence::read(b">a\nGATTACAGGCTTAACCGT\n>b\nGATTACAGGCTTAACCGA\n>c\nCCCGTGTAGAGTTCATCA")?;
//! let study = Study::new(&[("file", &file)], &Method::new("biocompress", &[])?, None)?;
//! let columns = (0..study.len()).map(|index| study.column(index, UNWATCHED));
//! let matrix = study.matrix(&columns.collect::<Result<Vec<_>, _>>()?, None)?;
//! assert!(matrix.distance[0][1] < matrix.distance[0][2]);
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod matrix;
pub(crate) mod tree;

pub use matrix::Matrix;

use crate::codec::Text;
use crate::error::{excerpt, grouped};
use crate::progress::{Progress, UNWATCHED};
use crate::{Alphabet, Error, Method, Result, Sequence};
use serde::{Deserialize, Serialize};

const MOST_SEQUENCES: usize = 300;
const MOST_HOURS: f64 = 6.0;
const SECONDS_PER_HOUR: f64 = 3600.0;
/// A column codes every sequence once. It also codes its reference alone and learns it, which are two more
/// passes.
const OTHER_PASSES: usize = 2;

/// Sequences to be coded after each other, and the method to do it with.
pub struct Study {
    pub(crate) names: Vec<String>,
    sequences: Vec<Vec<u8>>,
    /// The index of each sequence among the records of all files, counting empty ones. For a study by file,
    /// it is the index of the file.
    pub(crate) records: Vec<usize>,
    /// A reference that is known in every cell, and also when a sequence is coded alone.
    background: Vec<u8>,
    method: Method,
}

/// The bits for one sequence alone, and for every sequence after it.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "MatrixColumn"))]
pub struct Column {
    alone: f64,
    after: Vec<f64>,
}

/// A sequence that becomes a row, a column and a leaf of the tree.
struct Leaf<'a> {
    name: &'a str,
    bases: &'a [u8],
    alphabet: Alphabet,
}

impl Study {
    /// Creates a study of every record that has bases. A record with no header takes the name of its file.
    pub fn new(files: &[(&str, &Sequence)], method: &Method, background: Option<&Sequence>) -> Result<Self> {
        let leaves = files.iter().flat_map(|&(file, sequence)| {
            sequence.records.iter().map(move |record| Leaf {
                name: if sequence.format == crate::Format::Bare { file } else { &record.name },
                bases: &sequence.bases[record.first_base..][..record.bases],
                alphabet: sequence.alphabet,
            })
        });
        let leaves: Vec<_> = leaves.enumerate().filter(|(_, leaf)| !leaf.bases.is_empty()).collect();
        if leaves.len() < 2 {
            return Err(Error::Input(
                "Relating needs at least two sequences: a file of several records, or several files.".into(),
            ));
        }
        Self::of(leaves, method, background)
    }

    /// Takes each file as one sequence under the name given, however many contigs it has.
    pub fn by_file(
        files: &[(&str, &Sequence)],
        method: &Method,
        background: Option<&Sequence>,
    ) -> Result<Self> {
        if files.len() < 2 {
            return Err(Error::Input("Relating by file needs at least two files.".into()));
        }
        if let Some((name, _)) = files.iter().find(|(_, sequence)| sequence.is_empty()) {
            return Err(Error::Input(format!("{} has no bases to relate.", excerpt(name))));
        }
        let leaves = files.iter().map(|&(name, sequence)| Leaf {
            name,
            bases: &sequence.bases,
            alphabet: sequence.alphabet,
        });
        Self::of(leaves.enumerate().collect(), method, background)
    }

    fn of(leaves: Vec<(usize, Leaf)>, method: &Method, background: Option<&Sequence>) -> Result<Self> {
        if leaves.len() > MOST_SEQUENCES {
            return Err(Error::TooLarge(format!(
                "At most {MOST_SEQUENCES} sequences can be related, but there are {}. If they are the contigs \
                 of a few genomes, give each genome a file and relate them by file.",
                grouped(leaves.len())
            )));
        }
        if leaves.iter().any(|(_, leaf)| leaf.alphabet != Alphabet::Dna) {
            return Err(Error::Input(
                "These are proteins, and only DNA can be related. Use the DNA of their genes instead.".into(),
            ));
        }
        let background = Sequence::reference_bases(background)?.to_vec();
        let mut study = Self {
            names: Vec::new(),
            sequences: Vec::new(),
            records: Vec::new(),
            background,
            method: method.clone(),
        };
        let longest = leaves.iter().map(|(_, leaf)| leaf.bases.len()).max().unwrap_or(0);
        for (index, Leaf { name, bases, alphabet }) in leaves {
            method.check(longest, study.background.len() + longest, alphabet)?;
            study.names.push(if study.names.iter().any(|taken| taken == name) {
                format!("{name}#{}", index + 1)
            } else {
                name.to_owned()
            });
            study.sequences.push(bases.to_vec());
            study.records.push(index);
        }
        let hours = study.estimated_seconds() / SECONDS_PER_HOUR;
        if hours > MOST_HOURS {
            return Err(Error::TooLarge(format!(
                "All pairs would take about {hours:.0} hours. Choose fewer or shorter sequences, or a faster \
                 algorithm."
            )));
        }
        Ok(study)
    }

    /// Returns the number of sequences, and so of columns. It is at least 2.
    #[expect(clippy::len_without_is_empty, reason = "a study is never empty")]
    pub fn len(&self) -> usize {
        self.sequences.len()
    }

    /// Estimates the time for all columns on one core.
    pub fn estimated_seconds(&self) -> f64 {
        let bases = self.sequences.iter().map(|bases| bases.len() + self.background.len()).sum();
        self.method.estimated_seconds(bases) * (self.len() + OTHER_PASSES) as f64
    }

    /// Learns sequence `reference` once, and codes every sequence after it.
    pub fn column(&self, reference: usize, progress: Progress) -> Result<Column> {
        self.watched_column(reference, progress, &|_, _| {})
    }

    /// Works like [`Study::column`], and calls `on_cell` with each row's index and rate as soon as they are
    /// known.
    pub(crate) fn watched_column(
        &self,
        reference: usize,
        progress: Progress,
        on_cell: &dyn Fn(usize, f64),
    ) -> Result<Column> {
        let reference_bases = self
            .sequences
            .get(reference)
            .ok_or_else(|| Error::Usage(format!("There is no column {reference}.")))?;
        let mut codec = self.method.codec();
        let mut bases = [&self.background[..], reference_bases].concat();
        let text = Text { bases: &bases, known: self.background.len(), alphabet: Alphabet::Dna };
        let alone = self.method.encode_with(&*codec, text, None, UNWATCHED)?.model_bits;
        let known = bases.len();
        codec.learn(&bases, reference_bases.len());
        let code = |(done, target): (usize, &Vec<u8>)| {
            progress("Relating", done as f64 / self.len() as f64);
            bases.splice(known.., target.iter().copied());
            let text = Text { bases: &bases, known, alphabet: Alphabet::Dna };
            let bits = self.method.encode_with(&*codec, text, None, UNWATCHED)?.model_bits;
            on_cell(done, matrix::rate(bits, target.len()));
            Ok(bits)
        };
        Ok(Column { alone, after: self.sequences.iter().enumerate().map(code).collect::<Result<_>>()? })
    }

    /// Returns the index of the sequence with this name.
    pub fn find(&self, name: &str) -> Result<usize> {
        let missing =
            || Error::Input(format!("No sequence is named {}, so it cannot be the outgroup.", excerpt(name)));
        self.names.iter().position(|known| known == name).ok_or_else(missing)
    }

    /// Returns the tables and the tree, from all columns in order. The tree is rooted on the `outgroup`, or
    /// else at its midpoint.
    pub fn matrix(&self, columns: &[Column], outgroup: Option<&str>) -> Result<Matrix> {
        if columns.len() != self.len() || columns.iter().any(|column| column.after.len() != self.len()) {
            return Err(Error::Usage("The columns are not those of this study.".into()));
        }
        let outgroup = outgroup.map(|name| self.find(name)).transpose()?;
        Ok(Matrix::new(self.names.clone(), self.sequences.iter().map(Vec::len).collect(), columns, outgroup))
    }
}
