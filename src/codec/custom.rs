//! A custom model, which the user writes. It only predicts the next base, and our arithmetic coder makes the
//! stream.

use super::{Algorithm, Codec, Input, Output, Text};
use crate::error::grouped;
use crate::trace::Value;
use crate::{Error, Result};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// Predicts each base of a DNA sequence. The bases A, C, G and T are 0 to 3.
///
/// One instance serves the encoder and a fresh one the decoder, so the same `past` must lead both
/// to the same weights.
///
/// ```
/// use bitsperbase::{Method, Predictor, Sequence, UNWATCHED, measure};
///
/// struct BaseCounts([f64; 4]);
///
/// impl Predictor for BaseCounts {
///     fn predict(&mut self, _past: &[u8]) -> [f64; 4] {
///         self.0
///     }
///
///     fn learn(&mut self, base: u8, _past: &[u8]) {
///         self.0[usize::from(base)] += 1.0;
///     }
/// }
///
/// let method = Method::with_predictor(|| BaseCounts([1.0; 4]));
/// let report = measure(&Sequence::read(b"AAAAAAACAAAAAAAG")?, &method, None, UNWATCHED)?;
/// assert!(report.bits_per_base < 1.2);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub trait Predictor {
    /// Returns weights for A, C, G and T, in any scale. A weight of 0 gets the coder's lowest probability,
    /// about 1 in 2^24. A weight that is negative or not finite is an error.
    fn predict(&mut self, past: &[u8]) -> [f64; 4];

    /// Called between two predictions. `past` now ends with `base`.
    fn learn(&mut self, _base: u8, _past: &[u8]) {}
}

/// It is not in the catalog, since it cannot be built from an id and parameters.
pub(super) const ALGORITHM: Algorithm = Algorithm {
    id: "own",
    name: "Your own model",
    one_line: "Predicts the next base with code that you write.",
    paper: "",
    family: "Your own",
    summary: "A predictor of the next base, and our arithmetic coder.",
    citation: "",
    departures: "",
    params: &[],
    takes_protein: false,
    takes_reference: false,
    max_bases: 300_000_000,
    code: u8::MAX,
    cost_per_base: |_| (50.0, 48.0),
    build: |method| Box::new(method.model.clone().expect("only a model gives this algorithm")),
};

/// Four weights as the coder takes them: none is 0, and together they are about [`WHOLE`].
pub(crate) type Shares = [u32; 4];

const WHOLE: f64 = (1 << 24) as f64;

/// The encoder asks for this many predictions at once, because one call into an interpreter costs as much as
/// many predictions.
const BATCH: usize = 2048;

/// Returns the shares for `weights`, which were predicted after `known` bases.
pub(crate) fn shares(weights: [f64; 4], known: usize) -> Result<Shares> {
    let sum = weights[0] + weights[1] + weights[2] + weights[3];
    let scale = WHOLE / sum;
    let has_no_negative = weights[0] >= 0.0 && weights[1] >= 0.0 && weights[2] >= 0.0 && weights[3] >= 0.0;
    if has_no_negative && scale.is_normal() {
        return Ok(weights.map(|weight| ((weight * scale + 0.5) as u32).max(1)));
    }
    if let Some(wrong) = weights.iter().position(|weight| !(0.0..=f64::MAX).contains(weight)) {
        let what = if weights[wrong] < 0.0 { "negative" } else { "not a finite number" };
        return Err(Error::Usage(format!(
            "The weight that predict gave for {} at base {} is {what}.",
            char::from(b"ACGT"[wrong]),
            grouped(known + 1)
        )));
    }
    // The sum overflowed or underflowed. After dividing by the largest weight, it lies between 1 and 4.
    let largest = weights.into_iter().fold(0.0, f64::max);
    shares(weights.map(|weight| if largest > 0.0 { weight / largest } else { 1.0 }), known)
}

/// One instance of a model, wherever it runs.
pub(crate) trait Instance {
    /// Appends one prediction for each prefix of `past`, from `past[..from]` to all of it. `from` is the
    /// number of predictions made so far.
    fn predict(&mut self, past: &[u8], from: usize, into: &mut Vec<Shares>) -> Result<()>;
}

impl<P: Predictor> Instance for P {
    fn predict(&mut self, past: &[u8], from: usize, into: &mut Vec<Shares>) -> Result<()> {
        for known in from..=past.len() {
            if let Some(&base) = past[..known].last() {
                self.learn(base, &past[..known]);
            }
            into.push(shares(Predictor::predict(self, &past[..known]), known)?);
        }
        Ok(())
    }
}

/// Makes fresh instances of a model.
#[derive(Clone)]
pub(crate) struct Model(Arc<AssertUnwindSafe<Box<Maker>>>);

type Maker = dyn Fn() -> Box<dyn Instance> + Send + Sync;

impl Model {
    pub fn new<I: Instance + 'static>(make: impl Fn() -> I + Send + Sync + 'static) -> Self {
        Self(Arc::new(AssertUnwindSafe(Box::new(move || Box::new(make())))))
    }

    fn fresh(&self) -> Box<dyn Instance> {
        (self.0.0)()
    }
}

impl std::fmt::Debug for Model {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Model")
    }
}

/// Returns the error for a model whose stream does not decode to its sequence.
pub(crate) fn diverged() -> Error {
    Error::Usage(
        "A fresh instance of the model made different predictions from the first one, so the stream does not \
         decode. A model may use only the earlier bases. It must not use random numbers, the clock or \
         another instance."
            .into(),
    )
}

/// Returns the length of a model's source in bits, once deflated. It is the first part of a two-part code.
///
/// ```
/// let source = "function predict(past) { return [1, 1, 1, 1]; }\n";
/// assert!(bitsperbase::source_bits(&source.repeat(10)) < 2 * bitsperbase::source_bits(source));
/// ```
pub fn source_bits(source: &str) -> usize {
    let mut deflated = flate2::bufread::DeflateEncoder::new(source.as_bytes(), flate2::Compression::best());
    // Reading from memory cannot fail.
    8 * std::io::copy(&mut deflated, &mut std::io::sink()).map_or(source.len(), |bytes| bytes as usize)
}

pub(crate) fn encode(instance: &mut (impl Instance + ?Sized), bases: &[u8], out: &mut Output) -> Result<()> {
    let mut batch = Vec::new();
    for from in (0..bases.len()).step_by(BATCH) {
        let end = bases.len().min(from + BATCH);
        batch.clear();
        instance.predict(&bases[..end - 1], from, &mut batch)?;
        for (shares, &base) in batch.iter().zip(&bases[from..end]) {
            out.weighted("base", Value::Base(base), base.into(), shares);
            out.literal();
        }
    }
    Ok(())
}

/// Decodes the stream. The instance sees each base only after it has been decoded, so it cannot cheat.
pub(crate) fn decode(instance: &mut (impl Instance + ?Sized), input: &mut Input) -> Result<()> {
    let mut next = Vec::new();
    while input.wants_more().map_err(|_| diverged())? {
        instance.predict(&input.bases, input.bases.len(), &mut next)?;
        let base = input.weighted(&next.pop().ok_or_else(diverged)?);
        input.bases.push(base as u8);
    }
    Ok(())
}

impl Codec for Model {
    fn encode(&self, text: Text, out: &mut Output) -> Result<()> {
        encode(&mut *self.fresh(), text.bases, out)
    }

    fn decode(&self, input: &mut Input) -> Result<()> {
        decode(&mut *self.fresh(), input)
    }
}
