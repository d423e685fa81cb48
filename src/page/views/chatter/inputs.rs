//! The inputs that belong to a tap test or a sound in the worker, and not to the cut.

use crate::choice::{Choose, choices};
use crate::error::Result;
use crate::fields::field::{Absent, Field, Kind, Value, field, number};
use crate::fields::quantity::{Quantity, Units};
use crate::page::block::Input;
use crate::page::form;
use std::fmt;

const SOUND: &str = "sound";
const CURVE: &str = "curve";
const UNIT: &str = "unit";

/// One of these inputs. The page knows it by a text such as `tap-x:from` or `2:unit`.
#[derive(Clone, Copy)]
pub(super) enum InputId {
    /// Which curve stands for a direction.
    Curve(TapDirection),
    Fit(TapDirection, FitField),
    /// The unit of the tap test whose file has this id.
    Unit(u32),
    RecordingSpeed,
}

impl InputId {
    pub(super) fn parse(id: &str) -> Option<Self> {
        let (owner, name) = id.split_once(':')?;
        match (owner, name) {
            (SOUND, _) => (name == RECORDING_SPEED.id).then_some(Self::RecordingSpeed),
            (_, UNIT) => owner.parse().ok().map(Self::Unit),
            (_, CURVE) => TapDirection::from_id(owner).map(Self::Curve),
            _ => {
                let field = FitField::ALL.into_iter().find(|field| field.definition().id == name)?;
                Some(Self::Fit(TapDirection::from_id(owner)?, field))
            }
        }
    }
}

impl fmt::Display for InputId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Curve(direction) => write!(f, "{}:{CURVE}", direction.id()),
            Self::Fit(direction, field) => write!(f, "{}:{}", direction.id(), field.definition().id),
            Self::Unit(file) => write!(f, "{file}:{UNIT}"),
            Self::RecordingSpeed => write!(f, "{SOUND}:{}", RECORDING_SPEED.id),
        }
    }
}

choices! {
    /// In the order of the modes' axes. The ids name the directions' pictures too.
    pub(super) enum TapDirection {
        Along("tap-x", "Along the feed"),
        Across("tap-y", "Across the feed"),
    }
}

/// What corrects the fit of modes to a curve.
#[derive(Clone, Copy)]
pub(super) enum FitField {
    From,
    To,
    ModeCount,
}

impl FitField {
    pub(super) const ALL: [Self; 3] = [Self::From, Self::To, Self::ModeCount];

    pub(super) fn definition(self) -> &'static Field {
        match self {
            Self::From => &FIT_FROM,
            Self::To => &FIT_TO,
            Self::ModeCount => &MODE_COUNT,
        }
    }
}

const HERTZ: Kind = number(Quantity::Frequency, 0.0, 1e6);
const AUTOMATIC: Absent = Absent::Means("automatic");
const FIT_FROM: Field = field("from", "Fit from", "", HERTZ, AUTOMATIC, "Leave out the noise below the first peak.");
const FIT_TO: Field = field("to", "Fit to", "", HERTZ, AUTOMATIC, "Leave out the noise above the last peak.");
#[rustfmt::skip]
const MODE_COUNT: Field = field("count", "Modes", "", number(Quantity::Count, 1.0, 10.0), AUTOMATIC,
    "How many to fit. To correct one, edit it in the form.");
#[rustfmt::skip]
pub(super) const RECORDING_SPEED: Field = field("speed", "Speed while recording", "", number(Quantity::SpindleSpeed, 30.0, 200_000.0), Absent::Means("the cut's"),
    "The speed that was set. The true one is sought near it.");

/// The text in an input for a number. None of these has a unit that differs in inches.
#[derive(Default)]
pub(super) struct TypedNumber(pub String);

impl TypedNumber {
    /// `None` while it is empty.
    pub(super) fn read(&self, field: &Field) -> Result<Option<f64>> {
        if self.0.trim().is_empty() {
            return Ok(None);
        }
        Ok(field.read(&Value::from(self.0.as_str()), Units::Metric)?.number())
    }

    pub(super) fn input(&self, id: InputId, field: &Field) -> Input {
        let error = self.read(field).err();
        let blank = form::own_input(field, Units::Metric, error.as_ref());
        Input { key: id.to_string(), text: self.0.clone(), in_worker: true, ..blank }
    }
}
