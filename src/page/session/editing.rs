//! Changes to the cut that is open: typed, stepped, picked, or laid over it as a link.

use super::Session;
use super::processes::name_view;
use crate::choice::Choose;
use crate::fields::Key;
use crate::fields::choices::{Goal, Process, View};
use crate::fields::field::Absent;
use crate::fields::link;
use crate::fields::table::{Group, MATERIAL};
use crate::fields::values::Values;
use crate::operations::milling;
use crate::page::choose::{PassType, Picker, ToolForm};
use crate::page::form::Form;
use crate::page::{adviser, modes, presets};
use crate::shop::machines::MACHINE;
use crate::shop::measured::MEASURED;
use crate::shop::usual::Change;

/// The tool and the cut of a process's example, in the units of the form.
struct ExampleSizes {
    groups: &'static [Group],
    values: Values,
}

impl ExampleSizes {
    fn of(process: Process, form: &Values) -> Self {
        let (example, groups): (_, &[Group]) = match process {
            Process::Milling => (presets::milling_example(form), &[Group::Tool, Group::Cut]),
            Process::Turning => (presets::turning_example(form), &[Group::Insert, Group::Turn]),
            Process::Holes => (presets::holes_example(form), &[Group::HoleTool, Group::Thread, Group::Hole]),
        };
        Self { groups, values: link::readable_part(example).only(groups) }
    }

    /// A hole is the example on a lathe too.
    fn are_in(&self, form: &Values) -> bool {
        form.filtered(|key| key.is_in(self.groups) && key != Key::HoleOn) == self.values
    }
}

/// The fields that a link empties, as `key=`.
fn emptied_by(text: &str) -> impl Iterator<Item = Key> {
    text.split('&').filter_map(|part| Key::from_id(part.strip_suffix('=')?))
}

impl Session {
    /// Lays the fields of a link over the cut; `key=` removes one. A material, a machine or a set of modes takes
    /// the place of the whole of the present one.
    pub(crate) fn apply(&mut self, text: &str) {
        let (mut patch, damage) = link::read_leniently(text);
        self.damage = damage.into_iter().map(|damage| damage.error).collect();
        if self.process() != Process::Holes {
            name_view(&mut patch);
        }
        let set_up_before = adviser::set_up(self.values());
        let tool_before = modes::body_of(self.values());
        let kind_before = self.form.kind();
        let brings_view = patch.has_any(&[Key::View, Key::ChatterOf]);
        let brings_modes = patch.has(Key::XFrequency);

        if brings_view {
            self.prepare_for_view(&mut patch);
            self.results = None;
            self.adviser.close();
        }
        let before = self.values().clone();
        self.make_way_for(&patch);
        for key in emptied_by(text) {
            self.form.remove(key);
        }
        let brings_tool = patch.has(Key::ToolType);
        self.form.overlay(patch);
        if brings_tool {
            self.form.suit_pass_to_tool();
        }
        self.seed();

        self.follow_kept(kind_before);
        self.adviser.kept.take_from(&mut self.form.values);
        if !brings_view {
            self.follow_set_up(&set_up_before);
        }
        if !brings_view && !brings_modes {
            self.follow_tool(tool_before);
        }
        self.follow_test_cuts(&before);
        self.follow_material(&before);
        self.file_measurements(&before);
    }

    /// Clears the material, the machine and the modes, where `patch` brings its own.
    fn make_way_for(&mut self, patch: &Values) {
        for groups in [MATERIAL, MACHINE] {
            if !patch.only(groups).is_empty() {
                self.form.clear(groups);
            }
        }
        if patch.has(Key::XFrequency) {
            self.form.clear(&[Group::Modes]);
            self.form.remove_all(&[Key::LearnedCuts, Key::LearnedFrom]);
        }
    }

    /// Has the adviser look at the cut again, if the set-up differs from that `before`.
    fn follow_set_up(&mut self, before: &Values) {
        if adviser::set_up(self.values()) != *before {
            self.adviser.note_new_set_up();
        }
    }

    /// Takes what the input named `id` holds: the text of a field, or the choice of a picker.
    pub(crate) fn edit(&mut self, id: &str, text: &str) {
        self.damage.clear();
        if let Some(picker) = Picker::from_id(id) {
            self.change_by_hand(|form| form.pick(picker, text));
        } else if let Some(key) = Key::from_id(id) {
            self.edit_field(key, text);
        }
    }

    fn edit_field(&mut self, key: Key, text: &str) {
        if self.leaves_example(key, text) {
            self.end_example();
        }
        match key {
            Key::Study if !text.is_empty() => {
                self.open_example(&(link::pair(Key::View, View::Compare.id()) + &link::pair(key, text)));
            }
            Key::View | Key::ChatterOf => self.apply(&link::pair(key, text)),
            Key::Units => self.change_units(text),
            Key::Goal => self.change_goal(text),
            Key::HoleOn if text != self.role().id() && !self.form.is_locked(key) => {
                self.type_into(key, text);
                self.use_own_machine();
            }
            _ => self.type_into(key, text),
        }
        if matches!(key, Key::View | Key::Units) {
            // Links stay short: the defaults are left out.
            let is_default = matches!(key.field().absent, Absent::Chosen(&[default]) if default == text);
            if is_default { self.form.remove(key) } else { self.form.settle(key) }
        }
    }

    /// An example that nobody has touched gives way to one with round sizes in the new units. No other value changes.
    fn change_units(&mut self, id: &str) {
        let untouched: Vec<Process> =
            Process::ALL.iter().copied().filter(|process| self.has_untouched_example(*process)).collect();
        self.form.edit(Key::Units, id);
        for process in untouched {
            self.form.overlay(ExampleSizes::of(process, self.values()).values);
        }
        self.adviser.kept.follow(&self.form.values);
    }

    /// The cut stays as it is, and the suggestions for the new goal are offered.
    fn change_goal(&mut self, id: &str) {
        self.change_by_hand(|form| form.edit(Key::Goal, id));
        let is_slot = self.process() == Process::Milling && self.form.kind().pass == PassType::Slot;
        let has_side = ToolForm::of(self.form.kind().tool).passes.contains(&PassType::Side);
        if id == Goal::Adaptive.id() && is_slot && has_side {
            self.change_by_hand(|form| form.pick(Picker::Pass, PassType::Side.id()));
        }
        self.adviser.open();
    }

    /// Has the shop remember the units, which the user has chosen and not the page around the calculator.
    pub(crate) fn remember_units(&mut self) {
        self.changes.push(Change::Units(self.values().units()));
    }

    /// True while the tool and the cut are an example's, also after a reload.
    pub(super) fn shows_example(&self) -> bool {
        self.set_aside.is_some() || ExampleSizes::of(self.process(), self.values()).are_in(self.values())
    }

    fn has_untouched_example(&self, process: Process) -> bool {
        let example = ExampleSizes::of(process, self.values());
        let is_locked = Key::of_groups(example.groups).any(|key| self.form.is_locked(key));
        self.is_seeded && !is_locked && example.are_in(self.values()) && self.form.errors(example.groups).is_empty()
    }

    fn type_into(&mut self, key: Key, text: &str) {
        self.change_field(key, |form| form.edit(key, text));
        if text.trim().is_empty() {
            self.adviser.kept.release(key);
        } else {
            self.keep_as_users(key);
        }
    }

    /// Steps a number up or down, as an arrow key or a drag does.
    pub(crate) fn nudge(&mut self, key: Key, steps: i32) {
        self.damage.clear();
        self.change_field(key, |form| form.nudge(key, steps));
        self.keep_as_users(key);
    }

    /// Has suggestions leave a field as the user has set it.
    fn keep_as_users(&mut self, key: Key) {
        if !self.form.is_locked(key) {
            self.adviser.kept.keep(key, &self.form.values);
        }
    }

    fn change_field(&mut self, key: Key, change: impl FnOnce(&mut Form)) {
        let before = self.values().clone();
        let moves_width = key == Key::Diameter && !self.adviser.kept.holds_width();
        self.change_by_hand(|form| {
            change(form);
            if moves_width {
                form.fit_width_to_diameter();
            }
        });
        match key {
            Key::Material => self.follow_material(&before),
            Key::TestCuts | Key::LearnedCuts => self.follow_test_cuts(&before),
            _ => {}
        }
        self.remember_machine_field(key, &self.values().clone());
        if key.is_in(MEASURED) {
            self.file_measurements(&before);
        }
        // Modes that the user types are those of the tool in the form.
        if key == Key::XFrequency {
            self.confirm_modes();
        }
    }

    /// Makes a `change` to the form, and has the modes and the adviser follow it.
    fn change_by_hand(&mut self, change: impl FnOnce(&mut Form)) {
        let set_up_before = adviser::set_up(self.values());
        let tool_before = modes::body_of(self.values());
        let kind_before = self.form.kind();
        let before = self.values().clone();
        change(&mut self.form);
        self.follow_tool_by_hand(&before);
        self.follow_tool(tool_before);
        self.follow_kept(kind_before);
        self.form.drop_former_pilot(&before);
        self.follow_with_speeds(&before);
        self.follow_set_up(&set_up_before);
    }

    /// The user has left a field.
    pub(crate) fn settle(&mut self, key: Key) {
        self.form.settle(key);
    }

    /// Overlays the present milling cut on those that follow, or ends that.
    pub(crate) fn toggle_pin(&mut self) {
        if self.values().has(Key::Pin) {
            self.form.edit(Key::Pin, "");
        } else if self.form.errors(milling::GROUPS).is_empty() {
            self.form.edit(Key::Pin, &self.link_of(milling::GROUPS));
        }
    }
}
