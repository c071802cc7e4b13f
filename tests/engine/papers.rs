//! The figures that the papers print.

use crate::support::*;
use bitsperbase::Sequence;

#[test]
fn the_mj_codecs_give_powells_figure_2() {
    let mj = "G-A-T-A-G-A-T-T-G-A-T-A-G-A-TGATAGATGATAG-G-T-GATAGATT-A-G-A-T-A-A-ATAGATGATA-C-A-T-A-C-ATGATAGAT-A-G-A-T-GATAAATAGA-C-G-G-T-A-G-A-T-G-G-A-T-G-A-C-A-G-A-T-A-G-A-C-AGATGATAGGTGATAGAT-A-G-A-T-G-A";
    let greedy = "G-A-T-A-G-A-T-T-GATAGAT-GATAGATGATAG-G-TGATAGAT-T-A-G-A-T-A-A-ATAGATGATA-C-A-T-A-C-ATGATAGAT-A-G-A-T-GATAAATAGA-C-G-G-T-A-G-A-T-G-G-A-T-G-A-C-AGATAGA-C-AGATGATAGGTGATAGAT-AGATGA";
    let optimal = "G-A-T-A-G-A-T-T-GATAGA-TGATAGATGATAG-G-TGATAGAT-T-A-G-A-T-A-A-ATAGATGATA-C-A-T-A-C-ATGATAGAT-A-G-A-T-GATAAATAGA-C-G-G-T-A-G-A-T-G-G-A-T-G-A-C-AGATAGA-C-AGATGATAGGTGATAGAT-AGATGA";
    for (id, bits, dash) in [
        ("mj", "237.25", mj),
        ("mj-recosted", "222.47", mj),
        ("mj-greedy", "216.37", greedy),
        ("mj-optimal", "216.29", optimal),
    ] {
        let analysis = analysis(example("tpa-window"), id);
        assert_eq!(format!("{:.2}", analysis.report().model_bits), bits, "{id}");
        assert_eq!(analysis.dash(), dash, "{id}");
    }
}

#[test]
fn star_writes_the_ruptures_that_lifting_finds() {
    let analysis = analysis(example("hhv7-telomere"), "star motif=TAACCC");
    let report = analysis.report();
    let curve = analysis.curve();
    assert!(curve.ruptures_written && !curve.ruptures.is_empty());
    assert_eq!(curve.lifted_gain, 2.0 * report.bases as f64 - report.model_bits);
    assert!(curve.lifted_gain > curve.gain[curve.gain.len() - 1].max(100.0));
}

#[test]
#[ignore = "needs BPB_DATA"]
fn biocompress_is_no_worse_than_grumbach_and_tahis_figure_4() {
    let rows = [published("biocompress"), published("biocompress2")].concat();
    assert_eq!(rows.len(), 24);
    for (file, method, published) in rows {
        let ours = report(&data(&file), &method).bits_per_base;
        assert!(ours <= published + 0.02, "{file} {method}: {ours} against {published}");
    }
}

#[test]
#[ignore = "needs BPB_DATA"]
fn arith_of_order_2_is_near_grumbach_and_tahis_figure_3() {
    let rows: Vec<_> = published("arith").into_iter().filter(|row| row.1.ends_with("order=2")).collect();
    assert_eq!(rows.len(), 12);
    for (file, method, published) in rows {
        let ours = report(&data(&file), &method).bits_per_base;
        assert!((ours - published).abs() <= 0.015, "{file}: {ours} against {published}");
    }
}

#[test]
fn genomecompress_takes_190_bits_where_its_paper_claims_70() {
    let example = b"GAAT TTGC AAAA AAAA GCTA ATGC CTAG GGTT TTTG CCCC CCCC AAAA TCAG TTGC ATAG GACG";
    let report = report(&Sequence::read(example).unwrap(), "genomecompress");
    assert_eq!((report.model_bits, report.claimed_bits), (190.0, Some(70.0)));
    assert_eq!(report.remarks, ["8 of the 14 units have no codeword."]);
}

#[test]
fn each_of_powells_methods_improves_on_the_one_before() {
    let globin = example("beta-globin");
    let sizes = ["mj-greedy", "mj-adaptive", "powell1", "powell2", "powell3"]
        .map(|id| report(&globin, id).bits_per_base);
    assert!(sizes.is_sorted_by(|a, b| a > b) && sizes[2] < 2.0, "{sizes:?}");
}

#[test]
fn compressors_of_files_lose_to_two_bits() {
    for id in ["huffman bytes=text", "lzss", "lzw", "gzip", "bzip2"] {
        assert!(report(&example("lambda"), id).bits_per_base > 2.0, "{id}");
    }
}

#[test]
fn a_protein_is_measured_against_log2_20_bits() {
    let report =
        report(&Sequence::read(&b"MENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEG".repeat(9)).unwrap(), "lzw");
    assert_eq!(report.rate, 1.0 - report.bits_per_base / 20f64.log2());
}

#[test]
fn a_benchmark_is_known_by_its_bases() {
    let quoted = |sequence: &Sequence, method| {
        report(sequence, method).published.map(|figure| (figure.sequence, figure.bits_per_base))
    };
    let globin = example("beta-globin");
    assert_eq!(quoted(&globin, "biocompress2"), Some(("HUMHBB", 1.8768)));
    assert_eq!(quoted(&globin, "arith order=1"), Some(("HUMHBB", 1.9248)));
    assert_eq!(quoted(&globin, "arith order=3"), None);
    assert_eq!(
        quoted(&Sequence::read(globin.letters().replacen('A', "C", 1).as_bytes()).unwrap(), "arith"),
        None
    );
}

#[test]
#[ignore = "needs BPB_DATA"]
fn the_figures_that_we_quote_are_those_published() {
    for (file, method, published) in
        ["huffman", "arith", "lzss", "lzw", "biocompress", "biocompress2"].into_iter().flat_map(published)
    {
        assert_eq!(
            report(&data(&file), &method).published.map(|figure| figure.bits_per_base),
            Some(published),
            "{file} {method}"
        );
    }
}

#[test]
#[ignore = "needs BPB_DATA"]
fn plain_edits_give_the_means_of_chen_et_al_in_their_order() {
    let means = ["gencompress", "ctw-lz", "dnacompress"].map(|id| {
        let rows: Vec<_> = published(id).into_iter().filter(|row| row.0.starts_with("classic")).collect();
        assert_eq!(rows.len(), 11);
        let ours = rows.iter().map(|row| report(&data(&row.0), &format!("{id} edits=plain")).bits_per_base);
        let ours = ours.sum::<f64>() / 11.0;
        let theirs = rows.iter().map(|row| row.2).sum::<f64>() / 11.0;
        assert!((ours - theirs).abs() <= 0.015, "{id}: {ours} against {theirs}");
        ours
    });
    assert!(means.is_sorted_by(|a, b| a > b), "{means:?}");
}

#[test]
fn the_papers_figure_stands_beside_either_code_for_edits() {
    let quoted = |method| {
        report(&example("beta-globin"), method)
            .published
            .map(|figure| (figure.bits_per_base, figure.closer_with))
    };
    assert_eq!(quoted("dnacompress"), Some((1.7897, Some(("edits", "plain")))));
    assert_eq!(quoted("dnacompress edits=plain"), Some((1.7897, None)));
}
