//! One tool in its machine and material: its solid, its load in a contact, and the verdict on that load.

use super::body::Body;
use super::contact::Patch;
use super::findings::ProgramFault;
use super::load::{self, Kinematics};
use super::steady::{ContactSection, SteadyCut};
use crate::advice::assess::Assessment;
use crate::advice::basis::Basis;
use crate::advice::check::{Check, Code, Verdict};
use crate::advice::moment::Moment;
use crate::equipment::{Material, Mill};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::fields::table::Group;
use crate::fields::values::{REQUIRED, Values, refusal};
use crate::math::angle::Angle;
use crate::operations::Conditions;
use crate::operations::milling::Cut;
use crate::program::tools::{DRILL_FLUTES, UsedTool, Work};

/// Stations are at most this share of the diameter apart.
const SPACING: f64 = 1.0 / 6.0;
/// A tool that is not measured is taken to stand out of its holder by this many times its deepest cut, at the least.
const CLEAR_OF_STOCK: f64 = 1.15;
/// A standard tool sticks out by this many radii.
const STANDARD_STICKOUT: f64 = 6.0;
/// The most, in mm, that the fields of a depth and a stick-out take.
const LONGEST_TOOL: f64 = 2500.0;

/// For a tool that only may be a drill: a feed for each turn in metal, in diameters, that is well above the usual 1 to 3 %.
const HEAVY_DRILL_FEED: f64 = 0.05;
/// The same where it is sure to break.
const BREAKING_DRILL_FEED: f64 = 0.12;
/// In wood and plastic a drill takes this many times the feed.
const SOFT_DRILL_FEED: f64 = 3.0;

pub(crate) struct Rig {
    pub work: Work,
    pub body: Body,
    /// Its place among the height map's bodies.
    pub(super) body_index: usize,
    /// With the stick-out, if that had to be assumed from the depth.
    pub fields: Values,
    pub is_stickout_assumed: bool,
    /// How far its tip goes below the stock's top.
    pub(super) deepest: f64,
    pub(super) basis: Basis,
    mill: Mill,
    /// The steady cut that is nearest to the moment last judged.
    cut: Cut,
}

/// A contact's load, and its verdict.
pub(super) struct JudgedContact {
    pub moment: Moment,
    pub steady: SteadyCut,
    /// The degrees of the tool's side that are in metal.
    pub engagement: f64,
    /// How near to its axis the tool is in metal.
    pub innermost: f64,
    pub assessment: Assessment,
}

/// What is wrong with how a tool cuts, apart from the limits of a steady cut.
pub(super) struct Misuse {
    pub fault: ProgramFault,
    pub verdict: Verdict,
    pub message: &'static str,
}

impl Rig {
    /// An error names the tool, and the line at which it first feeds.
    pub(super) fn new(tool: &UsedTool, body_index: usize, deepest: f64) -> Result<Self> {
        Self::build(tool, body_index, deepest).map_err(|error| naming(tool, error))
    }

    /// What keeps a tool from being simulated.
    pub(crate) fn fault(tool: &UsedTool) -> Option<Error> {
        Self::build(tool, 0, super::LEAST_DEPTH).err()
    }

    /// The least and the most that its real forces are likely to be, if they are a catalogue's.
    pub(crate) fn range(&self) -> Option<[f64; 2]> {
        Some(self.cut.law?.estimate?.range)
    }

    fn build(tool: &UsedTool, body_index: usize, deepest: f64) -> Result<Self> {
        let mut fields = fields_as_mill(tool)?;
        let mill = Mill::read(&fields)?;
        let cut = Cut::slot(&mill, &Material::read(&fields)?, deepest.min(LONGEST_TOOL), fields.units())?;
        // A drill has its whole point. A mill's cone counts only as deep as it goes, so that an engraver has the size of
        // its groove.
        let edge_height = mill.edge_height.unwrap_or(deepest);
        let cone_height = if tool.work == Work::Drilling { edge_height } else { edge_height.min(deepest) };
        let body = Body::of(&mill.cutter, cone_height);

        let least_stickout = CLEAR_OF_STOCK * deepest;
        let is_stickout_assumed = !fields.has(Key::Stickout)
            && least_stickout > STANDARD_STICKOUT * body.radius
            && !mill.cutter.is_cone()
            && tool.work == Work::Milling;
        if is_stickout_assumed {
            let shank_diameter = mill.shank.unwrap_or(body.diameter());
            let usual = mill.edge_height.unwrap_or(0.0) + shank_diameter;
            fields.put(Key::Stickout, least_stickout.max(usual).min(LONGEST_TOOL))?;
        }
        let basis = Basis::of_mill(&mill, Conditions::read(&fields)?, &fields)?;
        Ok(Self { work: tool.work, body, body_index, fields, is_stickout_assumed, deepest, basis, mill, cut })
    }

    pub(crate) fn has_law(&self) -> bool {
        self.cut.law.is_some()
    }

    /// The most that its stations are apart.
    pub(super) fn spacing(&self) -> f64 {
        SPACING * 2.0 * self.body.radius
    }

    /// How far behind the tool its sweep is put into the stock. Any nearer, and the skin would lie within that sweep.
    pub(super) fn lag(&self) -> f64 {
        2.0 * (self.body.diameter() * self.body.skin).sqrt()
    }

    pub(super) fn judge(&mut self, patches: &[Patch], kinematics: &Kinematics) -> JudgedContact {
        let section = ContactSection::of(patches);
        let steady = SteadyCut::nearest(&section, &self.body, kinematics.sinking);
        self.set_pass(&steady);
        self.set_speeds(kinematics.feed, kinematics.rpm);
        let mut moment = load::moment(&self.cut.cutter, self.cut.law, patches, kinematics);
        moment.reach = moment.reach.max(self.body.skin);
        let mut assessment = Assessment::of_moment(&self.basis, &self.mill, &self.cut, &moment, None);
        let is_plunge = steady.is_plunge();
        assessment.checks.retain(|check| self.applies(check, is_plunge));
        let innermost = patches.iter().map(|patch| patch.radius).fold(f64::INFINITY, f64::min);
        JudgedContact { moment, steady, engagement: section.engagement(), innermost, assessment }
    }

    /// The machine's limits on a move that cuts nothing.
    pub(super) fn judge_air(&mut self, feed: f64, rpm: f64) -> Assessment {
        // A feed per tooth needs some speed, even while the spindle stands.
        self.set_speeds(feed, rpm.max(1.0));
        let mut assessment = Assessment::of_moment(&self.basis, &self.mill, &self.cut, &Moment::default(), None);
        assessment.checks.retain(|check| check.code == Code::Feed || (check.code == Code::Rpm && rpm > 0.0));
        assessment
    }

    fn set_pass(&mut self, steady: &SteadyCut) {
        let cut = &mut self.cut;
        let is_ramp = steady.ramp > 0.0 && !steady.is_plunge();
        cut.ap = steady.depth.into();
        cut.width = steady.width(&self.body);
        cut.ramp = is_ramp.then(|| Angle::from_degrees(steady.ramp.into()));
        cut.cutter.twist = self.mill.twist_at(cut.ap);
    }

    fn set_speeds(&mut self, feed: f64, rpm: f64) {
        self.cut.rpm = rpm;
        self.cut.fz = feed / (rpm * self.cut.teeth());
    }

    /// False for a check of a steady cut that says nothing of this tool at this moment.
    fn applies(&self, check: &Check, is_plunge: bool) -> bool {
        // A drill runs no faster than a mill, but a mill's chips and strength say nothing of it.
        if self.work == Work::Drilling && is_plunge {
            return check.code.is_of_machine() || (check.code == Code::Speed && !check.is_too_low());
        }
        match check.code {
            // A plunge has no width.
            Code::Clearance => !is_plunge,
            // A stick-out that follows from the depth cannot be too short for it.
            Code::Reach => !self.is_stickout_assumed,
            _ => true,
        }
    }

    pub(super) fn misuse(&self, judged: &JudgedContact, kinematics: &Kinematics) -> Option<Misuse> {
        match (self.work, judged.steady.is_plunge()) {
            (Work::Milling, true) => Some(Misuse {
                fault: ProgramFault::Plunge,
                verdict: Verdict::Caution,
                message: "It plunges into metal, which takes a tool that cuts to its centre. The real thrust is higher than shown.",
            }),
            // A spot drill can chamfer with its point.
            (Work::Drilling, false) if judged.moment.reach > self.body.rim => Some(Misuse {
                fault: ProgramFault::Drill,
                verdict: Verdict::Over,
                message: "A drill feeds sideways in metal, above its point. Is it the right tool?",
            }),
            (Work::Drilling, true) => self.overfed_drill(kinematics.feed / kinematics.rpm),
            _ => None,
        }
    }

    fn overfed_drill(&self, feed_per_turn: f64) -> Option<Misuse> {
        let is_soft = matches!(self.basis.group, Some(MaterialGroup::Wood | MaterialGroup::Plastic));
        let softness = if is_soft { SOFT_DRILL_FEED } else { 1.0 };
        let in_diameters = feed_per_turn / self.body.diameter() / softness;
        (in_diameters > HEAVY_DRILL_FEED).then_some(Misuse {
            fault: ProgramFault::Drill,
            verdict: if in_diameters > BREAKING_DRILL_FEED { Verdict::Over } else { Verdict::Caution },
            message: "The feed for each turn is far more than a drill of this size takes. Lower it.",
        })
    }
}

pub(super) fn naming(tool: &UsedTool, error: Error) -> Error {
    let named = error.within(format!("Tool {}. ", tool.number));
    match tool.first_line {
        Some(line) => named.at_line(line),
        None => named,
    }
}

/// A tool's fields, with a drill as a cone that comes to a point.
fn fields_as_mill(tool: &UsedTool) -> Result<Values> {
    if let Some(key) = tool.missing_field {
        let error = refusal(key, format!("{REQUIRED} The program's comment does not give it."));
        return Err(if key.partner().is_some() { error.in_brief(REQUIRED) } else { error });
    }
    let mut fields = tool.fields.clone();
    fields.remove_groups(&[Group::HoleTool, Group::Thread]);
    if tool.work == Work::Drilling {
        if !fields.has(Key::Teeth) {
            fields.put(Key::Teeth, DRILL_FLUTES)?;
        }
        if fields.has(Key::IncludedAngle) && !fields.has(Key::FullDiameter) {
            fields.put(Key::FullDiameter, fields.number(Key::Diameter)?)?;
            fields.put(Key::Diameter, 0)?;
        }
    }
    Ok(fields)
}
