//! Opening a program without losing the last one's set-up, and handing both over to be stored.

use super::analysis::ProgramAnalysis;
use super::answers::Answers;
use super::cursor::Look;
use super::input_id::Button;
use super::{OpenProgram, ProgramView};
use crate::error::Result;
use crate::fields::field::Value;
use crate::fields::table::MATERIAL;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::files::json;
use crate::page::block::{Action, Command, Glance, Report, Tone};
use crate::page::names;
use crate::page::views::worker::{SavedFile, Shown};
use crate::program::source::ProgramText;
use crate::shop::measured::{MEASURED, Measured};
use crate::shop::program::{KeptProgram, id_of};
use std::cell::RefCell;
use std::rc::Rc;

/// The input that takes the links of the crib's tools, one to a line; and after an empty line, those of what is filed.
pub(super) const CRIB: &str = "crib";
/// The ids of the files: the program's own bytes under their id, and a [`KeptProgram`] as JSON for a reload and for a job.
const SOURCE: &str = "source";
const KEPT: &str = "kept";
const FOR_JOB: &str = "for-job";

/// What the shop knows of its tools.
#[derive(Default, PartialEq)]
pub(super) struct Crib {
    /// Those that have a number.
    pub tools: Vec<Values>,
    pub filed: Vec<Measured>,
}

/// How a file has come.
pub(super) enum Arrival {
    New,
    /// The user has edited the text of the one that is open.
    Edited,
    Stored(Box<KeptProgram>),
}

impl Arrival {
    pub(super) fn of(options: &[(&str, Value)]) -> Result<Self> {
        Ok(match options {
            [("kept", Value::Text(kept))] => Self::Stored(json::parse(kept, "a program's set-up")?),
            [("edited", _)] => Self::Edited,
            _ => Self::New,
        })
    }
}

impl ProgramView {
    /// What was given for one program may be wrong for the next, which can be a new post of the part or another part.
    /// So the user is asked, unless it is known to be the same.
    pub(super) fn open(&mut self, name: String, source: Rc<ProgramText>, arrival: Arrival) {
        let id = id_of(source.bytes());
        let mut better_feeds = None;
        let last = self.file.take();
        let has_same_path = last.is_some_and(|last| last.id == id || last.better_feeds.take().as_ref() == Some(&id));
        match arrival {
            Arrival::Stored(kept) => {
                self.answers = Answers::restored(&kept.set_up);
                self.earlier_answers = kept.earlier_set_up.as_ref().map(Answers::restored);
                better_feeds = kept.better_feeds;
                self.stored_material =
                    kept.material.as_deref().map(link::readable_part).filter(|material| !material.is_empty());
            }
            Arrival::New if !has_same_path => {
                self.stored_material = None;
                let answers = std::mem::take(&mut self.answers);
                if answers.has_set_up() {
                    self.earlier_answers = Some(answers);
                }
            }
            Arrival::New | Arrival::Edited => self.answers.withdraw_search(),
        }
        self.file = Some(OpenProgram { name, source, id, better_feeds: RefCell::new(better_feeds) });
        self.look = Look::default();
        self.analysis = None;
    }

    /// The material is the page's, and a new visit starts with another. No verdict for that one may pass for the old.
    pub(super) fn ask_about_material(&self, analysis: &ProgramAnalysis, shown: &mut Shown) {
        let Some(stored) = &self.stored_material else { return };
        let [former, present] =
            [stored, &analysis.shared].map(|material| names::material(material).unwrap_or("no material".into()));
        let mut question = Report::default();
        question
            .note(Tone::Warning, format!("This program was last checked in {former}, but the page now has {present}."));
        question.actions(vec![
            Action::new(format!("Check it in {former}"), Command::Take, stored.to_link()),
            Button::OtherMaterial.labelled(&format!("It is now in {present}")),
        ]);
        shown.summary = question.blocks;
        shown.body.clear();
        shown.sheet = shown.summary.clone();
        shown.glance =
            Some(Glance { verdict: "No verdict", reason: "which material is it in?".into(), ..Glance::default() });
    }

    pub(super) fn take_crib(&mut self, links: &str) {
        let (tools, filed) = links.split_once("\n\n").unwrap_or((links, ""));
        let crib = Crib {
            tools: tools.lines().map(link::readable_part).collect(),
            filed: filed.lines().map(Measured::read).collect(),
        };
        if crib != self.crib {
            self.crib = crib;
            self.answers.revision += 1;
        }
    }

    pub(super) fn file_to_keep(&self, id: &str) -> Option<SavedFile> {
        let file = self.file.as_ref()?;
        let mut kept = KeptProgram { name: file.name.clone(), text: file.id.clone(), ..KeptProgram::default() };
        kept.set_up = self.answers.kept();
        match id {
            SOURCE => return Some(SavedFile { name: file.id.clone(), bytes: file.source.bytes().into() }),
            KEPT => {
                kept.earlier_set_up = self.earlier_answers.as_ref().map(Answers::kept);
                let present = self.analysis.as_ref().map(|analysis| analysis.shared.only(MATERIAL));
                kept.material = self.stored_material.as_ref().or(present.as_ref()).map(Values::to_link);
                kept.better_feeds = file.better_feeds.borrow().clone();
            }
            FOR_JOB => kept.set_up.crib = Some(self.crib_in_use()),
            _ => return None,
        }
        Some(SavedFile { name: file.name.clone(), bytes: serde_json::to_vec(&kept).expect("its keys are text") })
    }

    /// The links of the crib's tools that have the program's numbers.
    fn crib_in_use(&self) -> Vec<String> {
        let Some(analysis) = &self.analysis else { return Vec::new() };
        let is_used = |listed: &&Values| {
            let number = listed.given_number(Key::ToolNumber).unwrap_or_default() as u32;
            analysis.reading.as_ref().is_ok_and(|reading| reading.tools.contains_key(&number))
        };
        analysis
            .setup
            .crib
            .iter()
            .filter(is_used)
            .map(|tool| tool.filtered(|key| !key.is_in(MEASURED)).to_link())
            .collect()
    }
}
