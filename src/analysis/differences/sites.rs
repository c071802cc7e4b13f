//! Maps each change to a site in the genes of one of the two sequences, from which its effects are computed.

use super::align::Edit;
use super::changes::Change;
use super::effects::{self, Effect, Site};
use super::touched::Annotations;
use super::variant::Variant;
use super::{Comparison, Kind, LONG};
use crate::Sequence;
use crate::error::{excerpt, grouped};
use std::ops::Range;

fn has_cds(sequence: &Sequence) -> bool {
    sequence.records.iter().flat_map(|record| &record.features).any(|feature| feature.coding.is_some())
}

impl Comparison {
    /// Returns the name of the mobile element that makes up most of `copied`, if the reference annotates one.
    fn element_at(&self, copied: &Range<usize>, annotations: &Annotations) -> Option<String> {
        let first = self.strands.text.place(&self.reference, copied.start);
        let last = first.position + copied.len() - 1;
        let features = &self.reference.records[first.record].features;
        let covering =
            annotations.indices(first.record, first.position, last).into_iter().map(|index| &features[index]);
        let covering: Vec<_> = covering
            .filter(|feature| {
                feature.parts.iter().any(|&(start, end)| {
                    3 * (end.min(last) + 1).saturating_sub(start.max(first.position)) >= copied.len()
                })
            })
            .collect();
        let is_element =
            |kind: &str| ["mobile", "insertion_sequence", "transpos"].iter().any(|word| kind.contains(word));
        let named = covering.iter().find(|feature| is_element(&feature.kind) && !feature.label.is_empty());
        // GenBank writes the kind into the name, as in `insertion sequence:IS5`.
        let name = named.and_then(|feature| feature.label.rsplit(':').next()).map(excerpt);
        let has_transposase =
            covering.iter().flat_map(|feature| &feature.names).any(|name| name.contains("transposase"));
        name.or_else(|| has_transposase.then(|| "an insertion sequence".to_owned()))
    }

    fn site(&self, row: usize, block: usize, variant: &Variant) -> Site {
        let text = &self.strands.text;
        let variant = variant.leftmost(&text.symbols);
        let place = text.place(&self.reference, variant.removed.start);
        let slack = variant.slack(&text.symbols);
        Site {
            row,
            block,
            record: place.record,
            start: place.position,
            removed: variant.removed.len(),
            added: variant.added,
            slack,
            interrupted_by: None,
        }
    }

    /// Returns the places at which an inversion or a move breaks the reference.
    fn breaks(&self, row: usize, change: &Change) -> Vec<Site> {
        let (Some(query), Some(reference)) = (&change.query, &change.reference) else { return Vec::new() };
        let blocks = &self.description.blocks;
        let record = self.query.record_at(query.start);
        // The end of a contig is not a breakpoint.
        let are_breaks = [query.start > record.start, query.end < record.end];
        let ends = if change.strand.is_reverse() {
            [reference.end, reference.start]
        } else {
            [reference.start, reference.end]
        };
        let mut places: Vec<_> =
            ends.into_iter().zip(are_breaks).filter_map(|(end, is_break)| is_break.then_some(end)).collect();
        let index = blocks.partition_point(|block| block.query.start < query.start);
        if change.kind == Kind::Move && index > 0 && blocks[index - 1].query.start >= record.start {
            let end = blocks[index - 1].source.end;
            places.push(self.strands.forward(&(end..end)).start);
        }
        let cause = if change.kind == Kind::Move { "a move" } else { "an inversion" };
        let site = |place: usize| Site {
            interrupted_by: Some(cause.into()),
            ..self.site(row, index, &Variant { removed: place..place, added: Vec::new() })
        };
        places.into_iter().map(site).collect()
    }

    /// Returns the block and the edit of a change, unless it is only what one sequence has beyond the other's
    /// end.
    fn edit_of(&self, change: &Change) -> Option<(usize, &Edit)> {
        let (index, edit) = change.edit?;
        let block = &self.description.blocks[index];
        (!block.is_overhang(&block.edits[edit])).then(|| (index, &block.edits[edit]))
    }

    fn sites_in_reference(&self, row: usize, change: &Change, annotations: &Annotations) -> Vec<Site> {
        if matches!(change.kind, Kind::Inversion | Kind::Move) {
            return self.breaks(row, change);
        }
        let Some((block, edit)) = self.edit_of(change) else { return Vec::new() };
        let is_gain = matches!(change.kind, Kind::Insertion | Kind::New);
        // A replacement has one row for the gained bases and one for the lost bases. The effects go to the
        // longer one.
        let is_longer_side = is_gain == (edit.query.len() > edit.source.len());
        let is_long_loss = !is_gain && edit.source.len() >= LONG;
        if !(change.kind == Kind::Substitution || is_longer_side || is_long_loss) {
            return Vec::new();
        }
        let mut site = self.site(row, block, &Variant::of_edit(edit, &self.query, &self.strands));
        if edit.query.len() >= LONG && change.tandem.is_none() {
            let element = change.copied.as_ref().and_then(|copied| self.element_at(copied, annotations));
            site.interrupted_by =
                Some(element.unwrap_or_else(|| format!("{} bases", grouped(edit.query.len()))));
        }
        if is_gain && edit.source.len() >= LONG { Vec::new() } else { vec![site] }
    }

    fn site_in_sequence(&self, row: usize, change: &Change) -> Option<Site> {
        let (block, edit) =
            self.edit_of(change).filter(|(_, edit)| !edit.is_long() || change.tandem.is_some())?;
        let variant =
            Variant { removed: edit.query.clone(), added: self.strands.both[edit.source.clone()].to_vec() };
        let place = self.query.place(&self.sequence, edit.query.start);
        let slack = variant.slack(&self.query.symbols);
        Some(Site {
            row,
            block,
            record: place.record,
            start: place.position,
            removed: edit.query.len(),
            added: variant.added,
            slack,
            interrupted_by: None,
        })
    }

    /// Returns the effects of the changes, each with its row. They are read in the genes of the reference or,
    /// if it has none, in those of the sequence.
    pub(super) fn effects(&self, [of_sequence, of_reference]: &[Annotations; 2]) -> Vec<(usize, Effect)> {
        let changes = self.changes.iter().enumerate();
        if has_cds(&self.reference) {
            let sites: Vec<_> = changes
                .flat_map(|(row, change)| self.sites_in_reference(row, change, of_reference))
                .collect();
            effects::of(&self.reference, of_reference, &sites, false)
        } else if has_cds(&self.sequence) {
            let sites: Vec<_> =
                changes.filter_map(|(row, change)| self.site_in_sequence(row, change)).collect();
            effects::of(&self.sequence, of_sequence, &sites, true)
        } else {
            Vec::new()
        }
    }
}
