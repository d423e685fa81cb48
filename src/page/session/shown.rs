//! The page as a session shows it.

use super::Session;
use super::set_up::SetUpPart;
use crate::choice::Choose;
use crate::error::Error;
use crate::fields::choices::{MachineRole, Process, View};
use crate::fields::table::Group;
use crate::page::adviser::MAP_PANEL;
use crate::page::block::{Block, Glance, Report, Tone};
use crate::page::views::{Definition, Home, Panel};
use crate::plot::figure::Figure;
use crate::shop::machines;
use serde::Serialize;

/// A group of fields or a panel, which the user can fold away.
#[derive(Clone, Debug, PartialEq, Serialize, tsify::Tsify)]
pub(crate) struct Section {
    pub id: &'static str,
    pub title: &'static str,
    pub open: bool,
    /// True if it holds values, which must not be overlooked while it is folded.
    pub used: bool,
    /// True if a phone shows it before the charts.
    pub leads: bool,
    /// True if it is shown only under "More settings".
    pub rare: bool,
    pub blocks: Vec<Block>,
}

/// A view, as the header offers it.
#[derive(Clone, Debug, Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ViewTab {
    pub id: &'static str,
    pub label: &'static str,
    pub is_daily: bool,
}

/// Everything that the page shows.
#[derive(Clone, Debug, Default, Serialize, tsify::Tsify)]
#[tsify(missing_as_null)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Page {
    pub view: View,
    pub process: Process,
    pub role: MachineRole,
    /// True if it would show more with the crib's hole tools.
    pub wants_hole_tools: bool,
    pub views: Vec<ViewTab>,
    /// Whether results come from the view's worker, and whether they come with this page. Both may hold.
    pub in_worker: bool,
    pub on_page: bool,
    pub units: &'static str,
    pub link: String,
    /// The link of the machine's fields; empty if none is given.
    pub machine: String,
    /// What the verdict calls it.
    pub machine_name: Option<String>,
    pub set_up: Vec<SetUpPart>,
    pub set_up_notes: Vec<Vec<Block>>,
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
    /// The question whose answer the suggestion waits for. It is for the worker.
    pub question: Option<String>,
    /// The large picture, and what stands beside it.
    pub lead: Vec<Block>,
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
        let mut errors = self.errors_or_new_results(&definition);
        let stale = !errors.is_empty();
        let problems = self.problems(&errors);
        let glance = definition.advises.then(|| self.glance(errors.first()));
        let advice = glance.as_ref().and_then(|glance| self.advice_card(&definition, glance));
        if !definition.panels.iter().any(|panel| panel.id == MAP_PANEL && self.is_open(panel.id)) {
            self.adviser.hide_map();
        }

        let mut lead = Report::default();
        let mut summary = Report::default();
        let mut body = Report::default();
        if let Some(results) = &self.results {
            results.view.lead(&mut lead);
            results.view.summary(&mut summary);
            results.view.with_crib(self.hole_tools.as_deref(), &mut body);
            results.view.body(&mut body);
        }
        let mut figures = lead.figures;
        figures.append(&mut summary.figures);
        figures.append(&mut body.figures);
        let panels =
            definition.panels.iter().map(|panel| self.panel_section(panel, &mut errors, &mut figures)).collect();
        self.pictures.store(figures);

        let tab = |view: &View| ViewTab { id: view.id(), label: view.label(), is_daily: view.is_daily() };
        self.page = Page {
            view: self.view(),
            process: definition.process,
            role: self.role(),
            wants_hole_tools: self.results.as_ref().is_some_and(|results| results.view.wants_crib()),
            views: View::ALL.iter().map(tab).collect(),
            in_worker: !matches!(definition.home, Home::Page(_)),
            on_page: !matches!(definition.home, Home::Worker),
            units: self.values().units().id(),
            link: self.link(),
            machine: machines::link_of(self.values()),
            machine_name: self.machine_name(),
            set_up: self.set_up_parts(&definition),
            set_up_notes: self.set_up_notes(&definition),
            locked: self.form.locked.iter().map(|key| key.id()).collect(),
            stale,
            unreadable: self.unreadable(),
            problems,
            set_aside: self.link_set_aside(),
            example_note: self.example_note(),
            glance,
            advice,
            question: self.adviser.question(),
            lead: lead.blocks,
            summary: summary.blocks,
            form: self.form_sections(&definition, &errors),
            body: body.blocks,
            panels,
        };
        &mut self.page
    }

    /// Brings the results up to date, or returns what prevents that. An error in a panel holds up that panel only.
    pub(super) fn errors_or_new_results(&mut self, definition: &Definition) -> Vec<Error> {
        let groups = [definition.essential, definition.further, definition.shown_if_used].concat();
        let of_tool = if definition.process == Process::Holes { definition.process.shared_keys() } else { Vec::new() };
        let mut errors = self.form.errors_in(|key| key.is_in(&groups) || of_tool.contains(&key));
        if errors.is_empty()
            && let Err(error) = self.update_results()
        {
            errors.push(error);
        }
        errors
    }

    fn advice_card(&mut self, definition: &Definition, glance: &Glance) -> Option<Block> {
        // An unasked suggestion would compete with the speeds that such a view offers.
        let has_own_offers = matches!(definition.home, Home::Both(_));
        let cut_suits = glance.tone == Tone::Good || has_own_offers;
        self.adviser.card(&self.form, definition.process, cut_suits)
    }

    /// Adds the panel's errors and figures to those of the page.
    fn panel_section(&mut self, panel: &Panel, errors: &mut Vec<Error>, figures: &mut Vec<Figure>) -> Section {
        let unreadable = self.form.errors(panel.groups);
        let is_readable = unreadable.is_empty();
        errors.extend(unreadable);
        let open = self.is_open(panel.id) || !is_readable;

        let mut report = Report::default();
        if open && let Some(results) = &self.results {
            if panel.id == MAP_PANEL {
                self.adviser.show_map(&results.values, &mut report);
            } else if is_readable && let Err(error) = results.view.panel(panel.id, &results.values, &mut report) {
                errors.push(error);
            }
        }
        figures.append(&mut report.figures);

        // The fields stand first but are made last, since they show the errors of the results too.
        let mut blocks = report.blocks;
        if open {
            let items: Vec<_> = panel.groups.iter().flat_map(|group| self.form.inputs(*group, errors)).collect();
            if !items.is_empty() {
                blocks.insert(0, Block::Fields { items });
            }
        }
        let used = self.form.uses(panel.groups);
        Section { id: panel.id, title: panel.title, open, used, leads: false, rare: false, blocks }
    }

    /// The blocks of the panels that are open, and of those that an export always holds.
    pub(crate) fn exported_panels(&self) -> Vec<Block> {
        let mut report = Report::default();
        for (panel, section) in Definition::of(self.values()).panels.iter().zip(&self.page.panels) {
            report.blocks.extend(section.blocks.iter().cloned());
            if let Some(results) = self.results.as_ref().filter(|_| panel.is_always_exported && !section.open)
                && let Err(error) = results.view.panel(panel.id, &results.values, &mut report)
            {
                report.note(Tone::Error, error.message);
            }
        }
        report.blocks
    }

    /// The results that the set-up sheet prints. It has no room for tables.
    pub(crate) fn sheet_results(&self) -> Vec<Block> {
        let mut details = Report::default();
        if let Some(results) = &self.results {
            results.view.details(&mut details);
        }
        let all = self.page.summary.iter().chain(&self.page.lead).chain(&details.blocks);
        let mut blocks: Vec<Block> = Vec::new();
        for block in all.filter(|block| !matches!(block, Block::Table { .. } | Block::Figure { .. })) {
            match (blocks.last_mut(), block) {
                (Some(Block::Answers { items }), Block::Answers { items: more }) => items.extend(more.iter().cloned()),
                _ => blocks.push(block.clone()),
            }
        }
        blocks
    }

    /// Why the cut cannot be saved, shared or printed: a field holds text that cannot be read. Its value is then what
    /// was half typed, such as 12 for `12o00`.
    fn unreadable(&self) -> Option<String> {
        let error = self.form.errors(Group::ALL).into_iter().next()?;
        Some(format!("A field cannot be read, so correct it first. {}", self.form.worded(&error)))
    }

    /// A sentence for each part of the link that could not be read, until the next edit.
    pub(crate) fn link_problems(&self) -> Vec<String> {
        self.damage.iter().map(|damage| format!("Part of the link was not used. {damage}")).collect()
    }

    fn problems(&self, errors: &[Error]) -> Vec<Block> {
        let mut report = Report::default();
        for problem in self.link_problems() {
            report.note(Tone::Warning, problem);
        }
        if let Some(first) = errors.first().filter(|first| !self.damage.contains(first)) {
            let state =
                if self.results.is_some() { "These results are out of date." } else { "There are no results yet." };
            report.note(Tone::Error, format!("{state} {}", self.form.worded(first)));
        }
        report.blocks
    }
}
