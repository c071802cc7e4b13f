//! A genome that is read by its records gives the same parts as one that is read whole.

use crate::command_line::{bpb, bpb_json};
use crate::support::*;
use bitsperbase::genome::{self, Genome, Indexes, Kind, Region};
use bitsperbase::{Error, Selection, Sequence, UNWATCHED};
use fastrand::Rng;
use std::io::{Cursor, Write};

type Records = Vec<(String, String)>;

/// With runs of N and of lower case. The first record is long enough for several marks and checkpoints.
fn records(first_length: usize) -> Records {
    let record = |(index, length): (u64, usize)| {
        let mut letters = random_dna(length, index);
        letters.replace_range(length / 3..length / 2, &letters[length / 3..length / 2].to_lowercase());
        letters.replace_range(..length / 10, &"N".repeat(length / 10));
        (format!("chr{}", index + 1), letters)
    };
    (0..).zip([first_length, 61, 120, 70_001]).map(record).collect()
}

/// The text, and its `.fai` index.
fn fasta(records: &Records, width: usize, line_end: &str) -> (String, String) {
    let mut text = String::new();
    let mut index = String::new();
    for (name, letters) in records {
        text += &format!(">{name} about {name}{line_end}");
        index += &format!("{name}\t{}\t{}\t{width}\t{}\n", letters.len(), text.len(), width + line_end.len());
        for line in letters.as_bytes().chunks(width) {
            text.extend([std::str::from_utf8(line).unwrap(), line_end]);
        }
    }
    (text, index)
}

/// The file, and its `.gzi` index.
fn bgzip(text: &[u8]) -> (Vec<u8>, Vec<u8>) {
    const BLOCK: usize = 0xff00;
    let mut file = Vec::new();
    let mut offsets = Vec::new();
    for (index, block) in text.chunks(BLOCK).chain([&[][..]]).enumerate() {
        if index > 0 && !block.is_empty() {
            offsets.extend([file.len(), index * BLOCK]);
        }
        let builder = flate2::GzBuilder::new().extra(*b"BC\x02\0\0\0");
        let mut encoder = builder.write(&mut file, flate2::Compression::fast());
        encoder.write_all(block).unwrap();
        encoder.finish().unwrap();
    }
    let numbers = [offsets.len() / 2].into_iter().chain(offsets);
    (file, numbers.flat_map(|number| (number as u64).to_le_bytes()).collect())
}

fn two_bit(records: &Records, word: fn(u32) -> [u8; 4]) -> Vec<u8> {
    let words =
        |numbers: &[usize]| numbers.iter().flat_map(|&number| word(number as u32)).collect::<Vec<_>>();
    let mut index = words(&[0x1a41_2743, 0, records.len(), 0]);
    let first_offset = index.len() + records.iter().map(|(name, _)| name.len() + 5).sum::<usize>();
    let mut bodies = Vec::new();
    for (name, letters) in records {
        index.extend([&[name.len() as u8], name.as_bytes(), &words(&[first_offset + bodies.len()])].concat());
        let length = letters.len();
        bodies.extend(words(&[length, 1, 0, length / 10, 1, length / 3, length / 2 - length / 3, 0]));
        let code = |letter: &u8| {
            b"TCAG".iter().position(|base| base.eq_ignore_ascii_case(letter)).unwrap_or(0) as u8
        };
        let packed = |four: &[u8]| (0..4).fold(0, |byte, at| byte << 2 | four.get(at).map_or(0, code));
        bodies.extend(letters.as_bytes().chunks(4).map(packed));
    }
    [index, bodies].concat()
}

fn open<'a>(
    file: &'a [u8],
    fai: Option<&str>,
    gzi: Option<&[u8]>,
) -> Result<Genome<Cursor<&'a [u8]>>, Error> {
    Genome::open(Cursor::new(file), Indexes { fai: fai.map(str::as_bytes), gzi }, UNWATCHED)
}

#[test]
fn every_kind_of_file_gives_the_letters_of_any_region() {
    let records = records(9_000_000);
    let (text, fai) = fasta(&records, 60, "\n");
    let (crlf, crlf_fai) = fasta(&records, 70, "\r\n");
    let (one_line, _) = fasta(&records, usize::MAX / 2, "\n");
    let gzipped = gzip(text.as_bytes());
    let (bgzipped, gzi) = bgzip(text.as_bytes());
    let two_bits = [u32::to_le_bytes, u32::to_be_bytes].map(|word| two_bit(&records, word));
    let genomes = [
        open(text.as_bytes(), None, None),
        open(text.as_bytes(), Some(&fai), None),
        open(crlf.as_bytes(), None, None),
        open(crlf.as_bytes(), Some(&crlf_fai), None),
        open(one_line.trim_end().as_bytes(), None, None),
        open(&gzipped, None, None),
        open(&gzipped, Some(&fai), None),
        open(&bgzipped, None, None),
        open(&bgzipped, Some(&fai), Some(&gzi)),
        open(&two_bits[0], None, None),
        open(&two_bits[1], None, None),
    ];
    for (kind, genome) in genomes.into_iter().enumerate() {
        let mut genome = genome.unwrap();
        assert_eq!(genome.warnings(), [""; 0], "kind {kind}");
        for (listed, (name, letters)) in genome.records().iter().zip(&records) {
            assert_eq!((&listed.name, listed.length), (name, letters.len()), "kind {kind}");
            assert!(
                listed.bases.is_none_or(|bases| bases == letters.len() - letters.len() / 10),
                "kind {kind}"
            );
        }
        let mut random = Rng::with_seed(kind as u64);
        for round in 0..40 {
            let record = if round % 2 == 0 { 0 } else { random.usize(..records.len()) };
            let letters = &records[record].1;
            let start = if round % 7 == 0 { 1 } else { random.usize(1..=letters.len()) };
            let end = letters.len().min(start + random.usize(..[1, 100, 100_000][round % 3]));
            let part =
                String::from_utf8(genome.fasta(Region { record, start, end }, UNWATCHED).unwrap()).unwrap();
            let read: String = part.lines().skip(1).collect();
            assert!(read == letters[start - 1..end], "kind {kind}: {record}, {start}-{end}");
        }
    }
}

#[test]
fn a_part_keeps_the_positions_of_its_record() {
    let (text, _) = fasta(&records(5000), 60, "\n");
    let whole = Sequence::read(text.as_bytes())
        .unwrap()
        .select(&Selection::new(Some("chr1"), Some("401-900")))
        .unwrap();
    let mut genome = open(text.as_bytes(), None, None).unwrap();
    let part = genome.read(genome.region("1", Some("401-900")).unwrap(), UNWATCHED).unwrap();
    assert_eq!((part.letters(), part.place(0).position), (whole.letters(), 501));
    assert_eq!((&part.records()[0].name[..], part.records()[0].length), ("chr1", 5000));
    assert!(genome.region("chr1", Some("4000-5001")).unwrap_err().to_string().contains("at 5,000"));
}

#[test]
fn an_index_of_another_file_is_never_believed() {
    let records = records(5000);
    let (text, fai) = fasta(&records, 60, "\n");
    let longer = format!("{text}>extra\nACGT\n");
    for (file, index) in
        [(&text, &fasta(&records, 70, "\n").1), (&longer, &fai), (&text, &"nonsense".to_owned())]
    {
        let genome = open(file.as_bytes(), Some(index), None).unwrap();
        assert!(genome.warnings()[0].contains("does not fit") && genome.records()[0].bases == Some(4500));
    }
    // In a gzip file only the first record can be checked at once. The others are checked when they are read.
    let gzipped = gzip(fasta(&records, 70, "\n").0.as_bytes());
    let mut genome = open(&gzipped, Some(&fai), None).unwrap();
    for (record, start, end) in [(0, 2000, 2100), (3, 1, 10)] {
        assert!(
            genome.fasta(Region { record, start, end }, UNWATCHED).unwrap_err().to_string().contains("index")
        );
    }
}

#[test]
fn what_is_not_plain_fasta_is_refused_with_its_line() {
    let refusal = |file: &[u8]| open(file, None, None).err().unwrap().to_string();
    assert!(refusal(b">a\nACGT\nAC 12 GT\n").starts_with("Line 3 (record a): \"12 GT\" is not sequence."));
    assert!(refusal(b">a\nACGT>b\nAC\n").starts_with("Line 2 (record a): A header starts in the middle"));
    assert!(refusal(b"\nACGT\n>b\nAC\n").starts_with("Line 2: \"ACGT\" is above"));
    let (text, _) = fasta(&records(5000), 60, "\n");
    let gzipped = gzip(text.as_bytes());
    assert!(refusal(&gzipped[..gzipped.len() - 100]).contains("truncated"));
    let (bgzipped, gzi) = bgzip(text.as_bytes());
    let first_block = u64::from_le_bytes(gzi[8..16].try_into().unwrap()) as usize;
    assert!(open(&bgzipped[..first_block], None, None).unwrap().warnings()[0].contains("end block"));
}

#[test]
fn damage_anywhere_gives_an_error_or_a_list_and_never_a_panic() {
    let records = records(300)[..3].to_vec();
    let (text, fai) = fasta(&records, 60, "\n");
    let (bgzipped, gzi) = bgzip(text.as_bytes());
    let files = [two_bit(&records, u32::to_le_bytes), gzip(text.as_bytes()), bgzipped, text.into_bytes()];
    let mut random = Rng::with_seed(1);
    let mut refused = 0;
    for round in 0..4000 {
        let mut inputs = [files[round % 4].clone(), fai.clone().into_bytes(), gzi.clone()];
        let damaged = &mut inputs[[0, 0, 1, 2][random.usize(..4)]];
        let at = random.usize(..damaged.len());
        damaged[at] = if random.bool() { random.u8(..) } else { random.u8(b'0'..=b'9') };
        let indexes = Indexes { fai: random.bool().then_some(&inputs[1]), gzi: Some(&inputs[2]) };
        let Ok(mut genome) = Genome::open(Cursor::new(&inputs[0]), indexes, UNWATCHED) else {
            refused += 1;
            continue;
        };
        for (record, listed) in genome.records().iter().enumerate() {
            let _ = genome.read(Region { record, start: listed.length / 2, end: listed.length }, UNWATCHED);
        }
    }
    assert!(refused > 500, "{refused}");
}

#[test]
fn a_small_2bit_file_is_read_whole() {
    let records = records(5000);
    let (text, _) = fasta(&records, 60, "\n");
    let [from_two_bit, from_text] =
        [two_bit(&records, u32::to_le_bytes), text.into_bytes()].map(|file| Sequence::read(&file).unwrap());
    assert_eq!(
        (from_two_bit.letters(), from_two_bit.set_aside()),
        (from_text.letters(), from_text.set_aside())
    );
}

const GENES: &str = "##gff-version 3
1\t.\tchromosome\t1\t90000000\t.\t.\t.\tID=chromosome:1
1\t.\tgene\t5000000\t5400000\t.\t+\t.\tID=g1;Name=ABC1
1\t.\tCDS\t5000000\t5000009\t.\t+\t0\tParent=g1
1\t.\tCDS\t5399990\t5400000\t.\t+\t2\tParent=g1
1\t.\tgene\t7000000\t7000100\t.\t+\t.\tID=g2;Name=FAR
11\t.\tgene\t5200000\t5200100\t.\t+\t.\tID=g3;Name=OTHER
";

#[test]
fn a_part_takes_whole_genes_from_the_annotations_of_its_genome() {
    let near = |name: &str| {
        let region = Region { record: 0, start: 5_200_000, end: 5_201_000 };
        genome::annotations_near(Cursor::new(gzip(GENES.as_bytes())), name, region, UNWATCHED).unwrap()
    };
    let expected: String = GENES.split_inclusive('\n').skip(1).take(4).collect();
    assert_eq!((near("chr1"), near("chr2")), (Some(expected.into_bytes()), None));
}

#[test]
fn bpb_reads_a_part_of_a_large_genome_with_its_annotations() {
    let folder = tempfile::tempdir().unwrap();
    let line = format!("{}\n", random_dna(99, 1));
    let text = format!(">chr1\n{}>chr2\nGATTACA\n", line.repeat(1_010_000));
    assert_eq!(genome::kind_of(&mut Cursor::new(&text)), Ok(Kind::LargeGenome));
    let [path, genes] = ["large.fa", "genes.gff"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&path, &text).unwrap();
    std::fs::write(&genes, GENES).unwrap();
    let read = bpb_json(&format!("records {path} --region chr1:5,200,000-5,201,000 --annotations {genes}"));
    let record = &read["records"][0];
    assert_eq!((record["length"].as_u64(), record["bases"].as_u64()), (Some(99_990_000), Some(1001)));
    assert!(record["features"].as_array().unwrap().iter().any(|feature| feature["label"] == "ABC1"));
    assert_eq!(bpb_json(&format!("analyze {path} --record 2 -a twobit --dash"))["dash"], "G-A-T-T-A-C-A");
    let refusal = bpb(&format!("analyze {path} --record chr9"), b"").stderr;
    assert!(String::from_utf8_lossy(&refusal).contains("large.fa: No record is named chr9"));
}

#[test]
fn compress_warns_that_a_2bit_file_is_stored_as_fasta() {
    let output = bpb("compress - -a twobit", &two_bit(&records(100), u32::to_le_bytes));
    assert!(String::from_utf8_lossy(&output.stderr).contains("gives FASTA and not 2bit"));
    assert!(bpb("decompress -", &output.stdout).stdout.starts_with(b">chr1"));
}
