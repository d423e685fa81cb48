//! The verdict as Milling and Turning show it, and the buttons that must respect it.

use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::advice::largest::{Headroom, LargestValue, Variable};
use crate::advice::words::{lacks_machine, unchecked_in_words};
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::quantity::Quantity::Length;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Answer, Block, Command, Glance, Meter, Report, Tone};
use crate::page::form::shop_label;
use crate::page::modes;

/// No machine holds a depth or a width below this, in mm.
const LEAST_OFFERED: f64 = 0.005;

pub(super) const CHATTER_GROUPS: &[Group] = &[Group::Modes, Group::Estimate, Group::TestCuts];

impl Verdict {
    pub(crate) fn tone(self) -> Tone {
        match self {
            Self::Ok => Tone::Good,
            Self::Caution => Tone::Warning,
            Self::Over => Tone::Error,
        }
    }
}

pub(super) fn glance(assessment: &Assessment, figures: Vec<Answer>) -> Glance {
    let lead = if assessment.verdict() == Verdict::Ok { "closest: " } else { "" };
    Glance {
        figures,
        tone: assessment.verdict().tone(),
        verdict: assessment.verdict().word(),
        reason: format!("{lead}{}", assessment.headline()),
        unchecked: format!("Not checked: {}.", unchecked_in_words(&assessment.unchecked)),
        actions: lacks_machine(&assessment.unchecked)
            .then(|| Action::new("Machine…", Command::Machines, ""))
            .into_iter()
            .collect(),
    }
}

/// What is wrong and what to change, and what was assumed.
pub(super) fn summary(assessment: &Assessment, report: &mut Report) {
    if assessment.verdict() > Verdict::Ok {
        let others = assessment.other_findings().join(" ");
        let also = if others.is_empty() { "" } else { " Also: " };
        report.note(assessment.verdict().tone(), format!("{}{also}{others}", assessment.message()));
        ask_about_modes(assessment, report);
        let may_chatter = |check: &Check| check.code == Code::Chatter && check.verdict() > Verdict::Ok;
        let is_long = |concern: &Concern| matches!(concern.reason, Reason::LongReach | Reason::BarReach);
        if assessment.checks.iter().any(may_chatter) || assessment.concerns.iter().any(is_long) {
            report.actions(vec![Action::new("Look into the chatter", Command::Apply, "view=chatter")]);
        }
    }
    let assumed = assessment.assumed_in_words();
    let judged = assessment.usual.map(|_| format!("Judged as {}.", assessment.pairing()));
    let assumed = (!assumed.is_empty()).then(|| format!("Assumed: {}.", assumed.join(", ")));
    let said: Vec<String> = judged.into_iter().chain(assumed).collect();
    if !said.is_empty() {
        report.plain(said.join(" "));
    }
}

/// Every concern, for a view that words its checks by itself.
pub(super) fn concerns(assessment: &Assessment, report: &mut Report) {
    assessment.concerns.iter().for_each(|concern| report.note(concern.verdict.tone(), concern.in_words()));
    ask_about_modes(assessment, report);
}

fn ask_about_modes(assessment: &Assessment, report: &mut Report) {
    if assessment.concerns.iter().any(|concern| concern.reason == Reason::OtherToolsModes) {
        report.actions(modes::answers());
    }
}

/// The cut that a button which sets `key` would leave.
fn assessed_with(values: &Values, process: Process, key: Key, value: f64) -> Result<Assessment> {
    let mut changed = values.clone();
    changed.replace(key, value)?;
    Assessment::of(&changed, process)
}

/// A button that sets a length, unless the cut would then be unsafe; then the reason stands in its place.
pub(super) fn offer(values: &Values, process: Process, key: Key, value: f64, digits: i32, report: &mut Report) {
    let value = Length.round_down(value, digits, values.units());
    match assessed_with(values, process, key, value).as_ref().map(|found| (found, found.objection())) {
        Err(error) => report.note(Tone::Warning, format!("It cannot be used. {error}")),
        Ok((_, Some(objection))) => report.note(Tone::Warning, format!("It is not safe to use. {objection}")),
        Ok((found, None)) => {
            report.actions(vec![setting(found, key, value)]);
            if found.verdict() == Verdict::Caution {
                report.plain(format!("With it the verdict is a caution: {}.", found.headline()));
            }
        }
    }
}

/// A field's name in lower case, as the form has it.
fn name(assessment: &Assessment, key: Key) -> String {
    match key {
        Key::Ap if assessment.is_sawing => "width of the slit".into(),
        Key::Ae if assessment.is_sawing => "depth of the slit".into(),
        _ => shop_label(key).to_lowercase(),
    }
}

fn setting(assessment: &Assessment, key: Key, value: f64) -> Action {
    let label = format!("Use {} {}", name(assessment, key), Length.quote(value, assessment.units));
    Action::new(label, Command::Apply, format!("{key}={value}"))
}

fn meter(assessment: &Assessment, check: &Check) -> Meter {
    let (quantity, units) = (check.code.quantity(), assessment.units);
    let (needed, most) = (quantity.digits(check.needed, units), quantity.show(check.ceiling(), units));
    let text = match check.is_too_low() {
        true => format!("{needed}, under {}", quantity.show(check.ok.least, units)),
        false => format!("{needed} of {most}"),
    };
    let tone = if check.verdict() == Verdict::Ok { Tone::Plain } else { check.verdict().tone() };
    Meter { label: check.code.label().into(), text, share: check.share().min(1.0), tone }
}

/// The panel "Will it hold?": every limit, and the largest cut within them all.
pub(super) fn hold(assessment: &Assessment, values: &Values, report: &mut Report) {
    let (process, units) = (assessment.process, assessment.units);
    // In a fixed order, so that none jumps as the cut changes.
    let checks = crate::math::sorted_by(&assessment.checks, |check| check.code.index() as f64);
    report.blocks.push(Block::Meters { items: checks.into_iter().map(|check| meter(assessment, check)).collect() });

    let (mut answers, mut actions) = (Vec::new(), Vec::new());
    for (variable, scope) in Variable::ALL.into_iter().filter_map(|one| Some((one, one.scope(values, process)?))) {
        let rounded = |found: LargestValue| Length.round_down(found.value, 3, units);
        let found = variable.largest(values, process, Headroom::Green);
        let note = match found.map(|found| found.limit) {
            None if assessment.is_blind => "too little is known".into(),
            None => "this alone cannot make it fit".into(),
            Some(Some(limit)) => format!("set by {}", limit.label().to_lowercase()),
            Some(None) if variable == Variable::Depth => "as deep as such a tool cuts".into(),
            Some(None) => "no limit is reached".into(),
        };
        let label = format!("Largest {}", name(assessment, scope.key));
        answers.push(Answer::new(label, found.map(rounded), Length, units).noted(note));
        let is_safe = |value: &f64| {
            let found = assessed_with(values, process, scope.key, *value);
            found.is_ok_and(|found| found.objection().is_none() && !found.is_blind)
        };
        let is_worth_it = |found: &LargestValue| variable == Variable::Feed || found.value >= LEAST_OFFERED;
        let usable = found.filter(|found| found.limit.is_some() && is_worth_it(found)).map(rounded).filter(is_safe);
        actions.extend(usable.map(|value| setting(assessment, scope.key, value)));
    }
    report.answers(answers);
    report.actions(actions);
    report.plain(
        "Each largest value leaves the rest of the cut as it is, and leaves room for the error of an estimated force. \
         Power and torque are means at the motor; stress and deflection are static.",
    );
}
