//! Files as people have them: each gives the clean file's bases, and comes back byte for byte.

use crate::support::*;
use bitsperbase::{Alphabet, Format, Selection, Sequence, UNWATCHED, compress, decompress};

pub const CLEAN: &str = ">one first\nGATTACAGAT\nTACAGGCC\n>two\nCCATGGTTAA\n";
const BASES: &str = "GATTACAGATTACAGGCCCCATGGTTAA";

pub const GENBANK: &str = include_str!("../fixtures/two-records.gb");

pub const EMBL: &str = include_str!("../fixtures/two-records.embl");

pub const FASTQ: &str =
    "@one\nGATTACAGAT\nTACAGGCC\n+\n@CGTACGTAC\n+CGTACGT\n@two\nCCATGGTTAA\n+two\n>AAAAAAAAA\n";

fn assert_restores(file: &[u8]) {
    let archive = compress(file, &method("arith"), None, UNWATCHED).unwrap();
    assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), file, "{}", String::from_utf8_lossy(file));
}

fn assert_reads_as_clean(file: &[u8]) {
    let shown = String::from_utf8_lossy(file);
    assert_eq!(Sequence::read(file).map(|sequence| sequence.letters()).as_deref(), Ok(BASES), "{shown}");
    assert_restores(file);
}

fn error(file: &[u8]) -> String {
    Sequence::read(file).unwrap_err().to_string()
}

#[test]
fn every_format_reads_in_every_encoding_and_line_end() {
    for text in [CLEAN, GENBANK, EMBL, FASTQ, "GATTACAGATTACA\nGGCCCCATGGTTAA\n"] {
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for variant in [
            text.to_owned(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', "\n\n"),
            text.replace('\n', " \t\n"),
            text.trim_end().to_owned(),
            format!("\n\n{text}\n"),
            format!("\u{feff}{text}"),
            format!("# a cat\n; a tag\n{text}# the end\n"),
        ] {
            assert_reads_as_clean(variant.as_bytes());
            assert_reads_as_clean(&utf16(&format!("\u{feff}{variant}"), u16::to_le_bytes));
            assert_reads_as_clean(&utf16(&variant, u16::to_be_bytes));
        }
    }
}

#[test]
fn untidy_fasta_gives_the_same_bases() {
    for variant in [
        format!("A cat and a tag, 2026\n{CLEAN}"),
        CLEAN.replace("first", "a > b >c"),
        CLEAN.replace("first", &"cat ".repeat(25_000)),
        CLEAN.replace("GAT\nTAC", "G\nATTAC"),
        CLEAN.replace(">two", ">empty\n>one") + ">last\n",
        CLEAN.replace(">two", "\u{feff}>two"),
        CLEAN.to_lowercase(),
        CLEAN.replace("TTA", "tTa"),
        CLEAN.replace('T', "U"),
        CLEAN.replace("TT", "uT"),
        CLEAN.replace("CAG", "CRYnAKG"),
        CLEAN.replace("CAG", "C--A.G"),
        CLEAN.replace("GGCC", &format!("GG{}CC", "N".repeat(5000))),
        "  1 gattacagat tacaggcccc\n 21 atggttaa".to_owned(),
        "ORIGIN\n  1 gattacagat tacaggcccc\n 21 atggttaa\n//".to_owned(),
        "GATTACAGAT\u{a0}TACAGGCCCC\u{202f}ATGG\u{200b}TTAA".to_owned(),
    ] {
        assert_reads_as_clean(variant.as_bytes());
    }
    assert_reads_as_clean(b">G\xf6del\nGATTACAGAT\xa0TACAGGCCCCATGGTTAA");
    assert_eq!(Sequence::read(b">G\xf6del\nACGT").unwrap().records()[0].name, "Gödel");
}

#[test]
fn dash_notation_pasted_back_has_no_gaps() {
    let dash = analysis(example("tpa-window"), "mj-optimal").dash();
    for text in [dash.clone(), format!(">pasted\n{dash}\n")] {
        let sequence = Sequence::read(text.as_bytes()).unwrap();
        assert_eq!(
            (sequence.letters(), sequence.records()[0].length),
            (example("tpa-window").letters(), 128)
        );
        assert_restores(text.as_bytes());
    }
}

#[test]
fn gzip_is_told_by_content_and_restored_unzipped() {
    let (start, rest) = CLEAN.as_bytes().split_at(15);
    for file in [gzip(CLEAN.as_bytes()), [gzip(start), gzip(rest), gzip(b"")].concat()] {
        assert_eq!(Sequence::read(&file).unwrap().letters(), BASES);
        let archive = compress(&file, &method("twobit"), None, UNWATCHED).unwrap();
        assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), CLEAN.as_bytes());
    }
}

#[test]
fn flat_files_give_names_and_features() {
    for (text, format) in [(GENBANK, Format::GenBank), (EMBL, Format::Embl)] {
        let sequence = Sequence::read(text.as_bytes()).unwrap();
        let record = &sequence.records()[0];
        assert_eq!(
            (sequence.format(), &*record.name, &*record.description),
            (format, "one.1", "A cat tag, with a second line.")
        );
        let [feature] = &record.features[..] else { panic!("{:?}", record.features) };
        assert_eq!((&*feature.kind, &*feature.label, feature.reverse), ("CDS", "gag protein", true));
        assert_eq!(feature.parts, [(2, 5), (9, 14)]);
    }
}

#[test]
fn positions_count_n_and_gaps() {
    let read = || Sequence::read(b">a\nAC\n>b\nNNAC--GT\nRACGT\n>a\nTT").unwrap();
    assert_eq!(read().set_aside().phrases(), ["2 unknown symbols (N or X)", "1 ambiguity code", "2 gaps"]);
    let select = |record, region| read().select(&Selection::new(record, region));
    let part = select(Some("b"), Some("4-11")).unwrap();
    assert_eq!(part.letters(), "CGTAC");
    assert_eq!((0..5).map(|base| part.place(base).position).collect::<Vec<_>>(), [4, 7, 8, 10, 11]);
    assert_eq!(select(Some("#3"), None).unwrap().letters(), "TT");
    assert_eq!(select(Some("b"), Some("1-2")).unwrap().letters(), "");
    for (record, region, cause) in [
        (Some("a"), None, "#1 or #3"),
        (Some("c"), None, "No record is named c"),
        (None, Some("1-2"), "needs a record"),
        (Some("b"), Some("2-14"), "past the end of b, at 13"),
        (Some("b"), Some("0-3"), "not a region"),
    ] {
        assert!(select(record, region).unwrap_err().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn a_protein_is_read_and_refused_by_name() {
    let file = b">p\nMENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEGAARQPDLIPXLRTQFFivmglvdaipmiavgl*\n";
    assert_eq!(Sequence::read(file).unwrap().alphabet(), Alphabet::Protein);
    assert_restores(file);
    let refusal = compress(file, &method("biocompress2"), None, UNWATCHED).unwrap_err().to_string();
    assert!(refusal.contains("protein") && refusal.contains("biocompress2"), "{refusal}");
}

#[test]
fn bad_input_gets_its_cause_and_place() {
    let zipped = gzip(&example_file("lambda"));
    let no_sequence = GENBANK.replace("ORIGIN\n        1 ccatggttaa\n", "CONTIG      join(A:1..10)\n");
    let mixed = format!(">dna\n{}\n>p\nMENLNMDLLYMAAAVMMGLEEIG\n", random_dna(4000, 1));
    for (file, cause) in [
        (&b""[..], "empty"),
        (b" \r\n\n", "empty"),
        (b">only a header\n", "no sequence"),
        (b"Dear colleague, the sequence is attached.", "Line 1: \"Dear colleague"),
        (b"this is a test", "is text, not DNA"),
        (b">x\nACGTACGT\nplease see the other file\n", "Line 3 (record x)"),
        (mixed.as_bytes(), "Line 4 (record p): \"MENLNMDLLYMAAAVMMGLEEIG\" looks like protein"),
        (b"%PDF-1.7\n", "PDF"),
        (b"PK\x03\x04word/document.xml", "Word"),
        (b"\x7fELF\x02\x01\x01\0\0\0", "binary"),
        (&zipped[..zipped.len() / 2], "truncated"),
        (no_sequence.as_bytes(), "Line 15 (record two): this record has annotations but no sequence"),
        (&GENBANK.as_bytes()[..GENBANK.len() - 8], "cut off after 6 of its 10 bases"),
        (b"@r\nACGT\n+\nIII\n", "Line 1 (record r): this FASTQ record has 4 bases but 3 qualities"),
    ] {
        assert!(error(file).contains(cause), "{cause}: {}", error(file));
    }
}

#[test]
fn a_gzip_bomb_is_refused() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut encoder, &vec![b'A'; 1 << 20]).unwrap();
    assert!(error(&encoder.finish().unwrap().repeat(20_000)).contains("expands more than 100-fold"));
}

#[test]
#[ignore = "needs BPB_DATA"]
fn other_projects_files_are_read_and_restored() {
    for entry in std::fs::read_dir(data_path("formats")).unwrap() {
        let file = std::fs::read(entry.unwrap().path()).unwrap();
        if !file.starts_with(&[0x1f, 0x8b]) {
            assert_restores(&file);
        }
    }
    for same in [
        &["NC_005816.fna", "NC_005816.gb", "AE017046.embl"][..],
        &["ls_orchid.fasta", "ls_orchid.gbk", "ls_orchid.gbk.bgz"],
        &["example.fastq", "example_dos.fastq", "example.fastq.bgz"],
    ] {
        let letters: Vec<_> = same.iter().map(|name| data(&format!("formats/{name}")).letters()).collect();
        assert!(letters.iter().all(|other| *other == letters[0]), "{same:?}");
    }
    for (name, bases) in [
        ("illumina_reads.fastq", 75_000),
        ("rna_U_Mjannaschii_16S.gbk", 1475),
        ("rna_U_mirbase_hairpin.fa", 18_420),
    ] {
        let sequence = data(&format!("formats/{name}"));
        assert_eq!(sequence.records().iter().map(|record| record.length).sum::<usize>(), bases, "{name}");
    }
    assert_eq!(data("formats/NC_005816.faa").alphabet(), Alphabet::Protein);
    assert_eq!(data("formats/f003.fasta").alphabet(), Alphabet::Protein);
}
