//! The INSDC feature table of GenBank and EMBL records.

use super::outline::{first_word, to_text};
use serde::Serialize;

/// A gene, coding sequence, repeat or other annotation that came with the file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Feature {
    /// The feature key, such as `gene`, `CDS` or `repeat_region`.
    pub kind: String,
    pub label: String,
    /// First and last position of each part: the exons of a `join`.
    pub parts: Vec<(usize, usize)>,
    pub reverse: bool,
}

/// Qualifiers that can name a feature, the most telling first.
const LABELS: [&str; 8] =
    ["gene", "rpt_family", "mobile_element_type", "mobile_element", "product", "locus_tag", "label", "note"];

/// Keys start in column 6, locations and qualifiers in column 22.
const DEEPEST_KEY_INDENT: usize = 12;

#[derive(Default)]
pub(super) struct FeatureTable {
    entries: Vec<Entry>,
}

struct Entry {
    kind: String,
    location: String,
    qualifiers: Vec<String>,
}

impl FeatureTable {
    pub fn read(&mut self, line: &[u8], indent: usize) {
        if indent <= DEEPEST_KEY_INDENT {
            let (kind, location) = first_word(line);
            let (kind, location) = (to_text(kind), to_text(location));
            self.entries.push(Entry { kind, location, qualifiers: Vec::new() });
        } else if let Some(entry) = self.entries.last_mut() {
            match (line.strip_prefix(b"/"), entry.qualifiers.last_mut()) {
                (Some(qualifier), _) => entry.qualifiers.push(to_text(qualifier)),
                (None, Some(qualifier)) => qualifier.push_str(&format!(" {}", to_text(line))),
                (None, None) => entry.location.push_str(&to_text(line)),
            }
        }
    }

    pub fn finish(self) -> Vec<Feature> {
        // `source` spans the whole record, and so says nothing about a place in it.
        self.entries.into_iter().filter(|e| e.kind != "source").filter_map(Entry::into_feature).collect()
    }
}

impl Entry {
    fn into_feature(self) -> Option<Feature> {
        let value = |key: &&str| self.qualifiers.iter().find_map(|q| q.strip_prefix(*key)?.strip_prefix('='));
        let label = LABELS.iter().find_map(value).unwrap_or_default().trim_matches('"').to_owned();
        let mut parts: Vec<_> = self.location.split(',').filter_map(part).collect();
        parts.sort_unstable();
        let reverse = self.location.contains("complement");
        (!parts.is_empty()).then_some(Feature { kind: self.kind, label, parts, reverse })
    }
}

/// The ends of `complement(<12..>80)` or the like. A part in another record has none here.
fn part(location: &str) -> Option<(usize, usize)> {
    if location.contains(':') {
        return None;
    }
    let numbers = || location.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
    Some((numbers().min()?, numbers().max()?))
}
