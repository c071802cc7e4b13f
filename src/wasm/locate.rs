//! The search box, and FASTA of what was found.

use super::{Document, JsResult, all_to_js, from_js, to_js};
use crate::analysis::locate::{self, Frame, Hits, Locus};
use crate::proteins::{self, Protein};
use crate::sequence::Strand;
use crate::sequence::genetic_code::GeneticCode;
use crate::view::Span;
use crate::view::axis::cite;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn search(
    document: &Document,
    reference: Option<Document>,
    query: &str,
    index: usize,
) -> JsResult<Ts<Hits>> {
    to_js(&locate::search(&document.0, reference.as_ref().map(|known| &*known.0), query, index)?)
}

#[wasm_bindgen(js_name = featuresAt)]
pub fn features_at(document: &Document, base: usize) -> JsResult<Vec<Ts<Locus>>> {
    all_to_js(&locate::features_at(&document.0, base))
}

#[wasm_bindgen(js_name = placeOf)]
pub fn place_of(document: &Document, bases: Ts<Span>) -> JsResult<String> {
    document.0.require_bases()?;
    let Span { start, end } = from_js(bases)?;
    let length = document.0.len();
    Ok(cite(&document.0, start.min(length - 1)..end.min(length)))
}

#[wasm_bindgen(js_name = fastaOf)]
pub fn fasta_of(document: &Document, locus: Ts<Locus>, read_as: Ts<Strand>) -> JsResult<String> {
    Ok(locate::fasta(&document.0, &from_js(locus)?, from_js(read_as)?))
}

#[wasm_bindgen(js_name = proteinOf)]
pub fn protein_of(
    document: &Document,
    locus: Ts<Locus>,
    read_as: Ts<Strand>,
    frame: Ts<Frame>,
) -> JsResult<String> {
    Ok(locate::protein_fasta(&document.0, &from_js(locus)?, from_js(read_as)?, from_js(frame)?)?)
}

#[wasm_bindgen(js_name = annotatedProteins)]
pub fn annotated_proteins(document: &Document, code: Option<u8>) -> JsResult<Vec<Ts<Protein>>> {
    all_to_js(&proteins::annotated(&document.0, code)?)
}

/// Returns the proteins of every CDS as FASTA, and then a warning if there is one.
#[wasm_bindgen(js_name = annotatedProteinFasta)]
pub fn annotated_protein_fasta(document: &Document) -> JsResult<Vec<String>> {
    let found = proteins::annotated(&document.0, None)?;
    Ok(std::iter::once(proteins::fasta(&found)).chain(proteins::warning(&found)).collect())
}

#[derive(Serialize, Tsify)]
pub struct NamedCode {
    number: u8,
    name: &'static str,
}

#[wasm_bindgen(js_name = geneticCodes)]
pub fn genetic_codes() -> JsResult<Vec<Ts<NamedCode>>> {
    GeneticCode::all().map(|GeneticCode { number, name, .. }| to_js(&NamedCode { number, name })).collect()
}
