//! What one drill, reamer or tap does in one hole.

use super::pecks::Pecks;
use super::pilot::{self, Pilot};
use crate::equipment::{HoleTool, Material};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolType, MachineRole, Process};
use crate::fields::quantity::{Quantity, Units, round_to};
use crate::fields::table::Group;
use crate::fields::values::{Values, refusal};
use crate::force::resistance::Resistance;
use std::f64::consts::PI;

/// The groups of fields that describe a hole, apart from its material.
pub(crate) const GROUPS: &[Group] = &[Group::HoleTool, Group::Thread, Group::Hole, Group::HoleOptions];

/// In diameters: the depth of a hole that gives none, and the width of such a spot.
const ASSUMED_DEPTH: f64 = 2.0;
const ASSUMED_SPOT: f64 = 0.6;
/// In mm: how far a tool's full size passes out of a through hole.
const BREAKTHROUGH: f64 = 0.5;
/// Below a tap's tip a blind hole has so many pitches for the chips and for the spindle to stop.
const ROOM_IN_PITCHES: f64 = 2.0;
/// In mm. It is also the room below a reamer.
const LEAST_ROOM: f64 = 1.0;

/// In mm and rpm.
#[derive(Clone, Debug)]
pub(crate) struct Hole {
    pub tool: HoleTool,
    /// How deep the hole is wanted; the part's thickness if it goes through.
    pub depth: f64,
    pub is_depth_assumed: bool,
    pub end: HoleEnd,
    /// How far the tip goes below the surface.
    pub tip_depth: f64,
    pub pilot: Pilot,
    pub rpm: f64,
    /// For each turn. A tap's is its pitch.
    pub feed: f64,
    /// The feed that was given for a tap, which may differ from its pitch.
    pub stated_feed: Option<f64>,
    pub pecks: Pecks,
    pub role: MachineRole,
    /// That of an edge without rake.
    pub law: Option<Resistance>,
    /// True for a metal that hardens under the point, and whose chips do not break.
    pub is_tough: bool,
    pub units: Units,
}

/// The next length that is round in the unit shown: to 0.1 mm or to 0.005 in.
pub(crate) fn rounded_up(length: f64, units: Units) -> f64 {
    let step = if units == Units::Inch { 0.127 } else { 0.1 };
    round_to(round_to(length / step, 9).ceil() * step, 12)
}

impl Hole {
    pub(crate) fn new(values: &Values) -> Result<Self> {
        Self::of(HoleTool::read(values)?, &Material::read(values)?, values)
    }

    /// The same, at some speed and feed where the fields give none.
    pub(crate) fn sketched(values: &Values) -> Result<Self> {
        let mut values = values.clone();
        if !values.has_any(&[Key::HoleRpm, Key::HoleVc]) {
            values.put(Key::HoleRpm, 100.0)?;
        }
        if !values.has(Key::HoleFeed) && !values.given_choice(Key::HoleTool).is_some_and(HoleToolType::is_tap) {
            values.put(Key::HoleFeed, 0.1)?;
        }
        Self::new(&values)
    }

    pub(crate) fn of(tool: HoleTool, material: &Material, values: &Values) -> Result<Self> {
        let units = values.units();
        let given_depth = given_depth(&tool, values)?;
        let depth = given_depth.unwrap_or_else(|| assumed_depth(&tool));
        let end = if tool.kind == HoleToolType::Spot { HoleEnd::Blind } else { values.choice(Key::HoleEnd) };
        let tip_depth = match end {
            HoleEnd::Through => rounded_up(depth + tool.lead() + BREAKTHROUGH, units),
            HoleEnd::Blind if tool.kind.has_point() => depth,
            HoleEnd::Blind => rounded_up(depth + tool.lead(), units),
        };
        Ok(Self {
            depth,
            is_depth_assumed: given_depth.is_none(),
            end,
            tip_depth,
            pilot: pilot::read(&tool, values),
            rpm: values.linked(Key::HoleRpm, PI * tool.diameter / 1000.0)?,
            feed: tool.thread.map_or_else(|| values.number(Key::HoleFeed), |thread| Ok(thread.pitch))?,
            stated_feed: tool.thread.and(values.given_number(Key::HoleFeed)),
            pecks: Pecks::read(&tool, tip_depth, material, values)?,
            role: Process::Holes.machine_role(values),
            law: material.resistance(0.0),
            is_tough: material.is_tough(),
            units,
            tool,
        })
    }

    /// The largest diameter that is in the metal. A point that is not yet buried has less than the tool's.
    pub(crate) fn cutting_diameter(&self) -> f64 {
        let buried = if self.tool.kind.has_point() { self.tip_depth / self.tool.lead() } else { 1.0 };
        buried.min(1.0) * self.tool.diameter
    }

    /// In m/min.
    pub(crate) fn cutting_speed(&self) -> f64 {
        PI * self.cutting_diameter() * self.rpm / 1000.0
    }

    /// In mm/min.
    pub(crate) fn feed_rate(&self) -> f64 {
        self.feed * self.rpm
    }

    /// How much of the tool is in the hole at once.
    pub(crate) fn engaged_length(&self) -> f64 {
        if self.end == HoleEnd::Through { self.depth } else { self.tip_depth }
    }

    /// The pilot's diameter where the tool cuts most. A drill that goes past its bottom has none.
    pub(crate) fn deepest_pilot(&self) -> f64 {
        let ends_above = self.pilot.depth.is_some_and(|depth| depth < self.engaged_length() - self.tool.lead());
        if self.tool.kind.has_point() && ends_above { 0.0 } else { self.pilot.diameter }
    }

    /// How deep the hole before a tap or a reamer must have its full diameter, with room below the tip.
    pub(crate) fn wanted_pilot_depth(&self) -> f64 {
        let room = self.tool.thread.map_or(0.0, |thread| ROOM_IN_PITCHES * thread.pitch).max(LEAST_ROOM);
        if self.end == HoleEnd::Through { self.depth } else { rounded_up(self.tip_depth + room, self.units) }
    }

    /// That which a tap leaves in its hole.
    pub(crate) fn thread_percent(&self) -> Option<f64> {
        Some(self.tool.thread?.percent_in(self.pilot.diameter, self.tool.kind.tapping()?))
    }

    /// In cm³/min.
    pub(crate) fn removal_rate(&self) -> f64 {
        let ring = 0.25 * PI * (self.cutting_diameter().powi(2) - self.deepest_pilot().powi(2)).max(0.0);
        match self.tool.kind {
            HoleToolType::FormTap => 0.0,
            HoleToolType::Tap => self.groove_area() * PI * self.tool.diameter * self.rpm / 1000.0,
            HoleToolType::Drill | HoleToolType::Spot | HoleToolType::Ream => ring * self.feed_rate() / 1000.0,
        }
    }
}

/// A spot's may be given by the diameter that it leaves.
fn given_depth(tool: &HoleTool, values: &Values) -> Result<Option<f64>> {
    let Some(top) = values.given_number(Key::SpotDiameter).filter(|_| tool.kind == HoleToolType::Spot) else {
        return Ok(values.given_number(Key::HoleDepth));
    };
    if top > tool.diameter {
        let diameter = Quantity::Length.quote(tool.diameter, values.units());
        return Err(refusal(Key::SpotDiameter, format!("this is wider than the tool. Give at most {diameter}.")));
    }
    if tool.lead() == 0.0 {
        return Err(refusal(Key::PointAngle, "a flat end leaves no cone. Give a smaller angle, or a depth."));
    }
    values.given_either_way(Key::HoleDepth, |top| tool.lead() * top / tool.diameter)
}

fn assumed_depth(tool: &HoleTool) -> f64 {
    let is_cone = tool.kind == HoleToolType::Spot && tool.lead() > 0.0;
    if is_cone { ASSUMED_SPOT * tool.lead() } else { ASSUMED_DEPTH * tool.diameter }
}
