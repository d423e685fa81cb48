//! The shop's machines. Each is known by its name, and one is current for each role.

use super::Shop;
use super::library::{Library, Named, SavedKind};
use super::storage::Storage;
use crate::choice::Choose;
use crate::error::{Error, Result, quoted};
use crate::fields::choices::{MachineKind, MachineRole};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use serde::Serialize;

pub(crate) const MACHINE: &[Group] = &[Group::Machine];
const FORMER_MACHINE: &str = "Former machine";

/// Modest members of their kinds, and no maker's.
#[rustfmt::skip]
const TYPICAL: &[(&str, &str)] = &[
    ("Hobby router", "maxRpm=24000&minRpm=10000&maxFeed=5000&maxPower=0.7&baseRpm=24000&maxForce=100&maxThrust=250&machineKind=router"),
    ("Industrial router", "maxRpm=24000&minRpm=6000&maxFeed=20000&maxPower=6&baseRpm=12000&maxForce=1000&maxThrust=2000&machineKind=router"),
    ("Benchtop mill", "maxRpm=5000&minRpm=100&maxFeed=1500&maxPower=0.75&baseRpm=2500&maxForce=500&maxThrust=2500&machineKind=mill"),
    ("40-taper machining centre", "maxRpm=10000&maxFeed=12000&maxPower=11&maxTorque=70&baseRpm=1500&maxForce=8000&maxThrust=12000&machineKind=mill"),
    ("Benchtop lathe", "maxRpm=2500&minRpm=100&maxPower=0.55&baseRpm=1000&maxForce=600&maxThrust=3000&machineKind=lathe"),
    ("CNC lathe", "maxRpm=4000&maxFeed=8000&maxPower=11&maxTorque=140&baseRpm=750&maxForce=8000&maxThrust=12000&machineKind=lathe"),
];

/// Where a machine or a tool is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, tsify::Tsify)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Owner {
    User,
    /// In `setup.json`.
    Shop,
    Typical,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NamedMachine {
    pub name: String,
    /// With that name among them.
    pub fields: Values,
    pub owner: Owner,
}

impl NamedMachine {
    fn new(name: &str, link: &str, owner: Owner) -> Self {
        let mut fields = link::readable_part(link).only(MACHINE);
        if let Some(kind) = kind_of(&fields, name) {
            fields.choose(Key::MachineKind, kind);
        }
        // A name that is too long for the field is still listed.
        _ = fields.put(Key::MachineName, name);
        Self { name: name.into(), fields, owner }
    }
}

pub(crate) fn is_typical_name(name: &str) -> bool {
    TYPICAL.iter().any(|(typical, _)| *typical == name)
}

/// The fields by which a machine without a name is known. Libraries of versions 1 and 2 have no thrust among them.
pub(crate) fn figures(values: &Values) -> Values {
    values.filtered(|key| key.is_in(MACHINE) && !matches!(key, Key::MachineName | Key::MachineKind | Key::MaxThrust))
}

/// The link of the machine among `values`; empty if there is none.
pub(crate) fn link_of(values: &Values) -> String {
    let machine = values.only(MACHINE);
    if machine.is_empty() { String::new() } else { machine.to_link() }
}

/// Gives the machine in the link `text` a new name, if it has the `former` one.
pub(super) fn rename_in(text: &mut String, former: &str, name: &str) {
    let values = link::readable_part(text);
    if former != name
        && values.text(Key::MachineName) == Some(former)
        && let Ok(renamed) = values.having(Key::MachineName, name)
    {
        *text = renamed.to_link();
    }
}

/// A machine of no known kind suits any role.
pub(crate) fn suits(machine: &Values, role: MachineRole) -> bool {
    machine.given_choice::<MachineKind>(Key::MachineKind).is_none_or(|kind| kind.role() == role)
}

/// Libraries of versions 1 and 2 give no kind. A typical machine's figures show it, and so may a name.
fn kind_of(fields: &Values, name: &str) -> Option<MachineKind> {
    let of_typical = || {
        let mut typical = TYPICAL.iter().map(|(_, link)| link::readable_part(link));
        typical.find(|typical| figures(typical) == figures(fields))?.given_choice(Key::MachineKind)
    };
    let by_name = || {
        let name = name.to_lowercase();
        let mut named = MachineKind::ALL.iter().filter(|kind| name.contains(kind.id()));
        named.next().copied().filter(|_| named.next().is_none() && !name.contains("turn"))
    };
    fields.given_choice(Key::MachineKind).or_else(of_typical).or_else(by_name)
}

/// The current machine of each role, from the one that versions 1 and 2 have for all. If its kind is not known, no
/// role may lose it.
pub(super) fn by_role(shared: &str, saved: &[Named]) -> [String; MachineRole::ALL.len()] {
    let name = saved.iter().find(|entry| entry.link == shared).map_or("", |entry| &entry.name);
    let machine = NamedMachine::new(name, shared, Owner::User).fields;
    std::array::from_fn(|index| if suits(&machine, MachineRole::ALL[index]) { shared.into() } else { String::new() })
}

/// The user's machines, then the shop's, then the typical ones. Of those with one name, only the first is listed.
pub(crate) fn listed(users: &Library, shops: &Library) -> Vec<NamedMachine> {
    let mut machines = Vec::<NamedMachine>::new();
    for (library, owner) in [(users, Owner::User), (shops, Owner::Shop)] {
        let entries = library.list(SavedKind::Machines).iter();
        machines.extend(entries.map(|entry| NamedMachine::new(&entry.name, &entry.link, owner)));
    }
    machines.extend(TYPICAL.iter().map(|(name, link)| NamedMachine::new(name, link, Owner::Typical)));
    let mut names = std::collections::BTreeSet::new();
    machines.retain(|machine| names.insert(machine.name.clone()));
    machines
}

/// The machine that a library's link stands for: the listed one of its name, or else of its figures.
pub(super) fn resolved(link: &str, role: MachineRole, listed: &[NamedMachine]) -> Values {
    let given = link::readable_part(link).only(MACHINE);
    let is_it = |machine: &&NamedMachine| match given.text(Key::MachineName) {
        Some(name) => machine.name == name,
        None => !given.is_empty() && suits(&machine.fields, role) && figures(&machine.fields) == figures(&given),
    };
    listed.iter().find(is_it).map_or(given.clone(), |machine| machine.fields.clone())
}

/// The entry of a machine with a name. The name stands beside the link, and not in it.
fn entry_of(machine: &Values) -> Option<Named> {
    let name = machine.text(Key::MachineName)?.into();
    let link = machine.filtered(|key| key.is_in(MACHINE) && key != Key::MachineName).to_link();
    Some(Named { name, link })
}

impl Library {
    /// Adds a machine that is not listed, under this `name` if it has none. Returns the name that it got.
    pub(super) fn add_unnamed_machine(
        &mut self,
        machine: &Values,
        name: &str,
        listed: &[NamedMachine],
    ) -> Option<String> {
        let is_listed = |name| listed.iter().any(|machine| machine.name == name);
        if machine.is_empty() || machine.text(Key::MachineName).is_some_and(is_listed) {
            return None;
        }
        let entry = entry_of(machine).unwrap_or(Named { name: name.into(), link: machine.to_link() });
        self.add(SavedKind::Machines, &entry).new_name()
    }
}

impl<S: Storage> Shop<S> {
    /// Makes a machine the current one, and returns it as it is then listed. One that it replaces and that has no name
    /// is saved, and the name that it got is returned too.
    pub(crate) fn choose_machine(&mut self, role: MachineRole, machine: &Values) -> Result<(Values, Option<String>)> {
        let setup = self.setup.clone();
        self.update(|library| {
            let listed = listed(library, &setup);
            let mut machine = machine.only(MACHINE);
            let is_listed = listed.iter().any(|other| other.fields == machine);
            // A colleague's machine must not take the place of the user's of the same name.
            if let Some(entry) = entry_of(&machine).filter(|_| !is_listed) {
                let name = library.add(SavedKind::Machines, &entry).name;
                _ = machine.put(Key::MachineName, name.as_str());
            }
            let former = std::mem::replace(&mut library.current[role.index()], link_of(&machine));
            let former = resolved(&former, role, &listed);
            let is_replaced = figures(&former) != figures(&machine);
            let former_name = is_replaced.then(|| library.add_unnamed_machine(&former, FORMER_MACHINE, &listed));
            (machine, former_name.flatten())
        })
    }

    /// Gives one field of the current machine the value that it has in `edited`. Another tab may have edited the others.
    pub(super) fn edit_machine(&mut self, role: MachineRole, key: Key, edited: &Values) -> Result<()> {
        let mut machine = self.usual().machine(role).clone();
        if machine.is_empty() || machine.value(Key::MachineName) != edited.value(Key::MachineName) {
            machine = edited.only(MACHINE);
        }
        let before = machine.clone();
        machine.copy_from(edited, key);
        self.update(|library| {
            if let Some(entry) = entry_of(&machine) {
                library.replace(SavedKind::Machines, &entry.name.clone(), entry);
            }
            library.move_measurements(&before, &machine);
            library.current[role.index()] = link_of(&machine);
        })
    }

    /// Saves a machine under its name, in place of the one that it was `before`, which is empty for a new one. It
    /// becomes current where that one was, or where there is none.
    pub(crate) fn save_machine(&mut self, before: &Values, machine: &Values) -> Result<()> {
        let entry = entry_of(machine).ok_or_else(|| Error::at(Key::MachineName, "Give the machine a name."))?;
        let former_name = before.text(Key::MachineName).unwrap_or_default();
        let usual = self.usual();
        let is_taken = |other: &NamedMachine| other.owner != Owner::Typical && other.name == entry.name;
        if entry.name != former_name && usual.machines.iter().any(is_taken) {
            let problem = format!("Another machine is called {}. Give this one another name.", quoted(&entry.name));
            return Err(Error::at(Key::MachineName, problem));
        }
        self.update(|library| {
            library.replace(SavedKind::Machines, former_name, entry);
            library.move_measurements(before, machine);
            for &role in MachineRole::ALL {
                let current = usual.machine(role);
                let was_it = !before.is_empty() && is_same_machine(current, before);
                if suits(machine, role) && (was_it || current.is_empty()) {
                    library.current[role.index()] = link_of(machine);
                } else if was_it {
                    library.current[role.index()].clear();
                }
            }
        })
    }

    /// What was measured in it stays, in case it comes back.
    pub(crate) fn remove_machine(&mut self, name: &str) -> Result<()> {
        let usual = self.usual();
        self.update(|library| {
            library.remove_named(SavedKind::Machines, name);
            for &role in MachineRole::ALL {
                if usual.machine(role).text(Key::MachineName) == Some(name) {
                    library.current[role.index()].clear();
                }
            }
        })
    }
}

/// Machines are told apart by their names, and those that have none by their figures.
pub(crate) fn is_same_machine(first: &Values, second: &Values) -> bool {
    match (first.text(Key::MachineName), second.text(Key::MachineName)) {
        (Some(first), Some(second)) => first == second,
        _ => figures(first) == figures(second),
    }
}
