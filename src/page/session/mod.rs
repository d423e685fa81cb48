//! One calculator on a page: its form, its last good results, and its pictures.

mod example;
mod machine;
#[cfg(test)]
mod tests;

use super::block::{Action, Block, Report, Tone};
use super::compare::Compare;
use super::form::Form;
use super::layout::Layout;
use super::milling::Milling;
use super::pictures::Pictures;
use super::turning::TurningView;
use super::{Clock, View};
use crate::collect::CollectVec;
use crate::cut::table::{self, VIEWS};
use crate::cut::values::Values;
use crate::cut::{link, milling, tracking, turning};
use crate::error::{Error, Result};
use crate::shop::presets;
use example::SetAside;
use machine::MACHINE;
use serde::Serialize;

/// A group of fields or a panel, which the user can fold away.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Section {
    pub id: &'static str,
    pub title: &'static str,
    pub open: bool,
    /// True if it holds values, which must not be overlooked while it is folded.
    pub used: bool,
    pub blocks: Vec<Block>,
}

/// Everything that the page shows.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
pub struct Page {
    pub view: String,
    pub views: Vec<[&'static str; 2]>,
    pub units: String,
    pub link: String,
    /// The link of the machine's fields; empty if none is given.
    pub machine: String,
    /// The keys of the fields that cannot be edited.
    pub locked: Vec<&'static str>,
    /// True if the results are those of an earlier, valid cut.
    pub stale: bool,
    /// What is wrong with the fields or the link.
    pub problems: Vec<Block>,
    /// The link of the user's own cut, while an example has its place.
    pub set_aside: Option<String>,
    /// Says so, and offers the way back.
    pub example_note: Vec<Block>,
    pub summary: Vec<Block>,
    /// Little of it changes with an edit, so the browser is sent only the groups that do.
    #[serde(skip)]
    pub form: Vec<Section>,
    pub body: Vec<Block>,
    pub panels: Vec<Section>,
}

/// The results for the last fields that were valid.
struct Results {
    view: Box<dyn View>,
    values: Values,
}

#[derive(Default)]
pub struct Session {
    pub(super) form: Form,
    /// What could not be read from the link, until the next edit.
    damage: Vec<Error>,
    /// The sections that are open.
    open: Vec<&'static str>,
    results: Option<Results>,
    set_aside: Option<SetAside>,
    /// The material of the turning cut while a milling cut is shown, or the other way round, if they differ.
    other_material: Option<Values>,
    /// True if the form's machine came with its cut, and is not the user's.
    borrows_machine: bool,
    pub pictures: Pictures,
    /// The page as it was last shown, for export.
    pub(super) page: Page,
}

const MATERIAL: &[&str] = &["material", "coefficients"];

/// The groups of a milling cut if `values` show a turning cut, and the other way round.
fn other_cut(values: &Values) -> &'static [&'static str] {
    if values.choice("view") == "turning" { milling::GROUPS } else { turning::GROUPS }
}

impl Session {
    pub fn view(&self) -> &str {
        self.form.values.choice("view")
    }

    pub fn link(&self) -> String {
        self.form.link()
    }

    pub fn values(&self) -> &Values {
        &self.form.values
    }

    /// The rake that corrects the catalogue's forces in this view.
    pub fn rake(&self) -> f64 {
        self.values().number(if self.view() == "turning" { "insertRake" } else { "rake" }).unwrap_or(0.0)
    }

    /// The link of some groups of fields only.
    pub fn link_of(&self, groups: &[&str]) -> String {
        self.form.values.only(groups).to_link()
    }

    /// Opens a link. `usual` is a link with the user's or the shop's units and machine: the machine
    /// stands in if the link has none, and the units if it has no cut.
    pub fn load(&mut self, text: &str, usual: &str) {
        let locked = std::mem::take(&mut self.form.locked);
        self.damage = self.form.load(&tracking::removed(text));
        (self.set_aside, self.other_material) = (None, None);
        let usual = link::salvage(usual).0;
        if let Some(units) =
            usual.text("units").filter(|_| !self.form.uses(&["tool", "cut", "turn"]) && !self.form.values.has("units"))
        {
            self.form.overlay(link::salvage(&format!("units={units}")).0);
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
    pub fn open_cut(&mut self, text: &str, usual_machine: &str) {
        if presets::is_from_a_paper(text) {
            return self.open_example(text);
        }
        self.end_example();
        let values = link::salvage(text).0;
        if (values.choice("view") == "turning") != (self.view() == "turning") {
            self.other_material = Some(self.values().only(MATERIAL));
        }
        self.replace_cut(text);
        if !values.only(&other_cut(&values)[..1]).is_empty() {
            self.other_material = None;
        }
        if !values.only(MACHINE).is_empty() {
            self.compare_machine(usual_machine);
        }
    }

    /// The user's units and pin stay, and their machine and measurements unless the link has its own. A
    /// milling cut without an insert leaves the turning cut alone, and the other way round.
    fn replace_cut(&mut self, text: &str) {
        let (values, damage) = link::salvage(text);
        let other_cut = other_cut(&values);
        let other_is_kept = values.only(&other_cut[..1]).is_empty();
        let is_kept = |id: &str| match id {
            "page" => true,
            "machine" | "calibration" => values.only(&[id]).is_empty(),
            _ => other_is_kept && other_cut.contains(&id) && !MATERIAL.contains(&id),
        };
        self.form.clear(&table::GROUPS.iter().map(|group| group.id).filter(|id| !is_kept(id)).collect_vec());
        self.form.remove("view");
        self.form.overlay(values);
        self.damage = damage.into_iter().map(|damage| damage.error).collect_vec();
        self.results = None;
        self.open_what_is_used();
    }

    /// Lays the fields of a link over the cut; `key=` removes one. A material, or a machine, takes
    /// the place of the whole of the present one.
    pub fn apply(&mut self, text: &str) {
        let (patch, damage) = link::salvage(text);
        if patch.text("view").is_some_and(|view| (view == "turning") != (self.view() == "turning")) {
            self.swap_materials();
        }
        for groups in [MATERIAL, MACHINE].into_iter().filter(|groups| !patch.only(groups).is_empty()) {
            self.form.clear(groups);
        }
        text.split('&').filter_map(|part| part.strip_suffix('=')).for_each(|key| self.form.remove(key));
        if patch.has("view") {
            self.results = None;
        }
        self.form.overlay(patch);
        self.damage = damage.into_iter().map(|damage| damage.error).collect_vec();
        self.seed();
    }

    /// Takes the text of one field.
    pub fn edit(&mut self, key: &str, text: &str) {
        self.damage.clear();
        let leaves_example = match key {
            "view" => text != self.view(),
            _ => key == "study" && text.is_empty(),
        };
        if leaves_example && self.is_in_example_view() && !self.form.is_locked(key) {
            self.end_example();
        }
        match key {
            "study" if !text.is_empty() => self.open_example(&format!("view=compare{}", link::pair(key, text))),
            "view" => self.apply(&link::pair(key, text)),
            _ => self.form.edit(key, text),
        }
        if matches!(key, "view" | "units") {
            // Links stay short: the defaults are left out.
            let is_default = table::find(key).is_some_and(|field| field.absent == text);
            if is_default { self.form.remove(key) } else { self.form.settle(key) }
        }
    }

    /// Steps a number up or down, as an arrow key or a drag does.
    pub fn nudge(&mut self, key: &str, steps: i32) {
        self.damage.clear();
        self.form.nudge(key, steps);
    }

    /// The user has left a field.
    pub fn settle(&mut self, key: &str) {
        self.form.settle(key);
    }

    /// Locks the fields that `keys` names, separated by spaces or commas; `all` locks the cut.
    pub fn lock(&mut self, keys: &str) {
        let named = |key: &&str| {
            keys.split([' ', ','])
                .any(|word| word == *key || (word == "all" && !matches!(*key, "view" | "units" | "pin")))
        };
        self.form.locked = table::fields().map(|field| field.key).filter(named).collect_vec();
    }

    pub fn set_open(&mut self, id: &str, open: bool) {
        let layout = Layout::of(self.view());
        self.open.retain(|other| *other != id);
        self.open.extend(
            layout
                .groups()
                .into_iter()
                .chain(layout.panels.iter().map(|panel| panel.id))
                .find(|known| open && *known == id),
        );
    }

    /// Overlays the present milling cut on those that follow, or ends that.
    pub fn toggle_pin(&mut self) {
        let pinned = if self.form.values.has("pin") { String::new() } else { self.link_of(milling::GROUPS) };
        self.form.edit("pin", &pinned);
    }

    /// Gives a view that has no cut yet its example, and a study its cut.
    fn seed(&mut self) {
        let locked = std::mem::take(&mut self.form.locked);
        let example = match (self.view(), self.form.values.text("study")) {
            ("turning", _) if self.form.uses(turning::GROUPS) => "",
            ("turning", _) if self.form.uses(MATERIAL) => presets::TURNING_EXAMPLE,
            ("turning", _) => &format!("{}&material=4140", presets::TURNING_EXAMPLE),
            _ if self.form.uses(&["tool", "cut"]) => "",
            ("compare", Some(study)) => presets::study_cut(study),
            _ => presets::EXAMPLE,
        };
        let mut example = link::salvage(example).0;
        if self.form.uses(MATERIAL) {
            example.remove_groups(MATERIAL);
        }
        if self.form.values.has("models") {
            example.remove("models");
        }
        self.form.overlay(example);
        self.form.locked = locked;
    }

    fn open_what_is_used(&mut self) {
        self.seed();
        self.pictures.reset();
        let layouts: Vec<Layout> = VIEWS.iter().map(|view| Layout::of(view.id)).collect_vec();
        let panels = || layouts.iter().flat_map(|layout| layout.panels);
        self.open.retain(|id| panels().any(|panel| panel.id == *id));
        self.open.extend(layouts.iter().flat_map(|layout| layout.essential));
        let layout = Layout::of(self.view());
        self.open.extend(layout.further.iter().filter(|id| self.form.uses(&[id])));
        self.open.extend(layout.panels.iter().filter(|panel| self.form.uses(panel.groups)).map(|panel| panel.id));
    }

    /// Computes the view's results, unless they stand for these very fields already.
    fn update(&mut self) -> Result<()> {
        let values = &self.form.values;
        if self.results.as_ref().is_some_and(|results| results.values == *values) {
            return Ok(());
        }
        let view: Box<dyn View> = match self.view() {
            "turning" => Box::new(TurningView::new(values)?),
            "compare" => Box::new(Compare::new(values)?),
            // Its results come from the worker that holds the recordings.
            "calibrate" => return milling::Cut::new(values).map(drop),
            _ => Box::new(Milling::new(values)?),
        };
        self.pictures.suggest_cursor(view.opening_cursor());
        self.results = Some(Results { view, values: values.clone() });
        Ok(())
    }

    /// Does slow work for about `budget` milliseconds; false if there was none to do.
    pub fn work(&mut self, clock: Clock, budget: f64) -> bool {
        let (start, mut worked) = (clock(), false);
        while (!worked || clock() - start < budget)
            && self.results.as_mut().is_some_and(|results| results.view.step(clock))
        {
            worked = true;
        }
        worked
    }

    /// The figure `id` as it is now.
    pub fn figure(&self, id: &str) -> Option<std::borrow::Cow<'_, crate::plot::figure::Figure>> {
        let live = || self.results.as_ref()?.view.live_figure(id, self.pictures.cursor());
        self.pictures.stored(id).map(std::borrow::Cow::Borrowed).or_else(|| live().map(std::borrow::Cow::Owned))
    }

    pub fn page(&mut self) -> &mut Page {
        let layout = Layout::of(self.view());
        // An error in a panel holds up that panel only.
        let mut errors = self.form.errors(&[layout.essential, layout.further].concat());
        if errors.is_empty() {
            errors.extend(self.update().err());
        }
        let stale = !errors.is_empty();
        let problems = self.problems(&errors);

        let mut figures = Vec::new();
        let mut section = |fill: &mut dyn FnMut(&dyn View, &Values, &mut Report)| {
            let mut report = Report::default();
            self.results.iter().for_each(|results| fill(results.view.as_ref(), &results.values, &mut report));
            figures.append(&mut report.figures);
            report.blocks
        };
        let summary = section(&mut |view, _, report| view.summary(report));
        let body = section(&mut |view, _, report| view.body(report));
        let mut panels = Vec::new();
        for panel in layout.panels {
            let unread = self.form.errors(panel.groups);
            let (open, is_readable) = (self.open.contains(&panel.id) || !unread.is_empty(), unread.is_empty());
            errors.extend(unread);
            let mut blocks = Vec::new();
            if open {
                let results = section(&mut |view, values, report| {
                    if is_readable {
                        errors.extend(view.panel(panel.id, values, report).err())
                    }
                });
                let items = panel.groups.iter().flat_map(|group| self.form.inputs(group, &errors)).collect_vec();
                blocks.extend(panel.groups.contains(&"machine").then(|| self.machine_note()).into_iter().flatten());
                blocks.extend((!items.is_empty()).then_some(Block::Fields { items }).into_iter().chain(results));
            }
            panels.push(Section { id: panel.id, title: panel.title, open, used: self.form.uses(panel.groups), blocks });
        }
        self.pictures.store(figures);

        let groups = layout
            .essential
            .iter()
            .chain(layout.further)
            .filter_map(|id| table::GROUPS.iter().find(|group| group.id == *id));
        let form = groups.map(|group| self.form_section(group, &errors)).collect_vec();
        self.page = Page {
            view: self.view().into(),
            views: VIEWS.iter().map(|view| [view.id, view.label]).collect_vec(),
            units: self.form.values.choice("units").into(),
            link: self.link(),
            machine: machine::link_of(self.values()),
            locked: self.form.locked.clone(),
            stale,
            problems,
            set_aside: self.link_set_aside(),
            example_note: self.example_note(),
            summary,
            form,
            body,
            panels,
        };
        &mut self.page
    }

    /// A sentence for each part of the link that could not be read, until the next edit.
    pub fn link_problems(&self) -> Vec<String> {
        self.damage.iter().map(|damage| format!("Part of the link was not used. {damage}")).collect()
    }

    fn problems(&self, errors: &[Error]) -> Vec<Block> {
        let mut report = Report::default();
        self.link_problems().into_iter().for_each(|problem| report.note(Tone::Warning, problem));
        if let Some(first) = errors.first().filter(|first| !self.damage.contains(first)) {
            let state =
                if self.results.is_some() { "These results are out of date." } else { "There are no results yet." };
            report.note(Tone::Error, format!("{state} {first}"));
        }
        report.blocks
    }

    fn form_section(&self, group: &'static table::Group, errors: &[Error]) -> Section {
        let (values, items) = (&self.form.values, self.form.inputs(group.id, errors));
        let open = self.open.contains(&group.id) || items.iter().any(|input| input.error.is_some());
        let mut report = Report { blocks: vec![Block::Fields { items }], ..Report::default() };
        match group.id {
            "tool" => report.actions(vec![Action::new("Open a tool library…", "tools", "")]),
            "material" => {
                report.actions(vec![Action::new("Search materials…", "materials", "")]);

                if self.form.uses(&["coefficients"]) {
                    report.plain(format!(
                        "{} are used, in place of the catalogue's.",
                        values
                            .text("materialName")
                            .map_or("Your own coefficients".into(), |name| format!("The coefficients of “{name}”"))
                    ));
                }
            }
            "coefficients" if self.form.uses(&[group.id]) => {
                report.actions(vec![Action::new("Keep as a material", "keep-material", self.link_of(MATERIAL))])
            }
            _ => {}
        }
        let used = self.form.uses(&[group.id]);
        Section { id: group.id, title: group.title, open, used, blocks: report.blocks }
    }
}
