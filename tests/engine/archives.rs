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
