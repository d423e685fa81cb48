//! The verdict as Milling, Turning and Holes show it, and the buttons that must respect it.

mod buttons;
mod hold;
mod limits;

use crate::advice::assess::{Assessment, Assumption};
use crate::advice::check::{Check, Code, Verdict};
use crate::advice::concern::{Concern, Reason};
use crate::advice::words::unchecked_in_words;
use crate::fields::choices::{TurningKind, View};
use crate::fields::table::Group;
use crate::fields::{Key, link};
use crate::page::block::{Action, Answer, Command, Glance, Report, Tone};
use crate::page::modes;
pub(super) use buttons::offer;
pub(super) use hold::hold;
pub(super) use limits::limits;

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
    let verdict = assessment.verdict();
    Glance {
        figures,
        tone: verdict.tone(),
        verdict: verdict.word(),
        reason: assessment.headline(),
        unchecked: not_known(assessment),
        ..Glance::default()
    }
}

/// What was not checked, and those assumptions that the user can put right in a field that is in view.
fn not_known(assessment: &Assessment) -> String {
    let mut sentences = Vec::new();
    if !assessment.unchecked.is_empty() {
        sentences.push(format!("Not checked: {}.", unchecked_in_words(&assessment.unchecked)));
    }
    let in_view = |assumption: &&Assumption| {
        !matches!(
            assumption,
            Assumption::Shank(_)
                | Assumption::AllowedDeflection(_)
                | Assumption::Bar(..)
                | Assumption::BladeOverhang(_)
        )
    };
    let assumed = assessment.assumed.iter().filter(in_view);
    let assumed: Vec<String> = assumed.map(|assumption| assessment.assumption_in_words(*assumption)).collect();
    if !assumed.is_empty() {
        sentences.push(format!("Assumed: {}.", assumed.join(", ")));
    }
    sentences.join(" ")
}

/// What is wrong, and what to change.
pub(super) fn summary(assessment: &Assessment, report: &mut Report) {
    if assessment.verdict() > Verdict::Ok {
        findings(assessment, report);
    }
}

fn findings(assessment: &Assessment, report: &mut Report) {
    let others = assessment.other_findings().join(" ");
    let also = if others.is_empty() { "" } else { " Also: " };
    report.note(assessment.verdict().tone(), format!("{}{also}{others}", assessment.message()));
    ask_about_modes(assessment, report);
    if may_chatter(assessment) {
        let link = link::single(Key::View, View::Chatter.id());
        report.actions(vec![Action::new("Look into the chatter", Command::Apply, link)]);
    }
}

fn may_chatter(assessment: &Assessment) -> bool {
    let is_chatter = |check: &Check| check.code == Code::Chatter && check.verdict() > Verdict::Ok;
    let is_long = |concern: &Concern| matches!(concern.reason, Reason::LongReach | Reason::BarReach);
    let is_modelled = assessment.lathe_operation != Some(TurningKind::Threading);
    assessment.checks.iter().any(is_chatter) || is_modelled && assessment.concerns.iter().any(is_long)
}

pub(super) fn assumptions(assessment: &Assessment, report: &mut Report) {
    let mut sentences = Vec::new();
    if assessment.usual.is_some() {
        sentences.push(format!("Judged as {}.", assessment.pairing()));
    }
    let assumed = assessment.assumed_in_words();
    if !assumed.is_empty() {
        sentences.push(format!("Assumed: {}.", assumed.join(", ")));
    }
    if !sentences.is_empty() {
        report.plain(sentences.join(" "));
    }
}

/// Every concern, for a view that words its checks by itself.
pub(super) fn concerns(assessment: &Assessment, report: &mut Report) {
    for concern in &assessment.concerns {
        report.note(concern.verdict.tone(), concern.in_words());
    }
    ask_about_modes(assessment, report);
}

fn ask_about_modes(assessment: &Assessment, report: &mut Report) {
    if assessment.concerns.iter().any(|concern| concern.reason == Reason::OtherToolsModes) {
        report.actions(modes::answers());
    }
}
