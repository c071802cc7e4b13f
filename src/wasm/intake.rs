//! Taking files in, and listing what they hold.

use super::document::Document;
use super::{JsResult, to_js};
use crate::records::Contents;
use crate::sequence::intake::{self, Role};
use crate::sequence::is_zipped_other_than_gzip;
use serde::Serialize;
use std::borrow::Cow;
use std::sync::Arc;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// Returns whether the page must keep the unzipped contents instead of the file. A link's checksum is
/// computed on the file itself for gzip, and on its contents for any other container.
#[wasm_bindgen(js_name = needsUnzipping)]
pub fn needs_unzipping(start: &[u8]) -> bool {
    is_zipped_other_than_gzip(start)
}

/// Whether a file with these first bytes has to be opened to tell what it is. Any other is a sequence.
#[wasm_bindgen(js_name = needsOpening)]
pub fn needs_opening(start: &[u8]) -> bool {
    intake::needs_opening(start)
}

#[wasm_bindgen(js_name = startsLikeTable)]
pub fn starts_like_table(start: &[u8]) -> bool {
    intake::starts_like_table(start)
}

#[derive(Serialize, Tsify)]
pub struct Listing {
    #[tsify(type = "FileRole")]
    role: Role,
    /// The path of the main file in a zip file.
    #[tsify(optional)]
    member: Option<String>,
    /// The paths of the files of annotations beside it.
    annotations: Vec<String>,
    warnings: Vec<String>,
}

/// What a file holds, out of its containers.
#[wasm_bindgen]
pub struct OpenedFile {
    listing: Listing,
    /// The main file, and then each file of annotations.
    files: Vec<Vec<u8>>,
}

#[wasm_bindgen]
impl OpenedFile {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &[u8]) -> JsResult<Self> {
        let (role, unzipped) = intake::open(file)?;
        if role == Role::Annotations {
            intake::check_annotations(file)?;
        }
        let annotations =
            unzipped.annotations.iter().map(|member| member.name.clone().unwrap_or_default()).collect();
        let files = std::iter::once(unzipped.bytes)
            .chain(unzipped.annotations.into_iter().map(|member| member.bytes));
        Ok(Self {
            listing: Listing { role, member: unzipped.member, annotations, warnings: unzipped.warnings },
            files: files.map(Cow::into_owned).collect(),
        })
    }

    pub fn listing(&self) -> JsResult<Ts<Listing>> {
        to_js(&self.listing)
    }

    /// Takes the main file for index 0, and the annotation files for the following indexes.
    pub fn take(&mut self, index: usize) -> Vec<u8> {
        self.files.get_mut(index).map(std::mem::take).unwrap_or_default()
    }
}

#[wasm_bindgen(js_name = isDescribedBy)]
pub fn is_described_by(document: &Document, file: &[u8]) -> bool {
    document.0.is_described_by(file)
}

#[wasm_bindgen]
pub fn annotate(document: Document, file: &[u8]) -> JsResult<Document> {
    let mut sequence = Arc::unwrap_or_clone(document.0);
    sequence.annotate(file)?;
    Ok(Document(Arc::new(sequence)))
}

#[wasm_bindgen]
pub fn records(sequence: &Document) -> JsResult<Ts<Contents>> {
    to_js(&Contents::of(&sequence.0))
}

#[wasm_bindgen(js_name = referenceFor)]
pub fn reference_for(archive: &[u8], file: &[u8]) -> JsResult<Document> {
    Ok(Document(Arc::new(crate::reference_for(archive, file)?)))
}

#[wasm_bindgen(js_name = checkAnnotations)]
pub fn check_annotations(file: &[u8]) -> JsResult<()> {
    Ok(intake::check_annotations(file)?)
}
