//! One search for whatever people type: a place, a feature's name, or a motif.

mod fasta;
mod motif;
pub(crate) mod place;

pub(crate) use fasta::{Frame, fasta, protein_fasta};

use super::differences::counterpart;
use super::proteins::place_name;
use crate::error::excerpt;
use crate::sequence::Strand;
use crate::{Alphabet, Error, Feature, Part, Result, Sequence};
use motif::Motif;
use serde::{Deserialize, Serialize};

/// This prefix marks a query as a motif, even if a gene has the same name.
const MOTIF_MARK: &str = "motif:";

/// Some bases, in the order in which they are read.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Locus {
    pub name: String,
    pub parts: Vec<LocusPart>,
    /// The CDS that has these parts, if there is one.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub cds: Option<Cds>,
}

/// A CDS among the features of a sequence.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Cds {
    record: usize,
    feature: usize,
    /// The genetic code, if its file states one.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    code: Option<u8>,
}

/// The bases from `start` up to, but not including, `end`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LocusPart {
    pub start: usize,
    pub end: usize,
    pub strand: Strand,
}

/// How a query was interpreted.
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
    /// The hit with the requested index, if it exists.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub hit: Option<Locus>,
    /// The name and location of a feature of the reference. `hit` is then the stretch of the sequence that
    /// aligns with it.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub in_reference: Option<(String, String)>,
}

impl Locus {
    fn of_part(name: String, part: LocusPart) -> Self {
        Self { name, parts: vec![part], cds: None }
    }

    /// Returns the part of a feature that lies in the sequence, or `None` if none of it does.
    fn of_feature(sequence: &Sequence, record: usize, index: usize) -> Option<Self> {
        let feature = &sequence.records[record].features[index];
        let parts = feature.reading.iter().map(|part| {
            let bases = sequence.bases_at(record, part.start, part.end);
            LocusPart { start: bases.start, end: bases.end, strand: part.orientation() }
        });
        let parts: Vec<_> = parts.filter(|part| part.start < part.end).collect();
        let cds = feature.coding.as_ref().map(|coding| Cds { record, feature: index, code: coding.code });
        (!parts.is_empty()).then(|| Self {
            name: format!("{} {}", feature.label, feature.kind).trim().into(),
            parts,
            cds,
        })
    }
}

/// Returns the features that `fit`, in order of position. A gene and a CDS with the same parts count as one.
fn features(sequence: &Sequence, fit: impl Fn(&Feature) -> bool) -> Vec<Locus> {
    let mut loci = Vec::new();
    for (record, features) in sequence.records.iter().map(|record| &record.features).enumerate() {
        let fitting = (0..features.len()).filter(|&index| fit(&features[index]));
        loci.extend(fitting.filter_map(|index| Locus::of_feature(sequence, record, index)));
    }
    loci.sort_by(|one, other| one.parts.cmp(&other.parts));
    loci.dedup_by(|next, last| {
        let is_same = next.parts == last.parts;
        last.cds = last.cds.or(next.cds.filter(|_| is_same));
        is_same
    });
    loci
}

/// Returns the features that hold a base.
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

/// Takes the hit with this `index` among the features of the reference, and returns the bases of `sequence`
/// that align with it.
fn in_reference(sequence: &Sequence, reference: &Sequence, loci: &[Locus], index: usize) -> Hits {
    let mut hits = Hits { sought: Sought::Name, count: loci.len(), hit: None, in_reference: None };
    let Some(Locus { name, parts, .. }) = loci.get(index) else { return hits };
    let start = parts.iter().map(|part| part.start).min().unwrap_or(0);
    let end = parts.iter().map(|part| part.end).max().unwrap_or(1);
    let first = reference.place(start);
    let whole = Part::new(first.position, reference.place(end - 1).position, parts[0].strand);
    hits.in_reference = Some((name.clone(), place_name(reference, first.record, &[whole])));
    hits.hit = counterpart(sequence, &reference.part(first.record, start..end)).map(|(bases, strand)| {
        Locus::of_part(
            name.clone(),
            LocusPart { start: bases.start, end: bases.end, strand: strand.relative_to(whole.orientation()) },
        )
    });
    hits
}

/// Returns the hit with this `index`, in order of position.
///
/// The query is tried in this order: as a position, as a feature's exact name, as a motif of plain bases, as
/// a name in any case, as a motif in capitals, as part of a name, and as a motif in lower case. At each step,
/// the sequence's names come before those of its reference.
pub(crate) fn search(
    sequence: &Sequence,
    reference: Option<&Sequence>,
    query: &str,
    index: usize,
) -> Result<Hits> {
    let query = query.trim();
    let among = |sought, loci: Vec<Locus>| Hits {
        sought,
        count: loci.len(),
        hit: loci.into_iter().nth(index),
        in_reference: None,
    };
    let with = |fit: &dyn Fn(&Feature) -> bool| {
        let found = |sequence: &Sequence| Some(features(sequence, fit)).filter(|loci| !loci.is_empty());
        let of_reference =
            || reference.and_then(|known| Some(in_reference(sequence, known, &found(known)?, index)));
        found(sequence).map(|loci| among(Sought::Name, loci)).or_else(of_reference)
    };
    // A gene's main name is preferred to the same word as a synonym of another gene.
    let named = |fit: &dyn Fn(&str) -> bool| {
        with(&|feature| fit(&feature.label))
            .or_else(|| with(&|feature| feature.names.iter().any(|name| fit(name))))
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
        .or_else(|| {
            with(&|feature| feature.names.iter().any(|name| name.to_ascii_lowercase().contains(&lower)))
        })
        // A word in both cases, such as gyrA, is a gene's name even if its letters are all IUPAC codes.
        .or_else(|| as_motif(query).filter(|_| query == lower))
        .ok_or_else(|| {
            let mut records =
                sequence.records.iter().chain(reference.into_iter().flat_map(|known| &known.records));
            let has_features = records.any(|record| !record.features.is_empty());
            let names = if has_features {
                "no feature here has that name"
            } else {
                "this file names no genes: add its GFF3, GTF or BED file"
            };
            Error::Input(format!("\"{}\" is not a position or a motif, and {names}.", excerpt(query)))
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
        let hits = (0..).map_while(|index| search(&sequence, None, query, index).unwrap().hit);
        hits.map(|hit| fasta(&sequence, &hit, Strand::Forward).lines().next().unwrap().to_owned()).collect()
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
        assert_eq!(search(&sequence(), None, "motif:cat", 0).unwrap().sought, Sought::Motif);
        assert_eq!(features_at(&sequence(), 8)[0].name, "cat region");
    }

    fn tagged() -> Sequence {
        let mut sequence = Sequence::read(include_bytes!("../../../tests/fixtures/files/ctg.fa")).unwrap();
        sequence.annotate(include_bytes!("../../../tests/fixtures/files/tags.gff3")).unwrap();
        sequence
    }

    #[test]
    fn a_feature_is_found_by_each_of_its_names() {
        let sequence = tagged();
        let found = |query| search(&sequence, None, query, 0).unwrap().hit.unwrap().parts;
        for query in ["XY_RS0010", "XY_0007", "yzzQ", "permease", "WP_1.1"] {
            assert_eq!(found(query), [LocusPart { start: 99, end: 400, strand: Strand::Reverse }], "{query}");
        }
        assert_eq!(found("LOC_00002"), [LocusPart { start: 599, end: 900, strand: Strand::Forward }]);
    }

    #[test]
    fn a_gene_of_the_reference_is_found_where_the_sequence_has_it() {
        let reference = tagged();
        let turned = crate::sequence::reverse_complement(&reference.bases[..500]);
        let sequence = Sequence::read(crate::sequence::spell(&turned, Alphabet::Dna).as_bytes()).unwrap();
        let hits = search(&sequence, Some(&reference), "abcD", 0).unwrap();
        assert_eq!(hits.hit.unwrap().parts, [LocusPart { start: 100, end: 401, strand: Strand::Forward }]);
        assert_eq!(hits.in_reference.unwrap().1, "ctg1:100-400(-)");
        let lost = search(&sequence, Some(&reference), "LOC_00002", 0).unwrap();
        assert!(lost.hit.is_none() && lost.in_reference.is_some());
    }

    #[test]
    fn any_bases_are_translated_with_a_phase_and_a_code() {
        let sequence = Sequence::read(b">a\nCATGTGAAGANNNGGNTAA\n").unwrap();
        let locus = Locus::of_part(
            String::new(),
            LocusPart { start: 0, end: sequence.len(), strand: Strand::Forward },
        );
        let protein = |code| {
            protein_fasta(&sequence, &locus, Strand::Forward, Frame { code, phase: 1, has_start: false })
                .unwrap()
        };
        assert_eq!(protein(1), ">a:1-19(+) from base 2 [transl_table=1]\nM*RXG\n");
        assert!(protein(2).ends_with("\nMW*XG\n"));
    }

    #[test]
    fn a_motif_is_found_on_both_strands_and_never_across_an_n() {
        assert_eq!(headers("ACCWGG"), [">chr1:9-14(+) ACCWGG", ">chr2:2-7(-) ACCWGG"]);
        assert_eq!(headers("gaattc").len(), 1, "a palindrome is one hit");
        assert_eq!(headers("TTCACC").len(), 0);
        assert_eq!(search(&sequence(), None, &"G".repeat(100), 0).unwrap().count, 2886);
    }

    #[test]
    fn what_cannot_be_found_says_why() {
        for (query, cause) in [
            ("lacZ", "no feature"),
            ("gyrA", "no feature"),
            ("chr1:4000", "3,000"),
            ("chr9:5", "chr1"),
            ("chr1:7-8", "no bases"),
            ("0", "from 1"),
        ] {
            let message = search(&sequence(), None, query, 0).unwrap_err().to_string();
            assert!(message.contains(cause), "{query}: {message}");
        }
    }

    #[test]
    fn fasta_keeps_ns_follows_the_parts_and_breaks_between_records() {
        let text = |parts: &[(usize, usize, bool)], other_strand| {
            let parts = parts
                .iter()
                .map(|&(start, end, is_reverse)| LocusPart {
                    start,
                    end,
                    strand: Strand::reverse_if(is_reverse),
                })
                .collect();
            fasta(
                &sequence(),
                &Locus { name: "a\nb".into(), parts, cds: None },
                Strand::reverse_if(other_strand),
            )
        };
        assert_eq!(text(&[(4, 8, false)], false), ">chr1:5-10(+) a b\nTCNNAC\n");
        assert_eq!(text(&[(4, 8, false)], true), ">chr1:5-10(-) a b\nGTNNGA\n");
        assert_eq!(text(&[(0, 2, false), (6, 9, false)], true), ">chr1:9-11,1-2(-) a b\nGGTTC\n");
        assert_eq!(text(&[(2997, 3000, false)], false), ">chr1:3000-3000(+) a b\nC\n>chr2:1-2(+) a b\nTC\n");
    }
}
