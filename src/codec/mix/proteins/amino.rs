//! Vectors with one number for each amino acid, and the initial tables of the protein model.

use crate::codec::mix::lanes::{exp2, log2, splat, total};
use crate::sequence::genetic_code::{AMINO_ACIDS, BLOSUM62, opposite_codon, translate};
use std::ops::{Add, AddAssign, Mul, Sub};
use wide::bytemuck::{cast, cast_ref};
use wide::f32x4;

#[derive(Clone, Copy, Default)]
pub struct ByAmino([f32x4; AMINO_ACIDS / 4]);

/// The frequency of each amino acid in known proteins, in thousandths.
#[rustfmt::skip]
pub const ABUNDANCE: [f32; AMINO_ACIDS] =
    [88., 16., 56., 68., 40., 76., 24., 63., 60., 102., 25., 42., 52., 42., 60., 68., 56., 72., 12., 32.];

/// A stop inside a gene is most often TGA, which mitochondria and mycoplasmas read as W.
const TRYPTOPHAN: u8 = 18;

/// BLOSUM62 is in half bits. We scale it down a little, because our homologs are more distant than those it
/// was made from.
const BITS_PER_BLOSUM: f32 = 0.46;

/// The log-odds of an amino acid are limited to this many bits in each direction.
const MOST_BITS: f32 = 20.0;

impl ByAmino {
    pub const ONES: Self = Self([f32x4::ONE; 5]);

    #[inline(always)]
    pub fn new(values: [f32; AMINO_ACIDS]) -> Self {
        Self(cast(values))
    }

    #[inline(always)]
    pub fn values(&self) -> &[f32; AMINO_ACIDS] {
        cast_ref(&self.0)
    }

    #[inline(always)]
    fn with(self, other: Self, join: impl Fn(f32x4, f32x4) -> f32x4) -> Self {
        let [a, b, c, d, e] = self.0;
        let [v, w, x, y, z] = other.0;
        Self([join(a, v), join(b, w), join(c, x), join(d, y), join(e, z)])
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f32 {
        let [a, b, c, d, e] = (self * other).0;
        total((a + b) + (c + d) + e)
    }

    #[inline(always)]
    pub fn log2(self) -> Self {
        self.with(self, |odds, _| log2(odds))
    }

    /// Returns the odds that go with these log-odds, scaled so that their mean over `background` is 1.
    #[inline(always)]
    pub fn odds(self, background: Self) -> Self {
        let odds =
            self.with(self, |bits, _| exp2(bits.fast_max(splat(-MOST_BITS)).fast_min(splat(MOST_BITS))));
        odds * (1.0 / odds.dot(background))
    }

    /// Returns the values scaled to a sum of 1.
    #[inline(always)]
    pub fn shares(self) -> Self {
        self * (1.0 / self.dot(Self::ONES))
    }
}

impl Add for ByAmino {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self.with(other, f32x4::add)
    }
}

impl AddAssign for ByAmino {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for ByAmino {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.with(other, f32x4::sub)
    }
}

impl Mul for ByAmino {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        self.with(other, f32x4::mul)
    }
}

impl Mul<f32> for ByAmino {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        self * Self([splat(factor); 5])
    }
}

/// Nothing is ever certain, so that no base is ruled out.
pub const LEAST_UNCERTAINTY: f32 = 0.0001;
/// Rows and columns are padded to a power of two, so that a masked index needs no check.
pub const PADDED: usize = 32;

/// Scores are integers, with this many units to a bit.
pub const SCORES_PER_BIT: f32 = 16.0;

#[derive(Clone)]
pub struct Tables {
    /// The amino acid of each codon, as the codon appears in the text, for a gene on the forward and on the
    /// reverse strand.
    pub amino_acids: [[u8; 64]; 2],
    pub is_stop: [[bool; 64]; 2],
    /// For each amino acid of a homolog, the odds that it gives to each of our amino acids.
    pub predicted: [ByAmino; PADDED],
    /// The transpose of `predicted`, as odds and as scores.
    pub odds: [[f32; PADDED]; PADDED],
    pub scores: [[i8; PADDED]; PADDED],
    pub one_hot: [ByAmino; PADDED],
}

impl Tables {
    pub fn new() -> Self {
        use std::array::from_fn;
        let translated: [[_; 64]; 2] =
            [from_fn(translate), from_fn(|codon| translate(opposite_codon(codon)))];
        let background = ByAmino::new(ABUNDANCE).shares();
        let predicted: [_; PADDED] = from_fn(|theirs| {
            let half_bits = BLOSUM62.get(theirs).copied().unwrap_or_default();
            (ByAmino::new(half_bits.map(f32::from)) * BITS_PER_BLOSUM).odds(background)
        });
        let column = |row: ByAmino, ours: usize| row.values().get(ours).copied().unwrap_or(0.0);
        Self {
            amino_acids: translated.map(|strand| strand.map(|amino| amino.unwrap_or(TRYPTOPHAN))),
            is_stop: translated.map(|strand| strand.map(|amino| amino.is_none())),
            odds: from_fn(|ours| predicted.map(|row| column(row, ours))),
            scores: from_fn(|ours| predicted.map(|row| (column(row.log2(), ours) * SCORES_PER_BIT) as i8)),
            one_hot: from_fn(|index| ByAmino::new(from_fn(|amino| f32::from(amino == index)))),
            predicted,
        }
    }
}
