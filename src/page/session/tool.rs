//! The cut's tool as a whole: taking one from the crib, and the name that it then has.

use super::Session;
use crate::equipment::EdgeForm;
use crate::error::{Error, Result};
use crate::fields::choices::{Process, TurningKind, View};
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::modes;
use crate::page::views::{Definition, shared_fields};

/// With another value in one of these, a tool is no longer the one that its name stands for.
const SHAPE: &[Key] = &[
    Key::Diameter,
    Key::Teeth,
    Key::Corner,
    Key::Kappa,
    Key::IncludedAngle,
    Key::FullDiameter,
    Key::ToolType,
    Key::ToolMaterial,
    Key::NoseRadius,
    Key::Lead,
    Key::Trail,
    Key::InsertMaterial,
    Key::BarDiameter,
    Key::BladeWidth,
    Key::HoleTool,
    Key::HoleSize,
    Key::Thread,
    Key::PointAngle,
    Key::HoleToolMaterial,
];

impl Session {
    /// Puts the tool of a link in place of the whole of the present one, or changes nothing. Any other field of the
    /// link, such as a speed, is then laid over the cut.
    pub(crate) fn take_tool(&mut self, text: &str) -> Result<()> {
        let given = link::readable_part(text);
        let process = Process::described_by(&given);
        let tool = given.filtered(|key| process.is_of_tool(key));
        let keys: Vec<Key> = Key::all().filter(|key| process.is_of_tool(*key)).collect();
        let changes_view = self.process() != process || !Definition::of(self.values()).has_cut();
        let mut changed = keys.iter().copied().filter(|key| tool.value(*key) != self.values().value(*key));
        if let Some(key) = changed.find(|key| self.form.is_locked(*key)) {
            let problem = format!("This page locks the field {}, so it cannot take this tool.", self.form.label(key));
            return Err(Error::at(key, problem));
        }
        if changes_view && self.form.is_locked(Key::View) {
            return Err(Error::at(Key::View, "This page locks its view, so it cannot take this tool."));
        }
        if changes_view {
            self.edit(Key::View.id(), process.view().id());
        }
        let before = self.values().clone();
        let mut cutting_data = given.filtered(|key| !process.is_of_tool(key));
        if process == Process::Turning {
            self.suit_operation_to(&mut cutting_data);
        }
        self.replace_tool(process, &keys, tool);
        self.follow_with_speeds(&before);
        if !cutting_data.is_empty() {
            self.apply(&cutting_data.to_link());
            self.form.suit_pass_to_tool();
        }
        Ok(())
    }

    /// Goes to an operation that a lathe's tool can make, and leaves in its `cutting_data` only what is a preset's.
    fn suit_operation_to(&mut self, cutting_data: &mut Values) {
        if EdgeForm::of(cutting_data) != EdgeForm::of(self.values()) {
            self.form.edit(Key::Operation, cutting_data.choice::<TurningKind>(Key::Operation).id());
        }
        self.form.overlay(cutting_data.filtered(|key| matches!(key, Key::Thread | Key::ThreadSide)));
        if !cutting_data.has_any(&[Key::TurnRpm, Key::TurnVc]) {
            *cutting_data = Values::default();
        }
    }

    fn replace_tool(&mut self, process: Process, keys: &[Key], tool: Values) {
        let kind = self.form.kind();
        let body_before = modes::body_of(self.values());
        let is_another = self.values().filtered(|key| keys.contains(&key)) != tool;
        // On a lathe it is often the work that vibrates, whatever the insert.
        if process == Process::Milling && is_another {
            self.put_measurements_away();
        }
        let hole_tool_before = self.values().given_choice(Key::HoleTool);
        self.form.remove_all(keys);
        self.form.overlay(tool);
        if process == Process::Holes {
            self.form.suit_hole_to_tool(hole_tool_before);
        }
        if process == Process::Milling {
            self.form.keep_slot(kind);
            if !self.adviser.kept.holds_width() {
                self.form.take_pass_of_tool(kind);
            }
            self.form.suit_pass_to_tool();
            self.form.remove(Key::RunoutGiven);
        }
        self.follow_tool(body_before);
        self.recall_measurements();
        self.follow_kept(kind);
        if is_another {
            self.adviser.kept.carry_over();
        }
        self.adviser.note_new_set_up();
    }

    /// After a change by hand of the fields as they were `before`. Giving a size that was absent keeps the name.
    pub(super) fn follow_tool_by_hand(&mut self, before: &Values) {
        let process = self.process();
        let is_changed = |key: &Key| before.value(*key) != self.values().value(*key);
        let is_reshaped = SHAPE.iter().any(|key| is_changed(key) && (before.has(*key) || *key == Key::Corner));
        if Group::Runout.keys().iter().any(is_changed) {
            self.form.values.unset(Key::RunoutGiven);
        }
        if is_reshaped || process == Process::Turning && EdgeForm::of(before) != EdgeForm::of(self.values()) {
            self.form.values.unset_all([process.tool_name_key(), process.tool_number_key()]);
        }
    }

    /// The link of the present cut alone, or of what a program's tools share, as a job would keep it.
    pub(super) fn operation_link(&self) -> String {
        if self.view() == View::Program {
            return shared_fields(self.values()).filtered(|key| key != Key::Units).to_link();
        }
        let process = self.process();
        let groups = [MATERIAL, &[Group::Machine, Group::Goal]].concat();
        let is_own = |key| process.has(key) && (process != Process::Turning || self.form.applies_in_lathe(key));
        let mut operation =
            self.cut().filtered(|key| key.is_in(&groups) || is_own(key) || matches!(key, Key::Approach | Key::Kept));
        if process.view() != View::default() {
            operation.choose(Key::View, process.view());
        }
        operation.to_link()
    }
}
