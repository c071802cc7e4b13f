//! Positions and ranges as people type them: `chr1:1,000-2,000`, `1000..2000`, `1.2Mb`.

use super::{Locus, LocusPart};
use crate::error::{excerpt, grouped};
use crate::genome::{Genome, Region};
use crate::sequence::Strand;
use crate::{Error, Result, Sequence};

const UNITS: [(&str, f64); 3] = [("k", 1e3), ("m", 1e6), ("g", 1e9)];
const SEPARATORS: [&str; 6] = ["..", "-", "–", "—", " to ", " "];

/// Reads digits with at most one point. The standard parser would also take `inf`, `nan` and `1e3`.
fn decimal(digits: &str) -> Option<f64> {
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let all: u64 = [whole, fraction].concat().parse().ok()?;
    Some(fraction.bytes().fold(all as f64, |number, _| number / 10.0))
}

/// Returns a number, and its unit if it has one.
fn amount(text: &str) -> Option<(f64, Option<f64>)> {
    let text = text.trim().to_ascii_lowercase().replace([',', '_'], "");
    let (digits, unit) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len()));
    let unit = match unit.trim() {
        "" => None,
        "b" | "bp" | "nt" => Some(1.0),
        unit => Some(
            UNITS.iter().find(|(prefix, _)| matches!(unit.strip_prefix(prefix), Some("" | "b" | "bp")))?.1,
        ),
    };
    Some((decimal(digits)?, unit))
}

/// Returns the first and last position, and the strand.
fn range(text: &str) -> Option<(usize, usize, Strand)> {
    let text = text.trim();
    let reversed = text.strip_suffix("(-)").or_else(|| text.strip_prefix("complement(")?.strip_suffix(')'));
    let text = reversed.or_else(|| text.strip_suffix("(+)")).unwrap_or(text);
    let halves =
        |separator: &&str| text.split_once(separator).and_then(|(one, other)| amount(one).zip(amount(other)));
    let (first, last) =
        amount(text).map(|only| (only, only)).or_else(|| SEPARATORS.iter().find_map(halves))?;
    // In 1-2kb the unit applies to both ends, but in 500-2kb it does not.
    let shared = last.1.filter(|_| first.0 <= last.0);
    let [first, last] = [(first.0, first.1.or(shared)), last]
        .map(|(number, unit)| (number * unit.unwrap_or(1.0)).round() as usize);
    Some((first.min(last), first.max(last), Strand::reverse_if(reversed.is_some() || first > last)))
}

fn in_records(
    sequence: &Sequence,
    records: Vec<usize>,
    (start, end, strand): (usize, usize, Strand),
) -> Result<Vec<Locus>> {
    if start == 0 {
        return Err(Error::Usage("Positions count from 1.".into()));
    }
    let longest = records.iter().map(|&index| &sequence.records[index]).max_by_key(|record| record.length);
    if let Some(record) = longest.filter(|record| record.length < end) {
        return Err(Error::Input(format!(
            "{} ends at {}.",
            excerpt(record.distinct_name()),
            grouped(record.length)
        )));
    }
    let holding = records.into_iter().filter(|&index| end <= sequence.records[index].length);
    let parts = holding.map(|index| LocusPart {
        start: sequence.base_at(index, start),
        end: sequence.base_at(index, end + 1),
        strand,
    });
    let loci: Vec<_> =
        parts.filter(|part| part.start < part.end).map(|part| Locus::of_part(String::new(), part)).collect();
    if loci.is_empty() {
        return Err(Error::Input(
            "There are no bases there: it is all N, or outside the chosen region.".into(),
        ));
    }
    Ok(loci)
}

/// Returns the region of a genome that `query` names, which is a record or a range in one. Returns `None` if
/// `query` is not a position.
pub(crate) fn region_in<R>(genome: &Genome<R>, query: &str) -> Option<Result<Region>> {
    let query = query.trim();
    if genome.find_record(query).is_ok() {
        return Some(genome.region(query, None));
    }
    let (record, (start, end, _)) = match range(query) {
        Some(range) if genome.outline.records.len() == 1 => (Ok(0), range),
        Some(_) => {
            let first = excerpt(genome.outline.records[0].distinct_name());
            return Some(Err(Error::Usage(format!(
                "Name the record too, as in {first}:{}.",
                excerpt(query)
            ))));
        }
        None => {
            let (name, range) = name_and_range(query)?;
            let record = genome.find_record(name);
            (Some(record).filter(|record| record.is_ok() || query.contains(':'))?, range)
        }
    };
    Some(record.and_then(|record| {
        let region = Region { record, start, end };
        genome.check(region).map(|()| region)
    }))
}

fn name_and_range(query: &str) -> Option<(&str, (usize, usize, Strand))> {
    let splits = [query.rsplit_once(':'), query.split_once(char::is_whitespace)];
    splits.into_iter().flatten().find_map(|(name, rest)| Some((name.trim(), range(rest)?)))
}

/// Returns the places that `query` means, one in each record unless it names one; `None` if it is no place.
pub(super) fn places(sequence: &Sequence, query: &str) -> Option<Result<Vec<Locus>>> {
    if let Some(range) = range(query) {
        return Some(in_records(sequence, (0..sequence.records.len()).collect(), range));
    }
    if let Ok(record) = sequence.find_record(query) {
        return Some(in_records(
            sequence,
            vec![record],
            (1, sequence.records[record].length, Strand::Forward),
        ));
    }
    let (name, range) = name_and_range(query)?;
    Some(sequence.find_record(name).and_then(|record| in_records(sequence, vec![record], range)))
        // Without a colon it may be a name after all, such as "subunit 2".
        .filter(|places| places.is_ok() || query.contains(':') || sequence.find_record(name).is_ok())
}
