//! `bpb profile`, `bpb tandem` and `bpb windows`

use crate::analyze::Job;
use crate::arguments::{Choice, Input, Reference};
use crate::failure::Outcome;
use crate::files::{print_json, print_text};
use crate::progress::watched;
use bitsperbase::{export, tandem, windows};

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
        let (analysis, bin) = (self.job.analysis()?, self.bin as usize);
        if json {
            print_json(&analysis.profile(bin).collect::<Vec<_>>())
        } else {
            print_text(&export::profile_bedgraph(&analysis, bin))
        }
    }
}

#[derive(clap::Args)]
pub struct Tandem {
    #[command(flatten)]
    input: Input,
    /// Only repeats of this motif, in any rotation and on either strand
    #[arg(long, value_name = "M")]
    motif: Option<String>,
    /// The least gain to report [default without a motif: 7 + log2 of the length]
    #[arg(long, value_name = "BITS")]
    threshold: Option<f64>,
    /// Print BED, not TSV
    #[arg(long, conflicts_with = "json")]
    bed: bool,
}

impl Tandem {
    pub fn run(self, json: bool) -> Outcome {
        let mut options = tandem::Options::default();
        (options.motif, options.threshold) = (self.motif, self.threshold);
        let sequence = self.input.read()?;
        let repeats = watched(|progress| tandem::find(&sequence, &options, progress))?;
        let as_text = if self.bed { export::repeats_bed } else { export::repeats_tsv };
        if json { print_json(&repeats) } else { print_text(&as_text(&repeats)) }
    }
}

#[derive(clap::Args)]
pub struct Windows {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    reference: Reference,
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
        self.choice.params.extend(self.width.map(|width| ("window".into(), width.to_string())));
        let mut options = windows::Options::default();
        (options.step, options.threshold) = (self.step, self.threshold);
        let (method, sequence, reference) =
            (self.choice.method("mj")?, self.input.read()?, self.reference.read()?);
        let scan =
            watched(|progress| windows::scan(&sequence, &method, reference.as_ref(), &options, progress))?;
        let found = if self.segments { scan.segments(&sequence) } else { scan.significant(&sequence) };
        let as_text = if self.bed { export::windows_bed } else { export::windows_tsv };
        if json { print_json(&found) } else { print_text(&as_text(&found)) }
    }
}
