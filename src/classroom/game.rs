//! The game "Beat the algorithm". The player places the dashes, and the parse is coded with Powell's
//! efficient pointers.

use crate::codec::mj::{Placed, price_parse};
use crate::codec::{Output, Text};
use crate::sequence::spell;
use crate::view::Span;
use crate::{Error, Method, Result, Sequence, UNWATCHED, analysis, measure};
use serde::Serialize;
use std::ops::Range;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Score {
    pub letters: String,
    pub phrases: Vec<PlayedPhrase>,
    /// The size of the parse. A copy that is not legal is counted as literals.
    pub bits: f64,
    /// The three opponents: two bits a base, Milosavljevic and Jurka, and the best parse.
    pub plain_bits: f64,
    pub mj_bits: f64,
    pub optimal_bits: f64,
    /// For each pair of neighbouring bases, whether the optimum has them in one phrase.
    pub optimal_joins: Vec<bool>,
    /// This is `None` once the parse is as short as the optimum.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub hint: Option<Hint>,
}

/// A hint points to the longest copy of the optimum that the player does not have. If there is none, it
/// points to a copy of the player's that the optimum does not use.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Hint {
    pub bases: Span,
    pub is_missing: bool,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct PlayedPhrase {
    pub bases: Span,
    /// Where a legal copy starts.
    #[cfg_attr(feature = "wasm", tsify(optional))]
    pub source: Option<usize>,
    pub legal: bool,
    pub bits: f64,
    /// What its bases would cost one by one.
    pub spelled_bits: f64,
}

/// Sizes this close are equal: they differ only by the coder's rounding.
const SAME_BITS: f64 = 1e-6;
/// A literal is one of this many equally likely symbols: the four bases, and the sign of a pointer.
const SYMBOLS: f64 = 5.0;

/// Returns the lengths of the phrases of `length` bases, where `is_joined(i)` joins bases i and i + 1.
fn phrase_lengths(length: usize, is_joined: impl Fn(usize) -> bool) -> Vec<usize> {
    let joined: Vec<_> = (0..length).map(is_joined).collect();
    joined.split_inclusive(|&joined| !joined).map(<[bool]>::len).collect()
}

fn copies(lengths: &[usize]) -> Vec<Range<usize>> {
    let phrases = lengths.iter().scan(0, |end, &length| Some(std::mem::replace(end, *end + length)..*end));
    phrases.filter(|phrase| phrase.len() > 1).collect()
}

fn hint(played: &[Range<usize>], best: &[Range<usize>]) -> Option<Hint> {
    let missing = best.iter().filter(|copy| !played.contains(copy)).max_by_key(|copy| copy.len());
    let spare = played.iter().find(|copy| !best.contains(copy));
    missing.or(spare).map(|copy| Hint { bases: copy.clone().into(), is_missing: missing.is_some() })
}

/// Scores the player's parse of one window. `joins[i]` is true if there is no dash between bases i and i + 1.
pub(crate) fn score(sequence: &Sequence, joins: &[bool]) -> Result<Score> {
    sequence.require_bases()?;
    let bases = &sequence.bases[..];
    let text = Text { bases, known: 0, alphabet: sequence.alphabet };
    let method = Method::new("mj-optimal", &[])?;
    let optimum = method.encode(text, Some(0..0), UNWATCHED)?;
    if joins.iter().skip(bases.len() - 1).any(|&joined| joined) {
        return Err(Error::Usage("The dashes are those of a longer sequence.".into()));
    }

    let lengths = phrase_lengths(bases.len(), |base| joins.get(base) == Some(&true));
    let mut out = Output::new(text, Some(0..0), UNWATCHED);
    let placed = price_parse(bases, &lengths, &mut out);
    let played = out.finish();
    analysis::verify(&method, &played.stream, text, UNWATCHED)?;

    let curve = played.trace.unwrap_or_default().curve;
    let best = optimum.trace.unwrap_or_default().curve;
    let optimal_joins: Vec<_> = (1..bases.len()).map(|position| !best.separates(position)).collect();
    let best_lengths = phrase_lengths(bases.len(), |base| optimal_joins.get(base) == Some(&true));
    let is_behind = played.model_bits > optimum.model_bits + SAME_BITS;
    let hint = hint(&copies(&lengths), &copies(&best_lengths)).filter(|_| is_behind);
    let mj_bits = measure(sequence, &Method::new("mj", &[])?, None, UNWATCHED)?.model_bits;
    let mut end = 0;
    let phrase = |(length, placed): (usize, Placed)| {
        end += length;
        PlayedPhrase {
            bases: (end - length..end).into(),
            source: if let Placed::Copy { source } = placed { Some(source) } else { None },
            legal: placed != Placed::Illegal,
            bits: curve.bits(end - length..end),
            spelled_bits: libm::log2(SYMBOLS) * length as f64,
        }
    };
    Ok(Score {
        letters: spell(bases, sequence.alphabet),
        phrases: lengths.into_iter().zip(placed).map(phrase).collect(),
        bits: played.model_bits,
        plain_bits: 2.0 * bases.len() as f64,
        optimal_bits: optimum.model_bits,
        mj_bits,
        optimal_joins,
        hint,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn play(dashed: &str) -> Score {
        let joins: Vec<_> = dashed
            .split('-')
            .flat_map(|phrase| (1..=phrase.len()).map(move |length| length < phrase.len()))
            .collect();
        score(&Sequence::read(dashed.as_bytes()).unwrap(), &joins).unwrap()
    }

    #[test]
    fn prices_powells_illustration() {
        let score = play("T-G-T-A-C-GTAC-CGT");
        let expected = 7.0 * 5f64.log2() + (5.0 * 7f64).log2() + (9.0 * 3f64).log2();
        assert!((score.bits - expected).abs() < 1e-6 && score.optimal_bits < score.bits);
        assert_eq!([score.phrases[5].source, score.phrases[6].source], [Some(1), Some(4)]);
    }

    #[test]
    fn a_copy_must_have_occurred() {
        let score = play("T-GTA-C");
        assert!(!score.phrases[1].legal && (score.bits - 5.0 * 5f64.log2()).abs() < 1e-6);
    }

    #[test]
    fn the_optimal_dashes_reach_the_optimum() {
        let sequence = Sequence::read(include_bytes!("../../examples/tpa-window.fa")).unwrap();
        let best = score(&sequence, &score(&sequence, &[]).unwrap().optimal_joins).unwrap();
        assert_eq!(
            format!("{:.2} {:.2} {:.2}", best.bits, best.optimal_bits, best.mj_bits),
            "216.29 216.29 237.25"
        );
    }

    #[test]
    fn following_the_hints_reaches_the_optimum() {
        let sequence = Sequence::read(include_bytes!("../../examples/tpa-window.fa")).unwrap();
        // The first two letters start as a copy that is not legal.
        let mut joins: Vec<_> = (0..127).map(|gap| gap == 0).collect();
        let mut hints = Vec::new();
        while let Some(Hint { bases, is_missing }) = score(&sequence, &joins).unwrap().hint {
            joins[bases.start..bases.end - 1].fill(is_missing);
            hints.push(bases.end - bases.start);
        }
        assert_eq!((hints[0], hints.len()), (18, 9));
        assert_eq!(format!("{:.2}", score(&sequence, &joins).unwrap().bits), "216.29");
    }
}
