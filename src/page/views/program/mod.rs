//! The Program view. It lives in a worker, with the program.

mod analysis;
mod answers;
mod better;
mod cursor;
mod example;
pub(super) mod in_job;
mod input_id;
mod inputs;
mod keeping;
mod listing;
mod look_command;
mod moves_csv;
mod pictures;
mod results;
#[cfg(test)]
mod tests;
mod totals;
mod verdict;
mod words;

use super::worker::{Progress, SavedFile, Shown, WorkerView};
use super::{Definition, Home, Process};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::field::Value;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::fields::table::Group::{self, Coefficients, Estimate, Machine, Material};
use crate::fields::table::MATERIAL;
use crate::fields::values::Values;
use crate::files;
use crate::input_limits::FileKind;
use crate::page::block::{Action, Command, Report, Tone};
use crate::page::modes::{body_of, tool_of};
use crate::page::presets;
use crate::program::source::ProgramText;
use crate::shop::measured::MEASURED;
use crate::shop::program::id_of;
use analysis::ProgramAnalysis;
use answers::Answers;
use cursor::Look;
use input_id::{Button, InputId, ToolInput};
use keeping::{Arrival, Crib};
use look_command::LookCommand;
use std::cell::RefCell;
use std::rc::Rc;

/// The fields of the page that all of a program's tools share.
const SHARED: &[Group] = &[Material, Coefficients, Machine, Estimate];

/// A program of more lines takes a noticeable time to read.
const LONG_PROGRAM: usize = 50_000;

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Worker,
        advises: false,
        essential: &[Material],
        further: &[Machine, Estimate, Coefficients],
        shown_if_used: MEASURED,
        measured: &[],
        panels: Vec::new(),
        example: presets::milling_example,
    }
}

#[derive(Default)]
pub(super) struct ProgramView {
    file: Option<OpenProgram>,
    incoming: Option<IncomingFile>,
    answers: Answers,
    crib: Crib,
    /// Those for the last file, until the user says whether they hold for this one.
    earlier_answers: Option<Answers>,
    /// The material of a stored program, until the page has that one or the user says that it has changed.
    stored_material: Option<Values>,
    look: Look,
    analysis: Option<ProgramAnalysis>,
    /// True once the page has been told that a long program is about to be read.
    is_announced: bool,
}

struct OpenProgram {
    name: String,
    source: Rc<ProgramText>,
    /// The ids of its text, and of the one with better feeds that was saved from it.
    id: String,
    better_feeds: RefCell<Option<String>>,
}

/// A file that is being read.
struct IncomingFile {
    name: String,
    bytes: Vec<u8>,
    arrival: Arrival,
}

/// What all of a program's tools take from the page's fields. Modes and test cuts come with the tool that they are for.
pub(crate) fn shared_fields(values: &Values) -> Values {
    let mut shared = values.only(SHARED);
    shared.copy_from(values, Key::Units);
    let measured = values.only(MEASURED);
    if !measured.is_empty() {
        shared.overlay(&measured);
        let tool = tool_of(values).unwrap_or_else(|| body_of(values));
        // Only sizes of hundreds of digits make a link too long for the field. The form's own note then stands.
        if let Ok(note) = Values::default().having(Key::ModesTool, tool.to_link().as_str()) {
            shared.overlay(&note);
        }
    }
    shared
}

impl ProgramView {
    fn press(&mut self, button: Button, units: Units) {
        let reading = self.analysis.as_ref().and_then(|analysis| analysis.reading.clone().ok());
        match button {
            Button::OpenExample => {
                let source = Rc::new(ProgramText::new(example::pocket().into()));
                self.open(example::NAME.into(), source, Arrival::New);
            }
            Button::Close => *self = Self { crib: std::mem::take(&mut self.crib), ..Self::default() },
            Button::ConfirmSetUp => {
                if let Some(reading) = reading {
                    self.answers.confirm(&reading, units);
                }
            }
            Button::SamePart => {
                if let Some(earlier) = self.earlier_answers.take() {
                    self.answers.inherit(earlier, reading.as_deref());
                }
            }
            Button::AnotherPart => self.earlier_answers = None,
            Button::NoneFromCrib => {
                let tools = reading.iter().flat_map(|reading| reading.used_tools());
                for tool in tools.filter(|tool| tool.disagreement().is_some()) {
                    self.answers.edit(InputId::Tool(tool.number, ToolInput::NotInCrib), "yes", units);
                }
            }
            Button::OtherMaterial => self.stored_material = None,
        }
    }

    /// The analysis, unless an answer that it depends on has changed since.
    fn current_analysis(&self) -> Option<&ProgramAnalysis> {
        self.analysis.as_ref().filter(|analysis| analysis.revision == self.answers.revision)
    }

    fn introduce(&self, summary: &mut Report) {
        let mut actions = vec![
            Action::new("Open a program…", Command::ChooseFiles, ""),
            Action::new("Paste one…", Command::PasteProgram, ""),
        ];
        if self.file.is_none() {
            summary.plain(
                "Drop a G-code program here to see the true chip and force along its whole path, where it overloads a tool, \
                 and what better feeds would save. Three-axis milling only. The file stays on this device.",
            );
            actions.push(Button::OpenExample.labelled("Try the built-in pocket"));
        } else {
            actions.push(Action::new("Edit the text…", Command::EditProgram, ""));
            actions.push(Button::Close.labelled("Close it"));
        }
        summary.actions(actions);
    }

    fn ask_about_earlier_answers(&self, summary: &mut Report) {
        if self.earlier_answers.is_none() {
            return;
        }
        summary.note(
            Tone::Warning,
            "If this is the same part as the last program, the stock and the tools that you gave can be used again, \
             wherever this file does not give its own.",
        );
        summary.actions(vec![
            Button::SamePart.labelled("Same part: use them again"),
            Button::AnotherPart.labelled("It is another part"),
        ]);
    }
}

impl WorkerView for ProgramView {
    fn step(&mut self, link: &str) -> Option<Progress> {
        let source = &self.file.as_ref()?.source;
        let shared = shared_fields(&link::readable_part(link));
        self.stored_material.take_if(|material| *material == shared.only(MATERIAL));
        if self.current_analysis().is_none_or(|analysis| analysis.shared != shared) {
            // Reading is one long step, during which the old results must not look new.
            if source.line_count() > LONG_PROGRAM && !self.is_announced {
                self.is_announced = true;
                return Some(Progress::without_results("Reading the program", 0.0).due());
            }
            self.is_announced = false;
            self.look.sight.zooms = [None; 2];
            // The old one goes first, to make room.
            self.analysis = None;
            self.analysis = Some(ProgramAnalysis::new(source.clone(), shared, &self.answers, &self.crib));
        }
        self.analysis.as_mut()?.step(&self.answers)
    }

    fn shown(&self) -> Shown {
        let mut summary = Report::default();
        self.introduce(&mut summary);
        self.ask_about_earlier_answers(&mut summary);
        match (&self.file, &self.analysis) {
            (Some(file), Some(analysis)) => {
                let mut shown = results::shown(&file.name, analysis, &self.answers, &self.look, summary);
                self.ask_about_material(analysis, &mut shown);
                shown
            }
            _ => Shown { summary: summary.blocks, ..Shown::default() },
        }
    }

    fn start_file(&mut self, name: &str, size: usize, options: &[(&str, Value)]) -> Result<()> {
        FileKind::Program.check(size)?;
        let arrival = Arrival::of(options)?;
        self.incoming = Some(IncomingFile { name: name.into(), bytes: Vec::with_capacity(size), arrival });
        Ok(())
    }

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        if let Some(file) = &mut self.incoming {
            file.bytes.extend(bytes);
        }
        Ok(())
    }

    fn finish_file(&mut self) -> Result<()> {
        if let Some(IncomingFile { name, bytes, arrival }) = self.incoming.take() {
            self.open(name, files::program::source(bytes)?, arrival);
        }
        Ok(())
    }

    fn abandon_file(&mut self) {
        self.incoming = None;
    }

    fn edit(&mut self, id: &str, text: &str, units: Units) {
        if id == keeping::CRIB {
            self.take_crib(text);
        } else if let Some(button) = Button::parse(id, text) {
            self.press(button, units);
        } else if let Some(id) = InputId::parse(id) {
            self.answers.edit(id, text, units);
        }
    }

    fn look(&mut self, id: &str, text: &str) {
        if let Some(analysis) = &self.analysis
            && let Some(command) = LookCommand::parse(id, text)
        {
            self.look.obey(command, analysis);
        }
    }

    fn file(&self, id: &str, decimal_comma: bool) -> Option<SavedFile> {
        if let Some(file) = self.file_to_keep(id) {
            return Some(file);
        }
        let OpenProgram { name, better_feeds, .. } = self.file.as_ref()?;
        let analysis = self.current_analysis().filter(|_| id != better::FILE || self.stored_material.is_none())?;
        let (stem, ending) = name.rsplit_once('.').unwrap_or((name, "nc"));
        match id {
            better::FILE => {
                let bytes = analysis.rewritten(&self.answers)?.better.bytes.clone();
                better_feeds.replace(Some(id_of(&bytes)));
                Some(SavedFile { name: format!("{stem}-feeds.{ending}"), bytes })
            }
            moves_csv::FILE => {
                let text = moves_csv::csv(analysis, &self.answers, decimal_comma)?;
                Some(SavedFile { name: format!("{stem}-moves.csv"), bytes: text.into() })
            }
            _ => None,
        }
    }
}
