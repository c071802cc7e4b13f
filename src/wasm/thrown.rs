//! The engine's errors as JavaScript catches them.

use super::to_js;
use crate::Error;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// The `kind` of a thrown error. Test this instead of the message, which may be reworded.
#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum ErrorKind {
    Input,
    Usage,
    TooLarge,
    Archive,
    /// An archive's reference is missing, or is the wrong one.
    Reference,
    Damaged,
}

impl ErrorKind {
    fn of(error: &Error) -> Self {
        match error {
            Error::Input(_) | Error::Line { .. } => Self::Input,
            Error::Usage(_) => Self::Usage,
            Error::TooLarge(_) => Self::TooLarge,
            Error::Archive(_) => Self::Archive,
            Error::Damaged(_) | Error::DamagedPart { .. } => Self::Damaged,
        }
    }
}

pub fn thrown(error: &Error, kind: ErrorKind) -> JsValue {
    let thrown = js_sys::Error::new(&error.to_string());
    // Programs written for release 1 test these two names.
    thrown.set_name(if matches!(kind, ErrorKind::TooLarge) { "TooLarge" } else { "Refusal" });
    let marked =
        to_js(&kind).and_then(|kind| js_sys::Reflect::set(&thrown, &"kind".into(), &kind.js_value()));
    marked.err().unwrap_or_else(|| thrown.into())
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        thrown(&error, ErrorKind::of(&error))
    }
}
