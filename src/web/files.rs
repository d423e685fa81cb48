//! What the page's own thread asks about files. Large ones are read in the worker.

use wasm_bindgen::prelude::*;

use super::convert::to_js;
use crate::Result;
use crate::chatter::{listen, test_cuts};
use crate::choice::Choose;
use crate::files::means::Means;
use crate::files::{code_page, frf, table, text};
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

/// The kind of file that starts with `head`, if that shows it. `otherwise` is the kind that the present view takes.
#[wasm_bindgen(js_name = internalReaderFor, unchecked_return_type = "FileKind | null")]
pub fn reader_for(head: &[u8], otherwise: Option<String>) -> JsValue {
    to_js(&table::reader_for(head, otherwise.as_deref().and_then(FileKind::from_id)))
}

/// The text of a file, if it is a table of mean forces.
#[wasm_bindgen(js_name = internalMeansIn)]
pub fn means_in(bytes: &[u8]) -> Option<String> {
    Means::in_file(bytes)
}

/// The text of a file, if it is a list of test cuts.
#[wasm_bindgen(js_name = internalTestCutsIn)]
pub fn test_cuts_in(bytes: &[u8]) -> Option<String> {
    let (text, _) = text::decode(bytes, None).ok()?;
    test_cuts::in_file(&text)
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
