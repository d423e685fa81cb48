//! What the verdict on a milling cut is made from, whether that cut is steady or one moment of a program.

use super::concern::{Concern, Reason};
use super::machine::Machine;
use super::plausible::material::Expected;
use super::plausible::modes::Tip;
use super::{plausible, published};
use crate::chatter::modes::Dynamics;
use crate::error::Result;
use crate::fields::choices::{MaterialGroup, Process};
use crate::fields::values::Values;
use crate::math::max_or_zero;
use crate::operations::milling::{Analysis, Cut};

/// What stays the same from moment to moment, and is slow to look up.
#[derive(Clone, Debug)]
pub(crate) struct Shop {
    pub machine: Machine,
    pub group: Option<MaterialGroup>,
    /// What is wrong with the inputs, whatever the cut.
    pub concerns: Vec<Concern>,
    pub(super) expected: Expected,
    /// Absent without modes.
    pub(super) tip: Option<Tip>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub chip: f64,
    /// The greatest height above the tip at which the tool is in metal.
    pub reach: f64,
    pub is_cutting: bool,
    /// Absent without a force law.
    pub strain: Option<Strain>,
}

/// Over one revolution.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Strain {
    /// The means.
    pub power: f64,
    pub torque: f64,
    /// The largest resultant, its part square to the spindle, and the largest torque.
    pub peak: f64,
    pub peak_sideways: f64,
    pub peak_torque: f64,
}

impl Shop {
    /// For a milling tool.
    pub(crate) fn new(values: &Values) -> Result<Self> {
        let mut shop = Self::without_tool(values, Process::Milling)?;
        shop.concerns.extend(plausible::tool::milling(values, shop.group));
        Ok(shop)
    }

    pub(super) fn without_tool(values: &Values, process: Process) -> Result<Self> {
        let group = published::group_of(values);
        let expected = Expected::new(values, group);
        let dynamics = Dynamics::of(values)?;
        let mut concerns = Vec::from_iter(plausible::material::group_concern(values));
        concerns.extend(expected.force_concern(values)?);
        concerns.extend(dynamics.iter().flat_map(|dynamics| plausible::modes::concerns(values, dynamics, process)));
        concerns.extend(plausible::machine::concerns(values));
        Ok(Self { machine: Machine::new(values)?, group, concerns, expected, tip: dynamics.as_ref().map(Tip::of) })
    }

    /// False if the force law cannot be right, and so nothing that follows from it.
    pub(crate) fn trusts_forces(&self) -> bool {
        self.concerns.iter().all(|concern| concern.reason != Reason::Coefficients)
    }
}

impl Moment {
    pub(super) fn of(cut: &Cut, analysis: &Analysis) -> Self {
        let strain = || {
            let forces = analysis.force.as_ref()?;
            Some(Strain {
                power: analysis.power_mean?,
                torque: analysis.torque_mean?,
                peak: forces.peak,
                peak_sideways: forces.peak_sideways,
                peak_torque: max_or_zero(forces.torque.iter().map(|torque| torque.abs())),
            })
        };
        Self { chip: analysis.h_max, reach: cut.ap, is_cutting: analysis.removal_rate > 0.0, strain: strain() }
    }
}
