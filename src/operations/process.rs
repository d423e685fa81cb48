//! Which fields describe each process.

use super::{Machining, holes, milling, turning};
use crate::equipment::EdgeForm;
use crate::error::Result;
use crate::fields::choices::{MachineKind, MachineRole, Process, View};
use crate::fields::values::Values;
use crate::fields::{Group, Key};

/// What a drill, a reamer and a tap have in common with a mill, beside the holder.
const ROTATING_BODY: [Key; 5] = [Key::ToolName, Key::ToolNumber, Key::FluteLength, Key::Stickout, Key::ShankDiameter];

impl Process {
    /// The groups that describe its cut.
    pub(crate) fn groups(self) -> &'static [Group] {
        match self {
            Self::Milling => milling::GROUPS,
            Self::Turning => turning::cut::GROUPS,
            Self::Holes => holes::GROUPS,
        }
    }

    /// The groups, beside the machine, that only its verdict needs.
    pub(crate) fn advice_groups(self) -> &'static [Group] {
        match self {
            Self::Milling => {
                &[Group::Shank, Group::Holder, Group::Deflection, Group::Modes, Group::Estimate, Group::TestCuts]
            }
            Self::Turning => &[Group::Deflection, Group::Modes, Group::Estimate, Group::TestCuts],
            Self::Holes => &[],
        }
    }

    /// The fields that it has in common with another process. A link holds them for one process only.
    pub(crate) fn shared_keys(self) -> Vec<Key> {
        let body = Key::of_groups(&[Group::Holder]).chain(ROTATING_BODY);
        match self {
            Self::Milling => body.collect(),
            Self::Turning => vec![Key::Thread],
            Self::Holes => body.chain([Key::Thread]).collect(),
        }
    }

    /// True for a field of its tool, its cut or its verdict, apart from the material and the machine.
    pub(crate) fn has(self, key: Key) -> bool {
        key.is_in(self.groups()) || key.is_in(self.advice_groups()) || self.is_of_tool(key)
    }

    /// Which of a shop's machines runs this cut.
    pub(crate) fn machine_role(self, values: &Values) -> MachineRole {
        let of_machine = || values.given_choice(Key::MachineKind).map(MachineKind::role);
        match self {
            Self::Milling => MachineRole::Milling,
            Self::Turning => MachineRole::Turning,
            Self::Holes => values.given_choice(Key::HoleOn).or_else(of_machine).unwrap_or_default(),
        }
    }

    /// The group that describes its tool.
    pub(crate) fn tool(self) -> Group {
        match self {
            Self::Milling => Group::Tool,
            Self::Turning => Group::Insert,
            Self::Holes => Group::HoleTool,
        }
    }

    /// True for a field that belongs to its tool, as the crib keeps it: with its name, its holder and its stick-out.
    pub(crate) fn is_of_tool(self, key: Key) -> bool {
        match self {
            Self::Milling => {
                key.is_in(&[Group::Tool, Group::Edge, Group::Runout, Group::Shank, Group::Holder])
                    || matches!(key, Key::ToolHolder | Key::HolderLength)
            }
            Self::Turning => key.is_in(&[Group::Insert]) || matches!(key, Key::BarDiameter | Key::BarMaterial),
            Self::Holes => key.is_in(&[Group::HoleTool, Group::Thread, Group::Holder]) || ROTATING_BODY.contains(&key),
        }
    }

    /// The tool among these fields, without what an earlier tool of another form has left among them.
    pub(crate) fn tool_fields(self, values: &Values) -> Values {
        let form = EdgeForm::of(values);
        values.filtered(|key| match (self, key) {
            // Nothing else tells a blade or a threading tool from an insert.
            (Self::Turning, Key::Operation) => form != EdgeForm::Insert,
            (Self::Turning, Key::Thread | Key::ThreadSide) => form == EdgeForm::Threading,
            (Self::Turning, _) => self.is_of_tool(key) && form.has(key),
            _ => self.is_of_tool(key),
        })
    }

    pub(crate) fn tool_name_key(self) -> Key {
        match self {
            Self::Milling | Self::Holes => Key::ToolName,
            Self::Turning => Key::TurnToolName,
        }
    }

    pub(crate) fn tool_number_key(self) -> Key {
        match self {
            Self::Milling | Self::Holes => Key::ToolNumber,
            Self::Turning => Key::TurnToolNumber,
        }
    }

    /// The view that is its home.
    pub(crate) fn view(self) -> View {
        match self {
            Self::Milling => View::Milling,
            Self::Turning => View::Turning,
            Self::Holes => View::Holes,
        }
    }

    pub(crate) fn rpm_key(self) -> Key {
        match self {
            Self::Milling => Key::Rpm,
            Self::Turning => Key::TurnRpm,
            Self::Holes => Key::HoleRpm,
        }
    }

    pub(crate) fn cutting_speed_key(self) -> Key {
        match self {
            Self::Milling => Key::Vc,
            Self::Turning => Key::TurnVc,
            Self::Holes => Key::HoleVc,
        }
    }

    pub(crate) fn depth_key(self) -> Key {
        match self {
            Self::Milling => Key::Ap,
            Self::Turning => Key::Depth,
            Self::Holes => Key::HoleDepth,
        }
    }

    /// The rake that corrects the catalogue's forces, in degrees.
    pub(crate) fn rake(self, values: &Values) -> f64 {
        match self {
            Self::Milling => values.number_or_default(Key::Rake),
            Self::Turning => values.number_or_default(Key::InsertRake),
            // It changes along a lip, and is allowed for there.
            Self::Holes => 0.0,
        }
    }

    /// Refuses fields that make no such cut.
    pub(crate) fn check(self, values: &Values) -> Result<()> {
        Machining::read(values, self).map(drop)
    }
}
