//! The machine that the browser remembers, beside the one that a link or a saved cut may bring.

use super::Session;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Command, Report};
use crate::page::presets::MACHINES;

pub(super) const MACHINE: &[Group] = &[Group::Machine];

/// The link of the machine's fields among `values`; empty if none is given.
pub(super) fn link_of(values: &Values) -> String {
    let machine = values.only(MACHINE);
    if machine.is_empty() { String::new() } else { machine.to_link() }
}

impl Session {
    /// Takes the machine among the `usual` fields, unless the form has one.
    pub(super) fn fall_back_on_machine(&mut self, usual: &Values) {
        let usual_machine = usual.only(MACHINE);
        if !self.form.uses(MACHINE) {
            self.form.overlay(usual_machine.clone());
        }
        self.note_whose_machine(&usual_machine);
    }

    /// `usual` is the link of the user's machine, or the shop's. A different one in the form came with the cut.
    pub(crate) fn compare_machine(&mut self, usual: &str) {
        self.note_whose_machine(&link::readable_part(usual).only(MACHINE));
    }

    fn note_whose_machine(&mut self, usual_machine: &Values) {
        self.machine_came_with_cut = !usual_machine.is_empty() && self.values().only(MACHINE) != *usual_machine;
        // The verdict is then not for the user's machine, which must not go unseen.
        if self.machine_came_with_cut {
            self.set_open(Group::Machine.id(), true);
        }
    }

    /// What to remember after an edit of `key`, in place of `remembered`; nothing if that is to stay.
    /// Only the one field changes, since another tab may have edited the others.
    pub(crate) fn machine_to_remember(&self, key: Key, remembered: &str) -> Option<String> {
        if self.machine_came_with_cut {
            return None;
        }
        let mut machine = link::readable_part(remembered).only(MACHINE);
        if machine.is_empty() {
            return Some(link_of(self.values()));
        }
        machine.copy_from(self.values(), key);
        Some(link_of(&machine))
    }

    pub(super) fn machine_note(&self, report: &mut Report) {
        if self.form.is_locked(Key::MaxPower) {
            return;
        }
        report.actions(vec![Action::new("Choose or save a machine…", Command::Machines, "")]);
        let link = link_of(self.values());
        if let Some(typical) = MACHINES.iter().find(|typical| typical.link == link) {
            report.plain(format!("{}: typical figures. Put in your own where you know them.", typical.name));
        }
        if self.machine_came_with_cut {
            report.plain("This machine came with the cut. Yours is remembered apart, and edits here do not change it.");
            report.actions(vec![
                Action::new("Use my machine", Command::OwnMachine, ""),
                Action::new("Make this my machine", Command::AdoptMachine, ""),
            ]);
        }
    }
}
