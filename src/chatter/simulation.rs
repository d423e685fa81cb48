//! The cut in time. Unlike the multipliers it keeps the force law whole, and lets teeth leave the cut.

use super::case::ChatterCase;
use super::elements::{Element, Elements, ForceTable};
use super::engaged::{Engaged, LEAST_ARC};
use super::floquet::too_slow;
use super::modes::Dynamics;
use super::oscillators::{Oscillators, Phasor, advance, lanes};
use crate::error::Result;
use crate::math::lesser;
use crate::math::tolerance::chatter::SETTLED;
use std::f64::consts::TAU;
use wide::f64x2;

/// The most that the highest mode may turn in one step, in radians.
const STEP_ANGLE: f64 = 0.2;
const LEAST_STEPS_PER_TURN: f64 = 360.0;
const LEAST_STEPS_IN_CUT: f64 = 20.0;
const LEAST_STEPS_PER_TOOTH: f64 = 20.0;
const LEAST_SLICES: f64 = 6.0;
const MOST_SLICES: f64 = 60.0;
/// The bounds on the work of a run: its steps, and the forces that it computes.
const MOST_STEPS: f64 = 2e6;
const MOST_FORCES: f64 = 6e7;
/// It runs until it has settled, or else for so many tooth periods, decay times and whole periods, whichever is longest.
const TOOTH_PERIODS: f64 = 600.0;
const DECAY_TIMES: f64 = 150.0;
const WHOLE_PERIODS: f64 = 40.0;
/// Fewer periods show no trend.
const LEAST_PERIODS: usize = 24;
/// It has settled when so many periods in a row repeat, and so many have passed since the entry.
const CALM_PERIODS: usize = 4;
const PERIODS_AFTER_ENTRY: usize = 8;
/// A motion that is smaller than this share of the feed need not repeat more closely than one of that size.
const LEAST_SIZE: f64 = 1e-2;
/// At so many times the feed, which counts as at least so many mm, the tool has left the work, and the model with it.
const RUNAWAY_FEEDS: f64 = 1e4;
const LEAST_RUNAWAY_FEED: f64 = 0.01;
/// A motion dies away if each quarter of its run has less than this share of the unrest before.
const CALMER: f64 = 0.9;
/// The first push of each mode, as a share of the feed.
const NUDGE: f64 = 0.02;

/// How finely and for how long a cut is followed.
struct Resolution {
    steps_per_period: usize,
    step_seconds: f64,
    slices: usize,
    periods: usize,
}

impl Resolution {
    fn new(engaged: &Engaged, dynamics: &Dynamics, rpm: f64) -> Self {
        let turns = engaged.period / TAU;
        let teeth = engaged.teeth as f64;
        let arc = engaged.widest_arc().max(LEAST_ARC);
        let period_seconds = 60.0 / rpm * turns;

        let by_modes = TAU * dynamics.highest_frequency() * period_seconds / STEP_ANGLE;
        let by_cut = LEAST_STEPS_IN_CUT * engaged.period / arc;
        let steps = by_modes.max(by_cut).max(LEAST_STEPS_PER_TURN * turns).max(LEAST_STEPS_PER_TOOTH * teeth).ceil();

        let by_decay = DECAY_TIMES / (dynamics.slowest_decay() * period_seconds);
        let wanted_periods = (TOOTH_PERIODS / teeth).max(by_decay).max(WHOLE_PERIODS);
        // In one period.
        let forces_per_slice = steps * arc * teeth / engaged.period;
        let slices = (MOST_FORCES / (forces_per_slice * wanted_periods)).clamp(LEAST_SLICES, MOST_SLICES);
        let periods = wanted_periods.min(MOST_STEPS / steps).min(MOST_FORCES / (forces_per_slice * slices));
        Self {
            steps_per_period: steps as usize,
            step_seconds: period_seconds / steps,
            slices: slices as usize,
            periods: periods as usize,
        }
    }
}

pub(crate) struct TimeSimulation {
    elements: Elements,
    oscillators: Oscillators,
    feed: f64,
    /// The steps at rest before the start.
    history: usize,
    most_periods: usize,
    whole: Trajectory,
    /// Teeth that leave the cut can hold chatter small, or lock it to the spindle so that it repeats. So a motion that
    /// settles is stable only if a small vibration dies away too.
    small: Trajectory,
    pub(super) step_seconds: f64,
    pub(super) step_angle: f64,
}

impl TimeSimulation {
    pub(crate) fn new(case: &ChatterCase, dynamics: &Dynamics) -> Result<Self> {
        let engaged = case.engaged(case.depth);
        let Resolution { steps_per_period, step_seconds, slices, periods } =
            Resolution::new(&engaged, dynamics, case.rpm);
        if periods < LEAST_PERIODS {
            return Err(too_slow(dynamics));
        }
        let feed = case.feed();
        let elements = Elements::new(&engaged, steps_per_period, step_seconds, slices);
        let delays = elements.steps.iter().flatten().map(|element| element.recall.back);
        let history = delays.fold(steps_per_period, usize::max);
        let oscillators = Oscillators::new(dynamics, step_seconds);
        // A mode that stands for a rigid direction must stay at rest.
        let first_push = |pair: usize| lanes(dynamics, pair, &|mode| mode.peak() / dynamics.peak()) * (NUDGE * feed);
        let whole = Trajectory {
            law: Linearity::Whole,
            modes: (0..oscillators.kicks.len()).map(|pair| [first_push(pair), f64x2::ZERO]).collect(),
            places: vec![f64x2::ZERO; history + 1],
            missed: vec![0.0; elements.spots],
            unrest: Vec::new(),
            is_stable: None,
        };
        let small = Trajectory { law: Linearity::SmallVibration, ..whole.clone() };
        let step_angle = engaged.period / steps_per_period as f64;
        Ok(Self { elements, oscillators, feed, history, most_periods: periods, whole, small, step_seconds, step_angle })
    }

    /// Runs one period. Once it has ended, says whether the cut is stable.
    pub(crate) fn step(&mut self) -> Option<bool> {
        let trajectory = match (self.whole.is_stable, self.small.is_stable) {
            (None, _) => &mut self.whole,
            (Some(true), None) => &mut self.small,
            (whole, small) => return small.or(whole),
        };
        // The force rises over some periods, as it does when a tool enters the stock.
        let entry_periods = (self.most_periods / 20).max(2);
        let size = trajectory.add_period(&self.elements, &self.oscillators, self.feed, entry_periods);
        let periods = trajectory.unrest.len();
        let calm = SETTLED * size.clamp(LEAST_SIZE * self.feed, self.feed);
        let has_settled = periods >= LEAST_PERIODS.max(entry_periods + PERIODS_AFTER_ENTRY)
            && trajectory.unrest.iter().rev().take(CALM_PERIODS).all(|unrest| *unrest < calm);
        if size > RUNAWAY_FEEDS * self.feed.max(LEAST_RUNAWAY_FEED) {
            trajectory.is_stable = Some(false);
        } else if has_settled {
            trajectory.is_stable = Some(true);
        } else if periods == self.most_periods {
            trajectory.is_stable = Some(trajectory.is_dying_away());
        }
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

#[derive(Clone, Copy, PartialEq)]
enum Linearity {
    Whole,
    /// Only a small vibration about the undisturbed chip is followed.
    SmallVibration,
}

#[derive(Clone)]
struct Trajectory {
    law: Linearity,
    modes: Vec<Phasor>,
    /// The tool's place at every step, after some steps at rest.
    places: Vec<f64x2>,
    /// For each spot, how far the last tooth to pass stayed clear of the surface, as a negative thickness.
    missed: Vec<f64>,
    /// For each period, the RMS of its difference from the one before.
    unrest: Vec<f64>,
    /// Once it has ended.
    is_stable: Option<bool>,
}

impl Trajectory {
    /// Returns the RMS of the motion in it.
    fn add_period(&mut self, elements: &Elements, oscillators: &Oscillators, feed: f64, entry_periods: usize) -> f64 {
        let steps = elements.steps.len();
        let periods_done = self.unrest.len() as f64;
        let mut squared_changes = f64x2::ZERO;
        let mut squared_places = f64x2::ZERO;
        for (step, cutting) in elements.steps.iter().enumerate() {
            let present = self.places.len() - 1;
            let place = self.places[present];
            let impulse = self.cut(cutting, &elements.tables, feed);
            let entered = match self.law {
                Linearity::Whole => lesser(1.0, (periods_done + step as f64 / steps as f64) / entry_periods as f64),
                Linearity::SmallVibration => 1.0,
            };
            self.places.push(advance(&mut self.modes, &oscillators.kicks, &oscillators.turns, impulse * entered));
            let change = place - self.places[present - steps];
            squared_changes += change * change;
            squared_places += place * place;
        }
        let rms = |squares: f64x2| (squares.reduce_add() / steps as f64).sqrt();
        self.unrest.push(rms(squared_changes));
        rms(squared_places)
    }

    /// Cuts with the elements of one step at the present place, and returns their impulse.
    #[inline]
    fn cut(&mut self, cutting: &[Element], tables: &[ForceTable], feed: f64) -> f64x2 {
        let present = self.places.len() - 1;
        let place = self.places[present];
        let mut impulse = f64x2::ZERO;
        for element in cutting {
            let earlier_place = element.recall.of(&self.places, present);
            let thickening = (element.regenerative * (place - earlier_place) + element.direct * place).reduce_add();
            let table = &tables[element.table];
            let force = match self.law {
                Linearity::Whole => {
                    let thickness = element.thickness + thickening + self.missed[element.spot];
                    self.missed[element.spot] = lesser(0.0, thickness);
                    table.at(thickness, feed)
                }
                Linearity::SmallVibration => table.slope(element.thickness) * thickening,
            };
            let [tangential, inward] = force.to_array();
            impulse += element.pushes[0] * tangential + element.pushes[1] * inward;
        }
        impulse
    }

    /// True if each of the last two quarters is calmer than the one before.
    fn is_dying_away(&self) -> bool {
        let latest_first = self.unrest.rchunks_exact(self.unrest.len() / 4).take(3);
        let quarters: Vec<f64> = latest_first.map(|quarter| quarter.iter().sum()).collect();
        quarters.windows(2).all(|pair| pair[0] < CALMER * pair[1])
    }
}
