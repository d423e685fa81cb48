//! What a simulation shows: the motion, its spectrum, and the error that it leaves on the wall.

use super::case::ChatterCase;
use super::modes::Dynamics;
use super::simulation::TimeSimulation;
use crate::error::Result;
use crate::fields::choices::{Direction, Process};
use crate::fields::values::Values;
use crate::math::spectrum::{Fourier, refined};
use crate::math::{Samples, best_of, evenly, max_or_zero};
use crate::operations::milling::Cut;
use serde::Serialize;
use std::f64::consts::{PI, TAU};

/// About so many of the last steps are reported.
const REPORTED: usize = 1 << 15;
const WALL_HEIGHTS: usize = 60;

/// The tool's motion once the cut is under way, in mm, s and Hz. x is along the feed, and y to its left.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Vibration {
    /// True if the motion comes to repeat with the teeth.
    pub stable: bool,
    /// The metal that vibration leaves on the wall at the tool's tip; negative is an overcut. In chatter it is that of
    /// the deepest mark. A face cut has no wall. In turning it is the error in the radius.
    pub wall_error: Option<f64>,
    /// The greatest distances from rest, in x and in y.
    pub largest: [f64; 2],
    /// The strongest frequency that does not repeat with the teeth; absent in a stable cut.
    pub chatter_frequency: Option<f64>,
    /// The last stretch of the simulation, from a moment at which the spindle's angle is 0.
    pub time: Samples,
    /// The tool's place at those times.
    pub x: Samples,
    /// The same across the feed.
    pub y: Samples,
    /// Every so many of those samples, the teeth are where they were. A stable cut is then at the same place.
    pub period: usize,
    /// The lines of the spectrum.
    pub frequency: Samples,
    /// The amplitude at each, of both directions together.
    pub amplitude: Samples,
    /// Heights above the tool's tip.
    pub height: Samples,
    /// The wall's error at each. A helix reaches every height at another moment.
    pub wall: Samples,
}

/// Simulates a milling or turning cut in time, by the modes among its fields.
pub fn vibration(values: &Values) -> Result<Vibration> {
    let case = ChatterCase::new(values, Process::described_by(values))?;
    let mut simulation = TimeSimulation::new(&case, &Dynamics::required(values)?)?;
    loop {
        if let Some(stable) = simulation.step() {
            return Ok(Vibration::of(&simulation, &case, stable));
        }
    }
}

impl Vibration {
    pub(crate) fn of(simulation: &TimeSimulation, case: &ChatterCase, stable: bool) -> Self {
        let (period, all) = (simulation.steps_per_period(), simulation.places());
        let per_turn = (TAU / (simulation.step_angle * period as f64)).round() as usize;
        let (periods, wanted) = (all.len() / period, (REPORTED / period).max(4));
        let places: Vec<_> = match stable {
            // Earlier periods still hold some of the entry.
            true => all[all.len() - period..].repeat(wanted.next_multiple_of(per_turn)),
            false => all[(periods - wanted.min(periods.div_ceil(2))) / per_turn * per_turn * period..].into(),
        };
        let [x, y] = [0, 1].map(|axis| Vec::from_iter(places.iter().map(|place| place.to_array()[axis])));

        let length = (2 * places.len()).next_power_of_two();
        let (fourier, spacing) = (Fourier::new(length), 1.0 / (length as f64 * simulation.step_seconds));
        let spectrum = |x: &[f64], y: &[f64]| {
            let lines = fourier.amplitudes(x).into_iter().zip(fourier.amplitudes(y)).take(length / 8);
            Vec::from_iter(lines.map(|(x, y)| x.hypot(y)))
        };
        let amplitude = spectrum(&x, &y);
        let strongest_unrest = || {
            let unrest = spectrum(&without_repeating(&x, period), &without_repeating(&y, period));
            let [most, of_all] = [&unrest, &amplitude].map(|lines| max_or_zero(lines.iter().copied()));
            // Chatter that has locked to the spindle repeats. Lines are compared by velocity, as they are heard.
            let unrest = if most > 1e-3 * of_all { &unrest } else { &amplitude };
            Some(
                spacing
                    * refined(
                        unrest,
                        best_of(unrest.iter().enumerate().map(|(line, size)| (line, size * line as f64)))?.0,
                    ),
            )
        };

        let (height, wall): (Vec<f64>, Vec<f64>) = match case.milling() {
            Some(cut) if cut.direction == Direction::Face && !cut.is_slot() => Default::default(),
            Some(cut) => {
                evenly(0.0, cut.ap, WALL_HEIGHTS).map(|z| (z, wall_error(cut, &y, simulation.step_angle, z))).unzip()
            }
            None => (vec![0.0], vec![-y.iter().copied().fold(f64::NEG_INFINITY, f64::max)]),
        };
        Self {
            stable,
            wall_error: wall.first().copied(),
            largest: [&x, &y].map(|axis| max_or_zero(axis.iter().map(|place| place.abs()))),
            chatter_frequency: if stable { None } else { strongest_unrest() },
            time: Samples((0..x.len()).map(|step| step as f64 * simulation.step_seconds).collect()),
            frequency: Samples((0..amplitude.len()).map(|line| line as f64 * spacing).collect()),
            amplitude: Samples(amplitude),
            x: Samples(x),
            y: Samples(y),
            period,
            height: Samples(height),
            wall: Samples(wall),
        }
    }
}

/// A signal less its mean period.
fn without_repeating(signal: &[f64], period: usize) -> Vec<f64> {
    let periods = (signal.len() / period) as f64;
    let means: Vec<f64> =
        (0..period).map(|step| signal[step..].iter().step_by(period).sum::<f64>() / periods).collect();
    signal.iter().zip(means.iter().cycle()).map(|(value, mean)| value - mean).collect()
}

/// The wall is left by whichever pass of whichever tooth reaches furthest into it.
fn wall_error(cut: &Cut, y: &[f64], step_angle: f64, z: f64) -> f64 {
    let (phi, side) = if cut.direction == Direction::Up { (0.0, -1.0) } else { (PI, 1.0) };
    let tips: Vec<_> = cut.cutter.teeth.iter().map(|tooth| cut.cutter.place(tooth, cut.cutter.radius, z)).collect();
    let widest = max_or_zero(tips.iter().map(|tip| tip.radius));
    let mut least = f64::INFINITY;
    for tip in &tips {
        let first = (phi + tip.lag).rem_euclid(TAU);
        let at = |turn: u32| {
            let step = (first + TAU * f64::from(turn)) / step_angle;
            let [before, after] = *y.get(step as usize..)?.first_chunk()?;
            Some(side * (before + step.fract() * (after - before)) + widest - tip.radius)
        };
        least = (0..).map_while(at).fold(least, f64::min);
    }
    if least.is_finite() { least } else { side * y[y.len() - 1] }
}
