//! Drills, reamers and taps. Expected values are closed forms, and the figures of handbooks and makers that docs/holes.md names.

mod cycles;
mod layout;
mod loads;
mod random;
mod sizes;
mod suggestions;
mod verdicts;

use crate::support::*;
use chiplens::{HoleAnalysis, Values, Verdict, analyze_hole, limits, recommend};

const ROUTER: &str = "machineKind=router&minRpm=10000&maxRpm=24000&maxFeed=5000&maxPower=0.7&baseRpm=24000";

#[track_caller]
fn fields(link: &str) -> Values {
    Values::from_link(link).unwrap()
}

#[track_caller]
fn hole(link: &str) -> HoleAnalysis {
    analyze_hole(&fields(link)).unwrap()
}
