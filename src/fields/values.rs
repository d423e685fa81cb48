//! The fields that were given, each checked by itself and stored in metric units.

use super::choices::{Process, View};
use super::field::{Field, Value};
use super::number::Notation;
use super::quantity::Units;
use super::{relative, table};
use crate::choice::Choose;
use crate::error::{Error, Result, quoted};

/// Pairs of fields of which only one is stored: the other follows from it.
const LINKED: [[&str; 2]; 6] = [
    ["rpm", "vc"],
    ["fz", "feed"],
    ["turnRpm", "turnVc"],
    ["kappa", "includedAngle"],
    ["arc", "holeDiameter"],
    ["ramp", "rampPitch"],
];
/// The ways to say how much of the tool is in the stock. None follows from another.
pub(crate) const WIDTHS: [&str; 3] = ["ae", "stepover", "chamfer"];

pub(crate) const REQUIRED: &str = "this is required.";

/// The field that follows from `key`, or from which `key` follows.
pub(crate) fn partner(key: &str) -> Option<&'static str> {
    LINKED.iter().find_map(|&[a, b]| (key == a).then_some(b).or((key == b).then_some(a)))
}

/// The fields whose place `key` takes.
pub(crate) fn alternatives(key: &str) -> impl Iterator<Item = &'static str> {
    let widths = WIDTHS.into_iter().filter(move |other| *other != key && WIDTHS.contains(&key));
    partner(key).into_iter().chain(widths)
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

    /// Sets a field in place of its alternatives.
    pub(crate) fn replace(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        self.set(key, value)?;
        alternatives(key).for_each(|other| self.remove(other));
        Ok(())
    }

    /// Takes every field of `other`, in place of the same field and of its alternatives.
    pub(crate) fn overlay(&mut self, other: &Self) {
        other.iter().flat_map(|(key, _)| alternatives(key)).for_each(|key| self.remove(key));
        other.entries.iter().for_each(|(field, value)| self.store(field, value.clone()));
    }

    pub(crate) fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The given number. A size that is given in diameters needs one of those.
    pub(crate) fn given_number(&self, key: &str) -> Option<f64> {
        match self.get(key)? {
            Value::Text(text) => Some(relative::diameters(key, text)? * self.whole_diameter()?),
            value => value.number(),
        }
    }

    /// What `10%` and `2xD` refer to. A cone's diameter is that of its tip, which nobody means.
    pub(crate) fn whole_diameter(&self) -> Option<f64> {
        self.given_number("fullDiameter").or(self.given_number("diameter")).filter(|diameter| *diameter > 0.0)
    }

    /// The given number, or the table's default; an error if there is neither.
    pub(crate) fn number(&self, key: &str) -> Result<f64> {
        if let Some(number) = self.given_number(key) {
            return Ok(number);
        }
        let field = known(key)?;
        if self.has(key) {
            return Err(field.error("this refers to the tool's full diameter. Give that, or give a length here."));
        }
        field.absent.parse().map_err(|_| match partner(key) {
            Some(other) => field.error(format!("{REQUIRED} Give {key} or {other}.")),
            None => field.error(format!("{REQUIRED} Give a value.")),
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
        self.given_either_way(key, |other| other / factor)?.map_or_else(|| self.number(key), Ok)
    }

    /// `key`, given directly or as the partner that it follows `from`.
    pub(crate) fn given_either_way(&self, key: &str, from: impl Fn(f64) -> f64) -> Result<Option<f64>> {
        // Tables often list both, each rounded.
        const AGREEMENT: f64 = 0.002;
        let other = partner(key).unwrap_or_default();
        match (self.given_number(key), self.given_number(other).map(from)) {
            (Some(direct), Some(indirect)) if (indirect - direct).abs() > AGREEMENT * direct => {
                Err(refusal(other, format!("this does not agree with {key}. Give only one of {key} and {other}.")))
            }
            (direct, indirect) => Ok(direct.or(indirect)),
        }
    }
}

impl Process {
    /// The cut that a script's fields describe. A link can hold both, and then its view decides.
    pub(crate) fn described_by(values: &Values) -> Self {
        let only_turns = !values.has("diameter") && ["noseRadius", "workDiameter"].iter().any(|key| values.has(key));
        match values.choice::<View>("view") {
            _ if only_turns => Self::Turning,
            View::Turning => Self::Turning,
            View::Chatter => values.choice("chatterOf"),
            _ => Self::Milling,
        }
    }
}

/// What a form needs.
#[cfg(feature = "page")]
impl Values {
    /// The same cut with a length for each size that is given in diameters, where one means the same.
    pub(crate) fn in_lengths(&self) -> Self {
        let is_to_one_side = self.text("direction") != Some("face");
        let length = |key: &str| match self.text(key)? {
            relative::SLOT if key == "ae" => self.given_number("diameter").filter(|tip| *tip > 0.0 && is_to_one_side),
            relative::SLOT => {
                self.given_number("diameter").filter(|_| !self.has("kappa") && !self.has("includedAngle"))
            }
            _ => self.given_number(key),
        };
        let entry =
            |(field, value): &(&'static Field, Value)| (*field, length(field.key).map_or(value.clone(), Value::Number));
        Self { entries: self.entries.iter().map(entry).collect() }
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
