//! A cut's vibration: in time, as a spectrum, and on the wall. Without a simulation yet, each is its bare axes.

use super::figure::{Axis, Figure};
use super::theme::{Dash, Ink, Pen};
use crate::chatter::vibration::Vibration;
use crate::fields::quantity::{Quantity, Units};
use crate::math::{Point, max_or_zero};

/// More cycles or points would only blacken the picture.
const CYCLES: f64 = 45.0;
const MOST_POINTS: usize = 4000;
const MOST_HARMONICS: f64 = 40.0;

fn pairs(x: &[f64], y: &[f64]) -> Vec<Point> {
    x.iter().copied().zip(y.iter().copied()).collect()
}

/// The tool swings at about `frequency`.
pub(crate) fn motion(vibration: Option<&Vibration>, frequency: f64, units: Units) -> Figure {
    let time = Axis { unit: "ms".into(), size: 1e-3, ..Axis::plain("Time", Quantity::Time) };
    let mut figure = Figure::chart("vibration", "Vibration", time, Axis::new("From rest", Quantity::Roughness, units));
    let Some(Vibration { time, x, y, period, .. }) = vibration else { return figure };
    let count = time.partition_point(|at| at * frequency < CYCLES).max(2 * period + 1).min(time.len());
    let every = |step: usize, place: &[f64]| Vec::from_iter((0..count).step_by(step).map(|at| (time[at], place[at])));
    let step = count.div_ceil(4 * MOST_POINTS);
    figure.curve("Along the feed", Pen::thin(Ink::Force(0)), every(step, x));
    figure.curve("Across it", Pen::new(Ink::Series(0)).wide(1.5), every(step, y));
    figure.marks("Across, as the teeth repeat", Ink::Text, every(*period, y));
    figure
}

/// Lines up to `highest`, against the harmonics of the teeth, which pass at `teeth` Hz.
pub(crate) fn spectrum(
    mut figure: Figure,
    lines: [&[f64]; 2],
    teeth: f64,
    chatter: Option<f64>,
    highest: f64,
) -> Figure {
    let [frequency, amplitude] = lines.map(|list| &list[..lines[0].partition_point(|at| *at <= highest)]);
    let top = max_or_zero(amplitude.iter().copied());
    figure.x = figure.x.between(0.0, highest);
    if highest / teeth <= MOST_HARMONICS {
        let pen = Pen::thin(Ink::Tool).dashed(Dash::Dotted);
        for at in (1..).map(|order| f64::from(order) * teeth).take_while(|at| *at < highest) {
            figure.line(vec![(at, 0.0), (at, 1.1 * top)], pen);
        }
        figure.key("Harmonics of the teeth", pen);
    }
    let points = pairs(frequency, amplitude);
    let step = frequency.len().div_ceil(MOST_POINTS).max(1);
    let tallest = points.chunks(step).filter_map(|part| part.iter().copied().max_by(|a, b| a.1.total_cmp(&b.1)));
    figure.curve("Amplitude", Pen::new(Ink::Series(0)).wide(1.25), tallest.collect());
    if let Some(at) = chatter {
        let height = max_or_zero(points.iter().filter(|point| (point.0 / at - 1.0).abs() < 0.01).map(|point| point.1));
        figure.label((at, height), (1.0, 0.0), format!("chatter, {at:.0} Hz"), Ink::Series(6));
    }
    figure
}

pub(crate) fn frequency_axis() -> Axis {
    Axis::plain("Frequency", Quantity::Frequency)
}

pub(crate) fn wall(vibration: Option<&Vibration>, units: Units) -> Figure {
    let x = Axis::new("Height above the tip", Quantity::Length, units);
    let y = Axis::new("Error", Quantity::Roughness, units);
    let mut figure = Figure::chart("wall", "Error left on the wall", x, y);
    if let Some(Vibration { height, wall, .. }) = vibration {
        figure.curve("Metal left; negative is an overcut", Pen::new(Ink::Series(0)), pairs(height, wall));
    }
    figure
}
