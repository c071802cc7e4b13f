//! Trains the model on a reference, and lets the encoder choose how to use that reference.

use super::lanes::{log2, shares};
use super::model::Model;
use super::plan::{ExplicitCopy, gaps};
use super::recipe::RECIPES;
use super::sizes::{ReferenceUse, Sizes};
use crate::codec::Text;
use crate::progress::{Meter, Progress};

/// A long reference is studied in blocks, of which some are only indexed.
const BLOCK: usize = 1 << 14;

/// The new genes of a genome are unlike the rest of it, so the reference's codon counts are scaled down to
/// this many bases.
const REFERENCE_WORTH: usize = 1 << 17;

/// With fewer bases to model than this, a long reference is not worth the time of reading it.
const FEWEST_WORTH_READING: usize = 64;
/// If copies from the reference cover 1 / `RELATED_PART` of the sequence, the two are related and no trial is
/// needed.
const RELATED_PART: usize = 4;
/// The trial compares the models after every `BATCH` bases. It ends when one has a clear lead, or after
/// `LONGEST_TRIAL` bases.
const BATCH: usize = 128;
const CLEAR_LEAD_BITS: f32 = 100.0;
const LONGEST_TRIAL: usize = 1 << 15;

/// Returns a model that has learned `reference`. All of it is indexed. The whole model runs only over its
/// end, and the frame model runs over blocks that are spread evenly over the rest.
pub fn learned(row: usize, sizes: Sizes, reference: &[u8], progress: Progress) -> Model {
    let recipe = &RECIPES[row];
    let mut model = Model::new(row, sizes);
    let mut meter = Meter::new(progress, "Learning the reference", 0..reference.len());
    let (trained, framed) =
        recipe.explicit_copies.map_or((reference.len(), 1), |settings| (settings.trained, settings.framed));
    let skimmed = reference.len().saturating_sub(trained);
    for (index, block) in reference[..skimmed].chunks(BLOCK).enumerate() {
        meter.reach(index * BLOCK);
        model.index_only(block, index.is_multiple_of(skimmed.div_ceil(framed)));
    }
    if skimmed > 0 {
        if let Some(proteins) = &mut model.proteins {
            proteins.index_only(&reference[..skimmed], &model.past);
        }
        model.resume(&reference[..skimmed], None);
    }
    for (index, &base) in reference.iter().enumerate().skip(skimmed) {
        meter.reach(index);
        model.predict();
        model.learn(base);
    }
    if skimmed > 0 {
        model.frames.fade_to(REFERENCE_WORTH, &model.past);
    }
    model
}

/// Returns the use of the reference that codes the gaps between `copies` best. `model` makes a model for
/// each.
pub fn best_use(text: Text, copies: &[ExplicitCopy], model: impl Fn(ReferenceUse) -> Model) -> ReferenceUse {
    let modelled: usize = gaps(text, copies).map(|(gap, _)| gap.len()).sum();
    let of_reference = copies.iter().filter(|copy| copy.diagonal.source(copy.bases.start) < text.known);
    if modelled == 0 || (modelled < FEWEST_WORTH_READING && text.known > BLOCK) {
        return ReferenceUse::Ignored;
    }
    if of_reference.map(|copy| copy.bases.len()).sum::<usize>() * RELATED_PART >= text.target().len() {
        return ReferenceUse::Learned;
    }
    // Ignoring the reference is safe only if the trial sees every base, because a copy from it may come late.
    let uses = &ReferenceUse::ALL[..if modelled <= LONGEST_TRIAL { 3 } else { 2 }];
    let mut runners: Vec<_> =
        uses.iter().map(|&reference_use| (reference_use, model(reference_use), 0.0)).collect();
    let mut tried = 0;
    let mut diagonal = None;
    'trial: for (gap, copy) in gaps(text, copies) {
        for start in gap.clone().step_by(BATCH) {
            let batch = &text.bases[start..gap.end.min(start + BATCH)];
            for (_, model, bits) in &mut runners {
                if start == gap.start {
                    model.catch_up(&text.bases[..start], diagonal);
                }
                for &base in batch {
                    *bits -= log2(shares(model.predict())).to_array()[usize::from(base)];
                    model.learn(base);
                }
            }
            tried += batch.len();
            if let [(ReferenceUse::Learned, _, learned), (_, _, indexed), ..] = &runners[..] {
                // For a close relative, the index alone does nearly as well as learning. So the lead is
                // measured against the last model.
                if runners[runners.len() - 1].2 > learned + CLEAR_LEAD_BITS {
                    return ReferenceUse::Learned;
                }
                if *learned > indexed + CLEAR_LEAD_BITS {
                    runners.remove(0);
                }
            }
            if runners.len() == 1 || tried > LONGEST_TRIAL {
                break 'trial;
            }
        }
        diagonal = copy.map(|copy| copy.diagonal);
    }
    runners.iter().min_by(|a, b| a.2.total_cmp(&b.2)).map_or(ReferenceUse::Learned, |best| best.0)
}
