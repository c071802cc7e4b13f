//! Repeats, and the table of findings.

use super::parted_search::PartedSearch;
use super::{Document, JsResult, Watcher, all_to_js, from_js, to_js};
use crate::analysis::findings::{Finding, Survey};
use crate::repeats::{self, RepeatPair};
use crate::view::findings::{FindingRow, Site, rows, site};
use crate::view::{Viewport, dots};
use crate::{Error, Sequence};
use std::sync::Arc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = findRepeats)]
pub fn find_repeats(document: &Document, watcher: &Watcher) -> JsResult<Vec<Ts<RepeatPair>>> {
    all_to_js(&repeats::find(&document.0, &watcher.progress())?)
}

#[wasm_bindgen]
pub struct Findings {
    sequence: Arc<Sequence>,
    survey: Survey,
    listed: Vec<Finding>,
}

#[wasm_bindgen]
impl Findings {
    /// Collects the findings of the parts that `search` has gathered so far.
    #[wasm_bindgen(constructor)]
    pub fn new(search: &PartedSearch) -> Self {
        let sequence = search.sequence.clone();
        Self { survey: Survey::new(&sequence, &search.gathered), sequence, listed: Vec::new() }
    }

    /// Lists the findings. `costs` are a run's bits per base in equal bins. The other methods refer to a row
    /// of this list by its index.
    pub fn list(&mut self, costs: &[f32]) -> JsResult<Vec<Ts<FindingRow>>> {
        self.listed = self.survey.findings(costs);
        all_to_js(&rows(&self.sequence, &self.survey, &self.listed))
    }

    pub fn site(&self, row: usize, index: usize) -> JsResult<Ts<Site>> {
        let site =
            self.listed.get(row).and_then(|row| site(&self.sequence, &self.survey, &row.subject, index));
        to_js(&site.ok_or_else(|| Error::Usage("There is no such finding.".into()))?)
    }

    pub fn dots(&self, across: Ts<Viewport>, up: Ts<Viewport>, split: bool) -> JsResult<Vec<f32>> {
        Ok(dots::dots(&self.survey.repeats.pairs, self.sequence.len(), from_js(across)?, from_js(up)?, split))
    }

    /// For each pixel, the length of the longest tandem repeat there.
    pub fn arrays(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        let lengths =
            self.survey.tandems.iter().map(|repeat| (repeat.bases.clone(), repeat.bases.len() as f64));
        Ok(crate::view::strips::highest(lengths, from_js(viewport)?))
    }

    /// Returns every pair, as `bpb repeats` prints them.
    pub fn export(&self, as_bed: bool) -> String {
        let pairs = self.survey.repeats.listed(&self.sequence);
        if as_bed { repeats::bed(&pairs) } else { repeats::tsv(&pairs) }
    }
}
