//! `bpb differences`

use crate::arguments::Input;
use crate::failure::{Outcome, warn};
use crate::files::{print_json, print_text, read_annotated};
use crate::progress::watched;
use bitsperbase::differences::{self, Comparison};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("form").args(["bed", "vcf", "paf", "summary"]))]
pub struct Differences {
    #[command(flatten)]
    input: Input,
    /// The sequence to compare with
    #[arg(long = "ref", value_name = "FILE")]
    reference: PathBuf,
    /// Add the features of a GFF3, GTF or BED file to the sequence; may be given more than once
    #[arg(long, value_name = "FILE")]
    annotations: Vec<PathBuf>,
    /// The same for the reference, whose genes give each difference its effect
    #[arg(long, value_name = "FILE")]
    ref_annotations: Vec<PathBuf>,
    /// Print BED, not TSV
    #[arg(long, conflicts_with = "json")]
    bed: bool,
    /// Print the variants as VCF, on the reference's forward strand
    #[arg(long, conflicts_with = "json")]
    vcf: bool,
    /// Print the aligned blocks as PAF
    #[arg(long, conflicts_with = "json")]
    paf: bool,
    /// Print the identity, the share of each that aligns, and the counts
    #[arg(long)]
    summary: bool,
}

impl Differences {
    pub fn run(self, json: bool) -> Outcome {
        let sequence = self.input.read_annotated(&self.annotations)?;
        let reference = read_annotated(&self.reference, &self.ref_annotations)?;
        let comparison = watched(|progress| Comparison::new(sequence.into(), reference.into(), progress))?;
        if self.summary {
            let summary = comparison.summary();
            let sentence =
                summary.sentence(&self.input.file.to_string_lossy(), &self.reference.to_string_lossy());
            let lines =
                [&[sentence], &summary.notes[..], &["The differences rebuild the sequence exactly.".into()]]
                    .concat();
            return if json { print_json(&summary) } else { print_text(&(lines.join("\n") + "\n")) };
        }
        if self.vcf {
            let outside = comparison.rows_outside_vcf();
            if outside > 0 {
                warn(&format!(
                    "VCF has no record for a move, or for a stretch with no known site. There are {outside} of those."
                ));
            }
            return print_text(&comparison.vcf());
        }
        if self.paf {
            return print_text(&comparison.paf());
        }
        let found = comparison.differences();
        let as_text = if self.bed { differences::bed } else { differences::tsv };
        if json { print_json(&found) } else { print_text(&as_text(found)) }
    }
}
