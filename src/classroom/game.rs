//! "Beat the algorithm": a person places the dashes, and Powell's efficient pointers price them.

use crate::codec::mj::{Placed, price_parse};
use crate::codec::{Output, Text};
use crate::sequence::spell;
use crate::view::Span;
use crate::{Error, Method, Result, Sequence, UNWATCHED, analysis};
use serde::Serialize;
use tsify::Tsify;

/// The game is played on the first bases of the sequence: one of Powell's windows.
const MOST_BASES: usize = 128;

#[derive(Debug, Serialize, Tsify)]
pub struct Score {
    pub letters: String,
    pub phrases: Vec<PlayedPhrase>,
    /// With each illegal copy spelled out.
    pub bits: f64,
    pub plain_bits: f64,
    pub optimal_bits: f64,
    /// For each pair of neighbouring bases, whether the optimum has them in one phrase.
    pub optimal_joins: Vec<bool>,
}

#[derive(Debug, Serialize, Tsify)]
pub struct PlayedPhrase {
    pub bases: Span,
    /// Where a legal copy starts.
    #[tsify(optional)]
    pub source: Option<usize>,
    pub legal: bool,
    pub bits: f64,
    /// What its bases would cost one by one.
    pub spelled_bits: f64,
}

/// `joins[i]` says that no dash stands between bases i and i + 1.
pub(crate) fn score(sequence: &Sequence, joins: &[bool]) -> Result<Score> {
    sequence.require_bases()?;
    let bases = &sequence.bases[..sequence.len().min(MOST_BASES)];
    let text = Text { bases, known: 0, alphabet: sequence.alphabet };
    let method = Method::new("mj-optimal", &[])?;
    let optimum = method.encode(text, Some(0..0), UNWATCHED)?;
    if joins.iter().skip(bases.len() - 1).any(|&joined| joined) {
        return Err(Error::Usage("The dashes are those of a longer sequence.".into()));
    }

    let joined: Vec<_> = (0..bases.len()).map(|base| joins.get(base) == Some(&true)).collect();
    let lengths: Vec<_> = joined.split_inclusive(|&joined| !joined).map(<[bool]>::len).collect();
    let mut out = Output::new(text, Some(0..0), UNWATCHED);
    let placed = price_parse(bases, &lengths, &mut out);
    let played = out.finish();
    analysis::verify(&method, &played.stream, text, UNWATCHED)?;

    let (curve, best) = (played.trace.unwrap_or_default().curve, optimum.trace.unwrap_or_default().curve);
    let mut end = 0;
    let phrase = |(length, placed): (usize, Placed)| {
        end += length;
        PlayedPhrase {
            bases: (end - length..end).into(),
            source: if let Placed::Copy { source } = placed { Some(source) } else { None },
            legal: placed != Placed::Illegal,
            bits: curve.bits(end - length..end),
            spelled_bits: libm::log2(5.0) * length as f64,
        }
    };
    Ok(Score {
        letters: spell(bases, sequence.alphabet),
        phrases: lengths.into_iter().zip(placed).map(phrase).collect(),
        bits: played.model_bits,
        plain_bits: 2.0 * bases.len() as f64,
        optimal_bits: optimum.model_bits,
        optimal_joins: (1..bases.len()).map(|position| !best.separates(position)).collect(),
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
        assert_eq!(format!("{:.2} {:.2}", best.bits, best.optimal_bits), "216.29 216.29");
    }
}
