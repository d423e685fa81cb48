//! One field as the form shows it: its text, its unit, its control and its options.

use super::Form;
use crate::error::Error;
use crate::fields::choices::{Direction, DrillSeries, Goal, HoleToolType, Process};
use crate::fields::drills::Drill;
use crate::fields::field::{Absent, Field, Kind, Value};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::fields::{Key, relative};
use crate::force::{listing, materials};
use crate::models::Model;
use crate::operations::milling::sweep;
use crate::page::block::{Control, Input, Opt};

/// A longer list would take most of the time of sending a page. The page asks for it once, by [`options`].
const MOST_OPTIONS_SENT: usize = 20;
/// Text that may be this many bytes long gets a box of several lines.
const LONG_TEXT: usize = 1000;
/// Text of at most this many needs no more room than a number.
const SHORT_TEXT: usize = 40;

impl Form {
    /// The inputs of a group, each with the first of `errors` that is its own.
    pub(crate) fn inputs(&self, group: Group, errors: &[Error]) -> Vec<Input> {
        let mut inputs = self.pickers(group);
        // The operation decides which tool there is to pick.
        if group == Group::Insert {
            inputs.insert(0, self.input_of(Key::Operation, errors));
        }
        for key in self.shown_fields(group, errors) {
            inputs.push(self.input_of(key, errors));
        }
        inputs
    }

    pub(crate) fn input_of(&self, key: Key, errors: &[Error]) -> Input {
        let typing_errors = self.typed.iter().filter_map(|typed| typed.error.as_ref());
        let error = errors.iter().chain(typing_errors).find(|error| error.is_at(key));
        let mut input = input(key, &self.values, error);
        input.label = self.label(key).into();
        input.locked = self.is_locked(key);

        // A list shows the id of its choice, whatever word named it.
        let is_list = input.control == Control::Select;
        if let Some(typed) = self.typed.iter().find(|typed| typed.key == key && (!is_list || typed.error.is_some())) {
            input.text = typed.text.clone();
            input.derived = false;
        }
        // A face cut is a pass of its own.
        if key == Key::Direction && input.text != Direction::Face.id() {
            input.options.retain(|option| option.id != Direction::Face.id());
        }
        if key == Key::Goal {
            input.options[0].label = "Any".into();
            // A lathe has no adaptive path.
            let is_offered = |id: &str| id != Goal::Adaptive.id() || Process::of(&self.values) == Process::Milling;
            input.options.retain(|option| is_offered(&option.id) || option.id == input.text);
        }
        if matches!(key, Key::Pecking | Key::DrillSeries) {
            input.options[0].label = "Automatic".into();
        }
        if key == Key::Pilot
            && self.values.given_choice(Key::HoleTool).is_some_and(|tool: HoleToolType| !tool.has_point())
        {
            input.placeholder = "automatic".into();
        }
        if input.options.len() > MOST_OPTIONS_SENT {
            input.options.clear();
        }
        input
    }
}

/// A field of the table as it shows `values`.
pub(crate) fn input(key: Key, values: &Values, error: Option<&Error>) -> Input {
    let units = values.units();
    let mut input = blank_input(key.field(), values.measure_of(key), units, error);
    if matches!(key, Key::Models | Key::Sweep) {
        input.options = options(key);
    }
    if key == Key::Sweep {
        input.control = Control::Select;
    }

    if let Some((given, quantity)) = given_number(key, values).zip(values.measure_of(key)) {
        input.text = quantity.editable(given, units);
        let series = if units == Units::Inch { DrillSeries::Inch } else { DrillSeries::Metric };
        let drill = Some(Drill::of(given, series)).filter(|_| key.field().takes_drills() && key != Key::SpotDiameter);
        // A drill goes by its name, if that gives back the very size.
        if let Some(drill) = drill.filter(|drill| !matches!(drill, Drill::Metric(_)) && drill.diameter() == given) {
            input.equals = std::mem::replace(&mut input.text, drill.name());
        }
    } else if let Some(number) = shown_number(key, values) {
        input.text = number.to_string();
        input.derived = true;
    } else if let Some(id) = values.text(key).filter(|_| key == Key::Material) {
        input.text = materials::find(id).map_or(id, |entry| entry.as_listed().id()).into();
    } else if let Some(value) = values.value(key) {
        input.text = key.field().editable(value, units);
    }

    // A size such as 10% shows its length beside it.
    if let Some(text) = values.text(key) {
        match values.given_number(key) {
            Some(length) if text != relative::SLOT => {
                input.equals = shortened(Quantity::Length.convert(length, units)).to_string();
            }
            _ => input.unit = "",
        }
    }
    input
}

/// The single number that a field holds, in the unit shown. It may follow from a partner.
pub(crate) fn shown_number(key: Key, values: &Values) -> Option<f64> {
    let quantity = values.measure_of(key)?;
    let units = values.units();
    if !values.has(key) {
        return values.derived(key).map(|derived| shortened(quantity.convert(derived, units)));
    }
    Some(quantity.editable_number(given_number(key, values)?, units))
}

/// A list of one entry counts as that entry.
fn given_number(key: Key, values: &Values) -> Option<f64> {
    match values.value(key)? {
        Value::List(entries) if entries.len() == 1 => entries[0].number(),
        value => value.number(),
    }
}

/// A field that belongs to a file or a program, and not to the cut. Its owner fills in the text.
pub(crate) fn own_input(field: &Field, units: Units, error: Option<&Error>) -> Input {
    blank_input(field, field.quantity(), units, error)
}

/// A field as it shows while it is absent.
fn blank_input(field: &Field, quantity: Option<Quantity>, units: Units, error: Option<&Error>) -> Input {
    let is_choice = matches!(field.kind, Kind::Choice(_) | Kind::Choices(_));
    Input {
        key: field.id.into(),
        label: field.label.into(),
        symbol: field.symbol,
        unit: quantity.map_or("", |quantity| quantity.unit(units).0),
        help: field.help,
        control: control(field, units),
        options: options_of_kind(field),
        text: if is_choice && field.absent != Absent::Nothing { field.absent.to_string() } else { String::new() },
        placeholder: match field.absent {
            Absent::FollowsFrom(_) => String::new(),
            absent => absent.to_string(),
        },
        error: error.map(|error| capitalised(error.brief.as_ref().unwrap_or(&error.message))),
        ..Input::default()
    }
}

fn control(field: &Field, units: Units) -> Control {
    match field.kind {
        Kind::Choices(_) => Control::Checks,
        Kind::Choice(_) | Kind::Material => Control::Select,
        Kind::Text(LONG_TEXT..) => Control::Lines,
        Kind::Text(..=SHORT_TEXT) => Control::Text,
        Kind::Text(_) | Kind::List(_) => Control::Line,
        Kind::Number(measure) => {
            // The number pad has no minus, no slash for fractions of an inch, and no % or D.
            let takes_fractions = units == Units::Inch && measure.quantity.is_length();
            let suits_pad =
                measure.least >= 0.0 && !takes_fractions && field.relative.is_none() && !field.takes_drills();
            if suits_pad { Control::Size } else { Control::Text }
        }
    }
}

/// Four digits, or the whole number if that has more.
fn shortened(value: f64) -> f64 {
    if value >= 1000.0 { value.round() } else { round_to(value, 4) }
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    let Some(first) = characters.next() else { return String::new() };
    first.to_uppercase().chain(characters).collect()
}

pub(crate) fn options(key: Key) -> Vec<Opt> {
    let mut options = options_of_kind(key.field());
    match key {
        // It is what the others are compared with.
        Key::Models => options.retain(|option| option.id != Model::Exact.id()),
        Key::Sweep => {
            options.push(Opt::new("", "Choose a field"));
            for (variable, _) in sweep::variables() {
                let Field { id, label, symbol, .. } = variable.field();
                options.push(Opt::new(*id, format!("{label} {symbol}").trim_end()));
            }
        }
        _ => {}
    }
    options
}

fn options_of_kind(field: &Field) -> Vec<Opt> {
    let mut options = Vec::new();
    match field.kind {
        Kind::Material => {
            options.push(Opt::new("", "None, or own coefficients"));
            for entry in listing::listed() {
                options.push(Opt { group: entry.heading(), ..Opt::new(entry.id(), entry.label()) });
            }
        }
        Kind::Choice(choices) | Kind::Choices(choices) => {
            if field.absent == Absent::Nothing {
                options.push(Opt::new("", "None"));
            }
            options.extend(choices.iter().map(|choice| Opt::new(choice.id, choice.label)));
        }
        Kind::Number(_) | Kind::List(_) | Kind::Text(_) => {}
    }
    options
}
