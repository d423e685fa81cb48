//! Opening a link, a preset or a saved cut, and the example of a view that has no cut.

use super::Session;
use super::machine::MACHINE;
use super::processes::{Waiting, all_but, has_tool_for};
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::fields::{link, tracking};
use crate::page::adviser::kept::Kept;
use crate::page::presets;
use crate::page::views::Definition;

/// The groups that hold what the user has measured.
pub(super) fn measured_groups() -> Vec<Group> {
    Definition::all().flat_map(|view| view.measured).copied().collect()
}

/// A form that uses none of these has no cut of that process.
fn cut_groups(process: Process) -> &'static [Group] {
    match process {
        Process::Milling => &[Group::Tool, Group::Cut],
        Process::Turning => process.groups(),
    }
}

/// The groups that give way when `cut` is opened. The user's units and pin stay, and their machine and measurements
/// unless `cut` has its own. So does the cut of another process, unless `cut` has a tool for that too.
fn groups_replaced_by(cut: &Values) -> Vec<Group> {
    let measured = measured_groups();
    let untouched: Vec<Process> = all_but(Process::of(cut)).filter(|process| !has_tool_for(*process, cut)).collect();
    let stays = |group: &Group| match group {
        Group::Page => true,
        _ if *group == Group::Machine || measured.contains(group) => !cut.has_any(group.keys()),
        _ => !MATERIAL.contains(group) && untouched.iter().any(|process| process.groups().contains(group)),
    };
    Group::ALL.iter().copied().filter(|group| !stays(group)).collect()
}

impl Session {
    /// Opens a link. `usual` is a link with the user's or the shop's units and machine: the machine
    /// stands in if the link has none, and the units if it has no cut.
    pub(crate) fn load(&mut self, text: &str, usual: &str) {
        let usual = link::readable_part(usual);
        self.despite_locks(|session| {
            session.start_anew(text);
            session.fall_back_on_units(&usual);
            session.finish_opening();
            session.fall_back_on_machine(&usual);
        });
    }

    fn start_anew(&mut self, text: &str) {
        self.damage = self.form.load(&tracking::removed(text));
        self.set_aside = None;
        self.waiting_materials = Waiting::default();
        self.waiting_dynamics = Waiting::default();
        self.is_seeded = false;
        self.adviser.kept = Kept::default();
    }

    fn fall_back_on_units(&mut self, usual: &Values) {
        let has_cut = self.form.uses(&[Group::Tool, Group::Cut, Group::Turn]);
        if !has_cut && !self.values().has(Key::Units) {
            self.form.overlay(usual.filtered(|key| key == Key::Units));
        }
    }

    /// Replaces the cut with a preset or a saved one. `usual_machine` is the link of the user's, or the shop's.
    pub(crate) fn open_cut(&mut self, text: &str, usual_machine: &str) {
        if presets::is_from_a_paper(text) {
            return self.open_example(text);
        }
        self.end_example();
        let cut = link::readable_part(text);
        self.prepare_for_cut(&cut);
        self.replace_cut(text);
        if !cut.only(MACHINE).is_empty() {
            self.compare_machine(usual_machine);
        }
    }

    pub(super) fn replace_cut(&mut self, text: &str) {
        let (cut, damage) = link::read_leniently(text);
        self.form.clear(&groups_replaced_by(&cut));
        self.adviser.kept.follow(&self.form.values);
        self.form.remove(Key::View);
        self.is_seeded = false;
        self.form.overlay(cut);
        self.damage = damage.into_iter().map(|damage| damage.error).collect();
        self.finish_opening();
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
    }
}
