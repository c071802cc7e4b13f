//! GFF3, GTF and BED: features that come in a file of their own.

mod bed;
mod gff;

use super::container::Text;
use super::text::{is_number, lines, to_text};
use super::{Feature, Part, Sequence, unzip};
use crate::error::{Line, excerpt, grouped};
use crate::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

const NAMES_SHOWN: usize = 5;
/// Two positions can be added in 32 bits.
const MOST_POSITION: usize = i32::MAX as usize;

/// A feature, and the name of the record that it is said to lie in.
struct Entry {
    record: String,
    kind: String,
    label: String,
    /// From the 5' end.
    parts: Vec<Part>,
}

#[derive(Default)]
struct Table {
    entries: Vec<Entry>,
    /// The records in which a position past the end goes round to the start.
    circular: BTreeSet<String>,
}

/// A line that is no comment and no header, cut at tabs or, if it has none, at spaces.
struct Row<'a> {
    number: usize,
    fields: Vec<&'a str>,
}

impl Row<'_> {
    fn error(&self, cause: String) -> Error {
        Error::Line { place: Line { number: self.number, record: None }, cause }
    }

    fn position(&self, column: usize) -> Result<usize> {
        let field = self.fields[column].trim();
        let position = field.parse().ok().filter(|&position| position <= MOST_POSITION);
        position.ok_or_else(|| {
            self.error(format!("\"{}\" in column {} is not a position.", excerpt(field), column + 1))
        })
    }
}

fn is_header(line: &[u8]) -> bool {
    let first_word = line.split(|&byte| byte == b' ').next();
    line.is_empty() || line[0] == b'#' || matches!(first_word, Some(b"track" | b"browser"))
}

/// Whether a line has numbers in `start_column` and the next.
fn is_row_of(line: &[u8], start_column: usize) -> bool {
    let separator = if line.contains(&b'\t') { b'\t' } else { b' ' };
    let ends = line.split(|&byte| byte == separator).filter(|field| !field.is_empty()).skip(start_column);
    !matches!(line[0], b'>' | b'@') && ends.take(2).filter(|field| is_number(field)).count() == 2
}

/// Whether a file that begins with `start`, gzipped or not, looks like GFF3, GTF or BED. So may a
/// table of sequences.
pub(crate) fn is_annotations(start: &[u8]) -> bool {
    const LOOKED_AT: u64 = 1 << 16;
    let mut unzipped = Vec::new();
    // The stream is cut off, and what it gave before that is all that is needed.
    let _ = flate2::bufread::MultiGzDecoder::new(start).take(LOOKED_AT).read_to_end(&mut unzipped);
    let text = if unzipped.is_empty() { start } else { &unzipped };
    let is_row = |line: &[u8]| is_row_of(line, bed::START) || is_row_of(line, gff::START);
    text.starts_with(b"##gff-version")
        || lines(text).find(|line| !is_header(line.content)).is_some_and(|line| is_row(line.content))
}

fn read(text: &str) -> Result<Table> {
    let numbered = lines(text.as_bytes()).zip(1..).map(|(line, number)| (&text[line.content_span()], number));
    let before_sequences = numbered.take_while(|(line, _)| !line.starts_with('>'));
    let mut rows = before_sequences.filter(|(line, _)| !is_header(line.as_bytes())).peekable();
    let Some(&(first, number)) = rows.peek() else {
        return Err(Error::Input("The file has no GFF3, GTF or BED lines.".into()));
    };
    let is_bed = is_row_of(first.as_bytes(), bed::START);
    if !is_bed && !is_row_of(first.as_bytes(), gff::START) {
        let cause = format!("\"{}\" is not GFF3, GTF or BED.", excerpt(first));
        return Err(Row { number, fields: Vec::new() }.error(cause));
    }
    let rows = rows.map(|(line, number)| {
        let fields =
            if line.contains('\t') { line.split('\t').collect() } else { line.split_whitespace().collect() };
        Row { number, fields }
    });
    if is_bed { bed::read(rows) } else { gff::read(rows) }
}

/// A name less what databases disagree on: its version, and `chr`.
fn bare(name: &str) -> &str {
    let name = name
        .rsplit_once('.')
        .filter(|(_, version)| is_number(version.as_bytes()))
        .map_or(name, |(name, _)| name);
    name.strip_prefix("chr").unwrap_or(name)
}

fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let more = names.len().saturating_sub(NAMES_SHOWN);
    let shown = names.take(NAMES_SHOWN).map(excerpt).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {} more", grouped(more)) } else { shown }
}

fn features(count: usize) -> String {
    if count == 1 { "1 feature was".into() } else { format!("{} features were", grouped(count)) }
}

/// `part` within a record of `length`, in two pieces if it crosses the origin of a circular one.
fn within(part: Part, length: usize, is_circular: bool) -> Option<Vec<Part>> {
    let Part { start, end, reverse } = part;
    let piece = |start, end| Part { start, end, reverse };
    match (start > length, end > length) {
        (_, false) => Some(vec![part]),
        _ if !is_circular || end > 2 * length => None,
        (true, _) => Some(vec![piece(start - length, end - length)]),
        _ if reverse => Some(vec![piece(1, end - length), piece(start, length)]),
        _ => Some(vec![piece(start, length), piece(1, end - length)]),
    }
}

impl Sequence {
    /// Adds the features of a GFF3, GTF or BED file, which may be compressed. Do this before
    /// [`Sequence::select`]. Features that fit no record are told of in [`Sequence::warnings`].
    ///
    /// ```
    /// let mut sequence = bitsperbase::Sequence::read(b">chr1\nACGTACGTAC\n")?;
    /// sequence.annotate(b"chr1\t2\t8\tabcD\t0\t-\n")?;
    /// assert_eq!(sequence.records()[0].features[0].parts, [(3, 8)]);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn annotate(&mut self, file: &[u8]) -> Result<()> {
        let unzipped = unzip(file)?;
        let Table { entries, circular } = read(&to_text(&Text::decode(&unzipped.bytes)?.bytes))?;
        self.warnings.extend(unzipped.warnings);

        let (mut exact, mut alike) = (BTreeMap::new(), BTreeMap::new());
        for (index, record) in self.records.iter().enumerate() {
            exact.entry(record.name.clone()).or_insert(index);
            alike.entry(bare(&record.name).to_owned()).and_modify(|only| *only = None).or_insert(Some(index));
        }
        let named: BTreeSet<_> =
            entries.iter().filter_map(|entry| exact.get(&entry.record).copied()).collect();
        let (mut unmatched, mut renamed, mut too_far) = (BTreeMap::<_, usize>::new(), None, Vec::new());
        for Entry { record: name, kind, label, parts } in entries {
            let similar = || alike.get(bare(&name)).copied().flatten().filter(|index| !named.contains(index));
            let Some(index) = exact.get(&name).copied().or_else(similar) else {
                *unmatched.entry(name).or_default() += 1;
                continue;
            };
            let (record, is_circular) = (&mut self.records[index], circular.contains(&name));
            if record.name != name {
                renamed.get_or_insert((name, index));
            }
            match parts
                .into_iter()
                .map(|part| within(part, record.length, is_circular))
                .collect::<Option<Vec<_>>>()
            {
                Some(parts) => record.features.push(Feature::new(kind, label, parts.concat())),
                None => too_far.push(index),
            }
        }

        if !unmatched.is_empty() {
            self.warnings.push(format!(
                "{} left out, because no record is named {}. The records are {}.",
                features(unmatched.values().sum()),
                listed(unmatched.keys().map(String::as_str)),
                listed(self.records.iter().map(|record| &record.name[..])),
            ));
        }
        if let Some((name, index)) = renamed {
            let (name, own) = (excerpt(&name), excerpt(&self.records[index].name));
            self.warnings.push(format!(
                "The annotations' {name} was taken to be the record {own}, and so with any like it."
            ));
        }
        if let Some(record) = too_far.first().map(|&index| &self.records[index]) {
            let (count, name, length) =
                (features(too_far.len()), excerpt(&record.name), grouped(record.length));
            self.warnings.push(format!(
                "{count} left out for running past the end of a record, such as {name} at {length}."
            ));
        }
        Ok(())
    }
}
