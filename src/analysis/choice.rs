//! Chooses the algorithm that the page uses when the user has not chosen one.

use super::Analysis;
use crate::codec::{Method, Text, algorithms};
use crate::trace::Phrase;
use crate::{Alphabet, Result, Sequence, UNWATCHED};

/// From this length on, we choose by size. A user reads a shorter sequence letter by letter, so we choose an
/// algorithm that shows its repeats.
const LONG_BASES: usize = 300;
/// These write their repeats as copies, which dash notation shows.
const FOR_SHORT_DNA: [&str; 4] = ["mj-optimal", "biocompress", "cfact", "dnacompress"];
/// For a short sequence we accept up to this many bits per base, if the algorithm then shows a copy.
const MOST_BITS_PER_BASE: f64 = 2.05;
/// It may cost more if at least one base in this many is copied.
const BASES_PER_COPIED_BASE: usize = 4;
/// The algorithms are tried on the start of a protein file, so that choosing stays quick.
const TRIED_RESIDUES: usize = 1_000_000;
/// A protein is usually too short to learn the default order of arithmetic coding.
const LOW_ORDERS: [&str; 2] = ["0", "1"];

/// An algorithm's id, and the parameters that differ from its defaults.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Candidate {
    pub id: &'static str,
    pub params: Vec<(&'static str, &'static str)>,
}

impl Candidate {
    fn new(id: &'static str) -> Self {
        Self { id, params: Vec::new() }
    }
}

pub(crate) fn choose(sequence: &Sequence, has_reference: bool) -> Result<Candidate> {
    let usual = Candidate::new(Analysis::DEFAULT_ALGORITHM);
    let best = match sequence.alphabet {
        Alphabet::Protein => for_protein(&sequence.bases[..sequence.len().min(TRIED_RESIDUES)])?,
        Alphabet::Dna if has_reference || sequence.len() >= LONG_BASES => None,
        Alphabet::Dna => Some(for_short_dna(&sequence.bases)?.unwrap_or(Candidate::new("twobit"))),
    };
    Ok(best.unwrap_or(usual))
}

fn for_protein(residues: &[u8]) -> Result<Option<Candidate>> {
    let defaults = algorithms().filter(|algorithm| algorithm.takes_protein);
    let low_orders = LOW_ORDERS.map(|order| Candidate { id: "arith", params: vec![("order", order)] });
    let text = Text { bases: residues, known: 0, alphabet: Alphabet::Protein };
    let mut sizes = Vec::new();
    for candidate in defaults.map(|algorithm| Candidate::new(algorithm.id)).chain(low_orders) {
        let encoded = Method::new(candidate.id, &candidate.params)?.encode(text, None, UNWATCHED)?;
        sizes.push((candidate, encoded.model_bits));
    }
    Ok(smallest(sizes))
}

/// Returns the algorithm with the smallest size among those that show a repeat, or `None` if none does.
fn for_short_dna(bases: &[u8]) -> Result<Option<Candidate>> {
    let text = Text { bases, known: 0, alphabet: Alphabet::Dna };
    let mut sizes = Vec::new();
    for id in FOR_SHORT_DNA {
        let encoded = Method::new(id, &[])?.encode(text, Some(0..0), UNWATCHED)?;
        let phrases = encoded.trace.unwrap_or_default().phrases;
        let copied: usize = phrases.iter().filter(|phrase| phrase.has_source()).map(length_of).sum();
        let is_cheap = encoded.model_bits <= MOST_BITS_PER_BASE * bases.len() as f64;
        if copied > 0 && (is_cheap || copied * BASES_PER_COPIED_BASE >= bases.len()) {
            sizes.push((Candidate::new(id), encoded.model_bits));
        }
    }
    Ok(smallest(sizes))
}

fn length_of(phrase: &Phrase) -> usize {
    phrase.range().len()
}

fn smallest(sizes: Vec<(Candidate, f64)>) -> Option<Candidate> {
    sizes.into_iter().min_by(|one, other| one.1.total_cmp(&other.1)).map(|(candidate, _)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codec::testing::{random_bases, random_protein};
    use crate::measure;
    use crate::sequence::spell;

    fn chosen_run(text: &str) -> Analysis {
        let sequence = Sequence::read(text.as_bytes()).unwrap();
        let Candidate { id, params } = choose(&sequence, false).unwrap();
        Analysis::new(sequence, &Method::new(id, &params).unwrap(), None, UNWATCHED).unwrap()
    }

    #[test]
    fn a_short_sequence_shows_its_repeats_on_either_strand() {
        for (text, dashes) in [
            ("GATTACAGATTACA", "G-A-T-T-A-C-A-GATTACA"),
            ("TGTACGTACCGT", "T-G-T-A-C-GTAC-C-G-T"),
            ("CAGCAGCAGCAGCAG", "C-A-G-CAGCAGCAGCAG"),
            ("GATTACAGGCTTGGTTTAAGCCTGTAATC", "G-A-T-T-A-C-A-G-G-C-T-T-G-G-T-T-T-AAGCCTGTAATC"),
        ] {
            assert_eq!(chosen_run(text).dash(), dashes);
        }
    }

    #[test]
    fn a_short_sequence_without_repeats_costs_little_more_than_two_bits_per_base() {
        for length in [1, 2, 60, 150, 299] {
            let run = chosen_run(&spell(&random_bases(length, 7), Alphabet::Dna));
            assert!(run.report().bits_per_base <= MOST_BITS_PER_BASE, "{length} bases");
        }
    }

    #[test]
    fn long_dna_and_dna_with_a_reference_get_mix() {
        let long = Sequence::read(spell(&random_bases(LONG_BASES, 1), Alphabet::Dna).as_bytes()).unwrap();
        assert_eq!(choose(&long, false), Ok(Candidate::new("mix")));
        assert_eq!(choose(&Sequence::read(b"GATTACA").unwrap(), true), Ok(Candidate::new("mix")));
    }

    #[test]
    fn no_algorithm_makes_a_protein_smaller_than_the_chosen_one() {
        for residues in [random_protein(200, 1), random_protein(300, 2).repeat(20)] {
            let run = chosen_run(&spell(&residues, Alphabet::Protein));
            for algorithm in algorithms().filter(|algorithm| algorithm.takes_protein) {
                let method = Method::new(algorithm.id, &[]).unwrap();
                let other = measure(&run.sequence, &method, None, UNWATCHED).unwrap();
                assert!(run.report().model_bits <= other.model_bits, "{}", algorithm.id);
            }
        }
    }
}
