//! Predicted genes, and their proteins.

use super::{Document, JsResult, Watcher, all_to_js, from_js, to_js};
use crate::Sequence;
use crate::genes::{self, Gene, Prediction};
use crate::proteins::{self, Protein};
use crate::view::axis::cite;
use crate::view::residues::{Residue, residues};
use crate::view::{Span, Viewport};
use serde::Serialize;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
pub struct FoundGene {
    gene: Gene,
    bases: Span,
    place: String,
    has_start: bool,
}

#[derive(Serialize, Tsify)]
pub struct FoundGenes {
    genes: Vec<FoundGene>,
    code: u8,
    code_note: String,
    #[tsify(optional)]
    warning: Option<String>,
}

#[wasm_bindgen]
pub struct Genes {
    sequence: Arc<Sequence>,
    prediction: Prediction,
}

#[wasm_bindgen]
impl Genes {
    #[wasm_bindgen(constructor)]
    pub fn new(document: &Document, code: Option<u8>, watcher: &Watcher) -> JsResult<Self> {
        Ok(Self {
            sequence: document.0.clone(),
            prediction: genes::predict(&document.0, code, &watcher.progress())?,
        })
    }

    pub fn found(&self) -> JsResult<Ts<FoundGenes>> {
        let Prediction { genes, code, code_note, warning } = self.prediction.clone();
        let found = |gene: Gene| FoundGene {
            place: cite(&self.sequence, gene.bases.clone()),
            bases: gene.bases.clone().into(),
            has_start: gene.has_start,
            gene,
        };
        to_js(&FoundGenes { genes: genes.into_iter().map(found).collect(), code, code_note, warning })
    }

    /// Returns the amino acids of the gene with this index, if the view is close enough to show them.
    pub fn residues(&self, index: usize, viewport: Ts<Viewport>) -> JsResult<Vec<Ts<Residue>>> {
        let Some(gene) = self.prediction.genes.get(index) else { return Ok(Vec::new()) };
        let record = self.sequence.place(gene.bases.start).record;
        all_to_js(&residues(&self.sequence, record, &[gene.part()], &gene.coding(), from_js(viewport)?))
    }

    pub fn gff(&self) -> String {
        genes::gff(&self.prediction.genes)
    }

    pub fn proteins(&self) -> JsResult<Vec<Ts<Protein>>> {
        all_to_js(&genes::proteins(&self.sequence, &self.prediction.genes))
    }

    #[wasm_bindgen(js_name = proteinFasta)]
    pub fn protein_fasta(&self) -> String {
        proteins::fasta(&genes::proteins(&self.sequence, &self.prediction.genes))
    }
}
