//! One sequence against another, and trees from many.

use crate::command_line::{bpb, bpb_json};
use crate::support::*;
use bitsperbase::{Sequence, UNWATCHED, algorithms, compress, decompress, measure};
use std::collections::BTreeSet;

/// The leaves under each node of a Newick tree whose names need no quotes.
fn groups(newick: &str) -> Vec<BTreeSet<String>> {
    let mut open = Vec::<BTreeSet<String>>::new();
    let mut closed = Vec::new();
    for token in newick.split_inclusive(['(', ')', ',']) {
        if let Some((name, _)) = token.split_once(':').filter(|(name, _)| !name.is_empty()) {
            open.iter_mut().for_each(|group| _ = group.insert(name.to_owned()));
        }
        match token.chars().last() {
            Some('(') => open.push(BTreeSet::new()),
            Some(')') => closed.extend(open.pop()),
            _ => {}
        }
    }
    closed
}

fn assert_has_groups(newick: &str, wanted: &[&str]) {
    for names in wanted {
        assert!(
            groups(newick).contains(&names.split(' ').map(String::from).collect()),
            "{names} in {newick}"
        );
    }
}

#[test]
fn the_papers_bacteria_pair_up() {
    for id in ["mix", "biocompress2", "dnacompress", "gencompress", "mj-greedy"] {
        let matrix = bpb_json(&format!("matrix 16s.fa -a {id}"));
        assert_has_groups(
            matrix["newick"].as_str().unwrap(),
            &["Mycoplasma_capricolum Mycoplasma_mycoides", "Bartonella_quintana Brucella_abortus_2308"],
        );
        assert_eq!(
            (&matrix["distance"][1][3], &matrix["distance"][2][2]),
            (&matrix["distance"][3][1], &0.0.into())
        );
    }
}

#[test]
fn a_row_is_the_sequence_and_a_column_its_reference() {
    let part = random_dna(500, 1);
    let rest = random_dna(1500, 2);
    let output =
        bpb("matrix - -a biocompress --json", format!(">part\n{part}\n>whole\n{rest}{part}\n").as_bytes());
    let rate = &serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["rate"];
    assert!(rate[0][1].as_f64().unwrap() > 0.9 && rate[1][0].as_f64().unwrap() < 0.25);
}

#[test]
fn names_stay_text_in_newick_phylip_and_csv() {
    let file = format!(
        ">=a,b\n{}\n>it's[x](y)\n{}\n>=a,b\n{}\n",
        random_dna(99, 1),
        random_dna(99, 2),
        random_dna(99, 3)
    );
    let export = |format: &str| {
        String::from_utf8(bpb(&format!("matrix - --format {format}"), file.as_bytes()).stdout).unwrap()
    };
    assert!(["'=a,b':", "'it''s[x](y)':", "'=a,b#3':"].iter().all(|label| export("newick").contains(label)));
    assert!(export("csv").starts_with(",\"'=a,b\",\"it's[x](y)\",\"'=a,b#3\"\r\n"));
    assert!(export("phylip").starts_with("3\n=a_b       0.000000 "));
}

#[test]
fn a_table_marks_a_name_that_it_cuts_and_the_tree_has_all_of_it() {
    let [fitting, longer] = ["é".repeat(40), "x".repeat(41)];
    let file = format!(">{fitting}\n{}\n>{longer}\n{}\n", random_dna(99, 1), random_dna(99, 2));
    let text = String::from_utf8(bpb("matrix -", file.as_bytes()).stdout).unwrap();
    assert!(text.contains(&format!("  1 {fitting} ")) && text.contains(&format!("  2 {}… ", &longer[..39])));
    assert!(text.lines().last().unwrap().contains(&longer));
}

#[test]
fn too_few_or_too_many_sequences_are_refused() {
    for (records, cause) in [(1, "at least two sequences"), (301, "At most 300")] {
        let output = bpb("matrix -", ">x\nACGT\n".repeat(records).as_bytes());
        assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}

#[test]
fn every_codec_that_takes_a_reference_uses_it_and_needs_it() {
    let bases = random_dna(3000, 1);
    let [reference, other] =
        [&bases, &random_dna(3000, 2)].map(|bases| Sequence::read(bases.as_bytes()).unwrap());
    let ids: Vec<_> =
        algorithms().filter(|algorithm| algorithm.takes_reference).map(|algorithm| algorithm.id).collect();
    for id in [
        "biocompress",
        "biocompress2",
        "mj",
        "mj-recosted",
        "mj-greedy",
        "mj-optimal",
        "mj-adaptive",
        "gencompress",
        "dnacompress",
        "mix",
    ] {
        assert!(ids.contains(&id), "{id}");
        let archive = compress(bases.as_bytes(), &method(id), Some(&reference), UNWATCHED).unwrap();
        assert!(archive.len() < 150, "{id}: {}", archive.len());
        assert_eq!(decompress(&archive, Some(&reference), UNWATCHED).unwrap(), bases.as_bytes());
        assert!(
            decompress(&archive, None, UNWATCHED).unwrap_err().to_string().contains("without that reference")
        );
        assert!(
            decompress(&archive, Some(&other), UNWATCHED).unwrap_err().to_string().contains("the wrong one")
        );
    }
}

#[test]
#[ignore = "needs BPB_DATA"]
fn the_mammals_fall_into_their_groups() {
    let files: Vec<_> = std::fs::read_dir(data_path("mito"))
        .unwrap()
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap())
        .collect();
    assert_eq!(files.len(), 34);
    let newick = String::from_utf8(bpb("matrix - --format newick", &files.concat()).stdout).unwrap();
    let apes =
        "chimpanzee pigmyChimpanzee human gorilla orangutan gibbon baboon".split(' ').collect::<Vec<_>>();
    let nested: Vec<_> = (2..=apes.len()).map(|count| apes[..count].join(" ")).collect();
    assert_has_groups(&newick, &nested.iter().map(String::as_str).collect::<Vec<_>>());
    assert_has_groups(
        &newick,
        &[
            "blueWhale finWhale",
            "graySeal harborSeal",
            "horse donkey",
            "indianRhinoceros whiteRhinoceros",
            "mouse rat",
            "cow sheep",
            "opossum wallaroo",
        ],
    );
}

#[test]
#[ignore = "needs BPB_DATA"]
fn a_mutated_e_coli_costs_next_to_nothing_after_the_original() {
    let reference = data("genomes/E_coli_K12_MG1655.fa");
    let mut random = fastrand::Rng::with_seed(1);
    let mut copy = String::new();
    for base in reference.letters().chars() {
        match random.u32(..100_000) {
            0..100 => copy.extend("ACGT".chars().filter(|&other| other != base).nth(random.usize(..3))),
            100..103 => {}
            103..106 => copy += &format!("{base}{}", random_dna(random.usize(1..20), random.u64(..))),
            _ => copy.push(base),
        }
    }
    copy.replace_range(1_000_000..1_400_000, &reverse_complement(&copy[1_000_000..1_400_000]));
    let report =
        measure(&Sequence::read(copy.as_bytes()).unwrap(), &method("mix"), Some(&reference), UNWATCHED)
            .unwrap();
    assert!(report.bits_per_base < 0.03, "{}", report.bits_per_base);
}
