//! TurboOptLift (Delgrange and Rivals 2005) finds the ruptures that raise a gain curve the most.
//!
//! In a rupture from separating position i to j, the codec is switched off and the bases are written plainly.
//! That costs `flag_bits + |Fibo(j - i)|` extra bits. The algorithm reads the curve once from left to right,
//! and keeps a list of potential ruptures. If several sets of ruptures are optimal, it returns the one that
//! covers the fewest bases. It takes O(n log n) time.
//!
//! The paper's sections are "Modular compression and ruptures" and "TurboOptLift algorithm".
//!
//! The paper keeps the list short by testing where rupture curves cross, which needs gains in whole bits. Our
//! gains may be fractions, so our list can be longer. But the list is sorted, and we look only at the oldest
//! entry for each length of Fibonacci codeword.

use crate::coding::fibonacci;
use crate::trace::UNITS_PER_BIT;
use std::ops::Range;

/// Returns the extra bits of a rupture over `length` bases. This is the paper's basic rupture curve, negated.
#[inline]
pub(crate) fn rupture_bits(flag_bits: u32, length: usize) -> u32 {
    flag_bits + fibonacci::width(length + 1)
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Lifting {
    pub ruptures: Vec<Range<usize>>,
    /// The final gain of the lifted curve, in [`UNITS_PER_BIT`].
    pub gain: i64,
}

/// Lifts a curve given as its separating positions, in order, with the gain at each.
pub(crate) fn turbo_opt_lift(mut points: impl Iterator<Item = (usize, i64)>, flag_bits: u32) -> Lifting {
    let mut lifter = Lifter::new(points.next().unwrap_or_default(), flag_bits);
    points.for_each(|point| lifter.advance(point));
    lifter.lifting()
}

/// The best way found to code the bases before `position`.
#[derive(Clone, Copy)]
pub(crate) struct Prefix {
    pub position: usize,
    pub gain: i64,
    /// The number of bases outside ruptures.
    regular: usize,
    last: Option<Rupture>,
}

impl Prefix {
    /// Returns the start of the rupture that ends at this position, if there is one.
    pub fn rupture_start(&self) -> Option<usize> {
        self.last.filter(|last| last.end as usize == self.position).map(|last| last.start as usize)
    }

    fn merit(&self) -> (i64, usize) {
        (self.gain, self.regular)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Rupture {
    start: u32,
    end: u32,
    /// The rupture before this one, as an index into `Lifter::history`.
    previous: Option<u32>,
}

pub(crate) struct Lifter {
    flag_bits: u32,
    best: Prefix,
    raw_gain: i64,
    /// Whether a rupture that starts at the current position could ever be the best one.
    may_start: bool,
    /// The positions at which a rupture may start, oldest and best first. Each comes with the index in
    /// `history` of the last rupture before it.
    potential: Vec<(Prefix, Option<u32>)>,
    /// For each codeword length, the approximate index in `potential` from which ruptures have a shorter
    /// codeword.
    oldest_within: [usize; fibonacci::NUMBERS.len() + 2],
    history: Vec<Rupture>,
}

impl Lifter {
    pub fn new((position, gain): (usize, i64), flag_bits: u32) -> Self {
        let best = Prefix { position, gain, regular: 0, last: None };
        Self {
            flag_bits,
            best,
            raw_gain: gain,
            may_start: true,
            potential: Vec::new(),
            oldest_within: [0; _],
            history: Vec::new(),
        }
    }

    /// Does one step of the algorithm, which optimises the curve up to the next separating position.
    #[inline]
    pub fn advance(&mut self, (position, raw_gain): (usize, i64)) {
        // Where the curve does not fall, no rupture should start or end.
        let falls = raw_gain < self.raw_gain;
        if falls && self.may_start {
            self.add_potential_rupture();
        }
        self.best.gain += raw_gain - self.raw_gain;
        self.best.regular += position - self.best.position;
        (self.best.position, self.raw_gain, self.may_start) = (position, raw_gain, true);
        let least_length_cost = i64::from(rupture_bits(0, 1)) * UNITS_PER_BIT;
        if falls && self.best.gain <= self.potential[0].0.gain - least_length_cost {
            let rupture = self.greatest_rupture(position);
            // If the gain is not higher than this, a new rupture can never overtake the current one, which
            // has paid for its flag already.
            self.may_start = self.best.gain > rupture.gain + i64::from(self.flag_bits) * UNITS_PER_BIT;
            if rupture.merit() > self.best.merit() {
                self.best = rupture;
            }
        }
    }

    fn greatest_rupture(&mut self, position: usize) -> Prefix {
        let mut greatest = Prefix { gain: i64::MIN, ..self.best };
        let mut index = 0;
        while let Some(&(from, previous)) = self.potential.get(index) {
            let bits = rupture_bits(self.flag_bits, position - from.position);
            let gain = from.gain - i64::from(bits) * UNITS_PER_BIT;
            if (gain, from.regular) > greatest.merit() {
                let last = Some(Rupture { start: from.position as u32, end: position as u32, previous });
                greatest = Prefix { position, gain, regular: from.regular, last };
            }
            index = self.oldest_cheaper_than((bits - self.flag_bits) as usize, position);
        }
        greatest
    }

    /// Returns the first potential rupture whose length, at `position`, takes fewer than `width` bits.
    fn oldest_cheaper_than(&mut self, width: usize, position: usize) -> usize {
        let is_cheaper =
            |index: usize| position - self.potential[index].0.position + 1 < fibonacci::NUMBERS[width - 2];
        let mut index = self.oldest_within[width].min(self.potential.len());
        while index > 0 && is_cheaper(index - 1) {
            index -= 1;
        }
        while index < self.potential.len() && !is_cheaper(index) {
            index += 1;
        }
        self.oldest_within[width] = index;
        index
    }

    /// Adds a potential rupture. A newer rupture never costs more than an older one, so it replaces all older
    /// ones that are no better.
    fn add_potential_rupture(&mut self) {
        while self.potential.pop_if(|(older, _)| older.merit() <= self.best.merit()).is_some() {}
        if let Some(last) = self.best.last
            && self.history.last() != Some(&last)
        {
            self.history.push(last);
        }
        self.potential.push((self.best, self.best.last.map(|_| self.history.len() as u32 - 1)));
    }

    pub fn best(&self) -> &Prefix {
        &self.best
    }

    /// Returns the starts of the potential ruptures, oldest first.
    pub fn potential(&self) -> impl Iterator<Item = &Prefix> {
        let here = self.may_start.then_some(&self.best);
        let earlier = self.potential.iter().map(|(prefix, _)| prefix);
        earlier.filter(move |prefix| here.is_none_or(|here| prefix.merit() > here.merit())).chain(here)
    }

    /// Returns the optimum for the curve read so far.
    pub fn lifting(&self) -> Lifting {
        let earlier = |rupture: &Rupture| rupture.previous.map(|index| self.history[index as usize]);
        let backwards = std::iter::successors(self.best.last, earlier);
        let mut ruptures: Vec<_> = backwards.map(|r| r.start as usize..r.end as usize).collect();
        ruptures.reverse();
        Lifting { ruptures, gain: self.best.gain }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    fn cost(flag_bits: u32, length: usize) -> i64 {
        i64::from(flag_bits + fibonacci::codeword(length + 1).width) * UNITS_PER_BIT
    }

    /// Returns the best gain, and the fewest bases in ruptures as a negative number. It tries every start for
    /// every end.
    fn brute_force(points: &[(usize, i64)], flag_bits: u32) -> (i64, i64) {
        let mut best = vec![(points[0].1, 0)];
        for end in 1..points.len() {
            let regular = (best[end - 1].0 + points[end].1 - points[end - 1].1, best[end - 1].1);
            let ruptures = (0..end).map(|start| {
                let length = points[end].0 - points[start].0;
                (best[start].0 - cost(flag_bits, length), best[start].1 - length as i64)
            });
            best.push(ruptures.fold(regular, Ord::max));
        }
        best[points.len() - 1]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(2005), ..ProptestConfig::default() })]

        #[test]
        fn equals_the_quadratic_optimum(
            steps in prop::collection::vec((1usize..12, -6i64..=6), 0..250),
            drift in -4i64..2,
            grain in prop::sample::select(vec![UNITS_PER_BIT, UNITS_PER_BIT / 2, UNITS_PER_BIT / 37]),
            flag_bits in 0u32..9,
        ) {
            let mut points = vec![(0, -3 * grain)];
            for (length, rise) in steps {
                let (position, gain) = points[points.len() - 1];
                points.push((position + length, gain + (rise + drift) * grain));
            }
            let lifting = turbo_opt_lift(points.iter().copied(), flag_bits);
            let covered: usize = lifting.ruptures.iter().map(Range::len).sum();
            prop_assert_eq!((lifting.gain, -(covered as i64)), brute_force(&points, flag_bits));

            let raw = |position| points.iter().find(|point| point.0 == position).unwrap().1;
            let lift = |r: &Range<usize>| raw(r.start) - raw(r.end) - cost(flag_bits, r.len());
            prop_assert_eq!(points[points.len() - 1].1 + lifting.ruptures.iter().map(lift).sum::<i64>(), lifting.gain);
            prop_assert!(lifting.ruptures.windows(2).all(|pair| pair[0].end <= pair[1].start));
        }
    }
}
