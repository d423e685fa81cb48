//! What holds where a cut says nothing: the user's machines, units and measurements, or else those of `setup.json`.

use super::Shop;
use super::library::Library;
use super::machines::{self, NamedMachine};
use super::measured::Measured;
use super::storage::Storage;
use crate::choice::Choose;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::MachineRole;
use crate::fields::quantity::Units;
use crate::fields::values::Values;

#[derive(Clone, Debug, Default)]
pub(crate) struct Usual {
    /// By role. Each is empty if there is none.
    pub current: [Values; MachineRole::ALL.len()],
    pub machines: Vec<NamedMachine>,
    /// The user's come first.
    pub measured: Vec<Measured>,
    pub units: Option<Units>,
}

/// What the user has done to a cut, and the shop is to remember.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Units(Units),
    /// One field of the current machine, among all of its fields.
    MachineField {
        role: MachineRole,
        key: Key,
        machine: Values,
    },
    /// Modes or test cuts were edited.
    Measured {
        before: Measured,
        after: Measured,
    },
    /// They have left the form with their tool or their machine.
    PutAway(Measured),
}

impl Usual {
    pub(crate) fn of(users: &Library, shops: &Library) -> Self {
        let machines = machines::listed(users, shops);
        let current = |index: usize| {
            let link = [&users.current[index], &shops.current[index]].into_iter().find(|link| !link.is_empty());
            link.map(|link| machines::resolved(link, MachineRole::ALL[index], &machines)).unwrap_or_default()
        };
        Self {
            current: std::array::from_fn(current),
            measured: users.measured.iter().chain(&shops.measured).map(|link| Measured::read(link)).collect(),
            units: Units::from_id(&users.units).or(Units::from_id(&shops.units)),
            machines,
        }
    }

    pub(crate) fn machine(&self, role: MachineRole) -> &Values {
        &self.current[role.index()]
    }
}

impl<S: Storage> Shop<S> {
    pub(crate) fn usual(&self) -> Usual {
        Usual::of(&self.saved_or_empty(), &self.setup)
    }

    pub(crate) fn remember(&mut self, change: &Change) -> Result<()> {
        match change {
            Change::Units(units) => self.update(|library| library.units = units.id().into()),
            Change::MachineField { role, key, machine } => self.edit_machine(*role, *key, machine),
            Change::Measured { before, after } => self.update(|library| library.refile(before, after)),
            Change::PutAway(measured) => self.update(|library| library.file_if_new(measured)),
        }
    }
}
