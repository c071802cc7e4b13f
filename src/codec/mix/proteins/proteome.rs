//! The amino acids of all genes so far, in the order in which their bases were coded.
//!
//! A gene on the reverse strand is therefore stored backwards, and a gene on the forward strand reads it
//! backwards.

use super::amino::{PADDED, SCORES_PER_BIT, Tables};
use crate::sequence::Strand;

/// A candidate is scored on at most `DEPTH` amino acids. It is given up after the first `FIRST_LOOK` if those
/// score poorly.
const DEPTH: usize = 48;
const FIRST_LOOK: usize = 24;
const FIRST_LOOK_BITS: f32 = 5.0;

/// The spare amino acids at the start, which let a read near the start skip the bounds check.
pub const MARGIN: usize = 2 * DEPTH;

/// A stretch that was read in one frame.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Gene {
    /// The index of its first amino acid. `first_base` is the index of the first base of that codon.
    pub start: usize,
    pub first_base: usize,
    pub strand: Strand,
}

impl Gene {
    /// Returns the first base of the codon of the amino acid `index`.
    pub fn base_of(&self, index: usize) -> usize {
        self.first_base + 3 * (index - self.start)
    }
}

/// The index of the homolog's amino acid that is aligned with our next one, and the direction in which the
/// homolog is read.
#[derive(Clone, Copy, PartialEq)]
pub struct Place {
    pub index: usize,
    pub is_backwards: bool,
}

impl Place {
    #[inline]
    pub fn moved(self, steps: isize) -> Self {
        Self { index: self.index.wrapping_add_signed(if self.is_backwards { -steps } else { steps }), ..self }
    }
}

#[derive(Clone)]
pub struct Proteome {
    pub amino_acids: Vec<u8>,
    genes: Vec<Gene>,
}

impl Proteome {
    pub fn new() -> Self {
        Self { amino_acids: vec![0; MARGIN], genes: vec![Gene::default()] }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.amino_acids.len()
    }

    pub fn open_gene(&mut self, first_base: usize, strand: Strand) {
        self.genes.push(Gene { start: self.len(), first_base, strand });
    }

    #[inline]
    pub fn latest_gene(&self) -> Gene {
        self.genes[self.genes.len() - 1]
    }

    /// Whether a codon at the base `first` would be the next of the latest gene.
    pub fn goes_on_at(&self, first: usize, strand: Strand) -> bool {
        let gene = self.latest_gene();
        gene.start >= MARGIN && gene.strand == strand && gene.base_of(self.len()) == first
    }

    /// Returns the gene of the amino acid `index`, and the end of that gene. Returns `None` for an index in
    /// the margin.
    pub fn gene_of(&self, index: usize) -> Option<(Gene, usize)> {
        let next = self.genes.partition_point(|gene| gene.start <= index);
        let end = self.genes.get(next).map_or(self.len(), |gene| gene.start);
        (index >= MARGIN).then(|| (self.genes[next - 1], end))
    }

    /// Returns the `N` amino acids from `place` on, if all have been read.
    #[inline(always)]
    pub fn window<const N: usize>(&self, place: Place) -> Option<[u8; N]> {
        let lowest = if place.is_backwards { place.index.checked_sub(N - 1)? } else { place.index };
        let mut window = *self.amino_acids.get(lowest..)?.first_chunk::<N>()?;
        if place.is_backwards {
            window.reverse();
        }
        Some(window)
    }

    /// Prepares the latest amino acids for comparison with many candidates.
    #[inline]
    pub fn query<'a>(&'a self, tables: &'a Tables) -> Query<'a> {
        let latest = &self.amino_acids[self.len() - DEPTH..];
        let in_gene = self.len() - self.latest_gene().start;
        // The last row belongs to no amino acid, and scores nothing.
        let row =
            |back: usize| if back < in_gene { usize::from(latest[DEPTH - 1 - back]) } else { PADDED - 1 };
        Query { rows: std::array::from_fn(|back| &tables.scores[row(back) % PADDED]), proteome: self }
    }
}

pub struct Query<'a> {
    /// The scores against each of our amino acids, the latest first.
    rows: [&'a [i8; PADDED]; DEPTH],
    proteome: &'a Proteome,
}

impl Query<'_> {
    /// Returns the bits and the length of the best alignment without gaps that ends before `place`.
    #[inline]
    pub fn align(&self, place: Place) -> Option<(f32, usize)> {
        let lowest = if place.is_backwards { place.index + 1 } else { place.index.checked_sub(DEPTH)? };
        let theirs = self.proteome.amino_acids.get(lowest..)?.first_chunk::<DEPTH>()?;
        if place.is_backwards {
            self.best(|back| theirs[back])
        } else {
            self.best(|back| theirs[DEPTH - 1 - back])
        }
    }

    #[inline(always)]
    fn best(&self, theirs: impl Fn(usize) -> u8) -> Option<(f32, usize)> {
        let score = |back: usize| i32::from(self.rows[back][usize::from(theirs(back)) % PADDED]);
        if (0..FIRST_LOOK).map(score).sum::<i32>() < (FIRST_LOOK_BITS * SCORES_PER_BIT) as i32 {
            return None;
        }
        // Each sum keeps its length in its low byte, so finding the maximum needs no branch.
        let mut sum = 0;
        let mut best = 0;
        for back in 0..DEPTH {
            sum += (score(back) << u8::BITS) + 1;
            best = best.max(sum);
        }
        Some(((best >> u8::BITS) as f32 / SCORES_PER_BIT, usize::from(best as u8)))
    }
}
