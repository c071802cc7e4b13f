//! A motif with IUPAC codes, found on both strands by Shift-And.

use super::{Hits, Locus, LocusPart, Sought};
use crate::{Alphabet, Sequence};

/// Each code stands at the number whose bits are the bases that it allows, A lowest.
const IUPAC: &str = "-ACMGRSVTWYHKDBN";
const WORD: usize = u64::BITS as usize;

pub(super) struct Motif {
    text: String,
    /// For each strand that reads differently: a set of letters, as bits, for each place.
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
            _ => alphabet.letters().iter().position(|&own| char::from(own) == letter).map(|code| 1 << code),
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
        // A word's worth is matched by bits, and any more letter by letter.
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
            let (bases, mut states) = (&sequence.bases[..range.end], [0; 2]);
            for at in range.start..range.end.saturating_sub(length - head) {
                for (strand, (state, masks)) in states.iter_mut().zip(&masks).enumerate() {
                    *state = (*state << 1 | 1) & masks[usize::from(bases[at])];
                    let mut tail = self.strands[strand][head..].iter().zip(&bases[at + 1..]);
                    if *state >> (head - 1) == 0 || !tail.all(|(set, base)| set >> base & 1 == 1) {
                        continue;
                    }
                    if hits.count == index {
                        let part = LocusPart {
                            start: at + 1 - head,
                            end: at + 1 - head + length,
                            reverse: strand == 1,
                        };
                        hits.hit = Some(Locus::of_part(self.text.clone(), part));
                    }
                    hits.count += 1;
                }
            }
        }
        hits
    }
}
