//! One algorithm's run on one sequence, and the views of it.

use super::{Choice, Document, JsResult, Watcher, all_to_js, from_js, method, timed, to_js};
use crate::codec::Text;
use crate::trace::{Kind, to_bits};
use crate::view::curves::Curves;
use crate::view::detail::{Detail, detail};
use crate::view::text::{DashIndex, Piece};
use crate::view::{Viewport, strips};
use crate::{Alphabet, Analysis, Report, analysis, archive};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct Outcome {
    report: Report,
    seconds: f64,
    /// The length of the dash notation.
    characters: usize,
    /// Every kind, in the order of the rows of `Run.kinds`, with the bases in such phrases.
    kinds: Vec<(Kind, usize)>,
    ruptures: usize,
    ruptures_written: bool,
    raw_gain: f64,
    lifted_gain: f64,
}

#[wasm_bindgen]
pub struct Run {
    pub(super) analysis: Analysis,
    pub(super) curves: Curves,
    dashes: DashIndex,
    seconds: f64,
}

#[wasm_bindgen]
impl Run {
    #[wasm_bindgen(constructor)]
    pub fn new(
        document: &Document,
        choice: Ts<Choice>,
        reference: Option<Document>,
        watcher: &Watcher,
    ) -> JsResult<Self> {
        let (method, progress) = (method(choice)?, watcher.progress());
        let (analysis, seconds) =
            timed(|| Analysis::new(document.0.clone(), &method, reference.map(|r| r.0), &progress));
        let analysis = analysis?;
        progress("Lifting the curve", 1.0);
        Ok(Self { curves: Curves::new(&analysis), dashes: DashIndex::new(&analysis), analysis, seconds })
    }

    pub fn outcome(&self) -> JsResult<Ts<Outcome>> {
        let (analysis, length) = (&self.analysis, self.analysis.sequence.len());
        to_js(&Outcome {
            report: analysis.report(),
            seconds: self.seconds,
            characters: self.offset(length - 1) + 1,
            kinds: analysis.trace.bases_by_kind(),
            ruptures: analysis.lifting().ruptures.len(),
            ruptures_written: analysis.trace.before_lifting.is_some(),
            raw_gain: to_bits(analysis.raw_curve().0.gain(length)),
            lifted_gain: to_bits(analysis.lifting().gain),
        })
    }

    pub fn curves(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f64>> {
        Ok(self.curves.polylines(&self.analysis, from_js(viewport)?))
    }

    pub fn kinds(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(strips::kinds(&self.analysis, from_js(viewport)?))
    }

    pub fn ruptures(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(strips::ruptures(&self.analysis, from_js(viewport)?))
    }

    pub fn profile(&self, viewport: Ts<Viewport>, smoothing: usize) -> JsResult<Vec<f32>> {
        Ok(strips::profile(&self.analysis, from_js(viewport)?, smoothing))
    }

    pub fn pieces(&self, offset: usize, count: usize) -> JsResult<Vec<Ts<Piece>>> {
        all_to_js(&self.dashes.pieces(&self.analysis, offset, count))
    }

    /// Where in the dash notation a base's letter is.
    pub fn offset(&self, base: usize) -> usize {
        self.dashes.offset(&self.analysis, self.nearest(base))
    }

    /// The base at an offset of the dash notation.
    pub fn base(&self, offset: usize) -> usize {
        self.dashes.base(&self.analysis, offset)
    }

    /// The position in its record of the base at an offset of the dash notation.
    pub fn position(&self, offset: usize) -> usize {
        self.analysis.sequence.place(self.base(offset)).position
    }

    pub fn detail(&self, base: usize) -> JsResult<Ts<Detail>> {
        to_js(&detail(&self.analysis, &self.curves, self.nearest(base)))
    }

    pub fn dash(&self) -> String {
        self.analysis.dash()
    }

    pub fn stream(&self) -> Vec<u8> {
        self.analysis.encoded.stream.clone()
    }

    /// The reference, if any, and the sequence: what `verify` holds the stream to.
    pub fn bases(&self) -> js_sys::Uint8Array {
        self.analysis.text().bases.into()
    }

    /// The archive of the whole `file`. If this run covered it all, its stream is used again.
    pub fn archive(&self, file: &[u8], watcher: &Watcher) -> JsResult<Vec<u8>> {
        let analysis = &self.analysis;
        Ok(archive::compress_with(file, &analysis.method, analysis.reference.as_deref(), |text| {
            if text.bases == analysis.text().bases {
                return Ok(self.stream());
            }
            Ok(analysis.method.encode(text, None, &watcher.progress())?.stream)
        })?)
    }
}

impl Run {
    pub(super) fn nearest(&self, base: usize) -> usize {
        base.min(self.analysis.sequence.len() - 1)
    }
}

/// The seconds it takes to decode `stream`, which must give the last `length` of `bases`. It needs
/// no `Run`, so that another worker can do it while the run's own worker keeps drawing.
#[wasm_bindgen]
pub fn verify(
    choice: Ts<Choice>,
    stream: &[u8],
    bases: &[u8],
    length: usize,
    alphabet: Ts<Alphabet>,
    watcher: &Watcher,
) -> JsResult<f64> {
    let text = Text { bases, known: bases.len().saturating_sub(length), alphabet: from_js(alphabet)? };
    let method = method(choice)?;
    let (verdict, seconds) = timed(|| analysis::verify(&method, stream, text, &watcher.progress()));
    verdict?;
    Ok(seconds)
}
