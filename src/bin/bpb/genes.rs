//! `bpb genes`

use crate::arguments::Input;
use crate::failure::{Outcome, warn};
use crate::files::{print_json, print_text};
use crate::progress::watched;
use bitsperbase::{genes, proteins};

#[derive(clap::Args)]
pub struct Genes {
    #[command(flatten)]
    input: Input,
    /// Print GFF3, not TSV
    #[arg(long, conflicts_with = "json")]
    gff: bool,
    /// Print the proteins as FASTA
    #[arg(long, conflicts_with = "gff")]
    proteins: bool,
    /// The genetic code, by NCBI's number [default: the best of 11, 4 and 15]
    #[arg(long, value_name = "N")]
    code: Option<u8>,
}

impl Genes {
    pub fn run(self, json: bool) -> Outcome {
        let sequence = self.input.read()?;
        let prediction = watched(|progress| genes::predict(&sequence, self.code, progress))?;
        prediction.warning.iter().for_each(|warning| warn(warning));
        warn(genes::SCOPE);
        warn(&prediction.code_note);
        let found = prediction.genes;
        if self.proteins {
            let translated = genes::proteins(&sequence, &found);
            return if json { print_json(&translated) } else { print_text(&proteins::fasta(&translated)) };
        }
        let as_text = if self.gff { genes::gff } else { genes::tsv };
        if json { print_json(&found) } else { print_text(&as_text(&found)) }
    }
}
