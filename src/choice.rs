//! Enums whose values have an id, which links and scripts use, and a label for people.

/// One value of such an enum, in words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub id: &'static str,
    pub label: &'static str,
    /// Other accepted words, separated by spaces.
    pub synonyms: &'static str,
}

pub(crate) const fn choice(id: &'static str, label: &'static str, synonyms: &'static str) -> Choice {
    Choice { id, label, synonyms }
}

/// An enum that [`choices!`] has declared.
pub(crate) trait Choose: Copy + 'static {
    const ALL: &[Self];
    /// In the same order.
    const CHOICES: &[Choice];

    /// Its place in [`Self::ALL`].
    fn index(self) -> usize;

    fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|value| value.id() == id)
    }

    fn id(self) -> &'static str {
        Self::CHOICES[self.index()].id
    }

    fn label(self) -> &'static str {
        Self::CHOICES[self.index()].label
    }
}

/// Declares an enum from lines of `Variant("id", "Label")`, with any synonyms as a third text.
macro_rules! choices {
    ($(#[$attribute:meta])* $visibility:vis enum $name:ident {
        $($(#[$documentation:meta])* $variant:ident($id:literal, $label:literal $(, $synonyms:literal)?),)+
    }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$attribute])*
        $visibility enum $name {
            $($(#[$documentation])* $variant,)+
        }

        impl $name {
            /// What links and scripts call it. Unlike the trait's method, this serves in constants.
            #[allow(dead_code, reason = "few enums need it")]
            pub(crate) const fn id(self) -> &'static str {
                <Self as $crate::choice::Choose>::CHOICES[self as usize].id
            }
        }

        impl $crate::choice::Choose for $name {
            const ALL: &[Self] = &[$(Self::$variant),+];
            const CHOICES: &[$crate::choice::Choice] =
                &[$($crate::choice::Choice { id: $id, label: $label, synonyms: concat!($($synonyms)?) }),+];

            fn index(self) -> usize {
                self as usize
            }
        }
    };
}

pub(crate) use choices;
