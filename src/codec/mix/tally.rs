//! Adaptive codes for the small choices and the numbers in an explicit copy.

use crate::codec::{Input, Output};
use crate::trace::Value;

/// What a choice adds to its weight, which starts at 1.
const STEP: u32 = 2;
/// All weights are halved when one passes this.
const MOST: u32 = 1 << 14;

/// An adaptive code for one of `N` cases. Each case is as likely as it has been frequent.
#[derive(Clone, Copy)]
pub struct AdaptiveChoice<const N: usize>([u32; N]);

impl<const N: usize> AdaptiveChoice<N> {
    pub fn new() -> Self {
        Self([1; N])
    }

    pub fn write(&mut self, out: &mut Output, label: &'static str, value: Value, case: usize) {
        out.weighted(label, value, case, &self.0);
        learn(&mut self.0, case);
    }

    pub fn read(&mut self, input: &mut Input) -> usize {
        let case = input.weighted(&self.0);
        learn(&mut self.0, case);
        case
    }
}

fn learn(weights: &mut [u32], case: usize) {
    weights[case] += STEP;
    if weights[case] > MOST {
        weights.iter_mut().for_each(|weight| *weight = weight.div_ceil(2));
    }
}

/// A code for a number below 2^30. The number of binary digits is coded adaptively, and the digits after the
/// first follow plainly.
#[derive(Clone, Copy)]
pub struct Magnitude(AdaptiveChoice<31>);

fn numbers_with(digits: usize) -> (usize, usize) {
    let first = (1 << digits) / 2;
    (first, first.max(1))
}

impl Magnitude {
    pub fn new() -> Self {
        Self(AdaptiveChoice::new())
    }

    pub fn write(&mut self, out: &mut Output, label: &'static str, number: usize) {
        let digits = (usize::BITS - number.leading_zeros()) as usize;
        self.0.write(out, "binary digits", Value::Number(digits), digits);
        let (first, count) = numbers_with(digits);
        out.uniform(label, Value::Number(number), number - first, count);
    }

    pub fn read(&mut self, input: &mut Input) -> usize {
        let (first, count) = numbers_with(self.0.read(input));
        first + input.uniform(count)
    }
}
