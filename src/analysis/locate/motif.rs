//! Finds a motif with IUPAC codes on both strands, with the Shift-And algorithm.

use super::{Hits, Locus, LocusPart, Sought};
use crate::sequence::Strand;
use crate::{Alphabet, Sequence};

/// The index of each code is the set of bases that it allows, with one bit for each base and A lowest.
const IUPAC: &str = "-ACMGRSVTWYHKDBN";
const WORD: usize = u64::BITS as usize;

pub(super) struct Motif {
    text: String,
    /// The set of allowed letters at each position of the motif, as bits. There is a second list for the
    /// reverse strand, unless the motif is a palindrome.
    strands: Vec<Vec<u32>>,
}

/// Read backwards, the four bits of A, C, G and T are those of T, G, C and A.
fn complements(set: &u32) -> u32 {
    set.reverse_bits() >> (u32::BITS - 4)
}

impl Motif {
    pub fn parse(text: &str, alphabet: Alphabet) -> Option<Self> {
        let text = text.split_whitespace().collect::<String>().to_ascii_uppercase();
        let allowed = |letter: char| match (alphabet, letter) {
            (Alphabet::Dna, _) => {
                let code = if letter == 'U' { 'T' } else { letter };
                IUPAC.find(code).filter(|&set| set > 0).map(|set| set as u32)
            }
            (_, 'X') => Some(u32::MAX),
            _ => {
                alphabet.letters().iter().position(|&known| char::from(known) == letter).map(|code| 1 << code)
            }
        };
        let sets = text.chars().map(allowed).collect::<Option<Vec<_>>>().filter(|sets| !sets.is_empty())?;
        let other = (alphabet == Alphabet::Dna).then(|| sets.iter().rev().map(complements).collect());
        let mut strands: Vec<_> = [sets].into_iter().chain(other).collect();
        strands.dedup();
        Some(Self { text, strands })
    }

    /// Counts the hits, and keeps the one with this `index`.
    pub fn search(&self, sequence: &Sequence, index: usize) -> Hits {
        let length = self.strands[0].len();
        // Shift-And matches the first 64 positions. Any further ones are compared letter by letter.
        let head = length.min(WORD);
        let mask = |sets: &[u32], letter: usize| {
            (0..head).fold(0, |mask, place| mask | u64::from(sets[place] >> letter & 1) << place)
        };
        let masks: Vec<Vec<u64>> = self
            .strands
            .iter()
            .map(|sets| (0..sequence.alphabet.size()).map(|letter| mask(sets, letter)).collect())
            .collect();
        let mut hits = Hits { sought: Sought::Motif, count: 0, hit: None, in_reference: None };
        for range in sequence.unbroken_ranges() {
            let bases = &sequence.bases[..range.end];
            let mut states = [0; 2];
            for at in range.start..range.end.saturating_sub(length - head) {
                for (strand, (state, masks)) in Strand::BOTH.into_iter().zip(states.iter_mut().zip(&masks)) {
                    *state = (*state << 1 | 1) & masks[usize::from(bases[at])];
                    let mut tail = self.strands[strand as usize][head..].iter().zip(&bases[at + 1..]);
                    if *state >> (head - 1) == 0 || !tail.all(|(set, base)| set >> base & 1 == 1) {
                        continue;
                    }
                    if hits.count == index {
                        let part = LocusPart { start: at + 1 - head, end: at + 1 - head + length, strand };
                        hits.hit = Some(Locus::of_part(self.text.clone(), part));
                    }
                    hits.count += 1;
                }
            }
        }
        hits
    }
}
