//! One tool in its machine and material: its solid, its load in a contact, and the verdict on that load.

use super::contact::Patch;
use super::findings::Fault;
use super::load::{self, Motion};
use super::steady::Steady;
use super::sweep::Body;
use crate::advice::assess::Assessment;
use crate::advice::check::{Code, Verdict};
use crate::advice::moment::{Moment, Shop};
use crate::error::{Error, Result};
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::fields::values::{REQUIRED, Values, refusal};
use crate::math::angle::Angle;
use crate::operations::milling::Cut;
use crate::program::tools::{UsedTool, Work};

/// Stations are at most this share of the diameter apart.
const SPACING: f64 = 1.0 / 6.0;
/// A tool that is not measured is taken to stand out of its holder by this many times its deepest cut, at the least.
const CLEAR_OF_STOCK: f64 = 1.15;

/// A drill's feed for each turn in metal, in diameters: above the usual 1 to 3 %, and where it is sure to break.
const DRILL_FEEDS: (f64, f64) = (0.05, 0.12);

pub(crate) struct Rig {
    pub work: Work,
    pub body: Body,
    /// Its place among the stock's bodies.
    pub(super) index: usize,
    /// With the stick-out, if that had to be assumed from the depth.
    pub fields: Values,
    pub is_stickout_assumed: bool,
    /// How far its tip goes below the stock's top.
    pub(super) deepest: f64,
    pub(super) shop: Shop,
    /// Its tool and law. The rest changes with each moment.
    cut: Cut,
    helix: f64,
}

/// A contact's load, and its verdict.
pub(super) struct Judged {
    pub moment: Moment,
    pub steady: Steady,
    pub engagement: f64,
    /// How near to its axis the tool is in metal.
    pub innermost: f64,
    pub assessment: Assessment,
}

impl Rig {
    pub(super) fn new(tool: &UsedTool, index: usize, deepest: f64) -> Result<Self> {
        Self::unnamed(tool, index, deepest).map_err(|error| {
            let named = error.within(format!("Tool {}. ", tool.number));
            tool.first_line.map_or(named.clone(), |line| named.at_line(line))
        })
    }

    /// What keeps a tool from being simulated.
    pub(crate) fn fault(tool: &UsedTool) -> Option<Error> {
        Self::unnamed(tool, 0, super::LEAST_DEPTH).err()
    }

    /// The least and the most that its real forces are likely to be, if they are a catalogue's.
    pub(crate) fn range(&self) -> Option<[f64; 2]> {
        Some(self.cut.law?.estimate?.range)
    }

    fn unnamed(tool: &UsedTool, index: usize, deepest: f64) -> Result<Self> {
        let mut fields = tool.fields.clone();
        if let Some(key) = tool.lacks {
            let error = refusal(key, format!("{REQUIRED} The program's comment does not give it."));
            return Err(if key.partner().is_some() { error.in_brief(REQUIRED) } else { error });
        }
        if tool.work == Work::Drilling && !fields.has(Key::Teeth) {
            fields.put(Key::Teeth, 2)?;
        }
        if tool.work == Work::Drilling && fields.has(Key::IncludedAngle) && !fields.has(Key::FullDiameter) {
            fields.put(Key::FullDiameter, fields.number(Key::Diameter)?)?;
            fields.put(Key::Diameter, 0)?;
        }
        // Any cut will do, to have the tool checked.
        let any = fields
            .clone()
            .having(Key::Rpm, 1000)?
            .having(Key::Fz, 0.001)?
            .having(Key::Ap, deepest.min(2500.0))?
            .having(Key::Ae, "slot")?;
        let cut = Cut::at_any_feed(&any)?;
        let body =
            Body::of(&cut, if tool.work == Work::Drilling { cut.edge_height.unwrap_or(deepest) } else { deepest });
        let is_stickout_assumed = !fields.has(Key::Stickout)
            && CLEAR_OF_STOCK * deepest > 6.0 * body.radius
            && !cut.cutter.is_cone()
            && tool.work == Work::Milling;
        if is_stickout_assumed {
            let usual =
                cut.edge_height.unwrap_or(0.0) + fields.given_number(Key::ShankDiameter).unwrap_or(2.0 * body.radius);
            fields.put(Key::Stickout, (CLEAR_OF_STOCK * deepest).max(usual).min(2500.0))?;
        }
        let (shop, helix) = (Shop::new(&fields)?, fields.number(Key::Helix)?.to_radians().tan());
        Ok(Self { work: tool.work, body, index, fields, is_stickout_assumed, deepest, shop, cut, helix })
    }

    pub(crate) fn has_law(&self) -> bool {
        self.cut.law.is_some()
    }

    pub(super) fn spacing(&self) -> f64 {
        SPACING * 2.0 * self.body.radius
    }

    /// How far behind the tool its sweep is put into the stock. Any nearer, and the skin would lie within that sweep.
    pub(super) fn lag(&self) -> f64 {
        2.0 * (2.0 * self.body.radius * self.body.skin).sqrt()
    }

    pub(super) fn judge(&mut self, patches: &[Patch], motion: &Motion) -> Judged {
        let (steady, engagement) = Steady::of(patches, &self.body, motion.sinking);
        let cut = &mut self.cut;
        (cut.ap, cut.width) = (steady.depth.into(), steady.width(&self.body));
        (cut.rpm, cut.fz) = (motion.rpm, motion.feed / (motion.rpm * cut.teeth()));
        cut.ramp = (steady.ramp > 0.0 && !steady.is_plunge()).then(|| Angle::from_degrees(steady.ramp.into()));
        cut.cutter.twist = self.helix / cut.cutter.gauge_radius(cut.ap);
        let mut moment = load::moment(cut, patches, motion);
        moment.reach = moment.reach.max(self.body.skin);
        let mut assessment = Assessment::of_moment(&self.fields, &self.shop, cut, &moment, None);
        // A drill runs no faster than a mill, but a mill's chips and strength say nothing of it.
        if self.work == Work::Drilling && steady.is_plunge() {
            assessment
                .checks
                .retain(|check| check.code.is_of_machine() || check.code == Code::Speed && !check.is_too_low());
        }
        // A plunge has no width, and a stick-out that follows from the depth cannot be too short for it.
        let is_moot =
            |code| code == Code::Clearance && steady.is_plunge() || code == Code::Reach && self.is_stickout_assumed;
        assessment.checks.retain(|check| !is_moot(check.code));
        let innermost = patches.iter().map(|patch| patch.radius).fold(f64::INFINITY, f64::min);
        Judged { moment, steady, engagement, innermost, assessment }
    }

    /// What is wrong with how this tool cuts, apart from the limits of a steady cut.
    pub(super) fn misuse(&self, judged: &Judged, per_turn: f64) -> Option<(Fault, Verdict, &'static str)> {
        let is_soft = matches!(self.shop.group, Some(MaterialGroup::Wood | MaterialGroup::Plastic));
        let feed = per_turn / (2.0 * self.body.radius) / if is_soft { 3.0 } else { 1.0 };
        Some(match (self.work, judged.steady.is_plunge()) {
            (Work::Milling, true) => (
                Fault::Plunge,
                Verdict::Caution,
                "It plunges into metal, which takes a tool that cuts to its centre. The real thrust is higher than shown.",
            ),
            // A spot drill can chamfer with its point.
            (Work::Drilling, false) if judged.moment.reach > self.body.rim => {
                (Fault::Drill, Verdict::Over, "A drill feeds sideways in metal, above its point. Is it the right tool?")
            }
            (Work::Drilling, true) if feed > DRILL_FEEDS.0 => {
                let verdict = if feed > DRILL_FEEDS.1 { Verdict::Over } else { Verdict::Caution };
                (Fault::Drill, verdict, "The feed for each turn is far more than a drill of this size takes. Lower it.")
            }
            _ => return None,
        })
    }

    /// The machine's limits on a move that cuts nothing.
    pub(super) fn judge_air(&mut self, feed: f64, rpm: f64) -> Assessment {
        (self.cut.rpm, self.cut.fz) = (rpm.max(1.0), feed / (rpm.max(1.0) * self.cut.teeth()));
        let mut assessment = Assessment::of_moment(&self.fields, &self.shop, &self.cut, &Moment::default(), None);
        assessment.checks.retain(|check| check.code == Code::Feed || check.code == Code::Rpm && rpm > 0.0);
        assessment
    }
}
