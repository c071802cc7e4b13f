//! Archives in parts, and work that is shared among threads. Small parts take the way that large ones do.

use crate::command_line::bpb;
use crate::recognition::cases;
use crate::support::*;
use bitsperbase::{
    Error, Parts, Sequence, UNWATCHED, compress, compress_in_parts, decompress, decompress_parts,
};

fn in_parts(
    file: &[u8],
    most_bytes: usize,
    method_text: &str,
    reference: Option<&Sequence>,
) -> Result<Vec<u8>, Error> {
    let mut parts = Parts::default();
    parts.most_bytes = most_bytes;
    let mut archive = Vec::new();
    compress_in_parts(file, &method(method_text), reference, &parts, |bytes| {
        archive.extend_from_slice(bytes);
        Ok::<_, Error>(())
    })?;
    Ok(archive)
}

#[test]
fn any_file_that_can_be_read_is_restored_wherever_it_is_cut() {
    for case in
        cases().into_iter().filter(|case| Sequence::read(&case.file).is_ok() && !case.file.starts_with(b"PK"))
    {
        let whole = compress(&case.file, &method("arith order=0"), None, UNWATCHED).unwrap();
        let text = decompress(&whole, None, UNWATCHED).unwrap();
        for most_bytes in [7, 64, 1000] {
            let archive = in_parts(&case.file, most_bytes, "arith order=0", None).unwrap();
            assert_eq!(decompress(&archive, None, UNWATCHED).unwrap(), text, "in parts of {most_bytes}");
        }
    }
}

#[test]
fn the_archive_depends_on_the_text_alone_and_its_parts_code_the_bases() {
    let file = example_file("mitochondria");
    let archive = in_parts(&file, 20_000, "mix level=fast", None).unwrap();
    assert!(archive.len() < file.len() / 4, "{}", archive.len());
    assert_eq!(in_parts(&gzip(&file), 20_000, "mix level=fast", None).unwrap(), archive);
    for threads in [1, 3] {
        assert_eq!(bpb(&format!("decompress - --threads {threads}"), &archive).stdout, file);
    }
}

#[test]
fn parts_take_a_reference() {
    let file = example_file("lambda");
    let reference = example("lambda");
    let archive = in_parts(&file, 20_000, "mix", Some(&reference)).unwrap();
    assert!(archive.len() < 1000, "{}", archive.len());
    assert_eq!(decompress(&archive, Some(&reference), UNWATCHED).unwrap(), file);
    assert!(decompress(&archive, None, UNWATCHED).unwrap_err().to_string().contains("reference"));
}

#[test]
fn what_is_no_sequence_or_does_not_suit_the_algorithm_is_refused() {
    assert!(in_parts(b"Dear all, here is the file.\n", 1000, "mix", None).is_err());
    assert!(in_parts(b"", 1000, "mix", None).is_err());
    let protein = in_parts(b">p\nMENLNMDLLYMAAAVMMGL\n", 1000, "mix", None);
    assert!(protein.unwrap_err().to_string().contains("protein"));
}

#[test]
fn damage_is_reported_with_its_part_after_the_parts_before_it() {
    let file = random_dna(400, 1);
    let archive = in_parts(file.as_bytes(), 100, "twobit", None).unwrap();
    const START_BYTES: usize = 4;
    const END_BYTES: usize = 12;
    let part_bytes = (archive.len() - START_BYTES - END_BYTES) / 4;
    for at in START_BYTES..archive.len() {
        let mut altered = archive.clone();
        altered[at] ^= 0x10;
        for damaged in [&altered[..], &archive[..at]] {
            let mut restored = Vec::new();
            let outcome = decompress_parts(damaged, None, |text| {
                restored.extend_from_slice(text);
                Ok::<_, Error>(())
            });
            let good_parts = (at - START_BYTES) / part_bytes;
            assert!(
                matches!(outcome, Err(Error::DamagedPart { part, .. }) if part == good_parts + 1),
                "{at}: {outcome:?}"
            );
            assert_eq!(restored, file.as_bytes()[..100 * good_parts]);
        }
    }
    let without_second =
        [&archive[..START_BYTES + part_bytes], &archive[START_BYTES + 2 * part_bytes..]].concat();
    let output = bpb("decompress -", &without_second);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("damaged in part 2, after 100 good bytes"));
}

#[test]
fn no_search_depends_on_the_threads() {
    let globin = example("beta-globin").letters();
    let file: String = (0..5).map(|seed| format!("{globin}{}", random_dna(50_000, seed))).collect();
    for command in ["repeats", "tandem"] {
        let [one, three] =
            [1, 3].map(|threads| bpb(&format!("{command} - --threads {threads}"), file.as_bytes()).stdout);
        assert!(one == three && one.len() > 1000, "{command}");
    }
}
