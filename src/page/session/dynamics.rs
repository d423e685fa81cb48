//! Modes and test cuts hold for one tool in one machine, and must not pass to another unseen.

use super::Session;
use crate::chatter::modes::Dynamics;
use crate::choice::Choose;
use crate::fields::choices::{Process, View};
use crate::fields::link;
use crate::fields::table::{self, DYNAMICS, Group};
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Glance, Report, Tone};

const MEASURED: &[Group] = &[Group::Modes, Group::TestCuts];
/// In N/mm, and as a share of critical. Modes that are all past these are likely to be in another unit.
const STIFFEST: f64 = 1e6;
const LEAST_DAMPED: f64 = 0.002;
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
    }

    pub(crate) fn confirm_modes(&mut self) {
        self.form.remove("modesTool");
    }

    /// True if a size of `tool` is now another. To give one that was only assumed is no change.
    fn has_changed_from(&self, tool: &Values) -> bool {
        tool.iter().any(|(key, value)| self.values().get(key) != Some(value))
    }

    fn tool_of_modes(&self) -> Option<Values> {
        self.values().text("modesTool").map(link::readable_part)
    }

    /// Notes the tool of the modes once it is no longer as it was `before`, and forgets it once it is back.
    pub(super) fn follow_tool(&mut self, before: Values) {
        let tool = self.tool_of_modes().unwrap_or(before);
        let is_another = self.values().has("xFrequency") && self.has_changed_from(&tool);
        self.form
            .values
            .set("modesTool", if is_another { tool.to_link() } else { String::new() }.as_str())
            .unwrap_or_default();
    }

    /// Withholds a green verdict while the modes may be another tool's or in another unit, and says so.
    pub(super) fn question_modes(&self, glance: &mut Glance) -> Vec<Block> {
        let Ok(Some(dynamics)) = Dynamics::of(self.values()) else { return Vec::new() };
        let (mut report, mut doubt) = (Report::default(), None);
        if self.tool_of_modes().is_some_and(|tool| self.has_changed_from(&tool)) {
            doubt = Some("the modes may be another tool's");
            report.note(
                Tone::Warning,
                "The tool has changed since its modes were given. They hold for one tool, holder and stick-out.",
            );
            report.actions(vec![
                Action::new("They are this tool's", Command::ConfirmModes, ""),
                Action::new("Remove the modes and test cuts", Command::Take, clearing(MEASURED)),
            ]);
        }
        if dynamics.modes().all(|mode| mode.stiffness > STIFFEST) {
            doubt = Some("the modes are too stiff to believe");
            report.note(Tone::Warning, "No tool's tip is this stiff: most have 1 to 100 N/µm. Check the unit of the stiffness, or of the tap test.");
        }
        if dynamics.modes().all(|mode| mode.damping < LEAST_DAMPED) {
            report.note(Tone::Warning, "This is very little damping. It is in %: for a ratio of 0.03, give 3.");
        }
        if let Some(reason) = doubt.filter(|_| glance.tone == Tone::Good) {
            (glance.tone, glance.verdict, glance.reason) = (Tone::Warning, "Caution", reason.into());
        }
        report.blocks
    }

    pub(super) fn modes_actions(&self) -> Vec<Action> {
        let has_modes = self.values().has("xFrequency");
        let tool = self.tool_of_modes().unwrap_or_else(|| body_of(self.values())).to_link();
        let measured = self.values().only(MEASURED).with("modesTool", tool.as_str());
        let link = measured.ok().filter(|_| has_modes).map_or(String::new(), |measured| measured.to_link());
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
