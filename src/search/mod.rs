//! The searches for repeats that the codecs and the analyses share.

mod band;
mod disjoint;
mod extend;
pub(crate) mod hashing;
mod homology;
mod lists;
mod longest;
pub(crate) mod mosaic;
pub(crate) mod packed;
pub(crate) mod protein;
mod repeat;
mod seeds;
mod strands;
pub(crate) mod wraparound;

pub(crate) use disjoint::{best_disjoint, by_start};
pub(crate) use homology::{RepeatSearch, find_repeats, without_continuations};
pub(crate) use longest::{LongestMatches, Match};
pub(crate) use repeat::{Edit, Repeat, Run, Scores};
pub(crate) use seeds::Seed;
pub(crate) use strands::{Strands, mirror};
