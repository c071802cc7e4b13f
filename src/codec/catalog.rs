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

/// An option of a parameter that came after its algorithm was released. The archive's header has no
/// room for it, so it has a code of its own, and the algorithm's code still means the first option.
pub(super) struct LaterOption {
    pub algorithm: &'static str,
    pub key: &'static str,
    pub option: usize,
    pub code: u8,
}

pub(super) fn later_options() -> impl Iterator<Item = &'static LaterOption> {
    approximate::LATER_OPTIONS.iter().chain(mix::LATER_OPTIONS)
}

/// Every algorithm, family by family.
pub fn algorithms() -> impl Iterator<Item = &'static Algorithm> {
    FAMILIES.iter().copied().flatten()
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Algorithm {
    pub id: &'static str,
    pub name: &'static str,
    pub family: &'static str,
    /// How it works.
    pub summary: &'static str,
    pub citation: &'static str,
    /// Where ours departs from the paper, or fills a gap in it.
    pub departures: &'static str,
    pub params: &'static [Param],
    pub takes_protein: bool,
    pub takes_reference: bool,
    /// The most bases it accepts, the reference included. Memory may set a lower limit.
    pub max_bases: usize,
    /// Its number in an archive, which never changes.
    #[serde(skip)]
    pub(crate) code: u8,
    /// Nanoseconds to encode one base, and bytes of memory for it, roughly.
    #[serde(skip)]
    pub(crate) cost_per_base: fn(&Method) -> (f64, f64),
    #[serde(skip)]
    pub(crate) build: fn(&Method) -> Box<dyn Codec>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Param {
    /// Its name after `-p` and in a link.
    pub key: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: ParamKind,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "lowercase")]
#[non_exhaustive]
pub enum ParamKind {
    Integer {
        min: usize,
        max: usize,
        default: usize,
    },
    /// An archive stores the index of the option, so new ones go at the end.
    Choice {
        options: &'static [&'static str],
        default: usize,
    },
    /// Some bases, or none. The stream states them, so an archive's header does not.
    Bases {
        max: usize,
    },
}
