//! Buttons that set a length. None is offered if the cut that it leaves would be unsafe.

use crate::advice::assess::Assessment;
use crate::advice::check::Verdict;
use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::block::{Action, Command, Report, Tone};
use crate::page::form::shop_label;

/// A button that sets a length, unless the cut would then be unsafe; then the reason stands in its place.
pub(crate) fn offer(values: &Values, process: Process, key: Key, length: f64, digits: i32, report: &mut Report) {
    let length = Length.round_down(length, digits, values.units());
    let assessment = match assessed_with(values, process, key, length) {
        Ok(assessment) => assessment,
        Err(error) => return report.note(Tone::Warning, format!("It cannot be used. {error}")),
    };
    if let Some(objection) = assessment.objection() {
        return report.note(Tone::Warning, format!("It is not safe to use. {objection}"));
    }
    report.actions(vec![use_button(&assessment, key, length)]);
    if assessment.verdict() == Verdict::Caution {
        report.plain(format!("With it the verdict is a caution: {}.", assessment.headline()));
    }
}

/// The cut that a button which sets `key` would leave.
pub(super) fn assessed_with(values: &Values, process: Process, key: Key, length: f64) -> Result<Assessment> {
    let mut changed = values.clone();
    changed.replace(key, length)?;
    Assessment::of(&changed, process)
}

pub(super) fn use_button(assessment: &Assessment, key: Key, length: f64) -> Action {
    let label = format!("Use {} {}", field_name(assessment, key), Length.quote(length, assessment.units));
    Action::new(label, Command::Apply, link::single(key, &length.to_string()))
}

/// In lower case, as the form has it.
pub(super) fn field_name(assessment: &Assessment, key: Key) -> String {
    match key {
        Key::Ap if assessment.is_sawing => "width of the slit".into(),
        Key::Ae if assessment.is_sawing => "depth of the slit".into(),
        _ => shop_label(key).to_lowercase(),
    }
}
