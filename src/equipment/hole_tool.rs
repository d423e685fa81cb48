//! A drill, a spot drill, a reamer or a tap.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{DrillPoint, HoleToolMaterial, HoleToolType};
use crate::fields::thread::{Tapping, Thread};
use crate::fields::values::{REQUIRED, Values, refusal};

/// The threads over which a spiral-flute tap or a form tap comes to its full size (DIN 2197, form C).
const TAP_LEAD: f64 = 2.5;
/// A machine reamer's 45° lead is this share of its diameter long, up to so many mm.
const REAMER_LEAD: f64 = 0.12;
const LONGEST_REAMER_LEAD: f64 = 1.5;

/// In mm and degrees.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HoleTool {
    pub kind: HoleToolType,
    /// A tap's is its thread's largest.
    pub diameter: f64,
    /// Only a tap has one.
    pub thread: Option<Thread>,
    /// Only a drill and a spot drill have one.
    pub point_angle: Option<f64>,
    pub point: DrillPoint,
    pub material: HoleToolMaterial,
    pub flute_length: Option<f64>,
}

impl HoleToolType {
    pub(crate) fn has_point(self) -> bool {
        matches!(self, Self::Drill | Self::Spot)
    }

    /// `None` unless it is a tap.
    pub(crate) fn tapping(self) -> Option<Tapping> {
        match self {
            Self::Tap => Some(Tapping::Cut),
            Self::FormTap => Some(Tapping::Formed),
            Self::Drill | Self::Spot | Self::Ream => None,
        }
    }

    pub(crate) fn is_tap(self) -> bool {
        self.tapping().is_some()
    }

    /// What a sentence calls it.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Drill | Self::Spot => "drill",
            Self::Ream => "reamer",
            Self::Tap | Self::FormTap => "tap",
        }
    }
}

impl HoleTool {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let kind: HoleToolType = values.given_choice(Key::HoleTool).ok_or_else(|| refusal(Key::HoleTool, REQUIRED))?;
        Self::with_thread(kind, kind.is_tap().then(|| Thread::read(values)).transpose()?, values)
    }

    /// For a list or a drawing. A library's tap may have a size, and a thread that is not known or none.
    pub(crate) fn listed(values: &Values) -> Result<Self> {
        Self::read(values).or_else(|error| match values.given_choice(Key::HoleTool) {
            Some(kind) if values.has(Key::HoleSize) => Self::with_thread(kind, None, values),
            _ => Err(error),
        })
    }

    fn with_thread(kind: HoleToolType, thread: Option<Thread>, values: &Values) -> Result<Self> {
        Ok(Self {
            kind,
            diameter: thread.map_or_else(|| values.number(Key::HoleSize), |thread| Ok(thread.diameter))?,
            thread,
            point_angle: kind.has_point().then(|| values.number_or_default(Key::PointAngle)),
            point: values.choice(Key::DrillPoint),
            material: values.choice(Key::HoleToolMaterial),
            flute_length: values.given_number(Key::FluteLength),
        })
    }

    /// The angle between its cutting edges and its axis, in radians.
    pub(crate) fn edge_angle(&self) -> f64 {
        self.point_angle.map_or(45.0, |whole| 0.5 * whole).to_radians()
    }

    /// From its tip to where it has its full size.
    pub(crate) fn lead(&self) -> f64 {
        match (self.thread, self.point_angle) {
            (Some(thread), _) => TAP_LEAD * thread.pitch,
            (None, Some(180.0)) => 0.0,
            (None, Some(_)) => 0.5 * self.diameter / self.edge_angle().tan(),
            (None, None) => (REAMER_LEAD * self.diameter).min(LONGEST_REAMER_LEAD),
        }
    }

    /// Those of a usual tool of its kind and size. A form tap has lobes.
    pub(crate) fn flutes(&self) -> f64 {
        match (self.kind, self.diameter) {
            (HoleToolType::Drill | HoleToolType::Spot, _) => 2.0,
            (HoleToolType::Ream, ..4.5) => 4.0,
            (HoleToolType::Ream, ..16.0) => 6.0,
            (HoleToolType::Ream, _) => 8.0,
            (HoleToolType::Tap, ..14.0) => 3.0,
            (HoleToolType::Tap | HoleToolType::FormTap, _) => 4.0,
        }
    }
}
