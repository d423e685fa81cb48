//! From text to stored values: the table of fields, units, typed numbers and links. No cut is assembled here.

pub(crate) mod choices;
mod derived;
pub(crate) mod drills;
pub(crate) mod field;
mod key;
pub(crate) mod link;
pub(crate) mod number;
pub(crate) mod quantity;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod reference;
pub(crate) mod relative;
pub(crate) mod table;
pub(crate) mod thread;
pub(crate) mod tracking;
pub(crate) mod unit;
pub(crate) mod values;

pub(crate) use table::{Group, Key};
