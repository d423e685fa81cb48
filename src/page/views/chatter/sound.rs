//! A recording of the cut: what is heard in it, and what to try.

use super::own_fields::OwnFields;
use super::setting::Setting;
use super::trials;
use crate::advice::chatter::SAME_SPEED;
use crate::chatter::listen::{Heard, listen};
use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::field::Field;
use crate::fields::quantity::{Quantity, round_to};
use crate::fields::table::{field, number};
use crate::math::max_or_zero;
use crate::page::block::{Action, Block, Command, Pick, Report, Tone};
use crate::plot::figure::{Axis, Figure};
use crate::plot::vibration;

pub(super) const OWNER: &str = "sound";
#[rustfmt::skip]
const SPEED: Field = field("speed", "Speed while recording", "", number(Quantity::SpindleSpeed, 30.0, 200_000.0), "the cut's", "The speed that was set. The true one is sought near it.");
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
}

impl Sound {
    pub(super) fn new(id: u32, name: &str, samples: Vec<f64>, rate: f64) -> Self {
        Self { id, name: name.into(), samples, rate, process: None, fields: OwnFields::default(), heard: None }
    }

    pub(super) fn edit(&mut self, key: &str, text: &str) {
        self.fields.set(key, text);
    }

    /// False if it has been listened to for these teeth and this speed.
    pub(super) fn step(&mut self, setting: &Setting) -> bool {
        let Ok(typed) = self.fields.number(&SPEED) else { return self.heard.take().is_some() };
        let asked @ (teeth, rpm) = (setting.job.teeth(), typed.unwrap_or(setting.job.rpm.round()));
        let is_of_this_kind = *self.process.get_or_insert(setting.job.process()) == setting.job.process();
        if !is_of_this_kind || self.heard.as_ref().is_some_and(|(own, _)| *own == asked) {
            return false;
        }
        // The recording follows the form's speed until the spindle is heard there, or the cut moves to one that it offers.
        if let Some(((_, stated), Ok(heard))) = &self.heard
            && typed.is_none()
            && heard.speeds.iter().any(|speed| offered(*speed) == rpm)
        {
            self.fields.set(SPEED.key, &stated.to_string());
            return true;
        }
        let heard = listen(&self.samples, self.rate, teeth as usize, rpm);
        let is_sure = |heard: &Heard| heard.warnings.iter().all(|warning| !warning.code.starts_with("speed-"));
        if typed.is_none() && heard.as_ref().is_ok_and(is_sure) {
            self.fields.set(SPEED.key, &rpm.to_string());
        }
        self.heard = Some((asked, heard));
        true
    }

    /// True if it chatters at about the cut's speed, and is not yet among the test cuts, which would say from what depth.
    pub(super) fn speaks_against(&self, setting: &Setting) -> bool {
        let Some(((_, stated), Ok(heard))) = &self.heard else { return false };
        let is_near = |rpm: f64, other: f64| (rpm / other - 1.0).abs() <= SAME_SPEED;
        let is_recorded = setting.tried.iter().any(|cut| cut.chatter && is_near(cut.rpm, setting.job.rpm));
        let is_this_speed = [*stated, heard.rpm].into_iter().any(|rpm| is_near(rpm, setting.job.rpm));
        heard.chatter && is_this_speed && !is_recorded && self.process == Some(setting.job.process())
    }

    pub(super) fn report(&self, setting: Option<&Setting>, report: &mut Report) {
        if setting.zip(self.process).is_some_and(|(setting, own)| setting.job.process() != own) {
            return;
        }
        let mut card = Report::default();
        report.heading(format!("Sound: {}", self.name));
        let (mut actions, mut figure) = (Vec::new(), None);
        match (&self.heard, setting) {
            (Some(((teeth, _), Ok(heard))), Some(setting)) => {
                findings(heard, *teeth, setting, &mut card);
                let label = format!("Record as a test cut, {} deep", setting.length(setting.job.depth));
                actions.extend(trials::record(&label, setting, heard.rpm, heard.chatter, heard.chatter_frequency));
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
        + &setting.job.milling().map_or(String::new(), |_| format!(" with {teeth} flutes"));
    let Some(frequency) = heard.chatter_frequency else {
        let tone =
            if heard.warnings.iter().all(|warning| warning.code == "speed-differs") { Tone::Good } else { Tone::Plain };
        card.note(tone, format!("No chatter is heard, at {spindle}."));
        return card.warnings(&heard.warnings);
    };
    card.note(Tone::Error, format!("Chatter is heard at {frequency:.0} Hz, at {spindle}."));
    card.warnings(&heard.warnings);
    let (least, most) = setting.allowed.unwrap_or((0.0, f64::INFINITY));
    // A cut that already runs outside the usual speeds may move towards them.
    let is_allowed = |rpm: &f64| {
        (least.min(0.8 * heard.rpm).max(setting.values.given_number("minRpm").unwrap_or(0.0))..=most).contains(rpm)
    };
    let pick = |rpm: f64| Pick {
        action: Action::new(format!("Try {rpm} rpm"), Command::Apply, setting.link_to(rpm, None)),
        detail: format!("{:+.0} %", 100.0 * (rpm / heard.rpm - 1.0)).replace('-', "−"),
        is_chosen: rpm == setting.job.rpm,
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
