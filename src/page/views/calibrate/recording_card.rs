//! How one recording is shown: its picture, and beside that its fields and what was found in it.

use super::inputs::{InputId, RecordingField};
use super::loaded::{Clock, LoadedRecording, is_in_newtons};
use crate::calibrate::campaign::Measurement;
use crate::calibrate::signal::{SPEED_RANGE, Settings, Signal};
use crate::error::{Error, Result};
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units, fixed};
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Input, Report, Tone};
use crate::page::form;
use crate::plot::figure::{Axis, Figure};
use crate::plot::recording::{self as plot, Track};

/// With less of it repeating at each revolution, a signal is not that of a steady cut at the given speed.
const LEAST_PERIODIC_SHARE: f64 = 0.3;
/// A true speed that is this share of the way to the end of the search may lie beyond it.
const EDGE_OF_SEARCH: f64 = 0.99;
/// Without times, a picture counts the samples.
const SAMPLE_NUMBERS: Clock = Clock { start: 0.0, rate: 1.0 };

/// `measured` is what [`LoadedRecording::measure`] gave, if the recording has had its turn.
pub(super) fn report(
    recording: &LoadedRecording,
    form: &Values,
    measured: Option<&Result<Measurement>>,
    report: &mut Report,
) {
    let error = measured.and_then(|measured| measured.as_ref().err());
    let analysed = if measured.is_some() { recording.raw_signal() } else { None };
    let signal = analysed.map(|(_, signal)| signal);
    let (from, to) = steady_stretch(recording, signal);

    let mut items = Vec::new();
    for field in RecordingField::ALL.into_iter().filter(|field| recording.has_field(*field)) {
        let mut input = input(recording, field, form, error);
        match field {
            RecordingField::SteadyFrom => input.placeholder = fixed(from, 3),
            RecordingField::SteadyTo => input.placeholder = fixed(to, 3),
            _ => {}
        }
        items.push(input);
    }
    let is_error_at_field = items.iter().any(|item| item.error.is_some());

    let mut card = Report::default();
    card.blocks.push(Block::Fields { items });
    if let Some(error) = error
        && !is_error_at_field
    {
        card.note(Tone::Error, error.message.as_str());
    }
    card.warnings(&recording.warnings);
    if let Some((settings, signal)) = analysed {
        findings(settings, signal, &mut card);
    }
    card.actions(vec![Action::new("Remove this recording", Command::RemoveFile, recording.id.to_string())]);

    report.figure(Figure { range: Some((from, to)), ..figure(recording, signal, form.units()) });
    report.blocks.push(Block::Card { name: recording.name.clone(), blocks: card.blocks });
}

/// Its first and last time: as found, or else as typed, or else those of the whole recording.
fn steady_stretch(recording: &LoadedRecording, signal: Option<&Signal>) -> (f64, f64) {
    let clock = recording.clock().unwrap_or(SAMPLE_NUMBERS);
    if let Some(signal) = signal {
        return (clock.time_of(signal.stretch.start), clock.time_of(signal.stretch.end - 1));
    }
    let from = recording.number(RecordingField::SteadyFrom).unwrap_or(clock.start);
    let to = recording.number(RecordingField::SteadyTo).unwrap_or(clock.time_of(recording.sample_count() - 1));
    (from, to)
}

fn figure(recording: &LoadedRecording, signal: Option<&Signal>, units: Units) -> Figure {
    let gain = recording.gain();
    let mut tracks = Vec::new();
    for (index, channel) in recording.channels.iter().enumerate() {
        tracks.push(Track {
            name: &channel.name,
            envelope: &recording.envelopes[index],
            baseline: signal.map(|signal| signal.survey.baselines[index]).unwrap_or_default(),
            gain: if is_in_newtons(channel) { 1.0 } else { gain.unwrap_or(1.0) },
        });
    }
    let y = match gain {
        Some(_) => Axis::new("Force", Quantity::Force, units),
        None => Axis::plain("Signal", Quantity::Ratio),
    };
    let clock = recording.clock().unwrap_or(SAMPLE_NUMBERS);
    let mut figure = plot::figure(&recording.figure_id(), &recording.name, &tracks, &|sample| clock.time_of(sample), y);
    if recording.clock().is_none() {
        figure.x = Axis::plain("Sample", Quantity::Count);
    }
    figure
}

/// It shows `error` only if that is its own.
fn input(recording: &LoadedRecording, field: RecordingField, form: &Values, error: Option<&Error>) -> Input {
    let error = error.filter(|error| error.field == field.definition().id);
    let mut input = match field {
        RecordingField::Cut(key) => form::input(key, &recording.whole_cut(form), error),
        _ => form::own_input(field.definition(), form.units(), error),
    };
    let is_of_its_own_cut = matches!(field, RecordingField::Cut(key) if recording.cut.has(key));
    if let Some(text) = recording.unreadable_text(field) {
        input.text = text.into();
    } else if let Some(value) = recording.option(field) {
        input.text = link::written(value);
    } else if input.options.is_empty() && !is_of_its_own_cut && !input.text.is_empty() {
        // What the form gives shows through, until this recording has a value of its own.
        input.placeholder = std::mem::take(&mut input.text);
    }
    Input { key: InputId::Recording(recording.id, field).to_string(), in_worker: true, ..input }
}

fn findings(settings: &Settings, signal: &Signal, card: &mut Report) {
    let about_zero = if signal.survey.air.is_empty() {
        "No air cut was found, so the zero is the file's own."
    } else if settings.remove_baseline {
        "Offset and drift are removed, by the air cut."
    } else {
        "Offset and drift are kept."
    };
    card.plain(format!("{} whole revolutions at a true {:.1} rpm. {about_zero}", signal.turns, signal.rpm));
    let speed_error = (signal.rpm / settings.rpm - 1.0).abs();
    if signal.periodic_share < LEAST_PERIODIC_SHARE || speed_error > EDGE_OF_SEARCH * SPEED_RANGE {
        card.note(
            Tone::Warning,
            "Little of this signal repeats near the given spindle speed. Check the speed and the unit of time, or look \
             for chatter.",
        );
    }
}
