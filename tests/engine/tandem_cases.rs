//! Tandem repeats that are hard to find: with Ns, nested, long or diverged.

use crate::support::*;
use crate::tandem::mutated;
use bitsperbase::tandem::{Options, Repeat, find, searched};
use bitsperbase::{Sequence, UNWATCHED};

fn case(name: &str, motif: Option<&str>) -> Vec<Repeat> {
    let path = format!("{}/tests/fixtures/tandem/{name}.fa", env!("CARGO_MANIFEST_DIR"));
    let mut options = Options::default();
    options.motif = motif.map(String::from);
    find(&Sequence::read(&std::fs::read(path).unwrap()).unwrap(), &options, UNWATCHED).unwrap()
}

fn discovered(text: &str) -> Vec<Repeat> {
    find(&Sequence::read(text.as_bytes()).unwrap(), &Options::default(), UNWATCHED).unwrap()
}

/// Start, end, period and longest pure run.
fn told(repeats: &[Repeat]) -> Vec<[usize; 4]> {
    repeats.iter().map(|r| [r.start, r.end, r.period, r.longest_pure]).collect()
}

#[test]
fn a_few_ns_neither_split_nor_erase_an_array() {
    assert_eq!(told(&case("one_N", None)), [[201, 353, 3, 25]]);
    assert!(case("one_N", Some("CAG")).iter().any(|repeat| repeat.start <= 201 && repeat.end >= 353));
    let [repeat] = &case("vntr60_six_N", None)[..] else { panic!("not one repeat") };
    assert_eq!((repeat.start, repeat.end, repeat.period, repeat.substitutions), (300, 900, 60, 0));
}

#[test]
fn an_n_gains_nothing() {
    let gain =
        |middle: &str| discovered(&["GATC".repeat(20), middle.into(), "GATC".repeat(20)].concat())[0].gain;
    assert_eq!(gain("GATC") - gain("GNNC"), 4.0);
}

#[test]
fn a_motif_inside_an_array_of_another_is_reported() {
    assert_eq!(told(&case("sca37", None)), [[201, 500, 5, 60], [501, 704, 5, 40], [705, 1000, 5, 59]]);
}

#[test]
fn the_period_is_the_shortest_that_does_as_well_and_the_pure_run_is_in_whole_copies() {
    assert_eq!(told(&case("pf_telomere", None)), [[1, 579, 7, 6]]);
    assert_eq!(told(&case("htt42", None))[0], [197, 329, 3, 42]);
}

#[test]
fn long_units_are_found_from_two_diverged_copies() {
    assert_eq!(told(&case("period501", None)), [[501, 5510, 501, 0]]);
    assert!(case("mhc_alu_pair", None).iter().any(|repeat| (repeat.start, repeat.end) == (441, 1051)));
    for period in (300..2000).step_by(85) {
        let unit = random_dna(period, period as u64);
        let seed = period as u64;
        let text = [
            random_dna(900, !seed),
            unit.clone(),
            mutated(&unit, 0.15, 0.2, seed),
            random_dna(900, seed << 20),
        ];
        let found = discovered(&text.concat());
        assert!(
            found.iter().any(|r| r.period.abs_diff(period) < 25 && r.copies >= 1.8),
            "{period}: {:?}",
            told(&found)
        );
    }
    assert_eq!(told(&discovered(&random_dna(2000, 1).repeat(3))), [[1, 6000, 2000, 3]]);
}

#[test]
fn a_given_motif_lists_nothing_that_gains_nothing() {
    assert_eq!(told(&case("pf_telomere", Some("CCCTAAA"))), [[1, 580, 7, 6]]);
}

#[test]
fn diverged_arrays_are_covered() {
    for (rate, least) in [(0.2, 92), (0.25, 70), (0.3, 44)] {
        let is_covered = |&trial: &u64| {
            let period = 2 + trial as usize % 39;
            let array = mutated(&random_dna(period, trial + 1).repeat(300 / period), rate, 0.2, trial);
            let found =
                discovered(&[random_dna(2000, !trial), array, random_dna(2000, (trial + 1) << 20)].concat());
            found.iter().map(|r| r.end.min(2300).saturating_sub(r.start.max(2000))).sum::<usize>() >= 150
        };
        let count = (0..100).filter(is_covered).count();
        assert!(count >= least, "{count} in 100 at {rate}");
    }
}

#[test]
fn any_mix_of_arrays_and_ns_gives_repeats_that_do_not_overlap() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let mut text = String::new();
        for _ in 0..random.usize(1..6) {
            let unit = random_dna(random.usize(1..=[6, 40, 150][random.clone().usize(..3)]), random.u64(..));
            text += &mutated(&unit.repeat(random.usize(1..30)), 0.3 * random.f64(), 0.3, random.u64(..));
        }
        for _ in 0..random.usize(..8) {
            text.insert_str(random.usize(..=text.len()), &"N".repeat(random.usize(1..14)));
        }
        let found = discovered(&format!(">x\nA{text}\n"));
        assert!(found.windows(2).all(|pair| pair[0].end < pair[1].start), "{text}");
        assert!(found.iter().all(|repeat| repeat.start < repeat.end && repeat.copies >= 1.7), "{text}");
    }
}

#[test]
fn an_empty_result_can_say_what_was_searched() {
    let sequence = Sequence::read(random_dna(1024, 1).as_bytes()).unwrap();
    let sentence = "Searched 1,024 bases for periods of 1 to 2,000, with a least gain of 17 bits.";
    assert_eq!(searched(&sequence, &Options::default()), sentence);
}
