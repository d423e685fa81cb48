//! Which fields describe each process.

use super::{Machining, milling, turning};
use crate::error::Result;
use crate::fields::choices::{Process, View};
use crate::fields::values::Values;
use crate::fields::{Group, Key};

impl Process {
    /// The groups that describe its cut.
    pub(crate) fn groups(self) -> &'static [Group] {
        match self {
            Self::Milling => milling::GROUPS,
            Self::Turning => turning::cut::GROUPS,
        }
    }

    /// The groups, beside the machine, that only its verdict needs.
    pub(crate) fn advice_groups(self) -> &'static [Group] {
        match self {
            Self::Milling => {
                &[Group::Shank, Group::Holder, Group::Deflection, Group::Modes, Group::Estimate, Group::TestCuts]
            }
            Self::Turning => &[Group::Deflection, Group::Modes, Group::Estimate, Group::TestCuts],
        }
    }

    /// The group that describes its tool.
    pub(crate) fn tool(self) -> Group {
        match self {
            Self::Milling => Group::Tool,
            Self::Turning => Group::Insert,
        }
    }

    /// True for a field that belongs to its tool, as the crib keeps it: with its name, its holder and its stick-out.
    pub(crate) fn is_of_tool(self, key: Key) -> bool {
        match self {
            Self::Milling => {
                key.is_in(&[Group::Tool, Group::Edge, Group::Runout, Group::Shank, Group::Holder])
                    || matches!(key, Key::ToolHolder | Key::HolderLength)
            }
            Self::Turning => key.is_in(&[Group::Insert]) || key == Key::BarDiameter,
        }
    }

    pub(crate) fn tool_name_key(self) -> Key {
        match self {
            Self::Milling => Key::ToolName,
            Self::Turning => Key::TurnToolName,
        }
    }

    pub(crate) fn tool_number_key(self) -> Key {
        match self {
            Self::Milling => Key::ToolNumber,
            Self::Turning => Key::TurnToolNumber,
        }
    }

    /// The view that is its home.
    pub(crate) fn view(self) -> View {
        match self {
            Self::Milling => View::Milling,
            Self::Turning => View::Turning,
        }
    }

    pub(crate) fn rpm_key(self) -> Key {
        match self {
            Self::Milling => Key::Rpm,
            Self::Turning => Key::TurnRpm,
        }
    }

    pub(crate) fn cutting_speed_key(self) -> Key {
        match self {
            Self::Milling => Key::Vc,
            Self::Turning => Key::TurnVc,
        }
    }

    pub(crate) fn depth_key(self) -> Key {
        match self {
            Self::Milling => Key::Ap,
            Self::Turning => Key::Depth,
        }
    }

    /// The rake that corrects the catalogue's forces, in degrees.
    pub(crate) fn rake(self, values: &Values) -> f64 {
        values.number_or_default(match self {
            Self::Milling => Key::Rake,
            Self::Turning => Key::InsertRake,
        })
    }

    /// Refuses fields that make no such cut.
    pub(crate) fn check(self, values: &Values) -> Result<()> {
        Machining::read(values, self).map(drop)
    }
}
