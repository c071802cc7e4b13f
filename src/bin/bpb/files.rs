//! Reading input, and printing results.

use crate::failure::{Failure, Outcome, warn};
use bitsperbase::{MAX_FILE_BYTES, Sequence, check_file_size};
use serde::Serialize;
use std::fs;
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Opens a file or standard input, and returns it with its size. A pipe has size 0.
pub fn open(path: &Path) -> io::Result<(Box<dyn Read>, u64)> {
    if is_standard_stream(path) {
        return Ok((Box::new(io::stdin()), 0));
    }
    let file = fs::File::open(path)?;
    let size = file.metadata()?.len();
    Ok((Box::new(file), size))
}

/// Appends to `bytes` until the source ends, or until they are one byte over the limit on files.
pub fn read_up_to_limit(source: &mut dyn Read, size: u64, bytes: &mut Vec<u8>) -> io::Result<()> {
    let most = MAX_FILE_BYTES + 1 - bytes.len();
    bytes.reserve(most.min(size as usize));
    source.take(most as u64).read_to_end(bytes).map(drop)
}

/// Reads a whole file. Its size is checked first, so a huge file is never loaded.
fn read_within_limit(path: &Path) -> Outcome<Vec<u8>> {
    let (mut source, size) = open(path)?;
    check_file_size(size)?;
    let mut bytes = Vec::new();
    read_up_to_limit(&mut source, size, &mut bytes)?;
    check_file_size(bytes.len() as u64)?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Outcome<Vec<u8>> {
    read_within_limit(path).map_err(|failure| failure.of(path))
}

/// Reads a sequence, and prints the reader's warnings.
pub fn read_sequence(path: &Path) -> Outcome<Sequence> {
    let sequence = Sequence::read(&read(path)?).map_err(|error| Failure::from(error).of(path))?;
    warn_of(path, sequence.warnings());
    Ok(sequence)
}

pub fn warn_of(path: &Path, warnings: &[String]) {
    warnings.iter().for_each(|warning| warn(&format!("{}: {warning}", path.display())));
}

/// Reads a sequence, adds the features of the annotation files, and warns about features that do not fit.
pub fn read_annotated(path: &Path, annotations: &[PathBuf]) -> Outcome<Sequence> {
    let mut sequence = read_sequence(path)?;
    for path in annotations {
        let warned = sequence.warnings().len();
        sequence.annotate(&read(path)?).map_err(|error| Failure::from(error).of(path))?;
        warn_of(path, &sequence.warnings()[warned..]);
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

/// Returns `path` without its extension, if that is one of `extensions`.
pub fn without_extension(path: &Path, extensions: &[&str]) -> Option<PathBuf> {
    let extension = path.extension()?;
    extensions.iter().any(|known| extension.eq_ignore_ascii_case(known)).then(|| path.with_extension(""))
}

/// Returns `path` without the extension of its compression format, such as `.gz`.
pub fn unpacked_name(path: &Path) -> PathBuf {
    if without_extension(path, &["2bit"]).is_some() {
        return path.with_extension("fa");
    }
    without_extension(path, &["gz", "bgz", "bz2", "xz", "zst", "zip"]).unwrap_or_else(|| path.to_owned())
}
