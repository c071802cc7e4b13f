//! Combines the predictions of the current protein's homologs.
//!
//! Their log-odds are added, so that several homologs say more than the best one alone. But homologs also
//! resemble one another. So each has a weight, which is learned for its rank and for the size of the family.

use super::amino::{ByAmino, PADDED, Tables};
use super::homolog::Homolog;
use super::proteome::{Place, Proteome};
use crate::codec::mix::lanes::{exp2, splat};

/// The thresholds that divide families into size classes. A family's size is the sum of its members' trust.
const SIZES: [f32; 3] = [0.9, 1.8, 3.3];
const RANKS: usize = 4;
/// A homolog's recent gain is divided into this many steps.
const CLOSENESS: usize = 8;
const CLOSENESS_PER_BIT: f32 = 4.0;
/// A homolog is used from `LEAST_TRUST` on, and gets a separate set of weights from `HIGH_TRUST` on.
const LEAST_TRUST: f32 = 0.02;
const HIGH_TRUST: f32 = 0.8;

/// The first weights of the leader, of each other relative, and of their mean.
const LEADER_WEIGHT: f32 = 0.5;
const OTHER_WEIGHT: f32 = 0.2;
const MEAN_WEIGHT: f32 = 0.3;
/// Each bit of gain multiplies a homolog's weight in the mean by 2 to this power. The case of no homolog has
/// a weight in the mean too.
const VOTE_PER_GAIN: f32 = 1.35;
const VOTE_OF_NONE: f32 = 0.01;

/// A new homolog needs this much evidence, and no other homolog within `SAME_PLACE` amino acids.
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
    /// The homologs, best first.
    pub homologs: Vec<Homolog>,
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

fn closeness(homolog: &Homolog) -> usize {
    ((homolog.recent_gain * CLOSENESS_PER_BIT + 1.0) as usize).min(CLOSENESS - 1)
}

impl Family {
    pub fn new(most: usize) -> Self {
        let mut weights = vec![LEADER_WEIGHT; MEAN_WEIGHTS / RANKS];
        weights.resize(MEAN_WEIGHTS, OTHER_WEIGHT);
        weights.resize(MEAN_WEIGHTS + SIZES.len() + 1, MEAN_WEIGHT);
        Self { homologs: Vec::new(), most, size: 0.0, mean: ByAmino::ONES, weights, terms: Vec::new() }
    }

    /// Returns the log-odds of the coming amino acid.
    pub fn predict(&mut self, tables: &Tables) -> ByAmino {
        self.terms.clear();
        self.size = self.homologs.iter().map(|homolog| homolog.trust).sum();
        let size = SIZES.iter().filter(|&&step| self.size > step).count();
        let mut sum = ByAmino::ONES * VOTE_OF_NONE;
        let mut total_vote = VOTE_OF_NONE;
        for (rank, homolog) in self.homologs.iter().enumerate() {
            if homolog.trust > LEAST_TRUST {
                let odds = homolog.odds(tables);
                let set = (rank.min(RANKS - 1) * (SIZES.len() + 1) + size) * CLOSENESS + closeness(homolog);
                self.terms.push(Term {
                    weight: 2 * set + usize::from(homolog.trust > HIGH_TRUST),
                    bits: odds.log2(),
                });
                let vote = homolog.trust * exp2(splat(homolog.gain * VOTE_PER_GAIN)).to_array()[0];
                (sum, total_vote) = (sum + odds * vote, total_vote + vote);
            }
        }
        self.mean = sum * (1.0 / total_vote);
        self.terms.push(Term { weight: MEAN_WEIGHTS + size, bits: self.mean.log2() });
        self.terms.iter().fold(ByAmino::default(), |sum, term| sum + term.bits * self.weights[term.weight])
    }

    /// Takes a `step` down the gradient of the last prediction.
    pub fn learn(&mut self, step: ByAmino) {
        self.terms.iter().for_each(|term| self.weights[term.weight] += step.dot(term.bits));
    }

    /// Advances all homologs by our latest amino acid, with [`Homolog::advance`].
    pub fn advance(&mut self, odds: &[f32; PADDED], discount: f32, proteome: &Proteome) {
        self.homologs.retain_mut(|homolog| homolog.advance(odds, discount, proteome));
        // One pass of bubble sort keeps them nearly in order. It also brings together two that now point at
        // the same place, so one can be removed.
        for index in (1..self.homologs.len()).rev() {
            if self.homologs[index - 1].distance(self.homologs[index].place()) < SAME_PLACE {
                let worse =
                    index - usize::from(self.homologs[index].rank() > self.homologs[index - 1].rank());
                self.homologs.remove(worse);
            } else if self.homologs[index].rank() > self.homologs[index - 1].rank() {
                self.homologs.swap(index, index - 1);
            }
        }
    }

    /// Adds those `places` as homologs whose latest amino acids resemble ours.
    pub fn consider(&mut self, places: &[Place], proteome: &Proteome, tables: &Tables) {
        let query = proteome.query(tables);
        for &place in places {
            let Some((bits, length)) = query.align(place) else { continue };
            if Homolog::evidence_of(bits) < ADMITTED_EVIDENCE
                || self.homologs.iter().any(|homolog| homolog.distance(place) <= SAME_PLACE)
            {
                continue;
            }
            if let Some(newcomer) = Homolog::new(place, bits, length, proteome) {
                let rank =
                    self.homologs.iter().take_while(|homolog| homolog.rank() >= newcomer.rank()).count();
                self.homologs.insert(rank, newcomer);
                self.homologs.truncate(self.most);
            }
        }
    }
}
