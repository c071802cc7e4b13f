//! What can be shown of a run that has not yet ended.

use crate::trace::{Curve, to_bits};
use serde::Serialize;

/// The finished curve would have about this many points.
const POINTS: usize = 600;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Growing {
    /// The bases that the run will code, and those that it has coded.
    bases: usize,
    coded: usize,
    plain_bits: f64,
    /// The cost of the bases coded so far. It has not yet been checked by decoding.
    bits_per_base: f64,
    /// The bases between two points.
    step: usize,
    /// The bits that have been saved after 0, `step`, 2 `step`, … bases.
    gains: Vec<f64>,
    /// The bits per base between each two of those points.
    costs: Vec<f64>,
}

/// Returns `None` until the curve has two points.
pub fn growing(curve: &Curve, bases: usize, plain_bits: f64) -> Option<Growing> {
    let step = bases.div_ceil(POINTS);
    let coded = curve.len();
    (step <= coded && coded < bases).then(|| Growing {
        bases,
        coded,
        plain_bits,
        bits_per_base: to_bits(curve.spent(coded)) / coded as f64,
        step,
        gains: (0..=coded).step_by(step).map(|position| to_bits(curve.gain(position))).collect(),
        costs: (step..=coded).step_by(step).map(|end| curve.bits(end - step..end) / step as f64).collect(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_has_the_points_of_the_bases_so_far() {
        let mut curve = Curve::new(2.0, 1200);
        assert!(growing(&curve, 1200, 2.0).is_none());
        curve.extend(2, 4.0);
        curve.extend(3, 7.0);
        let shown = growing(&curve, 1200, 2.0).unwrap();
        assert_eq!(
            (shown.bits_per_base, shown.gains, shown.costs),
            (1.4, vec![0.0, 0.0, 2.0], vec![2.0, 1.0])
        );
    }
}
