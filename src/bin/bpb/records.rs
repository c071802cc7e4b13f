//! `bpb records`

use crate::arguments::Input;
use crate::failure::{Outcome, warn};
use crate::files::{print_json, print_text};
use bitsperbase::proteins;
use bitsperbase::records::{Contents, features_tsv, records_tsv};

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

impl Records {
    pub fn run(self, json: bool) -> Outcome {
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
