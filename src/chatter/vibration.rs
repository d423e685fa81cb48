//! What a simulation shows: the motion, its spectrum, and the error that it leaves on the wall.

use super::case::ChatterCase;
use super::modes::Dynamics;
use super::simulation::TimeSimulation;
use crate::error::Result;
use crate::fields::choices::{Direction, Process};
use crate::fields::values::Values;
use crate::math::spectrum::{Fourier, refined};
use crate::math::{Samples, best_of, evenly, largest_size, max_or_zero, value_at};
use crate::operations::milling::Cut;
use serde::Serialize;
use std::f64::consts::{PI, TAU};
use wide::f64x2;

/// About so many of the last steps are reported, and at least so many periods.
const REPORTED_STEPS: usize = 1 << 15;
const LEAST_REPORTED_PERIODS: usize = 4;
const WALL_HEIGHTS: usize = 60;
/// Chatter has locked to the spindle if what does not repeat is no more than this share of the motion.
const LOCKED_SHARE: f64 = 1e-3;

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
        let period = simulation.steps_per_period();
        let places = reported_places(simulation, stable);
        let [x, y] = [0, 1].map(|axis| Vec::from_iter(places.iter().map(|place| place.to_array()[axis])));
        let analyser = Analyser::new(places.len(), simulation.step_seconds);
        let amplitude = analyser.spectrum(&x, &y);
        let chatter_frequency = if stable { None } else { analyser.chatter_frequency(&x, &y, period, &amplitude) };
        let wall = WallErrors::new(case, &y, simulation.step_angle);
        Self {
            stable,
            wall_error: wall.errors.first().copied(),
            largest: [largest_size(&x), largest_size(&y)],
            chatter_frequency,
            time: Samples((0..x.len()).map(|step| step as f64 * simulation.step_seconds).collect()),
            frequency: Samples((0..amplitude.len()).map(|line| line as f64 * analyser.spacing).collect()),
            amplitude: Samples(amplitude),
            x: Samples(x),
            y: Samples(y),
            period,
            height: Samples(wall.heights),
            wall: Samples(wall.errors),
        }
    }
}

/// They start with a revolution.
fn reported_places(simulation: &TimeSimulation, stable: bool) -> Vec<f64x2> {
    let places = simulation.places();
    let period = simulation.steps_per_period();
    let periods_per_turn = (TAU / (simulation.step_angle * period as f64)).round() as usize;
    let wanted_periods = (REPORTED_STEPS / period).max(LEAST_REPORTED_PERIODS);
    if stable {
        // Earlier periods still hold some of the entry.
        let last_period = &places[places.len() - period..];
        return last_period.repeat(wanted_periods.next_multiple_of(periods_per_turn));
    }
    let periods = places.len() / period;
    let skipped_periods = periods - wanted_periods.min(periods.div_ceil(2));
    let skipped_turns = skipped_periods / periods_per_turn;
    places[skipped_turns * periods_per_turn * period..].to_vec()
}

/// Spectra of motions of one length.
struct Analyser {
    fourier: Fourier,
    /// The steps are too coarse for higher lines to mean anything.
    kept_lines: usize,
    /// Between two lines, in Hz.
    spacing: f64,
}

impl Analyser {
    fn new(steps: usize, step_seconds: f64) -> Self {
        let length = (2 * steps).next_power_of_two();
        Self { fourier: Fourier::new(length), kept_lines: length / 8, spacing: 1.0 / (length as f64 * step_seconds) }
    }

    /// Of both directions together.
    fn spectrum(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        let lines = self.fourier.amplitudes(x).into_iter().zip(self.fourier.amplitudes(y));
        lines.take(self.kept_lines).map(|(x, y)| x.hypot(y)).collect()
    }

    /// The strongest frequency that does not repeat with the `period`. `whole` is the spectrum of the whole motion.
    fn chatter_frequency(&self, x: &[f64], y: &[f64], period: usize, whole: &[f64]) -> Option<f64> {
        let unrest = self.spectrum(&without_repeating(x, period), &without_repeating(y, period));
        // Chatter that has locked to the spindle repeats.
        let lines = if largest_size(&unrest) > LOCKED_SHARE * largest_size(whole) { &unrest } else { whole };
        // Lines are compared by velocity, as they are heard.
        let (loudest, _) = best_of(lines.iter().enumerate().map(|(line, size)| (line, size * line as f64)))?;
        Some(self.spacing * refined(lines, loudest))
    }
}

/// A signal less its mean period.
fn without_repeating(signal: &[f64], period: usize) -> Vec<f64> {
    let periods = (signal.len() / period) as f64;
    let mean_at = |step: usize| signal[step..].iter().step_by(period).sum::<f64>() / periods;
    let means: Vec<f64> = (0..period).map(mean_at).collect();
    signal.iter().zip(means.iter().cycle()).map(|(value, mean)| value - mean).collect()
}

#[derive(Default)]
struct WallErrors {
    heights: Vec<f64>,
    errors: Vec<f64>,
}

impl WallErrors {
    /// From the tool's places across the feed.
    fn new(case: &ChatterCase, y: &[f64], step_angle: f64) -> Self {
        let Some(cut) = case.milling() else {
            let deepest_mark = y.iter().copied().fold(f64::NEG_INFINITY, f64::max);
            return Self { heights: vec![0.0], errors: vec![-deepest_mark] };
        };
        if cut.direction == Direction::Face && !cut.is_slot() {
            return Self::default();
        }
        let heights: Vec<f64> = evenly(0.0, cut.ap, WALL_HEIGHTS).collect();
        let errors = heights.iter().map(|height| wall_error(cut, y, step_angle, *height)).collect();
        Self { heights, errors }
    }
}

/// The wall is left by whichever pass of whichever tooth reaches furthest into it.
fn wall_error(cut: &Cut, y: &[f64], step_angle: f64, height: f64) -> f64 {
    let is_up_milling = cut.direction == Direction::Up;
    let wall_phi = if is_up_milling { 0.0 } else { PI };
    let away_from_wall = if is_up_milling { -1.0 } else { 1.0 };
    let cutter = &cut.cutter;
    let tips: Vec<_> = cutter.teeth.iter().map(|tooth| cutter.place(tooth, cutter.radius, height)).collect();
    let widest = max_or_zero(tips.iter().map(|tip| tip.radius));
    let mut deepest_mark = f64::INFINITY;
    for tip in &tips {
        let first_pass = (wall_phi + tip.lag).rem_euclid(TAU);
        let passes = (0_u32..).map(|turn| (first_pass + TAU * f64::from(turn)) / step_angle);
        for place in passes.map_while(|step| value_at(y, step)) {
            deepest_mark = deepest_mark.min(away_from_wall * place + widest - tip.radius);
        }
    }
    if deepest_mark.is_finite() { deepest_mark } else { away_from_wall * y[y.len() - 1] }
}
