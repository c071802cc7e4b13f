//! The relatives of the present protein, and what they say together.
//!
//! Their log-odds are added, so that several say more than the best alone. But relatives also
//! resemble one another, so each has a weight, learned for its rank and the size of the family.

use super::amino::{ByAmino, PADDED, Tables};
use super::proteome::{Place, Proteome};
use super::relative::Relative;
use crate::codec::mix::lanes::{exp2, splat};

/// The family's size, as the sum of its members' trust, is told apart at these.
const SIZES: [f32; 3] = [0.9, 1.8, 3.3];
const RANKS: usize = 4;
/// Steps of a relative's gain lately.
const CLOSENESS: usize = 8;
const CLOSENESS_PER_BIT: f32 = 4.0;
/// A relative has a say from the first trust on, and weights of its own from the second.
const LEAST_TRUST: f32 = 0.02;
const HIGH_TRUST: f32 = 0.8;

/// The first weights of the leader, of each other relative, and of their mean.
const LEADER_WEIGHT: f32 = 0.5;
const OTHER_WEIGHT: f32 = 0.2;
const MEAN_WEIGHT: f32 = 0.3;
/// A bit of gain adds so many bits to a relative's say in the mean, in which "no relative" has a say too.
const SAY_PER_GAIN: f32 = 1.35;
const SAY_OF_NONE: f32 = 0.01;

/// What a newcomer needs: this much evidence, and no relative within so many places.
const ADMITTED_EVIDENCE: f32 = -7.0;
const SAME_PLACE: usize = 4;

/// A weight, and the log-odds that it weighs.
#[derive(Clone, Copy)]
struct Term {
    weight: usize,
    bits: ByAmino,
}

#[derive(Clone)]
pub struct Family {
    /// The best first.
    pub relatives: Vec<Relative>,
    most: usize,
    /// The sum of their trust.
    pub size: f32,
    /// The mean of their odds.
    pub mean: ByAmino,
    weights: Vec<f32>,
    terms: Vec<Term>,
}

/// The weights of the mean follow those of single relatives.
const MEAN_WEIGHTS: usize = RANKS * (SIZES.len() + 1) * CLOSENESS * 2;

fn closeness(relative: &Relative) -> usize {
    ((relative.gain_lately * CLOSENESS_PER_BIT + 1.0) as usize).min(CLOSENESS - 1)
}

impl Family {
    pub fn new(most: usize) -> Self {
        let mut weights = vec![LEADER_WEIGHT; MEAN_WEIGHTS / RANKS];
        weights.resize(MEAN_WEIGHTS, OTHER_WEIGHT);
        weights.resize(MEAN_WEIGHTS + SIZES.len() + 1, MEAN_WEIGHT);
        Self { relatives: Vec::new(), most, size: 0.0, mean: ByAmino::ONES, weights, terms: Vec::new() }
    }

    /// The log-odds of the coming amino acid.
    pub fn predict(&mut self, tables: &Tables) -> ByAmino {
        self.terms.clear();
        self.size = self.relatives.iter().map(|relative| relative.trust).sum();
        let size = SIZES.iter().filter(|&&step| self.size > step).count();
        let (mut sum, mut say) = (ByAmino::ONES * SAY_OF_NONE, SAY_OF_NONE);
        for (rank, relative) in self.relatives.iter().enumerate() {
            if relative.trust > LEAST_TRUST {
                let odds = relative.odds(tables);
                let set = (rank.min(RANKS - 1) * (SIZES.len() + 1) + size) * CLOSENESS + closeness(relative);
                self.terms.push(Term {
                    weight: 2 * set + usize::from(relative.trust > HIGH_TRUST),
                    bits: odds.log2(),
                });
                let own_say = relative.trust * exp2(splat(relative.gain * SAY_PER_GAIN)).to_array()[0];
                (sum, say) = (sum + odds * own_say, say + own_say);
            }
        }
        self.mean = sum * (1.0 / say);
        self.terms.push(Term { weight: MEAN_WEIGHTS + size, bits: self.mean.log2() });
        self.terms.iter().fold(ByAmino::default(), |sum, term| sum + term.bits * self.weights[term.weight])
    }

    /// Takes a `step` down the gradient of the last prediction.
    pub fn learn(&mut self, step: ByAmino) {
        self.terms.iter().for_each(|term| self.weights[term.weight] += step.dot(term.bits));
    }

    /// Moves all on by our latest amino acid, as [`Relative::advance`] does.
    pub fn advance(&mut self, odds: &[f32; PADDED], discount: f32, proteome: &Proteome) {
        self.relatives.retain_mut(|relative| relative.advance(odds, discount, proteome));
        // One pass keeps them nearly in order, and makes neighbours of two that have become the same.
        for index in (1..self.relatives.len()).rev() {
            if self.relatives[index - 1].distance(self.relatives[index].place()) < SAME_PLACE {
                let worse =
                    index - usize::from(self.relatives[index].rank() > self.relatives[index - 1].rank());
                self.relatives.remove(worse);
            } else if self.relatives[index].rank() > self.relatives[index - 1].rank() {
                self.relatives.swap(index, index - 1);
            }
        }
    }

    /// Takes in those of `places` whose latest amino acids resemble ours.
    pub fn consider(&mut self, places: &[Place], proteome: &Proteome, tables: &Tables) {
        let query = proteome.query(tables);
        for &place in places {
            let Some((bits, length)) = query.align(place) else { continue };
            if Relative::evidence_of(bits) < ADMITTED_EVIDENCE
                || self.relatives.iter().any(|relative| relative.distance(place) <= SAME_PLACE)
            {
                continue;
            }
            if let Some(newcomer) = Relative::new(place, bits, length, proteome) {
                let rank =
                    self.relatives.iter().take_while(|relative| relative.rank() >= newcomer.rank()).count();
                self.relatives.insert(rank, newcomer);
                self.relatives.truncate(self.most);
            }
        }
    }
}
