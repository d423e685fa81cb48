//! Modes and test cuts hold for one tool in one machine, and must not pass to another unseen.

use super::Session;
use crate::choice::Choose;
use crate::fields::choices::{Process, View};
use crate::fields::link;
use crate::fields::table::{self, DYNAMICS, Group};
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Glance, Report, Tone};

const MEASURED: &[Group] = &[Group::Modes, Group::TestCuts];
/// The fields that make a tool vibrate otherwise.
const BODY: [&str; 8] =
    ["diameter", "fullDiameter", "teeth", "stickout", "shankDiameter", "toolMaterial", "turnOverhang", "barDiameter"];

/// Such of them as are given.
pub(super) fn body_of(values: &Values) -> Values {
    let mut body = Values::default();
    for (key, value) in values.iter().filter(|(key, _)| BODY.contains(key)) {
        body.set(key, value.clone()).unwrap_or_default();
    }
    body
}

impl Session {
    /// Completes a `patch` that changes the view, so that Chatter shows the cut that was shown. True if it changes the
    /// kind of cut.
    pub(super) fn turn_to(&mut self, patch: &mut Values) -> bool {
        let before = self.process();
        let view: View = if patch.has("view") { patch.choice("view") } else { self.view() };
        let after = view.definition(if patch.has("chatterOf") { patch.choice("chatterOf") } else { before }).process;
        // Links stay short: the default is left out.
        self.form.remove("chatterOf");
        let is_needed = view == View::Chatter && after != Process::default();
        patch.set("chatterOf", if is_needed { after.id() } else { "" }).unwrap_or_default();
        after != before
    }

    pub(super) fn swap_dynamics(&mut self) {
        let other = std::mem::replace(&mut self.other_dynamics, self.form.values.only(DYNAMICS));
        self.form.clear(DYNAMICS);
        self.form.overlay(other);
    }

    pub(super) fn make_way_for_modes(&mut self) {
        self.form.clear(&[Group::Modes]);
        self.form.remove("learnedCuts");
        self.confirm_modes();
    }

    pub(crate) fn confirm_modes(&mut self) {
        self.tool_of_modes = None;
    }

    /// Notes that the tool may no longer be as it was `before`. To give a size that was only assumed is no change.
    pub(super) fn follow_tool(&mut self, before: Values) {
        let (before, now) = (self.tool_of_modes.take().unwrap_or(before), body_of(self.values()));
        let has_changed = before.iter().any(|(key, value)| now.get(key) != Some(value));
        self.tool_of_modes = Some(before).filter(|_| has_changed && self.values().has("xFrequency"));
    }

    /// Withholds a green verdict while the modes may be another tool's, and asks.
    pub(super) fn question_modes(&self, glance: &mut Glance) -> Vec<Block> {
        let mut report = Report::default();
        if self.tool_of_modes.is_some() && self.values().has("xFrequency") {
            if glance.tone == Tone::Good {
                (glance.tone, glance.verdict) = (Tone::Warning, "Caution");
                glance.reason = "the modes may be another tool's".into();
            }
            report.note(
                Tone::Warning,
                "The tool has changed since its modes were given. They hold for one tool, holder and stick-out.",
            );
            report.actions(vec![
                Action::new("They are this tool's", Command::ConfirmModes, ""),
                Action::new("Remove the modes and test cuts", Command::Take, clearing(MEASURED)),
            ]);
        }
        report.blocks
    }

    pub(super) fn modes_actions(&self) -> Vec<Action> {
        let has_modes = self.values().has("xFrequency");
        let link = if has_modes { self.link_of(MEASURED) } else { String::new() };
        let saved = Action::new(if has_modes { "Save or choose…" } else { "Saved modes…" }, Command::Modes, link);
        [saved]
            .into_iter()
            .chain(has_modes.then(|| Action::new("Remove", Command::Take, clearing(&[Group::Modes]))))
            .collect()
    }
}

fn clearing(groups: &[Group]) -> String {
    table::fields_of(groups).map(|field| link::pair(field.key, "")).collect()
}
