//! The matrix of many sequences, a column at a time.

use super::{Choice, Document, JsResult, Watcher, from_js, method, to_js};
use crate::relate::tree::TreeNode;
use crate::relate::{Column, Matrix, Study};
use js_sys::Function;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct Related {
    matrix: Matrix,
    /// Each sequence's index among the file's records.
    records: Vec<usize>,
    tree: Vec<TreeNode>,
    phylip: String,
    rate_csv: String,
    distance_csv: String,
}

#[wasm_bindgen]
pub struct Relating(Study);

#[wasm_bindgen]
impl Relating {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &Document, choice: Ts<Choice>) -> JsResult<Self> {
        Ok(Self(Study::new(&[("sequence", &document.0)], &method(choice)?, None)?))
    }

    /// One sequence for each file.
    #[wasm_bindgen(js_name = byFile)]
    pub fn by_file(names: Vec<String>, documents: Vec<Document>, choice: Ts<Choice>) -> JsResult<Self> {
        let files: Vec<_> =
            names.iter().zip(&documents).map(|(name, document)| (name.as_str(), &*document.0)).collect();
        Ok(Self(Study::by_file(&files, &method(choice)?, None)?))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn seconds(&self) -> f64 {
        self.0.estimated_seconds()
    }

    pub fn names(&self) -> Vec<String> {
        self.0.names.clone()
    }

    pub fn column(
        &self,
        reference: usize,
        watcher: &Watcher,
        #[wasm_bindgen(unchecked_optional_param_type = "(row: number, rate: number) => void")]
        on_cell: Option<Function>,
    ) -> JsResult<Ts<Column>> {
        let on_cell = |row: usize, rate: f64| {
            drop(on_cell.as_ref().map(|tell| tell.call2(&JsValue::NULL, &row.into(), &rate.into())))
        };
        to_js(&self.0.watched_column(reference, &watcher.progress(), &on_cell)?)
    }

    pub fn finish(&self, columns: Vec<Ts<Column>>, outgroup: Option<String>) -> JsResult<Ts<Related>> {
        let columns = columns.into_iter().map(from_js).collect::<JsResult<Vec<_>>>()?;
        let matrix = self.0.matrix(&columns, outgroup.as_deref())?;
        to_js(&Related {
            records: self.0.records.clone(),
            tree: matrix.tree.layout(),
            phylip: matrix.phylip(),
            rate_csv: matrix.rate_csv(),
            distance_csv: matrix.distance_csv(),
            matrix,
        })
    }
}
