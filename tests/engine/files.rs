//! People's own files: the table in `fixtures/files`, containers, and what earlier releases made of them.

use crate::command_line::bpb;
use crate::support::*;
use bitsperbase::{Error, Sequence, UNWATCHED, compress, decompress, reference_for};
use serde_json::Value;
use std::io::Write;
use std::path::PathBuf;

pub fn fixture(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files").join(name)
}

fn text_of(value: &Value) -> &str {
    value.as_str().unwrap()
}

/// Whether a feature is `wanted`, which is its kind, its parts, and perhaps text that its label has.
fn is_feature(feature: &Value, wanted: &str) -> bool {
    let mut words = wanted.splitn(3, ' ');
    let part = |part: &Value| format!("{}..{}{}", part["start"], part["end"], text_of(&part["strand"]));
    let parts: Vec<_> = feature["parts"].as_array().unwrap().iter().map(part).collect();
    words.next() == feature["kind"].as_str()
        && words.next() == Some(&parts.join(","))
        && text_of(&feature["label"]).contains(words.next().unwrap_or(""))
}

#[test]
fn every_case_holds_in_bpb() {
    let table = std::fs::read_to_string(fixture("expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [file, annotations, outcome, records, features, has, lacks] =
            row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let folder = "../tests/fixtures/files";
        let option = if annotations.is_empty() {
            String::new()
        } else {
            format!("--annotations {folder}/{annotations}")
        };
        let output = bpb(format!("records {folder}/{file} --json {option}").trim_end(), b"");
        let said = String::from_utf8_lossy(&output.stderr).to_lowercase();
        assert!(
            said.contains(&has.to_lowercase()) && (lacks.is_empty() || !said.contains(lacks)),
            "{row}: {said}"
        );
        if !output.status.success() {
            assert!(outcome.contains("refuse"), "{row}: {said}");
            continue;
        }
        assert!(outcome != "refuse" && (outcome != "warn" || !said.is_empty()), "{row}");
        let printed: Value = serde_json::from_slice(&output.stdout).unwrap();
        let found = printed["records"].as_array().unwrap();
        assert!(records.is_empty() || records.split(' ').count() == found.len(), "{row}: {printed}");
        for (wanted, record) in records.split_terminator(' ').zip(found) {
            let name = if wanted.starts_with('*') { "*" } else { text_of(&record["name"]) };
            assert_eq!(format!("{name}:{}", record["length"]), wanted, "{row}");
        }
        let found = found[0]["features"].as_array().unwrap();
        match features {
            "none" => assert!(found.is_empty(), "{row}"),
            _ => assert!(
                features
                    .split_terminator("; ")
                    .all(|wanted| found.iter().any(|feature| is_feature(feature, wanted))),
                "{row}: {printed}"
            ),
        }
    }
}

fn zip_of(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn refusal(file: &[u8]) -> String {
    Sequence::read(file).unwrap_err().to_string()
}

#[test]
fn a_message_about_a_file_in_a_zip_names_that_file() {
    assert!(refusal(&zip_of(&[("Bcl-xl/a.fa", b">a\nACGT\nsee my notes\n")])).contains("Bcl-xl/a.fa"));
    assert!(
        refusal(&zip_of(&[("b.fa.gz", &gzip(b">a\nACGT\n")[..15])])).starts_with("In b.fa.gz: This gzip")
    );
    let sequence =
        Sequence::read(&zip_of(&[("a.fa", b">a\nACGT>b\nAC"), ("a.bed", b"a\t0\t2\na\t2\t1")])).unwrap();
    let starts: Vec<_> = sequence.warnings().iter().map(|warning| &warning[..12]).collect();
    assert_eq!(starts, ["Of this zip ", "In a.fa: Lin", "In a.bed: Li"]);
    assert!(refusal(&zip_of(&[("[Content_Types].xml", b""), ("xl/a.txt", b"ACGT")])).contains("spreadsheet"));
}

#[test]
fn a_zip_of_two_genomes_gives_the_first_only_its_own_annotations() {
    let genome: &[u8] = b">c\nACGTACGT\n";
    let file = zip_of(&[
        ("1/x.fna", genome),
        ("1/y.bed", b"c\t0\t2\tone"),
        ("2/x.fna", genome),
        ("2/y.bed", b"c\t0\t2\ttwo"),
    ]);
    let sequence = Sequence::read(&file).unwrap();
    let labels: Vec<_> = sequence.records()[0].features.iter().map(|feature| &feature.label[..]).collect();
    assert_eq!(labels, ["one"]);
    assert!(sequence.warnings()[0].ends_with("others: 2/x.fna, 2/y.bed."));
}

#[test]
fn an_intact_file_that_cannot_be_opened_says_what_it_needs() {
    assert!(refusal(&std::fs::read(fixture("deflate64.zip")).unwrap()).contains("the method Deflate64"));
    assert!(refusal(&std::fs::read(fixture("long31.zst")).unwrap()).contains("a window of 2,048 MiB"));
    assert!(refusal(&std::fs::read(fixture("window512.xz")).unwrap()).contains("a window of 512 MiB"));
}

#[test]
fn many_near_identical_genomes_are_real_data() {
    let sequence = Sequence::read(&std::fs::read(fixture("collection.fa.zst")).unwrap()).unwrap();
    assert_eq!((sequence.records().len(), sequence.len()), (3000, 90_000_000));
}

#[test]
fn millions_of_tiny_records_are_refused() {
    let error = Sequence::read(&std::fs::read(fixture("many_records.fa.zst")).unwrap()).unwrap_err();
    assert!(matches!(error, Error::TooLarge(message) if message.contains("2,000,000 records")));
}

#[test]
fn a_stream_of_a_heavier_level_than_its_header_is_refused() {
    /// The level follows the magic, the version, the flags and the algorithm.
    const LEVEL_AT: usize = 6;
    let mut archive =
        compress(random_dna(500, 1).as_bytes(), &method("mix level=max"), None, UNWATCHED).unwrap();
    archive[LEVEL_AT] = 0;
    let error = decompress(&resealed(archive), None, UNWATCHED).unwrap_err();
    assert!(error.to_string().contains("another level"), "{error}");
}

/// Release 2 made these archives of `target.fa`, each against the file whose name it has.
#[test]
fn archives_of_release_2_open_against_a_file_that_is_now_read_differently() {
    let folder = fixture("../misread-references");
    let target = std::fs::read(folder.join("target.fa")).unwrap();
    let archives: Vec<_> =
        std::fs::read_dir(folder.join("release-2")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(archives.len() >= 5);
    for path in archives {
        let archive = std::fs::read(&path).unwrap();
        let file = std::fs::read(fixture(path.file_stem().unwrap().to_str().unwrap())).unwrap();
        for reference in [reference_for(&archive, &file).unwrap(), Sequence::read(&file).unwrap()] {
            assert_eq!(decompress(&archive, Some(&reference), UNWATCHED).as_ref(), Ok(&target), "{path:?}");
        }
    }
}
