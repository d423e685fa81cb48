//! What the page can ask the shop to do, and what it is then told.

use super::ShopView;
use super::place::Place;
use crate::error::Result;
use crate::fields::choices::MachineRole;
use crate::page::block::{Action, Block, Command, Tone};
use crate::shop::crib::ToolFamily;
use crate::shop::program::KeptProgram;
use serde::{Deserialize, Serialize};

/// A `tool`, a `job` and a `row` are ids, and a `link` is that of the thing itself.
#[derive(Clone, Debug, Serialize, Deserialize, tsify::Tsify)]
#[serde(tag = "task", rename_all = "kebab-case", rename_all_fields = "camelCase")]
#[tsify(missing_as_null)]
pub(crate) enum ShopTask {
    Undo {
        step: u32,
    },

    NewTool {
        family: ToolFamily,
    },
    CopyTool {
        tool: String,
    },
    DeleteTool {
        tool: String,
    },
    DeletePreset {
        tool: String,
        name: String,
        link: String,
    },
    /// Gives a tool the flutes that its library left out, and then takes it for the cut.
    SetFlutes {
        tool: String,
        flutes: String,
    },
    /// For every end mill of the user's that has none.
    GiveHelix,
    /// Keeps the tool of the present cut in the crib. With a `preset`, the cut's speeds are kept under that name too.
    KeepTool {
        link: String,
        name: String,
        preset: Option<String>,
    },
    /// An empty link starts a new one.
    EditMachine {
        link: String,
    },
    /// The jobs on the machine of one name go with it to another.
    FollowMachine {
        from: String,
        to: String,
    },
    SaveDraft,
    DropDraft,

    NewJob,
    OpenJob {
        job: String,
    },
    CopyJob {
        job: String,
    },
    DeleteJob {
        job: String,
    },
    SetMaterial {
        job: String,
        link: String,
    },
    SetMachine {
        job: String,
        role: MachineRole,
        link: String,
    },
    /// Adds a cut or a program to a job; without one, to the current job; with an empty id, to a new one.
    AddRow {
        job: Option<String>,
        link: String,
        program: Option<KeptProgram>,
    },
    /// Adds the cuts of a whole hole to the current job, as one step.
    AddRows {
        links: Vec<String>,
    },
    /// `place` is the value of the field `jobRow`.
    UpdateRow {
        place: String,
        link: String,
        program: Option<KeptProgram>,
    },
    /// Puts the row `by` in the place of another.
    ReplaceRow {
        job: String,
        row: String,
        by: String,
    },
    ShowJobOfRow {
        place: String,
    },
    OpenRow {
        job: String,
        row: String,
    },
    MoveRow {
        job: String,
        row: String,
        is_up: bool,
    },
    DeleteRow {
        job: String,
        row: String,
    },
    /// Gives rows the links of their cuts as they are to be run.
    SetCuts {
        job: String,
        cuts: Vec<(String, String)>,
    },

    /// Stores the program that this tab has open, or that it has none.
    KeepOpenProgram {
        program: Option<KeptProgram>,
    },
}

impl ShopTask {
    pub(super) fn button(&self, label: impl Into<String>) -> Action {
        Action::new(label, Command::Shop, serde_json::to_string(self).expect("its keys are text"))
    }
}

/// What has come of a task. None of it may be shown or done until its records are stored.
#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
pub(crate) struct ShopOutcome {
    /// What to tell the user, and the buttons that go with it.
    pub blocks: Vec<Block>,
    pub actions: Vec<Action>,
    /// What the page does next, in this order.
    pub then: Vec<Action>,
    /// Of an import: the step that takes it back, and the code page that names were read in.
    pub step: u32,
    pub encoding: Option<&'static str>,
}

impl ShopOutcome {
    pub(super) fn say(&mut self, tone: Tone, text: impl Into<String>) {
        self.blocks.push(Block::Note { tone, text: text.into() });
    }

    /// Says what was done, and offers to take it back.
    pub(super) fn done(&mut self, text: impl Into<String>) {
        self.say(Tone::Good, text);
        self.actions.push(ShopTask::Undo { step: self.step }.button("Undo"));
    }

    pub(super) fn go(&mut self, place: &Place) {
        self.then.push(place.button(""));
    }
}

impl ShopView {
    pub(super) fn start(&mut self) -> ShopOutcome {
        ShopOutcome { step: self.records.start_step(), ..ShopOutcome::default() }
    }

    pub(crate) fn act(&mut self, task: ShopTask) -> Result<ShopOutcome> {
        let mut outcome = ShopOutcome::default();
        // These are frequent, and must not push the user's own steps out of reach.
        if !matches!(task, ShopTask::KeepOpenProgram { .. } | ShopTask::Undo { .. }) {
            outcome = self.start();
        }
        let told = &mut outcome;
        match task {
            ShopTask::Undo { step } => {
                self.records.undo(step)?;
                self.editor = None;
                told.say(Tone::Good, "It is undone.");
            }
            ShopTask::NewTool { family } => self.new_tool(family, told),
            ShopTask::CopyTool { tool } => self.copy_tool(&tool, told)?,
            ShopTask::DeleteTool { tool } => self.delete_tool(&tool, told)?,
            ShopTask::DeletePreset { tool, name, link } => self.delete_preset(&tool, &name, &link, told)?,
            ShopTask::SetFlutes { tool, flutes } => self.set_flutes(&tool, &flutes, told)?,
            ShopTask::GiveHelix => self.give_helix(told)?,
            ShopTask::KeepTool { link, name, preset } => self.keep_tool(&link, &name, preset.as_deref(), told)?,
            ShopTask::EditMachine { link } => self.edit_machine(&link, told),
            ShopTask::FollowMachine { from, to } => self.follow_machine(&from, &to),
            ShopTask::SaveDraft => self.save_draft(told)?,
            ShopTask::DropDraft => self.drop_draft(told),
            ShopTask::NewJob => self.new_job(told),
            ShopTask::OpenJob { job } => self.open_job(&job, told)?,
            ShopTask::CopyJob { job } => self.copy_job(&job, told)?,
            ShopTask::DeleteJob { job } => self.delete_job(&job, told)?,
            ShopTask::SetMaterial { job, link } => self.set_material(&job, &link, told)?,
            ShopTask::SetMachine { job, role, link } => self.set_machine(&job, role, &link, told)?,
            ShopTask::AddRow { job, link, program } => self.add_row(job.as_deref(), link, program, told)?,
            ShopTask::AddRows { links } => self.add_rows(links, told)?,
            ShopTask::UpdateRow { place, link, program } => self.update_row(&place, link, program, told)?,
            ShopTask::ReplaceRow { job, row, by } => self.replace_row(&job, &row, &by, told)?,
            ShopTask::ShowJobOfRow { place } => self.open_job(super::job_tasks::job_and_row(&place).0, told)?,
            ShopTask::OpenRow { job, row } => self.open_row(&job, &row, told)?,
            ShopTask::MoveRow { job, row, is_up } => self.move_row(&job, &row, is_up, told)?,
            ShopTask::DeleteRow { job, row } => self.delete_row(&job, &row, told)?,
            ShopTask::SetCuts { job, cuts } => self.set_cuts(&job, &cuts, told)?,
            ShopTask::KeepOpenProgram { program } => self.records.set_open_program(&self.tab, program.as_ref()),
        }
        Ok(outcome)
    }

    /// The program that this tab had open.
    pub(crate) fn open_program(&self) -> Option<KeptProgram> {
        self.records.open_program(&self.tab)
    }
}
