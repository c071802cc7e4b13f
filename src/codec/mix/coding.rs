//! Gives the gene finder the codon statistics that the frame model learns from a sequence.

use super::frames::Frames;
use super::past::{MARGIN, Past};
use super::recipe::{RECIPES, Recipe};
use crate::coding::width_for;
use crate::progress::{Meter, Progress};

/// The number of words of six bases. A word is a base and the five before it, with the latest in the lowest
/// bits.
pub(crate) const WORDS: usize = 1 << 12;

/// For each word, the probability of its last base at the three codon positions and outside genes.
pub(crate) type Chances = Vec<[f32; 4]>;

/// There are two classes, because genes that came from other genomes have a different codon usage.
pub(crate) const GENE_CLASSES: usize = 2;
/// A short sequence is read again until the model has seen this many bases, `MOST_READINGS` times at most.
const ENOUGH_BASES: usize = 100_000;
const MOST_READINGS: usize = 2;

/// Returns the chances for each class of gene, once the model has read `bases`.
pub(crate) fn learn(bases: &[u8], progress: Progress) -> Vec<Chances> {
    let total = bases.len() * ENOUGH_BASES.div_ceil(bases.len().max(1)).min(MOST_READINGS);
    let size = width_for(total + MARGIN).max(super::sizes::LEAST_SIZE);
    let recipe = Recipe { gene_classes: GENE_CLASSES, ..RECIPES[0] };
    let mut frames = Frames::new(&recipe, size);
    let mut past = Past::new(size);
    let mut meter = Meter::new(progress, "Learning the reading frame", 0..total);
    for &base in bases.iter().cycle().take(total) {
        meter.reach(past.length);
        frames.follow(&recipe, &mut past, base);
    }
    let classes = frames.classes.iter();
    classes
        .map(|class| class.emissions.iter().flatten().map(|strands| strands[0].to_array()).collect())
        .collect()
}
