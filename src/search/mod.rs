//! Finding repeats: what the codecs and the analyses share.

mod longest;
pub(crate) mod wraparound;

pub(crate) use longest::{LongestMatches, Match};
