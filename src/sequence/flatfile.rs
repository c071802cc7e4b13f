//! GenBank and EMBL. They differ in keywords, and share the feature table.

use super::features::FeatureTable;
use super::outline::{Format, Line, Outline, RecordOutline, first_word, is_comment, lines, to_text};
use crate::Result;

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
    table: FeatureTable,
    section: Section,
    offset: usize,
    declared_length: Option<usize>,
    letters: usize,
}

pub(super) fn outline(text: &[u8], format: Format) -> Result<Outline> {
    let mut records = Vec::new();
    let mut comments = 0;
    let mut open: Option<Entry> = None;
    for line in lines(text).filter(|line| !line.content.is_empty()) {
        let indent = text[line.span.clone()].iter().take_while(|b| b.is_ascii_whitespace()).count();
        let keyword = first_word(line.content).0;
        let opens = matches!(keyword, b"LOCUS" | b"ID") && (indent == 0 || open.is_none());
        if let Some(entry) = open.take_if(|_| opens || keyword == b"//") {
            records.push(entry.finish(text, !opens)?);
        }
        if opens || (open.is_none() && matches!(keyword, b"ORIGIN" | b"SQ")) {
            open = Some(Entry { offset: line.span.start, ..Entry::default() });
        }
        match &mut open {
            Some(entry) if !is_comment(line.content) => entry.read(&line, indent),
            _ => comments += usize::from(keyword != b"//"),
        }
    }
    if let Some(entry) = open {
        records.push(entry.finish(text, false)?);
    }
    Ok(Outline { format, records, comments })
}

impl Entry {
    fn read(&mut self, line: &Line, indent: usize) {
        let (keyword, rest) = first_word(line.content);
        match (self.section, keyword) {
            (Section::Sequence, _) => {
                self.letters += line.content.iter().filter(|b| b.is_ascii_alphabetic()).count();
                self.record.add_sequence(line);
            }
            (Section::Features, _) if indent > 0 => self.table.read(line.content, indent),
            (Section::Definition, _) if indent > 0 => self.describe(line.content),
            _ if indent > 0 => {}
            (_, b"FT") => self.table.read(rest, line.content.len() - rest.len()),
            _ => self.section = self.open_section(keyword, rest),
        }
    }

    fn open_section(&mut self, keyword: &[u8], rest: &[u8]) -> Section {
        match keyword {
            b"LOCUS" | b"ID" => self.identify(&to_text(rest)),
            b"VERSION" if !rest.is_empty() => self.record.name = Some(to_text(first_word(rest).0)),
            b"DEFINITION" | b"DE" => {
                self.describe(rest);
                return Section::Definition;
            }
            b"FEATURES" => return Section::Features,
            b"ORIGIN" | b"SQ" => return Section::Sequence,
            _ => {}
        }
        Section::Other
    }

    /// Reads `NC_005816 9609 bp …` or `AE017046; SV 1; …; 9609 BP.`
    fn identify(&mut self, line: &str) {
        let words: Vec<_> = line.split([' ', '\t', ';']).filter(|word| !word.is_empty()).collect();
        self.record.name = match words[..] {
            [name, "SV", version, ..] => Some(format!("{name}.{version}")),
            [name, ..] => Some(name.to_owned()),
            [] => None,
        };
        let length = words.windows(2).find(|pair| matches!(pair[1], "bp" | "aa" | "BP." | "AA."));
        self.declared_length = length.and_then(|pair| pair[0].parse().ok());
    }

    fn describe(&mut self, words: &[u8]) {
        if !self.record.description.is_empty() {
            self.record.description.push(' ');
        }
        self.record.description.push_str(&to_text(words));
    }

    fn finish(mut self, text: &[u8], closed: bool) -> Result<RecordOutline> {
        let cause = match self.declared_length {
            _ if self.letters == 0 => {
                "this record has annotations but no sequence. Download it with its sequence, \
                 as \"GenBank (full)\" or FASTA."
                    .to_owned()
            }
            Some(declared) if !closed && self.letters < declared => {
                format!("this record is cut off after {} of its {declared} bases.", self.letters)
            }
            _ => {
                self.record.features = self.table.finish();
                return Ok(self.record);
            }
        };
        Err(self.record.error(text, self.offset, cause))
    }
}
