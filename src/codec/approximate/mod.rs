//! Codecs of approximate repeats.

use super::Algorithm;

pub(super) const ALGORITHMS: &[Algorithm] = &[];
