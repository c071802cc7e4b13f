//! Coding sequences as proteins.

use crate::support::*;
use bitsperbase::{Selection, Sequence, UNWATCHED, genes, proteins};
use std::collections::BTreeSet;

/// The protein of one CDS in a GenBank record of these `bases`.
fn translated(bases: &str, location: &str, qualifiers: &[&str]) -> String {
    let qualifiers: String = qualifiers.iter().map(|line| format!("{:21}{line}\n", "")).collect();
    let file = format!(
        "LOCUS a {} bp\nFEATURES\n     CDS             {location}\n{qualifiers}ORIGIN\n1 {bases}\n//",
        bases.len()
    );
    proteins::annotated(&Sequence::read(file.as_bytes()).unwrap(), None).unwrap().remove(0).letters
}

#[test]
fn a_cds_is_read_with_its_phase_its_code_and_its_exceptions() {
    assert_eq!(translated("ATTTGAAGATAA", "1..12", &[]), "I*R");
    assert_eq!(translated("ATTTGAAGATAA", "1..12", &["/transl_table=5"]), "MWS");
    assert_eq!(translated("ATTTGAAGATAA", "<1..12", &["/transl_table=5"]), "IWS");
    assert_eq!(translated("ATTTGAAGATAA", "<1..12", &["/codon_start=2"]), "FED");
    assert_eq!(
        translated(
            "TTATCTTCACAC",
            "complement(1..12)",
            &["/transl_except=(pos:complement(7..9),", "aa:Sec)"]
        ),
        "MUR"
    );
    assert_eq!(translated("ATGGCCCCCTNNNTAA", "join(1..5,10..16)", &[]), "MAX");
}

#[test]
fn a_region_keeps_the_frame_of_a_cds_that_it_cuts() {
    let mut sequence = Sequence::read(b">a\nATGGCTTGGAAATAA\n").unwrap();
    sequence.annotate(b"a\t.\tCDS\t1\t15\t.\t+\t0\tID=p\n").unwrap();
    let found =
        proteins::annotated(&sequence.select(&Selection::new(None, Some("6-15"))).unwrap(), None).unwrap();
    assert_eq!((&*found[0].letters, &*found[0].label), ("WK", "p (only what lies in 6-15)"));
}

#[test]
fn predicted_genes_give_the_same_proteins_directly_and_through_their_gff() {
    let mut sequence = example("lambda");
    let found = genes::find(&sequence, UNWATCHED).unwrap();
    let direct = genes::proteins(&sequence, &found);
    assert!(
        direct.iter().any(|protein| protein.letters.starts_with("MSMYTTAQLLAANEQKFKFDPLF")),
        "the capsid protein"
    );
    assert_eq!(proteins::warning(&direct), None);
    sequence.annotate(genes::gff(&found).as_bytes()).unwrap();
    let again = proteins::annotated(&sequence, None).unwrap();
    assert!(again.iter().map(|protein| &protein.letters).eq(direct.iter().map(|protein| &protein.letters)));
}

#[test]
#[ignore = "needs BPB_DATA"]
fn e_colis_proteins_equal_the_translations_in_its_record() {
    let file = std::fs::File::open(data_path("annotated/E_coli_K12_MG1655.gbff.gz")).unwrap();
    let text = std::io::read_to_string(flate2::read::GzDecoder::new(file)).unwrap();
    let translation = |rest: &str| rest.split('"').next().unwrap().split_whitespace().collect::<String>();
    let stated: BTreeSet<_> = text.split("/translation=\"").skip(1).map(translation).collect();
    let mut from_gff = data("genomes/E_coli_K12_MG1655.fa");
    let genbank = data("annotated/E_coli_K12_MG1655.gbff.gz");
    let gff = std::fs::File::open(data_path("annotated/E_coli_K12_MG1655.gff.gz")).unwrap();
    let gff = std::io::read_to_string(flate2::read::GzDecoder::new(gff)).unwrap();
    from_gff.annotate(gff.replace("NC_000913.3", &from_gff.records()[0].name.clone()).as_bytes()).unwrap();
    for sequence in [genbank, from_gff] {
        let found = proteins::annotated(&sequence, None).unwrap();
        let ours: BTreeSet<_> =
            found.into_iter().filter(|protein| !protein.pseudo).map(|protein| protein.letters).collect();
        assert_eq!(ours.symmetric_difference(&stated).collect::<Vec<_>>(), Vec::<&String>::new());
    }
}
