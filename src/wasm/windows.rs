//! Significant windows.

use super::{Choice, Document, JsResult, Watcher, all_to_js, from_js, method, to_js};
use crate::view::{Span, Viewport, strips};
use crate::windows::{self, Scan, Window};
use crate::{Method, Sequence, export};
use serde::Serialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = significantWindows)]
pub fn significant_windows(
    document: &Document,
    choice: Ts<Choice>,
    step: Option<usize>,
    threshold: Option<f64>,
    watcher: &Watcher,
) -> JsResult<Vec<Ts<Window>>> {
    let options = windows::Options { step, threshold };
    let scan = windows::scan(&document.0, &method(choice)?, None, &options, &watcher.progress())?;
    all_to_js(&scan.significant(&document.0))
}

/// A window with its saving under each codec.
#[derive(Serialize, Tsify)]
pub struct ScoredWindow {
    #[tsify(type = "SignificantWindow")]
    window: Window,
    bases: Span,
    savings: Vec<f64>,
}

/// A scan by every codec that can score windows, in the order of `algorithmsOf("windows")`.
#[wasm_bindgen]
pub struct WindowScans {
    sequence: Arc<Sequence>,
    scans: Vec<Scan>,
}

#[wasm_bindgen]
impl WindowScans {
    /// The parameters of `choice` are used for every codec.
    #[wasm_bindgen(constructor)]
    pub fn new(
        document: &Document,
        choice: Ts<Choice>,
        step: Option<usize>,
        threshold: Option<f64>,
        watcher: &Watcher,
    ) -> JsResult<Self> {
        document.0.require_bases()?;
        let params = method(choice)?.params();
        let options = windows::Options { step, threshold };
        let count = windows::algorithms().count();
        let params: Vec<_> = params.iter().map(|(key, value)| (*key, value.as_str())).collect();
        let mut scans = Vec::new();
        for (done, algorithm) in windows::algorithms().enumerate() {
            let progress =
                |stage, fraction| watcher.progress()(stage, (done as f64 + fraction) / count as f64);
            let method = Method::new(algorithm.id, &params)?;
            scans.push(windows::scan(&document.0, &method, None, &options, &progress)?);
        }
        Ok(Self { sequence: document.0.clone(), scans })
    }

    pub fn threshold(&self) -> f64 {
        self.scans[0].threshold()
    }

    pub fn count(&self) -> usize {
        self.scans[0].windows.len()
    }

    /// For each pixel, the highest saving of a window whose middle step lies there.
    pub fn savings(&self, codec: usize, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        let scan = self.scan(codec);
        let middle = |window: &std::ops::Range<usize>| {
            let margin = window.len().saturating_sub(scan.step) / 2;
            window.start + margin..window.end - margin
        };
        Ok(strips::highest(
            scan.windows.iter().map(middle).zip(scan.savings.iter().copied()),
            from_js(viewport)?,
        ))
    }

    /// Returns the windows that some codec finds significant.
    pub fn significant(&self) -> JsResult<Vec<Ts<ScoredWindow>>> {
        let is_significant =
            |&index: &usize| self.scans.iter().any(|scan| scan.savings[index] >= scan.threshold());
        (0..self.count()).filter(is_significant).map(|index| to_js(&self.scored(index))).collect()
    }

    /// Returns the window whose middle is nearest to `base`.
    pub fn nearest(&self, base: usize) -> JsResult<Ts<ScoredWindow>> {
        let windows = &self.scans[0].windows;
        let distance = |&index: &usize| windows[index].start.midpoint(windows[index].end).abs_diff(base);
        to_js(&self.scored((0..self.count()).min_by_key(distance).unwrap_or(0)))
    }

    pub fn segments(&self, codec: usize) -> JsResult<Vec<Ts<ScoredWindow>>> {
        let segment = |(bases, saving)| ScoredWindow {
            window: Window::new(&self.sequence, &bases, saving),
            bases: Span::from(bases),
            savings: Vec::new(),
        };
        self.scan(codec).merged(&self.sequence).into_iter().map(|merged| to_js(&segment(merged))).collect()
    }

    pub fn export(&self, codec: usize, merged: bool, as_bed: bool) -> String {
        let found = if merged {
            self.scan(codec).segments(&self.sequence)
        } else {
            self.scan(codec).significant(&self.sequence)
        };
        if as_bed { export::windows_bed(&found) } else { export::windows_tsv(&found) }
    }
}

impl WindowScans {
    fn scan(&self, codec: usize) -> &Scan {
        &self.scans[codec.min(self.scans.len() - 1)]
    }

    fn scored(&self, index: usize) -> ScoredWindow {
        let bases = &self.scans[0].windows[index];
        let savings: Vec<_> = self.scans.iter().map(|scan| scan.savings[index]).collect();
        ScoredWindow {
            window: Window::new(&self.sequence, bases, savings[0]),
            bases: bases.clone().into(),
            savings,
        }
    }
}
