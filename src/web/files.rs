//! What the page's own thread asks about files. Their contents are read in a worker.

use wasm_bindgen::prelude::*;

use super::convert::to_js;
use crate::Result;
use crate::chatter::listen;
use crate::choice::Choose;
use crate::files::{code_page, frf};
use crate::input_limits::FileKind;

/// Refuses a file by its size, before any of it is read.
#[wasm_bindgen(js_name = internalCheckSize)]
pub fn check_size(#[wasm_bindgen(unchecked_param_type = "FileKind")] kind: &str, bytes: f64) -> Result<()> {
    FileKind::from_id(kind).map_or(Ok(()), |kind| kind.check(bytes as usize))
}

/// Refuses a sound by its length, before it is copied.
#[wasm_bindgen(js_name = internalCheckSoundLength)]
pub fn check_sound_length(seconds: f64) -> Result<()> {
    listen::check_length(seconds)
}

/// The units to offer for a tap test that gives none.
#[wasm_bindgen(js_name = internalResponseUnits)]
pub fn response_units() -> Vec<String> {
    frf::UNITS.map(String::from).into()
}

/// Each code page's id and name.
#[wasm_bindgen(js_name = internalCodePages, unchecked_return_type = "[string, string][]")]
pub fn code_pages() -> JsValue {
    to_js(&code_page::ALL.map(|page| [page.id, page.name]))
}
