//! The description of one field, and how a value for it is read and checked.

use super::drills::Drill;
use super::number::{self, Notation};
use super::quantity::{Quantity, Units};
use super::relative::Relative;
use super::table::Key;
use crate::choice::Choice;
use crate::error::{Error, Result, listed, quoted};
use crate::force::materials;
use crate::input_limits;
use std::fmt;

/// A value as given, or as stored: then numbers are metric and choices are ids.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A bare number, which is metric.
    Number(f64),
    /// A word, or a number that may carry its unit.
    Text(String),
    /// One entry for each tooth.
    List(Vec<Value>),
}

impl Value {
    /// The number, if this is one.
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::Number(number.into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<&[f64]> for Value {
    fn from(numbers: &[f64]) -> Self {
        Self::List(numbers.iter().copied().map(Self::Number).collect())
    }
}

/// The numbers that a field takes. A `least` of exactly [`ABOVE_ZERO`] reads as "above zero".
#[derive(Clone, Copy, Debug)]
pub(crate) struct Measure {
    pub quantity: Quantity,
    pub least: f64,
    pub most: f64,
}

/// Small enough for any real value, large enough that products of inputs do not underflow.
pub(crate) const ABOVE_ZERO: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Number(Measure),
    List(Measure),
    Choice(&'static [Choice]),
    /// Several choices, stored as text with semicolons between them.
    Choices(&'static [Choice]),
    Material,
    /// Free text of at most this many bytes.
    Text(usize),
}

pub(crate) const fn number(quantity: Quantity, least: f64, most: f64) -> Kind {
    Kind::Number(Measure { quantity, least, most })
}

pub(crate) const fn list(quantity: Quantity, least: f64, most: f64) -> Kind {
    Kind::List(Measure { quantity, least, most })
}

/// What holds when a field is absent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Absent {
    Required,
    /// It is simply left out. A choice then offers "None".
    Nothing,
    Number(f64),
    /// The ids of the choices that hold.
    Chosen(&'static [&'static str]),
    /// Another field says the same in another way.
    FollowsFrom(Key),
    /// Whoever reads the field decides. These words tell people what, such as "assumed".
    Means(&'static str),
}

impl fmt::Display for Absent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Required => f.write_str("required"),
            Self::Nothing => f.write_str("none"),
            Self::Number(number) => write!(f, "{number}"),
            Self::Chosen(ids) => f.write_str(&ids.join(";")),
            Self::FollowsFrom(key) => write!(f, "from {key}"),
            Self::Means(words) => f.write_str(words),
        }
    }
}

/// The mark that a drawing may put beside a size: Ø or R.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Diameter,
    /// A diameter, which may also be a drill's name.
    Drill,
    Radius,
}

/// A field of the table, or an argument or option that is read in the same way.
#[derive(Debug)]
pub(crate) struct Field {
    /// What links, scripts and errors call it.
    pub id: &'static str,
    pub label: &'static str,
    /// What catalogues and papers call it.
    pub symbol: &'static str,
    pub kind: Kind,
    pub absent: Absent,
    pub help: &'static str,
    sign: Option<Sign>,
    /// What it takes besides a number.
    pub relative: Option<Relative>,
}

pub(crate) const fn field(
    id: &'static str,
    label: &'static str,
    symbol: &'static str,
    kind: Kind,
    absent: Absent,
    help: &'static str,
) -> Field {
    Field { id, label, symbol, kind, absent, help, sign: None, relative: None }
}

fn is_fraction(text: &str) -> bool {
    text.contains(['/', '⁄', '½', '¼', '¾', '⅛', '⅜', '⅝', '⅞'])
}

/// An argument of a call, which no form shows.
pub(crate) const fn argument(id: &'static str, label: &'static str, kind: Kind) -> Field {
    field(id, label, "", kind, Absent::Means(""), "")
}

impl Field {
    pub(crate) const fn signed(self, sign: Sign) -> Self {
        Self { sign: Some(sign), ..self }
    }

    pub(crate) const fn or_relative(self, relative: Relative) -> Self {
        Self { relative: Some(relative), ..self }
    }

    pub(crate) fn takes_drills(&self) -> bool {
        self.sign == Some(Sign::Drill)
    }

    pub(crate) fn error(&self, problem: impl AsRef<str>) -> Error {
        Error::named(self.id, &self.name(), problem.as_ref())
    }

    /// The label, with the id where that differs, since scripts and links know only the id.
    pub(crate) fn name(&self) -> String {
        if self.label.eq_ignore_ascii_case(self.id) {
            self.label.into()
        } else {
            format!("{} ({})", self.label, self.id)
        }
    }

    pub(crate) fn quantity(&self) -> Option<Quantity> {
        match self.kind {
            Kind::Number(measure) | Kind::List(measure) => Some(measure.quantity),
            _ => None,
        }
    }

    /// The value to store for what was given.
    pub(crate) fn read(&self, given: &Value, notation: impl Into<Notation>) -> Result<Value> {
        let notation: Notation = notation.into();
        match (self.kind, given) {
            (Kind::Number(measure), Value::Text(text)) => {
                match self.relative.and_then(|relative| relative.read(text, notation)) {
                    Some(size) => size.map(Value::Text).map_err(|why| self.error(why)),
                    None => self.number(measure, given, notation),
                }
            }
            (Kind::Number(measure), _) => self.number(measure, given, notation),
            (Kind::List(measure), Value::List(entries)) => self.list(measure, entries, notation),
            (Kind::List(measure), Value::Text(text)) => {
                let entries = number::list_entries(text).into_iter().take(input_limits::TEETH + 1);
                self.list(measure, &entries.map(Value::from).collect::<Vec<_>>(), notation)
            }
            (Kind::List(measure), single) => self.list(measure, std::slice::from_ref(single), notation),
            (_, Value::List(_)) => Err(self.error("this takes one value, not a list.")),
            (_, Value::Number(number)) => self.read(&Value::Text(number.to_string()), notation),
            (Kind::Choice(choices), Value::Text(text)) => self.choice(choices, text).map(Value::from),
            (Kind::Choices(choices), Value::Text(text)) => {
                let mut ids = Vec::new();
                for word in text.split([';', ',']) {
                    let id = self.choice(choices, word)?;
                    ids.extend((!ids.contains(&id)).then_some(id));
                }
                Ok(Value::Text(ids.join(";")))
            }
            (Kind::Material, Value::Text(text)) => {
                materials::find(text).map(|found| found.id().into()).ok_or_else(|| {
                    self.error(format!(
                        "{} is not in the catalogue. Use a name such as 4140 or plywood, or give coefficients.",
                        quoted(text)
                    ))
                })
            }
            (Kind::Text(longest), Value::Text(text)) if text.len() > longest => {
                Err(self.error(format!("this is longer than {longest} characters. Shorten it.")))
            }
            (Kind::Text(_), text) => Ok(text.clone()),
        }
    }

    fn list(&self, measure: Measure, entries: &[Value], notation: Notation) -> Result<Value> {
        if entries.len() > input_limits::TEETH {
            return Err(
                self.error(format!("a list can have at most {} entries, one for each tooth.", input_limits::TEETH))
            );
        }
        entries.iter().map(|entry| self.number(measure, entry, notation)).collect::<Result<_>>().map(Value::List)
    }

    fn number(&self, measure: Measure, given: &Value, notation: Notation) -> Result<Value> {
        let Measure { quantity, least, most } = measure;
        let value = match given {
            Value::Number(number) => *number,
            Value::Text(text) if text.len() > input_limits::NUMBER_LENGTH => {
                return Err(self.error("this is too long for a number."));
            }
            Value::Text(text) => {
                let text = self.without_sign(text)?;
                let plausible = quantity.plausible(least.min(0.0)..=most);
                let number = match Drill::named(text).filter(|_| self.takes_drills()) {
                    Some(drill) => drill.map(Drill::diameter),
                    // Nobody gives a drill as a fraction of a millimetre.
                    None if self.takes_drills() && is_fraction(text) => {
                        number::read(text, quantity, Notation { bare: Units::Inch, ..notation }, &plausible)
                    }
                    None => number::read(text, quantity, notation, &plausible),
                };
                number.map_err(|why| self.error(why))?
            }
            Value::List(_) => return Err(self.error("this takes a number, not a list.")),
        };
        let problem = if !value.is_finite() {
            format!("{value} is not a usable number. Give a finite one.")
        } else if quantity == Quantity::Count && (value.fract() != 0.0 || !(least..=most).contains(&value)) {
            format!("give a whole number from {least} to {most}.")
        } else if value <= 0.0 && least > 0.0 {
            "give a value above zero.".into()
        } else if value < least {
            format!("give at least {}.", quantity.quote(least, notation.bare))
        } else if value > most {
            format!("give at most {}.", quantity.quote(most, notation.bare))
        } else {
            return Ok(Value::Number(value));
        };
        Err(self.error(problem))
    }

    /// `text` without a drawing's sign for a diameter or a radius, if this field is one.
    fn without_sign<'a>(&self, text: &'a str) -> Result<&'a str> {
        const DIAMETER_SIGNS: [char; 8] = ['Ø', 'ø', '⌀', '∅', 'Φ', 'φ', 'Ф', 'ф'];
        let text = text.trim();
        let diameter = text.strip_prefix(DIAMETER_SIGNS).or_else(|| text.strip_suffix(DIAMETER_SIGNS));
        match (self.sign, diameter) {
            (Some(Sign::Diameter | Sign::Drill), _) => Ok(diameter.unwrap_or(text)),
            (_, Some(_)) => Err(self.error(format!("{} is marked as a diameter, and this is not one.", quoted(text)))),
            (Some(Sign::Radius), _) => Ok(text.strip_prefix(['R', 'r']).unwrap_or(text)),
            _ => Ok(text),
        }
    }

    fn choice(&self, choices: &[Choice], text: &str) -> Result<&'static str> {
        let word = text.trim();
        let word = word.strip_suffix(" milling").unwrap_or(word);
        let named = |choice: &&Choice| {
            [choice.id, choice.label]
                .into_iter()
                .chain(choice.synonyms.split_whitespace())
                .any(|name| name.eq_ignore_ascii_case(word))
        };
        choices.iter().find(named).map(|choice| choice.id).ok_or_else(|| {
            let ids: Vec<&str> = choices.iter().map(|choice| choice.id).collect();
            self.error(format!("{} is not known. Use {}.", quoted(word), listed(&ids, "or")))
        })
    }

    /// A stored value as the form shows it.
    pub(crate) fn editable(&self, value: &Value, units: Units) -> String {
        match value {
            Value::Number(number) => self.quantity().unwrap_or(Quantity::Ratio).editable(*number, units),
            Value::Text(text) => text.clone(),
            Value::List(entries) => {
                entries.iter().map(|entry| self.editable(entry, units)).collect::<Vec<_>>().join("; ")
            }
        }
    }
}
