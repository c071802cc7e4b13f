//! The archive: its overhead, and what it does when damaged.

use crate::support::*;
use bitsperbase::{Method, Sequence, UNWATCHED, algorithms, compress, decompress};

#[test]
fn bare_bases_cost_at_most_24_bytes_more_than_their_stream() {
    let bases = random_dna(20_000, 1);
    let wrapped: String =
        bases.as_bytes().chunks(70).map(|line| String::from_utf8_lossy(line) + "\n").collect();
    for algorithm in algorithms() {
        let params: &[_] =
            if algorithm.id == "star" { &[("motif", "GATTACAGATTACAGATTACAGATTACA")] } else { &[] };
        let method = Method::new(algorithm.id, params).unwrap();
        let sequence = Sequence::read(bases.as_bytes()).unwrap();
        let stream = bitsperbase::measure(&sequence, &method, None, UNWATCHED).unwrap().stream_bytes;
        for file in [&bases, &format!("{bases}\n"), &wrapped] {
            let archive = compress(file.as_bytes(), &method, None, UNWATCHED).unwrap();
            assert!(archive.len() <= stream + 24, "{}", algorithm.id);
            assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), file.as_bytes());
        }
    }
}

#[test]
fn a_file_of_only_n_is_restored() {
    let archive = compress(b">gap\nNNNNnn\n", &method("biocompress2"), None, UNWATCHED).unwrap();
    assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), b">gap\nNNNNnn\n");
}

#[test]
fn every_truncation_and_every_flipped_bit_is_an_error() {
    let archive = compress(&example_file("tpa-window"), &method("mj"), None, UNWATCHED).unwrap();
    for length in 0..archive.len() {
        assert!(decompress(&archive[..length], None, UNWATCHED).is_err());
    }
    for bit in 0..8 * archive.len() {
        let mut damaged = archive.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(decompress(&damaged, None, UNWATCHED).is_err());
    }
}

#[test]
fn an_archive_that_claims_a_huge_size_is_refused() {
    for algorithm in algorithms() {
        for file in ["ACGTTGCAAC", ">x\nACGTTGCAAC\n"] {
            let method = Method::new(algorithm.id, &[]).unwrap();
            let archive = compress(file.as_bytes(), &method, None, UNWATCHED).unwrap();
            // The length stands just before the file's checksum.
            let at = archive
                .windows(4)
                .position(|bytes| bytes == crc32fast::hash(file.as_bytes()).to_le_bytes())
                .unwrap()
                - 1;
            assert_eq!(archive[at], 10);
            for claim in [&[0x80, 0x80, 0x80, 0x04][..], &[0xff, 0xff, 0xff, 0xff, 0x07], &[0xff; 9]] {
                let forged = resealed([&archive[..at], claim, &archive[at + 1..]].concat());
                assert!(decompress(&forged, None, UNWATCHED).is_err(), "{}", algorithm.id);
            }
        }
    }
}

#[test]
fn a_later_version_says_so() {
    let mut archive = compress(b"ACGT", &method("twobit"), None, UNWATCHED).unwrap();
    archive[3] = 3;
    assert!(decompress(&resealed(archive), None, UNWATCHED).unwrap_err().to_string().contains("version 3"));
}

#[test]
fn a_hundred_thousand_records_are_restored() {
    let bases = random_dna(100_030, 1);
    let file: String =
        (0..100_000).map(|read| format!(">read{read} lane=1\n{}\n", &bases[read..read + 30])).collect();
    let archive = compress(file.as_bytes(), &method("biocompress2"), None, UNWATCHED).unwrap();
    assert!(archive.len() < file.len() / 5);
    assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), file.as_bytes());
}

#[test]
fn case_and_n_runs_cost_bytes_for_each_run_not_each_base() {
    let bases = random_dna(300_000, 1);
    let mut random = fastrand::Rng::with_seed(1);
    let mut masked = String::new();
    let mut runs = 0;
    while masked.len() < bases.len() {
        let run = &bases[masked.len()..bases.len().min(masked.len() + random.usize(50..600))];
        masked += &[run.to_owned(), run.to_lowercase()][runs % 2];
        runs += 1;
    }
    masked.insert_str(1000, &"N".repeat(50_000));
    let lines = masked.as_bytes().chunks(60).map(|line| String::from_utf8_lossy(line) + "\n");
    let file = ">masked\n".to_owned() + &lines.collect::<String>();
    assert!(
        compress(file.as_bytes(), &method("twobit"), None, UNWATCHED).unwrap().len()
            < 75_000 + 2 * runs + 100
    );
}
