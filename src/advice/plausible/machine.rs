//! Whether the machine's figures can be believed. One that is too large switches its check off.

use crate::advice::concern::{Concern, Reason};
use crate::equipment::Machine;
use crate::fields::Key;
use crate::fields::choices::{MachineRole, Process};
use crate::fields::quantity::{Quantity, Units};

/// In per cent.
const LEAST_EFFICIENCY: f64 = 30.0;

pub(in crate::advice) fn concerns(machine: &Machine, role: MachineRole, units: Units) -> Vec<Concern> {
    // Every field is named, so that a new limit cannot go without a bound.
    let Machine {
        kind,
        max_power,
        max_torque,
        max_force,
        max_thrust,
        max_feed,
        max_rpm,
        efficiency,
        min_rpm: _,
        base_rpm: _,
        control: _,
        spindle: _,
    } = *machine;
    let mut concerns = Vec::new();
    if let Some(kind) = kind.filter(|kind| kind.role() != role) {
        let finding = format!("The machine is a {}, so its limits may not hold for this cut.", kind.id());
        concerns.push(Reason::OtherMachine.caution(Key::MachineKind, finding, "Choose the machine that will run it."));
    }
    // Each bound is past the largest machines that general shops have.
    for (key, name, quantity, given, largest) in [
        (Key::MaxPower, "power", Quantity::Power, max_power, 150.0),
        (Key::MaxTorque, "torque", Quantity::Torque, max_torque, 20_000.0),
        (Key::MaxForce, "force", Quantity::Force, max_force, 200_000.0),
        (Key::MaxThrust, "thrust", Quantity::Force, max_thrust, 200_000.0),
        (Key::MaxFeed, "top feed", Quantity::TableFeed, max_feed, 200_000.0),
        (Key::MaxRpm, "top speed", Quantity::SpindleSpeed, max_rpm, 300_000.0),
    ] {
        if let Some(given) = given.filter(|given| *given > largest) {
            let finding = format!("Hardly any machine has a {name} of {}.", quantity.show(given, units));
            concerns.push(Reason::Machine.caution(key, finding, "Check its unit, or leave it empty."));
        }
    }
    if efficiency < LEAST_EFFICIENCY {
        let finding = format!("An efficiency of {efficiency} % is far below that of any spindle drive.");
        concerns.push(Reason::Machine.caution(Key::Efficiency, finding, "Most have 70 to 90 %."));
    }
    concerns
}

/// A speed that only a special spindle reaches, while the machine's top speed is not known.
pub(in crate::advice) fn unlikely_speed(rpm: f64, machine: &Machine, process: Process) -> Option<Concern> {
    let fastest = match process {
        Process::Milling | Process::Holes => 80_000.0,
        Process::Turning => 12_000.0,
    };
    if machine.max_rpm.is_some() || rpm <= fastest {
        return None;
    }
    let finding = format!("Few spindles reach {}.", Quantity::SpindleSpeed.show(rpm, Units::Metric));
    Some(Reason::Speed.caution(process.rpm_key(), finding, "Lower the speed, or give the machine's top speed."))
}
