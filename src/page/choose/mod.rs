//! What the form lets the user choose, so that nobody has to derive it: a tool type, a pass, an insert and its holder.
//!
//! Each choice is read from the fields and written to them. A link holds the fields, and the results know nothing else.

mod cut_kind;
pub(crate) mod displaced;
mod hole;
mod insert;
mod lathe;
mod pass;
#[cfg(test)]
mod tests;
mod tool;
mod tool_types;

use super::block::{Control, Input, Opt};
use super::form::Form;
use crate::choice::{Choose, choices};
use crate::equipment::EdgeForm;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, ToolType};
use crate::fields::field::Value;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;
pub(crate) use cut_kind::CutKind;
use insert::InsertShape;
pub(crate) use pass::PassType;
pub(crate) use tool_types::ToolForm;

choices! {
    /// An input that writes several fields.
    pub(crate) enum Picker {
        ToolType("toolType", "Tool type"),
        Pass("pass", "Pass"),
        Insert("insert", "Insert shape"),
        Holder("holder", "Holder"),
        HoleTool("holeTool", "Tool type"),
    }
}

impl Picker {
    /// The fields that it writes. One that is locked locks the picker.
    fn writes(self) -> &'static [Key] {
        match self {
            Self::ToolType => &[Key::ToolType, Key::Diameter, Key::Corner, Key::Kappa],
            Self::Pass => &[Key::Ae, Key::Direction, Key::Ramp],
            Self::Insert | Self::Holder => &[Key::Lead, Key::Trail],
            Self::HoleTool => &[Key::HoleTool, Key::HoleSize, Key::Thread],
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::ToolType => "The shape of the cutter.",
            Self::HoleTool => "For a tap or a reamer, the whole hole is laid out too.",
            Self::Pass => "How the tool meets the stock.",
            Self::Insert => "The first letter of the insert's code, as in CNMG.",
            Self::Holder => {
                "The angle between the main edge and the feed. With the insert it sets the lead and the trail."
            }
        }
    }

    /// The drawings of tiles are in www/app/drawings.js, under the ids of the picker and the choice.
    fn control(self) -> Control {
        match self {
            Self::ToolType | Self::Pass | Self::Insert | Self::HoleTool => Control::Tiles,
            Self::Holder => Control::Select,
        }
    }
}

fn options<T: Choose>(is_offered: impl Fn(T) -> bool) -> Vec<Opt> {
    let offered = T::ALL.iter().copied().filter(|choice| is_offered(*choice));
    offered.map(|choice| Opt::new(choice.id(), choice.label())).collect()
}

/// A starting value of about this length, which is round in the unit shown.
fn round_length(length: f64, digits: i32, units: Units) -> f64 {
    // Binary noise just below a round number must not round it down a whole step.
    let length = round_to(length, 9);
    Quantity::Length.round_down(length, digits, units)
}

fn given_above_zero(values: &Values, key: Key) -> Option<f64> {
    values.given_number(key).filter(|size| *size > 0.0)
}

/// What starting values are in proportion to. For a cone with no full diameter, the depth stands in.
fn reference_diameter(values: &Values) -> Option<f64> {
    values.whole_diameter().or(given_above_zero(values, Key::Ap))
}

impl Form {
    /// The pickers that lead a group.
    pub(super) fn pickers(&self, group: Group) -> Vec<Input> {
        match group {
            Group::Tool => {
                let every_type = options(|_: ToolType| true);
                vec![self.picker(Picker::ToolType, self.kind().tool.id(), every_type)]
            }
            Group::Cut => {
                let kind = self.kind();
                let passes = options(|pass| pass == kind.pass || ToolForm::of(kind.tool).passes.contains(&pass));
                vec![self.picker(Picker::Pass, kind.pass.id(), passes)]
            }
            Group::Insert if EdgeForm::of(&self.values) == EdgeForm::Insert => self.insert_pickers(),
            Group::HoleTool => {
                let chosen = self.values.text(Key::HoleTool).unwrap_or_default();
                vec![self.picker(Picker::HoleTool, chosen, options(|_: HoleToolType| true))]
            }
            _ => Vec::new(),
        }
    }

    fn picker(&self, picker: Picker, chosen: &str, options: Vec<Opt>) -> Input {
        Input {
            key: picker.id().into(),
            label: picker.label().into(),
            help: picker.help(),
            control: picker.control(),
            options,
            text: chosen.into(),
            locked: self.is_picker_locked(picker),
            ..Input::default()
        }
    }

    fn is_picker_locked(&self, picker: Picker) -> bool {
        picker.writes().iter().any(|&key| self.is_locked(key))
    }

    /// True for a free field that only a locked picker would bring into view.
    pub(super) fn is_out_of_reach(&self, key: Key) -> bool {
        let picker = match key {
            Key::Corner | Key::Kappa => Picker::ToolType,
            Key::Ae if self.values.has(key) => Picker::Pass,
            _ => return false,
        };
        self.is_picker_locked(picker) && !self.is_locked(key)
    }

    /// Takes the choice with this `id`.
    pub(crate) fn pick(&mut self, picker: Picker, id: &str) {
        if self.is_picker_locked(picker) {
            return;
        }
        let before = self.kind();
        match picker {
            Picker::ToolType => {
                if let Some(tool) = ToolType::from_id(id).filter(|tool| *tool != before.tool) {
                    self.pick_tool(tool, before);
                }
            }
            Picker::Pass => {
                if let Some(pass) = PassType::from_id(id).filter(|pass| *pass != before.pass) {
                    self.pick_pass(pass, before);
                }
            }
            Picker::Insert => {
                if let Some(shape) = InsertShape::from_id(id) {
                    self.pick_insert(shape);
                }
            }
            Picker::Holder => {
                if let Ok(entering_angle) = id.parse() {
                    self.pick_holder(entering_angle);
                }
            }
            Picker::HoleTool => {
                if let Some(tool) = HoleToolType::from_id(id) {
                    self.pick_hole_tool(tool);
                }
            }
        }
    }

    /// Sets a field in place of its alternatives, unless it is locked. A value that was worked out from an extreme
    /// size may be out of the field's range. The user did not type it, so it is left out and no error is shown.
    fn propose(&mut self, key: Key, value: impl Into<Value>) {
        if let Ok(patch) = Values::default().having(key, value) {
            self.overlay(patch);
        }
    }
}
