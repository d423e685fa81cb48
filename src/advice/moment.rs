//! The figures that a verdict on a milling cut is made from, whether that cut is steady or one moment of a program.

use crate::math::max_or_zero;
use crate::operations::milling::{Analysis, Cut};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Moment {
    pub chip: f64,
    /// The greatest height above the tip at which the tool is in metal.
    pub reach: f64,
    pub is_cutting: bool,
    /// Absent without a force law.
    pub strain: Option<Strain>,
}

/// Over one revolution.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Strain {
    /// The means.
    pub power: f64,
    pub torque: f64,
    /// The largest resultant, its part square to the spindle, and the largest torque.
    pub peak: f64,
    pub peak_sideways: f64,
    pub peak_torque: f64,
}

impl Moment {
    pub(super) fn of(cut: &Cut, analysis: &Analysis) -> Self {
        Self {
            chip: analysis.h_max,
            reach: cut.ap,
            is_cutting: analysis.removal_rate > 0.0,
            strain: Strain::of(analysis),
        }
    }
}

impl Strain {
    fn of(analysis: &Analysis) -> Option<Self> {
        let forces = analysis.force.as_ref()?;
        Some(Self {
            power: analysis.power_mean?,
            torque: analysis.torque_mean?,
            peak: forces.peak,
            peak_sideways: forces.peak_sideways,
            peak_torque: max_or_zero(forces.torque.iter().map(|torque| torque.abs())),
        })
    }
}
