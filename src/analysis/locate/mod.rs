//! One search for whatever people type: a place, a feature's name, or a motif.

mod fasta;
mod motif;
mod place;

pub(crate) use fasta::fasta;

use crate::error::excerpt;
use crate::{Alphabet, Error, Feature, Result, Sequence};
use motif::Motif;
use serde::{Deserialize, Serialize};

/// Before a query, this says that it is a motif even if a gene has that name.
const MOTIF_MARK: &str = "motif:";

/// Some bases, in the order in which they are read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Locus {
    pub name: String,
    pub parts: Vec<LocusPart>,
}

/// The bases from `start` up to, but not including, `end`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LocusPart {
    pub start: usize,
    pub end: usize,
    pub reverse: bool,
}

/// What a query was taken for.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Sought {
    Place,
    Name,
    Motif,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Hits {
    pub sought: Sought,
    pub count: usize,
    /// The one that was asked for, if there are so many.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub hit: Option<Locus>,
}

impl Locus {
    /// As far as the sequence holds it, which may be not at all.
    fn of_feature(sequence: &Sequence, record: usize, feature: &Feature) -> Option<Self> {
        let parts = feature.reading.iter().map(|part| {
            let bases = sequence.bases_at(record, part.start, part.end);
            LocusPart { start: bases.start, end: bases.end, reverse: part.reverse }
        });
        let parts: Vec<_> = parts.filter(|part| part.start < part.end).collect();
        (!parts.is_empty())
            .then(|| Self { name: format!("{} {}", feature.label, feature.kind).trim().into(), parts })
    }
}

/// The features that `fit`, in order of position. Of a gene and its CDS with the same parts, the first.
fn features(sequence: &Sequence, fit: impl Fn(&Feature) -> bool) -> Vec<Locus> {
    let mut loci = Vec::new();
    for (index, record) in sequence.records.iter().enumerate() {
        let fitting = record.features.iter().filter(|feature| fit(feature));
        loci.extend(fitting.filter_map(|feature| Locus::of_feature(sequence, index, feature)));
    }
    loci.sort_by(|one, other| one.parts.cmp(&other.parts));
    loci.dedup_by(|next, last| next.parts == last.parts);
    loci
}

/// The features that hold a base.
pub(crate) fn features_at(sequence: &Sequence, base: usize) -> Vec<Locus> {
    let Some(position) = (base < sequence.len()).then(|| sequence.place(base).position) else {
        return Vec::new();
    };
    let mut loci = features(sequence, |feature| {
        feature.parts.iter().any(|&(start, end)| (start..=end).contains(&position))
    });
    loci.retain(|locus| locus.parts.iter().any(|part| (part.start..part.end).contains(&base)));
    loci
}

/// The hit with this `index`, in order of position. A query is a feature's exact name, or else a
/// place, a motif in capitals or of plain bases, a name in any case, part of a name, or any motif.
pub(crate) fn search(sequence: &Sequence, query: &str, index: usize) -> Result<Hits> {
    let query = query.trim();
    let among =
        |sought, loci: Vec<Locus>| Hits { sought, count: loci.len(), hit: loci.into_iter().nth(index) };
    let named = |fit: &dyn Fn(&str) -> bool| {
        Some(among(Sought::Name, features(sequence, |feature| fit(&feature.label))))
            .filter(|hits| hits.count > 0)
    };
    let as_motif = |text: &str| Some(Motif::parse(text, sequence.alphabet)?.search(sequence, index));
    if let Some(letters) = query.strip_prefix(MOTIF_MARK) {
        let letters_of =
            if sequence.alphabet == Alphabet::Dna { "bases and IUPAC codes" } else { "amino acids and X" };
        return as_motif(letters).ok_or_else(|| Error::Usage(format!("A motif is made of {letters_of}.")));
    }
    if query.is_empty() {
        return Err(Error::Usage("Type a name, a position or a motif.".into()));
    }
    if let Some(places) = place::places(sequence, query) {
        return places
            .map(|places| among(Sought::Place, places))
            .or_else(|error| named(&|label| label == query).ok_or(error));
    }
    let lower = query.to_ascii_lowercase();
    let is_bases = lower.chars().all(|letter| "acgtu ".contains(letter));
    named(&|label| label == query)
        .or_else(|| as_motif(query).filter(|_| is_bases))
        .or_else(|| named(&|label| label.eq_ignore_ascii_case(query)))
        .or_else(|| as_motif(query).filter(|_| !query.contains(|c: char| c.is_ascii_lowercase())))
        .or_else(|| named(&|label| label.to_ascii_lowercase().contains(&lower)))
        .or_else(|| as_motif(query))
        .ok_or_else(|| {
            let has_features = sequence.records.iter().any(|record| !record.features.is_empty());
            let names = if has_features {
                "no feature here has that name"
            } else {
                "this file names no genes: add its GFF3, GTF or BED file"
            };
            Error::Input(format!("\"{}\" is no position or motif, and {names}.", excerpt(query)))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sequence() -> Sequence {
        let text = format!(">chr1\nGAATTCNNACCTGGA{}\n>chr2\nTCCAGGTTTT\n", "C".repeat(2985));
        let mut sequence = Sequence::read(text.as_bytes()).unwrap();
        sequence.annotate(b"chr1\t8\t15\tcat\t0\t-\nchr1\t20\t30\trrsA\nchr2\t0\t4\trrsB\n").unwrap();
        sequence
    }

    /// The header of each hit.
    fn headers(query: &str) -> Vec<String> {
        let sequence = sequence();
        let hits = (0..).map_while(|index| search(&sequence, query, index).unwrap().hit);
        hits.map(|hit| fasta(&sequence, &hit, false).lines().next().unwrap().to_owned()).collect()
    }

    #[test]
    fn places_are_read_as_people_type_them() {
        for query in [
            "chr1:1,000-2,000",
            "1000..2000",
            "1-2kb",
            "1 kb – 0.002Mb",
            "chr1 1000 2000",
            "1,000 to 2,000 bp",
        ] {
            assert_eq!(headers(query), [">chr1:1000-2000(+)"], "{query}");
        }
        for query in ["2000-1000", "complement(1000..2000)", "chr1:1000-2000(-)"] {
            assert_eq!(headers(query), [">chr1:1000-2000(-)"], "{query}");
        }
        assert_eq!(headers("1.2k"), [">chr1:1200-1200(+)"]);
        assert_eq!(headers("5"), [">chr1:5-5(+)", ">chr2:5-5(+)"]);
        assert_eq!(headers("chr2"), [">chr2:1-10(+)"]);
    }

    #[test]
    fn a_name_comes_before_a_motif_that_is_spelled_the_same() {
        assert_eq!(headers("cat"), [">chr1:9-15(-) cat region"]);
        assert_eq!(headers("RRSa"), [">chr1:21-30(+) rrsA region"]);
        assert_eq!(headers("rrs").len(), 2);
        assert_eq!(search(&sequence(), "motif:cat", 0).unwrap().sought, Sought::Motif);
        assert_eq!(features_at(&sequence(), 8)[0].name, "cat region");
    }

    #[test]
    fn a_motif_is_found_on_both_strands_and_never_across_an_n() {
        assert_eq!(headers("ACCWGG"), [">chr1:9-14(+) ACCWGG", ">chr2:2-7(-) ACCWGG"]);
        assert_eq!(headers("gaattc").len(), 1, "a palindrome is one hit");
        assert_eq!(headers("TTCACC").len(), 0);
        assert_eq!(search(&sequence(), &"G".repeat(100), 0).unwrap().count, 2886);
    }

    #[test]
    fn what_cannot_be_found_says_why() {
        for (query, cause) in [
            ("lacZ", "no feature"),
            ("chr1:4000", "3,000"),
            ("chr9:5", "chr1"),
            ("chr1:7-8", "no bases"),
            ("0", "from 1"),
        ] {
            let message = search(&sequence(), query, 0).unwrap_err().to_string();
            assert!(message.contains(cause), "{query}: {message}");
        }
    }

    #[test]
    fn fasta_keeps_ns_follows_the_parts_and_breaks_between_records() {
        let text = |parts: &[(usize, usize, bool)], other_strand| {
            let parts =
                parts.iter().map(|&(start, end, reverse)| LocusPart { start, end, reverse }).collect();
            fasta(&sequence(), &Locus { name: "a\nb".into(), parts }, other_strand)
        };
        assert_eq!(text(&[(4, 8, false)], false), ">chr1:5-10(+) a b\nTCNNAC\n");
        assert_eq!(text(&[(4, 8, false)], true), ">chr1:5-10(-) a b\nGTNNGA\n");
        assert_eq!(text(&[(0, 2, false), (6, 9, false)], true), ">chr1:9-11,1-2(-) a b\nGGTTC\n");
        assert_eq!(text(&[(2997, 3000, false)], false), ">chr1:3000-3000(+) a b\nC\n>chr2:1-2(+) a b\nTC\n");
    }
}
