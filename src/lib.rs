//! The true chip that a milling or turning tool takes, and the forces that follow.
//!
//! A cut is a flat set of fields ([`Values`]), the same in a link, a form and a script. Lengths are
//! in mm, angles in degrees and forces in N; text may carry another unit.
//!
//! ```
//! use chiplens::{Cut, analyze};
//!
//! let cut = Cut::from_link("diameter=10&teeth=4&rpm=8000&fz=0.3&ap=5&ae=0.2&material=4140")?;
//! let analysis = analyze(&cut);
//! // The usual thinning formula says 0.084.
//! assert!(analysis.h_max < 0.082 && analysis.force.is_some());
//! # Ok::<(), chiplens::Error>(())
//! ```
//!
//! The page and its pictures are compiled only for WebAssembly, and for this crate's own tests.

#![warn(missing_docs)]
// Much of the core serves only the page. The wasm32 build is the one that finds dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod analysis;
mod angle;
mod calibrate;
mod chip_area;
mod collect;
mod cut;
mod error;
mod files;
mod force;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod fuzz;
mod geometry;
mod limits;
mod models;
mod numeric;
#[cfg(any(target_arch = "wasm32", test))]
mod page;
#[cfg(any(target_arch = "wasm32", test))]
mod plot;
mod shop;
#[cfg(target_arch = "wasm32")]
mod web;

pub use analysis::{Analysis, Forces, Samples, ToothChip, analyze, thickness};
pub use calibrate::fit::{Coefficients, Fit, LawKind, Test, fit_forces};
pub use chip_area::{ChipArea, chip_area};
pub use cut::field::Value;
pub use cut::milling::Cut;
pub use cut::values::Values;
pub use error::{Error, Result, Warning};
pub use files::forces::{Channel, Recording, read_forces};
pub use files::tools::{Skipped, Tool, ToolPreset, Tools, read_tools, read_tools_in};
pub use shop::feed::{Target, feed_for};

#[cfg(test)]
mod testing {
    #[track_caller]
    pub fn assert_within(actual: f64, expected: f64, share: f64) {
        assert!((actual - expected).abs() <= share * expected.abs(), "{actual} is not within {share} of {expected}");
    }
}
