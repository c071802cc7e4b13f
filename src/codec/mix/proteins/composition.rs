//! Predicts the next amino acid from the latest ones, by a regression that is learned as the genome is read.
//!
//! For example, a membrane helix stays hydrophobic, and a helix turns the same side outwards every three or
//! four amino acids.

use super::amino::ByAmino;
use crate::sequence::Strand;
use crate::sequence::genetic_code::AMINO_ACIDS;

const WINDOWS: usize = 2;
/// The amino acids at these distances are separate inputs. The frame model already covers the latest one.
const NEIGHBOURS: std::ops::Range<usize> = 2..9;
/// For each window, its decay and the weight of a new amino acid.
const FADING: [(f32, f32); WINDOWS] = [(0.84, 0.22), (0.991, 0.135)];
/// What the windows keep from one gene to the next.
const KEPT_BETWEEN_GENES: f32 = 0.3;
/// The neighbours' weights learn at this share of the windows' rate.
const NEIGHBOUR_RATE: f32 = 0.3;

type Matrix = [ByAmino; AMINO_ACIDS];

/// Helices are not the same read backwards, so each strand has its own weights.
#[derive(Clone, Default)]
struct Weights {
    windows: [Matrix; WINDOWS],
    neighbours: [Matrix; NEIGHBOURS.end - NEIGHBOURS.start],
}

#[derive(Clone, Default)]
pub struct Composition {
    /// How much more frequent than usual each amino acid has been, both recently and in the whole gene.
    excess: [ByAmino; WINDOWS],
    weights: Box<[Weights; 2]>,
}

/// Returns the amino acids of `past` that are inputs, latest first.
fn neighbours(past: &[u8]) -> impl Iterator<Item = usize> {
    past[past.len() + 1 - NEIGHBOURS.end..=past.len() - NEIGHBOURS.start]
        .iter()
        .rev()
        .map(|&amino| amino.into())
}

impl Composition {
    /// Returns the log-odds of the amino acid after `past`.
    pub fn predict(&self, past: &[u8], strand: Strand) -> ByAmino {
        let weights = &self.weights[strand];
        let mut bits = ByAmino::default();
        for (matrix, excess) in weights.windows.iter().zip(&self.excess) {
            matrix.iter().zip(excess.values()).for_each(|(&row, &excess)| bits += row * excess);
        }
        weights
            .neighbours
            .iter()
            .zip(neighbours(past))
            .fold(bits, |bits, (matrix, amino)| bits + matrix[amino])
    }

    /// Takes a `step` down the gradient of the last prediction.
    pub fn learn(&mut self, past: &[u8], strand: Strand, step: ByAmino) {
        let weights = &mut self.weights[strand];
        for (matrix, excess) in weights.windows.iter_mut().zip(&self.excess) {
            matrix.iter_mut().zip(excess.values()).for_each(|(row, &excess)| *row += step * excess);
        }
        let step = step * NEIGHBOUR_RATE;
        weights.neighbours.iter_mut().zip(neighbours(past)).for_each(|(matrix, amino)| matrix[amino] += step);
    }

    /// Adds an amino acid to the windows. `surprise` is its one-hot vector minus the background frequencies.
    pub fn advance(&mut self, surprise: ByAmino) {
        for (excess, (kept, gained)) in self.excess.iter_mut().zip(FADING) {
            *excess = *excess * kept + surprise * gained;
        }
    }

    pub fn open_gene(&mut self) {
        self.excess = self.excess.map(|excess| excess * KEPT_BETWEEN_GENES);
    }
}
