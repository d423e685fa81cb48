//! Test cuts: recording one, and what they teach about the modes.

use super::setting::Setting;
use crate::chatter::learn::{Learned, Learning};
use crate::chatter::test_cuts::{TestCut, width_key};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::round_to;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Report, Tone};

/// The present cut at `rpm`, as it went.
pub(super) fn as_tried(setting: &Setting, rpm: f64, chatter: bool, frequency: Option<f64>) -> TestCut {
    let width = setting.values.given_number(width_key(&setting.values));
    let ae = width.filter(|_| setting.case.milling().is_some());
    TestCut { frequency, ae, ..TestCut::new(rpm, setting.case.depth, chatter) }
}

/// Its line in the field `testCuts`.
pub(super) fn line_of(cut: &TestCut, setting: &Setting) -> String {
    let length = |value: f64| {
        let size = setting.shown_length_unit();
        format!("{} {}", round_to(value / size, 4), if size == 1.0 { "mm" } else { "in" })
    };
    let cells = [
        format!("{:.0}", cut.rpm),
        length(cut.ap),
        (if cut.chatter { "chatter" } else { "stable" }).into(),
        cut.frequency.map_or(String::new(), |frequency| format!("{frequency:.0}")),
        cut.ae.map_or(String::new(), length),
    ];
    cells.join(", ").trim_end_matches([',', ' ']).into()
}

/// The link that puts the line `new` in place of the test cut that `is_old`, or else at the end. `None` if nothing changes.
pub(super) fn revised(setting: &Setting, is_old: impl Fn(&str) -> bool, new: Option<&str>) -> Option<String> {
    let before: Vec<&str> = setting.values.text(Key::TestCuts).unwrap_or_default().trim_end().lines().collect();
    let mut lines = before.clone();
    let place = lines.iter().position(|line| is_old(line));
    let new = new.filter(|new| lines.iter().enumerate().all(|(index, line)| line != new || Some(index) == place));
    lines.splice(place.map_or(before.len()..before.len(), |place| place..place + 1), new);
    (lines != before).then(|| link::pair(Key::TestCuts, &lines.join("\n")))
}

/// A button that adds `cut` to those that were tried. `None` if it is among them.
pub(super) fn record(label: &str, setting: &Setting, cut: &TestCut) -> Option<Action> {
    let link = revised(setting, |_| false, Some(&line_of(cut, setting)))?;
    Some(Action::new(label, Command::Apply, link))
}

enum Work {
    Going(Box<Learning>),
    Done(Result<Learned>),
}

pub(super) struct Trials {
    subject: Values,
    /// How many cuts the modes have not yet been revised by.
    new: usize,
    work: Option<Work>,
}

impl Trials {
    pub(super) fn new(setting: &Setting) -> Self {
        let learned = setting.values.given_number(Key::LearnedCuts).filter(|_| setting.dynamics.is_some());
        let new = setting.tried.get(learned.unwrap_or(0.0) as usize..).unwrap_or_default();
        let can_learn =
            !new.is_empty() && (setting.dynamics.is_some() || new.iter().any(|cut| cut.frequency.is_some()));
        let work = can_learn.then(|| match Learning::new(&setting.values, setting.case.process(), new) {
            Ok(learning) => Work::Going(learning.into()),
            Err(error) => Work::Done(Err(error)),
        });
        Self { subject: setting.rest(), new: new.len(), work }
    }

    pub(super) fn is_for(&self, setting: &Setting) -> bool {
        self.subject == setting.rest()
    }

    /// Learns a little, and returns the share that is done; `None` if all was.
    pub(super) fn step(&mut self) -> Option<f64> {
        let Some(Work::Going(learning)) = &mut self.work else { return None };
        match learning.step() {
            Ok(share) if share < 1.0 => return Some(share),
            outcome => self.work = Some(Work::Done(outcome.and_then(|_| learning.result()))),
        }
        Some(1.0)
    }

    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        let mut card = Report::default();
        card.heading("Test cuts");
        match &self.work {
            Some(Work::Going(_)) => card.plain("Learning from them…"),
            Some(Work::Done(Ok(learned))) => self.offer(setting, learned, &mut card),
            Some(Work::Done(Err(error))) => card.note(Tone::Warning, format!("Nothing can be learned. {error}")),
            None if setting.tried.is_empty() => {
                card.plain("Have you run this cut? Say how it went. Cuts near the limit narrow the band.")
            }
            None if self.new == 0 => {
                card.plain("There is none left to learn from. Add more to narrow the band further.")
            }
            None => card
                .plain("Without modes, lobes need a test cut with the frequency at which it chattered. Listen to one."),
        }
        let outcomes = [("This cut was stable", false), ("This cut chattered", true)];
        card.actions(
            outcomes
                .into_iter()
                .filter_map(|(label, chatter)| {
                    record(label, setting, &as_tried(setting, setting.case.rpm, chatter, None))
                })
                .collect(),
        );
        report.blocks.push(Block::Card { name: "Test cuts".into(), blocks: card.blocks });
    }

    fn offer(&self, setting: &Setting, learned: &Learned, card: &mut Report) {
        let doubt = |key| learned.cut.given_number(key).unwrap_or_default();
        let band = format!(
            "a doubt of {} % in frequency and {} % in depth",
            doubt(Key::FrequencyDoubt),
            doubt(Key::DepthDoubt)
        );
        let (count, before, after) = (self.new, learned.right_before, learned.right_after);
        let (text, label) = match setting.dynamics {
            Some(_) => (
                format!(
                    "The present modes agree with {before} of {count} new test cuts. Revised modes agree with {after}, and have {band}."
                ),
                "Use the revised modes",
            ),
            None => (format!("The chatter that was heard gives one mode, with {band}."), "Draw lobes from it"),
        };
        card.plain(text);
        card.warnings(&learned.warnings);
        let link = learned.cut.only(&[Group::Modes]).to_link()
            + &link::pair(Key::LearnedCuts, &setting.tried.len().to_string());
        if after >= before || setting.dynamics.is_none() {
            card.actions(vec![Action::new(label, Command::Apply, link)]);
        }
    }
}
