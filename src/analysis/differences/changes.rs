//! Turns the description into a list of changes: the edits, the blocks that are out of order, and the
//! stretches outside all blocks.

use super::align::Edit;
use super::aligner::Aligner;
use super::anchors::{common_prefix, common_suffix};
use super::block::Block;
use super::coverage::uncovered;
use super::description::Description;
use super::order::Placement;
use super::strands::Strands;
use super::tandem::{self, TandemChange};
use super::variant::Variant;
use super::{Kind, LONG};
use crate::analysis::concatenated::{Concatenated, NO_BASE, SCAFFOLD_GAP, count_bases, has_gap};
use crate::progress::{Meter, Progress};
use crate::sequence::Strand;
use std::ops::Range;

/// The ranges count symbols. An empty range is a site between two symbols. Ranges of the reference are on its
/// forward strand.
#[derive(Clone)]
pub struct Change {
    pub kind: Kind,
    pub query: Option<Range<usize>>,
    pub reference: Option<Range<usize>>,
    pub strand: Strand,
    /// The stretch of the reference of which this is an extra copy.
    pub copied: Option<Range<usize>>,
    pub tandem: Option<TandemChange>,
    /// The indexes of the block and of its edit that this change comes from.
    pub edit: Option<(usize, usize)>,
}

impl Change {
    fn new(kind: Kind, query: Option<Range<usize>>, reference: Option<Range<usize>>) -> Self {
        Self { kind, query, reference, strand: Strand::Forward, copied: None, tandem: None, edit: None }
    }
}

pub struct Changes {
    /// The changes in order along the sequence, followed by the lost stretches in order along the reference.
    pub list: Vec<Change>,
    /// The number of bases that are aligned with N, in the sequence and in the reference.
    pub unknown: [usize; 2],
}

struct Lister<'a> {
    query: &'a Concatenated<'a>,
    strands: &'a Strands,
    description: &'a Description,
    changes: Changes,
}

/// Cuts `range` at the gaps of a scaffold, and trims N from the ends of the parts.
fn between_gaps(symbols: &[u8], range: &Range<usize>) -> Vec<Range<usize>> {
    let mut parts = Vec::<Range<usize>>::new();
    let mut start = range.start;
    for run in symbols[range.clone()].chunk_by(|one, next| (*one < NO_BASE) == (*next < NO_BASE)) {
        match parts.last_mut() {
            _ if run[0] >= NO_BASE => {}
            Some(last) if start - last.end < SCAFFOLD_GAP => last.end = start + run.len(),
            _ => parts.push(start..start + run.len()),
        }
        start += run.len();
    }
    parts
}

impl Lister<'_> {
    /// Divides a gained stretch into extra copies and new sequence. A few bases beside a copy count as part
    /// of it, such as the target site that an insertion sequence duplicates.
    fn gained(&self, stretch: &Range<usize>) -> Vec<Change> {
        let copies = &self.description.copies;
        let near = copies[copies.partition_point(|copy| copy.query.end <= stretch.start)..].iter();
        let mut parts = Vec::<(Range<usize>, Option<&Block>)>::new();
        let mut at = stretch.start;
        for copy in near.take_while(|copy| copy.query.start < stretch.end) {
            let inside = copy.query.start.max(at)..copy.query.end.min(stretch.end);
            if inside.len() < LONG.min(stretch.len()) {
                continue;
            }
            if inside.start - at >= LONG {
                parts.push((at..inside.start, None));
                at = inside.start;
            }
            parts.push((at..inside.end, Some(copy)));
            at = inside.end;
        }
        match parts.last_mut() {
            Some((last, _)) if stretch.end - at < LONG => last.end = stretch.end,
            _ => parts.push((at..stretch.end, None)),
        }
        let change = |(range, copy): (Range<usize>, Option<&Block>)| Change {
            copied: copy.map(|copy| self.strands.forward(&copy.source)),
            ..Change::new(if copy.is_some() { Kind::Insertion } else { Kind::New }, Some(range), None)
        };
        parts.into_iter().map(change).collect()
    }

    fn changes_of_edit(&mut self, block: &Block, edit: &Edit) -> Vec<Change> {
        let gained = &self.query.symbols[edit.query.clone()];
        let lost = &self.strands.both[edit.source.clone()];
        let is_unknown =
            |symbols: &[u8]| !symbols.is_empty() && (count_bases(symbols) == 0 || has_gap(symbols));
        let reference = self.strands.forward(&edit.source);
        let site = self.strands.forward(&(edit.source.start..edit.source.start));
        if is_unknown(gained) || is_unknown(lost) {
            return self.beside_unknown(edit, [is_unknown(gained), is_unknown(lost)]);
        }
        let change = |kind| Change::new(kind, Some(edit.query.clone()), Some(reference.clone()));
        if (gained.len(), lost.len()) == (1, 1) {
            return vec![change(Kind::Substitution)];
        }
        let is_overhang = block.is_overhang(edit);
        let variant = Variant::of_edit(edit, self.query, self.strands);
        if let Some((tandem, unit)) = tandem::of(&variant, &self.strands.text).filter(|_| !is_overhang) {
            let kind = if lost.is_empty() { Kind::Insertion } else { Kind::Deletion };
            return vec![Change {
                tandem: Some(tandem),
                copied: Some(unit).filter(|_| gained.len() >= LONG),
                ..change(kind)
            }];
        }
        let mut changes = match gained.len() {
            0 => Vec::new(),
            1..LONG if !is_overhang => vec![change(Kind::Insertion)],
            _ => self.gained(&edit.query),
        };
        changes.iter_mut().for_each(|change| change.reference = Some(site.clone()));
        if !lost.is_empty() {
            let kind = if lost.len() < LONG && !is_overhang { Kind::Deletion } else { Kind::Lost };
            changes.push(Change { query: Some(edit.query.start..edit.query.start), ..change(kind) });
        }
        changes
    }

    /// Handles an edit that contains N. We cannot know whether bases opposite N differ, so only long
    /// stretches beside the N are listed.
    fn beside_unknown(&mut self, edit: &Edit, is_unknown: [bool; 2]) -> Vec<Change> {
        let reference = self.strands.forward(&edit.source);
        let long_parts =
            |symbols, range| between_gaps(symbols, range).into_iter().filter(|part| part.len() >= LONG);
        let mut changes = Vec::new();
        if is_unknown[1] {
            self.changes.unknown[0] += count_bases(&self.query.symbols[edit.query.clone()]);
        } else {
            changes.extend(long_parts(&self.query.symbols, &edit.query).flat_map(|part| self.gained(&part)));
        }
        if is_unknown[0] {
            self.changes.unknown[1] += count_bases(&self.strands.text.symbols[reference]);
        } else {
            changes.extend(
                long_parts(&self.strands.text.symbols, &reference)
                    .map(|part| Change::new(Kind::Lost, None, Some(part))),
            );
        }
        changes
    }

    fn list_blocks(&mut self) {
        for (index, (block, placement)) in
            self.description.blocks.iter().zip(&self.description.placements).enumerate()
        {
            let strand = self.strands.strand_of(block.source.start);
            if *placement != Placement::InOrder {
                let kind = if *placement == Placement::Inverted { Kind::Inversion } else { Kind::Move };
                let change =
                    Change::new(kind, Some(block.query.clone()), Some(self.strands.forward(&block.source)));
                self.changes.list.push(Change { strand, ..change });
            }
            for (number, edit) in block.edits.iter().enumerate() {
                for change in self.changes_of_edit(block, edit) {
                    let has_site = change.query.is_some() && change.reference.is_some();
                    self.changes.list.push(Change {
                        strand,
                        edit: has_site.then_some((index, number)),
                        ..change
                    });
                }
            }
        }
    }

    /// Lists what the sequence has outside its blocks.
    fn list_outside_blocks(&mut self) {
        let blocks = &self.description.blocks;
        for record in &self.query.segments {
            let first = blocks.partition_point(|block| block.query.start < record.start);
            let inside = &blocks[first..blocks.partition_point(|block| block.query.start < record.end)];
            for stretch in uncovered(record, inside.iter().map(|block| block.query.clone())) {
                let next = inside.partition_point(|block| block.query.start < stretch.end);
                let record_of = |block: &Block| self.strands.record_of(&block.source);
                // Between two contigs of a draft reference there is often a repeat that the draft has only
                // once.
                let is_between_contigs =
                    next.checked_sub(1).and_then(|before| inside.get(before..=next)).is_some_and(|pair| {
                        self.strands.forward(&record_of(&pair[0]))
                            != self.strands.forward(&record_of(&pair[1]))
                    });
                let parts = between_gaps(&self.query.symbols, &stretch);
                let mut changes: Vec<_> = parts.iter().flat_map(|part| self.gained(part)).collect();
                changes.retain(|change| !is_between_contigs || change.kind == Kind::New);
                self.changes.list.append(&mut changes);
            }
        }
    }

    /// Returns the stretches of the reference that are in no block. At a breakpoint a few bases may fit the
    /// blocks on both sides, and those count as covered.
    fn missing(&self) -> Vec<Range<usize>> {
        let query = &self.query.symbols;
        let source = &self.strands.both;
        let reach = |block: &Block| {
            let before = common_suffix(&query[..block.query.start], &source[..block.source.start]);
            let after = common_prefix(&query[block.query.end..], &source[block.source.end..]);
            self.strands.forward(&(block.source.start - before..block.source.end + after))
        };
        let mut covers: Vec<_> = self.description.blocks.iter().map(reach).collect();
        covers.sort_by_key(|cover| cover.start);
        let text = &self.strands.text;
        let mut missing = Vec::new();
        for record in &text.segments {
            let inside = &covers[covers.partition_point(|cover| cover.start < record.start)
                ..covers.partition_point(|cover| cover.start < record.end)];
            missing.extend(
                uncovered(record, inside.iter().cloned())
                    .iter()
                    .flat_map(|stretch| between_gaps(&text.symbols, stretch)),
            );
        }
        missing
    }

    /// Searches the sequence for each stretch that seems lost. If another copy is found, the change is a
    /// deletion of one copy. Between contigs it is not a difference at all, because a draft has one contig
    /// for all copies.
    fn list_lost(&mut self, progress: Progress) {
        let missing = self.missing();
        let is_lost = |change: &Change| change.kind == Kind::Lost;
        if missing.is_empty() && !self.changes.list.iter().any(is_lost) {
            return;
        }
        let reference = &self.strands.text.symbols;
        let sequence = Strands::new(self.query.clone().into_owned());
        let mut aligner = Aligner::new(&sequence, reference);
        let mut without_copy = |stretch: &Range<usize>| {
            let copies = aligner.blocks(stretch, &mut Meter::new(crate::UNWATCHED, "", stretch.clone()));
            let mut lost = uncovered(stretch, copies.iter().map(|copy| copy.query.clone()));
            lost.retain(|part| copies.is_empty() || part.len() >= LONG);
            lost
        };
        progress("Looking for what is lost", 0.0);
        for change in self.changes.list.iter_mut().filter(|change| is_lost(change) && change.query.is_some())
        {
            if change
                .reference
                .as_ref()
                .is_some_and(|stretch| stretch.len() >= LONG && without_copy(stretch).is_empty())
            {
                change.kind = Kind::Deletion;
            }
        }
        for stretch in missing {
            let lost = if stretch.len() < LONG { vec![stretch] } else { without_copy(&stretch) };
            self.changes.list.extend(lost.into_iter().map(|part| Change::new(Kind::Lost, None, Some(part))));
        }
    }
}

pub fn list(
    query: &Concatenated,
    strands: &Strands,
    description: &Description,
    progress: Progress,
) -> Changes {
    let mut lister =
        Lister { query, strands, description, changes: Changes { list: Vec::new(), unknown: [0; 2] } };
    lister.list_blocks();
    lister.list_outside_blocks();
    lister.list_lost(progress);
    lister.changes.list.sort_by_key(|change| {
        let is_lost = change.kind == Kind::Lost;
        (is_lost, if is_lost { &change.reference } else { &change.query }.as_ref().map(|range| range.start))
    });
    lister.changes
}
