//! Context mixing.

use super::Algorithm;

pub(super) const ALGORITHMS: &[Algorithm] = &[];
