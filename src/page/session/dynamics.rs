//! Modes and test cuts hold for one tool in one machine, and must not pass to another unseen.

use super::Session;
use crate::fields::Key;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Command};
use crate::page::modes::{MEASURED, body_of, clearing, has_changed, tool_of};

impl Session {
    pub(crate) fn confirm_modes(&mut self) {
        self.form.remove(Key::ModesTool);
    }

    /// Notes the tool of the modes once the form's differs from that `before`, and forgets it once it is back.
    pub(super) fn follow_tool(&mut self, before: Values) {
        let tool = tool_of(self.values()).unwrap_or(before);
        let is_another_tool = self.values().has(Key::XFrequency) && has_changed(&tool, self.values());
        if !is_another_tool {
            self.form.values.unset(Key::ModesTool);
        } else if let Some(note) = note_of(&tool) {
            self.form.values.copy_from(&note, Key::ModesTool);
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

    /// The modes and the test cuts, with the tool that they were given for.
    fn modes_link(&self) -> Option<String> {
        let tool = tool_of(self.values()).unwrap_or_else(|| body_of(self.values()));
        let mut measured = self.values().only(MEASURED);
        measured.copy_from(&note_of(&tool)?, Key::ModesTool);
        Some(measured.to_link())
    }
}

/// The field that names `tool` as that of the modes. Only a link made by hand can give a tool that is too long for it.
fn note_of(tool: &Values) -> Option<Values> {
    Values::default().having(Key::ModesTool, tool.to_link().as_str()).ok()
}
