//! Findings as the rows of a table, and one copy of a finding aligned to its source.

use super::Span;
use super::axis::cite;
use crate::Sequence;
use crate::analysis::findings::{Finding, Names, Subject, Survey};
use crate::analysis::repeats::Pair;
use crate::analysis::shared;
use crate::search::mirror;
use crate::sequence::Strand;
use crate::sequence::complement;
use crate::tandem::{self, Repeat};
use serde::Serialize;

/// How many columns of an alignment are shown.
const MOST_COLUMNS: usize = 6000;

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum FindingKind {
    Family,
    Tandem,
    Cheap,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct FindingRow {
    pub kind: FindingKind,
    /// A name from the features that it lies in. It is empty if there are none.
    pub name: String,
    /// How many places it has: a family's copies, and otherwise 1.
    pub places: usize,
    /// The index of the place that represents the finding. For a family it belongs to the best pair.
    pub main: usize,
    pub place: String,
    pub start: usize,
    pub end: usize,
    /// The median length of its places.
    pub length: usize,
    /// The shortest and the longest length of its places, if they differ much.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub length_range: Option<(usize, usize)>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub tandem: Option<Repeat>,
    pub gain: f64,
}

/// One place of a finding.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Site {
    pub bases: Span,
    pub place: String,
    pub name: String,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub partner: Option<Partner>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub aligned: Option<Aligned>,
}

/// The other end of the best pair that a copy is in.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Partner {
    pub bases: Span,
    pub place: String,
    /// The location of this copy's end of the pair.
    pub copy_place: String,
    pub strand: Strand,
    pub identity: f64,
}

/// Two rows of equal length, with a dash for a gap. The site's own bases are below.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Aligned {
    pub above: String,
    pub below: String,
    /// The alignment has more columns than are shown.
    pub is_cut: bool,
}

impl Aligned {
    fn new(mut columns: impl Iterator<Item = (char, char)>) -> Self {
        let (above, below) = columns.by_ref().take(MOST_COLUMNS).unzip();
        Self { above, below, is_cut: columns.next().is_some() }
    }
}

/// Returns the range of lengths if the longest copy is more than 1.5 times the shortest.
fn length_range(shortest: usize, longest: usize) -> Option<(usize, usize)> {
    (2 * longest > 3 * shortest).then_some((shortest, longest))
}

pub(crate) fn rows(sequence: &Sequence, survey: &Survey, findings: &[Finding]) -> Vec<FindingRow> {
    let names = Names::new(sequence);
    let row = |Finding { subject, gain }: &Finding| {
        let (kind, main, tandem) = match *subject {
            Subject::Family(index) => {
                let copies = &survey.repeats.families[index].copies;
                // The later end of a pair is the one that is cheap.
                let main = (0..copies.len()).rev().min_by_key(|&copy| copies[copy].pair);
                (FindingKind::Family, main.unwrap_or(0), None)
            }
            Subject::Tandem(index) => (FindingKind::Tandem, 0, Some(survey.tandems[index].clone())),
            Subject::Cheap(_) => (FindingKind::Cheap, 0, None),
        };
        let mut places = survey.places(subject);
        let name = names.of(&places);
        let main_place = places[main].clone();
        places.sort_by_key(|place| place.len());
        let place = cite(sequence, main_place.clone());
        let length = places[places.len() / 2].len();
        FindingRow {
            kind,
            name,
            places: places.len(),
            main,
            place,
            start: main_place.start,
            end: main_place.end,
            length,
            length_range: length_range(places[0].len(), places[places.len() - 1].len()),
            tandem,
            gain: *gain,
        }
    };
    findings.iter().map(row).collect()
}

/// Returns the source's bases over the copy's, along the copy.
fn columns(bases: &[u8], pair: &Pair) -> Vec<[Option<u8>; 2]> {
    let source = |place: usize| {
        bases.get(place).copied().unwrap_or_else(|| complement(bases[mirror(place, bases.len())]))
    };
    let mut at = pair.runs[0].at();
    let mut from = pair.runs[0].source();
    let mut columns = Vec::new();
    for run in &pair.runs {
        let added = run.at() - at;
        let removed = run.source() - from;
        let edit = |step: usize| {
            [(step < removed).then(|| source(from + step)), (step < added).then(|| bases[at + step])]
        };
        columns.extend((0..added.max(removed)).map(edit));
        columns.extend(bases[run.at()..run.end()].iter().map(|&base| [Some(base); 2]));
        (at, from) = (run.end(), run.source_end());
    }
    columns
}

fn against_partner(sequence: &Sequence, bases: &std::ops::Range<usize>, pair: &Pair) -> (Partner, Aligned) {
    let mut columns = columns(&sequence.bases, pair);
    let mut ends = [&pair.source, &pair.copy];
    if shared(&pair.source, bases) > shared(&pair.copy, bases) {
        ends.reverse();
        columns.iter_mut().for_each(|column| column.reverse());
        if pair.strand.is_reverse() {
            columns.reverse();
            columns.iter_mut().flatten().flatten().for_each(|base| *base = complement(*base));
        }
    }
    let letter = |base| sequence.alphabet.letter_or_gap(base);
    let [place, copy_place] = ends.map(|end| cite(sequence, end.clone()));
    (
        Partner {
            bases: ends[0].clone().into(),
            place,
            copy_place,
            strand: pair.strand,
            identity: pair.identity,
        },
        Aligned::new(columns.into_iter().map(|[above, below]| (letter(above), letter(below)))),
    )
}

fn against_motif(sequence: &Sequence, repeat: &Repeat) -> Aligned {
    // The first and the last row may be partial.
    let stack = tandem::stack(sequence, repeat, MOST_COLUMNS / repeat.period + 2);
    let columns = stack.rows.iter().flat_map(|row| stack.motif.chars().zip(row.letters.chars()));
    Aligned::new(columns.filter(|&column| column != ('-', '-') && column.1 != ' '))
}

/// Returns the place with this index among those of `subject`.
pub(crate) fn site(sequence: &Sequence, survey: &Survey, subject: &Subject, index: usize) -> Option<Site> {
    let bases = survey.places(subject).get(index)?.clone();
    let (partner, aligned) = match *subject {
        Subject::Family(family) => {
            let pair = &survey.repeats.pairs[survey.repeats.families[family].copies[index].pair];
            Some(against_partner(sequence, &bases, pair)).unzip()
        }
        Subject::Tandem(repeat) => (None, Some(against_motif(sequence, &survey.tandems[repeat]))),
        Subject::Cheap(_) => (None, None),
    };
    let place = cite(sequence, bases.clone());
    let name = Names::new(sequence).of(std::slice::from_ref(&bases));
    Some(Site { bases: bases.into(), place, name, partner, aligned })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::{mutated, random_bases};
    use crate::sequence::{Alphabet, reverse_complement, spell};
    use crate::{Feature, Part};

    #[test]
    fn a_family_with_a_short_copy_gives_the_range_of_its_lengths() {
        let unit = random_bases(2000, 1);
        let range_with = |last_copy: &[u8]| {
            let bases = [&unit[..], &random_bases(500, 2), &unit, &random_bases(500, 3), last_copy].concat();
            let sequence = Sequence::read(spell(&bases, Alphabet::Dna).as_bytes()).unwrap();
            let survey = Survey::of_whole(&sequence);
            rows(&sequence, &survey, &survey.findings(&[]))[0].length_range
        };
        assert_eq!(range_with(&unit), None);
        let (shortest, longest) = range_with(&unit[..1100]).unwrap();
        assert!(
            (1100..1120).contains(&shortest) && (2000..2020).contains(&longest),
            "{shortest} to {longest}"
        );
    }

    #[test]
    fn a_family_and_an_array_are_ranked_named_and_aligned() {
        let unit = random_bases(900, 1);
        let spacer = |seed| random_bases(1000, seed);
        let inverted = reverse_complement(&mutated(&unit, 0.05, 2));
        let bases = [
            unit.clone(),
            spacer(3),
            inverted,
            spacer(4),
            unit,
            spacer(5),
            random_bases(30, 6).repeat(20),
            spacer(7),
        ];
        let text = spell(&bases.concat(), Alphabet::Dna);
        let mut sequence = Sequence::read(text.as_bytes()).unwrap();
        let kind = "mobile_element".into();
        let label = "insertion sequence:IS9".into();
        sequence.records[0].features.push(Feature::new(
            kind,
            label,
            vec![Part { start: 1, end: 900, reverse: false }],
        ));

        let survey = Survey::of_whole(&sequence);
        let findings = survey.findings(&[]);
        let rows = rows(&sequence, &survey, &findings);
        let told: Vec<_> = rows.iter().map(|row| (row.kind, row.places, &row.name[..])).collect();
        assert_eq!(told, [(FindingKind::Family, 3, "insertion sequence: IS9"), (FindingKind::Tandem, 1, "")]);
        assert!(
            (2800.0..3600.0).contains(&rows[0].gain),
            "two of the three copies are cheap: {}",
            rows[0].gain
        );
        for (finding, index) in [(0, 0), (0, 1), (0, 2), (1, 0)] {
            let Site { bases, aligned, .. } =
                site(&sequence, &survey, &findings[finding].subject, index).unwrap();
            let Aligned { above, below, .. } = aligned.unwrap();
            assert!(text[bases.start..bases.end].contains(&below.replace('-', "")));
            assert!(
                above.chars().zip(below.chars()).filter(|(a, b)| a == b).count()
                    > bases.end - bases.start - 90
            );
        }
    }
}
