//! The codecs of approximate repeats, and their relatives `cfact` and `ctw`.

use crate::support::*;
use bitsperbase::{Sequence, UNWATCHED, measure};

const APPROXIMATE: [&str; 3] = ["gencompress", "ctw-lz", "dnacompress"];

fn sequence(parts: &[&str]) -> Sequence {
    Sequence::read(parts.concat().as_bytes()).unwrap()
}

fn bits(parts: &[&str], method: &str) -> f64 {
    report(&sequence(parts), method).model_bits
}

/// The lengths of the phrases of more than one base, in order.
fn copies(parts: &[&str], method: &str) -> Vec<usize> {
    analysis(sequence(parts), method).dash().split('-').map(str::len).filter(|&length| length > 1).collect()
}

fn complement(letter: char) -> char {
    char::from(b"TGCA"["ACGT".find(letter).unwrap()])
}

fn reverse_complement(letters: &str) -> String {
    letters.chars().rev().map(complement).collect()
}

/// `letters` with another base at each index that `changes`.
fn substituted(letters: &str, changes: impl Fn(usize) -> bool) -> String {
    letters
        .char_indices()
        .map(|(index, letter)| if changes(index) { complement(letter) } else { letter })
        .collect()
}

#[test]
fn a_copy_with_every_kind_of_edit_is_one_phrase_on_either_strand() {
    let original = random_dna(1000, 1);
    let changed = substituted(&original, |index| index % 50 == 25);
    let edited = [&changed[..300], "GATTA", &changed[300..600], &changed[607..]].concat();
    for id in APPROXIMATE {
        for copy in [edited.clone(), reverse_complement(&edited)] {
            assert_eq!(copies(&[&original, &copy], id), [998], "{id}");
            assert!(bits(&[&original, &copy], id) < bits(&[&original], id) + 300.0, "{id}");
        }
    }
}

#[test]
fn a_block_of_edits_costs_less_than_as_many_apart() {
    let original = random_dna(800, 2);
    let block = [&original[..400], &original[406..]].concat();
    let apart: String =
        original.char_indices().filter(|(index, _)| index % 120 != 100).map(|pair| pair.1).collect();
    assert_eq!(block.len(), apart.len());
    for id in APPROXIMATE {
        assert!(bits(&[&original, &block], id) + 30.0 < bits(&[&original, &apart], id), "{id}");
    }
}

#[test]
fn the_spaced_seed_finds_a_repeat_without_eleven_matches_in_a_row() {
    let original = random_dna(605, 3);
    let copy = substituted(&original, |index| index % 11 == 5);
    assert_eq!(copies(&[&original, &copy], "dnacompress"), [605]);
    assert_eq!(copies(&[&original, &copy], "gencompress").len(), 0);
}

#[test]
fn gencompress_ends_a_match_at_a_fourth_edit_in_twelve_bases() {
    let original = random_dna(600, 4);
    let with_edits_at = |places: &[usize]| substituted(&original, |index| places.contains(&index));
    assert_eq!(copies(&[&original, &with_edits_at(&[300, 304, 308, 312])], "gencompress"), [600]);
    let crowded = with_edits_at(&[300, 304, 308, 311]);
    assert_eq!(copies(&[&original, &crowded], "gencompress").len(), 2);
    assert_eq!(copies(&[&original, &crowded], "dnacompress"), [600]);
}

/// Chen et al.'s figure 1a: a short repeat overlaps the start of a long one.
#[test]
fn only_gencompress_takes_the_first_repeat_over_a_longer_one_just_after() {
    let lead = "GATTACAGGC";
    let long = format!("{}A", random_dna(299, 5));
    let parts = [
        "T",
        &long,
        "C",
        lead,
        &long[..40],
        &complement(long.as_bytes()[40].into()).to_string(),
        "AT",
        lead,
        &long,
    ];
    let last_two = |id| copies(&parts, id).into_iter().rev().take(2).collect::<Vec<_>>();
    assert_eq!(last_two("gencompress"), [260, 50]);
    for id in ["ctw-lz", "dnacompress", "cfact"] {
        assert_eq!(last_two(id)[0], 300, "{id}");
    }
}

#[test]
fn a_repeat_that_does_not_pay_is_left_as_literals() {
    let text = random_dna(20_000, 6);
    for id in ["gencompress", "ctw-lz", "dnacompress", "cfact"] {
        assert_eq!(copies(&[&text, &text[5000..5013]], id).len(), 0, "{id}");
        assert_eq!(copies(&[&text, &text[5000..5040]], id).len(), 1, "{id}");
    }
}

#[test]
fn a_reference_supplies_the_sources() {
    let original = random_dna(5000, 7);
    let relative = sequence(&[&substituted(&original, |index| index % 40 == 20)]);
    for id in ["gencompress", "dnacompress"] {
        let after = measure(&relative, &method(id), Some(&sequence(&[&original])), UNWATCHED).unwrap();
        assert!(after.bits_per_base < 0.3 && report(&relative, id).bits_per_base > 1.99, "{id}");
    }
}

#[test]
fn a_tandem_array_is_a_copy_that_overlaps_itself() {
    let array = random_dna(171, 8).repeat(1000);
    for id in ["gencompress", "ctw-lz", "dnacompress", "cfact"] {
        assert_eq!(copies(&[&array], id), [171 * 999], "{id}");
    }
}

#[test]
fn cfact_never_loses_more_than_one_bit() {
    assert_eq!(bits(&[&random_dna(50_000, 9)], "cfact"), 100_001.0);
    let text = random_dna(3000, 10);
    for length in 8..40 {
        let parts = [&text, &text[1000..1000 + length], "A"];
        assert!(bits(&parts, "cfact") <= 2.0 * (3001 + length) as f64 + 1.0, "{length}");
    }
}

#[test]
fn ctw_gives_the_weighted_probability_of_its_definition() {
    // The root sees A A C A C. Its child A sees A A C C, as the text starts after an A; its child C
    // sees A. Each estimate is a product of (count + 1/2) / (total + 2).
    let root = (0.5 * 1.5 * 0.5 * 2.5 * 1.5) / (2.0 * 3.0 * 4.0 * 5.0 * 6.0_f64);
    let children = (0.5 * 1.5 * 0.5 * 1.5) / (2.0 * 3.0 * 4.0 * 5.0) * (0.5 / 2.0);
    assert!((bits(&["AACAC"], "ctw depth=0") + root.log2()).abs() < 1e-4);
    assert!((bits(&["AACAC"], "ctw depth=1") + ((root + children) / 2.0).log2()).abs() < 1e-4);
}

#[test]
fn ctw_uses_its_depth_where_that_helps_and_loses_little_elsewhere() {
    let periodic = random_dna(500, 11).repeat(40);
    assert!(bits(&[&periodic], "ctw") < bits(&[&periodic], "ctw depth=2") / 4.0);
    let random = random_dna(20_000, 12);
    assert!(bits(&[&random], "ctw depth=16") < bits(&[&random], "ctw depth=0") + 5.0);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn sizes_are_no_worse_than_chen_et_als_tables() {
    for (id, rows, published_mean) in
        [("gencompress", 13, 1.7428), ("ctw-lz", 11, 1.7389), ("dnacompress", 13, 1.7254)]
    {
        assert_eq!(published(id).len(), rows);
        let mut classic = Vec::new();
        for (file, method, published) in published(id) {
            let ours = report(&data(&file), &method).bits_per_base;
            assert!(ours <= published + 0.02, "{file} {method}: {ours} against {published}");
            classic.extend(file.starts_with("classic").then_some(ours));
        }
        assert_eq!(classic.len(), 11);
        let mean = classic.iter().sum::<f64>() / 11.0;
        assert!(mean <= published_mean + 0.005, "{id}: a mean of {mean} against {published_mean}");
    }
}
