//! Going from one process to another. The form holds every process's tool and cut, but only one set-up: one material,
//! machine, goal and set of modes. Those of the other processes wait here, and travel in the link.

use super::Session;
use crate::choice::Choose;
use crate::fields::choices::{Process, View};
use crate::fields::table::{DYNAMICS, Group, MATERIAL};
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::shop::machines::MACHINE;

/// The set-up of each process that is not shown. One without a machine has the user's.
#[derive(Default)]
pub(super) struct Waiting([Option<Values>; Process::ALL.len()]);

fn set_up_groups() -> Vec<Group> {
    [MATERIAL, MACHINE, DYNAMICS, &[Group::Deflection, Group::Goal]].concat()
}

/// The field in which a link holds the set-up of a process that it does not show.
fn set_up_key(process: Process) -> Key {
    match process {
        Process::Milling => Key::MillingSetUp,
        Process::Turning => Key::TurningSetUp,
    }
}

fn all_but(excepted: Process) -> impl Iterator<Item = Process> {
    Process::ALL.iter().copied().filter(move |process| *process != excepted)
}

pub(super) fn has_tool_for(process: Process, values: &Values) -> bool {
    values.has_any(process.tool().keys())
}

impl Waiting {
    /// Takes the set-ups out of a `cut` that is opened, for each process whose tool it has. Where it gives none, that
    /// process has the cut's material.
    pub(super) fn take_from(&mut self, cut: &mut Values) {
        for process in all_but(Process::of(cut)).filter(|process| has_tool_for(*process, cut)) {
            let given = cut.text(set_up_key(process)).map(|text| link::readable_part(text).only(&set_up_groups()));
            self.0[process.index()] = Some(given.unwrap_or_else(|| cut.only(MATERIAL)));
        }
        cut.unset_all(Process::ALL.iter().copied().map(set_up_key));
    }

    /// The fields from which [`Self::take_from`] would restore them, beside those that are `shown`.
    pub(super) fn fields(&self, shown: &Values) -> Values {
        let mut fields = Values::default();
        for process in all_but(Process::of(shown)) {
            if let Some(set_up) = self.0[process.index()].as_ref().filter(|set_up| **set_up != shown.only(MATERIAL)) {
                // Only thousands of test cuts are too long for the field.
                _ = fields.put(set_up_key(process), set_up.to_link().as_str());
            }
        }
        fields
    }
}

impl Session {
    /// Goes to the view that `patch` names, and completes `patch` so that Chatter shows the cut that was shown.
    pub(super) fn prepare_for_view(&mut self, patch: &mut Values) {
        let from = self.process();
        let view = patch.given_choice(Key::View).filter(|_| !self.form.is_locked(Key::View)).unwrap_or(self.view());
        let wanted = patch.given_choice(Key::ChatterOf).filter(|_| !self.form.is_locked(Key::ChatterOf));
        let to = view.definition(wanted.unwrap_or(from)).process;
        // Links stay short: the default is left out.
        self.form.remove(Key::ChatterOf);
        if view == View::Chatter && to != Process::default() {
            patch.choose(Key::ChatterOf, to);
        } else {
            patch.unset(Key::ChatterOf);
        }
        self.switch_set_up(from, to);
        self.follow_place(view, patch);
    }

    /// A process that is shown for the first time starts with the material of the last.
    pub(super) fn switch_set_up(&mut self, from: Process, to: Process) {
        if to == from {
            return;
        }
        let mut leaving = self.values().only(&set_up_groups());
        if !self.machine_came_with_cut {
            leaving.remove_groups(MACHINE);
        }
        let coming = self.waiting.0[to.index()].take().unwrap_or_else(|| leaving.only(MATERIAL));
        self.waiting.0[from.index()] = Some(leaving);
        self.replace_groups(&set_up_groups(), coming);
        self.form.values.unset(Key::JobRow);
        self.fall_back_on_machine(to);
    }

    /// The Shop view opens where it was left. No link of another view holds that place.
    fn follow_place(&mut self, view: View, patch: &mut Values) {
        if self.view() == View::Shop {
            self.last_place = self.values().filtered(|key| key == Key::Place);
        }
        self.form.values.unset_all([Key::Place, Key::Job]);
        if view == View::Shop && !patch.has_any(&[Key::Place, Key::Job]) {
            patch.overlay(&self.last_place);
        }
    }
}
