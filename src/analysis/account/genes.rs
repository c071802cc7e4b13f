//! Finds the stretches that a codec read as genes, from its track of the reading frame.
//!
//! A model that finds no genes still uses its frames for something. In human DNA it assigns a frame to about
//! 45% of the bases, but those frames are full of stop codons. So the frames count as genes only if, taken
//! together, they are nearly free of stop codons and save more bits than chance would.

use crate::sequence::genetic_code::{STOPS, opposite_codon};
use crate::trace::Track;
use crate::{Analysis, tandem};
use std::ops::Range;

/// The model must keep to one frame for this many bases.
const SHORTEST_GENE: usize = 90;
/// The model notices the end of a gene a little late, so this many bases at each end are not searched for
/// stops.
const MARGIN: usize = 30;
/// Fewer codons than this are often free of stops by chance.
const FEWEST_CODONS: usize = 100;
/// Bacteria and yeast have less than one stop in 5,000 such codons, and human DNA more than one in 100.
const CODONS_PER_STOP: usize = 500;

struct FrameRun {
    bases: Range<usize>,
    /// The frames 0 to 2 are on the forward strand, and 3 to 5 on the reverse strand.
    frame: usize,
}

/// Returns the genes in order and without overlap. There are none if the codec has no reading frame.
pub(super) fn find(analysis: &Analysis) -> Vec<Range<usize>> {
    let bases = &analysis.sequence.bases;
    let Some(track) = analysis.trace.tracks.iter().find(|track| track.title == Track::READING_FRAME) else {
        return Vec::new();
    };
    let runs = frame_runs(track, bases.len());
    let saved: f64 = runs.iter().map(|run| saved_on_literals(analysis, &run.bases)).sum();
    let is_beyond_chance = saved >= tandem::default_threshold(bases.len());
    if !is_beyond_chance || !lack_stop_codons(&runs, bases, MARGIN + track.step) {
        return Vec::new();
    }
    runs.into_iter().map(|run| run.bases).collect()
}

/// Returns the long stretches over which one frame is likelier than all other states together.
fn frame_runs(track: &Track, length: usize) -> Vec<FrameRun> {
    let likely_frame = |weights: &[u8]| weights[1..].iter().position(|&weight| weight > Track::CERTAIN / 2);
    let frames: Vec<_> = track.weights.chunks(track.states.len()).map(likely_frame).collect();
    let mut runs = Vec::new();
    let mut start = 0;
    for samples in frames.chunk_by(|one, next| one == next) {
        let end = length.min(start + samples.len() * track.step);
        if let Some(frame) = samples[0].filter(|_| end - start >= SHORTEST_GENE) {
            runs.push(FrameRun { bases: start..end, frame });
        }
        start = end;
    }
    runs
}

/// Returns the bits saved on the literals among `bases`. What a copy saves is not evidence of a gene.
fn saved_on_literals(analysis: &Analysis, bases: &Range<usize>) -> f64 {
    let copied = analysis.trace.phrases_in(bases.clone()).map(|phrase| {
        analysis.saving(phrase.range().start.max(bases.start)..phrase.range().end.min(bases.end))
    });
    analysis.saving(bases.clone()) - copied.sum::<f64>()
}

fn lack_stop_codons(runs: &[FrameRun], bases: &[u8], margin: usize) -> bool {
    let mut counts = [0; 64];
    for run in runs.iter().filter(|run| run.bases.len() > 2 * margin + 3) {
        let first = (run.bases.start + margin).next_multiple_of(3) + run.frame % 3;
        for triplet in bases[first..(run.bases.end - margin).max(first)].chunks_exact(3) {
            let codon = triplet.iter().fold(0, |codon, &base| codon << 2 | usize::from(base));
            counts[if run.frame < 3 { codon } else { opposite_codon(codon) }] += 1;
        }
    }
    let codons: usize = counts.iter().sum();
    // Some genetic codes read TAG or TGA as an amino acid, so only the rarer of the two counts.
    let [taa, tag, tga] = STOPS.map(|stop| counts[stop]);
    codons >= FEWEST_CODONS && (taa + tag.min(tga)) * CODONS_PER_STOP <= codons
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::features;
    use crate::codec::testing::random_bases;
    use crate::sequence::spell;
    use crate::{Alphabet, Method, Sequence, UNWATCHED};

    fn run(sequence: Sequence) -> Analysis {
        Analysis::new(sequence, &Method::new("mix", &[]).unwrap(), None, UNWATCHED).unwrap()
    }

    #[test]
    fn the_genes_of_lambda_agree_with_its_annotations_in_both_directions() {
        let mut lambda = Sequence::read(include_bytes!("../../../examples/lambda.fa")).unwrap();
        lambda.annotate(include_bytes!("../../../examples/lambda.gff3")).unwrap();
        let mut is_coding = vec![false; lambda.len()];
        for (bases, _) in features::parts(&lambda).filter(|(_, feature)| feature.kind == "CDS") {
            is_coding[bases].fill(true);
        }
        let count = |bases: &[bool]| bases.iter().filter(|&&is_coding| is_coding).count() as f64;
        let genes = find(&run(lambda));
        let confirmed: f64 = genes.iter().map(|gene| count(&is_coding[gene.clone()])).sum();
        let ours: usize = genes.iter().map(Range::len).sum();
        assert!(confirmed / ours as f64 > 0.98, "{confirmed} of our {ours} bases");
        assert!(confirmed / count(&is_coding) > 0.55, "{confirmed} of their {} bases", count(&is_coding));
    }

    #[test]
    fn random_dna_has_no_genes() {
        for seed in 0..60 {
            let letters = spell(&random_bases(500 * (1 + seed as usize % 12), seed), Alphabet::Dna);
            assert_eq!(find(&run(Sequence::read(letters.as_bytes()).unwrap())), [], "seed {seed}");
        }
    }
}
