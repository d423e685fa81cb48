//! Going from one process to another. The form holds every process's tool and cut, but only one material and one set of
//! modes, so those of the other processes wait here.

use super::Session;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{Process, View};
use crate::fields::table::{DYNAMICS, MATERIAL};
use crate::fields::values::Values;

/// Some groups of fields, for each process but the one that is shown.
#[derive(Default)]
pub(super) struct Waiting {
    shown: Process,
    by_process: [Option<Values>; Process::ALL.len()],
}

impl Waiting {
    /// Returns what waited for the process that is shown next.
    fn switch(&mut self, from: Process, to: Process) -> Option<Values> {
        self.catch_up(from);
        self.shown = to;
        self.by_process[to.index()].take()
    }

    /// An example that is kept, or a locked view, can leave the form in a process to which no switch has led. That process
    /// then has the form's fields, and what waited for it goes to the one that had them.
    fn catch_up(&mut self, shown: Process) {
        self.by_process.swap(self.shown.index(), shown.index());
        self.shown = shown;
    }

    fn keep(&mut self, process: Process, values: Values) {
        self.by_process[process.index()] = Some(values);
    }

    /// Keeps `values` for each process that is not shown, and for which nothing waits.
    fn keep_for_the_rest(&mut self, values: &Values) {
        for process in all_but(self.shown) {
            self.by_process[process.index()].get_or_insert_with(|| values.clone());
        }
    }

    fn forget(&mut self, process: Process) {
        self.by_process[process.index()] = None;
    }
}

pub(super) fn all_but(excepted: Process) -> impl Iterator<Item = Process> {
    Process::ALL.iter().copied().filter(move |process| *process != excepted)
}

pub(super) fn has_tool_for(process: Process, values: &Values) -> bool {
    values.has_any(process.tool().keys())
}

impl Session {
    /// Goes to the view that `patch` names, and completes `patch` so that Chatter shows the cut that was shown.
    pub(super) fn prepare_for_view(&mut self, patch: &mut Values) {
        let from = self.process();
        let view = patch.given_choice(Key::View).unwrap_or(self.view());
        let to = view.definition(patch.given_choice(Key::ChatterOf).unwrap_or(from)).process;
        // Links stay short: the default is left out.
        self.form.remove(Key::ChatterOf);
        if view == View::Chatter && to != Process::default() {
            patch.choose(Key::ChatterOf, to);
        } else {
            patch.unset(Key::ChatterOf);
        }
        if to != from {
            self.switch_material(from, to);
            self.switch_dynamics(from, to);
        }
    }

    /// The processes share one material, until a preset or a saved cut gives one of them another.
    fn switch_material(&mut self, from: Process, to: Process) {
        if let Some(material) = self.waiting_materials.switch(from, to) {
            self.waiting_materials.keep_for_the_rest(&self.values().only(MATERIAL));
            self.replace_groups(MATERIAL, material);
        }
    }

    pub(super) fn switch_dynamics(&mut self, from: Process, to: Process) {
        let dynamics = self.waiting_dynamics.switch(from, to).unwrap_or_default();
        self.waiting_dynamics.keep(from, self.values().only(DYNAMICS));
        self.replace_groups(DYNAMICS, dynamics);
    }

    /// Sets aside what the other processes need, before `cut` replaces the present one.
    pub(super) fn prepare_for_cut(&mut self, cut: &Values) {
        let from = self.process();
        let to = Process::of(cut);
        if to != from {
            // The cut takes the place of whatever waited for its process.
            self.waiting_materials.switch(from, to);
            self.waiting_dynamics.switch(from, to);
            self.waiting_materials.keep_for_the_rest(&self.values().only(MATERIAL));
            self.waiting_dynamics.keep(from, self.values().only(DYNAMICS));
        }
        // A link that holds the cuts of several processes has one material for them all.
        self.waiting_materials.catch_up(to);
        for process in all_but(to).filter(|process| has_tool_for(*process, cut)) {
            self.waiting_materials.forget(process);
        }
    }
}
