//! The pictures of a calibration: a recording, the fit to the means, and the waveforms.

use super::figure::{Axis, Figure, Handling};
use super::forces::NAMES;
use super::theme::{Dash, Ink, Pen};
use crate::calibrate::campaign::Explained;
use crate::calibrate::harmonics::Harmonics;
use crate::calibrate::steady::Baseline;
use crate::fields::quantity::{Quantity, Units};
use crate::math::Point;
use crate::math::{evenly, max_or_zero, sorted_by};

/// The lowest and highest sample of each of some hundred blocks, in order: all that a screen can show.
pub(crate) fn envelope(values: &[f64]) -> Vec<(usize, f64)> {
    let length = values.len().div_ceil(400).max(1);
    let extremes = |(block, values): (usize, &[f64])| {
        let indexed = || values.iter().copied().enumerate().map(|(index, value)| (block * length + index, value));
        let low = indexed().min_by(|a, b| a.1.total_cmp(&b.1));
        let high = indexed().max_by(|a, b| a.1.total_cmp(&b.1));
        if low < high { [low, high] } else { [high, low] }
    };
    values.chunks(length).enumerate().flat_map(extremes).flatten().collect()
}

/// One channel of a recording, ready to draw.
pub(crate) struct Track<'a> {
    pub name: &'a str,
    pub envelope: &'a [(usize, f64)],
    pub baseline: Baseline,
    pub gain: f64,
}

pub(crate) fn figure(id: &str, title: &str, tracks: &[Track], time_at: &dyn Fn(usize) -> f64, y: Axis) -> Figure {
    let mut figure =
        Figure { handling: Handling::Range, ..Figure::chart(id, title, Axis::plain("Time", Quantity::Time), y) };
    for (index, track) in tracks.iter().enumerate() {
        let points =
            track.envelope.iter().map(|(at, value)| (time_at(*at), track.gain * (value - track.baseline.at(*at))));
        figure.curve(track.name, Pen::thin(Ink::Series(index)).wide(0.75), points.collect());
    }
    figure
}

/// Each test's fz, with its measured and its fitted mean forces.
pub(crate) type Means = (f64, [Option<(f64, f64)>; 3]);

pub(crate) fn means(tests: &[Means], units: Units) -> Figure {
    let most = max_or_zero(tests.iter().map(|(fz, _)| *fz));
    let x = Axis::new("Feed per tooth", Quantity::Length, units).between(0.0, 1.1 * most);
    let mut figure = Figure::chart(
        "means",
        "Mean forces: measured (dots) and fitted (lines)",
        x,
        Axis::new("Force", Quantity::Force, units),
    );
    for (axis, name) in NAMES.into_iter().enumerate() {
        let pairs: Vec<(f64, Point)> = tests.iter().filter_map(|(fz, axes)| Some((*fz, axes[axis]?))).collect();
        let pairs = sorted_by(pairs, |pair| pair.0);
        if !pairs.is_empty() {
            figure.marks(name, Ink::Force(axis), pairs.iter().map(|(fz, (measured, _))| (*fz, *measured)).collect());
            figure.curve(
                format!("{name} fitted"),
                Pen::thin(Ink::Force(axis)),
                pairs.iter().map(|(fz, (_, fitted))| (*fz, *fitted)).collect(),
            );
        }
    }
    figure
}

pub(crate) fn waveform(id: &str, title: &str, explained: &Explained, units: Units) -> Figure {
    let mut figure = Figure {
        handling: Handling::Probe,
        ..Figure::chart(id, title, Axis::spindle(), Axis::new("Force", Quantity::Force, units))
    };
    let best = explained.best();
    let points = |wave: &Harmonics, shift: f64| {
        evenly(0.0, 360.0, 360).map(|angle| (angle, wave.at(angle.to_radians() - shift))).collect()
    };
    for (axis, name) in NAMES.into_iter().enumerate() {
        if let (Some(measured), Some(model)) = (&explained.measured[axis], &best.model[axis]) {
            figure.curve(name, Pen::new(Ink::Force(axis)), points(measured, best.phase));
            figure.curve(
                format!("{name} predicted"),
                Pen::thin(Ink::Force(axis)).dashed(Dash::Long),
                points(model, 0.0),
            );
        }
    }
    figure
}
