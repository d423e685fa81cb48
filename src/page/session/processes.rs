//! Going from one process to another. The form holds only one set-up: one material, machine, goal and set of modes. Those
//! of the other processes wait here, and travel in the link.
//!
//! The form holds the milling and the turning cut side by side. A hole waits whole, since a cut that has a `holeTool` is a
//! hole; and while it is shown, the fields that it shares with the other two wait with those.

use super::Session;
use crate::choice::Choose;
use crate::fields::choices::{MachineRole, Process, View};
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
pub(super) fn set_up_key(process: Process) -> Key {
    match process {
        Process::Milling => Key::MillingSetUp,
        Process::Turning => Key::TurningSetUp,
        Process::Holes => Key::HolesSetUp,
    }
}

fn all_but(excepted: Process) -> impl Iterator<Item = Process> {
    Process::ALL.iter().copied().filter(move |process| *process != excepted)
}

/// The fields of a `waiting` process that have no place in the form while another is `shown`.
fn parked_keys(waiting: Process, shown: Process) -> Vec<Key> {
    match (waiting, shown) {
        (Process::Holes, _) => Key::all().filter(|key| waiting.has(*key)).collect(),
        (_, Process::Holes) => waiting.shared_keys(),
        _ => Vec::new(),
    }
}

pub(super) fn has_tool_for(process: Process, values: &Values) -> bool {
    let is_own = |key: &Key| !values.has(Key::HoleTool) || !process.shared_keys().contains(key);
    let has_own_field = process.tool().keys().iter().any(|key| values.has(*key) && is_own(key));
    has_own_field || process == Process::Turning && values.has(Key::Operation)
}

/// Gives a hole that names no view its own.
pub(super) fn name_view(cut: &mut Values) {
    if cut.has(Key::HoleTool) && !cut.has(Key::View) {
        cut.choose(Key::View, View::Holes);
    }
}

impl Waiting {
    /// Takes the set-ups out of a `cut` that is opened, for each process whose tool it has. Where it gives none, that
    /// process has the cut's material.
    pub(super) fn take_from(&mut self, cut: &mut Values) {
        let shown = Process::of(cut);
        for process in all_but(shown) {
            let parked = parked_keys(process, shown);
            let is_kept = |key: Key| key.is_in(&set_up_groups()) || parked.contains(&key) || key == Key::Kept;
            let given = cut.text(set_up_key(process)).map(|text| link::readable_part(text).filtered(is_kept));
            if given.is_some() || has_tool_for(process, cut) {
                self.0[process.index()] = Some(given.unwrap_or_else(|| cut.only(MATERIAL)));
            }
        }
        // A link that was made by hand may hold a hole beside the cut that it shows.
        if shown != Process::Holes
            && let Some(hole) = &mut self.0[Process::Holes.index()]
            && has_tool_for(Process::Holes, cut)
        {
            hole.overlay(&cut.only(Process::Holes.groups()));
            cut.remove_groups(&[Group::HoleTool, Group::Hole, Group::HoleOptions]);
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
        if to != Process::Holes {
            patch.remove_groups(&[Group::HoleTool, Group::Hole, Group::HoleOptions]);
        }
        self.switch_set_up(from, to);
        self.follow_place(view, patch);
    }

    /// A process that is shown for the first time starts with the material of the last, and a hole on its lathe.
    pub(super) fn switch_set_up(&mut self, from: Process, to: Process) {
        if to == from {
            return;
        }
        let is_at_lathe = from == Process::Turning && self.form.uses(MACHINE) && !self.shows_example();
        let mut leaving = self.values().only(&set_up_groups());
        if !self.machine_came_with_cut {
            leaving.remove_groups(MACHINE);
        }
        let material = leaving.only(MATERIAL);
        self.waiting.0[from.index()] = Some(leaving);
        self.despite_locks(|session| session.swap_parked_fields(from, to));
        let is_first_visit = self.waiting.0[to.index()].is_none();
        let coming = self.waiting.0[to.index()].take().unwrap_or(material);
        if is_first_visit && is_at_lathe && to == Process::Holes {
            self.form.values.choose(Key::HoleOn, MachineRole::Turning);
        }
        self.replace_groups(&set_up_groups(), coming);
        self.form.values.unset(Key::JobRow);
        self.fall_back_on_machine(to.machine_role(self.values()));
    }

    /// On the way to Holes or from it. What Suggest keeps of a hole waits with it.
    fn swap_parked_fields(&mut self, from: Process, to: Process) {
        let (going, coming): (Vec<Process>, Vec<Process>) = match (from, to) {
            (Process::Holes, _) => (vec![from], all_but(from).collect()),
            (_, Process::Holes) => (all_but(to).collect(), vec![to]),
            _ => return,
        };
        for process in going {
            let keys = parked_keys(process, to);
            let mut parked = self.values().filtered(|key| keys.contains(&key));
            _ = parked.put(Key::Kept, self.adviser.kept.list_among(&keys).as_str());
            self.form.remove_all(&keys);
            if !parked.is_empty() {
                let material = self.values().only(MATERIAL);
                self.waiting.0[process.index()].get_or_insert(material).overlay(&parked);
            }
        }
        for process in coming {
            let Some(waiting) = &mut self.waiting.0[process.index()] else { continue };
            let parked = waiting.filtered(|key| !key.is_in(&set_up_groups()));
            waiting.unset_all(parked.keys());
            self.form.overlay(parked);
        }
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
