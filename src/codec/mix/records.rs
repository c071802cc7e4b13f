//! Counts which base came when the leading copy expert was in a similar situation.
//!
//! These counts learn how copies mutate. For example, they learn that CpG decays, that a long match usually
//! continues, and which codons replace one another.

use super::counts::FewCounts;
use super::experts::Votes;
use super::lanes::Shares;
use super::past::Past;

#[derive(Clone, Default)]
pub struct Records {
    by_neighbours: FewCounts<{ 1 << 11 }>,
    by_misses: FewCounts<{ 1 << 11 }>,
    by_codon: FewCounts<{ 1 << 13 }>,
}

impl Records {
    /// `state` is the likeliest state of the reading frame.
    #[inline(always)]
    pub fn predict(&mut self, votes: &Votes, state: usize, past: &Past) -> [Shares; 3] {
        let recent = past.recent as usize;
        let pointer = votes.leader.pointer;
        let place = state % 4;
        let quality = votes.quality();
        let expected = usize::from(votes.expected);
        // The source's two bases before the expected one, that one, and the two after it.
        let source =
            (past.before(past.cell(pointer)) as usize & 15) << 6 | past.ahead(pointer) as usize >> 26;
        let neighbours = (source & 12) | (recent & 3);
        // `codon` is the source's codon. `codon_so_far` holds our own bases of this codon, after a leading 1
        // bit.
        let codon = source >> (2 * place.min(2)) & 63;
        let codon_so_far = [1, 4 | recent & 3, 16 | recent & 15, 0][place];
        [
            self.by_neighbours
                .predict(quality << 8 | expected << 6 | neighbours << 2 | votes.support().min(3)),
            self.by_misses.predict(quality << 8 | expected << 6 | votes.leader.misses as usize & 63),
            self.by_codon
                .predict(usize::from(quality >= 3) << 12 | (state / 4) << 11 | codon << 5 | codon_so_far),
        ]
    }

    #[inline(always)]
    pub fn learn(&mut self, base: u8) {
        self.by_neighbours.learn(base);
        self.by_misses.learn(base);
        self.by_codon.learn(base);
    }
}
