use super::recipe::RECIPES;
use crate::codec::testing::{
    dna, gene_for, mutated, random_bases, random_protein, related_protein, round_trip, round_trip_after,
};
use crate::codec::{Output, Text};
use crate::progress::UNWATCHED;
use crate::sequence::{Alphabet, reverse_complement};
use crate::trace::{Kind, Source, Trace};
use crate::{Error, Method};

fn mix(level: &str) -> Method {
    Method::new("mix", &[("level", level)]).unwrap()
}

fn trace_of(bases: &[u8]) -> Trace {
    round_trip(&mix("default"), bases).trace.unwrap()
}

fn alone(bases: &[u8]) -> Text<'_> {
    Text { bases, known: 0, alphabet: Alphabet::Dna }
}

#[test]
fn a_stream_of_a_heavier_level_than_its_header_is_refused() {
    let bases = random_bases(300, 1).repeat(2);
    let stream = mix("max").encode(alone(&bases), None, UNWATCHED).unwrap().stream;
    let decoded = |level| mix(level).decode(&stream, &[], bases.len(), Alphabet::Dna, UNWATCHED);
    assert!(matches!(decoded("fast"), Err(Error::Damaged(_))));
    assert_eq!(decoded("max"), Ok(bases));
}

#[test]
fn an_unknown_recipe_is_refused() {
    let mut out = Output::new(alone(&[0]), None, UNWATCHED);
    out.fibonacci("recipe", RECIPES.len(), 0);
    let decoded = mix("default").decode(&out.finish().stream, &[], 1, Alphabet::Dna, UNWATCHED);
    assert!(matches!(decoded, Err(Error::Archive(_))));
}

#[test]
fn a_model_learned_for_another_length_is_not_used() {
    let method = mix("default");
    let bases = random_bases(500, 2).repeat(20);
    let text = Text { known: 500, ..alone(&bases) };
    let mut codec = method.codec();
    codec.learn(&bases[..500], 500);
    let learned = method.encode_with(&*codec, text, None, UNWATCHED).unwrap();
    assert_eq!(learned.stream, method.encode(text, None, UNWATCHED).unwrap().stream);
}

#[test]
fn a_copy_is_followed_across_indels() {
    let reference = random_bases(20_000, 3);
    let bases = [reference.clone(), mutated(&reference, 0.1, 4)].concat();
    for level in ["fast", "default", "max"] {
        let bits = round_trip_after(&mix(level), &bases, reference.len(), Alphabet::Dna).model_bits;
        assert!(bits < 20_000.0, "{level} takes {bits} bits");
    }
}

#[test]
fn phrases_point_at_copies_on_both_strands() {
    let unit = random_bases(1000, 5);
    let parts = [unit.clone(), random_bases(1000, 6), unit[..500].to_vec(), reverse_complement(&unit[500..])];
    let phrases = trace_of(&parts.concat()).phrases;
    let [forward, reverse] = &phrases[..] else { panic!("{phrases:?}") };
    assert_eq!(forward.source, Source::Forward(forward.range().start - 2000));
    assert_eq!(reverse.source, Source::Reverse(3499 - reverse.range().start));
    assert!(forward.range().len() > 450 && reverse.range().len() > 450, "{phrases:?}");
}

#[test]
fn a_reverse_phrase_stops_at_the_first_base() {
    let unit = random_bases(200, 7);
    let phrases = trace_of(&[unit.clone(), reverse_complement(&unit), unit].concat()).phrases;
    assert_eq!(phrases[0].source_range().unwrap().start, 0);
}

#[test]
fn noise_has_no_phrases() {
    assert_eq!(trace_of(&random_bases(50_000, 8)).phrases, []);
}

#[test]
fn the_track_names_the_frame_of_a_gene() {
    let codons =
        ["GAA", "AAA", "GCT", "CTG", "ATT", "GAT", "GGT", "GTT", "ACC", "AAC", "TTT", "CCG"].map(dna);
    let mut random = fastrand::Rng::with_seed(9);
    let gene: Vec<u8> = (0..600).flat_map(|_| codons[random.usize(..codons.len())].clone()).collect();
    for (strand, gene) in [("+", gene.clone()), ("−", reverse_complement(&gene))] {
        for offset in 0..3 {
            let track = &trace_of(&[random_bases(300 + offset, 10), gene.clone()].concat()).tracks[0];
            let weights = track.weights.chunks(track.states.len()).nth(1500 / track.step).unwrap();
            let state = weights.iter().position(|&weight| weight > 200).unwrap();
            assert_eq!(track.states[state], format!("frame {strand}{}", offset + 1));
        }
    }
}

/// Returns a reference, followed by copies of it on both strands with differences and new stretches.
fn strains() -> Vec<u8> {
    let reference = random_bases(6000, 11);
    let other_strand = reverse_complement(&mutated(&reference, 0.01, 13));
    [reference.clone(), mutated(&reference, 0.003, 12), random_bases(500, 14), other_strand, reference]
        .concat()
}

#[test]
fn stated_copies_are_phrases_with_no_frame() {
    for level in ["fast", "default", "max"] {
        for known in [0, 6000] {
            let bases = strains();
            let trace = round_trip_after(&mix(level), &bases, known, Alphabet::Dna).trace.unwrap();
            let last = trace.phrases.last().unwrap();
            assert!(
                last.range().len() >= 6000 && last.range().end == bases.len() - known,
                "{level}: {last:?}"
            );
            let track = &trace.tracks[0];
            assert_eq!(track.weights.len(), (bases.len() - known).div_ceil(track.step) * track.states.len());
            assert!(track.weights.ends_with(&[0; 700]));
        }
    }
}

#[test]
fn a_long_reference_that_is_skimmed_still_offers_a_distant_relative() {
    let reference = random_bases(400_000, 15);
    let bases = [&reference[..], &mutated(&reference[50_000..60_000], 0.15, 16)].concat();
    for level in ["fast", "default"] {
        let bits = round_trip_after(&mix(level), &bases, reference.len(), Alphabet::Dna).model_bits;
        assert!(bits < 14_000.0, "{level} takes {bits} bits");
    }
}

#[test]
fn a_damaged_script_gives_bases_or_an_error() {
    let method = mix("fast");
    let bases = strains();
    let mut random = fastrand::Rng::with_seed(17);
    let text = Text { known: 6000, ..alone(&bases) };
    let whole = method.encode(text, None, UNWATCHED).unwrap().stream;
    for _ in 0..400 {
        let mut stream = whole.clone();
        let from = random.usize(1..whole.len());
        random.fill(&mut stream[from..]);
        if let Ok(decoded) =
            method.decode(&stream, &bases[..6000], text.target().len(), Alphabet::Dna, UNWATCHED)
        {
            assert!(decoded.len() == text.target().len() && decoded.iter().all(|&base| base < 4));
        }
    }
}

/// Returns unrelated genes on both strands, one for each seed.
fn genes(seeds: std::ops::Range<u64>) -> Vec<u8> {
    let gene = |seed| gene_for(&random_protein(300, seed), seed);
    seeds.flat_map(|seed| if seed % 2 == 0 { gene(seed) } else { reverse_complement(&gene(seed)) }).collect()
}

#[test]
fn several_relatives_say_more_than_one() {
    let ancestor = random_protein(400, 1);
    let homolog = |seed| gene_for(&related_protein(&ancestor, 0.3, seed), seed);
    let bits = [0, 1, 5].map(|homologs| {
        let known = [genes(100..130), (0..homologs).flat_map(homolog).collect()].concat();
        let bases = [known.clone(), homolog(9)].concat();
        round_trip_after(&mix("max"), &bases, known.len(), Alphabet::Dna).model_bits
    });
    assert!(bits[1] < bits[0] - 150.0 && bits[2] < bits[1] - 100.0, "{bits:?}");
}

#[test]
fn a_protein_is_found_in_the_part_of_a_reference_that_is_only_skimmed() {
    let ancestor = random_protein(400, 2);
    let source = reverse_complement(&gene_for(&ancestor, 3));
    let reference = [genes(0..5), source.clone(), genes(1000..1600)].concat();
    let bases = [reference.clone(), genes(50..52), gene_for(&related_protein(&ancestor, 0.4, 4), 5)].concat();
    let phrases =
        round_trip_after(&mix("max"), &bases, reference.len(), Alphabet::Dna).trace.unwrap().phrases;
    let copy = phrases.iter().max_by_key(|phrase| phrase.range().len()).unwrap();
    let start = genes(0..5).len();
    let found = copy.source_range().unwrap();
    assert!(copy.kind() == Kind::Protein && copy.strand().is_reverse() && found.len() > 900, "{phrases:?}");
    assert!(found.start.abs_diff(start) < 200 && found.end.abs_diff(start + source.len()) < 200, "{found:?}");
}

#[test]
fn a_strain_has_its_new_genes_compared_as_proteins() {
    let reference = genes(0..200);
    let gained =
        (0..14).flat_map(|seed| gene_for(&related_protein(&random_protein(300, seed), 0.3, seed), !seed));
    let bases =
        [&reference[..], &reference[..90_000], &gained.collect::<Vec<_>>(), &reference[90_000..]].concat();
    let trace = round_trip_after(&mix("default"), &bases, reference.len(), Alphabet::Dna).trace.unwrap();
    assert!(trace.phrases.iter().filter(|phrase| phrase.kind() == Kind::Protein).count() >= 7);
}

#[test]
fn an_unrelated_reference_costs_only_the_choice_and_moves_no_source() {
    let reference = genes(0..20);
    let unit = random_bases(1000, 118);
    let target = [unit.clone(), mutated(&unit, 0.1, 119)].concat();
    let alone = round_trip(&mix("default"), &target);
    let given = round_trip_after(
        &mix("default"),
        &[&reference[..], &target].concat(),
        reference.len(),
        Alphabet::Dna,
    );
    assert!(given.model_bits < alone.model_bits + 3.0, "{} against {}", given.model_bits, alone.model_bits);
    let [alone, given] =
        [alone, given].map(|encoded| encoded.trace.unwrap().phrases[0].source_range().unwrap().start);
    assert!(given.abs_diff(alone + reference.len()) < 200, "{given} against {alone}");
}
