//! Tandem repeats, with a motif and without.

use crate::support::*;
use bitsperbase::tandem::{Options, Repeat, default_threshold, find};
use bitsperbase::{Error, Sequence, UNWATCHED};

fn read(text: &str) -> Sequence {
    Sequence::read(text.as_bytes()).unwrap()
}

fn options(motif: Option<&str>, threshold: Option<f64>) -> Options {
    let mut options = Options::default();
    (options.motif, options.threshold) = (motif.map(str::to_owned), threshold);
    options
}

fn discovered(sequence: &Sequence) -> Vec<Repeat> {
    find(sequence, &Options::default(), UNWATCHED).unwrap()
}

fn of_motif(sequence: &Sequence, motif: &str) -> Vec<Repeat> {
    find(sequence, &options(Some(motif), None), UNWATCHED).unwrap()
}

fn spans<'a>(repeats: impl IntoIterator<Item = &'a Repeat>) -> Vec<(usize, usize)> {
    repeats.into_iter().map(|repeat| (repeat.start, repeat.end)).collect()
}

fn is_rotation(one: &str, other: &str) -> bool {
    one.len() == other.len() && one.repeat(2).contains(other)
}

/// A copy in which each base mutates with chance `rate`, a share `indels` of the mutations being indels.
fn mutated(bases: &str, rate: f64, indels: f64, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(!seed);
    let mut copy = String::new();
    for base in bases.chars() {
        let other = "ACGT".chars().filter(|&other| other != base).nth(random.usize(..3)).unwrap();
        match (random.f64() < rate, random.f64() < indels, random.bool()) {
            (false, ..) => copy.push(base),
            (true, false, _) => copy.push(other),
            (true, true, true) => copy.extend([base, other]),
            (true, true, false) => {}
        }
    }
    copy
}

#[test]
fn with_a_motif_the_repeats_are_what_lies_outside_ruptures() {
    for (name, motif) in [("hhv7-telomere", "TAACCC"), ("microsatellite", "CTAT"), ("beta-globin", "TG")] {
        let sequence = example(name);
        let ruptures = analysis(sequence.clone(), &format!("star motif={motif}")).curve().ruptures;
        let mut outside = vec![true; sequence.len() + 1];
        ruptures.iter().for_each(|rupture| outside[rupture.start + 1..=rupture.end].fill(false));
        let repeats = of_motif(&sequence, motif);
        let forward = spans(repeats.iter().filter(|repeat| repeat.strand == '+'));
        let reported: Vec<_> = forward.iter().flat_map(|&(start, end)| start..=end).collect();
        assert!(!reported.is_empty(), "{name}");
        assert_eq!(reported, (1..=sequence.len()).filter(|&at| outside[at]).collect::<Vec<_>>(), "{name}");
    }
}

#[test]
fn any_rotation_of_a_motif_gives_the_same_repeats() {
    let sequence = example("beta-globin");
    let described = |motif| format!("{:?}", of_motif(&sequence, motif));
    for rotation in ["TTTAT", "TTATT", "TATTT", "atttt"] {
        assert_eq!(described(rotation), described("TTTTA"));
    }
}

#[test]
fn a_motif_is_found_on_either_strand_and_once() {
    let parts =
        [random_dna(300, 1), "CAG".repeat(20), random_dna(300, 2), "CTG".repeat(20), random_dna(300, 3)];
    let sequence = read(&(parts.concat() + &"AT".repeat(30)));
    let strong = |motif| find(&sequence, &options(Some(motif), Some(40.0)), UNWATCHED).unwrap();
    let [forward, reverse] = &strong("CAG")[..] else { panic!("{:?}", strong("CAG")) };
    assert!(forward.strand == '+' && is_rotation(&forward.motif, "CAG") && forward.start.abs_diff(301) < 10);
    assert!(reverse.strand == '-' && is_rotation(&reverse.motif, "CTG") && reverse.start.abs_diff(661) < 10);
    assert_eq!(strong("TA").iter().map(|repeat| repeat.strand).collect::<String>(), "+");
}

#[test]
fn mutations_and_gain_are_counted_as_the_codec_writes_them() {
    let unit = "GATTACACGT";
    let text = [unit, unit, "GATTGCACGT", unit, "GATTACAGT", unit, "GACTTACACGT", unit, unit].concat();
    let [repeat] = &discovered(&read(&text))[..] else { panic!("not one repeat") };
    assert_eq!((repeat.start, repeat.end, &repeat.motif[..], repeat.copies), (1, 90, unit, 9.0));
    assert_eq!((repeat.substitutions, repeat.insertions, repeat.deletions), (1, 1, 1));
    assert_eq!(repeat.gain, 180.0 - report(&read(&text), &format!("star motif={unit}")).model_bits);
}

#[test]
fn five_random_megabases_give_at_most_one_report() {
    let reports: Vec<_> = (1..=5).flat_map(|seed| discovered(&read(&random_dna(1_000_000, seed)))).collect();
    assert!(reports.len() <= 1, "{reports:?}");
}

#[test]
fn planted_repeats_are_found_with_their_ends() {
    const TRIALS: usize = 100;
    for indels in [0.0, 0.2, 2.0 / 3.0] {
        for period in [1, 2, 3, 4, 5, 6, 7, 10, 16, 33, 64, 171, 500] {
            let (mut text, mut planted) = (random_dna(1000, 7), Vec::new());
            for trial in 0..TRIALS {
                let seed = (1000 * period + trial) as u64;
                let exact = random_dna(period, seed).repeat(60usize.div_ceil(period).max(10));
                let start = text.len() + 1;
                text += &mutated(&exact, 0.1, indels, seed);
                planted.push((start, text.len()));
                text += &random_dna(1000, seed << 20);
            }
            let (found, slack) = (spans(&discovered(&read(&text))), period.max(10));
            let is_found = |&&(start, end): &&(usize, usize)| {
                found.iter().any(|span| span.0.abs_diff(start) <= slack && span.1.abs_diff(end) <= slack)
            };
            let count = planted.iter().filter(is_found).count();
            assert!(10 * count >= 9 * TRIALS, "period {period}, indels {indels}: {count} of {TRIALS}");
        }
    }
}

#[test]
fn the_examples_repeats_are_found_with_no_motif_given() {
    for (name, motif, copies) in [("hhv7-telomere", "TAACCC", 20.0), ("microsatellite", "CTAT", 15.0)] {
        let repeats = discovered(&example(name));
        assert!(repeats.iter().any(|r| is_rotation(&r.motif, motif) && r.copies >= copies), "{repeats:?}");
    }
}

#[test]
#[ignore = "needs BPB_DATA"]
fn the_cag_repeat_of_huntingtin_is_found_with_no_motif_given() {
    let repeats = discovered(&data("genomes/HTT_gene.fa"));
    let cag = repeats.iter().find(|repeat| (repeat.start..repeat.end).contains(&225)).unwrap();
    assert!(
        is_rotation(&cag.motif, "CAG") && cag.start.abs_diff(197) <= 10 && cag.end.abs_diff(253) <= 10,
        "{cag:?}"
    );
}

#[test]
fn neighbours_of_one_period_are_told_apart() {
    let repeats = discovered(&read(&["CAG".repeat(30), "CTT".repeat(20), "CCA".repeat(25)].concat()));
    assert_eq!(repeats.len(), 3, "{repeats:?}");
    assert!(
        repeats.iter().zip(["CAG", "CTT", "CCA"]).all(|(repeat, motif)| is_rotation(&repeat.motif, motif))
    );
}

#[test]
fn a_satellite_is_one_repeat_under_its_own_motif() {
    for period in [1, 2, 5, 171, 500] {
        for rate in [0.0, 0.05] {
            let unit = random_dna(period, 11);
            let text = mutated(&unit.repeat(100_000 / period), rate, 0.2, 5);
            let repeats = discovered(&read(&text));
            assert_eq!(repeats.len(), 1, "period {period}, rate {rate}: {:?}", spans(&repeats));
            assert!(is_rotation(&repeats[0].motif, &unit), "period {period}, rate {rate}");
            assert!(repeats[0].start < 20 && repeats[0].end + 20 > text.len());
        }
    }
}

#[test]
fn discovered_repeats_reach_the_threshold_and_do_not_overlap() {
    let sequence = example("beta-globin");
    let repeats = discovered(&sequence);
    assert!(repeats.iter().all(|repeat| repeat.gain >= default_threshold(sequence.len())));
    assert!(repeats.windows(2).all(|pair| pair[0].end < pair[1].start));
    let strong = find(&sequence, &options(None, Some(50.0)), UNWATCHED).unwrap();
    assert!(!strong.is_empty() && strong.len() < repeats.len());
    assert_eq!(spans(&strong), spans(repeats.iter().filter(|repeat| repeat.gain >= 50.0)));
}

#[test]
fn nothing_spans_an_n_run_or_a_record_boundary() {
    let repeat = "CAG".repeat(20);
    let sequence = read(&format!(">one\nNN{repeat}NNN{repeat}\n>two\n{repeat}--{repeat}\n"));
    for repeats in [discovered(&sequence), of_motif(&sequence, "CAG")] {
        let places: Vec<_> =
            repeats.iter().map(|repeat| (&repeat.record[..], repeat.start, repeat.end)).collect();
        assert_eq!(places, [("one", 3, 62), ("one", 66, 125), ("two", 1, 122)]);
    }
}

#[test]
fn each_of_many_short_records_is_searched() {
    let record = |index| format!(">{index}\n{}{}\n", random_dna(20, index), "GATA".repeat(10));
    let repeats = discovered(&read(&(0..20_000).map(record).collect::<String>()));
    assert_eq!(repeats.len(), 20_000);
    assert!(repeats.iter().enumerate().all(|(index, r)| r.record == index.to_string() && r.end == 60));
}

#[test]
fn no_bases_have_no_repeats() {
    let sequence = read(&format!(">gap\n{}\n", "N".repeat(1000)));
    assert!(discovered(&sequence).is_empty() && of_motif(&sequence, "CAG").is_empty());
}

#[test]
fn bad_requests_are_refused_by_name() {
    let refusal = |text, options| find(&read(text), &options, UNWATCHED).unwrap_err();
    for motif in ["CAX", &"A".repeat(501)] {
        assert!(
            matches!(refusal("ACGT", options(Some(motif), None)), Error::Usage(why) if why.contains("motif"))
        );
    }
    assert!(
        matches!(refusal("ACGT", options(None, Some(f64::NAN))), Error::Usage(why) if why.contains("threshold"))
    );
    assert!(
        refusal(">p\nMKVLEEFPQILWDHRSMKVLEEFPQILW\n", Options::default()).to_string().contains("protein")
    );
}

#[test]
fn star_without_a_motif_chooses_the_one_that_gains_most() {
    for (name, motifs) in [
        ("hhv7-telomere", ["TAACCC", "A"]),
        ("microsatellite", ["CTAT", "TC"]),
        ("beta-globin", ["TG", "AT"]),
    ] {
        let sequence = example(name);
        let chosen = report(&sequence, "star").model_bits;
        for motif in motifs {
            assert!(chosen <= report(&sequence, &format!("star motif={motif}")).model_bits, "{name} {motif}");
        }
    }
}

#[test]
fn star_has_a_motif_for_any_sequence() {
    for length in 1..60 {
        for text in [
            random_dna(length, length as u64),
            "T".repeat(length),
            mutated(&"GAT".repeat(length), 0.2, 0.3, 9),
        ] {
            assert!(report(&read(&text), "star").remarks[0].starts_with("The motif is"));
        }
    }
}
