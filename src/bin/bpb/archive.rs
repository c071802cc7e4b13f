//! `bpb compress` and `bpb decompress`

use crate::arguments::{Choice, Reference};
use crate::failure::{Failure, Outcome, warn};
use crate::files::{open, print_json, read_up_to_limit, unpacked_name, warn_of, without_extension};
use crate::output::{Destination, Output};
use crate::progress::watched;
use bitsperbase::{
    Analysis, Error, MAX_FILE_BYTES, Method, Parts, Sequence, check_file_size, compress, compress_in_parts,
    decompress, decompress_parts, is_in_parts,
};
use serde_json::json;
use std::cell::Cell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

const EXTENSION: &str = "bpb";
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

/// A 2bit file starts with this number, in either byte order.
const TWO_BIT_MAGICS: [[u8; 4]; 2] = [0x1A41_2743_u32.to_le_bytes(), 0x1A41_2743_u32.to_be_bytes()];
/// This many bytes are enough to recognise an archive in parts.
const MAGIC_BYTES: u64 = 4;

#[derive(clap::Args)]
pub struct Compress {
    /// The sequence file, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reference: Reference,
    #[command(flatten)]
    output: Output,
    /// Decode the archive again before writing it
    #[arg(long)]
    verify: bool,
}

#[derive(clap::Args)]
pub struct Decompress {
    /// The archive, or - for standard input
    #[arg(value_name = "IN")]
    file: PathBuf,
    #[command(flatten)]
    reference: Reference,
    #[command(flatten)]
    output: Output,
}

fn archive_name(file: &Path) -> Outcome<PathBuf> {
    let mut name = file.as_os_str().to_owned();
    name.push(format!(".{EXTENSION}"));
    Ok(name.into())
}

/// Returns the name of the restored file. An archive stores a compressed file unzipped, so `genome.fa.gz.bpb`
/// gives `genome.fa`.
fn restored_name(archive: &Path) -> Outcome<PathBuf> {
    let unnamed =
        || format!("{} does not end in .{EXTENSION}, so name the output with -o.", archive.display());
    Ok(unpacked_name(&without_extension(archive, &[EXTENSION]).ok_or_else(|| Failure::Usage(unnamed()))?))
}

/// Prints the sizes if `--json` was given, unless the output file itself goes to standard output.
fn print_sizes(destination: &Destination, input_bytes: u64, output_bytes: u64, json: bool) -> Outcome {
    if json && !destination.is_standard_output() {
        print_json(&json!({ "input_bytes": input_bytes, "output_bytes": output_bytes }))?;
    }
    Ok(())
}

/// A source that counts the bytes which are read from it.
struct CountingReader<'a, R> {
    source: R,
    count: &'a Cell<u64>,
}

impl<R: Read> Read for CountingReader<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.source.read(buffer).inspect(|&count| self.count.set(self.count.get() + count as u64))
    }
}

/// Returns the fraction of a file that has been read. It is 0 for a pipe, whose size is unknown.
fn share(read: &Cell<u64>, size: u64) -> f64 {
    if size == 0 { 0.0 } else { read.get() as f64 / size as f64 }
}

impl Compress {
    pub fn run(self, json: bool) -> Outcome {
        let method = self.choice.method(Analysis::DEFAULT_ALGORITHM)?;
        if self.output.falls_to_terminal(&self.file) {
            return Err(Failure::Usage(
                "an archive is not written to a terminal. Name a file with -o.".into(),
            ));
        }
        let destination = self.output.destination(&self.file, archive_name)?;
        let (read, written) = self.write(&method, &destination).map_err(|failure| failure.of(&self.file))?;
        print_sizes(&destination, read, written, json)
    }

    /// Returns the number of bytes read and the number of bytes written.
    fn write(&self, method: &Method, destination: &Destination) -> Outcome<(u64, u64)> {
        let (mut source, size) = open(&self.file)?;
        let reference = self.reference.read()?;
        let mut start = Vec::new();
        if size <= MAX_FILE_BYTES as u64 {
            read_up_to_limit(&mut source, size, &mut start)?;
            if TWO_BIT_MAGICS.iter().any(|magic| start.starts_with(magic)) {
                warn("The archive holds this file as FASTA, so bpb decompress gives FASTA and not 2bit.");
            }
            match self.whole_archive(&start, method, reference.as_ref()) {
                Ok(archive) => return Ok((start.len() as u64, destination.write(|write| write(&archive))?)),
                Err(Error::TooLarge(_)) if !start.starts_with(ZIP_MAGIC) => {}
                Err(error) => return Err(error.into()),
            }
        }
        let read = Cell::new(0);
        let source = CountingReader { source: start.chain(source), count: &read };
        let mut parts = Parts::default();
        parts.verify = self.verify;
        let written = watched(|progress| {
            destination.write(|write| {
                let warnings = compress_in_parts(source, method, reference.as_ref(), &parts, |bytes| {
                    progress("Encoding", share(&read, size));
                    write(bytes)
                })?;
                warn_of(&self.file, &warnings);
                Ok(())
            })
        })?;
        Ok((read.get(), written))
    }

    fn whole_archive(
        &self,
        file: &[u8],
        method: &Method,
        reference: Option<&Sequence>,
    ) -> Result<Vec<u8>, Error> {
        check_file_size(file.len() as u64)?;
        // The user must be told if the file is cut off, or if only one file of a zip is stored.
        warn_of(&self.file, Sequence::read(file)?.warnings());
        if file.starts_with(ZIP_MAGIC) {
            warn("The archive holds only the file of sequence, and nothing else that is in the zip file.");
        }
        watched(|progress| {
            let archive = compress(file, method, reference, progress)?;
            if self.verify {
                // Decompressing compares the restored file with the checksum of the original.
                decompress(&archive, reference, progress)?;
            }
            Ok(archive)
        })
    }
}

impl Decompress {
    pub fn run(self, json: bool) -> Outcome {
        let destination = self.output.destination(&self.file, restored_name)?;
        let (read, written) = self.write(&destination).map_err(|failure| failure.of(&self.file))?;
        print_sizes(&destination, read, written, json)
    }

    /// Returns the number of bytes read and the number of bytes written.
    fn write(&self, destination: &Destination) -> Outcome<(u64, u64)> {
        let (mut source, size) = open(&self.file)?;
        let mut archive = Vec::new();
        (&mut source).take(MAGIC_BYTES).read_to_end(&mut archive)?;
        if !is_in_parts(&archive) {
            check_file_size(size)?;
            read_up_to_limit(&mut source, size, &mut archive)?;
            check_file_size(archive.len() as u64)?;
            let reference = self.reference.read_for(&archive)?;
            let file = watched(|progress| decompress(&archive, reference.as_ref(), progress))?;
            return Ok((archive.len() as u64, destination.write(|write| write(&file))?));
        }
        let reference = self.reference.read()?;
        let read = Cell::new(0);
        let source = CountingReader { source: archive.chain(source), count: &read };
        let written = watched(|progress| {
            destination.write(|write| {
                decompress_parts(source, reference.as_ref(), |bytes| {
                    progress("Decoding", share(&read, size));
                    write(bytes)
                })
            })
        })?;
        Ok((read.get(), written))
    }
}
