//! The form's state: the stored values, and the text that stands in for them while it is typed.

mod inputs;
mod layout;
mod nudge;

use super::choose::{CutKind, PassType};
use crate::chatter::test_cuts;
use crate::error::{Error, Result};
use crate::fields::field::Value;
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::values::{Values, WIDTHS};
use crate::fields::{Key, link, number};
pub(crate) use inputs::{input, options, own_input, shown_number};
pub(crate) use layout::shop_label;
use std::ops::RangeInclusive;

/// The ends of a sweep take any number here. The sweep checks each point against the field that it varies.
const SWEEP_ENDS: RangeInclusive<f64> = -1e9..=1e9;

/// Text in a field, which is shown in place of its value.
#[derive(Clone, Debug)]
struct TypedText {
    key: Key,
    text: String,
    error: Option<Error>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    pub values: Values,
    typed: Vec<TypedText>,
    pub locked: Vec<Key>,
    /// The kind of cut stays while one types, since a number that is half typed may describe another.
    kept_kind: Option<CutKind>,
    /// The width that has given way to a diameter which is still being typed.
    pub(super) displaced_width: Option<Value>,
}

impl Form {
    /// Loads a link, and returns what was wrong with it. A value that cannot be read stays in its field as text.
    pub(crate) fn load(&mut self, text: &str) -> Vec<Error> {
        let (values, damage) = link::read_leniently(text);
        self.values = values;
        self.typed.clear();
        self.kept_kind = None;
        self.displaced_width = None;
        let mut errors = Vec::new();
        for link::Damage { text, error } in damage {
            if let Some(key) = error.key() {
                self.typed.push(TypedText { key, text, error: Some(error.clone()) });
            }
            errors.push(error);
        }
        errors
    }

    /// The link of its fields and some `more`, with unreadable text kept where there is no value to hold instead.
    pub(crate) fn link_with(&self, more: &Values) -> String {
        let mut values = self.values.clone();
        values.overlay(more);
        let mut link = values.to_link();
        for TypedText { key, text, error } in &self.typed {
            // A link is metric, and so may accept text that was refused in inches. It would then hold another cut.
            let stays_unreadable = || Values::default().put(*key, text.as_str()).is_err();
            if error.is_some() && !self.values.has(*key) && stays_unreadable() {
                link += &link::pair(*key, text);
            }
        }
        link
    }

    pub(crate) fn is_locked(&self, key: Key) -> bool {
        self.locked.iter().any(|locked| *locked == key || key.alternatives().any(|other| other == *locked))
    }

    pub(crate) fn kind(&self) -> CutKind {
        self.kept_kind.unwrap_or_else(|| CutKind::of(&self.values))
    }

    pub(crate) fn keep_kind(&mut self, kind: CutKind) {
        self.kept_kind = Some(kind);
    }

    /// Takes the text of a field.
    pub(crate) fn edit(&mut self, key: Key, text: &str) {
        if self.is_locked(key) {
            return;
        }
        if key != Key::Diameter {
            self.displaced_width = None;
        }
        let error = self.store(key, text).err();
        self.forget_text(key);
        self.typed.push(TypedText { key, text: text.into(), error });
    }

    /// Stores what was typed, and has the other fields follow.
    fn store(&mut self, key: Key, text: &str) -> Result<()> {
        let kind = self.kind();
        let given = self.meaning_of(key, text)?;
        let before = matches!(key, Key::Operation | Key::ThreadSide).then(|| self.values.clone());
        self.values.put_in(key, &given, self.values.units())?;

        if key == Key::Sweep {
            self.remove_all(&[Key::SweepFrom, Key::SweepTo]);
        } else if !text.trim().is_empty() {
            self.remove_superseded_by(key);
        }
        if key == Key::Diameter {
            self.follow_diameter(kind);
        }
        if let Some(before) = before {
            self.follow_operation(&before);
        }
        // A path's radius makes a ramp a helix, and is typed in another group.
        let may_become_helix = key == Key::Arc && kind.pass != PassType::Helix;
        self.kept_kind = if may_become_helix { None } else { Some(kind) };
        Ok(())
    }

    /// What to store for typed text. That is the text itself, unless its meaning depends on other fields.
    fn meaning_of(&self, key: Key, text: &str) -> Result<Value> {
        let field = key.field();
        let units = self.values.units();
        // The ends of a sweep are typed in the unit of the field that it varies.
        if let Some(quantity) = self.values.measure_of(key)
            && Some(quantity) != field.quantity()
            && !text.trim().is_empty()
        {
            let number = number::read(text, quantity, units.into(), &SWEEP_ENDS).map_err(|why| field.error(why))?;
            return Ok(number.into());
        }
        if key == Key::TestCuts && units == Units::Inch {
            let stored = self.values.text(key).unwrap_or_default();
            return Ok(Value::Text(test_cuts::with_inches(text, stored)));
        }
        // The diameter may be shown rounded. Typing what is shown means a slot.
        if key == Key::Ae
            && let Some(diameter) = self.values.value(Key::Diameter)
            && field.editable(diameter, units) == text.trim()
        {
            return Ok(diameter.clone());
        }
        Ok(text.into())
    }

    fn remove_superseded_by(&mut self, key: Key) {
        if key == Key::Material {
            self.remove_all(Group::Coefficients.keys());
        }
        for alternative in key.alternatives() {
            self.remove(alternative);
        }
    }

    /// Lets a field show its value again, unless its text is in error.
    pub(crate) fn settle(&mut self, key: Key) {
        self.displaced_width = None;
        self.typed.retain(|typed| typed.key != key || typed.error.is_some());
    }

    fn forget_text(&mut self, key: Key) {
        self.typed.retain(|typed| typed.key != key);
    }

    pub(crate) fn remove(&mut self, key: Key) {
        if !self.is_locked(key) {
            self.values.unset(key);
            self.forget_text(key);
        }
    }

    pub(crate) fn remove_all(&mut self, keys: &[Key]) {
        for &key in keys {
            self.remove(key);
        }
    }

    pub(crate) fn clear(&mut self, groups: &[Group]) {
        for group in groups {
            self.remove_all(group.keys());
        }
        self.kept_kind = None;
    }

    /// Takes the fields of `patch`, but for those that are locked.
    pub(crate) fn overlay(&mut self, mut patch: Values) {
        patch.unset_all(Key::all().filter(|key| self.is_locked(*key)));
        if patch.has_any(&WIDTHS) {
            self.displaced_width = None;
        }
        self.values.overlay(&patch);
        let is_replaced = |key: Key| patch.has(key) || key.alternatives().any(|other| patch.has(other));
        self.typed.retain(|typed| !is_replaced(typed.key));
        self.kept_kind = None;
    }

    /// True if a field of these groups has a value or holds text.
    pub(crate) fn uses(&self, groups: &[Group]) -> bool {
        Key::of_groups(groups).any(|key| self.holds(key))
    }

    /// The same for the fields that the form shows under this group.
    pub(crate) fn shows_values(&self, group: Group) -> bool {
        self.shown_fields(group, &[]).into_iter().any(|key| self.holds(key))
    }

    pub(crate) fn is_typing_in(&self, group: Group) -> bool {
        group.keys().iter().any(|&key| self.is_typed(key))
    }

    pub(super) fn is_typed(&self, key: Key) -> bool {
        self.typed.iter().any(|typed| typed.key == key)
    }

    fn holds(&self, key: Key) -> bool {
        self.values.has(key) || self.typed.iter().any(|typed| typed.key == key && typed.error.is_some())
    }

    /// What is wrong with the text in the fields of these groups.
    pub(crate) fn errors(&self, groups: &[Group]) -> Vec<Error> {
        self.errors_in(|key| key.is_in(groups))
    }

    pub(crate) fn errors_in(&self, is_wanted: impl Fn(Key) -> bool) -> Vec<Error> {
        self.typed.iter().filter(|typed| is_wanted(typed.key)).filter_map(|typed| typed.error.clone()).collect()
    }
}
