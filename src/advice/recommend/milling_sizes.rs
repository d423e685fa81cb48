//! The usual depth, width and ramp of a milling cut, for those that the user has left free.

use super::Brief;
use super::fit::{Knobs, WallPass, least_size, rounded};
use super::goal::{self, WIDEST_LIGHT_CUT};
use super::milling::sketch;
use crate::advice::mill_in_cut::MillInCut;
use crate::advice::usual::Usual;
use crate::equipment::tool_type::LEAST_FACE_MILL;
use crate::equipment::{Holder, Mill};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Direction, Goal, ToolMaterial, ToolType};
use crate::fields::quantity::Quantity::{Angle, Length};
use crate::fields::relative::SLOT;
use crate::fields::values::{Values, WIDTHS};
use crate::operations::milling::Cut;
use std::f64::consts::TAU;

/// The depth grows as the width shrinks, by this power, since a narrow cut clears its chips and cools.
const DEPTH_BY_WIDTH: f64 = -0.75;
/// A chamfer is cut where the cone has this share of its full radius, or this many mm if that is less.
const CLEAR_OF_POINT_SHARE: f64 = 1.0 / 3.0;
const CLEAR_OF_POINT: f64 = 1.5;
/// A suggested depth stays within this share of the stick-out.
const CLEAR_OF_HOLDER: f64 = 0.8;
/// From this diameter up, the least width is 0.05 mm or 0.002 in.
const FINISHING_TOOL: f64 = 11.0;
/// In degrees. A flatter helix only rubs with the tool's end.
const LEAST_RAMP: f64 = 0.1;

/// Each is absent if the user has fixed it, or the pass has none.
#[derive(Default)]
pub(super) struct FreeSizes {
    depth: Option<FreeDepth>,
    width: Option<FreeWidth>,
    /// In degrees.
    ramp: Option<Range>,
    /// True if the tool's length cut the usual depth short.
    pub is_tool_short: bool,
    pub wall_pass: Option<WallPass>,
}

/// A size as it usually is, and how far it may give way.
#[derive(Clone, Copy)]
struct Range {
    usual: f64,
    least: f64,
}

#[derive(Clone, Copy)]
enum FreeDepth {
    /// `deepest` is as far as the edges and the stick-out let it cut.
    Yielding { range: Range, deepest: f64 },
    /// A saw cuts its whole width, and a chamfer needs its height.
    Bound(f64),
}

#[derive(Clone, Copy)]
enum FreeWidth {
    In(Key, Range),
    Groove,
}

impl FreeSizes {
    /// A width goes into the field `width_key`, or else the one that suits the tool.
    pub(super) fn new(brief: &Brief, width_key: Option<Key>) -> Result<Self> {
        let given = brief.given;
        let cut = shallow_slot(given)?;
        let tool = MillInCut::new(&Mill::read(given)?, &cut);
        let usual = Usual::milling(brief.group, &tool, &cut);
        let sizer = Sizer { given, tool, cut, usual, boldness: brief.boldness.depth, goal: brief.goal };

        let has_ramp = given.has_any(&[Key::Ramp, Key::RampPitch]);
        let has_arc = given.has_any(&[Key::Arc, Key::HoleDiameter]);
        let descends = given.has(Key::RampPitch) || given.given_number(Key::Ramp).is_some_and(|ramp| ramp > 0.0);
        let mut sizes = Self::default();
        if has_arc && descends || given.has(Key::HoleDiameter) && !has_ramp {
            let ramp = sizer.helical_ramp()?;
            sizes.ramp = (!has_ramp).then_some(ramp);
            return Ok(sizes);
        }
        if !given.has_any(&WIDTHS) {
            sizes.width = Some(sizer.width(width_key, descends));
        }
        if given.has(Key::Ap) {
            return Ok(sizes);
        }
        sizes.wall_pass = sizer.wall_pass(sizes.width).filter(|_| !descends);
        let depth = match sizes.wall_pass {
            Some(WallPass::Adaptive) => sizer.adaptive_depth(),
            _ => sizer.depth(sizes.width),
        };
        let deepest = sizer.deepest();
        let is_bound = tool.kind == ToolType::Saw || given.has(Key::Chamfer) || width_key == Some(Key::Chamfer);
        sizes.is_tool_short = depth > deepest && !is_bound && sizes.wall_pass != Some(WallPass::Adaptive);
        sizes.depth = Some(if !is_bound {
            FreeDepth::Yielding { range: Range { usual: depth.min(deepest), least: sizer.least_depth() }, deepest }
        } else if depth < deepest {
            FreeDepth::Bound(Length.round_down(depth, 3, given.units()).min(deepest))
        } else {
            FreeDepth::Bound(deepest)
        });
        Ok(sizes)
    }

    pub(super) fn can_give_way(&self) -> bool {
        matches!(self.depth, Some(FreeDepth::Yielding { .. }))
            || matches!(self.width, Some(FreeWidth::In(..)))
            || self.ramp.is_some()
    }

    /// The `given` fields, with the depth, the width and the ramp at these settings.
    pub(super) fn filled_in(&self, given: &Values, knobs: Knobs) -> Result<Values> {
        let units = given.units();
        let turned_down = |range: Range, knob: f64| rounded(Length, knob * range.usual, units).max(range.least);
        let mut values = given.clone();
        match self.depth {
            Some(FreeDepth::Yielding { range, deepest }) => {
                values.put(Key::Ap, turned_down(range, knobs.depth).min(deepest))?;
            }
            Some(FreeDepth::Bound(depth)) => values.put(Key::Ap, depth)?,
            None => {}
        }
        match self.width {
            Some(FreeWidth::In(key, range)) => {
                // Rounding must not make a slot a side cut.
                let is_slot = Some(knobs.width * range.usual) == given.given_number(Key::Diameter);
                values.put(key, if is_slot { range.usual } else { turned_down(range, knobs.width) })?;
            }
            Some(FreeWidth::Groove) => values.put(Key::Ae, SLOT)?,
            None => {}
        }
        if let Some(ramp) = self.ramp {
            values.put(Key::Ramp, Angle.round_down((knobs.ramp * ramp.usual).max(ramp.least), 2, units))?;
        }
        Ok(values)
    }
}

/// The tool in a level slot, at the given depth or else at one that every tooth reaches.
fn shallow_slot(given: &Values) -> Result<Cut> {
    let mut values = given.clone();
    values.unset_all([Key::Arc, Key::HoleDiameter, Key::Ramp, Key::RampPitch, Key::Direction, Key::Offset]);
    values.replace(Key::Ae, SLOT)?;
    if !given.has(Key::Ap) {
        let axial_runouts = given.list(Key::AxialRunout).unwrap_or_default();
        let highest_tip = axial_runouts.into_iter().fold(0.0, |highest, axial| f64::max(highest, -axial));
        let past_runout = given.number(Key::Tir)? * 30.0;
        let shallow = 0.1 * given.whole_diameter().unwrap_or(3.0);
        values.put(Key::Ap, shallow.max(2.0 * highest_tip).max(past_runout))?;
    }
    sketch(&values)
}

/// What the usual sizes follow from.
struct Sizer<'a> {
    given: &'a Values,
    tool: MillInCut,
    /// From [`shallow_slot`].
    cut: Cut,
    usual: Usual,
    /// The approach's factor on a depth.
    boldness: f64,
    goal: Option<Goal>,
}

impl Sizer<'_> {
    fn is_facing(&self) -> bool {
        self.given.choice::<Direction>(Key::Direction) == Direction::Face
    }

    fn least_depth(&self) -> f64 {
        least_size(self.tool.diameter, self.given.units())
    }

    /// As far as the edges go, and short of the holder.
    fn deepest(&self) -> f64 {
        let by_edges = self.tool.edge_depth(&self.cut).unwrap_or(f64::INFINITY);
        let by_holder = Holder::read(self.given).stickout.map_or(f64::INFINITY, |stickout| CLEAR_OF_HOLDER * stickout);
        by_edges.min(by_holder)
    }

    fn slot_depth(&self) -> f64 {
        let Self { tool, usual, .. } = self;
        // A face mill of HSS has a lead no longer than an insert's.
        let is_face_mill = matches!(tool.kind, ToolType::Face | ToolType::HighFeed) && tool.diameter >= LEAST_FACE_MILL;
        let edges = if is_face_mill { MillInCut { material: ToolMaterial::Inserts, ..*tool } } else { *tool };
        let depth = match edges.insert_depth(&self.cut) {
            Some(edge) if tool.kind == ToolType::HighFeed => 0.8 * edge * usual.slot_depth.sqrt(),
            Some(edge) => 0.5 * edge * usual.slot_depth.sqrt(),
            None if tool.is_tapered => 0.4 * usual.slot_depth * tool.diameter,
            // A large cutter of HSS is a shell mill, whose teeth do not grow with it.
            None => usual.slot_depth * tool.diameter.min(20.0),
        };
        self.boldness * depth
    }

    fn helical_ramp(&self) -> Result<Range> {
        let given_radius = self.given.given_either_way(Key::Arc, |hole| 0.5 * (hole - self.cut.diameter()))?;
        let orbit = TAU * given_radius.unwrap_or(0.0).max(1e-3);
        let ramp_for = |depth_per_turn: f64| depth_per_turn.atan2(orbit).to_degrees();
        let half_ramp = 0.5 * self.usual.ramp;
        let by_depth = ramp_for(0.5 * self.deepest().min(self.slot_depth()));
        let least = ramp_for(self.least_depth()).clamp(LEAST_RAMP, half_ramp);
        Ok(Range { usual: (half_ramp * self.boldness).min(by_depth), least })
    }

    fn width(&self, key: Option<Key>, descends: bool) -> FreeWidth {
        let Self { given, tool, cut, .. } = self;
        let steps_over = tool.kind == ToolType::Ball && !self.is_facing() && !descends;
        let key = key.unwrap_or(if steps_over { Key::Stepover } else { Key::Ae });
        if key == Key::Ae && tool.is_tapered {
            return FreeWidth::Groove;
        }
        let mut width = self.engaged_width(key, descends);
        if key == Key::Ae && !self.is_facing() {
            // A width is measured from the full diameter, which a shallow corner does not reach.
            let unreached =
                given.given_number(Key::Ap).map_or(0.0, |ap| cut.cutter.radius - cut.cutter.effective_radius(ap));
            width = (width + unreached.max(0.0)).min(tool.diameter);
        }
        if let Some(radius) = given.given_number(Key::Arc) {
            // A tight corner would bury the tool.
            width = width.min(radius);
        }
        // A finishing pass along a wall takes half as much as the least depth.
        let least = least_size(0.5 * tool.diameter.min(FINISHING_TOOL), given.units());
        FreeWidth::In(key, Range { usual: width, least })
    }

    /// How much of the tool is usually in the stock.
    fn engaged_width(&self, key: Key, descends: bool) -> f64 {
        let Self { tool, cut, .. } = self;
        let diameter = tool.diameter;
        let given_depth = self.given.given_number(Key::Ap);
        if let Some(width) = self.width_for_goal(key).filter(|_| !descends) {
            return width;
        }
        match (key, tool.kind) {
            (Key::Chamfer, _) => {
                let widening =
                    given_depth.map_or(f64::INFINITY, |ap| cut.cutter.profile_radius(ap) - cut.cutter.radius);
                (0.5 * widening).min(diameter / 12.0)
            }
            _ if tool.is_tapered => 0.05 * diameter,
            (_, ToolType::Saw) => (2.0 * self.boldness * cut.edge_height.unwrap_or(cut.ap)).min(0.1 * diameter),
            _ if descends => diameter,
            (Key::Stepover, ToolType::Ball) => 0.1 * diameter,
            _ if self.is_facing() || tool.material == ToolMaterial::Inserts => 0.7 * diameter,
            _ => {
                let share = match given_depth {
                    Some(depth) => (depth / self.slot_depth()).powf(1.0 / DEPTH_BY_WIDTH),
                    None if self.goal == Some(Goal::Rough) => {
                        (0.6 * self.usual.slot_depth).max(goal::LEAST_ROUGH_WIDTH)
                    }
                    None => 0.6 * self.usual.slot_depth,
                };
                share.clamp(0.05, 0.5) * diameter
            }
        }
    }

    /// True for a tool that cuts with its side, and is used so.
    fn cuts_with_side(&self) -> bool {
        let has_side = matches!(self.tool.kind, ToolType::Flat | ToolType::Bull | ToolType::Ball);
        has_side && !self.is_facing()
    }

    /// `None` where the goal leaves the width as it usually is.
    fn width_for_goal(&self, key: Key) -> Option<f64> {
        if key == Key::Chamfer || !self.cuts_with_side() {
            return None;
        }
        let diameter = self.tool.diameter;
        let is_ball = self.tool.kind == ToolType::Ball;
        match self.goal? {
            Goal::Rough => is_ball.then_some(goal::LEAST_ROUGH_WIDTH * diameter),
            Goal::Adaptive => Some(goal::adaptive_width(&self.usual) * diameter),
            Goal::Finish if key == Key::Ae => Some(goal::finish_allowance(diameter)),
            // Beside its last pass, a tool with a flat end finishes a floor.
            Goal::Finish if !is_ball => Some(0.5 * (diameter - 2.0 * self.cut.cutter.outline.lead.corner)),
            Goal::Finish => {
                let wanted = self.given.given_number(Key::TargetScallop).unwrap_or(goal::FINISH_SCALLOP);
                let scallop = wanted.min(0.5 * diameter);
                Some((2.0 * (scallop * (diameter - scallop)).sqrt()).min(0.1 * diameter))
            }
        }
    }

    /// The `free` width, or else the given one, with its field.
    fn known_width(&self, free: Option<FreeWidth>) -> (Key, f64) {
        let known = match free {
            Some(FreeWidth::In(key, range)) => Some((key, range.usual)),
            Some(FreeWidth::Groove) => None,
            None => WIDTHS.into_iter().find_map(|key| Some((key, self.given.given_number(key)?))),
        };
        known.unwrap_or((Key::Ae, self.tool.diameter))
    }

    fn wall_pass(&self, free: Option<FreeWidth>) -> Option<WallPass> {
        let (key, width) = self.known_width(free);
        // The margin is for a width that is this very share.
        if !self.cuts_with_side() || width > 1.001 * WIDEST_LIGHT_CUT * self.tool.diameter {
            return None;
        }
        match (self.goal?, key) {
            (Goal::Adaptive, Key::Ae | Key::Stepover) => Some(WallPass::Adaptive),
            (Goal::Finish, Key::Ae) => Some(WallPass::Finish),
            _ => None,
        }
    }

    fn adaptive_depth(&self) -> f64 {
        let diameters = match self.cut.edge_height {
            Some(_) => goal::ADAPTIVE_DEPTH,
            None => goal::ADAPTIVE_DEPTH_OF_REGULAR_TOOL,
        };
        self.boldness.min(1.2) * diameters * self.tool.diameter
    }

    /// The usual depth at the `free` width, or else at the given one.
    fn depth(&self, free: Option<FreeWidth>) -> f64 {
        let Self { tool, cut, .. } = self;
        let diameter = tool.diameter;
        let (key, width) = self.known_width(free);
        let lead = &cut.cutter.outline.lead;
        let in_slot = self.slot_depth();
        // Even a stub tool has flutes of about one diameter.
        let flutes = if cut.edge_height.is_some() { 1.5 } else { 1.0 };
        let beside =
            (in_slot * (width / diameter).powf(DEPTH_BY_WIDTH)).min((flutes * self.boldness).min(2.0) * diameter);
        match (key, tool.kind) {
            // A cone's point is weak and slow, so the tip passes below the chamfer, by half its height at the least.
            (Key::Chamfer, _) if cut.cutter.is_cone() => {
                let clear_of_point = (CLEAR_OF_POINT_SHARE * 0.5 * diameter).min(CLEAR_OF_POINT) - cut.cutter.radius;
                lead.height(width + clear_of_point.max(0.5 * width))
            }
            (_, ToolType::Saw) => cut.edge_height.unwrap_or(0.03 * diameter),
            _ if tool.is_tapered => in_slot,
            _ if self.goal == Some(Goal::Finish) && self.wall_pass(free).is_none() => {
                (self.boldness * goal::finish_allowance(diameter)).min(in_slot)
            }
            // Fine steps are for finishing, which takes about as much as a step.
            (Key::Stepover, ToolType::Ball) if width <= 0.15 * diameter => (self.boldness * width).min(beside),
            _ if self.is_facing() && tool.insert_depth(cut).is_none() => 0.5 * in_slot,
            // Deep enough for the corner to reach a narrow cut's stock.
            (Key::Ae, _) if width < lead.corner => beside.max(lead.height(lead.corner - 0.5 * width)),
            _ => beside,
        }
    }
}
