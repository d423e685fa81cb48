//! The list of jobs, and one job with its rows.

use super::crib_changes::CheckedRow;
use super::files::ShopFile;
use super::job_tasks::{NAME, NOTE, QUANTITY, SHARED};
use super::judging::{Judged, JudgedCut, Suggested};
use super::place::Place;
use super::running_figures::NOT_GIVEN;
use super::task::ShopTask;
use super::{MOST_LISTED, ShopPage, ShopView, counted, import_button, sheet, text_input};
use crate::advice::assess::Assessment;
use crate::advice::check::{Code, Verdict};
use crate::advice::words::unchecked_in_words;
use crate::choice::Choose;
use crate::error::{Error, quoted};
use crate::fields::Key;
use crate::fields::choices::MachineRole;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Control, Entry, Input, Opt, Pick, Report, Tone};
use crate::page::names;
use crate::page::search::{Query, Words};
use crate::plot::tool::{Extent, drawing};
use crate::shop::job::{Job, Row};
use crate::shop::machines::{Owner, figures, link_of};

pub(super) fn machine_name(job: &Job, role: MachineRole) -> String {
    let machine = job.machine(role);
    let unnamed = if machine.is_empty() { "no machine" } else { "a machine without a name" };
    machine.text(Key::MachineName).unwrap_or(unnamed).into()
}

pub(super) fn material_name(job: &Job) -> String {
    names::material(&job.material()).unwrap_or("no material".into())
}

/// Such as "Caution: deflection at 120 %".
pub(super) fn in_brief(assessment: &Assessment) -> String {
    match assessment.verdict() {
        Verdict::Ok => Verdict::Ok.word().into(),
        verdict => format!("{}: {}", verdict.word(), assessment.headline()),
    }
}

/// The verdict on a job is that on its worst row. `None` while any is still to be judged.
pub(super) fn overall(judged: &[Option<CheckedRow>]) -> Option<(Tone, String)> {
    let verdicts: Vec<Option<Verdict>> =
        judged.iter().map(|row| row.as_ref().map(CheckedRow::verdict)).collect::<Option<_>>()?;
    let mut parts = Vec::new();
    for (verdict, words) in [
        (Some(Verdict::Over), "must not run"),
        (None, "could not be judged"),
        (Some(Verdict::Caution), "with a caution"),
    ] {
        if let count @ 1.. = verdicts.iter().filter(|other| **other == verdict).count() {
            parts.push(format!("{} {words}", counted(count, "row")));
        }
    }
    let worst = verdicts.iter().map(|verdict| verdict.unwrap_or(Verdict::Caution)).max()?;
    let text = if parts.is_empty() { "Every row is within limits".into() } else { parts.join("; ") };
    Some((worst.tone(), format!("{text}.")))
}

/// What the verdict on a job leaves out, as a sentence or two.
pub(super) fn not_checked(judged: &[Option<CheckedRow>]) -> String {
    const NEVER: &str = "Not checked: holders, clamps, offsets and the order of the work.";
    let leaves_out = |row: &Judged, code| match row {
        Judged::Cut(cut) => cut.assessment.unchecked.contains(code),
        Judged::Program(program) => program.unchecked.contains(code),
        Judged::Unjudged(_) => false,
    };
    let is_left_out = |code: &&'static Code| judged.iter().flatten().any(|row| leaves_out(row.judged, *code));
    let unchecked: Vec<Code> = Code::ALL.iter().filter(is_left_out).copied().collect();
    if unchecked.is_empty() {
        return NEVER.into();
    }
    format!("{NEVER} In some or all rows: {}.", unchecked_in_words(&unchecked))
}

/// The link that a row keeps. The units are those of whoever opens it.
fn row_link(cut: &Values) -> String {
    cut.filtered(|key| key != Key::Units).to_link()
}

/// A job as it is shown.
struct Shown<'a> {
    job: &'a Job,
    /// What tasks call it.
    id: String,
    /// One for each row.
    judged: Vec<Option<CheckedRow<'a>>>,
}

impl Shown<'_> {
    fn set_cuts(&self, label: &str, cuts: Vec<(String, String)>) -> Action {
        ShopTask::SetCuts { job: self.id.clone(), cuts }.button(label)
    }
}

impl ShopView {
    /// The jobs to which a cut can be added: the current one, and then those that were changed last.
    pub(crate) fn job_choices(&self) -> Vec<Opt> {
        let current = self.records.current_job();
        let others = self.records.jobs().into_iter().filter(|job| current.is_none_or(|current| current.id != job.id));
        current.into_iter().chain(others).map(|job| Opt::new(&job.id, &job.name)).collect()
    }

    pub(super) fn show_jobs(&self, report: &mut Report) {
        report.actions(vec![ShopTask::NewJob.button("Start a job"), import_button("Open a job’s file…")]);
        let mut jobs = self.records.jobs();
        if jobs.is_empty() {
            return report.plain(
                "A job lists the operations of one part. Set up a cut in Milling or Turning, or open a program, and \
                 choose Add to job.",
            );
        }
        report.blocks.push(self.search_box(&format!("Search {}", counted(jobs.len(), "job")), "Its name or material"));
        let query = Query::new(&self.query);
        jobs.retain(|job| query.finds(&Words::of(&format!("{} ; {}", job.name, material_name(job)))));
        let items = jobs.iter().take(MOST_LISTED).map(|job| self.job_entry(job)).collect();
        report.blocks.push(Block::Entries { label: "Jobs".into(), items });
        Self::note_on_list(jobs.len(), &self.query, report);
    }

    fn job_entry(&self, job: &Job) -> Entry {
        let id = || job.id.clone();
        let mut details =
            vec![material_name(job), counted(job.rows.len(), "row"), counted(job.quantity as usize, "part")];
        let mut actions = vec![ShopTask::CopyJob { job: id() }.button("Copy")];
        if self.records.current_job().is_some_and(|current| current.id == job.id) {
            details.push("cuts are added to this one".into());
        }
        if self.records.is_job_published(&job.id) {
            details.push("the shop’s".into());
        } else {
            actions.push(ShopTask::DeleteJob { job: id() }.button("Delete"));
        }
        Entry {
            actions, ..Entry::new(&job.id, ShopTask::OpenJob { job: id() }.button(&job.name), details.join(" · "))
        }
    }

    pub(super) fn show_job(&self, report: &mut Report, page: &mut ShopPage) {
        let Some(job) = self.shown_job() else { return self.show_missing_job(report) };
        let is_shared = self.place == Place::SharedJob;
        let id: String = if is_shared { SHARED.into() } else { job.id.clone() };
        let judged = job.rows.iter().map(|row| self.checked_row(job, &id, row)).collect();
        let shown = Shown { job, id, judged };
        if is_shared {
            let is_stored = self.records.twin_of(job).is_some();
            report.plain(if is_stored {
                "This job is from a link, and you have it already."
            } else {
                "This job is from a link, and is not among yours yet."
            });
            report.actions(vec![ShopTask::OpenJob { job: shown.id.clone() }.button(if is_stored {
                "Open mine"
            } else {
                "Keep this job"
            })]);
        }
        report.blocks.push(Block::Fields { items: self.job_inputs(job, is_shared) });
        self.show_set_up(&shown, report);
        page.job = Some(shown.id.clone());
        if job.rows.is_empty() {
            return report.plain("Set up a cut in Milling or Turning, or open a program, and choose Add to job.");
        }
        show_verdict(&shown, report);
        let items = (0..job.rows.len()).map(|index| self.row_entry(&shown, index)).collect();
        report.blocks.push(Block::Entries { label: "Rows".into(), items });
        let job_id = || Some(shown.id.clone());
        report.actions(vec![
            Action::new("Print the operator’s sheet", Command::Print, ""),
            Action::new("Share as a link", Command::ShareJob, shown.id.as_str()),
            ShopFile::Job { job: shown.id.clone() }.button("Save as a file"),
            ShopFile::Fusion { job: job_id() }.button("Its tools for Fusion"),
            ShopFile::Csv { job: job_id() }.button("Its tools as CSV"),
        ]);
        page.sheet = sheet::blocks(job, &shown.judged, self.units).unwrap_or_default();
    }

    fn show_missing_job(&self, report: &mut Report) {
        let damage = self.shared.as_ref().and_then(|shared| shared.bundle.as_ref().err());
        let elsewhere = "This job is not stored in this browser. To pass a job on, choose “Share as a link” in it.";
        report.note(Tone::Warning, damage.map_or(elsewhere.into(), Error::to_string));
        report.actions(vec![Place::Jobs.button("Back to the list")]);
    }

    fn job_inputs(&self, job: &Job, is_locked: bool) -> Vec<Input> {
        let typed = self.bad_quantity.clone();
        let quantity = Input {
            control: Control::Size,
            error: typed.is_some().then(|| "Give a whole number from 1.".into()),
            ..text_input(QUANTITY, "Quantity", &typed.unwrap_or(job.quantity.to_string()))
        };
        [text_input(NAME, "Part", &job.name), quantity].map(|input| Input { locked: is_locked, ..input }).into()
    }

    /// The material and the machines, each as a button that chooses another.
    fn show_set_up(&self, shown: &Shown, report: &mut Report) {
        let job = shown.job;
        let pick = |role: &str, name, command| Pick {
            action: Action::new(role, command, shown.id.as_str()),
            detail: name,
            is_chosen: false,
        };
        let mut items = vec![pick("Material", material_name(job), Command::JobMaterial)];
        for (role, label, command) in [
            (MachineRole::Milling, "Milling on", Command::JobMill),
            (MachineRole::Turning, "Turning on", Command::JobLathe),
        ] {
            if job.uses(role) || job.rows.is_empty() {
                items.push(pick(label, machine_name(job, role), command));
            }
        }
        report.blocks.push(Block::Picks { label: "", items });
        for &role in MachineRole::ALL.iter().filter(|role| job.uses(**role)) {
            self.offer_own_machine(shown, role, report);
        }
    }

    /// For a job on a machine that is not listed here.
    fn offer_own_machine(&self, shown: &Shown, role: MachineRole, report: &mut Report) {
        let machine = shown.job.machine(role);
        let name = machine_name(shown.job, role);
        if shown.id == SHARED && figures(&shown.job.present_machine(role, &self.usual)) != figures(&machine) {
            report.plain(format!("Your {name} has other limits than the sender’s. The rows are judged on yours."));
        }
        let other = self.usual.machine(role);
        let mut listed = self.usual.machines.iter().filter(|listed| listed.owner != Owner::Typical);
        if other.is_empty() || *other == machine || listed.any(|listed| listed.name == name) {
            return;
        }
        let whose = if machine.is_empty() { "" } else { ", which is not among your machines" };
        let text = format!("The {} is judged on {name}{whose}.", role.id());
        report.note(Tone::Warning, text);
        let label = format!("Judge it on your {}", other.text(Key::MachineName).unwrap_or("machine"));
        report.actions(vec![ShopTask::SetMachine { job: shown.id.clone(), role, link: link_of(other) }.button(label)]);
    }

    fn row_entry(&self, shown: &Shown, index: usize) -> Entry {
        let row = &shown.job.rows[index];
        let fields = row.fields();
        let job = || shown.id.clone();
        let name = match &row.program {
            Some(program) => program.name.clone(),
            None => names::tool(&fields, row.process(), self.units),
        };
        let open = ShopTask::OpenRow { job: job(), row: row.id.clone() }.button(format!("{}. {name}", index + 1));
        let mut entry = Entry::new(&row.id, open, "Program".into());
        if row.program.is_none() {
            entry.detail = names::operation(&fields, row.process());
            entry.drawing = drawing(&fields, Extent::Nose);
        }
        let mut below = Report::default();
        match &shown.judged[index] {
            None => below.plain("Judging…"),
            Some(checked) => {
                entry.detail += &details_of(checked.judged);
                entry.tone = checked.verdict().unwrap_or(Verdict::Caution).tone();
                self.show_row(shown, row, checked, entry.tone, &mut below);
            }
        }
        let note = Input {
            locked: shown.id == SHARED,
            ..text_input(&format!("{NOTE}{}", row.id), "Note for the operator", &row.note)
        };
        if !row.note.is_empty() {
            entry.detail += &format!(" · {}", quoted(&row.note));
        }
        below.blocks.push(Block::Fold { title: "Note".into(), blocks: vec![Block::Fields { items: vec![note] }] });
        let moved = |label, is_up| ShopTask::MoveRow { job: job(), row: row.id.clone(), is_up }.button(label);
        let delete = ShopTask::DeleteRow { job: job(), row: row.id.clone() }.button("Delete");
        Entry { actions: vec![moved("Up", true), moved("Down", false), delete], blocks: below.blocks, ..entry }
    }

    fn show_row(&self, shown: &Shown, row: &Row, checked: &CheckedRow, tone: Tone, report: &mut Report) {
        let verdict = checked.in_brief();
        match checked.judged {
            Judged::Unjudged(reason) => report.note(tone, format!("{verdict}. {reason}")),
            Judged::Program(program) => {
                report.note(tone, format!("{verdict}."));
                program.warnings.iter().for_each(|warning| report.plain(warning.as_str()));
            }
            Judged::Cut(cut) => {
                report.note(tone, format!("{verdict}. {}", cut.figures.in_a_line()));
                self.show_suggestion(shown, row, cut, report);
            }
        }
        if let Some(change) = &checked.change {
            report.plain(change.text.as_str());
            report.actions(vec![change.remedy.button("Update the row from the crib")]);
        }
    }

    fn show_suggestion(&self, shown: &Shown, row: &Row, cut: &JudgedCut, report: &mut Report) {
        match &cut.suggestion {
            None => {}
            Some(Err(reason)) => report.plain(format!("There is no suggestion. {reason}")),
            Some(Ok(Suggested { revised, figures })) => {
                let label = match &revised.replaced {
                    Some(parts) => format!("Take this, in place of your {parts}"),
                    None => "Take the suggestion".into(),
                };
                let pick = |label: &str, cut: &Values, detail| Pick {
                    action: shown.set_cuts(label, vec![(row.id.clone(), row_link(cut))]),
                    detail,
                    is_chosen: false,
                };
                let detail = format!("{}. {}", in_brief(&revised.assessment), figures.in_a_line());
                let mut items = vec![pick(&label, &revised.cut, detail)];
                if cut.assessment.verdict() != Verdict::Over {
                    let present = shown.job.cut_of(row, &self.usual);
                    items.insert(0, pick("Keep it as it is", &present, cut.figures.in_a_line()));
                }
                report.blocks.push(Block::Picks { label: "", items });
            }
        }
    }
}

/// What follows the name of a row's operation.
fn details_of(judged: &Judged) -> String {
    let mut details = Vec::new();
    match judged {
        Judged::Unjudged(_) => {}
        Judged::Program(program) => {
            details.extend([counted(program.tools.len(), "tool"), format!("{} without rapids", program.time)]);
        }
        Judged::Cut(cut) => {
            match cut.figures.stickout.as_str() {
                "" => {}
                NOT_GIVEN => details.push("stick-out assumed".into()),
                length => details.push(format!("{length} out")),
            }
            details.extend(cut.fixed.as_ref().map(|parts| format!("{parts} fixed by you")));
        }
    }
    details.iter().map(|detail| format!(" · {detail}")).collect()
}

fn show_verdict(shown: &Shown, report: &mut Report) {
    let Some((tone, text)) = overall(&shown.judged) else { return report.plain("Judging the rows…") };
    report.note(tone, text);
    report.plain(not_checked(&shown.judged));
    // A suggestion that has a caution, or that changes what the user has fixed, must be read before it is taken.
    let safe = |(row, checked): (&Row, &Option<CheckedRow>)| {
        let revised = &checked.as_ref()?.judged.suggested()?.revised;
        (revised.assessment.verdict() == Verdict::Ok && revised.replaced.is_none())
            .then(|| (row.id.clone(), row_link(&revised.cut)))
    };
    let cuts: Vec<(String, String)> = shown.job.rows.iter().zip(&shown.judged).filter_map(safe).collect();
    let suggested = shown.judged.iter().flatten().filter(|checked| checked.judged.suggested().is_some()).count();
    let label = match cuts.len() {
        0 | 1 => return,
        count if count == suggested => format!("Take all {count} suggestions"),
        count => format!("Take the {count} suggestions that need no decision"),
    };
    report.actions(vec![shown.set_cuts(&label, cuts)]);
}
