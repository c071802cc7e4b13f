//! The two strands of DNA.
//!
//! The engine uses [`Strand`] for every strand. Some public fields were released as a `bool` or a `char`, such
//! as `Part::reverse` and `Gene::strand`. They keep those types, and are converted where they are made and read.

use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Index, IndexMut};

/// The strand as the file has it, or its reverse complement. It is written as `+` or `-`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub enum Strand {
    #[default]
    #[serde(rename = "+")]
    Forward,
    #[serde(rename = "-")]
    Reverse,
}

impl Strand {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Reverse];

    #[inline(always)]
    pub fn reverse_if(is_reverse: bool) -> Self {
        if is_reverse { Self::Reverse } else { Self::Forward }
    }

    /// Reads the strand of a released `char` field.
    pub fn from_symbol(symbol: char) -> Self {
        Self::reverse_if(symbol == '-')
    }

    pub fn symbol(self) -> char {
        ['+', '-'][self]
    }

    #[inline(always)]
    pub fn is_reverse(self) -> bool {
        self == Self::Reverse
    }

    #[inline(always)]
    pub fn opposite(self) -> Self {
        Self::reverse_if(self == Self::Forward)
    }

    /// Returns this strand as it is seen from `other`. It is forward if the two are the same.
    #[inline(always)]
    pub fn relative_to(self, other: Self) -> Self {
        Self::reverse_if(self != other)
    }
}

impl fmt::Display for Strand {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.symbol().fmt(formatter)
    }
}

/// A pair holds a value for each strand, with the forward strand first.
impl<T> Index<Strand> for [T; 2] {
    type Output = T;

    #[inline(always)]
    fn index(&self, strand: Strand) -> &T {
        &self[strand as usize]
    }
}

impl<T> IndexMut<Strand> for [T; 2] {
    #[inline(always)]
    fn index_mut(&mut self, strand: Strand) -> &mut T {
        &mut self[strand as usize]
    }
}
