//! A search whose parts several workers share. One of them gathers what all have found.

use super::{Document, JsResult, Watcher};
use crate::Sequence;
use crate::analysis::findings::{Gathered, PartFound, Searcher};
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct PartedSearch {
    pub(super) sequence: Arc<Sequence>,
    searcher: Searcher,
    pub(super) gathered: Gathered,
}

#[wasm_bindgen]
impl PartedSearch {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &Document, is_tandem_only: bool, threshold: Option<f64>) -> JsResult<Self> {
        let sequence = document.0.clone();
        let searcher = if is_tandem_only {
            Searcher::of_tandems(&sequence, threshold)
        } else {
            Searcher::new(&sequence)
        };
        Ok(Self { searcher: searcher?, sequence, gathered: Gathered::default() })
    }

    #[wasm_bindgen(js_name = partCount)]
    pub fn part_count(&self) -> usize {
        self.searcher.part_count()
    }

    #[wasm_bindgen(js_name = searchPart)]
    pub fn search_part(&mut self, index: usize, watcher: &Watcher) -> Vec<u32> {
        self.searcher.search(index, &watcher.progress()).to_numbers()
    }

    /// Adds the results of the next part, which may come from another worker.
    #[wasm_bindgen(js_name = addPart)]
    pub fn add_part(&mut self, found: &[u32]) {
        self.searcher.gather(&self.sequence, &mut self.gathered, PartFound::from_numbers(found));
    }
}
