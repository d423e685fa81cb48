//! Ramps, helixes and plunges, which a tool can make only as far as its end has edges.

use super::concern::{Concern, Reason};
use super::mill_in_cut::MillInCut;
use crate::fields::Key;
use crate::fields::choices::{ArcSide, ToolType};
use crate::fields::quantity::Quantity::Length;
use crate::fields::quantity::Units;
use crate::operations::milling::Cut;

/// In degrees. Makers allow a few face mills about 2, and cutters that are made for ramping up to 20.
const STEEPEST_FACE_MILL: f64 = 10.0;
const STEEPEST_WITH_INSERTS: f64 = 25.0;
/// How far such a cutter's body stands back from its inserts' tips, in mm.
const BODY_CLEARANCE: f64 = 2.0;
/// A helix narrower than this many diameters drills, and its chips have no way out.
const TIGHTEST_HELIX: f64 = 1.1;

/// The middle of a tool's end, where it has no edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BlindCentre {
    radius: f64,
    tool_diameter: f64,
}

impl BlindCentre {
    /// `None` for a tool that may cut to its centre.
    pub(super) fn of(tool: &MillInCut, cut: &Cut) -> Option<Self> {
        let diameter = cut.diameter();
        let insert_width = (0.3 * diameter).min(12.0);
        let edge = match tool.kind {
            _ if tool.is_tapered => return None,
            ToolType::Ball | ToolType::Chamfer => return None,
            ToolType::Saw => 0.0,
            ToolType::Face => insert_width,
            ToolType::Flat | ToolType::Bull | ToolType::HighFeed | ToolType::Round => {
                if !tool.is_built_up() {
                    return None;
                }
                insert_width.max(2.0 * cut.cutter.outline.lead.corner)
            }
        };
        let radius = 0.5 * diameter - edge;
        (radius > 0.0).then_some(Self { radius, tool_diameter: diameter })
    }

    /// The ramp, in degrees, at which the metal that the front edges leave just passes under the body.
    pub(super) fn usual_ramp(&self) -> f64 {
        BODY_CLEARANCE.atan2(0.5 * self.tool_diameter + self.radius).to_degrees()
    }

    /// For a plunge onto metal that comes as near to the axis as `nearest`.
    pub(crate) fn in_plunge(&self, nearest: f64) -> Option<Concern> {
        (nearest < self.radius).then(|| {
            let finding = "This cutter has no edge at its centre, so its body hits the metal that it plunges onto.";
            Reason::NoCentreEdge.over(Key::Ramp, finding, "Go down beside the stock, or drill a hole first.")
        })
    }

    /// For a helix into solid stock, whose path has the radius `orbit`.
    pub(crate) fn in_helix(&self, orbit: f64, units: Units) -> Option<Concern> {
        (orbit < self.radius * (1.0 - 1e-6)).then(|| {
            let least = Length.show(self.tool_diameter + 2.0 * self.radius, units);
            let finding = format!(
                "This cutter has no edge at its centre. In a hole of less than about {least} it leaves a core, which hits its body."
            );
            Reason::NoCentreEdge.over(Key::HoleDiameter, finding, "Use a smaller cutter, or drill the middle out first.")
        })
    }
}

/// What is wrong with a cut's ramp or helix, apart from an angle that is steeper than usual.
pub(super) fn concern(tool: &MillInCut, cut: &Cut, centre: Option<BlindCentre>) -> Option<Concern> {
    let degrees = cut.ramp_degrees()?;
    let orbit = cut.arc.filter(|arc| arc.side == ArcSide::Inside).map(|arc| arc.radius);
    let Some(centre) = centre else { return tight_helix(tool, cut, orbit?) };
    if tool.kind == ToolType::Saw {
        let finding = "A saw has no edges on its side.";
        return Some(Reason::NoCentreEdge.over(Key::Ramp, finding, "Feed it on a level path."));
    }
    // Beside a hole that is already there, no core is left if the edges reach across the stock.
    if let Some(orbit) = orbit
        && (cut.is_slot() || 0.5 * tool.diameter + orbit - cut.ae() < centre.radius - orbit)
        && let Some(core) = centre.in_helix(orbit, cut.units)
    {
        return Some(core);
    }
    let is_over_stock = cut.is_slot() || cut.ae() > 0.5 * tool.diameter - centre.radius;
    if is_over_stock { steep_ramp(tool, degrees) } else { None }
}

/// For a tool that cuts to its centre.
fn tight_helix(tool: &MillInCut, cut: &Cut, orbit: f64) -> Option<Concern> {
    let is_tight = !tool.is_tapered && tool.diameter + 2.0 * orbit < TIGHTEST_HELIX * tool.diameter;
    let finding = "In so small a hole the tool drills, which takes edges to its centre and traps the chips.";
    (is_tight && cut.is_slot())
        .then(|| Reason::TightHelix.caution(Key::HoleDiameter, finding, "Use a smaller tool, or a drill."))
}

/// For a tool whose blind centre comes down over the stock.
fn steep_ramp(tool: &MillInCut, degrees: f64) -> Option<Concern> {
    let is_face_mill = tool.kind == ToolType::Face;
    let steepest = if is_face_mill { STEEPEST_FACE_MILL } else { STEEPEST_WITH_INSERTS };
    if degrees > steepest {
        let finding = "This cutter has no edge at its centre, so on so steep a ramp its body hits the metal.";
        let remedy = "Descend less steeply, or go down beside the stock.";
        return Some(Reason::NoCentreEdge.over(Key::Ramp, finding, remedy));
    }
    let finding = "A face mill has no edge at its centre, and many cannot ramp at all.";
    let remedy = "Go down beside the stock, unless its maker allows this ramp.";
    is_face_mill.then(|| Reason::NoCentreEdge.caution(Key::Ramp, finding, remedy))
}
