//! The figures that a verdict on a milling cut is made from, whether that cut is steady or one moment of a program.

use crate::force::load::power;
use crate::math::max_or_zero;
use crate::operations::milling::rough::RoughLoads;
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

    /// From estimates. The loads are raised by their usual error, so that a cut which fits by them does fit.
    pub(super) fn roughly(cut: &Cut, chip: f64, loads: &RoughLoads) -> Self {
        const MARGIN: f64 = 1.02;
        let strain = Strain {
            power: MARGIN * power(loads.mean_torque, cut.rpm),
            torque: MARGIN * loads.mean_torque,
            peak: MARGIN * loads.peaks.resultant,
            peak_sideways: MARGIN * loads.peaks.sideways,
            peak_torque: MARGIN * loads.peak_torque,
        };
        Self { chip, reach: cut.ap, is_cutting: loads.removal_rate > 0.0, strain: Some(strain) }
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
