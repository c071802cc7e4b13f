//! A file that has been read.

use super::{JsResult, all_to_js, from_js, to_js};
use crate::analysis::statistics::{gc_content, n50};
use crate::view::annotations::{self, Annotation, FeatureRow};
use crate::view::axis::{self, Tick};
use crate::view::{Span, Viewport};
use crate::{Alphabet, Format, Place, Record, Selection, Sequence};
use serde::Serialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// How many records the page lists. Any other can be typed.
const LISTED_RECORDS: usize = 500;

#[derive(Serialize, Tsify)]
pub struct Summary {
    format: Format,
    alphabet: Alphabet,
    bases: usize,
    record_count: usize,
    #[tsify(type = "SequenceRecord[]")]
    records: Vec<Record>,
    set_aside: Vec<String>,
    warnings: Vec<String>,
    features: usize,
    /// The share of G and C, from 0 to 1.
    #[tsify(optional)]
    gc_content: Option<f64>,
    n50: usize,
    /// The first and last position, if it is a region of its one record.
    #[tsify(optional)]
    region: Option<(usize, usize)>,
}

#[wasm_bindgen(js_name = SequenceFile)]
#[derive(Clone)]
pub struct Document(pub(super) Arc<Sequence>);

#[wasm_bindgen(js_class = SequenceFile)]
impl Document {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &[u8]) -> JsResult<Self> {
        Ok(Self(Arc::new(Sequence::read(file)?)))
    }

    /// Reads the selected part of a text that came in a link. If an earlier release read that text
    /// differently, the link opens as it did then, with a warning.
    #[wasm_bindgen(js_name = fromLink)]
    pub fn from_link(file: &[u8], selection: Ts<Selection>, is_current: bool) -> JsResult<Self> {
        Ok(Self(Arc::new(Sequence::read_from_link(file, &from_js(selection)?, is_current)?)))
    }

    /// Gives a slice from NCBI the positions that it has in its whole record.
    #[wasm_bindgen(js_name = putInPlace)]
    pub fn put_in_place(mut self) -> Self {
        Arc::make_mut(&mut self.0).put_in_place();
        self
    }

    /// Gives a part that was cut out of a genome the positions of its record, which has this `length`.
    #[wasm_bindgen(js_name = putInRecord)]
    pub fn put_in_record(mut self, length: usize) -> JsResult<Self> {
        Arc::make_mut(&mut self.0).put_in_record(length)?;
        Ok(self)
    }

    /// Returns another handle to the same sequence, for a function that consumes its argument.
    pub fn share(&self) -> Self {
        self.clone()
    }

    pub fn select(self, selection: Ts<Selection>) -> JsResult<Self> {
        Ok(Self(Arc::new(Arc::unwrap_or_clone(self.0).select(&from_js(selection)?)?)))
    }

    /// Returns these bases as a separate sequence. They are cut to the record that contains the base
    /// `within`.
    pub fn part(&self, bases: Ts<Span>, within: usize) -> JsResult<Self> {
        self.0.require_bases()?;
        let Span { start, end } = from_js(bases)?;
        let index = self.0.place(within.min(self.0.len() - 1)).record;
        let record = &self.0.records[index];
        let [start, end] = [start, end.max(start)]
            .map(|base| base.clamp(record.first_base, record.first_base + record.bases));
        Ok(Self(Arc::new(self.0.part(index, start..end))))
    }

    pub fn summary(&self) -> JsResult<Ts<Summary>> {
        let sequence = &self.0;
        to_js(&Summary {
            format: sequence.format,
            alphabet: sequence.alphabet,
            bases: sequence.len(),
            record_count: sequence.records.len(),
            records: sequence.records.iter().take(LISTED_RECORDS).cloned().collect(),
            set_aside: sequence.notable_set_aside(),
            warnings: sequence.warnings.clone(),
            features: sequence.records.iter().map(|record| record.features.len()).sum(),
            gc_content: gc_content(sequence),
            n50: n50(sequence),
            region: sequence.region,
        })
    }

    /// Returns the features in view, unless they are too many to draw.
    pub fn annotations(&self, viewport: Ts<Viewport>) -> JsResult<Option<Vec<Ts<Annotation>>>> {
        annotations::annotations(&self.0, from_js(viewport)?).as_deref().map(all_to_js).transpose()
    }

    #[wasm_bindgen(js_name = featureDensity)]
    pub fn feature_density(&self, viewport: Ts<Viewport>) -> JsResult<Vec<f32>> {
        Ok(annotations::density(&self.0, from_js(viewport)?))
    }

    #[wasm_bindgen(js_name = featureRows)]
    pub fn feature_rows(&self, viewport: Ts<Viewport>) -> JsResult<Vec<Ts<FeatureRow>>> {
        all_to_js(&annotations::rows(&self.0, from_js(viewport)?))
    }

    /// Returns the name of every record, as results give it.
    pub fn names(&self) -> Vec<String> {
        self.0.records.iter().map(|record| record.distinct_name().to_owned()).collect()
    }

    /// Returns the record and the position of a base.
    pub fn place(&self, base: usize) -> JsResult<Ts<Place>> {
        self.0.require_bases()?;
        to_js(&self.0.place(base.min(self.0.len() - 1)))
    }

    /// Returns the first `most` bases, as the engine numbers them.
    #[wasm_bindgen(js_name = firstBases)]
    pub fn first_bases(&self, most: usize) -> Vec<u8> {
        self.0.bases[..self.0.len().min(most)].to_vec()
    }

    /// Returns the CRC-32 of the bases alone, which a new annotation does not change.
    pub fn checksum(&self) -> u32 {
        crc32fast::hash(&self.0.bases)
    }

    pub fn fasta(&self, file_name: &str) -> Vec<u8> {
        self.0.to_fasta(file_name).into_bytes()
    }

    pub fn ticks(&self, viewport: Ts<Viewport>) -> JsResult<Vec<Ts<Tick>>> {
        all_to_js(&axis::ticks(&self.0, from_js(viewport)?))
    }
}
