//! The amino acids of the genes so far, end to end, each in the order in which its bases were coded.
//!
//! So a gene on the other strand lies backwards, and is read backwards by a relative on this one.

use super::amino::{PADDED, SCORES_PER_BIT, Tables};

/// A place is scored on so many amino acids at most, and is given up after the first few if poor.
const DEPTH: usize = 48;
const FIRST_LOOK: usize = 24;
const FIRST_LOOK_BITS: f32 = 5.0;

/// Spare amino acids at the start, so that windows near it need no care.
pub const MARGIN: usize = 2 * DEPTH;

/// A stretch that was read in one frame.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Gene {
    /// The index of its first amino acid, and of the first base of that one's codon.
    pub start: usize,
    pub first_base: usize,
    pub is_reverse: bool,
}

impl Gene {
    /// The first base of the codon of the amino acid `index`.
    pub fn base_of(&self, index: usize) -> usize {
        self.first_base + 3 * (index - self.start)
    }
}

/// The amino acid that a relative has in the place of our coming one, and the way in which it goes on.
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

    pub fn open_gene(&mut self, first_base: usize, is_reverse: bool) {
        self.genes.push(Gene { start: self.len(), first_base, is_reverse });
    }

    #[inline]
    pub fn latest_gene(&self) -> Gene {
        self.genes[self.genes.len() - 1]
    }

    /// Whether a codon at the base `first` would be the next of the latest gene.
    pub fn goes_on_at(&self, first: usize, is_reverse: bool) -> bool {
        let gene = self.latest_gene();
        gene.start >= MARGIN && gene.is_reverse == is_reverse && gene.base_of(self.len()) == first
    }

    /// The gene of the amino acid `index` and where it ends, unless that is a spare one.
    pub fn gene_of(&self, index: usize) -> Option<(Gene, usize)> {
        let next = self.genes.partition_point(|gene| gene.start <= index);
        let end = self.genes.get(next).map_or(self.len(), |gene| gene.start);
        (index >= MARGIN).then(|| (self.genes[next - 1], end))
    }

    /// The `N` amino acids from `place` on, if all have been read.
    #[inline(always)]
    pub fn window<const N: usize>(&self, place: Place) -> Option<[u8; N]> {
        let lowest = if place.is_backwards { place.index.checked_sub(N - 1)? } else { place.index };
        let mut window = *self.amino_acids.get(lowest..)?.first_chunk::<N>()?;
        if place.is_backwards {
            window.reverse();
        }
        Some(window)
    }

    /// The latest amino acids, ready to be compared with many places.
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
    /// The bits and the length of the best alignment without gaps that ends before `place`.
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
        // A sum carries its length in its low byte, which spares a branch.
        let (mut sum, mut best) = (0, 0);
        for back in 0..DEPTH {
            sum += (score(back) << u8::BITS) + 1;
            best = best.max(sum);
        }
        Some(((best >> u8::BITS) as f32 / SCORES_PER_BIT, usize::from(best as u8)))
    }
}
