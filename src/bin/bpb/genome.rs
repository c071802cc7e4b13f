//! Opens a large genome as a list of records, without reading it into memory.

use crate::failure::{Failure, Outcome, warn};
use crate::files::{is_standard_stream, read, warn_of};
use crate::progress::watched;
use bitsperbase::genome::{self, Genome, Indexes, Kind};
use bitsperbase::{Error, MAX_FILE_BYTES, Sequence};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

/// Returns the kind of a file. A pipe can be read only once, so it is not examined.
fn kind_of(path: &Path) -> Option<Kind> {
    let is_file = !is_standard_stream(path) && fs::metadata(path).is_ok_and(|found| found.is_file());
    genome::kind_of(&mut File::open(is_file.then_some(path)?).ok()?).ok()
}

fn index_beside(path: &Path, extension: &str) -> Option<Vec<u8>> {
    let mut name = path.as_os_str().to_owned();
    name.push(extension);
    fs::read(name).ok()
}

/// Opens a large FASTA or 2bit file as a list of records. Returns `None` if the file should be read whole.
/// That is so for any other format, and for a file within the size limit unless `wants_part` is set.
pub fn open(path: &Path, wants_part: bool) -> Outcome<Option<Genome<File>>> {
    if kind_of(path) != Some(Kind::LargeGenome) {
        return Ok(None);
    }
    let fai = index_beside(path, ".fai");
    let gzi = index_beside(path, ".gzi");
    let indexes = Indexes { fai: fai.as_deref(), gzi: gzi.as_deref() };
    let file = File::open(path)?;
    let may_fit = file.metadata()?.len() <= MAX_FILE_BYTES as u64;
    match watched(|progress| Genome::open(file, indexes, progress)) {
        Ok(genome) if !wants_part && may_fit && genome.text_bytes() <= MAX_FILE_BYTES as u64 => Ok(None),
        Ok(genome) => {
            warn_of(path, genome.warnings());
            Ok(Some(genome))
        }
        // The reader of whole files accepts much that is not plain FASTA, so it gets a try.
        Err(error @ (Error::Line { .. } | Error::TooLarge(_))) if may_fit => {
            match Sequence::read(&read(path)?) {
                Err(Error::TooLarge(_)) => Err(Failure::from(error).of(path)),
                _ => Ok(None),
            }
        }
        Err(error) => Err(Failure::from(error).of(path)),
    }
}

/// Reads one record of `genome`, or a region of it, with the features that `annotations` have there.
pub fn read_part(
    mut genome: Genome<File>,
    record: Option<&str>,
    positions: Option<&str>,
    annotations: &[PathBuf],
) -> Outcome<Sequence> {
    let records = genome.records();
    let record = match (record, &records[..]) {
        (Some(name), _) => name,
        (None, [only]) => &only.name,
        (None, _) => {
            return Err(Failure::Input(format!(
                "This genome has {} records, which are too long to read together. Choose one with --record, such as \
                 {}. `bpb records` lists them.",
                records.len(),
                records[0].name
            )));
        }
    };
    let region = genome.region(record, positions)?;
    let mut sequence = watched(|progress| genome.read(region, progress))?;
    let name = sequence.records()[0].name.clone();
    for path in annotations {
        let of_path = |error: Error| Failure::from(error).of(path);
        let lines = match kind_of(path) {
            Some(Kind::Annotations) => {
                let file = File::open(path)?;
                watched(|progress| genome::annotations_near(file, &name, region, progress))
                    .map_err(of_path)?
            }
            _ => Some(read(path)?),
        };
        let warned = sequence.warnings().len();
        match lines {
            Some(lines) => sequence.annotate(&lines).map_err(of_path)?,
            None => warn(&format!("{}: No feature lies in or near this part of {name}.", path.display())),
        }
        warn_of(path, &sequence.warnings()[warned..]);
    }
    Ok(sequence)
}
