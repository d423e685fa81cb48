//! Whether a tool's sizes can be believed, and agree with each other.

use crate::advice::bar::Bar;
use crate::advice::concern::{Concern, Reason};
use crate::choice::Choose;
use crate::equipment::{HoleTool, Mill, TurningTool};
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, MaterialGroup, ToolMaterial, ToolType};
use crate::fields::quantity::Quantity::Length;
use crate::fields::quantity::Units;
use crate::math::max_or_zero;
use crate::operations::Conditions;
use crate::operations::holes::IN_STEP;
use crate::operations::turning::cut::Turning;
use crate::operations::turning::threading::Threading;

/// All sizes are in mm. A stick-out under this and well under the diameter is probably meant in inches, or in diameters.
const SHORTEST_STICKOUT: f64 = 6.0;
const SHORTEST_OVERHANG: f64 = 5.0;
/// Any small tool may have a half-inch shank. Past that, a shank is at most so many diameters.
const ANY_SHANK: f64 = 13.0;
const THICKEST_SHANK: f64 = 3.0;
/// A mill has at most this many teeth, and one more for each mm of its diameter.
const TEETH_OF_ANY_MILL: f64 = 8.0;
const FINEST_SAW_PITCH: f64 = 0.3;
const SMALLEST_WITH_INSERTS: f64 = 6.0;
const MOST_RUNOUT: f64 = 0.2;
const MOST_ALLOWED_DEFLECTION: f64 = 2.0;
const LARGEST_NOSE: f64 = 16.0;
/// In degrees.
const STEEPEST_HELIX: f64 = 65.0;
const SHARPEST_POINT: f64 = 55.0;
const LARGEST_TWIST_DRILL: f64 = 100.0;

const CHECK_UNIT: &str = "Check the value and its unit.";

/// The concerns about one tool, as they are found.
struct Review {
    concerns: Vec<Concern>,
    units: Units,
}

pub(in crate::advice) fn milling(mill: &Mill, conditions: &Conditions, group: Option<MaterialGroup>) -> Vec<Concern> {
    let mut review = Review { concerns: Vec::new(), units: conditions.units };
    let stickout = conditions.holder.stickout;
    review.named_type(mill);
    review.rake(Key::Rake, mill.rake, group);
    review.allowed_deflection(conditions);
    review.flutes(mill, stickout);
    review.runout(mill);
    // A cone's tip says nothing of its body.
    let tip = (mill.kind != ToolType::Chamfer).then_some(mill.diameter());
    if let Some(diameter) = mill.full_diameter.or(tip).filter(|diameter| *diameter > 0.0) {
        review.body(mill, diameter, stickout);
    }
    review.concerns
}

pub(in crate::advice) fn turning(
    tool: &TurningTool,
    bar: &Bar,
    conditions: &Conditions,
    group: Option<MaterialGroup>,
) -> Vec<Concern> {
    let mut review = Review { concerns: Vec::new(), units: conditions.units };
    review.rake(Key::InsertRake, tool.rake, group);
    review.allowed_deflection(conditions);
    review.nose(tool.nose_radius(), bar);
    if bar.overhang < bar.diameter.min(SHORTEST_OVERHANG) {
        let finding = format!("An unsupported length of {} leaves nothing to cut.", review.length(bar.overhang));
        review.caution(Key::TurnOverhang, finding, CHECK_UNIT);
    }
    review.concerns
}

/// A thread that is given a feed or a work diameter which is not its own.
pub(in crate::advice) fn threading(threading: &Threading, cut: &Turning) -> Vec<Concern> {
    let thread = threading.thread;
    let length = |value| Length.show(value, cut.units);
    let mut concerns = Vec::new();
    if let Some(feed) = threading.stated_feed.filter(|feed| (feed / thread.pitch - 1.0).abs() > IN_STEP) {
        let finding = format!("The feed is {} a turn, and the thread's pitch {}.", length(feed), length(thread.pitch));
        concerns.push(Reason::TapFeed.over(Key::TurnFeed, finding, "Leave the feed empty, or give another thread."));
    }
    let crest = if cut.is_inside { thread.diameter - thread.pitch } else { thread.diameter };
    if (cut.diameter - crest).abs() > 0.5 * thread.pitch {
        let finding = format!("The work is {}, and {} needs {}.", length(cut.diameter), thread.name(), length(crest));
        concerns.push(Reason::ThreadSize.caution(Key::WorkDiameter, finding, "Turn it to size first."));
    }
    concerns
}

pub(in crate::advice) fn hole(tool: &HoleTool, conditions: &Conditions) -> Vec<Concern> {
    let mut review = Review { concerns: Vec::new(), units: conditions.units };
    if let Some(angle) = tool.point_angle.filter(|angle| *angle < SHARPEST_POINT) {
        review.caution(Key::PointAngle, format!("Hardly any drill has a point of {angle}°."), "Give the whole angle.");
    }
    if tool.kind == HoleToolType::Drill && tool.diameter > LARGEST_TWIST_DRILL {
        let finding = format!("Twist drills end at about {}.", review.length(LARGEST_TWIST_DRILL));
        review.caution(Key::HoleSize, finding, CHECK_UNIT);
    }
    review.concerns
}

impl Review {
    fn caution(&mut self, key: Key, finding: String, remedy: &'static str) {
        self.concerns.push(Reason::Tool.caution(key, finding, remedy));
    }

    fn length(&self, length: f64) -> String {
        Length.quote(length, self.units)
    }

    /// A named type that needs a shape which the sizes do not give.
    fn named_type(&mut self, mill: &Mill) {
        let Some(named) = mill.named_kind else { return };
        let is_misnamed = match named {
            ToolType::Ball | ToolType::Round => mill.cutter.outline.lead.corner == 0.0,
            ToolType::Chamfer | ToolType::HighFeed => mill.kappa == 90.0,
            ToolType::Saw => mill.kind != ToolType::Saw,
            ToolType::Flat | ToolType::Bull | ToolType::Face => false,
        };
        if is_misnamed {
            let finding =
                format!("The tool's type is “{}”, but its sizes describe “{}”.", named.label(), mill.kind.label());
            self.caution(Key::ToolType, finding, "Give its corner radius or its angle, or choose another type.");
        }
    }

    /// The catalogue's forces fall with the rake, so a rake that no tool has would hide them.
    fn rake(&mut self, key: Key, rake: f64, group: Option<MaterialGroup>) {
        use MaterialGroup::*;
        let keenest =
            if matches!(group, Some(Wood | Plastic | Aluminium | CastAluminium) | None) { 40.0 } else { 30.0 };
        if rake.abs() > keenest {
            self.caution(key, format!("No tool for this material has a rake of {rake}°."), "Check the rake.");
        }
    }

    fn allowed_deflection(&mut self, conditions: &Conditions) {
        if let Some(allowed) = conditions.allowed_deflection.filter(|allowed| *allowed > MOST_ALLOWED_DEFLECTION) {
            let finding = format!("No cut can allow a deflection of {}.", self.length(allowed));
            self.caution(Key::MaxDeflection, finding, CHECK_UNIT);
        }
    }

    fn flutes(&mut self, mill: &Mill, stickout: Option<f64>) {
        if let (Some(flutes), Some(stickout)) = (mill.flute_length, stickout)
            && flutes > stickout * (1.0 + 1e-6)
        {
            let finding = format!(
                "The flutes are {} long, but the tool sticks out {}.",
                self.length(flutes),
                self.length(stickout)
            );
            self.caution(Key::Stickout, finding, "A holder must not grip the flutes. Check both lengths.");
        }
        if let Some(helix) = mill.helix.filter(|helix| helix.abs() > STEEPEST_HELIX) {
            let finding = format!("No mill has a helix of {helix}°.");
            self.caution(Key::Helix, finding, "Give the flutes' angle to the tool's axis.");
        }
    }

    fn runout(&mut self, mill: &Mill) {
        let tir = 2.0 * mill.cutter.eccentricity;
        let of_worst_tooth = max_or_zero(mill.cutter.teeth.iter().map(|tooth| tooth.runout.abs()));
        for (key, runout) in [(Key::Tir, tir), (Key::Runout, of_worst_tooth)] {
            if runout > MOST_RUNOUT {
                let finding = format!("No tool is fit to run with a runout of {}.", self.length(runout));
                self.caution(key, finding, CHECK_UNIT);
            }
        }
    }

    /// What a body of this `diameter` has no room for.
    fn body(&mut self, mill: &Mill, diameter: f64, stickout: Option<f64>) {
        let is_saw = mill.kind == ToolType::Saw;
        if let Some(stickout) = stickout.filter(|stickout| *stickout < SHORTEST_STICKOUT.min(0.75 * diameter)) {
            let finding = format!("No tool of this size sticks out only {}.", self.length(stickout));
            self.caution(Key::Stickout, finding, CHECK_UNIT);
        }
        let thickest_shank = if is_saw { diameter } else { ANY_SHANK.max(THICKEST_SHANK * diameter) };
        if let Some(shank) = mill.shank.filter(|shank| *shank > thickest_shank) {
            let finding = format!("No tool of {} has a shank of {}.", self.length(diameter), self.length(shank));
            self.caution(Key::ShankDiameter, finding, "Give the diameter just above the flutes, and not the holder's.");
        }
        let teeth = mill.cutter.teeth.len();
        let most_teeth =
            if is_saw { std::f64::consts::PI * diameter / FINEST_SAW_PITCH } else { TEETH_OF_ANY_MILL + diameter };
        if teeth as f64 > most_teeth {
            let finding = format!("A tool of {} has no room for {teeth} teeth.", self.length(diameter));
            self.caution(Key::Teeth, finding, "Count them again.");
        }
        if mill.body == ToolMaterial::Inserts && diameter < SMALLEST_WITH_INSERTS {
            let finding = format!("A tool of {} has no room for inserts.", self.length(diameter));
            self.caution(Key::ToolMaterial, finding, "Choose carbide or HSS.");
        }
    }

    fn nose(&mut self, radius: f64, bar: &Bar) {
        if radius > LARGEST_NOSE {
            let finding = format!("No insert has a nose radius of {}.", self.length(radius));
            self.caution(Key::NoseRadius, finding, CHECK_UNIT);
        } else if bar.is_tool && 2.0 * radius >= bar.diameter {
            let finding =
                format!("A bar of {} cannot hold a nose radius of {}.", self.length(bar.diameter), self.length(radius));
            self.caution(Key::NoseRadius, finding, "Check both sizes.");
        }
    }
}
