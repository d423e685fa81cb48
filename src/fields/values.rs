//! The fields that were given, each checked by itself and stored in metric units.

use super::choices::{Direction, Process, View};
use super::field::{Absent, Kind, Value};
use super::number::Notation;
use super::quantity::{Quantity, Units};
use super::relative;
use super::table::{Group, Key};
use crate::choice::Choose;
use crate::error::{Error, Result};

/// Pairs of fields of which only one is stored: the other follows from it.
const LINKED: [[Key; 2]; 8] = [
    [Key::Rpm, Key::Vc],
    [Key::Fz, Key::Feed],
    [Key::TurnRpm, Key::TurnVc],
    [Key::HoleRpm, Key::HoleVc],
    [Key::HoleDepth, Key::SpotDiameter],
    [Key::Kappa, Key::IncludedAngle],
    [Key::Arc, Key::HoleDiameter],
    [Key::Ramp, Key::RampPitch],
];
/// The ways to say how much of the tool is in the stock. None follows from another.
pub(crate) const WIDTHS: [Key; 3] = [Key::Ae, Key::Stepover, Key::Chamfer];

pub(crate) const REQUIRED: &str = "this is required.";

impl Key {
    /// The field that follows from this one, or from which it follows.
    pub(crate) fn partner(self) -> Option<Self> {
        let [first, second] = LINKED.into_iter().find(|pair| pair.contains(&self))?;
        Some(if self == first { second } else { first })
    }

    /// The fields whose place this one takes.
    pub(crate) fn alternatives(self) -> impl Iterator<Item = Self> {
        let widths = WIDTHS.into_iter().filter(move |other| *other != self && WIDTHS.contains(&self));
        self.partner().into_iter().chain(widths)
    }
}

/// An error at the field `key`.
pub(crate) fn refusal(key: Key, problem: impl AsRef<str>) -> Error {
    key.field().error(problem)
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
    entries: Vec<(Key, Value)>,
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        self.entries.len() == other.entries.len() && self.entries().all(|(key, value)| other.value(key) == Some(value))
    }
}

/// For other crates, which name a field by its id.
impl Values {
    /// Reads and stores a value. Empty text, or an empty list, removes the field.
    pub fn set(&mut self, key: &str, value: impl Into<Value>) -> Result<()> {
        self.put(Key::parse(key)?, value)
    }

    /// [`Self::set`], for chaining.
    pub fn with(self, key: &str, value: impl Into<Value>) -> Result<Self> {
        self.having(Key::parse(key)?, value)
    }

    /// The stored value, if the field was given.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.value(Key::from_id(key)?)
    }

    /// Makes a field absent.
    pub fn remove(&mut self, key: &str) {
        self.entries.retain(|(stored, _)| stored.id() != key);
    }

    /// The given fields and their stored values.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Value)> {
        self.entries().map(|(key, value)| (key.id(), value))
    }
}

/// Writing.
impl Values {
    /// Reads and stores a value. Empty text, or an empty list, removes the field.
    pub(crate) fn put(&mut self, key: Key, value: impl Into<Value>) -> Result<()> {
        self.put_in(key, &value.into(), Units::Metric)
    }

    /// The same, where bare numbers may be in other units.
    pub(crate) fn put_in(&mut self, key: Key, given: &Value, notation: impl Into<Notation>) -> Result<()> {
        match given {
            Value::Text(text) if text.trim().is_empty() => self.unset(key),
            Value::List(entries) if entries.is_empty() => self.unset(key),
            _ => self.store(key, key.field().read(given, notation)?),
        }
        Ok(())
    }

    /// [`Self::put`], for chaining.
    pub(crate) fn having(mut self, key: Key, value: impl Into<Value>) -> Result<Self> {
        self.put(key, value)?;
        Ok(self)
    }

    /// Puts a field in place of its alternatives.
    pub(crate) fn replace(&mut self, key: Key, value: impl Into<Value>) -> Result<()> {
        self.put(key, value)?;
        self.unset_all(key.alternatives());
        Ok(())
    }

    pub(crate) fn choose(&mut self, key: Key, choice: impl Choose) {
        debug_assert!(key.field().read(&choice.id().into(), Units::Metric).is_ok(), "{key} is no such choice");
        self.store(key, choice.id().into());
    }

    /// Makes a field what it is in `other`, or absent.
    pub(crate) fn copy_from(&mut self, other: &Self, key: Key) {
        match other.value(key) {
            Some(value) => self.store(key, value.clone()),
            None => self.unset(key),
        }
    }

    /// Takes every field of `other`, in place of the same field and of its alternatives.
    pub(crate) fn overlay(&mut self, other: &Self) {
        self.unset_all(other.keys().flat_map(Key::alternatives));
        for (key, value) in other.entries() {
            self.store(key, value.clone());
        }
    }

    pub(crate) fn unset(&mut self, key: Key) {
        self.entries.retain(|(stored, _)| *stored != key);
    }

    pub(crate) fn unset_all(&mut self, keys: impl IntoIterator<Item = Key>) {
        for key in keys {
            self.unset(key);
        }
    }

    pub(crate) fn remove_groups(&mut self, groups: &[Group]) {
        self.unset_all(Key::of_groups(groups));
    }

    fn store(&mut self, key: Key, value: Value) {
        self.unset(key);
        self.entries.push((key, value));
    }
}

/// Reading.
impl Values {
    pub(crate) fn value(&self, key: Key) -> Option<&Value> {
        self.entries().find(|(stored, _)| *stored == key).map(|(_, value)| value)
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (Key, &Value)> {
        self.entries.iter().map(|(key, value)| (*key, value))
    }

    pub(crate) fn keys(&self) -> impl Iterator<Item = Key> {
        self.entries().map(|(key, _)| key)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(crate) fn has(&self, key: Key) -> bool {
        self.value(key).is_some()
    }

    pub(crate) fn has_any(&self, keys: &[Key]) -> bool {
        keys.iter().any(|key| self.has(*key))
    }

    /// The given number. A size that is given in diameters needs one of those.
    pub(crate) fn given_number(&self, key: Key) -> Option<f64> {
        match self.value(key)? {
            Value::Text(text) => Some(key.field().relative?.diameters(text)? * self.diameter_for(key)?),
            value => value.number(),
        }
    }

    /// A hole's sizes refer to its own tool, and not to a mill whose fields stand beside it.
    fn diameter_for(&self, key: Key) -> Option<f64> {
        let is_of_hole = key == Key::HoleDepth || key == Key::Stickout && self.has(Key::HoleTool);
        if is_of_hole { self.hole_tool_diameter() } else { self.whole_diameter() }
    }

    /// What `10%` and `2xD` refer to. A cone's diameter is that of its tip, which nobody means.
    pub(crate) fn whole_diameter(&self) -> Option<f64> {
        self.given_number(Key::FullDiameter).or(self.given_number(Key::Diameter)).filter(|diameter| *diameter > 0.0)
    }

    /// The given number, or the table's default; an error if there is neither.
    pub(crate) fn number(&self, key: Key) -> Result<f64> {
        if let Some(number) = self.given_number(key) {
            return Ok(number);
        }
        if self.has(key) {
            return Err(refusal(key, "this refers to the tool's full diameter. Give that, or give a length here."));
        }
        match (key.field().absent, key.partner()) {
            (Absent::Number(default), _) => Ok(default),
            // A form shows both fields, and has no use for their ids.
            (_, Some(other)) => Err(refusal(key, format!("{REQUIRED} Give {key} or {other}.")).in_brief(REQUIRED)),
            (_, None) => Err(refusal(key, format!("{REQUIRED} Give a value."))),
        }
    }

    /// The same for a field that the table gives a number by default.
    pub(crate) fn number_or_default(&self, key: Key) -> f64 {
        self.number(key).expect("the field has a default, and is not given in diameters")
    }

    pub(crate) fn list(&self, key: Key) -> Option<Vec<f64>> {
        let Value::List(entries) = self.value(key)? else { return None };
        entries.iter().map(Value::number).collect()
    }

    pub(crate) fn text(&self, key: Key) -> Option<&str> {
        match self.value(key) {
            Some(Value::Text(text)) => Some(text),
            _ => None,
        }
    }

    pub(crate) fn given_choice<T: Choose>(&self, key: Key) -> Option<T> {
        T::from_id(self.text(key)?)
    }

    /// The given choice, or the table's default.
    pub(crate) fn choice<T: Choose>(&self, key: Key) -> T {
        self.choices(key).next().expect("the field is a choice of this type, and has a default")
    }

    /// The same for a field that takes several choices.
    pub(crate) fn choices<T: Choose>(&self, key: Key) -> impl Iterator<Item = T> {
        let given = self.text(key);
        let defaults = match key.field().absent {
            Absent::Chosen(ids) if given.is_none() => ids,
            _ => &[],
        };
        given.into_iter().flat_map(|ids| ids.split(';')).chain(defaults.iter().copied()).filter_map(T::from_id)
    }

    pub(crate) fn units(&self) -> Units {
        self.choice(Key::Units)
    }

    /// `key`, given directly or as its partner, which is `factor` times as large.
    pub(crate) fn linked(&self, key: Key, factor: f64) -> Result<f64> {
        self.given_either_way(key, |other| other / factor)?.map_or_else(|| self.number(key), Ok)
    }

    /// `key`, given directly or as the partner that it follows `from`.
    pub(crate) fn given_either_way(&self, key: Key, from: impl Fn(f64) -> f64) -> Result<Option<f64>> {
        // Tables often list both, each rounded.
        const AGREEMENT: f64 = 0.002;
        let direct = self.given_number(key);
        let Some(other) = key.partner() else { return Ok(direct) };
        match (direct, self.given_number(other).map(from)) {
            (Some(direct), Some(indirect)) if (indirect - direct).abs() > AGREEMENT * direct => {
                Err(refusal(other, format!("this does not agree with {key}. Give only one of {key} and {other}.")))
            }
            (direct, indirect) => Ok(direct.or(indirect)),
        }
    }

    /// Only the fields of the named groups.
    pub(crate) fn only(&self, groups: &[Group]) -> Self {
        self.filtered(|key| key.is_in(groups))
    }

    pub(crate) fn filtered(&self, is_wanted: impl Fn(Key) -> bool) -> Self {
        Self { entries: self.entries.iter().filter(|(key, _)| is_wanted(*key)).cloned().collect() }
    }

    /// The same cut with a length for each size that is given in diameters, where one means the same.
    pub(crate) fn in_lengths(&self) -> Self {
        let entry = |(key, value): (Key, &Value)| (key, self.as_length(key).map_or(value.clone(), Value::Number));
        Self { entries: self.entries().map(entry).collect() }
    }

    fn as_length(&self, key: Key) -> Option<f64> {
        if self.text(key)? != relative::SLOT {
            return self.given_number(key);
        }
        let tip = self.given_number(Key::Diameter)?;
        let means_the_same = if key == Key::Ae {
            tip > 0.0 && self.choice::<Direction>(Key::Direction) != Direction::Face
        } else {
            !self.has_any(&[Key::Kappa, Key::IncludedAngle])
        };
        means_the_same.then_some(tip)
    }

    /// What a field measures. The ends of a sweep are measured like the field that it varies.
    pub(crate) fn measure_of(&self, key: Key) -> Option<Quantity> {
        if matches!(key, Key::SweepFrom | Key::SweepTo)
            && let Some(varied) = self.text(Key::Sweep).and_then(Key::from_id)
            && let Kind::Number(measure) = varied.field().kind
        {
            return Some(measure.quantity);
        }
        key.field().quantity()
    }
}

impl Process {
    /// The cut that a script's fields describe. A link can hold both, and then its view decides.
    pub(crate) fn described_by(values: &Values) -> Self {
        if values.has(Key::HoleTool) {
            return Self::Holes;
        }
        let of_lathe = [Key::NoseRadius, Key::WorkDiameter, Key::BladeWidth, Key::Operation];
        if !values.has(Key::Diameter) && values.has_any(&of_lathe) && values.text(Key::View) != Some(View::Holes.id()) {
            return Self::Turning;
        }
        match values.choice(Key::View) {
            View::Turning => Self::Turning,
            View::Holes => Self::Holes,
            _ if !values.has(Key::Diameter) && values.has(Key::HoleSize) => Self::Holes,
            View::Chatter => values.choice(Key::ChatterOf),
            _ => Self::Milling,
        }
    }
}
