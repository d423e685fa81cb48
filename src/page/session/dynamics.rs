//! Modes and test cuts hold for one tool in one machine, and must not pass to another unseen.

use super::Session;
use crate::fields::Key;
use crate::fields::choices::{Process, View};
use crate::fields::table::{DYNAMICS, Group};
use crate::fields::values::Values;
use crate::page::block::{Action, Command};
use crate::page::modes::{MEASURED, body_of, clearing, has_changed, tool_of};

impl Session {
    /// Completes a `patch` that changes the view, so that Chatter shows the cut that was shown. True if it changes the
    /// kind of cut.
    pub(super) fn turn_to(&mut self, patch: &mut Values) -> bool {
        let before = self.process();
        let view: View = if patch.has(Key::View) { patch.choice(Key::View) } else { self.view() };
        let after =
            view.definition(if patch.has(Key::ChatterOf) { patch.choice(Key::ChatterOf) } else { before }).process;
        // Links stay short: the default is left out.
        self.form.remove(Key::ChatterOf);
        let is_needed = view == View::Chatter && after != Process::default();
        if is_needed {
            patch.choose(Key::ChatterOf, after);
        } else {
            patch.unset(Key::ChatterOf);
        }
        after != before
    }

    pub(super) fn swap_dynamics(&mut self) {
        let other = std::mem::replace(&mut self.other_dynamics, self.form.values.only(DYNAMICS));
        self.form.clear(DYNAMICS);
        self.form.overlay(other);
    }

    pub(super) fn make_way_for_modes(&mut self) {
        self.form.clear(&[Group::Modes]);
        self.form.remove(Key::LearnedCuts);
    }

    pub(crate) fn confirm_modes(&mut self) {
        self.form.remove(Key::ModesTool);
    }

    /// Notes the tool of the modes once it is no longer as it was `before`, and forgets it once it is back.
    pub(super) fn follow_tool(&mut self, before: Values) {
        let tool = tool_of(self.values()).unwrap_or(before);
        let is_another = self.values().has(Key::XFrequency) && has_changed(&tool, self.values());
        let link = if is_another { tool.to_link() } else { String::new() };
        self.form.values.put(Key::ModesTool, link.as_str()).unwrap_or_default();
    }

    pub(super) fn modes_actions(&self) -> Vec<Action> {
        let has_modes = self.values().has(Key::XFrequency);
        let tool = tool_of(self.values()).unwrap_or_else(|| body_of(self.values())).to_link();
        let measured = self.values().only(MEASURED).having(Key::ModesTool, tool.as_str());
        let link = measured.ok().filter(|_| has_modes).map_or(String::new(), |measured| measured.to_link());
        let saved = Action::new(if has_modes { "Save or choose…" } else { "Saved modes…" }, Command::Modes, link);
        [saved]
            .into_iter()
            .chain(has_modes.then(|| Action::new("Remove", Command::Take, clearing(&[Group::Modes]))))
            .collect()
    }
}
