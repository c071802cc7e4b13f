//! What the model takes from a reference, and the trial by which the encoder chooses that.

use super::lanes::{log2, shares};
use super::model::Model;
use super::plan::{Stated, gaps};
use super::recipe::RECIPES;
use super::sizes::Sizes;
use crate::codec::Text;
use crate::progress::{Meter, Progress};

/// A long reference is studied in blocks, of which some are only indexed.
const BLOCK: usize = 1 << 14;

/// What is new to a genome is unlike the rest of it, so a reference's codons count as only so many bases.
const REFERENCE_WORTH: usize = 1 << 17;

/// With fewer bases to model than this, a long reference is not worth the time of reading it.
const FEWEST_WORTH_READING: usize = 64;
/// A reference is taken to be related, without trial, if copies from it make up one part in this many.
const RELATED_PART: usize = 4;
/// The trial compares after every so many bases, ends at such a lead, and is at most this long.
const LAP: usize = 128;
const CLEAR_LEAD_BITS: f32 = 100.0;
const LONGEST_TRIAL: usize = 1 << 15;

/// The stream states its index.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Use {
    /// The model has learned the reference's statistics, and may copy from it.
    Learned,
    /// It may copy from it, and learns its statistics afresh.
    Indexed,
    /// Only stated copies come from it.
    Ignored,
}

impl Use {
    pub const ALL: [Self; 3] = [Self::Learned, Self::Indexed, Self::Ignored];
    pub const NAMES: [&str; 3] = ["learned", "indexed", "left to stated copies"];
}

/// A model that has learned `reference`. All of it is indexed, but the whole model runs only over
/// its end, and the frame model over blocks spread evenly along the rest.
pub fn learned(row: usize, sizes: Sizes, reference: &[u8], progress: Progress) -> Model {
    let (recipe, mut model) = (&RECIPES[row], Model::new(row, sizes));
    let mut meter = Meter::new(progress, "Learning the reference", 0..reference.len());
    let (trained, framed) = recipe.stating.map_or((reference.len(), 1), |own| (own.trained, own.framed));
    let skimmed = reference.len().saturating_sub(trained);
    for (index, block) in reference[..skimmed].chunks(BLOCK).enumerate() {
        meter.reach(index * BLOCK);
        model.skim(block, index.is_multiple_of(skimmed.div_ceil(framed)));
    }
    if skimmed > 0 {
        if let Some(proteins) = &mut model.proteins {
            proteins.skim(&reference[..skimmed], &model.past);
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

/// The use of the reference that codes the gaps between `copies` best. `model` makes a model for each.
pub fn best_use(text: Text, copies: &[Stated], model: impl Fn(Use) -> Model) -> Use {
    let modelled: usize = gaps(text, copies).map(|(gap, _)| gap.len()).sum();
    let of_reference = copies.iter().filter(|copy| copy.diagonal.source(copy.bases.start) < text.known);
    if modelled == 0 || (modelled < FEWEST_WORTH_READING && text.known > BLOCK) {
        return Use::Ignored;
    }
    if of_reference.map(|copy| copy.bases.len()).sum::<usize>() * RELATED_PART >= text.target().len() {
        return Use::Learned;
    }
    // To ignore the reference is safe only if the trial sees every base: a relative may come late.
    let uses = &Use::ALL[..if modelled <= LONGEST_TRIAL { 3 } else { 2 }];
    let mut runners: Vec<_> = uses.iter().map(|&own| (own, model(own), 0.0)).collect();
    let (mut tried, mut diagonal) = (0, None);
    'trial: for (gap, copy) in gaps(text, copies) {
        for start in gap.clone().step_by(LAP) {
            let lap = &text.bases[start..gap.end.min(start + LAP)];
            for (_, model, bits) in &mut runners {
                if start == gap.start {
                    model.catch_up(&text.bases[..start], diagonal);
                }
                for &base in lap {
                    *bits -= log2(shares(model.predict())).to_array()[usize::from(base)];
                    model.learn(base);
                }
            }
            tried += lap.len();
            if let [(Use::Learned, _, learned), (_, _, indexed), ..] = &runners[..] {
                // Beside a close relative an index alone does nearly as well, so the lead is over the last.
                if runners[runners.len() - 1].2 > learned + CLEAR_LEAD_BITS {
                    return Use::Learned;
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
    runners.iter().min_by(|a, b| a.2.total_cmp(&b.2)).map_or(Use::Learned, |best| best.0)
}
