//! Results as BED, bedGraph and TSV, for other programs.
//!
//! ```
//! use bitsperbase::{Sequence, UNWATCHED, export, tandem};
//!
//! let sequence = Sequence::read(format!(">htt\nTTGACCTAAT{}TTACGGATCC", "CAG".repeat(12)).as_bytes())?;
//! let repeats = tandem::find(&sequence, &tandem::Options::default(), UNWATCHED)?;
//! assert!(export::repeats_bed(&repeats).starts_with("htt\t10\t46\tCAG\t"));
//! # Ok::<(), bitsperbase::Error>(())
//! ```

use super::tandem::Repeat;
use super::windows::Window;
use super::{Analysis, Bin};
use crate::sequence::Strand;
use crate::sequence::escaping::bed_name;
use std::fmt::Write;

pub(crate) use crate::sequence::escaping::{name_column, starts_like_formula};

/// BED's score is a whole number up to this.
const HIGHEST_BED_SCORE: f64 = 1000.0;

/// Returns one line of BED6. `start` is 1-based.
pub(crate) fn bed_line(
    record: &str,
    start: usize,
    end: usize,
    name: &str,
    score: f64,
    strand: Option<Strand>,
) -> String {
    let strand = strand.map_or('.', Strand::symbol);
    format!(
        "{}\t{}\t{end}\t{}\t{}\t{strand}\n",
        bed_name(record),
        start - 1,
        bed_name(name),
        score.round().clamp(0.0, HIGHEST_BED_SCORE) as u32
    )
}

/// Returns tandem repeats as BED6. The name is the motif, and the score is the gain.
pub fn repeats_bed(repeats: &[Repeat]) -> String {
    repeats
        .iter()
        .map(|r| bed_line(&r.record, r.start, r.end, &r.motif, r.gain, Some(Strand::from_symbol(r.strand))))
        .collect()
}

/// Returns tandem repeats as TSV with a header line. Positions are 1-based and inclusive.
pub fn repeats_tsv(repeats: &[Repeat]) -> String {
    let mut table = "#record\tstart\tend\tmotif\tcopies\tsubstitutions\tinsertions\tdeletions\tgain\t\
                     period\tlongest_pure\tfitted_gain\n"
        .to_owned();
    for repeat in repeats {
        let Repeat { record, start, end, motif, copies, substitutions, insertions, deletions, gain, .. } =
            repeat;
        let Repeat { period, longest_pure, fitted_gain, .. } = repeat;
        let record = name_column(record);
        table += &format!(
            "{record}\t{start}\t{end}\t{motif}\t{copies:.1}\t{substitutions}\t{insertions}\t{deletions}\t{gain:.1}\t\
             {period}\t{longest_pure}\t{fitted_gain:.1}\n"
        );
    }
    table
}

/// Returns windows as BED6. The score is the saving.
pub fn windows_bed(windows: &[Window]) -> String {
    windows.iter().map(|w| bed_line(&w.record, w.start, w.end, "significant", w.saving, None)).collect()
}

/// Returns windows as TSV with a header line. Positions are 1-based and inclusive.
pub fn windows_tsv(windows: &[Window]) -> String {
    let rows = windows
        .iter()
        .map(|w| format!("{}\t{}\t{}\t{:.2}\n", name_column(&w.record), w.start, w.end, w.saving));
    std::iter::once("#record\tstart\tend\tsaving\n".to_owned()).chain(rows).collect()
}

/// Returns the information profile as bedGraph, with the mean bits per base of each `bin` bases.
pub fn profile_bedgraph(analysis: &Analysis, bin: usize) -> String {
    let mut text = String::new();
    for Bin { record, start, end, bits_per_base } in analysis.profile(bin) {
        let _ = writeln!(text, "{}\t{}\t{end}\t{bits_per_base:.4}", bed_name(record), start - 1);
    }
    text
}
