//! The cells of a line of annotations, as programs, people and spreadsheets write them.

use crate::error::excerpt;
use std::borrow::Cow;

/// A space stands for any blanks, and so also for a mixture of tabs and spaces.
const SEPARATORS: [char; 4] = ['\t', ' ', ',', ';'];
/// The limit lets two positions be added in 32 bits.
const MOST_POSITION: f64 = i32::MAX as f64;

pub(super) struct Cells<'a> {
    cells: Vec<Cow<'a, str>>,
    separator: char,
}

/// If `text` starts with a quoted cell, returns the cell's contents and the text after it.
fn quoted_cell(text: &str, separator: char) -> Option<(String, &str)> {
    let mut rest = text.strip_prefix('"')?;
    let mut cell = String::new();
    loop {
        let (piece, after) = rest.split_once('"')?;
        cell += piece;
        let Some(after_pair) = after.strip_prefix('"') else {
            return (after.is_empty() || after.starts_with(separator)).then_some((cell, after));
        };
        cell.push('"');
        rest = after_pair;
    }
}

fn split(mut line: &str, separator: char) -> Vec<Cow<'_, str>> {
    let is_separator = |character: char| character == separator || (separator == ' ' && character == '\t');
    let mut cells = Vec::new();
    while !line.is_empty() {
        let (cell, rest) = match quoted_cell(line, separator) {
            Some((cell, rest)) => (Cow::Owned(cell), rest),
            None => {
                let (cell, rest) = line.split_at(line.find(is_separator).unwrap_or(line.len()));
                (Cow::Borrowed(cell.trim()), rest)
            }
        };
        if separator != ' ' || !cell.is_empty() {
            cells.push(cell);
        }
        line = rest.strip_prefix(is_separator).unwrap_or(rest);
    }
    cells
}

/// Parses a whole number. R writes 1000 as `1e+03`, and a spreadsheet as `1,000` or `1000.0`.
fn whole_number(cell: &str) -> Option<f64> {
    if let Ok(number) = cell.parse::<i32>() {
        return Some(number.into());
    }
    let is_grouped = cell.split(',').skip(1).all(|group| group.len() == 3);
    let number: f64 = cell.replace(',', "").parse().ok()?;
    (is_grouped && number.fract() == 0.0).then_some(number)
}

impl<'a> Cells<'a> {
    /// Returns the ways to split a line into cells, the most likely one first.
    pub fn of(line: &'a str) -> impl Iterator<Item = Self> {
        let present =
            SEPARATORS.into_iter().filter(|&separator| separator == '\t' || line.contains(separator));
        present.map(|separator| Self { cells: split(line, separator), separator })
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// Returns a cell, or an empty string if the line has too few cells.
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(|cell| &cell[..])
    }

    /// Joins all cells from `column` on, because the last column may contain the separator.
    pub fn rest(&self, column: usize) -> String {
        let separator = if self.separator == '\t' { ' ' } else { self.separator };
        self.cells.get(column..).unwrap_or_default().join(&separator.to_string())
    }

    /// Whether `column` and the next hold numbers, as a start and an end do.
    pub fn has_range_at(&self, column: usize) -> bool {
        [column, column + 1].iter().all(|&column| whole_number(self.get(column)).is_some())
    }

    /// Parses a cell as a position. The error is a sentence that says what is wrong with the cell.
    pub fn position(&self, column: usize) -> Result<usize, String> {
        let cell = self.get(column);
        let position = whole_number(cell).filter(|number| (0.0..=MOST_POSITION).contains(number));
        position
            .map(|position| position as usize)
            .ok_or_else(|| format!("\"{}\" in column {} is not a position.", excerpt(cell), column + 1))
    }

    /// Excel shows a large number as `1.23457E+06`, and saves only the digits that it shows.
    pub fn has_rounded_range_at(&self, column: usize) -> bool {
        [column, column + 1]
            .iter()
            .any(|&column| self.get(column).contains('.') && self.get(column).contains('E'))
    }
}
