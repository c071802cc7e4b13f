//! Interspersed repeats and their families.

use crate::support::*;
use bitsperbase::repeats::{RepeatPair, bed, find, tsv};
use bitsperbase::{Selection, Sequence, UNWATCHED};

fn repeats(text: &str) -> Vec<RepeatPair> {
    find(&Sequence::read(text.as_bytes()).unwrap(), UNWATCHED).unwrap()
}

fn ends(pair: &RepeatPair) -> (&str, usize, usize, &str, usize, usize, char) {
    (&pair.record, pair.start, pair.end, &pair.source_record, pair.source_start, pair.source_end, pair.strand)
}

#[test]
fn a_pair_has_both_ends_in_their_records_and_stays_within_them() {
    let one = random_dna(300, 1);
    let other = random_dna(200, 2);
    let inverted = reverse_complement(&(one.clone() + &other));
    let found = repeats(&format!(">a\nNN{one}\n>b\n{other}\n>c\nN{inverted}\n"));
    let told: Vec<_> = found.iter().map(ends).collect();
    assert_eq!(told, [("c", 2, 201, "b", 1, 200, '-'), ("c", 202, 501, "a", 3, 302, '-')]);
    assert_eq!(found.iter().map(|pair| pair.family).collect::<Vec<_>>(), [2, 1]);
    assert_eq!(bed(&found[..1]), "b\t0\t200\tfamily2\t375\t+\nc\t1\t201\tfamily2\t375\t-\n");
    assert_eq!(tsv(&found).lines().nth(1), Some("c\t2\t201\tb\t1\t200\t-\t1.0000\t375.0\t2"));
}

#[test]
fn identity_counts_substitutions_and_gaps_and_a_few_ns_split_nothing() {
    let unit = random_dna(1000, 3);
    let copy =
        [&unit[..200], &reverse_complement(&unit[200..201]), &unit[201..500], "NNN", &unit[503..]].concat();
    let [pair] = &repeats(&format!(">a\n{unit}\n>b\n{copy}\n"))[..] else { panic!("not one pair") };
    assert_eq!((ends(pair), pair.identity), (("b", 1, 1000, "a", 1, 1000, '+'), 0.996));
}

#[test]
fn an_element_inside_a_duplication_is_a_family_of_its_own() {
    let element = random_dna(800, 4);
    let spacer = |seed| random_dna(3000, seed);
    let duplication = [spacer(5), element.clone(), spacer(6)].concat();
    let parts =
        [&duplication, &spacer(7), &element, &spacer(8), &duplication, &spacer(9), &element, &spacer(10)];
    let found = repeats(&parts.map(String::as_str).concat());
    assert!(found.len() >= 4, "{found:?}");
    assert!(
        found.iter().all(|pair| pair.family == if pair.end - pair.start > 6000 { 1 } else { 2 }),
        "{found:?}"
    );
}

#[test]
fn shuffled_dna_has_none_whatever_its_make_up() {
    let mut random = fastrand::Rng::with_seed(1);
    for letters in [&b"ACGT"[..], b"AAAATTTTCG"] {
        let text: String =
            (0..1_000_000).map(|_| char::from(letters[random.usize(..letters.len())])).collect();
        assert_eq!(repeats(&text).len(), 0);
    }
}

#[test]
fn a_satellite_is_one_family_of_few_pairs() {
    let found = repeats(&random_dna(171, 11).repeat(2000));
    assert!(found.iter().all(|pair| pair.family == 1) && found.len() < 500, "{}", found.len());
    assert!(found.iter().any(|pair| (pair.source_start, pair.start, pair.end) == (1, 172, 342_000)));
}

#[test]
fn a_region_keeps_its_positions_and_odd_inputs_are_answered() {
    let unit = random_dna(100, 12);
    let sequence = Sequence::read([random_dna(500, 13), unit.clone(), unit].concat().as_bytes()).unwrap();
    let found = find(&sequence.select(&Selection::new(None, Some("501-700"))).unwrap(), UNWATCHED).unwrap();
    assert_eq!(
        found.iter().map(ends).collect::<Vec<_>>(),
        [("sequence", 601, 700, "sequence", 501, 600, '+')]
    );
    assert!([">a\nNNNN\n", "A", "ACGTACGT"].iter().all(|text| repeats(text).is_empty()));
    let protein = Sequence::read(b">p\nMKVLEEFPQILWDHRSMKVLEEFPQILW\n").unwrap();
    assert!(find(&protein, UNWATCHED).unwrap_err().to_string().contains("protein"));
}

#[test]
#[ignore = "needs BPB_DATA"]
fn the_first_family_of_e_coli_is_its_seven_rrna_operons() {
    let found = find(&data("genomes/E_coli_K12_MG1655.fa"), UNWATCHED).unwrap();
    for in_23s in [227_000, 2_727_500, 3_425_000, 3_943_000, 4_038_500, 4_168_000, 4_211_000] {
        let holds = |pair: &&RepeatPair| {
            (pair.start..pair.end).contains(&in_23s) || (pair.source_start..pair.source_end).contains(&in_23s)
        };
        assert_eq!(found.iter().find(holds).map(|pair| pair.family), Some(1), "{in_23s}");
    }
}
