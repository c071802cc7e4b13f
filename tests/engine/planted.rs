//! Random mixtures of changes, planted in real sequence with repeats. A `Comparison` only exists if its
//! description has rebuilt the sequence, so every case here checks that too.

use crate::support::*;
use bitsperbase::differences::{Comparison, Kind};
use bitsperbase::{Sequence, UNWATCHED};
use fastrand::Rng;

fn compared(file: &str, reference: &str) -> Comparison {
    let [sequence, reference] = [file, reference].map(|text| Sequence::read(text.as_bytes()).unwrap().into());
    Comparison::new(sequence, reference, UNWATCHED).unwrap()
}

/// The human globin cluster has Alu and L1 elements, and a duplicated gene.
fn genome() -> String {
    example("beta-globin").letters()
}

/// Changes `bases` at its start. Gives what takes the place of the first so many, and the row that says so.
fn one_change(bases: &str, random: &mut Rng, is_rearranged: bool) -> (String, usize, (Kind, usize)) {
    let short = random.usize(1..40);
    let long = random.usize(200..600);
    let other = |base: &str| if base == "A" { "C" } else { "A" };
    match random.u8(..if is_rearranged { 8 } else { 6 }) {
        0 => (other(&bases[..1]).into(), 1, (Kind::Substitution, 1)),
        1 => (random_dna(short, random.u64(..)), 0, (Kind::Insertion, short)),
        2 => (String::new(), short, (Kind::Deletion, short)),
        3 => (random_dna(long, random.u64(..)), 0, (Kind::New, long)),
        4 | 5 => {
            let unit = &bases[..if random.bool() { short + 8 } else { long }];
            let copies = random.usize(1..5);
            (unit.repeat(copies), 0, (Kind::Insertion, copies * unit.len()))
        }
        6 => (reverse_complement(&bases[..long]), long, (Kind::Inversion, long)),
        _ => ([&bases[long..long + 900], &bases[..long]].concat(), long + 900, (Kind::Move, long)),
    }
}

/// Rotates `bases` or cuts it into shuffled contigs, only at the `cuts`.
fn as_file(bases: &str, cuts: &[usize], random: &mut Rng) -> String {
    let mut turn = {
        let mut random = random.fork();
        move |bases: &str| if random.bool() { reverse_complement(bases) } else { bases.to_owned() }
    };
    if random.bool() {
        let start = if random.bool() { 0 } else { cuts[random.usize(..cuts.len())] };
        return turn(&[&bases[start..], &bases[..start]].concat());
    }
    let chosen = cuts.iter().copied().filter(|_| random.u8(..4) == 0);
    let ends: Vec<_> = [0].into_iter().chain(chosen).chain([bases.len()]).collect();
    let mut contigs: Vec<_> =
        ends.windows(2).map(|ends| format!(">at{}\n{}\n", ends[0], turn(&bases[ends[0]..ends[1]]))).collect();
    random.shuffle(&mut contigs);
    contigs.concat()
}

/// A strain with a change every `spacing` bases, the rows for them, and places between them.
fn strain(
    genome: &str,
    spacing: usize,
    random: &mut Rng,
    is_rearranged: bool,
) -> (String, Vec<(Kind, usize)>, Vec<usize>) {
    let mut bases = String::new();
    let mut rows = Vec::new();
    let mut cuts = Vec::new();
    let mut at = 0;
    while at + 2 * spacing + 2000 < genome.len() {
        let same = spacing + random.usize(..spacing / 2);
        cuts.extend((at > 0).then_some(bases.len() + same / 2));
        bases += &genome[at..at + same];
        let (added, removed, row) = one_change(&genome[at + same..], random, is_rearranged);
        bases += &added;
        rows.push(row);
        at += same + removed;
    }
    (bases + &genome[at..], rows, cuts)
}

#[test]
fn changes_well_apart_are_each_listed_once_as_what_they_are() {
    let genome = genome();
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let (bases, mut planted, cuts) = strain(&genome, 3000, &mut random, true);
        let comparison = compared(&as_file(&bases, &cuts, &mut random), &genome);
        let mut unplanted = Vec::new();
        for row in comparison.differences() {
            // The ends of an inversion or a move may have a few bases that fit both sides.
            let slack = if matches!(row.kind, Kind::Inversion | Kind::Move) { 20 } else { 0 };
            match planted
                .iter()
                .position(|&(kind, length)| kind == row.kind && length.abs_diff(row.length) <= slack)
            {
                Some(index) => _ = planted.remove(index),
                None => unplanted.push((row.kind, row.length, row.reference_start)),
            }
        }
        assert_eq!((planted, unplanted), (vec![], vec![]), "seed {seed}");
    }
}

#[test]
fn any_mixture_of_changes_on_top_of_each_other_is_rebuilt() {
    let genome = &genome()[30_000..45_000];
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let mut bases = genome.to_owned();
        for _ in 0..random.usize(1..60) {
            let at = random.usize(..bases.len() - 1600);
            let (added, removed, _) = one_change(&bases[at..], &mut random, true);
            let gap = "N".repeat(if random.u8(..8) == 0 { random.usize(..30) } else { 0 });
            bases.replace_range(at..at + removed, &(added + &gap));
            bases = bases.replace('N', if seed % 2 == 0 { "N" } else { "" });
        }
        let cuts: Vec<_> = (1..12).map(|step| step * bases.len() / 12).collect();
        let file = as_file(&bases, &cuts, &mut random);
        for comparison in [compared(&file, genome), compared(genome, &file)] {
            let summary = comparison.summary();
            assert!(summary.aligned > 0.3 && summary.identity > 0.8, "seed {seed}: {summary:?}");
            assert!(comparison.vcf().starts_with("##fileformat") && !comparison.paf().is_empty());
        }
    }
}

#[test]
fn the_vcf_is_left_aligned_and_turns_the_reference_into_the_sequence() {
    let genome = genome();
    for seed in 0..30 {
        let mut random = Rng::with_seed(seed);
        let (mut bases, ..) = strain(&genome, [20, 200, 2000][seed as usize % 3], &mut random, false);
        bases.truncate(bases.len() - seed as usize);
        let comparison =
            compared(&if seed % 2 == 0 { reverse_complement(&bases) } else { bases.clone() }, &genome);
        if comparison.rows_outside_vcf() > 0 || comparison.summary().counts["inversion"] > 0 {
            assert_eq!(seed % 3, 0, "only changes that are close together may pass for a rearrangement");
            continue;
        }
        let mut rebuilt = String::new();
        let mut end = 0;
        for line in comparison.vcf().lines().filter(|line| !line.starts_with('#')) {
            let [_, position, _, from, to, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let start = position.parse::<usize>().unwrap() - 1;
            assert!(
                genome[start..].starts_with(from) && (start == 0 || from.bytes().last() != to.bytes().last()),
                "seed {seed}: {line}"
            );
            rebuilt += &genome[end..start];
            rebuilt += to;
            end = start + from.len();
        }
        assert!(rebuilt + &genome[end..] == bases, "seed {seed}");
    }
}
