//! What each change does to the protein of an annotated CDS.
//!
//! The substitutions in one codon are read together. Every other change is read alone, in the frame of
//! the annotated gene.

use super::touched::Annotations;
use crate::sequence::genetic_code::{GeneticCode, STOP};
use crate::sequence::translation::{Coding, amino_acid, offset_in};
use crate::sequence::{complement, reverse_complement};
use crate::{Feature, Sequence};
use serde::Serialize;
use std::collections::BTreeMap;

/// The ways in which a change can affect a protein.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum EffectKind {
    /// Another codon for the same amino acid.
    Synonymous,
    /// Another amino acid.
    Missense,
    /// The protein ends early.
    StopGained,
    /// The protein goes on past its end.
    StopLost,
    /// The start codon is lost.
    StartLost,
    /// An insertion or a deletion whose length is not a multiple of three.
    Frameshift,
    /// More amino acids.
    InframeInsertion,
    /// Fewer amino acids.
    InframeDeletion,
    /// A long stretch was inserted into the gene, or an inversion or a move ends in it.
    Interrupted,
    /// One end of the gene is gone.
    Truncated,
    /// All of the gene is gone.
    Deleted,
}

impl EffectKind {
    /// Returns the name that TSV and JSON use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Synonymous => "synonymous",
            Self::Missense => "missense",
            Self::StopGained => "stop_gained",
            Self::StopLost => "stop_lost",
            Self::StartLost => "start_lost",
            Self::Frameshift => "frameshift",
            Self::InframeInsertion => "inframe_insertion",
            Self::InframeDeletion => "inframe_deletion",
            Self::Interrupted => "interrupted",
            Self::Truncated => "truncated",
            Self::Deleted => "deleted",
        }
    }
}

/// What a difference does to one protein.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Effect {
    /// The name of the gene, such as `gyrA`.
    pub label: String,
    /// The way in which the protein changes.
    pub kind: EffectKind,
    /// The change, such as `D87N`, `K12fs` or `by IS5 at codon 40`. It may be empty.
    pub change: String,
}

/// A change, in the positions of the annotated sequence and on its forward strand.
pub struct Site {
    /// The index of the row that gets the effects.
    pub row: usize,
    /// Substitutions are read together only within one block.
    pub block: usize,
    pub record: usize,
    /// The first position that is replaced or, for an insertion, the one after it.
    pub start: usize,
    pub removed: usize,
    pub added: Vec<u8>,
    /// The same change could also be placed up to this many bases further right.
    pub slack: usize,
    /// The name of what interrupts the gene here, if that cannot be read as codons.
    pub interrupted_by: Option<String>,
}

struct Gene<'a> {
    feature: &'a Feature,
    coding: &'a Coding,
    code: GeneticCode,
    letters: Vec<u8>,
    protein: Vec<u8>,
}

impl Gene<'_> {
    fn is_reverse_at(&self, position: usize) -> bool {
        self.feature.reading.iter().any(|part| part.reverse && (part.start..=part.end).contains(&position))
    }

    fn codon_number(&self, offset: usize) -> usize {
        offset.saturating_sub(self.coding.phase) / 3 + 1
    }

    /// Returns the effect of substitutions in codon `index`. Each of `changes` is an offset in the codon and
    /// its new base.
    fn substituted(
        &self,
        index: usize,
        changes: &[(usize, u8)],
        is_inverse: bool,
    ) -> Option<(EffectKind, String)> {
        let mut codon = self.letters.get(self.coding.phase + 3 * index..)?.get(..3)?.to_vec();
        let is_start = index == 0 && self.coding.has_start && self.coding.is_start(&codon, &self.code);
        changes.iter().for_each(|&(offset, base)| codon[offset] = base);
        let stays_start = is_start && self.coding.is_start(&codon, &self.code);
        let mut letters =
            [self.protein[index], if stays_start { b'M' } else { amino_acid(&self.code, &codon) }];
        if is_inverse {
            letters.reverse();
        }
        let kind = match letters {
            _ if is_start && !stays_start && !is_inverse => EffectKind::StartLost,
            [from, to] if from == to => EffectKind::Synonymous,
            [_, STOP] => EffectKind::StopGained,
            [STOP, _] => EffectKind::StopLost,
            _ => EffectKind::Missense,
        };
        Some((kind, format!("{}{}{}", char::from(letters[0]), index + 1, char::from(letters[1]))))
    }

    /// Returns the effect of an insertion, a deletion or both within one part. `offset` is that of its 5'
    /// end.
    fn with_indel(
        &self,
        offset: usize,
        removed: usize,
        added: &[u8],
        is_inverse: bool,
    ) -> (EffectKind, String) {
        let letters = [&self.letters[..offset], added, &self.letters[offset + removed..]].concat();
        let exceptions = self.coding.exceptions.iter().copied().filter(|&(at, _)| at + 3 <= offset).collect();
        let changed = Coding { exceptions, ..self.coding.clone() }.translate(&letters, &self.code);
        let (from, to) = if is_inverse { (&changed, &self.protein) } else { (&self.protein, &changed) };
        let first = from
            .iter()
            .zip(to)
            .take_while(|(one, other)| one == other)
            .count()
            .min(from.len().saturating_sub(1));
        let place = format!("{}{}", char::from(from.get(first).copied().unwrap_or(b'X')), first + 1);
        let count = from.len().abs_diff(to.len());
        let new = &to[first.min(to.len())..to.len().min(first + count + 1)];
        if !added.len().abs_diff(removed).is_multiple_of(3) {
            (EffectKind::Frameshift, format!("{place}fs"))
        } else if to.len() >= from.len() && new.contains(&STOP) && first + count + 1 < to.len() {
            (EffectKind::StopGained, format!("after {place}"))
        } else if to.len() == from.len() {
            (if from == to { EffectKind::Synonymous } else { EffectKind::Missense }, format!("from {place}"))
        } else if to.len() > from.len() {
            (EffectKind::InframeInsertion, format!("+{count} aa at {place}"))
        } else {
            (EffectKind::InframeDeletion, format!("-{count} aa at {place}"))
        }
    }

    /// Returns the effect of anything but a substitution.
    fn effect_of(&self, site: &Site, is_inverse: bool) -> Option<(EffectKind, String)> {
        let parts = &self.feature.reading;
        // For an insertion, `last` is the base before it.
        let last = site.start + site.removed - 1;
        let touches = |shift: usize| {
            parts.iter().any(|part| part.start <= last + shift && site.start + shift <= part.end)
        };
        // If the change could also be placed outside the gene, the gene is unchanged.
        if !touches(0) || !touches(site.slack) {
            return None;
        }
        let is_within = parts.iter().any(|part| part.start <= site.start && last <= part.end);
        if !is_within {
            let is_all = parts.iter().all(|part| site.start <= part.start && part.end <= last);
            return (!is_inverse)
                .then(|| (if is_all { EffectKind::Deleted } else { EffectKind::Truncated }, String::new()));
        }
        let is_reverse = self.is_reverse_at(site.start);
        let offset = offset_in(parts, if is_reverse { last } else { site.start })?;
        if let Some(interrupted_by) = &site.interrupted_by {
            return Some((
                EffectKind::Interrupted,
                format!("by {interrupted_by} at codon {}", self.codon_number(offset)),
            ));
        }
        if site.removed == self.letters.len() && site.added.is_empty() {
            return Some((EffectKind::Deleted, String::new()));
        }
        let added = if is_reverse { reverse_complement(&site.added) } else { site.added.clone() };
        (offset + site.removed <= self.letters.len())
            .then(|| self.with_indel(offset, site.removed, &added, is_inverse))
    }
}

/// Returns the effects of `sites`, each with its row. If `is_inverse` is set, the annotations belong to the
/// changed sequence, and each site changes it back into the reference.
pub fn of(
    sequence: &Sequence,
    annotations: &Annotations,
    sites: &[Site],
    is_inverse: bool,
) -> Vec<(usize, Effect)> {
    let mut by_gene = BTreeMap::<_, Vec<&Site>>::new();
    for site in sites {
        for index in annotations.indices(site.record, site.start, site.start + site.removed - 1) {
            by_gene.entry((site.record, index)).or_default().push(site);
        }
    }
    let mut effects = Vec::new();
    for ((record, index), sites) in by_gene {
        let feature = &sequence.records[record].features[index];
        let Some(coding) = feature.coding.as_deref().filter(|coding| !coding.is_pseudogene) else { continue };
        let code = coding.code_or(GeneticCode::standard());
        let letters = sequence.letters_of(record, &feature.reading);
        let gene = Gene { feature, coding, code, protein: coding.translate(&letters, &code), letters };
        let mut add = |row: usize, (kind, change): (EffectKind, String)| {
            effects.push((row, Effect { label: feature.label.clone(), kind, change }))
        };
        let mut codons = BTreeMap::<_, Vec<_>>::new();
        for site in sites {
            if let (1, &[base]) = (site.removed, &site.added[..]) {
                let Some(offset) = offset_in(&feature.reading, site.start)
                    .and_then(|offset| offset.checked_sub(coding.phase))
                else {
                    continue;
                };
                let base = if gene.is_reverse_at(site.start) { complement(base) } else { base };
                codons.entry((offset / 3, site.block)).or_default().push((site.row, (offset % 3, base)));
            } else if let Some(effect) = gene.effect_of(site, is_inverse) {
                add(site.row, effect);
            }
        }
        for ((codon, _), substitutions) in codons {
            let (rows, changes): (Vec<_>, Vec<_>) = substitutions.into_iter().unzip();
            if let Some(effect) = gene.substituted(codon, &changes, is_inverse) {
                rows.into_iter().for_each(|row| add(row, effect.clone()));
            }
        }
    }
    effects
}
