//! Which column of a plain table is the time, and in what unit.

use crate::calibrate::clock;
use crate::error::{Error, Result, quoted};
use crate::fields::quantity::Quantity;
use crate::files::forces::heading::Heading;
use crate::files::forces::options::Options;
use crate::warning::{Warning, WarningCode};

type Column = (Heading, Vec<f64>);

/// Two clocks that differ by less than this share are the same.
const SAME_RATE: f64 = 0.02;

/// Takes the times and the counters out of `columns`, and returns the time in seconds.
/// `headed` is the column that is headed as the time, and `declared_rate` the header's.
pub(super) fn take(
    columns: &mut Vec<Column>,
    headed: Option<usize>,
    declared_rate: Option<f64>,
    options: &Options,
    warnings: &mut Vec<Warning>,
) -> Result<Option<Vec<f64>>> {
    let rate = options.sample_rate.or(declared_rate);
    let unheaded = || match &columns[..] {
        [(heading, values), _, ..] if heading.may_be_time() && clock::rises_evenly(values) => Some(0),
        _ => None,
    };
    let rows = columns.first().map_or(0, |(_, values)| values.len());
    let time = headed.or_else(unheaded).map(|index| columns.remove(index));
    time.iter().try_for_each(|time| columns.iter().try_for_each(|other| refuse_other_clock(time, other)))?;
    columns.retain(|(heading, values)| !(heading.is_counter() || heading.is_time() && values.is_sorted()));

    let Some((heading, mut values)) = time else {
        return Ok(rate.map(|rate| (0..rows).map(|row| row as f64 / rate).collect()));
    };
    let per_second = Quantity::Time.size_of(&heading.unit).or(options.time_unit).map(|size| 1.0 / size);
    let per_second = per_second.or_else(|| units_per_second(&values, rate?)).unwrap_or_else(|| {
        warnings.push(Warning::new(
            WarningCode::TimeUnitAssumed,
            "The time has no known unit, and is taken to be in seconds.",
        ));
        1.0
    });
    // Dividing keeps 0.1 ms the same number as 0.0001 s.
    values.iter_mut().for_each(|value| *value /= per_second);
    Ok(Some(values))
}

/// The unit that makes `time` advance at `rate`: seconds, ms, µs, or a count of the samples.
fn units_per_second(time: &[f64], rate: f64) -> Option<f64> {
    let measured = clock::usual_step(time) * rate;
    [1.0, 1e3, 1e6, rate].into_iter().find(|units| (measured / units - 1.0).abs() < SAME_RATE)
}

/// Some loggers give each channel a time column of its own.
fn refuse_other_clock((first, time): &Column, (heading, other): &Column) -> Result<()> {
    let is_clock = heading.is_time() && heading.unit == first.unit && clock::rises_evenly(other);
    if is_clock && (clock::mean_step(other) / clock::mean_step(time) - 1.0).abs() > SAME_RATE {
        let names = format!("{} and {}", quoted(&first.name), quoted(&heading.name));
        let problem = format!("The time columns {names} advance at different rates. Export channels of one rate.");
        return Err(Error::new("file", problem));
    }
    Ok(())
}
