//! Taking files in, and listing what they hold.

use super::document::Document;
use super::{JsResult, to_js};
use crate::records::Contents;
use crate::sequence::{is_zipped_other_than_gzip, unzip};
use std::sync::Arc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// Whether the page keeps what a file holds, and not the file. A link's checksum is that of the file
/// itself for gzip, and that of its contents for any other container.
#[wasm_bindgen(js_name = needsUnzipping)]
pub fn needs_unzipping(start: &[u8]) -> bool {
    is_zipped_other_than_gzip(start)
}

/// What a bzip2, xz, zstd or zip file holds.
#[wasm_bindgen]
pub struct Unzipped {
    bytes: Vec<u8>,
    warnings: Vec<String>,
}

#[wasm_bindgen]
impl Unzipped {
    #[wasm_bindgen(constructor)]
    pub fn new(file: &[u8]) -> JsResult<Self> {
        let unzipped = unzip(file)?;
        Ok(Self { bytes: unzipped.bytes.into_owned(), warnings: unzipped.warnings })
    }

    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    #[wasm_bindgen(js_name = intoBytes)]
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

#[wasm_bindgen]
pub fn records(sequence: &Document) -> JsResult<Ts<Contents>> {
    to_js(&Contents::of(&sequence.0))
}

#[wasm_bindgen(js_name = referenceFor)]
pub fn reference_for(archive: &[u8], file: &[u8]) -> JsResult<Document> {
    Ok(Document(Arc::new(crate::reference_for(archive, file)?)))
}
