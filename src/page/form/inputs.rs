//! The form as it is shown: which fields appear, and the text, unit and options of each.

use super::Form;
use crate::error::Error;
use crate::fields::choices::{Operation, Process};
use crate::fields::field::{Field, Kind, Value};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::relative;
use crate::fields::table::{self, Group};
use crate::fields::values::{self, Values};
use crate::force::{listing, materials};
use crate::milling::sweep;
use crate::page::block::{Control, Input, Opt};

impl Form {
    /// The fields of a group that apply to this kind of cut, and any other that holds something.
    pub(super) fn shown_fields(&self, group: Group, errors: &[Error]) -> Vec<&'static Field> {
        let kind = self.kind();
        let Some(usual) = kind.fields(group) else {
            return match group {
                // A load meter's reading needs the last two. The kept readings are a table among the results.
                Group::Power => {
                    ["idlePower", "cutPower", "maxPower", "baseRpm"].into_iter().filter_map(table::find).collect()
                }
                _ => {
                    let is_boring = self.values.choice::<Operation>("operation") == Operation::Boring;
                    let applies = |key| match key {
                        "modesTool" => false,
                        "barDiameter" => is_boring || self.is_typed(key),
                        "toolHolder" | "holderLength" => Process::of(&self.values) == Process::Milling,
                        _ => !self.is_set_by_insert(key),
                    };
                    group.fields().iter().filter(|field| applies(field.key)).collect()
                }
            };
        };
        let is_shown = |key: &str| {
            [Group::Tool, Group::Cut].into_iter().flat_map(|group| kind.fields(group)).flatten().any(|own| own == key)
        };
        let must_show = |field: &&Field| {
            let (key, is_typed) = (field.key, self.is_typed(field.key));
            let has_news = self.values.has(key)
                && !kind.implies(key)
                && !values::partner(key).is_some_and(|other| is_shown(other) && key != "vc");
            !usual.contains(&key)
                && !is_shown(key)
                && (has_news || is_typed || self.is_out_of_reach(key) || errors.iter().any(|error| error.field == key))
        };
        usual.iter().filter_map(|key| table::find(key)).chain(group.fields().iter().filter(must_show)).collect()
    }

    /// What the form calls a field, on this kind of tool and pass.
    pub(crate) fn label(&self, key: &str) -> &'static str {
        self.kind().label(key).or(self.insert_label(key)).unwrap_or_else(|| shop_label(key))
    }

    /// An error in the form's words. Its own message names the field for scripts.
    pub(crate) fn worded(&self, error: &Error) -> String {
        match table::find(&error.field).and_then(|field| problem(field, error)) {
            Some(problem) => format!("{}: {problem}", self.label(&error.field)),
            None => error.message.clone(),
        }
    }

    /// The inputs of a group, each with the first of `errors` that is its own.
    pub(crate) fn inputs(&self, group: Group, errors: &[Error]) -> Vec<Input> {
        let input = |field: &'static Field| {
            let unread = self.drafts.iter().filter_map(|draft| draft.error.as_ref());
            let error = errors.iter().chain(unread).find(|error| error.field == field.key);
            let mut input = Input { locked: self.is_locked(field.key), ..input(field, &self.values, error) };
            if let Some(draft) = self
                .drafts
                .iter()
                .find(|draft| draft.key == field.key && !(input.control == Control::Select && draft.error.is_none()))
            {
                (input.text, input.derived) = (draft.text.clone(), false);
            }
            input.label = self.label(field.key).into();
            // A face cut is a pass of its own.
            input.options.retain(|option| field.key != "direction" || option.id != "face" || option.id == input.text);
            // These would take most of the time of sending a page. It asks for them once, by `options`.
            if input.options.len() > 20 {
                input.options.clear();
            }
            input
        };
        self.pickers(group).into_iter().chain(self.shown_fields(group, errors).into_iter().map(input)).collect()
    }
}

/// What a shop calls a field. The table's own labels head batches and exports, and so do not change.
pub(crate) fn shop_label(key: &str) -> &'static str {
    match key {
        "teeth" => "Flutes",
        "fz" => "Chip load",
        "vc" | "turnVc" => "Surface speed",
        "feed" => "Feed rate",
        "toolMaterial" => "Tool material",
        "turnOverhang" => "Overhang",
        _ => table::find(key).map_or("the cut", |field| field.label),
    }
}

/// A field as it shows `values`.
pub(crate) fn input(field: &Field, values: &Values, error: Option<&Error>) -> Input {
    let (units, quantity) = (values.units(), values.measure_of(field));
    let follows = values::partner(field.key).filter(|_| !values.has(field.key)).and_then(|_| values.derived(field.key));
    let text = match (values.get(field.key), quantity) {
        (Some(Value::Number(number)), Some(quantity)) => quantity.editable(*number, units),
        (Some(Value::Text(id)), _) if field.key == "material" => {
            materials::find(id).map_or(id.as_str(), |entry| entry.as_listed().id()).into()
        }
        (Some(value), _) => field.editable(value, units),
        (None, Some(quantity)) => follows.map_or(String::new(), |value| shortened(quantity.convert(value, units))),
        (None, None) if matches!(field.kind, Kind::Choice(_) | Kind::Choices(_)) && field.absent != "none" => {
            field.absent.into()
        }
        (None, None) => String::new(),
    };
    let equals = match (values.text(field.key), values.given_number(field.key)) {
        (Some(text), Some(length)) if text != relative::SLOT => shortened(Quantity::Length.convert(length, units)),
        _ => String::new(),
    };
    let options = options(field);
    let control = match field.kind {
        Kind::Choices(_) => Control::Checks,
        _ if !options.is_empty() => Control::Select,
        Kind::Text(1000..) => Control::Lines,
        Kind::Text(_) | Kind::List(_) => Control::Line,
        // The number pad has no slash for fractions of an inch, and no % or D.
        Kind::Number(measure)
            if measure.least >= 0.0
                && (units == Units::Metric || !measure.quantity.is_length())
                && !relative::is_taken_by(field.key) =>
        {
            Control::Size
        }
        _ => Control::Text,
    };
    Input {
        key: field.key.into(),
        label: field.label.into(),
        symbol: field.symbol,
        unit: quantity
            .filter(|_| values.text(field.key).is_none() || !equals.is_empty())
            .map_or("", |quantity| quantity.unit(units).0),
        equals,
        help: field.help,
        control,
        options,
        text,
        placeholder: if field.absent.starts_with("from ") { "" } else { field.absent }.into(),
        // Beside its field a message need not name it.
        error: error.map(|error| capitalised(problem(field, error).unwrap_or(&error.message))),
        derived: follows.is_some(),
        locked: false,
        in_worker: false,
    }
}

/// An error of `field` without the field's name, and without the keys that a script could give in its place.
fn problem<'a>(field: &Field, error: &'a Error) -> Option<&'a str> {
    let problem = error.message.strip_prefix(&format!("{}: ", field.name()))?;
    Some(if problem.starts_with(values::REQUIRED) && values::partner(field.key).is_some() {
        values::REQUIRED
    } else {
        problem
    })
}

/// Four digits, or the whole number if that has more.
fn shortened(value: f64) -> String {
    if value >= 1000.0 { value.round() } else { round_to(value, 4) }.to_string()
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

pub(crate) fn options(field: &Field) -> Vec<Opt> {
    let none = |label: &str| [Opt::new("", label)].into_iter();
    match field.kind {
        Kind::Material => {
            let option =
                |entry: &materials::Entry| Opt { group: entry.heading(), ..Opt::new(entry.id(), entry.label()) };
            none("None, or own coefficients").chain(listing::listed().iter().map(option)).collect()
        }
        Kind::Choice(choices) | Kind::Choices(choices) => {
            let listed = choices.iter().filter(|choice| field.key != "models" || choice.id != "exact");
            none("None")
                .filter(|_| field.absent == "none")
                .chain(listed.map(|choice| Opt::new(choice.id, choice.label)))
                .collect()
        }
        _ if field.key == "sweep" => none("Choose a field")
            .chain(
                sweep::variables()
                    .map(|(field, _)| Opt::new(field.key, format!("{} {}", field.label, field.symbol).trim_end())),
            )
            .collect(),
        _ => Vec::new(),
    }
}
