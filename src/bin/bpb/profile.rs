//! `bpb profile`

use crate::arguments::Job;
use crate::failure::Outcome;
use crate::files::{print_json, print_text};
use bitsperbase::export;

#[derive(clap::Args)]
pub struct Profile {
    #[command(flatten)]
    job: Job,
    /// Bases to average over
    #[arg(long, value_name = "BASES", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..))]
    bin: u32,
}

impl Profile {
    pub fn run(self, json: bool) -> Outcome {
        let analysis = self.job.analysis()?;
        let bin = self.bin as usize;
        if json {
            print_json(&analysis.profile(bin).collect::<Vec<_>>())
        } else {
            print_text(&export::profile_bedgraph(&analysis, bin))
        }
    }
}
