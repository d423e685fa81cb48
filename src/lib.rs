//! The true chip that a mill, a drill or a turning tool takes, and the forces that follow.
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
//! The feature `page` adds the browser calculator and its JavaScript interface.

#![warn(missing_docs)]
#![cfg_attr(not(test), deny(clippy::disallowed_methods))]
// Features switch whole modules on. What only those modules call is unused without them; the whole build finds dead code.
#![cfg_attr(not(feature = "page"), allow(dead_code, unused_imports))]

// From the bottom up. A module uses only those in the paragraphs before its own; tests/native/layers.rs holds that.
mod choice;
mod error;
mod warning;

mod input_limits;
mod math;

mod geometry;

mod force;
mod models;

mod fields;

mod equipment;

mod operations;

mod calibrate;
mod chatter;

mod advice;

mod program;

mod files;

#[cfg(feature = "views")]
mod shop;

#[cfg(feature = "views")]
mod plot;

#[cfg(feature = "views")]
mod page;

#[cfg(all(test, not(target_arch = "wasm32")))]
mod fuzz;
#[cfg(feature = "views")]
#[doc(hidden)]
pub mod web;

pub use advice::check::Verdict;
pub use advice::feed::{Target, feed_for};
pub use advice::holes::layout::{HoleStep, plan_hole};
pub use advice::limits::{Concern, Demand, Largest, Limits, limits};
pub use advice::recommend::{Published, Recommendation, recommend};
pub use advice::scallop::stepover_for;
pub use advice::turned::{TurningAnalysis, TurningForce, analyze_turning};
pub use calibrate::fit::{Coefficients, Fit, Test, fit_forces};
pub use calibrate::power::{PowerFit, PowerTest, fit_power};
pub use calibrate::recording::{Channel, Recording};
pub use chatter::curve::Curve;
pub use chatter::fit::{ModeFit, fit_modes};
pub use chatter::learn::{Learned, learn_modes};
pub use chatter::listen::{Heard, listen};
pub use chatter::stability::{Bifurcation, LobeMethod, LobeOptions, Lobes, Stability, lobes, stability};
pub use chatter::test_cuts::TestCut;
pub use chatter::vibration::{Vibration, vibration};
pub use error::{Error, Result};
pub use fields::field::Value;
pub use fields::quantity::Units;
pub use fields::values::Values;
pub use files::forces::read_forces;
pub use files::frf::{Frf, read_frf};
pub use files::program::{optimize_program, read_program, simulate_program};
pub use files::tools::{HolePreset, HoleTool, Skipped, Tool, ToolPreset, Tools, read_tools, read_tools_in};
pub use force::law::LawKind;
pub use math::Samples;
pub use operations::holes::{HoleAnalysis, TapDrill, analyze_hole};
pub use operations::milling::{Analysis, Cut, Forces, ToothChip, analyze, thickness};
pub use operations::turning::{ChipArea, chip_area};
pub use program::cutting::findings::Finding;
pub use program::feeds::{BetterFeeds, FeedOptions};
pub use program::motion::MoveKind;
pub use program::reading::StockSource;
pub use program::results::{ControlSource, MoveLoad, Program, ProgramMove, ProgramTool, Simulated, ToolTime};
pub use program::setup::{Compensation, Setup, StockBlock, ToolKind};
pub use warning::Warning;

#[cfg(test)]
mod testing {
    #[track_caller]
    pub(crate) fn assert_within(actual: f64, expected: f64, share: f64) {
        assert!((actual - expected).abs() <= share * expected.abs(), "{actual} is not within {share} of {expected}");
    }
}
