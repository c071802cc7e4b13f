//! The reader recognises a format or names it, and says whatever it mended.

use crate::inputs::{CLEAN, GENBANK};
use crate::support::*;
use bitsperbase::{
    Alphabet, Selection, Sequence, UNWATCHED, compress, decompress, export, reference_for, tandem,
};
use serde_json::json;
use std::path::PathBuf;

const A: &str = "GCTAAAGACAATTACATAAC";
const B: &str = "TGGCATTTTTATTACACTCAGAAA";

fn fixture(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(path)
}

/// A file of `fixtures/inputs`, and its row of `expected.tsv`.
pub struct Case {
    pub file: Vec<u8>,
    row: [String; 6],
}

pub fn cases() -> Vec<Case> {
    let table = std::fs::read_to_string(fixture("inputs/expected.tsv")).unwrap();
    let case = |line: &str| {
        let row: [String; 6] = line.split('\t').map(String::from).collect::<Vec<_>>().try_into().unwrap();
        Case { file: std::fs::read(fixture("inputs").join(&row[0])).unwrap(), row }
    };
    table.lines().skip(1).map(case).collect()
}

fn records_of(sequence: &Sequence) -> String {
    sequence.records().iter().map(|r| format!("{}:{}", r.name, r.length)).collect::<Vec<_>>().join(" ")
}

fn features_of(sequence: &Sequence) -> String {
    let features = sequence.records()[0].features.iter().map(|feature| {
        let parts =
            feature.reading.iter().map(|part| format!("{}..{}{}", part.start, part.end, part.strand()));
        parts.collect::<Vec<_>>().join(",")
    });
    features.collect::<Vec<_>>().join(" ")
}

/// Reads a file, and checks that it is restored.
fn read(file: impl AsRef<[u8]>) -> Sequence {
    let file = file.as_ref();
    let sequence =
        Sequence::read(file).unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(file)));
    let archive = compress(file, &method("arith order=0"), None, UNWATCHED).unwrap();
    let restored = decompress(&archive, None, UNWATCHED).unwrap();
    assert!(restored == file || is_compressed(file));
    assert_eq!(Sequence::read(&restored).unwrap().letters(), sequence.letters());
    sequence
}

/// `{A}` and `{B}` stand for two runs of bases.
fn filled(text: &str) -> String {
    text.replace("{A}", A).replace("{B}", B)
}

#[track_caller]
fn assert_warns(sequence: &Sequence, words: &str) {
    assert!(
        sequence.warnings().iter().any(|warning| warning.contains(words)),
        "{words}: {:?}",
        sequence.warnings()
    );
}

#[test]
fn every_case_has_its_expected_outcome() {
    for Case { file, row: [name, outcome, bases, records, features, words] } in cases() {
        let has_words = |message: &str| message.to_lowercase().contains(&words.to_lowercase());
        if let Err(error) = Sequence::read(&file) {
            assert!(outcome.contains("refuse") && has_words(&error.to_string()), "{name}: {error}");
            continue;
        }
        let sequence = read(&file);
        assert_eq!((sequence.len().to_string(), records_of(&sequence)), (bases, records), "{name}");
        assert_eq!(features_of(&sequence), features, "{name}");
        assert!(!outcome.contains("warn") || has_words(&sequence.warnings().concat()), "{name}");
    }
}

#[test]
fn clean_files_have_no_warnings() {
    for text in [CLEAN, GENBANK, crate::inputs::EMBL, crate::inputs::FASTQ, A] {
        let sequence = read(text);
        assert_eq!((sequence.warnings(), sequence.notable_set_aside()), (&[][..], vec![]));
    }
}

#[test]
fn what_is_mended_is_read_rightly_and_said() {
    for (text, records, warning) in [
        (">a\n{A}>b two\n{B}", "a:20 b:24", "Line 2: \">b two\" is a header glued"),
        ("{A}>b\n{B}", "sequence:20 b:24", "glued"),
        ("@a\n{A}\n+\n{A}@b\n{B}\n+\n{B}", "a:20 b:24", "glued"),
        ("\">a x, \"\"y\"\"\",\n{A},\n>b,\n{B},", "a:20 b:24", "header in quotes"),
        (">a {A}\n>b\t{B}", "a:20 b:24", "on the line of its header"),
        ("My notes\n{A}\n>b\n{B}", "sequence:20 b:24", "left out as a title"),
        (">a\n{A}\nLOCUS b 24 bp\nORIGIN\n1 {B}\n//", "a:20 b:24", "another format"),
        ("LOCUS a 20 bp\nORIGIN\n1 {A}\n//>b\n{B}", "a:20 b:24", "another format"),
        ("5’-{A}-3’\n5′ {B} 3′", "sequence:20 sequence_2:24", "another strand"),
        (">a\n/56-FAM/{A}/3BHQ_1/\n>b\n6-FAM-{B}-BHQ-1", "a:20 b:24", "label"),
        (">a\n5'-Quasar670-{A}-MGB-3'\n>b\n[HEX]{B}[TAMRA]", "a:20 b:24", "label"),
        ("'>a'\n(5'-{A}-3').\n“>b”\n5'FAM-{B}-3'TAMRA", "a:20 b:24", "header in quotes"),
        (
            ">a\nFAM-GCTAAAGACA-ZEN-ATTACATAAC-IBFQ\n>b\n5'-TGG-CAT-TTTTATTACACTCAGAdAdA-3'",
            "a:20 b:24",
            "sugar",
        ),
        (">a\nGCT-AAA-GAC-AAT-TAC-ATA-AC\n>b\n{B}", "a:26 b:24", "gaps of an alignment"),
        (">a\n3'-{A}-5'\n>b\n'{B}'", "a:20 b:24", "from 3' to 5'"),
        (">a\n{A}[C/T]\n>b\n[{B}]", "a:21 b:24", "variant"),
        (">a\n{A}I\n>b\n{B}", "a:21 b:24", "inosine"),
        (">a\n{A}\n>a\n{B}", "a:20 a:24", "a#2"),
        (
            "LOCUS       20 bp DNA\nORIGIN\n1 {A}\n//LOCUS b 24 bp\nORIGIN\n1 {B}\n//",
            "sequence:20 b:24",
            "has none",
        ),
        (
            "LOCUS a 25 bp\nORIGIN\n1 {A}\n//\nLOCUS b24 bp\nORIGIN\n1 {B}\n//",
            "a:20 b:24",
            "a different length",
        ),
    ] {
        let sequence = read(filled(text));
        assert_eq!((records_of(&sequence), sequence.letters()), (records.into(), filled("{A}{B}")), "{text}");
        assert_warns(&sequence, warning);
    }
}

#[test]
fn tables_give_their_names_and_sequences() {
    for (text, names) in [
        ("cat\t{A}\nrat\t{B}", ["cat", "rat"]),
        ("Name\tSequence\r\ntag\t{A}\r\ncat\t{B}\r\n", ["tag", "cat"]),
        ("ID   Sequence\nRat  {A}\nCat  {B}", ["Rat", "Cat"]),
        ("sep=;\nMy primers;;\n;;\nNo;Oligo name;Sequence (5'-3')\n1;a;{A}\n\n2;b;{B}\n;;", ["a", "b"]),
        ("\"sequence\",\"id\"\n\"{A}\",\"a, \"\"b\"\"\"\n\"{B}\",\"c\"", ["a, \"b\"", "c"]),
        ("HUMAN {A}\nRAT {B}", ["HUMAN", "RAT"]),
        ("CAT\t{A}\nTAG\t{B}", ["CAT", "TAG"]),
        ("cat {A}\ntag {B}", ["cat", "tag"]),
        ("1,{A}\n2,{B}", ["1", "2"]),
        ("1\t{A}\n2\t{B}", ["1", "2"]),
        ("a|{A}|note\nb|{B}|", ["a", "b"]),
        ("Forward primer: 5'-{A}-3'\nReverse primer: 5'-{B}-3'", ["Forward primer", "Reverse primer"]),
        ("gene,F,R\nactin,{A},{B}", ["actin_F", "actin_R"]),
        ("a,\"GCTAAAGACA\nATTACATAAC\"\nb,{B}", ["a", "b"]),
        ("Plate Name,Well,Oligo Name,Sequence\nP1,A1,a,{A}\nP1,A2,b,{B}", ["a", "b"]),
        ("Nom;Séquence;Tm\na;{A};55,5\nb;{B};60,1", ["a", "b"]),
        ("#Name\tSequence\n#1\t{A}\n# ordered in May\n#2\t{B}", ["#1", "#2"]),
        ("SEQUENCE\n{A}\n{B}", ["row_1", "row_2"]),
        ("NAME,SEQUENCE,PURIFICATION\na,{A},STANDARD DESALTING\nb,{B},STANDARD DESALTING", ["a", "b"]),
        ("a,mGmCmUrArArAGA+C+AATTACAT*A*A*C\nb,/5Phos/T*G*GCATTTTTATTACACTCAGAAA", ["a", "b"]),
        ("chr1\t1\t20\t{A}\nchr2\t5\t28\t{B}", ["chr1", "chr2"]),
    ] {
        let sequence = read(filled(text));
        assert_eq!(records_of(&sequence), format!("{}:20 {}:24", names[0], names[1]), "{text}");
        assert_eq!(sequence.letters(), filled("{A}{B}"));
        assert_warns(&sequence, "read as a table");
    }
    assert_eq!(read("id,peptide\np,MKEELLFQPS\nq,MENLNMDLLY").alphabet(), Alphabet::Protein);
    for spaced in
        ["1\t{A}\n21\t{B}", "{A} {B}", "{A}\t20\n{B}\t44", "1 {A}\n21 {B}\n//", "GCT AAAGACAATTACATAAC\n{B}"]
    {
        assert_eq!(records_of(&read(filled(spaced))), "sequence:44", "{spaced}");
    }
}

#[test]
fn no_sequence_in_a_table_is_left_out_unsaid() {
    let indexes = "[Data]\nSample_ID,I7_Index_ID,index,I5_Index_ID,index2\ns1,D701,ATCACG,D501,TATAGC\ns2,D702,CGATGT,D502,ATAGAG";
    assert_eq!(records_of(&read(indexes)), "s1_index:6 s1_index2:6 s2_index:6 s2_index2:6");
    let late_probe = format!("name,F,Probe\n{}z,{A},{B}", format!("a,{A},\n").repeat(60));
    assert!(records_of(&read(late_probe)).ends_with("z_F:20 z_Probe:24"));
    for (text, warning) in [
        (
            "name,sequence,note\na,{A},new\nb,{A},old\nc,{A},{B}",
            "Line 4: \"TGGCATTTTTATTACACTCAGAAA\" looks like sequence",
        ),
        ("name,sequence\na,to come\nb,{B}", "Line 2: \"to come\" is in a column of sequences"),
        ("name,F,R\na,{A},NA\nb,{A},{B}", "Line 2: \"a_R\" has no value"),
    ] {
        assert_warns(&read(filled(text)), warning);
    }
    let error = Sequence::read(filled("name,sequence\na,{A}[Unheard]\nb,{B}").as_bytes()).unwrap_err();
    assert!(error.to_string().starts_with("Line 2"), "{error}");
}

#[test]
fn words_and_other_formats_are_refused_by_name() {
    for (text, cause) in [
        ("Human\n{A}\nRat\n{B}", "Line 1: \"Human\" is text"),
        (">a\n{A}\nchr1\n{B}", "Line 3 (record a): \"chr1\""),
        (">a\n{A}\nRAT {B}", "Line 3 (record a)"),
        (">a\n{A}\nrat {B}", "Line 3 (record a)"),
        (">p\nMENLNMDLLYMAAAVMMGLEEIGMENLNMDLLYMAAAVMMGLEEIGMENLNMDLLY\nSee above", "is text, not protein"),
        ("Rat {A}\nCat {A}\n\nRat {B}\nCat {B}", "Line 1"),
        ("{A}(CAG)12{B}", "shorthand"),
        ("LOCUS a 20 bp\nORIGIN\n1 {A}\n//\n{B}", "Line 5: this sequence is outside"),
        ("LOCUS AAAA01000000 2 rc DNA\nWGS         AAAA01000001-AAAA01000002\n//", "contigs: AAAA01000001-"),
        (">a\n{A}\n>b\nMDGYSHDKKGDYGSYDHGYKDGYSHDKKGDYGSYDHGYKDGYSHDKKG", "(record b): \"MDGY"),
        ("##maf version=1\na score=1\ns a 0 20 + 20 {A}", "MAF"),
        ("r\t0\tchr\t1\t60\t20M\t*\t0\t0\t{A}\t*", "SAM"),
        ("BAM\x01", "samtools"),
        ("q\ts\t99.0\t100\t1\t0\t1\t100\t5\t104\t1e-40\t180", "BLAST"),
        ("chr1\tsrc\tgene\t1\t90\t.\t+\t.\tID=cat", "GFF or GTF file of annotations"),
        ("track name=a\nchr1\t0\t90\tcat", "BED file of annotations"),
    ] {
        let error =
            Sequence::read(filled(text).as_bytes()).map(|found| records_of(&found)).unwrap_err().to_string();
        assert!(error.contains(cause), "{cause}: {error}");
    }
}

#[test]
fn no_feature_vanishes_unsaid() {
    let table = "     gene            complement(join(15..20,\n                     1..4))\n\
                 \x20                    /note=\"a \"\"tag\"\"\n                     /5 end\nORIGIN of it\"\n\
                 \x20    misc_feature    12^13\n                     /note=\"never closed\n\
                 \x20    CDS             join(2..7,X00001.1:5..9)\n     exon            five\n     exon            18..30\n";
    let file = format!(
        "LOCUS       p 20 bp DNA circular\nFEATURES             Location/Qualifiers\n{table}ORIGIN\n        1 {A}\n//\n"
    );
    let sequence = read(&file);
    assert_eq!(features_of(&sequence), "1..4-,15..20- 12..13+ 2..7+ 18..20+");
    let gene = &sequence.records()[0].features[0];
    assert_eq!(
        (&*gene.label, &gene.parts[..], gene.reverse),
        ("a \"tag\" /5 end ORIGIN of it", &[(1, 4), (15, 20)][..], true)
    );
    for words in
        ["broken line", "another record", "\"exon five\" is a feature whose location", "beyond its record"]
    {
        assert_warns(&sequence, words);
    }
    let flat = "CDS 5..9\n/gene=\"a\"\nexon five\nexon join(1..3, 7..9)\nexon X1.1:1..5\n";
    let sequence = read(format!("LOCUS p 20 bp\nFEATURES\n{flat}ORIGIN\n1 {A}\n//"));
    assert_eq!(features_of(&sequence), "5..9+ 1..3+,7..9+");
    assert_warns(&sequence, "exon five");
    assert_warns(&sequence, "another record");
    let reindented =
        |indent: &str| GENBANK.lines().map(|line| format!("{indent}{}\n", line.trim())).collect::<String>();
    let collapsed = (0..5).fold(GENBANK.to_owned(), |text, _| text.replace("  ", " "));
    for text in [reindented(""), reindented("\t"), collapsed, GENBANK.replace('\n', "\n    ")] {
        let sequence = read(&text);
        assert_eq!(
            (records_of(&sequence), features_of(&sequence)),
            ("one.1:18 two:10".into(), "9..14-,2..5-".into()),
            "{text}"
        );
        assert_warns(&sequence, "indentation");
    }
}

#[test]
fn a_slice_is_named_as_in_fasta_and_answers_to_its_accession() {
    let file =
        filled("LOCUS X1 20 bp\nACCESSION X1 REGION: complement(101..120)\nVERSION X1.2\nORIGIN\n1 {A}\n//");
    assert_eq!(records_of(&read(&file)), "X1.2:c120-101:20");
    for name in ["X1", "X1.2"] {
        assert_eq!(read(&file).select(&Selection::new(Some(name), None)).unwrap().letters(), A);
    }
}

#[test]
fn every_container_has_the_same_limits() {
    let file = |name: &str| std::fs::read(fixture("inputs").join(name)).unwrap();
    assert_warns(&read(file("several.zip")), "only data/GCF_0_genomic.fna.gz was read");
    for name in ["two.fa.bz2", "two.fa.xz", "two.fa.zst", "ncbi_dataset.zip"] {
        let whole = file(name);
        let error = Sequence::read(&whole[..whole.len() - 9]).unwrap_err().to_string();
        assert!(error.contains("truncated"), "{name}: {error}");
        assert!(name.ends_with("zip") || read(whole.repeat(2)).len() == 480, "{name}");
    }
    for name in ["bomb.bz2", "bomb.xz", "bomb.zst", "bomb.zip"] {
        let error =
            Sequence::read(&std::fs::read(fixture("bombs").join(name)).unwrap()).unwrap_err().to_string();
        assert!(error.contains("expands more than 100-fold"), "{name}: {error}");
    }
}

#[test]
fn archives_made_against_a_misread_reference_still_open() {
    let target = std::fs::read(fixture("misread-references/target.fa")).unwrap();
    let mut opened = 0;
    for Case { file, row: [name, ..] } in cases() {
        let Ok(archive) = std::fs::read(fixture(&format!("misread-references/{name}.bpb"))) else { continue };
        for reference in [reference_for(&archive, &file).unwrap()].into_iter().chain(Sequence::read(&file)) {
            assert_eq!(decompress(&archive, Some(&reference), UNWATCHED).as_ref(), Ok(&target), "{name}");
        }
        opened += 1;
    }
    assert_eq!(opened, 6);
}

#[test]
fn bed_names_are_short_enough_and_stay_apart() {
    let long = "x".repeat(300);
    let array = random_dna(300, 3).repeat(4);
    let file = format!(">a\n{array}\n>a\n{array}\n>{long}1\n{array}\n>{long}2\n{array}\n");
    let bed =
        export::repeats_bed(&tandem::find(&read(&file), &tandem::Options::default(), UNWATCHED).unwrap());
    for text in [bed, export::profile_bedgraph(&analysis(read(&file), "twobit"), 5000)] {
        let names: Vec<_> = text.lines().map(|line| line.split('\t').next().unwrap()).collect();
        assert_eq!((&names[..2], names.len()), (&["a", "a#2"][..], 4));
        assert!(names[2] != names[3] && text.split(['\t', '\n']).all(|column| column.len() <= 255));
    }
}

#[test]
fn a_difference_tells_records_of_one_name_apart() {
    let first = random_dna(400, 5);
    let second = random_dna(400, 6);
    let changed =
        format!("{}{}{}", &second[..200], if &second[200..201] == "A" { "C" } else { "A" }, &second[201..]);
    let [sequence, reference] = [&changed, &second].map(|last| read(format!(">a\n{first}\n>a\n{last}\n")));
    let found = bitsperbase::differences::find(&sequence, &reference, UNWATCHED).unwrap();
    let places: Vec<_> =
        found.iter().map(|row| (&row.record[..], row.start, row.reference_record.as_deref())).collect();
    assert_eq!(places, [("a#2", 201, Some("a#2"))]);
}

#[test]
fn bpb_records_shows_what_was_read() {
    use crate::command_line::{bpb, bpb_json};
    let path = "../tests/fixtures/inputs/mixed_strand_join.gb";
    let parts = json!([{"start": 70, "end": 99, "strand": "-"}, {"start": 10, "end": 39, "strand": "+"}]);
    let feature = json!({"kind": "CDS", "label": "split", "names": ["split"], "parts": parts});
    let record = json!({"name": "pMix", "description": "test record.", "length": 120, "bases": 120, "features": [feature]});
    assert_eq!(
        bpb_json(&format!("records {path}")),
        json!({"format": "GenBank", "alphabet": "dna", "warnings": [], "set_aside": [], "records": [record]})
    );
    let printed = |line: &str, input: &str| {
        let output = bpb(line, filled(input).as_bytes());
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    };
    let [rows, said] = printed(&format!("records {path} --region 41-60"), "");
    assert_eq!((rows.lines().nth(1), &*said), (Some("pMix\t120\t20\t0\ttest record."), ""));
    assert!(
        printed(&format!("records {path} --features"), "")[0].ends_with("pMix\t10\t39\t+\t1\tCDS\tsplit\n")
    );
    for command in ["records -", "analyze - -a twobit", "compress - -a twobit -o /dev/null"] {
        assert!(
            printed(command, ">a\n{A}>b\n{B}")[1].contains("Line 2: \">b\" is a header glued"),
            "{command}"
        );
    }
    for algorithm in ["mix", "gzip"] {
        let [_, said] = printed(&format!("matrix - -a {algorithm}"), ">p\nMKEELLFQPS\n>q\nMENLNMDLLY");
        assert!(said.contains("only DNA can be related"), "{said}");
    }
}

#[test]
fn a_line_of_words_does_not_turn_a_short_record_into_protein() {
    let error = Sequence::read(b">x\nACGTACGTACGTACGT\nplease check this\nACGT\n").unwrap_err().to_string();
    assert!(error.starts_with("Line 3") && error.contains("is text"), "{error}");
    assert_eq!(Sequence::read(b">p\nmenlnmdlly maaavmmgla aigaa\n").unwrap().len(), 25);
}
