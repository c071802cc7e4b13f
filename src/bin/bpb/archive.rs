//! `bpb compress` and `bpb decompress`

use crate::arguments::{Choice, Reference};
use crate::failure::{Failure, Outcome, warn};
use crate::files::{Destination, Output, print_json, read, sequence_in, unpacked_name, without_extension};
use crate::progress::watched;
use bitsperbase::{Analysis, compress, decompress};
use serde_json::json;
use std::path::{Path, PathBuf};

const EXTENSION: &str = "bpb";
const ZIP_MAGIC: &[u8] = b"PK\x03\x04";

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

/// An archive holds a packed file unpacked, so `genome.fa.gz.bpb` gives `genome.fa`.
fn restored_name(archive: &Path) -> Outcome<PathBuf> {
    let unnamed =
        || format!("{} does not end in .{EXTENSION}, so name the output with -o.", archive.display());
    Ok(unpacked_name(&without_extension(archive, &[EXTENSION]).ok_or_else(|| Failure::Usage(unnamed()))?))
}

/// Writes `output`, and with `--json` the sizes, unless the two would share standard output.
fn deliver(destination: &Destination, input: &[u8], output: &[u8], json: bool) -> Outcome {
    destination.write(output)?;
    if json && !destination.is_standard_output() {
        print_json(&json!({ "input_bytes": input.len(), "output_bytes": output.len() }))?;
    }
    Ok(())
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
        let (file, reference) = (read(&self.file)?, self.reference.read()?);
        // For its warnings: an archive of a cut-off file, or of one file of a zip, must not pass for whole.
        sequence_in(&file, &self.file)?;
        if file.starts_with(ZIP_MAGIC) {
            warn("The archive holds only the file of sequence, and nothing else that is in the zip file.");
        }
        let archive = watched(|progress| {
            let archive = compress(&file, &method, reference.as_ref(), progress)?;
            if self.verify {
                // This holds the restored file to the original's checksum.
                decompress(&archive, reference.as_ref(), progress)?;
            }
            Ok(archive)
        });
        deliver(&destination, &file, &archive.map_err(|failure: Failure| failure.of(&self.file))?, json)
    }
}

impl Decompress {
    pub fn run(self, json: bool) -> Outcome {
        let destination = self.output.destination(&self.file, restored_name)?;
        let archive = read(&self.file)?;
        let reference = self.reference.read_for(&archive)?;
        let file = watched(|progress| decompress(&archive, reference.as_ref(), progress));
        deliver(&destination, &archive, &file.map_err(|error| Failure::from(error).of(&self.file))?, json)
    }
}
