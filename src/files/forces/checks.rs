//! Doubts about a recording that was read without fault.

use super::{Channel, Recording};
use crate::cut::quantity::significant;
use crate::error::Warning;

pub fn of(recording: &Recording) -> Vec<Warning> {
    recording.time.iter().filter_map(|time| gap(time)).chain(recording.channels.iter().filter_map(clipping)).collect()
}

fn mean_step(values: &[f64]) -> f64 {
    (values[values.len() - 1] - values[0]) / (values.len() - 1) as f64
}

/// True for a column that can only be the time: it never falls, and stays near a straight line.
pub fn rises_evenly(values: &[f64]) -> bool {
    values.len() > 2 && values.is_sorted() && {
        let step = mean_step(values);
        let slack = step * (0.1 + 0.02 * values.len() as f64);
        step > 0.0
            && values.iter().enumerate().all(|(index, value)| (value - values[0] - step * index as f64).abs() <= slack)
    }
}

fn gap(time: &[f64]) -> Option<Warning> {
    // Times written with too few digits repeat, and then jump.
    let rounded = time.len() < 3 || time.windows(2).any(|pair| pair[0] == pair[1]);
    let pair = time.windows(2).find(|pair| !rounded && pair[1] - pair[0] > 1.6 * mean_step(time))?;
    Some(Warning::new("time-gap", format!("Samples are missing between {} s and {} s.", pair[0], pair[1])))
}

/// An amplifier at the end of its range repeats one value, more often than all those just inside it.
fn clipping(channel: &Channel) -> Option<Warning> {
    let values = &channel.values;
    let (low, high) = values
        .iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(*value), high.max(*value)));
    let clipped = |end: &f64| {
        let at_end = values.iter().filter(|value| *value == end).count();
        let just_inside =
            values.iter().filter(|value| (*value - end).abs() < 0.005 * (high - low)).count().saturating_sub(at_end);
        at_end >= 5 && at_end > just_inside && values.windows(3).any(|run| run == [*end; 3])
    };
    let end = [high, low]
        .into_iter()
        .filter(|end| low < high && end.abs() >= 0.5 * low.abs().max(high.abs()))
        .find(clipped)?;
    let message = format!(
        "{} is clipped at {} {}, so its peaks and its mean are too small.",
        channel.name,
        significant(end, 4),
        channel.unit
    );
    Some(Warning::new("clipped", message))
}
