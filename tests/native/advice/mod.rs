//! The verdict and the suggestion.

mod charts;
mod concerns;
mod goals;
mod order;
mod random;
mod suggestions;
mod verdicts;

use crate::support::*;
use chiplens::{Demand, Limits, Values, Verdict, limits, recommend};

const STEEL_LAW: &str = "ktc=1889&krc=806&kte=63&kre=114";
const ROUTER: &str = "minRpm=10000&maxRpm=24000&maxFeed=5000&maxPower=0.7&baseRpm=24000&maxForce=100";

#[track_caller]
fn demand<'a>(limits: &'a Limits, code: &str) -> &'a Demand {
    limits.demands.iter().find(|demand| demand.code == code).unwrap()
}

/// The cutting speed of a suggestion for an end mill.
fn speed(values: &Values) -> f64 {
    std::f64::consts::PI * number(values, "diameter") * number(values, "rpm") / 1000.0
}
