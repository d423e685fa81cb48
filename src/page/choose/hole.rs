//! The fields that the form shows for each kind of hole tool, and what becomes of the others when that kind changes.

use super::round_length;
use crate::equipment::HoleTool;
use crate::fields::Key;
use crate::fields::choices::{HoleEnd, HoleToolType};
use crate::fields::quantity::Units;
use crate::fields::table::Group;
use crate::fields::thread::Thread;
use crate::fields::values::Values;
use crate::operations::holes::{Hole, pilot};
use crate::page::form::Form;

/// In diameters: a feed to start from, until one is suggested.
const STARTING_FEED: f64 = 0.012;

/// The fields of a group for one kind of tool, in order.
fn fields(tool: HoleToolType, group: Group) -> &'static [Key] {
    use HoleToolType::{Drill, FormTap, Ream, Spot, Tap};
    use Key::*;
    match (group, tool) {
        (Group::HoleTool, Drill) => &[HoleSize, HoleToolMaterial, PointAngle, DrillPoint, FluteLength, Stickout],
        (Group::HoleTool, Spot) => &[HoleSize, HoleToolMaterial, PointAngle, Stickout],
        (Group::HoleTool, Ream) => &[HoleSize, HoleToolMaterial, Stickout],
        (Group::HoleTool, Tap | FormTap) => &[Thread, HoleToolMaterial, Stickout],
        (Group::Hole, Spot) => &[SpotDiameter, HoleDepth, HoleRpm, HoleVc, HoleFeed, Pilot, HoleOn],
        (Group::Hole, Drill | Ream) => &[HoleDepth, HoleEnd, HoleRpm, HoleVc, HoleFeed, Pilot, HoleOn],
        (Group::Hole, Tap | FormTap) => &[HoleDepth, HoleEnd, HoleRpm, HoleVc, Pilot, HoleOn],
        (_, Drill) => &[Pecking, Peck, PilotDepth],
        (_, Spot) => &[],
        (_, Ream) => &[PilotDepth, DrillSeries],
        (_, Tap | FormTap) => &[ThreadPercent, PilotDepth, DrillSeries],
    }
}

impl Form {
    fn hole_tool(&self) -> HoleToolType {
        self.values.given_choice(Key::HoleTool).unwrap_or(HoleToolType::Drill)
    }

    pub(crate) fn hole_fields(&self, group: Group) -> Vec<Key> {
        let mut shown = fields(self.hole_tool(), group).to_vec();
        // A link may give a tap a feed, which then counts.
        if group == Group::Hole && self.values.has(Key::HoleFeed) && !shown.contains(&Key::HoleFeed) {
            shown.push(Key::HoleFeed);
        }
        shown
    }

    pub(crate) fn hole_label(&self, key: Key) -> Option<&'static str> {
        let is_through = self.values.choice::<HoleEnd>(Key::HoleEnd) == HoleEnd::Through;
        Some(match (key, self.hole_tool()) {
            (Key::HoleDepth, HoleToolType::Spot) => "Tip depth",
            (Key::HoleDepth, _) if is_through => "Thickness",
            (Key::HoleDepth, HoleToolType::Drill) => "Tip depth",
            (Key::HoleDepth, HoleToolType::Ream) => "Reamed depth",
            (Key::HoleDepth, _) => "Thread depth",
            (Key::Pilot, HoleToolType::Tap | HoleToolType::FormTap) => "Tap drill",
            (Key::Pilot, HoleToolType::Ream) => "Drilled to",
            (Key::PilotDepth, HoleToolType::Tap | HoleToolType::FormTap | HoleToolType::Ream) => "Drilled depth",
            _ => return None,
        })
    }

    /// The hole keeps about its size: a tap's drill follows the tap, and a drill's tap the drill.
    pub(super) fn pick_hole_tool(&mut self, tool: HoleToolType) {
        let before = self.values.given_choice::<HoleToolType>(Key::HoleTool);
        if before == Some(tool) {
            return;
        }
        let units = self.values.units();
        let former = Hole::sketched(&self.values).ok();
        let diameter = match former {
            Some(hole) if tool == HoleToolType::Drill && !hole.tool.kind.has_point() => hole.pilot.diameter,
            _ => self.values.hole_tool_diameter().unwrap_or(6.0),
        };
        let diameter = if diameter > 0.0 { diameter } else { 6.0 };
        match tool {
            HoleToolType::Tap | HoleToolType::FormTap if before.is_some_and(HoleToolType::is_tap) => {}
            HoleToolType::Tap | HoleToolType::FormTap => {
                self.propose(Key::Thread, Thread::coarse_near(1.18 * diameter, units == Units::Metric).name().as_str());
            }
            HoleToolType::Drill => self.propose(Key::HoleSize, diameter),
            HoleToolType::Spot | HoleToolType::Ream => self.propose(Key::HoleSize, round_size(diameter, units)),
        }
        self.propose(Key::HoleTool, tool.id());
        // These were the former tool's.
        if !tool.is_tap() || !before.is_some_and(HoleToolType::is_tap) {
            self.remove_all(&[Key::PointAngle, Key::FluteLength, Key::Stickout, Key::ShankDiameter]);
        }
        if tool == HoleToolType::Spot {
            self.propose(Key::PointAngle, 90.0);
        }
        self.suit_hole_to_tool(before);
    }

    /// A tap or a reamer of another size does not keep the hole that suited the one in the fields `before`.
    pub(crate) fn drop_former_pilot(&mut self, before: &Values) {
        let Some(hole) = before.given_number(Key::Pilot) else { return };
        let suits = |values: &Values| {
            let tool = HoleTool::read(values).ok().filter(|tool| !tool.kind.has_point())?;
            Some(pilot::suits(&tool, hole))
        };
        if suits(before) == Some(true) && suits(&self.values) == Some(false) {
            self.remove_all(&[Key::Pilot, Key::PilotDepth]);
        }
    }

    /// After a tool has taken the place of one of the kind `before`: nothing stays that would mean something else.
    pub(crate) fn suit_hole_to_tool(&mut self, before: Option<HoleToolType>) {
        let tool = self.hole_tool();
        let units = self.values.units();
        if before == Some(tool) {
            return;
        }
        let groups = [Group::HoleTool, Group::Hole, Group::HoleOptions];
        let shown: Vec<Key> = groups.iter().flat_map(|group| fields(tool, *group)).copied().collect();
        let unused =
            Key::of_groups(&groups).chain([Key::Thread]).filter(|key| !shown.contains(key) && *key != Key::HoleTool);
        self.remove_all(&unused.collect::<Vec<_>>());
        self.remove_all(&[Key::Pilot, Key::PilotDepth, Key::ThreadPercent]);
        let Ok(HoleTool { diameter, .. }) = HoleTool::read(&self.values) else { return };
        if tool == HoleToolType::Spot {
            self.propose(Key::SpotDiameter, round_length(0.6 * diameter, 2, units));
        } else if before == Some(HoleToolType::Spot) {
            self.propose(Key::HoleDepth, round_length(2.0 * diameter, 2, units));
        }
        if !tool.is_tap() && !self.values.has(Key::HoleFeed) {
            self.propose(Key::HoleFeed, round_length(STARTING_FEED * diameter, 2, units));
        }
    }
}

/// The next whole millimetre, or sixteenth of an inch.
fn round_size(diameter: f64, units: Units) -> f64 {
    let step = if units == Units::Inch { 1.5875 } else { 1.0 };
    ((diameter / step - 1e-9).ceil() * step * 1e4).round() / 1e4
}
