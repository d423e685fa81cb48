//! What breaks a drill, a reamer or a tap: its torque, and a slender drill's thrust.

use crate::advice::beam::{CARBIDE, STEEL};
use crate::equipment::HoleTool;
use crate::fields::choices::{HoleToolMaterial, HoleToolType};
use crate::math::interpolated;
use std::f64::consts::PI;

/// The torque that breaks a cut tap over the cube of its diameter, in N·m/mm³, by that diameter. It follows the lower side
/// of Parlec's table.
const TAP_STRENGTH: [(f64, f64); 5] = [(6.35, 0.043), (9.5, 0.034), (12.7, 0.034), (16.0, 0.028), (25.4, 0.0186)];
/// A form tap has no flutes, and so is stronger by this factor.
const UNFLUTED: f64 = 1.8;
/// The same as a tap's for a twist drill, whose section is much like a tap's, and for a reamer, whose flutes are shallow.
const DRILL_STRENGTH: f64 = 0.045;
const REAMER_STRENGTH: f64 = 0.06;
/// The second moment of a twist drill's section over that of a plain bar, averaged along its helix.
const FLUTED_SECTION: f64 = 0.25;
/// Euler's factor for a column that is clamped at one end, and pinned by its hole at the other.
const CLAMPED_AND_PINNED: f64 = 20.19;

/// In N·m.
pub(in crate::advice) fn breaking_torque(tool: &HoleTool) -> f64 {
    let strength = match tool.kind {
        HoleToolType::Drill | HoleToolType::Spot => DRILL_STRENGTH,
        HoleToolType::Ream => REAMER_STRENGTH,
        HoleToolType::Tap => interpolated(&TAP_STRENGTH, tool.diameter),
        HoleToolType::FormTap => UNFLUTED * interpolated(&TAP_STRENGTH, tool.diameter),
    };
    strength * tool.diameter.powi(3)
}

/// In N, for a drill that is free over this length.
pub(in crate::advice) fn buckling_thrust(tool: &HoleTool, length: f64) -> f64 {
    let modulus = if tool.material == HoleToolMaterial::Carbide { CARBIDE } else { STEEL };
    CLAMPED_AND_PINNED * modulus * FLUTED_SECTION * PI * tool.diameter.powi(4) / (64.0 * length * length)
}

/// The flutes of a jobber drill, in mm: a fit to DIN 338 that is within 12 % from 1 to 20 mm.
pub(in crate::advice) fn jobber_flutes(diameter: f64) -> f64 {
    12.7 * diameter.powf(0.82)
}
