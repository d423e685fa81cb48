//! A validated turning cut, and its chip.

mod chip_area;
pub(crate) mod cut;
pub(crate) mod inwards;
pub(crate) mod threading;

pub use chip_area::{ChipArea, chip_area};
