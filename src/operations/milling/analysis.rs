//! From chips and forces to the answers for one milling cut.

use super::{Cut, thickest, warnings};
use crate::error::{Error, Result};
use crate::force::integrate::Loads;
use crate::force::load::power;
use crate::force::peak::peaks;
use crate::geometry::end_teeth;
use crate::geometry::strips::Strip;
use crate::input_limits;
use crate::math::Samples;
use crate::math::max_or_zero;
use crate::warning::Warning;
use serde::Serialize;
use std::f64::consts::PI;

/// The answers for a milling cut, in mm, degrees, N, N·m and kW.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Analysis {
    /// The largest chip thickness, normal to the edge.
    pub h_max: f64,
    /// The mean thickness over the angles at which teeth cut, at `height`.
    pub h_mean: f64,
    /// The height above the tool's tip at which the chip is thickest.
    pub height: f64,
    /// The centre's advance per radian, over the radius.
    pub epsilon: f64,
    /// The ε at the limit of chip formation.
    pub epsilon_limit: f64,
    /// Each tooth's chip at `height`.
    pub teeth: Vec<ToothChip>,
    /// Absent without a material or coefficients.
    pub force: Option<Forces>,
    /// The mean torque at the tool.
    pub torque_mean: Option<f64>,
    /// The mean power at the tool.
    pub power_mean: Option<f64>,
    /// In cm³/min.
    pub removal_rate: f64,
    /// The spindle speed, given or derived.
    pub rpm: f64,
    /// The feed per tooth, given or derived.
    pub fz: f64,
    /// The table feed in mm/min, given or derived.
    pub feed: f64,
    /// The largest diameter that is in the cut.
    pub effective_diameter: f64,
    /// The cutting speed there, in m/min.
    pub effective_vc: f64,
    /// The height of the ridge between two passes; absent without a stepover.
    pub scallop: Option<f64>,
    /// The thickest chip of the teeth on the tool's flat end; absent unless that end descends into the stock.
    pub end_chip: Option<f64>,
    /// What the user should know.
    pub warnings: Vec<Warning>,
}

/// One tooth's chip. Angles are values of its own φ, and absent if it does not cut.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ToothChip {
    /// The largest thickness.
    pub h_max: f64,
    /// Where it occurs.
    pub h_max_angle: Option<f64>,
    /// The mean thickness while the tooth cuts.
    pub h_mean: f64,
    /// Where the tooth starts to cut; not wrapped, so it can be negative.
    pub entry: Option<f64>,
    /// Where it stops.
    pub exit: Option<f64>,
    /// The mm² that it removes in this plane in a revolution.
    pub area: f64,
    /// Its share, from 0 to 1, of the volume removed over the whole depth.
    pub share: f64,
}

/// The forces on the tool over one revolution of the spindle.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "views", derive(tsify::Tsify), tsify(missing_as_null))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Forces {
    /// The means of Fx, Fy and Fz.
    pub mean: [f64; 3],
    /// The largest resultant.
    pub peak: f64,
    /// The largest force square to the spindle.
    pub peak_sideways: f64,
    /// False if the flutes are helical and the coefficients say nothing of the force along them, which Fz then lacks.
    pub axial_known: bool,
    /// For a catalogue material, the least and the most that real forces, torque and power are likely to be, as
    /// multiples of these.
    pub range: Option<[f64; 2]>,
    /// The spindle angles of the curves, evenly spaced from 0.
    pub angles: Samples,
    /// The force along the feed.
    pub x: Samples,
    /// The force to the left of the feed.
    pub y: Samples,
    /// The force up the spindle.
    pub z: Samples,
    /// The size of the whole force.
    pub resultant: Samples,
    /// The torque.
    pub torque: Samples,
}

impl Forces {
    /// The mean along an axis, unless it is zero only for want of a coefficient.
    pub(crate) fn known_mean(&self, axis: usize) -> Option<f64> {
        Some(self.mean[axis]).filter(|mean| axis < 2 || self.axial_known || *mean != 0.0)
    }
}

/// Chips, forces and warnings for a cut, by its model.
pub fn analyze(cut: &Cut) -> Analysis {
    let seen = cut.simplified();
    let strips = seen.strips();
    let height = thickest::height(&seen, &strips);
    let (mut teeth, h_mean) = teeth_at(&seen, height);

    let mut volumes = vec![0.0; teeth.len()];
    strips.iter().for_each(|strip| strip.teeth.iter().for_each(|sharer| volumes[sharer.tooth] += strip.volume));
    let volume: f64 = volumes.iter().sum();
    teeth.iter_mut().zip(volumes).filter(|(_, own)| *own > 0.0).for_each(|(tooth, own)| tooth.share = own / volume);

    let (force, torque_mean) = forces(&seen, &strips).unzip();
    let effective_diameter = 2.0 * cut.cutter.effective_radius(cut.ap);
    let end_chip = end_teeth::chips(&seen.engagement()).map(|chips| max_or_zero(chips.into_iter()));
    let mut analysis = Analysis {
        h_max: max_or_zero(teeth.iter().map(|tooth| tooth.h_max).chain(end_chip)),
        h_mean,
        height,
        epsilon: cut.epsilon(),
        epsilon_limit: cut.epsilon_limit(),
        teeth,
        force,
        torque_mean,
        power_mean: torque_mean.map(|torque| power(torque, cut.rpm)),
        removal_rate: volume * cut.rpm / 1000.0,
        rpm: cut.rpm,
        fz: cut.fz,
        feed: cut.table_feed(),
        effective_diameter,
        effective_vc: PI * effective_diameter * cut.rpm / 1000.0,
        scallop: cut.scallop(),
        end_chip,
        warnings: cut.model_warnings(),
    };
    analysis.warnings.extend(warnings::of(&seen, &analysis, &strips));
    analysis.warnings.extend(warnings::of_pass(cut));
    analysis
}

/// Each tooth's chip at height `z`, and the mean thickness of them all.
fn teeth_at(cut: &Cut, z: f64) -> (Vec<ToothChip>, f64) {
    let plane = cut.engagement().plane(z);
    let mut thickness = 0.0;
    let mut angle = 0.0;
    let mut measure = |tooth| {
        let in_plane = cut.model.chip(&plane, tooth);
        let (area, chip) =
            if cut.is_shaped() { (Some(in_plane.totals().area), cut.chip(tooth, z)) } else { (None, in_plane) };
        let totals = chip.totals();
        let peak = chip.peak();
        let span = chip.span();
        thickness += totals.thickness;
        angle += totals.angle;
        ToothChip {
            h_max: peak.map_or(0.0, |peak| peak.value),
            h_max_angle: peak.map(|peak| peak.at.to_degrees()),
            h_mean: span.map_or(0.0, |_| totals.thickness / totals.angle),
            entry: span.map(|(entry, _)| entry.to_degrees()),
            exit: span.map(|(_, exit)| exit.to_degrees()),
            area: area.unwrap_or(totals.area),
            share: 0.0,
        }
    };
    let count = cut.cutter.teeth.len();
    let teeth = if cut.cutter.is_uniform() { vec![measure(0); count] } else { (0..count).map(measure).collect() };
    (teeth, if angle > 0.0 { thickness / angle } else { 0.0 })
}

/// The forces and the mean torque.
fn forces(cut: &Cut, strips: &[Strip]) -> Option<(Forces, f64)> {
    let resistance = cut.law?;
    let loads = Loads::new(strips, resistance);
    // Half a degree apart. The means and the peaks do not depend on it.
    let steps = 720;
    let curve = loads.curve(steps);
    let [x, y, z] = [0, 1, 2].map(|axis| Samples(curve.iter().map(|load| load.force()[axis]).collect()));
    let mean = loads.mean();
    let peaks = peaks(&loads, &curve);
    let forces = Forces {
        mean: mean.force(),
        peak: peaks.resultant,
        peak_sideways: peaks.sideways,
        axial_known: resistance.knows_axial() || cut.cutter.twist == 0.0,
        range: resistance.estimate.map(|estimate| estimate.range),
        angles: Samples((0..steps).map(|step| step as f64 * 360.0 / steps as f64).collect()),
        x,
        y,
        z,
        resultant: Samples(curve.iter().map(|load| load.resultant()).collect()),
        torque: Samples(curve.iter().map(|load| load.torque()).collect()),
    };
    Some((forces, mean.torque()))
}

/// The chip thickness of `tooth` (from 0) at `height` above the tool's tip, at each of `angles`:
/// values of the tooth's own φ in degrees.
pub fn thickness(cut: &Cut, tooth: usize, angles: &[f64], height: f64) -> Result<Vec<f64>> {
    let count = cut.cutter.teeth.len();
    if tooth >= count {
        return Err(Error::new(
            "tooth",
            format!("There is no such tooth. Give a whole number from 0 to {}.", count - 1),
        ));
    }
    if angles.len() > input_limits::ANGLES || !angles.iter().all(|angle| angle.is_finite()) {
        return Err(Error::new(
            "angles",
            format!("The angles must be finite numbers, at most {} of them.", input_limits::ANGLES),
        ));
    }
    if !height.is_finite() {
        return Err(Error::new("height", "The height must be a finite number of mm above the tool's tip."));
    }
    let chip = cut.simplified().chip(tooth, height);
    Ok(angles.iter().map(|angle| chip.thickness(angle.to_radians())).collect())
}
