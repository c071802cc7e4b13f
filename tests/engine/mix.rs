//! The sizes that `mix` is held to.

use crate::support::{data, data_path, example, method, random_dna, report};
use bitsperbase::{Sequence, UNWATCHED, compress, decompress, measure};

const LEVELS: [&str; 3] = ["fast", "default", "max"];

const CLASSIC_11: [&str; 11] = [
    "CHMPXX",
    "CHNTXX",
    "HEHCMVCG",
    "HUMDYSTROP",
    "HUMGHCSA",
    "HUMHBB",
    "HUMHDABCD",
    "HUMHPRTB",
    "MPOMTCG",
    "MTPACG",
    "VACCG",
];

/// A file of the benchmark data as upper-case ACGT and nothing else.
fn bare(name: &str) -> Vec<u8> {
    let path = match name {
        "AeCa" => "genomes/AeCa.seq".into(),
        _ if name.contains('_') => format!("genomes/{name}.fa"),
        _ => format!("classic/{name}.fa"),
    };
    let text = std::fs::read_to_string(data_path(&path)).unwrap();
    let letters = text.lines().filter(|line| !line.starts_with('>')).flat_map(str::bytes);
    letters.map(|letter| letter.to_ascii_uppercase()).filter(|letter| b"ACGT".contains(letter)).collect()
}

/// The size of the whole archive.
fn bits_per_base(bases: &[u8], level: &str) -> f64 {
    let archive = compress(bases, &method(&format!("mix level={level}")), None, UNWATCHED).unwrap();
    8.0 * archive.len() as f64 / bases.len() as f64
}

fn assert_sizes(names: &[&str], targets: [f64; 3]) {
    for (level, target) in LEVELS.into_iter().zip(targets) {
        let mean =
            names.iter().map(|name| bits_per_base(&bare(name), level)).sum::<f64>() / names.len() as f64;
        assert!(mean <= target, "{level} takes {mean:.4} bits per base, not {target}");
    }
}

#[test]
#[ignore = "needs BPB_DATA"]
fn meets_its_targets_on_the_classic_files() {
    assert_sizes(&CLASSIC_11, [1.6652, 1.6357, 1.6295]);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn meets_its_targets_on_e_coli() {
    assert_sizes(&["E_coli_K12_MG1655"], [1.8060, 1.7922, 1.772]);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn meets_its_targets_on_h_influenzae() {
    assert_sizes(&["H_influenzae_Rd"], [1.7706, 1.7620, 1.75]);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn meets_its_targets_on_the_human_mhc() {
    assert_sizes(&["human_MHC_BA000025"], [1.4853, 1.4192, 1.4040]);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn is_smaller_than_every_peer_on_every_file() {
    let table = std::fs::read_to_string(data_path("peers.tsv")).unwrap();
    let mut ours = std::collections::HashMap::new();
    for row in table.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let size = *ours.entry(row[0]).or_insert_with(|| bits_per_base(&bare(row[0]), "default"));
        assert!(size < row[5].parse().unwrap(), "{size:.4} bits per base against {row:?}");
    }
    assert!(ours.len() > CLASSIC_11.len());
}

#[test]
fn random_dna_costs_next_to_nothing_extra() {
    for level in LEVELS {
        let size = bits_per_base(random_dna(500_000, 1).as_bytes(), level);
        assert!(size <= 2.002, "{level} takes {size:.4} bits per base");
    }
}

/// A copy with a substitution in every 1,000 bases or so, an indel in every 50,000, and an inversion.
fn strain(bases: &[u8]) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(2);
    let shifted = |base: u8, by: usize| b"ACGTACG"[b"ACGT".iter().position(|&b| b == base).unwrap() + by];
    let mut copy = Vec::new();
    for &base in bases {
        match random.u32(..100_000) {
            0 => copy.truncate(copy.len().saturating_sub(random.usize(1..30))),
            1 => copy.extend(random_dna(random.usize(1..30), random.u64(..)).bytes()),
            2..102 => copy.push(shifted(base, random.usize(1..4))),
            _ => copy.push(base),
        }
    }
    let inverted = &mut copy[bases.len() / 3..bases.len() / 2];
    inverted.reverse();
    inverted.iter_mut().for_each(|base| *base = shifted(*base, if b"AG".contains(base) { 3 } else { 1 }));
    copy
}

#[test]
#[ignore = "needs BPB_DATA"]
fn a_strain_costs_little_given_its_reference() {
    let genome = bare("E_coli_K12_MG1655");
    let reference = Sequence::read(&genome).unwrap();
    let strain = strain(&genome);
    let archive = compress(&strain, &method("mix"), Some(&reference), UNWATCHED).unwrap();
    let size = 8.0 * archive.len() as f64 / strain.len() as f64;
    assert!(size < 0.03, "{size:.4} bits per base");
    assert!(decompress(&archive, Some(&reference), UNWATCHED).unwrap() == strain);
}

#[test]
#[ignore = "needs BPB_DATA"]
fn a_closer_relative_saves_more() {
    let mitochondrion = |name| data(&format!("mito/{name}.fa"));
    let given =
        |name| measure(&mitochondrion("human"), &method("mix"), Some(&mitochondrion(name)), UNWATCHED);
    let sizes = ["chimpanzee", "gorilla", "orangutan", "baboon", "cow", "platypus"]
        .map(|name| given(name).unwrap().bits_per_base);
    assert!(sizes.is_sorted(), "{sizes:?}");
    assert!(sizes[5] < report(&mitochondrion("human"), "mix").bits_per_base - 0.3, "{sizes:?}");
}

#[test]
fn repeats_of_any_period_cost_next_to_nothing() {
    for level in LEVELS {
        for period in [1, 2, 5, 171] {
            let bases = random_dna(period, 3).repeat(100_000 / period);
            let size = bits_per_base(bases.as_bytes(), level);
            assert!(size < 0.02, "{level} takes {size:.4} bits per base at period {period}");
        }
    }
}

#[test]
fn a_higher_level_is_smaller() {
    let globin = example("beta-globin");
    let sizes = LEVELS.map(|level| report(&globin, &format!("mix level={level}")).stream_bytes);
    assert!(sizes[0] > sizes[1] && sizes[1] > sizes[2], "{sizes:?}");
}
