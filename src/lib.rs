mod analysis;
mod chip_area;
mod cut;
mod error;
mod force;
mod geometry;
mod limits;
mod models;
mod numeric;

pub use analysis::{Analysis, Forces, Samples, ToothChip, analyze, thickness};
pub use chip_area::{ChipArea, chip_area};
pub use cut::field::Value;
pub use cut::milling::Cut;
pub use cut::values::Values;
pub use error::{Error, Result, Warning};
mod shop;
pub use shop::feed::{Target, feed_for};

#[cfg(test)]
mod testing {
    #[track_caller]
    pub fn assert_within(actual: f64, expected: f64, share: f64) {
        assert!((actual - expected).abs() <= share * expected.abs(), "{actual} is not within {share} of {expected}");
    }
}
