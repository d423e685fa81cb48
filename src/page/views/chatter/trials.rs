//! Test cuts: recording one, and what they teach about the modes.

use super::setting::{FixedFields, Setting};
use crate::chatter::learn::{Learned, Learning};
use crate::chatter::test_cuts::learned::unlearned;
use crate::chatter::test_cuts::{TestCut, width_key};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::table::Group;
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};

/// The present cut at `rpm`, as it went.
pub(super) fn as_tried(setting: &Setting, rpm: f64, chatter: bool, frequency: Option<f64>) -> TestCut {
    let ae = if setting.case.is_milling() { setting.values.given_number(width_key(&setting.values)) } else { None };
    TestCut { frequency, ae, ..TestCut::new(rpm, setting.case.depth, chatter) }
}

/// Its line in the field `testCuts`.
pub(super) fn line_of(cut: &TestCut, setting: &Setting) -> String {
    let (unit, unit_size) = Quantity::Length.unit(setting.units());
    // Rounded up, the depth that chattered would no longer rule out the very cut that was marked.
    let length = |value: f64| match round_to(value / unit_size, 9) {
        shown if shown == round_to(shown, 4) => format!("{shown} {unit}"),
        _ => format!("{} mm", round_to(value, 9)),
    };
    let cells = [
        format!("{:.0}", cut.rpm),
        length(cut.ap),
        outcome_word(cut.chatter).into(),
        cut.frequency.map_or(String::new(), |frequency| format!("{frequency:.0}")),
        cut.ae.map_or(String::new(), length),
    ];
    cells.join(", ").trim_end_matches([',', ' ']).into()
}

pub(super) fn outcome_word(chatter: bool) -> &'static str {
    if chatter { "chatter" } else { "stable" }
}

/// The link that puts the line `new` in place of the test cut that `is_old`, or else at the end. `None` if nothing changes.
pub(super) fn revised(setting: &Setting, is_old: impl Fn(&str) -> bool, new: Option<&str>) -> Option<String> {
    let before: Vec<&str> = setting.values.text(Key::TestCuts).unwrap_or_default().trim_end().lines().collect();
    let mut lines = before.clone();
    let mut place = lines.len();
    if let Some(old) = lines.iter().position(|line| is_old(line)) {
        lines.remove(old);
        place = old;
    }
    if let Some(new) = new
        && !lines.contains(&new)
    {
        lines.insert(place, new);
    }
    (lines != before).then(|| link::pair(Key::TestCuts, &lines.join("\n")))
}

/// A button that adds `cut` to those that were tried. `None` if it is among them.
pub(super) fn record(label: &str, setting: &Setting, cut: &TestCut) -> Option<Action> {
    let link = revised(setting, |_| false, Some(&line_of(cut, setting)))?;
    Some(Action::new(label, Command::Record, link))
}

/// Records how the present cut went, in place of the opposite outcome. While it is ticked, it takes the record back.
fn outcome_button(label: &str, setting: &Setting, chatter: bool) -> Pick {
    let line = |chatter| line_of(&as_tried(setting, setting.case.rpm, chatter, None), setting);
    let own = line(chatter);
    let opposite = line(!chatter);
    let without_own = revised(setting, |line| line == own, None);
    let is_chosen = without_own.is_some();
    let link = without_own.or_else(|| revised(setting, |line| line == opposite, Some(&own)));
    Pick { is_chosen, action: Action::new(label, Command::Record, link.unwrap_or_default()), detail: String::new() }
}

/// The field that counts every present test cut as one that the modes have been revised by.
pub(super) fn all_learned(setting: &Setting) -> String {
    link::pair(Key::LearnedCuts, &setting.tried.len().to_string()) + &link::pair(Key::LearnedFrom, "")
}

enum Lesson {
    NothingToLearn,
    Learning(Box<Learning>),
    Done(Result<Learned>),
}

pub(super) struct Trials {
    subject: FixedFields,
    /// How many cuts the modes have not yet been revised by.
    new_count: usize,
    lesson: Lesson,
}

impl Trials {
    pub(super) fn new(setting: &Setting) -> Self {
        let has_modes = setting.dynamics.is_some();
        let new_cuts = if has_modes { unlearned(&setting.values, &setting.tried) } else { setting.tried.clone() };
        let lesson = if new_cuts.iter().any(|cut| has_modes || cut.frequency.is_some()) {
            match Learning::new(&setting.values, setting.case.process(), &new_cuts) {
                Ok(learning) => Lesson::Learning(learning.into()),
                Err(error) => Lesson::Done(Err(error)),
            }
        } else {
            Lesson::NothingToLearn
        };
        Self { subject: setting.fixed_fields(), new_count: new_cuts.len(), lesson }
    }

    pub(super) fn is_for(&self, setting: &Setting) -> bool {
        self.subject == setting.fixed_fields()
    }

    /// Learns a little, and returns the share that is done; `None` if all was.
    pub(super) fn step(&mut self) -> Option<f64> {
        let Lesson::Learning(learning) = &mut self.lesson else { return None };
        self.lesson = match learning.step() {
            Ok(share) if share < 1.0 => return Some(share),
            Ok(_) => Lesson::Done(learning.result()),
            Err(error) => Lesson::Done(Err(error)),
        };
        Some(1.0)
    }

    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        let mut card = Report::default();
        card.heading("Test cuts");
        // They come first and both stay, so that neither takes the other's place under a finger.
        let outcomes = [("This cut was stable", false), ("This cut chattered", true)];
        let items = outcomes.map(|(label, chatter)| outcome_button(label, setting, chatter)).into();
        card.blocks.push(Block::Picks { label: "", items });
        match &self.lesson {
            Lesson::NothingToLearn => card.plain(self.what_is_missing(setting)),
            Lesson::Learning(_) => card.plain("Learning from them…"),
            Lesson::Done(Ok(learned)) => self.offer(setting, learned, &mut card),
            Lesson::Done(Err(error)) => card.note(Tone::Warning, format!("Nothing can be learned. {error}")),
        }
        report.blocks.push(Block::Card { name: "Test cuts".into(), blocks: card.blocks });
    }

    fn what_is_missing(&self, setting: &Setting) -> &'static str {
        if setting.tried.is_empty() {
            "Have you run this cut? Say how it went. Cuts near the limit narrow the band."
        } else if self.new_count == 0 {
            "There is none left to learn from. Add more to narrow the band further."
        } else {
            "The verdict counts these cuts. To get the lobes too, use Listen on a cut that chatters."
        }
    }

    fn offer(&self, setting: &Setting, learned: &Learned, card: &mut Report) {
        let in_frequency = learned.cut.given_number(Key::FrequencyDoubt).unwrap_or_default();
        let in_depth = learned.cut.given_number(Key::DepthDoubt).unwrap_or_default();
        let band = format!("an uncertainty of {in_frequency} % in frequency and {in_depth} % in depth");
        let has_modes = setting.dynamics.is_some();
        card.plain(if has_modes {
            format!(
                "The present modes agree with {} of {} new test cuts. Revised modes agree with {}, and have {band}.",
                learned.right_before, self.new_count, learned.right_after
            )
        } else {
            format!("The chatter that was heard gives one mode, with {band}.")
        });
        card.warnings(&learned.warnings);
        if has_modes && learned.right_after < learned.right_before {
            return;
        }
        let label = if has_modes { "Use the revised modes" } else { "Draw lobes from it" };
        let link = learned.cut.only(&[Group::Modes]).to_link() + &all_learned(setting);
        card.actions(vec![Action::new(label, Command::Apply, link)]);
    }
}
