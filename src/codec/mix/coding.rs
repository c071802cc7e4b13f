//! What the frame model has learned from a sequence, for finding its genes.

use super::frames::Frames;
use super::past::{MARGIN, Past};
use super::recipe::{RECIPES, Recipe};
use crate::coding::width_for;
use crate::progress::{Meter, Progress};

/// Words of six bases: a base and the five before it, the latest lowest.
pub(crate) const WORDS: usize = 1 << 12;

/// For each word, the chance of its last base at the three places of a codon, and outside genes.
pub(crate) type Chances = Vec<[f32; 4]>;

/// Genes that came from other genomes have codons of their own.
pub(crate) const GENE_CLASSES: usize = 2;
/// A short sequence is read again until the model has seen this many bases, `MOST_READINGS` times at most.
const ENOUGH_BASES: usize = 100_000;
const MOST_READINGS: usize = 2;

/// The chances for each class of gene, once the model has read `bases`.
pub(crate) fn learn(bases: &[u8], progress: Progress) -> Vec<Chances> {
    let total = bases.len() * ENOUGH_BASES.div_ceil(bases.len().max(1)).min(MOST_READINGS);
    let size = width_for(total + MARGIN).max(super::sizes::LEAST_SIZE);
    let recipe = Recipe { gene_classes: GENE_CLASSES, ..RECIPES[0] };
    let (mut frames, mut past) = (Frames::new(&recipe, size), Past::new(size));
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
