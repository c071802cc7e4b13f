//! Grows one copy into a whole repeat. It fits the motif, takes the consensus and widens the window, until
//! the gain stops rising.

use super::consensus::consensus;
use super::fit::{Fit, best_fit};
use crate::codec::star::code::header_bits;
use crate::codec::star::motif::root;
use std::ops::Range;

/// At most this many rounds may grow a repeat by less than half its length. This keeps the time linear.
const SLOW_ROUNDS: usize = 4;
/// A long repeat is probed up to this many times its length ahead, so that it is aligned only a few times.
const PROBES: usize = 8;
/// It is probed this far instead, if that reaches the bounds of the search.
const PROBES_TO_BOUNDS: usize = 4 * PROBES;
/// The repeat continues at a probe if the motif gains `PROBE_GAIN` bits on `PROBE_BASES` bases.
const PROBE_GAIN: i64 = 32;
const PROBE_BASES: usize = 192;
/// With fewer copies, the consensus is too rough to probe with.
const COPIES_TO_PROBE: usize = 8;
/// The search ends after a round that adds no more than 1 / `LEAST_PROGRESS_PART` to the gain.
const LEAST_PROGRESS_PART: i64 = 32;

/// The lookahead is `LEAST_LOOKAHEAD`, plus one base for every `BASES_PER_LOOKAHEAD` of the repeat, up to a
/// limit.
const LEAST_LOOKAHEAD: usize = 48;
const BASES_PER_LOOKAHEAD: usize = 8;
const MOST_ADDED_LOOKAHEAD: usize = 2048;

/// Where to look for a repeat.
pub(crate) struct Search<'a> {
    pub bases: &'a [u8],
    /// The repeat must touch these bases.
    pub seed: Range<usize>,
    /// The repeat must lie within these bases.
    pub bounds: Range<usize>,
    pub longest_motif: usize,
}

/// Returns how far to look past a repeat of `length` bases to be sure that it has ended.
fn lookahead(length: usize) -> usize {
    LEAST_LOOKAHEAD + (length / BASES_PER_LOOKAHEAD).min(MOST_ADDED_LOOKAHEAD)
}

impl Search<'_> {
    fn widened(&self, bases: &Range<usize>, margin: usize) -> Range<usize> {
        bases.start.saturating_sub(margin).max(self.bounds.start)
            ..self.bounds.end.min(bases.end.saturating_add(margin))
    }

    /// Widens `bases` by a little more than the lookahead, so that an end can move without reaching the edge.
    fn window_around(&self, bases: &Range<usize>) -> Range<usize> {
        self.widened(bases, lookahead(bases.len()) * 3 / 2)
    }

    fn repeats_at(&self, base: usize, motif: &[u8]) -> bool {
        let probe = self.widened(&(base..base), PROBE_BASES / 2);
        let fit = best_fit(self.bases, probe.clone(), &probe, motif);
        fit.is_some_and(|fit| fit.gain + i64::from(header_bits(motif.len())) >= PROBE_GAIN)
    }

    /// Returns how far to look next at the end of `fit` that `edge` picks from a range.
    fn reach(&self, fit: &Fit, edge: fn(&Range<usize>) -> usize) -> usize {
        let ahead = |lengths: usize| {
            edge(&self.widened(&fit.bases, (fit.bases.len() + LEAST_LOOKAHEAD).saturating_mul(lengths)))
        };
        if fit.bases.len() < COPIES_TO_PROBE * fit.motif.len() + 2 * PROBE_BASES {
            return ahead(1);
        }
        let ends_by = |&base: &usize| base == edge(&self.bounds) || !self.repeats_at(base, &fit.motif);
        // Stopping a little short of the bounds would mean aligning nearly all of it twice.
        let probes = if ahead(PROBES_TO_BOUNDS) == edge(&self.bounds) { PROBES_TO_BOUNDS } else { PROBES };
        (1..probes).map(ahead).find(ends_by).unwrap_or(ahead(probes))
    }

    /// Returns the best repeat that can be found from a first guess at its motif. It gives up on a repeat for
    /// which `outdone` is true.
    pub fn run(&self, guess: &[u8], outdone: &dyn Fn(&Fit) -> bool) -> Option<Fit> {
        // An unknown base can be replaced by any base, because the consensus will correct it.
        let guess: Vec<_> = guess.iter().map(|base| base % 4).collect();
        let mut motif = root(&guess).to_vec();
        let mut window = self.window_around(&self.seed);
        let mut best = None::<Fit>;
        let mut slow_rounds = 0;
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
            // An end is open if the window did not cover its whole lookahead.
            let watched = self.widened(&fit.bases, lookahead(fit.bases.len()));
            let open_before = watched.start < window.start;
            let open_after = watched.end > window.end;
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
