//! Opening a link, a preset or a saved cut, and the example of a view that has no cut.

use super::Session;
use super::processes::{Waiting, has_tool_for, name_view, set_up_key};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{MachineRole, Process, View};
use crate::fields::quantity::Units;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::fields::{link, tracking};
use crate::page::adviser::kept::Kept;
use crate::page::presets;
use crate::page::views::Definition;
use crate::shop::machines::MACHINE;

/// The groups that hold what the user has measured.
pub(super) fn measured_groups() -> Vec<Group> {
    Definition::all().flat_map(|view| view.measured).copied().collect()
}

/// A form that uses none of these has no cut of that process.
fn cut_groups(process: Process) -> &'static [Group] {
    match process {
        Process::Milling => &[Group::Tool, Group::Cut],
        Process::Turning => &[Group::Insert, Group::Turn, Group::Variation],
        Process::Holes => process.groups(),
    }
}

/// The groups that give way when `cut` is opened. The user's units and pin stay, and their machine and measurements
/// unless `cut` has its own. So does the cut of another process, unless `cut` has a tool for that too.
fn groups_replaced_by(cut: &Values) -> Vec<Group> {
    let measured = measured_groups();
    // A program brings its own tools.
    let replaced = Definition::of(cut).has_cut().then(|| Process::of(cut));
    let is_untouched = |process: &Process| replaced != Some(*process) && !has_tool_for(*process, cut);
    let untouched: Vec<Process> = Process::ALL.iter().copied().filter(is_untouched).collect();
    let stays = |group: &Group| match group {
        Group::Page => true,
        _ if *group == Group::Machine || measured.contains(group) => !cut.has_any(group.keys()),
        Group::Shank | Group::Holder => untouched.contains(&Process::Milling),
        _ => !MATERIAL.contains(group) && untouched.iter().any(|process| process.groups().contains(group)),
    };
    Group::ALL.iter().copied().filter(|group| !stays(group)).collect()
}

impl Session {
    /// Opens a link. The user's machine stands in if it has none. If it has no cut, it is shown in the units of a
    /// page that embeds the calculator, or else in the user's.
    pub(crate) fn load(&mut self, text: &str, host_units: Option<Units>) {
        self.despite_locks(|session| {
            session.set_aside = None;
            session.is_seeded = false;
            session.load_fields(&tracking::removed(text));
            session.fall_back_on_units(host_units.or(session.usual.units));
            session.finish_opening();
            session.fall_back_on_machine(session.role());
        });
    }

    /// Puts a link in place of all fields, also of those that the session holds beside the form.
    pub(super) fn load_fields(&mut self, text: &str) {
        self.damage = self.form.load(text);
        name_view(&mut self.form.values);
        self.waiting = Waiting::default();
        self.waiting.take_from(&mut self.form.values);
        self.adviser.kept = Kept::default();
        self.adviser.kept.take_from(&mut self.form.values);
    }

    fn fall_back_on_units(&mut self, usual: Option<Units>) {
        let has_cut = self.form.uses(&[Group::Tool, Group::Cut, Group::Turn, Group::HoleTool]);
        if let Some(units) = usual.filter(|_| !has_cut && !self.values().has(Key::Units)) {
            self.form.values.choose(Key::Units, units);
        }
    }

    /// Replaces the cut with a preset, a saved one or a row of a job. It is on the user's machine unless it names one.
    pub(crate) fn open_cut(&mut self, text: &str) {
        if presets::is_from_a_paper(text) {
            self.open_example(text);
            return self.set_open(presets::PANEL_OF_PAPER, true);
        }
        self.end_example();
        self.replace_cut(text);
        if self.machine_came_with_cut && link::readable_part(text).only(MACHINE).is_empty() {
            self.form.clear(MACHINE);
        }
        self.fall_back_on_machine(self.role());
        self.recall_measurements();
    }

    pub(super) fn replace_cut(&mut self, text: &str) {
        let (mut cut, damage) = link::read_leniently(text);
        name_view(&mut cut);
        let from = self.process();
        self.prepare_for_view_of(&cut);
        self.form.clear(&groups_replaced_by(&cut));
        if Definition::of(&cut).has_cut() {
            self.form.remove_all(&Process::of(&cut).shared_keys());
        }
        self.adviser.kept.follow(&self.form.values);
        self.is_seeded = false;
        // A locked view leaves the form in its process.
        if !self.form.is_locked(Key::View) || Process::of(&cut) == from {
            self.waiting.take_from(&mut cut);
        }
        cut.unset_all(Process::ALL.iter().copied().map(set_up_key));
        if self.form.is_locked(Key::View) && from != Process::Holes {
            cut.unset(Key::HoleTool);
        }
        self.form.overlay(cut);
        self.damage = damage.into_iter().map(|damage| damage.error).collect();
        self.finish_opening();
    }

    /// Sets aside the present process's set-up, and leaves the present view, before `cut` is opened.
    fn prepare_for_view_of(&mut self, cut: &Values) {
        let mut patch = Values::default();
        patch.choose(Key::View, cut.choice::<View>(Key::View));
        patch.copy_from(cut, Key::ChatterOf);
        if !patch.has(Key::ChatterOf) {
            patch.choose(Key::ChatterOf, Process::default());
        }
        self.prepare_for_view(&mut patch);
        self.form.remove_all(&[Key::View, Key::JobRow, Key::Kept]);
    }

    /// Drops all that was shown for the cut before.
    pub(super) fn finish_opening(&mut self) {
        self.results = None;
        self.seed();
        self.pictures.reset();
        self.adviser.start_on(&mut self.form.values);
        self.unfold_what_is_used();
    }

    /// Gives a view that has no cut yet its example, and a study its cut.
    pub(super) fn seed(&mut self) {
        let view = Definition::of(self.values());
        // The choice of a lathe is no cut by itself. It is noted again below, so that it outlasts this machine.
        let is_on_lathe = view.process == Process::Holes && self.role() == MachineRole::Turning;
        if is_on_lathe {
            self.form.values.unset(Key::HoleOn);
        }
        let mut example = Values::default();
        if !self.form.uses(cut_groups(view.process)) {
            example = link::readable_part((view.example)(self.values()));
            self.is_seeded = true;
        }
        if self.form.uses(MATERIAL) {
            example.remove_groups(MATERIAL);
        }
        if self.values().has(Key::Models) {
            example.unset(Key::Models);
        }
        self.despite_locks(|session| session.form.overlay(example));
        if is_on_lathe {
            self.form.values.choose(Key::HoleOn, MachineRole::Turning);
        }
    }
}
