//! Tandem repeats.

use super::parted_search::PartedSearch;
use super::{Choice, Document, JsResult, Watcher, from_js, to_js};
use crate::codec::star::LONGEST_MOTIF;
use crate::tandem::{self, Repeat, Stack};
use crate::view::{Span, Viewport, strips};
use crate::{Error, Sequence, export};
use serde::Serialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many copies of a repeat are stacked.
const MOST_ROWS: usize = 200;

#[derive(Serialize, Tsify)]
pub struct FoundRepeat {
    repeat: Repeat,
    bases: Span,
}

#[wasm_bindgen]
pub struct Tandems {
    sequence: Arc<Sequence>,
    repeats: Vec<Repeat>,
    #[wasm_bindgen(readonly)]
    pub default_threshold: f64,
    #[wasm_bindgen(readonly)]
    pub longest_period: usize,
}

#[wasm_bindgen]
impl Tandems {
    #[wasm_bindgen(constructor)]
    pub fn new(
        document: &Document,
        motif: Option<String>,
        threshold: Option<f64>,
        watcher: &Watcher,
    ) -> JsResult<Self> {
        let repeats = tandem::find(&document.0, &tandem::Options { motif, threshold }, &watcher.progress())?;
        Ok(Self::of(document.0.clone(), repeats))
    }

    /// Takes the repeats that `search` has gathered.
    #[wasm_bindgen(js_name = fromSearch)]
    pub fn from_search(search: &PartedSearch) -> Self {
        Self::of(search.sequence.clone(), search.gathered.tandems.clone())
    }

    pub fn repeats(&self) -> JsResult<Vec<Ts<FoundRepeat>>> {
        self.repeats
            .iter()
            .map(|repeat| to_js(&FoundRepeat { repeat: repeat.clone(), bases: repeat.bases.clone().into() }))
            .collect()
    }

    /// For each pixel, the highest gain of a repeat there.
    pub fn gains(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(strips::highest(
            self.repeats.iter().map(|repeat| (repeat.bases.clone(), repeat.gain)),
            from_js(viewport)?,
        ))
    }

    pub fn stack(&self, index: usize) -> JsResult<Ts<Stack>> {
        to_js(&tandem::stack(&self.sequence, self.repeat(index)?, MOST_ROWS))
    }

    /// Returns the method whose gain curve shows this repeat. If the motif is too long for STAR, it is
    /// DNACompress.
    pub fn choice(&self, index: usize) -> JsResult<Ts<Choice>> {
        let motif = self.repeat(index)?.motif.clone();
        to_js(&match motif.len() {
            0..=LONGEST_MOTIF => {
                Choice { algorithm: "star".into(), params: [("motif".into(), motif)].into() }
            }
            _ => Choice { algorithm: "dnacompress".into(), params: Vec::new() },
        })
    }

    /// Returns the repeats with these indices, as BED or as TSV.
    pub fn export(&self, indices: &[u32], as_bed: bool) -> JsResult<String> {
        let chosen = indices
            .iter()
            .map(|&index| self.repeat(index as usize).cloned())
            .collect::<JsResult<Vec<_>>>()?;
        Ok(if as_bed { export::repeats_bed(&chosen) } else { export::repeats_tsv(&chosen) })
    }
}

impl Tandems {
    fn of(sequence: Arc<Sequence>, repeats: Vec<Repeat>) -> Self {
        let default_threshold = tandem::default_threshold(sequence.len());
        Self { sequence, repeats, default_threshold, longest_period: tandem::LONGEST_PERIOD }
    }

    fn repeat(&self, index: usize) -> JsResult<&Repeat> {
        Ok(self.repeats.get(index).ok_or_else(|| Error::Usage("There is no such repeat.".into()))?)
    }
}
