//! Zip files, such as those of NCBI Datasets. One file of it is read, and a warning says which.

use super::budget::{Budget, fault};
use crate::error::grouped;
use crate::sequence::text::contains;
use crate::{Error, Result};
use std::io::{self, Cursor};
use zip::ZipArchive;
use zip::result::ZipError;

/// The endings of sequence files, those most likely to be wanted first.
const ENDINGS: [&[&str]; 5] = [
    &["fna", "fa", "fasta", "fas", "fsa"],
    &["gbff", "gb", "gbk", "genbank", "embl", "ape"],
    &["ffn", "frn", "fastq", "fq", "seq"],
    &["faa", "pep", "gp", "gpff"],
    &["txt", "csv", "tsv"],
];
/// Those of the last row above are as often reports.
const DOUBTFUL: usize = ENDINGS.len() - 1;
const NAMED_OTHERS: usize = 3;
/// An office document is a zip file too. It names one of these within its first bytes.
const OFFICE_NAMES: [&str; 6] = ["[Content_Types]", "_rels/", "docProps/", "word/", "xl/", "mimetypeapp"];
const TELLING_BYTES: usize = 100;

/// The lower, the likelier to be the file that was meant. `None` if it is no sequence file.
fn rank(path: &str) -> Option<(bool, usize)> {
    let name = path.rsplit('/').next()?.to_ascii_lowercase();
    let plain = [".gz", ".bz2", ".xz", ".zst"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
    let (stem, ending) = plain.rsplit_once('.')?;
    if stem.starts_with('.') || ["md5sum", "readme"].contains(&stem) {
        return None;
    }
    let kind = ENDINGS.iter().position(|endings| endings.contains(&ending))?;
    // NCBI puts these beside the genome.
    let is_derived =
        stem.ends_with("_from_genomic") || ["rna", "cds"].contains(&stem) || stem.ends_with("_rna");
    Some((is_derived || kind == DOUBTFUL, kind))
}

fn refusal(error: ZipError) -> Error {
    match error {
        ZipError::Io(error) => fault("zip", &error),
        ZipError::InvalidArchive(_) => fault("zip", &io::Error::other(error)),
        _ => Error::Input(format!("This zip file cannot be opened here ({error}). Unzip it first.")),
    }
}

pub(super) fn open(file: &[u8], budget: Budget, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let start = &file[..file.len().min(TELLING_BYTES)];
    if OFFICE_NAMES.iter().any(|name| contains(start, name)) {
        return Err(Error::Input(
            "This is a Word document or a spreadsheet. Save it as plain text or CSV, or copy the sequences \
             and paste them."
                .into(),
        ));
    }
    let mut archive = ZipArchive::new(Cursor::new(file)).map_err(refusal)?;
    let shown = |name: &[u8]| String::from_utf8_lossy(name).replace(char::is_control, " ");
    let names: Vec<_> = archive.file_names_raw().map(shown).collect();
    let mut found: Vec<_> =
        names.iter().enumerate().filter_map(|(at, name)| Some((rank(name)?, at))).collect();
    found.sort_unstable();
    let index = match found.first() {
        Some(&(_, index)) => index,
        None if names.len() == 1 => 0,
        None => {
            return Err(Error::Input(
                "No file in this zip file is named as FASTA, GenBank, EMBL or FASTQ. Unzip it, and give the \
                 file that has the sequence."
                    .into(),
            ));
        }
    };
    let others: Vec<_> = found.iter().skip(1).map(|&(_, index)| names[index].as_str()).collect();
    if !others.is_empty() {
        let more = others.len().saturating_sub(NAMED_OTHERS);
        let rest = if more > 0 { format!(" and {} more", grouped(more)) } else { String::new() };
        warnings.push(format!(
            "Of this zip file, only {} was read. Unzip it to use the others: {}{rest}.",
            names[index],
            others[..others.len() - more].join(", ")
        ));
    }
    let (mut member, mut unzipped) = (archive.by_index(index).map_err(refusal)?, Vec::new());
    budget.drain("zip", &mut member, |member| member.compressed_size() as usize, &mut unzipped)?;
    Ok(unzipped)
}
