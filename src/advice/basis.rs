//! What a verdict rests on, whatever the cut. It is slow to look up, so a program finds it once for each tool.

use super::concern::{Concern, Reason};
use super::plausible::material::Expected;
use super::plausible::modes::TipCompliance;
use super::{chatter, plausible, published};
use crate::chatter::modes::Dynamics;
use crate::equipment::Mill;
use crate::error::Result;
use crate::fields::choices::{MaterialGroup, Process};
use crate::fields::values::Values;
use crate::operations::Conditions;

#[derive(Clone, Debug)]
pub(crate) struct Basis {
    pub conditions: Conditions,
    /// That by which speeds and chips are judged.
    pub group: Option<MaterialGroup>,
    /// What is wrong with the inputs.
    pub concerns: Vec<Concern>,
    pub(super) expected: Expected,
    /// Absent without modes.
    pub(super) tip: Option<TipCompliance>,
}

impl Basis {
    /// `values` give the modes, which belong to one tool in one machine.
    pub(super) fn new(conditions: Conditions, values: &Values, process: Process) -> Result<Self> {
        let material = &conditions.material;
        let group = published::group_of(material);
        let expected = Expected::new(material, group);
        let dynamics = Dynamics::of(values)?;
        let mut concerns = Vec::new();
        concerns.extend(plausible::material::group_concern(material));
        concerns.extend(expected.force_concern(material));
        concerns.extend(plausible::modes::of_another_tool(values, process));
        concerns.extend(chatter::elsewhere::concern(values, process));
        if let Some(dynamics) = &dynamics {
            concerns.extend(plausible::modes::concerns(values, dynamics, process));
        }
        concerns.extend(plausible::machine::concerns(&conditions.machine, process, conditions.units));
        Ok(Self { conditions, group, concerns, expected, tip: dynamics.as_ref().map(TipCompliance::of) })
    }

    /// The same, with what is wrong with a mill's sizes.
    pub(crate) fn of_mill(mill: &Mill, conditions: Conditions, values: &Values) -> Result<Self> {
        let mut basis = Self::new(conditions, values, Process::Milling)?;
        basis.concerns.extend(plausible::tool::milling(mill, &basis.conditions, basis.group));
        Ok(basis)
    }

    /// False if the force law cannot be right, and so nothing that follows from it.
    pub(crate) fn trusts_forces(&self) -> bool {
        self.concerns.iter().all(|concern| concern.reason != Reason::Coefficients)
    }
}
