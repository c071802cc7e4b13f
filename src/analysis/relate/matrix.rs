//! The tables of rates and distances, and their file formats.

use super::Column;
use super::tree::Tree;
use crate::analysis::export::starts_like_formula;
use serde::Serialize;

/// How much each sequence of a [`Study`](super::Study) helps to compress each other one.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Matrix {
    /// The sequences, in the order of the rows and of the columns.
    pub names: Vec<String>,
    /// The length of each sequence.
    pub bases: Vec<usize>,
    /// The bits for each sequence alone.
    pub bits_alone: Vec<f64>,
    /// `rate[x][y]` is the share of 2 bits per base saved on x when y is known, as in Grumbach and
    /// Tahi's section 5.
    pub rate: Vec<Vec<f64>>,
    /// (C(x|y) + C(y|x)) / (C(x) + C(y)), and 0 from a sequence to itself.
    pub distance: Vec<Vec<f64>>,
    /// The neighbour-joining tree of the distances.
    pub newick: String,
    #[serde(skip)]
    pub(crate) tree: Tree,
}

/// Returns the share of 2 bits per base that is saved if so many `bases` take so many `bits`.
pub(super) fn rate(bits: f64, bases: usize) -> f64 {
    1.0 - bits / (2.0 * bases as f64)
}

impl Matrix {
    pub(super) fn new(
        names: Vec<String>,
        bases: Vec<usize>,
        columns: &[Column],
        outgroup: Option<usize>,
    ) -> Self {
        let table = |cell: &dyn Fn(usize, usize) -> f64| -> Vec<Vec<f64>> {
            (0..names.len()).map(|x| (0..names.len()).map(|y| cell(x, y)).collect()).collect()
        };
        let given = |x: usize, y: usize| columns[y].after[x];
        let rate = table(&|x, y| rate(given(x, y), bases[x]));
        let distance = table(&|x, y| {
            if x == y { 0.0 } else { (given(x, y) + given(y, x)) / (columns[x].alone + columns[y].alone) }
        });
        let tree = Tree::new(&distance, outgroup);
        let bits_alone = columns.iter().map(|column| column.alone).collect();
        Self { newick: tree.newick(&names), names, bases, bits_alone, rate, distance, tree }
    }

    /// The distances in relaxed PHYLIP: names are not cut to ten characters, and have `_` for
    /// each character that PHYLIP forbids.
    pub fn phylip(&self) -> String {
        let mut text = format!("{}\n", self.names.len());
        let mut taken = Vec::new();
        for (name, row) in self.names.iter().zip(&self.distance) {
            let mut name =
                name.replace(|c: char| c.is_whitespace() || c.is_control() || "():;,[]'".contains(c), "_");
            while taken.contains(&name) {
                name.push('_');
            }
            text += &format!("{name:10}");
            text.extend(row.iter().map(|distance| format!(" {distance:.6}")).chain(["\n".into()]));
            taken.push(name);
        }
        text
    }

    /// Returns the rates as CSV: a row for each sequence, a column for each reference.
    pub fn rate_csv(&self) -> String {
        self.csv(&self.rate)
    }

    /// Returns the distances as CSV.
    pub fn distance_csv(&self) -> String {
        self.csv(&self.distance)
    }

    fn csv(&self, table: &[Vec<f64>]) -> String {
        let cell = |name: &String| {
            let guard = if starts_like_formula(name) { "'" } else { "" };
            format!("\"{guard}{}\"", name.replace('"', "\"\""))
        };
        let mut text: String = self.names.iter().map(|name| format!(",{}", cell(name))).collect();
        for (name, row) in self.names.iter().zip(table) {
            text += &format!("\r\n{}", cell(name));
            text.extend(row.iter().map(|value| format!(",{value:.6}")));
        }
        text + "\r\n"
    }
}
