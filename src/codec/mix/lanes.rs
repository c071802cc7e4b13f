//! Arithmetic on four numbers at once, with the same result on every platform.
//!
//! Only integer operations and IEEE add, multiply and divide are used, in a fixed order. No lane is
//! ever NaN, and no minimum or maximum is taken of two zeros, so those agree everywhere too.

use wide::bytemuck::cast;
use wide::{f32x4, i32x4};

/// Positive weights that are proportional to the probabilities of A, C, G and T.
pub type Shares = f32x4;

/// One number for each binary decision that makes up a base: G or A, T or C, and pyrimidine or purine. The
/// last lane repeats the third.
pub type Decisions = f32x4;

/// The three decisions, each for four inputs of the mixer.
pub type Block = [f32x4; 3];

/// The index of the decision that is coded first.
pub const PYRIMIDINE: usize = 2;

/// `[1, 0, 0, 0]` for A, and so on.
pub const ONE_HOT: [f32x4; 4] = [
    f32x4::from_array([1.0, 0.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 1.0, 0.0, 0.0]),
    f32x4::from_array([0.0, 0.0, 1.0, 0.0]),
    f32x4::from_array([0.0, 0.0, 0.0, 1.0]),
];

#[inline(always)]
pub fn splat(value: f32) -> f32x4 {
    f32x4::splat(value)
}

#[inline(always)]
pub fn pick(lanes: f32x4, order: [usize; 4]) -> f32x4 {
    let lanes = lanes.to_array();
    f32x4::from_array([lanes[order[0]], lanes[order[1]], lanes[order[2]], lanes[order[3]]])
}

/// Returns `[item(0), …, item(3)]`. The loop is always unrolled.
#[inline(always)]
pub fn each<T>(mut item: impl FnMut(usize) -> T) -> [T; 4] {
    [item(0), item(1), item(2), item(3)]
}

/// Calls `step` for each number below `count`. A constant count is always unrolled.
#[inline(always)]
pub fn up_to_six(count: usize, mut step: impl FnMut(usize)) {
    macro_rules! unrolled {
        ($($index:literal)*) => { $(if $index < count { step($index) })* };
    }
    debug_assert!(count <= 6);
    unrolled!(0 1 2 3 4 5);
}

/// Returns the maximum of the lanes, which must be positive.
#[inline(always)]
pub fn greatest(lanes: f32x4) -> f32 {
    let pairs = lanes.fast_max(pick(lanes, [2, 3, 0, 1]));
    pairs.fast_max(pick(pairs, [1, 0, 3, 2])).to_array()[0]
}

/// Returns the sum of the lanes.
#[inline(always)]
pub fn total(lanes: f32x4) -> f32 {
    let pairs = lanes + pick(lanes, [2, 3, 0, 1]);
    (pairs + pick(pairs, [1, 0, 3, 2])).to_array()[0]
}

/// Lane `i` is the sum of the lanes of `rows[i]`.
#[inline(always)]
pub fn totals(rows: [f32x4; 4]) -> f32x4 {
    let [a, b, c, d] = f32x4::transpose(rows);
    (a + b) + (c + d)
}

const MANTISSA_BITS: i32 = 23;
const ONE: i32 = 127 << MANTISSA_BITS;

/// Rounds lanes from 0 to 2^22. Only the low 22 bits of each result count.
#[inline(always)]
pub fn nearest(lanes: f32x4) -> [u32; 4] {
    // Adding 2^23 leaves no room for a fraction, and is quicker than a conversion.
    cast(lanes + splat((1 << MANTISSA_BITS) as f32))
}

/// Returns the binary logarithm, to within 0.008.
#[inline(always)]
pub fn log2(value: f32x4) -> f32x4 {
    // The bits of a float, read as an integer, are nearly its logarithm. A parabola corrects the error
    // between two powers of two.
    let bits: i32x4 = cast(value);
    let straight = f32x4::from_i32x4(bits - i32x4::splat(ONE)) * splat(1.0 / (1 << MANTISSA_BITS) as f32);
    let mantissa: f32x4 = cast(bits & i32x4::splat((1 << MANTISSA_BITS) - 1) | i32x4::splat(ONE));
    straight + (mantissa - splat(1.0)) * (splat(2.0) - mantissa) * splat(0.3466)
}

/// Returns two to a power between -126 and 126, to within 0.02%.
#[inline(always)]
pub fn exp2(power: f32x4) -> f32x4 {
    // Adding this leaves no room for a fraction, so the sum's low bits are the nearest integer.
    let rounder = splat((3 << (MANTISSA_BITS - 1)) as f32);
    let rounded = power + rounder;
    let rest = power - (rounded - rounder);
    let curve = (splat(1.0) + rest * splat(0.6933)) + rest * rest * (splat(0.2422) + rest * splat(0.055));
    cast(cast::<_, i32x4>(curve) + (cast::<_, i32x4>(rounded) << MANTISSA_BITS))
}

/// Returns two to a power between -126 and 126, to within 7%.
#[inline(always)]
pub fn rough_exp2(power: f32x4) -> f32x4 {
    // Between 2^15 and 2^16 a float's low 8 bits are its fraction, and the next 8 become an exponent.
    cast(cast::<_, i32x4>(power + splat(32768.0 + 127.0)) << (MANTISSA_BITS - 8) & i32x4::splat(i32::MAX))
}

/// Returns the log-odds of each decision, in bits.
#[inline(always)]
pub fn stretch(shares: Shares) -> Decisions {
    let [a, c, g, t] = shares.to_array();
    let [purine, pyrimidine, ..] = (shares + pick(shares, [2, 3, 0, 1])).to_array();
    log2(f32x4::from_array([g, t, pyrimidine, pyrimidine]) / f32x4::from_array([a, c, purine, purine]))
}

/// Computes [`stretch`] for four inputs at once.
#[inline(always)]
pub fn stretch_all(inputs: [Shares; 4]) -> Block {
    let [a, c, g, t] = f32x4::transpose(inputs);
    [log2(g / a), log2(t / c), log2((c + t) / (a + g))]
}

/// Limits log-odds to the range that a 16-bit probability can express.
#[inline(always)]
pub fn bounded(odds: Decisions) -> Decisions {
    const MOST_BITS: f32 = 15.9;
    odds.fast_max(splat(-MOST_BITS)).fast_min(splat(MOST_BITS))
}

/// Returns the probabilities that go with [`bounded`] log-odds.
#[inline(always)]
pub fn squash(odds: Decisions) -> Decisions {
    splat(1.0) / (splat(1.0) + exp2(-odds))
}

/// Returns the probability of each decision, within what a 16-bit chance can state.
#[inline(always)]
pub fn decisions(shares: Shares) -> Decisions {
    const LEAST: f32 = 1.0 / (1 << 15) as f32;
    let [_, _, g, t] = shares.to_array();
    let pairs = shares + pick(shares, [2, 3, 0, 1]);
    let [purine, pyrimidine, ..] = pairs.to_array();
    let [all, ..] = (pairs + pick(pairs, [1, 0, 3, 2])).to_array();
    let chances =
        f32x4::from_array([g, t, pyrimidine, pyrimidine]) / f32x4::from_array([purine, pyrimidine, all, all]);
    chances.fast_max(splat(LEAST)).fast_min(splat(1.0 - LEAST))
}

/// Returns the probability of each base, from those of the decisions.
#[inline(always)]
pub fn shares(chances: Decisions) -> Shares {
    let [g, t, pyrimidine, _] = chances.to_array();
    let [a, c, purine, _] = (splat(1.0) - chances).to_array();
    f32x4::from_array([a, c, g, t]) * f32x4::from_array([purine, pyrimidine, purine, pyrimidine])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithm_and_power_are_as_close_as_they_say() {
        for power in (-2000..2000).map(|step| step as f32 / 97.0) {
            assert!((log2(splat(power.exp2())).to_array()[0] - power).abs() < 0.008, "{power}");
            assert!((rough_exp2(splat(power)).to_array()[0] / power.exp2() - 1.0).abs() < 0.07, "{power}");
            assert!((exp2(splat(power)).to_array()[0] / power.exp2() - 1.0).abs() < 0.0002, "{power}");
        }
    }

    #[test]
    fn squashing_undoes_stretching() {
        let given = f32x4::from_array([0.1, 0.2, 0.3, 0.4]);
        let error = shares(squash(stretch(given))) - given;
        assert!(error.to_array().iter().all(|lane| lane.abs() < 0.002));
    }
}
