//! Generates sequences with a known structure, and shuffles that destroy it. The same seed always gives the
//! same sequence.

use crate::error::grouped;
use crate::random::Random;
use crate::sequence::{Alphabet, reverse_complement, spell};
use crate::{Error, Result, Sequence};
use serde::Deserialize;
use std::ops::{Range, RangeInclusive};

const LENGTHS: RangeInclusive<usize> = 20..=5_000_000;
const MOTIF_LENGTHS: Range<usize> = 3..8;

#[derive(Debug, Clone, Copy, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Pattern {
    Random,
    Markov,
    Repeat,
    Inverted,
    Tandem,
}

impl Random {
    pub(super) fn bases(&mut self, length: usize) -> Vec<u8> {
        (0..length).map(|_| self.below(4) as u8).collect()
    }

    /// Returns random bases, of a random one of `lengths`.
    pub(super) fn some_bases(&mut self, lengths: Range<usize>) -> Vec<u8> {
        let length = self.within(lengths);
        self.bases(length)
    }

    pub(super) fn motif(&mut self) -> Vec<u8> {
        self.some_bases(MOTIF_LENGTHS)
    }

    /// Generates a Markov chain of order 2. Each pair of bases has one favourite base that follows it more
    /// than half of the time.
    fn markov(&mut self, length: usize) -> Vec<u8> {
        let favourites = self.bases(16);
        let mut context = 0;
        let next = |_| {
            let base = if self.below(2) == 0 { favourites[context] } else { self.below(4) as u8 };
            context = context % 4 * 4 + usize::from(base);
            base
        };
        (0..length).map(next).collect()
    }

    /// Generates a tandem repeat. Of every eight mutations, one is a deletion, one is an insertion, and six
    /// are substitutions.
    pub(super) fn mutated_tandem(&mut self, motif: &[u8], length: usize) -> Vec<u8> {
        const BASES_PER_MUTATION: usize = 12;
        const CASES: usize = 8;
        let mut bases = Vec::new();
        for &base in motif.iter().cycle() {
            match self.below(BASES_PER_MUTATION * CASES) {
                _ if bases.len() >= length => break,
                0 => {}
                1 => bases.extend([base, self.below(4) as u8]),
                2..CASES => bases.push((base + 1 + self.below(3) as u8) % 4),
                _ => bases.push(base),
            }
        }
        bases.truncate(length);
        bases
    }
}

pub(super) fn check_length(length: usize) -> Result<()> {
    if !LENGTHS.contains(&length) {
        return Err(Error::Usage(format!(
            "The length must be from {} to {}.",
            LENGTHS.start(),
            grouped(*LENGTHS.end())
        )));
    }
    Ok(())
}

/// Returns fASTA whose header says what was planted, and where.
pub(crate) fn generate(pattern: Pattern, length: usize, seed: u32) -> Result<String> {
    check_length(length)?;
    let mut random = Random(seed.into());
    let mut bases = random.bases(length);
    let fifth = length / 5;
    let original = fifth..2 * fifth;
    let copy = 3 * fifth..4 * fifth;
    let places = format!("{}-{} from {}-{}", copy.start + 1, copy.end, original.start + 1, original.end);
    let header = match pattern {
        Pattern::Random => "random".to_owned(),
        Pattern::Markov => {
            bases = random.markov(length);
            "markov of order 2".to_owned()
        }
        Pattern::Repeat => {
            bases.copy_within(original, copy.start);
            format!("repeat at {places}")
        }
        Pattern::Inverted => {
            let inverted = reverse_complement(&bases[original]);
            bases[copy].copy_from_slice(&inverted);
            format!("inverted repeat at {places}")
        }
        Pattern::Tandem => {
            let motif = random.motif();
            bases[2 * fifth..4 * fifth].copy_from_slice(&random.mutated_tandem(&motif, 2 * fifth));
            format!("tandem repeat of {} at {}-{}", spell(&motif, Alphabet::Dna), 2 * fifth + 1, 4 * fifth)
        }
    };
    Ok(Sequence::read(format!(">{header} (seed {seed})\n{}", spell(&bases, Alphabet::Dna)).as_bytes())?
        .to_fasta(""))
}

/// Returns the sequence with each record's bases in random order: the same composition, and nothing else.
pub(crate) fn shuffle(sequence: &Sequence, seed: u32) -> Sequence {
    let mut random = Random(seed.into());
    let mut shuffled = sequence.clone();
    for record in &mut shuffled.records {
        record.description = format!("shuffled (seed {seed})");
        record.features.clear();
        random.shuffle(&mut shuffled.bases[record.first_base..][..record.bases]);
    }
    shuffled
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Method, UNWATCHED, measure};

    fn bits_per_base(fasta: &str, id: &str) -> f64 {
        measure(&Sequence::read(fasta.as_bytes()).unwrap(), &Method::new(id, &[]).unwrap(), None, UNWATCHED)
            .unwrap()
            .bits_per_base
    }

    #[test]
    fn each_pattern_compresses_by_its_method_until_it_is_shuffled() {
        for (pattern, id) in [
            (Pattern::Markov, "arith"),
            (Pattern::Repeat, "biocompress"),
            (Pattern::Inverted, "biocompress"),
            (Pattern::Tandem, "star"),
        ] {
            let fasta = generate(pattern, 3000, 1).unwrap();
            let shuffled = shuffle(&Sequence::read(fasta.as_bytes()).unwrap(), 1).to_fasta("");
            assert!(bits_per_base(&fasta, id) < 1.7 && bits_per_base(&shuffled, id) > 1.9, "{pattern:?}");
        }
        assert!(bits_per_base(&generate(Pattern::Random, 3000, 1).unwrap(), "biocompress2") > 2.0);
    }

    /// A link names a shuffle by its seed alone.
    #[test]
    fn a_seed_always_gives_the_same_shuffle() {
        let sequence = Sequence::read(b">a\nAAAACCCCGGGGTTTT\n>b\nAAACCC").unwrap();
        assert_eq!(shuffle(&sequence, 1).letters(), "AGGCCTTATCTGAGCACCAAAC");
    }

    #[test]
    fn the_numbers_are_those_of_splitmix64() {
        assert_eq!(Random(0).below(1 << 16), 0xcdaf);
    }
}
