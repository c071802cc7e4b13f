//! The bindings for the web page. They only convert values, and compute nothing. They are not part of the
//! public API, and may change in any release.

mod account;
mod classroom;
mod compare;
mod custom_model;
mod differences;
mod document;
mod findings;
mod genes;
mod genome;
mod intake;
mod letters;
mod locate;
mod parted_search;
mod random_access;
mod relate;
mod run;
mod tandem;
mod thrown;
mod windows;

use crate::{Algorithm, Analysis, Method, UNWATCHED, algorithms};
use document::Document;
use js_sys::Function;
use serde::{Deserialize, Serialize};
use thrown::{ErrorKind, thrown};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

type JsResult<T> = Result<T, JsValue>;

fn to_js<T: Tsify + Serialize>(value: &T) -> JsResult<Ts<T>> {
    Ok(value.into_ts().map_err(JsError::from)?)
}

fn all_to_js<T: Tsify + Serialize>(values: &[T]) -> JsResult<Vec<Ts<T>>> {
    values.iter().map(to_js).collect()
}

fn from_js<T: Tsify<JsType: Clone> + serde::de::DeserializeOwned>(value: Ts<T>) -> JsResult<T> {
    Ok(value.to_rust().map_err(JsError::from)?)
}

#[wasm_bindgen(typescript_custom_section)]
const PROGRESS: &str = "export type Progress = (stage: string, fraction: number) => void;";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = Function, typescript_type = "Progress")]
    pub type Watcher;
}

impl Watcher {
    fn progress(&self) -> impl Fn(&'static str, f64) {
        // An exception in the progress callback must not stop the work.
        |stage, fraction| drop(self.call2(&JsValue::NULL, &stage.into(), &fraction.into()))
    }
}

/// Runs `work`, and says how many seconds it took by the worker's clock.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let clock = js_sys::global().unchecked_into::<web_sys::WorkerGlobalScope>().performance();
    let now = || clock.as_ref().map_or_else(js_sys::Date::now, web_sys::Performance::now);
    let start = now();
    (work(), (now() - start) / 1000.0)
}

/// Makes a panic show its own message to the user, instead of "unreachable".
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        wasm_bindgen::throw_str(&format!("The engine {panic}"));
    }));
}

/// An algorithm's id and the parameters that were set, as a link spells them.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Choice {
    algorithm: String,
    params: Vec<(String, String)>,
}

fn method(choice: Ts<Choice>) -> JsResult<Method> {
    if let Ok(recording) = js_sys::Reflect::get(&choice.js_value(), &"recording".into())?.dyn_into() {
        return Ok(custom_model::replaying(&recording));
    }
    let choice = from_js(choice)?;
    let params: Vec<_> = choice.params.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
    Ok(Method::new(&choice.algorithm, &params)?)
}

#[wasm_bindgen]
pub fn catalog() -> JsResult<Vec<Ts<Algorithm>>> {
    algorithms().map(to_js).collect()
}

/// The algorithm of a link to Explore that names none.
const EXPLORE_ALGORITHM: &str = "biocompress2";

/// Returns the default algorithm of the npm package, which is the same as that of `bpb`.
#[wasm_bindgen(js_name = defaultAlgorithm)]
pub fn default_algorithm(for_windows: bool) -> String {
    if for_windows { crate::windows::DEFAULT_ALGORITHM } else { Analysis::DEFAULT_ALGORITHM }.into()
}

/// Returns the ids of the algorithms that a view can use. The first is what a link means by naming none, and
/// so never changes.
#[wasm_bindgen(js_name = algorithmsOf)]
pub fn algorithms_of(view: &str) -> Vec<String> {
    let (first, all): (_, Vec<_>) = match view {
        "windows" => (crate::windows::DEFAULT_ALGORITHM, crate::windows::algorithms().collect()),
        "relate" => (
            Analysis::DEFAULT_ALGORITHM,
            algorithms().filter(|algorithm| algorithm.takes_reference).collect(),
        ),
        "records" => (Analysis::DEFAULT_ALGORITHM, algorithms().collect()),
        _ => (EXPLORE_ALGORITHM, algorithms().collect()),
    };
    let others = all.into_iter().map(|algorithm| algorithm.id).filter(|&id| id != first);
    std::iter::once(first).chain(others).map(String::from).collect()
}

/// Returns the algorithm that suits a sequence, for when nobody has chosen one.
#[wasm_bindgen(js_name = chooseAlgorithm)]
pub fn choose_algorithm(document: &Document, has_reference: bool) -> JsResult<Ts<Choice>> {
    let chosen = crate::analysis::choice::choose(&document.0, has_reference)?;
    let params = chosen.params.into_iter().map(|(key, value)| (key.into(), value.into())).collect();
    to_js(&Choice { algorithm: chosen.id.into(), params })
}

#[wasm_bindgen(js_name = estimatedSeconds)]
pub fn estimated_seconds(choice: Ts<Choice>, bases: usize) -> JsResult<f64> {
    Ok(method(choice)?.estimated_seconds(bases))
}

#[wasm_bindgen(js_name = checkFileSize)]
pub fn check_file_size(bytes: f64) -> JsResult<()> {
    Ok(crate::check_file_size(bytes as u64)?)
}

#[wasm_bindgen(js_name = isArchive)]
pub fn is_archive(start: &[u8]) -> bool {
    crate::is_archive(start)
}

#[wasm_bindgen]
pub fn compress(
    file: &[u8],
    choice: Ts<Choice>,
    reference: Option<Document>,
    watcher: &Watcher,
) -> JsResult<Vec<u8>> {
    let reference = reference.as_ref().map(|document| &*document.0);
    Ok(crate::compress(file, &method(choice)?, reference, &watcher.progress())?)
}

#[wasm_bindgen]
pub fn decompress(archive: &[u8], reference: Option<Document>, watcher: &Watcher) -> JsResult<Vec<u8>> {
    let reference = reference.as_ref().map(|document| &*document.0);
    crate::decompress(archive, reference, &watcher.progress()).map_err(|error| {
        // Release 1 returned `Error::Archive` for this in Rust, so only JavaScript gets a separate kind.
        let lacks_reference = crate::archive::lacks_reference(archive, reference);
        if lacks_reference { thrown(&error, ErrorKind::Reference) } else { error.into() }
    })
}

#[wasm_bindgen]
pub fn pack(file: &[u8], limit: usize) -> JsResult<Vec<u8>> {
    Ok(crate::archive::pack(file, limit)?)
}

#[wasm_bindgen]
pub fn unpack(packed: &[u8], limit: usize) -> JsResult<Vec<u8>> {
    Ok(crate::archive::decompress_within(limit, packed, None, UNWATCHED)?)
}

#[wasm_bindgen(js_name = startsLikeFormula)]
pub fn starts_like_formula(text: &str) -> bool {
    crate::export::starts_like_formula(text)
}

/// Returns the CRC-32 of `bytes`, following on from that of what came before them.
#[wasm_bindgen]
pub fn checksum(bytes: &[u8], before: u32) -> u32 {
    let mut hasher = crc32fast::Hasher::new_with_initial(before);
    hasher.update(bytes);
    hasher.finalize()
}
