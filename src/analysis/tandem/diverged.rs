//! Finds tandem arrays with short periods that are too diverged for STAR's code.
//!
//! The sequence is aligned to itself at every short distance at once. Where that alignment scores well, a few
//! single copies are tried as the motif, and each is improved by aligning and taking the consensus in turn.
//! An array is accepted by its gain at fitted [prices](super::prices), minus what the local base composition
//! would give.

use super::local::best_local;
use super::prices::fitted_gain;
use super::rules::MOST_MULTIPLE;
use super::trimming::known_part;
use crate::analysis::concatenated::Concatenated;
use crate::analysis::{COMPOSITION_PRIOR, shared};
use crate::codec::star::code::header_bits;
use crate::codec::star::discovery::{Fit, PLACE_BITS, consensus};
use crate::codec::star::motif::root;
use crate::progress::{Meter, Progress};
use std::collections::BTreeMap;
use std::ops::Range;
use wide::i16x8;

/// The sequence is compared with itself at every distance up to this, `LANES` distances at a time.
const LONGEST_DISTANCE: usize = 64;
const LANES: usize = 8;
/// Log-odds in quarter bits, for two copies that agree in a little over half their bases.
const AGREEMENT: i16 = 5;
const DISAGREEMENT: i16 = -4;
const SHIFT: i16 = -16;
/// A motif is learned for any stretch that reaches this score.
const PROPOSED: i16 = 54;
/// A score is capped, so that a stretch ends soon after its array does.
const HIGHEST: i16 = 120;

/// A motif is learned on at most this many bases of a stretch, and a margin.
const SAMPLE: usize = 400;
const MARGIN: usize = 100;
/// An array may be interrupted by up to this many bases.
const LAPSE: usize = 50;
/// It takes about this many bases for the score to reach `PROPOSED`.
const RUN_UP: usize = 25;
/// How many single copies are tried as the motif, and how often each is voted on.
const GUESSES: usize = 8;
const VOTES: usize = 6;
/// We stop guessing if this many guesses all score below `HOPELESS_BITS`.
const HOPELESS_AFTER: usize = 2;
const HOPELESS_BITS: f64 = -20.0;
/// The whole alignment table is kept in memory, so an array that needs more cells is reported in pieces.
const MOST_CELLS: usize = 1 << 23;
/// The local base composition is measured on this many bases on each side of an array.
const FLANK: usize = 300;
const FEWEST_COPIES: f64 = 2.5;

/// The [`evidence`] of a fit, and the fit.
type Judged = (f64, Fit);

/// Bases that resemble those just before them.
struct Stretch {
    bases: Range<usize>,
    /// `leads[p - 1]` says how often period p had a score close to the best.
    leads: [u32; LONGEST_DISTANCE],
}

/// The scores of the best alignments that end here, at every distance.
struct Scores {
    /// Lane i + 1 is the distance `LONGEST_DISTANCE` - i. The first and last lanes stay 0.
    lanes: [i16; LONGEST_DISTANCE + 2],
}

impl Scores {
    /// Advances by `letter`, which follows the letters `before`, and returns the best score.
    #[inline]
    fn advance(&mut self, before: &[u8; LONGEST_DISTANCE], letter: u8) -> i16 {
        let old = self.lanes;
        let mut best = i16x8::ZERO;
        let load = |lane: usize| i16x8::from_slice_unaligned(&old[lane..lane + LANES]);
        for first in (0..LONGEST_DISTANCE).step_by(LANES) {
            let earlier = i16x8::from_array(std::array::from_fn(|lane| before[first + lane].into()));
            let agree = earlier.simd_eq(i16x8::splat(letter.into())) & i16x8::splat(AGREEMENT - DISAGREEMENT);
            let from = load(first + 1).max(load(first).max(load(first + 2)) + SHIFT);
            let next = (from + agree + DISAGREEMENT).max(i16x8::ZERO).min(i16x8::splat(HIGHEST));
            self.lanes[first + 1..][..LANES].copy_from_slice(next.as_array());
            best = best.max(next);
        }
        best.reduce_max()
    }
}

/// Calls `found` with each stretch of `range` that scores well. A long stretch is reported in samples.
fn stretches(letters: &[u8], range: &Range<usize>, meter: &mut Meter, mut found: impl FnMut(&Stretch)) {
    let mut scores = Scores { lanes: [0; LONGEST_DISTANCE + 2] };
    let mut open: Option<Stretch> = None;
    let mut padded = [u8::MAX; LONGEST_DISTANCE];
    for at in range.clone() {
        meter.reach(at);
        let before = &letters[range.start..at];
        let before = before.last_chunk().unwrap_or_else(|| {
            padded[LONGEST_DISTANCE - before.len()..].copy_from_slice(before);
            &padded
        });
        let best = scores.advance(before, letters[at]);
        if best >= PROPOSED {
            let stretch = open.get_or_insert(Stretch { bases: at..at, leads: [0; LONGEST_DISTANCE] });
            stretch.bases.end = at + 1;
            for (lead, &score) in stretch.leads.iter_mut().zip(scores.lanes.iter().rev().skip(1)) {
                *lead += (score - best - SHIFT).max(0) as u32;
            }
        }
        let has_ended = |stretch: &Stretch| {
            at > stretch.bases.end + LAPSE || stretch.bases.len() >= SAMPLE || at + 1 == range.end
        };
        if let Some(stretch) = open.as_ref().filter(|stretch| has_ended(stretch)) {
            found(stretch);
            open = None;
        }
    }
}

/// Returns the gain of `fit` at fitted prices, minus the cost of its motif and the bits that the surrounding
/// base composition would save anyway.
fn evidence(letters: &[u8], bounds: &Range<usize>, fit: &Fit) -> f64 {
    let counts = |bases: Range<usize>| {
        let count =
            |base| letters[bases.clone()].iter().map(|&letter| u32::from(letter == base)).sum::<u32>();
        [0, 1, 2, 3].map(|base| f64::from(count(base)))
    };
    let inside = counts(fit.bases.clone());
    let around = counts(widened(&fit.bases, FLANK, bounds));
    let flanks = [0, 1, 2, 3].map(|base| COMPOSITION_PRIOR + around[base] - inside[base]);
    let total: f64 = flanks.iter().sum();
    let by_composition: f64 =
        inside.iter().zip(flanks).map(|(count, flank)| count * libm::log2(4.0 * flank / total)).sum();
    fitted_gain(letters, fit) - f64::from(header_bits(fit.motif.len())) - by_composition.max(0.0)
}

fn widened(bases: &Range<usize>, margin: usize, bounds: &Range<usize>) -> Range<usize> {
    bases.start.saturating_sub(margin).max(bounds.start)..bounds.end.min(bases.end + margin)
}

/// Returns a position in `room`. Successive indexes give a half, a quarter, three quarters and so on.
fn spread(index: usize, room: usize) -> usize {
    (room * usize::from((index as u8 + 1).reverse_bits())) >> u8::BITS
}

struct Learner<'a> {
    letters: &'a [u8],
    bounds: &'a Range<usize>,
    stretch: &'a Stretch,
}

impl Learner<'_> {
    /// Alternates between aligning and taking the consensus, as long as the score improves. The window grows
    /// with the array.
    fn improve(&self, mut motif: Vec<u8>, mut window: Range<usize>, longest: usize) -> Option<Judged> {
        let mut best = None::<Judged>;
        let mut votes = 0;
        let after = self.stretch.bases.start.saturating_sub(LAPSE);
        while let Some(fit) = best_local(self.letters, window.clone(), after, &motif) {
            let score = evidence(self.letters, self.bounds, &fit);
            if best.as_ref().is_some_and(|(best, _)| score <= *best) {
                break;
            }
            let voted = consensus(&self.letters[fit.bases.clone()], &fit.motif, &fit.edits);
            let watched = widened(&fit.bases, LAPSE, self.bounds);
            let grows = (watched.start < window.start || watched.end > window.end) && window.len() < longest;
            let changes = voted != fit.motif && (1..=2 * LONGEST_DISTANCE).contains(&voted.len());
            if grows {
                window = widened(&fit.bases, MARGIN + fit.bases.len() / 2, self.bounds);
            }
            if changes {
                motif = root(&voted).to_vec();
            }
            best = Some((score, fit));
            votes += usize::from(!grows);
            if !(grows || changes) || votes == VOTES {
                break;
            }
        }
        best
    }

    /// Returns the first period that leads half as much as any, and the one that leads most, which may be its
    /// multiple.
    fn periods(&self) -> [usize; 2] {
        let leads = &self.stretch.leads;
        let most = leads.iter().copied().max().unwrap_or(0);
        [most / 2, most].map(|least| 1 + leads.iter().position(|&lead| lead >= least).unwrap_or(0))
    }

    /// Tries single copies as the motif, then fractions of the best, and follows the winner to its ends.
    fn learn(&self) -> Option<Judged> {
        let periods = self.periods();
        // A score compares bases with those a period before.
        let start = self.stretch.bases.start.saturating_sub(periods[1] + RUN_UP).max(self.bounds.start);
        let core = start..self.stretch.bases.end;
        let window = widened(&core, MARGIN, self.bounds);
        let mut best = None::<Judged>;
        let consider = |best: &mut Option<Judged>, guess: &[u8]| {
            let guess: Vec<_> = guess.iter().map(|letter| letter % 4).collect();
            let found = self.improve(root(&guess).to_vec(), window.clone(), 2 * SAMPLE);
            if let Some(found) = found.filter(|found| best.as_ref().is_none_or(|best| found.0 > best.0)) {
                *best = Some(found);
            }
        };
        for guess in 0..GUESSES {
            let period = periods[guess % 2].min(core.len());
            let start = core.start + spread(guess, core.len() - period);
            consider(&mut best, &self.letters[start..][..period]);
            if guess + 1 >= HOPELESS_AFTER && best.as_ref().is_none_or(|(score, _)| *score < HOPELESS_BITS) {
                return None;
            }
        }
        let motif = best.as_ref()?.1.motif.clone();
        let may_be_multiple =
            |&multiple: &usize| multiple <= MOST_MULTIPLE || motif.len().is_multiple_of(multiple);
        for multiple in (2..=motif.len()).filter(may_be_multiple) {
            consider(&mut best, &motif[..(motif.len() + multiple / 2) / multiple]);
        }
        let (_, fit) = best?;
        self.improve(
            fit.motif.clone(),
            widened(&fit.bases, MARGIN, self.bounds),
            MOST_CELLS / fit.motif.len(),
        )
    }
}

/// Repeats that do not overlap, by their ends.
struct Reported(BTreeMap<usize, Fit>);

impl Reported {
    fn touching(&self, bases: &Range<usize>) -> impl Iterator<Item = &Fit> {
        self.0.range(bases.start + 1..).map(|(_, fit)| fit).take_while(|fit| fit.bases.start < bases.end)
    }

    /// Whether `bases` are mostly in repeats, of which one is too long to be a part of a diverged array.
    fn explain(&self, bases: &Range<usize>) -> bool {
        let covered: usize = self.touching(bases).map(|fit| shared(&fit.bases, bases)).sum();
        2 * covered >= bases.len() && self.touching(bases).any(|fit| fit.bases.len() > SAMPLE)
    }

    /// Returns whether the repeats that `array` overlaps should be kept instead of it. They are kept if they
    /// cover over two thirds of its length, or if they have as much evidence after each has paid for its
    /// position.
    fn outweigh(&self, (score, array): &Judged, evidence: impl Fn(&Fit) -> f64) -> bool {
        let parts: Vec<_> = self.touching(&array.bases).collect();
        let apart: f64 = parts.iter().map(|part| evidence(part) - f64::from(PLACE_BITS)).sum();
        let length: usize = parts.iter().map(|part| part.bases.len()).sum();
        3 * length > 2 * array.bases.len() || (!parts.is_empty() && apart + f64::from(PLACE_BITS) >= *score)
    }

    fn remove_touching(&mut self, bases: &Range<usize>) {
        let ends: Vec<_> = self.touching(bases).map(|fit| fit.bases.end).collect();
        for end in ends {
            self.0.remove(&end);
        }
    }

    /// Returns the bases of `bounds` around `base` that are in no repeat.
    fn free_around(&self, base: usize, bounds: &Range<usize>) -> Range<usize> {
        let start = self.0.range(..=base).next_back().map_or(0, |(&end, _)| end);
        let end = self.0.range(base + 1..).next().map_or(usize::MAX, |(_, fit)| fit.bases.start);
        start.max(bounds.start)..end.min(bounds.end)
    }
}

/// Adds to `fits` the diverged arrays whose evidence reaches `threshold`. An array replaces the repeats that
/// are small parts of it, and gives way to larger ones.
pub(super) fn add(text: &Concatenated, fits: Vec<Fit>, threshold: f64, progress: Progress) -> Vec<Fit> {
    let letters = &text.symbols[..];
    let mut reported = Reported(fits.into_iter().map(|fit| (fit.bases.end, fit)).collect());
    let mut meter = Meter::new(progress, "Looking for diverged repeats", 0..letters.len());
    let mut tried_until = 0;
    let is_strong = |(score, fit): &Judged| *score >= threshold && fit.copies() >= FEWEST_COPIES;
    for bounds in &text.segments {
        let evidence = |fit: &Fit| evidence(letters, bounds, fit);
        stretches(letters, bounds, &mut meter, |stretch| {
            if stretch.bases.end <= tried_until || reported.explain(&stretch.bases) {
                return;
            }
            let Some(array) = Learner { letters, bounds, stretch }.learn().filter(is_strong) else { return };
            tried_until = array.1.bases.end;
            let kept = if reported.outweigh(&array, evidence) {
                // The array keeps the bases around its middle that the other repeats leave free.
                let Fit { bases, motif, .. } = &array.1;
                let free = reported.free_around(bases.start + bases.len() / 2, bases);
                let rest = if free.is_empty() { None } else { best_local(letters, free, 0, motif) };
                rest.map(|rest| (evidence(&rest), rest)).filter(is_strong)
            } else {
                Some(array)
            };
            let Some((_, fit)) = kept else { return };
            reported.remove_touching(&fit.bases);
            let fit = known_part(letters, fit);
            reported.0.insert(fit.bases.end, fit);
        });
    }
    reported.0.into_values().collect()
}
