//! Genes from the reading frame.

use crate::support::*;
use bitsperbase::genes::{Gene, find, gff, predict};
use bitsperbase::{Selection, Sequence, UNWATCHED};

fn genes(text: &str) -> Vec<Gene> {
    find(&Sequence::read(text.as_bytes()).unwrap(), UNWATCHED).unwrap()
}

/// The stop codon's last position, and the strand, of lambda's genes A, E, J, int and cI (NC_001416).
const LAMBDA: [(usize, char); 5] = [(2636, '+'), (7160, '+'), (18_903, '+'), (27_812, '-'), (37_227, '-')];

fn stop(gene: &Gene) -> (usize, char) {
    (if gene.strand == '+' { gene.end } else { gene.start }, gene.strand)
}

#[test]
fn lambdas_genes_run_from_a_start_codon_to_their_first_stop() {
    let letters = example("lambda").letters();
    let found = genes(&letters);
    assert!(LAMBDA.iter().all(|known| found.iter().any(|gene| stop(gene) == *known)));
    for gene in found.iter().filter(|gene| !gene.partial) {
        let bases = &letters[gene.start - 1..gene.end];
        let bases = if gene.strand == '+' { bases.to_owned() } else { reverse_complement(bases) };
        let first_stop =
            bases.as_bytes().chunks(3).position(|codon| [&b"TAA"[..], b"TAG", b"TGA"].contains(&codon));
        assert!(
            gene.gain > 0.0 && &bases[1..3] == "TG" && first_stop == Some(bases.len() / 3 - 1),
            "{gene:?}"
        );
    }
}

#[test]
fn an_n_keeps_the_frame_and_a_records_end_makes_a_gene_partial() {
    let mut letters = example("lambda").letters();
    letters.replace_range(6600..6602, "NN");
    let found = genes(&format!(">left\n{}\n>right\n{}\n", &letters[..17_000], &letters[17_000..]));
    assert!(found.iter().any(|gene| gene.start < 6300 && stop(gene) == (7160, '+')));
    let cut = |record: &str, at: usize| {
        found.iter().any(|gene| gene.record == record && gene.partial && (gene.start..gene.end).contains(&at))
    };
    assert!(cut("left", 16_990) && cut("right", 10));
}

#[test]
fn gff_has_a_line_for_each_gene_and_says_what_it_is_for() {
    let found =
        find(&example("lambda").select(&Selection::new(None, Some("5001-30000"))).unwrap(), UNWATCHED)
            .unwrap();
    let text = gff(&found);
    assert!(
        text.starts_with("##gff-version 3\n#")
            && text.contains("without introns")
            && text.contains("\t7160\t")
    );
    assert_eq!(text.lines().filter(|line| line.split('\t').count() == 9).count(), found.len());
}

#[test]
fn random_and_tiny_inputs_have_few_genes_or_none() {
    assert!([">a\nNNNN\n", "A", "ATGTAA"].iter().all(|text| genes(text).is_empty()));
    let covered: usize = genes(&random_dna(200_000, 1)).iter().map(|gene| gene.end - gene.start).sum();
    assert!(covered < 20_000, "{covered}");
}

#[test]
#[ignore = "needs BPB_DATA"]
fn e_colis_stop_codons_are_found() {
    let file = std::fs::File::open(data_path("annotated/E_coli_K12_MG1655.gff.gz")).unwrap();
    let text = std::io::read_to_string(flate2::read::GzDecoder::new(file)).unwrap();
    let rows = text
        .lines()
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .filter(|row| row.get(2) == Some(&"CDS"));
    let known: std::collections::HashSet<(usize, char)> = rows
        .map(|row| (row[if row[6] == "+" { 4 } else { 3 }].parse().unwrap(), row[6].parse().unwrap()))
        .collect();
    let found = find(&data("genomes/E_coli_K12_MG1655.fa"), UNWATCHED).unwrap();
    let right = found.iter().filter(|gene| known.contains(&stop(gene))).count();
    assert!(100 * right >= 93 * known.len() && 100 * right >= 95 * found.len(), "{right} of {}", found.len());
}

#[test]
fn the_code_that_reads_a_stop_as_an_amino_acid_is_noticed() {
    let lambda = example("lambda");
    let usual = predict(&lambda, None, UNWATCHED).unwrap();
    assert_eq!((usual.code, &usual.warning), (11, &None));
    for (code, sense, stop) in [(4, "TGG", "TGA"), (15, "CAG", "TAG")] {
        let mut letters = lambda.letters();
        for gene in &usual.genes {
            let place = gene.start - 1..gene.end;
            let turned =
                |bases: &str| if gene.strand == '+' { bases.to_owned() } else { reverse_complement(bases) };
            let bases = turned(&letters[place.clone()]);
            let recode = |at: usize| match &bases[at..at + 3] {
                codon if codon == stop => "TAA",
                codon if codon == sense => stop,
                codon => codon,
            };
            letters
                .replace_range(place, &turned(&(0..bases.len()).step_by(3).map(recode).collect::<String>()));
        }
        assert!(genes(&letters).iter().all(|gene| gene.code == code), "{code}");
    }
    assert_eq!(predict(&lambda, Some(25), UNWATCHED).unwrap().genes[0].code, 25);
    assert!(predict(&lambda, Some(7), UNWATCHED).is_err());
}

#[test]
fn human_dna_gets_a_warning() {
    let warning = predict(&example("beta-globin"), None, UNWATCHED).unwrap().warning.unwrap();
    assert!(warning.starts_with("This does not look like a genome without introns"));
}

#[test]
#[ignore = "needs BPB_DATA"]
fn a_phage_that_reads_tag_as_glutamine_gets_code_15() {
    let prediction = predict(&data("genomes/phage_MZ130495.fa"), None, UNWATCHED).unwrap();
    assert!(prediction.code == 15 && prediction.genes.len() < 120 && prediction.warning.is_none());
}
