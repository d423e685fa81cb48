//! The fields that the page around a calculator has locked.

use super::Session;
use crate::fields::Key;

/// The name that locks the whole cut.
const ALL: &str = "all";
/// These only say how the cut is shown, so they are locked only by name.
const NOT_OF_THE_CUT: [Key; 4] = [Key::View, Key::ChatterOf, Key::Units, Key::Pin];

fn names(list: &str) -> impl Iterator<Item = &str> {
    list.split([' ', ',']).filter(|name| !name.is_empty())
}

/// The names in such a list that lock nothing.
pub(crate) fn unknown_names(list: &str) -> impl Iterator<Item = &str> {
    names(list).filter(|name| *name != ALL && Key::from_id(name).is_none())
}

impl Session {
    /// Locks the fields that `list` names, separated by spaces or commas, and no others.
    pub(crate) fn lock(&mut self, list: &str) {
        let locks = |name: &str, key: Key| name == key.id() || (name == ALL && !NOT_OF_THE_CUT.contains(&key));
        self.form.locked = Key::all().filter(|key| names(list).any(|name| locks(name, *key))).collect();
    }

    /// Makes a `change` that is not the user's, and that locks therefore do not hold back.
    pub(super) fn despite_locks(&mut self, change: impl FnOnce(&mut Self)) {
        let locked = std::mem::take(&mut self.form.locked);
        change(self);
        self.form.locked = locked;
    }
}
