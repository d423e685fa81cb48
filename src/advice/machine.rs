//! The limits of a machine.

use super::check::{Band, Check, Code};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::values::{Values, refusal};

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub min_rpm: Option<f64>,
    pub max_rpm: Option<f64>,
    pub max_feed: Option<f64>,
    max_power: Option<f64>,
    max_torque: Option<f64>,
    base_rpm: Option<f64>,
    max_force: Option<f64>,
    efficiency: f64,
}

/// What a cut asks of it, at the tool.
#[derive(Clone, Copy, Debug)]
pub(super) struct Load {
    pub power: f64,
    pub torque: f64,
    pub force: f64,
    /// The real ones may be this many times as large.
    pub doubt: f64,
}

/// What a motor of this `rated` power has at `rpm`. Below its base speed that falls with the speed.
pub(crate) fn power_at(rpm: f64, rated: f64, base_rpm: Option<f64>) -> f64 {
    rated * base_rpm.map_or(1.0, |base| (rpm / base).min(1.0))
}

impl Machine {
    pub(crate) fn new(values: &Values) -> Result<Self> {
        let given = |key| values.given_number(key);
        if given(Key::MinRpm).zip(given(Key::MaxRpm)).is_some_and(|(least, most)| least > most) {
            return Err(refusal(Key::MinRpm, "this is above the top speed. Give less."));
        }
        Ok(Self {
            min_rpm: given(Key::MinRpm),
            max_rpm: given(Key::MaxRpm),
            max_feed: given(Key::MaxFeed),
            max_power: given(Key::MaxPower),
            max_torque: given(Key::MaxTorque),
            base_rpm: given(Key::BaseRpm),
            max_force: given(Key::MaxForce),
            efficiency: values.number(Key::Efficiency)? / 100.0,
        })
    }

    /// Every limit that is set and can be checked.
    pub(super) fn checks(&self, rpm: f64, feed: f64, load: Option<Load>) -> Vec<Check> {
        let speeds = Band { least: self.min_rpm.unwrap_or(0.0), most: self.max_rpm.unwrap_or(f64::INFINITY) };
        let speed = Check { code: Code::Rpm, needed: rpm, ok: speeds, allowed: speeds, is_given: true };
        let mut checks: Vec<Check> =
            (self.max_rpm.is_some() || speed.is_too_low()).then_some(speed).into_iter().collect();
        checks.extend(self.max_feed.map(|most| Check::given(Code::Feed, feed, most, 1.0)));
        let Some(load) = load else { return checks };
        let power = self.max_power.map(|rated| power_at(rpm, rated, self.base_rpm));
        // Above the base speed the motor holds its power, so its torque falls.
        let torque = self.max_torque.map(|rated| rated * self.base_rpm.map_or(1.0, |base| (base / rpm).min(1.0)));
        for (code, needed, limit) in [
            (Code::Power, load.power / self.efficiency, power),
            (Code::Torque, load.torque / self.efficiency, torque),
            (Code::Force, load.force, self.max_force),
        ] {
            checks.extend(limit.map(|limit| Check::given(code, needed, limit, load.doubt)));
        }
        checks
    }
}
