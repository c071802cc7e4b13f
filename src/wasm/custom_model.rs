//! Runs a custom model that is written in JavaScript.
//!
//! The model runs once to encode and once to decode. If the stream decodes, its predictions are recorded.
//! Every view then replays the recording, and needs no interpreter.

use super::{Document, JsResult, Watcher};
use crate::codec::custom::{self, Instance, Model, Shares, diverged, shares, source_bits};
use crate::codec::{Input, Method, Output, Text};
use crate::{Alphabet, Error, Result};
use js_sys::{Float64Array, Function, Uint8Array, Uint32Array};
use std::sync::Arc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const FEED: &str = "
/**
 * Teaches an instance these bases, and returns its four weights after each. With no bases, it returns the
 * weights for the first base.
 */
export type Feed = (bases: Uint8Array) => Float64Array;
/** The choice of a custom model, with the recording that `proveModel` returned. */
export type Recorded = Choice & { recording: Uint32Array };";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = Function, typescript_type = "() => Feed")]
    pub type Opener;
}

/// An instance in JavaScript.
struct Live {
    feed: Function,
    /// All that it has predicted.
    shares: Vec<Shares>,
    thrown: Option<JsValue>,
}

impl Live {
    /// Runs `work` with a new instance, and returns the instance's predictions. An exception from the model
    /// is passed on.
    fn record(open: &Opener, work: impl FnOnce(&mut Self) -> Result<()>) -> JsResult<Vec<Shares>> {
        let feed = open.call0(&JsValue::NULL)?.unchecked_into();
        let mut live = Self { feed, shares: Vec::new(), thrown: None };
        work(&mut live).map_err(|error| live.thrown.unwrap_or_else(|| error.into()))?;
        Ok(live.shares)
    }
}

impl Instance for Live {
    fn predict(&mut self, past: &[u8], from: usize, into: &mut Vec<Shares>) -> Result<()> {
        let untaught = &past[from.saturating_sub(1)..];
        let feeds = [(from == 0).then_some(&[][..]), Some(untaught).filter(|bases| !bases.is_empty())];
        for bases in feeds.into_iter().flatten() {
            let weights = self.feed.call1(&JsValue::NULL, &Uint8Array::from(bases)).map_err(|thrown| {
                self.thrown = Some(thrown);
                Error::Usage("The model threw.".into())
            })?;
            for &four in weights.unchecked_into::<Float64Array>().to_vec().as_chunks().0 {
                self.shares.push(shares(four, self.shares.len())?);
            }
        }
        into.extend_from_slice(self.shares.get(from..=past.len()).ok_or_else(diverged)?);
        Ok(())
    }
}

struct Replay(Arc<[Shares]>);

impl Instance for Replay {
    fn predict(&mut self, past: &[u8], from: usize, into: &mut Vec<Shares>) -> Result<()> {
        into.extend_from_slice(self.0.get(from..=past.len()).ok_or_else(diverged)?);
        Ok(())
    }
}

pub(super) fn replaying(recording: &Uint32Array) -> Method {
    let shares: Arc<[Shares]> = recording.to_vec().as_chunks().0.into();
    Method::with_model(Model::new(move || Replay(shares.clone())))
}

/// Returns the bases that a model would be given, or why it cannot take them.
#[wasm_bindgen(js_name = basesToPredict)]
pub fn bases_to_predict(document: &Document, reference: Option<Document>) -> JsResult<Vec<u8>> {
    let sequence = &document.0;
    let known = reference.map_or(0, |reference| reference.0.len());
    sequence.require_bases()?;
    replaying(&Uint32Array::new_with_length(0)).check(sequence.len(), known, sequence.alphabet)?;
    Ok(sequence.bases.clone())
}

/// Encodes `bases` with one instance, decodes the stream with another, and gives the recording.
#[wasm_bindgen(js_name = proveModel)]
pub fn prove_model(bases: &[u8], open: &Opener, watcher: &Watcher) -> JsResult<Vec<u32>> {
    let progress = watcher.progress();
    let alphabet = Alphabet::Dna;
    let mut out = Output::new(Text { bases, known: 0, alphabet }, None, &progress);
    let encoders = Live::record(open, |live| custom::encode(live, bases, &mut out))?;
    let stream = out.finish().stream;
    let mut input = Input::new(&stream, &[], bases.len(), alphabet, &progress);
    let decoders = Live::record(open, |live| custom::decode(live, &mut input))?;
    // A short stream may decode by luck, though the two instances differ.
    if input.bases != bases || decoders != encoders {
        return Err(diverged().into());
    }
    Ok(encoders.into_flattened())
}

#[wasm_bindgen(js_name = sourceBits)]
pub fn bits_of_source(source: &str) -> usize {
    source_bits(source)
}
