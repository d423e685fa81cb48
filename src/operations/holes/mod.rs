//! A validated hole, with its chip, its load and its cycle. docs/holes.md gives the method.

mod analysis;
pub(crate) mod cycle;
mod hole;
pub(crate) mod lip;
mod load;
pub(crate) mod pecks;
pub(crate) mod pilot;

pub(crate) use analysis::IN_STEP;
pub use analysis::{HoleAnalysis, TapDrill, analyze_hole};
pub(crate) use hole::{GROUPS, Hole, rounded_up};
pub(crate) use load::Loads;
