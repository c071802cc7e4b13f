//! The stretches behind one row of a run's account.

use super::run::Run;
use super::{JsResult, from_js, to_js};
use crate::AccountKind;
use crate::view::stretches::{self, BestStretches};
use crate::view::{Viewport, strips};
use std::ops::Range;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// Its methods must be given the same run that it was made from.
#[wasm_bindgen]
pub struct Stretches {
    kind: AccountKind,
    ranges: Vec<Range<usize>>,
}

#[wasm_bindgen]
impl Stretches {
    #[wasm_bindgen(constructor)]
    pub fn new(run: &Run, kind: Ts<AccountKind>) -> JsResult<Self> {
        let kind = from_js(kind)?;
        Ok(Self { kind, ranges: run.analysis.stretches_of(kind) })
    }

    pub fn best(&self, run: &Run, most: usize) -> JsResult<Ts<BestStretches>> {
        to_js(&stretches::best(&run.analysis, &self.ranges, most))
    }

    /// Returns the share of each pixel that lies in these stretches.
    pub fn shares(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(strips::shares(&self.ranges, from_js(viewport)?))
    }

    pub fn bed(&self, run: &Run) -> String {
        stretches::bed(&run.analysis, self.kind, &self.ranges)
    }
}
