//! Chooses the copies that the encoder writes explicitly, so that the model can skip them.
//!
//! The model follows many copies at once, and codes a diverged repeat better than a single pointer can. So a
//! piece of the [`mosaic`] becomes an explicit copy only if it is long, or close to other such pieces.

use super::recipe::ExplicitCopies;
use crate::codec::Text;
use crate::coding::width_for;
use crate::progress::{Meter, Progress};
use crate::search::mosaic::{Diagonal, Landmarks, Piece, link_bits, mosaic};
use std::ops::Range;

/// Up to this many bases between two pieces on one diagonal belong to the copy.
const MOST_BRIDGED: usize = 4;
/// The estimated cost of interrupting the model, which then loses track of its other copies.
const BREAK_BITS: f64 = 60.0;

/// Copies are found from words of 32 bases, of which one in 16 is used.
const LANDMARK_SPAN: usize = 32;
const LANDMARK_THINNING: u32 = 4;

/// A stretch that equals its source except for substitutions. Its first base is not a substitution.
#[derive(Debug, Clone, PartialEq)]
pub struct ExplicitCopy {
    pub bases: Range<usize>,
    pub diagonal: Diagonal,
}

/// Indexes `reference` for a text of up to 2^`size` bases that starts with it.
pub fn landmarks_of(reference: &[u8], size: u32) -> Landmarks {
    let mut landmarks = Landmarks::new(LANDMARK_SPAN, LANDMARK_THINNING, size);
    landmarks.learn(reference);
    landmarks
}

/// The best choice among the pieces so far. It has the bits saved, and the last piece that it uses.
#[derive(Clone, Copy)]
struct Choice {
    saved_bits: f64,
    last: Option<usize>,
}

pub fn plan(
    text: Text,
    explicit_copies: &ExplicitCopies,
    mut landmarks: Landmarks,
    progress: Progress,
) -> Vec<ExplicitCopy> {
    let target = text.known..text.bases.len();
    let mut meter = Meter::new(progress, "Finding long copies", target.clone());
    let pieces = mosaic(text.bases, target.clone(), target.end, &mut landmarks, &mut meter);

    let nothing = Choice { saved_bits: 0.0, last: None };
    let mut best = nothing;
    let mut latest = nothing;
    let mut stated_before = Vec::with_capacity(pieces.len());
    for (index, piece) in pieces.iter().enumerate() {
        let is_of_reference = piece.diagonal.source(piece.bases.start) < text.known;
        let worth = if is_of_reference { explicit_copies.reference_bits } else { explicit_copies.self_bits }
            * piece.bases.len() as f64
            - f64::from(width_for(piece.bases.len()));
        let after = |choice: Choice| {
            let before = choice.last.map(|last| &pieces[last]);
            let is_close = before.is_some_and(|before| piece.bases.start - before.bases.end <= MOST_BRIDGED);
            let link = link_bits(before, piece.diagonal, piece.bases.start) as f64;
            (choice.saved_bits + worth - link - if is_close { 0.0 } else { BREAK_BITS }, choice.last)
        };
        let (saved_bits, before) = std::cmp::max_by(after(best), after(latest), |a, b| a.0.total_cmp(&b.0));
        stated_before.push(before);
        latest = Choice { saved_bits, last: Some(index) };
        if saved_bits > best.saved_bits {
            best = latest;
        }
    }

    let mut copies: Vec<ExplicitCopy> = Vec::new();
    for index in std::iter::successors(best.last, |&index| stated_before[index]) {
        let Piece { bases, diagonal } = pieces[index].clone();
        match copies.last_mut() {
            Some(next) if next.diagonal == diagonal && next.bases.start - bases.end <= MOST_BRIDGED => {
                next.bases.start = bases.start;
            }
            _ => copies.push(ExplicitCopy { bases, diagonal }),
        }
    }
    copies.reverse();
    copies
}

/// Returns each copy with the gap before it, and then the last gap without a copy. The model codes the gaps.
pub fn gaps<'a>(
    text: Text,
    copies: &'a [ExplicitCopy],
) -> impl Iterator<Item = (Range<usize>, Option<&'a ExplicitCopy>)> + use<'a> {
    let starts = std::iter::once(text.known).chain(copies.iter().map(|copy| copy.bases.end));
    let end = text.bases.len();
    let copies = copies.iter().map(Some).chain([None]);
    starts.zip(copies).map(move |(start, copy)| (start..copy.map_or(end, |copy| copy.bases.start), copy))
}
