//! The copy codeword (l, p), which gives a length and a position (Grumbach and Tahi 1994, section 4).

use crate::Result;
use crate::codec::input::BAD_COPY;
use crate::codec::{Input, Output};
use crate::coding::{Codeword, fibonacci, width_for};
use crate::search::{LongestMatches, Match};
use crate::trace::{Source, Value};

/// Five bits hold the lengths from 7 to 38.
const LENGTH_BITS: u32 = 5;
pub(super) const SHORTEST: usize = 7;
const LONGEST_IN_FIVE_BITS: usize = SHORTEST + (1 << LENGTH_BITS) - 1;
/// A copy needs at least one bit for its kind and five for its length, besides its position.
pub(super) const LEAST_BITS_BUT_POSITION: u32 = 1 + LENGTH_BITS;

/// In the paper's words, a factor is a copy from the same strand and a palindrome one from the other.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub at: usize,
    pub found: Match,
    pub palindrome: bool,
}

/// Returns five bits for the length. From length 38 on, one more bit says whether the rest follows in the
/// Fibonacci code.
fn length_codeword(length: usize) -> Codeword {
    let five_bits = Codeword::binary(length.min(LONGEST_IN_FIVE_BITS) - SHORTEST, LENGTH_BITS);
    match length.checked_sub(LONGEST_IN_FIVE_BITS) {
        None => five_bits,
        Some(0) => five_bits.then_bit(false),
        Some(rest) => five_bits.then_bit(true).then(fibonacci::codeword(rest)),
    }
}

fn read_length(input: &mut Input) -> Result<usize> {
    let length = SHORTEST + input.binary(LENGTH_BITS);
    Ok(if length == LONGEST_IN_FIVE_BITS && input.flag() { length + input.fibonacci(1)? } else { length })
}

/// Codes a position from 1 to `highest` in binary or in the Fibonacci code, whichever is shorter. A bit after
/// the first `11` says which code it is. In binary, all zeros stand for the next power of two.
fn position_codeword(position: usize, highest: usize) -> Codeword {
    let width = width_for(highest);
    let mut binary = Codeword::default();
    let mut previous = false;
    let mut marked = false;
    for bit in Codeword::binary(position, width).iter() {
        binary = binary.then_bit(bit);
        if bit && previous && !marked {
            (binary, marked) = (binary.then_bit(true), true);
        }
        previous = bit;
    }
    let fibonacci = fibonacci::codeword(position).then_bit(false);
    if fibonacci.width < binary.width { fibonacci } else { binary }
}

fn read_position(input: &mut Input, highest: usize) -> Result<usize> {
    let width = width_for(highest);
    let mut read = Codeword::default();
    let mut marked = false;
    while read.width < width {
        read = read.then_bit(input.flag());
        if read.bits & 0b11 == 0b11 && !marked {
            marked = true;
            if !input.flag() {
                let mut bits = read.iter();
                return fibonacci::read(|| bits.next().unwrap_or(false)).ok_or(BAD_COPY);
            }
        }
    }
    Ok(if read.bits == 0 { 1 << width } else { read.bits as usize })
}

/// A palindrome must end before `at`, so it has fewer possible positions than a factor.
fn highest_position(at: usize, length: usize, palindrome: bool) -> usize {
    if palindrome { (at + 1).saturating_sub(length) } else { at }
}

impl Repeat {
    /// Returns the longest factor and the longest palindrome, if there are such.
    pub fn longest_at(
        at: usize,
        bases: &[u8],
        index: &LongestMatches,
    ) -> impl Iterator<Item = Self> + Clone + use<> {
        let factor = Self { at, found: index.forward(bases, &bases[at..]), palindrome: false };
        let palindrome = Self { at, found: index.reverse(&bases[..at], &bases[at..]), palindrome: true };
        [factor, palindrome].into_iter().filter(|copy| copy.found.length >= SHORTEST)
    }

    pub fn end(&self) -> usize {
        self.at + self.found.length
    }

    /// A factor's position is counted from the start of the text. A palindrome's is counted backwards from
    /// the copy.
    fn position(&self) -> (usize, Codeword) {
        let position = if self.palindrome { self.at - self.found.source } else { self.found.source + 1 };
        (position, position_codeword(position, highest_position(self.at, self.found.length, self.palindrome)))
    }

    pub fn bits(&self) -> u32 {
        1 + length_codeword(self.found.length).width + self.position().1.width
    }

    pub fn write(&self, out: &mut Output) {
        let Match { source, length } = self.found;
        let (position, codeword) = self.position();
        out.flag("kind", self.palindrome, ["factor", "palindrome"]);
        out.codeword("length", Value::Number(length), length_codeword(length));
        out.codeword(
            if self.palindrome { "distance" } else { "position" },
            Value::Number(position),
            codeword,
        );
        out.phrase(
            length,
            if self.palindrome { Source::Reverse(source) } else { Source::Forward(source) },
            &[],
        );
    }

    /// Reads a codeword and copies its bases.
    pub fn read(input: &mut Input) -> Result<()> {
        let at = input.bases.len();
        let palindrome = input.flag();
        let length = read_length(input)?;
        let position = read_position(input, highest_position(at, length, palindrome))?;
        if palindrome {
            input.copy_reverse(at.checked_sub(position).ok_or(BAD_COPY)?, length)
        } else {
            input.copy(position - 1, length)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_the_papers_length_and_position() {
        assert_eq!(length_codeword(45).to_string(), ["11111", "1", "01011"].concat());
        assert_eq!(position_codeword(45, 99).to_string(), "01011101");
    }
}
