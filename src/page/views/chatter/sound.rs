//! A recording of the cut: what is heard in it, and what to try.

use super::own_fields::OwnFields;
use super::setting::Setting;
use super::trials;
use crate::chatter::listen::{Heard, listen};
use crate::chatter::test_cuts::{self, TestCut};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::field::Field;
use crate::fields::field::{Absent, field, number};
use crate::fields::quantity::{Quantity, round_to};
use crate::math::max_or_zero;
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};
use crate::plot::figure::{Axis, Figure};
use crate::plot::vibration;
use crate::warning::WarningCode;

pub(super) const OWNER: &str = "sound";
#[rustfmt::skip]
const SPEED: Field = field("speed", "Speed while recording", "", number(Quantity::SpindleSpeed, 30.0, 200_000.0), Absent::Means("the cut's"), "The speed that was set. The true one is sought near it.");
const MOST_OFFERED: usize = 3;

pub(super) struct Sound {
    pub id: u32,
    pub name: String,
    samples: Vec<f64>,
    rate: f64,
    fields: OwnFields,
    /// The kind of cut for which it was first listened to.
    process: Option<Process>,
    /// With the teeth and the speed for which it was listened to.
    heard: Option<((f64, f64), Result<Heard>)>,
    /// The chatter that was last heard, as a cut of the size that the form had when it first was.
    chattered: Option<TestCut>,
    /// The same as the form last took it. The user may since have changed its size there, or removed it.
    entered: Option<TestCut>,
}

/// True if `line` records the same tone at the same speed as `cut`.
fn is_line_of(cut: Option<TestCut>, line: &str) -> bool {
    let cells = test_cuts::cells(line);
    let holds = |column: usize, value: f64| cells.get(column).is_some_and(|cell| *cell == format!("{value:.0}"));
    cut.is_some_and(|cut| holds(0, cut.rpm) && cut.frequency.is_some_and(|frequency| holds(3, frequency)))
}

impl Sound {
    pub(super) fn new(id: u32, name: &str, samples: Vec<f64>, rate: f64) -> Self {
        Self {
            id,
            name: name.into(),
            samples,
            rate,
            process: None,
            fields: OwnFields::default(),
            heard: None,
            chattered: None,
            entered: None,
        }
    }

    pub(super) fn edit(&mut self, key: &str, text: &str) {
        self.fields.set(key, text);
    }

    /// False if it has been listened to for these teeth and this speed.
    pub(super) fn step(&mut self, setting: &Setting) -> bool {
        let Ok(typed) = self.fields.number(&SPEED) else { return self.heard.take().is_some() };
        let asked @ (teeth, rpm) = (setting.case.teeth(), typed.unwrap_or(setting.case.rpm.round()));
        let is_of_this_kind = *self.process.get_or_insert(setting.case.process()) == setting.case.process();
        if !is_of_this_kind || self.heard.as_ref().is_some_and(|(own, _)| *own == asked) {
            return false;
        }
        // The recording follows the form's speed until the spindle is heard there, or the cut moves to one that it offers.
        if let Some(((_, stated), Ok(heard))) = &self.heard
            && typed.is_none()
            && heard.speeds.iter().any(|speed| offered(*speed) == rpm)
        {
            self.fields.set(SPEED.id, &stated.to_string());
            return true;
        }
        let heard = listen(&self.samples, self.rate, teeth as usize, rpm);
        let is_sure = |heard: &Heard| heard.warnings.iter().all(|warning| !warning.code.starts_with("speed-"));
        if typed.is_none() && heard.as_ref().is_ok_and(is_sure) {
            self.fields.set(SPEED.id, &rpm.to_string());
        }
        // A speed at which nothing is found takes back nothing that was heard at another.
        if let Ok(heard) = &heard {
            let now = trials::as_tried(setting, heard.rpm.round(), true, heard.chatter_frequency.map(f64::round));
            let sized = self.in_form(setting).unwrap_or(now);
            self.chattered = heard.chatter.then_some(TestCut { ap: sized.ap, ae: sized.ae, ..now });
        }
        self.heard = Some((asked, heard));
        true
    }

    /// The test cut that came from this sound, as the form has it now.
    fn in_form(&self, setting: &Setting) -> Option<TestCut> {
        let entered = self.entered?;
        setting.tried.iter().copied().find(|cut| cut.rpm == entered.rpm && cut.frequency == entered.frequency)
    }

    /// The link that makes the chatter a test cut, until the form has it. The verdict then knows of it in every view.
    pub(super) fn news(&mut self, setting: &Setting) -> Option<String> {
        let tone = |cut: Option<TestCut>| cut.map(|cut| (cut.rpm, cut.frequency));
        if tone(self.chattered) == tone(self.entered) || self.process != Some(setting.case.process()) {
            return None;
        }
        let line = self.chattered.map(|cut| trials::line_of(&cut, setting));
        let link = trials::revised(setting, |line| is_line_of(self.entered, line), line.as_deref());
        if link.is_none() {
            self.entered = self.chattered;
        }
        link
    }

    /// Says how the sound stands among the test cuts, and returns the button that changes that.
    fn as_test_cut(&self, heard: &Heard, setting: &Setting, card: &mut Report) -> Option<Action> {
        let now = trials::as_tried(setting, heard.rpm, heard.chatter, heard.chatter_frequency);
        let depth = setting.length(setting.case.depth);
        let Some(recorded) = self.in_form(setting) else {
            return trials::record(&format!("Record as a test cut, {depth} deep"), setting, &now);
        };
        card.plain(format!(
            "It is recorded under Test cuts as {} deep, and counts in every verdict. If this sound is of another depth or \
             width, give that in the form.",
            setting.length(recorded.ap)
        ));
        let line = trials::line_of(&TestCut { ap: now.ap, ae: now.ae, ..recorded }, setting);
        let link = trials::revised(setting, |line| is_line_of(self.entered, line), Some(&line))?;
        Some(Action::new(format!("The sound is of the present cut, {depth} deep"), Command::Apply, link))
    }

    pub(super) fn report(&self, setting: Option<&Setting>, report: &mut Report) {
        if setting.zip(self.process).is_some_and(|(setting, own)| setting.case.process() != own) {
            return;
        }
        let mut card = Report::default();
        report.heading(format!("Sound: {}", self.name));
        let (mut actions, mut figure) = (Vec::new(), None);
        match (&self.heard, setting) {
            (Some(((teeth, _), Ok(heard))), Some(setting)) => {
                findings(heard, *teeth, setting, &mut card);
                actions.extend(self.as_test_cut(heard, setting, &mut card));
                figure = Some(spectrum(heard, *teeth));
            }
            (Some((_, Err(error))), Some(_)) => card.note(Tone::Warning, error.message.as_str()),
            _ => card.plain("It is listened to once the cut and its speed are given."),
        }
        card.blocks.push(Block::Fields { items: vec![self.fields.input(OWNER, &SPEED)] });
        actions.push(Action::new("Remove the sound", Command::RemoveFile, self.id.to_string()));
        card.actions(actions);
        report.blocks.push(Block::Card { name: "Sound".into(), blocks: card.blocks });
        figure.into_iter().for_each(|figure| report.figure(figure));
    }
}

fn offered(rpm: f64) -> f64 {
    round_to(rpm, 4).round()
}

fn findings(heard: &Heard, teeth: f64, setting: &Setting, card: &mut Report) {
    let spindle = format!("{:.0} rpm", heard.rpm)
        + &setting.case.milling().map_or(String::new(), |_| format!(" with {teeth} flutes"));
    let Some(frequency) = heard.chatter_frequency else {
        let tone = if heard.warnings.iter().all(|warning| warning.kind == WarningCode::SpeedDiffers) {
            Tone::Good
        } else {
            Tone::Plain
        };
        card.note(tone, format!("No chatter is heard, at {spindle}."));
        return card.warnings(&heard.warnings);
    };
    match heard.warnings.iter().any(|warning| warning.kind == WarningCode::SpeedNotHeard) {
        true => card
            .note(Tone::Warning, format!("A loud tone at {frequency:.0} Hz is chatter, if the cut ran at {spindle}.")),
        false => card.note(Tone::Error, format!("Chatter is heard at {frequency:.0} Hz, at {spindle}.")),
    }
    card.warnings(&heard.warnings);
    let (least, most) = setting.allowed.unwrap_or((0.0, f64::INFINITY));
    // A cut that already runs outside the usual speeds may move towards them.
    let is_allowed = |rpm: &f64| {
        (least.min(0.8 * heard.rpm).max(setting.values.given_number(Key::MinRpm).unwrap_or(0.0))..=most).contains(rpm)
    };
    let pick = |rpm: f64| Pick {
        action: Action::new(format!("Try {rpm} rpm"), Command::Apply, setting.link_to(rpm, None)),
        detail: format!("{:+.0} %", 100.0 * (rpm / heard.rpm - 1.0)).replace('-', "−"),
        is_chosen: rpm == setting.case.rpm,
    };
    let speeds = heard.speeds.iter().copied().map(offered).filter(is_allowed);
    let items: Vec<Pick> = speeds.take(MOST_OFFERED).map(pick).collect();
    if items.is_empty() {
        return card.plain(
            "No speed that keeps time with this tone is within the machine's and the material's range. Cut less deep.",
        );
    }
    card.blocks.push(Block::Picks { label: "", items });
    card.plain("At these true speeds the teeth keep time with the tone. Keep the chip load, and listen again: it can take two or three tries.");
}

fn spectrum(heard: &Heard, teeth: f64) -> Figure {
    let top = max_or_zero(heard.amplitude.iter().copied());
    let last_loud =
        heard.amplitude.iter().rposition(|size| *size > 0.1 * top).map_or(0.0, |line| heard.frequency[line]);
    let y = Axis { size: 0.01 * top, ..Axis::plain("Of the loudest", Quantity::Percent) };
    let figure = Figure::chart("sound", "Spectrum of the sound", vibration::frequency_axis(), y);
    let passing = heard.rpm * teeth / 60.0;
    let highest = (1.3 * last_loud.max(heard.chatter_frequency.unwrap_or(0.0))).max(3.0 * passing);
    vibration::spectrum(figure, [&heard.frequency, &heard.amplitude], passing, heard.chatter_frequency, highest)
}
