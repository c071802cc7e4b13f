//! What a file is: sequence, annotations or both, inside whatever container.
//!
//! The page, `bpb` and the npm package all decide that here, so they cannot disagree.

use super::annotations::{self, Dialect, Table};
use super::container::{Member, Text, Unzipped, is_compressed, sniffed_text, unzip_with_annotations};
use super::read::{decode, read_text};
use super::{Sequence, format};
use crate::{Error, Result};
use serde::Serialize;

/// What a file can be used as.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "FileRole"))]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// Anything that is not annotations. If it is not a sequence either, the reader's error will say what it
    /// is.
    Sequence,
    Annotations,
    /// A file that has both, such as GFF3 that ends with its sequences. It is used as annotations if it
    /// describes another sequence that was given.
    Either,
    /// A BED file with a column of sequence. It is a table of sequences only if it has nothing to describe.
    LikelyAnnotations,
}

/// Returns whether a file with these first bytes has to be opened to find its [`Role`]. If not, it is a
/// sequence.
pub(crate) fn needs_opening(start: &[u8]) -> bool {
    let text = sniffed_text(start);
    is_compressed(&text) || annotations::recognise(&text).is_some() || annotations::has_only_comments(&text)
}

/// Whether a file with these first bytes is read as a table of sequences.
pub(crate) fn starts_like_table(start: &[u8]) -> bool {
    format::is_table(&sniffed_text(start))
}

/// Opens a file's containers, and tells what is in them.
pub(crate) fn open(file: &[u8]) -> Result<(Role, Unzipped<'_>)> {
    let unzipped = unzip_with_annotations(file)?;
    let role = Text::decode(&unzipped.bytes).map_or(Role::Sequence, |text| role_of(&text.bytes));
    let is_unreadable = || decode(&unzipped.bytes).and_then(|text| read_text(&text.bytes)).is_err();
    // A zip of annotations may contain a text file of notes, which must not be reported as a bad sequence.
    let is_only_notes = unzipped.is_doubtful && !unzipped.annotations.is_empty() && is_unreadable();
    if is_only_notes && role == Role::Sequence {
        return Ok((Role::Annotations, unzipped.without_main_file()));
    }
    Ok((role, unzipped))
}

fn role_of(text: &[u8]) -> Role {
    match annotations::recognise(text) {
        None => Role::Sequence,
        Some(Dialect::Gff) if annotations::fasta_start(text).is_some() => Role::Either,
        Some(Dialect::Gff) => Role::Annotations,
        Some(Dialect::Bed) => match read_text(text) {
            Ok((sequence, _)) if sequence.format != super::Format::Table => Role::Either,
            Ok(_) if !annotations::has_sequence_column(text) => Role::Annotations,
            Ok(_) if annotations::has_strand_column(text) => Role::LikelyAnnotations,
            Ok(_) => Role::Either,
            Err(_) => Role::Annotations,
        },
    }
}

fn table_of(member: &Member) -> Result<Table> {
    Text::decode(&member.bytes)
        .and_then(|text| Table::read(&text.bytes))
        .map_err(|error| member.name_file_in(error))
}

/// Returns the files of annotations in `file`, and the warnings of its containers.
fn annotations_in(file: &[u8]) -> Result<(Vec<Member<'_>>, Vec<String>)> {
    let (role, Unzipped { bytes, member, mut annotations, warnings, .. }) = open(file)?;
    if role != Role::Sequence || annotations.is_empty() {
        annotations.insert(0, Member { name: member, bytes });
    }
    Ok((annotations, warnings))
}

impl Sequence {
    /// Reads a file or pasted text, which may be compressed. The [`Format`](super::Format) is told by
    /// content. Annotations that come in the same file, or in the same zip file, are read too.
    ///
    /// ```
    /// use bitsperbase::{Format, Sequence};
    ///
    /// let reads = Sequence::read(b"@read1\nGATTACA\n+\nIIIIIII\n")?;
    /// assert_eq!((reads.format(), reads.len()), (Format::Fastq, 7));
    /// assert!(Sequence::read(b"Rat liver, second sample").is_err());
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn read(file: &[u8]) -> Result<Self> {
        let Unzipped { bytes, member, annotations, mut warnings, .. } = unzip_with_annotations(file)?;
        let main = Member { name: member, bytes };
        let read = decode(&main.bytes).and_then(|text| read_text(&text.bytes));
        let (mut sequence, _) = read.map_err(|error| main.name_file_in(error))?;
        warnings.extend(sequence.warnings.iter().map(|warning| main.warn(warning)));
        sequence.warnings = warnings;
        for member in &annotations {
            if let Err(error) = sequence.annotate_from(member) {
                sequence.warnings.push(format!("{error} No annotations were taken from that file."));
            }
        }
        Ok(sequence)
    }

    /// Adds the features of a GFF3, GTF or BED file, which may be compressed. Do this before
    /// [`Sequence::select`]. Lines that cannot be read, and features that fit no record, are told of in
    /// [`Sequence::warnings`].
    ///
    /// ```
    /// let mut sequence = bitsperbase::Sequence::read(b">chr1\nACGTACGTAC\n")?;
    /// sequence.annotate(b"chr1\t2\t8\tabcD\t0\t-\n")?;
    /// assert_eq!(sequence.records()[0].features[0].parts, [(3, 8)]);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn annotate(&mut self, file: &[u8]) -> Result<()> {
        let (members, warnings) = annotations_in(file)?;
        self.warnings.extend(warnings);
        members.iter().try_for_each(|member| self.annotate_from(member))
    }

    fn annotate_from(&mut self, member: &Member) -> Result<()> {
        let warnings = table_of(member)?.add_to(self);
        self.warnings.extend(warnings.iter().map(|warning| member.warn(warning)));
        Ok(())
    }

    /// Whether `file` has annotations for one of these records. If it also has sequences of the same
    /// names, they must be the same: every assembly has a `contig_1`.
    pub(crate) fn is_described_by(&self, file: &[u8]) -> bool {
        let describes = |member: &Member| {
            table_of(member).is_ok_and(|table| table.names_a_record_of(self))
                && self.agrees_with(&member.bytes)
        };
        annotations_in(file).is_ok_and(|(members, _)| members.iter().any(describes))
    }

    fn agrees_with(&self, annotations: &[u8]) -> bool {
        let has_fasta =
            Text::decode(annotations).is_ok_and(|text| annotations::fasta_start(&text.bytes).is_some());
        let Some(Ok(other)) = has_fasta.then(|| Self::read(annotations)) else { return true };
        let first = &other.bases[..other.records[0].bases];
        self.records.iter().any(|record| self.bases[record.first_base..][..record.bases] == *first)
    }
}

/// Fails as [`Sequence::annotate`] would, so that a file can be refused before there is a sequence for it.
pub(crate) fn check_annotations(file: &[u8]) -> Result<(), Error> {
    annotations_in(file)?.0.iter().try_for_each(|member| table_of(member).map(drop))
}
