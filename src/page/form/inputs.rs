//! The form as it is shown: which fields appear, and the text, unit and options of each.

use super::Form;
use crate::error::Error;
use crate::fields::Key;
use crate::fields::choices::{Direction, Process, TurningKind};
use crate::fields::field::{Absent, Field, Kind, Value};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::relative;
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::force::{listing, materials};
use crate::models::Model;
use crate::operations::milling::sweep;
use crate::page::block::{Control, Input, Opt};

impl Form {
    /// The fields of a group that apply to this kind of cut, and any other that holds something.
    pub(super) fn shown_fields(&self, group: Group, errors: &[Error]) -> Vec<Key> {
        let kind = self.kind();
        let Some(usual) = kind.fields(group) else {
            return match group {
                // A load meter's reading needs the last two. The kept readings are a table among the results.
                Group::Power => [Key::IdlePower, Key::CutPower, Key::MaxPower, Key::BaseRpm].into(),
                _ => {
                    let is_boring = self.values.choice::<TurningKind>(Key::Operation) == TurningKind::Boring;
                    let applies = |key| match key {
                        Key::ModesTool => false,
                        Key::BarDiameter => is_boring || self.is_typed(key),
                        Key::ToolHolder | Key::HolderLength => Process::of(&self.values) == Process::Milling,
                        _ => !self.is_set_by_insert(key),
                    };
                    group.keys().iter().copied().filter(|key| applies(*key)).collect()
                }
            };
        };
        let is_shown = |key: Key| {
            [Group::Tool, Group::Cut].into_iter().flat_map(|group| kind.fields(group)).flatten().any(|own| own == key)
        };
        let must_show = |&key: &Key| {
            let is_typed = self.is_typed(key);
            let has_news = self.values.has(key)
                && !kind.implies(key)
                && !key.partner().is_some_and(|other| is_shown(other) && key != Key::Vc);
            !usual.contains(&key)
                && !is_shown(key)
                && (has_news || is_typed || self.is_out_of_reach(key) || errors.iter().any(|error| error.is_at(key)))
        };
        usual.iter().copied().chain(group.keys().iter().copied().filter(must_show)).collect()
    }

    /// What the form calls a field, on this kind of tool and pass.
    pub(crate) fn label(&self, key: Key) -> &'static str {
        self.kind().label(key).or(self.insert_label(key)).unwrap_or_else(|| shop_label(key))
    }

    /// An error in the form's words. Its own message names the field for scripts.
    pub(crate) fn worded(&self, error: &Error) -> String {
        match (error.key(), &error.brief) {
            (Some(key), Some(brief)) => format!("{}: {brief}", self.label(key)),
            _ => error.message.clone(),
        }
    }

    /// The inputs of a group, each with the first of `errors` that is its own.
    pub(crate) fn inputs(&self, group: Group, errors: &[Error]) -> Vec<Input> {
        let input = |key: Key| {
            let unread = self.drafts.iter().filter_map(|draft| draft.error.as_ref());
            let error = errors.iter().chain(unread).find(|error| error.is_at(key));
            let mut input = Input { locked: self.is_locked(key), ..input(key, &self.values, error) };
            if let Some(draft) = self
                .drafts
                .iter()
                .find(|draft| draft.key == key && !(input.control == Control::Select && draft.error.is_none()))
            {
                (input.text, input.derived) = (draft.text.clone(), false);
            }
            input.label = self.label(key).into();
            // A face cut is a pass of its own.
            input
                .options
                .retain(|option| key != Key::Direction || option.id != Direction::Face.id() || option.id == input.text);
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
pub(crate) fn shop_label(key: Key) -> &'static str {
    match key {
        Key::Teeth => "Flutes",
        Key::Fz => "Chip load",
        Key::Vc | Key::TurnVc => "Surface speed",
        Key::Feed => "Feed rate",
        Key::ToolMaterial => "Tool material",
        Key::TurnOverhang => "Overhang",
        _ => key.field().label,
    }
}

/// A field of the table as it shows `values`.
pub(crate) fn input(key: Key, values: &Values, error: Option<&Error>) -> Input {
    let units = values.units();
    let quantity = values.measure_of(key);
    let mut input = blank_input(key.field(), quantity, units, error);
    if matches!(key, Key::Models | Key::Sweep) {
        input.options = options(key);
    }
    if key == Key::Sweep {
        input.control = Control::Select;
    }
    match (values.value(key), quantity) {
        (Some(Value::Number(number)), Some(quantity)) => input.text = quantity.editable(*number, units),
        (Some(Value::Text(id)), _) if key == Key::Material => {
            input.text = materials::find(id).map_or(id.as_str(), |entry| entry.as_listed().id()).into();
        }
        (Some(value), _) => input.text = key.field().editable(value, units),
        (None, Some(quantity)) => {
            if let Some(follows) = values.derived(key) {
                input.text = shortened(quantity.convert(follows, units));
                input.derived = true;
            }
        }
        (None, None) => {}
    }
    // A size such as 10% shows its length beside it.
    match (values.text(key), values.given_number(key)) {
        (Some(text), Some(length)) if text != relative::SLOT => {
            input.equals = shortened(Quantity::Length.convert(length, units));
        }
        (Some(_), _) => input.unit = "",
        (None, _) => {}
    }
    input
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
        Kind::Text(1000..) => Control::Lines,
        Kind::Text(_) | Kind::List(_) => Control::Line,
        Kind::Number(measure) => {
            // The number pad has no minus, no slash for fractions of an inch, and no % or D.
            let takes_fractions = units == Units::Inch && measure.quantity.is_length();
            let suits_pad = measure.least >= 0.0 && !takes_fractions && field.relative.is_none();
            if suits_pad { Control::Size } else { Control::Text }
        }
    }
}

/// Four digits, or the whole number if that has more.
fn shortened(value: f64) -> String {
    if value >= 1000.0 { value.round() } else { round_to(value, 4) }.to_string()
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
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
        _ => {}
    }
    options
}
