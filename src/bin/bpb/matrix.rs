//! `bpb matrix`

use crate::arguments::{Choice, Part, Reference};
use crate::failure::{Outcome, warn};
use crate::files::{print, print_json, print_text, unpacked_name, without_extension};
use crate::progress::watched;
use bitsperbase::relate::{self, Column, Study};
use bitsperbase::{Analysis, Result, UNWATCHED};
use rayon::prelude::*;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

/// Work that takes longer than this is announced before it starts.
const NOTABLE_SECONDS: f64 = 20.0;
/// The tables cut a name to this many characters.
const WIDEST_NAME: usize = 40;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Rates, distances and the tree, to be read
    Table,
    Newick,
    /// The distances
    Phylip,
    /// The distances
    Csv,
    RateCsv,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Leaves {
    /// Each record is a sequence
    Record,
    /// Each file is one sequence, named after it, however many contigs it has
    File,
}

#[rustfmt::skip]
const SEQUENCE_EXTENSIONS: &[&str] = &[
    "fa", "fas", "fasta", "fna", "ffn", "fsa", "mfa", "seq", "txt", "gb", "gbk", "gbff", "genbank", "embl", "fq", "fastq",
];

impl Leaves {
    /// Returns the name that a file has in the tables when its records' names are not used.
    fn name_of(self, file: &Path) -> String {
        let unpacked = unpacked_name(file);
        let path = match self {
            Self::Record => file.with_extension(""),
            Self::File => without_extension(&unpacked, SEQUENCE_EXTENSIONS).unwrap_or(unpacked),
        };
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }
}

#[derive(clap::Args)]
pub struct Matrix {
    /// Files of one sequence or several each
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// What makes a row of the tables and a leaf of the tree
    #[arg(long, value_enum, default_value_t = Leaves::Record)]
    by: Leaves,
    #[command(flatten)]
    part: Part,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reference: Reference,
    /// Root the tree on this sequence, not at its midpoint
    #[arg(long, value_name = "NAME")]
    outgroup: Option<String>,
    #[arg(long, value_enum, default_value_t = Format::Table, conflicts_with = "json")]
    format: Format,
}

fn columns(study: &Study, progress: &(dyn Fn(&'static str, f64) + Sync)) -> Result<Vec<Column>> {
    let done = AtomicUsize::new(0);
    let column = |index| {
        let column = study.column(index, UNWATCHED);
        progress("Relating", (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / study.len() as f64);
        column
    };
    (0..study.len()).into_par_iter().with_max_len(1).map(column).collect()
}

impl Matrix {
    pub fn run(self, json: bool, threads: usize) -> Outcome {
        let method = self.choice.method(Analysis::DEFAULT_ALGORITHM)?;
        let sequences = self.files.iter().map(|file| self.part.read(file)).collect::<Outcome<Vec<_>>>()?;
        let names: Vec<_> = self.files.iter().map(|file| self.by.name_of(file)).collect();
        let files: Vec<_> = names.iter().map(|name| &**name).zip(&sequences).collect();
        let study = if self.by == Leaves::File { Study::by_file } else { Study::new };
        let study = study(&files, &method, self.reference.read()?.as_ref())?;
        if let Some(name) = &self.outgroup {
            // A wrong name is refused before the work.
            study.find(name)?;
        }

        rayon::ThreadPoolBuilder::new().num_threads(threads).build_global().map_err(io::Error::other)?;
        let seconds = study.estimated_seconds() / rayon::current_num_threads().min(study.len()) as f64;
        if seconds > NOTABLE_SECONDS {
            warn(&format!("{} sequences: an estimated {seconds:.0} seconds", study.len()));
        }
        let matrix =
            study.matrix(&watched(|progress| columns(&study, progress))?, self.outgroup.as_deref())?;
        match self.format {
            _ if json => print_json(&matrix),
            Format::Table => print(|out| write_tables(&matrix, out)),
            Format::Newick => print_text(&(matrix.newick + "\n")),
            Format::Phylip => print_text(&matrix.phylip()),
            Format::Csv => print_text(&matrix.distance_csv()),
            Format::RateCsv => print_text(&matrix.rate_csv()),
        }
    }
}

fn shortened(name: &str) -> String {
    if name.chars().count() <= WIDEST_NAME {
        return name.to_owned();
    }
    name.chars().take(WIDEST_NAME - 1).chain(['…']).collect()
}

fn write_tables(matrix: &relate::Matrix, out: &mut dyn Write) -> io::Result<()> {
    let names: Vec<_> = matrix.names.iter().map(|name| shortened(name)).collect();
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for (title, table) in
        [("Share saved on the row when the column is known", &matrix.rate), ("Distance", &matrix.distance)]
    {
        let numbers: String = (1..=table.len()).map(|number| format!("{number:8}")).collect();
        writeln!(out, "{title}\n    {:width$}{numbers}", "")?;
        for (index, (name, row)) in names.iter().zip(table).enumerate() {
            let cells: String = row.iter().map(|value| format!("{value:8.4}")).collect();
            writeln!(out, "{:3} {name:width$}{cells}", index + 1)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{}", matrix.newick)
}
