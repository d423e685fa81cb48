//! One recording that has been read, with the fields that are its own.

use super::file_name;
use crate::calibrate::campaign::Measurement;
use crate::calibrate::recording::{Channel, Recording};
use crate::calibrate::signal::{SPEED_RANGE, Settings, Signal, evened};
use crate::choice::{Choose, choices};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Field, Kind, Value};
use crate::fields::field::{Absent, field, number};
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::values::Values;
use crate::files::forces;
use crate::files::forces::options::SAMPLE_RATE;
use crate::operations::milling::Cut;
use crate::page::block::{Action, Block, Command, Input, Report, Tone};
use crate::page::form::{input, own_input};
use crate::plot::figure::Axis;
use crate::plot::recording::{self, Track};
use crate::warning::{Warning, WarningCode};

/// The fields of a cut that often differ between tests. The rest come from the form.
const CUT_KEYS: [Key; 6] = [Key::Rpm, Key::Fz, Key::Feed, Key::Ap, Key::Ae, Key::Direction];

fn cut_key(field: &Field) -> Option<Key> {
    CUT_KEYS.into_iter().find(|key| key.id() == field.id)
}

const TIME: Kind = number(Quantity::Time, -1e10, 1e10);
#[rustfmt::skip]
const FROM: Field = field("from", "Steady from", "", TIME, Absent::Means("proposed"), "Where the steady stretch starts. You can drag it in the picture too.");
const TO: Field = field("to", "Steady to", "", TIME, Absent::Means("proposed"), "Where the steady stretch ends.");
#[rustfmt::skip]
const ZERO: Field = field("zero", "Offset and drift", "", Kind::Choice(Zero::CHOICES), Absent::Chosen(&[Zero::Remove.id()]), "They are measured in the air cut before or after the pass.");
#[rustfmt::skip]
const GAIN: Field = field("gain", "Gain", "N/V", number(Quantity::Ratio, ABOVE_ZERO, 1e9), Absent::Required, "Newtons per volt, from the charge amplifier; 1 if the values are newtons.");

choices! {
    /// What to do with a channel's offset and drift.
    enum Zero {
        Remove("remove", "Remove"),
        Keep("keep", "Keep"),
    }
}

pub(super) struct LoadedRecording {
    pub id: u32,
    pub name: String,
    /// The channels that can be forces, with their envelopes.
    channels: Vec<(Channel, Vec<(usize, f64)>)>,
    /// The first sample's time and the sample rate, if the file has them.
    clock: Option<(f64, f64)>,
    warnings: Vec<Warning>,
    pub cut: Values,
    /// The text in its fields that could not be read.
    typed: Vec<(&'static str, String, Error)>,
    /// The values of its fields that are not those of a cut.
    own: Vec<(&'static str, Value)>,
    /// The last signal, in the file's own units, and what it was computed for.
    cached: Option<(Settings, Result<Signal>)>,
}

impl LoadedRecording {
    pub(super) fn new(id: u32, name: &str, recording: Recording) -> Result<Self> {
        let Recording { time, mut channels, mut warnings } = recording;
        let is_usable = |channel: &Channel| matches!(channel.unit.as_str(), "N" | "V" | "");
        if !channels.iter().any(is_usable) {
            const MOST_NAMED: usize = 6;
            let described = |channel: &Channel| format!("{} is in {}", quoted(&channel.name), quoted(&channel.unit));
            let units = listed(&channels.iter().take(MOST_NAMED).map(described).collect::<Vec<_>>(), "and");
            return Err(Error::new(
                "file",
                format!("No channel is a force or a voltage: {units}. Export them in N, lbf or V."),
            ));
        }
        channels.retain(is_usable);
        // Beside two forces or more, a channel in volts is a trigger or a tachometer.
        if channels.iter().filter(|channel| channel.unit == "N").count() >= 2 {
            channels.retain(|channel| channel.unit == "N" || forces::is_named_force(&channel.name));
        }
        let mut values: Vec<&mut Vec<f64>> = channels.iter_mut().map(|channel| &mut channel.values.0).collect();
        let clock = time.map(|time| evened(&time, &mut values)).transpose()?;
        // Its own fields ask for these.
        warnings.retain(|warning| !matches!(warning.kind, WarningCode::NoTime | WarningCode::NeedsGain));
        let channels = channels
            .into_iter()
            .map(|channel| (recording::envelope(&channel.values), channel))
            .map(|(envelope, channel)| (channel, envelope));
        Ok(Self {
            id,
            name: name.into(),
            channels: channels.collect(),
            clock,
            warnings,
            cut: file_name::cut_in(name),
            typed: Vec::new(),
            own: Vec::new(),
            cached: None,
        })
    }

    pub(super) fn is_same_file(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|one| one.channels.iter().map(|(channel, _)| &channel.values[..]));
        self.name == other.name && own.eq(others)
    }

    pub(super) fn channel_names(&self) -> Vec<&str> {
        self.channels.iter().map(|(channel, _)| channel.name.as_str()).collect()
    }

    fn needs_gain(&self) -> bool {
        self.channels.iter().any(|(channel, _)| channel.unit != "N")
    }

    fn fields(&self) -> impl Iterator<Item = &'static Field> {
        let has_air = matches!(&self.cached, Some((_, Ok(signal))) if !signal.survey.air.is_empty());
        let own = [
            self.clock.is_none().then_some(&SAMPLE_RATE),
            Some(&FROM),
            Some(&TO),
            has_air.then_some(&ZERO),
            self.needs_gain().then_some(&GAIN),
        ];
        CUT_KEYS.into_iter().map(Key::field).chain(own.into_iter().flatten())
    }

    pub(super) fn edit(&mut self, key: &str, text: &str, units: Units) {
        let Some(field) = self.fields().find(|field| field.id == key) else { return };
        let of_cut = cut_key(field);
        let partner = of_cut.and_then(Key::partner);
        self.typed.retain(|(other, ..)| *other != key && Some(*other) != partner.map(Key::id));
        self.own.retain(|(other, _)| *other != key);
        let stored = match of_cut {
            Some(key) => self.cut.put_in(key, &text.into(), units).map(|()| self.cut.unset_all(partner)),
            None if text.trim().is_empty() => Ok(()),
            None => field.read(&text.into(), units).map(|value| self.own.push((field.id, value))),
        };
        self.typed.extend(stored.err().map(|error| (field.id, text.into(), error)));
    }

    pub(super) fn set_stretch(&mut self, from: f64, to: f64) {
        let digits = 4 + (from.abs().max(to.abs()) / (to - from).abs().max(1e-9)).log10().max(0.0) as usize;
        [("from", from), ("to", to)]
            .into_iter()
            .for_each(|(key, time)| self.edit(key, &round_to(time, digits).to_string(), Units::Metric));
    }

    pub(super) fn figure_id(&self) -> String {
        format!("recording-{}", self.id)
    }

    fn own_value(&self, key: &str) -> Option<&Value> {
        self.own.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    fn own(&self, key: &str) -> Option<f64> {
        self.own_value(key)?.number()
    }

    fn gain(&self) -> Option<f64> {
        if self.needs_gain() { self.own("gain") } else { Some(1.0) }
    }

    fn clock(&self) -> Option<(f64, f64)> {
        self.clock.or_else(|| Some((0.0, self.own("sampleRate")?)))
    }

    fn values(&self, form: &Values) -> Values {
        let mut values = form.clone();
        values.overlay(&self.cut);
        values
    }

    /// The cut at its true speed, and the signal in newtons.
    pub(super) fn measure(&mut self, form: &Values) -> Result<Measurement> {
        self.typed.first().map_or(Ok(()), |(.., error)| Err(error.clone()))?;
        let cut = Cut::new(&self.values(form))?;
        let (start, rate) = self
            .clock()
            .ok_or_else(|| SAMPLE_RATE.error("the file has no time column. Give the samples per second."))?;
        let samples = self.channels[0].0.values.len();
        let index = |key| self.own(key).map(|time| (((time - start) * rate).round().max(0.0) as usize).min(samples));
        let settings = Settings {
            rate,
            rpm: cut.rpm,
            teeth: cut.cutter.teeth.len(),
            low_pass: form.given_number(Key::LowPass),
            from: index("from"),
            to: index("to"),
            remove_baseline: self.own_value("zero") != Some(&Zero::Keep.id().into()),
        };
        let gain = self.gain();
        let channels: Vec<&[f64]> = self.channels.iter().map(|(channel, _)| &*channel.values).collect();
        let known = self.cached.take().filter(|(before, _)| *before == settings);
        let mut signal = self
            .cached
            .insert(known.unwrap_or_else(|| (settings.clone(), Signal::new(&channels, &settings))))
            .1
            .clone()?;
        let gain = gain.ok_or_else(|| GAIN.error("the file is not in newtons. Give the gain."))?;
        for waves in [&mut signal.waves].into_iter().chain(&mut signal.single_turns) {
            let raw = waves.iter_mut().zip(&self.channels).filter(|(_, (channel, _))| channel.unit != "N");
            raw.for_each(|(wave, _)| *wave = wave.scaled(gain));
        }
        Ok(Measurement { name: self.name.clone(), cut: cut.at_true_speed(signal.rpm), signal })
    }

    fn input(&self, field: &Field, form: &Values, error: Option<&Error>) -> Input {
        let error = error.filter(|error| error.field == field.id);
        let mut input = match cut_key(field) {
            Some(key) => input(key, &self.values(form), error),
            None => own_input(field, form.units(), error),
        };
        if let Some((_, text, _)) = self.typed.iter().find(|(key, ..)| *key == field.id) {
            input.text.clone_from(text);
        } else if let Some(value) = self.own_value(field.id) {
            input.text = link::written(value);
        } else if input.options.is_empty()
            && !cut_key(field).is_some_and(|key| self.cut.has(key))
            && !input.text.is_empty()
        {
            // What the form gives shows through, until this recording has a value of its own.
            input.placeholder = std::mem::take(&mut input.text);
        }
        Input { key: format!("{}:{}", self.id, field.id), in_worker: true, ..input }
    }

    /// Its picture, fields and findings, given what [`Self::measure`] found if it has had its turn.
    pub(super) fn report(&self, form: &Values, measured: Option<&Result<Measurement>>, report: &mut Report) {
        let error = measured.and_then(|measured| measured.as_ref().err());
        let signal =
            measured.and(self.cached.as_ref()).and_then(|(settings, signal)| Some((settings, signal.as_ref().ok()?)));
        let (start, rate) = self.clock().unwrap_or((0.0, 1.0));
        let time_at = |index: usize| start + index as f64 / rate;
        let gain = self.gain();
        let baseline = |index: usize| signal.map(|(_, signal)| signal.survey.baselines[index]).unwrap_or_default();
        let tracks: Vec<Track> = self
            .channels
            .iter()
            .enumerate()
            .map(|(index, (channel, envelope))| Track {
                name: &channel.name,
                envelope,
                baseline: baseline(index),
                gain: gain.filter(|_| channel.unit != "N").unwrap_or(1.0),
            })
            .collect();
        let y =
            gain.map_or(Axis::plain("Signal", Quantity::Ratio), |_| Axis::new("Force", Quantity::Force, form.units()));
        let mut figure = recording::figure(&self.figure_id(), &self.name, &tracks, &time_at, y);
        if self.clock().is_none() {
            figure.x = Axis::plain("Sample", Quantity::Count);
        }
        let whole =
            (self.own("from").unwrap_or(start), self.own("to").unwrap_or(time_at(self.channels[0].0.values.len() - 1)));
        figure.range =
            Some(signal.map_or(whole, |(_, signal)| (time_at(signal.stretch.start), time_at(signal.stretch.end - 1))));

        let mut beside = Report::default();
        let mut items: Vec<Input> = self.fields().map(|field| self.input(field, form, error)).collect();
        for (item, time) in
            items.iter_mut().filter(|item| item.unit == "s").zip(figure.range.into_iter().flat_map(<[f64; 2]>::from))
        {
            item.placeholder = crate::fields::quantity::fixed(time, 3);
        }
        let at_a_field = items.iter().any(|item| item.error.is_some());
        beside.blocks.push(Block::Fields { items });
        if let Some(error) = error.filter(|_| !at_a_field) {
            beside.note(Tone::Error, error.message.as_str());
        }
        beside.warnings(&self.warnings);
        if let Some((settings, signal)) = signal {
            findings(settings, signal, &mut beside);
        }
        beside.actions(vec![Action::new("Remove this recording", Command::RemoveFile, self.id.to_string())]);
        report.figure(figure);
        report.blocks.push(Block::Card { name: self.name.clone(), blocks: beside.blocks });
    }
}

fn findings(settings: &Settings, signal: &Signal, report: &mut Report) {
    let zero = match (signal.survey.air.is_empty(), settings.remove_baseline) {
        (true, _) => "No air cut was found, so the zero is the file's own.",
        (false, true) => "Offset and drift are removed, by the air cut.",
        (false, false) => "Offset and drift are kept.",
    };
    report.plain(format!("{} whole revolutions at a true {:.1} rpm. {zero}", signal.turns, signal.rpm));
    if signal.periodic_share < 0.3 || (signal.rpm / settings.rpm - 1.0).abs() > 0.99 * SPEED_RANGE {
        report.note(Tone::Warning, "Little of this signal repeats near the given spindle speed. Check the speed and the unit of time, or look for chatter.");
    }
}
