//! A genome that is too large to hold: FASTA, plain or gzipped, or 2bit.
//!
//! Opening it lists its records, by one pass over the text or from an index. After that, any part of a
//! record can be read without the rest. Memory grows with the number of records, and not with their length.
//!
//! ```
//! use bitsperbase::UNWATCHED;
//! use bitsperbase::genome::{Genome, Indexes};
//! use std::io::Cursor;
//!
//! let file = Cursor::new(">chr1\nAAAA\n>chr2\nCCGG\nTTNA\n");
//! let mut genome = Genome::open(file, Indexes::default(), UNWATCHED)?;
//! assert_eq!((genome.records()[1].length, genome.records()[1].bases), (8, Some(7)));
//! let region = genome.region("chr2", Some("4-6"))?;
//! let part = genome.read(region, UNWATCHED)?;
//! assert_eq!((&part.letters()[..], part.place(0).position), ("GTT", 4));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

mod extract;
mod fai;
mod scan;

use super::annotations::{self, streaming};
use super::container::two_bit::{TwoBit, is_two_bit};
use super::container::{MAX_FILE_BYTES, SNIFF_LENGTH, SeekableText, is_gzip, sniffed_text, unreadable};
use super::letters::Letters;
use super::places::parse_region;
use super::text::filled_lines;
use super::{Alphabet, Format, Record, Sequence};
use crate::error::{excerpt, grouped};
use crate::progress::Progress;
use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::io::{Read, Seek, SeekFrom};

/// A file with more text than this is better opened by its records than whole.
pub const LARGE_TEXT_BYTES: u64 = 100_000_000;

/// The index files that may lie beside a genome. With them, the records can be listed without reading the
/// genome.
#[derive(Debug, Clone, Copy, Default)]
pub struct Indexes<'a> {
    /// What `samtools faidx` writes.
    pub fai: Option<&'a [u8]>,
    /// What `samtools faidx` also writes for a bgzipped file.
    pub gzi: Option<&'a [u8]>,
}

/// A row of a genome's list.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct GenomeRecord {
    /// Its name in results: that of its header, with its number if an earlier record has the same.
    pub name: String,
    /// The rest of its header. An index does not have it.
    pub description: String,
    /// The number of its positions, including N.
    pub length: usize,
    /// How many of them are A, C, G, T or U. It is not known from a `.fai` file, nor for a protein.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub bases: Option<usize>,
}

/// Positions of one record, 1-based and inclusive.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Region {
    /// An index into [`Genome::records`].
    pub record: usize,
    /// The first position.
    pub start: usize,
    /// The last position.
    pub end: usize,
}

impl Region {
    fn len(self) -> usize {
        self.end + 1 - self.start
    }
}

/// Where the records are in a FASTA file.
enum Layout {
    Scanned(Vec<scan::Mark>),
    Indexed(Vec<fai::Lines>),
}

enum Store<R> {
    Fasta(SeekableText<R>, Layout),
    TwoBit(TwoBit<R>),
}

/// The records of a file, and the way to read any part of them.
pub struct Genome<R> {
    store: Store<R>,
    /// A sequence that holds the records and the warnings, but no bases.
    pub(crate) outline: Sequence,
    are_bases_counted: bool,
    /// The size of the text, if there was a pass over it.
    scanned_bytes: Option<u64>,
}

fn start_of(file: &mut (impl Read + Seek)) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    file.rewind()
        .and_then(|()| file.take(SNIFF_LENGTH as u64).read_to_end(&mut start))
        .map_err(unreadable)?;
    file.rewind().map_err(unreadable)?;
    Ok(start)
}

/// What a file seems to be, by its first bytes and its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "GenomeFileKind"))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Kind {
    /// FASTA or 2bit that may have more than [`LARGE_TEXT_BYTES`] of text.
    LargeGenome,
    /// FASTA or 2bit that has at most [`LARGE_TEXT_BYTES`] of text.
    SmallGenome,
    /// GFF3, GTF or BED, plain or gzipped.
    Annotations,
    /// Anything else.
    Other,
}

/// Returns the kind of a file, and rewinds it to its start.
pub fn kind_of(file: &mut (impl Read + Seek)) -> Result<Kind> {
    /// gzip makes DNA at least this many times smaller, and 2bit exactly four times.
    const USUAL_RATIO: u64 = 4;
    let file_bytes = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
    let start = start_of(file)?;
    let text = sniffed_text(&start);
    let mut text_bytes = file_bytes;
    if is_two_bit(&start) {
        text_bytes *= USUAL_RATIO;
    } else if !filled_lines(&text, 0).next().is_some_and(|line| line.content.starts_with(b">")) {
        let is_annotations = annotations::recognise(&text).is_some() || annotations::has_only_comments(&text);
        return Ok(if is_annotations { Kind::Annotations } else { Kind::Other });
    } else if is_gzip(&start) {
        // A gzip file ends with the unzipped size of its last member, modulo 4 GiB (RFC 1952, section 2.3.1).
        let mut size = [0; 4];
        let _ = file.seek(SeekFrom::End(-4)).and_then(|_| file.read_exact(&mut size));
        file.rewind().map_err(unreadable)?;
        text_bytes = (text_bytes * USUAL_RATIO).max(u32::from_le_bytes(size).into());
    }
    Ok(if text_bytes > LARGE_TEXT_BYTES { Kind::LargeGenome } else { Kind::SmallGenome })
}

fn record_of(name: String, description: String, length: usize, bases: usize) -> Record {
    Record { name, description, length, first_base: 0, bases, features: Vec::new(), numbered_name: None }
}

impl<R: Read + Seek> Genome<R> {
    /// Lists the records. An index that does not fit the file is left unused, with a warning.
    pub fn open(mut file: R, indexes: Indexes, progress: Progress) -> Result<Self> {
        let start = start_of(&mut file)?;
        let mut outline = Sequence::empty(Format::Fasta, Alphabet::Dna, 0);
        let store = if is_two_bit(&start) {
            let two_bit = TwoBit::new(file)?;
            let records = two_bit.entries.iter().map(|entry| {
                record_of(entry.name.clone(), String::new(), entry.length, entry.length - entry.unknown)
            });
            outline.records = records.collect();
            Store::TwoBit(two_bit)
        } else {
            let first_lines = sniffed_text(&start);
            let sequence_lines = filled_lines(&first_lines, 0).map(|line| line.content);
            if Letters::count(sequence_lines.filter(|line| !line.starts_with(b">"))).spell_protein() {
                outline.alphabet = Alphabet::Protein;
            }
            let mut text = SeekableText::new(file)?;
            let layout = list_fasta(&mut text, indexes, &mut outline, progress)?;
            Store::Fasta(text, layout)
        };
        if outline.records.iter().all(|record| record.length == 0) {
            return Err(Error::Input("The input holds no sequence: its records are empty.".into()));
        }
        outline.number_repeated_names();
        let are_bases_counted =
            outline.alphabet == Alphabet::Dna && !matches!(store, Store::Fasta(_, Layout::Indexed(_)));
        let scanned_bytes = match &store {
            Store::Fasta(text, Layout::Scanned(_)) => Some(text.offset()),
            _ => None,
        };
        Ok(Self { store, outline, are_bases_counted, scanned_bytes })
    }

    /// Returns a part as FASTA. Unless it is a whole record, its name ends in its positions, as in
    /// `chr4:501-900`.
    pub fn fasta(&mut self, region: Region, progress: Progress) -> Result<Vec<u8>> {
        self.check(region)?;
        // Line ends take some of the room.
        let most = MAX_FILE_BYTES - MAX_FILE_BYTES / 10;
        if region.len() > most {
            return Err(Error::TooLarge(format!(
                "At most {} positions can be read at once, and this is {}. Choose a region.",
                grouped(most),
                grouped(region.len())
            )));
        }
        let record = &self.outline.records[region.record];
        let positions = if region.len() == record.length {
            String::new()
        } else {
            format!(":{}-{}", region.start, region.end)
        };
        let header = |description: &str| {
            let header = format!(">{}{positions} {description}", record.name);
            format!("{}\n", header.trim_end()).into_bytes()
        };
        match &mut self.store {
            Store::TwoBit(two_bit) => {
                let mut fasta = header("");
                two_bit.write_lines(region.record, region.start - 1..region.end, &mut fasta)?;
                Ok(fasta)
            }
            Store::Fasta(text, Layout::Scanned(marks)) => {
                let mark = scan::mark_before(marks, region);
                let mut fasta = header(&record.description);
                text.seek(mark.offset)?;
                extract::copy(text, region.start - 1 - mark.positions, region.len(), &mut fasta, progress)?;
                Ok(fasta)
            }
            Store::Fasta(text, Layout::Indexed(lines)) => {
                let lines = &lines[region.record];
                let mut fasta = header(&lines.description(text, &record.name)?);
                lines.copy(text, region, &mut fasta, progress)?;
                Ok(fasta)
            }
        }
    }

    /// Returns a part as a sequence, whose positions are those of its record.
    pub fn read(&mut self, region: Region, progress: Progress) -> Result<Sequence> {
        let mut sequence = Sequence::read(&self.fasta(region, progress)?)?;
        let length = self.outline.records[region.record].length;
        if region.len() < length {
            sequence.put_in_record(length)?;
        }
        Ok(sequence)
    }
}

fn list_fasta<R: Read + Seek>(
    text: &mut SeekableText<R>,
    indexes: Indexes,
    outline: &mut Sequence,
    progress: Progress,
) -> Result<Layout> {
    if let Some(index) = indexes.fai {
        let has_blocks = indexes.gzi.is_some_and(|index| text.use_gzip_index(index));
        match fai::read(index, text, has_blocks) {
            Some((records, lines)) => {
                outline.records = records;
                return Ok(Layout::Indexed(lines));
            }
            None => {
                text.forget_gzip_index();
                outline.warnings.push("The index does not fit this file, and so was not used.".into());
            }
        }
    }
    let (records, marks) = scan::scan(text, progress)?;
    outline.records = records;
    outline.warnings.extend(text.warning());
    Ok(Layout::Scanned(marks))
}

impl<R> Genome<R> {
    /// Returns the records in the order of the file.
    pub fn records(&self) -> Vec<GenomeRecord> {
        let listed = |record: &Record| GenomeRecord {
            name: record.distinct_name().to_owned(),
            description: record.description.clone(),
            length: record.length,
            bases: self.are_bases_counted.then_some(record.bases),
        };
        self.outline.records.iter().map(listed).collect()
    }

    /// Returns the size of the genome as FASTA text. It is an estimate if the records were listed from an
    /// index.
    pub fn text_bytes(&self) -> u64 {
        /// Lines of 50 positions, as `twoBitToFa` writes them, are the shortest that are common.
        const POSITIONS_PER_LINE: u64 = 50;
        let estimate = |record: &Record| {
            let length = record.length as u64;
            record.name.len() as u64 + 2 + length + length.div_ceil(POSITIONS_PER_LINE)
        };
        self.scanned_bytes.unwrap_or_else(|| self.outline.records.iter().map(estimate).sum())
    }

    /// Returns whether the genome is DNA or protein, judged by its first lines.
    pub fn alphabet(&self) -> Alphabet {
        self.outline.alphabet
    }

    /// Returns a sentence for each thing that is wrong with the file or its index.
    pub fn warnings(&self) -> &[String] {
        &self.outline.warnings
    }

    /// Returns the index of the record with this name. `4` also finds `chr4`, and `#3` the third.
    pub fn find_record(&self, name: &str) -> Result<usize> {
        let alike = || annotations::record_named(name, &self.outline.records);
        self.outline.find_record(name).or_else(|error| alike().ok_or(error))
    }

    /// Returns the region of a whole record, or of the part that `positions` gives as `START-END`.
    pub fn region(&self, record: &str, positions: Option<&str>) -> Result<Region> {
        let record = self.find_record(record)?;
        let (start, end) = positions.map_or(Ok((1, self.outline.records[record].length)), parse_region)?;
        let region = Region { record, start, end };
        self.check(region).map(|()| region)
    }

    pub(crate) fn check(&self, Region { record, start, end }: Region) -> Result<()> {
        let record = self.outline.records.get(record);
        let record = record.ok_or_else(|| Error::Usage("There is no such record.".into()))?;
        let name = excerpt(record.distinct_name());
        if record.length == 0 {
            return Err(Error::Input(format!("{name} is a record with no sequence.")));
        }
        if start == 0 || start > end {
            return Err(Error::Usage(
                "A region starts at 1 or later, and must not end before it starts.".into(),
            ));
        }
        if end > record.length {
            return Err(Error::Input(format!(
                "The region runs past the end of {name}, at {}.",
                grouped(record.length)
            )));
        }
        Ok(())
    }
}

/// Returns the lines of a GFF3, GTF or BED file of any size that lie in or near `region` of the record
/// `name`. [`Sequence::annotate`] takes them. There are none if the file has no feature there.
pub fn annotations_near(
    file: impl Read + Seek,
    name: &str,
    region: Region,
    progress: Progress,
) -> Result<Option<Vec<u8>>> {
    let record = record_of(name.to_owned(), String::new(), 0, 0);
    streaming::lines_near(&mut SeekableText::new(file)?, &record, region.start..=region.end, progress)
}

/// Returns where the features called `name` are, in a GFF3, GTF or BED file of any size.
pub(crate) fn find_features(
    file: impl Read + Seek,
    name: &str,
    progress: Progress,
) -> Result<Vec<streaming::Found>> {
    streaming::find(&mut SeekableText::new(file)?, name, progress)
}
