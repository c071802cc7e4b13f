//! Reads annotations from GFF3, GTF and BED files.
//!
//! `cells` splits a line, and `bed` or `gff` reads it. `hierarchy` joins the lines of one feature, `matching`
//! finds its record, and `placing` adds it to that record. A line that cannot be read is left out with a
//! warning.

mod bed;
mod cells;
mod gff;
mod hierarchy;
mod matching;
mod placing;
pub(crate) mod streaming;

pub(super) use matching::record_named;

use super::Part;
use super::feature::Qualifiers;
use super::letters::is_plainly_sequence;
use super::text::{filled_lines, lines, to_text};
use crate::error::{Line, excerpt, grouped};
use crate::{Error, Result};
use cells::Cells;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// This many lines decide the format of a file.
const SNIFFED_LINES: usize = 40;
/// This many bad lines get a warning each. The others are only counted.
const BAD_LINES_SHOWN: usize = 3;

/// A feature, and the name of the record that it is said to lie in.
#[derive(Default)]
struct Entry {
    record: String,
    kind: String,
    label: String,
    /// The parts, each with its phase.
    parts: Vec<(Part, usize)>,
    /// The parts are known to be in reading order.
    is_ordered: bool,
    is_start_cut: bool,
    /// If this is set and the entry spans its whole record, it describes the record and is not a feature.
    may_be_record: bool,
    qualifiers: Qualifiers,
}

/// The features of one file.
#[derive(Default)]
pub(super) struct Table {
    entries: Vec<Entry>,
    /// The records in which a position past the end wraps around to the start.
    circular: BTreeSet<String>,
    warnings: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Bed,
    /// GFF3, GTF or older GFF.
    Gff,
}

impl Dialect {
    fn start_column(self) -> usize {
        if self == Self::Bed { bed::START } else { gff::START }
    }

    /// Splits `line` so that its start and end columns hold numbers and, if possible, its strand column holds
    /// a strand.
    fn cut(self, line: &str) -> Option<Cells<'_>> {
        let has_strand = if self == Self::Bed { bed::has_strand } else { gff::has_strand };
        let mut fitting = Cells::of(line).filter(|cells| cells.has_range_at(self.start_column()));
        let first = fitting.next()?;
        if has_strand(&first) { Some(first) } else { fitting.find(has_strand).or(Some(first)) }
    }

    fn fits(self, line: &str) -> bool {
        self.cut(line).is_some_and(|cells| self == Self::Bed || gff::has_strand(&cells))
    }
}

fn is_comment_or_track_line(line: &[u8]) -> bool {
    let line = line.strip_prefix(b"\"").unwrap_or(line);
    let mut words = line.split(u8::is_ascii_whitespace);
    // A record may be called "track" too, and then its start follows.
    let is_track_line = matches!(words.next(), Some(b"track" | b"browser"))
        && !words.next().is_some_and(|word| word.first().is_some_and(u8::is_ascii_digit));
    line.iter().all(|byte| b",;".contains(byte)) || line[0] == b'#' || is_track_line
}

/// Returns the lines that should be features, with their numbers. Sequences may follow them, as FASTA.
fn feature_lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let numbered = (1..).zip(lines(text).map(|line| line.content));
    numbered
        .take_while(|(_, line)| !line.starts_with(b">"))
        .filter(|(_, line)| !is_comment_or_track_line(line))
}

fn sniffed_lines(text: &[u8]) -> Vec<Cow<'_, str>> {
    /// A line of bare sequence may be as long as a chromosome.
    const SNIFFED_BYTES: usize = 4096;
    let lines = feature_lines(text).take(SNIFFED_LINES);
    lines.map(|(_, line)| to_text(&line[..line.len().min(SNIFFED_BYTES)])).collect()
}

fn declares_gff(text: &[u8]) -> bool {
    filled_lines(text, 0).next().is_some_and(|line| line.content.starts_with(b"##gff-version"))
}

/// Returns the dialect that at least half of the first lines of `text` have. A table of sequences may look
/// like BED.
pub(super) fn recognise(text: &[u8]) -> Option<Dialect> {
    if declares_gff(text) {
        return Some(Dialect::Gff);
    }
    let lines = sniffed_lines(text);
    let count = |dialect: Dialect| lines.iter().filter(|line| dialect.fits(line)).count();
    let dialect = [Dialect::Bed, Dialect::Gff].into_iter().max_by_key(|&dialect| count(dialect))?;
    (2 * count(dialect) >= lines.len().max(1) && !lines[0].starts_with('@')).then_some(dialect)
}

/// Whether the first lines are all comments, so that they do not yet tell what the file is.
pub(super) fn has_only_comments(text: &[u8]) -> bool {
    text.starts_with(b"#") && lines(text).all(|line| is_comment_or_track_line(line.content))
}

/// Whether a BED file has a column of sequence, as a scheme of primers has.
pub(super) fn has_sequence_column(text: &[u8]) -> bool {
    // Vendors write an oligo in triplets, or with a mark before each base.
    const SHORTEST_OLIGO: usize = 12;
    let is_oligo = |cell: &str| {
        let capitals: Vec<_> = cell.bytes().filter(u8::is_ascii_uppercase).collect();
        capitals.len() >= SHORTEST_OLIGO && is_plainly_sequence(&capitals)
    };
    let has_sequence =
        |cells: Cells| cells.iter().any(|cell| is_plainly_sequence(cell.as_bytes()) || is_oligo(cell));
    sniffed_lines(text).iter().any(|line| Dialect::Bed.cut(line).is_some_and(has_sequence))
}

/// Returns whether a BED file has a strand column. A plain table of sequences would not.
pub(super) fn has_strand_column(text: &[u8]) -> bool {
    sniffed_lines(text).iter().any(|line| Dialect::Bed.cut(line).is_some_and(|cells| bed::has_strand(&cells)))
}

/// Returns where the sequences start in a GFF file that ends with them (GFF3 specification, "Other Syntax").
pub(super) fn fasta_start(text: &[u8]) -> Option<usize> {
    (recognise(text)? == Dialect::Gff)
        .then(|| lines(text).find(|line| line.content.starts_with(b">")))?
        .map(|line| line.span.start)
}

/// Reads every line with `read_line`, and returns the results and the warnings. It fails only if no line can
/// be read.
fn read_lines<T>(
    text: &[u8],
    dialect: Dialect,
    read_line: fn(&Cells) -> Result<T, String>,
) -> Result<(Vec<T>, Vec<String>)> {
    let mut read = Vec::new();
    let mut bad_lines = Vec::new();
    let mut bad_count = 0;
    let mut first_rounded = None;
    let mut first_foreign = None;
    for (index, (number, bytes)) in feature_lines(text).enumerate() {
        let line = to_text(bytes);
        if matches!(line, Cow::Owned(_)) {
            first_foreign.get_or_insert(number);
        }
        let Some(cells) = dialect
            .cut(&line)
            .or_else(|| Cells::of(&line).find(|cells| cells.len() > 2))
            .or_else(|| Cells::of(&line).next())
        else {
            continue;
        };
        let column = dialect.start_column();
        let is_word = |cell: &str| cell.starts_with(char::is_alphabetic);
        let is_heading = index == 0 && is_word(cells.get(column)) && is_word(cells.get(column + 1));
        match read_line(&cells) {
            Ok(feature) => {
                read.push(feature);
                first_rounded = first_rounded.or(cells.has_rounded_range_at(column).then_some(number));
            }
            Err(_) if is_heading => {}
            Err(cause) => {
                bad_count += 1;
                bad_lines.extend((bad_count <= BAD_LINES_SHOWN).then_some((number, cause)));
            }
        }
    }
    if let Some((number, cause)) = bad_lines.first().filter(|_| read.is_empty()).cloned() {
        return Err(Error::Line { place: Line { number, record: None }, cause });
    }
    let mut warnings: Vec<_> = bad_lines
        .iter()
        .map(|(number, cause)| format!("Line {number}: {cause} The line was left out."))
        .collect();
    if bad_count > BAD_LINES_SHOWN {
        warnings.push(format!("{} lines in all could not be read, and were left out.", grouped(bad_count)));
    }
    warnings.extend(first_rounded.map(|number| {
        format!(
            "Line {number}: A spreadsheet wrote this position in its short form, and may have rounded it."
        )
    }));
    warnings.extend(first_foreign.map(|number| {
        format!("Line {number}: The text is not UTF-8, so names are shown as Latin-1. If they look wrong, save it as UTF-8.")
    }));
    Ok((read, warnings))
}

impl Table {
    pub fn read(text: &[u8]) -> Result<Self> {
        let Some((number, first)) = feature_lines(text).next() else {
            return Err(Error::Input("The file has no GFF3, GTF or BED lines.".into()));
        };
        let lines = sniffed_lines(text);
        let has_line = |dialect: &Dialect| lines.iter().any(|line| dialect.cut(line).is_some());
        // Even if no line can be read, a start in its column lets the error say what is wrong with the line.
        let has_start = |dialect: &Dialect| {
            Cells::of(&lines[0])
                .any(|cells| cells.len() > 2 && cells.position(dialect.start_column()).is_ok())
        };
        let dialects = || [Dialect::Bed, Dialect::Gff].into_iter();
        match recognise(text).or_else(|| dialects().find(has_line)).or_else(|| dialects().find(has_start)) {
            Some(Dialect::Bed) => {
                let (entries, warnings) = read_lines(text, Dialect::Bed, bed::read_line)?;
                Ok(Self { entries, warnings, ..Self::default() })
            }
            Some(Dialect::Gff) => {
                let (lines, warnings) = read_lines(text, Dialect::Gff, gff::read_line)?;
                Ok(Self { warnings, ..hierarchy::table(&lines) })
            }
            None => Err(Error::Line {
                place: Line { number, record: None },
                cause: format!("\"{}\" is not GFF3, GTF or BED.", excerpt(&to_text(first))),
            }),
        }
    }
}
