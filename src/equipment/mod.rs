//! What a shop has. Each thing is read from its own fields and checked by itself, and knows no cut.

mod holder;
mod hole_tool;
mod machine;
mod material;
pub(crate) mod mill;
#[cfg(test)]
mod tests;
pub(crate) mod tool_type;
mod turning_tool;

pub(crate) use holder::Holder;
pub(crate) use hole_tool::HoleTool;
pub(crate) use machine::Machine;
pub(crate) use material::{Material, group_of_entry};
pub(crate) use mill::Mill;
pub(crate) use turning_tool::{Blade, EdgeForm, TurningTool, read_outline};

use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::values::Values;

/// A cutting tool, with one arm for each process.
#[derive(Clone, Debug)]
pub(crate) enum Tool {
    Milling(Mill),
    Turning(TurningTool),
    Holes(HoleTool),
}

impl Tool {
    /// A link can hold a tool for each process, so the caller says which is meant.
    pub(crate) fn read(values: &Values, process: Process) -> Result<Self> {
        match process {
            Process::Milling => Mill::read(values).map(Self::Milling),
            Process::Turning => TurningTool::read(values).map(Self::Turning),
            Process::Holes => HoleTool::read(values).map(Self::Holes),
        }
    }
}
