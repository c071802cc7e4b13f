//! Summarises a comparison in a few figures, with notes on things that are not differences.

use super::block::Block;
use super::order::Placement;
use super::{Comparison, Kind};
use crate::analysis::concatenated::{NO_BASE, count_bases};
use crate::error::grouped;
use serde::Serialize;
use std::collections::BTreeMap;

/// Unrelated bacteria share about 2%, mostly their ribosomal RNA.
const LEAST_RELATED_SHARE: f64 = 0.1;

/// How alike a sequence and its reference are.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "DifferenceSummary", hashmap_as_object))]
#[non_exhaustive]
pub struct Summary {
    /// The fraction of aligned columns that match, from 0 to 1. Each base of an indel under 50 bases counts
    /// as a column.
    pub identity: f64,
    /// The share of the sequence's bases that have a counterpart in the reference.
    pub aligned: f64,
    /// The share of the reference's bases that have one in the sequence.
    pub reference_aligned: f64,
    /// The number of rows of each kind.
    #[cfg_attr(feature = "wasm", tsify(type = "Record<DifferenceKind, number>"))]
    pub counts: BTreeMap<&'static str, usize>,
    /// The number of bases in either sequence that are aligned with N.
    pub unknown: usize,
    /// Whether at least a tenth of either sequence aligns. One is enough, because a gene is related to the
    /// genome that contains it.
    pub related: bool,
    /// A sentence for each thing that is not a difference, such as a circular genome that starts elsewhere.
    pub notes: Vec<String>,
}

impl Comparison {
    /// Returns the number of matching columns in a block without long edits, and the number of all its
    /// columns. Columns with N are not counted.
    pub(super) fn columns(&self, block: &Block) -> (usize, usize) {
        let matches = block.query.len() - block.edits.iter().map(|edit| edit.query.len()).sum::<usize>();
        let edits = block
            .edits
            .iter()
            .map(|edit| [&self.query.symbols[edit.query.clone()], &self.strands.both[edit.source.clone()]]);
        let known =
            edits.filter(|sides| sides.iter().all(|side| side.iter().all(|&symbol| symbol < NO_BASE)));
        (matches, matches + known.map(|[query, source]| query.len().max(source.len())).sum::<usize>())
    }

    fn in_order(&self) -> impl Iterator<Item = &Block> {
        let placed = self.description.blocks.iter().zip(&self.description.placements);
        placed.filter(|(_, placement)| **placement == Placement::InOrder).map(|(block, _)| block)
    }

    fn origin_note(&self) -> Option<String> {
        let blocks: Vec<_> = self.in_order().collect();
        let mut records = blocks.chunk_by(|one, next| {
            self.query.record_index(one.query.start) == self.query.record_index(next.query.start)
        });
        let wraps = |pair: &[&Block]| {
            self.strands.record_of(&pair[0].source) == self.strands.record_of(&pair[1].source)
                && pair[1].source.start < pair[0].source.start
        };
        let is_whole = |blocks: &[&Block]| {
            2 * blocks.iter().map(|block| block.source.len()).sum::<usize>()
                > self.strands.record_of(&blocks[0].source).len()
        };
        let first = records.find(|blocks| blocks.windows(2).any(wraps) && is_whole(blocks))?[0].source.start;
        let position = self
            .strands
            .text
            .place(&self.reference, self.strands.forward(&(first..first + 1)).start)
            .position;
        Some(format!(
            "It is a circular genome with a different start, at base {} of the reference.",
            grouped(position)
        ))
    }

    fn notes(&self, unknown: usize) -> Vec<String> {
        let contigs = self.query.segments.len();
        let reference_contigs = self.strands.text.segments.len();
        let is_reverse = |block: &Block| self.strands.strand_of(block.source.start).is_reverse();
        let sources: Vec<_> = self.in_order().map(|block| block.source.start).collect();
        let is_shuffled = !sources.is_sorted() || self.in_order().any(is_reverse);
        let mut notes = Vec::from_iter(self.origin_note());
        if contigs.max(reference_contigs) == 1 && !sources.is_empty() && self.in_order().all(is_reverse) {
            notes.push("It is written as the other strand.".into());
        } else if contigs > 1 && (is_shuffled || contigs != reference_contigs) {
            notes.push(format!(
                "It is in {} contigs, whose order and strand do not count as differences.",
                grouped(contigs)
            ));
        } else if reference_contigs > 1 && contigs == 1 && sources.len() > 1 {
            notes.push(format!(
                "The reference is in {} contigs, whose order and strand do not count as differences.",
                grouped(reference_contigs)
            ));
        }
        if unknown > 0 {
            let bases =
                if unknown == 1 { "1 base is".into() } else { format!("{} bases are", grouped(unknown)) };
            notes.push(format!("{bases} unknown, because the other sequence has N there."));
        }
        notes
    }

    /// Returns the identity, the share of each that aligns, and the counts.
    pub fn summary(&self) -> Summary {
        let of_kind = |kind: Kind| self.differences.iter().filter(move |difference| difference.kind == kind);
        let share_aligned = |kind: Kind, unknown: usize, symbols: &[u8]| {
            let unaligned = unknown + of_kind(kind).map(|difference| difference.length).sum::<usize>();
            (1.0 - unaligned as f64 / count_bases(symbols) as f64).max(0.0)
        };
        let aligned = share_aligned(Kind::New, self.unknown[0], &self.query.symbols);
        let reference_aligned = share_aligned(Kind::Lost, self.unknown[1], &self.strands.text.symbols);
        let pieces = self.description.blocks.iter().flat_map(Block::pieces);
        let (matches, columns) = pieces
            .map(|piece| self.columns(&piece))
            .fold((0, 0), |sum, next| (sum.0 + next.0, sum.1 + next.1));
        let unknown = self.unknown[0] + self.unknown[1];
        Summary {
            identity: matches as f64 / columns.max(1) as f64,
            aligned,
            reference_aligned,
            counts: Kind::ALL.into_iter().map(|kind| (kind.name(), of_kind(kind).count())).collect(),
            unknown,
            related: aligned.max(reference_aligned) >= LEAST_RELATED_SHARE,
            notes: self.notes(unknown),
        }
    }
}

impl Summary {
    /// Returns the figures as a sentence, with these names for the two sequences.
    pub fn sentence(&self, name: &str, reference_name: &str) -> String {
        // We round down, so that 100% appears only for identical sequences.
        let percent = |share: f64, digits: i32| {
            let scale = 10f64.powi(digits);
            if share >= 1.0 {
                "100%".to_owned()
            } else {
                format!("{:.*}%", digits as usize, (100.0 * share * scale + 1e-9).floor() / scale)
            }
        };
        let shares = format!(
            "{} of it aligns to {} of the reference",
            percent(self.aligned, 1),
            percent(self.reference_aligned, 1)
        );
        if !self.related {
            let rest = if self.aligned > 0.0 {
                format!("Only {shares}.")
            } else {
                "No part of one aligns to the other.".into()
            };
            return format!("{name} and {reference_name} look unrelated. {rest}");
        }
        let counted = |kind: Kind| {
            let (one, many) = match kind {
                Kind::New | Kind::Lost => (format!("{} stretch", kind.name()), "es"),
                _ => (kind.name().to_owned(), "s"),
            };
            let count = self.counts[kind.name()];
            (count > 0).then(|| format!("{} {one}{}", grouped(count), if count == 1 { "" } else { many }))
        };
        let counts: Vec<_> = Kind::ALL.into_iter().filter_map(counted).collect();
        let listed = match &counts[..] {
            [] => "no differences".to_owned(),
            [only] => only.clone(),
            [others @ .., last] => format!("{} and {last}", others.join(", ")),
        };
        let digits = if self.identity > 0.999 { 3 } else { 2 };
        format!(
            "{name} is {} identical to {reference_name} where they align, with {listed}. {shares}.",
            percent(self.identity, digits)
        )
    }
}
