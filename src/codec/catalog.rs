//! The list of algorithms. Forms, link keys, help text and the round-trip tests all come from it.

use super::{Codec, Method, approximate, biocompress, cfact, ctw, general, genomecompress, mix, mj, star};
use serde::Serialize;

/// Each family keeps its rows beside its code.
const FAMILIES: &[&[Algorithm]] = &[
    general::ALGORITHMS,
    ctw::ALGORITHMS,
    mj::ALGORITHMS,
    biocompress::ALGORITHMS,
    cfact::ALGORITHMS,
    approximate::ALGORITHMS,
    star::ALGORITHMS,
    genomecompress::ALGORITHMS,
    mix::ALGORITHMS,
];

/// An option of a parameter that was added after its algorithm was released. The archive's header has no room
/// for the parameter, so the option gets its own algorithm code. The original code still means the first
/// option.
pub(super) struct LaterOption {
    pub algorithm: &'static str,
    pub key: &'static str,
    pub option: usize,
    pub code: u8,
}

pub(super) fn later_options() -> impl Iterator<Item = &'static LaterOption> {
    approximate::LATER_OPTIONS.iter().chain(mix::LATER_OPTIONS)
}

/// Returns every algorithm, family by family.
///
/// ```
/// let for_protein = bitsperbase::algorithms().filter(|algorithm| algorithm.takes_protein);
/// assert!(for_protein.map(|algorithm| algorithm.id).any(|id| id == "gzip"));
/// ```
pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> {
    FAMILIES.iter().copied().flatten()
}

/// A row of the catalog: what an algorithm is, and what it takes. To run one, make a [`Method`] of it.
///
/// ```
/// let star = bitsperbase::Method::new("star", &[])?.algorithm();
/// assert_eq!((star.name, star.family), ("STAR", "Tandem repeats"));
/// assert!(!star.takes_reference);
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Algorithm {
    /// The name used by [`Method::new`], `bpb` and links, such as `biocompress2`.
    pub id: &'static str,
    /// The name shown to the user, such as "Biocompress-2".
    pub name: &'static str,
    /// The heading that it is listed under, such as "Exact repeats".
    pub family: &'static str,
    /// What it does, in few enough words for a line of a menu.
    pub one_line: &'static str,
    /// The authors and the year of the paper that `citation` gives in full.
    pub paper: &'static str,
    /// How it works.
    pub summary: &'static str,
    /// Where it was published.
    pub citation: &'static str,
    /// Where ours departs from the paper, or fills a gap in it. It may be empty.
    pub departures: &'static str,
    /// Its parameters, each of which has a default.
    pub params: &'static [Param],
    /// Whether it codes protein as well as DNA.
    pub takes_protein: bool,
    /// Whether it can code a sequence against another that the decoder has.
    pub takes_reference: bool,
    /// The most bases it accepts, the reference included. Memory may set a lower limit,
    /// which [`Method::max_bases`] gives.
    pub max_bases: usize,
    /// Its number in an archive, which never changes.
    #[serde(skip)]
    pub(crate) code: u8,
    /// Returns the approximate nanoseconds and bytes of memory needed to encode one base.
    #[serde(skip)]
    pub(crate) cost_per_base: fn(&Method) -> (f64, f64),
    #[serde(skip)]
    pub(crate) build: fn(&Method) -> Box<dyn Codec>,
}

/// A parameter of an [`Algorithm`].
///
/// ```
/// let arith = bitsperbase::Method::new("arith", &[])?.algorithm();
/// assert_eq!((arith.params[0].key, arith.params[0].label), ("order", "Order"));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Param {
    /// Its name after `-p` and in a link.
    pub key: &'static str,
    /// Its name in a form.
    pub label: &'static str,
    /// What it does, in a sentence or two.
    pub help: &'static str,
    /// The values that it may have, and its default.
    pub kind: ParamKind,
}

/// The values that a [`Param`] may have.
///
/// ```
/// use bitsperbase::{Method, ParamKind};
///
/// let order = &Method::new("arith", &[])?.algorithm().params[0];
/// assert!(matches!(order.kind, ParamKind::Integer { min: 0, max: 11, default: 2 }));
/// # Ok::<(), bitsperbase::Error>(())
/// ```
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "lowercase")]
#[non_exhaustive]
pub enum ParamKind {
    /// A whole number.
    Integer {
        /// The minimum value.
        min: usize,
        /// The maximum value.
        max: usize,
        /// Its value when none is given.
        default: usize,
    },
    /// One word from a list. An archive stores the index of the option, so new options go at the end.
    Choice {
        /// The words that are allowed.
        options: &'static [&'static str],
        /// The index of the option that is taken when none is given.
        default: usize,
    },
    /// A string of bases, which may be empty. It is stored in the stream, not in the archive's header.
    Bases {
        /// The maximum number of bases.
        max: usize,
    },
}
