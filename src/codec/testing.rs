//! Sequences for tests, and the properties that every codec in the catalog must have.

use super::{Encoded, Method, ParamKind, Text, algorithms};
use crate::progress::UNWATCHED;
use crate::sequence::genetic_code::translate;
use crate::sequence::{Alphabet, reverse_complement};
use crate::trace::{Kind, to_bits};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn dna(letters: &str) -> Vec<u8> {
    Alphabet::Dna.encode(letters).unwrap()
}

pub fn random_bases(length: usize, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..length).map(|_| random.u8(..4)).collect()
}

/// Returns a copy in which each base mutates with probability `rate`. One mutation in five is an indel.
pub fn mutated(bases: &[u8], rate: f64, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut copy = Vec::new();
    for &base in bases {
        match (random.f64() < rate).then(|| random.u8(..10)) {
            None => copy.push(base),
            Some(0) => {}
            Some(1) => copy.extend([base, random.u8(..4)]),
            Some(_) => copy.push((base + random.u8(1..4)) % 4),
        }
    }
    copy
}

/// Returns amino acids with frequencies that are proportional to their numbers of codons.
pub fn random_protein(length: usize, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    std::iter::repeat_with(|| translate(random.usize(..64))).flatten().take(length).collect()
}

/// Returns a copy in which each amino acid is replaced with probability `rate`. One in 100 is deleted or
/// followed by an insertion of two.
pub fn related_protein(protein: &[u8], rate: f64, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let others = random_protein(protein.len(), !seed);
    let copy = protein.iter().zip(others).flat_map(|(&amino, other)| match random.u8(..200) {
        0 => vec![],
        1 => vec![amino, other, other],
        _ => vec![if random.f64() < rate { other } else { amino }],
    });
    copy.collect()
}

/// Returns a start codon, random codons that mostly end in C or G, and a spacer with a stop in every frame.
pub fn gene_for(protein: &[u8], seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let codons = protein.iter().flat_map(|&amino| {
        let synonyms: Vec<_> = (0..64).filter(|&codon| translate(codon) == Some(amino)).collect();
        let drawn = [(); 3].map(|_| synonyms[random.usize(..synonyms.len())]);
        let codon = drawn.into_iter().find(|codon| matches!(codon & 3, 1 | 2)).unwrap_or(drawn[0]);
        [4, 2, 0].map(|shift| (codon >> shift & 3) as u8)
    });
    [dna("ATG"), codons.collect(), dna("TAATTAATTAATTAA"), random_bases(random.usize(20..60), seed)].concat()
}

/// Encodes `bases[known..]`, and checks all that must hold of any stream and trace.
pub fn round_trip_after(method: &Method, bases: &[u8], known: usize, alphabet: Alphabet) -> Encoded {
    let text = Text { bases, known, alphabet };
    let id = method.algorithm().id;
    let length = text.target().len();
    let encoded = method.encode(text, Some(0..length), UNWATCHED).unwrap();
    let decoded = method.decode(&encoded.stream, &bases[..known], length, alphabet, UNWATCHED);
    assert!(decoded.as_deref() == Ok(text.target()), "{id} does not decode");

    let mut codec = method.codec();
    codec.learn(&bases[..known], length);
    let plain = method.encode_with(&*codec, text, None, UNWATCHED).unwrap();
    assert!(
        plain.stream == encoded.stream,
        "{id} writes another stream untraced, or having learned the reference"
    );
    let model_bytes = encoded.model_bits / 8.0;
    assert!((encoded.stream.len() as f64 - model_bytes).abs() <= model_bytes * 0.001 + 8.0, "{id}");

    let trace = encoded.trace.as_ref().unwrap();
    assert_eq!(trace.curve.len(), length, "{id}");
    assert!(
        (to_bits(trace.curve.spent(length)) - encoded.model_bits).abs() < 1e-5,
        "{id} leaves bits uncharged"
    );
    let fields = trace.steps.iter().flat_map(|step| &step.fields);
    let field_bits: f64 = fields.map(|field| field.bits.end - field.bits.start).sum();
    assert!((field_bits - encoded.model_bits).abs() < 1e-5, "{id} has bits in no field");
    assert!(trace.phrases.windows(2).all(|pair| pair[0].range().end <= pair[1].range().start), "{id}");
    for phrase in trace.phrases.iter().filter(|phrase| phrase.source_range().is_some()) {
        let columns = phrase.columns(phrase.range(), bases, known, &trace.motif);
        assert_eq!(
            columns.iter().filter(|column| column.base.is_some()).count(),
            phrase.range().len(),
            "{id}"
        );
        let matches = columns.iter().filter(|column| column.base == column.source).count();
        let one_in = if phrase.kind() == Kind::Protein { 4 } else { 2 };
        assert!(one_in * matches >= phrase.range().len(), "{id} reports a copy that is unlike its source");
    }
    encoded
}

pub fn round_trip(method: &Method, bases: &[u8]) -> Encoded {
    round_trip_after(method, bases, 0, Alphabet::Dna)
}

/// Returns every algorithm with its defaults, and with other values for each parameter.
fn methods() -> Vec<Method> {
    let mut methods = Vec::new();
    for algorithm in algorithms() {
        methods.push(Method::new(algorithm.id, &[]).unwrap());
        for param in algorithm.params {
            let values: Vec<String> = match param.kind {
                ParamKind::Integer { min, max, default } => {
                    vec![min.to_string(), max.min(default + 5).to_string()]
                }
                ParamKind::Choice { options, .. } => {
                    options.iter().map(|option| option.to_string()).collect()
                }
                ParamKind::Bases { .. } => vec!["A".into(), "CAG".into(), "GATTACAGATC".into()],
            };
            methods
                .extend(values.iter().map(|value| Method::new(algorithm.id, &[(param.key, value)]).unwrap()));
        }
    }
    methods
}

/// Generates sequences from random, periodic and palindromic stretches, both exact and mutated.
fn sequences() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec((0..6, 0usize..300, any::<u64>()), 1..5).prop_map(|parts| {
        let mut bases = Vec::new();
        for (kind, length, seed) in parts {
            let fresh = random_bases(length, seed);
            let periodic: Vec<_> =
                fresh.iter().take(1 + seed as usize % 9).cycle().take(length).copied().collect();
            bases.extend(match kind {
                0 => fresh,
                1 => periodic,
                2 => mutated(&periodic, 0.08, seed),
                3 => [reverse_complement(&fresh), fresh].concat(),
                4 => mutated(&bases, 0.05, seed),
                _ => mutated(&reverse_complement(&bases), 0.03, seed),
            });
        }
        bases
    })
}

#[test]
fn every_codec_round_trips_the_shortest_sequences() {
    for method in methods() {
        for length in 0..=20 {
            round_trip(&method, &random_bases(length, length as u64));
            round_trip(&method, &vec![3; length]);
        }
    }
}

#[test]
fn every_codec_that_takes_protein_round_trips_it() {
    for algorithm in algorithms().filter(|algorithm| algorithm.takes_protein) {
        for length in [0, 1, 2, 3, 50, 3000] {
            let mut random = fastrand::Rng::with_seed(length);
            let protein: Vec<_> = (0..length).map(|_| random.u8(..20)).collect();
            round_trip_after(
                &Method::new(algorithm.id, &[]).unwrap(),
                &protein.repeat(2),
                0,
                Alphabet::Protein,
            );
        }
    }
}

#[test]
fn ids_and_archive_codes_are_unique() {
    for algorithm in algorithms() {
        assert_eq!(algorithms().filter(|a| a.id == algorithm.id || a.code == algorithm.code).count(), 1);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1994), max_shrink_iters: 50, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_codec_round_trips(bases in sequences()) {
        for method in methods() {
            round_trip(&method, &bases);
        }
    }

    #[test]
    fn every_codec_round_trips_after_a_reference(bases in sequences(), cut in any::<prop::sample::Index>()) {
        for method in methods().iter().filter(|method| method.algorithm().takes_reference) {
            round_trip_after(method, &bases, cut.index(bases.len() + 1), Alphabet::Dna);
        }
    }

    #[test]
    fn every_decoder_survives_a_damaged_stream(bases in sequences(), seed in any::<u64>()) {
        let mut random = fastrand::Rng::with_seed(seed);
        for method in methods() {
            let text = Text { bases: &bases, known: 0, alphabet: Alphabet::Dna };
            let whole = method.encode(text, None, UNWATCHED).unwrap().stream;
            for damage in 0..6 {
                let mut stream = whole.clone();
                match damage {
                    _ if stream.is_empty() => {}
                    0 => stream.truncate(random.usize(..stream.len())),
                    1 => random.fill(&mut stream),
                    2 => stream.fill(0xff),
                    _ => stream[random.usize(..whole.len())] ^= 1 << random.u8(..8),
                }
                if let Ok(decoded) = method.decode(&stream, &[], bases.len(), Alphabet::Dna, UNWATCHED) {
                    prop_assert!(decoded.len() == bases.len() && decoded.iter().all(|&base| base < 4));
                }
            }
        }
    }
}
