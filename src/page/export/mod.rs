//! What leaves the page: CSV, pictures, the set-up sheet and the embed snippet.

mod csv;
mod sheet;

use super::block::{Control, Glance, Input};
use super::form;
use super::session::Session;
use super::views::Definition;
use crate::fields::Key;
use crate::fields::choices::Process;
use crate::fields::values::Values;
use crate::files::markup::escaped;
use crate::page::form::Form;
use crate::plot::svg;
pub(crate) use csv::{curves, results};

/// A field as an export lists it. The text of a choice is its label, not its id.
struct ListedField {
    key: Key,
    input: Input,
}

/// The fields of the present view that have a value.
fn listed_fields(values: &Values) -> Vec<ListedField> {
    let mut fields = Vec::new();
    let view = Definition::of(values);
    let mut keys: Vec<Key> = Key::of_groups(&view.groups()).collect();
    if view.process != Process::Milling {
        keys.splice(..0, view.process.shared_keys());
    }
    let mut form = Form::default();
    form.values = values.clone();
    keys.retain(|key| view.process != Process::Turning || form.applies_in_lathe(*key));
    for key in keys {
        let mut input = form::input(key, values, None);
        if !is_listed(key, &input, values) {
            continue;
        }
        if let Some(chosen) = input.options.iter().find(|option| option.id == input.text) {
            input.text = chosen.label.clone();
        }
        fields.push(ListedField { key, input });
    }
    fields
}

fn is_listed(key: Key, input: &Input, values: &Values) -> bool {
    if input.text.is_empty() {
        return false;
    }
    match key {
        // These hold links, which are no reading matter.
        Key::Powers | Key::ModesTool | Key::OtherTestCuts | Key::LearnedFrom | Key::RunoutGiven => false,
        Key::SpotDiameter => !input.derived,
        // It would follow from any entering angle, but only a cone has one.
        Key::IncludedAngle => !input.derived,
        // Of the choices that are left at their default, only this one matters at the machine.
        Key::Direction => true,
        _ => input.control != Control::Select || values.has(key),
    }
}

/// The HTML that puts the cut in `link` on another page.
pub(crate) fn embed_snippet(script: &str, link: &str) -> String {
    let script = escaped(script);
    let link = escaped(link);
    format!("<script type=\"module\" src=\"{script}\"></script>\n<chip-lens cut=\"{link}\"></chip-lens>")
}

impl Session {
    pub(crate) fn results_csv(&self, url: &str, decimal_comma: bool) -> String {
        let page = &self.page;
        let verdict = page.glance.as_ref().map(Glance::in_words);
        let in_panels = self.exported_panels();
        let blocks = verdict.iter().chain(&page.summary).chain(&page.lead).chain(&page.body).chain(&in_panels);
        results(self.values(), blocks, url, decimal_comma)
    }

    pub(crate) fn svg(&self, id: &str) -> Option<String> {
        let figure = self.figure(id)?;
        Some(svg::figure(&figure, self.pictures.view(id)))
    }
}
