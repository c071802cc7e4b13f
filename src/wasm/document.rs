//! A file that has been read.

use super::{JsResult, all_to_js, from_js, to_js};
use crate::view::Viewport;
use crate::view::axis::{self, Tick};
use crate::{Alphabet, Format, Record, Selection, Sequence};
use serde::Serialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many records the page lists. Any other can be typed.
const LISTED_RECORDS: usize = 500;

#[derive(Serialize, Tsify)]
pub struct Summary {
    format: Format,
    alphabet: Alphabet,
    bases: usize,
    record_count: usize,
    #[tsify(type = "SequenceRecord[]")]
    records: Vec<Record>,
    set_aside: Vec<String>,
}

#[wasm_bindgen(js_name = SequenceFile)]
#[derive(Clone)]
pub struct Document(pub(super) Arc<Sequence>);

#[wasm_bindgen(js_class = SequenceFile)]
impl Document {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &[u8]) -> JsResult<Self> {
        Ok(Self(Arc::new(Sequence::read(file)?)))
    }

    /// Another handle, for a function that consumes one.
    pub fn share(&self) -> Self {
        self.clone()
    }

    pub fn select(self, selection: Ts<Selection>) -> JsResult<Self> {
        Ok(Self(Arc::new(Arc::unwrap_or_clone(self.0).select(&from_js(selection)?)?)))
    }

    pub fn summary(&self) -> JsResult<Ts<Summary>> {
        let sequence = &self.0;
        to_js(&Summary {
            format: sequence.format,
            alphabet: sequence.alphabet,
            bases: sequence.len(),
            record_count: sequence.records.len(),
            records: sequence.records.iter().take(LISTED_RECORDS).cloned().collect(),
            set_aside: sequence.set_aside.phrases(),
        })
    }

    pub fn ticks(&self, viewport: Ts<Viewport>) -> JsResult<Vec<Ts<Tick>>> {
        all_to_js(&axis::ticks(&self.0, from_js(viewport)?))
    }
}
