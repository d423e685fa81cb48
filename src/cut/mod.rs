//! From text to a validated cut: the table of fields, units, links and the checks between fields.

pub mod field;
pub mod link;
pub mod milling;
pub mod number;
pub mod quantity;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod reference;
pub mod table;
pub mod tracking;
pub mod turning;
mod unit;
pub mod values;
