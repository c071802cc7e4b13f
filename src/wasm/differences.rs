//! What differs between a sequence and its reference.

use super::{Document, JsResult, Watcher, to_js};
use crate::differences::{self, Coverage, Difference};
use crate::view::Span;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct FoundDifference {
    difference: Difference,
    bases: Option<Span>,
}

#[wasm_bindgen]
pub struct Differences(Vec<Difference>);

#[wasm_bindgen]
impl Differences {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &Document, reference: &Document, watcher: &Watcher) -> JsResult<Self> {
        Ok(Self(differences::find(&document.0, &reference.0, &watcher.progress())?))
    }

    pub fn list(&self) -> JsResult<Vec<Ts<FoundDifference>>> {
        let found = |own: &Difference| FoundDifference {
            difference: own.clone(),
            bases: own.bases.clone().map(Span::from),
        };
        self.0.iter().map(|own| to_js(&found(own))).collect()
    }

    pub fn coverage(&self, document: &Document, reference: &Document) -> JsResult<Ts<Coverage>> {
        to_js(&Coverage::new(&self.0, &document.0, &reference.0))
    }

    /// Those with these indices, as BED or as TSV.
    pub fn export(&self, indices: &[u32], as_bed: bool) -> String {
        let chosen: Vec<_> =
            indices.iter().filter_map(|&index| self.0.get(index as usize).cloned()).collect();
        if as_bed { differences::bed(&chosen) } else { differences::tsv(&chosen) }
    }
}
