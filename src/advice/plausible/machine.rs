//! Whether the machine's figures can be believed. One that is too large switches its check off.

use crate::advice::concern::{Concern, Reason};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;

/// Each is past the largest machines that general shops have.
const LARGEST: [(Key, &str, Quantity, f64); 5] = [
    (Key::MaxPower, "power", Quantity::Power, 150.0),
    (Key::MaxTorque, "torque", Quantity::Torque, 20_000.0),
    (Key::MaxForce, "force", Quantity::Force, 200_000.0),
    (Key::MaxFeed, "top feed", Quantity::TableFeed, 200_000.0),
    (Key::MaxRpm, "top speed", Quantity::SpindleSpeed, 300_000.0),
];
/// In per cent.
const LEAST_EFFICIENCY: f64 = 30.0;

pub(in crate::advice) fn concerns(values: &Values) -> Vec<Concern> {
    let mut concerns = Vec::new();
    for (key, name, quantity, largest) in LARGEST {
        if let Some(given) = values.given_number(key).filter(|given| *given > largest) {
            let finding = format!("Hardly any machine has a {name} of {}.", quantity.show(given, values.units()));
            concerns.push(Reason::Machine.caution(key, finding, "Check its unit, or leave it empty."));
        }
    }
    if let Some(efficiency) = values.given_number(Key::Efficiency).filter(|given| *given < LEAST_EFFICIENCY) {
        let finding = format!("An efficiency of {efficiency} % is far below that of any spindle drive.");
        concerns.push(Reason::Machine.caution(Key::Efficiency, finding, "Most have 70 to 90 %."));
    }
    concerns
}

/// A speed that only a special spindle reaches, while the machine's top speed is not known.
pub(in crate::advice) fn unlikely_speed(rpm: f64, top: Option<f64>, process: Process) -> Option<Concern> {
    let (key, fastest) = match process {
        Process::Milling => (Key::Rpm, 80_000.0),
        Process::Turning => (Key::TurnRpm, 12_000.0),
    };
    (top.is_none() && rpm > fastest).then(|| {
        let finding = format!("Few spindles reach {}.", Quantity::SpindleSpeed.show(rpm, Units::Metric));
        Reason::Speed.caution(key, finding, "Lower the speed, or give the machine's top speed.")
    })
}
