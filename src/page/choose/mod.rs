//! What the form lets the user choose, so that nobody has to derive it: a tool type, a pass, an insert and its holder.
//!
//! Each choice is read from the fields and written to them. A link holds the fields, and the results know nothing else.

mod insert;
mod pass;
#[cfg(test)]
mod tests;
mod tool;

use super::block::{Control, Input, Opt};
use super::form::Form;
use crate::choice::{Choose, choices};
use crate::fields::Key;
use crate::fields::choices::ToolType;
use crate::fields::field::Value;
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;
use insert::Shape;
pub(crate) use pass::Pass;

/// The kind of milling cut that the form is laid out for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Kind {
    pub tool: ToolType,
    pub pass: Pass,
}

impl Kind {
    pub(crate) fn of(values: &Values) -> Self {
        Self { tool: crate::equipment::tool_type::of(values), pass: Pass::of(values) }
    }

    /// The fields that apply, in order, of a group whose fields depend on the kind.
    pub(crate) fn fields(self, group: Group) -> Option<Vec<Key>> {
        // A cone's cutting speed is reckoned at its tip, where it means little.
        let speeds: &[Key] = if self.tool == ToolType::Chamfer {
            &[Key::Rpm, Key::Fz, Key::Feed]
        } else {
            &[Key::Rpm, Key::Vc, Key::Fz, Key::Feed]
        };
        match group {
            Group::Tool => Some(tool::fields(self.tool).into()),
            Group::Cut => Some([self.pass.fields(), speeds].concat()),
            Group::Edge => Some(vec![Key::Rake, Key::EdgeRadius, Key::Dish]),
            _ => None,
        }
    }

    /// True for a field whose value says no more than the kind does, or is not used by it.
    pub(crate) fn implies(self, key: Key) -> bool {
        match (key, self.pass) {
            (Key::ToolType, _) | (Key::Ae, Pass::Slot) | (Key::Direction, Pass::Face) | (Key::Ap, Pass::Helix) => true,
            _ => key == Key::Corner && self.tool == ToolType::Ball,
        }
    }

    /// True if `ap` and `ae` measure the same things for both kinds.
    pub(crate) fn has_sizes_like(self, other: Self) -> bool {
        let oddities = |kind: Self| (kind.tool == ToolType::Saw, kind.pass == Pass::Chamfer);
        oddities(self) == oddities(other)
    }

    /// What a field is called on this kind of tool or pass, where that differs.
    pub(crate) fn label(self, key: Key) -> Option<&'static str> {
        match (key, self.tool, self.pass) {
            (Key::Diameter, ToolType::Chamfer, _) => Some("Tip diameter"),
            (Key::Corner, ToolType::Round, _) => Some("Insert radius"),
            (Key::FluteLength, ToolType::Saw, _) => Some("Width"),
            (Key::Ap, _, Pass::Chamfer) => Some("Depth of the tip"),
            (Key::Ap, _, Pass::Ramp) => Some("Depth reached"),
            (Key::Ap, ToolType::Saw, _) => Some("Width of the slit"),
            (Key::Ae, ToolType::Saw, _) => Some("Depth of the slit"),
            (Key::Ae, _, Pass::Side) => Some("Stepover (width)"),
            (Key::Teeth, ToolType::Saw, _) => Some("Teeth"),
            (Key::Teeth, ToolType::Face | ToolType::HighFeed | ToolType::Round, _) => Some("Inserts"),
            _ => None,
        }
    }
}

choices! {
    /// An input that writes several fields.
    pub(crate) enum Picker {
        ToolType("toolType", "Tool type"),
        Pass("pass", "Pass"),
        Insert("insert", "Insert shape"),
        Holder("holder", "Holder"),
    }
}

impl Picker {
    /// The fields that it writes. One that is locked locks the picker.
    fn writes(self) -> &'static [Key] {
        match self {
            Self::ToolType => &[Key::ToolType, Key::Diameter, Key::Corner, Key::Kappa],
            Self::Pass => &[Key::Ae, Key::Direction, Key::Ramp],
            Self::Insert | Self::Holder => &[Key::Lead, Key::Trail],
        }
    }
}

fn options<T: Choose>(offered: impl Fn(T) -> bool) -> Vec<Opt> {
    T::ALL.iter().filter(|one| offered(**one)).map(|one| Opt::new(one.id(), one.label())).collect()
}

impl Form {
    /// The pickers that lead a group.
    pub(super) fn pickers(&self, group: Group) -> Vec<Input> {
        let kind = self.kind();
        let picker = |picker: Picker, help, chosen: &str, options| Input {
            key: picker.id().into(),
            label: picker.label().into(),
            help,
            control: if picker == Picker::Holder { Control::Select } else { Control::Tiles },
            options,
            text: chosen.into(),
            locked: self.is_picker_locked(picker),
            ..Input::default()
        };
        match group {
            Group::Tool => {
                vec![picker(Picker::ToolType, "The shape of the cutter.", kind.tool.id(), options(|_: ToolType| true))]
            }
            Group::Cut => {
                let offered = options(|pass: Pass| pass == kind.pass || pass.suits(kind.tool));
                vec![picker(Picker::Pass, "How the tool meets the stock.", kind.pass.id(), offered)]
            }
            Group::Insert => {
                let shape = Shape::of(&self.values);
                let shapes = options(|other: Shape| other != Shape::Other || other == shape);
                let (holder, holders) = shape.holders(&self.values);
                let help =
                    "The angle between the main edge and the feed. With the insert it sets the lead and the trail.";
                let holder = (!holders.is_empty()).then(|| picker(Picker::Holder, help, &holder, holders));
                let help = "The first letter of the insert's code, as in CNMG.";
                [picker(Picker::Insert, help, shape.id(), shapes)].into_iter().chain(holder).collect()
            }
            _ => Vec::new(),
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
        let (was, is_free) = (self.kind(), !self.is_picker_locked(picker));
        match picker {
            Picker::ToolType => {
                ToolType::from_id(id).filter(|to| is_free && *to != was.tool).map(|to| self.pick_tool(to, was))
            }
            Picker::Pass => Pass::from_id(id).filter(|to| is_free && *to != was.pass).map(|to| self.pick_pass(to, was)),
            Picker::Insert => Shape::from_id(id).filter(|_| is_free).map(|shape| self.pick_insert(shape)),
            Picker::Holder => id.parse().ok().filter(|_| is_free).map(|entering| self.pick_holder(entering)),
        };
    }

    /// Sets a field in place of its alternatives, unless it is locked.
    fn put(&mut self, key: Key, value: impl Into<Value>) {
        if let Ok(patch) = Values::default().having(key, value) {
            self.overlay(patch);
        }
    }

    fn remove_all(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.remove(key));
    }

    /// A starting value of about this length, which is round in the unit shown.
    fn round_length(&self, length: f64, digits: i32) -> f64 {
        Quantity::Length.round_down(round_to(length, 9), digits, self.values.units())
    }
}
