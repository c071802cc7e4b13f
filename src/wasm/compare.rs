//! One row of the comparison.

use super::{Choice, Document, JsResult, Watcher, method, timed, to_js};
use crate::trace::to_bits;
use crate::{Analysis, Report};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many points of its gain curve a row of the comparison keeps.
const COMPARED_POINTS: usize = 4096;

#[derive(Serialize, Tsify)]
#[tsify(hashmap_as_object)]
pub struct Compared {
    report: Report,
    seconds: f64,
    decodes: bool,
    /// The gain after 0, `step`, 2 × `step`, … bases, and at the end.
    gains: Vec<f64>,
    step: usize,
    /// No base has a cost of its own, so the gains are a straight line to the total.
    has_only_a_total: bool,
}

#[wasm_bindgen]
pub fn compare(
    document: &Document,
    choice: Ts<Choice>,
    reference: Option<Document>,
    watcher: &Watcher,
) -> JsResult<Ts<Compared>> {
    let method = method(choice)?;
    let progress = watcher.progress();
    let length = document.0.len();
    let (analysis, seconds) =
        timed(|| Analysis::new(document.0.clone(), &method, reference.map(|r| r.0), &progress));
    let analysis = analysis?;
    let step = length.div_ceil(COMPARED_POINTS);
    let gains = (0..length)
        .step_by(step)
        .chain([length])
        .map(|position| to_bits(analysis.trace.curve.gain(position)));
    to_js(&Compared {
        report: analysis.report(),
        seconds,
        decodes: analysis.verify(&progress).is_ok(),
        gains: gains.collect(),
        step,
        has_only_a_total: analysis.trace.has_only_a_total(),
    })
}

/// Returns the bits per base of gzip on `bases`, from a stream that has decoded. It needs no file, so another
/// worker can do it without reading one.
#[wasm_bindgen(js_name = gzipBitsPerBase)]
pub fn gzip_bits_per_base(bases: &[u8], alphabet: Ts<crate::Alphabet>) -> JsResult<f64> {
    let text = crate::codec::Text { bases, known: 0, alphabet: super::from_js(alphabet)? };
    let method = crate::Method::new("gzip", &[])?;
    let encoded = method.encode(text, None, crate::UNWATCHED)?;
    crate::analysis::verify(&method, &encoded.stream, text, crate::UNWATCHED)?;
    Ok(encoded.model_bits / bases.len() as f64)
}
