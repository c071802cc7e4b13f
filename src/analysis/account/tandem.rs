//! Recognises copies that are really tandem repeats. Most algorithms have no phrase for a tandem repeat, and
//! write it as a copy.

use crate::Analysis;
use crate::trace::{Phrase, Source};

/// Motifs up to this long are recognised from the copy's own bases.
const LONGEST_MOTIF: usize = 6;
const FEWEST_MOTIFS: usize = 4;
/// At most one base in this many may differ from the base one motif earlier.
const BASES_PER_MISMATCH: usize = 8;

pub(super) fn is_tandem_copy(analysis: &Analysis, phrase: &Phrase) -> bool {
    overlaps_its_source(analysis, phrase) || repeats_a_short_motif(&analysis.sequence.bases[phrase.range()])
}

/// A copy that overlaps its own source repeats the same bases again and again, so it is a tandem repeat.
fn overlaps_its_source(analysis: &Analysis, phrase: &Phrase) -> bool {
    let Source::Forward(source) = phrase.source else { return false };
    let Some(source) = source.checked_sub(analysis.text().known) else { return false };
    let bases = phrase.range();
    let record_of = |base| analysis.sequence.place(base).record;
    source + bases.len() > bases.start && record_of(source) == record_of(bases.end - 1)
}

/// A microsatellite is often copied from another one far away, and so does not overlap its source.
fn repeats_a_short_motif(bases: &[u8]) -> bool {
    (1..=LONGEST_MOTIF.min(bases.len() / FEWEST_MOTIFS)).any(|period| {
        let allowed = (bases.len() - period) / BASES_PER_MISMATCH;
        let mut mismatches = bases.iter().zip(&bases[period..]).filter(|(earlier, later)| earlier != later);
        mismatches.nth(allowed).is_none()
    })
}
