//! The value that a form shows in a field which follows from its linked partner.

use super::values::{Values, partner};
use std::f64::consts::{PI, TAU};

impl Values {
    pub(crate) fn derived(&self, key: &str) -> Option<f64> {
        let (given, other) = (|key| self.given_number(key), self.given_number(partner(key)?)?);
        let either = |key| given(key).or_else(|| self.derived(key));
        let per_turn = |diameter| Some(PI * given(diameter)? / 1000.0);
        let value = match key {
            "rpm" => other / per_turn("diameter")?,
            "vc" => other * per_turn("diameter")?,
            "turnRpm" => other / per_turn("workDiameter")?,
            "turnVc" => other * per_turn("workDiameter")?,
            "fz" => other / (given("teeth")? * either("rpm")?),
            "feed" => other * given("teeth")? * either("rpm")?,
            "kappa" => 90.0 - 0.5 * other,
            "includedAngle" => 180.0 - 2.0 * other,
            "arc" => 0.5 * (other - given("diameter")?),
            // A level arc bores no hole.
            "holeDiameter" => given("ramp").or(given("rampPitch")).and(given("diameter"))? + 2.0 * other,
            "ramp" => other.atan2(TAU * either("arc")?).to_degrees(),
            "rampPitch" => other.to_radians().tan() * TAU * either("arc")?,
            _ => return None,
        };
        Some(value).filter(|value| value.is_finite() && *value > 0.0)
    }
}
