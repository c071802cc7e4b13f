//! Near-identical DNA: what `mix` takes for it, and genomes as the leaves of a tree.

use crate::command_line::bpb;
use crate::support::*;
use bitsperbase::{Sequence, UNWATCHED, compress, decompress, measure};

fn substituted(bases: &str, count: usize, random: &mut fastrand::Rng) -> String {
    let mut letters = bases.as_bytes().to_vec();
    for at in random.choose_multiple(0..bases.len(), count) {
        letters[at] =
            b"ACGT".iter().copied().filter(|&other| other != letters[at]).nth(random.usize(..3)).unwrap();
    }
    String::from_utf8(letters).unwrap()
}

/// The size of an archive that restores `bases`.
fn archive_bytes(bases: &str, reference: Option<&str>) -> usize {
    let reference = reference.map(|text| Sequence::read(text.as_bytes()).unwrap());
    let archive = compress(bases.as_bytes(), &method("mix"), reference.as_ref(), UNWATCHED).unwrap();
    assert!(decompress(&archive, reference.as_ref(), UNWATCHED).unwrap() == bases.as_bytes());
    archive.len()
}

#[test]
fn a_genome_costs_little_more_than_its_differences() {
    let genome = random_dna(2_800_000, 1);
    let mutant = substituted(&genome, 100, &mut fastrand::Rng::with_seed(2));
    for (bases, most) in [(&genome, 48), (&reverse_complement(&genome), 48), (&mutant, 270)] {
        let size = archive_bytes(bases, Some(&genome));
        assert!(size <= most, "{size} bytes, not {most}");
    }
}

#[test]
fn each_of_many_viruses_is_coded_from_its_parent() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut all = vec![example("lambda").letters()[..30_000].to_owned()];
    while all.len() < 500 {
        let parent = random.usize(..all.len());
        all.push(substituted(&all[parent], 3, &mut random));
    }
    let size = archive_bytes(&all.concat(), None);
    assert!(size <= 14_000, "{size} bytes");
}

#[test]
#[ignore = "needs BPB_DATA"]
fn the_ebola_genomes_meet_their_target() {
    let size = archive_bytes(&data("collections/ebola.fa").letters(), None);
    assert!(size <= 22_000, "{size} bytes");
}

#[test]
fn an_unrelated_reference_does_not_hurt() {
    let lambda = example("lambda").letters();
    let chloroplast = example("chloroplast");
    for level in ["fast", "default", "max"] {
        for length in [1_000, 20_000] {
            let part = Sequence::read(&lambda.as_bytes()[..length]).unwrap();
            let mix = method(&format!("mix level={level}"));
            let [alone, given] = [None, Some(&chloroplast)]
                .map(|reference| measure(&part, &mix, reference, UNWATCHED).unwrap().model_bits);
            assert!(given < alone + 4.0, "{level}: {given} bits against {alone}");
        }
    }
}

#[test]
fn by_file_a_draft_is_one_leaf_beside_its_genome() {
    let mut random = fastrand::Rng::with_seed(4);
    let folder = tempfile::tempdir().unwrap();
    let ancestor = random_dna(80_000, 5);
    let [near, far] = [(); 2].map(|()| substituted(&ancestor, 400, &mut random));
    let mut contigs: Vec<_> = (0..400).map(|index| &near[200 * index..][..200]).collect();
    random.shuffle(&mut contigs);
    let draft: String =
        contigs.iter().map(|contig| format!(">contig\n{}\n", reverse_complement(contig))).collect();
    let files = [
        ("draft.v2.fna.gz", gzip(draft.as_bytes())),
        ("near.FASTA", near.clone().into()),
        ("far.1", far.into()),
    ];
    let paths = files.map(|(name, bytes)| {
        std::fs::write(folder.path().join(name), bytes).unwrap();
        folder.path().join(name).display().to_string()
    });
    let line = format!("matrix {} --json", paths.join(" "));
    assert!(String::from_utf8_lossy(&bpb(&line, b"").stderr).contains("relate them by file"));
    let matrix: serde_json::Value =
        serde_json::from_slice(&bpb(&format!("{line} --by file"), b"").stdout).unwrap();
    assert_eq!(matrix["names"], serde_json::json!(["draft.v2", "near", "far.1"]));
    assert!(matrix["distance"][0][1].as_f64().unwrap() < matrix["distance"][0][2].as_f64().unwrap());
}
