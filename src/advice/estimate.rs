//! Rough modes from the sizes of the tool, its holder and the machine. They say how much the tip gives, and so what depth is
//! safe at any speed. Their frequencies are far too rough to place a lobe.

use super::bar::Bar;
use super::beam::{Beam, STEEL, STEEL_DENSITY};
use super::mill_in_cut::MillInCut;
use super::published;
use crate::chatter::modes::{Dynamics, Mode};
use crate::equipment::{Holder, Mill};
use crate::error::Result;
use crate::fields::choices::{BarMaterial, SpindleClass, ToolHolder};
use crate::operations::milling::Cut;
use crate::operations::{Conditions, Machining};
use std::f64::consts::{PI, TAU};

/// Of a tool in its holder, of a spindle in its bearings, and of a plain bar.
const TOOL_DAMPING: f64 = 0.03;
const SPINDLE_DAMPING: f64 = 0.04;
const BAR_DAMPING: f64 = 0.02;
/// Of a bar with a tuned damper in it.
const TUNED_DAMPING: f64 = 0.12;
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

impl Spindle {
    fn of(class: SpindleClass) -> Self {
        match class {
            SpindleClass::Router => Self { stiffness: 5e3, pivot: 100.0, frequency: 900.0, holder: 25.0 },
            SpindleClass::Light => Self { stiffness: 25e3, pivot: 150.0, frequency: 700.0, holder: 50.0 },
            SpindleClass::Medium => Self { stiffness: 80e3, pivot: 200.0, frequency: 600.0, holder: 80.0 },
            SpindleClass::Heavy => Self { stiffness: 200e3, pivot: 250.0, frequency: 450.0, holder: 100.0 },
        }
    }

    /// As it shows at the end of an `overhang`, which gives by the compliance `of_holder` as well.
    fn mode(&self, overhang: f64, of_holder: f64) -> Mode {
        let compliance = (1.0 + overhang / self.pivot).powi(2) / self.stiffness + of_holder;
        Mode { frequency: self.frequency, damping: SPINDLE_DAMPING, stiffness: compliance.recip() }
    }
}

/// A usual holder for one size of shank.
struct Grip {
    body_diameter: f64,
    /// How many diameters of the shank still bend inside it.
    loose_length: f64,
}

impl Grip {
    fn of(kind: ToolHolder, shank: f64) -> Self {
        match kind {
            ToolHolder::Collet => Self { body_diameter: 2.0 * shank + 14.0, loose_length: 0.6 },
            ToolHolder::SideLock => Self { body_diameter: 2.0 * shank + 14.0, loose_length: 0.5 },
            ToolHolder::Shrink => Self { body_diameter: 1.5 * shank + 12.0, loose_length: 0.25 },
            ToolHolder::Chuck => Self { body_diameter: 2.0 * shank + 22.0, loose_length: 0.35 },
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

/// `None` unless the kind of machine and the tool's body are known.
pub(super) fn estimated_modes(machining: &Machining, conditions: &Conditions) -> Result<Option<Dynamics>> {
    let Some(spindle) = conditions.machine.spindle.map(Spindle::of) else { return Ok(None) };
    Ok(match machining {
        Machining::Milling { tool, cut } => in_mill(&spindle, &conditions.holder, tool, cut),
        Machining::Turning { tool, cut } => {
            let bar = Bar::new(tool, cut, published::group_of(&conditions.material))?;
            Some(in_lathe(&spindle, &bar))
        }
        Machining::Holes(_) => None,
    })
}

fn in_mill(spindle: &Spindle, holder: &Holder, mill: &Mill, cut: &Cut) -> Option<Dynamics> {
    let beam = Beam::new(MillInCut::new(mill, cut), holder, cut);
    let grip = Grip::of(holder.kind, beam.shank);
    let holder_length = holder.length.unwrap_or(spindle.holder);
    let of_tool = beam.compliance(cut, grip.loose_length * beam.shank);
    let of_holder = compliance(holder_length, beam.stickout, grip.body_diameter, STEEL);
    let modes = vec![
        bar_mode(of_tool, beam.stickout, beam.shank, TOOL_DAMPING),
        spindle.mode(holder_length + beam.stickout, of_holder),
    ];
    beam.is_known().then(|| Dynamics([modes.clone(), modes]))
}

fn in_lathe(spindle: &Spindle, bar: &Bar) -> Dynamics {
    // A chuck or a clamp is no wall.
    let length = bar.bending_length();
    let of_bar = compliance(length + 0.5 * bar.diameter, 0.0, bar.diameter, bar.modulus());
    let damping = if bar.material == BarMaterial::Damped { TUNED_DAMPING } else { BAR_DAMPING };
    let along = vec![spindle.mode(0.0, 0.0)];
    let across = vec![bar_mode(of_bar, length, bar.diameter, damping), spindle.mode(length, 0.0)];
    Dynamics([along, across])
}
