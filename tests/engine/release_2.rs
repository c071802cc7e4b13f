//! A program written against release 2, which uses every public item that was new in it, and the
//! streams that release 2 wrote. It must build and pass, as it stands, with every later release.
//!
//! It shares no code with the other tests, because those may change.

use bitsperbase::differences::{self, Copied, Difference, Kind, Touched};
use bitsperbase::genes::{self, Gene};
use bitsperbase::records::{self, Contents, ListedFeature, ListedRecord};
use bitsperbase::relate::Study;
use bitsperbase::repeats::{self, RepeatPair};
use bitsperbase::{
    Alphabet, Analysis, Error, Format, MAX_FILE_BYTES, Method, Part, Predictor, Result, Sequence, UNWATCHED,
    check_file_size, compress, decompress, export, measure, reference_for, source_bits, tandem, windows,
};
use serde::Serialize;
use serde_json::json;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::Path;
use tsify::Tsify;

/// Builds only while each type has these traits, and those that the compiler gives by itself.
macro_rules! implement {
    ($($type:ty),+ => $($traits:tt)*) => {
        const _: () = {
            const fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($traits)*>() {}
            $(has::<$type>();)+
        };
    };
}

implement!(Contents, ListedFeature, ListedRecord, Gene, RepeatPair => Debug + Clone + Serialize + Tsify);
implement!(Copied, Difference, Touched => Debug + Clone + PartialEq + Serialize + Tsify);
implement!(Kind => Debug + Copy + Eq + Serialize + Tsify);
implement!(Part => Debug + Copy + Eq + Serialize);

fn read(path: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path)
}

fn golden(name: &str) -> Vec<u8> {
    read(&format!("tests/golden/release-2/{name}"))
}

fn golden_sequence(name: &str) -> Result<Sequence> {
    Sequence::read(&golden(name))
}

fn example(name: &str) -> Result<Sequence> {
    Sequence::read(&read(&format!("examples/{name}.fa")))
}

/// Later releases may add columns after these.
fn first_columns(table: &str, count: usize) -> Vec<String> {
    table.lines().map(|line| line.split('\t').take(count).collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn the_constants() -> Result<()> {
    let defaults: [&str; 2] = [Analysis::DEFAULT_ALGORITHM, windows::DEFAULT_ALGORITHM];
    assert_eq!(defaults, ["mix", "mj"]);
    let scope: &str = genes::SCOPE;
    assert!(!scope.is_empty());

    // A limit may be raised, but not lowered.
    const { assert!(tandem::LONGEST_PERIOD >= 2000_usize) };
    const { assert!(MAX_FILE_BYTES >= 1_usize << 30) };
    check_file_size(MAX_FILE_BYTES as u64)?;
    assert!(matches!(check_file_size(u64::MAX), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn what_was_read() -> Result<()> {
    // The second header is glued to a line of bases, which is mended with a warning.
    let sequence = Sequence::read(b">a\nGATTACA>b second one\nCATNN\n")?;
    let warnings: &[String] = sequence.warnings();
    let set_aside: Vec<String> = sequence.notable_set_aside();
    assert!(!warnings.is_empty());
    assert!(set_aside.iter().any(|phrase| phrase.contains('2')));

    let contents: Contents = Contents::of(&sequence);
    assert_eq!((contents.format, contents.alphabet), (Format::Fasta, Alphabet::Dna));
    assert_eq!(contents.warnings, warnings);
    assert_eq!(contents.set_aside, set_aside);
    let second: &ListedRecord = &contents.records[1];
    assert_eq!((second.name.as_str(), second.description.as_str()), ("b", "second one"));
    assert_eq!((second.length, second.bases), (5_usize, 3_usize));
    assert_eq!(
        first_columns(&records::records_tsv(&sequence), 5),
        ["#record length bases features description", "a 7 7 0 ", "b 5 3 0 second one"]
    );
    Ok(())
}

#[test]
fn a_table_and_its_archive() -> Result<()> {
    let table = golden_sequence("table.csv")?;
    assert_eq!((table.format(), table.len()), (Format::Table, 40));
    assert_eq!(json!(Format::Table), json!("table"));
    assert_eq!(decompress(&golden("table.bpb"), None, UNWATCHED)?, golden("table.csv"));
    Ok(())
}

#[test]
fn annotations() -> Result<()> {
    let mut sequence = golden_sequence("genome.fa")?;
    sequence.annotate(&golden("genome.gff3"))?;
    let parts: &Vec<Part> = &sequence.records()[0].features[0].reading;
    let Part { start, end, reverse, .. } = parts[0];
    assert_eq!((start, end, reverse, parts[0].strand()), (51_usize, 200_usize, true, '-'));
    assert_eq!(json!(parts[0])["strand"], "-");

    let contents = Contents::of(&sequence);
    let feature: &ListedFeature = &contents.records[0].features[0];
    assert_eq!((feature.kind.as_str(), feature.label.as_str()), ("gene", "abcD"));
    assert_eq!(&feature.parts, parts);
    assert_eq!(
        first_columns(&records::features_tsv(&sequence), 7),
        ["#record start end strand feature kind label", "genome 51 200 - 1 gene abcD"]
    );
    Ok(())
}

#[test]
fn a_repeat_on_the_other_strand() -> Result<()> {
    let found: Vec<RepeatPair> = repeats::find(&golden_sequence("copies.fa")?, UNWATCHED)?;
    let [pair] = &found[..] else { panic!("there is one pair, not {found:?}") };
    assert_eq!((pair.record.as_str(), pair.start, pair.end), ("turned", 1_usize, 300_usize));
    assert_eq!(pair.source_record.as_str(), "first");
    assert_eq!((pair.source_start, pair.source_end), (1_usize, 300_usize));
    assert_eq!((pair.strand, pair.identity, pair.family), ('-', 1.0_f64, 1_usize));
    // The copy saves its 600 bits, less the price of a pointer.
    assert!((550.0..600.0_f64).contains(&pair.gain));

    let table = repeats::tsv(&found);
    assert_eq!(
        first_columns(&table, 10)[0],
        "#record start end source_record source_start source_end strand identity gain family"
    );
    assert_eq!(first_columns(&table, 8)[1], "turned 1 300 first 1 300 - 1.0000");
    assert_eq!(first_columns(&repeats::bed(&found), 4), ["first 0 300 family1", "turned 0 300 family1"]);
    Ok(())
}

#[test]
fn the_gene_of_the_capsid_of_lambda() -> Result<()> {
    let found: Vec<Gene> = genes::find(&example("lambda")?, UNWATCHED)?;
    // These are the positions that the record itself gives for the gene E.
    let gene = found.iter().find(|gene| gene.end == 7160_usize).expect("the gene E is found");
    assert_eq!((gene.record.as_str(), gene.start, gene.strand), ("NC_001416.1", 6135_usize, '+'));
    assert!(gene.gain > 0.0_f64);
    assert!(!gene.partial);

    let table = genes::tsv(&found);
    assert_eq!(first_columns(&table, 6)[0], "#record start end strand gain partial");
    assert!(table.contains("\nNC_001416.1\t6135\t7160\t+\t"));
    let gff = genes::gff(&found);
    assert!(gff.starts_with("##gff-version 3"));
    assert!(gff.contains("\tCDS\t6135\t7160\t"));
    Ok(())
}

#[test]
fn a_substitution_in_a_gene() -> Result<()> {
    let found: Vec<Difference> =
        differences::find(&golden_sequence("after.gb")?, &golden_sequence("before.gb")?, UNWATCHED)?;
    let [change] = &found[..] else { panic!("there is one difference, not {found:?}") };
    assert_eq!((change.record.as_str(), change.start, change.end), ("after", 101_usize, 101_usize));
    assert_eq!((change.kind, change.length, change.strand), (Kind::Substitution, 1_usize, '+'));
    assert_eq!((change.from.as_deref(), change.to.as_deref()), (Some("C"), Some("T")));
    assert_eq!(change.reference_record.as_deref(), Some("before"));
    assert_eq!((change.reference_start, change.reference_end), (Some(101_usize), Some(101_usize)));
    let Touched { kind, label, .. } = &change.features[0];
    assert_eq!((kind.as_str(), label.as_str()), ("gene", "newA"));
    assert_eq!(change.reference_features[0].label, "oldA");

    assert_eq!(
        first_columns(&differences::tsv(&found), 14),
        [
            "#record start end kind length from to reference_record reference_start reference_end strand \
             copy_of features reference_features",
            "after 101 101 substitution 1 C T before 101 101 + . gene:newA gene:oldA",
        ]
    );
    assert_eq!(first_columns(&differences::bed(&found), 6), ["after 100 101 substitution 1 +"]);
    Ok(())
}

#[test]
fn every_kind_of_difference() -> Result<()> {
    let found = differences::find(&golden_sequence("strain.fa")?, &golden_sequence("genome.fa")?, UNWATCHED)?;
    let rows: Vec<_> = found.iter().map(|row| (row.kind, row.kind.name(), row.start, row.length)).collect();
    assert_eq!(
        rows,
        [
            (Kind::Substitution, "substitution", 101, 1),
            (Kind::Insertion, "insertion", 301, 3),
            (Kind::Deletion, "deletion", 503, 4),
            (Kind::New, "new", 700, 120),
            (Kind::Insertion, "insertion", 1570, 150),
            (Kind::Lost, "lost", 901, 200),
        ]
    );
    let Some(Copied { record, start, end, .. }) = &found[4].copy_of else { panic!("it is a further copy") };
    assert_eq!((record.as_str(), *start, *end), ("genome", 1301_usize, 1450_usize));
    Ok(())
}

#[test]
fn the_new_figures_of_a_tandem_repeat() -> Result<()> {
    let sequence = Sequence::read(format!(">htt\nTTGACCTAAT{}TTACGGATCC", "CAG".repeat(12)).as_bytes())?;
    let options = tandem::Options::default();
    let found = tandem::find(&sequence, &options, UNWATCHED)?;
    assert_eq!((found[0].period, found[0].longest_pure), (3_usize, 12_usize));
    assert!((40.0..72.0_f64).contains(&found[0].fitted_gain));
    assert!(first_columns(&export::repeats_tsv(&found), 12)[0].ends_with(" period longest_pure fitted_gain"));

    // The sentence may be reworded, but it says how many bases were searched.
    let sentence: String = tandem::searched(&sequence, &options);
    assert!(sentence.contains("56"));
    Ok(())
}

#[test]
fn a_study_by_file() -> Result<()> {
    let genome = golden_sequence("genome.fa")?;
    let copies = golden_sequence("copies.fa")?;
    let method = Method::new("biocompress", &[])?;
    let study = Study::by_file(&[("whole", &genome), ("contigs", &copies)], &method, None)?;
    let matrix = study.matrix(&[study.column(0, UNWATCHED)?, study.column(1, UNWATCHED)?], None)?;
    assert_eq!(matrix.names, ["whole", "contigs"]);
    assert_eq!(matrix.bases, [1850, 800]);
    Ok(())
}

#[test]
fn a_parameter_that_comes_closer_to_a_paper() -> Result<()> {
    let report = measure(&example("beta-globin")?, &Method::new("dnacompress", &[])?, None, UNWATCHED)?;
    let closer: Option<(&'static str, &'static str)> = report.published.unwrap().closer_with;
    assert_eq!(closer, Some(("edits", "plain")));
    Ok(())
}

#[test]
fn the_reference_of_an_archive() -> Result<()> {
    let file = golden("strain.fa");
    let method = Method::new("biocompress", &[])?;
    let archive = compress(&file, &method, Some(&golden_sequence("genome.fa")?), UNWATCHED)?;
    let reference: Sequence = reference_for(&archive, &golden("genome.fa"))?;
    assert_eq!(decompress(&archive, Some(&reference), UNWATCHED)?, file);
    Ok(())
}

/// This predictor leaves out `learn`, which must stay optional.
struct LikesA;

impl Predictor for LikesA {
    fn predict(&mut self, _past: &[u8]) -> [f64; 4] {
        [4.0, 2.0, 1.0, 1.0]
    }
}

struct Counts([f64; 4]);

impl Predictor for Counts {
    fn predict(&mut self, _past: &[u8]) -> [f64; 4] {
        self.0
    }

    fn learn(&mut self, base: u8, past: &[u8]) {
        assert_eq!(past.last(), Some(&base));
        self.0[usize::from(base)] += 1.0;
    }
}

#[test]
fn a_predictor_of_your_own() -> Result<()> {
    // An A costs 1 bit, a C costs 2, and a G or a T costs 3.
    let report = measure(&Sequence::read(b"AACGT")?, &Method::with_predictor(|| LikesA), None, UNWATCHED)?;
    assert_eq!(report.algorithm, "own");
    assert!((report.model_bits - 10.0).abs() < 1e-4);

    // The chances are 1/4, 2/5 and 3/6, and their product is 1/20.
    let counting = Method::with_predictor(|| Counts([1.0; 4]));
    let analysis = Analysis::new(Sequence::read(b"AAA")?, &counting, None, UNWATCHED)?;
    analysis.verify(UNWATCHED)?;
    assert!((analysis.report().model_bits - 20.0_f64.log2()).abs() < 1e-4);

    let mut boxed: Box<dyn Predictor> = Box::new(LikesA);
    assert_eq!(boxed.predict(&[])[0], 4.0);
    // The shortest deflate of one letter has three bytes.
    assert_eq!(source_bits("x"), 24_usize);
    Ok(())
}

/// An archive ends with its stream, and then a checksum of this many bytes.
const CHECKSUM_BYTES: usize = 4;

fn letters(name: &str) -> String {
    example(name).unwrap().letters()
}

fn translated(base: char, to: &str) -> char {
    char::from(to.as_bytes()["ACGT".find(base).unwrap()])
}

fn reverse_complement(bases: &str) -> String {
    bases.chars().rev().map(|base| translated(base, "TGCA")).collect()
}

/// Changes about one base in `spacing`. The random numbers are made here, so no library can change them.
fn mutated(bases: &str, spacing: u32) -> String {
    let mut state = 1_u32;
    let change = |base| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        if (state >> 8).is_multiple_of(spacing) { translated(base, "CGTA") } else { base }
    };
    bases.chars().map(change).collect()
}

/// The file that a name in `streams.tsv` stands for.
fn input(name: &str) -> Vec<u8> {
    let lambda = letters("lambda");
    let bases = match name {
        "one-base" => "G".to_owned(),
        "lambda-start" => lambda[..3000].to_owned(),
        // After lambda, this is one stated copy with substitutions.
        "lambda-mutant" => mutated(&lambda, 500),
        // After lambda, this differs too much to be stated, so the model has to follow it.
        "lambda-diverged" => mutated(&lambda[..8000], 8),
        // This has a move, an inversion, a deletion and an insertion between its stated copies.
        "lambda-rearranged" => {
            let turned = reverse_complement(&lambda[10_000..20_000]);
            let start = [&lambda[..5000], &lambda[5003..9000], "GATTACA", &lambda[9000..10_000]].concat();
            [&lambda[30_000..], &turned, &start].concat()
        }
        // Here the stated copies come from the sequence itself.
        "collection" => {
            let genome = &lambda[..8000];
            let turned = reverse_complement(&mutated(genome, 70));
            [genome, &mutated(genome, 300), &turned, &genome[100..]].concat()
        }
        // Over 10,000 bases are new, but under a twelfth of all. So `default` takes its row for strains.
        "strain" => {
            let mutant = mutated(&letters("chloroplast"), 2000);
            [&mutant[..60_000], &lambda[..11_000], &mutant[60_000..]].concat()
        }
        // This is longer than the part of a reference on which any level trains its whole model.
        "long-reference" => {
            let genome = letters("chloroplast");
            [genome.as_str(), &mutated(&genome, 3), &mutated(&genome, 4), &mutated(&genome, 5)].concat()
        }
        "original" | "reference" => return read(&format!("tests/golden/{name}.fa")),
        // The genes psaA and psaB of the chloroplast are alike as proteins, which `max` finds.
        _ => return read(&format!("examples/{name}.fa")),
    };
    bases.into_bytes()
}

fn method(text: &str) -> Result<Method> {
    let (id, params) = text.split_once(' ').unwrap();
    Method::new(id, &params.split(' ').map(|param| param.split_once('=').unwrap()).collect::<Vec<_>>())
}

/// Only the stream is held, because an archive's header and layout may gain from a later format.
fn check(row: &str) -> Result<()> {
    let [file, reference, method_text, stream_bytes, stream_crc, model_bits, stored] =
        row.split('\t').collect::<Vec<_>>().try_into().unwrap();
    let file = input(file);
    let method = method(method_text)?;
    let reference = (reference != "-").then(|| Sequence::read(&input(reference))).transpose()?;

    // This also decodes the stream.
    let report = measure(&Sequence::read(&file)?, &method, reference.as_ref(), UNWATCHED)?;
    assert_eq!(report.stream_bytes.to_string(), stream_bytes, "{row}");
    let drift = report.model_bits - model_bits.parse::<f64>().unwrap();
    assert!(drift.abs() < 1e-5, "{row}: now {} bits", report.model_bits);

    let archive = compress(&file, &method, reference.as_ref(), UNWATCHED)?;
    let stream = &archive[archive.len() - CHECKSUM_BYTES - report.stream_bytes..][..report.stream_bytes];
    assert_eq!(format!("{:08x}", crc32fast::hash(stream)), stream_crc, "{row}");
    if stored != "-" {
        let restored = decompress(&golden(&format!("{stored}.bpb")), reference.as_ref(), UNWATCHED)?;
        assert!(restored == file, "{row}");
    }
    Ok(())
}

/// Checks the rows whose method has this parameter, and counts them.
fn check_rows_with(param: &str) -> usize {
    let table = String::from_utf8(golden("streams.tsv")).unwrap();
    let rows: Vec<_> = table.lines().filter(|row| row.contains(param)).collect();
    for row in &rows {
        check(row).expect(row);
    }
    rows.len()
}

#[test]
fn the_streams_of_recipe_2_at_the_level_fast() {
    assert_eq!(check_rows_with("level=fast"), 17);
}

#[test]
fn the_streams_of_recipe_2_at_the_level_default() {
    assert_eq!(check_rows_with("level=default"), 17);
}

#[test]
fn the_streams_of_recipe_2_at_the_level_max() {
    assert_eq!(check_rows_with("level=max"), 17);
}

#[test]
fn the_streams_of_plain_edits() {
    assert_eq!(check_rows_with("edits=plain"), 16);
}
