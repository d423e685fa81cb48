//! The form's note of the tool that its modes were given for.

use super::block::{Action, Command};
use crate::advice::plausible::modes::{self, body_keys};
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::shop::measured::MEASURED;

/// The fields that make the tool vibrate as it does, as far as they are given.
pub(super) fn body_of(values: &Values) -> Values {
    let keys = body_keys(Process::of(values));
    values.filtered(|key| keys.contains(&key))
}

/// The tool for which the modes were given, if that has been noted.
pub(super) fn tool_of(values: &Values) -> Option<Values> {
    values.text(Key::ModesTool).map(link::readable_part)
}

/// True if the tool among the `present` fields is another than `tool`.
pub(super) fn has_changed(tool: &Values, present: &Values) -> bool {
    modes::has_changed(tool, present, Process::of(present))
}

/// The link that empties some groups.
pub(super) fn clearing(groups: &[Group]) -> String {
    Key::of_groups(groups).map(|key| link::pair(key, "")).collect()
}

/// The user's answers to modes that may be another tool's.
pub(super) fn answers() -> Vec<Action> {
    vec![
        Action::new("They are this tool's", Command::ConfirmModes, ""),
        Action::new("Remove the modes and test cuts", Command::Take, clearing(MEASURED)),
    ]
}
