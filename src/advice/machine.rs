//! A cut against the limits of its machine.

use super::check::{Band, Check, Code};
use crate::equipment::Machine;

/// What a cut asks of the machine, at the tool: in kW, N·m and N.
#[derive(Clone, Copy, Debug)]
pub(super) struct MachineLoad {
    pub power: f64,
    pub torque: f64,
    pub force: f64,
    /// The real ones may be this many times as large.
    pub uncertainty: f64,
}

/// Every limit that is known and can be checked.
pub(super) fn checks(machine: &Machine, rpm: f64, feed: f64, load: Option<MachineLoad>) -> Vec<Check> {
    let mut checks = Vec::new();
    let speeds = Band { least: machine.min_rpm.unwrap_or(0.0), most: machine.max_rpm.unwrap_or(f64::INFINITY) };
    let speed = Check { code: Code::Rpm, needed: rpm, ok: speeds, allowed: speeds, is_given: true };
    if machine.max_rpm.is_some() || speed.is_too_low() {
        checks.push(speed);
    }
    if let Some(top_feed) = machine.max_feed {
        checks.push(Check::given(Code::Feed, feed, top_feed, 1.0));
    }
    let Some(load) = load else { return checks };
    if let Some(power) = machine.power_at(rpm) {
        checks.push(Check::given(Code::Power, machine.at_motor(load.power), power, load.uncertainty));
    }
    if let Some(torque) = machine.torque_at(rpm) {
        checks.push(Check::given(Code::Torque, machine.at_motor(load.torque), torque, load.uncertainty));
    }
    if let Some(force) = machine.max_force {
        checks.push(Check::given(Code::Force, load.force, force, load.uncertainty));
    }
    checks
}
