//! From one copy to a whole repeat: fit, vote and look further, until that gains no more.

use super::consensus::consensus;
use super::fit::{Fit, best_fit};
use crate::codec::star::code::header_bits;
use crate::codec::star::motif::root;
use std::ops::Range;

/// How many rounds may fail to make a repeat half as long again. This keeps the time linear.
const SLOW_ROUNDS: usize = 4;
/// A long repeat is probed this many times its length ahead, so that it is aligned few times.
const PROBES: usize = 8;
/// Or this many times, if that reaches the bounds.
const PROBES_TO_BOUNDS: usize = 4 * PROBES;
/// A probe finds the repeat still there if the motif gains so many bits on so many bases.
const PROBE_GAIN: i64 = 32;
const PROBE_BASES: usize = 192;
/// With fewer copies, the consensus is too rough to probe with.
const COPIES_TO_PROBE: usize = 8;
/// A round that adds no more than one part in this many to the gain is the last.
const LEAST_PROGRESS_PART: i64 = 32;

/// The lookout is the least, and one base more for so many of the repeat's, up to a limit.
const LEAST_LOOKOUT: usize = 48;
const BASES_PER_LOOKOUT: usize = 8;
const MOST_ADDED_LOOKOUT: usize = 2048;

/// Where to look for a repeat.
pub(crate) struct Search<'a> {
    pub bases: &'a [u8],
    /// Bases that it must touch.
    pub seed: Range<usize>,
    /// How far it may reach.
    pub bounds: Range<usize>,
    pub longest_motif: usize,
}

/// How far to look past a repeat of `length` bases to be sure that it has ended.
fn lookout(length: usize) -> usize {
    LEAST_LOOKOUT + (length / BASES_PER_LOOKOUT).min(MOST_ADDED_LOOKOUT)
}

impl Search<'_> {
    fn widened(&self, bases: &Range<usize>, margin: usize) -> Range<usize> {
        bases.start.saturating_sub(margin).max(self.bounds.start)
            ..self.bounds.end.min(bases.end.saturating_add(margin))
    }

    /// `bases` and a little more than the lookout, so that an end may move without reaching the edge.
    fn window_around(&self, bases: &Range<usize>) -> Range<usize> {
        self.widened(bases, lookout(bases.len()) * 3 / 2)
    }

    fn repeats_at(&self, base: usize, motif: &[u8]) -> bool {
        let probe = self.widened(&(base..base), PROBE_BASES / 2);
        let fit = best_fit(self.bases, probe.clone(), &probe, motif);
        fit.is_some_and(|fit| fit.gain + i64::from(header_bits(motif.len())) >= PROBE_GAIN)
    }

    /// How far to look next at the end of `fit` that `edge` picks from a range.
    fn reach(&self, fit: &Fit, edge: fn(&Range<usize>) -> usize) -> usize {
        let ahead = |lengths: usize| {
            edge(&self.widened(&fit.bases, (fit.bases.len() + LEAST_LOOKOUT).saturating_mul(lengths)))
        };
        if fit.bases.len() < COPIES_TO_PROBE * fit.motif.len() + 2 * PROBE_BASES {
            return ahead(1);
        }
        let ends_by = |&base: &usize| base == edge(&self.bounds) || !self.repeats_at(base, &fit.motif);
        // Stopping a little short of the bounds would mean aligning nearly all of it twice.
        let probes = if ahead(PROBES_TO_BOUNDS) == edge(&self.bounds) { PROBES_TO_BOUNDS } else { PROBES };
        (1..probes).map(ahead).find(ends_by).unwrap_or(ahead(probes))
    }

    /// The best repeat found from a first guess at its motif. One that is `outdone` is given up.
    pub fn run(&self, guess: &[u8], outdone: &dyn Fn(&Fit) -> bool) -> Option<Fit> {
        // Any base will do for an unknown one, until the copies vote.
        let guess: Vec<_> = guess.iter().map(|base| base % 4).collect();
        let (mut motif, mut window) = (root(&guess).to_vec(), self.window_around(&self.seed));
        let (mut best, mut slow_rounds) = (None::<Fit>, 0);
        while let Some(fit) = best_fit(self.bases, window.clone(), &self.seed, &motif) {
            let mut progressing = true;
            if let Some(best) = &best {
                if fit.gain <= best.gain {
                    break;
                }
                slow_rounds += usize::from(2 * fit.bases.len() < 3 * best.bases.len());
                progressing =
                    slow_rounds < SLOW_ROUNDS && fit.gain - best.gain > fit.gain / LEAST_PROGRESS_PART;
            }
            let fit = best.insert(fit);
            let voted = consensus(&self.bases[fit.bases.clone()], &fit.motif, &fit.edits);
            let changed = voted != fit.motif && (1..=self.longest_motif).contains(&voted.len());
            if changed {
                motif = root(&voted).to_vec();
            }
            // An end is open if the window stopped short of its lookout.
            let watched = self.widened(&fit.bases, lookout(fit.bases.len()));
            let (open_before, open_after) = (watched.start < window.start, watched.end > window.end);
            if !(progressing && (changed || open_before || open_after)) || outdone(fit) {
                break;
            }
            window = self.window_around(&fit.bases);
            if open_before {
                window.start = self.reach(fit, |range| range.start);
            }
            if open_after {
                window.end = self.reach(fit, |range| range.end);
            }
        }
        best
    }
}
