//! Significant windows, and the BED, TSV and bedGraph that go to other programs.

use crate::command_line::{bpb, bpb_json};
use crate::support::*;
use bitsperbase::{Sequence, UNWATCHED, export, windows};

fn scan(sequence: &Sequence, id: &str) -> windows::Scan {
    windows::scan(sequence, &method(id), None, &windows::Options::default(), UNWATCHED).unwrap()
}

fn text(line: &str, input: &str) -> String {
    String::from_utf8(bpb(line, input.as_bytes()).stdout).unwrap()
}

#[test]
fn the_tpa_window_saves_what_powells_table_2_says() {
    let file = random_dna(23_936, 1) + &example("tpa-window").letters() + &random_dna(12_530, 2);
    let sequence = Sequence::read(file.as_bytes()).unwrap();
    let saving = |id| {
        let found = scan(&sequence, id).significant(&sequence);
        found
            .iter()
            .find(|window| (window.start, window.end) == (23_937, 24_064))
            .map(|window| format!("{:.2}", window.saving))
    };
    // Its 18.75 bits under `mj` fall short of the paper's threshold of 22.
    assert_eq!(scan(&sequence, "mj").threshold().round(), 22.0);
    assert_eq!((saving("mj"), saving("mj-recosted")), (None, Some("33.53".into())));
}

#[test]
fn segments_merge_neighbours_but_span_no_n_or_record() {
    let repeat = "GATC".repeat(80);
    let sequence = Sequence::read(format!(">a\nNN{repeat}N{repeat}\n>b\n{repeat}").as_bytes()).unwrap();
    let segments = scan(&sequence, "mj-greedy").segments(&sequence);
    let places: Vec<_> =
        segments.iter().map(|segment| (&*segment.record, segment.start, segment.end)).collect();
    assert_eq!(places, [("a", 3, 322), ("a", 324, 643), ("b", 1, 320)]);
}

#[test]
fn random_dna_has_no_significant_window() {
    let sequence = Sequence::read(random_dna(100_000, 3).as_bytes()).unwrap();
    assert!(
        windows::algorithms()
            .all(|algorithm| scan(&sequence, algorithm.id).significant(&sequence).is_empty())
    );
}

#[test]
fn bed_counts_from_0_and_tsv_from_1() {
    let file = format!(">x\nNNN{}\n", example("tpa-window").letters());
    assert_eq!(text("windows - -a mj-recosted --bed", &file), "x\t3\t131\tsignificant\t34\t.\n");
    assert_eq!(text("windows - -a mj-recosted", &file), "#record\tstart\tend\tsaving\nx\t4\t131\t33.53\n");
    let repeat = format!(">y\nNN{}\n", "CAG".repeat(20));
    assert!(text("tandem - --bed", &repeat).starts_with("y\t2\t62\tCAG\t"));
    assert!(text("tandem -", &repeat).contains("\ny\t3\t62\tCAG\t20.0\t0\t0\t0\t"));
    assert_eq!(
        text("profile - -a twobit --bin 3", ">z\nACGTNNAC\n"),
        "z\t0\t3\t2.0000\nz\t3\t4\t2.0000\nz\t6\t8\t2.0000\n"
    );
}

#[test]
fn a_name_is_never_taken_for_a_comment_a_header_or_a_formula() {
    for (name, column) in
        [("#x", "%23x"), ("track", "%74rack"), ("=1+1", "%3D1+1"), ("a\u{1}b", "a%01b"), ("chr1", "chr1")]
    {
        let sequence = Sequence::read(format!(">{name}\n{}", "GATC".repeat(30)).as_bytes()).unwrap();
        assert_eq!(
            export::windows_bed(&scan(&sequence, "mj").significant(&sequence)).split('\t').next(),
            Some(column)
        );
    }
}

#[test]
fn the_profile_adds_up_to_the_size() {
    let bins = bpb_json("profile microsatellite.fa -a mix --bin 64");
    let bits = |bin: &serde_json::Value| {
        (bin["end"].as_f64().unwrap() - bin["start"].as_f64().unwrap() + 1.0)
            * bin["bits_per_base"].as_f64().unwrap()
    };
    let header = report(&example("microsatellite"), "mix").model_bits
        - bins.as_array().unwrap().iter().map(bits).sum::<f64>();
    assert!((-1e-3..16.0).contains(&header), "{header}");
}
