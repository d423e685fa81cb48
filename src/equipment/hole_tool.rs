//! A drill, a reamer or a tap.

use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{HoleToolMaterial, HoleToolType};
use crate::fields::values::{REQUIRED, Values, refusal};

/// In mm and degrees.
#[derive(Clone, Debug)]
pub(crate) struct HoleTool {
    pub kind: HoleToolType,
    /// A tap's is its thread's largest.
    pub diameter: f64,
    /// Absent for a tool whose end is flat.
    pub point_angle: Option<f64>,
    pub material: Option<HoleToolMaterial>,
}

impl HoleTool {
    pub(crate) fn read(values: &Values) -> Result<Self> {
        let kind = values.given_choice(Key::HoleTool).ok_or_else(|| refusal(Key::HoleTool, REQUIRED))?;
        let has_point = matches!(kind, HoleToolType::Drill | HoleToolType::Spot);
        Ok(Self {
            kind,
            diameter: values.number(Key::HoleSize)?,
            point_angle: has_point.then(|| values.number_or_default(Key::PointAngle)),
            material: values.given_choice(Key::HoleToolMaterial),
        })
    }
}
