//! GFF3, GTF and BED over a sequence.

use crate::support::*;
use bitsperbase::{Sequence, UNWATCHED, export, genes, tandem};

fn annotated(file: impl AsRef<[u8]>) -> Result<Sequence, String> {
    let mut sequence =
        Sequence::read(format!(">chr1\n{}\n>NC_2.1\nACGTACGTAC\n", random_dna(100, 1)).as_bytes()).unwrap();
    sequence.annotate(file.as_ref()).map_err(|error| error.to_string())?;
    Ok(sequence)
}

/// Each feature as `kind label parts`, the parts from its 5' end.
fn features(file: impl AsRef<[u8]>) -> Vec<String> {
    let sequence = annotated(file).unwrap();
    let features = sequence.records().iter().flat_map(|record| &record.features);
    let told = |feature: &bitsperbase::Feature| {
        let parts =
            feature.reading.iter().map(|part| format!(" {}-{}{}", part.start, part.end, part.strand()));
        format!("{} {}{}", feature.kind, feature.label, parts.collect::<String>())
    };
    features.map(told).collect()
}

const GFF: &str = "##gff-version 3\r
chr1\t.\tregion\t1\t100\t.\t+\t.\tIs_circular=true\r
chr1\t.\tgene\t10\t60\t.\t-\t.\tID=g;Name=a%3Bb 100%\r
chr1\t.\tCDS\t10\t20\t.\t-\t0\tID=c;Parent=g\r
chr1\t.\tCDS\t40\t60\t.\t-\t0\tID=c;Parent=g\r
chr1\t.\tgene\t95\t105\t.\t+\t.\tlocus_tag=round\r
##FASTA\r
>chr1\r
ACGT\r
";

#[test]
fn gff3_joins_the_lines_of_an_id_and_goes_round_a_circle() {
    let expected = ["gene a;b 100% 10-60-", "CDS a;b 100% 40-60- 10-20-", "gene round 95-100+ 1-5+"];
    assert_eq!(features(GFF), expected);
    assert_eq!(features(gzip(GFF.as_bytes())), expected);
}

#[test]
fn gtf_joins_the_coding_lines_of_a_transcript() {
    let line = |kind, start, transcript| {
        format!(
            "chr1\t.\t{kind}\t{start}\t{}\t.\t+\t0\tgene_id \"G\"; transcript_id \"{transcript}\"; gene_name \
             \"x; y\";\n",
            start + 5
        )
    };
    let text =
        [line("exon", 1, "T"), line("CDS", 1, "T"), line("CDS", 1, "U"), line("CDS", 20, "T")].concat();
    assert_eq!(features(text), ["exon x; y 1-6+", "CDS x; y 1-6+ 20-25+", "CDS x; y 1-6+"]);
}

#[test]
fn bed_counts_from_0_and_may_have_blocks() {
    let text = "track name=x\nchr1 0 5\nchr1\t10\t40\tmy gene\t0\t-\t10\t40\t0\t2\t5,10,\t0,20,\n";
    assert_eq!(features(text), ["region  1-5+", "region my gene 31-40- 11-15-"]);
}

#[test]
fn what_fits_no_record_is_told_with_the_names_that_exist() {
    let sequence = annotated("1\t0\t5\nNC_2\t0\t11\nchrX\t0\t5\nchrX\t1\t5\n").unwrap();
    assert_eq!(sequence.records()[0].features.len(), 1);
    assert_eq!(
        sequence.warnings(),
        [
            "2 features were left out, because no record is named chrX. The records are chr1, NC_2.1.",
            "The annotations' 1 was taken to be the record chr1, and similar names were matched in the same way.",
            "1 feature was left out for running past the end of a record, such as NC_2.1 at 10.",
        ]
    );
}

#[test]
fn a_file_without_a_good_line_is_refused_by_its_first() {
    for (file, cause) in [
        ("", "no GFF3"),
        ("# c\nhello there\n", "Line 2: \"hello there\" is not"),
        ("chr1\t9\t3\n", "Line 1: The feature ends before"),
        ("chr1\t1\t99999999999999999999999\n", "Line 1: \"99999999999999999999999\" in column 3"),
        ("chr1\t.\tgene\t1\t2\n", "Line 1: A line of GFF needs 9"),
        ("chr1\t.\tgene\t0\t2\t.\t+\t.\t.\n", "Line 1: A feature starts at 1"),
    ] {
        let message = annotated(file).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_bad_line_costs_only_itself() {
    let sequence = annotated("chr1\t9\t3\nchr1\t1\t2\n".repeat(5)).unwrap();
    assert_eq!(sequence.records()[0].features.len(), 5);
    assert_eq!(sequence.warnings()[0], "Line 1: The feature ends before it starts. The line was left out.");
    assert_eq!(sequence.warnings()[3], "5 lines in all could not be read, and were left out.");
}

#[test]
fn people_and_spreadsheets_may_write_a_line_in_many_ways() {
    for line in [
        "chr1 10\t100 a\t0 -",
        "chr1\t10\t100\ta 0 -",
        "chr1,10,100,a,0,-,,",
        "chrom;start;end;name;score;strand\n\"chr1\";1e+01;100.0;\"a\";0;-",
        "\u{feff}CHR1\t10\t100\ta\t0\t-",
    ] {
        assert_eq!(features(line), ["region a 11-100-"], "{line}");
    }
    assert!(annotated("chr1\t1.2E+01\t20").unwrap().warnings()[0].contains("rounded"));
}

/// Lines of GFF on chr1, each given as `kind start end strand phase attributes`.
fn gff(lines: &[&str]) -> String {
    let line = |line: &&str| {
        let [kind, start, end, strand, phase, attributes] = line.splitn(6, ' ').collect::<Vec<_>>()[..]
        else {
            panic!("{line}")
        };
        format!("chr1\t.\t{kind}\t{start}\t{end}\t.\t{strand}\t{phase}\t{attributes}\n")
    };
    lines.iter().map(line).collect()
}

#[test]
fn the_hierarchy_decides_which_lines_are_one_cds() {
    let two_starts = [
        "CDS 1 9 + 0 ID=a;Parent=t",
        "CDS 31 39 + 0 ID=a;Parent=t",
        "CDS 4 9 + 0 ID=b;Parent=t",
        "CDS 31 39 + 0 ID=b;Parent=t",
    ];
    assert_eq!(features(gff(&two_starts)), ["CDS a 1-9+ 31-39+", "CDS b 4-9+ 31-39+"]);
    let two_proteins = ["CDS 1 9 + 0 ID=a;Parent=t;protein_id=A", "CDS 31 39 + 0 ID=b;Parent=t;protein_id=B"];
    assert_eq!(features(gff(&two_proteins)), ["CDS a 1-9+", "CDS b 31-39+"]);
    let parent_last = [
        "CDS 1 9 - 0 Parent=t",
        "CDS 31 39 - 0 Parent=t",
        "mRNA 1 39 - . ID=t;Parent=g",
        "gene 1 39 - . ID=g;Name=abc",
    ];
    assert_eq!(features(gff(&parent_last))[0], "CDS abc 31-39- 1-9-");
    assert_eq!(features(gff(&["CDS 1 9 + 0 g7", "CDS 31 39 + 0 g7"])), ["CDS g7 1-9+ 31-39+"]);
}

#[test]
fn only_a_feature_that_crosses_the_origin_is_read_across_it() {
    let circle = "region 1 100 + . Is_circular=true";
    assert_eq!(features(gff(&[circle, "CDS 91 100 - 1 ID=a", "CDS 1 20 - 0 ID=a"])), ["CDS a 1-20- 91-100-"]);
    assert_eq!(features(gff(&["CDS 1 20 + 2 ID=a", "CDS 91 100 + 0 ID=a"])), ["CDS a 91-100+ 1-20+"]);
    assert_eq!(features(gff(&["CDS 1 20 + 0 ID=a", "CDS 91 100 + 1 ID=a"])), ["CDS a 1-20+ 91-100+"]);
}

#[test]
fn names_are_matched_as_far_as_they_surely_mean_the_same() {
    for (header, name, is_matched) in [
        ("chrM", "MT", true),
        ("Chr2L", "2l", true),
        ("my plasmid", "my_plasmid", true),
        ("NC_000913.3", "NC_000913", true),
        ("NC_000913.3", "NC_000913.2", true),
        ("scaffold.1", "scaffold.2", false),
        ("Chromosome 1", "Chromosome 2", false),
        ("chr1", "chr11", false),
    ] {
        let mut sequence = Sequence::read(format!(">{header}\nACGTACGT").as_bytes()).unwrap();
        sequence.annotate(format!("{name}\t1\t5\n").as_bytes()).unwrap();
        assert_eq!(
            (sequence.records()[0].features.len(), sequence.warnings().len()),
            (usize::from(is_matched), 1),
            "{name}"
        );
    }
}

#[test]
fn what_is_exported_matches_its_own_sequence_again() {
    let gene = &example("lambda").letters()[5000..9000];
    let names = [
        "tracker_1",
        "track",
        "browser7",
        "a%41",
        "a;b=c",
        "twin",
        "twin",
        "#3",
        "=1+1",
        "a/1",
        &"x".repeat(300),
    ];
    let file: String = names.iter().map(|name| format!(">{name}\n{gene}{}\n", "CAG".repeat(30))).collect();
    let sequence = Sequence::read(file.as_bytes()).unwrap();
    let bed = export::repeats_bed(&tandem::find(&sequence, &tandem::Options::default(), UNWATCHED).unwrap());
    let gff = genes::gff(&genes::find(&sequence, UNWATCHED).unwrap());
    assert!(bed.starts_with("tracker_1\t") && gff.contains("\na%2541\t") && gff.contains("\na%3Bb%3Dc\t"));
    for text in [bed, gff] {
        let mut again = sequence.clone();
        again.annotate(text.as_bytes()).unwrap();
        assert_eq!(again.warnings(), sequence.warnings());
        assert!(again.records().iter().all(|record| !record.features.is_empty()));
    }
}

#[test]
fn the_same_file_twice_adds_no_feature() {
    let mut sequence = annotated(GFF).unwrap();
    sequence.annotate(GFF.as_bytes()).unwrap();
    assert_eq!(sequence.records()[0].features.len(), 3);
}

#[test]
fn bpb_records_lists_them_within_a_region() {
    let mut bed = tempfile::NamedTempFile::new().unwrap();
    let name = example("lambda").records()[0].name.clone();
    std::io::Write::write_all(&mut bed, format!("{name}\t9\t20\tnear\n{name}\t999\t2000\tfar\n").as_bytes())
        .unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_bpb"));
    command
        .args(["records", "--json", "--region", "1-100", "--annotations"])
        .arg(bed.path())
        .arg(example_path("lambda"));
    let printed: serde_json::Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
    let expected = serde_json::json!([{"kind": "region", "label": "near", "names": ["near"], "parts": [{"start": 10, "end": 20, "strand": "+"}]}]);
    assert_eq!(printed["records"][0]["features"], expected);
}
