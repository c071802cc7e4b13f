//! The sizes of one run, as the page and `bpb analyze` give them.

use super::published::{Published, published};
use crate::Result;
use crate::codec::{Encoded, Method, Text};
use crate::progress::Progress;
use crate::sequence::{Alphabet, Sequence, SetAside};
use serde::{Serialize, Serializer};

/// The sizes of one run, from [`measure`] or [`Analysis::report`](super::Analysis::report).
///
/// ```
/// use bitsperbase::{Method, Sequence, UNWATCHED, measure};
///
/// let report = measure(&Sequence::read(b"GATTACAG")?, &Method::new("twobit", &[])?, None, UNWATCHED)?;
/// assert_eq!((report.bases, report.model_bits, report.bits_per_base, report.rate), (8, 16.0, 2.0, 0.0));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[non_exhaustive]
pub struct Report {
    /// The algorithm's id.
    pub algorithm: &'static str,
    /// Each parameter and its value, including the defaults.
    #[serde(serialize_with = "as_object")]
    #[cfg_attr(feature = "wasm", tsify(type = "Record<string, string>"))]
    pub params: Vec<(&'static str, String)>,
    /// DNA or protein.
    pub alphabet: Alphabet,
    /// How many bases, or amino acids, were coded.
    pub bases: usize,
    /// The code length as the papers count it, in fractions of a bit.
    pub model_bits: f64,
    /// The size of the stream that was really written.
    pub stream_bytes: usize,
    /// `model_bits` divided by `bases`.
    pub bits_per_base: f64,
    /// What a base costs uncompressed: 2 bits, or log2 20 for a protein.
    pub plain_bits: f64,
    /// The share of `plain_bits` that is saved.
    pub rate: f64,
    /// The size that the method's paper claims, if no stream of that size can be decoded.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claimed_bits: Option<f64>,
    /// The paper's figure, if this is one of its sequences.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub published: Option<Published>,
    /// The codec's remarks about this run, as sentences.
    pub remarks: Vec<String>,
    /// The symbols that are not bases, and so were not coded.
    pub set_aside: SetAside,
}

fn as_object<S: Serializer>(pairs: &[(&'static str, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

impl Report {
    pub(crate) fn new(method: &Method, sequence: &Sequence, has_reference: bool, encoded: &Encoded) -> Self {
        let bits_per_base = encoded.model_bits / sequence.len() as f64;
        let plain_bits = sequence.alphabet.plain_bits();
        Self {
            algorithm: method.algorithm().id,
            params: method.params(),
            alphabet: sequence.alphabet,
            bases: sequence.len(),
            model_bits: encoded.model_bits,
            stream_bytes: encoded.stream.len(),
            bits_per_base,
            plain_bits,
            rate: 1.0 - bits_per_base / plain_bits,
            claimed_bits: encoded.claimed_bits,
            published: published(sequence, method).filter(|_| !has_reference),
            remarks: encoded.remarks.clone(),
            set_aside: sequence.set_aside.clone(),
        }
    }
}

/// Returns the sizes of a stream that has been written and decoded again. It keeps no trace, and so needs
/// less time and memory than an [`Analysis`](super::Analysis).
///
/// ```
/// use bitsperbase::{Method, Sequence, UNWATCHED, measure};
///
/// let sequence = Sequence::read(b"GATTACAGGCTTAACCGTAGCATCGGATCA")?;
/// let method = Method::new("biocompress", &[])?;
/// let alone = measure(&sequence, &method, None, UNWATCHED)?;
/// let after_itself = measure(&sequence, &method, Some(&sequence), UNWATCHED)?;
/// assert!(after_itself.model_bits < alone.model_bits);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub fn measure(
    sequence: &Sequence,
    method: &Method,
    reference: Option<&Sequence>,
    progress: Progress,
) -> Result<Report> {
    sequence.require_bases()?;
    let bases = sequence.after(reference)?;
    let text = Text::ending_with(sequence, &bases);
    let encoded = method.encode(text, None, progress)?;
    verify(method, &encoded.stream, text, progress)?;
    Ok(Report::new(method, sequence, reference.is_some(), &encoded))
}

/// Fails unless `stream` decodes to the bases of `text`.
pub(crate) fn verify(method: &Method, stream: &[u8], text: Text, progress: Progress) -> Result<()> {
    let decoded =
        method.decode(stream, &text.bases[..text.known], text.target().len(), text.alphabet, progress)?;
    if decoded != text.target() {
        return Err(method.mismatch());
    }
    Ok(())
}
