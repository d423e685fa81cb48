//! The usual milling cut for a tool, a material and a pass.

use super::fit::{self, Knobs, least_size, rounded, spindle_speed};
use super::{Boldness, Suggestion};
use crate::advice::assess::{Assessment, exact_cut};
use crate::advice::beam::Beam;
use crate::advice::check::Code;
use crate::advice::feed::{self, Target};
use crate::advice::machine::Machine;
use crate::advice::published::Span;
use crate::advice::slender::safe_speed;
use crate::advice::tool::Tool;
use crate::advice::usual::{Usual, interpolated, width_share};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Direction, MaterialGroup, ToolMaterial, ToolType};
use crate::fields::quantity::Quantity::{Angle, Length};
use crate::fields::relative::SLOT;
use crate::fields::values::{Values, WIDTHS, refusal};
use crate::math::tolerance::advice::SUGGESTED;
use crate::models::Model;
use crate::operations::milling::tool_type::LEAST_FACE_MILL;
use crate::operations::milling::warnings::LEAST_CHIP_PER_EDGE_RADIUS;
use crate::operations::milling::{Cut, analyze};
use std::f64::consts::{PI, TAU};

/// The chip's share by the tool's reach in diameters (SGS).
const CHIP_BY_REACH: [(f64, f64); 6] = [(3.0, 1.0), (5.0, 0.82), (8.0, 0.64), (12.0, 0.5), (20.0, 0.32), (25.0, 0.25)];
/// The same by the depth of a wide cut, whose chips must climb out (Onsrud and Amana).
const CHIP_BY_DEPTH: [(f64, f64); 3] = [(1.0, 1.0), (2.0, 0.75), (3.0, 0.5)];
/// On a ramp (Sandvik).
const CHIP_ON_RAMP: f64 = 0.75;
/// The makers of HSS tools give about this share of carbide's chip.
const CHIP_OF_HSS: f64 = 0.8;
/// The depth grows as the width shrinks, by this power, since a narrow cut clears its chips and cools.
const DEPTH_BY_WIDTH: f64 = -0.75;
/// A chamfer is cut where the cone has this share of its full radius, or this many mm if that is less.
const CLEAR_OF_POINT: (f64, f64) = (1.0 / 3.0, 1.5);
/// From this diameter up, the least width is 0.05 mm or 0.002 in.
const FINISHING_TOOL: f64 = 11.0;
/// In degrees. A flatter helix only rubs with the tool's end.
const LEAST_RAMP: f64 = 0.1;
/// Without a machine: the speed for which router charts are made, and what a fast milling spindle reaches.
const ROUTER_SPEED: f64 = 18_000.0;
const SPINDLE_SPEED: f64 = 24_000.0;

pub(super) struct Plan<'a> {
    given: &'a Values,
    group: MaterialGroup,
    machine: Machine,
    boldness: Boldness,
    /// The usual values of those that are free.
    depth: Option<f64>,
    width: Option<Width>,
    ramp: Option<f64>,
    /// None gives way further than this.
    least_depth: f64,
    least_width: f64,
    least_ramp: f64,
    /// How deep the edges and the stick-out let it cut.
    deepest: f64,
    /// True if the tool's length cut the usual depth short.
    is_short: bool,
    /// True if the depth cannot give way: a saw cuts its whole width, and a chamfer needs its height.
    depth_is_bound: bool,
}

#[derive(Clone, Copy, Debug)]
enum Width {
    In(Key, f64),
    Groove,
}

fn has_any(values: &Values, keys: &[Key]) -> bool {
    keys.iter().any(|&key| values.has(key))
}

/// The cut of these fields, at some speed and feed where they give none.
fn sketch(values: &Values) -> Result<Cut> {
    let mut values = values.clone();
    if !has_any(&values, &[Key::Rpm, Key::Vc]) {
        values.put(Key::Rpm, 1000)?;
    }
    values.replace(Key::Fz, 1e-6)?;
    Ok(Cut { model: Model::Exact, ..Cut::at_any_feed(&values)? })
}

/// As far as the edges go, and short of the holder.
fn deepest(given: &Values, tool: &Tool, cut: &Cut) -> f64 {
    let edges = cut.edge_height.or(tool.insert_depth(cut)).unwrap_or(f64::INFINITY);
    edges.min(given.given_number(Key::Stickout).map_or(f64::INFINITY, |stickout| 0.8 * stickout))
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        given: &'a Values,
        group: MaterialGroup,
        machine: Machine,
        boldness: Boldness,
        width_key: Option<Key>,
    ) -> Result<Self> {
        // The tool alone, in a shallow slot.
        let mut bare = given.clone();
        [Key::Arc, Key::HoleDiameter, Key::Ramp, Key::RampPitch, Key::Direction, Key::Offset]
            .into_iter()
            .for_each(|key| bare.unset(key));
        bare.replace(Key::Ae, SLOT)?;
        if !given.has(Key::Ap) {
            let lifted = given.list(Key::AxialRunout).into_iter().flatten().fold(0.0, |most, own| f64::max(most, -own));
            let runout = given.number(Key::Tir)? * 30.0;
            bare.put(Key::Ap, (0.1 * given.whole_diameter().unwrap_or(3.0)).max(2.0 * lifted).max(runout))?;
        }
        let cut = sketch(&bare)?;
        let tool = Tool::new(given, &cut);
        let usual = Usual::milling(group, &tool, &cut);

        let (has_ramp, has_arc) =
            (has_any(given, &[Key::Ramp, Key::RampPitch]), has_any(given, &[Key::Arc, Key::HoleDiameter]));
        let descends = given.has(Key::RampPitch) || given.given_number(Key::Ramp).is_some_and(|ramp| ramp > 0.0);
        let is_helix = has_arc && descends || given.has(Key::HoleDiameter) && !has_ramp;
        let mut plan = Self {
            given,
            group,
            machine,
            boldness,
            depth: None,
            width: None,
            ramp: None,
            least_depth: least_size(tool.diameter, given.units()),
            // A finishing pass along a wall takes half as much.
            least_width: least_size(0.5 * tool.diameter.min(FINISHING_TOOL), given.units()),
            least_ramp: LEAST_RAMP,
            deepest: deepest(given, &tool, &cut),
            is_short: false,
            depth_is_bound: false,
        };
        if is_helix {
            let path = given.given_either_way(Key::Arc, |hole| 0.5 * (hole - cut.diameter()))?.unwrap_or(0.0).max(1e-3);
            let deepest = plan.deepest.min(plan.slot_depth(&tool, &cut, &usual));
            let by_depth = (0.5 * deepest).atan2(TAU * path).to_degrees();
            plan.ramp = (!has_ramp).then(|| (0.5 * usual.ramp * boldness.depth).min(by_depth));
            let by_least_depth = plan.least_depth.atan2(TAU * path).to_degrees();
            plan.least_ramp = by_least_depth.clamp(LEAST_RAMP, 0.5 * usual.ramp);
            return Ok(plan);
        }
        if !has_any(given, &WIDTHS) {
            plan.width = Some(plan.usual_width(&tool, &cut, &usual, width_key, descends));
        }
        if !given.has(Key::Ap) {
            let depth = plan.usual_depth(&tool, &cut, &usual);
            let deepest = plan.deepest;
            plan.depth_is_bound =
                tool.kind == ToolType::Saw || given.has(Key::Chamfer) || width_key == Some(Key::Chamfer);
            plan.is_short = depth > deepest && !plan.depth_is_bound;
            let depth =
                if plan.depth_is_bound && depth < deepest { Length.round_down(depth, 3, given.units()) } else { depth };
            plan.depth = Some(depth.min(deepest));
        }
        Ok(plan)
    }

    /// True if a depth, a width or a ramp can give way.
    pub(super) fn has_free_size(&self) -> bool {
        let has_free_depth = self.depth.is_some() && !self.depth_is_bound;
        has_free_depth || self.ramp.is_some() || matches!(self.width, Some(Width::In(..)))
    }

    fn slot_depth(&self, tool: &Tool, cut: &Cut, usual: &Usual) -> f64 {
        // A face mill of HSS has a lead no longer than an insert's.
        let is_face_mill = matches!(tool.kind, ToolType::Face | ToolType::HighFeed) && tool.diameter >= LEAST_FACE_MILL;
        let edges = if is_face_mill { Tool { material: ToolMaterial::Inserts, ..*tool } } else { *tool };
        let depth = match edges.insert_depth(cut) {
            Some(edge) if tool.kind == ToolType::HighFeed => 0.8 * edge * usual.slot_depth.sqrt(),
            Some(edge) => 0.5 * edge * usual.slot_depth.sqrt(),
            None if tool.is_tapered => 0.4 * usual.slot_depth * tool.diameter,
            // A large cutter of HSS is a shell mill, whose teeth do not grow with it.
            None => usual.slot_depth * tool.diameter.min(20.0),
        };
        self.boldness.depth * depth
    }

    fn usual_width(&self, tool: &Tool, cut: &Cut, usual: &Usual, key: Option<Key>, descends: bool) -> Width {
        let (given, diameter) = (self.given, tool.diameter);
        let is_facing = given.choice::<Direction>(Key::Direction) == Direction::Face;
        let key =
            key.unwrap_or(if tool.kind == ToolType::Ball && !is_facing && !descends { Key::Stepover } else { Key::Ae });
        let in_proportion = |depth: f64| (depth / self.slot_depth(tool, cut, usual)).powf(1.0 / DEPTH_BY_WIDTH);
        let width = match (key, tool.kind) {
            (Key::Ae, _) if tool.is_tapered => return Width::Groove,
            (Key::Chamfer, _) => {
                let widening = given.given_number(Key::Ap).map(|ap| cut.cutter.profile_radius(ap) - cut.cutter.radius);
                widening.map_or(diameter / 12.0, |widening| (0.5 * widening).min(diameter / 12.0))
            }
            _ if tool.is_tapered => 0.05 * diameter,
            (_, ToolType::Saw) => (2.0 * self.boldness.depth * cut.edge_height.unwrap_or(cut.ap)).min(0.1 * diameter),
            _ if descends => diameter,
            (Key::Stepover, ToolType::Ball) => 0.1 * diameter,
            _ if is_facing || tool.material == ToolMaterial::Inserts => 0.7 * diameter,
            _ => given.given_number(Key::Ap).map_or(0.6 * usual.slot_depth, in_proportion).clamp(0.05, 0.5) * diameter,
        };
        // A width is measured from the full diameter, which a shallow corner does not reach.
        let short = given.given_number(Key::Ap).map_or(0.0, |ap| cut.cutter.radius - cut.cutter.effective_radius(ap));
        let width = if key == Key::Ae && !is_facing { (width + short.max(0.0)).min(diameter) } else { width };
        // A tight corner would bury the tool.
        Width::In(key, given.given_number(Key::Arc).map_or(width, |radius| width.min(radius)))
    }

    fn usual_depth(&self, tool: &Tool, cut: &Cut, usual: &Usual) -> f64 {
        let (given, diameter, in_slot) = (self.given, tool.diameter, self.slot_depth(tool, cut, usual));
        let given_width = || WIDTHS.into_iter().find_map(|key| Some((key, given.given_number(key)?)));
        let (key, width) = match self.width {
            Some(Width::In(key, width)) => (key, width),
            Some(Width::Groove) => (Key::Ae, diameter),
            None => given_width().unwrap_or((Key::Ae, diameter)),
        };
        let lead = &cut.cutter.outline.lead;
        // Even a stub tool has flutes of about one diameter.
        let most = (if cut.edge_height.is_some() { 1.5 } else { 1.0 } * self.boldness.depth).min(2.0) * diameter;
        let beside = (in_slot * (width / diameter).powf(DEPTH_BY_WIDTH)).min(most);
        match (key, tool.kind) {
            // A cone's point is weak and slow, so the tip passes below the chamfer, by half its height at the least.
            (Key::Chamfer, _) if cut.cutter.is_cone() => {
                let clear_of_point = (CLEAR_OF_POINT.0 * 0.5 * diameter).min(CLEAR_OF_POINT.1) - cut.cutter.radius;
                lead.height(width + clear_of_point.max(0.5 * width))
            }
            (_, ToolType::Saw) => cut.edge_height.unwrap_or(0.03 * diameter),
            _ if tool.is_tapered => in_slot,
            // Fine steps are for finishing, which takes about as much as a step.
            (Key::Stepover, ToolType::Ball) if width <= 0.15 * diameter => (self.boldness.depth * width).min(beside),
            _ if given.choice::<Direction>(Key::Direction) == Direction::Face && tool.insert_depth(cut).is_none() => {
                0.5 * in_slot
            }
            // Deep enough for the corner to reach a narrow cut's stock.
            (Key::Ae, _) if width < lead.corner => beside.max(lead.height(lead.corner - 0.5 * width)),
            _ => beside,
        }
    }

    /// The largest chip to aim at, for a tool of standard length.
    fn chip(&self, tool: &Tool, cut: &Cut, usual: &Usual, knob: f64) -> f64 {
        let is_wide = width_share(tool, cut) > 0.5 && tool.kind != ToolType::Saw;
        let shares = [
            self.boldness.pace * knob,
            if is_wide { interpolated(&CHIP_BY_DEPTH, cut.ap / tool.diameter) } else { 1.0 },
            if cut.ramp.is_some() { CHIP_ON_RAMP } else { 1.0 },
            if tool.material == ToolMaterial::Steel { CHIP_OF_HSS } else { 1.0 },
        ];
        (usual.chip.usual * shares.into_iter().product::<f64>()).max(least_chip(cut, usual)).min(0.95 * usual.chip.high)
    }

    /// The given fields, with the depth, the width and the ramp at these settings.
    fn sized(&self, knobs: Knobs) -> Result<Values> {
        let mut values = self.given.clone();
        let units = self.given.units();
        if let Some(depth) = self.depth {
            let turned_down = rounded(Length, knobs.depth * depth, units).max(self.least_depth).min(self.deepest);
            values.put(Key::Ap, if self.depth_is_bound { depth } else { turned_down })?;
        }
        match self.width {
            Some(Width::In(key, width)) if Some(knobs.width * width) == self.given.given_number(Key::Diameter) => {
                values.put(key, width)?
            }
            Some(Width::In(key, width)) => {
                values.put(key, rounded(Length, knobs.width * width, units).max(self.least_width))?
            }
            Some(Width::Groove) => values.put(Key::Ae, SLOT)?,
            None => {}
        }
        if let Some(ramp) = self.ramp {
            values.put(Key::Ramp, Angle.round_down((knobs.ramp * ramp).max(self.least_ramp), 2, units))?;
        }
        Ok(values)
    }

    /// The cut at these settings, with a share of its chip load for the tool's reach, and a speed `below_whirl`.
    fn cut_with(&self, knobs: Knobs, reach_share: f64, below_whirl: Option<f64>) -> Result<Suggestion> {
        let mut values = self.sized(knobs)?;
        let units = self.given.units();
        let cut = sketch(&values)?;
        let tool = Tool::new(&values, &cut);
        let usual = Usual::milling(self.group, &tool, &cut);
        let for_chip = |chip: f64| rounded(Length, chip_load(&cut, &usual, chip), units);
        let given_fz = self.given.given_number(Key::Fz);
        let standard_fz = given_fz.unwrap_or_else(|| for_chip(self.chip(&tool, &cut, &usual, knobs.chip)));
        let mut fz = standard_fz;
        if reach_share < 1.0 {
            let least = chip_load(&cut, &usual, least_chip(&cut, &usual));
            fz = fz.min(Length.round_down((reach_share * fz).max(least), 3, units));
        }

        let table_feed = self.given.given_number(Key::Feed);
        let mut shaped_by = Vec::new();
        let mut rpm = cut.rpm;
        if !has_any(self.given, &[Key::Rpm, Key::Vc]) {
            let at = |speed: f64| 1000.0 * speed / (PI * tool.speed_diameter(&cut));
            // If no speed suits, any one will do for the verdict to say so.
            let speed = usual.speed.unwrap_or(Span { low: 1.0, usual: 1.0, high: 1.0 });
            let wanted = match table_feed {
                Some(feed) if given_fz.is_some() => feed / (cut.teeth() * fz),
                Some(feed) => (feed / (cut.teeth() * fz)).clamp(at(speed.low), at(speed.high)),
                None => at((speed.usual * self.boldness.pace * knobs.speed).clamp(speed.low, speed.high)),
            };
            let is_routed = matches!(self.group, MaterialGroup::Wood | MaterialGroup::Plastic);
            let top = if is_routed { ROUTER_SPEED } else { SPINDLE_SPEED };
            // A long tool does not win its thinner chip back in speed.
            let per_turn = table_feed.is_none().then(|| cut.teeth() * standard_fz);
            rpm = match table_feed.is_some() && given_fz.is_some() {
                true => wanted,
                false => spindle_speed(wanted, per_turn, &self.machine, top, below_whirl, &mut shaped_by),
            };
            values.put(Key::Rpm, rpm)?;
        }
        if !has_any(self.given, &[Key::Fz, Key::Feed]) {
            // Where the speed cannot give way to the top feed, the chip must.
            let by_top_feed = self.machine.max_feed.map(|feed| feed / (cut.teeth() * rpm));
            if let Some(most) = by_top_feed.filter(|most| *most < standard_fz) {
                fz = fz.min(rounded(Length, most, units));
                shaped_by = vec![Code::Feed];
            }
            values.put(Key::Fz, fz)?;
        }
        shaped_by.extend((self.is_short && knobs.depth == 1.0).then_some(Code::FluteLength));

        let cut = exact_cut(&values)?;
        let analysis = analyze(&cut);
        let assessment = Assessment::milling(&values, &cut, &analysis)?;
        if !assessment.is_cutting {
            return Err(refusal(cut.width.key(), "at this depth and width the tool misses the stock. Give more."));
        }
        Ok(Suggestion { values, assessment, shaped_by, removal_rate: analysis.removal_rate })
    }
}

/// The thinnest chip that is ever aimed at.
fn least_chip(cut: &Cut, usual: &Usual) -> f64 {
    (0.8 * usual.chip.low).max(1.5 * LEAST_CHIP_PER_EDGE_RADIUS * cut.edge_radius)
}

/// The feed per tooth that gives this chip, as far as thinning may raise it.
fn chip_load(cut: &Cut, usual: &Usual, chip: f64) -> f64 {
    let capped = usual.gain * chip;
    let fz = feed::solve(cut, Target::Max(chip), SUGGESTED).map_or(capped, |fz| {
        // A sliver would rub at the cap. It may go on as far as the thickest published chip allows.
        let past_rubbing = (1.2 * fz * usual.thinnest() / chip).min(0.95 * usual.gain * usual.chip.high);
        fz.min(capped.max(past_rubbing))
    });
    fz.min(0.5 * cut.largest_feed())
}

impl fit::Plan for Plan<'_> {
    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        self.cut_with(knobs, 1.0, None)
    }

    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion> {
        let values = self.sized(knobs).ok()?;
        let cut = sketch(&values).ok()?;
        let beam = Beam::new(&values, &cut, Tool::new(&values, &cut));
        let reach_share = if self.given.has(Key::Fz) { 1.0 } else { interpolated(&CHIP_BY_REACH, beam.reach()) };
        let top = self.machine.max_rpm.unwrap_or(SPINDLE_SPEED);
        let below_whirl = Some(safe_speed(beam.whirling_speed())).filter(|safe| *safe < top);
        if reach_share == 1.0 && below_whirl.is_none() {
            return None;
        }
        self.cut_with(knobs, reach_share, below_whirl).ok()
    }
}
