//! The binary logarithm of a whole number, accurate to about 10^-11.
//!
//! A trace needs one logarithm for every base. In WebAssembly this takes a third of the time of the library's
//! function, and it gives the same result on every platform.

use std::f64::consts::LOG2_E;

const TABLE_BITS: u32 = 7;

/// For each m = 1 + i / 128: log2 m, from the series for 2 artanh((m - 1) / (m + 1)), and 1 / m.
static TABLE: [(f64, f64); 1 << TABLE_BITS] = {
    let mut table = [(0.0, 1.0); 1 << TABLE_BITS];
    let mut index = 0;
    while index < table.len() {
        let m = 1.0 + index as f64 / table.len() as f64;
        let z = (m - 1.0) / (m + 1.0);
        let mut sum = 0.0;
        let mut power = z;
        let mut odd = 1.0;
        while odd < 40.0 {
            (sum, power, odd) = (sum + power / odd, power * z * z, odd + 2.0);
        }
        table[index] = (2.0 * sum * LOG2_E, 1.0 / m);
        index += 1;
    }
    table
};

/// Returns log2 of a `number` from 1 to 2^63 - 1. The result is exact for a power of two.
#[inline]
pub(super) fn log2(number: u64) -> f64 {
    const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
    const EXPONENT_BIAS: i32 = f64::MAX_EXP - 1;
    let bits = (number as i64 as f64).to_bits();
    let exponent = (bits >> FRACTION_BITS) as i32 - EXPONENT_BIAS;
    let fraction = bits % (1 << FRACTION_BITS);
    let (log, inverse) = TABLE[(fraction >> (FRACTION_BITS - TABLE_BITS)) as usize];
    let x = f64::from_bits(1f64.to_bits() | fraction) * inverse - 1.0;
    // The number is 2^exponent · m · (1 + x), and x is so small that four terms give ln(1 + x).
    f64::from(exponent) + log + LOG2_E * (x - x * x * (0.5 - x * (1.0 / 3.0 - 0.25 * x)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for number in (0..100_000).map(|_| random.u64(1..1 << 57)) {
            assert!((log2(number) - (number as f64).log2()).abs() < 2e-11);
        }
        assert!((0..63).all(|power| log2(1 << power) == f64::from(power)));
    }
}
