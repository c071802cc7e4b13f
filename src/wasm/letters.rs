//! A short sequence turning into bits, step by step.

use super::{Choice, Document, JsResult, Watcher, method, to_js};
use crate::view::letters::LetterStory;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = letterStory)]
pub fn letter_story(
    document: &Document,
    choice: Ts<Choice>,
    reference: Option<Document>,
    watcher: &Watcher,
) -> JsResult<Ts<LetterStory>> {
    let reference = reference.map(|document| document.0);
    to_js(&LetterStory::new(document.0.clone(), &method(choice)?, reference, &watcher.progress())?)
}
