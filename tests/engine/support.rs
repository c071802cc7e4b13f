use bitsperbase::{Analysis, Method, Report, Sequence, UNWATCHED, measure};
use std::io::Write;
use std::path::PathBuf;

pub fn example_path(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(format!("examples/{name}.fa"))
}

pub fn example_file(name: &str) -> Vec<u8> {
    std::fs::read(example_path(name)).unwrap()
}

pub fn example(name: &str) -> Sequence {
    Sequence::read(&example_file(name)).unwrap()
}

/// A file of the benchmark data. Tests that use it are `#[ignore]`d, and run if `BPB_DATA` is set.
pub fn data_path(path: &str) -> PathBuf {
    let file = PathBuf::from(std::env::var_os("BPB_DATA").expect("BPB_DATA names the test data")).join(path);
    assert!(file.exists(), "BPB_DATA lacks {path}. See docs/data.md.");
    file
}

pub fn data(path: &str) -> Sequence {
    Sequence::read(&std::fs::read(data_path(path)).unwrap()).unwrap()
}

/// A method from `id` or `id key=value`.
pub fn method(text: &str) -> Method {
    let mut words = text.split_whitespace();
    let id = words.next().unwrap();
    Method::new(id, &words.map(|param| param.split_once('=').unwrap()).collect::<Vec<_>>()).unwrap()
}

/// The sizes of a stream that has decoded.
pub fn report(sequence: &Sequence, method_text: &str) -> Report {
    measure(sequence, &method(method_text), None, UNWATCHED).unwrap()
}

pub fn analysis(sequence: Sequence, method_text: &str) -> Analysis {
    let analysis = Analysis::new(sequence, &method(method_text), None, UNWATCHED).unwrap();
    analysis.verify(UNWATCHED).unwrap();
    analysis
}

pub fn random_dna(length: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..length).map(|_| char::from(b"ACGT"[random.usize(..4)])).collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The rows of `published.tsv` for one algorithm: file, method and bits per base.
pub fn published(id: &str) -> Vec<(String, String, f64)> {
    let table = std::fs::read_to_string(data_path("published.tsv")).unwrap();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row[1] == id);
    rows.map(|row| {
        let folder = if row[0].contains('_') { "genomes" } else { "classic" };
        (format!("{folder}/{}.fa", row[0]), format!("{id} {}", row[2]), row[3].parse().unwrap())
    })
    .collect()
}

/// An altered archive with its closing checksum made right, so that the change reaches the decoders.
pub fn resealed(mut archive: Vec<u8>) -> Vec<u8> {
    archive.truncate(archive.len().saturating_sub(4));
    archive.extend(crc32fast::hash(&archive).to_le_bytes());
    archive
}

pub fn reverse_complement(bases: &str) -> String {
    bases.chars().rev().map(|base| "TGCAN".as_bytes()["ACGTN".find(base).unwrap()] as char).collect()
}

/// An archive restores what such a file holds, not the file.
pub fn is_compressed(file: &[u8]) -> bool {
    [&b"\x1f\x8b"[..], b"BZh", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd", b"PK", b"\x43\x27\x41\x1a"]
        .iter()
        .any(|magic| file.starts_with(magic))
}
