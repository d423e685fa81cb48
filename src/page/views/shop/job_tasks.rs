//! Changing jobs and their rows.

use super::ShopView;
use super::place::Place;
use super::task::{ShopOutcome, ShopTask};
use crate::chatter::test_cuts::by_material::is_same_material;
use crate::error::{Error, Result, listed, quoted};
use crate::fields::choices::{MachineRole, View};
use crate::fields::{Key, link};
use crate::page::block::{Action, Command, Tone};
use crate::page::names;
use crate::shop::job::{Job, Row};
use crate::shop::machines::is_same_machine;
use crate::shop::program::KeptProgram;

/// The id by which tasks name the job of a link.
pub(super) const SHARED: &str = "~";
/// The ids of a job's inputs. That of a note is followed by its row's.
pub(super) const NAME: &str = "job-name";
pub(super) const QUANTITY: &str = "job-quantity";
pub(super) const NOTE: &str = "note-";
const LONGEST_TEXT: usize = 400;
const MOST_ROWS: usize = 500;

/// The ids in a value of the field `jobRow`. After a space, that goes on with what the page calls the row.
pub(super) fn job_and_row(place: &str) -> (&str, &str) {
    let ids = place.split(' ').next().unwrap_or_default();
    ids.split_once('.').unwrap_or((ids, ""))
}

/// After this, the cut on the page stands for no row.
fn leave_row(outcome: &mut ShopOutcome) {
    outcome.then.push(Action::new("", Command::Take, link::single(Key::JobRow, "")));
}

fn row_index(job: &Job, row: &str) -> Result<usize> {
    job.index_of(row).ok_or_else(|| Error::new("row", "This row is no longer in the job. Add it as a new one."))
}

impl ShopView {
    /// A job as it is shown, also that of a link.
    pub(super) fn job(&self, id: &str) -> Result<&Job> {
        let job = if id == SHARED { self.shown_job() } else { self.records.job(id) };
        job.ok_or_else(|| Error::new("job", "This job is no longer stored. It may have been deleted in another tab."))
    }

    /// A job that is about to change. That of a link is stored first.
    fn own_job(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<Job> {
        let job = self.job(id)?.clone();
        if id != SHARED {
            return Ok(job);
        }
        let (id, _) = self.records.merge_job(&job);
        outcome.go(&Place::Job(id.clone()));
        self.job(&id).cloned()
    }

    /// The job that was changed or opened last is the one to which cuts are added.
    fn store(&mut self, job: &Job) {
        if self.records.job(&job.id) != Some(job) {
            self.records.put_job(job);
        }
        self.records.make_current(&job.id);
    }

    fn start_job(&mut self) -> Job {
        Job::named(self.records.new_id(), self.records.free_job_name("Unnamed part"))
    }

    pub(super) fn new_job(&mut self, outcome: &mut ShopOutcome) {
        let job = self.start_job();
        self.store(&job);
        outcome.go(&Place::Job(job.id));
    }

    pub(super) fn open_job(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let job = self.own_job(id, outcome)?;
        self.store(&job);
        outcome.go(&Place::Job(job.id));
        Ok(())
    }

    pub(super) fn copy_job(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let original = self.job(id)?.clone();
        let copy = Job { id: self.records.new_id(), name: self.records.free_job_name(&original.name), ..original };
        self.store(&copy);
        outcome.done(format!("This is the copy, {}.", quoted(&copy.name)));
        outcome.go(&Place::Job(copy.id));
        Ok(())
    }

    pub(super) fn delete_job(&mut self, id: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let name = quoted(&self.job(id)?.name);
        self.records.remove_job(id);
        outcome.done(match self.records.job(id) {
            Some(_) => format!("{name} is as the shop publishes it again."),
            None => format!("{name} is deleted."),
        });
        outcome.go(&Place::Jobs);
        Ok(())
    }

    pub(super) fn edit_job(&mut self, id: &str, input: &str, text: &str) {
        let Some(mut job) = self.records.job(id).cloned() else { return };
        let text = &text[..text.floor_char_boundary(LONGEST_TEXT)];
        if input == NAME && !text.trim().is_empty() {
            job.name = text.trim().into();
        } else if input == QUANTITY {
            let quantity = text.trim().parse().ok().filter(|quantity| *quantity > 0);
            self.bad_quantity = quantity.is_none().then(|| text.into());
            job.quantity = quantity.unwrap_or(job.quantity);
        } else if let Some(index) = input.strip_prefix(NOTE).and_then(|row| job.index_of(row)) {
            job.rows[index].note = text.trim().into();
        }
        self.store(&job);
    }

    pub(super) fn set_material(&mut self, id: &str, text: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.own_job(id, outcome)?;
        job.set_material(&link::readable_part(text));
        self.store(&job);
        Ok(())
    }

    pub(super) fn set_machine(
        &mut self,
        id: &str,
        role: MachineRole,
        text: &str,
        outcome: &mut ShopOutcome,
    ) -> Result<()> {
        let mut job = self.own_job(id, outcome)?;
        job.set_machine(role, &link::readable_part(text));
        self.store(&job);
        Ok(())
    }

    pub(super) fn follow_machine(&mut self, from: &str, to: &str) {
        for job in self.records.own_jobs().cloned().collect::<Vec<_>>() {
            let renamed = job.with_machine_renamed(from, to);
            if renamed != job {
                self.records.put_job(&renamed);
            }
        }
    }

    /// The job that is to take `count` more rows: without an `id` the current one, and with an empty one a new job.
    fn job_with_room(&mut self, id: Option<&str>, count: usize) -> Result<Job> {
        let job = match (id, self.records.current_job()) {
            (None, Some(current)) => current.clone(),
            (None | Some(""), _) => self.start_job(),
            (Some(id), _) => self.job(id)?.clone(),
        };
        if job.rows.len() + count > MOST_ROWS {
            return Err(Error::new("job", format!("A job has at most {MOST_ROWS} rows. Start another.")));
        }
        Ok(job)
    }

    pub(super) fn add_rows(&mut self, links: Vec<String>, outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.job_with_room(None, links.len())?;
        let first = job.rows.len();
        for link in links {
            job.put(Row { id: self.records.new_id(), link, ..Row::default() });
        }
        if job.rows.len() == first {
            return Ok(());
        }
        self.store(&job);
        outcome.done(format!("They are rows {} to {} of {}.", first + 1, job.rows.len(), quoted(&job.name)));
        tell_of_other_set_up(&job, first, outcome);
        outcome.actions.insert(0, Place::Job(job.id).button("Open the job"));
        leave_row(outcome);
        Ok(())
    }

    pub(super) fn add_row(
        &mut self,
        id: Option<&str>,
        link: String,
        program: Option<KeptProgram>,
        outcome: &mut ShopOutcome,
    ) -> Result<()> {
        let mut job = self.job_with_room(id, 1)?;
        let index = job.put(Row { id: self.records.new_id(), link, note: String::new(), program });
        self.store(&job);
        outcome.done(format!("It is row {} of {}.", index + 1, quoted(&job.name)));
        tell_of_other_set_up(&job, index, outcome);
        offer_to_replace(&job, index, outcome);
        outcome.actions.insert(0, Place::Job(job.id).button("Open the job"));
        leave_row(outcome);
        Ok(())
    }

    pub(super) fn update_row(
        &mut self,
        place: &str,
        link: String,
        program: Option<KeptProgram>,
        outcome: &mut ShopOutcome,
    ) -> Result<()> {
        let (id, row) = job_and_row(place);
        let mut job = self.own_job(id, outcome)?;
        let former = job.rows[row_index(&job, row)?].clone();
        if former.program.is_some() != program.is_some() {
            return Err(Error::new("row", "A cut and a program cannot take each other’s place. Add it as a new row."));
        }
        let index = job.put(Row { link, program, ..former });
        self.store(&job);
        outcome.done(format!("Row {} is updated.", index + 1));
        tell_of_other_set_up(&job, index, outcome);
        leave_row(outcome);
        outcome.go(&Place::Job(job.id));
        Ok(())
    }

    pub(super) fn replace_row(&mut self, id: &str, row: &str, by: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.job(id)?.clone();
        let Row { link, program, .. } = job.rows.remove(row_index(&job, by)?);
        let index = row_index(&job, row)?;
        job.rows[index] = Row { link, program, ..job.rows[index].clone() };
        self.store(&job);
        outcome.done(format!("Row {} is updated.", index + 1));
        Ok(())
    }

    pub(super) fn open_row(&mut self, id: &str, row: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let job = self.own_job(id, &mut ShopOutcome::default())?;
        let index = row_index(&job, row)?;
        let row = &job.rows[index];
        let mut cut = job.cut_of(row, &self.usual);
        let number = index + 1;
        cut.put(Key::JobRow, format!("{}.{} row {number} of {}", job.id, row.id, quoted(&job.name)).as_str())?;
        self.store(&job);
        if row.program.is_some() {
            cut.choose(Key::View, View::Program);
            self.records.set_open_program(&self.tab, row.program.as_ref());
        }
        let command = if row.program.is_some() { Command::OpenProgram } else { Command::Open };
        outcome.then.push(Action::new("", command, cut.to_link()));
        Ok(())
    }

    pub(super) fn move_row(&mut self, id: &str, row: &str, is_up: bool, outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.own_job(id, outcome)?;
        let index = row_index(&job, row)?;
        let other = if is_up { index.saturating_sub(1) } else { (index + 1).min(job.rows.len() - 1) };
        job.rows.swap(index, other);
        self.store(&job);
        Ok(())
    }

    pub(super) fn delete_row(&mut self, id: &str, row: &str, outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.own_job(id, outcome)?;
        let index = row_index(&job, row)?;
        job.rows.remove(index);
        self.store(&job);
        outcome.done(format!("Row {} is deleted.", index + 1));
        Ok(())
    }

    pub(super) fn set_cuts(&mut self, id: &str, cuts: &[(String, String)], outcome: &mut ShopOutcome) -> Result<()> {
        let mut job = self.own_job(id, outcome)?;
        let mut numbers = Vec::new();
        for (row, link) in cuts {
            let index = row_index(&job, row)?;
            job.rows[index].link = link.clone();
            numbers.push((index + 1).to_string());
        }
        self.store(&job);
        outcome.done(match &numbers[..] {
            [number] => format!("Row {number} is set."),
            _ => format!("Rows {} are set.", listed(&numbers, "and")),
        });
        Ok(())
    }
}

/// A program that is added again has most often been corrected.
fn offer_to_replace(job: &Job, added: usize, outcome: &mut ShopOutcome) {
    let name_of = |row: &Row| row.program.as_ref().map(|program| program.name.clone());
    let Some(name) = name_of(&job.rows[added]) else { return };
    let Some(index) = job.rows[..added].iter().rposition(|row| name_of(row).as_ref() == Some(&name)) else { return };
    outcome.say(Tone::Warning, format!("Row {} is called {} too.", index + 1, quoted(&name)));
    let task =
        ShopTask::ReplaceRow { job: job.id.clone(), row: job.rows[index].id.clone(), by: job.rows[added].id.clone() };
    outcome.actions.insert(0, task.button(format!("Replace row {} with it", index + 1)));
}

/// The verdict that the user has just seen is not the one that the row gets in another material or machine.
fn tell_of_other_set_up(job: &Job, index: usize, outcome: &mut ShopOutcome) {
    let row = &job.rows[index];
    let fields = row.fields();
    let machine = job.machine(row.role());
    let mut others = Vec::new();
    if !is_same_material(&fields, &job.material()) {
        others.extend(names::material(&job.material()).map(|name| format!("in {name}")));
    }
    if !is_same_machine(&fields, &machine) {
        others.push(format!("on {}", machine.text(Key::MachineName).unwrap_or("another machine")));
    }
    if !others.is_empty() {
        outcome.say(Tone::Warning, format!("That job is {}, so the row is judged again there.", others.join(" and ")));
    }
}
