//! `bpb analyze` and `bpb curve`

use crate::arguments::Job;
use crate::failure::Outcome;
use crate::files::{print, print_json};
use bitsperbase::{AccountRow, Report};
use serde::Serialize;
use std::io::{self, Write};

#[derive(clap::Args)]
pub struct Analyze {
    #[command(flatten)]
    job: Job,
    /// Also give the encoding in dash notation
    #[arg(long)]
    dash: bool,
}

#[derive(Serialize)]
struct Analyzed {
    #[serde(flatten)]
    report: Report,
    account: Vec<AccountRow>,
    dash: Option<String>,
}

impl Analyze {
    pub fn run(self, json: bool) -> Outcome {
        let analysis = self.job.analysis()?;
        let dash = self.dash.then(|| analysis.dash());
        let analyzed = Analyzed { report: analysis.report(), account: analysis.account(), dash };
        if json { print_json(&analyzed) } else { print(|out| analyzed.write(out)) }
    }
}

impl Analyzed {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let report = &self.report;
        let params = report.params.iter().filter(|(_, value)| !value.is_empty());
        let params: String = params.map(|(key, value)| format!(" {key}={value}")).collect();
        writeln!(out, "algorithm      {}{params}", report.algorithm)?;
        writeln!(out, "bases          {}", report.bases)?;
        writeln!(out, "bits           {:.2}", report.model_bits)?;
        writeln!(out, "bits per base  {:.4}", report.bits_per_base)?;
        writeln!(out, "rate           {:.2}% against {:.3} bits", 100.0 * report.rate, report.plain_bits)?;
        let unit = if report.stream_bytes == 1 { "byte" } else { "bytes" };
        writeln!(out, "stream         {} {unit}, decodes exactly", report.stream_bytes)?;
        if let Some(figure) = &report.published {
            writeln!(
                out,
                "published      {:.4} for {} ({})",
                figure.bits_per_base, figure.sequence, figure.paper
            )?;
        }
        if let Some(bits) = report.claimed_bits {
            writeln!(out, "claim          {bits} bits by the paper's count, which does not decode")?;
        }
        for (index, row) in self.account.iter().enumerate() {
            let label = if index == 0 { "saved in" } else { "" };
            writeln!(out, "{label:15}{:18}{:>14.2} bits{:>12} bases", row.kind.name(), row.saved, row.bases)?;
        }
        report.remarks.iter().chain(&self.dash).try_for_each(|line| writeln!(out, "{line}"))
    }
}

#[derive(clap::Args)]
pub struct Curve {
    #[command(flatten)]
    job: Job,
}

impl Curve {
    pub fn run(self, json: bool) -> Outcome {
        let curve = self.job.analysis()?.curve();
        if json {
            return print_json(&curve);
        }
        print(|out| {
            let verb = if curve.ruptures_written { "lift" } else { "would lift" };
            let count = curve.ruptures.len();
            let flag = curve.flag_bits;
            let gain = curve.lifted_gain;
            writeln!(out, "# {count} ruptures with a {flag}-bit flag {verb} the gain to {gain:.2} bits")?;
            curve
                .ruptures
                .iter()
                .try_for_each(|rupture| writeln!(out, "# rupture\t{}\t{}", rupture.start, rupture.end))?;
            writeln!(out, "position\tgain")?;
            curve
                .positions
                .iter()
                .zip(&curve.gain)
                .try_for_each(|(position, gain)| writeln!(out, "{position}\t{gain:.3}"))
        })
    }
}
