//! The figures that the papers print.

use crate::support::*;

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
    let (report, curve) = (analysis.report(), analysis.curve());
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
