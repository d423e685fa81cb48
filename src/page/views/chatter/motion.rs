//! What depends on the cut's own speed and depth: its vibration in time, and the pitch that suits it.

use super::setting::Setting;
use crate::chatter::modes::Dynamics;
use crate::chatter::pitch::{PitchSearch, Spacing};
use crate::chatter::simulation::TimeSimulation;
use crate::chatter::solver::DepthMargin;
use crate::chatter::vibration::Vibration;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Direction;
use crate::fields::link;
use crate::fields::quantity::Quantity::{Frequency, Length, Roughness};
use crate::fields::quantity::round_to;
use crate::page::block::{Action, Answer, Block, Command, Report, Row, Tone, cells};
use crate::plot::figure::{Axis, Figure};
use crate::plot::vibration;

/// Another pitch is proposed if it is safe so many times as deep.
const WORTH_A_TOOL: f64 = 1.15;
/// A vibration in mm that no tool survives.
const RUNAWAY: f64 = 2.0;
const FAINTEST: f64 = 1e-4;

enum Run {
    Going(Box<TimeSimulation>),
    Done(Result<Box<Vibration>>),
}

pub(super) struct Motion {
    run: Run,
    dynamics: Dynamics,
    pitch: Option<PitchSearch>,
}

impl Motion {
    /// `None` without modes.
    pub(super) fn new(setting: &Setting) -> Option<Self> {
        let (dynamics, margin) = (setting.dynamics.clone()?, setting.by_modes()?);
        let run = TimeSimulation::new(&setting.case, &dynamics)
            .map_or_else(|error| Run::Done(Err(error)), |new| Run::Going(new.into()));
        let frequency = margin.limit.frequency.filter(|_| !margin.is_rough);
        let pitch =
            frequency.and_then(|frequency| PitchSearch::new(&setting.case, &dynamics, setting.doubt, frequency));
        Some(Self { run, dynamics, pitch })
    }

    /// Simulates a little; true once that has ended, and `None` if it had.
    pub(super) fn simulate(&mut self, setting: &Setting) -> Option<bool> {
        let Run::Going(simulation) = &mut self.run else { return None };
        let Some(stable) = simulation.step() else { return Some(false) };
        self.run = Run::Done(Ok(Vibration::of(simulation, &setting.case, stable).into()));
        Some(true)
    }

    /// Tries one pitch, and returns the share that has been tried; `None` if all had.
    pub(super) fn try_pitch(&mut self) -> Option<f64> {
        let search = self.pitch.as_mut()?;
        // A pitch that cannot be solved is not proposed.
        search.step().unwrap_or(true).then(|| search.share_done())
    }

    pub(super) fn report(&self, setting: &Setting, report: &mut Report) {
        report.heading("This cut in time");
        match &self.run {
            Run::Going(_) => self.show(setting, None, report),
            Run::Done(Ok(found)) => self.show(setting, Some(found), report),
            Run::Done(Err(error)) => report.note(Tone::Warning, format!("It cannot be simulated. {error}")),
        }
        self.pitch.iter().for_each(|search| compare_pitch(setting, search, report));
    }

    fn show(&self, setting: &Setting, found: Option<&Vibration>, report: &mut Report) {
        let (case, units) = (&setting.case, setting.units());
        let runs_away = found.is_some_and(|found| !found.stable && found.largest.iter().any(|size| *size > RUNAWAY));
        let size = |label, pick: fn(&Vibration) -> Option<f64>| {
            Answer::new(label, found.filter(|_| !runs_away).and_then(pick), Roughness, units)
        };
        let has_wall = case.milling().is_some_and(|cut| cut.direction != Direction::Face || cut.is_slot());
        let outcome = found.map_or("…", |found| if found.stable { "Settles" } else { "Chatters" });
        let error = if case.milling().is_some() { "Wall error" } else { "Error in radius" };
        let side = |error: f64| if error < 0.0 { "overcut" } else { "metal left" };
        report.answers(vec![
            Answer {
                label: "Simulation".into(),
                value: outcome.into(),
                unit: "",
                note: "by the modes as given".into(),
            },
            size("Largest, along", |found| Some(found.largest[0])).noted("from rest"),
            size("Largest, across", |found| Some(found.largest[1])).noted("from rest"),
            size(error, |found| found.wall_error).noted(found.and_then(|found| found.wall_error).map_or("", side)),
            Answer::new("Sings at", found.and_then(|found| found.chatter_frequency), Frequency, units),
        ]);
        report.figure(vibration::motion(found, self.dynamics.main_frequency(), units));
        let mut spectrum = Figure::chart(
            "spectrum",
            "Its spectrum",
            vibration::frequency_axis(),
            Axis::new("Amplitude", Roughness, units),
        );
        if let Some(found) = found {
            // A steady turning cut has only the rounding of its numbers to show.
            if found.amplitude.iter().all(|size| *size < FAINTEST) {
                spectrum.y = spectrum.y.between(0.0, FAINTEST);
            }
            let teeth = case.rpm * case.teeth() / 60.0;
            let highest = (1.4 * self.dynamics.highest_frequency()).max(2.2 * teeth);
            spectrum = vibration::spectrum(
                spectrum,
                [&found.frequency, &found.amplitude],
                teeth,
                found.chatter_frequency,
                highest,
            );
        }
        report.figure(spectrum);
        if runs_away {
            report
                .note(Tone::Warning, "The vibration grows past what a tool would survive, so its size means nothing.");
        } else if has_wall {
            report.figure(vibration::wall(found, units));
        }
        let limit = setting.by_modes().map_or(f64::INFINITY, |margin| margin.limit.depth);
        match found.map(|found| found.stable) {
            Some(true) if case.depth > 1.05 * limit && case.milling().is_some() => report.note(
                Tone::Warning,
                "The simulation settles, but a shallower cut chatters at this speed. Do not rely on it.",
            ),
            Some(false) if case.depth < 0.95 * limit => report.note(
                Tone::Warning,
                "The cut is under the limit, but the simulation does not settle: the teeth shake the tool by as much as the \
                 chip is thick. Try another speed.",
            ),
            _ => {}
        }
    }
}

fn compare_pitch(setting: &Setting, search: &PitchSearch, report: &mut Report) {
    let (Some(cut), Some(present)) = (setting.case.milling(), setting.by_modes()) else { return };
    let (columns, units) = ([("Safe depth", Length), ("Limit", Length)], setting.units());
    let angles = |pitch: &[f64], between| {
        Vec::from_iter(pitch.iter().map(|angle| round_to(*angle, 9).to_string())).join(between)
    };
    let row = |name: String, margin: &DepthMargin| {
        Row::new(
            name,
            cells(&[Some(margin.safe), Some(margin.limit.depth).filter(|depth| depth.is_finite())], &columns, units),
        )
    };
    let mut rows = Vec::new();
    match (cut.cutter.has_even_pitch(), setting.values.list(Key::Pitch)) {
        (false, Some(pitch)) => {
            rows.push(row(format!("Present: {}°", angles(&pitch, ", ")), &present));
            rows.extend(search.tried.first().map(|even| row("Even".into(), &even.margin)));
        }
        _ => rows.push(row("Present: even".into(), &present)),
    }
    let better = search.best().filter(|best| best.margin.safe >= WORTH_A_TOOL * present.safe);
    rows.extend(better.map(|Spacing { pitch, margin }| row(format!("Proposed: {}°", angles(pitch, ", ")), margin)));
    let mut card = Report::default();
    card.table("Pitch of the teeth, at this speed", "Pitch", &columns, units, rows);
    match better {
        Some(best) => {
            card.plain("The proposal is for this speed, and for a tool that vibrates like this one.");
            // The cuts that were tried with this pitch must not be learned from as if they had had that one.
            let tried = Some(setting.tried.len()).filter(|count| *count > 0);
            let link = link::pair(Key::Pitch, &angles(&best.pitch, ";"))
                + &tried.map_or(String::new(), |count| link::pair(Key::LearnedCuts, &count.to_string()));
            card.actions(vec![Action::new("Try the proposed pitch", Command::Apply, link)]);
        }
        None if search.share_done() < 1.0 => card.plain("Trying other pitches…"),
        None => card.plain("No uneven pitch that was tried is clearly better at this speed."),
    }
    report.blocks.push(Block::Card { name: "Pitch".into(), blocks: card.blocks });
}
