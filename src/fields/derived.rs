//! The value that a form shows in a field which follows from its linked partner.

use super::Key;
use super::values::Values;
use std::f64::consts::{PI, TAU};

impl Values {
    pub(crate) fn derived(&self, key: Key) -> Option<f64> {
        let given = |key| self.given_number(key);
        let other = self.given_number(key.partner()?)?;
        let either = |key| given(key).or_else(|| self.derived(key));
        let per_turn = |diameter| Some(PI * given(diameter)? / 1000.0);
        let value = match key {
            Key::Rpm => other / per_turn(Key::Diameter)?,
            Key::Vc => other * per_turn(Key::Diameter)?,
            Key::TurnRpm => other / per_turn(Key::WorkDiameter)?,
            Key::TurnVc => other * per_turn(Key::WorkDiameter)?,
            Key::Fz => other / (given(Key::Teeth)? * either(Key::Rpm)?),
            Key::Feed => other * given(Key::Teeth)? * either(Key::Rpm)?,
            Key::Kappa => 90.0 - 0.5 * other,
            Key::IncludedAngle => 180.0 - 2.0 * other,
            Key::Arc => 0.5 * (other - given(Key::Diameter)?),
            // A level arc bores no hole.
            Key::HoleDiameter => given(Key::Ramp).or(given(Key::RampPitch)).and(given(Key::Diameter))? + 2.0 * other,
            Key::Ramp => other.atan2(TAU * either(Key::Arc)?).to_degrees(),
            Key::RampPitch => other.to_radians().tan() * TAU * either(Key::Arc)?,
            _ => return None,
        };
        Some(value).filter(|value| value.is_finite() && *value > 0.0)
    }
}
