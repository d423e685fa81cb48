//! One calculator on a page: its form, its last good results, and its pictures.

mod advice;
mod dynamics;
mod example;
mod machine;
pub(crate) mod shown;
#[cfg(test)]
mod tests;

use super::Clock;
use super::adviser::kept::Kept;
use super::adviser::{self, Adviser};
use super::choose::Picker;
use super::form::Form;
use super::modes;
use super::pictures::Pictures;
use super::presets;
use super::views::{Definition, Home, Process, Results};
use crate::choice::Choose;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::field::Absent;
use crate::fields::table::{self, Group, MATERIAL};
use crate::fields::values::Values;
use crate::fields::{link, tracking};
use crate::operations::milling;
use example::SetAside;
use machine::MACHINE;
use shown::Page;

/// The results for the last fields that were valid.
struct Computed {
    view: Box<dyn Results>,
    values: Values,
}

#[derive(Default)]
pub(crate) struct Session {
    pub(super) form: Form,
    /// What could not be read from the link, until the next edit.
    damage: Vec<Error>,
    /// The sections that are open.
    open: Vec<&'static str>,
    results: Option<Computed>,
    set_aside: Option<SetAside>,
    /// The material of the turning cut while a milling cut is shown, or the other way round, if they differ.
    other_material: Option<Values>,
    /// The modes, the estimate and the test cuts of the other kind of cut.
    other_dynamics: Values,
    /// True if the form's machine came with its cut, and is not the user's.
    borrows_machine: bool,
    pub(super) adviser: Adviser,
    /// True if the cut came from a view's example, and not from a link.
    is_seeded: bool,
    pub pictures: Pictures,
    /// The page as it was last shown, for export.
    pub(super) page: Page,
}

/// The groups that hold what the user has measured.
fn measured_groups() -> Vec<Group> {
    Definition::all().flat_map(|view| view.measured).copied().collect()
}

impl Session {
    pub(crate) fn view(&self) -> View {
        self.form.values.choice(Key::View)
    }

    fn process(&self) -> Process {
        Process::of(self.values())
    }

    pub(crate) fn link(&self) -> String {
        let kept = self.adviser.kept.list();
        if kept.is_empty() { self.form.link() } else { self.form.link() + &link::pair(Key::Kept, &kept) }
    }

    /// The fields of that link.
    pub(crate) fn cut(&self) -> Values {
        let mut cut = self.form.values.clone();
        cut.put(Key::Kept, self.adviser.kept.list().as_str()).unwrap_or_default();
        cut
    }

    /// Why the cut cannot be saved, shared or printed: a field holds text that cannot be read. Its value is then what
    /// was half typed, such as 12 for `12o00`.
    fn unreadable(&self) -> Option<String> {
        let error = self.form.errors(Group::ALL).into_iter().next()?;
        Some(format!("A field cannot be read, so correct it first. {}", self.form.worded(&error)))
    }

    pub(crate) fn values(&self) -> &Values {
        &self.form.values
    }

    /// The link of some groups of fields only.
    pub(crate) fn link_of(&self, groups: &[Group]) -> String {
        self.form.values.only(groups).to_link()
    }

    /// Opens a link. `usual` is a link with the user's or the shop's units and machine: the machine
    /// stands in if the link has none, and the units if it has no cut.
    pub(crate) fn load(&mut self, text: &str, usual: &str) {
        let locked = std::mem::take(&mut self.form.locked);
        self.damage = self.form.load(&tracking::removed(text));
        (self.set_aside, self.other_material, self.is_seeded) = (None, None, false);
        self.other_dynamics = Values::default();
        self.adviser.kept = Kept::default();
        let usual = link::readable_part(usual);
        if let Some(units) = usual
            .text(Key::Units)
            .filter(|_| !self.form.uses(&[Group::Tool, Group::Cut, Group::Turn]) && !self.form.values.has(Key::Units))
        {
            self.form.overlay(link::readable_part(&format!("units={units}")));
        }
        self.results = None;
        self.open_what_is_used();
        if !self.form.uses(MACHINE) {
            self.form.overlay(usual.only(MACHINE));
        }
        self.compare_machine(&usual.to_link());
        self.form.locked = locked;
    }

    /// Replaces the cut with a preset or a saved one. `usual_machine` is the link of the user's, or the shop's.
    pub(crate) fn open_cut(&mut self, text: &str, usual_machine: &str) {
        if presets::is_from_a_paper(text) {
            return self.open_example(text);
        }
        self.end_example();
        let values = link::readable_part(text);
        if Process::of(&values) != self.process() {
            self.other_material = Some(self.values().only(MATERIAL));
            self.other_dynamics = self.values().only(table::DYNAMICS);
        }
        self.replace_cut(text);
        if !values.only(&[Process::of(&values).other().tool()]).is_empty() {
            self.other_material = None;
        }
        if !values.only(MACHINE).is_empty() {
            self.compare_machine(usual_machine);
        }
    }

    /// The user's units and pin stay, and their machine and measurements unless the link has its own. A
    /// milling cut without an insert leaves the turning cut alone, and the other way round.
    fn replace_cut(&mut self, text: &str) {
        let (values, damage) = link::read_leniently(text);
        let other = Process::of(&values).other();
        let other_is_kept = values.only(&[other.tool()]).is_empty();
        let is_kept = |group: Group| match group {
            Group::Page => true,
            _ if group == Group::Machine || measured_groups().contains(&group) => values.only(&[group]).is_empty(),
            _ => other_is_kept && other.groups().contains(&group) && !MATERIAL.contains(&group),
        };
        self.form.clear(&Group::ALL.iter().copied().filter(|group| !is_kept(*group)).collect::<Vec<_>>());
        self.adviser.kept.follow(&self.form.values);
        self.form.remove(Key::View);
        self.is_seeded = false;
        self.form.overlay(values);
        self.damage = damage.into_iter().map(|damage| damage.error).collect();
        self.results = None;
        self.open_what_is_used();
    }

    /// Lays the fields of a link over the cut; `key=` removes one. A material, a machine or a set of modes takes
    /// the place of the whole of the present one.
    pub(crate) fn apply(&mut self, text: &str) {
        let ((mut patch, damage), set_up) = (link::read_leniently(text), adviser::set_up(self.values()));
        let (tool, brings_modes) = (modes::body_of(self.values()), patch.has(Key::XFrequency));
        let kind = self.form.kind();
        let is_new_view = patch.has(Key::View) || patch.has(Key::ChatterOf);
        if is_new_view && self.turn_to(&mut patch) {
            self.swap_materials();
            self.swap_dynamics();
        }
        for groups in [MATERIAL, MACHINE].into_iter().filter(|groups| !patch.only(groups).is_empty()) {
            self.form.clear(groups);
        }
        if brings_modes {
            self.make_way_for_modes();
        }
        text.split('&').filter_map(|part| Key::from_id(part.strip_suffix('=')?)).for_each(|key| self.form.remove(key));
        if is_new_view {
            self.results = None;
            self.adviser.close();
        }
        let is_new_tool = patch.has(Key::ToolType);
        self.form.overlay(patch);
        if is_new_tool {
            self.form.suit_pass_to_tool();
        }
        self.damage = damage.into_iter().map(|damage| damage.error).collect();
        self.seed();
        self.follow_kept(kind);
        self.adviser.kept.take_from(&mut self.form.values);
        if !is_new_view {
            self.follow_set_up(&set_up);
        }
        if !is_new_view && !brings_modes {
            self.follow_tool(tool);
        }
    }

    /// Has the adviser look at the cut again, if the set-up is no longer as it was `before`.
    fn follow_set_up(&mut self, before: &Values) {
        if adviser::set_up(self.values()) != *before {
            self.adviser.note_new_set_up();
        }
    }

    /// Takes what the input named `id` now holds: the text of a field, or the choice of a picker.
    pub(crate) fn edit(&mut self, id: &str, text: &str) {
        self.damage.clear();
        if let Some(picker) = Picker::from_id(id) {
            self.by_hand(|form| form.pick(picker, text));
        } else if let Some(key) = Key::from_id(id) {
            self.edit_field(key, text);
        }
    }

    fn edit_field(&mut self, key: Key, text: &str) {
        let leaves_example = match key {
            Key::View => text != self.view().id(),
            Key::ChatterOf => text != self.process().id(),
            _ => key == Key::Study && text.is_empty(),
        };
        if leaves_example && self.is_in_example_view() && !self.form.is_locked(key) {
            self.end_example();
        }
        match key {
            Key::Study if !text.is_empty() => self.open_example(&format!("view=compare{}", link::pair(key, text))),
            Key::View | Key::ChatterOf => self.apply(&link::pair(key, text)),
            Key::Units => self.change_units(text),
            _ => self.type_into(key, !text.trim().is_empty(), |form| form.edit(key, text)),
        }
        if matches!(key, Key::View | Key::Units) {
            // Links stay short: the defaults are left out.
            let is_default = matches!(key.field().absent, Absent::Chosen(&[default]) if default == text);
            if is_default { self.form.remove(key) } else { self.form.settle(key) }
        }
    }

    /// An example that nobody has touched gives way to one with round sizes in the new units. No other value changes.
    fn change_units(&mut self, id: &str) {
        let examples = |values: &Values| {
            [
                (presets::milling_example(values), [Group::Tool, Group::Cut]),
                (presets::turning_example(values), [Group::Insert, Group::Turn]),
            ]
            .map(|(link, groups)| (link::readable_part(link).only(&groups), groups))
        };
        let before = examples(self.values());
        self.form.edit(Key::Units, id);
        for ((old, groups), (new, _)) in before.into_iter().zip(examples(self.values())) {
            let is_free = !Key::of_groups(&groups).any(|key| self.form.is_locked(key));
            if self.is_seeded && is_free && self.values().only(&groups) == old && self.form.errors(&groups).is_empty() {
                self.form.overlay(new);
            }
        }
        self.adviser.kept.follow(&self.form.values);
    }

    /// Steps a number up or down, as an arrow key or a drag does.
    pub(crate) fn nudge(&mut self, key: Key, steps: i32) {
        self.damage.clear();
        self.type_into(key, true, |form| form.nudge(key, steps));
    }

    /// Makes the user's own `change` to the field `key`, which suggestions then keep if it `is_given`.
    fn type_into(&mut self, key: Key, is_given: bool, change: impl FnOnce(&mut Form)) {
        self.by_hand(change);
        if key == Key::XFrequency {
            self.confirm_modes();
        }
        if !is_given {
            self.adviser.kept.release(key);
        } else if !self.form.is_locked(key) {
            self.adviser.kept.keep(key, &self.form.values);
        }
    }

    /// Makes a `change` to the form, and has the modes and the adviser follow it.
    fn by_hand(&mut self, change: impl FnOnce(&mut Form)) {
        let set_up = adviser::set_up(self.values());
        let tool = modes::body_of(self.values());
        let kind = self.form.kind();
        change(&mut self.form);
        self.follow_tool(tool);
        self.follow_kept(kind);
        self.follow_set_up(&set_up);
    }

    /// The user has left a field.
    pub(crate) fn settle(&mut self, key: Key) {
        self.form.settle(key);
    }

    /// Locks the fields that `keys` names, separated by spaces or commas; `all` locks the cut.
    pub(crate) fn lock(&mut self, keys: &str) {
        let named = |key: &Key| {
            keys.split([' ', ',']).any(|word| {
                word == key.id()
                    || (word == "all" && !matches!(*key, Key::View | Key::ChatterOf | Key::Units | Key::Pin))
            })
        };
        self.form.locked = Key::all().filter(named).collect();
    }

    pub(crate) fn set_open(&mut self, id: &str, open: bool) {
        let view = Definition::of(self.values());
        let mut known = view.groups().into_iter().map(Group::id).chain(view.panels.iter().map(|panel| panel.id));
        self.open.retain(|other| *other != id);
        self.open.extend(known.find(|known| open && *known == id));
        // An estimate rests on the stick-out.
        if open && id == Group::Estimate.id() {
            self.set_open(Group::Shank.id(), true);
        }
    }

    /// Overlays the present milling cut on those that follow, or ends that.
    pub(crate) fn toggle_pin(&mut self) {
        if !self.form.values.has(Key::Pin) && !self.form.errors(milling::GROUPS).is_empty() {
            return;
        }
        let pinned = if self.form.values.has(Key::Pin) { String::new() } else { self.link_of(milling::GROUPS) };
        self.form.edit(Key::Pin, &pinned);
    }

    /// Gives a view that has no cut yet its example, and a study its cut.
    fn seed(&mut self) {
        let locked = std::mem::take(&mut self.form.locked);
        let view = Definition::of(self.values());
        let has_cut = self.form.uses(match view.process {
            Process::Milling => &[Group::Tool, Group::Cut],
            Process::Turning => view.process.groups(),
        });
        let mut example = link::readable_part(if has_cut { "" } else { (view.example)(self.values()) });
        self.is_seeded |= !has_cut;
        if self.form.uses(MATERIAL) {
            example.remove_groups(MATERIAL);
        }
        if self.form.values.has(Key::Models) {
            example.unset(Key::Models);
        }
        self.form.overlay(example);
        self.form.locked = locked;
    }

    fn open_what_is_used(&mut self) {
        self.seed();
        self.pictures.reset();
        self.adviser.start_on(&mut self.form.values);
        let views: Vec<Definition> = Definition::all().collect();
        self.open.retain(|id| views.iter().flat_map(|view| &view.panels).any(|panel| panel.id == *id));
        self.open.extend(views.iter().flat_map(|view| view.essential).map(|group| group.id()));
        let view = Definition::of(self.values());
        // The machine is the same from cut to cut, and its badge says enough.
        let is_news = |group: &&Group| **group != Group::Machine && self.form.shows_values(**group);
        self.open.extend(view.further.iter().filter(is_news).map(|group| group.id()));
        self.open.extend(view.panels.iter().filter(|panel| self.form.uses(panel.groups)).map(|panel| panel.id));
    }

    /// Computes the view's results, unless they stand for these very fields already.
    fn update(&mut self) -> Result<()> {
        let values = &self.form.values;
        if self.results.as_ref().is_some_and(|results| results.values == *values) {
            return Ok(());
        }
        let definition = Definition::of(self.values());
        let (Home::Page(compute) | Home::Both(compute)) = definition.home else {
            return if definition.has_cut() { definition.process.check(values) } else { Ok(()) };
        };
        let view = compute(values)?;
        self.pictures.suggest_cursor(view.opening_cursor());
        self.results = Some(Computed { view, values: values.clone() });
        Ok(())
    }

    /// Does slow work for about `budget` milliseconds; false if there was none to do.
    pub(crate) fn work(&mut self, clock: Clock, budget: f64) -> bool {
        let (start, mut worked) = (clock(), false);
        while (!worked || clock() - start < budget)
            && (self.results.as_mut().is_some_and(|results| results.view.step(clock)) || self.adviser.step())
        {
            worked = true;
        }
        worked
    }

    /// The figure `id` as it is now.
    pub(crate) fn figure(&self, id: &str) -> Option<std::borrow::Cow<'_, crate::plot::figure::Figure>> {
        let live = || self.results.as_ref()?.view.live_figure(id, self.pictures.cursor());
        self.pictures.stored(id).map(std::borrow::Cow::Borrowed).or_else(|| live().map(std::borrow::Cow::Owned))
    }
}
