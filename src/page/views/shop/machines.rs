//! The list of machines. They are in the library, so the page's own thread carries out every change.

use super::ShopView;
use super::task::ShopTask;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{MachineKind, MachineRole};
use crate::fields::values::Values;
use crate::page::block::{Action, Block, Command, Entry, Report};
use crate::page::pickers;
use crate::shop::machines::{Owner, link_of, suits};

impl ShopView {
    pub(super) fn show_machines(&self, report: &mut Report) {
        report.actions(vec![ShopTask::EditMachine { link: String::new() }.button("Add a machine")]);
        let mut unlisted: Vec<&Values> = self.usual.current.iter().filter(|machine| !machine.is_empty()).collect();
        unlisted.retain(|current| self.usual.machines.iter().all(|machine| machine.fields != **current));
        unlisted.dedup();
        let mut own: Vec<Entry> = unlisted.into_iter().map(|machine| self.machine_entry(machine, None)).collect();
        let mut typical = Vec::new();
        for machine in &self.usual.machines {
            let is_typical = machine.owner == Owner::Typical && !self.usual.current.contains(&machine.fields);
            let list = if is_typical { &mut typical } else { &mut own };
            list.push(self.machine_entry(&machine.fields, Some(machine.owner)));
        }
        if own.is_empty() {
            report.plain("Add your machines, or open a typical one below and give it your name and your figures.");
        }
        report.blocks.push(Block::Entries { label: "Your machines".into(), items: own });
        report.heading("Typical machines");
        report.blocks.push(Block::Entries { label: "Typical machines".into(), items: typical });
    }

    fn machine_entry(&self, machine: &Values, owner: Option<Owner>) -> Entry {
        let link = link_of(machine);
        let name = machine.text(Key::MachineName).unwrap_or("Your machine, without a name");
        let mut details = Vec::new();
        let mut actions = Vec::new();
        details.extend(machine.given_choice::<MachineKind>(Key::MachineKind).map(|kind| kind.label().to_owned()));
        for &role in MachineRole::ALL {
            if self.usual.machine(role) == machine {
                details.push(format!("current for {}", role.id()));
            } else if suits(machine, role) && owner.is_some() {
                let argument = format!("{}\n{link}", role.id());
                actions.push(Action::new(format!("Use for {}", role.id()), Command::ChooseMachine, argument));
            }
        }
        details.extend((owner == Some(Owner::Shop)).then(|| "the shop’s".into()));
        details.extend(Some(pickers::describe(&link, self.units)).filter(|limits| !limits.is_empty()));
        if owner == Some(Owner::User) {
            actions.push(Action::new("Delete", Command::RemoveMachine, name));
        }
        let open = ShopTask::EditMachine { link }.button(name);
        Entry { actions, ..Entry::new(name, open, details.join(" · ")) }
    }

    /// For a machine that has none.
    pub(super) fn likely_kind(&self, machine: &Values) -> MachineKind {
        let is_current = |role| self.usual.machine(role) == machine;
        if is_current(MachineRole::Turning) && !is_current(MachineRole::Milling) {
            MachineKind::Lathe
        } else {
            MachineKind::Mill
        }
    }
}
