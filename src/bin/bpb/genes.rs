//! `bpb genes`

use crate::arguments::Input;
use crate::failure::{Outcome, warn};
use crate::files::{print_json, print_text};
use crate::progress::watched;
use bitsperbase::genes;

#[derive(clap::Args)]
pub struct Genes {
    #[command(flatten)]
    input: Input,
    /// Print GFF3, not TSV
    #[arg(long, conflicts_with = "json")]
    gff: bool,
}

impl Genes {
    pub fn run(self, json: bool) -> Outcome {
        let sequence = self.input.read()?;
        let found = watched(|progress| genes::find(&sequence, progress))?;
        warn(genes::SCOPE);
        let as_text = if self.gff { genes::gff } else { genes::tsv };
        if json { print_json(&found) } else { print_text(&as_text(&found)) }
    }
}
