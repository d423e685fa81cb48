//! The machine that the browser remembers, beside the one that a link or a saved cut may bring.

use super::Session;
use crate::fields::Key;
use crate::fields::link;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Report};
use crate::page::presets::MACHINES;

pub(super) const MACHINE: &[Group] = &[Group::Machine];

/// The link of the machine's fields among `values`; empty if none is given.
pub(super) fn link_of(values: &Values) -> String {
    Some(values.only(MACHINE)).filter(|machine| !machine.is_empty()).map_or(String::new(), |machine| machine.to_link())
}

impl Session {
    /// `usual` is the link of the user's machine, or the shop's. A different one in the form is only borrowed.
    pub(crate) fn compare_machine(&mut self, usual: &str) {
        let usual = link::readable_part(usual).only(MACHINE);
        self.borrows_machine = !usual.is_empty() && self.values().only(MACHINE) != usual;
        // The verdict is then not for the user's machine, which must not go unseen.
        if self.borrows_machine {
            self.set_open(Group::Machine.id(), true);
        }
    }

    /// What to remember after an edit of `key`, in place of `remembered`; nothing if that is to stay.
    /// Only the one field changes, since another tab may have edited the others.
    pub(crate) fn machine_to_remember(&self, key: Key, remembered: &str) -> Option<String> {
        let mut machine = link::readable_part(remembered).only(MACHINE);
        if self.borrows_machine {
            return None;
        }
        if machine.is_empty() {
            return Some(link_of(self.values()));
        }
        machine.copy_from(self.values(), key);
        Some(link_of(&machine))
    }

    pub(super) fn machine_note(&self) -> Vec<Block> {
        let mut report = Report::default();
        if self.form.is_locked(Key::MaxPower) {
            return report.blocks;
        }
        report.actions(vec![Action::new("Choose or save a machine…", Command::Machines, "")]);
        let link = link_of(self.values());
        if let Some(generic) = MACHINES.iter().find(|generic| generic.link == link) {
            report.plain(format!("{}: typical figures. Put in your own where you know them.", generic.name));
        }
        if self.borrows_machine {
            report.plain("This machine came with the cut. Yours is remembered apart, and edits here do not change it.");
            report.actions(vec![
                Action::new("Use my machine", Command::OwnMachine, ""),
                Action::new("Make this my machine", Command::AdoptMachine, ""),
            ]);
        }
        report.blocks
    }
}
