//! The public functions of `chiplens.js` for links, which the page uses too. Their names, arguments and results never change.

use wasm_bindgen::prelude::*;

use super::convert;
use crate::{Error, Result, Values};

/// The text to put after `#`. It restores every value to the last bit.
#[wasm_bindgen(js_name = toLink)]
pub fn to_link(#[wasm_bindgen(unchecked_param_type = "Cut | string")] cut: &JsValue) -> Result<String> {
    Ok(convert::values(cut)?.to_link())
}

/// The cut in the text after `#` or `?`, or in a whole URL.
#[wasm_bindgen(js_name = fromLink, unchecked_return_type = "StoredCut")]
pub fn from_link(#[wasm_bindgen(unchecked_param_type = "string")] text: &JsValue) -> Result<JsValue> {
    let text = text.as_string().ok_or_else(|| Error::new("link", "Give the link as text."))?;
    Ok(convert::cut_object(&Values::from_link(&text)?))
}
