//! The form's state: the stored values, and the text that stands in for them while it is typed.

mod inputs;

use super::choose::{Kind as CutKind, Pass};
use crate::chatter::test_cuts;
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::field::{Kind, Value};
use crate::fields::link;
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::Values;
use crate::plot::figure::round_step;
pub(crate) use inputs::{input, options, own_input, shop_label};

/// Text in a field, which is shown in place of its value.
#[derive(Clone, Debug)]
struct Draft {
    key: Key,
    text: String,
    error: Option<Error>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Form {
    pub values: Values,
    drafts: Vec<Draft>,
    pub locked: Vec<Key>,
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
            if let Some(key) = error.key() {
                self.drafts.push(Draft { key, text, error: Some(error.clone()) });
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
                && Values::default().put(draft.key, draft.text.as_str()).is_err()
        };
        self.drafts
            .iter()
            .filter(unread)
            .fold(self.values.to_link(), |link, draft| link + &link::pair(draft.key, &draft.text))
    }

    pub(crate) fn is_locked(&self, key: Key) -> bool {
        self.locked.iter().any(|locked| *locked == key || key.alternatives().any(|other| other == *locked))
    }

    pub(crate) fn kind(&self) -> CutKind {
        self.kept.unwrap_or_else(|| CutKind::of(&self.values))
    }

    pub(crate) fn keep_kind(&mut self, kind: CutKind) {
        self.kept = Some(kind);
    }

    /// Takes the text of a field.
    pub(crate) fn edit(&mut self, key: Key, text: &str) {
        if self.is_locked(key) {
            return;
        }
        let error = self.store(key, text).err();
        self.forget(key);
        self.drafts.push(Draft { key, text: text.into(), error });
    }

    fn store(&mut self, key: Key, text: &str) -> Result<()> {
        let field = key.field();
        let (units, blank, kind) = (self.values.units(), text.trim().is_empty(), self.kind());
        let given = match self.values.measure_of(key).filter(|quantity| !blank && Some(*quantity) != field.quantity()) {
            Some(quantity) => crate::fields::number::read(text, quantity, units.into(), &(-1e9..=1e9))
                .map_err(|why| field.error(why))?
                .into(),
            None if key == Key::TestCuts && units == Units::Inch => {
                Value::Text(test_cuts::with_inches(text, self.values.text(key).unwrap_or_default()))
            }
            // The diameter may be shown rounded. Typing what is shown means a slot.
            None => (self
                .values
                .value(Key::Diameter)
                .filter(|diameter| key == Key::Ae && field.editable(diameter, units) == text.trim()))
            .map_or_else(|| text.into(), Value::clone),
        };
        self.values.put_in(key, &given, units)?;
        let superseded = match key {
            Key::Sweep => vec![Key::SweepFrom, Key::SweepTo],
            Key::Material if !blank => Group::Coefficients.keys().to_vec(),
            key => key.alternatives().filter(|_| !blank).collect(),
        };
        superseded.into_iter().for_each(|key| self.remove(key));
        if key == Key::Diameter {
            self.follow_diameter(kind);
        }
        // A path's radius makes a ramp a helix, and is typed in another group.
        self.kept = Some(kind).filter(|kind| key != Key::Arc || kind.pass == Pass::Helix);
        Ok(())
    }

    /// Moves a number by round steps of a few per cent of itself, unless that leaves its range.
    pub(crate) fn nudge(&mut self, key: Key, steps: i32) {
        if !matches!(key.field().kind, Kind::Number(_)) {
            return;
        }
        let shown = input(key, &self.values, None);
        let (number, relative) = shown.text.split_at(shown.text.find(['%', 'x']).unwrap_or(shown.text.len()));
        let Ok(mut value) = number.parse::<f64>().or_else(|_| shown.placeholder.parse()) else { return };
        let way = f64::from(steps.signum());
        for _ in 0..steps.unsigned_abs().min(50) {
            let step = match self.values.measure_of(key) {
                Some(Quantity::Count | Quantity::Angle | Quantity::Percent) => 1.0,
                _ if value == 0.0 => 0.001,
                _ => round_step(value.abs() * (1.0 + 1e-3 * way * value.signum()) / 10.0),
            };
            value = round_to((value / step + 0.501 * way).round() * step, 12) + 0.0;
        }
        if !self.is_locked(key) && self.store(key, &format!("{value}{relative}")).is_ok() {
            self.forget(key);
        }
    }

    /// Lets a field show its value again, unless its text is in error.
    pub(crate) fn settle(&mut self, key: Key) {
        self.drafts.retain(|draft| draft.key != key || draft.error.is_some());
    }

    fn forget(&mut self, key: Key) {
        self.drafts.retain(|draft| draft.key != key);
    }

    pub(crate) fn remove(&mut self, key: Key) {
        if !self.is_locked(key) {
            self.values.unset(key);
            self.forget(key);
        }
    }

    pub(crate) fn clear(&mut self, groups: &[Group]) {
        Key::of_groups(groups).for_each(|key| self.remove(key));
        self.kept = None;
    }

    /// Takes the fields of `patch`, but for those that are locked.
    pub(crate) fn overlay(&mut self, mut patch: Values) {
        patch.unset_all(Key::all().filter(|key| self.is_locked(*key)));
        self.values.overlay(&patch);
        self.drafts.retain(|draft| !patch.has(draft.key) && !draft.key.alternatives().any(|key| patch.has(key)));
        self.kept = None;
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
        self.drafts.iter().any(|draft| draft.key == key)
    }

    fn holds(&self, key: Key) -> bool {
        self.values.has(key) || self.drafts.iter().any(|draft| draft.key == key && draft.error.is_some())
    }

    /// What is wrong with the text in the fields of these groups.
    pub(crate) fn errors(&self, groups: &[Group]) -> Vec<Error> {
        let shown = |draft: &&Draft| draft.key.is_in(groups);
        self.drafts.iter().filter(shown).filter_map(|draft| draft.error.clone()).collect()
    }
}
