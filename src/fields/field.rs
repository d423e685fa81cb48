//! The description of one field, and how a value for it is read and checked.

use super::number::{self, Notation};
use super::quantity::Quantity;
use super::relative;
use crate::choice::Choice;
use crate::error::{Error, Result, listed, quoted};
use crate::force::materials;
use crate::input_limits;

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

#[derive(Debug)]
#[cfg_attr(not(feature = "page"), expect(dead_code, reason = "only the page shows symbols and help"))]
pub(crate) struct Field {
    pub key: &'static str,
    pub label: &'static str,
    /// What catalogues and papers call it.
    pub symbol: &'static str,
    pub kind: Kind,
    /// What holds when the field is absent: a value, or a word such as "required".
    pub absent: &'static str,
    pub help: &'static str,
}

impl Field {
    pub(crate) fn error(&self, problem: impl AsRef<str>) -> Error {
        Error::new(self.key, format!("{}: {}", self.name(), problem.as_ref()))
    }

    /// The label, with the key where that differs, since scripts and links know only the key.
    pub(crate) fn name(&self) -> String {
        if self.label.eq_ignore_ascii_case(self.key) {
            self.label.into()
        } else {
            format!("{} ({})", self.label, self.key)
        }
    }

    #[cfg(feature = "page")]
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
            (Kind::Number(measure), Value::Text(text)) => match relative::read(self.key, text, notation) {
                Some(size) => size.map(Value::Text).map_err(|why| self.error(why)),
                None => self.number(measure, given, notation),
            },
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
                number::read(self.without_sign(text)?, quantity, notation, &quantity.plausible(least.min(0.0)..=most))
                    .map_err(|why| self.error(why))?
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
        match (self.key, diameter) {
            ("diameter" | "workDiameter", _) => Ok(diameter.unwrap_or(text)),
            (_, Some(_)) => Err(self.error(format!("{} is marked as a diameter, and this is not one.", quoted(text)))),
            ("corner" | "noseRadius" | "edgeRadius" | "arc", _) => Ok(text.strip_prefix(['R', 'r']).unwrap_or(text)),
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
    #[cfg(feature = "page")]
    pub(crate) fn editable(&self, value: &Value, units: super::quantity::Units) -> String {
        match value {
            Value::Number(number) => self.quantity().unwrap_or(Quantity::Ratio).editable(*number, units),
            Value::Text(text) => text.clone(),
            Value::List(entries) => {
                entries.iter().map(|entry| self.editable(entry, units)).collect::<Vec<_>>().join("; ")
            }
        }
    }
}
