//! The cost of every base, and the positions at which the code can be cut.

/// Costs are stored as whole numbers of this unit, so that sums and comparisons are exact.
pub(crate) const UNITS_PER_BIT: i64 = 1 << 20;

pub(crate) fn to_bits(units: i64) -> f64 {
    units as f64 / UNITS_PER_BIT as f64
}

/// Rounds a number from 0 to 2^52. A cast would be slower in a browser, because it must handle all other
/// values too.
#[inline]
fn nearest(number: f64) -> i64 {
    // Adding this leaves no room for a fraction, so the sum's low bits are the nearest integer.
    const ROUNDER: f64 = (1u64 << 52) as f64;
    (number + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64
}

/// A running total is stored once for each block of this many bases. A block's mask has one bit for each
/// base.
const BLOCK: usize = u64::BITS as usize;

#[derive(Debug, Clone, Default)]
pub(crate) struct Curve {
    /// What a base costs when nothing is known about it. Gain is measured against this.
    plain_bits: f64,
    /// The cost of each base. A phrase's cost is spread evenly over its bases.
    costs: Vec<u32>,
    /// For each block: the units spent before it, and a bit for each base that ends a codeword.
    blocks: Vec<(i64, u64)>,
    header: i64,
    total: i64,
}

impl Curve {
    pub fn new(plain_bits: f64, bases: usize) -> Self {
        let blocks = Vec::with_capacity(bases / BLOCK + 1);
        Self { plain_bits, costs: Vec::with_capacity(bases), blocks, header: 0, total: 0 }
    }

    pub fn len(&self) -> usize {
        self.costs.len()
    }

    /// Adds a codeword that covers `bases` more bases. `bits` is the total spent so far, including this
    /// codeword. A codeword with no bases is the header, and must come first.
    #[inline]
    pub fn extend(&mut self, bases: usize, bits: f64) {
        let target = nearest(bits * UNITS_PER_BIT as f64);
        if bases == 0 && self.costs.is_empty() {
            (self.header, self.total) = (target, target);
        }
        if bases > 0 {
            // Each base takes its share of what is left, so that the last makes the total exact.
            (2..bases + 1).rev().for_each(|left| self.push((target - self.total) / left as i64, false));
            self.push(target - self.total, true);
        }
    }

    #[inline(always)]
    fn push(&mut self, cost: i64, ends_codeword: bool) {
        let block = self.costs.len() / BLOCK;
        let bit = self.costs.len() % BLOCK;
        if bit == 0 {
            self.blocks.push((self.total, 0));
        }
        self.blocks[block].1 |= u64::from(ends_codeword) << bit;
        let cost = cost.clamp(0, u32::MAX.into());
        self.costs.push(cost as u32);
        self.total += cost;
    }

    /// Returns the units spent on the header and the first `position` bases.
    pub fn spent(&self, position: usize) -> i64 {
        if position >= self.len() {
            return self.total;
        }
        let within = &self.costs[position - position % BLOCK..position];
        self.blocks[position / BLOCK].0 + within.iter().map(|&cost| i64::from(cost)).sum::<i64>()
    }

    /// Returns the bits spent on `bases`.
    pub fn bits(&self, bases: std::ops::Range<usize>) -> f64 {
        to_bits(self.spent(bases.end) - self.spent(bases.start))
    }

    #[inline]
    fn gain_after(&self, position: usize, spent: i64) -> i64 {
        (self.plain_bits * UNITS_PER_BIT as f64 * position as f64) as i64 - spent
    }

    /// Returns the units saved on the first `position` bases.
    pub fn gain(&self, position: usize) -> i64 {
        self.gain_after(position, self.spent(position))
    }

    /// Returns every position after `from`, with the gain there.
    pub fn gains_after(&self, from: usize) -> impl Iterator<Item = (usize, i64)> {
        let mut spent = self.spent(from);
        self.costs[from..].iter().zip(from + 1..).map(move |(&cost, position)| {
            spent += i64::from(cost);
            (position, self.gain_after(position, spent))
        })
    }

    /// Whether a codeword ends after `position` bases.
    #[inline]
    pub fn separates(&self, position: usize) -> bool {
        position.checked_sub(1).is_none_or(|base| self.blocks[base / BLOCK].1 >> (base % BLOCK) & 1 == 1)
    }

    /// Returns the separating positions from 0 on, with the gain at each.
    pub fn points(&self) -> impl Iterator<Item = (usize, i64)> {
        let rest = self.gains_after(0).filter(|&(position, _)| self.separates(position));
        std::iter::once((0, -self.header)).chain(rest)
    }
}
