//! The form's state: the stored values, and the text that stands in for them while it is typed.

use super::block::{Control, Input, Opt};
use super::choose::{Kind as CutKind, Pass};
use crate::error::{Error, Result};
use crate::fields::field::{Field, Kind, Value};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::{self, Group};
use crate::fields::values::{self, Values};
use crate::fields::{link, relative};
use crate::force::{listing, materials};
use crate::milling::sweep;
use crate::plot::figure::round_step;

/// Text in a field, which is shown in place of its value.
#[derive(Clone, Debug)]
struct Draft {
    key: &'static str,
    text: String,
    error: Option<Error>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    pub values: Values,
    drafts: Vec<Draft>,
    pub locked: Vec<&'static str>,
    /// The kind of cut stays while one types, since a number that is half typed may describe another.
    kept: Option<CutKind>,
}

impl Form {
    /// Loads a link. A value that cannot be read stays in its field; other damage is returned.
    pub(crate) fn load(&mut self, text: &str) -> Vec<Error> {
        let (values, damage) = link::read_leniently(text);
        (self.values, self.drafts, self.kept) = (values, Vec::new(), None);
        let mut others = Vec::new();
        for link::Damage { text, error } in damage {
            if let Some(field) = table::find(&error.field) {
                self.drafts.push(Draft { key: field.key, text, error: Some(error.clone()) });
            }
            others.push(error);
        }
        others
    }

    /// The link, with unreadable text kept where there is no value to hold instead.
    pub(crate) fn link(&self) -> String {
        let unread = |draft: &&Draft| {
            draft.error.is_some()
                && !self.values.has(draft.key)
                && Values::default().set(draft.key, draft.text.as_str()).is_err()
        };
        self.drafts
            .iter()
            .filter(unread)
            .fold(self.values.to_link(), |link, draft| link + &link::pair(draft.key, &draft.text))
    }

    pub(crate) fn is_locked(&self, key: &str) -> bool {
        self.locked.iter().any(|locked| *locked == key || values::alternatives(key).any(|other| other == *locked))
    }

    pub(super) fn kind(&self) -> CutKind {
        self.kept.unwrap_or_else(|| CutKind::of(&self.values))
    }

    pub(super) fn keep_kind(&mut self, kind: CutKind) {
        self.kept = Some(kind);
    }

    /// Takes the text of a field, or the id of a picker's choice.
    pub(crate) fn edit(&mut self, key: &str, text: &str) {
        if self.pick(key, text) {
            return;
        }
        let Some(field) = table::find(key).filter(|_| !self.is_locked(key)) else { return };
        let error = self.store(field, text).err();
        self.forget(key);
        self.drafts.push(Draft { key: field.key, text: text.into(), error });
    }

    fn store(&mut self, field: &Field, text: &str) -> Result<()> {
        let (units, blank, kind) = (self.values.units(), text.trim().is_empty(), self.kind());
        let given = match self.values.measure_of(field).filter(|quantity| !blank && Some(*quantity) != field.quantity())
        {
            Some(quantity) => crate::fields::number::read(text, quantity, units.into(), &(-1e9..=1e9))
                .map_err(|why| field.error(why))?
                .into(),
            // The diameter may be shown rounded. Typing what is shown means a slot.
            None => (self
                .values
                .get("diameter")
                .filter(|diameter| field.key == "ae" && field.editable(diameter, units) == text.trim()))
            .map_or_else(|| text.into(), Value::clone),
        };
        self.values.set_in(field.key, &given, units)?;
        let superseded = match field.key {
            "sweep" => vec!["sweepFrom", "sweepTo"],
            "material" if !blank => Group::Coefficients.fields().iter().map(|field| field.key).collect(),
            key => values::alternatives(key).filter(|_| !blank).collect(),
        };
        superseded.into_iter().for_each(|key| self.remove(key));
        if field.key == "diameter" {
            self.follow_diameter(kind);
        }
        // A path's radius makes a ramp a helix, and is typed in another group.
        self.kept = Some(kind).filter(|kind| field.key != "arc" || kind.pass == Pass::Helix);
        Ok(())
    }

    /// Moves a number by round steps of a few per cent of itself, unless that leaves its range.
    pub(crate) fn nudge(&mut self, key: &str, steps: i32) {
        let Some(field) = table::find(key).filter(|field| matches!(field.kind, Kind::Number(_))) else { return };
        let shown = input(field, &self.values, None);
        let (number, relative) = shown.text.split_at(shown.text.find(['%', 'x']).unwrap_or(shown.text.len()));
        let Ok(mut value) = number.parse::<f64>().or_else(|_| shown.placeholder.parse()) else { return };
        let way = f64::from(steps.signum());
        for _ in 0..steps.unsigned_abs().min(50) {
            let step = match self.values.measure_of(field) {
                Some(Quantity::Count | Quantity::Angle | Quantity::Percent) => 1.0,
                _ if value == 0.0 => 0.001,
                _ => round_step(value.abs() * (1.0 + 1e-3 * way * value.signum()) / 10.0),
            };
            value = round_to((value / step + 0.501 * way).round() * step, 12) + 0.0;
        }
        if !self.is_locked(key) && self.store(field, &format!("{value}{relative}")).is_ok() {
            self.forget(key);
        }
    }

    /// Lets a field show its value again, unless its text is in error.
    pub(crate) fn settle(&mut self, key: &str) {
        self.drafts.retain(|draft| draft.key != key || draft.error.is_some());
    }

    fn forget(&mut self, key: &str) {
        self.drafts.retain(|draft| draft.key != key);
    }

    pub(crate) fn remove(&mut self, key: &str) {
        if !self.is_locked(key) {
            self.values.remove(key);
            self.forget(key);
        }
    }

    pub(crate) fn clear(&mut self, groups: &[Group]) {
        table::fields_of(groups).for_each(|field| self.remove(field.key));
        self.kept = None;
    }

    /// Takes the fields of `patch`, but for those that are locked.
    pub(crate) fn overlay(&mut self, mut patch: Values) {
        table::fields().filter(|field| self.is_locked(field.key)).for_each(|field| patch.remove(field.key));
        self.values.overlay(&patch);
        self.drafts.retain(|draft| !patch.has(draft.key) && !values::alternatives(draft.key).any(|key| patch.has(key)));
        self.kept = None;
    }

    /// True if a field of these groups has a value or holds text.
    pub(crate) fn uses(&self, groups: &[Group]) -> bool {
        table::fields_of(groups).any(|field| self.holds(field.key))
    }

    /// The same for the fields that the form shows under this group.
    pub(crate) fn shows_values(&self, group: Group) -> bool {
        self.shown_fields(group, &[]).iter().any(|field| self.holds(field.key))
    }

    pub(super) fn is_typed(&self, key: &str) -> bool {
        self.drafts.iter().any(|draft| draft.key == key)
    }

    fn holds(&self, key: &str) -> bool {
        self.values.has(key) || self.drafts.iter().any(|draft| draft.key == key && draft.error.is_some())
    }

    /// What is wrong with the text in the fields of these groups.
    pub(crate) fn errors(&self, groups: &[Group]) -> Vec<Error> {
        let shown = |draft: &&Draft| table::fields_of(groups).any(|field| field.key == draft.key);
        self.drafts.iter().filter(shown).filter_map(|draft| draft.error.clone()).collect()
    }

    /// The fields of a group that apply to this kind of cut, and any other that holds something.
    fn shown_fields(&self, group: Group, errors: &[Error]) -> Vec<&'static Field> {
        let kind = self.kind();
        let Some(usual) = kind.fields(group) else {
            return match group {
                // A load meter's reading needs the last two. The kept readings are a table among the results.
                Group::Power => {
                    ["idlePower", "cutPower", "maxPower", "baseRpm"].into_iter().filter_map(table::find).collect()
                }
                _ => group.fields().iter().filter(|field| !self.is_set_by_insert(field.key)).collect(),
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
                && (has_news || is_typed || errors.iter().any(|error| error.field == key))
        };
        usual.iter().filter_map(|key| table::find(key)).chain(group.fields().iter().filter(must_show)).collect()
    }

    /// The inputs of a group, each with the first of `errors` that is its own.
    pub(crate) fn inputs(&self, group: Group, errors: &[Error]) -> Vec<Input> {
        let kind = self.kind();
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
            input.label = kind.label(field.key).or(self.insert_label(field.key)).map_or(input.label, String::from);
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
            if measure.least >= 0.0 && units == Units::Metric && !relative::is_taken_by(field.key) =>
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
        error: error.map(|error| {
            capitalised(error.message.strip_prefix(&format!("{}: ", field.name())).unwrap_or(&error.message))
        }),
        derived: follows.is_some(),
        locked: false,
        in_worker: false,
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
            .chain(sweep::variables().map(|(field, _)| Opt::new(field.key, field.name())))
            .collect(),
        _ => Vec::new(),
    }
}
