//! `bpb windows`

use crate::arguments::Job;
use crate::failure::Outcome;
use crate::files::{print_json, print_text};
use crate::progress::watched;
use bitsperbase::{export, windows};

#[derive(clap::Args)]
pub struct Windows {
    #[command(flatten)]
    job: Job,
    /// Bases in a window, the same as -p window=BASES [default: 128]
    #[arg(long, value_name = "BASES")]
    width: Option<usize>,
    /// From the start of one window to the next [default: half the width]
    #[arg(long, value_name = "BASES")]
    step: Option<usize>,
    /// The least saving to report [default: 7 + log2 of the length]
    #[arg(long, value_name = "BITS", allow_negative_numbers = true)]
    threshold: Option<f64>,
    /// Merge neighbouring windows into segments
    #[arg(long)]
    segments: bool,
    /// Print BED, not TSV
    #[arg(long, conflicts_with = "json")]
    bed: bool,
}

impl Windows {
    pub fn run(mut self, json: bool) -> Outcome {
        self.job.choice.params.extend(self.width.map(|width| ("window".into(), width.to_string())));
        let mut options = windows::Options::default();
        (options.step, options.threshold) = (self.step, self.threshold);
        let (method, sequence, reference) = self.job.read(windows::DEFAULT_ALGORITHM)?;
        let scan =
            watched(|progress| windows::scan(&sequence, &method, reference.as_ref(), &options, progress))?;
        let found = if self.segments { scan.segments(&sequence) } else { scan.significant(&sequence) };
        let as_text = if self.bed { export::windows_bed } else { export::windows_tsv };
        if json { print_json(&found) } else { print_text(&as_text(&found)) }
    }
}
