//! Whether the machine's figures can be believed. One that is too large switches its check off.

use crate::advice::concern::{Concern, Reason};
use crate::equipment::Machine;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::{Quantity, Units};

/// In per cent.
const LEAST_EFFICIENCY: f64 = 30.0;

pub(in crate::advice) fn concerns(machine: &Machine, units: Units) -> Vec<Concern> {
    let mut concerns = Vec::new();
    // Each bound is past the largest machines that general shops have.
    for (key, name, quantity, given, largest) in [
        (Key::MaxPower, "power", Quantity::Power, machine.max_power, 150.0),
        (Key::MaxTorque, "torque", Quantity::Torque, machine.max_torque, 20_000.0),
        (Key::MaxForce, "force", Quantity::Force, machine.max_force, 200_000.0),
        (Key::MaxFeed, "top feed", Quantity::TableFeed, machine.max_feed, 200_000.0),
        (Key::MaxRpm, "top speed", Quantity::SpindleSpeed, machine.max_rpm, 300_000.0),
    ] {
        if let Some(given) = given.filter(|given| *given > largest) {
            let finding = format!("Hardly any machine has a {name} of {}.", quantity.show(given, units));
            concerns.push(Reason::Machine.caution(key, finding, "Check its unit, or leave it empty."));
        }
    }
    if machine.efficiency < LEAST_EFFICIENCY {
        let finding = format!("An efficiency of {} % is far below that of any spindle drive.", machine.efficiency);
        concerns.push(Reason::Machine.caution(Key::Efficiency, finding, "Most have 70 to 90 %."));
    }
    concerns
}

/// A speed that only a special spindle reaches, while the machine's top speed is not known.
pub(in crate::advice) fn unlikely_speed(rpm: f64, machine: &Machine, process: Process) -> Option<Concern> {
    let fastest = match process {
        Process::Milling => 80_000.0,
        Process::Turning => 12_000.0,
    };
    if machine.max_rpm.is_some() || rpm <= fastest {
        return None;
    }
    let finding = format!("Few spindles reach {}.", Quantity::SpindleSpeed.show(rpm, Units::Metric));
    Some(Reason::Speed.caution(process.rpm_key(), finding, "Lower the speed, or give the machine's top speed."))
}
