//! The JavaScript interface: the only place that knows browser types.
//!
//! `api`, `link`, `chatter` and `program` are the public part. Everything named `internal…` serves the page in www/, is left out of
//! the published module, and may change in any release.

#[cfg(not(feature = "lean"))]
pub mod api;
mod canvas;
#[cfg(not(feature = "lean"))]
pub mod chatter;
mod convert;
pub mod files;
pub mod link;
pub mod page;
#[cfg(not(feature = "lean"))]
pub mod program;
#[cfg(all(test, target_arch = "wasm32"))]
mod tests;
#[cfg(not(feature = "lean"))]
pub mod worker;

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const CUT_TYPE: &str = include_str!("cut.d.ts");

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const ARGUMENT_TYPES: &str = include_str!("arguments.d.ts");
