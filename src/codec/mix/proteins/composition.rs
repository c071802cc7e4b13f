//! What the latest amino acids say about the coming one: a membrane helix stays oily, and a helix
//! turns the same face outward every three or four. It is a regression, learned as the genome is read.

use super::amino::ByAmino;
use crate::sequence::genetic_code::AMINO_ACIDS;

const WINDOWS: usize = 2;
/// The amino acids this far back are inputs of their own. The latest is left to the frame model.
const NEIGHBOURS: std::ops::Range<usize> = 2..9;
/// For each window: what it keeps of itself when it takes in an amino acid, and how much of that it takes.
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
    /// How much commoner than usual each amino acid has been: of late, and in the whole gene.
    excess: [ByAmino; WINDOWS],
    weights: Box<[Weights; 2]>,
}

/// Those of the `past` amino acids that are inputs, the latest first.
fn neighbours(past: &[u8]) -> impl Iterator<Item = usize> {
    past[past.len() + 1 - NEIGHBOURS.end..=past.len() - NEIGHBOURS.start]
        .iter()
        .rev()
        .map(|&amino| amino.into())
}

impl Composition {
    /// The log-odds of the amino acid after `past`.
    pub fn predict(&self, past: &[u8], strand: usize) -> ByAmino {
        let (weights, mut bits) = (&self.weights[strand], ByAmino::default());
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
    pub fn learn(&mut self, past: &[u8], strand: usize, step: ByAmino) {
        let weights = &mut self.weights[strand];
        for (matrix, excess) in weights.windows.iter_mut().zip(&self.excess) {
            matrix.iter_mut().zip(excess.values()).for_each(|(row, &excess)| *row += step * excess);
        }
        let step = step * NEIGHBOUR_RATE;
        weights.neighbours.iter_mut().zip(neighbours(past)).for_each(|(matrix, amino)| matrix[amino] += step);
    }

    /// Takes in an amino acid, given as what came less what is usual.
    pub fn advance(&mut self, surprise: ByAmino) {
        for (excess, (kept, gained)) in self.excess.iter_mut().zip(FADING) {
            *excess = *excess * kept + surprise * gained;
        }
    }

    pub fn open_gene(&mut self) {
        self.excess = self.excess.map(|excess| excess * KEPT_BETWEEN_GENES);
    }
}
