//! Hides a repeat in random bases, at a position that depends on the seed.

use super::generate::{Pattern, check_length};
use crate::random::Random;
use crate::sequence::{Alphabet, reverse_complement, spell};
use crate::view::Span;
use crate::{Error, Result};
use serde::Serialize;

/// The repeat is between 1 / `PARTS` and 2 / `PARTS` of the sequence.
const PARTS: usize = 14;

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
pub struct Planted {
    pub letters: String,
    /// The tandem repeat, or the second copy.
    pub bases: Span,
}

/// Generates the sequence. The same seed must always give the same one, because a hand-in is marked by
/// generating it again.
pub(crate) fn plant(pattern: Pattern, length: usize, seed: u32) -> Result<Planted> {
    check_length(length)?;
    let mut random = Random(seed.into());
    let mut bases = random.bases(length);
    let part = length / PARTS;
    let size = part + random.below(part + 1);
    let start = size + random.below(length - 2 * size + 1);
    let source = random.below(start - size + 1);
    let repeat = match pattern {
        Pattern::Repeat => bases[source..][..size].to_vec(),
        Pattern::Inverted => reverse_complement(&bases[source..][..size]),
        Pattern::Tandem => {
            let motif = random.motif();
            random.mutated_tandem(&motif, size)
        }
        Pattern::Random | Pattern::Markov => {
            return Err(Error::Usage("Only a repeat can be planted.".into()));
        }
    };
    bases[start..][..size].copy_from_slice(&repeat);
    Ok(Planted { letters: spell(&bases, Alphabet::Dna), bases: (start..start + size).into() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::savings::best_repeat;
    use crate::{Analysis, Method, Sequence, UNWATCHED};
    use std::collections::BTreeSet;

    #[test]
    fn a_codec_finds_what_was_planted_and_seeds_move_it() {
        for (pattern, id) in
            [(Pattern::Repeat, "biocompress"), (Pattern::Inverted, "biocompress"), (Pattern::Tandem, "star")]
        {
            let mut starts = BTreeSet::new();
            for seed in 0..10 {
                let Planted { letters, bases } = plant(pattern, 1000, seed).unwrap();
                let sequence = Sequence::read(letters.as_bytes()).unwrap();
                let method = Method::new(id, &[]).unwrap();
                let found = best_repeat(&Analysis::new(sequence, &method, None, UNWATCHED).unwrap(), 0..1000)
                    .unwrap();
                assert!(
                    (bases.start..bases.end).contains(&found.start.midpoint(found.end)),
                    "{pattern:?} {seed}"
                );
                starts.insert(bases.start);
            }
            assert!(starts.len() >= 9);
        }
    }

    #[test]
    fn a_seed_never_changes_its_sequence() {
        let all = [Pattern::Repeat, Pattern::Inverted, Pattern::Tandem]
            .map(|pattern| plant(pattern, 20, 7).unwrap().letters + &plant(pattern, 600, 7).unwrap().letters);
        assert_eq!(crc32fast::hash(all.concat().as_bytes()), 135_479_436);
    }
}
