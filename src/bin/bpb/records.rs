//! `bpb records`

use crate::arguments::Input;
use crate::failure::{Outcome, warn};
use crate::files::{print_json, print_text};
use crate::genome;
use bitsperbase::genome::{Genome, GenomeRecord};
use bitsperbase::records::{Contents, features_tsv, genome_tsv, records_tsv};
use bitsperbase::{Format, proteins};
use serde_json::json;
use std::fs::File;

#[derive(clap::Args)]
pub struct Records {
    #[command(flatten)]
    input: Input,
    /// Print a row for each part of each feature, not for each record
    #[arg(long, conflicts_with = "json")]
    features: bool,
    /// Print the protein of each CDS, as FASTA
    #[arg(long, conflicts_with = "features")]
    proteins: bool,
    /// The genetic code of a CDS that states none, by NCBI's number [default: 1]
    #[arg(long, value_name = "N", requires = "proteins")]
    code: Option<u8>,
    /// Add the features of a GFF3, GTF or BED file; may be given more than once
    #[arg(long, value_name = "FILE")]
    annotations: Vec<std::path::PathBuf>,
}

/// Prints the records of a large genome, with the same fields as for a file that is read whole.
fn print_genome(genome: &Genome<File>, json: bool) -> Outcome {
    let records = genome.records();
    if !json {
        return print_text(&genome_tsv(&records));
    }
    let listed = records.iter().map(|GenomeRecord { name, description, length, bases, .. }| {
        json!({ "name": name, "description": description, "length": length, "bases": bases, "features": [] })
    });
    print_json(&json!({
        "format": Format::Fasta,
        "alphabet": genome.alphabet(),
        "warnings": genome.warnings(),
        "set_aside": [],
        "records": listed.collect::<Vec<_>>(),
    }))
}

impl Records {
    pub fn run(self, json: bool) -> Outcome {
        let wants_only_list =
            self.input.is_whole() && self.annotations.is_empty() && !self.features && !self.proteins;
        if wants_only_list && let Some(genome) = genome::open(&self.input.file, false)? {
            return print_genome(&genome, json);
        }
        let sequence = self.input.read_annotated(&self.annotations)?;
        if self.proteins {
            let found = proteins::annotated(&sequence, self.code)?;
            if found.is_empty() {
                warn(
                    "No feature is a CDS. Add annotations with --annotations, or predict genes with bpb genes --proteins.",
                );
            }
            proteins::warning(&found).iter().for_each(|warning| warn(warning));
            return if json { print_json(&found) } else { print_text(&proteins::fasta(&found)) };
        }
        let as_text = if self.features { features_tsv } else { records_tsv };
        if json { print_json(&Contents::of(&sequence)) } else { print_text(&as_text(&sequence)) }
    }
}
