//! The form as groups of fields: which are shown, which are unfolded, and what stands beside their fields.

use super::Session;
use super::shown::Section;
use crate::choice::Choose;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::table::{Group, MATERIAL};
use crate::page::block::{Action, Block, Command, Report};
use crate::page::views::Definition;

/// The verdict rests on these, so a phone shows them before the charts.
const LEADING: [Group; 6] =
    [Group::Machine, Group::Shank, Group::Deflection, Group::Modes, Group::Estimate, Group::TestCuts];

impl Session {
    /// Folds or unfolds a group or a panel of the present view.
    pub(crate) fn set_open(&mut self, id: &str, open: bool) {
        self.open_sections.retain(|section| *section != id);
        if !open {
            return;
        }
        let view = Definition::of(self.values());
        let mut sections = view.groups().into_iter().map(Group::id).chain(view.panels.iter().map(|panel| panel.id));
        if let Some(section) = sections.find(|section| *section == id) {
            self.open_sections.push(section);
        }
    }

    pub(super) fn is_open(&self, id: &str) -> bool {
        self.open_sections.contains(&id)
    }

    /// Unfolds what is essential or holds values, and folds every other group. Panels that were open stay so.
    pub(super) fn unfold_what_is_used(&mut self) {
        let all_views: Vec<Definition> = Definition::all().collect();
        let is_panel = |id: &str| all_views.iter().flat_map(|view| &view.panels).any(|panel| panel.id == id);
        self.open_sections.retain(|id| is_panel(id));
        self.open_sections.extend(all_views.iter().flat_map(|view| view.essential).map(|group| group.id()));

        let view = Definition::of(self.values());
        for &group in view.further {
            // The machine is the same from cut to cut, and its badge says enough.
            if group != Group::Machine && self.form.shows_values(group) {
                self.open_sections.push(group.id());
            }
        }
        for panel in &view.panels {
            if self.form.uses(panel.groups) {
                self.open_sections.push(panel.id);
            }
        }
    }

    pub(super) fn form_sections(&self, view: &Definition, errors: &[Error]) -> Vec<Section> {
        let is_in_use = |group: &&Group| self.form.uses(&[**group]) || self.form.is_typing_in(**group);
        let groups = view.essential.iter().chain(view.further).chain(view.shown_if_used.iter().filter(is_in_use));
        let mut groups: Vec<Group> = groups.copied().filter(|group| self.form.has_fields_in(*group)).collect();
        if self.view().is_daily() {
            // The groups that are always shown come first, so that "More settings" moves none of them.
            groups.sort_by_key(|group| *group == Group::Material || !view.essential.contains(group));
        }
        groups.into_iter().map(|group| self.form_section(group, view, errors)).collect()
    }

    fn form_section(&self, group: Group, view: &Definition, errors: &[Error]) -> Section {
        let mut items = self.form.inputs(group, errors);
        let has_goal = group == Group::Cut || group == Group::Turn && self.form.applies_in_lathe(Key::Goal);
        if view.advises && has_goal {
            items.insert(0, self.form.input_of(Key::Goal, errors));
        }
        let has_error = items.iter().any(|input| input.error.is_some());
        let open = self.is_open(group.id()) || has_error;
        let used = self.form.shows_values(group);
        let is_rare = match group {
            // The buttons beside the verdict name these two, and choose them.
            Group::Material => !has_error,
            Group::Machine => !open,
            _ => !open && !used && !view.essential.contains(&group),
        };
        let mut report = Report::default();
        if group == Group::Machine {
            self.machine_note(&mut report);
        }
        report.blocks.push(Block::Fields { items });
        self.below_fields(group, view, &mut report);
        Section {
            id: group.id(),
            title: if matches!(group, Group::Insert | Group::HoleTool) { Group::Tool.label() } else { group.label() },
            open,
            used,
            rare: is_rare && self.view().is_daily(),
            leads: self.view().is_daily() || view.essential.contains(&group) || LEADING.contains(&group),
            blocks: report.blocks,
        }
    }

    fn below_fields(&self, group: Group, view: &Definition, report: &mut Report) {
        match group {
            Group::TestCuts => self.other_test_cuts_note(report),
            Group::Modes if !self.form.is_locked(Key::XFrequency) => report.actions(self.modes_actions()),
            Group::Material => {
                if !view.has_verdict() {
                    report.actions(vec![Action::new("Search materials…", Command::Materials, "")]);
                }
                self.coefficients_note(report);
            }
            Group::Coefficients if self.form.uses(&[group]) => {
                report.actions(vec![Action::new("Keep as a material", Command::KeepMaterial, self.link_of(MATERIAL))]);
            }
            _ => {}
        }
    }

    /// Says where the forces are not simply those of the catalogue's material.
    fn coefficients_note(&self, report: &mut Report) {
        let values = self.values();
        if let Some(factor) = values.given_number(Key::ForceFactor) {
            report.plain(format!("Every force is multiplied by {factor}, as set under Own coefficients."));
        }
        let mut coefficients = values.only(&[Group::Coefficients]);
        coefficients.unset_all([Key::ForceFactor, Key::MaterialName, Key::MaterialGroup]);
        if coefficients.is_empty() {
            return;
        }
        let subject = match values.text(Key::MaterialName) {
            Some(name) => format!("The coefficients of “{name}”"),
            None => "Your own coefficients".into(),
        };
        report.plain(format!("{subject} are used, in place of the catalogue's."));
    }
}
