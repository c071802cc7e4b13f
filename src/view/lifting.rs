//! One step of TurboOptLift: the curve as optimised so far, and the potential ruptures.

use super::Viewport;
use super::curves::Curves;
use crate::Analysis;
use crate::coding::fibonacci;
use crate::lift::{Lifter, Prefix, rupture_bits};
use crate::trace::to_bits;
use serde::Serialize;

/// How many potential ruptures are drawn: the oldest, which have the highest gains, and the newest.
const MOST_CANDIDATES: usize = 12;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct LiftStep {
    pub position: usize,
    /// The separating positions before and after, and the next at which a new rupture is applied.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub previous: Option<usize>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub next: Option<usize>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub next_lift: Option<usize>,
    pub raw_gain: f64,
    pub gain: f64,
    /// The start of the rupture that ends here on the best path, if there is one.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub rupture_from: Option<usize>,
    /// The gain here if this step had used the codec instead of a rupture.
    pub gain_without: f64,
    pub ruptures: usize,
    pub potential: usize,
    /// Each potential rupture as the corners of its staircase: position and gain.
    pub candidates: Vec<Vec<[f64; 2]>>,
}

pub(crate) struct Lifting {
    pub step: LiftStep,
    curves: Curves,
}

fn staircase(from: &Prefix, flag_bits: u32, length: usize) -> Vec<[f64; 2]> {
    let gain = to_bits(from.gain);
    let room = length - from.position;
    let mut corners = vec![[from.position as f64, gain]];
    // Fibo(x) is the codeword of x + 1, so it gets longer where x + 1 is a Fibonacci number.
    for pair in fibonacci::NUMBERS[1..].windows(2).take_while(|pair| pair[0] - 1 <= room) {
        let level = gain - f64::from(rupture_bits(flag_bits, pair[0] - 1));
        corners.extend(
            [pair[0] - 1, room.min(pair[1] - 2)].map(|covered| [(from.position + covered) as f64, level]),
        );
    }
    corners
}

impl Lifting {
    /// Returns the state at the last separating position up to `position`.
    pub fn at(analysis: &Analysis, position: usize) -> Self {
        let (curve, flag_bits) = analysis.raw_curve();
        let mut points = curve.points().peekable();
        let mut here = points.next().unwrap_or_default();
        let mut lifter = Lifter::new(here, flag_bits);
        let mut previous = None;
        let mut gain_without = here.1;
        while let Some(point) = points.next_if(|point| point.0 <= position) {
            (previous, gain_without) = (Some(here.0), lifter.best().gain + point.1 - here.1);
            here = point;
            lifter.advance(point);
        }
        let lifting = lifter.lifting();
        let potential = lifter.potential().count();
        let drawn = lifter
            .potential()
            .enumerate()
            .filter(|&(index, _)| index + 1 < MOST_CANDIDATES || index + 1 == potential);
        let candidates = drawn.map(|(_, from)| staircase(from, flag_bits, curve.len())).collect();
        let rupture_from = lifter.best().rupture_start();
        let next = points.peek().map(|point| point.0);
        let last_start = lifting.ruptures.last().map(|rupture| rupture.start);
        let next_lift = points.find_map(|point| {
            lifter.advance(point);
            lifter.best().rupture_start().filter(|&start| Some(start) != last_start).map(|_| point.0)
        });
        let step = LiftStep {
            position: here.0,
            previous,
            next,
            next_lift,
            raw_gain: to_bits(here.1),
            gain: to_bits(lifting.gain),
            rupture_from,
            gain_without: to_bits(gain_without),
            ruptures: lifting.ruptures.len(),
            potential,
            candidates,
        };
        Self { step, curves: Curves::lifted_by(analysis, lifting.ruptures) }
    }

    /// Works like [`Curves::polylines`], with only the ruptures found so far.
    pub fn polylines(&self, analysis: &Analysis, viewport: Viewport) -> Vec<f64> {
        self.curves.polylines(analysis, viewport)
    }

    pub fn ruptures(&self, viewport: Viewport) -> Vec<f32> {
        self.curves.rupture_shares(viewport)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    #[test]
    fn stepping_to_the_end_gives_the_lifted_gain() {
        let sequence = Sequence::read(include_bytes!("../../examples/microsatellite.fa")).unwrap();
        let analysis =
            Analysis::new(sequence, &Method::new("star", &[("motif", "CTAT")]).unwrap(), None, UNWATCHED)
                .unwrap();
        let first_lift = Lifting::at(&analysis, Lifting::at(&analysis, 0).step.next_lift.unwrap()).step;
        assert!(first_lift.rupture_from.is_some() && first_lift.gain > first_lift.gain_without);
        let end = Lifting::at(&analysis, 1000).step;
        assert_eq!((end.gain, end.next), (analysis.curve().lifted_gain, None));
    }
}
