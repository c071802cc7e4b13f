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
pub fn mutated(bases: &str, rate: f64, indels: f64, seed: u64) -> String {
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
            let mut text = random_dna(1000, 7);
            let mut planted = Vec::new();
            for trial in 0..TRIALS {
                let seed = (1000 * period + trial) as u64;
                let exact = random_dna(period, seed).repeat(60usize.div_ceil(period).max(10));
                let start = text.len() + 1;
                text += &mutated(&exact, 0.1, indels, seed);
                planted.push((start, text.len()));
                text += &random_dna(1000, seed << 20);
            }
            let found = spans(&discovered(&read(&text)));
            let slack = period.max(10);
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
    for (name, motif, copies) in [("hhv7-telomere", "TAACCC", 100.0), ("microsatellite", "CTAT", 30.0)] {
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
#[ignore = "needs BPB_DATA"]
fn nine_in_ten_of_trfs_strong_repeats_in_the_mhc_are_overlapped() {
    let ours = spans(&discovered(&data("genomes/human_MHC_BA000025.fa")));
    let reports = TRF_ON_MHC.split_whitespace().map(|report| report.split_once('+').unwrap());
    let reports: Vec<(usize, usize)> =
        reports.map(|(a, b)| (a.parse().unwrap(), b.parse().unwrap())).collect();
    let overlapped = |shift: usize| {
        let moved = reports.iter().map(|(start, further)| (start + shift, start + shift + further));
        moved.filter(|&(start, end)| ours.iter().any(|span| span.0 <= end && start <= span.1)).count()
    };
    assert!(10 * overlapped(0) >= 9 * reports.len(), "only {}", overlapped(0));
    assert!(5 * overlapped(20_000) < reports.len(), "chance alone overlaps {}", overlapped(20_000));
}

#[test]
fn a_short_pure_run_is_found_however_it_is_flanked() {
    for seed in 0..50 {
        let text = [random_dna(500, seed), "A".repeat(20), random_dna(500, !seed)].concat();
        let repeats = discovered(&read(&text));
        assert!(repeats.iter().any(|r| r.motif == "A" && r.start <= 501 && r.end >= 520), "seed {seed}");
    }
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
    assert!(
        repeats.iter().all(|repeat| repeat.gain.max(repeat.fitted_gain) >= default_threshold(sequence.len()))
    );
    assert!(repeats.windows(2).all(|pair| pair[0].end < pair[1].start));
    let strong = find(&sequence, &options(None, Some(50.0)), UNWATCHED).unwrap();
    assert!(!strong.is_empty() && strong.len() < repeats.len());
    assert_eq!(spans(&strong), spans(repeats.iter().filter(|repeat| repeat.gain >= 50.0)));
}

#[test]
fn nothing_spans_an_n_run_or_a_record_boundary() {
    let repeat = "CAG".repeat(20);
    let sequence = read(&format!(">one\nNN{repeat}NNNNNNNNNNN{repeat}\n>two\n{repeat}--{repeat}\n"));
    for repeats in [discovered(&sequence), of_motif(&sequence, "CAG")] {
        let places: Vec<_> =
            repeats.iter().map(|repeat| (&repeat.record[..], repeat.start, repeat.end)).collect();
        assert_eq!(places, [("one", 3, 62), ("one", 74, 133), ("two", 1, 122)]);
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
    for motif in ["CAX", &"A".repeat(2001)] {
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

/// Start + (end - start) of each report with a score of 80 or more and 3 or more copies, from
/// Tandem Repeats Finder 4.09 (Benson 1999): `trf human_MHC_BA000025.fa 2 7 7 80 10 50 500`.
const TRF_ON_MHC: &str = "
    5367+60 11134+398 11135+397 11471+548 11635+203 11695+265 54270+76 54273+67 88850+488 88850+498
    88862+345 89323+229 89590+188 89650+556 91236+82 134413+46 171406+59 173553+47 188640+51 197912+45
    202655+46 208175+46 232149+50 234197+404 291664+55 334321+50 350650+48 355596+54 440014+45 487155+150
    487409+46 487853+458 487853+464 488518+103 488583+1140 488980+743 514297+2362 514306+2351 514308+2351
    515433+215 516745+100 516748+99 548624+51 554184+96 554184+96 562506+45 615134+125 615214+177
    652185+50 700757+73 705648+39 723918+75 745871+129 814486+50 824890+71 830481+114 836182+46 871946+58
    871946+59 873781+148 873781+224 873782+312 873788+308 873793+269 873841+214 874474+378 874474+507
    874475+506 874496+326 885352+421 889196+85 896847+194 908740+120 912116+4035 912203+3927 920474+289
    920474+291 920556+283 924453+353 941009+130 948386+481 954603+1206 955703+138 957058+43 968697+73
    979206+100 990153+2635 990300+2488 990302+2486 990302+2486 998459+398 1007010+264 1007010+264
    1007060+213 1008619+57 1050517+46 1070868+59 1089231+114 1118696+85 1125954+499 1125982+447 1139371+78
    1139383+62 1141753+56 1145452+49 1181986+304 1195592+46 1204911+66 1204923+56 1235206+522 1236373+1649
    1245520+442 1339764+337 1410044+93 1410044+93 1410045+92 1423584+106 1423674+285 1426452+57
    1443064+417 1443064+417 1444618+82 1466865+417 1466882+400 1473548+212 1473550+178 1473550+182
    1473580+172 1497329+46 1502163+61 1561506+77 1564089+83 1719860+296 1719878+278 1733217+48 1749015+76
    1749017+75 1761565+39 1823163+118 1842924+157 1842927+154 1843010+71 1847308+46 1907809+90 1911489+40
    1956280+51 1962014+42 1973610+68 2006449+96 2006460+175 2006490+184 2009799+328 2009807+320 2010491+97
    2010509+82 2016643+73 2023874+100 2036797+266 2046508+385 2046582+315 2061329+40 2089085+375
    2090854+130 2093437+45 2094736+205 2094742+199 2101643+116 2193101+42 2204737+142 2204737+142
    2204740+92 2204754+125 2208857+49 2217211+163 2217211+163 2217211+163";
