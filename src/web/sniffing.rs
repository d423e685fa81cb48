//! What a small file holds. This needs every code page, so the page asks a worker.

use wasm_bindgen::prelude::*;

use super::convert::to_js;
use crate::Result;
use crate::chatter::test_cuts;
use crate::choice::Choose;
use crate::files::means::Means;
use crate::files::{table, text};
use crate::input_limits::FileKind;
use crate::shop::library;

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

/// The text of one of Chiplens's own files, in any encoding.
#[wasm_bindgen(js_name = internalLibraryText)]
pub fn library_text(bytes: &[u8]) -> Result<String> {
    library::text_of(bytes)
}
