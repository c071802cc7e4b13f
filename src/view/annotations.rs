//! The file's own features, on the shared axis.

use super::residues::{Residue, residues};
use super::strips::cover;
use super::{Span, Viewport};
use crate::records::features_in;
use crate::sequence::Strand;
use crate::{Feature, Part, Sequence};
use serde::Serialize;

/// More features than this cannot be told apart on a screen, so they are drawn as a density.
const MOST_FEATURES: usize = 1500;
/// The lanes are for genes and RNAs, coding sequences, repeats, and everything else.
const LANES: usize = 4;

/// Consecutive parts of a feature on one strand. A feature that crosses the origin becomes two annotations.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Annotation {
    pub kind: String,
    pub label: String,
    pub lane: usize,
    pub strand: Strand,
    /// The parts, from left to right.
    pub parts: Vec<Span>,
    /// The amino acids of a CDS, if the view is close enough to show them.
    pub residues: Vec<Residue>,
}

/// A feature in a table. Across the origin, `start` is after `end`.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct FeatureRow {
    pub record: String,
    pub start: usize,
    pub end: usize,
    /// This is `None` if the feature has parts on both strands.
    pub strand: Option<Strand>,
    pub kind: String,
    pub label: String,
    /// The parts in reading order, such as `101..120+ 1..20+`.
    pub parts: String,
}

fn lane_of(kind: &str) -> usize {
    match kind {
        _ if kind == "gene" || kind.ends_with("RNA") => 0,
        "CDS" | "exon" => 1,
        _ if ["repeat", "mobile", "LTR", "satellite"].iter().any(|word| kind.contains(word)) => 2,
        _ => 3,
    }
}

/// Returns the features on screen, each with its record. If the view reaches an end of the axis, features in
/// the Ns beyond that end are included.
fn visible(sequence: &Sequence, viewport: Viewport) -> Vec<(usize, &Feature)> {
    let shown = viewport.bases(sequence.len());
    if shown.is_empty() {
        return Vec::new();
    }
    let place = |base| (sequence.place(base).record, sequence.place(base).position);
    let first = if shown.start == 0 { (0, 0) } else { place(shown.start) };
    let last = if shown.end == sequence.len() {
        (sequence.records.len() - 1, usize::MAX)
    } else {
        place(shown.end - 1)
    };
    let all = (first.0..=last.0)
        .flat_map(|record| features_in(sequence, &sequence.records[record]).map(move |f| (record, f)));
    all.filter(|&(record, feature)| {
        feature.parts.iter().any(|&(start, end)| (record, end) >= first && (record, start) <= last)
    })
    .collect()
}

/// Returns the features on screen, or `None` if they are too many to draw.
pub(crate) fn annotations(sequence: &Sequence, viewport: Viewport) -> Option<Vec<Annotation>> {
    let visible = Some(visible(sequence, viewport)).filter(|visible| visible.len() <= MOST_FEATURES)?;
    let follows = |a: &Part, b: &Part| a.reverse == b.reverse && (b.start < a.start) == a.reverse;
    let mut drawn = Vec::new();
    for (record, Feature { kind, label, reading, coding, .. }) in visible {
        let mut residues =
            coding.as_ref().map(|coding| residues(sequence, record, reading, coding, viewport));
        for run in reading.chunk_by(follows) {
            let bases = run.iter().map(|part| sequence.bases_at(record, part.start, part.end));
            let mut parts: Vec<_> = bases.filter(|bases| !bases.is_empty()).map(Span::from).collect();
            let strand = run[0].orientation();
            if strand.is_reverse() {
                parts.reverse();
            }
            if !parts.is_empty() {
                drawn.push(Annotation {
                    kind: kind.clone(),
                    label: label.clone(),
                    lane: lane_of(kind),
                    strand,
                    parts,
                    residues: residues.take().unwrap_or_default(),
                });
            }
        }
    }
    Some(drawn)
}

/// Returns a row of pixels for each lane, with the fraction of each pixel that its features cover.
/// Overlapping features add up.
pub(crate) fn density(sequence: &Sequence, viewport: Viewport) -> Vec<f32> {
    let mut shares = vec![0.0; LANES * viewport.pixels];
    for (record, feature) in visible(sequence, viewport) {
        let lane = &mut shares[lane_of(&feature.kind) * viewport.pixels..][..viewport.pixels];
        feature
            .reading
            .iter()
            .for_each(|part| cover(lane, viewport, sequence.bases_at(record, part.start, part.end)));
    }
    shares
}

/// Returns every feature on screen.
pub(crate) fn rows(sequence: &Sequence, viewport: Viewport) -> Vec<FeatureRow> {
    let row = |(record, feature): (usize, &Feature)| {
        let first = feature.reading.first()?;
        let last = feature.reading.last()?;
        let (start, end, strand) = match feature.reading.iter().filter(|part| part.reverse).count() {
            0 => (first.start, last.end, Some(Strand::Forward)),
            reversed if reversed == feature.reading.len() => (last.start, first.end, Some(Strand::Reverse)),
            _ => (feature.parts[0].0, feature.parts.iter().map(|part| part.1).max()?, None),
        };
        let parts: Vec<_> =
            feature.reading.iter().map(|p| format!("{}..{}{}", p.start, p.end, p.strand())).collect();
        let kind = feature.kind.clone();
        let label = feature.label.clone();
        let record = sequence.records[record].distinct_name().to_owned();
        Some(FeatureRow { record, start, end, strand, kind, label, parts: parts.join(" ") })
    };
    visible(sequence, viewport).into_iter().filter_map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const WHOLE: Viewport = Viewport { from: 0.0, to: 120.0, pixels: 12 };

    fn plasmid(features: &str) -> Sequence {
        let text =
            format!("LOCUS p 120 bp circular\nFEATURES\n{features}ORIGIN\n1 {}\n//", "acgt".repeat(30));
        Sequence::read(text.as_bytes()).unwrap()
    }

    #[test]
    fn a_feature_across_the_origin_is_drawn_at_the_two_ends_only() {
        let sequence = plasmid("     promoter        complement(join(101..120,1..5,8..9))\n");
        let drawn: Vec<_> =
            annotations(&sequence, WHOLE).unwrap().into_iter().map(|drawn| drawn.parts).collect();
        assert_eq!(drawn, [vec![(0..5).into(), (7..9).into()], vec![Span::from(100..120)]]);
        let [row] = &rows(&sequence, WHOLE)[..] else { panic!("there is one feature") };
        assert_eq!((row.start, row.end, &*row.parts), (101, 9, "8..9- 1..5- 101..120-"));
    }

    #[test]
    fn too_many_features_are_a_density_and_all_are_rows() {
        let sequence = plasmid(&"     CDS             11..15\n".repeat(2000));
        assert!(annotations(&sequence, WHOLE).is_none());
        assert_eq!(density(&sequence, WHOLE)[12..15], [0.0, 1000.0, 0.0]);
        assert_eq!(rows(&sequence, WHOLE).len(), 2000);
    }
}
