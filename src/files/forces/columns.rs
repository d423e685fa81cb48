//! The numbers of a recording as they were written, and the channels in newtons that they add up to.

use super::heading::{self, Heading};
use super::options::Options;
use super::{Channel, Recording, clipping, clock};
use crate::error::{Error, Result, listed, quoted};
use crate::fields::quantity::Quantity;
use crate::input_limits;
use crate::math::Samples;
use crate::warning::{Warning, WarningCode};

#[derive(Default)]
pub(super) struct Columns(pub Vec<Vec<f64>>);

impl Columns {
    /// Room is made for about `expected` rows at once, since growing would double the memory.
    pub(super) fn new(count: usize, expected: usize) -> Self {
        let expected = expected.saturating_add(expected / 8).min(input_limits::RECORDED_NUMBERS / count.max(1));
        Self((0..count).map(|_| Vec::with_capacity(expected)).collect())
    }

    pub(super) fn rows(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    pub(super) fn push(&mut self, row: &[f64]) -> Result<()> {
        if self.0.len() * self.rows() >= input_limits::RECORDED_NUMBERS {
            let problem = format!("This file holds more than the limit of {} numbers.", input_limits::RECORDED_NUMBERS);
            return Err(Error::new("file", format!("{problem} Export a part.")));
        }
        self.0.iter_mut().zip(row).for_each(|(column, value)| column.push(*value));
        Ok(())
    }
}

pub(super) fn too_many_columns() -> Error {
    Error::new("file", format!("this has more than the limit of {} columns.", input_limits::CHANNELS))
}

/// The warning for named columns that hold no numbers.
pub(super) fn unread<'a>(headings: impl Iterator<Item = &'a Heading>) -> Option<Warning> {
    let names: Vec<String> = headings.map(|heading| quoted(&heading.name)).collect();
    (!names.is_empty()).then(|| {
        Warning::new(WarningCode::ColumnUnread, format!("Left out for want of numbers: {}.", listed(&names, "and")))
    })
}

/// The recording of `columns` against `time`, in seconds.
pub(super) fn recording(
    time: Option<Vec<f64>>,
    columns: Vec<(Heading, Vec<f64>)>,
    options: &Options,
    mut warnings: Vec<Warning>,
) -> Result<Recording> {
    if columns.first().is_none_or(|(_, values)| values.is_empty()) {
        return Err(Error::new("file", "The file has no column of measurements."));
    }
    if time.is_none() {
        warnings
            .push(Warning::new(WarningCode::NoTime, "The file has no time column. Give its sample rate (sampleRate)."));
    }
    let channels = channels(columns, &options.gains, &mut warnings)?;
    let all = channels.iter().map(|channel| &*channel.values).chain(time.as_deref());
    if !all.flatten().all(|value| value.abs() <= 1e30) {
        return Err(Error::new(
            "file",
            "The file holds numbers above 1e30, which no dynamometer records. Remove them.",
        ));
    }
    let gap = time.as_deref().and_then(clock::first_gap);
    warnings.extend(gap.map(|[from, to]| {
        Warning::new(WarningCode::TimeGap, format!("Samples are missing between {from} s and {to} s."))
    }));
    warnings.extend(channels.iter().filter_map(clipping::warning));
    Ok(Recording { time: time.map(Samples), channels, warnings })
}

/// Converts forces to newtons, and voltages too if there is a gain.
fn channels(columns: Vec<(Heading, Vec<f64>)>, gains: &[f64], warnings: &mut Vec<Warning>) -> Result<Vec<Channel>> {
    if gains.len() > 1 && gains.len() != columns.len() {
        return Err(Error::new("gain", format!("Give one gain, or one for each of the {} channels.", columns.len())));
    }
    let headings: Vec<Heading> = columns.iter().map(|(heading, _)| heading.clone()).collect();
    let mut assumed = Vec::new();
    let mut raw = Vec::new();
    let channel = |(index, (heading, mut values)): (usize, (Heading, Vec<f64>))| {
        let name =
            if heading.name.is_empty() { format!("Channel {}", index + 1) } else { heading.name_among(&headings) };
        let volts = heading::volts(&heading.unit).or(heading.unit.is_empty().then_some(1.0));
        let (unit, size) = match (Quantity::Force.size_of(&heading.unit), volts, gains.get(index).or(gains.first())) {
            (Some(size), ..) => ("N", size),
            (_, Some(volts), Some(gain)) => ("N", volts * gain),
            (_, Some(_), None) if heading.unit.is_empty() && heading.is_force() => {
                assumed.push(name.clone());
                ("N", 1.0)
            }
            (_, Some(volts), None) => {
                raw.push(name.clone());
                (if heading.unit.is_empty() { "" } else { "V" }, volts)
            }
            _ => (heading.unit.as_str(), 1.0),
        };
        values.iter_mut().for_each(|value| *value *= size);
        Channel { name, unit: unit.into(), values: Samples(values) }
    };
    let channels = columns.into_iter().enumerate().map(channel).collect();
    let warning = |code, names: Vec<String>, text| {
        (!names.is_empty()).then(|| Warning::new(code, format!("{}: {text}", listed(&names, "and"))))
    };
    warnings.extend(warning(WarningCode::UnitAssumed, assumed, "no unit is given, so newtons are assumed."));
    warnings.extend(warning(
        WarningCode::NeedsGain,
        raw,
        "in volts, or without a unit. Give the gain in N/V (gain); 1 if these are newtons.",
    ));
    Ok(channels)
}
