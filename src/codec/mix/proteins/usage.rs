//! Divides the odds of the next amino acid among its codons, which gives the odds of each base.

use super::amino::{ByAmino, Tables};
use crate::codec::mix::lanes::{Shares, each, splat};
use crate::sequence::Strand;
use crate::sequence::genetic_code::{AMINO_ACIDS, opposite_codon};
use wide::f32x4;

/// The initial counts of a stop codon and of any other codon.
const FIRST_STOPS: f32 = 0.5;
const FIRST_CODONS: f32 = 8.0;

/// Where the nodes for each place of a codon start, and where they end.
const LEVELS: [usize; 4] = [0, 4, 4 + 16, 4 + 16 + 64];

#[derive(Clone)]
pub struct Usage {
    /// How often each codon has come, as it is coded on each strand.
    counts: [[f32; 64]; 2],
    /// A node stands for the first one, two or three bases of a codon. Three of its lanes hold its codon
    /// counts times each of three odds. The fourth holds the counts alone.
    tree: [f32x4; LEVELS[3]],
}

impl Usage {
    pub fn new(tables: &Tables) -> Self {
        let first = |is_stop| if is_stop { FIRST_STOPS } else { FIRST_CODONS };
        Self { counts: tables.is_stop.map(|strand| strand.map(first)), tree: [splat(1.0); LEVELS[3]] }
    }

    #[inline]
    pub fn learn(&mut self, strand: Strand, codon: usize) {
        self.counts[strand][codon] += 1.0;
        self.counts[strand.opposite()][opposite_codon(codon)] += 1.0;
    }

    /// Fills the tree from three predictions of the next amino acid.
    #[inline]
    pub fn share_out(&mut self, odds: [&ByAmino; 3], strand: Strand, tables: &Tables) {
        let [first, second, third] = odds.map(ByAmino::values);
        let lanes: [_; AMINO_ACIDS] =
            std::array::from_fn(|amino| f32x4::from_array([first[amino], second[amino], third[amino], 1.0]));
        for (codon, leaf) in self.tree[LEVELS[2]..].iter_mut().enumerate() {
            let amino = usize::from(tables.amino_acids[strand][codon]);
            let odds = if tables.is_stop[strand][codon] { splat(1.0) } else { lanes[amino] };
            *leaf = odds * splat(self.counts[strand][codon]);
        }
        for node in (0..LEVELS[2]).rev() {
            let [a, c, g, t] = each(|base| self.tree[LEVELS[1] + 4 * node + base]);
            self.tree[node] = (a + c) + (g + t);
        }
    }

    /// Returns how much likelier each opinion makes each base at `place` of the codon, after the `recent`
    /// ones.
    #[inline]
    pub fn odds(&self, place: usize, recent: u64) -> [Shares; 3] {
        let node = LEVELS[place] + 4 * (recent as usize & ((1 << (2 * place)) - 1));
        let [first, second, third, counts] = f32x4::transpose(each(|base| self.tree[node + base]));
        let scale = splat(1.0) / counts;
        [first * scale, second * scale, third * scale]
    }
}
