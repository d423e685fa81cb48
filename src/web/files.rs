//! What the page's own thread asks about files. Large ones are read in the worker.

use wasm_bindgen::prelude::*;

use super::convert::{self, to_js};
use crate::Result;
use crate::files::library::Library;
use crate::files::means::Means;
use crate::files::{code_page, table};
use crate::limits::FileKind;

const KINDS: [(&str, FileKind); 4] = [
    ("recording", FileKind::Recording),
    ("tools", FileKind::Tools),
    ("table", FileKind::Table),
    ("library", FileKind::Library),
];

/// Reads saved cuts, materials and machines; without `bytes`, gives an empty library.
#[wasm_bindgen(js_name = internalReadLibrary, unchecked_return_type = "Library")]
pub fn read_library(#[wasm_bindgen(unchecked_param_type = "Bytes | null")] bytes: &JsValue) -> Result<JsValue> {
    Ok(to_js(&if bytes.is_null() { Library::empty() } else { Library::read(&convert::bytes(bytes)?.to_vec())? }))
}

/// Refuses a file by its size, before any of it is read.
#[wasm_bindgen(js_name = internalCheckSize)]
pub fn check_size(
    #[wasm_bindgen(unchecked_param_type = "'tools' | 'table' | 'library'")] kind: &str,
    bytes: f64,
) -> Result<()> {
    KINDS.iter().filter(|(name, _)| *name == kind).try_for_each(|(_, kind)| kind.check(bytes as usize))
}

/// The kind of file that starts with `head`, if that shows it.
#[wasm_bindgen(js_name = internalReaderFor)]
pub fn reader_for(head: &[u8]) -> Option<String> {
    let found = table::reader_for(head)?;
    KINDS.iter().find(|(_, kind)| *kind == found).map(|(name, _)| (*name).into())
}

/// The text of a file, if it is a table of mean forces.
#[wasm_bindgen(js_name = internalMeansIn)]
pub fn means_in(bytes: &[u8]) -> Option<String> {
    Means::in_file(bytes)
}

/// Each code page's id and name.
#[wasm_bindgen(js_name = internalCodePages, unchecked_return_type = "[string, string][]")]
pub fn code_pages() -> JsValue {
    to_js(&code_page::ALL.map(|page| [page.id, page.name]))
}
