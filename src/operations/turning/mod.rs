//! A validated turning cut, and its chip.

mod chip_area;
pub(crate) mod cut;

pub use chip_area::{ChipArea, chip_area};
