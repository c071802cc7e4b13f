//! Chooses the window for the game "Beat the algorithm", from the user's sequence or from random bases.

use crate::codec::Text;
use crate::random::Random;
use crate::sequence::{Alphabet, spell};
use crate::view::axis::cite;
use crate::{Error, Method, Result, Sequence, UNWATCHED};
use serde::Serialize;
use std::ops::Range;

/// The length of a window in Powell et al. (1998).
const BOARD_BASES: usize = 128;
/// Windows are tried `STEP` bases apart, over at most `SEARCHED_BASES` bases.
const STEP: usize = 32;
const SEARCHED_BASES: usize = 200_000;
/// Each opponent must be this many bits better than the one before.
const LEAST_LEAD_BITS: f64 = 4.0;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Board {
    pub letters: String,
    /// The index of its first base, and its position as text. A generated window has neither.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub start: Option<usize>,
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub place: Option<String>,
}

/// Whether MJ beats two bits a base here, and the optimum beats MJ.
fn is_worth_playing(bases: &[u8]) -> Result<bool> {
    let text = Text { bases, known: 0, alphabet: Alphabet::Dna };
    let bits = |id| Ok::<_, Error>(Method::new(id, &[])?.encode(text, None, UNWATCHED)?.model_bits);
    let mj = bits("mj")?;
    Ok(mj + LEAST_LEAD_BITS < 2.0 * bases.len() as f64 && bits("mj-optimal")? + LEAST_LEAD_BITS < mj)
}

pub(crate) fn board_at(sequence: &Sequence, start: usize) -> Result<Board> {
    sequence.require_bases()?;
    if sequence.alphabet != Alphabet::Dna {
        return Err(Error::Input("This is a protein, and the game is played on DNA.".into()));
    }
    if start >= sequence.len() {
        return Err(Error::Usage("The game's window starts after the end of the sequence.".into()));
    }
    let bases = start..sequence.len().min(start + BOARD_BASES);
    Ok(Board {
        letters: spell(&sequence.bases[bases.clone()], Alphabet::Dna),
        start: Some(start),
        place: Some(cite(sequence, bases)),
    })
}

/// Returns the first window from `from` on that is worth playing. A sequence of one window is taken as it is.
pub(crate) fn next_board(sequence: &Sequence, from: usize) -> Result<Option<Board>> {
    let first = board_at(sequence, 0)?;
    if sequence.len() <= BOARD_BASES {
        return Ok((from == 0).then_some(first));
    }
    let last = (sequence.len() - BOARD_BASES).min(from.saturating_add(SEARCHED_BASES));
    for start in (from..=last).step_by(STEP) {
        if is_worth_playing(&sequence.bases[start..][..BOARD_BASES])? {
            return board_at(sequence, start).map(Some);
        }
    }
    Ok(None)
}

/// Generates short random stretches that alternate with copies of earlier bases.
fn patchwork(random: &mut Random) -> Vec<u8> {
    const FIRST_BASES: usize = 20;
    const COPY_LENGTHS: Range<usize> = 6..20;
    const FRESH_LENGTHS: Range<usize> = 2..10;
    /// A copy starts more than this many bases back.
    const NEAREST: usize = 4;
    let mut bases = random.bases(FIRST_BASES);
    while bases.len() < BOARD_BASES {
        let source = random.below(bases.len() - NEAREST);
        let length = random.within(COPY_LENGTHS);
        (source..source + length).for_each(|index| bases.push(bases[index]));
        bases.extend(random.some_bases(FRESH_LENGTHS));
    }
    bases.truncate(BOARD_BASES);
    bases
}

/// Generates a window. The same seed always gives the same window.
pub(crate) fn made_board(seed: u32) -> Result<Board> {
    let mut random = Random(seed.into());
    loop {
        let bases = patchwork(&mut random);
        if is_worth_playing(&bases)? {
            return Ok(Board { letters: spell(&bases, Alphabet::Dna), start: None, place: None });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::classroom::game::score;

    fn has_three_opponents(board: &Board) -> bool {
        let score = score(&Sequence::read(board.letters.as_bytes()).unwrap(), &[]).unwrap();
        score.optimal_bits < score.mj_bits
            && score.mj_bits < score.plain_bits
            && score.plain_bits < score.bits
    }

    #[test]
    fn the_search_finds_the_repeat_and_nothing_in_lambda() {
        let sequence = Sequence::read(include_bytes!("../../examples/microsatellite.fa")).unwrap();
        let board = next_board(&sequence, 0).unwrap().unwrap();
        assert!(has_three_opponents(&board) && (320..573).contains(&board.start.unwrap()), "{board:?}");
        let lambda = Sequence::read(include_bytes!("../../examples/lambda.fa")).unwrap();
        assert!(
            next_board(&lambda, 0).unwrap().is_none() && next_board(&lambda, usize::MAX).unwrap().is_none()
        );
    }

    /// A link names a made-up window by its seed alone.
    #[test]
    fn made_up_windows_are_worth_playing_and_never_change() {
        assert!((0..20).all(|seed| has_three_opponents(&made_board(seed).unwrap())));
        assert_eq!(crc32fast::hash(made_board(1).unwrap().letters.as_bytes()), 1_946_587_997);
    }
}
