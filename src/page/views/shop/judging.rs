//! Each row of a job with the library's verdict, and with a new suggestion where the job has moved on.

use super::ShopView;
use super::place::Place;
use super::running_figures::RunningFigures;
use crate::advice::assess::Assessment;
use crate::advice::check::Verdict;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::files;
use crate::page::adviser::{Adviser, Revised};
use crate::page::form::Form;
use crate::page::views::program::in_job::{CheckedProgram, ProgramCheck};
use crate::shop::job::{Job, PlacedCut, Row};
use crate::shop::measured::Measured;
use crate::shop::program::KeptProgram;

/// All that a row's verdict depends on.
#[derive(Clone, Debug, PartialEq)]
struct Question {
    cut: Values,
    process: Process,
    has_moved: bool,
    lacks_drill: bool,
    program: Option<KeptProgram>,
    /// For a program's tools. A cut has its own among its fields.
    filed: Vec<Measured>,
}

#[derive(Clone, Debug)]
pub(super) enum Judged {
    Cut(Box<JudgedCut>),
    Program(CheckedProgram),
    /// With the reason.
    Unjudged(String),
}

#[derive(Clone, Debug)]
pub(super) struct JudgedCut {
    pub assessment: Assessment,
    pub figures: RunningFigures,
    /// What the user has fixed of it, in words.
    pub fixed: Option<String>,
    /// For a cut that has moved, or is over a limit: what to run in its place, or why nothing fits.
    pub suggestion: Option<std::result::Result<Suggested, String>>,
}

#[derive(Clone, Debug)]
pub(super) struct Suggested {
    pub revised: Revised,
    pub figures: RunningFigures,
}

/// The answers for the job that is shown.
#[derive(Default)]
pub(super) struct Judging {
    answers: Vec<(Question, Judged)>,
    under_way: Option<(Question, ProgramCheck)>,
}

impl Judged {
    /// `None` for a row that could not be judged, which is never taken for safe.
    pub(super) fn verdict(&self) -> Option<Verdict> {
        match self {
            Self::Cut(cut) => Some(cut.assessment.verdict()),
            Self::Program(program) => Some(program.verdict),
            Self::Unjudged(_) => None,
        }
    }

    pub(super) fn suggested(&self) -> Option<&Suggested> {
        let Self::Cut(cut) = self else { return None };
        cut.suggestion.as_ref()?.as_ref().ok()
    }
}

fn judge_cut(question: &Question) -> Result<JudgedCut> {
    let mut assessment = Assessment::of(&question.cut, question.process)?;
    if question.lacks_drill {
        assessment.note_missing_drill(&question.cut);
    }
    let figures = RunningFigures::of(&question.cut, &assessment)?;
    let suggest = || {
        let revised = Adviser::revised(&question.cut, question.process)?;
        Ok(Suggested { figures: RunningFigures::of(&revised.cut, &revised.assessment)?, revised })
    };
    let is_wanted = question.has_moved || assessment.verdict() == Verdict::Over;
    let suggestion = is_wanted.then(|| suggest().map_err(|error| Form::default().worded(&error)));
    let is_another = |suggestion: &std::result::Result<Suggested, String>| {
        suggestion.as_ref().map_or(true, |suggested| suggested.figures != figures)
    };
    let fixed = Adviser::fixed_in(&question.cut, question.process);
    Ok(JudgedCut { suggestion: suggestion.filter(is_another), assessment, figures, fixed })
}

impl ShopView {
    /// The job of the place that is shown.
    pub(super) fn shown_job(&self) -> Option<&Job> {
        match &self.place {
            Place::Job(id) => self.records.job(id),
            Place::SharedJob => self.shared.as_ref()?.bundle.as_ref().ok()?.jobs.first(),
            _ => None,
        }
    }

    fn question(&self, job: &Job, row: &Row) -> Question {
        let PlacedCut { mut cut, lacks_drill } = job.placed(row, &self.usual);
        cut.choose(Key::Units, self.units);
        let program = row.program.clone();
        let filed = if program.is_some() { self.usual.measured.clone() } else { Vec::new() };
        let has_moved = program.is_none() && row.has_moved(&cut);
        Question { cut, process: row.process(), has_moved, lacks_drill, program, filed }
    }

    /// `None` until its turn has come.
    pub(super) fn judged(&self, job: &Job, row: &Row) -> Option<&Judged> {
        self.judging.answer(&self.question(job, row))
    }

    /// The questions of the job that is shown. Cuts are quick, and come before the programs.
    fn questions(&self) -> Vec<Question> {
        let Some(job) = self.shown_job() else { return Vec::new() };
        let mut questions: Vec<Question> = job.rows.iter().map(|row| self.question(job, row)).collect();
        questions.sort_by_key(|question| question.program.is_some());
        questions
    }

    /// Returns the share of the rows that was done before.
    pub(super) fn judge_next_row(&mut self) -> Option<f64> {
        let questions = self.questions();
        if !questions.is_empty() {
            self.judging.answers.retain(|(question, _)| questions.contains(question));
        }
        self.judging.under_way.take_if(|(question, _)| !questions.contains(question));
        let done = questions.iter().position(|question| self.judging.answer(question).is_none())?;
        let question = &questions[done];
        let share_of_row = match &question.program {
            None => self
                .judging
                .finish(question, judge_cut(question).map(Box::new).map(Judged::Cut).map_err(|error| error.message)),
            Some(program) => self.check_program(question, program)?,
        };
        Some((done as f64 + share_of_row) / questions.len() as f64)
    }

    /// Takes one step, and returns the share that is done; `None` if the program's text has yet to be fetched.
    fn check_program(&mut self, question: &Question, program: &KeptProgram) -> Option<f64> {
        if self.judging.under_way.as_ref().is_none_or(|(under_way, _)| under_way != question) {
            self.fetch_at_hand(&program.text);
            let Some(source) = self.programs.get(&program.text)?.clone() else {
                return Some(self.judging.finish(question, Err("The program is no longer stored.".into())));
            };
            self.judging.under_way =
                Some((question.clone(), ProgramCheck::new(source, &program.set_up, &question.cut, &question.filed)));
        }
        let (_, check) = self.judging.under_way.as_mut()?;
        if let Some(share) = check.step() {
            return Some(share);
        }
        let result = check.result().map(Judged::Program);
        self.judging.under_way = None;
        Some(self.judging.finish(question, result))
    }

    /// Takes a program from the link or from `setup.json`, if it is there.
    pub(super) fn fetch_at_hand(&mut self, id: &str) {
        let shared = self.shared.as_ref().and_then(|shared| shared.bundle.as_ref().ok()?.programs.get(id));
        let at_hand = shared.map(Vec::as_slice).or(self.records.published_program(id));
        if let Some(bytes) = at_hand.filter(|_| !self.programs.contains_key(id)).map(<[u8]>::to_vec) {
            self.give_program(id, Some(bytes));
        }
    }

    /// The id of the stored program that the next step needs.
    pub(crate) fn wanted_program(&self) -> Option<String> {
        let question = self.questions().into_iter().find(|question| self.judging.answer(question).is_none())?;
        Some(question.program?.text).filter(|id| !self.programs.contains_key(id))
    }

    /// Without bytes, it is not stored.
    pub(crate) fn give_program(&mut self, id: &str, bytes: Option<Vec<u8>>) {
        self.programs.insert(id.into(), bytes.and_then(|bytes| files::program::source(bytes).ok()));
    }

    /// The bytes of a program that has come in a file or a link, for the store.
    pub(crate) fn program_bytes(&mut self, id: &str) -> Option<Vec<u8>> {
        self.fetch_at_hand(id);
        Some(self.programs.get(id)?.as_ref()?.bytes().into())
    }
}

impl Judging {
    fn answer(&self, question: &Question) -> Option<&Judged> {
        self.answers.iter().find(|(answered, _)| answered == question).map(|(_, judged)| judged)
    }

    /// Returns the share of the row that is then done.
    fn finish(&mut self, question: &Question, result: std::result::Result<Judged, String>) -> f64 {
        self.answers.push((question.clone(), result.unwrap_or_else(Judged::Unjudged)));
        1.0
    }
}
