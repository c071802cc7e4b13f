//! The raw and the lifted gain curve as polylines of about two points to a pixel.

use super::Viewport;
use crate::Analysis;
use crate::lift::rupture_bits;
use crate::trace::{UNITS_PER_BIT, to_bits};
use std::ops::Range;

/// One minimum and maximum are stored for each block of this many positions.
const BLOCK: usize = 256;

/// The lowest and highest gain of the raw curve and of the lifted one.
type Extremes = [(i64, i64); 2];

const NO_EXTREMES: Extremes = [(i64::MAX, i64::MIN); 2];

fn widen(extremes: Extremes, by: Extremes) -> Extremes {
    [0, 1].map(|curve| (extremes[curve].0.min(by[curve].0), extremes[curve].1.max(by[curve].1)))
}

pub(crate) struct Curves {
    ruptures: Vec<Range<usize>>,
    /// `lifts[n]` is how far the first n ruptures have lifted the curve.
    lifts: Vec<i64>,
    blocks: Vec<Extremes>,
}

impl Curves {
    pub fn new(analysis: &Analysis) -> Self {
        Self::lifted_by(analysis, analysis.lifting().ruptures.clone())
    }

    pub fn lifted_by(analysis: &Analysis, ruptures: Vec<Range<usize>>) -> Self {
        let (curve, flag_bits) = analysis.raw_curve();
        let mut lifts = vec![0];
        for rupture in &ruptures {
            let cost = i64::from(rupture_bits(flag_bits, rupture.len())) * UNITS_PER_BIT;
            lifts.push(lifts[lifts.len() - 1] + curve.gain(rupture.start) - cost - curve.gain(rupture.end));
        }
        let mut curves = Self { ruptures, lifts, blocks: Vec::new() };
        curves.blocks = curves.extremes(analysis, 0, curve.len(), BLOCK);
        curves
    }

    /// Returns the raw and the lifted gain at each position after `from`.
    fn gains_after(&self, analysis: &Analysis, from: usize) -> impl Iterator<Item = [i64; 2]> {
        let (curve, flag_bits) = analysis.raw_curve();
        let ruptures = &self.ruptures;
        let mut next = ruptures.partition_point(|rupture| rupture.end <= from);
        let mut level = None;
        curve.gains_after(from).map(move |(position, raw)| {
            if ruptures.get(next).is_some_and(|rupture| rupture.end < position) {
                (next, level) = (next + 1, None);
            }
            match ruptures.get(next).filter(|rupture| rupture.start < position) {
                Some(rupture) => {
                    let level = *level.get_or_insert_with(|| curve.gain(rupture.start) + self.lifts[next]);
                    [
                        raw,
                        level - i64::from(rupture_bits(flag_bits, position - rupture.start)) * UNITS_PER_BIT,
                    ]
                }
                None => [raw, raw + self.lifts[next]],
            }
        })
    }

    /// Returns the raw and the lifted gain after `position` bases, in bits.
    pub fn gains_at(&self, analysis: &Analysis, position: usize) -> [f64; 2] {
        let after = position.checked_sub(1).and_then(|before| self.gains_after(analysis, before).next());
        after.unwrap_or([analysis.raw_curve().0.gain(0); 2]).map(to_bits)
    }

    /// Returns the extremes over each `bucket` positions after `from`, up to `to`.
    fn extremes(&self, analysis: &Analysis, from: usize, to: usize, bucket: usize) -> Vec<Extremes> {
        let mut gains = self.gains_after(analysis, from).map(|gains| gains.map(|gain| (gain, gain)));
        (from..to).step_by(bucket).map(|_| gains.by_ref().take(bucket).fold(NO_EXTREMES, widen)).collect()
    }

    /// Returns the share of each pixel that lies on ruptures.
    pub fn rupture_shares(&self, viewport: Viewport) -> Vec<f32> {
        super::strips::shares(&self.ruptures, viewport)
    }

    /// Returns triples of position, raw gain and lifted gain.
    pub fn polylines(&self, analysis: &Analysis, viewport: Viewport) -> Vec<f64> {
        let length = analysis.sequence.len();
        // Buckets are aligned powers of two, so that the picture holds still while it is panned.
        let bucket = (viewport.bases_per_pixel() as usize / 2).next_power_of_two();
        let bases = viewport.bases(length);
        let from = bases.start / bucket * bucket;
        let extremes = if bucket < BLOCK {
            self.extremes(analysis, from, bases.end, bucket)
        } else {
            let buckets =
                self.blocks[from / BLOCK..].chunks(bucket / BLOCK).take((bases.end - from).div_ceil(bucket));
            buckets.map(|blocks| blocks.iter().copied().fold(NO_EXTREMES, widen)).collect()
        };
        let mut last = self.gains_at(analysis, from);
        let mut points = vec![from as f64, last[0], last[1]];
        for (index, extremes) in extremes.into_iter().enumerate() {
            let end = (from + (index + 1) * bucket).min(length) as f64;
            let [raw, lifted] = [0, 1].map(|curve| {
                let low = to_bits(extremes[curve].0);
                let high = to_bits(extremes[curve].1);
                if last[curve] - low < high - last[curve] { [low, high] } else { [high, low] }
            });
            if bucket > 1 {
                points.extend([(points[points.len() - 3] + end) / 2.0, raw[0], lifted[0]]);
            }
            last = [raw[1], lifted[1]];
            points.extend([end, last[0], last[1]]);
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, Sequence, UNWATCHED};

    #[test]
    fn the_lifted_curve_falls_by_steps_over_a_rupture_and_ends_at_the_lifted_gain() {
        let sequence = Sequence::read(include_bytes!("../../examples/microsatellite.fa")).unwrap();
        let analysis =
            Analysis::new(sequence, &Method::new("star", &[("motif", "CTAT")]).unwrap(), None, UNWATCHED)
                .unwrap();
        let curves = Curves::new(&analysis);
        let curve = analysis.curve();
        let lifted = |position| curves.gains_at(&analysis, position)[1];
        assert_eq!(curve.ruptures[0].start, 0);
        // Fibo(1), Fibo(6) and Fibo(7) have 3, 5 and 6 bits.
        assert_eq!(
            [1, 6, 7].map(|position| lifted(0) - lifted(position) - f64::from(curve.flag_bits)),
            [3.0, 5.0, 6.0]
        );
        assert_eq!(lifted(1000), curve.lifted_gain);
        assert_eq!(curve.lifted_gain, 2000.0 - analysis.report().model_bits);
    }
}
