//! The guessing game. The player bets on the next base, and the bets drive a real arithmetic coder.

use crate::codec::{Input, Output, Text};
use crate::sequence::{Alphabet, spell};
use crate::trace::Value;
use crate::{Error, Result, Sequence, UNWATCHED};
use serde::{Deserialize, Serialize};

/// The maximum number of bases in one game.
const MOST_BETS: usize = 64;

/// A base, and the probability in percent that the player gives it. The other three bases share the rest
/// equally.
#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Bet {
    pub base: u8,
    pub percent: u32,
}

impl Bet {
    fn weights(self) -> Result<[u32; 4]> {
        if self.base > 3 || !(1..100).contains(&self.percent) {
            return Err(Error::Usage("A bet names a base, and gives it from 1 to 99 in a hundred.".into()));
        }
        Ok([0, 1, 2, 3].map(|base| if base == self.base { 3 * self.percent } else { 100 - self.percent }))
    }
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Settled {
    /// All bases of the game. `paid` has the cost in bits of each one that has been bet on.
    pub letters: String,
    pub paid: Vec<f64>,
    pub bits: f64,
}

/// Returns the bits that a bet of `percent` costs if it is right, and if it is wrong.
pub(crate) fn prices(percent: u32) -> [f64; 2] {
    [f64::from(percent) / 100.0, (100.0 - f64::from(percent)) / 300.0].map(|chance| -libm::log2(chance))
}

pub(crate) fn settle(sequence: &Sequence, bets: &[Bet]) -> Result<Settled> {
    sequence.require_bases()?;
    if sequence.alphabet != Alphabet::Dna {
        return Err(Error::Input("This is a protein, but this game guesses the bases of DNA.".into()));
    }
    let open = &sequence.bases[..sequence.len().min(MOST_BETS)];
    let bases = open.get(..bets.len()).ok_or(Error::Usage("There are more bets than bases.".into()))?;
    let weights = bets.iter().map(|bet| bet.weights()).collect::<Result<Vec<_>>>()?;
    let mut out = Output::new(Text { bases, known: 0, alphabet: Alphabet::Dna }, Some(0..0), UNWATCHED);
    for (&base, weights) in bases.iter().zip(&weights) {
        out.weighted("base", Value::Base(base), base.into(), weights);
        out.literal();
    }
    let encoded = out.finish();
    let mut input = Input::new(&encoded.stream, &[], bases.len(), Alphabet::Dna, UNWATCHED);
    if !weights.iter().map(|weights| input.weighted(weights) as u8).eq(bases.iter().copied()) {
        return Err(Error::Damaged("the bets decode to other bases, which is a fault in this program"));
    }
    let curve = encoded.trace.unwrap_or_default().curve;
    Ok(Settled {
        letters: spell(open, Alphabet::Dna),
        paid: (0..bases.len()).map(|base| curve.bits(base..base + 1)).collect(),
        bits: encoded.model_bits,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_bet_pays_its_price() {
        let sequence = Sequence::read(b"ACGT").unwrap();
        let bets = [(0, 25), (1, 70), (1, 97)].map(|(base, percent)| Bet { base, percent });
        let paid = settle(&sequence, &bets).unwrap().paid;
        for (paid, price) in paid.into_iter().zip([2.0, prices(70)[0], 100f64.log2()]) {
            assert!((paid - price).abs() < 1e-5, "{paid} for {price}");
        }
        assert_eq!((prices(25), settle(&sequence, &[]).unwrap().bits), ([2.0, 2.0], 0.0));
        assert!(
            settle(&sequence, &[bets[0]; 5]).is_err()
                && settle(&sequence, &[Bet { base: 0, percent: 100 }]).is_err()
        );
    }
}
