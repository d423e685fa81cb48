//! The cut in time. Unlike the multipliers it keeps the force law whole, and lets teeth leave the cut.

use super::case::ChatterCase;
use super::elements::Elements;
use super::floquet::too_slow;
use super::modes::{Dynamics, Mode};
use super::oscillators::{Oscillators, Phasor, advance};
use crate::error::Result;
use crate::math::lesser;
use crate::math::tolerance::chatter::SETTLED;
use std::f64::consts::TAU;
use wide::f64x2;

/// The most that the highest mode may turn in one step, in radians.
const STEP_ANGLE: f64 = 0.2;
const LEAST_STEPS_PER_TURN: f64 = 360.0;
const SLICES: (f64, f64) = (6.0, 60.0);
/// The bounds on the work of a run: its steps, and the forces that it computes.
const MOST_STEPS: f64 = 2e6;
const MOST_FORCES: f64 = 6e7;
/// It runs until it has settled, or else for so many tooth periods and so many decay times, whichever is longer.
const TOOTH_PERIODS: f64 = 600.0;
const DECAY_TIMES: f64 = 150.0;
/// Fewer periods show no trend.
const LEAST_PERIODS: usize = 24;
/// The first push of each mode, as a share of the feed.
const NUDGE: f64 = 0.02;

#[derive(Clone)]
struct Run {
    /// True if it follows only a small vibration about the undisturbed chip.
    is_small: bool,
    modes: Vec<Phasor>,
    /// The tool's place at every step, after some steps at rest.
    places: Vec<f64x2>,
    /// For each spot, how far the last tooth to pass stayed clear of the surface, as a negative thickness.
    missed: Vec<f64>,
    /// For each period, the RMS of its difference from the one before.
    unrest: Vec<f64>,
    is_stable: Option<bool>,
}

pub(crate) struct TimeSimulation {
    elements: Elements,
    oscillators: Oscillators,
    feed: f64,
    history: usize,
    periods: usize,
    whole: Run,
    /// Teeth that leave the cut can hold chatter small, or lock it to the spindle so that it repeats. So a motion that
    /// settles is stable only if a small vibration dies away too.
    small: Run,
    pub(super) step_seconds: f64,
    pub(super) step_angle: f64,
}

impl TimeSimulation {
    pub(crate) fn new(case: &ChatterCase, dynamics: &Dynamics) -> Result<Self> {
        let engaged = case.engaged(case.depth);
        let (turns, teeth, arc) = (engaged.period / TAU, engaged.teeth as f64, engaged.widest_arc().max(0.02));
        let seconds = 60.0 / case.rpm * turns;
        let by_modes = TAU * dynamics.highest_frequency() * seconds / STEP_ANGLE;
        let count =
            by_modes.max(20.0 * engaged.period / arc).max(LEAST_STEPS_PER_TURN * turns).max(20.0 * teeth).ceil();
        let wanted = (TOOTH_PERIODS / teeth).max(DECAY_TIMES / (dynamics.slowest_decay() * seconds)).max(40.0);
        // The forces that one slice needs in a period.
        let per_slice = count * arc * teeth / engaged.period;
        let slices = (MOST_FORCES / (per_slice * wanted)).clamp(SLICES.0, SLICES.1);
        let periods = wanted.min(MOST_STEPS / count).min(MOST_FORCES / (per_slice * slices)) as usize;
        if periods < LEAST_PERIODS {
            return Err(too_slow(dynamics));
        }

        let (step_seconds, feed) = (seconds / count, case.feed());
        let elements = Elements::new(&engaged, count as usize, step_seconds, slices as usize);
        let history =
            elements.steps.iter().flatten().map(|element| element.recall.back).fold(count as usize, usize::max);
        let oscillators = Oscillators::new(dynamics, step_seconds);
        // A mode that stands for a rigid direction must stay at rest.
        let push = |pair: usize| {
            let of = |modes: &Vec<Mode>| modes.get(pair).map_or(0.0, |mode| mode.peak() / dynamics.peak());
            [f64x2::from(dynamics.0.each_ref().map(of)) * (NUDGE * feed), f64x2::ZERO]
        };
        let whole = Run {
            is_small: false,
            modes: (0..oscillators.kicks.len()).map(push).collect(),
            places: vec![f64x2::ZERO; history + 1],
            missed: vec![0.0; elements.spots],
            unrest: Vec::new(),
            is_stable: None,
        };
        let (small, step_angle) = (Run { is_small: true, ..whole.clone() }, engaged.period / count);
        Ok(Self { elements, oscillators, feed, history, periods, whole, small, step_seconds, step_angle })
    }

    /// Runs one period. Once it has ended, says whether the cut is stable.
    pub(crate) fn step(&mut self) -> Option<bool> {
        let run = match (self.whole.is_stable, self.small.is_stable) {
            (None, _) => &mut self.whole,
            (Some(true), None) => &mut self.small,
            (whole, small) => return small.or(whole),
        };
        // The force rises over some periods, as it does when a tool enters the stock.
        let entry = (self.periods / 20).max(2);
        let size = run.add_period(&self.elements, &self.oscillators, self.feed, entry);
        let calm = SETTLED * size.clamp(1e-2 * self.feed, self.feed);
        let has_settled = run.unrest.iter().rev().take(4).all(|unrest| *unrest < calm);
        run.is_stable = match run.unrest.len() {
            // The tool has left the work altogether, and the model with it.
            _ if size > 1e4 * self.feed.max(0.01) => Some(false),
            done if done >= LEAST_PERIODS.max(entry + 8) && has_settled => Some(true),
            done if done == self.periods => Some(run.is_dying_away()),
            _ => None,
        };
        None
    }

    pub(super) fn steps_per_period(&self) -> usize {
        self.elements.steps.len()
    }

    /// The tool's place at each step of the periods that have been run.
    pub(super) fn places(&self) -> &[f64x2] {
        &self.whole.places[self.history..self.whole.places.len() - 1]
    }
}

impl Run {
    /// Returns the RMS of the motion in it.
    fn add_period(&mut self, elements: &Elements, oscillators: &Oscillators, feed: f64, entry: usize) -> f64 {
        let (count, done) = (elements.steps.len(), self.unrest.len() as f64);
        let (mut unrest, mut size) = (f64x2::ZERO, f64x2::ZERO);
        for (index, cutting) in elements.steps.iter().enumerate() {
            let present = self.places.len() - 1;
            let (place, mut impulse) = (self.places[present], f64x2::ZERO);
            for element in cutting {
                let moved =
                    element.regenerative * (place - element.recall.of(&self.places, present)) + element.direct * place;
                let (moved, forces) = (moved.reduce_add(), &elements.forces[element.forces]);
                let thickness = element.thickness + moved + self.missed[element.spot];
                let force = if self.is_small {
                    forces.slope(element.thickness) * moved
                } else {
                    self.missed[element.spot] = lesser(0.0, thickness);
                    forces.at(thickness, feed)
                };
                let [tangential, inward] = force.to_array();
                impulse += element.pushes[0] * tangential + element.pushes[1] * inward;
            }
            let entered =
                if self.is_small { 1.0 } else { lesser(1.0, (done + index as f64 / count as f64) / entry as f64) };
            self.places.push(advance(&mut self.modes, &oscillators.kicks, &oscillators.turns, impulse * entered));
            let change = place - self.places[present - count];
            (unrest, size) = (unrest + change * change, size + place * place);
        }
        let [unrest, size] = [unrest, size].map(|sum| (sum.reduce_add() / count as f64).sqrt());
        self.unrest.push(unrest);
        size
    }

    /// True if each of the last two quarters is calmer than the one before.
    fn is_dying_away(&self) -> bool {
        let quarters = self.unrest.rchunks_exact(self.unrest.len() / 4).map(|quarter| quarter.iter().sum());
        Vec::<f64>::from_iter(quarters.take(3)).windows(2).all(|pair| pair[0] < 0.9 * pair[1])
    }
}
