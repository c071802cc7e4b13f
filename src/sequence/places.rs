//! Converts between the index of a base, as codecs count, and its position in the user's record, which counts
//! N and gaps too.

use super::Sequence;
use crate::error::{excerpt, grouped};
use crate::{Error, Result};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Bases at consecutive positions of one record. It lasts until the next stretch.
#[derive(Debug, Clone)]
pub(super) struct Stretch {
    pub first_base: usize,
    pub record: usize,
    pub position: usize,
    /// The stretch follows an N or starts a record. If this is false, only gaps come before it.
    pub after_break: bool,
}

/// A 1-based position in a record.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Place {
    /// An index into [`Sequence::records`].
    pub record: usize,
    /// The position, counted from 1. Every N and gap counts.
    pub position: usize,
}

/// A part of a sequence. The default is all of it.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct Selection {
    /// A record's name, or `#3` for the third.
    pub record: Option<String>,
    /// `START-END`, 1-based and inclusive.
    pub region: Option<String>,
}

impl Selection {
    /// A record and a region of it. A file of one record needs only the region.
    pub fn new(record: Option<&str>, region: Option<&str>) -> Self {
        Self { record: record.map(str::to_owned), region: region.map(str::to_owned) }
    }
}

impl Sequence {
    /// Returns where the base with index `base` stands. Panics if there is no such base.
    pub fn place(&self, base: usize) -> Place {
        assert!(base < self.len(), "base {base} is past the end of the sequence");
        let stretch = &self.stretches[self.stretch_of(base)];
        Place { record: stretch.record, position: stretch.position + base - stretch.first_base }
    }

    fn stretch_of(&self, base: usize) -> usize {
        self.stretches.partition_point(|stretch| stretch.first_base <= base).saturating_sub(1)
    }

    /// Returns the index of the first base at or after a position of a record.
    pub(crate) fn base_at(&self, record: usize, position: usize) -> usize {
        let next = self.stretches.partition_point(|s| (s.record, s.position) <= (record, position));
        let end = self.stretches.get(next).map_or(self.len(), |stretch| stretch.first_base);
        match self.stretches[..next].last() {
            Some(s) if s.record == record => end.min(s.first_base.saturating_add(position - s.position)),
            _ => end,
        }
    }

    /// Returns the bases at the positions from `first` to `last` of a record.
    pub(crate) fn bases_at(&self, record: usize, first: usize, last: usize) -> Range<usize> {
        self.base_at(record, first)..self.base_at(record, last.saturating_add(1))
    }

    /// Returns all bases, cut wherever positions are not consecutive.
    pub(crate) fn contiguous_ranges(&self) -> impl Iterator<Item = Range<usize>> {
        let ends = self.stretches.iter().skip(1).map(|stretch| stretch.first_base).chain([self.len()]);
        self.stretches.iter().zip(ends).map(|(stretch, end)| stretch.first_base..end)
    }

    /// Returns all bases, cut at every N and every record boundary.
    pub(crate) fn unbroken_ranges(&self) -> Vec<Range<usize>> {
        let starts: Vec<_> = self.stretches.iter().filter(|s| s.after_break).map(|s| s.first_base).collect();
        let ends = starts.iter().skip(1).copied().chain([self.len()]);
        starts.iter().zip(ends).map(|(&start, end)| start..end).collect()
    }

    /// Returns a part as a sequence of its own, whose positions are still those of the user's record.
    ///
    /// ```
    /// use bitsperbase::{Selection, Sequence};
    ///
    /// let sequence = Sequence::read(b">a\nAAAA\n>b\nCCGGTT\n")?;
    /// let part = sequence.select(&Selection::new(Some("b"), Some("3-5")))?;
    /// assert_eq!(part.letters(), "GGT");
    /// assert_eq!(part.place(0).position, 3);
    /// # Ok::<(), bitsperbase::Error>(())
    /// ```
    pub fn select(self, selection: &Selection) -> Result<Self> {
        let record = match (&selection.record, &selection.region) {
            (None, None) => return Ok(self),
            (Some(name), _) => self.find_record(name)?,
            (None, Some(_)) if self.records.len() == 1 => 0,
            (None, Some(_)) => {
                let count = grouped(self.records.len());
                return Err(Error::Usage(format!("A region needs a record: this file has {count}.")));
            }
        };
        let length = self.records[record].length;
        let (first, last) = self.region.unwrap_or((1, length));
        let (start, end) = selection.region.as_deref().map_or(Ok((first, last)), parse_region)?;
        if end > length {
            let name = excerpt(&self.records[record].name);
            let length = grouped(length);
            return Err(Error::Input(format!("The region runs past the end of {name}, at {length}.")));
        }
        let part = self.part(record, self.base_at(record, start)..self.base_at(record, end + 1));
        Ok(Self { region: Some((start, end)), ..part })
    }

    /// Turns a record named like `NC_000913.3:501-900` into a record NC_000913.3 whose bases are at those
    /// positions. Any other sequence is left as it is.
    pub(crate) fn put_in_place(&mut self) {
        let [record] = &mut self.records[..] else { return };
        let Some((name, Ok((start, end)))) =
            record.name.rsplit_once(':').map(|(name, at)| (name, parse_region(at)))
        else {
            return;
        };
        if end - start + 1 != record.length {
            return;
        }
        (record.name, record.length) = (name.to_owned(), end);
        self.stretches.iter_mut().for_each(|stretch| stretch.position += start - 1);
        for feature in &mut record.features {
            feature.parts.iter_mut().for_each(|part| *part = (part.0 + start - 1, part.1 + start - 1));
            for part in &mut feature.reading {
                (part.start, part.end) = (part.start + start - 1, part.end + start - 1);
            }
        }
    }

    /// Works like [`Sequence::put_in_place`], for a part that we have cut out of a record of `length`
    /// positions.
    pub(crate) fn put_in_record(&mut self, length: usize) -> Result<()> {
        let cut = self.records.first().map(|record| (record.name.len(), record.length));
        self.put_in_place();
        match (&mut self.records[..], cut) {
            ([record], Some((name_length, positions)))
                if record.name.len() < name_length && record.length <= length =>
            {
                self.region = Some((record.length + 1 - positions, record.length));
                record.length = length;
                Ok(())
            }
            _ => Err(Error::Input(
                "This should be a part of a record, but its name does not give its positions.".into(),
            )),
        }
    }

    /// Returns the bases `range`, all of one record, as a sequence of their own.
    pub(crate) fn part(&self, record: usize, range: Range<usize>) -> Self {
        let inside = self.stretches[self.stretch_of(range.start)..].iter();
        let stretches =
            inside.take_while(|s| s.first_base < range.end && !range.is_empty()).map(|s| Stretch {
                first_base: s.first_base.saturating_sub(range.start),
                record: 0,
                position: s.position + range.start.saturating_sub(s.first_base),
                after_break: s.after_break || s.first_base <= range.start,
            });
        Self {
            stretches: stretches.collect(),
            records: vec![super::Record {
                first_base: 0,
                bases: range.len(),
                ..self.records[record].clone()
            }],
            bases: self.bases[range].to_vec(),
            alphabet: self.alphabet,
            format: self.format,
            set_aside: self.set_aside.clone(),
            region: self.region,
            warnings: self.warnings.clone(),
            mended_text: self.mended_text.clone(),
        }
    }

    pub(crate) fn find_record(&self, name: &str) -> Result<usize> {
        let find = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.records.len()).filter(|&index| fits(&self.records[index].name)).collect()
        };
        let mut found = find(&|record_name| record_name == name);
        if found.is_empty() {
            found = find(&|record_name| {
                record_name.rsplit_once('.').is_some_and(|(accession, _)| accession == name)
            });
        }
        if found.is_empty() {
            // A slice such as NC_000913.3:1-500 can also be found by its accession.
            let is_slice = |record_name: &str| {
                record_name
                    .strip_prefix(name)
                    .is_some_and(|rest| rest.starts_with([':', '.']) && rest.contains(':'))
            };
            found = find(&is_slice);
        }
        let numbered = name.strip_prefix('#').and_then(|number| number.parse::<usize>().ok());
        if found.is_empty() {
            found.extend(self.records.iter().position(|record| record.distinct_name() == name));
        }
        let name = excerpt(name);
        match (&found[..], numbered) {
            (&[index], _) => Ok(index),
            (_, Some(number)) if (1..=self.records.len()).contains(&number) => Ok(number - 1),
            ([first, second, ..], _) => Err(Error::Input(format!(
                "{} records are named {name}. Choose one by number, such as #{} or #{}.",
                found.len(),
                first + 1,
                second + 1
            ))),
            _ => Err(Error::Input(format!(
                "No record is named {name}. The first is {}.",
                excerpt(&self.records[0].name)
            ))),
        }
    }
}

pub(super) fn parse_region(region: &str) -> Result<(usize, usize)> {
    let plain = region.replace([',', '_', ' '], "").replace("..", "-").replace('–', "-");
    let ends = plain.split_once('-').and_then(|(start, end)| Some((start.parse().ok()?, end.parse().ok()?)));
    ends.filter(|&(start, end)| 1 <= start && start <= end).ok_or_else(|| {
        Error::Usage(format!("\"{}\" is not a region. Write START-END, counting from 1.", excerpt(region)))
    })
}
