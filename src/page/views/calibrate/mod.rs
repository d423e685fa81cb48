//! The Calibrate view. It lives in a worker, with the recordings.

mod axes;
mod evaluation;
mod file_name;
mod inputs;
mod loaded;
mod power;
mod recording_card;
mod results;
mod tables;
#[cfg(test)]
mod tests;

use super::worker::{Progress, Shown, WorkerView};
use super::{Definition, Home, Process};
use crate::calibrate::example::{self, Faults};
use crate::calibrate::recording::Recording;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::field::Value;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::files::forces::ForceReader;
use crate::operations::milling::Cut;
use crate::page::block::{Action, Command, Report, Tone};
use crate::page::presets;
use axes::Axes;
use evaluation::Evaluation;
use inputs::InputId;
use loaded::{LoadedRecording, Origin};

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Worker,
        advises: false,
        essential: &[Group::Tool, Group::Cut, Group::Material, Group::Power, Group::Calibration],
        further: &[Group::Edge, Group::Runout, Group::Model],
        shown_if_used: &[],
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
    incoming: Option<IncomingFile>,
    /// The work so far. Any change to the recordings or their fields ends it.
    evaluation: Option<Evaluation>,
}

/// A file that is being read.
struct IncomingFile {
    name: String,
    reader: ForceReader,
}

impl Calibration {
    fn add(&mut self, name: &str, recording: Recording, origin: Origin) -> Result<()> {
        let added = LoadedRecording::new(self.next_id, name, recording, origin)?;
        if self.recordings.iter().any(|other| other.is_same_file(&added)) {
            return Err(Error::new("file", "It is already open, and counts once."));
        }
        // A simulation and a measurement must never end up in one fit.
        self.recordings.retain(|other| other.origin == origin);
        self.recordings.push(added);
        self.next_id += 1;
        self.evaluation = None;
        Ok(())
    }

    fn clear(&mut self) {
        self.recordings.clear();
        self.axes = Axes::default();
        self.evaluation = None;
    }

    fn has_recordings(&self, origin: Origin) -> bool {
        self.recordings.iter().any(|recording| recording.origin == origin)
    }

    fn introduce(&self, summary: &mut Report) {
        let mut actions = vec![Action::new("Open recordings…", Command::ChooseFiles, "")];
        // The example replaces the recordings, so it is not offered while there are real ones.
        if !self.has_recordings(Origin::Measured) {
            actions.push(Action::new("Try a simulated example", Command::LoadExample, ""));
        }
        summary.actions(actions);
        if self.has_recordings(Origin::Simulated) {
            let truth = example::TRUTH.replace('&', ", ").replace('=', " ");
            let warning = format!(
                "These recordings are simulated, not measured. They were made with {truth}, noise, drift and a spindle \
                 1 % slow."
            );
            summary.note(Tone::Warning, warning);
        }
    }
}

impl WorkerView for Calibration {
    fn step(&mut self, link: &str) -> Option<Progress> {
        self.evaluation.take_if(|evaluation| evaluation.link != link);
        let evaluation = self.evaluation.get_or_insert_with(|| Evaluation::new(link));
        evaluation.step(&mut self.recordings, &self.axes)
    }

    fn shown(&self) -> Shown {
        let mut summary = Report::default();
        let mut body = Report::default();
        self.introduce(&mut summary);
        if let Some(evaluation) = &self.evaluation {
            evaluation.report(&self.recordings, &self.axes, &mut summary, &mut body);
        }
        Shown { summary: summary.blocks, body: body.blocks, figures: body.figures, ..Shown::default() }
    }

    fn start_file(&mut self, name: &str, size: usize, options: &[(&str, Value)]) -> Result<()> {
        self.incoming = Some(IncomingFile { name: name.into(), reader: ForceReader::new(size, options)? });
        Ok(())
    }

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        let Some(file) = &mut self.incoming else { return Ok(()) };
        file.reader.push(bytes)
    }

    fn finish_file(&mut self) -> Result<()> {
        let Some(file) = self.incoming.take() else { return Ok(()) };
        self.add(&file.name, file.reader.finish()?, Origin::Measured)
    }

    fn abandon_file(&mut self) {
        self.incoming = None;
    }

    fn remove_file(&mut self, id: u32) {
        self.recordings.retain(|recording| recording.id != id);
        self.evaluation = None;
        if self.recordings.is_empty() {
            self.clear();
        }
    }

    fn load_example(&mut self) -> Result<String> {
        self.clear();
        let true_cut = Values::from_link(&format!("{}&{}", example::CUT, example::TRUTH))?;
        for (seed, fz) in (1..).zip(example::FEEDS) {
            let cut = Cut::new(&true_cut.clone().having(Key::Fz, fz)?)?;
            let faults = Faults { speed: 0.99, noise: 0.02, drift: 0.05, seed };
            self.add(&format!("Simulated, fz{fz}"), example::simulate(&cut, &faults), Origin::Simulated)?;
        }
        Ok(format!("{}&{}", link::single(Key::View, View::Calibrate.id()), example::CUT))
    }

    fn drop_example(&mut self) {
        if self.has_recordings(Origin::Simulated) {
            self.clear();
        }
    }

    fn edit(&mut self, id: &str, text: &str, units: Units) {
        match InputId::parse(id) {
            Some(InputId::Channel(axis)) => self.axes.choose(axis, text),
            Some(InputId::Recording(id, field)) => {
                if let Some(recording) = self.recordings.iter_mut().find(|recording| recording.id == id) {
                    recording.edit(field, text, units);
                }
            }
            None => {}
        }
        self.evaluation = None;
    }

    fn set_range(&mut self, figure: &str, from: f64, to: f64) {
        if let Some(recording) = self.recordings.iter_mut().find(|recording| recording.figure_id() == figure) {
            recording.set_stretch(from, to);
        }
        self.evaluation = None;
    }
}
