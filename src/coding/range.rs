//! A range coder, which is arithmetic coding with integers and whole bytes (Martin 1979).
//!
//! Every codec writes through this coder. We do not use a library, because the papers need two things that a
//! coder of fixed precision does not give. One is a choice among any number of cases at its exact cost. The
//! other is that a prefix code appears in the stream bit for bit. That holds as long as every probability is
//! a power of two, since the range then stays a power of two.

use super::logarithm::log2;

/// The range is kept between 2^48 and 2^56, so rounding wastes almost no bits.
const WINDOW_BYTES: usize = 7;
const TOP: u64 = 1 << 56;
const BOTTOM: u64 = 1 << 48;

/// A binary decision takes its probability in units of 2^-16.
pub(crate) const PROBABILITY_BITS: u32 = 16;
pub(crate) const EVEN_CHANCE: u32 = 1 << (PROBABILITY_BITS - 1);

pub(crate) struct RangeEncoder {
    bytes: Vec<u8>,
    /// The bottom of the interval. It is always below `TOP`, because a carry goes into `bytes` at once.
    low: u64,
    range: u64,
}

/// The encoder's interval at some moment.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Interval {
    written: usize,
    low: u64,
    range: u64,
}

impl Interval {
    /// Returns where the finished stream, read as a number, lies in this interval, from 0 to 1. The decoder
    /// chooses the next symbol from this value alone.
    pub fn place_of(self, stream: &[u8]) -> f64 {
        let window = RangeDecoder::new(stream.get(self.written..).unwrap_or_default()).offset;
        // A carry may since have gone into the bytes before the window.
        (window.wrapping_sub(self.low) % TOP) as f64 / self.range as f64
    }
}

impl RangeEncoder {
    pub fn new() -> Self {
        Self { bytes: Vec::new(), low: 0, range: TOP }
    }

    pub fn interval(&self) -> Interval {
        Interval { written: self.bytes.len(), low: self.low, range: self.range }
    }

    /// Narrows the interval to a symbol with probability `share / total` and cumulative probability `below /
    /// total`.
    #[inline]
    pub fn encode(&mut self, below: u32, share: u32, total: u32) {
        debug_assert!(share > 0 && below + share <= total);
        let part = self.range / u64::from(total);
        self.narrow(part * u64::from(below), part * u64::from(share));
    }

    /// Codes a decision that is true with probability `chance` / 2^16, which is neither 0 nor 1.
    #[inline]
    pub fn encode_decision(&mut self, decision: bool, chance: u32) {
        debug_assert!(chance > 0 && chance < 1 << PROBABILITY_BITS);
        let split = self.range - (self.range >> PROBABILITY_BITS) * u64::from(chance);
        let (offset, range) = if decision { (split, self.range - split) } else { (0, split) };
        self.narrow(offset, range);
    }

    #[inline]
    fn narrow(&mut self, offset: u64, range: u64) {
        self.low += offset;
        self.range = range;
        if self.low >= TOP {
            self.carry();
        }
        while self.range <= BOTTOM {
            self.bytes.push((self.low / BOTTOM) as u8);
            self.low = (self.low % BOTTOM) << 8;
            self.range <<= 8;
        }
    }

    fn carry(&mut self) {
        self.low -= TOP;
        for byte in self.bytes.iter_mut().rev() {
            *byte = byte.wrapping_add(1);
            if *byte != 0 {
                break;
            }
        }
    }

    /// Returns the code length so far, in fractions of a bit: -log2 of the interval's width.
    #[inline]
    pub fn bits(&self) -> f64 {
        8.0 * self.bytes.len() as f64 + (f64::from(TOP.ilog2()) - log2(self.range))
    }

    /// Ends on a number inside the interval. The decoder supplies the zeros that follow it.
    pub fn finish(mut self) -> Vec<u8> {
        if self.range < TOP || self.low > 0 {
            self.narrow(self.low.next_multiple_of(BOTTOM) - self.low, BOTTOM);
        }
        self.bytes
    }
}

pub(crate) struct RangeDecoder<'a> {
    bytes: &'a [u8],
    next: usize,
    /// How far the stream's number lies above the bottom of the interval.
    offset: u64,
    range: u64,
}

impl<'a> RangeDecoder<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut decoder = Self { bytes, next: 0, offset: 0, range: TOP };
        (0..WINDOW_BYTES).for_each(|_| decoder.shift_in());
        decoder
    }

    /// Decodes one symbol. `find` gets a number below `total`. It returns the symbol that the number belongs
    /// to, with that symbol's cumulative count and its own count.
    #[inline]
    pub fn decode<T>(&mut self, total: u32, find: impl FnOnce(u32) -> (T, u32, u32)) -> T {
        let part = self.range / u64::from(total);
        let (symbol, below, share) = find((self.offset / part).min(u64::from(total - 1)) as u32);
        self.narrow(part * u64::from(below), part * u64::from(share));
        symbol
    }

    #[inline]
    pub fn decode_decision(&mut self, chance: u32) -> bool {
        let split = self.range - (self.range >> PROBABILITY_BITS) * u64::from(chance);
        let decision = self.offset >= split;
        let (offset, range) = if decision { (split, self.range - split) } else { (0, split) };
        self.narrow(offset, range);
        decision
    }

    #[inline]
    fn narrow(&mut self, offset: u64, range: u64) {
        self.offset -= offset;
        self.range = range;
        while self.range <= BOTTOM {
            self.shift_in();
            self.range <<= 8;
        }
    }

    #[inline]
    fn shift_in(&mut self) {
        self.offset = self.offset << 8 | u64::from(self.bytes.get(self.next).copied().unwrap_or(0));
        self.next += 1;
    }

    /// Returns whether the decoder has read further past the end than any valid stream needs.
    #[inline]
    pub fn is_overrun(&self) -> bool {
        self.next > self.bytes.len() + WINDOW_BYTES
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_prefix_code_lands_in_the_stream_as_it_is() {
        let mut encoder = RangeEncoder::new();
        encoder.encode(0b10011, 1, 1 << 5);
        encoder.encode(0b0000_0111, 1, 1 << 8);
        assert_eq!(encoder.bits(), 13.0);
        assert_eq!(encoder.finish(), [0b1001_1000, 0b0011_1000]);
    }

    #[test]
    fn decodes_what_it_wrote_at_the_ideal_length() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in [0, 1, 2, 10, 5000] {
            let choices: Vec<_> = (0..count)
                .map(|_| {
                    let total = random.u32(1..100_000);
                    (random.u32(..total), total, random.bool(), random.u32(1..65536))
                })
                .collect();
            let mut encoder = RangeEncoder::new();
            let mut ideal = 0.0;
            for &(value, total, decision, chance) in &choices {
                encoder.encode(value, 1, total);
                encoder.encode_decision(decision, chance);
                let share = if decision { chance } else { 65536 - chance };
                ideal += f64::from(total).log2() + 16.0 - f64::from(share).log2();
            }
            assert!((encoder.bits() - ideal).abs() < 1e-4);
            let stream = encoder.finish();
            assert_eq!(stream.len() as f64, (ideal / 8.0).ceil());
            let mut decoder = RangeDecoder::new(&stream);
            for &(value, total, decision, chance) in &choices {
                assert_eq!(decoder.decode(total, |found| (found, found, 1)), value);
                assert_eq!(decoder.decode_decision(chance), decision);
            }
            assert!(!decoder.is_overrun());
        }
    }
}
