//! The Chatter view's part in the worker: its files, and the order of its work.

use super::inputs::{InputId, TapDirection};
use super::motion::Motion;
use super::setting::Setting;
use super::sound::Sound;
use super::study::Study;
use super::tap_file::TapFile;
use super::taps::Taps;
use super::trials::Trials;
use super::{example, pitch, speeds, words};
use crate::chatter::modes::Dynamics;
use crate::chatter::pitch::PitchSearch;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::choices::Process;
use crate::fields::field::Value;
use crate::fields::quantity::Units;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::files::wav::{self, Channel};
use crate::input_limits::FileKind;
use crate::page::block::{Action, Block, Command, Pick, Report};
use crate::page::views::worker::{Progress, Shown, WorkerView};

#[derive(Default)]
pub(in crate::page::views) struct Chatter {
    link: Option<String>,
    values: Values,
    /// `None` while the fields make no cut; the page says why.
    present: Option<PresentCut>,
    study: Option<Study>,
    trials: Option<Trials>,
    files: OpenFiles,
    /// The user's own files, while the example's have their place.
    set_aside: Option<OpenFiles>,
    /// The link of the fitted modes and the chatter that was heard, until the form has them.
    for_form: Option<String>,
    incoming: Option<IncomingFile>,
    last_id: u32,
}

/// What holds for one link.
struct PresentCut {
    setting: Setting,
    /// `None` until they have been sought.
    best_speeds: Option<Vec<Pick>>,
    motion: Option<Motion>,
    pitch_search: Option<PitchSearch>,
}

#[derive(Default)]
struct OpenFiles {
    taps: Taps,
    sound: Option<Sound>,
}

/// A file that is being read.
struct IncomingFile {
    name: String,
    bytes: Vec<u8>,
    content: Content,
}

enum Content {
    TapTest {
        unit: Option<String>,
    },
    /// One channel of 32-bit floats, which the browser has decoded.
    Samples {
        rate: f64,
    },
    Wav,
}

impl Content {
    /// What the page's options for a file say that it is.
    fn of(options: &[(&str, Value)]) -> Self {
        let option = |wanted: &str| options.iter().find(|(name, _)| *name == wanted).map(|(_, value)| value);
        if let Some(rate) = option("sampleRate").and_then(Value::number) {
            Self::Samples { rate }
        } else if option("format") == Some(&"wav".into()) {
            Self::Wav
        } else {
            Self::TapTest { unit: option("unit").map(link::written) }
        }
    }

    fn file_kind(&self) -> FileKind {
        match self {
            Self::TapTest { .. } => FileKind::TapTest,
            Self::Samples { .. } | Self::Wav => FileKind::Sound,
        }
    }
}

impl PresentCut {
    fn new(setting: Setting) -> Self {
        Self { best_speeds: None, motion: Motion::new(&setting), pitch_search: pitch::search(&setting), setting }
    }
}

/// The end of each piece of work is shown at once.
fn progress(text: &'static str, share: f64) -> Progress {
    Progress { is_due: share >= 1.0, ..Progress::with_results(text, share) }
}

/// The verdict and the summary that the page's thread shows, for an export.
fn as_on_page(setting: &Setting) -> Vec<Block> {
    let mut report = Report::default();
    report.blocks.push(super::glance(setting).in_words());
    words::summary(setting, &mut report);
    report.blocks
}

impl Chatter {
    /// Takes the fields of another link, and keeps what still holds. True if a new chart has been started.
    fn follow(&mut self, link: &str) -> bool {
        self.link = Some(link.into());
        self.values = link::readable_part(link);
        self.present = Setting::new(&self.values).ok().map(PresentCut::new);
        let Some(PresentCut { setting, .. }) = &self.present else { return false };
        if !self.trials.as_ref().is_some_and(|trials| trials.is_for(setting)) {
            self.trials = Some(Trials::new(setting));
        }
        if self.study.as_ref().is_some_and(|study| study.is_for(setting)) {
            return false;
        }
        self.study = Study::new(setting);
        self.study.is_some()
    }

    fn shows_example(&self) -> bool {
        self.set_aside.is_some()
    }

    fn modes_in_form(&self) -> Option<Dynamics> {
        Dynamics::of(&self.values).ok()?
    }

    /// The link of what the files say and the form lacks.
    fn news(&mut self) -> Option<String> {
        let modes = self.files.taps.news(self.modes_in_form().as_ref());
        match (modes, self.news_of_sound()) {
            (Some(modes), Some(heard)) => Some(modes + &heard),
            (modes, heard) => modes.or(heard),
        }
    }

    fn news_of_sound(&mut self) -> Option<String> {
        // The example brings its own test cuts.
        if self.shows_example() {
            return None;
        }
        self.files.sound.as_mut()?.news(&self.present.as_ref()?.setting)
    }

    /// One step of the work on the cut. What the user looks at first comes first.
    fn work(&mut self) -> Option<Progress> {
        let PresentCut { setting, best_speeds, motion, pitch_search } = self.present.as_mut()?;
        if self.files.sound.as_mut().is_some_and(|sound| sound.step(setting)) {
            self.for_form = self.news();
            return Some(progress("Listening", 1.0));
        }
        if let Some(study) = &mut self.study {
            if let Some(share) = study.refine() {
                return Some(progress("Refining the lobes", share));
            }
            if best_speeds.is_none() {
                *best_speeds = Some(study.chart().map_or(Vec::new(), |chart| speeds::best(setting, chart)));
                return Some(progress("Checking the best speeds", 0.5));
            }
        }
        if let Some(share) = motion.as_mut().and_then(|motion| motion.step(setting)) {
            return Some(progress("Simulating the cut", share));
        }
        if let Some(share) = self.study.as_mut().and_then(Study::compare_with_even_pitch) {
            return Some(progress("Comparing with even pitch", share));
        }
        if let Some(share) = pitch_search.as_mut().and_then(pitch::step) {
            return Some(progress("Trying other pitches", share));
        }
        if let Some(share) = self.study.as_mut().and_then(|study| study.seek_islands(setting)) {
            return Some(progress("Looking for stable islands", share));
        }
        let share = self.trials.as_mut()?.step()?;
        Some(progress("Learning from the test cuts", share))
    }

    fn next_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    fn report_cut(&self, body: &mut Report) {
        let Some(PresentCut { setting, best_speeds, motion, pitch_search }) = &self.present else { return };
        if let Some(study) = &self.study {
            study.report(setting, body);
            speeds::report(setting, best_speeds.as_deref(), body);
        }
        if let Some(trials) = &self.trials {
            trials.report(setting, body);
        }
        if setting.dynamics.is_some() {
            body.actions(vec![
                Action::new("Listen to the cut…", Command::Listen, ""),
                Action::new("Open a tap test, a sound or a video…", Command::ChooseFiles, ""),
            ]);
        }
        if let Some(motion) = motion {
            motion.report(setting, body);
        }
        if let Some(search) = pitch_search {
            pitch::report(setting, search, body);
        }
    }

    fn setting(&self) -> Option<&Setting> {
        self.present.as_ref().map(|present| &present.setting)
    }

    fn report_sound(&self, body: &mut Report) {
        if let Some(sound) = &self.files.sound {
            sound.report(self.setting(), body);
        }
    }
}

impl WorkerView for Chatter {
    fn step(&mut self, link: &str) -> Option<Progress> {
        if self.link.as_deref() != Some(link) && self.follow(link) {
            self.for_form = self.news();
            return Some(progress("Refining the lobes", 0.0).due());
        }
        if self.files.taps.step() {
            return Some(Progress::without_results("Fitting modes", 0.5));
        }
        let news = self.news();
        if news != self.for_form {
            self.for_form = news;
            return Some(progress("Fitting modes", 1.0));
        }
        self.work()
    }

    fn shown(&self) -> Shown {
        let mut summary = Report::default();
        let mut body = Report::default();
        if self.shows_example() {
            summary.plain("The machine, its tap test, its sound and its test cuts are all simulated.");
            self.report_cut(&mut body);
            self.report_sound(&mut body);
        } else {
            // A sound that the user has just given is what they want to hear about.
            self.report_sound(&mut body);
            self.report_cut(&mut body);
        }
        let in_form = self.modes_in_form();
        self.files.taps.summary(in_form.as_ref(), &mut summary);
        self.files.taps.report(in_form.as_ref(), &mut body);
        Shown {
            summary: summary.blocks,
            body: body.blocks,
            fields: self.for_form.clone(),
            figures: body.figures,
            on_page: self.setting().map_or(Vec::new(), as_on_page),
            ..Shown::default()
        }
    }

    fn start_file(&mut self, name: &str, size: usize, options: &[(&str, Value)]) -> Result<()> {
        let content = Content::of(options);
        content.file_kind().check(size)?;
        self.incoming = Some(IncomingFile { name: name.into(), bytes: Vec::new(), content });
        Ok(())
    }

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        if let Some(file) = &mut self.incoming {
            file.bytes.extend(bytes);
        }
        Ok(())
    }

    fn finish_file(&mut self) -> Result<()> {
        let Some(IncomingFile { name, bytes, content }) = self.incoming.take() else { return Ok(()) };
        // A simulation and a measurement must never be mixed.
        self.drop_example();
        let id = self.next_id();
        match content {
            Content::TapTest { unit } => {
                let file = TapFile::read(id, &name, bytes, unit)?;
                self.files.taps.close_if_left(self.modes_in_form().as_ref(), self.values.has(Key::ModesTool));
                self.files.taps.add(file);
            }
            Content::Wav => self.files.sound = Some(Sound::new(id, &name, wav::read(&bytes)?)),
            Content::Samples { rate } => {
                let (floats, _) = bytes.as_chunks();
                let samples = floats.iter().map(|sample| f32::from_le_bytes(*sample).into()).collect();
                self.files.sound = Some(Sound::new(id, &name, Channel { samples, rate }));
            }
        }
        Ok(())
    }

    fn abandon_file(&mut self) {
        self.incoming = None;
    }

    fn remove_file(&mut self, id: u32) {
        self.files.taps.remove(id);
        self.files.sound.take_if(|sound| sound.id == id);
    }

    fn load_example(&mut self) -> Result<String> {
        let example = example::simulated(Process::of(&self.values))?;
        let replaced = std::mem::take(&mut self.files);
        self.set_aside.get_or_insert(replaced);
        let taps_id = self.next_id();
        let sound_id = self.next_id();
        self.files.taps.add(TapFile::new(taps_id, "Simulated tap test", example.taps));
        self.files.sound = example.sound.map(|channel| Sound::new(sound_id, "simulated", channel));

        // The form gets the modes that are fitted to the tap test, and not the true ones.
        while self.files.taps.step() {}
        let mut values = example.values;
        if let Some(fitted) = self.files.taps.news(None) {
            values.overlay(&link::readable_part(&fitted));
        }
        Ok(values.to_link())
    }

    fn drop_example(&mut self) {
        if let Some(files) = self.set_aside.take() {
            self.files = files;
            self.for_form = None;
        }
    }

    fn edit(&mut self, id: &str, text: &str, _units: Units) {
        let OpenFiles { taps, sound } = &mut self.files;
        match InputId::parse(id) {
            Some(InputId::Curve(direction)) => taps.choose_curve(direction, text),
            Some(InputId::Fit(direction, field)) => taps.edit_fit(direction, field, text),
            Some(InputId::Unit(file)) => taps.set_unit(file, text),
            Some(InputId::RecordingSpeed) => {
                if let Some(sound) = sound {
                    sound.set_recording_speed(text);
                }
            }
            None => {}
        }
    }

    fn set_range(&mut self, figure: &str, from: f64, to: f64) {
        if let Some(direction) = TapDirection::from_id(figure) {
            self.files.taps.set_band(direction, from, to);
        }
    }
}
