//! The page as a session shows it.

use super::{MATERIAL, Session, machine};
use crate::choice::Choose;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::View;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::page::adviser::MAP_PANEL;
use crate::page::block::{Action, Block, Command, Glance, Opt, Report, Tone};
use crate::page::views::{Definition, Home, Process, Results};
use serde::Serialize;

/// A group of fields or a panel, which the user can fold away.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Section {
    pub id: &'static str,
    pub title: &'static str,
    pub open: bool,
    /// True if it holds values, which must not be overlooked while it is folded.
    pub used: bool,
    /// True if a phone shows it before the pictures.
    pub leads: bool,
    pub blocks: Vec<Block>,
}

/// Everything that the page shows.
#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Page {
    pub view: View,
    pub process: Process,
    pub views: Vec<Opt>,
    /// Whether results come from the view's worker, and whether they come with this page. Both may hold.
    pub in_worker: bool,
    pub on_page: bool,
    pub units: &'static str,
    pub link: String,
    /// The link of the machine's fields; empty if none is given.
    pub machine: String,
    /// The keys of the fields that cannot be edited.
    pub locked: Vec<&'static str>,
    /// True if the results are those of an earlier, valid cut.
    pub stale: bool,
    /// Why the cut cannot be saved, shared or printed, while any field holds text that cannot be read.
    pub unreadable: Option<String>,
    /// What is wrong with the fields or the link.
    pub problems: Vec<Block>,
    /// The link of the user's own cut, while an example has its place.
    pub set_aside: Option<String>,
    /// Says so, and offers the way back.
    pub example_note: Vec<Block>,
    /// Absent in a view that does not advise.
    pub glance: Option<Glance>,
    /// The suggestion, if one was asked for or is on offer.
    pub advice: Option<Block>,
    pub summary: Vec<Block>,
    /// Little of it changes with an edit, so the browser is sent only the groups that do.
    #[serde(skip)]
    pub form: Vec<Section>,
    pub body: Vec<Block>,
    pub panels: Vec<Section>,
}

impl Session {
    pub(crate) fn page(&mut self) -> &mut Page {
        let definition = Definition::of(self.values());
        // An error in a panel holds up that panel only.
        let mut errors = self.form.errors(&[definition.essential, definition.further, definition.borrowed].concat());
        if errors.is_empty() {
            errors.extend(self.update().err());
        }
        let stale = !errors.is_empty();
        let problems = self.problems(&errors);
        let glance = definition.advises.then(|| self.glance(errors.first()));
        // An unasked suggestion would compete with the speeds that such a view offers.
        let has_own_offers = matches!(definition.home, Home::Both(_));
        let suits = glance.as_ref().map(|glance| glance.tone == Tone::Good || has_own_offers);
        let advice = suits.and_then(|suits| self.adviser.card(&self.form, definition.process, suits));
        if !definition.panels.iter().any(|panel| panel.id == MAP_PANEL && self.open.contains(&panel.id)) {
            self.adviser.hide_map();
        }

        let mut figures = Vec::new();
        let mut section = |fill: &mut dyn FnMut(&dyn Results, &Values, &mut Report)| {
            let mut report = Report::default();
            self.results.iter().for_each(|results| fill(results.view.as_ref(), &results.values, &mut report));
            figures.append(&mut report.figures);
            report.blocks
        };
        let summary = section(&mut |view, _, report| view.summary(report));
        let body = section(&mut |view, _, report| view.body(report));
        let mut panels = Vec::new();
        for panel in &definition.panels {
            let unread = self.form.errors(panel.groups);
            let (open, is_readable) = (self.open.contains(&panel.id) || !unread.is_empty(), unread.is_empty());
            errors.extend(unread);
            let mut blocks = Vec::new();
            if open {
                let results = section(&mut |view, values, report| {
                    if panel.id == MAP_PANEL {
                        self.adviser.show_map(values, report);
                    } else if is_readable {
                        errors.extend(view.panel(panel.id, values, report).err())
                    }
                });
                let items = panel.groups.iter().flat_map(|group| self.form.inputs(*group, &errors)).collect::<Vec<_>>();
                blocks.extend((!items.is_empty()).then_some(Block::Fields { items }).into_iter().chain(results));
            }
            let used = self.form.uses(panel.groups);
            panels.push(Section { id: panel.id, title: panel.title, open, used, leads: panel.is_advice, blocks });
        }
        self.pictures.store(figures);

        let borrowed =
            definition.borrowed.iter().filter(|group| self.form.uses(&[**group]) || self.form.is_typing_in(**group));
        let groups = definition.essential.iter().chain(definition.further).chain(borrowed);
        let form = groups.map(|group| {
            let leads = definition.essential.contains(group)
                || matches!(
                    group,
                    Group::Machine
                        | Group::Shank
                        | Group::Deflection
                        | Group::Modes
                        | Group::Estimate
                        | Group::TestCuts
                );
            Section { leads, ..self.form_section(*group, &errors) }
        });
        let form = form.collect();
        self.page = Page {
            view: self.view(),
            process: definition.process,
            views: View::ALL.iter().map(|view| Opt::new(view.id(), view.label())).collect(),
            in_worker: !matches!(definition.home, Home::Page(_)),
            on_page: !matches!(definition.home, Home::Worker),
            units: self.values().units().id(),
            link: self.link(),
            machine: machine::link_of(self.values()),
            locked: self.form.locked.iter().map(|key| key.id()).collect(),
            stale,
            unreadable: self.unreadable(),
            problems,
            set_aside: self.link_set_aside(),
            example_note: self.example_note(),
            glance,
            advice,
            summary,
            form,
            body,
            panels,
        };
        &mut self.page
    }

    /// A sentence for each part of the link that could not be read, until the next edit.
    pub(crate) fn link_problems(&self) -> Vec<String> {
        self.damage.iter().map(|damage| format!("Part of the link was not used. {damage}")).collect()
    }

    fn problems(&self, errors: &[Error]) -> Vec<Block> {
        let mut report = Report::default();
        self.link_problems().into_iter().for_each(|problem| report.note(Tone::Warning, problem));
        if let Some(first) = errors.first().filter(|first| !self.damage.contains(first)) {
            let state =
                if self.results.is_some() { "These results are out of date." } else { "There are no results yet." };
            report.note(Tone::Error, format!("{state} {}", self.form.worded(first)));
        }
        report.blocks
    }

    fn form_section(&self, group: Group, errors: &[Error]) -> Section {
        let (values, items) = (&self.form.values, self.form.inputs(group, errors));
        let open = self.open.contains(&group.id()) || items.iter().any(|input| input.error.is_some());
        let mut report = Report { blocks: vec![Block::Fields { items }], ..Report::default() };
        match group {
            Group::Tool => report.actions(vec![Action::new("Open a tool library…", Command::Tools, "")]),
            Group::Machine => report.blocks = [self.machine_note(), report.blocks].concat(),
            Group::Modes if !self.form.is_locked(Key::XFrequency) => report.actions(self.modes_actions()),
            Group::Material => {
                report.actions(vec![Action::new("Search materials…", Command::Materials, "")]);
                let mut own = values.only(&[Group::Coefficients]);
                [Key::ForceFactor, Key::MaterialName, Key::MaterialGroup].into_iter().for_each(|key| own.unset(key));
                if let Some(factor) = values.given_number(Key::ForceFactor) {
                    report.plain(format!("Every force is multiplied by {factor}, as set under Own coefficients."));
                }
                if !own.is_empty() {
                    report.plain(format!(
                        "{} are used, in place of the catalogue's.",
                        values
                            .text(Key::MaterialName)
                            .map_or("Your own coefficients".into(), |name| format!("The coefficients of “{name}”"))
                    ));
                }
            }
            Group::Coefficients if self.form.uses(&[group]) => {
                report.actions(vec![Action::new("Keep as a material", Command::KeepMaterial, self.link_of(MATERIAL))])
            }
            _ => {}
        }
        let used = self.form.shows_values(group);
        Section { id: group.id(), title: group.label(), open, used, leads: false, blocks: report.blocks }
    }
}
