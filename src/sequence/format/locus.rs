//! Reads the name, length and alphabet from the first lines of a GenBank or EMBL record. It accepts what
//! programs really write, which is not always what the format says.

use crate::sequence::Alphabet;
use crate::sequence::outline::UNNAMED;
use crate::sequence::text::{first_word, is_blank, is_number, to_text};
use crate::sequence::warnings::Warnings;

#[derive(Default)]
pub(super) struct Locus {
    name: Option<String>,
    /// The name was too long for its column, so the length follows it without a space.
    is_fused: bool,
    version: Option<String>,
    accession: Option<String>,
    /// `START-END`, or `cEND-START` for the other strand.
    region: Option<String>,
    pub length: Option<usize>,
    pub alphabet: Option<Alphabet>,
    pub is_linear: bool,
}

/// SnapGene, Geneious and Biopython write these for a name that they lack.
fn is_placeholder(name: &str) -> bool {
    !name.contains(char::is_alphanumeric)
        || name.starts_with("urn.")
        || name.trim_start_matches('<') == "unknown"
}

impl Locus {
    /// Reads `NC_005816 9609 bp …` or `AE017046; SV 1; …; 9609 BP.`
    pub fn new(line: &str) -> Self {
        let mut words: Vec<_> =
            line.split(|c| is_blank(c) || c == ';').filter(|word| !word.is_empty()).collect();
        let mut locus = Self { is_linear: words.contains(&"linear"), ..Self::default() };
        let unit = |at: usize| {
            let word = words[at].trim_end_matches('.');
            let (number, unit) = word.split_at_checked(word.len().checked_sub(2)?)?;
            let alphabet = match unit {
                "bp" | "BP" => Alphabet::Dna,
                "aa" | "AA" => Alphabet::Protein,
                _ => return None,
            };
            let (at, number) = if number.is_empty() { (at - 1, words[at - 1]) } else { (at, number) };
            let fits =
                is_number(number.as_bytes()) || (at == 0 && number.ends_with(|c: char| c.is_ascii_digit()));
            fits.then_some((at, number, alphabet))
        };
        if let Some((at, number, alphabet)) = (1..words.len()).find_map(unit) {
            (locus.alphabet, locus.length, locus.is_fused) = (Some(alphabet), number.parse().ok(), at == 0);
            words.truncate(at.max(1));
        }
        locus.name = match words[..] {
            [name, "SV", version, ..] if is_number(version.as_bytes()) => Some(format!("{name}.{version}")),
            [name, ..] => Some(name.to_owned()),
            [] => None,
        };
        locus
    }

    pub fn read_version(&mut self, line: &str) {
        let version = first_word(line).0;
        if !is_placeholder(version) && version.contains(char::is_alphabetic) && !version.starts_with("GI:") {
            self.version.get_or_insert_with(|| version.to_owned());
        }
    }

    /// Reads `NC_000913 REGION: complement(100..200)`.
    pub fn read_accession(&mut self, line: &str) {
        if let Some(accession) = Some(first_word(line).0).filter(|word| !is_placeholder(word)) {
            self.accession.get_or_insert_with(|| accession.to_owned());
        }
        let Some((_, region)) = line.split_once("REGION:") else { return };
        let mut numbers = region.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty());
        let Some(start) = numbers.next() else { return };
        let end = numbers.next().unwrap_or(start);
        let is_reverse = region.contains("complement");
        self.region = Some(if is_reverse { format!("c{end}-{start}") } else { format!("{start}-{end}") });
    }

    /// Returns the name of the record that starts at `offset`. It needs the number of `symbols` to separate a
    /// name from its length.
    pub fn name(&mut self, symbols: usize, offset: usize, warnings: &mut Warnings) -> Option<String> {
        if self.is_fused
            && let Some(fused) = self.name.take()
        {
            let name = fused.strip_suffix(&symbols.to_string());
            if name.is_some_and(|name| !name.is_empty()) {
                self.length = Some(symbols);
                warnings.add(
                    offset,
                    fused.as_bytes(),
                    "is a name fused with the record's length. They were separated.",
                );
            }
            self.name = Some(name.unwrap_or(&fused))
                .filter(|name| name.parse().ok() != self.length || self.length.is_none())
                .map(str::to_owned);
        }
        let Some(name) = self
            .version
            .take()
            .or(self.name.take().filter(|name| !is_placeholder(name)))
            .or(self.accession.take())
        else {
            warnings.add(offset, UNNAMED.as_bytes(), "is the name given to a record that has none.");
            return None;
        };
        Some(match &self.region {
            Some(region) => format!("{name}:{region}"),
            None => name,
        })
    }
}

/// Returns whether a line starts a record, judged by that line alone. It must have the keyword and a length.
pub(super) fn is_locus_line(line: &[u8]) -> bool {
    (line.starts_with(b"LOCUS") || line.starts_with(b"ID")) && {
        let line = to_text(line);
        let (keyword, rest) = first_word(&line);
        matches!(keyword, "LOCUS" | "ID") && Locus::new(rest).alphabet.is_some()
    }
}
