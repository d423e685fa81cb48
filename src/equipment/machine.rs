//! A machine, and what its spindle has at each speed.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Controller, MachineKind, MachineRole, SpindleClass};
use crate::fields::values::{Values, refusal};

/// In rpm, mm/min, kW, N·m and N. What is `None` is not known, and cannot be checked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Machine {
    pub kind: Option<MachineKind>,
    pub min_rpm: Option<f64>,
    pub max_rpm: Option<f64>,
    pub max_feed: Option<f64>,
    pub max_power: Option<f64>,
    pub max_torque: Option<f64>,
    /// The motor holds its torque below this speed, and its power above it.
    pub base_rpm: Option<f64>,
    pub max_force: Option<f64>,
    /// Along the spindle.
    pub max_thrust: Option<f64>,
    /// How much of the motor's power reaches the tool, in per cent.
    pub efficiency: f64,
    pub control: Option<Controller>,
    pub spindle: Option<SpindleClass>,
}

impl MachineKind {
    /// What such a machine is built for.
    pub(crate) fn role(self) -> MachineRole {
        match self {
            Self::Mill | Self::Router => MachineRole::Milling,
            Self::Lathe => MachineRole::Turning,
        }
    }
}

impl Machine {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let machine = Self::as_given(values);
        if let (Some(lowest), Some(top)) = (machine.min_rpm, machine.max_rpm)
            && lowest > top
        {
            return Err(refusal(Key::MinRpm, "this is above the top speed. Give less."));
        }
        Ok(machine)
    }

    /// Without the check of one field against another, for a caller that judges nothing by the limits.
    pub(crate) fn as_given(values: &Values) -> Self {
        Self {
            kind: values.given_choice(Key::MachineKind),
            min_rpm: values.given_number(Key::MinRpm),
            max_rpm: values.given_number(Key::MaxRpm),
            max_feed: values.given_number(Key::MaxFeed),
            max_power: values.given_number(Key::MaxPower),
            max_torque: values.given_number(Key::MaxTorque),
            base_rpm: values.given_number(Key::BaseRpm),
            max_force: values.given_number(Key::MaxForce),
            max_thrust: values.given_number(Key::MaxThrust),
            efficiency: values.number_or_default(Key::Efficiency),
            control: values.given_choice(Key::Control),
            spindle: values.given_choice(Key::SpindleClass),
        }
    }

    /// True if any of its limits is known.
    pub(crate) fn has_limits(&self) -> bool {
        // Every field is named, so that a new one cannot be forgotten here.
        let Self {
            min_rpm,
            max_rpm,
            max_feed,
            max_power,
            max_torque,
            base_rpm,
            max_force,
            max_thrust,
            kind: _,
            efficiency: _,
            control: _,
            spindle: _,
        } = *self;
        [min_rpm, max_rpm, max_feed, max_power, max_torque, base_rpm, max_force, max_thrust].iter().any(Option::is_some)
    }

    /// True for a bench machine, whose motor cannot drive a cut at the speeds that makers publish.
    pub(crate) fn is_small(&self) -> bool {
        const LEAST_FULL_SIZE_POWER: f64 = 2.0;
        self.max_power.is_some_and(|power| power < LEAST_FULL_SIZE_POWER)
    }

    /// What the motor has at `rpm`.
    pub(crate) fn power_at(&self, rpm: f64) -> Option<f64> {
        let share = self.base_rpm.map_or(1.0, |base| (rpm / base).min(1.0));
        Some(self.max_power? * share)
    }

    pub(crate) fn torque_at(&self, rpm: f64) -> Option<f64> {
        let share = self.base_rpm.map_or(1.0, |base| (base / rpm).min(1.0));
        Some(self.max_torque? * share)
    }

    /// The power or the torque that the motor gives for so much `at_tool`.
    pub(crate) fn at_motor(&self, at_tool: f64) -> f64 {
        at_tool / (self.efficiency / 100.0)
    }
}
