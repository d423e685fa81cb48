//! The user's current machine, beside the one that a link or a saved cut may bring.

use super::Session;
use crate::choice::Choose;
use crate::fields::choices::{MachineRole, View};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::page::block::{Action, Command, Report};
use crate::shop::machines::{MACHINE, NamedMachine, Owner, figures, is_same_machine, is_typical_name, link_of};
use crate::shop::usual::{Change, Usual};

impl Session {
    /// Which of the user's machines the cut is for.
    pub(crate) fn role(&self) -> MachineRole {
        self.process().machine_role(self.values())
    }

    pub(crate) fn usual(&self) -> &Usual {
        &self.usual
    }

    /// Takes what the shop holds, for the cuts that are opened from now on.
    pub(crate) fn set_usual(&mut self, usual: Usual) {
        self.usual = usual;
    }

    /// The same after a change elsewhere, as in another tab. The form follows an edit of its own machine, but does not
    /// go over to another one by itself.
    pub(crate) fn follow_shop(&mut self, usual: Usual) {
        self.usual = usual;
        let current = self.usual.machine(self.role()).clone();
        let shown = self.values().only(MACHINE);
        let has_same_name = shown.value(Key::MachineName) == current.value(Key::MachineName);
        let is_same = shown.is_empty() || has_same_name || is_same_machine(&shown, &current);
        // The Shop view shows no cut, and is where machines are chosen.
        let follows = is_same || self.view() == View::Shop;
        if !self.machine_came_with_cut && follows && shown != current && self.form.errors(MACHINE).is_empty() {
            if is_same || self.is_listed_with_other_name(&shown, &current) {
                self.replace_groups(MACHINE, current);
            } else {
                self.use_machine(&current.to_link());
            }
        }
        self.note_whose_machine(self.role());
    }

    /// True if the machine that is `shown` has been renamed, and is now the `current` one.
    fn is_listed_with_other_name(&self, shown: &Values, current: &Values) -> bool {
        let is_listed = self.usual.machines.iter().any(|machine| is_same_machine(&machine.fields, shown));
        !is_listed && figures(shown) == figures(current)
    }

    /// Takes the user's machine, unless the form has one. Older links give it without its name.
    pub(super) fn fall_back_on_machine(&mut self, role: MachineRole) {
        let current = self.usual.machine(role).clone();
        let is_unnamed_twin = !self.values().has(Key::MachineName) && figures(self.values()) == figures(&current);
        if !self.form.uses(MACHINE) || is_unnamed_twin {
            self.form.overlay(current);
        }
        self.note_whose_machine(role);
    }

    fn note_whose_machine(&mut self, role: MachineRole) {
        self.machine_came_with_cut = self.values().only(MACHINE) != *self.usual.machine(role);
    }

    /// Puts the cut on the machine of a link. Its modes and test cuts stay with the former one, if there was one.
    pub(crate) fn use_machine(&mut self, link: &str) {
        let machine = link::readable_part(link).only(MACHINE);
        let is_another = !figures(self.values()).is_empty() && !is_same_machine(self.values(), &machine);
        if is_another {
            self.put_measurements_away();
        }
        self.replace_groups(MACHINE, machine);
        self.recall_measurements();
        self.adviser.note_new_set_up();
        self.note_whose_machine(self.role());
    }

    /// The same machine under a new name, or with a kind.
    pub(crate) fn rename_machine(&mut self, link: &str) {
        self.replace_groups(MACHINE, link::readable_part(link).only(MACHINE));
        self.note_whose_machine(self.role());
    }

    pub(crate) fn use_own_machine(&mut self) {
        self.use_machine(&self.usual.machine(self.role()).to_link());
    }

    /// Has the shop remember a field of the user's machine, as it is among `values`.
    pub(super) fn remember_machine_field(&mut self, key: Key, values: &Values) {
        let role = self.role();
        let machine = values.only(MACHINE);
        let current = &mut self.usual.current[role.index()];
        if key.is_in(MACHINE) && !self.machine_came_with_cut && machine.value(key) != current.value(key) {
            current.copy_from(&machine, key);
            self.changes.push(Change::MachineField { role, key, machine });
        }
    }

    /// Back or Forward is about to undo or redo an edit of `key`, by opening `link`. The user's machine follows.
    pub(crate) fn retrace(&mut self, key: Key, link: &str) {
        self.remember_machine_field(key, &link::readable_part(link));
    }

    fn listed_machine(&self) -> Option<&NamedMachine> {
        self.usual.machines.iter().find(|machine| machine.fields == self.values().only(MACHINE))
    }

    pub(super) fn machine_to_name(&self) -> Option<String> {
        let has_own_name = self.listed_machine().is_some_and(|machine| !is_typical_name(&machine.name));
        if has_own_name || figures(self.values()).is_empty() {
            return None;
        }
        Some(if self.machine_came_with_cut { String::new() } else { link_of(self.values()) })
    }

    /// What the verdict calls the machine. One that is not the user's must not pass for it.
    pub(super) fn machine_name(&self) -> Option<String> {
        if self.values().only(MACHINE).is_empty() {
            return None;
        }
        let is_in_shop = self.listed_machine().is_some_and(|machine| machine.owner != Owner::Typical);
        let is_foreign = self.machine_came_with_cut && !is_in_shop && !self.form.is_locked(Key::MaxPower);
        Some(match (self.values().text(Key::MachineName), is_foreign) {
            (Some(name), true) => format!("{name}, which is not yours"),
            (Some(name), false) => name.into(),
            (None, true) => "a machine that is not yours".into(),
            (None, false) if self.machine_came_with_cut => "this page’s machine".into(),
            (None, false) => "your machine".into(),
        })
    }

    /// Beside the verdict, which is then not for the user's machine.
    pub(super) fn other_machine_note(&self, report: &mut Report) {
        if !self.machine_came_with_cut || self.form.is_locked(Key::MaxPower) {
            return;
        }
        let current = self.usual.machine(self.role());
        let mut actions = Vec::new();
        match current.text(Key::MachineName) {
            Some(name) => report.plain(format!("This machine came with the cut. Your current one is {name}.")),
            None => report.plain("This machine came with the cut, and is not yours."),
        }
        if !current.is_empty() {
            actions.push(Action::new("Use my machine", Command::OwnMachine, ""));
        }
        actions.push(Action::new("Make this my machine", Command::AdoptMachine, ""));
        report.actions(actions);
    }

    /// Above the machine's fields.
    pub(super) fn machine_note(&self, report: &mut Report) {
        if self.form.is_locked(Key::MaxPower) {
            return;
        }
        report.actions(vec![Action::new("Choose or name a machine…", Command::Machines, "")]);
        match self.listed_machine() {
            _ if self.machine_came_with_cut => report.plain("Edits here do not change your own machines."),
            Some(NamedMachine { name, owner: Owner::Typical, .. }) => {
                report.plain(format!("{name}: typical figures. Put in your own where you know them."));
            }
            Some(NamedMachine { name, .. }) => report.plain(format!("Edits here change {name} for every cut.")),
            None => {}
        }
    }
}
