//! One calculator on a page: its form, its last good results, and its pictures.

mod advice;
mod dynamics;
mod editing;
mod example;
mod groups;
pub(crate) mod locks;
mod machine;
mod opening;
mod processes;
mod set_up;
pub(crate) mod shown;
#[cfg(test)]
mod tests;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests_with_shop;
mod tool;

use super::Clock;
use super::adviser::Adviser;
use super::form::Form;
use super::pictures::Pictures;
use super::views::{Definition, Home, Results};
use crate::error::{Error, Result};
use crate::fields::choices::{Process, View};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::fields::{Key, link};
use crate::plot::figure::Figure;
use crate::shop::usual::{Change, Usual};
use example::SetAside;
use processes::Waiting;
use shown::Page;
use std::borrow::Cow;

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
    /// The ids of the groups and panels that are unfolded.
    open_sections: Vec<&'static str>,
    results: Option<Computed>,
    set_aside: Option<SetAside>,
    waiting: Waiting,
    /// The field `place` as it was when the Shop view was left.
    last_place: Values,
    /// What the shop held when it was last asked, with the `changes` since.
    usual: Usual,
    /// What the shop has yet to be told.
    changes: Vec<Change>,
    /// True if the form's machine came with its cut, and is not the user's current one.
    machine_came_with_cut: bool,
    pub(super) adviser: Adviser,
    /// The crib's drills, reamers and taps, once the shop's worker has listed them.
    hole_tools: Option<Vec<Values>>,
    /// True if the cut came from a view's example, and not from a link.
    is_seeded: bool,
    pub pictures: Pictures,
    /// The page as it was last shown, for export.
    pub(super) page: Page,
}

impl Session {
    pub(crate) fn values(&self) -> &Values {
        &self.form.values
    }

    pub(crate) fn view(&self) -> View {
        self.values().choice(Key::View)
    }

    pub(crate) fn process(&self) -> Process {
        Process::of(self.values())
    }

    /// What the session holds beside the form: which fields a suggestion keeps, and the other processes' set-ups.
    fn own_fields(&self) -> Values {
        let kept = self.adviser.kept.list();
        let waiting = self.waiting.fields(self.values());
        waiting.having(Key::Kept, kept.as_str()).expect("the field has room for every key that is kept")
    }

    /// All that a reload, Back or another person needs to have the same page.
    pub(crate) fn link(&self) -> String {
        self.form.link_with(&self.own_fields())
    }

    /// The fields of that link.
    pub(crate) fn cut(&self) -> Values {
        let mut cut = self.values().clone();
        cut.overlay(&self.own_fields());
        cut
    }

    pub(crate) fn set_hole_tools(&mut self, links: &[String]) {
        self.hole_tools = Some(links.iter().map(|text| link::readable_part(text)).collect());
    }

    /// What the shop is to remember of the user's edits since the last call.
    pub(crate) fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.changes)
    }

    /// The link of some groups of fields only.
    pub(crate) fn link_of(&self, groups: &[Group]) -> String {
        self.values().only(groups).to_link()
    }

    /// Puts `values` in place of all that some groups hold.
    fn replace_groups(&mut self, groups: &[Group], values: Values) {
        self.form.clear(groups);
        self.form.overlay(values);
    }

    /// Computes the view's results, unless they stand for these very fields already.
    fn update_results(&mut self) -> Result<()> {
        let values = &self.form.values;
        if self.results.as_ref().is_some_and(|results| results.values == *values) {
            return Ok(());
        }
        let definition = Definition::of(values);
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
        let start = clock();
        if !self.step(clock) {
            return false;
        }
        while clock() - start < budget && self.step(clock) {}
        true
    }

    /// Does a little of the view's slow work, or else of the adviser's; false if there was none left.
    fn step(&mut self, clock: Clock) -> bool {
        self.results.as_mut().is_some_and(|results| results.view.step(clock)) || self.adviser.step()
    }

    /// The figure `id` as it is now.
    pub(crate) fn figure(&self, id: &str) -> Option<Cow<'_, Figure>> {
        if let Some(stored) = self.pictures.stored(id) {
            return Some(Cow::Borrowed(stored));
        }
        self.results.as_ref()?.view.live_figure(id, self.pictures.cursor()).map(Cow::Owned)
    }
}
