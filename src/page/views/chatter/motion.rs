//! The tool's vibration in time, at the cut's own speed and depth.

use super::setting::Setting;
use crate::chatter::modes::Dynamics;
use crate::chatter::simulation::TimeSimulation;
use crate::chatter::vibration::Vibration;
use crate::error::Error;
use crate::fields::choices::Direction;
use crate::fields::quantity::Quantity::{Frequency, Roughness};
use crate::page::block::{Answer, Report, Tone};
use crate::plot::figure::{Axis, Figure};
use crate::plot::vibration as plot;

/// A vibration in mm that no tool survives.
const RUNAWAY: f64 = 2.0;
/// A vibration in mm that is only the rounding of numbers.
const FAINTEST: f64 = 1e-4;
/// Between these shares of the limit, the simulation may go either way.
const CLEARLY_UNDER: f64 = 0.95;
const CLEARLY_OVER: f64 = 1.05;

enum Stage {
    Simulating(Box<TimeSimulation>),
    Done(Box<Vibration>),
    Refused(Error),
}

pub(super) struct Motion {
    stage: Stage,
    dynamics: Dynamics,
}

impl Motion {
    /// `None` unless the modes have judged the cut.
    pub(super) fn new(setting: &Setting) -> Option<Self> {
        setting.margin_by_modes()?;
        let dynamics = setting.dynamics.clone()?;
        let stage = match TimeSimulation::new(&setting.case, &dynamics) {
            Ok(simulation) => Stage::Simulating(simulation.into()),
            Err(error) => Stage::Refused(error),
        };
        Some(Self { stage, dynamics })
    }

    /// Simulates a little, and returns the share that is done; `None` if all was.
    pub(super) fn step(&mut self, setting: &Setting) -> Option<f64> {
        let Stage::Simulating(simulation) = &mut self.stage else { return None };
        // How long it takes to settle is not known beforehand.
        let Some(is_stable) = simulation.step() else { return Some(0.5) };
        self.stage = Stage::Done(Vibration::of(simulation, &setting.case, is_stable).into());
        Some(1.0)
    }

    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        report.heading("This cut in time");
        match &self.stage {
            Stage::Simulating(_) => self.show(setting, None, report),
            Stage::Done(vibration) => {
                self.show(setting, Some(vibration), report);
                compare_with_limit(setting, vibration, report);
            }
            Stage::Refused(error) => report.note(Tone::Warning, format!("It cannot be simulated. {error}")),
        }
    }

    /// Without a `vibration` yet, empty answers and pictures hold the places.
    fn show(&self, setting: &Setting, vibration: Option<&Vibration>, report: &mut Report) {
        report.answers(answers(setting, vibration));
        report.figure(plot::motion(vibration, self.dynamics.main_frequency(), setting.units()));
        report.figure(self.spectrum(setting, vibration));
        let has_wall = setting.case.milling().is_some_and(|cut| cut.direction != Direction::Face || cut.is_slot());
        if vibration.is_some_and(runs_away) {
            let warning = "The vibration grows past what a tool would survive, so its size means nothing.";
            report.note(Tone::Warning, warning);
        } else if has_wall {
            report.figure(plot::wall(vibration, setting.units()));
        }
    }

    fn spectrum(&self, setting: &Setting, vibration: Option<&Vibration>) -> Figure {
        let y = Axis::new("Amplitude", Roughness, setting.units());
        let mut figure = Figure::chart("spectrum", "Its spectrum", plot::frequency_axis(), y);
        let Some(vibration) = vibration else { return figure };
        // A steady turning cut has only the rounding of its numbers to show.
        if vibration.amplitude.iter().all(|amplitude| *amplitude < FAINTEST) {
            figure.y = figure.y.between(0.0, FAINTEST);
        }
        // It goes well past every mode, and past the teeth's second harmonic.
        let tooth_frequency = setting.tooth_frequency();
        let highest = (1.4 * self.dynamics.highest_frequency()).max(2.2 * tooth_frequency);
        let Vibration { frequency, amplitude, chatter_frequency, .. } = vibration;
        plot::spectrum(figure, [frequency, amplitude], tooth_frequency, *chatter_frequency, highest)
    }
}

fn runs_away(vibration: &Vibration) -> bool {
    !vibration.stable && vibration.largest.iter().any(|size| *size > RUNAWAY)
}

fn answers(setting: &Setting, vibration: Option<&Vibration>) -> Vec<Answer> {
    let units = setting.units();
    let outcome = match vibration {
        None => "…",
        Some(vibration) if vibration.stable => "Settles",
        Some(_) => "Chatters",
    };
    let error_label = if setting.case.is_milling() { "Wall error" } else { "Error in radius" };
    let error_side = match vibration.and_then(|vibration| vibration.wall_error) {
        None => "",
        Some(error) if error < 0.0 => "overcut",
        Some(_) => "metal left",
    };
    let bounded = vibration.filter(|vibration| !runs_away(vibration));
    let size = |label, size: Option<f64>| Answer::new(label, size, Roughness, units);
    vec![
        Answer { label: "Simulation".into(), value: outcome.into(), unit: "", note: "by the modes as given".into() },
        size("Largest, along", bounded.map(|vibration| vibration.largest[0])).noted("from rest"),
        size("Largest, across", bounded.map(|vibration| vibration.largest[1])).noted("from rest"),
        size(error_label, bounded.and_then(|vibration| vibration.wall_error)).noted(error_side),
        Answer::new("Sings at", vibration.and_then(|vibration| vibration.chatter_frequency), Frequency, units),
    ]
}

/// Warns where the simulation and the limit disagree.
fn compare_with_limit(setting: &Setting, vibration: &Vibration, report: &mut Report) {
    let limit = setting.margin_by_modes().map_or(f64::INFINITY, |margin| margin.limit.depth);
    let depth = setting.case.depth;
    if vibration.stable && depth > CLEARLY_OVER * limit && setting.case.is_milling() {
        let warning = "The simulation settles, but a shallower cut chatters at this speed. Do not rely on it.";
        report.note(Tone::Warning, warning);
    } else if !vibration.stable && depth < CLEARLY_UNDER * limit {
        report.note(
            Tone::Warning,
            "The cut is under the limit, but the simulation does not settle: the teeth shake the tool by as much as the \
             chip is thick. Try another speed.",
        );
    }
}
