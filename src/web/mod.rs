//! The wasm module's interface: the only code that calls JavaScript, or is called by it.

mod data;
mod editor;
mod frames;
mod measures;
mod panic;
mod picture;
mod simulation;
mod tables;
#[cfg(feature = "export")]
mod tools;
#[cfg(feature = "export")]
mod trace;

use js_sys::JsString;
use wasm_bindgen::prelude::*;

use crate::{Reading, Settings};

/// Unicode's composed form, from the browser's tables: our own would add 60 kB.
fn compose(text: &str) -> String {
    JsString::from(text).normalize("NFC").into()
}

/// Pairs up a key, its value, the next key, and so on.
fn pairs(texts: &[String]) -> Result<Vec<(&str, &str)>, JsError> {
    let (pairs, []) = texts.as_chunks() else {
        return Err(JsError::new("keys and values must alternate"));
    };
    Ok(pairs
        .iter()
        .map(|[key, value]| (key.as_str(), value.as_str()))
        .collect())
}

/// Reads a link, then `overrides` as [`pairs`].
fn read_link(link: &str, overrides: Option<Vec<String>>) -> Result<Reading, JsError> {
    let overrides = overrides.unwrap_or_default();
    Ok(Settings::read_with(link, &pairs(&overrides)?, compose)?)
}
