//! The arguments that several commands share.

use crate::failure::{Failure, Outcome, warn};
use crate::files::{read, read_annotated, read_sequence};
use crate::genome;
use crate::progress::watched;
use bitsperbase::{Analysis, Method, Selection, Sequence, reference_for, windows};
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(clap::Args)]
pub struct Input {
    /// The sequence file, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    part: Part,
}

impl Input {
    pub fn read(&self) -> Outcome<Sequence> {
        self.part.read(&self.file)
    }

    pub fn read_annotated(&self, annotations: &[PathBuf]) -> Outcome<Sequence> {
        self.part.read_annotated(&self.file, annotations)
    }

    pub fn is_whole(&self) -> bool {
        self.part.is_whole()
    }
}

#[derive(clap::Args)]
pub struct Part {
    /// Only this record: its name, or #3 for the third
    #[arg(long, value_name = "NAME")]
    record: Option<String>,
    /// Only these positions of the record, counting from 1; or with the record, as in chr4:501-900
    #[arg(long, value_name = "START-END")]
    region: Option<String>,
}

impl Part {
    /// Reads this part of a file, and warns about symbols that are not bases.
    pub fn read(&self, file: &Path) -> Outcome<Sequence> {
        self.read_annotated(file, &[])
    }

    fn is_whole(&self) -> bool {
        self.record.is_none() && self.region.is_none()
    }

    /// Returns the record and the positions. A region may name its record, as in `chr4:501-900`.
    fn record_and_positions(&self) -> (Option<&str>, Option<&str>) {
        match (&self.record, self.region.as_deref().and_then(|region| region.rsplit_once(':'))) {
            (None, Some((record, positions))) => (Some(record), Some(positions)),
            _ => (self.record.as_deref(), self.region.as_deref()),
        }
    }

    fn read_annotated(&self, file: &Path, annotations: &[PathBuf]) -> Outcome<Sequence> {
        let (record, positions) = self.record_and_positions();
        let sequence = match genome::open(file, !self.is_whole())? {
            Some(genome) => genome::read_part(genome, record, positions, annotations),
            None => read_annotated(file, annotations)?
                .select(&Selection::new(record, positions))
                .map_err(Failure::from),
        };
        let sequence = sequence.map_err(|failure| failure.of(file))?;
        let set_aside = sequence.notable_set_aside();
        if !set_aside.is_empty() {
            warn(&format!("{}: set aside {}", file.display(), set_aside.join(", ")));
        }
        Ok(sequence)
    }
}

#[derive(clap::Args)]
pub struct Choice {
    #[arg(short, long, value_name = "ID", help = algorithm_help())]
    algorithm: Option<String>,
    /// Set one of the algorithm's parameters
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = key_and_value)]
    pub params: Vec<(String, String)>,
}

fn algorithm_help() -> String {
    let usual = Analysis::DEFAULT_ALGORITHM;
    let of_windows = windows::DEFAULT_ALGORITHM;
    format!("The algorithm; `bpb list` names them [default: {usual}; for windows, {of_windows}]")
}

impl Choice {
    pub fn method(&self, default: &str) -> Outcome<Method> {
        let params: Vec<_> = self.params.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        Ok(Method::new(self.algorithm.as_deref().unwrap_or(default), &params)?)
    }
}

pub fn key_and_value(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(key, value)| (key.into(), value.into())).ok_or("write KEY=VALUE")
}

#[derive(clap::Args)]
pub struct Reference {
    /// A sequence that both compressor and decompressor know
    #[arg(long = "ref", value_name = "FILE")]
    reference: Option<PathBuf>,
}

impl Reference {
    pub fn read(&self) -> Outcome<Option<Sequence>> {
        self.reference.as_deref().map(read_sequence).transpose()
    }

    /// Reads the reference in the way that `archive` needs.
    pub fn read_for(&self, archive: &[u8]) -> Outcome<Option<Sequence>> {
        let read_for =
            |path| reference_for(archive, &read(path)?).map_err(|error| Failure::from(error).of(path));
        self.reference.as_deref().map(read_for).transpose()
    }
}

/// The arguments that name a sequence and the way to compress it.
#[derive(clap::Args)]
pub struct Job {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    pub choice: Choice,
    #[command(flatten)]
    reference: Reference,
}

impl Job {
    /// Returns the method, the sequence and the reference. Bad usage is found before any file is read.
    pub fn read(&self, default: &str) -> Outcome<(Method, Sequence, Option<Sequence>)> {
        Ok((self.choice.method(default)?, self.input.read()?, self.reference.read()?))
    }

    /// Runs the algorithm with a trace, and checks that its stream decodes.
    pub fn analysis(&self) -> Outcome<Analysis> {
        let (method, sequence, reference) = self.read(Analysis::DEFAULT_ALGORITHM)?;
        watched(|progress| {
            let analysis = Analysis::new(sequence, &method, reference.map(Arc::new), progress)?;
            analysis.verify(progress)?;
            Ok(analysis)
        })
    }
}
