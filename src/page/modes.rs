//! Whether the modes in the form can be believed: they hold for one tool, and are easily given in another unit.

use super::block::{Action, Block, Command, Glance, Report, Tone};
use crate::chatter::modes::Dynamics;
use crate::fields::choices::Process;
use crate::fields::link;
use crate::fields::table::{self, Group};
use crate::fields::values::Values;

pub(super) const MEASURED: &[Group] = &[Group::Modes, Group::TestCuts];
/// In N/mm, and as a share of critical. Modes that are all past these are likely to be in another unit.
const STIFFEST: f64 = 1e6;
const LEAST_DAMPED: f64 = 0.002;

/// The fields that make the tool vibrate as it does, as far as they are given.
pub(super) fn body_of(values: &Values) -> Values {
    let keys: &[&str] = match Process::of(values) {
        Process::Milling => &["diameter", "fullDiameter", "teeth", "stickout", "shankDiameter", "toolMaterial"],
        Process::Turning => &["operation", "turnOverhang", "barDiameter"],
    };
    let mut body = Values::default();
    for (key, value) in values.iter().filter(|(key, _)| keys.contains(key)) {
        body.set(key, value.clone()).unwrap_or_default();
    }
    body
}

/// The tool for which the modes were given, if that has been noted.
pub(super) fn tool_of(values: &Values) -> Option<Values> {
    values.text("modesTool").map(link::readable_part)
}

/// True if a size of `tool` is `now` another. To give one that was only assumed is no change.
pub(super) fn has_changed(tool: &Values, now: &Values) -> bool {
    tool.iter().any(|(key, value)| now.get(key) != Some(value))
}

/// The link that empties some groups.
pub(super) fn clearing(groups: &[Group]) -> String {
    table::fields_of(groups).map(|field| link::pair(field.key, "")).collect()
}

/// Withholds a green verdict while the modes may be another tool's or in another unit, and says so.
pub(super) fn question(values: &Values, glance: &mut Glance, summary: &mut Vec<Block>) {
    let Ok(Some(dynamics)) = Dynamics::of(values) else { return };
    let (mut report, mut doubt) = (Report::default(), None);
    if tool_of(values).is_some_and(|tool| has_changed(&tool, values)) {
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
    summary.retain(|block| doubt.is_none() || !block.is_all_clear());
    summary.splice(..0, report.blocks);
}
