//! A tool that feeds towards the axis, in facing, grooving and parting. To hold its surface speed the spindle must turn
//! ever faster, until it meets its limit.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::TurningKind;
use crate::fields::quantity::Quantity::{CuttingSpeed, Length, SpindleSpeed};
use crate::fields::quantity::Units;
use crate::fields::values::{Values, refusal};
use crate::warning::{Warning, WarningCode};
use std::f64::consts::PI;

/// Without a machine: what a lathe with a jaw chuck usually reaches, in rpm.
pub(crate) const CHUCK_SPEED: f64 = 3000.0;

/// Diameters are in mm.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inwards {
    pub start: f64,
    pub end: f64,
    /// At the start.
    pub rpm: f64,
    /// Absent if the speed is given in rpm, and so stays.
    pub held: Option<HeldSpeed>,
}

/// A constant surface speed.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HeldSpeed {
    /// In m/min.
    pub speed: f64,
    /// In rpm.
    pub limit: f64,
}

impl HeldSpeed {
    /// The diameter at which the spindle meets its limit.
    pub(crate) fn limit_diameter(self) -> f64 {
        1000.0 * self.speed / (PI * self.limit)
    }
}

impl Inwards {
    /// `rpm` is that which the fields give at the work's `diameter`.
    pub(super) fn read(kind: TurningKind, diameter: f64, rpm: f64, values: &Values) -> Result<Self> {
        let units = values.units();
        let end = match kind {
            TurningKind::Grooving => diameter - 2.0 * values.number(Key::Depth)?,
            _ => values.number(Key::InnerDiameter)?,
        };
        if end < 0.0 {
            let radius = Length.quote(0.5 * diameter, units);
            return Err(refusal(Key::Depth, format!("this passes the work's axis. Give at most {radius}.")));
        }
        if end >= diameter {
            let problem = format!("give less than the work's diameter, {}.", Length.quote(diameter, units));
            return Err(refusal(Key::InnerDiameter, problem));
        }
        let limits = [Key::RpmLimit, Key::MaxRpm].into_iter().filter_map(|key| values.given_number(key));
        let limit = limits.reduce(f64::min).unwrap_or(CHUCK_SPEED);
        let speed = values.given_number(Key::TurnVc).filter(|_| !values.has(Key::TurnRpm));
        let held = speed.map(|speed| HeldSpeed { speed, limit });
        Ok(Self { start: diameter, end, rpm: held.map_or(rpm, |held| rpm.min(held.limit)), held })
    }

    pub(crate) fn rpm_at(&self, diameter: f64) -> f64 {
        self.held.map_or(self.rpm, |held| (1000.0 * held.speed / (PI * diameter)).min(held.limit))
    }

    /// How far the tool goes in.
    pub(crate) fn depth(&self) -> f64 {
        0.5 * (self.start - self.end)
    }

    /// For one pass, at this feed per turn.
    pub(crate) fn seconds(&self, feed: f64) -> f64 {
        let Some(held) = self.held else { return 60.0 * self.depth() / (feed * self.rpm) };
        let limited = held.limit_diameter().clamp(self.end, self.start);
        let at_held_speed = PI * (self.start.powi(2) - limited.powi(2)) / (4000.0 * held.speed * feed);
        60.0 * (at_held_speed + 0.5 * (limited - self.end) / (feed * held.limit))
    }

    /// Where the surface speed can no longer be held, if that is within the cut.
    pub(crate) fn limit_warning(&self, units: Units) -> Option<Warning> {
        let held = self.held.filter(|held| held.limit_diameter() > self.end)?;
        let limit = SpindleSpeed.show(held.limit, units);
        let speed = CuttingSpeed.show(held.speed, units);
        let message = if held.limit_diameter() >= self.start {
            format!("The spindle is at its limit of {limit} from the start, so the edge never reaches {speed}.")
        } else {
            let diameter = Length.show(held.limit_diameter(), units);
            format!(
                "The spindle reaches its limit of {limit} at a diameter of {diameter}. From there the edge slows down."
            )
        };
        Some(Warning::new(WarningCode::TopSpeed, message))
    }
}
