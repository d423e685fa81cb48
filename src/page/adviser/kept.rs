//! The speeds, feeds, depths and widths that are the user's own, which a suggestion leaves alone.

use super::part::CutPart;
use crate::fields::Key;
use crate::fields::field::Value;
use crate::fields::values::Values;

/// A link names them in its field `kept`, so that a reload, Back and a saved cut know them too.
///
/// Each field is held with the value that the user gave it.
/// Once anything else has changed that value, it is theirs no longer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Kept {
    fields: Vec<KeptField>,
}

#[derive(Clone, Debug)]
struct KeptField {
    key: Key,
    /// A field whose text could not be read may have none.
    value: Option<Value>,
    /// True if it was given for another tool than the present one.
    is_carried: bool,
}

impl Kept {
    /// The user has typed or chosen what the field `key` now holds. Only a speed, a feed, a depth or a width is noted.
    pub(crate) fn keep(&mut self, key: Key, values: &Values) {
        if !CutPart::any_has(key) {
            return;
        }
        self.release(key);
        self.fields.push(KeptField { key, value: values.value(key).cloned(), is_carried: false });
    }

    pub(crate) fn release(&mut self, key: Key) {
        self.fields.retain(|kept| kept.key != key);
    }

    pub(super) fn holds(&self, key: Key) -> bool {
        self.fields.iter().any(|kept| kept.key == key)
    }

    /// The tool has been replaced.
    pub(crate) fn carry_over(&mut self) {
        self.fields.iter_mut().for_each(|kept| kept.is_carried = true);
    }

    pub(super) fn has_carried(&self, key: Key) -> bool {
        self.fields.iter().any(|kept| kept.key == key && kept.is_carried)
    }

    pub(crate) fn holds_width(&self) -> bool {
        [Key::Ae, Key::Stepover, Key::Chamfer].into_iter().any(|key| self.holds(key))
    }

    /// Releases every field that has lost the user's value.
    pub(crate) fn follow(&mut self, values: &Values) {
        self.fields.retain(|kept| values.value(kept.key) == kept.value.as_ref());
    }

    /// Keeps the fields that a link has named among `values`, and takes the list out of them. Were it to stay there,
    /// results and charts would be made anew whenever it changed.
    pub(crate) fn take_from(&mut self, values: &mut Values) {
        let named = values.text(Key::Kept).unwrap_or_default().to_owned();
        values.unset(Key::Kept);
        for key in named.split(';').map(str::trim).filter_map(Key::from_id) {
            if values.has(key) {
                self.keep(key, values);
            }
        }
    }

    /// The value of the field `kept`; empty if nothing is kept.
    pub(crate) fn list(&self) -> String {
        self.list_among(Key::ALL)
    }

    pub(crate) fn list_among(&self, keys: &[Key]) -> String {
        let has_value = |key: &Key| self.fields.iter().any(|kept| kept.key == *key && kept.value.is_some());
        keys.iter().copied().filter(has_value).map(Key::id).collect::<Vec<_>>().join(";")
    }
}
