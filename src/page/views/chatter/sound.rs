//! A recording of the cut: when it is listened to, and how the chatter in it becomes a test cut.

use super::inputs::{InputId, RECORDING_SPEED, TypedNumber};
use super::setting::Setting;
use super::sound_findings::{self, offered_speed};
use super::trials;
use crate::chatter::listen::{Heard, listen};
use crate::chatter::test_cuts::{self, CutColumn, TestCut};
use crate::error::Result;
use crate::fields::choices::Process;
use crate::files::wav::Channel;
use crate::page::block::{Action, Block, Command, Report, Tone};
use crate::warning::WarningCode;

pub(super) struct Sound {
    pub id: u32,
    name: String,
    channel: Channel,
    /// While this is empty, the recording is taken to be at the form's speed.
    recording_speed: TypedNumber,
    /// The kind of cut for which it was first listened to.
    process: Option<Process>,
    listening: Option<Listening>,
    /// The chatter that was last heard, as a cut of the size that the form had when it first was.
    chattered: Option<TestCut>,
    /// The same as the form last took it. The user may since have changed its size there, or removed it.
    entered: Option<TestCut>,
}

/// What was heard, with the teeth and the speed that were listened for.
struct Listening {
    teeth: f64,
    rpm: f64,
    heard: Result<Heard>,
}

impl Listening {
    fn offers(&self, rpm: f64) -> bool {
        self.heard.as_ref().is_ok_and(|heard| heard.speeds.iter().any(|speed| offered_speed(*speed) == rpm))
    }
}

impl Sound {
    pub(super) fn new(id: u32, name: &str, channel: Channel) -> Self {
        Self {
            id,
            name: name.into(),
            channel,
            recording_speed: TypedNumber::default(),
            process: None,
            listening: None,
            chattered: None,
            entered: None,
        }
    }

    pub(super) fn set_recording_speed(&mut self, text: &str) {
        self.recording_speed = TypedNumber(text.into());
    }

    /// Listens; false if that has been done for these teeth and this speed.
    pub(super) fn step(&mut self, setting: &Setting) -> bool {
        let Ok(typed_rpm) = self.recording_speed.read(&RECORDING_SPEED) else {
            return self.listening.take().is_some();
        };
        if *self.process.get_or_insert(setting.case.process()) != setting.case.process() {
            return false;
        }
        let teeth = setting.case.teeth();
        let rpm = typed_rpm.unwrap_or(setting.case.rpm.round());
        // The recording follows the form's speed until the spindle is heard there, or the cut moves to one that it offers.
        let follows_form = typed_rpm.is_none();
        if let Some(last) = &self.listening {
            if last.teeth == teeth && last.rpm == rpm {
                return false;
            }
            if follows_form && last.offers(rpm) {
                self.set_recording_speed(&last.rpm.to_string());
                return true;
            }
        }
        let heard = listen(&self.channel.samples, self.channel.rate, teeth as usize, rpm);
        // A speed at which nothing is found takes back nothing that was heard at another.
        if let Ok(heard) = &heard {
            if follows_form && is_at_stated_speed(heard) {
                self.set_recording_speed(&rpm.to_string());
            }
            self.chattered = heard.chatter.then(|| self.as_chattered_cut(heard, setting));
        }
        self.listening = Some(Listening { teeth, rpm, heard });
        true
    }

    /// It keeps the size that it has among the form's test cuts.
    fn as_chattered_cut(&self, heard: &Heard, setting: &Setting) -> TestCut {
        let present = trials::as_tried(setting, heard.rpm.round(), true, heard.chatter_frequency.map(f64::round));
        match self.in_form(setting) {
            Some(recorded) => TestCut { ap: recorded.ap, ae: recorded.ae, ..present },
            None => present,
        }
    }

    /// The test cut that came from this sound, as the form has it now.
    fn in_form(&self, setting: &Setting) -> Option<TestCut> {
        let entered = self.entered?;
        setting.tried.iter().copied().find(|cut| tone_of(*cut) == tone_of(entered))
    }

    /// True if this line of the test cuts is the one that came from this sound.
    fn is_entered_as(&self, line: &str) -> bool {
        let Some(TestCut { rpm, frequency: Some(frequency), .. }) = self.entered else { return false };
        let cells = test_cuts::cells(line);
        let holds = |column: CutColumn, value: f64| column.cell(&cells) == Some(&format!("{value:.0}"));
        holds(CutColumn::Speed, rpm) && holds(CutColumn::Frequency, frequency)
    }

    /// The link that makes the chatter a test cut, until the form has it. The verdict then knows of it in every view.
    pub(super) fn news(&mut self, setting: &Setting) -> Option<String> {
        let is_entered = self.chattered.map(tone_of) == self.entered.map(tone_of);
        if is_entered || self.process != Some(setting.case.process()) {
            return None;
        }
        let line = self.chattered.map(|cut| trials::line_of(&cut, setting));
        let link = trials::revised(setting, |line| self.is_entered_as(line), line.as_deref());
        if link.is_none() {
            self.entered = self.chattered;
        }
        link
    }

    /// Says how the sound stands among the test cuts, and returns the button that changes that.
    fn report_test_cut(&self, heard: &Heard, setting: &Setting, card: &mut Report) -> Option<Action> {
        let present = trials::as_tried(setting, heard.rpm, heard.chatter, heard.chatter_frequency);
        let depth = setting.length(setting.case.depth);
        let Some(recorded) = self.in_form(setting) else {
            return trials::record(&format!("Record as a test cut, {depth} deep"), setting, &present);
        };
        card.plain(format!(
            "It is recorded under Test cuts as {} deep, and counts in every verdict. If this sound is of another depth or \
             width, give that in the form.",
            setting.length(recorded.ap)
        ));
        let resized = trials::line_of(&TestCut { ap: present.ap, ae: present.ae, ..recorded }, setting);
        let link = trials::revised(setting, |line| self.is_entered_as(line), Some(&resized))?;
        Some(Action::new(format!("The sound is of the present cut, {depth} deep"), Command::Apply, link))
    }

    pub(super) fn report(&self, setting: Option<&Setting>, report: &mut Report) {
        if let (Some(setting), Some(process)) = (setting, self.process)
            && setting.case.process() != process
        {
            return;
        }
        let mut card = Report::default();
        let mut actions = Vec::new();
        let mut spectrum = None;
        match (&self.listening, setting) {
            (Some(Listening { teeth, heard: Ok(heard), .. }), Some(setting)) => {
                sound_findings::report(heard, *teeth, setting, &mut card);
                actions.extend(self.report_test_cut(heard, setting, &mut card));
                spectrum = Some(sound_findings::spectrum(heard, *teeth));
            }
            (Some(Listening { heard: Err(error), .. }), Some(_)) => card.note(Tone::Warning, error.message.as_str()),
            _ => card.plain("It is listened to once the cut and its speed are given."),
        }
        let speed_input = self.recording_speed.input(InputId::RecordingSpeed, &RECORDING_SPEED);
        card.blocks.push(Block::Fields { items: vec![speed_input] });
        actions.push(Action::new("Remove the sound", Command::RemoveFile, self.id.to_string()));
        card.actions(actions);

        report.heading(format!("Sound: {}", self.name));
        report.blocks.push(Block::Card { name: "Sound".into(), blocks: card.blocks });
        if let Some(spectrum) = spectrum {
            report.figure(spectrum);
        }
    }
}

/// What tells the test cut of a sound from others, whatever its size: the speed and the chatter's frequency.
fn tone_of(cut: TestCut) -> (f64, Option<f64>) {
    (cut.rpm, cut.frequency)
}

fn is_at_stated_speed(heard: &Heard) -> bool {
    !heard.warnings.iter().any(|warning| matches!(warning.kind, WarningCode::SpeedNotHeard | WarningCode::SpeedDiffers))
}
