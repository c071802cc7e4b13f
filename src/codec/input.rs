//! The decoder's side of [`Output`](super::Output). It reads fields from the stream, and holds the bases
//! decoded so far.

use crate::coding::{EVEN_CHANCE, Markov, RangeDecoder, fibonacci};
use crate::progress::{Meter, Progress};
use crate::sequence::Strand;
use crate::sequence::{Alphabet, complement};
use crate::{Error, Result};

pub(crate) struct Input<'a> {
    /// The reference, if any, and then the bases decoded so far.
    pub bases: Vec<u8>,
    /// The length of the reference.
    pub known: usize,
    /// The length that `bases` will have.
    pub end: usize,
    pub alphabet: Alphabet,
    /// The whole stream, for a library that reads its own format.
    pub stream: &'a [u8],
    pub progress: Progress<'a>,
    coder: RangeDecoder<'a>,
    meter: Meter<'a>,
}

pub(crate) const BAD_COPY: Error = Error::Damaged("a copy reaches outside the sequence");

impl<'a> Input<'a> {
    pub fn new(
        stream: &'a [u8],
        reference: &[u8],
        length: usize,
        alphabet: Alphabet,
        progress: Progress<'a>,
    ) -> Self {
        let known = reference.len();
        let end = reference.len() + length;
        let meter = Meter::new(progress, "Decoding", known..end);
        Self {
            bases: reference.to_vec(),
            known,
            end,
            alphabet,
            stream,
            progress,
            coder: RangeDecoder::new(stream),
            meter,
        }
    }

    /// Returns how many bases are still to come.
    pub fn left(&self) -> usize {
        self.end.saturating_sub(self.bases.len())
    }

    /// Returns whether more bases are expected. It fails when the stream has run out, so a damaged stream
    /// cannot cause an endless loop.
    #[inline]
    pub fn wants_more(&mut self) -> Result<bool> {
        self.meter.reach(self.bases.len());
        if self.coder.is_overrun() {
            return Err(Error::Damaged("it ends too early"));
        }
        Ok(self.bases.len() < self.end)
    }

    /// Appends `count` bases, each read by `read`.
    pub fn literals(&mut self, count: usize, mut read: impl FnMut(&mut Self) -> u8) -> Result<()> {
        for _ in 0..count {
            if !self.wants_more()? {
                return Err(Error::Damaged("it holds more bases than it says"));
            }
            let base = read(self);
            self.bases.push(base);
        }
        Ok(())
    }

    /// Appends `length` bases, read forwards from index `first`. The copy may overlap itself.
    pub fn copy(&mut self, first: usize, length: usize) -> Result<()> {
        if first >= self.bases.len() || length > self.left() {
            return Err(BAD_COPY);
        }
        (first..first + length).for_each(|index| self.bases.push(self.bases[index]));
        Ok(())
    }

    /// Appends the complements of `length` bases read back from index `last`.
    pub fn copy_reverse(&mut self, last: usize, length: usize) -> Result<()> {
        if last >= self.bases.len() || length > self.left().min(last + 1) {
            return Err(BAD_COPY);
        }
        (0..length).for_each(|step| self.bases.push(complement(self.bases[last - step])));
        Ok(())
    }

    /// Appends a copy of `length` bases whose first base comes from `index` on `strand`.
    pub fn copy_from(&mut self, strand: Strand, index: usize, length: usize) -> Result<()> {
        match strand {
            Strand::Forward => self.copy(index, length),
            Strand::Reverse => self.copy_reverse(index, length),
        }
    }

    /// Reads a binary number of at most 31 bits.
    #[inline]
    pub fn binary(&mut self, width: u32) -> usize {
        (0..width).fold(0, |number, _| number << 1 | usize::from(self.flag()))
    }

    #[inline]
    pub fn flag(&mut self) -> bool {
        self.decision(EVEN_CHANCE)
    }

    /// Reads a number that is at least `least`, in the Fibonacci code.
    pub fn fibonacci(&mut self, least: usize) -> Result<usize> {
        let number = fibonacci::read(|| self.flag()).ok_or(Error::Damaged("a number is too large"))?;
        Ok(number - 1 + least)
    }

    #[inline]
    pub fn plain_base(&mut self) -> u8 {
        self.uniform(4) as u8
    }

    /// Reads one of `count` equally likely cases. `count` must not be 0.
    #[inline]
    pub fn uniform(&mut self, count: usize) -> usize {
        self.coder.decode(count as u32, |chosen| (chosen as usize, chosen, 1))
    }

    #[inline]
    pub fn weighted(&mut self, weights: &[u32]) -> usize {
        self.coder.decode(weights.iter().sum(), |target| {
            let mut chosen = 0;
            let mut below = 0;
            let mut sum = 0;
            for weight in weights {
                sum += weight;
                chosen += usize::from(sum <= target);
                below = if sum <= target { sum } else { below };
            }
            (chosen, below, weights[chosen])
        })
    }

    #[inline]
    pub fn modelled_base(&mut self, model: &mut Markov) -> u8 {
        let base = self.weighted(model.counts()) as u8;
        model.learn(base);
        base
    }

    #[inline]
    pub fn decision(&mut self, chance: u32) -> bool {
        self.coder.decode_decision(chance)
    }
}
