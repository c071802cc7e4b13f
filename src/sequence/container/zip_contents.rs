//! Which files of a zip file are read: one of sequence, and the annotations that belong to it.

use crate::error::grouped;
use crate::{Error, Result};

/// The endings of sequence files, those most likely to be wanted first.
const ENDINGS: [&[&str]; 5] = [
    &["fna", "fa", "fasta", "fas", "fsa"],
    &["gbff", "gb", "gbk", "genbank", "embl", "ape"],
    &["ffn", "frn", "fastq", "fq", "seq"],
    &["faa", "pep", "gp", "gpff"],
    &["txt", "csv", "tsv"],
];
/// The rank of the last row above. Files with those endings are often reports, not sequences.
const DOUBTFUL: usize = ENDINGS.len() - 1;
const ANNOTATION_ENDINGS: [&str; 5] = ["gff", "gff3", "gff2", "gtf", "bed"];
/// An office document is a zip file too, and has one of these at its top.
const OFFICE_NAMES: [&str; 2] = ["[Content_Types].xml", "mimetype"];
/// In a "dehydrated" package of NCBI Datasets, this file lists what has not been downloaded yet.
const FETCH_LIST: &str = "ncbi_dataset/fetch.txt";
const NAMED_OTHERS: usize = 3;

/// Indices of files in the zip file.
pub(super) struct Choice {
    pub main: usize,
    /// The main file ends in `.txt` or similar, so it may hold notes instead of a sequence.
    pub is_doubtful: bool,
    pub annotations: Vec<usize>,
    pub warning: Option<String>,
}

struct Name<'a> {
    index: usize,
    folder: &'a str,
    /// The stem and the ending are in lower case.
    stem: String,
    ending: String,
}

impl<'a> Name<'a> {
    /// Returns `None` for a folder, a hidden file, or a file that only describes the others.
    fn new(index: usize, path: &'a str) -> Option<Self> {
        let (folder, name) = path.rsplit_once('/').unwrap_or(("", path));
        let name = name.to_ascii_lowercase();
        let plain =
            [".gz", ".bz2", ".xz", ".zst"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        let (stem, ending) = plain.rsplit_once('.').unwrap_or((plain, ""));
        let is_aside = name.is_empty() || name.starts_with('.') || ["md5sum", "readme"].contains(&stem);
        (!is_aside && !path.ends_with(FETCH_LIST)).then(|| Self {
            index,
            folder,
            stem: stem.into(),
            ending: ending.into(),
        })
    }

    /// Returns a rank that is lower for a file that is more likely to be the wanted one, or `None` if it is
    /// not a sequence file.
    fn rank(&self) -> Option<(bool, usize)> {
        let kind = ENDINGS.iter().position(|endings| endings.contains(&&self.ending[..]))?;
        let stem = &self.stem[..];
        // NCBI puts these beside the genome.
        let is_derived =
            stem.ends_with("_from_genomic") || ["rna", "cds"].contains(&stem) || stem.ends_with("_rna");
        Some((is_derived || kind == DOUBTFUL, kind))
    }
}

fn listed(paths: &[String], indices: &[usize]) -> String {
    let more = indices.len().saturating_sub(NAMED_OTHERS);
    let shown: Vec<_> = indices.iter().take(NAMED_OTHERS).map(|&index| &paths[index][..]).collect();
    shown.join(", ") + &if more > 0 { format!(" and {} more", grouped(more)) } else { String::new() }
}

fn refusal(paths: &[String]) -> Error {
    let cause = if paths.iter().any(|path| path.ends_with(FETCH_LIST)) {
        "This package of NCBI Datasets is dehydrated: it has no sequence yet. Unzip it, and run: datasets \
         rehydrate --directory FOLDER"
    } else {
        "This zip file has no sequence: no file in it is named as FASTA, GenBank, EMBL or FASTQ. Unzip it, \
         and give the file that has the sequence."
    };
    Error::Input(cause.into())
}

pub(super) fn office_document() -> Error {
    let cause = "This is a Word document or a spreadsheet. Save it as plain text or CSV, or copy the sequences and \
                 paste them.";
    Error::Input(cause.into())
}

pub(super) fn choose(paths: &[String]) -> Result<Choice> {
    if paths.iter().any(|path| OFFICE_NAMES.contains(&&path[..])) {
        return Err(office_document());
    }
    let names: Vec<_> = paths.iter().enumerate().filter_map(|(index, path)| Name::new(index, path)).collect();
    let mut sequences: Vec<_> = names.iter().filter(|name| name.rank().is_some()).collect();
    sequences.sort_by_key(|name| name.rank());
    let all_annotations: Vec<_> =
        names.iter().filter(|name| ANNOTATION_ENDINGS.contains(&&name.ending[..])).collect();

    let mut annotations = all_annotations.clone();
    if let Some(main) = sequences.first() {
        // Annotations in the folder of another genome, or with its name, belong to that genome.
        let others = || sequences[1..].iter().filter(|other| other.rank() == main.rank());
        annotations
            .retain(|name| name.folder == main.folder || others().all(|other| other.folder != name.folder));
        annotations.retain(|name| name.stem == main.stem || others().all(|other| other.stem != name.stem));
    }
    // NCBI gives the same genes as GFF3 and as GTF.
    let has_gff = annotations.iter().any(|name| name.ending.starts_with("gff"));
    annotations.retain(|name| !has_gff || name.ending != "gtf");
    let mut annotations: Vec<_> = annotations.iter().map(|name| name.index).collect();

    let main = match (sequences.first(), &names[..]) {
        (Some(&main), _) | (None, [main]) => main.index,
        _ if paths.len() == 1 => 0,
        _ => *annotations.first().ok_or_else(|| refusal(paths))?,
    };
    annotations.retain(|&index| index != main);
    let known = sequences.iter().chain(&all_annotations).map(|name| name.index);
    let others: Vec<_> = known.filter(|index| *index != main && !annotations.contains(index)).collect();
    let mut warning = format!("Of this zip file, only {} was read", paths[main]);
    if !annotations.is_empty() {
        warning += &format!(", with the annotations in {}", listed(paths, &annotations));
    }
    if !others.is_empty() {
        warning += &format!(". Unzip it to use the others: {}", listed(paths, &others));
    }
    let needs_warning = !others.is_empty() || !annotations.is_empty();
    let is_doubtful =
        sequences.first().and_then(|main| main.rank()).is_some_and(|(_, kind)| kind == DOUBTFUL);
    Ok(Choice { main, is_doubtful, annotations, warning: needs_warning.then(|| warning + ".") })
}
