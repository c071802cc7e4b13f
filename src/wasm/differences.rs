//! What differs between a sequence and its reference.

use super::{Document, JsResult, Watcher, to_js};
use crate::differences::{self, Comparison, Difference, Summary};
use crate::view::Span;
use crate::view::aligned::{Aligned, aligned};
use crate::view::pair_plot::{PairPlot, pair_plot};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct FoundDifference {
    difference: Difference,
    bases: Option<Span>,
    /// The number of its diverged stretch.
    stretch: Option<usize>,
    /// `from` and `to` on the reference's forward strand.
    alleles: Option<(String, String)>,
}

#[wasm_bindgen]
pub struct Differences(Comparison);

#[wasm_bindgen]
impl Differences {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &Document, reference: &Document, watcher: &Watcher) -> JsResult<Self> {
        Ok(Self(Comparison::new(document.0.clone(), reference.0.clone(), &watcher.progress())?))
    }

    pub fn list(&self) -> JsResult<Vec<Ts<FoundDifference>>> {
        let found = |difference: &Difference| FoundDifference {
            difference: difference.clone(),
            bases: difference.bases.clone().map(Span::from),
            stretch: difference.stretch,
            alleles: difference.forward_alleles(),
        };
        self.0.differences().iter().map(|difference| to_js(&found(difference))).collect()
    }

    pub fn summary(&self) -> JsResult<Ts<Summary>> {
        to_js(&self.0.summary())
    }

    pub fn sentence(&self, name: &str, reference_name: &str) -> String {
        self.0.summary().sentence(name, reference_name)
    }

    pub fn plot(&self) -> JsResult<Ts<PairPlot>> {
        to_js(&pair_plot(&self.0))
    }

    pub fn aligned(&self, index: usize, reach: usize) -> JsResult<Option<Ts<Aligned>>> {
        aligned(&self.0, index, reach).as_ref().map(to_js).transpose()
    }

    /// Those with these indices, as BED or as TSV.
    pub fn export(&self, indices: &[u32], as_bed: bool) -> String {
        let chosen: Vec<_> =
            indices.iter().filter_map(|&index| self.0.differences().get(index as usize).cloned()).collect();
        if as_bed { differences::bed(&chosen) } else { differences::tsv(&chosen) }
    }

    pub fn vcf(&self) -> String {
        self.0.vcf()
    }

    #[wasm_bindgen(js_name = rowsOutsideVcf)]
    pub fn rows_outside_vcf(&self) -> usize {
        self.0.rows_outside_vcf()
    }

    pub fn paf(&self) -> String {
        self.0.paf()
    }
}
