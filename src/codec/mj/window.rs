//! Parses one window. It finds the longest match at each position, and then the cheapest parse by dynamic
//! programming.

use super::pointers::Frame;
use crate::codec::{Output, Text};
use crate::search::{LongestMatches, Match};
use crate::trace::Weighing;
use std::borrow::Cow;

/// Costs closer than this are a tie. They are sums of logarithms, added in different orders.
const TIE: f64 = 1e-9;

/// A shorter match never saves bits as a pointer into a reference of useful size.
const SHORTEST_IN_REFERENCE: usize = 5;

/// The index of a reference, for pointers that leave the window.
#[derive(Clone)]
pub(super) struct Sources(LongestMatches);

impl Sources {
    pub fn new(reference: &[u8]) -> Self {
        let mut index = LongestMatches::new(reference, SHORTEST_IN_REFERENCE);
        index.index_up_to(reference, reference.len());
        Self(index)
    }

    pub fn of<'a>(text: Text, learned: &'a Option<Self>) -> Cow<'a, Self> {
        learned.as_ref().map_or_else(|| Cow::Owned(Self::new(&text.bases[..text.known])), Cow::Borrowed)
    }

    pub fn windows<'a>(&self, text: Text<'a>, width: usize) -> impl Iterator<Item = Window<'a>> {
        let (reference, target) = text.bases.split_at(text.known);
        target.chunks(width).enumerate().map(move |(number, bases)| {
            let frame = Frame { known: text.known, start: text.known + number * width, length: bases.len() };
            let mut longest = longest_within(bases, text.known);
            if !reference.is_empty() {
                for (at, best) in longest.iter_mut().enumerate() {
                    let found = self.0.forward(reference, &bases[at..]);
                    *best = if found.length > best.length { found } else { *best };
                }
            }
            Window { bases, frame, longest, is_detailed: false }
        })
    }
}

/// Returns, for each position, the longest match that starts earlier in the window. It takes O(n²) time, but
/// is vectorised.
fn longest_within(bases: &[u8], known: usize) -> Vec<Match> {
    let count = bases.len();
    // `runs[count - d]` is the length of the match between the current position and the one d bases before
    // it.
    let mut runs = vec![0u16; count];
    let mut longest = vec![Match::default(); count];
    for at in (1..count).rev() {
        let runs = &mut runs[count - at..];
        let mut length = 0;
        for (run, &earlier) in runs.iter_mut().zip(bases) {
            *run = if earlier == bases[at] { run.wrapping_add(1) } else { 0 };
            length = length.max(*run);
        }
        let first = runs.iter().position(|&run| run == length).unwrap_or(0);
        longest[at] = Match { source: known + first, length: length.into() };
    }
    longest
}

/// Which runs a position may choose from, besides its literal.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Choices {
    /// The paper's "greedy": the longest match.
    Longest,
    /// The paper's "optimal": every shorter match too.
    Every,
}

pub(super) struct Window<'a> {
    pub bases: &'a [u8],
    pub frame: Frame,
    /// The user will look at this window's steps, so the parse keeps the costs that it compared.
    pub is_detailed: bool,
    longest: Vec<Match>,
}

pub(super) struct Parse {
    /// At each position, the run to point to if a phrase starts there.
    choices: Vec<Option<Match>>,
    pub bits: f64,
    weighings: Vec<Weighing>,
}

impl Window<'_> {
    /// Returns the cheapest parse, computed from the end backwards. A literal wins a tie. A pointer at `at`
    /// costs `pointer_bits(at)`, plus `bits_per_copied_base` for each base.
    pub fn parse(
        &self,
        choices: Choices,
        literal_bits: impl Fn(usize) -> f64,
        pointer_bits: impl Fn(usize) -> f64,
        bits_per_copied_base: f64,
    ) -> Parse {
        let count = self.bases.len();
        let mut rest = vec![0.0; count + 1];
        let mut chosen = vec![None; count];
        for at in (0..count).rev() {
            rest[at] = literal_bits(at) + rest[at + 1];
            let longest = self.longest[at];
            if longest.length == 0 {
                continue;
            }
            let pointer = pointer_bits(at);
            for length in if choices == Choices::Every { 1 } else { longest.length }..=longest.length {
                let bits = pointer + bits_per_copied_base * length as f64 + rest[at + length];
                if bits < rest[at] - TIE {
                    (rest[at], chosen[at]) = (bits, Some(Match { length, ..longest }));
                }
            }
        }
        let mut parse = Parse { choices: chosen, bits: rest[0], weighings: Vec::new() };
        if self.is_detailed {
            let copy_bits = |at, length| pointer_bits(at) + bits_per_copied_base * length as f64;
            parse.weighings = self.weighings(&parse, &literal_bits, &copy_bits);
        }
        parse
    }

    /// For each phrase, compares its pointer with the literals. For a literal, the longest pointer that was
    /// possible is used.
    #[cold]
    fn weighings(
        &self,
        parse: &Parse,
        literal_bits: &dyn Fn(usize) -> f64,
        copy_bits: &dyn Fn(usize, usize) -> f64,
    ) -> Vec<Weighing> {
        let mut weighings = Vec::new();
        for (at, run) in parse.phrases() {
            let length = run.unwrap_or(self.longest[at]).length;
            let copy = copy_bits(at, length);
            let literals = (at..at + length).map(literal_bits).sum();
            // A window may state that it has no pointers, which makes their price infinite.
            if length > 0 && copy.is_finite() {
                weighings.push(Weighing::of_copy(
                    self.frame.coded(at..at + length),
                    copy,
                    literals,
                    run.is_some(),
                ));
            }
        }
        weighings
    }
}

impl Parse {
    /// Adds the compared costs to the trace.
    pub fn report(&self, out: &mut Output) {
        self.weighings.iter().for_each(|weighing| out.weigh(weighing.clone()));
    }

    /// Returns each phrase's position in the window, with its run unless it is a literal.
    pub fn phrases(&self) -> impl Iterator<Item = (usize, Option<Match>)> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let at = next;
            let run = *self.choices.get(next)?;
            next += run.map_or(1, |run| run.length);
            Some((at, run))
        })
    }
}
