//! The Fibonacci code of Apostolico and Fraenkel, for numbers from 1 to 2^31 - 1.
//!
//! Every number is a sum of Fibonacci numbers, no two of which are consecutive. Its codeword has one bit for
//! each Fibonacci number, smallest first, and then a closing 1. So `11` occurs only at the end. Grumbach and
//! Tahi (section 4) use the code as it is. Delgrange and Rivals count from 0, so their Fibo(x) is the
//! codeword of x + 1.

use super::Codeword;

/// 1, 2, 3, 5, 8, … The last is the first above 2^31.
pub(crate) const NUMBERS: [usize; 46] = {
    let mut numbers = [1; 46];
    numbers[1] = 2;
    let mut index = 2;
    while index < numbers.len() {
        numbers[index] = numbers[index - 1] + numbers[index - 2];
        index += 1;
    }
    numbers
};

/// The codeword lengths of small numbers. They are in a table because the repeat searches need one at every
/// mutation.
static SMALL_WIDTHS: [u8; 1024] = {
    let mut widths = [1; 1024];
    let mut number = 1;
    while number < widths.len() {
        let used = widths[number - 1] as usize - 1;
        widths[number] = widths[number - 1] + (NUMBERS[used] == number) as u8;
        number += 1;
    }
    widths
};

/// Returns the length of the codeword of `number`.
#[inline]
pub(crate) fn width(number: usize) -> u32 {
    if let Some(&width) = SMALL_WIDTHS.get(number) {
        return width.into();
    }
    // Each Fibonacci number is 0.694 bits longer than the last, which is just under 16 / 23. So this first
    // guess is at most three too small.
    let mut used = (number.max(1).ilog2() * 23 / 16) as usize;
    while NUMBERS.get(used).is_some_and(|&next| next <= number) {
        used += 1;
    }
    used as u32 + 1
}

pub(crate) fn codeword(mut number: usize) -> Codeword {
    debug_assert!(number >= 1);
    let width = width(number);
    let mut bits = 1;
    for index in (0..width - 1).rev() {
        if NUMBERS[index as usize] <= number {
            number -= NUMBERS[index as usize];
            bits |= 1 << (width - 1 - index);
        }
    }
    Codeword { bits, width }
}

/// Reads one codeword, or `None` if it is too long to be one.
pub(crate) fn read(mut next_bit: impl FnMut() -> bool) -> Option<usize> {
    let mut number = 0usize;
    let mut previous = false;
    for weight in NUMBERS {
        let bit = next_bit();
        if bit && previous {
            return (number < 1 << 31).then_some(number);
        }
        number = number.saturating_add(if bit { weight } else { 0 });
        previous = bit;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn writes_the_codewords_of_the_papers() {
        for (number, bits) in [(1, "11"), (2, "011"), (6, "10011"), (7, "01011"), (45, "001010011")] {
            assert_eq!(codeword(number).to_string(), bits);
        }
    }

    #[test]
    fn reads_back_at_every_change_of_width() {
        for number in NUMBERS[1..45].iter().flat_map(|&n| [n - 1, n, n + 1]).chain([(1 << 31) - 1]) {
            let mut bits = codeword(number).iter();
            assert_eq!(read(|| bits.next().unwrap()), Some(number));
            assert_eq!(bits.next(), None);
        }
    }
}
