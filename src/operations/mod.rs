//! What a tool does to a material in a machine. Each process has a folder, with its validated cut and its analysis,
//! and an arm in [`Machining`].

pub(crate) mod holes;
pub(crate) mod milling;
mod process;
pub(crate) mod turning;

use crate::equipment::{Holder, Machine, Material, Mill, Tool, TurningTool};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Units;
use crate::fields::values::{Values, refusal};
use crate::force::resistance::Resistance;
use holes::Hole;
use milling::Cut;
use turning::cut::Turning;

/// One operation, whose parts have been checked by themselves and against each other.
#[derive(Clone, Debug)]
pub(crate) struct Operation {
    pub machining: Machining,
    pub conditions: Conditions,
}

/// A tool, and the cut that it takes.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "they are held one at a time, and a box would cost an allocation")]
pub(crate) enum Machining {
    Milling {
        tool: Mill,
        cut: Cut,
    },
    Turning {
        tool: TurningTool,
        cut: Turning,
    },
    /// A hole has its tool.
    Holes(Hole),
}

/// What an operation has in any process. It stays while the tool's cut changes, as it does along a program.
#[derive(Clone, Debug)]
pub(crate) struct Conditions {
    pub material: Material,
    pub machine: Machine,
    pub holder: Holder,
    /// How far the tool or the work may bend, in mm, if the user has said.
    pub allowed_deflection: Option<f64>,
    /// Those of its messages.
    pub units: Units,
}

impl Operation {
    pub(crate) fn read(values: &Values, process: Process) -> Result<Self> {
        // No verdict on a mill or a lathe tool may be taken for that on a drill.
        if process != Process::Holes && values.has(Key::HoleTool) {
            return Err(refusal(Key::HoleTool, "this makes the cut a hole. Open it in Holes, or remove this field."));
        }
        let tool = Tool::read(values, process)?;
        let material = Material::read(values)?;
        let machining = Machining::of(tool, &material, values)?;
        Ok(Self { machining, conditions: Conditions::of(material, values)? })
    }
}

impl Conditions {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        Self::of(Material::read(values)?, values)
    }

    fn of(material: Material, values: &Values) -> Result<Self> {
        Holder::steps(values)?;
        Ok(Self {
            material,
            machine: Machine::read(values)?,
            holder: Holder::read(values),
            allowed_deflection: values.given_number(Key::MaxDeflection),
            units: values.units(),
        })
    }
}

impl Machining {
    /// For what does not depend on the machine, such as a chip, a force or a lobe.
    pub(crate) fn read(values: &Values, process: Process) -> Result<Self> {
        let tool = Tool::read(values, process)?;
        Self::of(tool, &Material::read(values)?, values)
    }

    fn of(tool: Tool, material: &Material, values: &Values) -> Result<Self> {
        Ok(match tool {
            Tool::Milling(tool) => Self::Milling { cut: Cut::of(&tool, material, values)?, tool },
            Tool::Turning(tool) => Self::Turning { cut: Turning::of(&tool, material, values)?, tool },
            Tool::Holes(tool) => Self::Holes(Hole::of(tool, material, values)?),
        })
    }

    pub(crate) fn process(&self) -> Process {
        match self {
            Self::Milling { .. } => Process::Milling,
            Self::Turning { .. } => Process::Turning,
            Self::Holes(_) => Process::Holes,
        }
    }

    pub(crate) fn rpm(&self) -> f64 {
        match self {
            Self::Milling { cut, .. } => cut.rpm,
            Self::Turning { cut, .. } => cut.rpm,
            Self::Holes(hole) => hole.rpm,
        }
    }

    /// On an eccentric surface, the greatest.
    pub(crate) fn depth(&self) -> f64 {
        match self {
            Self::Milling { cut, .. } => cut.ap,
            Self::Turning { cut, .. } => cut.passes_at(0.0).depth,
            Self::Holes(hole) => hole.tip_depth,
        }
    }

    /// The diameter at which the edge cuts fastest.
    pub(crate) fn fastest_diameter(&self) -> f64 {
        match self {
            Self::Milling { cut, .. } => 2.0 * cut.cutter.effective_radius(cut.ap),
            Self::Turning { cut, .. } => cut.largest_diameter(),
            Self::Holes(hole) => hole.cutting_diameter(),
        }
    }

    pub(crate) fn law(&self) -> Option<Resistance> {
        match self {
            Self::Milling { cut, .. } => cut.law,
            Self::Turning { cut, .. } => cut.law,
            Self::Holes(hole) => hole.law,
        }
    }
}
