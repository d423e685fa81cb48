//! Rough modes from the sizes of the tool, its holder and the machine. They say how much the tip gives, and so what depth is
//! safe at any speed. Their frequencies are far too rough to place a lobe.

use super::bar::Bar;
use super::beam::{Beam, STEEL};
use super::published;
use super::tool::Tool;
use crate::chatter::case::{ChatterCase, Operation};
use crate::chatter::modes::{Dynamics, Mode};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{MaterialGroup, SpindleClass, ToolHolder};
use crate::fields::values::Values;
use std::f64::consts::{PI, TAU};

/// Of a tool in its holder, of a spindle in its bearings, and of a plain bar.
const TOOL_DAMPING: f64 = 0.03;
const SPINDLE_DAMPING: f64 = 0.04;
const BAR_DAMPING: f64 = 0.02;
/// In tonnes for each mm³, which goes with N and s.
const STEEL_DENSITY: f64 = 7.85e-9;
/// The share of a cantilever's mass that moves with its tip.
const MOVING_SHARE: f64 = 0.24;

/// Modest members of their kinds.
struct Spindle {
    /// At the nose, in N/mm.
    stiffness: f64,
    /// How far behind the nose it seems to pivot.
    pivot: f64,
    frequency: f64,
    /// The usual length of a holder.
    holder: f64,
}

impl SpindleClass {
    fn spindle(self) -> Spindle {
        let (stiffness, pivot, frequency, holder) = match self {
            Self::Router => (5e3, 100.0, 900.0, 25.0),
            Self::Light => (25e3, 150.0, 700.0, 50.0),
            Self::Medium => (80e3, 200.0, 600.0, 80.0),
            Self::Heavy => (200e3, 250.0, 450.0, 100.0),
        };
        Spindle { stiffness, pivot, frequency, holder }
    }
}

impl ToolHolder {
    /// The diameter of its body, and how many diameters of the shank still bend inside it.
    fn grip(self, shank: f64) -> (f64, f64) {
        match self {
            Self::Collet => (2.0 * shank + 14.0, 0.6),
            Self::SideLock => (2.0 * shank + 14.0, 0.5),
            Self::Shrink => (1.5 * shank + 12.0, 0.25),
            Self::Chuck => (2.0 * shank + 22.0, 0.35),
        }
    }
}

/// How far the point `beyond` the end of a round cantilever gives to 1 N there.
fn compliance(length: f64, beyond: f64, diameter: f64, modulus: f64) -> f64 {
    ((length + beyond).powi(3) - beyond.powi(3)) * 64.0 / (3.0 * PI * modulus * diameter.powi(4))
}

fn bar_mode(compliance: f64, length: f64, diameter: f64, damping: f64) -> Mode {
    let mass = MOVING_SHARE * STEEL_DENSITY * length * PI * diameter * diameter / 4.0;
    Mode { frequency: (compliance * mass).sqrt().recip() / TAU, damping, stiffness: compliance.recip() }
}

/// `None` unless the fields name a kind of machine, and the tool's body is known.
pub(crate) fn estimated_modes(values: &Values, case: &ChatterCase) -> Result<Option<Dynamics>> {
    let Some(spindle) = values.given_choice::<SpindleClass>(Key::SpindleClass).map(SpindleClass::spindle) else {
        return Ok(None);
    };
    let of_spindle = |overhang: f64, more: f64| {
        let compliance = (1.0 + overhang / spindle.pivot).powi(2) / spindle.stiffness + more;
        Mode { frequency: spindle.frequency, damping: SPINDLE_DAMPING, stiffness: compliance.recip() }
    };
    Ok(match &case.operation {
        Operation::Milling(cut) => {
            let beam = Beam::new(values, cut, Tool::new(values, cut));
            let (body, inside) = values.choice::<ToolHolder>(Key::ToolHolder).grip(beam.shank);
            let holder = values.given_number(Key::HolderLength).unwrap_or(spindle.holder);
            let tool = bar_mode(beam.compliance(cut, inside * beam.shank), beam.stickout, beam.shank, TOOL_DAMPING);
            let modes = vec![tool, of_spindle(holder + beam.stickout, compliance(holder, beam.stickout, body, STEEL))];
            beam.is_known().then(|| Dynamics([modes.clone(), modes]))
        }
        Operation::Turning(cut) => {
            let bar = Bar::new(values, cut)?;
            let modulus = bar.modulus(published::group_of(values).unwrap_or(MaterialGroup::Steel));
            // A chuck or a clamp is no wall.
            let gives = compliance(bar.overhang + 0.5 * bar.diameter, 0.0, bar.diameter, modulus);
            let across = vec![bar_mode(gives, bar.overhang, bar.diameter, BAR_DAMPING), of_spindle(bar.overhang, 0.0)];
            Some(Dynamics([vec![of_spindle(0.0, 0.0)], across]))
        }
    })
}
