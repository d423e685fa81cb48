//! The typed name of a field. Text becomes a key only where it comes in: from a link, a form, a file or a script.

use super::table::{Group, Key};
use crate::error::{Error, Result, quoted};
use crate::force::law::Coefficient;
use std::fmt;

/// Declares [`Group`] and [`Key`] from blocks of `Group("id", "Label") { Key = field(…), … }`.
macro_rules! table {
    ($($group:ident($id:literal, $label:literal) { $($key:ident = $field:expr,)+ })+) => {
        $crate::choice::choices! {
            /// Fields that the form shows together.
            pub(crate) enum Group {
                $($group($id, $label),)+
            }
        }

        /// A field of the table. Each is named as its id is, with a capital letter.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Key {
            $($($key,)+)+
        }

        impl Key {
            /// In the order in which links list them.
            pub(crate) const ALL: &[Self] = &[$($(Self::$key,)+)+];

            pub(crate) fn field(self) -> &'static Field {
                static FIELDS: &[Field] = &[$($($field,)+)+];
                &FIELDS[self as usize]
            }
        }

        impl Group {
            pub(crate) fn keys(self) -> &'static [Key] {
                match self {
                    $(Self::$group => &[$(Key::$key,)+],)+
                }
            }
        }
    };
}

pub(super) use table;

impl Key {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied()
    }

    pub(crate) fn of_groups(groups: &[Group]) -> impl Iterator<Item = Self> {
        groups.iter().flat_map(|group| group.keys()).copied()
    }

    /// What links, scripts and errors call it.
    pub(crate) fn id(self) -> &'static str {
        self.field().id
    }

    pub(crate) fn from_id(id: &str) -> Option<Self> {
        Self::all().find(|key| key.id() == id)
    }

    /// The key with this id, or an error that names the likeliest one.
    pub(crate) fn parse(id: &str) -> Result<Self> {
        Self::from_id(id).ok_or_else(|| {
            let hint = match Self::all().find(|key| resembles(key.id(), id)) {
                Some(key) => format!("Did you mean {key}?"),
                None => "Remove it, or check its spelling.".into(),
            };
            Error::new(id, format!("{} is not a field. {hint}", quoted(id)))
        })
    }

    pub(crate) fn is_in(self, groups: &[Group]) -> bool {
        groups.iter().any(|group| group.keys().contains(&self))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id())
    }
}

impl From<Coefficient> for Key {
    fn from(coefficient: Coefficient) -> Self {
        match coefficient {
            Coefficient::Ktc => Self::Ktc,
            Coefficient::Krc => Self::Krc,
            Coefficient::Kac => Self::Kac,
            Coefficient::Kte => Self::Kte,
            Coefficient::Kre => Self::Kre,
            Coefficient::Kae => Self::Kae,
            Coefficient::Kc11 => Self::Kc11,
            Coefficient::Mc => Self::Mc,
            Coefficient::Kr11 => Self::Kr11,
            Coefficient::Mr => Self::Mr,
        }
    }
}

impl Error {
    /// An error at a field, whose `message` stands by itself. `refusal` leads it with the field's name instead.
    pub(crate) fn at(key: Key, message: impl Into<String>) -> Self {
        Self::new(key.id(), message)
    }

    /// The field of the table that is at fault, if one is.
    pub(crate) fn key(&self) -> Option<Key> {
        Key::from_id(&self.field)
    }

    pub(crate) fn is_at(&self, key: Key) -> bool {
        self.field == key.id()
    }
}

/// True if the two differ only in case, or by one slip in a word long enough to tell.
fn resembles(id: &str, typed: &str) -> bool {
    let id = id.to_ascii_lowercase().into_bytes();
    let typed = typed.to_ascii_lowercase().into_bytes();
    let same_at_start = id.iter().zip(&typed).take_while(|(a, b)| a == b).count();
    let same_at_end = id.iter().rev().zip(typed.iter().rev()).take_while(|(a, b)| a == b).count();
    let is_one_slip =
        id.len().abs_diff(typed.len()) <= 1 && same_at_start + same_at_end + 2 >= id.len().max(typed.len());
    id == typed || (id.len() >= 5 && is_one_slip)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_is_named_as_its_id() {
        for key in Key::all() {
            let (first, rest) = key.id().split_at(1);
            assert_eq!(format!("{key:?}"), first.to_uppercase() + rest);
        }
    }
}
