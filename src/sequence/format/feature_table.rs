//! The INSDC feature table of GenBank and EMBL records.
//!
//! The indentation says which lines start a feature. If pasting has removed it, the shape of each line is
//! used instead.

use crate::sequence::Feature;
use crate::sequence::feature::Qualifiers;
use crate::sequence::location::{self, COMPLEMENT, LIST_OPERATORS, Molecule};
use crate::sequence::text::{first_word, is_blank, words};
use crate::sequence::warnings::Warnings;

/// The qualifiers that can label a feature, in order of preference.
const LABELS: [&str; 9] = [
    "gene",
    "rpt_family",
    "mobile_element_type",
    "mobile_element",
    "product",
    "locus_tag",
    "label",
    "note",
    "standard_name",
];
/// Keys start in column 6.
const KEY_INDENT: usize = 5;

#[derive(Default)]
pub(super) struct FeatureTable {
    entries: Vec<Entry>,
    /// The indentation of the last key, and that of the last qualifier.
    key_indent: usize,
    qualifier_indent: Option<usize>,
    is_in_quotes: bool,
    /// The last line closed a quote, so that nothing can continue it.
    is_value_closed: bool,
    /// Whether the last qualifier is one that is kept.
    is_in_kept: bool,
    /// The offset and text of each line that continues a qualifier at the wrong indentation.
    broken: Vec<(usize, String)>,
}

struct Entry {
    offset: usize,
    kind: String,
    location: String,
    has_qualifiers: bool,
    /// The values are stored as written, with their quotes.
    qualifiers: Qualifiers,
}

fn starts_location(word: &str) -> bool {
    let word = word.trim_start_matches(['<', '>']);
    let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_range =
        after_digits.len() < word.len() && (after_digits.is_empty() || after_digits.starts_with(['.', '^']));
    is_range
        || word.starts_with(COMPLEMENT)
        || LIST_OPERATORS.iter().any(|operator| word.starts_with(operator))
}

/// Whether a line is a key and a location, and nothing else.
fn has_key_shape(line: &str) -> bool {
    let (key, location) = first_word(line);
    let after_record = location.split_once(':').map_or(location, |(_, rest)| rest);
    key.contains(char::is_alphabetic)
        && !key.contains(['(', ',', '"'])
        && (starts_location(location) || starts_location(after_record))
        && words(location).count() <= 1 + location.matches(',').count()
        && !location.contains('"')
}

impl FeatureTable {
    pub fn is_in_quotes(&self) -> bool {
        self.is_in_quotes
    }

    pub fn is_reindented(&self) -> bool {
        !self.entries.is_empty() && self.key_indent != KEY_INDENT
    }

    pub fn read(&mut self, line: &str, indent: usize, offset: usize) {
        if line.is_empty() {
        } else if self.opens_feature(line, indent) {
            self.open(line, indent, offset);
        } else if let Some(entry) = self.entries.last_mut() {
            let qualifier = line.strip_prefix('/').map(|rest| rest.split_once('=').unwrap_or((rest, "")));
            let is_name = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
            let has_odd_quotes = line.bytes().filter(|&byte| byte == b'"').count() % 2 == 1;
            match qualifier
                .filter(|&(name, value)| !self.is_in_quotes || (is_name(name) && value.starts_with('"')))
            {
                Some((name, value)) => {
                    let key = Qualifiers::wanted(name, &["note", "codon_start"]);
                    entry.qualifiers.0.extend(key.map(|key| (key, value.to_owned())));
                    (entry.has_qualifiers, self.qualifier_indent) = (true, Some(indent));
                    self.is_in_kept = key.is_some();
                    self.is_in_quotes = has_odd_quotes && value.starts_with('"');
                }
                None if entry.has_qualifiers => {
                    if let Some((_, value)) = entry.qualifiers.0.last_mut().filter(|_| self.is_in_kept) {
                        // A long name is broken after a hyphen, where it has no space.
                        let is_in_word = value.strip_suffix('-').is_some_and(|rest| !rest.ends_with(' '));
                        value.extend([if is_in_word { "" } else { " " }, line]);
                    }
                    if self.qualifier_indent.is_some_and(|usual| indent < usual) {
                        self.broken.push((offset, line.to_owned()));
                    }
                    self.is_in_quotes &= !has_odd_quotes;
                }
                None => entry.location.push_str(line),
            }
        }
        self.is_value_closed = !self.is_in_quotes && line.ends_with('"');
    }

    fn opens_feature(&self, line: &str, indent: usize) -> bool {
        let is_indented =
            self.qualifier_indent.map_or(self.key_indent == KEY_INDENT, |deeper| deeper > self.key_indent);
        let is_at_keys = is_indented && indent == self.key_indent;
        let is_deeper = is_indented && indent > self.key_indent + KEY_INDENT;
        if line.starts_with('/') || (is_indented && self.qualifier_indent == Some(indent)) {
            false
        } else if self.is_in_quotes {
            // A quote that was never closed must not swallow the features after it.
            has_key_shape(line) && (is_at_keys || (!is_indented && line.contains("..")))
        } else {
            let starts_afresh = self.is_value_closed && !is_deeper;
            self.entries.is_empty() || is_at_keys || starts_afresh || has_key_shape(line)
        }
    }

    fn open(&mut self, line: &str, indent: usize, offset: usize) {
        // Some programs let a key have spaces.
        let location = line
            .match_indices(is_blank)
            .map(|(at, blank)| &line[at + blank.len()..])
            .find(|rest| starts_location(first_word(rest).0));
        let location =
            location.filter(|_| !first_word(line).1.contains(['(', ':'])).unwrap_or(first_word(line).1);
        let kind = line[..line.len() - location.len()].trim_matches(is_blank).to_owned();
        self.entries.push(Entry {
            offset,
            kind,
            location: location.to_owned(),
            has_qualifiers: false,
            qualifiers: Qualifiers::default(),
        });
        (self.key_indent, self.is_in_quotes) = (indent, false);
    }

    pub fn finish(self, molecule: Molecule, warnings: &mut Warnings) -> Vec<Feature> {
        for (offset, line) in self.broken {
            warnings.add(
                offset,
                line.as_bytes(),
                "is the rest of a broken line, and was joined to its qualifier.",
            );
        }
        self.entries.into_iter().filter_map(|entry| entry.into_feature(molecule, warnings)).collect()
    }
}

impl Entry {
    fn into_feature(self, molecule: Molecule, warnings: &mut Warnings) -> Option<Feature> {
        let mut warn =
            |cause| warnings.add(self.offset, format!("{} {}", self.kind, self.location).as_bytes(), cause);
        // Digits with only spaces between are two numbers, not one.
        let spaced: Vec<_> = words(&self.location).collect();
        let is_digit = |c: char| c.is_ascii_digit();
        let is_split =
            spaced.windows(2).any(|pair| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit));
        let Some(found) = location::parse(&spaced.concat(), molecule).filter(|_| !is_split) else {
            warn("is a feature whose location cannot be read. It was left out.");
            return None;
        };
        if self.kind == "source" {
            // One that spans the whole record says nothing about a place in it.
            if !matches!(found.parts[..], [part] if part.end - part.start + 1 == molecule.length) {
                warn("gives the origin of a part of the record, and is not shown as a feature.");
            }
            return None;
        }
        for (applies, cause) in [
            (found.has_remote_parts, "is a feature with parts in another record. Those were left out."),
            (found.is_clipped, "is a feature that runs beyond its record. What lies beyond was left out."),
            (
                found.is_backwards,
                "ends before it starts, in a record that says it is linear. That was left out.",
            ),
            (found.is_wrapped, "is a feature that ends before it starts. It was read across the origin."),
        ] {
            if applies {
                warn(cause);
            }
        }
        let mut qualifiers = self.qualifiers;
        for (_, value) in &mut qualifiers.0 {
            if let Some(quoted) = value.strip_prefix('"') {
                *value = quoted.strip_suffix('"').unwrap_or(quoted).replace("\"\"", "\"");
            }
        }
        let label = qualifiers.first_of(&LABELS).unwrap_or_default().to_owned();
        let phase = ["2", "3"].iter().position(|&start| qualifiers.get("codon_start") == Some(start));
        let is_start_cut = found.open_ends.contains(&found.parts.first()?.first());
        let feature = Feature::new(self.kind, label, found.parts);
        Some(feature.described(&qualifiers, phase.map_or(0, |index| index + 1), is_start_cut))
    }
}
