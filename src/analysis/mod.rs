//! What can be learned from running a codec on a sequence.

mod account;
pub(crate) mod choice;
pub(crate) mod concatenated;
mod dash;
pub mod differences;
pub(crate) mod every_record;
pub mod export;
pub(crate) mod features;
pub(crate) mod findings;
mod gain;
pub mod genes;
pub(crate) mod locate;
mod profile;
pub mod proteins;
mod published;
pub mod records;
pub mod relate;
pub mod repeats;
mod report;
pub(crate) mod search_parts;
pub(crate) mod statistics;
pub mod tandem;
pub(crate) mod union_find;
pub mod windows;

pub use account::{AccountKind, AccountRow};
pub use gain::{GainCurve, Rupture};
pub use profile::Bin;
pub use published::Published;
pub(crate) use report::verify;
pub use report::{Report, measure};

use crate::codec::{Encoded, Growth, Method, Text};
use crate::error::grouped;
use crate::lift::{Lifting, turbo_opt_lift};
use crate::progress::Progress;
use crate::trace::{Curve, Trace};
use crate::{Alphabet, Error, Result, Sequence};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// The assumed cost of a rupture flag for a codec that has none. It is the size of one of STAR's codewords.
const ASSUMED_FLAG_BITS: u32 = crate::codec::star::code::CODEWORD_BITS;

/// The pseudocount of each base when the composition of some DNA is estimated.
const COMPOSITION_PRIOR: f64 = 25.0;

/// Returns how many bases two ranges have in common.
pub(crate) fn shared(one: &Range<usize>, other: &Range<usize>) -> usize {
    one.end.min(other.end).saturating_sub(one.start.max(other.start))
}

/// Fails if the sequence is a protein or is too long for a search. `things` names what is searched for.
fn require_dna(sequence: &Sequence, things: &str, most_bases: usize) -> Result<()> {
    if sequence.alphabet == Alphabet::Protein {
        return Err(Error::Input(format!("This is a protein, and {things} are found in DNA only.")));
    }
    if sequence.len() > most_bases {
        return Err(Error::TooLarge(format!(
            "The search for {things} takes at most {} bases, and this is {}. Choose a record or a region.",
            grouped(most_bases),
            grouped(sequence.len()),
        )));
    }
    Ok(())
}

/// One run of a method on a sequence, with its trace.
///
/// ```
/// use bitsperbase::{Analysis, Method, Sequence, UNWATCHED};
///
/// let sequence = Sequence::read(b"AACTGTTGTTGTTAGAACTGTTGTT")?;
/// let analysis = Analysis::new(sequence, &Method::new("biocompress", &[])?, None, UNWATCHED)?;
/// analysis.verify(UNWATCHED)?;
/// assert!(analysis.dash().ends_with("-AACTGTTGTT"), "the last ten bases are a copy");
/// # Ok::<(), bitsperbase::Error>(())
/// ```
pub struct Analysis {
    pub(crate) sequence: Arc<Sequence>,
    pub(crate) reference: Option<Arc<Sequence>>,
    pub(crate) method: Method,
    pub(crate) encoded: Encoded,
    pub(crate) trace: Trace,
    /// The reference and the sequence end to end, if there is a reference.
    joined: Option<Vec<u8>>,
    lifting: OnceLock<Lifting>,
}

impl Analysis {
    /// The algorithm that `bpb`, the npm package and the Relate view use unless they are given one.
    pub const DEFAULT_ALGORITHM: &str = "mix";

    /// Encodes `sequence`, after `reference` if there is one.
    pub fn new(
        sequence: impl Into<Arc<Sequence>>,
        method: &Method,
        reference: Option<Arc<Sequence>>,
        progress: Progress,
    ) -> Result<Self> {
        Self::detailing(sequence.into(), method, reference, 0..0, progress, &|_| {})
    }

    /// Works like [`Analysis::new`], and also keeps every step of the encoder over the bases `detailed`.
    pub(crate) fn detailing(
        sequence: Arc<Sequence>,
        method: &Method,
        reference: Option<Arc<Sequence>>,
        detailed: Range<usize>,
        progress: Progress,
        growth: Growth,
    ) -> Result<Self> {
        sequence.require_bases()?;
        let bases = sequence.after(reference.as_deref())?;
        let mut encoded =
            method.encode_watched(Text::ending_with(&sequence, &bases), detailed, progress, growth)?;
        Ok(Self {
            joined: reference.is_some().then(|| bases.into_owned()),
            trace: encoded.trace.take().unwrap_or_default(),
            method: method.clone(),
            lifting: OnceLock::new(),
            sequence,
            reference,
            encoded,
        })
    }

    pub(crate) fn text(&self) -> Text<'_> {
        Text::ending_with(&self.sequence, self.joined.as_ref().unwrap_or(&self.sequence.bases))
    }

    /// Returns the sizes. Call [`Analysis::verify`] to check that the stream decodes.
    pub fn report(&self) -> Report {
        Report::new(&self.method, &self.sequence, self.reference.is_some(), &self.encoded)
    }

    /// Decodes the stream, and fails unless that gives the sequence back.
    pub fn verify(&self, progress: Progress) -> Result<()> {
        verify(&self.method, &self.encoded.stream, self.text(), progress)
    }

    /// Returns the bits saved on `bases` against spelling them out.
    pub(crate) fn saving(&self, bases: Range<usize>) -> f64 {
        self.sequence.alphabet.plain_bits() * bases.len() as f64 - self.trace.curve.bits(bases)
    }

    /// Returns the gain curve before any rupture, and the cost of the flag with which it is lifted.
    pub(crate) fn raw_curve(&self) -> (&Curve, u32) {
        match &self.trace.before_lifting {
            Some((curve, flag_bits)) => (curve, *flag_bits),
            None => (&self.trace.curve, ASSUMED_FLAG_BITS),
        }
    }

    pub(crate) fn lifting(&self) -> &Lifting {
        let (curve, flag_bits) = self.raw_curve();
        self.lifting.get_or_init(|| turbo_opt_lift(curve.points(), flag_bits))
    }
}
