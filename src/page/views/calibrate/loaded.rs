//! One recording that has been read, with the fields that are its own.

use super::file_name;
use super::inputs::{RecordingField, Zeroing};
use crate::calibrate::campaign::Measurement;
use crate::calibrate::recording::{Channel, Recording};
use crate::calibrate::signal::{Settings, Signal, evened};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::field::Value;
use crate::fields::quantity::{Units, round_to};
use crate::fields::values::Values;
use crate::files::forces;
use crate::operations::milling::Cut;
use crate::plot::recording::envelope;
use crate::warning::{Warning, WarningCode};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Measured,
    Simulated,
}

pub(super) struct LoadedRecording {
    pub id: u32,
    pub name: String,
    pub origin: Origin,
    /// Those that can be forces. There is at least one.
    pub channels: Vec<Channel>,
    /// For each channel, the samples that its picture shows.
    pub envelopes: Vec<Vec<(usize, f64)>>,
    /// If the file has times.
    file_clock: Option<Clock>,
    pub warnings: Vec<Warning>,
    /// The fields of a cut in which it differs from the form.
    pub cut: Values,
    /// The values of its other fields.
    options: Vec<(RecordingField, Value)>,
    unreadable: Vec<UnreadableText>,
    last_signal: Option<CachedSignal>,
}

/// When the samples were taken.
#[derive(Clone, Copy)]
pub(super) struct Clock {
    /// The time of the first.
    pub start: f64,
    /// Samples per second.
    pub rate: f64,
}

impl Clock {
    pub(super) fn time_of(self, sample: usize) -> f64 {
        self.start + sample as f64 / self.rate
    }

    fn sample_at(self, time: f64) -> usize {
        ((time - self.start) * self.rate).round().max(0.0) as usize
    }
}

/// What was typed into a field, and refused.
struct UnreadableText {
    field: RecordingField,
    text: String,
    error: Error,
}

/// A signal in the file's own units, and what it was computed for.
struct CachedSignal {
    settings: Settings,
    signal: Result<Signal>,
}

impl LoadedRecording {
    pub(super) fn new(id: u32, name: &str, recording: Recording, origin: Origin) -> Result<Self> {
        let Recording { time, channels, mut warnings } = recording;
        let mut channels = force_channels(channels)?;
        let mut file_clock = None;
        if let Some(time) = time {
            let mut samples: Vec<&mut Vec<f64>> = channels.iter_mut().map(|channel| &mut channel.values.0).collect();
            let (start, rate) = evened(&time, &mut samples)?;
            file_clock = Some(Clock { start, rate });
        }
        // Its own fields ask for these.
        warnings.retain(|warning| !matches!(warning.kind, WarningCode::NoTime | WarningCode::NeedsGain));
        Ok(Self {
            id,
            name: name.into(),
            origin,
            envelopes: channels.iter().map(|channel| envelope(&channel.values)).collect(),
            channels,
            file_clock,
            warnings,
            cut: file_name::cut_in(name),
            options: Vec::new(),
            unreadable: Vec::new(),
            last_signal: None,
        })
    }

    pub(super) fn is_same_file(&self, other: &Self) -> bool {
        self.name == other.name && self.samples() == other.samples()
    }

    /// Those of each channel.
    fn samples(&self) -> Vec<&[f64]> {
        self.channels.iter().map(|channel| &channel.values[..]).collect()
    }

    pub(super) fn sample_count(&self) -> usize {
        self.channels[0].values.len()
    }

    pub(super) fn channel_names(&self) -> Vec<&str> {
        self.channels.iter().map(|channel| channel.name.as_str()).collect()
    }

    pub(super) fn figure_id(&self) -> String {
        format!("recording-{}", self.id)
    }
}

/// Its fields.
impl LoadedRecording {
    pub(super) fn has_field(&self, field: RecordingField) -> bool {
        match field {
            RecordingField::Cut(_) | RecordingField::SteadyFrom | RecordingField::SteadyTo => true,
            RecordingField::SampleRate => self.file_clock.is_none(),
            RecordingField::Zeroing => self.raw_signal().is_some_and(|(_, signal)| !signal.survey.air.is_empty()),
            RecordingField::Gain => !self.channels.iter().all(is_in_newtons),
        }
    }

    pub(super) fn edit(&mut self, field: RecordingField, text: &str, units: Units) {
        if !self.has_field(field) {
            return;
        }
        self.unreadable.retain(|typed| typed.field != field && Some(typed.field) != field.partner());
        self.options.retain(|(other, _)| *other != field);
        if let Err(error) = self.store(field, text, units) {
            self.unreadable.push(UnreadableText { field, text: text.into(), error });
        }
    }

    fn store(&mut self, field: RecordingField, text: &str, units: Units) -> Result<()> {
        if let RecordingField::Cut(key) = field {
            self.cut.put_in(key, &text.into(), units)?;
            self.cut.unset_all(key.partner());
        } else if !text.trim().is_empty() {
            self.options.push((field, field.definition().read(&text.into(), units)?));
        }
        Ok(())
    }

    pub(super) fn set_stretch(&mut self, from: f64, to: f64) {
        /// Keeps a stretch of no length from asking for endless digits.
        const SHORTEST: f64 = 1e-9;
        // Four digits of the stretch's length, however late it starts.
        let lateness = from.abs().max(to.abs()) / (to - from).abs().max(SHORTEST);
        let digits = 4 + lateness.log10().max(0.0) as usize;
        self.edit(RecordingField::SteadyFrom, &round_to(from, digits).to_string(), Units::Metric);
        self.edit(RecordingField::SteadyTo, &round_to(to, digits).to_string(), Units::Metric);
    }

    pub(super) fn unreadable_text(&self, field: RecordingField) -> Option<&str> {
        self.unreadable.iter().find(|typed| typed.field == field).map(|typed| typed.text.as_str())
    }

    /// The value of a field that is not a cut's.
    pub(super) fn option(&self, field: RecordingField) -> Option<&Value> {
        self.options.iter().find(|(other, _)| *other == field).map(|(_, value)| value)
    }

    pub(super) fn number(&self, field: RecordingField) -> Option<f64> {
        self.option(field)?.number()
    }

    /// `None` while one is needed and not given.
    pub(super) fn gain(&self) -> Option<f64> {
        if self.has_field(RecordingField::Gain) { self.number(RecordingField::Gain) } else { Some(1.0) }
    }

    pub(super) fn clock(&self) -> Option<Clock> {
        self.file_clock.or_else(|| Some(Clock { start: 0.0, rate: self.number(RecordingField::SampleRate)? }))
    }

    /// The form's cut, with this recording's fields over it.
    pub(super) fn whole_cut(&self, form: &Values) -> Values {
        let mut values = form.clone();
        values.overlay(&self.cut);
        values
    }
}

/// Its signal.
impl LoadedRecording {
    /// The cut at its true speed, and the signal in newtons.
    pub(super) fn measure(&mut self, form: &Values) -> Result<Measurement> {
        if let Some(typed) = self.unreadable.first() {
            return Err(typed.error.clone());
        }
        let cut = Cut::new(&self.whole_cut(form))?;
        let mut signal = self.signal_for(self.settings(&cut, form)?)?;
        let Some(gain) = self.gain() else {
            return Err(RecordingField::Gain.definition().error("the file is not in newtons. Give the gain."));
        };
        for waves in [&mut signal.waves].into_iter().chain(&mut signal.single_turns) {
            for (wave, channel) in waves.iter_mut().zip(&self.channels) {
                if !is_in_newtons(channel) {
                    *wave = wave.scaled(gain);
                }
            }
        }
        Ok(Measurement { name: self.name.clone(), cut: cut.at_true_speed(signal.rpm), signal })
    }

    fn settings(&self, cut: &Cut, form: &Values) -> Result<Settings> {
        let Some(clock) = self.clock() else {
            let problem = "the file has no time column. Give the samples per second.";
            return Err(RecordingField::SampleRate.definition().error(problem));
        };
        let sample_at = |time| clock.sample_at(time).min(self.sample_count());
        Ok(Settings {
            rate: clock.rate,
            rpm: cut.rpm,
            teeth: cut.cutter.teeth.len(),
            low_pass: form.given_number(Key::LowPass),
            from: self.number(RecordingField::SteadyFrom).map(sample_at),
            to: self.number(RecordingField::SteadyTo).map(sample_at),
            remove_baseline: self.option(RecordingField::Zeroing) != Some(&Zeroing::Keep.id().into()),
        })
    }

    /// In the file's own units. It is computed anew only for other settings.
    fn signal_for(&mut self, settings: Settings) -> Result<Signal> {
        let cached = match self.last_signal.take() {
            Some(cached) if cached.settings == settings => cached,
            _ => CachedSignal { signal: Signal::new(&self.samples(), &settings), settings },
        };
        self.last_signal.insert(cached).signal.clone()
    }

    /// The signal that was last found, in the file's own units.
    pub(super) fn raw_signal(&self) -> Option<(&Settings, &Signal)> {
        let cached = self.last_signal.as_ref()?;
        Some((&cached.settings, cached.signal.as_ref().ok()?))
    }
}

pub(super) fn is_in_newtons(channel: &Channel) -> bool {
    channel.unit == "N"
}

fn can_be_force(channel: &Channel) -> bool {
    matches!(channel.unit.as_str(), "N" | "V" | "")
}

fn force_channels(mut channels: Vec<Channel>) -> Result<Vec<Channel>> {
    if !channels.iter().any(can_be_force) {
        return Err(no_force_error(&channels));
    }
    channels.retain(can_be_force);
    // Beside two forces or more, a channel in volts is a trigger or a tachometer.
    if channels.iter().filter(|channel| is_in_newtons(channel)).count() >= 2 {
        channels.retain(|channel| is_in_newtons(channel) || forces::is_named_force(&channel.name));
    }
    Ok(channels)
}

fn no_force_error(channels: &[Channel]) -> Error {
    const MOST_NAMED: usize = 6;
    let described = |channel: &Channel| format!("{} is in {}", quoted(&channel.name), quoted(&channel.unit));
    let descriptions: Vec<String> = channels.iter().take(MOST_NAMED).map(described).collect();
    let units = listed(&descriptions, "and");
    Error::new("file", format!("No channel is a force or a voltage: {units}. Export them in N, lbf or V."))
}
