//! The account divides the saving exactly, and calls things what they are.

use crate::support::*;
use bitsperbase::{AccountKind, AccountRow, Analysis, Sequence, UNWATCHED, algorithms};
use std::sync::Arc;

fn read(text: &str) -> Sequence {
    Sequence::read(text.as_bytes()).unwrap()
}

#[track_caller]
fn assert_adds_up(analysis: &Analysis) {
    let report = analysis.report();
    let account = analysis.account();
    assert_eq!(account.iter().map(|row| row.bases).sum::<usize>(), report.bases, "{}", report.algorithm);
    let saved: f64 = account.iter().map(|row| row.saved).sum();
    let expected = report.plain_bits * report.bases as f64 - report.model_bits;
    assert!((saved - expected).abs() < 1e-8, "{}: {saved} is not {expected}", report.algorithm);
    assert!(account.iter().all(|row| (row.bases == 0) == (row.kind == AccountKind::Header)), "{account:?}");
}

fn bases_in(account: &[AccountRow], kind: AccountKind) -> usize {
    account.iter().find(|row| row.kind == kind).map_or(0, |row| row.bases)
}

/// A copy of 600 bases, an inverted copy of 400 and a tandem repeat of 300, among random bases.
fn planted() -> String {
    let unit = random_dna(600, 1);
    let repeats = [unit.clone(), unit.clone(), reverse_complement(&unit[..400]), "CAG".repeat(100)];
    repeats.iter().zip(2..).map(|(repeat, seed)| random_dna(500, seed) + repeat).collect()
}

#[test]
fn it_adds_up_for_every_algorithm() {
    let protein = format!(">p\n{}\n", "MENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEG".repeat(5));
    let reference = Arc::new(read(&planted()[300..2500]));
    for algorithm in algorithms() {
        for sequence in [read("A"), read(&planted()), example("microsatellite")] {
            assert_adds_up(&analysis(sequence, algorithm.id));
        }
        if algorithm.takes_protein {
            assert_adds_up(&analysis(read(&protein), algorithm.id));
        }
        if algorithm.takes_reference {
            let reference = Some(reference.clone());
            assert_adds_up(
                &Analysis::new(read(&planted()), &method(algorithm.id), reference, UNWATCHED).unwrap(),
            );
        }
    }
}

#[test]
fn planted_repeats_land_in_their_own_rows() {
    for id in ["biocompress2", "dnacompress", "mix"] {
        let account = analysis(read(&planted()), id).account();
        for (kind, planted) in [
            (AccountKind::Copies, 600),
            (AccountKind::InvertedCopies, 400),
            (AccountKind::TandemRepeats, 300),
        ] {
            assert!(bases_in(&account, kind).abs_diff(planted) < 40, "{id}: {account:?}");
        }
        assert_eq!(bases_in(&account, AccountKind::Genes), 0, "{id}");
    }
}

#[test]
fn a_copy_of_the_whole_reference_is_no_tandem_repeat() {
    let sequence = read(&random_dna(2000, 1));
    let reference = Some(Arc::new(sequence.clone()));
    let account = Analysis::new(sequence, &method("biocompress"), reference, UNWATCHED).unwrap().account();
    assert_eq!(bases_in(&account, AccountKind::Copies), 2000);
}

#[test]
fn a_phage_saves_most_in_genes_and_human_dna_is_not_taken_for_them() {
    let lambda = analysis(example("lambda"), "mix");
    assert_adds_up(&lambda);
    let account = lambda.account();
    assert_eq!(account[0].kind, AccountKind::Genes);
    assert!(account[0].saved > 0.6 * account.iter().map(|row| row.saved).sum::<f64>(), "{account:?}");
    assert_eq!(bases_in(&analysis(example("beta-globin"), "mix").account(), AccountKind::Genes), 0);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn genes_are_found_under_other_genetic_codes_and_relatives_at_the_highest_level() {
    for (path, has_genes) in
        [("genomes/phage_MZ130495.fa", true), ("mito/human.fa", true), ("genomes/HTT_gene.fa", false)]
    {
        let account = analysis(data(path), "mix").account();
        assert_eq!(bases_in(&account, AccountKind::Genes) > 0, has_genes, "{path}");
    }
    let yeast = analysis(data("classic/YSCCHRIII.fa"), "mix level=max");
    assert_adds_up(&yeast);
    assert!(bases_in(&yeast.account(), AccountKind::ProteinRelatives) > 0);
}
