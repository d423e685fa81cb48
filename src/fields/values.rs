//! The fields that were given, each checked by itself and stored in metric units.

use super::field::{Field, Value};
use super::number::Notation;
use super::quantity::Units;
use super::table;
use crate::choice::Choose;
use crate::error::{Error, Result, quoted};

/// Pairs of fields of which only one is stored: the other follows from it.
const LINKED: [[&str; 2]; 3] = [["rpm", "vc"], ["fz", "feed"], ["turnRpm", "turnVc"]];

/// The field that follows from `key`, or from which `key` follows.
pub(crate) fn partner(key: &str) -> Option<&'static str> {
    LINKED.iter().find_map(|&[a, b]| (key == a).then_some(b).or((key == b).then_some(a)))
}

/// A set of fields by key: what a form, a link or a script holds.
///
/// ```
/// let values = chiplens::Values::default().with("diameter", "1/2in")?.with("teeth", 4)?;
/// assert_eq!(values.to_link(), "v=1&diameter=12.7&teeth=4");
/// # Ok::<(), chiplens::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Values {
    entries: Vec<(&'static Field, Value)>,
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        self.entries.len() == other.entries.len() && self.iter().all(|(key, value)| other.get(key) == Some(value))
    }
}

impl Values {
    /// Reads and stores a value. Empty text, or an empty list, removes the field.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        self.set_in(key, &value.into(), Units::Metric)
    }

    /// [`Self::set`], for chaining.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Result<Self> {
        self.set(key, value)?;
        Ok(self)
    }

    /// The stored value, if the field was given.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.iter().find(|(stored, _)| *stored == key).map(|(_, value)| value)
    }

    /// Makes a field absent.
    pub fn remove(&mut self, key: &str) {
        self.entries.retain(|(field, _)| field.key != key);
    }

    /// The given fields and their stored values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.entries.iter().map(|(field, value)| (field.key, value))
    }

    pub(crate) fn set_in(&mut self, key: &str, given: &Value, notation: impl Into<Notation>) -> Result<()> {
        let field = known(key)?;
        match given {
            Value::Text(text) if text.trim().is_empty() => self.remove(key),
            Value::List(entries) if entries.is_empty() => self.remove(key),
            _ => self.store(field, field.read(given, notation)?),
        }
        Ok(())
    }

    fn store(&mut self, field: &'static Field, value: Value) {
        self.remove(field.key);
        self.entries.push((field, value));
    }

    /// Sets a field in place of its linked partner.
    pub(crate) fn replace(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        self.set(key, value)?;
        self.remove(partner(key).unwrap_or_default());
        Ok(())
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    pub(crate) fn given_number(&self, key: &str) -> Option<f64> {
        self.get(key)?.number()
    }

    /// The given number, or the table's default; an error if there is neither.
    pub(crate) fn number(&self, key: &str) -> Result<f64> {
        if let Some(number) = self.given_number(key) {
            return Ok(number);
        }
        let field = known(key)?;
        field.absent.parse().map_err(|_| match partner(key) {
            Some(other) => field.error(format!("this is required. Give {key} or {other}.")),
            None => field.error("this is required. Give a value."),
        })
    }

    pub(crate) fn list(&self, key: &str) -> Option<Vec<f64>> {
        let Value::List(entries) = self.get(key)? else { return None };
        entries.iter().map(Value::number).collect()
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        match self.get(key) {
            Some(Value::Text(text)) => Some(text),
            _ => None,
        }
    }

    /// The given choice, or the table's default.
    pub(crate) fn choice<T: Choose>(&self, key: &str) -> T {
        self.choices(key).next().expect("the field is a choice of this type, and has a default")
    }

    /// The same for a field that takes several choices, or has no default.
    pub(crate) fn choices<T: Choose>(&self, key: &str) -> impl Iterator<Item = T> {
        let ids = self.text(key).or_else(|| table::find(key).map(|field| field.absent));
        ids.unwrap_or_default().split(';').filter_map(T::from_id)
    }

    pub(crate) fn units(&self) -> Units {
        self.choice("units")
    }

    /// `key`, given directly or as its partner, which is `factor` times as large.
    pub(crate) fn linked(&self, key: &str, factor: f64) -> Result<f64> {
        // Tables often list both, each rounded.
        const AGREEMENT: f64 = 0.002;
        let other = partner(key).unwrap_or_default();
        match (self.given_number(key), self.given_number(other)) {
            (Some(direct), Some(indirect)) if (indirect / (direct * factor) - 1.0).abs() > AGREEMENT => {
                Err(refusal(other, format!("this does not agree with {key}. Give only one of {key} and {other}.")))
            }
            (None, Some(indirect)) => Ok(indirect / factor),
            _ => self.number(key),
        }
    }
}

/// What a form needs.
#[cfg(feature = "page")]
impl Values {
    /// Takes every field of `other`, in place of the same field and of its linked partner.
    pub(crate) fn overlay(&mut self, other: &Self) {
        other.iter().filter_map(|(key, _)| partner(key)).for_each(|key| self.remove(key));
        other.entries.iter().for_each(|(field, value)| self.store(field, value.clone()));
    }

    /// Only the fields of the named groups.
    pub(crate) fn only(&self, groups: &[table::Group]) -> Self {
        let wanted = |key| table::fields_of(groups).any(|field| field.key == key);
        Self { entries: self.entries.iter().filter(|(field, _)| wanted(field.key)).cloned().collect() }
    }

    pub(crate) fn remove_groups(&mut self, groups: &[table::Group]) {
        table::fields_of(groups).for_each(|field| self.remove(field.key));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// What a field measures. The ends of a sweep are measured like the field that it varies.
    pub(crate) fn measure_of(&self, field: &Field) -> Option<super::quantity::Quantity> {
        match (field.key, self.text("sweep").and_then(table::find)) {
            ("sweepFrom" | "sweepTo", Some(Field { kind: super::field::Kind::Number(measure), .. })) => {
                Some(measure.quantity)
            }
            _ => field.quantity(),
        }
    }
}

/// An error at the field `key`.
pub(crate) fn refusal(key: &str, problem: impl AsRef<str>) -> Error {
    table::find(key).map_or_else(|| Error::new(key, problem.as_ref()), |field| field.error(problem.as_ref()))
}

pub(crate) fn known(key: &str) -> Result<&'static Field> {
    table::find(key).ok_or_else(|| {
        let hint = match table::fields().find(|field| resembles(field.key, key)) {
            Some(field) => format!("Did you mean {}?", field.key),
            None => "Remove it, or check its spelling.".into(),
        };
        Error::new(key, format!("{} is not a field. {hint}", quoted(key)))
    })
}

/// True if the two differ only in case, or by one slip in a word long enough to tell.
fn resembles(key: &str, typed: &str) -> bool {
    let (a, b) = (key.to_ascii_lowercase().into_bytes(), typed.to_ascii_lowercase().into_bytes());
    let head = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
    let tail = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
    a == b || (a.len() >= 5 && a.len().abs_diff(b.len()) <= 1 && head + tail + 2 >= a.len().max(b.len()))
}
