//! What a verdict rests on, whatever the cut. It is slow to look up, so a program finds it once for each tool.

use super::concern::{Concern, Reason};
use super::plausible::material::Expected;
use super::plausible::modes::TipCompliance;
use super::{chatter, plausible, published};
use crate::chatter::modes::Dynamics;
use crate::equipment::Mill;
use crate::error::Result;
use crate::fields::choices::{MachineRole, MaterialGroup, Process};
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
        let dynamics = Dynamics::of(values)?;
        let mut of_modes = Vec::new();
        of_modes.extend(plausible::modes::of_another_tool(values, process));
        of_modes.extend(chatter::elsewhere::concern(values, process));
        if let Some(dynamics) = &dynamics {
            of_modes.extend(plausible::modes::concerns(values, dynamics, process));
        }
        let basis = Self::with_concerns(conditions, process.machine_role(values), of_modes);
        Ok(Self { tip: dynamics.as_ref().map(TipCompliance::of), ..basis })
    }

    /// No modes count for a hole.
    pub(crate) fn of_hole(conditions: Conditions, role: MachineRole) -> Self {
        Self::with_concerns(conditions, role, Vec::new())
    }

    fn with_concerns(conditions: Conditions, role: MachineRole, of_modes: Vec<Concern>) -> Self {
        let material = &conditions.material;
        let group = published::group_of(material);
        let expected = Expected::new(material, group);
        let mut concerns = Vec::new();
        concerns.extend(plausible::material::group_concern(material));
        concerns.extend(expected.force_concern(material));
        concerns.extend(of_modes);
        concerns.extend(plausible::machine::concerns(&conditions.machine, role, conditions.units));
        Self { conditions, group, concerns, expected, tip: None }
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
