//! Seeded mutation fuzzing of the reader, the archive and, through it, every decoder.
//! `BPB_FUZZ_ROUNDS` makes it run longer.

use crate::inputs::{CLEAN, EMBL, FASTQ, GENBANK};
use crate::recognition::cases;
use crate::support::*;
use bitsperbase::{
    Method, Selection, Sequence, UNWATCHED, algorithms, compress, decompress, proteins, reference_for,
};
use fastrand::Rng;

const PIECES: &[&[u8]] = &[
    b"\"\"",
    b"%",
    b";Parent=",
    b"1e+",
    b"rA",
    b"*",
    b"#",
    b";transl_except=(pos:",
    b"\n",
    b"\r",
    b">",
    b"@",
    b"+\n",
    b"//\n",
    b"ORIGIN\n",
    b"LOCUS ",
    b"FT   ",
    b"-",
    b"N",
    b"u",
    b"\xa0",
    b"\xef\xbb\xbf",
    b"\xff\xff\xff\x07",
    b"99999999999999999999",
    b"..",
    b"\0",
    b",",
    b"\t",
    b"\"",
    b"5'-",
    b"-3'",
    b"-FAM-",
    b"[A/G]",
    b"/",
    b"(",
    b"join(",
    b"complement(",
    b"^",
    b" bp ",
    "\u{2019}".as_bytes(),
];

fn rounds() -> u64 {
    std::env::var("BPB_FUZZ_ROUNDS").map_or(3000, |rounds| rounds.parse().unwrap())
}

fn mutate(original: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.usize(1..5) {
        // Headers are at the front, and deserve more than their share.
        let reach = if random.bool() { bytes.len().min(24) } else { bytes.len() };
        let at = random.usize(..=reach);
        let end = bytes.len().min(at + random.usize(1..20));
        match random.u8(..6) {
            0 if at < bytes.len() => bytes[at] ^= 1 << random.u8(..8),
            1 if at < bytes.len() => bytes[at] = random.u8(..),
            2 => drop(bytes.drain(at..end)),
            3 => drop(bytes.splice(at..at, bytes[at..end].to_vec())),
            4 => bytes.truncate(at.max(bytes.len() / 2)),
            _ => drop(bytes.splice(at..at, PIECES[random.usize(..PIECES.len())].iter().copied())),
        }
    }
    bytes
}

/// Annotations, sheets and zip files.
fn small_files() -> Vec<Vec<u8>> {
    let mut paths: Vec<_> =
        std::fs::read_dir(crate::files::fixture("")).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| std::fs::read(path).unwrap()).filter(|file| file.len() < 2000).collect()
}

#[test]
fn damaged_annotations_are_refused_or_lie_within_their_record() {
    let genome = Sequence::read(&std::fs::read(crate::files::fixture("ctg.fa")).unwrap()).unwrap();
    let seeds = small_files();
    let mut features = 0;
    for round in 0..10 * rounds() {
        let mut random = Rng::with_seed(round);
        let mut sequence = genome.clone();
        let _ = sequence.annotate(&mutate(&seeds[random.usize(..seeds.len())], &mut random));
        let record = &sequence.records()[0];
        let mut parts = record.features.iter().flat_map(|feature| &feature.parts);
        assert!(
            parts.all(|&(start, end)| 1 <= start && start <= end && end <= record.length),
            "round {round}"
        );
        assert!(proteins::annotated(&sequence, None).unwrap().len() <= record.features.len());
        features += record.features.len() as u64;
    }
    assert!(features > rounds());
}

#[test]
fn whatever_is_read_is_restored() {
    let utf16: Vec<_> = format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_be_bytes).collect();
    let seeds = [
        CLEAN.as_bytes(),
        GENBANK.as_bytes(),
        EMBL.as_bytes(),
        FASTQ.as_bytes(),
        &utf16,
        b"ACGT\nACGT\nA\n",
        b"MENLNMDLLYMAAAVMMGLAIG",
        b"Forward primer: 5'-/56-FAM/ACGTTGCA[A/G]T*C-BHQ-1-3'\nReverse: 5'-ACGGTTAACC-3'\n",
        b"sep=;\nid;forward;reverse\n\"a;1\";ACGTACGTAA;\"TTGGCC\nAATT\"\n",
    ];
    let files: Vec<_> = cases().into_iter().map(|case| case.file).chain(small_files()).collect();
    let seeds: Vec<_> = seeds.into_iter().chain(files.iter().map(Vec::as_slice)).collect();
    let against_another = include_bytes!("../golden/biocompress-after-reference.bpb");
    let mut accepted = 0;
    for round in 0..20 * rounds() {
        let mut random = Rng::with_seed(round);
        let file = mutate(seeds[random.usize(..seeds.len())], &mut random);
        // This reads a file as release 1 did too, which must not panic either.
        let _ = reference_for(against_another, &file);
        let Ok(sequence) = Sequence::read(&file) else { continue };
        for record in sequence.records() {
            let mut parts = record.features.iter().flat_map(|feature| &feature.reading);
            assert!(
                parts.all(|p| 1 <= p.start && p.start <= p.end && p.end <= record.length),
                "round {round}"
            );
        }
        let _ = proteins::annotated(&sequence, None);
        accepted += 1;
        let archive = compress(&file, &method("arith order=0"), None, UNWATCHED).unwrap();
        let restored = decompress(&archive, None, UNWATCHED).unwrap();
        assert!(restored == file || is_compressed(&file), "round {round}");
        let region = format!("{}-{}", random.usize(1..8), random.usize(5..20));
        if let Ok(part) = sequence.select(&Selection::new(Some("#1"), Some(&region))) {
            assert!(
                (1..part.len()).all(|base| part.place(base - 1).position < part.place(base).position),
                "round {round}"
            );
        }
    }
    assert!(accepted > rounds());
}

#[test]
fn a_forged_archive_gives_an_error_or_the_right_bytes() {
    let file = include_bytes!("../golden/original.fa");
    let reference = Sequence::read(include_bytes!("../golden/reference.fa")).unwrap();
    let mut archives = Vec::new();
    for algorithm in algorithms() {
        let method = Method::new(algorithm.id, &[]).unwrap();
        archives.push(compress(file, &method, None, UNWATCHED).unwrap());
        archives.extend(compress(file, &method, Some(&reference), UNWATCHED));
    }
    for round in 0..rounds() {
        let mut random = Rng::with_seed(round);
        let forged = resealed(mutate(&archives[random.usize(..archives.len())], &mut random));
        if let Ok(restored) = decompress(&forged, Some(&reference), UNWATCHED) {
            assert!(restored == file, "round {round}");
        }
    }
}
