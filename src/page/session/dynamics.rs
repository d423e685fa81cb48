//! Modes and test cuts hold for one tool in one machine, and test cuts for one material. They must not pass to another
//! unseen, nor be lost when the form goes over to it.

use super::Session;
use crate::advice::plausible::modes::MEASUREMENTS;
use crate::chatter::test_cuts::{by_material, learned, test_cuts};
use crate::equipment::Material;
use crate::fields::Key;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Command, Report};
use crate::page::modes::{body_of, clearing, has_changed, tool_of};
use crate::shop::measured::{MEASURED, Measured, filed_for};
use crate::shop::usual::Change;

impl Session {
    pub(crate) fn confirm_modes(&mut self) {
        let before = self.values().clone();
        self.form.remove(Key::ModesTool);
        self.file_measurements(&before);
    }

    /// Notes the tool of the modes once the form's differs from that `before`, and forgets it once it is back.
    pub(super) fn follow_tool(&mut self, before: Values) {
        let tool = tool_of(self.values()).unwrap_or(before);
        let is_another_tool = self.values().has_any(MEASUREMENTS) && has_changed(&tool, self.values());
        if !is_another_tool {
            self.form.values.unset(Key::ModesTool);
        } else if let Some(note) = note_of(&tool) {
            self.form.values.copy_from(&note, Key::ModesTool);
        }
    }

    /// Leaves the test cuts with the material that the fields had `before`, and takes those of the present one.
    pub(super) fn follow_material(&mut self, before: &Values) {
        if self.form.is_locked(Key::TestCuts) {
            return;
        }
        let are_the_same_cuts = before.value(Key::TestCuts) == self.values().value(Key::TestCuts);
        if are_the_same_cuts && !by_material::is_same_material(before, self.values()) {
            by_material::put_away(&mut self.form.values, before);
            self.form.settle(Key::TestCuts);
        }
        by_material::bring_out(&mut self.form.values);
    }

    /// A count of the learned test cuts holds only while lines are added to the list as it was `before`.
    pub(super) fn follow_test_cuts(&mut self, before: &Values) {
        let former = before.text(Key::TestCuts).unwrap_or_default().trim_end();
        let has_only_grown = self.values().text(Key::TestCuts).unwrap_or_default().starts_with(former);
        let is_counted_anew = before.value(Key::LearnedCuts) != self.values().value(Key::LearnedCuts);
        if is_counted_anew {
            self.form.values.unset(Key::LearnedFrom);
        } else if let Some(listed) = learned::listed(before).filter(|_| !has_only_grown) {
            self.form.values.overlay(&listed);
        }
    }

    /// Has the shop remember the modes and the test cuts, if the user has changed them since `before`.
    pub(super) fn file_measurements(&mut self, before: &Values) {
        let values = self.values();
        let has_new_name = before.value(Key::ToolName) != values.value(Key::ToolName) && values.has_any(MEASUREMENTS);
        let is_changed = has_new_name || before.only(MEASURED) != values.only(MEASURED);
        if !is_changed || values.has(Key::ModesTool) || self.set_aside.is_some() {
            return;
        }
        let before = Measured::of(before, self.process());
        let after = Measured::of(values, self.process());
        // Removing another tool's modes says nothing of this one's.
        if after == before || (after.is_empty() && !after.is_of_same_set_up(&before)) {
            return;
        }
        self.usual.measured.retain(|filed| !filed.is_of_same_set_up(&after));
        if !after.is_empty() {
            self.usual.measured.insert(0, after.clone());
        }
        self.changes.push(Change::Measured { before, after });
    }

    /// Takes the modes and the test cuts out of the form, before its tool or its machine becomes another.
    pub(super) fn put_measurements_away(&mut self) {
        let measured = Measured::of(self.values(), self.process());
        if !measured.is_empty() && self.set_aside.is_none() {
            self.usual.measured.insert(0, measured.clone());
            self.changes.push(Change::PutAway(measured));
        }
        self.form.clear(MEASURED);
    }

    /// What is filed for the form's tool and machine, while the form has nothing of its own.
    fn filed_measurements(&self) -> Option<Values> {
        if self.values().has_any(MEASUREMENTS) || self.set_aside.is_some() {
            return None;
        }
        Some(filed_for(self.values(), self.process(), &self.usual.measured)?.fields_for(self.values()))
    }

    pub(super) fn recall_measurements(&mut self) {
        if let Some(filed) = self.filed_measurements() {
            self.form.overlay(filed);
        }
    }

    /// A link opens as it is, also where more is known of its tool.
    pub(super) fn filed_measurements_note(&self, report: &mut Report) {
        if let Some(filed) = self.filed_measurements().filter(|_| !self.form.is_locked(Key::XFrequency)) {
            report.plain("Modes or test cuts are saved for this tool in this machine. This verdict does not use them.");
            report.actions(vec![Action::new("Use them", Command::Take, filed.to_link())]);
        }
    }

    pub(super) fn other_test_cuts_note(&self, report: &mut Report) {
        for series in by_material::in_other_materials(self.values()) {
            let count = test_cuts(&series).map_or(0, |cuts| cuts.len());
            let material = Material::name(&series).unwrap_or("another material".into());
            report.plain(format!("Kept apart, until you choose that material again: {count} in {material}."));
        }
    }

    pub(super) fn modes_actions(&self) -> Vec<Action> {
        if !self.values().has(Key::XFrequency) {
            return vec![Action::new("Saved modes…", Command::Modes, "")];
        }
        vec![
            Action::new("Save or choose…", Command::Modes, self.modes_link().unwrap_or_default()),
            Action::new("Remove", Command::Take, clearing(&[Group::Modes])),
        ]
    }

    /// The modes and the test cuts, with the tool that they were given for and the material of the cuts.
    fn modes_link(&self) -> Option<String> {
        let tool = tool_of(self.values()).unwrap_or_else(|| body_of(self.values()));
        let mut measured = self.values().only(MEASURED);
        by_material::put_away(&mut measured, self.values());
        measured.copy_from(&note_of(&tool)?, Key::ModesTool);
        Some(measured.to_link())
    }
}

/// The field that names `tool` as that of the modes. Only a link made by hand can give a tool that is too long for it.
fn note_of(tool: &Values) -> Option<Values> {
    Values::default().having(Key::ModesTool, tool.to_link().as_str()).ok()
}
