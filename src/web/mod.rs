//! The JavaScript interface: the only place that knows browser types.
//!
//! `api`, `link`, `chatter` and `program` are the public part. Everything named `internal…` serves the page in www/, is left out of
//! the published module, and may change in any release.

#[cfg(feature = "page")]
pub mod api;
mod canvas;
#[cfg(feature = "page")]
pub mod chatter;
mod convert;
pub mod files;
pub mod link;
pub mod page;
#[cfg(feature = "page")]
pub mod program;
pub mod shop;
#[cfg(feature = "page")]
pub mod shop_view;
#[cfg(feature = "page")]
pub mod sniffing;
#[cfg(test)]
mod tests;
#[cfg(feature = "page")]
pub mod worker;

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const CUT_TYPE: &str = include_str!("cut.d.ts");

#[wasm_bindgen::prelude::wasm_bindgen(typescript_custom_section)]
const ARGUMENT_TYPES: &str = include_str!("arguments.d.ts");
