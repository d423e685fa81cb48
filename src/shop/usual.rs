//! The machine and the units that hold where a cut names none: the user's, or else those of `setup.json`.

use super::Shop;
use super::library::{Library, Named, SavedKind};
use super::storage::Storage;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::link;

const FORMER_MACHINE: &str = "Former machine";

impl<S: Storage> Shop<S> {
    /// The link of the usual machine; empty if there is none.
    pub(crate) fn usual_machine(&self) -> String {
        first_given(&self.saved_or_empty().machine, &self.setup.machine).into()
    }

    /// The link of the usual machine and units. The units of a page that embeds the calculator come first.
    pub(crate) fn usual_fields(&self, host_units: Option<&str>) -> String {
        let saved = self.saved_or_empty();
        let machine = first_given(&saved.machine, &self.setup.machine);
        let units = host_units.unwrap_or(first_given(&saved.units, &self.setup.units));
        machine.to_owned() + &link::pair(Key::Units, units)
    }

    pub(crate) fn remember_machine(&mut self, link: &str) -> Result<()> {
        self.update(|library| library.machine = link.into())
    }

    pub(crate) fn remember_units(&mut self, id: &str) -> Result<()> {
        self.update(|library| library.units = id.into())
    }

    /// The user's machines, then the shop's, then the typical ones.
    pub(crate) fn named_machines(&self) -> Vec<Named> {
        self.machines_with(&self.saved_or_empty()).cloned().collect()
    }

    /// Saves the user's machine before its `successor` takes its place, unless it has a name already. Returns the name
    /// that it got.
    pub(crate) fn save_former_machine(&mut self, successor: &str) -> Result<Option<String>> {
        let saved = self.saved_or_empty();
        let former = &saved.machine;
        if former.is_empty() || former == successor || self.machines_with(&saved).any(|named| named.link == *former) {
            return Ok(None);
        }
        self.add(SavedKind::Machines, &Named { name: FORMER_MACHINE.into(), link: former.clone() }).map(Some)
    }

    fn machines_with<'a>(&'a self, saved: &'a Library) -> impl Iterator<Item = &'a Named> {
        let users = saved.list(SavedKind::Machines);
        users.iter().chain(self.setup.list(SavedKind::Machines)).chain(&self.typical_machines)
    }
}

fn first_given<'a>(users: &'a str, shops: &'a str) -> &'a str {
    if users.is_empty() { shops } else { users }
}
