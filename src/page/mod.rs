//! What the page shows, as data. The browser's side only turns blocks into elements and sends
//! back what was typed, so every view can be tested natively.

pub(crate) mod adviser;
pub(crate) mod batch_report;
pub(crate) mod block;
mod choose;
pub(crate) mod export;
pub(crate) mod form;
mod modes;
mod names;
pub(crate) mod pickers;
mod pictures;
pub(crate) mod presets;
pub(crate) mod search;
pub(crate) mod session;
pub(crate) mod views;

#[cfg(test)]
pub(crate) mod tests;

/// Milliseconds since some fixed moment.
pub(crate) type Clock = fn() -> f64;
