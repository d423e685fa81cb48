//! An amplifier at the end of its range repeats one value, more often than all those just inside it.

use super::Channel;
use crate::fields::quantity::significant;
use crate::warning::{Warning, WarningCode};

/// "Just inside" is this share of the range.
const BAND: f64 = 0.005;
/// Or else this many of the converter's steps: a smooth peak stays longer on the four levels below its top than on it.
const BAND_IN_STEPS: f64 = 4.5;
/// With fewer levels than these, a flat top says nothing.
const FEWEST_LEVELS: f64 = 8.0;
/// A coarsely stepped force that rises to a steady value stays on it too, but does not keep returning to it.
const FEWEST_VISITS: usize = 3;

pub(super) fn warning(channel: &Channel) -> Option<Warning> {
    let values = &channel.values;
    let (low, high) = values
        .iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(*value), high.max(*value)));
    let changes = values.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let step = changes.filter(|change| *change > 0.0).fold(f64::INFINITY, f64::min);
    if high - low < FEWEST_LEVELS * step {
        return None;
    }
    let band = (BAND * (high - low)).max(BAND_IN_STEPS * step);
    let is_coarse = step > BAND * (high - low);
    let is_clipped = |end: &f64| {
        let stays = || values.chunk_by(|a, b| a == b).filter(|run| run[0] == *end).map(<[f64]>::len);
        let at_end: usize = stays().sum();
        let just_inside = values.iter().filter(|value| *value != end && (*value - end).abs() < band).count();
        at_end >= 5
            && at_end > just_inside
            && stays().any(|length| length >= 3)
            && (!is_coarse || stays().count() >= FEWEST_VISITS)
    };
    // The end that lies nearer to zero is the air between the teeth.
    let end = [high, low].into_iter().filter(|end| end.abs() >= 0.5 * low.abs().max(high.abs())).find(is_clipped)?;
    let name = &channel.name;
    let level = significant(end, 4);
    let unit = &channel.unit;
    Some(Warning::new(
        WarningCode::Clipped,
        format!("{name} is clipped at {level} {unit}, so its peaks and its mean are too small."),
    ))
}
