//! Reads GenBank and EMBL records. The two formats have different keywords and the same feature table.
//!
//! Pasting often changes the indentation, so a line is recognised by its keyword. The indentation is used
//! only to rule out words that are indented too far to be keywords.

use super::fasta;
use super::feature_table::FeatureTable;
use super::locus::{Locus, is_locus_line};
use crate::Result;
use crate::sequence::letters::{count_positions, is_plainly_sequence};
use crate::sequence::location::Molecule;
use crate::sequence::outline::{Outline, RecordOutline, UNNAMED};
use crate::sequence::text::{Line, filled_lines, first_character, first_word, is_blank, is_comment, to_text};
use crate::sequence::warnings::Warnings;

/// A keyword is indented by at most this much. Text that continues a line is indented by 12 columns.
const DEEPEST_KEYWORD: usize = 9;
/// These keywords end a definition or the feature table. We do not need their contents.
const OTHER_KEYWORDS: &str =
    "KEYWORDS SOURCE REFERENCE COMMENT DBLINK DBSOURCE PROJECT SEGMENT PRIMARY BASE CONTIG";
/// Only the master record of a set of contigs has these.
const MASTER_KEYWORDS: [&str; 4] = ["WGS", "WGS_SCAFLD", "TSA", "TLS"];

#[derive(Clone, Copy, PartialEq, Default)]
enum Section {
    Definition,
    Features,
    Sequence,
    #[default]
    Other,
}

/// A record being read.
#[derive(Default)]
struct Entry {
    record: RecordOutline,
    locus: Option<Locus>,
    is_embl: bool,
    /// The indentation of its first line.
    margin: usize,
    is_reindented: bool,
    /// The contigs that it stands for, if it is a master record.
    contigs: Option<String>,
    table: FeatureTable,
    section: Section,
    symbols: usize,
}

fn has_keyword(line: &Line, keywords: &[&str]) -> bool {
    let is_first_word = |keyword: &&str| {
        line.content
            .strip_prefix(keyword.as_bytes())
            .is_some_and(|rest| first_character(rest).0.is_none_or(is_blank))
    };
    keywords.iter().any(is_first_word)
}

fn opens(lines: &[Line], first: &str, later: &[&str]) -> bool {
    has_keyword(&lines[0], &[first])
        && (is_locus_line(lines[0].content) || lines[1..].iter().any(|line| has_keyword(line, later)))
}

/// Returns whether these lines start a GenBank record. Pasted text may start anywhere above the sequence.
pub(super) fn opens_genbank(lines: &[Line]) -> bool {
    let is_origin = has_keyword(&lines[0], &["ORIGIN"]) && !lines[0].content.contains(&b'\t');
    is_origin
        || opens(lines, "LOCUS", &["DEFINITION", "FEATURES", "ORIGIN", "//"])
        || opens(lines, "FEATURES", &["ORIGIN", "CDS", "gene", "source"])
}

pub(super) fn opens_embl(lines: &[Line]) -> bool {
    lines[0].content.starts_with(b"SQ   ") || opens(lines, "ID", &["XX", "AC", "DE", "FT", "SQ"])
}

pub(super) fn read(text: &[u8], start: usize, outline: &mut Outline) -> Result<usize> {
    let mut open: Option<Entry> = None;
    let mut lines = filled_lines(text, start);
    let mut end = text.len();
    while let Some(line) = lines.next() {
        let in_sequence = open.as_ref().is_some_and(|entry| entry.section == Section::Sequence);
        if let Some(entry) = open.as_mut().filter(|_| in_sequence && line.content[0].is_ascii_digit()) {
            entry.add_sequence(&line);
            continue;
        }
        if (open.is_none() || in_sequence)
            && line.span.start > start
            && fasta::opens(std::slice::from_ref(&line))
        {
            end = line.span.start;
            break;
        }
        let words = to_text(line.content);
        let (keyword, rest) = first_word(&words);
        let indent = to_text(&text[line.span.start..line.start]).chars().filter(|&c| c != '\u{feff}').count();
        let is_end = words.starts_with("//") && (keyword == "//" || open.is_none() || in_sequence);
        let is_first = matches!(keyword, "LOCUS" | "ID")
            && open.as_ref().is_none_or(|entry| {
                indent <= entry.margin
                    && (entry.is_embl == (keyword == "ID") && !entry.table.is_in_quotes()
                        || is_locus_line(line.content))
            });
        if let Some(entry) = open.take_if(|_| is_first || is_end) {
            let record = entry.finish(text, is_end, &mut outline.warnings)?;
            outline.add(record)?;
        }
        if is_end {
            // Where two files were joined, the next may start on this line.
            lines = filled_lines(text, line.start + "//".len());
            continue;
        }
        if is_first || (open.is_none() && matches!(keyword, "FEATURES" | "ORIGIN" | "SQ")) {
            let record = RecordOutline::at(line.start);
            let is_embl = matches!(keyword, "ID" | "SQ");
            open = Some(Entry { record, is_embl, margin: indent, ..Entry::default() });
        }
        let is_quoted = open
            .as_ref()
            .is_some_and(|entry| entry.section == Section::Features && entry.table.is_in_quotes());
        match &mut open {
            _ if is_comment(line.content) && !is_quoted => outline.comments += 1,
            Some(entry) => entry.read(&line, keyword, rest, indent),
            None if is_plainly_sequence(line.content) => {
                let cause = "this sequence is outside any record. Put a line with > and a name above it.";
                return Err(RecordOutline::default().error(text, line.start, cause));
            }
            None => {
                outline.comments += 1;
                outline.warnings.add(line.start, line.content, "is outside any record, and was left out.");
            }
        }
    }
    if let Some(entry) = open {
        let record = entry.finish(text, false, &mut outline.warnings)?;
        outline.add(record)?;
    }
    Ok(end)
}

impl Entry {
    fn add_sequence(&mut self, line: &Line) {
        self.symbols += count_positions(line.content);
        self.record.add_sequence(line.span.clone());
    }

    fn read(&mut self, line: &Line, keyword: &str, rest: &str, indent: usize) {
        if self.section == Section::Sequence {
            return self.add_sequence(line);
        }
        if self.is_embl && keyword == "FT" {
            let words = to_text(line.content);
            return self.table.read(
                rest,
                words[..words.len().saturating_sub(rest.len())].chars().count(),
                line.start,
            );
        }
        // A quoted note may continue with any word, even a keyword. But a line that is only ORIGIN is never
        // part of a note.
        let may_be_keyword = indent <= self.margin + DEEPEST_KEYWORD
            && (self.is_embl || !self.table.is_in_quotes() || (keyword == "ORIGIN" && rest.is_empty()));
        match may_be_keyword.then(|| self.open_section(keyword, rest)).flatten() {
            Some(section) => {
                self.is_reindented |= indent > 0;
                self.section = section;
            }
            None if self.section == Section::Features => {
                self.table.read(&to_text(line.content), indent, line.start)
            }
            // This is a keyword that we do not know. It is in capitals at the margin, and several blanks
            // follow it.
            None if self.section == Section::Definition
                && indent == self.margin
                && keyword.len() > 2
                && keyword.bytes().all(|b| b.is_ascii_uppercase())
                && rest.len() + keyword.len() + 1 < line.content.len() =>
            {
                self.section = Section::Other;
            }
            None if self.section == Section::Definition => self.describe(&to_text(line.content)),
            None => {}
        }
    }

    /// Returns the section that a line opens, if it starts with a keyword.
    fn open_section(&mut self, keyword: &str, rest: &str) -> Option<Section> {
        match (self.is_embl, keyword, &mut self.locus) {
            (false, "LOCUS", None) | (true, "ID", None) => self.locus = Some(Locus::new(rest)),
            (false, "VERSION", Some(locus)) | (true, "SV", Some(locus)) => locus.read_version(rest),
            (false, "ACCESSION", Some(locus)) => locus.read_accession(rest),
            (false, "DEFINITION", _) | (true, "DE", _) => {
                self.describe(rest);
                return Some(Section::Definition);
            }
            (false, "FEATURES", _) => return Some(Section::Features),
            (false, "ORIGIN", _) | (true, "SQ", _) => return Some(Section::Sequence),
            (false, ..) if MASTER_KEYWORDS.contains(&keyword) => {
                self.contigs.get_or_insert_with(|| rest.to_owned());
            }
            (false, ..) if !OTHER_KEYWORDS.split(' ').any(|other| other == keyword) => return None,
            _ => {}
        }
        Some(Section::Other)
    }

    fn describe(&mut self, words: &str) {
        if !self.record.description.is_empty() {
            self.record.description.push(' ');
        }
        self.record.description.push_str(words);
    }

    fn finish(self, text: &[u8], is_closed: bool, warnings: &mut Warnings) -> Result<RecordOutline> {
        let Self { mut record, symbols, .. } = self;
        let offset = record.offset;
        let mut locus = self.locus.unwrap_or_default();
        (record.name, record.alphabet) = (locus.name(symbols, offset, warnings), locus.alphabet);
        let name = record.name.as_deref().unwrap_or(UNNAMED).as_bytes();
        let cause = match (locus.length, self.contigs) {
            (_, Some(contigs)) if symbols == 0 => format!(
                "this is the master record of a set of contigs, and has no sequence. Use the contigs: {}.",
                crate::error::excerpt(&contigs)
            ),
            _ if symbols == 0 => {
                "this record has annotations but no sequence. Download it with its sequence, \
                 as \"GenBank (full)\" or FASTA."
                    .to_owned()
            }
            (Some(declared), _) if !is_closed && symbols < declared => {
                format!("this record is cut off after {symbols} of its {declared} bases.")
            }
            (declared, _) => {
                if declared.is_some_and(|declared| declared != symbols) {
                    warnings.add(
                        offset,
                        name,
                        "has a different length from the one in its first line. All its bases were read.",
                    );
                }
                if self.is_reindented || self.table.is_reindented() {
                    warnings.add(
                        offset,
                        name,
                        "has had its indentation changed, and was read by its keywords.",
                    );
                }
                record.features =
                    self.table.finish(Molecule { length: symbols, is_linear: locus.is_linear }, warnings);
                return Ok(record);
            }
        };
        Err(record.error(text, offset, cause))
    }
}
