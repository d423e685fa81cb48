//! The value that a form shows in a field which follows from its linked partner.

use super::Key;
use super::choices::{HoleToolType, TurningKind};
use super::thread::Thread;
use super::values::Values;
use std::f64::consts::{PI, TAU};

impl Values {
    pub(crate) fn derived(&self, key: Key) -> Option<f64> {
        let given = |key| self.given_number(key);
        let other = self.given_number(key.partner()?)?;
        let either = |key| given(key).or_else(|| self.derived(key));
        let per_turn = |diameter| Some(PI * given(diameter)? / 1000.0);
        let half_point = || 0.5 * self.number_or_default(Key::PointAngle).to_radians();
        let value = match key {
            Key::Rpm => other / per_turn(Key::Diameter)?,
            Key::Vc => other * per_turn(Key::Diameter)?,
            Key::TurnRpm => other / (PI * self.work_diameter()? / 1000.0),
            Key::TurnVc => other * PI * self.work_diameter()? / 1000.0,
            Key::HoleRpm => other / (PI * self.hole_tool_diameter()? / 1000.0),
            Key::HoleVc => other * PI * self.hole_tool_diameter()? / 1000.0,
            Key::HoleDepth => 0.5 * other / half_point().tan(),
            Key::SpotDiameter => (2.0 * other * half_point().tan()).min(given(Key::HoleSize)?),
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

    /// That of a drill or a reamer, or of a tap's thread.
    pub(crate) fn hole_tool_diameter(&self) -> Option<f64> {
        match self.given_choice(Key::HoleTool) {
            Some(HoleToolType::Tap | HoleToolType::FormTap) => Some(Thread::read(self).ok()?.diameter),
            _ => self.given_number(Key::HoleSize),
        }
    }

    /// As given, or else that of the thread which is cut on it.
    pub(crate) fn work_diameter(&self) -> Option<f64> {
        let is_threaded = self.choice::<TurningKind>(Key::Operation) == TurningKind::Threading;
        let of_thread = || Some(Thread::read(self).ok().filter(|_| is_threaded)?.diameter);
        self.given_number(Key::WorkDiameter).or_else(of_thread)
    }
}
