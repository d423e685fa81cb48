//! A part's operations and programs, in one material and on one mill and one lathe.

use super::machines::{self, MACHINE, Owner, is_same_machine};
use super::measured::{MEASURED, filed_for};
use super::program::KeptProgram;
use super::usual::Usual;
use crate::advice::holes::sequence;
use crate::chatter::test_cuts::by_material;
use crate::choice::Choose;
use crate::fields::choices::{MachineRole, Process};
use crate::fields::table::MATERIAL;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Job {
    #[serde(default)]
    pub id: String,
    pub name: String,
    #[serde(default = "one")]
    pub quantity: u32,
    /// Links, each of which is empty until it is chosen or a row brings it.
    #[serde(default)]
    pub material: String,
    #[serde(default)]
    pub mill: String,
    #[serde(default)]
    pub lathe: String,
    #[serde(default)]
    pub rows: Vec<Row>,
}

fn one() -> u32 {
    1
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Row {
    /// No other row of the job has it.
    #[serde(default)]
    pub id: String,
    /// The whole cut, with the material and the machine for which its speeds were chosen. It stays as it is while the
    /// job has others, so that going back to those loses nothing. A program's has no tool and no speeds.
    pub link: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub program: Option<KeptProgram>,
}

/// A row's cut, as its job runs it.
pub(crate) struct PlacedCut {
    pub cut: Values,
    /// True for a tap or a reamer whose hole no row makes.
    pub lacks_drill: bool,
}

impl Row {
    pub(crate) fn fields(&self) -> Values {
        link::readable_part(&self.link)
    }

    pub(crate) fn process(&self) -> Process {
        Process::described_by(&self.fields())
    }

    pub(crate) fn role(&self) -> MachineRole {
        self.process().machine_role(&self.fields())
    }

    /// True if its speeds were chosen for another material or machine than the `cut` that its job makes of it has.
    pub(crate) fn has_moved(&self, cut: &Values) -> bool {
        let own = self.fields();
        own.only(MATERIAL) != cut.only(MATERIAL) || machines::figures(&own) != machines::figures(cut)
    }
}

impl Job {
    pub(crate) fn named(id: String, name: String) -> Self {
        Self { id, name, quantity: 1, ..Self::default() }
    }

    pub(crate) fn material(&self) -> Values {
        link::readable_part(&self.material).only(MATERIAL)
    }

    pub(crate) fn machine(&self, role: MachineRole) -> Values {
        let text = match role {
            MachineRole::Milling => &self.mill,
            MachineRole::Turning => &self.lathe,
        };
        link::readable_part(text).only(MACHINE)
    }

    /// The shop's machine of that name, as it is now. Only a machine that is not listed stays as the job holds it.
    pub(crate) fn present_machine(&self, role: MachineRole, usual: &Usual) -> Values {
        let held = self.machine(role);
        let mut listed = usual.machines.iter().filter(|listed| listed.owner != Owner::Typical);
        let namesake = listed.find(|listed| held.text(Key::MachineName) == Some(&listed.name));
        namesake.map_or(held.clone(), |listed| listed.fields.clone())
    }

    pub(crate) fn set_material(&mut self, values: &Values) {
        self.material = values.only(MATERIAL).to_link();
    }

    pub(crate) fn set_machine(&mut self, role: MachineRole, values: &Values) {
        let link = machines::link_of(values);
        match role {
            MachineRole::Milling => self.mill = link,
            MachineRole::Turning => self.lathe = link,
        }
    }

    pub(crate) fn with_machine_renamed(&self, from: &str, to: &str) -> Self {
        let mut job = self.clone();
        for text in job.rows.iter_mut().map(|row| &mut row.link).chain([&mut job.mill, &mut job.lathe]) {
            machines::rename_in(text, from, to);
        }
        job
    }

    /// Puts a row in place of the one with its id, or else at the end, and returns its index. A job without a material
    /// or a machine takes the row's.
    pub(crate) fn put(&mut self, row: Row) -> usize {
        let fields = row.fields();
        if self.material().is_empty() {
            self.set_material(&fields);
        }
        if self.machine(row.role()).is_empty() {
            self.set_machine(row.role(), &fields);
        }
        let Some(index) = self.index_of(&row.id) else {
            self.rows.push(row);
            return self.rows.len() - 1;
        };
        self.rows[index] = row;
        index
    }

    pub(crate) fn index_of(&self, row: &str) -> Option<usize> {
        self.rows.iter().position(|other| other.id == row)
    }

    pub(crate) fn uses(&self, role: MachineRole) -> bool {
        self.rows.iter().any(|row| row.role() == role)
    }

    /// Puts a row's tap or reamer into the hole that the rows above it make. Returns false if they make none. A program
    /// among them may.
    fn follow_drill(&self, row: &Row, cut: &mut Values) -> bool {
        let mut above = self.rows.iter().take_while(|other| other.id != row.id);
        sequence::follow_drill(cut, above.clone().map(Row::fields)) || above.any(|other| other.program.is_some())
    }

    /// A row's cut in the job's material and on its machine.
    pub(crate) fn cut_of(&self, row: &Row, usual: &Usual) -> Values {
        self.placed(row, usual).cut
    }

    /// What is filed for the row's tool in the job's machine is newer than what the row holds.
    pub(crate) fn placed(&self, row: &Row, usual: &Usual) -> PlacedCut {
        let own = row.fields();
        let process = row.process();
        let mut cut = own.clone();
        let lacks_drill = !self.follow_drill(row, &mut cut);
        for (groups, of_job) in [(MATERIAL, self.material()), (MACHINE, self.present_machine(row.role(), usual))] {
            if !of_job.is_empty() {
                cut.remove_groups(groups);
                cut.overlay(&of_job);
            }
        }
        if !own.only(MACHINE).is_empty() && !is_same_machine(&own, &cut) {
            cut.remove_groups(MEASURED);
        } else if !by_material::is_same_material(&own, &cut) {
            by_material::put_away(&mut cut, &own);
            by_material::bring_out(&mut cut);
        }
        if let Some(measured) = filed_for(&cut, process, &usual.measured) {
            let fields = measured.fields_for(&cut);
            cut.remove_groups(MEASURED);
            cut.overlay(&fields);
        }
        PlacedCut { cut, lacks_drill }
    }

    /// The job as it leaves this browser: with its machines as they are now, and what is filed for its tools.
    pub(crate) fn for_others(&self, usual: &Usual) -> Self {
        let mut job = self.clone();
        for &role in MachineRole::ALL {
            job.set_machine(role, &self.present_machine(role, usual));
        }
        for row in job.rows.iter_mut().filter(|row| is_same_machine(&row.fields(), &self.machine(row.role()))) {
            let mut fields = row.fields();
            if let Some(measured) = filed_for(&fields, row.process(), &usual.measured) {
                let found = measured.fields_for(&fields);
                fields.remove_groups(MEASURED);
                fields.overlay(&found);
                row.link = fields.to_link();
            }
        }
        job
    }

    /// The ids of its programs' texts.
    pub(crate) fn programs(&self) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(|row| Some(row.program.as_ref()?.text.as_str()))
    }

    /// True for the same job, perhaps under another id and name.
    pub(crate) fn has_content_of(&self, other: &Self) -> bool {
        *self == Self { id: self.id.clone(), name: self.name.clone(), ..other.clone() }
    }
}
