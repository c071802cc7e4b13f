//! Searches the annotations of a whole genome, which are too large to hold in memory. Each search is one pass
//! over the file.

use super::matching::record_named;
use super::{Dialect, Table, is_comment_or_track_line, recognise};
use crate::error::excerpt;
use crate::progress::Progress;
use crate::sequence::container::SeekableText;
use crate::sequence::text::{lines, to_text};
use crate::sequence::{Feature, MAX_FILE_BYTES, Record};
use crate::{Error, Result};
use memchr::{memchr, memmem, memrchr};
use std::collections::BTreeMap;
use std::io::{Read, Seek};
use std::ops::RangeInclusive;

/// No gene is longer than this. So all lines of a feature that touches a region lie within this distance of
/// it.
const LONGEST_GENE: usize = 3_000_000;
/// GTF may have no line for the whole gene, so exons within this distance are kept too.
const LONGEST_INTRON: usize = 100_000;
/// The lines that a search keeps are parsed into a table, which takes several times their size in memory.
const MOST_KEPT_BYTES: usize = MAX_FILE_BYTES / 4;
const LONGEST_LINE: usize = 1 << 24;

/// The features of one name that lie close together, such as a gene and its transcripts.
#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify), tsify(rename = "FoundFeature"))]
pub struct Found {
    /// The record's name in the annotations.
    pub record: String,
    pub start: usize,
    pub end: usize,
    pub label: String,
}

/// Calls `visit` with the text in pieces of whole lines. It stops at the FASTA section, if there is one.
fn for_each_piece<R: Read + Seek>(
    text: &mut SeekableText<R>,
    stage: &'static str,
    progress: Progress,
    mut visit: impl FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    let mut unvisited = Vec::new();
    loop {
        progress(stage, text.fraction_read());
        let piece = text.next_piece()?;
        unvisited.extend_from_slice(piece);
        let sequences = if unvisited.starts_with(b">") { Some(0) } else { memmem::find(&unvisited, b"\n>") };
        if piece.is_empty() || sequences.is_some() {
            return visit(&unvisited[..sequences.unwrap_or(unvisited.len())]);
        }
        let end = memchr::memrchr2(b'\n', b'\r', &unvisited).map_or(0, |at| at + 1);
        visit(&unvisited[..end])?;
        unvisited.drain(..end);
        if unvisited.len() > LONGEST_LINE {
            return Err(Error::Input("This file has a line that is too long for GFF3, GTF or BED.".into()));
        }
    }
}

fn check_kept(bytes: usize, remedy: &str) -> Result<()> {
    if bytes > MOST_KEPT_BYTES {
        return Err(Error::TooLarge(format!(
            "Over {} MiB of the annotations {remedy}",
            MOST_KEPT_BYTES >> 20
        )));
    }
    Ok(())
}

/// Returns the start and the end that a line gives.
fn span_of(line: &[u8], dialect: Dialect) -> Option<RangeInclusive<usize>> {
    let line = to_text(line);
    let cells = dialect.cut(&line)?;
    let column = dialect.start_column();
    Some(cells.position(column).ok()?..=cells.position(column + 1).ok()?)
}

fn first_cell(line: &[u8]) -> &[u8] {
    let end = memchr(b'\t', line).or_else(|| memchr::memchr3(b' ', b',', b';', line));
    &line[..end.unwrap_or(line.len())]
}

fn overlap(one: &RangeInclusive<usize>, other: &RangeInclusive<usize>, margin: usize) -> bool {
    *one.start() <= other.end().saturating_add(margin) && *other.start() <= one.end().saturating_add(margin)
}

/// Returns the lines of `record` that belong to the features in `positions`, and those close by.
pub(crate) fn lines_near<R: Read + Seek>(
    text: &mut SeekableText<R>,
    record: &Record,
    positions: RangeInclusive<usize>,
    progress: Progress,
) -> Result<Option<Vec<u8>>> {
    let mut dialect = None;
    // Lines come in runs of one record, so each name is matched once for its run.
    let mut last_name = (Vec::new(), false);
    let mut near = Vec::new();
    let mut kept_bytes = 0;
    for_each_piece(text, "Reading the annotations", progress, |piece| {
        dialect = dialect.or_else(|| recognise(piece));
        let Some(dialect) = dialect else { return Ok(()) };
        for line in lines(piece).map(|line| line.content).filter(|line| !line.is_empty()) {
            let name = first_cell(line);
            if name != last_name.0 {
                let is_wanted =
                    record_named(to_text(name).trim_matches('"'), std::slice::from_ref(record)).is_some();
                last_name = (name.to_vec(), is_wanted);
            }
            if !last_name.1 || is_comment_or_track_line(line) {
                continue;
            }
            if let Some(span) = span_of(line, dialect).filter(|span| overlap(span, &positions, LONGEST_GENE))
            {
                kept_bytes += line.len();
                near.push((span, line.to_vec()));
            }
        }
        check_kept(kept_bytes, "lie here. Choose a shorter region.")
    })?;
    if dialect.is_none() {
        return Err(Error::Input("The file has no GFF3, GTF or BED lines.".into()));
    }
    let genes = near.iter().map(|(span, _)| span).filter(|span| {
        overlap(span, &positions, 0) && span.end().saturating_sub(*span.start()) <= LONGEST_GENE
    });
    let reach = genes
        .fold(positions.clone(), |all, span| *all.start().min(span.start())..=*all.end().max(span.end()));
    let kept = near.into_iter().filter(|(span, _)| overlap(span, &reach, LONGEST_INTRON));
    let kept: Vec<u8> = kept.flat_map(|(_, line)| line.into_iter().chain([b'\n'])).collect();
    Ok(Some(kept).filter(|kept| !kept.is_empty()))
}

/// Returns where the features are that have `name` as one of their names, in either case.
pub(crate) fn find<R: Read + Seek>(
    text: &mut SeekableText<R>,
    name: &str,
    progress: Progress,
) -> Result<Vec<Found>> {
    let name = name.trim();
    if name.is_empty() {
        return Ok(Vec::new());
    }
    let wanted = name.to_ascii_lowercase();
    let finder = memmem::Finder::new(&wanted);
    let mut mentions = Vec::new();
    let mut lower_case = Vec::new();
    for_each_piece(text, "Searching the annotations", progress, |piece| {
        lower_case.clear();
        lower_case.extend(piece.iter().map(u8::to_ascii_lowercase));
        let is_in_word =
            |at: Option<usize>| at.and_then(|at| piece.get(at)).is_some_and(u8::is_ascii_alphanumeric);
        let mut copied_until = 0;
        for at in finder.find_iter(&lower_case) {
            if at >= copied_until && !is_in_word(at.checked_sub(1)) && !is_in_word(Some(at + wanted.len())) {
                let start = memrchr(b'\n', &piece[..at]).map_or(0, |end| end + 1);
                copied_until = memchr(b'\n', &piece[at..]).map_or(piece.len(), |length| at + length);
                mentions.extend(piece[start..copied_until].iter().chain(b"\n"));
            }
        }
        check_kept(mentions.len(), &format!("mention \"{}\". Search for a gene's name.", excerpt(name)))
    })?;
    // The name may stand only in comments, or in no line that can be read.
    let entries = Table::read(&mentions).map(|table| table.entries).unwrap_or_default();
    let mut by_place = BTreeMap::new();
    for entry in entries {
        let parts = entry.parts.iter().map(|&(part, _)| part).collect();
        let feature = Feature::new(entry.kind, entry.label, parts).described(&entry.qualifiers, 0, false);
        let label = feature.names.into_iter().find(|known| known.eq_ignore_ascii_case(name));
        let start = feature.parts.iter().map(|&(start, _)| start).min();
        let end = feature.parts.iter().map(|&(_, end)| end).max();
        if let (Some(label), Some(start), Some(end)) = (label, start, end) {
            by_place.insert((entry.record, start, end), label);
        }
    }
    let mut found: Vec<_> = by_place
        .into_iter()
        .map(|((record, start, end), label)| Found { record, start, end, label })
        .collect();
    found.dedup_by(|next, last| {
        let is_same = next.record == last.record && next.start <= last.end.saturating_add(LONGEST_INTRON);
        if is_same {
            last.end = last.end.max(next.end);
        }
        is_same
    });
    Ok(found)
}
