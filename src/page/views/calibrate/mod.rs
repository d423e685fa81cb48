//! The Calibrate view. It lives in a worker, with the recordings.

mod axes;
mod file_name;
mod loaded;
mod power;
mod results;
mod run;
#[cfg(test)]
mod tests;

use super::worker::{Progress, Shown, WorkerView};
use super::{Definition, Home, Process};
use crate::calibrate::example::{self, Faults};
use crate::calibrate::recording::Recording;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::field::Value;
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::files::forces::ForceReader;
use crate::operations::milling::Cut;
use crate::page::block::{Action, Command, Report, Tone};
use crate::page::presets;
use axes::Axes;
use loaded::LoadedRecording;
use run::Run;

const SIMULATED: &str = "Simulated, ";

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Worker,
        advises: false,
        essential: &[Group::Tool, Group::Cut, Group::Material, Group::Power, Group::Calibration],
        further: &[Group::Edge, Group::Runout, Group::Model],
        borrowed: &[],
        measured: &[Group::Calibration, Group::Power],
        panels: Vec::new(),
        example: presets::milling_example,
    }
}

#[derive(Default)]
pub(super) struct Calibration {
    recordings: Vec<LoadedRecording>,
    next_id: u32,
    axes: Axes,
    /// The file that is being read, with its name.
    reading: Option<(String, ForceReader)>,
    /// The work so far. Any change to the recordings or their fields ends it.
    run: Option<Run>,
}

fn is_simulated(recording: &LoadedRecording) -> bool {
    recording.name.starts_with(SIMULATED)
}

impl Calibration {
    fn add(&mut self, name: &str, recording: Recording) -> Result<()> {
        let added = LoadedRecording::new(self.next_id, name, recording)?;
        if self.recordings.iter().any(|other| other.is_same_file(&added)) {
            return Err(Error::new("file", "It is already open, and counts once."));
        }
        // A simulation and a measurement must never end up in one fit.
        self.recordings.retain(|other| is_simulated(other) == is_simulated(&added));
        self.recordings.push(added);
        (self.next_id, self.run) = (self.next_id + 1, None);
        Ok(())
    }

    fn clear(&mut self) {
        (self.recordings, self.axes, self.run) = Default::default();
    }

    fn introduce(&self, summary: &mut Report) {
        let mut actions = vec![Action::new("Open recordings…", Command::ChooseFiles, "")];
        // The example replaces the recordings, so it is not offered while there are real ones.
        if self.recordings.iter().all(is_simulated) {
            actions.push(Action::new("Try a simulated example", Command::LoadExample, ""));
        }
        summary.actions(actions);
        if self.recordings.iter().any(is_simulated) {
            let truth = example::TRUTH.replace('&', ", ").replace('=', " ");
            summary.note(Tone::Warning, format!("These recordings are simulated, not measured. They were made with {truth}, noise, drift and a spindle 1 % slow."));
        }
    }
}

impl WorkerView for Calibration {
    fn step(&mut self, link: &str) -> Option<Progress> {
        self.run.take_if(|run| run.link != link);
        self.run.get_or_insert_with(|| Run::new(link)).step(&mut self.recordings, &self.axes)
    }

    fn shown(&self) -> Shown {
        let (mut summary, mut body) = (Report::default(), Report::default());
        self.introduce(&mut summary);
        if let Some(run) = &self.run {
            run.report(&self.recordings, &self.axes, &mut summary, &mut body);
        }
        Shown { summary: summary.blocks, body: body.blocks, figures: body.figures, ..Shown::default() }
    }

    fn start_file(&mut self, name: &str, size: usize, options: &[(&str, Value)]) -> Result<()> {
        self.reading = Some((name.into(), ForceReader::new(size, options)?));
        Ok(())
    }

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        self.reading.as_mut().map_or(Ok(()), |(_, reader)| reader.push(bytes))
    }

    fn finish_file(&mut self) -> Result<()> {
        self.reading.take().map_or(Ok(()), |(name, reader)| self.add(&name, reader.finish()?))
    }

    fn abandon_file(&mut self) {
        self.reading = None;
    }

    fn remove_file(&mut self, id: u32) {
        self.recordings.retain(|recording| recording.id != id);
        self.run = None;
        if self.recordings.is_empty() {
            self.clear();
        }
    }

    fn load_example(&mut self) -> Result<String> {
        self.clear();
        for (seed, fz) in (1..).zip(example::FEEDS) {
            let values = Values::from_link(&format!("{}&{}", example::CUT, example::TRUTH))?.having(Key::Fz, fz)?;
            let faults = Faults { speed: 0.99, noise: 0.02, drift: 0.05, seed };
            self.add(&format!("{SIMULATED}fz{fz}"), example::simulate(&Cut::new(&values)?, &faults))?;
        }
        Ok(format!("view=calibrate&{}", example::CUT))
    }

    fn drop_example(&mut self) {
        if self.recordings.iter().any(is_simulated) {
            self.clear();
        }
    }

    /// A key is `owner:field`, where the owner is a recording's id or the axes.
    fn edit(&mut self, key: &str, text: &str, units: Units) {
        let (owner, key) = key.split_once(':').unwrap_or_default();
        if owner == axes::OWNER {
            self.axes.edit(key, text);
        } else if let Some(recording) = self.recordings.iter_mut().find(|one| one.id.to_string() == owner) {
            recording.edit(key, text, units);
        }
        self.run = None;
    }

    fn set_range(&mut self, figure: &str, from: f64, to: f64) {
        self.recordings.iter_mut().filter(|one| one.figure_id() == figure).for_each(|one| one.set_stretch(from, to));
        self.run = None;
    }
}
