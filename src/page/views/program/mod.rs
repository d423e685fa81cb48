//! The Program view. It lives in a worker, with the program.

mod answers;
mod better;
mod cursor;
mod example;
mod inputs;
mod listing;
mod moves_csv;
mod results;
mod run;
#[cfg(test)]
mod tests;
mod verdict;

use super::worker::{Progress, SavedFile, Shown, WorkerView};
use super::{Definition, Home, Process};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::field::Value;
use crate::fields::link;
use crate::fields::quantity::Units;
use crate::fields::table::Group::{self, Coefficients, Estimate, Machine, Material};
use crate::fields::values::Values;
use crate::files;
use crate::input_limits::FileKind;
use crate::page::block::{Action, Command, Report, Tone};
use crate::page::modes::{MEASURED, body_of, tool_of};
use crate::page::presets;
use crate::program::source::ProgramText;
use answers::Answers;
use cursor::Look;
use run::Run;
use std::rc::Rc;

/// The fields of the page that all of a program's tools share.
const SHARED: &[Group] = &[Material, Coefficients, Machine, Estimate];

/// In lines.
const LONG: usize = 50_000;

pub(super) fn definition() -> Definition {
    Definition {
        process: Process::Milling,
        home: Home::Worker,
        advises: false,
        essential: &[Material],
        further: &[Machine, Estimate, Coefficients],
        borrowed: MEASURED,
        measured: &[],
        panels: Vec::new(),
        example: presets::milling_example,
    }
}

#[derive(Default)]
pub(super) struct ProgramView {
    /// The open program, with its name.
    file: Option<(String, Rc<ProgramText>)>,
    incoming: Option<(String, Vec<u8>)>,
    answers: Answers,
    /// Those for the last file of the same name, until the user says whether they hold for this one.
    earlier: Option<Answers>,
    look: Look,
    run: Option<Run>,
    /// True once the page has been told that a long program is about to be read.
    is_announced: bool,
}

/// What all of a program's tools take from the page's fields. Modes and test cuts come with the tool that they are for.
fn shared_fields(values: &Values) -> Values {
    let mut shared = values.only(SHARED);
    shared.put(Key::Units, values.text(Key::Units).unwrap_or_default()).unwrap_or_default();
    let measured = values.only(MEASURED);
    if !measured.is_empty() {
        shared.overlay(&measured);
        let tool = tool_of(values).unwrap_or_else(|| body_of(values));
        shared.put(Key::ModesTool, tool.to_link().as_str()).unwrap_or_default();
    }
    shared
}

impl ProgramView {
    /// What was given for one program would be wrong for the next. Another file of the same name may be a new post of
    /// the part, or another part, so the user is asked.
    fn open(&mut self, name: String, source: Rc<ProgramText>) {
        match self.file.take() {
            Some((_, old)) if old.text() == source.text() => self.answers.edit(answers::FIND_FEEDS, "", Units::Metric),
            Some((old, _)) if old == name => {
                let answers = std::mem::take(&mut self.answers);
                self.earlier = Some(answers).filter(Answers::has_set_up).or(self.earlier.take());
            }
            _ => {
                self.answers = Answers::default();
                self.earlier = None;
            }
        }
        self.file = Some((name, source));
        self.look = Look::default();
        self.run = None;
    }

    fn ask_about_earlier(&self, summary: &mut Report) {
        if self.earlier.is_some() {
            let question = "The last program had the same name. If this is the same part, the stock and the tools that you gave \
                            can be used again, wherever this file does not give its own.";
            summary.note(Tone::Warning, question);
            summary.actions(vec![
                Action::new("Same part: use them again", Command::Answer, "earlier=use"),
                Action::new("It is another part", Command::Answer, "earlier=drop"),
            ]);
        }
    }

    fn introduce(&self, summary: &mut Report) {
        if self.file.is_none() {
            summary.plain(
                "Drop a G-code program here to see the true chip and force along its whole path, where it overloads a tool, \
                 and what better feeds would save. Three-axis milling only. The file stays on this device.",
            );
        }
        let mut actions = vec![
            Action::new("Open a program…", Command::ChooseFiles, ""),
            Action::new("Paste one…", Command::PasteProgram, ""),
        ];
        if self.file.is_none() {
            actions.push(Action::new("Try the built-in pocket", Command::Answer, "example="));
        }
        summary.actions(actions);
    }
}

impl WorkerView for ProgramView {
    fn step(&mut self, link: &str) -> Option<Progress> {
        let (_, source) = self.file.as_ref()?;
        let shared = shared_fields(&link::readable_part(link));
        if self.run.as_ref().is_none_or(|run| run.shared != shared || run.revision != self.answers.revision) {
            // Reading is one long step, during which the old results must not look new.
            if source.line_count() > LONG && !std::mem::replace(&mut self.is_announced, true) {
                return Some(Progress { share: 0.0, text: "Reading the program", has_partial: false, is_due: true });
            }
            // The old one goes first, to make room.
            (self.run, self.is_announced, self.look.sight.zooms) = (None, false, [None; 2]);
        }
        self.run.get_or_insert_with(|| Run::new(source.clone(), shared, &self.answers)).step(&self.answers)
    }

    fn shown(&self) -> Shown {
        let mut summary = Report::default();
        self.introduce(&mut summary);
        self.ask_about_earlier(&mut summary);
        match self.file.as_ref().zip(self.run.as_ref()) {
            Some(((name, _), run)) => results::shown(name, run, &self.answers, &self.look, summary),
            None => Shown { summary: summary.blocks, ..Shown::default() },
        }
    }

    fn start_file(&mut self, name: &str, size: usize, _options: &[(&str, Value)]) -> Result<()> {
        FileKind::Program.check(size)?;
        self.incoming = Some((name.into(), Vec::with_capacity(size)));
        Ok(())
    }

    fn read_piece(&mut self, bytes: &[u8]) -> Result<()> {
        self.incoming.iter_mut().for_each(|(_, all)| all.extend(bytes));
        Ok(())
    }

    fn finish_file(&mut self) -> Result<()> {
        if let Some((name, bytes)) = self.incoming.take() {
            self.open(name, files::program::source(bytes)?);
        }
        Ok(())
    }

    fn abandon_file(&mut self) {
        self.incoming = None;
    }

    fn edit(&mut self, key: &str, text: &str, units: Units) {
        let reading = self.run.as_ref().and_then(|run| run.reading.clone().ok());
        match key {
            "example" => self.open(example::NAME.into(), Rc::new(ProgramText::new(example::pocket().into()))),
            "confirm" => reading.iter().for_each(|reading| self.answers.confirm(reading, units)),
            "earlier" => {
                if let Some(earlier) = self.earlier.take().filter(|_| text == "use") {
                    self.answers.inherit(earlier, reading.as_deref());
                }
            }
            _ => self.answers.edit(key, text, units),
        }
    }

    fn look(&mut self, key: &str, text: &str) {
        self.run.iter().for_each(|run| self.look.change(key, text, run));
    }

    fn file(&self, id: &str, decimal_comma: bool) -> Option<SavedFile> {
        let ((name, _), run) =
            self.file.as_ref().zip(self.run.as_ref()).filter(|(_, run)| run.revision == self.answers.revision)?;
        let (stem, ending) = name.rsplit_once('.').unwrap_or((name, "nc"));
        Some(match id {
            better::FILE => SavedFile {
                name: format!("{stem}-feeds.{ending}"),
                bytes: run.found(&self.answers)?.better.bytes.clone(),
            },
            _ => SavedFile {
                name: format!("{stem}-moves.csv"),
                bytes: moves_csv::csv(run, &self.answers, decimal_comma)?.into(),
            },
        })
    }
}
