//! Context mixing. Several models predict each base, and a mixer learns which of them to trust.
//!
//! [`model`] puts the parts together, and [`recipe`] says how many of each part a level uses. The time is
//! linear in the length, because the recipe limits the work for each base. Long copies are written
//! explicitly, without the model. [`plan`] chooses them, and [`script`] writes them.

mod batches;
pub(crate) mod coding;
mod codons;
mod copies;
mod counts;
mod experts;
mod finder;
mod frames;
mod lanes;
mod local_bias;
mod mixer;
mod model;
mod past;
mod plan;
mod proteins;
mod recipe;
mod records;
mod reference;
mod runs;
mod script;
mod seeds;
mod sizes;
mod tally;
#[cfg(test)]
mod tests;
mod track;

use crate::codec::catalog::LaterOption;
use crate::codec::{Algorithm, Codec, Input, Method, Output, Param, ParamKind, Text};
use crate::progress::{Progress, UNWATCHED};
use crate::search::mosaic::{Diagonal, Landmarks};
use crate::trace::Value;
use crate::{Error, Result};
use batches::{BATCH, read_base, write_batch};
use copies::Copies;
use model::Model;
use plan::{ExplicitCopy, gaps, landmarks_of, plan};
use recipe::{LEVELS, RECIPES};
use reference::{best_use, learned};
use script::Script;
use sizes::{LEAST_SIZE, MOST_BASES, ReferenceUse, Sizes, size};
use std::cell::OnceCell;
use track::FrameTrack;

/// A sequence counts as a strain of its reference if it has at least `FEWEST_NEW_BASES` new bases, and those
/// are at most 1 / `STRAIN_PART` of it.
const FEWEST_NEW_BASES: usize = 10_000;
const STRAIN_PART: usize = 12;

pub(super) const ALGORITHMS: &[Algorithm] = &[Algorithm {
    id: "mix",
    name: "Mix",
    one_line: "Learns genes and repeats. The best for genomes.",
    paper: "Our own, after Cao et al., 2007",
    family: "Context mixing",
    summary: "Predicts each base from the reading frame, which it finds by itself, from earlier stretches \
        that resemble the last few bases on either strand, and from counts of short words. A mixer learns \
        which prediction to trust, and an arithmetic coder spends few bits on a base that was expected. A \
        long copy that is nearly exact is written as a pointer and a list of differences.",
    citation: "Our own. Copy experts follow Cao, Dix, Allison and Mears, A simple statistical algorithm \
               for biological sequence compression, DCC 2007; logistic mixing follows Mahoney's PAQ.",
    departures: "",
    params: &[
        Param {
            key: "level",
            label: "Level",
            help: "A higher level follows more copies at once. It compresses better, but it is slower.",
            kind: ParamKind::Choice { options: &["fast", "default", "max"], default: 1 },
        },
        Param {
            key: "recipe",
            label: "Recipe",
            help: "Recipe 1 is that of the first release. Recipe 2 writes long copies as pointers, which is \
                smaller and faster on nearly identical DNA. At the level max it also compares genes as \
                proteins.",
            kind: ParamKind::Choice { options: &["1", "2"], default: 1 },
        },
    ],
    takes_protein: false,
    takes_reference: true,
    max_bases: MOST_BASES,
    code: 60,
    cost_per_base: |method| RECIPES[row(method)].cost_per_base,
    build: |method| Box::new(Mix { row: row(method), learned: None }),
}];

pub(super) const LATER_OPTIONS: &[LaterOption] =
    &[LaterOption { algorithm: "mix", key: "recipe", option: 1, code: 61 }];

fn row(method: &Method) -> usize {
    LEVELS[method.number("recipe")][method.number("level")]
}

struct Mix {
    /// The row of [`RECIPES`] to encode with.
    row: usize,
    learned: Option<Learned>,
}

/// What is learned from a reference once, so that many targets can use it.
struct Learned {
    model: Model,
    landmarks: Option<Landmarks>,
}

/// Returns the initial model. `trained` returns one that has learned the reference.
fn model_for(
    row: usize,
    sizes: Sizes,
    reference_use: ReferenceUse,
    trained: impl FnOnce() -> Model,
) -> Model {
    match reference_use {
        ReferenceUse::Learned => trained(),
        ReferenceUse::Indexed => trained().without_statistics(),
        ReferenceUse::Ignored => Model::new(row, sizes),
    }
}

impl Mix {
    fn plan(&self, text: Text, progress: Progress) -> Vec<ExplicitCopy> {
        let Some(explicit_copies) = &RECIPES[self.row].explicit_copies else { return Vec::new() };
        let size = size(text.known, text.target().len());
        let landmarks = match &self.learned {
            Some(Learned { model, landmarks: Some(landmarks) }) if model.sizes.text == size => {
                landmarks.clone()
            }
            _ => landmarks_of(&text.bases[..text.known], size),
        };
        plan(text, explicit_copies, landmarks, progress)
    }

    /// Returns the recipe for `text`, of which `modelled` bases are not in explicit copies.
    fn row_for(&self, text: Text, modelled: usize) -> usize {
        let is_strain =
            modelled >= FEWEST_NEW_BASES && modelled * STRAIN_PART <= text.known.min(text.target().len());
        RECIPES[self.row]
            .explicit_copies
            .and_then(|settings| settings.for_strains)
            .filter(|_| is_strain)
            .unwrap_or(self.row)
    }

    /// Writes the header, and returns the model that it describes.
    fn start(&self, text: Text, copies: &[ExplicitCopy], out: &mut Output) -> Model {
        let modelled = gaps(text, copies).map(|(gap, _)| gap.len()).sum();
        let row = self.row_for(text, modelled);
        let recipe = &RECIPES[row];
        let progress = out.progress;
        let sizes = |reference_use: ReferenceUse| {
            Sizes::new(text.known, text.target().len(), modelled, reference_use)
        };
        let kept = self
            .learned
            .as_ref()
            .map(|learned| &learned.model)
            .filter(|model| model.row == row && model.sizes == sizes(ReferenceUse::Learned));
        let fresh = OnceCell::new();
        let train = || learned(row, sizes(ReferenceUse::Learned), &text.bases[..text.known], progress);

        out.fibonacci("recipe", row, 0);
        let mut chosen = ReferenceUse::Learned;
        if recipe.explicit_copies.is_some() {
            if text.known > 0 {
                let trained = || kept.unwrap_or_else(|| fresh.get_or_init(train)).clone();
                chosen = best_use(text, copies, |reference_use| {
                    model_for(row, sizes(reference_use), reference_use, trained)
                });
                out.uniform(
                    "reference",
                    Value::Word(ReferenceUse::NAMES[chosen as usize]),
                    chosen as usize,
                    ReferenceUse::ALL.len(),
                );
            }
            out.flag("stated copies", !copies.is_empty(), ["none", "some"]);
            if !copies.is_empty() {
                let tables = sizes(chosen).tables;
                let choices = sizes(chosen).table_choices();
                out.uniform(
                    "tables for 2 to the",
                    Value::Number(tables as usize),
                    (tables - LEAST_SIZE) as usize,
                    choices,
                );
            }
        }
        out.header();
        model_for(row, sizes(chosen), chosen, || kept.cloned().or(fresh.into_inner()).unwrap_or_else(train))
    }
}

impl Codec for Mix {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        let copies = self.plan(text, out.progress);
        let mut model = self.start(text, &copies, out);
        let mut script = (!copies.is_empty()).then(Script::new);
        let mut watchers = out
            .trace
            .as_ref()
            .map(|_| (Copies::new(text.known - model.sizes.hidden), FrameTrack::new(text.target().len())));
        let mut left_off: Option<Diagonal> = None;
        for (gap, copy) in gaps(text, &copies) {
            if let Some(script) = script.as_mut().filter(|_| gap.start < text.bases.len()) {
                script.write_gap(out, gap.len());
            }
            if !gap.is_empty() {
                model.catch_up(&text.bases[..gap.start], left_off);
            }
            text.bases[gap]
                .chunks(BATCH)
                .for_each(|batch| write_batch(&mut model, batch, watchers.as_mut(), out));
            if let (Some(script), Some(copy)) = (&mut script, copy) {
                script.write_copy(out, text.bases, copy);
                left_off = Some(copy.diagonal);
                if let Some((copies, track)) = &mut watchers {
                    copies.add(&model, copy);
                    track.pass_over(copy.bases.len());
                }
            }
        }
        if let (Some(trace), Some((copies, track))) = (&mut out.trace, watchers) {
            trace.phrases = copies.finish(&model);
            trace.tracks.push(track.finish());
        }
        Ok(())
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        let (mut model, mut script) = read_start(input, self.row)?;
        let mut left_off = None;
        while input.wants_more()? {
            let gap = script.as_mut().map_or(input.left(), |script| script.read_gap(input));
            if gap > 0 {
                model.catch_up(&input.bases, left_off);
            }
            input.literals(gap, |input| read_base(&mut model, input))?;
            if let Some(script) = script.as_mut().filter(|_| input.left() > 0) {
                left_off = Some(script.read_copy(input)?);
            }
        }
        Ok(())
    }

    fn learn(&mut self, reference: &[u8], length: usize) {
        let recipe = &RECIPES[self.row];
        let sizes = Sizes::new(reference.len(), length, length, ReferenceUse::Learned);
        self.learned = Some(Learned {
            model: learned(self.row, sizes, reference, UNWATCHED),
            landmarks: recipe.explicit_copies.map(|_| landmarks_of(reference, sizes.text)),
        });
    }
}

/// Reads the header. Returns the model that it describes, and a script if there are explicit copies.
/// `level_row` is the recipe of the archive's level.
fn read_start(input: &mut Input, level_row: usize) -> Result<(Model, Option<Script>)> {
    let unknown = || Error::Archive("This archive uses a recipe of a later release.".into());
    let row = input.fibonacci(0)?;
    let recipe = RECIPES.get(row).ok_or_else(unknown)?;
    // The limit on bases was checked for the level, and another row could need far more memory.
    let strain_row =
        RECIPES[level_row].explicit_copies.and_then(|explicit_copies| explicit_copies.for_strains);
    if row != level_row && Some(row) != strain_row {
        return Err(Error::Damaged("its stream is of another level than its header says"));
    }
    let has_explicit_copies = recipe.explicit_copies.is_some();
    let reference_use = if has_explicit_copies && input.known > 0 {
        ReferenceUse::ALL[input.uniform(ReferenceUse::ALL.len())]
    } else {
        ReferenceUse::Learned
    };
    let script = (has_explicit_copies && input.flag()).then(Script::new);
    let sizes = if script.is_some() {
        let sizes = Sizes::new(input.known, input.left(), 0, reference_use);
        Sizes { tables: LEAST_SIZE + input.uniform(sizes.table_choices()) as u32, ..sizes }
    } else {
        Sizes::new(input.known, input.left(), input.left(), reference_use)
    };
    Ok((model_for(row, sizes, reference_use, || learned(row, sizes, &input.bases, input.progress)), script))
}
