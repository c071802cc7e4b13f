//! Changes that are planted are found exactly.

use crate::command_line::bpb;
use crate::support::*;
use bitsperbase::differences::{Comparison, Context, Difference, Kind, find};
use bitsperbase::{Sequence, UNWATCHED};

fn between(file: &str, reference: &str) -> Vec<Difference> {
    let [sequence, reference] = [file, reference].map(|text| Sequence::read(text.as_bytes()).unwrap());
    find(&sequence, &reference, UNWATCHED).unwrap()
}

fn outline(found: &[Difference]) -> Vec<(Kind, usize, usize, usize)> {
    found.iter().map(|row| (row.kind, row.start, row.end, row.length)).collect()
}

fn other_than(bases: &[&str]) -> &'static str {
    ["A", "C", "G", "T"].into_iter().find(|base| !bases.contains(base)).unwrap()
}

fn substituted(bases: &str, at: usize) -> String {
    format!("{}{}{}", &bases[..at], other_than(&[&bases[at..=at]]), &bases[at + 1..])
}

/// A strain of `reference`, and what differs. No indel could as well stand a base to either side.
fn planted(reference: &str, seed: u64) -> (String, Vec<(Kind, usize, usize, usize)>) {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut strain = String::new();
    let mut changes = Vec::new();
    let mut lost = Vec::new();
    let mut at = 0;
    let base = |index: usize| &reference[index..=index];
    while at + 5000 < reference.len() {
        let same = random.usize(80..900);
        strain += &reference[at..at + same];
        at += same;
        let here = strain.len();
        let choice = random.u8(..12);
        let length = if choice.is_multiple_of(2) { random.usize(1..50) } else { random.usize(50..2000) };
        match choice {
            0 | 1 => {
                let edge = other_than(&[base(at - 1), base(at)]);
                strain += &format!("{edge}{}{edge}", random_dna(length, random.u64(..)))[..length - 1];
                strain += edge;
                changes.push((
                    if choice == 0 { Kind::Insertion } else { Kind::New },
                    here + 1,
                    here + length,
                    length,
                ));
            }
            2 | 3 if base(at - 1) != base(at + length - 1) && base(at) != base(at + length) => {
                match choice {
                    2 => changes.push((Kind::Deletion, here, here, length)),
                    _ => lost.push((Kind::Lost, at + 1, at + length, length)),
                }
                at += length;
            }
            _ => {
                strain += other_than(&[base(at)]);
                changes.push((Kind::Substitution, here + 1, here + 1, 1));
                at += 1;
            }
        }
    }
    (strain + &reference[at..], [changes, lost].concat())
}

#[test]
fn planted_changes_are_found_exactly() {
    for (seed, length) in (0..40).zip([30_000, 400_000].into_iter().cycle()) {
        let reference = random_dna(length, 100 + seed);
        let (strain, changes) = planted(&reference, seed);
        let found = outline(&between(&strain, &reference));
        assert_eq!(found.iter().zip(&changes).find(|(found, planted)| found != planted), None, "seed {seed}");
        assert_eq!(found.len(), changes.len(), "seed {seed}");
    }
}

#[test]
fn a_new_stretch_that_starts_as_the_reference_goes_on_keeps_its_length() {
    let genome = random_dna(4000, 17);
    let island = random_dna(900, 18);
    let strain = format!("{}{island}{}", &genome[..2010], &genome[2000..]);
    let [(kind, start, _, length)] = outline(&between(&strain, &genome))[..] else { panic!() };
    assert!((kind, length) == (Kind::New, 910) && (1997..=2001).contains(&start));
}

#[test]
fn contigs_may_be_in_any_order_and_on_either_strand() {
    let genome = random_dna(30_000, 1);
    let strain = substituted(&substituted(&genome, 2_000), 26_999);
    let draft = format!(">x\n{}\n>y\n{}\n", reverse_complement(&strain[12_000..]), &strain[..12_000]);
    let reference = format!(
        ">p\n{}\n>q\n{}\n>r\n{}\n",
        &genome[20_000..],
        reverse_complement(&genome[..7_000]),
        &genome[7_000..20_000]
    );
    let found = between(&draft, &reference);
    let places: Vec<_> = (found.iter())
        .map(|row| {
            (&row.record[..], row.start, row.reference_record.as_deref(), row.reference_start, row.strand)
        })
        .collect();
    assert_eq!(places, [("x", 3001, Some("p"), Some(7000), '-'), ("y", 2001, Some("q"), Some(5000), '-')]);
    assert_eq!(found[0].from, Some(reverse_complement(&genome[26_999..27_000])));
    assert_eq!(found[1].to.as_deref(), Some(&strain[2_000..2_001]));
}

fn compared(file: &str, reference: &str) -> Comparison {
    let [sequence, reference] = [file, reference].map(|text| Sequence::read(text.as_bytes()).unwrap().into());
    Comparison::new(sequence, reference, UNWATCHED).unwrap()
}

fn case(name: &str, reference: &str) -> Comparison {
    let read = |name: &str| {
        std::fs::read_to_string(format!(
            "{}/tests/fixtures/differences/{name}.fa",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap()
    };
    compared(&read(name), &read(reference))
}

#[track_caller]
fn only_row(comparison: &Comparison) -> &Difference {
    let [row] = comparison.differences() else { panic!("{:?}", comparison.differences()) };
    row
}

#[test]
fn an_inversion_or_a_move_is_one_row() {
    for (name, reference, kind, start, end) in [
        ("inversion", "inversion_ref", Kind::Inversion, 5001, 10_000),
        ("inversion40", "plain_ref", Kind::Inversion, 1001, 1040),
        ("transposition", "transposition_ref", Kind::Move, 3001, 6000),
    ] {
        let comparison = case(name, reference);
        let row = only_row(&comparison);
        let is_near = |position: Option<usize>, wanted: usize| position.unwrap().abs_diff(wanted) < 6;
        assert!(
            row.kind == kind && is_near(row.reference_start, start) && is_near(row.reference_end, end),
            "{row:?}"
        );
    }
}

#[test]
fn a_change_in_a_tandem_repeat_is_one_row_with_both_counts() {
    let counts = |comparison: &Comparison| {
        let row = only_row(comparison);
        let tandem = row.tandem.as_ref().unwrap();
        (row.kind, row.length, tandem.motif.len(), tandem.reference_copies, tandem.copies)
    };
    assert_eq!(only_row(&case("htt_cag70", "htt_ref")).tandem.as_ref().unwrap().motif, "CAG");
    assert_eq!(counts(&case("htt_cag70", "htt_ref")), (Kind::Insertion, 153, 3, 19, 70));
    assert_eq!(counts(&case("htt_ref", "htt_cag70")), (Kind::Deletion, 153, 3, 70, 19));
    assert_eq!(counts(&case("triplication", "triplication_ref")), (Kind::Insertion, 600, 300, 1, 3));
}

#[test]
fn the_right_copy_of_a_repeat_is_taken() {
    let comparison = case("paralog", "paralog_ref");
    assert!(
        comparison.differences().iter().all(|row| row.kind == Kind::Lost),
        "{:?}",
        comparison.differences()
    );
    assert!(comparison.paf().contains("\t4300\t4800\t500\t500\t"));
}

#[test]
fn another_start_or_a_gap_in_a_scaffold_is_only_mentioned() {
    for (name, words) in [("rotated45", "a different start"), ("scaffold_gap", "350 bases are unknown")] {
        let comparison = case(name, "plain_ref");
        assert_eq!(comparison.differences(), []);
        assert!(comparison.summary().notes.concat().contains(words), "{:?}", comparison.summary());
    }
    let genome = random_dna(9000, 2);
    for start in [1, 7, 30, 4000, 8970, 8999] {
        let rotated = format!("{}{}", &genome[start..], &genome[..start]);
        assert_eq!(
            (between(&rotated, &genome), between(&reverse_complement(&rotated), &genome)),
            (vec![], vec![]),
            "{start}"
        );
    }
}

#[test]
fn a_small_piece_is_related_to_its_genome_and_a_stranger_is_not() {
    let genome = random_dna(20_000, 1);
    let piece = compared(&genome[5000..6000], &genome).summary();
    assert!(piece.related && piece.aligned == 1.0 && piece.reference_aligned < 0.06, "{piece:?}");
    let stranger = compared(&random_dna(1000, 2), &genome).summary();
    assert_eq!((stranger.aligned, stranger.reference_aligned, stranger.related), (0.0, 0.0, false));
}

#[test]
fn each_row_says_whether_it_is_unique_in_a_repeat_or_among_many() {
    let repeat = random_dna(800, 21);
    let genome =
        format!("{}{repeat}{}{repeat}{}", random_dna(3000, 22), random_dna(9000, 23), random_dna(3000, 24));
    let places = [1000, 3400].into_iter().chain((0..20).map(|step| 6000 + 15 * step));
    let strain = places.fold(genome.clone(), |strain, at| substituted(&strain, at));
    let contexts: Vec<_> = between(&strain, &genome).iter().map(|row| row.context).collect();
    assert_eq!(contexts, [&[Context::Unique, Context::Repeat][..], &[Context::Diverged; 20]].concat());
}

/// The effects of putting `changed` in place of a small gene, on either strand and with either file annotated.
fn effects_of(changed: &str) -> Vec<String> {
    const GENE: &str = "ATGGACTGGAAACATTTCCCGAGCGTTTAA";
    let text = |gene: &str, strand: char| {
        let gene = if strand == '+' { gene.to_owned() } else { reverse_complement(gene) };
        format!(">a\n{}{gene}{}", random_dna(300, 25), random_dna(300, 26))
    };
    let [forward, reverse] = ['+', '-'].map(|strand| {
        let gff = format!(
            "##gff-version 3\na\t.\tCDS\t301\t330\t.\t{strand}\t0\tgene=abc\n##FASTA\n{}",
            text(GENE, strand)
        );
        let effects = between(&text(changed, strand), &gff).into_iter().flat_map(|row| row.effects);
        effects.map(|effect| format!("{} {}", effect.kind.name(), effect.change)).collect::<Vec<_>>()
    });
    assert_eq!(forward, reverse);
    forward
}

#[test]
fn each_change_in_a_cds_has_its_effect() {
    for (changed, effects) in [
        ("ATGAACTGGAAACATTTCCCGAGCGTTTAA", &["missense D2N"][..]),
        ("ATGGATTGGAAACATTTCCCGAGCGTTTAA", &["synonymous D2D"]),
        ("ATGGACTGAAAACATTTCCCGAGCGTTTAA", &["stop_gained W3*"]),
        ("ATGGACTGGAAACATTTCCCGAGCGTTCAA", &["stop_lost *10Q"]),
        ("ACGGACTGGAAACATTTCCCGAGCGTTTAA", &["start_lost M1T"]),
        ("ATGGACTGGAAACATTTCCCGTCCGTTTAA", &["synonymous S8S", "synonymous S8S"]),
        ("ATGGACTGGAACATTTCCCGAGCGTTTAA", &["frameshift K4fs"]),
        ("ATGGACTGGCATTTCCCGAGCGTTTAA", &["inframe_deletion -1 aa at K4"]),
        (
            &format!("ATGGACTGGAAAT{}CCATTTCCCGAGCGTTTAA", random_dna(200, 27))[..],
            &["interrupted by 202 bases at codon 5"],
        ),
    ] {
        assert_eq!(effects_of(changed), effects, "{changed}");
    }
}

#[test]
fn the_genes_of_the_sequence_serve_if_the_reference_has_none() {
    let text = |gene: &str| format!(">a\n{}{gene}{}", random_dna(300, 25), random_dna(300, 26));
    let gff =
        format!("##gff-version 3\na\t.\tCDS\t301\t312\t.\t+\t0\tgene=abc\n##FASTA\n{}", text("ATGAACTGGTAA"));
    assert_eq!(between(&gff, &text("ATGGACTGGTAA"))[0].effects[0].change, "D2N");
}

#[test]
#[ignore = "needs BPB_DATA"]
fn an_insertion_sequence_in_a_gene_is_named() {
    let reference = data("annotated/E_coli_K12_MG1655.gbff.gz");
    let letters = reference.letters();
    let element = reference.records()[0]
        .features
        .iter()
        .find(|feature| feature.label.ends_with(":IS1A"))
        .unwrap()
        .parts[0];
    let strain = [&letters[..364_009], &letters[element.0 - 1..element.1], &letters[364_000..]].concat();
    let found = find(&Sequence::read(strain.as_bytes()).unwrap(), &reference, UNWATCHED).unwrap();
    let [Difference { effects, .. }] = &found[..] else { panic!("{found:?}") };
    assert!(effects[0].label == "lacZ" && effects[0].change.starts_with("by IS1"), "{effects:?}");
}

#[test]
fn a_change_at_either_end_is_a_substitution() {
    let genome = random_dna(500, 3);
    let found = between(&substituted(&substituted(&genome, 0), 498), &genome);
    assert_eq!(outline(&found), [(Kind::Substitution, 1, 1, 1), (Kind::Substitution, 499, 499, 1)]);
}

#[test]
fn n_is_no_difference_and_keeps_its_positions() {
    let genome = random_dna(5000, 4);
    let masked =
        |bases: &str| format!("{}N{}{}{}", &bases[..500], &bases[501..2000], "N".repeat(300), &bases[2300..]);
    let strain = substituted(&genome, 4000);
    for (file, reference) in [(masked(&strain), genome.clone()), (strain.clone(), masked(&genome))] {
        assert_eq!(outline(&between(&file, &reference)), [(Kind::Substitution, 4001, 4001, 1)]);
    }
}

#[test]
fn a_further_copy_is_an_insertion_and_one_fewer_a_deletion() {
    let [a, b, c, element] = [5, 6, 7, 8].map(|seed| random_dna(if seed == 8 { 800 } else { 3000 }, seed));
    let once = format!("{a}{element}{b}{c}");
    for twice in [format!("{a}{element}{b}{element}{c}"), format!("{a}{element}{element}{b}{c}")] {
        for (found, kind) in
            [(between(&twice, &once), Kind::Insertion), (between(&once, &twice), Kind::Deletion)]
        {
            assert!(
                matches!(&found[..], [only] if only.kind == kind && only.length.abs_diff(800) < 8),
                "{found:?}"
            );
        }
    }
}

#[test]
fn what_is_gained_has_its_site_in_the_reference() {
    let genome = random_dna(9000, 19);
    let strain =
        [&genome[..3000], &genome[500..1500], &genome[3000..6000], &random_dna(700, 20), &genome[6000..]];
    let [copy, new] = &between(&strain.concat(), &genome)[..] else { panic!() };
    let is_near =
        |position: Option<usize>, wanted: usize| position.is_some_and(|found| found.abs_diff(wanted) < 8);
    assert!(is_near(copy.reference_start, 3000) && is_near(new.reference_start, 6000), "{copy:?} {new:?}");
    assert!(is_near(copy.copy_of.as_ref().map(|source| source.start), 501) && new.copy_of.is_none());
}

#[test]
fn a_draft_with_one_contig_for_a_repeat_has_lost_nothing() {
    let [a, b, c, repeat] = [9, 10, 11, 12].map(|seed| random_dna(2000, seed));
    let draft = format!(">a\n{a}\n>b\n{b}\n>c\n{c}\n>repeat\n{repeat}\n");
    assert_eq!(between(&draft, &format!("{a}{repeat}{b}{repeat}{c}")), []);
}

#[test]
fn unrelated_sequences_are_new_and_lost_whole() {
    for length in [1, 30, 5000] {
        let found = between(&random_dna(length, 13), &random_dna(700, 14));
        assert_eq!(outline(&found), [(Kind::New, 1, length, length), (Kind::Lost, 1, 700, 700)]);
    }
}

#[test]
fn any_two_files_give_rows_within_their_records() {
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..300 {
        let unit = random_dna(random.usize(1..60), random.u64(..));
        let stock = format!("{}{}", random_dna(600, random.u64(..)), unit.repeat(600 / unit.len()));
        let [file, reference] = [(); 2].map(|()| {
            let mut text = ">first\nA".to_owned();
            for _ in 0..random.usize(1..12) {
                let start = random.usize(..stock.len());
                let piece = &stock[start..stock.len().min(start + random.usize(1..400))];
                text += &match random.u8(..7) {
                    0 => reverse_complement(piece),
                    1 => format!("\n>at{}\nC", text.len()),
                    2 => "N".repeat(random.usize(1..70)),
                    _ => piece.to_owned(),
                };
            }
            text
        });
        for row in between(&file, &reference) {
            let holder =
                Sequence::read(if row.kind == Kind::Lost { &reference } else { &file }.as_bytes()).unwrap();
            let record = holder.records().iter().find(|record| record.name == row.record).unwrap();
            assert!(1 <= row.start && row.start <= row.end && row.end <= record.length, "{row:?}");
            assert!(row.kind != Kind::Substitution || row.from != row.to, "{row:?}");
        }
    }
}

#[test]
fn bpb_prints_tsv_and_bed_with_the_annotations_touched() {
    let genome = random_dna(600, 16).to_lowercase();
    let folder = tempfile::tempdir().unwrap();
    let table =
        [("gene", "101..200", "one"), ("CDS", "join(151..160,181..200)", "two"), ("gene", "301..400", "far")];
    let table = table
        .map(|(kind, place, name)| format!("     {kind:16}{place}\n{:21}/gene=\"{name}\"\n", ""))
        .concat();
    let path = folder.path().join("reference.gb");
    let head = "LOCUS       chr 600 bp DNA linear\nFEATURES             Location/Qualifiers";
    std::fs::write(&path, format!("{head}\n{table}ORIGIN\n        1 {genome}\n//\n")).unwrap();
    let genome = genome.to_uppercase();
    let strain = substituted(&substituted(&genome, 154), 169);
    let printed = |flags: &str| {
        let line = format!("differences - --ref {} {flags}", path.display());
        String::from_utf8(bpb(&line, format!(">s\n{strain}\n").as_bytes()).stdout).unwrap()
    };
    let row = |at: usize, features: &str| {
        let from = &genome[at - 1..at];
        let to = &strain[at - 1..at];
        format!("s\t{at}\t{at}\tsubstitution\t1\t{from}\t{to}\tchr\t{at}\t{at}\t+\t.\t.\t{features}")
    };
    assert_eq!(
        printed("").lines().skip(1).map(|line| line.split("\tunique").next().unwrap()).collect::<Vec<_>>(),
        [row(155, "gene:one;CDS:two"), row(170, "gene:one")]
    );
    assert!(
        printed("--bed --region 160-600")
            .starts_with("s\t169\t170\tsubstitution\t1\t+\nchr\t0\t159\tlost\t159\t+\n")
    );
    let summary: serde_json::Value = serde_json::from_str(&printed("--summary --json")).unwrap();
    assert_eq!(
        ((600.0 * summary["identity"].as_f64().unwrap()).round(), &summary["counts"]["substitution"]),
        (598.0, &2.into())
    );
    assert!(
        printed("--summary").contains("99.66% identical")
            && printed("--paf").starts_with("s\t600\t0\t600\t+\tchr\t")
    );
    assert!(printed("--vcf").contains(&format!(
        "\nchr\t155\t.\t{}\t{}\t",
        &genome[154..155],
        &strain[154..155]
    )));
    assert_eq!(bpb("differences alu.fa", b"").status.code(), Some(2));
}
