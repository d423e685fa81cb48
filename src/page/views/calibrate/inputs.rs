//! The inputs that the view holds itself: each recording's fields, and the channel of each axis.

use crate::choice::{Choose, choices};
use crate::fields::Key;
use crate::fields::field::{ABOVE_ZERO, Absent, Field, Kind, field, number};
use crate::fields::quantity::Quantity;
use crate::files::forces::options::SAMPLE_RATE;
use std::fmt;

/// What the ids of the axes' inputs start with.
pub(super) const MAPPING: &str = "map";

/// One of these inputs. The page knows it by a text such as `map:x` or `2:fz`.
#[derive(Clone, Copy)]
pub(super) enum InputId {
    Channel(ForceAxis),
    /// With the recording's id.
    Recording(u32, RecordingField),
}

impl InputId {
    pub(super) fn parse(id: &str) -> Option<Self> {
        let (owner, name) = id.split_once(':')?;
        if owner == MAPPING {
            return ForceAxis::from_id(name).map(Self::Channel);
        }
        let field = RecordingField::ALL.into_iter().find(|field| field.definition().id == name)?;
        Some(Self::Recording(owner.parse().ok()?, field))
    }
}

impl fmt::Display for InputId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Channel(axis) => write!(f, "{MAPPING}:{}", axis.id()),
            Self::Recording(id, field) => write!(f, "{id}:{}", field.definition().id),
        }
    }
}

choices! {
    pub(super) enum ForceAxis {
        X("x", "x: feed"),
        Y("y", "y: left"),
        Z("z", "z: up"),
    }
}

choices! {
    /// What to do with a channel's offset and drift.
    pub(super) enum Zeroing {
        Remove("remove", "Remove"),
        Keep("keep", "Keep"),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum RecordingField {
    /// A field of a cut that often differs between tests. The rest come from the form.
    Cut(Key),
    SampleRate,
    SteadyFrom,
    SteadyTo,
    Zeroing,
    Gain,
}

impl RecordingField {
    /// In the order in which they are shown.
    pub(super) const ALL: [Self; 11] = [
        Self::Cut(Key::Rpm),
        Self::Cut(Key::Fz),
        Self::Cut(Key::Feed),
        Self::Cut(Key::Ap),
        Self::Cut(Key::Ae),
        Self::Cut(Key::Direction),
        Self::SampleRate,
        Self::SteadyFrom,
        Self::SteadyTo,
        Self::Zeroing,
        Self::Gain,
    ];

    pub(super) fn definition(self) -> &'static Field {
        match self {
            Self::Cut(key) => key.field(),
            Self::SampleRate => &SAMPLE_RATE,
            Self::SteadyFrom => &STEADY_FROM,
            Self::SteadyTo => &STEADY_TO,
            Self::Zeroing => &ZEROING,
            Self::Gain => &GAIN,
        }
    }

    /// The field that follows from this one, or from which it follows.
    pub(super) fn partner(self) -> Option<Self> {
        let Self::Cut(key) = self else { return None };
        key.partner().map(Self::Cut)
    }
}

const TIME: Kind = number(Quantity::Time, -1e10, 1e10);
#[rustfmt::skip]
const STEADY_FROM: Field = field("from", "Steady from", "", TIME, Absent::Means("proposed"),
    "Where the steady stretch starts. You can drag it in the picture too.");
#[rustfmt::skip]
const STEADY_TO: Field = field("to", "Steady to", "", TIME, Absent::Means("proposed"),
    "Where the steady stretch ends.");
#[rustfmt::skip]
const ZEROING: Field = field("zero", "Offset and drift", "", Kind::Choice(Zeroing::CHOICES), Absent::Chosen(&[Zeroing::Remove.id()]),
    "They are measured in the air cut before or after the pass.");
#[rustfmt::skip]
const GAIN: Field = field("gain", "Gain", "N/V", number(Quantity::Ratio, ABOVE_ZERO, 1e9), Absent::Required,
    "Newtons per volt, from the charge amplifier; 1 if the values are newtons.");
