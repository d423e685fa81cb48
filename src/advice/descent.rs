//! Ramps, helixes and plunges, which a tool can make only as far as its end has edges.

use super::concern::{Concern, Reason};
use super::tool::Tool;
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
    pub(super) fn of(tool: &Tool, cut: &Cut) -> Option<Self> {
        let diameter = cut.diameter();
        let edge = match tool.kind {
            _ if tool.is_tapered => return None,
            ToolType::Ball | ToolType::Chamfer => return None,
            ToolType::Saw => 0.0,
            ToolType::Face => (0.3 * diameter).min(12.0),
            _ if !tool.is_built_up() => return None,
            _ => (0.3 * diameter).min(12.0).max(2.0 * cut.cutter.outline.lead.corner),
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
pub(super) fn concern(tool: &Tool, cut: &Cut, centre: Option<BlindCentre>) -> Option<Concern> {
    let degrees = cut.ramp.map(|angle| angle.sin.atan2(angle.cos).to_degrees())?;
    let orbit = cut.arc.filter(|arc| arc.side == ArcSide::Inside).map(|arc| arc.radius);
    let Some(centre) = centre else {
        let is_tight = |orbit: &f64| !tool.is_tapered && tool.diameter + 2.0 * orbit < TIGHTEST_HELIX * tool.diameter;
        return orbit.filter(|_| cut.is_slot()).filter(is_tight).map(|_| {
            let finding = "In so small a hole the tool drills, which takes edges to its centre and traps the chips.";
            Reason::TightHelix.caution(Key::HoleDiameter, finding, "Use a smaller tool, or a drill.")
        });
    };
    if tool.kind == ToolType::Saw {
        return Some(Reason::NoCentreEdge.over(
            Key::Ramp,
            "A saw has no edges on its side.",
            "Feed it on a level path.",
        ));
    }
    // Beside a hole that is already there, no core is left if the edges reach across the stock.
    let is_over_stock = cut.is_slot() || cut.ae() > 0.5 * tool.diameter - centre.radius;
    let leaves_core = |orbit: &f64| cut.is_slot() || 0.5 * tool.diameter + orbit - cut.ae() < centre.radius - orbit;
    if let Some(core) = orbit.filter(leaves_core).and_then(|orbit| centre.in_helix(orbit, cut.units)) {
        return Some(core);
    }
    let is_face_mill = tool.kind == ToolType::Face;
    let steepest = if is_face_mill { STEEPEST_FACE_MILL } else { STEEPEST_WITH_INSERTS };
    if is_over_stock && degrees > steepest {
        let finding = "This cutter has no edge at its centre, so on so steep a ramp its body hits the metal.";
        return Some(Reason::NoCentreEdge.over(
            Key::Ramp,
            finding,
            "Descend less steeply, or go down beside the stock.",
        ));
    }
    (is_over_stock && is_face_mill).then(|| {
        let finding = "A face mill has no edge at its centre, and many cannot ramp at all.";
        Reason::NoCentreEdge.caution(Key::Ramp, finding, "Go down beside the stock, unless its maker allows this ramp.")
    })
}
