//! The codes for the fields of a repeat: a choice among a few, and a number.

use crate::codec::{Input, Output};
use crate::trace::Value;

/// A destination for fields. It either writes them to the stream or only counts their bits.
pub(super) trait Fields {
    fn weighted(&mut self, label: &'static str, value: Value, chosen: usize, weights: &[u32]);
    fn uniform(&mut self, label: &'static str, value: Value, chosen: usize, count: usize);
}

impl Fields for Output<'_> {
    fn weighted(&mut self, label: &'static str, value: Value, chosen: usize, weights: &[u32]) {
        Output::weighted(self, label, value, chosen, weights);
    }

    fn uniform(&mut self, label: &'static str, value: Value, chosen: usize, count: usize) {
        Output::uniform(self, label, value, chosen, count);
    }
}

/// Counts the bits that the fields would take.
pub(super) struct BitCounter(pub f64);

impl Fields for BitCounter {
    fn weighted(&mut self, _: &'static str, _: Value, chosen: usize, weights: &[u32]) {
        self.0 += libm::log2(f64::from(weights.iter().sum::<u32>()) / f64::from(weights[chosen]));
    }

    fn uniform(&mut self, _: &'static str, _: Value, _: usize, count: usize) {
        self.0 += libm::log2(count as f64);
    }
}

/// What a weight gains each time it is chosen, and the size at which all are halved.
const STEP: u32 = 32;
const LIMIT: u32 = 1 << 16;

/// How a repeat's fields are coded, which the paper does not say.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// Every choice learns from those before.
    Adaptive,
    /// Nothing is learned, no repeat resumes another, and every kind of edit, every distance and
    /// every offset of an edit is as likely as any other.
    Plain,
}

impl Style {
    fn learn(self, weights: &mut [u32], chosen: usize) {
        if self == Self::Plain {
            return;
        }
        weights[chosen] += STEP;
        if weights[chosen] >= LIMIT {
            weights.iter_mut().for_each(|weight| *weight = weight.div_ceil(2));
        }
    }

    pub fn write_choice(
        self,
        out: &mut dyn Fields,
        label: &'static str,
        value: Value,
        chosen: usize,
        weights: &mut [u32],
    ) {
        out.weighted(label, value, chosen, weights);
        self.learn(weights, chosen);
    }

    pub fn read_choice(self, input: &mut Input, weights: &mut [u32]) -> usize {
        let chosen = input.weighted(weights);
        self.learn(weights, chosen);
        chosen
    }
}

/// What the encoder and the decoder both know about a number before it is coded.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    least: usize,
    most: usize,
    /// A value to which the number is usually proportional, or 1 if there is none.
    scale: usize,
}

impl Bounds {
    pub fn new(least: usize, most: usize) -> Self {
        Self { least, most: most.max(least), scale: 1 }
    }

    pub fn scaled(self, scale: usize) -> Self {
        Self { scale: scale.max(1), ..self }
    }

    fn count(self) -> usize {
        self.most - self.least + 1
    }

    fn class_of(self, number: usize) -> usize {
        (number - self.least + 1).ilog2() as usize
    }

    /// Returns the first number of a class, and how many it has.
    fn members(self, class: usize) -> (usize, usize) {
        let first = self.least + (1 << class) - 1;
        (first, (self.most - first + 1).min(1 << class))
    }
}

/// There are weights for this many classes below the class of the scale, and for as many from that class up.
const SCALE_CLASS: usize = 32;
/// The initial weight of the most likely class.
const PEAK_WEIGHT: u32 = 256;

/// An adaptive code for numbers, similar to the Elias gamma code. The numbers are divided into classes of
/// size 1, 2, 4, 8 and so on. The class is a weighted choice, and all numbers within a class are equally
/// likely.
#[derive(Clone)]
pub(super) struct NumberCode {
    /// The label of the class, and that of the number.
    labels: [&'static str; 2],
    /// One weight for each class. The class of the scale is in the middle.
    weights: [u32; 2 * SCALE_CLASS],
    style: Style,
    /// There are no classes: every number within the bounds is as likely as any other.
    is_uniform: bool,
}

impl NumberCode {
    /// Creates a code that at first expects about 2^`peak` times the scale. Each class further below or above
    /// is less likely than its neighbour, by the factors in `slopes`, which are in sixteenths.
    pub fn new(style: Style, labels: [&'static str; 2], peak: i32, slopes: [u32; 2]) -> Self {
        let weights = std::array::from_fn(|index| {
            let away = index as i32 - SCALE_CLASS as i32 - peak;
            (0..away.abs()).fold(PEAK_WEIGHT, |weight, _| weight * slopes[usize::from(away > 0)] / 16).max(1)
        });
        Self { labels, weights, style, is_uniform: false }
    }

    pub fn uniform_if_plain(self) -> Self {
        Self { is_uniform: self.style == Style::Plain, ..self }
    }

    /// Returns the weights of the classes that `bounds` allow.
    fn classes(&mut self, bounds: Bounds) -> &mut [u32] {
        &mut self.weights[SCALE_CLASS - bounds.scale.ilog2() as usize..][..=bounds.class_of(bounds.most)]
    }

    pub fn write(&mut self, out: &mut dyn Fields, number: usize, bounds: Bounds) {
        if self.is_uniform {
            return out.uniform(self.labels[1], Value::Number(number), number - bounds.least, bounds.count());
        }
        let class = bounds.class_of(number);
        let (first, count) = bounds.members(class);
        let label = self.labels[usize::from(count == 1)];
        self.style.write_choice(out, label, Value::Number(first), class, self.classes(bounds));
        if count > 1 {
            out.uniform(self.labels[1], Value::Number(number), number - first, count);
        }
    }

    pub fn read(&mut self, input: &mut Input, bounds: Bounds) -> usize {
        if self.is_uniform {
            return bounds.least + input.uniform(bounds.count());
        }
        let (first, count) = bounds.members(self.style.read_choice(input, self.classes(bounds)));
        first + if count > 1 { input.uniform(count) } else { 0 }
    }
}
