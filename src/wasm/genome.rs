//! Files that are too large to hold: genomes, their annotations, and archives in parts.

use super::random_access::{FileReader, RandomAccess};
use super::thrown::{ErrorKind, thrown};
use super::{Choice, Document, JsResult, Watcher, all_to_js, from_js, method, to_js};
use crate::analysis::every_record::{self, PartSize};
use crate::analysis::locate::place::region_in;
use crate::archive::parts_lack_reference;
use crate::genome::{self, Genome, GenomeRecord, Indexes, Kind, Region};
use crate::sequence::annotations::streaming::Found;
use crate::{Alphabet, Error, Parts, Sequence, compress_in_parts, decompress_parts};
use js_sys::{Function, Uint8Array};
use serde::Serialize;
use std::io::{BufReader, Seek};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// The buffer is large, because each read waits for another process of the browser.
const BUFFER_BYTES: usize = 1 << 20;

#[derive(Serialize, Tsify)]
pub struct GenomeListing {
    records: Vec<GenomeRecord>,
    alphabet: Alphabet,
    warnings: Vec<String>,
    /// It has so much text that it is better opened by its records.
    is_large: bool,
    /// It is small enough to be read whole anyway.
    fits: bool,
}

#[wasm_bindgen(js_name = kindOfFile)]
pub fn kind_of_file(file: RandomAccess) -> JsResult<Ts<Kind>> {
    to_js(&genome::kind_of(&mut FileReader::new(file))?)
}

#[wasm_bindgen(js_name = GenomeFile)]
pub struct OpenGenome(Genome<FileReader>);

#[wasm_bindgen(js_class = GenomeFile)]
impl OpenGenome {
    #[wasm_bindgen(constructor)]
    pub fn new(
        file: RandomAccess,
        fai: Option<Vec<u8>>,
        gzi: Option<Vec<u8>>,
        watcher: &Watcher,
    ) -> JsResult<Self> {
        let indexes = Indexes { fai: fai.as_deref(), gzi: gzi.as_deref() };
        Ok(Self(Genome::open(FileReader::new(file), indexes, &watcher.progress())?))
    }

    pub fn listing(&self) -> JsResult<Ts<GenomeListing>> {
        let text_bytes = self.0.text_bytes();
        to_js(&GenomeListing {
            records: self.0.records(),
            alphabet: self.0.alphabet(),
            warnings: self.0.warnings().to_vec(),
            is_large: text_bytes > genome::LARGE_TEXT_BYTES,
            fits: crate::check_file_size(text_bytes).is_ok(),
        })
    }

    pub fn region(&self, record: &str, positions: Option<String>) -> JsResult<Ts<Region>> {
        to_js(&self.0.region(record, positions.as_deref())?)
    }

    /// Returns the region that the user has typed, or `None` if the text is not a position and so may be a
    /// gene's name.
    pub fn locate(&self, query: &str) -> JsResult<Option<Ts<Region>>> {
        region_in(&self.0, query).transpose()?.as_ref().map(to_js).transpose()
    }

    pub fn fasta(&mut self, region: Ts<Region>, watcher: &Watcher) -> JsResult<Vec<u8>> {
        Ok(self.0.fasta(from_js(region)?, &watcher.progress())?)
    }

    pub fn read(&mut self, region: Ts<Region>, watcher: &Watcher) -> JsResult<Document> {
        Ok(Document(self.0.read(from_js(region)?, &watcher.progress())?.into()))
    }

    /// Returns the parts in which every record is coded.
    pub fn parts(&self, choice: Ts<Choice>) -> JsResult<Vec<Ts<Region>>> {
        all_to_js(&every_record::parts(&self.0.records(), &method(choice)?))
    }
}

/// Returns the size of one of those parts, which is given as FASTA.
#[wasm_bindgen(js_name = measurePart)]
pub fn measure_part(fasta: Vec<u8>, choice: Ts<Choice>, watcher: &Watcher) -> JsResult<Ts<PartSize>> {
    let sequence = Sequence::read(&fasta)?;
    drop(fasta);
    to_js(&every_record::measure_part(&sequence, &method(choice)?, &watcher.progress())?)
}

#[wasm_bindgen(js_name = estimatedBytes)]
pub fn estimated_bytes(choice: Ts<Choice>, bases: f64) -> JsResult<f64> {
    Ok(method(choice)?.bytes_per_base() * bases)
}

#[wasm_bindgen(js_name = annotationsNear)]
pub fn annotations_near(
    file: RandomAccess,
    name: &str,
    region: Ts<Region>,
    watcher: &Watcher,
) -> JsResult<Option<Vec<u8>>> {
    Ok(genome::annotations_near(FileReader::new(file), name, from_js(region)?, &watcher.progress())?)
}

#[wasm_bindgen(js_name = findFeatures)]
pub fn find_features(file: RandomAccess, name: &str, watcher: &Watcher) -> JsResult<Vec<Ts<Found>>> {
    all_to_js::<Found>(&genome::find_features(FileReader::new(file), name, &watcher.progress())?)
}

#[wasm_bindgen(js_name = isInParts)]
pub fn is_in_parts(start: &[u8]) -> bool {
    crate::is_in_parts(start)
}

fn writing_to(write: &Function) -> impl Fn(&[u8]) -> Result<(), Error> {
    |bytes| {
        let written = write.call1(&JsValue::NULL, &Uint8Array::from(bytes));
        written.map(drop).map_err(|_| {
            Error::TooLarge("The result could not be written. There may be no room for it.".into())
        })
    }
}

/// Gives `write` an archive in parts, piece by piece, and returns any warnings.
#[wasm_bindgen(js_name = compressParts)]
pub fn archive_in_parts(
    file: RandomAccess,
    choice: Ts<Choice>,
    reference: Option<Document>,
    #[wasm_bindgen(unchecked_param_type = "(bytes: Uint8Array) => void")] write: &Function,
) -> JsResult<Vec<String>> {
    let reference = reference.as_ref().map(|document| &*document.0);
    let file = BufReader::with_capacity(BUFFER_BYTES, FileReader::new(file));
    Ok(compress_in_parts(file, &method(choice)?, reference, &Parts::default(), writing_to(write))?)
}

/// Gives `write` the file of an archive in parts, part by part.
#[wasm_bindgen(js_name = decompressParts)]
pub fn restore_parts(
    archive: RandomAccess,
    reference: Option<Document>,
    #[wasm_bindgen(unchecked_param_type = "(text: Uint8Array) => void")] write: &Function,
) -> JsResult<()> {
    let reference = reference.as_ref().map(|document| &*document.0);
    let mut archive = BufReader::with_capacity(BUFFER_BYTES, FileReader::new(archive));
    let outcome = decompress_parts(&mut archive, reference, writing_to(write));
    outcome.map_err(|error| {
        let lacks_reference = archive.rewind().is_ok() && parts_lack_reference(archive, reference);
        if lacks_reference { thrown(&error, ErrorKind::Reference) } else { error.into() }
    })
}
