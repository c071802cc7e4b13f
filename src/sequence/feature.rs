//! Features, which are the annotated places in a record.

use super::Strand;
use super::translation::{Coding, read_exceptions};
use serde::{Serialize, Serializer};

/// A gene, coding sequence, repeat or other annotation that came with the file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Feature {
    /// The feature key, such as `gene`, `CDS` or `repeat_region`.
    pub kind: String,
    /// Its most informative name, such as that of its gene or product. It may be empty.
    pub label: String,
    /// First and last position of each part, such as the exons of a `join`, in order of position.
    pub parts: Vec<(usize, usize)>,
    /// Whether any part is on the other strand.
    pub reverse: bool,
    /// The same parts in the order in which the feature is read, from its 5' end.
    pub reading: Vec<Part>,
    /// Everything by which a search finds it: its label, locus tags, synonyms, product and identifiers.
    pub names: Vec<String>,
    /// How to translate it. Only a CDS has this.
    #[serde(skip)]
    pub(crate) coding: Option<Box<Coding>>,
}

/// The qualifiers of GenBank, and the attributes of GFF3 and GTF, whose value is one name.
const NAME_KEYS: [&str; 23] = [
    "gene",
    "gene_name",
    "Name",
    "name",
    "locus_tag",
    "product",
    "protein_id",
    "transcript_id",
    "transcript_name",
    "gene_id",
    "standard_name",
    "label",
    "rpt_family",
    "rpt_name",
    "mobile_element_type",
    "mobile_element",
    "Target",
    "description",
    "symbol",
    "locus",
    "orig_protein_id",
    "EC_number",
    "ID",
];
/// The qualifiers whose value may be a list of names.
const NAME_LIST_KEYS: [&str; 7] =
    ["gene_synonym", "old_locus_tag", "Alias", "synonym", "Synonym", "Dbxref", "db_xref"];
/// The qualifiers that say how a CDS is translated.
const CODING_KEYS: [&str; 4] = ["transl_table", "transl_except", "pseudo", "pseudogene"];

/// Pairs of key and value, in the order of the file.
#[derive(Debug, Clone, Default)]
pub(super) struct Qualifiers(pub Vec<(&'static str, String)>);

impl Qualifiers {
    /// Returns the key if it is one of `others` or if [`Feature::described`] uses it.
    pub fn wanted(key: &str, others: &[&'static str]) -> Option<&'static str> {
        let keys = NAME_KEYS.iter().chain(&NAME_LIST_KEYS).chain(&CODING_KEYS).chain(others);
        keys.copied().find(|&known| known == key)
    }

    pub fn all(&self, key: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |pair| pair.0 == key).map(|pair| &pair.1[..])
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.all(key).next()
    }

    /// Returns the value of the first of `keys` that has one.
    pub fn first_of(&self, keys: &[&str]) -> Option<&str> {
        keys.iter().find_map(|key| self.all(key).find(|value| !value.is_empty()))
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        let single = NAME_KEYS.iter().flat_map(|key| self.all(key));
        let lists = NAME_LIST_KEYS.iter().flat_map(|key| self.all(key));
        single.chain(lists.flat_map(|list| list.split([',', ';']))).map(str::trim)
    }
}

/// Consecutive positions of a record, 1-based and inclusive, on one strand.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// The lowest position, on either strand.
    pub start: usize,
    /// The highest position, on either strand.
    pub end: usize,
    /// Whether it is on the other strand. In JSON this is `strand`, `+` or `-`.
    #[serde(rename = "strand", serialize_with = "as_strand")]
    pub reverse: bool,
}

impl Feature {
    pub(crate) fn new(kind: String, label: String, reading: Vec<Part>) -> Self {
        let mut parts: Vec<_> = reading.iter().map(|part| (part.start, part.end)).collect();
        parts.sort_unstable();
        let reverse = reading.iter().any(|part| part.reverse);
        let names = if label.is_empty() { Vec::new() } else { vec![label.clone()] };
        Self { kind, label, parts, reverse, reading, names, coding: None }
    }

    /// Adds the names in `qualifiers`. For a CDS it also records how to translate it.
    pub(super) fn described(mut self, qualifiers: &Qualifiers, phase: usize, is_start_cut: bool) -> Self {
        for name in qualifiers.names() {
            if !name.is_empty() && !self.names.iter().any(|known| known == name) {
                self.names.push(name.to_owned());
            }
        }
        if self.kind == "CDS" {
            let exceptions =
                qualifiers.all("transl_except").flat_map(|text| read_exceptions(text, &self.reading));
            self.coding = Some(Box::new(Coding {
                phase,
                code: qualifiers.get("transl_table").and_then(|number| number.parse().ok()),
                has_start: phase == 0 && !is_start_cut,
                exceptions: exceptions.collect(),
                is_pseudogene: qualifiers
                    .get("pseudo")
                    .or(qualifiers.get("pseudogene"))
                    .is_some_and(|v| v != "false"),
            }));
        }
        self
    }
}

impl Part {
    pub(crate) fn new(start: usize, end: usize, strand: Strand) -> Self {
        Self { start, end, reverse: strand.is_reverse() }
    }

    /// Returns its strand. The name `strand` is taken by a released method.
    pub(crate) fn orientation(self) -> Strand {
        Strand::reverse_if(self.reverse)
    }

    /// Returns the number of its positions.
    pub(crate) fn length(self) -> usize {
        self.end + 1 - self.start
    }

    /// Returns the position at its 5' end.
    pub(crate) fn first(self) -> usize {
        if self.reverse { self.end } else { self.start }
    }

    /// Returns `+`, or `-` for the reverse strand.
    pub fn strand(self) -> char {
        self.orientation().symbol()
    }
}

fn as_strand<S: Serializer>(reverse: &bool, serializer: S) -> Result<S::Ok, S::Error> {
    Strand::reverse_if(*reverse).serialize(serializer)
}
