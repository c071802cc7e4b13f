//! Reading input, and writing output so that nothing is lost.

use crate::failure::{Failure, Outcome, warn};
use bitsperbase::{MAX_FILE_BYTES, Sequence, check_file_size};
use serde::Serialize;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file's size is checked before it is read. A pipe has none, and is read no further than the limit.
fn read_within_limit(path: &Path) -> Outcome<Vec<u8>> {
    let (source, size): (Box<dyn Read>, u64) = if is_standard_stream(path) {
        (Box::new(io::stdin()), 0)
    } else {
        let file = fs::File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    check_file_size(size)?;
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    check_file_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    read_within_limit(path).map_err(|failure| failure.of(path))
}

/// Reads a sequence, and says what was mended or left out.
pub fn read_sequence(path: &Path) -> Outcome<Sequence> {
    sequence_in(&read(path)?, path)
}

/// As [`read_sequence`], for a file that is in memory already.
pub fn sequence_in(file: &[u8], path: &Path) -> Outcome<Sequence> {
    let sequence = Sequence::read(file).map_err(|error| Failure::from(error).of(path))?;
    warn_of(path, sequence.warnings());
    Ok(sequence)
}

fn warn_of(path: &Path, warnings: &[String]) {
    warnings.iter().for_each(|warning| warn(&format!("{}: {warning}", path.display())));
}

/// A sequence with the features of other files, and a word on those that did not fit.
pub fn read_annotated(path: &Path, annotations: &[PathBuf]) -> Outcome<Sequence> {
    let mut sequence = read_sequence(path)?;
    for path in annotations {
        let told = sequence.warnings().len();
        sequence.annotate(&read(path)?).map_err(|error| Failure::from(error).of(path))?;
        warn_of(path, &sequence.warnings()[told..]);
    }
    Ok(sequence)
}

/// Prints through a buffer, failing quietly if the pipe is closed.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

pub fn print_text(text: &str) -> Outcome {
    print(|out| out.write_all(text.as_bytes()))
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print(|out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

#[derive(clap::Args)]
pub struct Output {
    /// The file to write, or - for standard output [default: the input's name, with or without .bpb]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Overwrite OUT if it exists
    #[arg(short, long)]
    force: bool,
}

impl Output {
    /// Unless one was named: the file that `beside` names, or standard output for standard input.
    pub fn destination(self, input: &Path, beside: fn(&Path) -> Outcome<PathBuf>) -> Outcome<Destination> {
        let output = match self.output {
            Some(output) => output,
            None if is_standard_stream(input) => input.to_owned(),
            None => beside(input)?,
        };
        let destination = Destination { output, force: self.force };
        destination.check()?;
        Ok(destination)
    }

    /// Whether the output would go to a terminal that no one asked for.
    pub fn falls_to_terminal(&self, input: &Path) -> bool {
        self.output.is_none() && is_standard_stream(input) && io::stdout().is_terminal()
    }
}

/// `path` less its extension, if that is one of `extensions`.
pub fn without_extension(path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let own = path.extension()?;
    extensions.iter().any(|known| own.eq_ignore_ascii_case(known)).then(|| path.with_extension(""))
}

/// `path` less an extension that says how the file is packed, such as `.gz`.
pub fn unpacked_name(path: &Path) -> PathBuf {
    without_extension(path, &["gz", "bgz", "bz2", "xz", "zst", "zip"]).unwrap_or_else(|| path.to_owned())
}

pub struct Destination {
    output: PathBuf,
    force: bool,
}

impl Destination {
    pub fn is_standard_output(&self) -> bool {
        is_standard_stream(&self.output)
    }

    /// A pipe or a device such as /dev/null, which is written to and never replaced.
    fn is_device(&self) -> bool {
        fs::metadata(&self.output).is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    /// Fails before the work if its result could not be kept.
    fn check(&self) -> Outcome {
        if !self.force
            && !self.is_standard_output()
            && !self.is_device()
            && self.output.symlink_metadata().is_ok()
        {
            return Err(Failure::Input("the file exists. Use -f to overwrite it.".into()).of(&self.output));
        }
        Ok(())
    }

    pub fn write(&self, bytes: &[u8]) -> Outcome {
        if self.is_standard_output() {
            return print(|out| out.write_all(bytes));
        }
        let written = if self.is_device() { fs::write(&self.output, bytes) } else { self.replace(bytes) };
        written.map_err(|error| Failure::from(error).of(&self.output))
    }

    /// The file appears whole or not at all. One that is overwritten keeps its permissions.
    fn replace(&self, bytes: &[u8]) -> io::Result<()> {
        let path = fs::canonicalize(&self.output).or_else(|_| std::path::absolute(&self.output))?;
        let folder = path.parent().unwrap_or(&path);
        let mut draft =
            tempfile::Builder::new().prefix(".bpb-").make_in(folder, |draft| fs::File::create_new(draft))?;
        if let Ok(old) = fs::metadata(&path) {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        if self.force { draft.persist(&path) } else { draft.persist_noclobber(&path) }?;
        Ok(())
    }
}
