//! Context tree weighting.

use super::Algorithm;

pub(super) const ALGORITHMS: &[Algorithm] = &[];
