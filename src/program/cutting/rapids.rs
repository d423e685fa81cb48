//! Rapids against the stock, both straight and as the dog-leg that many machines make of them.

use super::Simulation;
use super::body::Body;
use super::findings::{OnMove, ProgramFault};
use super::rig::Rig;
use super::stock::HeightMap;
use crate::advice::check::Verdict;
use crate::equipment::Mill;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::quantity::{Quantity, Units};
use crate::fields::values::Values;
use crate::program::motion::{Move, Place, Role, Z, difference};
use crate::program::reading::Reading;
use crate::program::tools::UsedTool;
use std::collections::{BTreeMap, BTreeSet};

/// The diameter, in mm, that stands in for a tool whose size nobody gives. What so thin a tool hits, any tool hits.
const THINNEST_TOOL: f64 = 2.0;

/// A height at which a tool that undercuts has fed. The height map does not hold that cut.
#[derive(PartialEq)]
pub(super) struct UndercutLevel {
    tool: u32,
    z: f64,
}

/// How a rapid meets the stock.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Collision {
    Straight,
    /// Only with the rim of a tool that may be within its own undercut.
    InUndercut,
    /// Only if the machine moves each axis at its own pace.
    AsDogLeg,
}

/// A cylinder for each tool that moves and has no rig: taps, saws, probes, and tools that only make rapids.
pub(super) fn other_bodies(reading: &Reading, rigs: &BTreeMap<u32, Rig>) -> Result<BTreeMap<u32, Body>> {
    let numbers: BTreeSet<u32> =
        reading.moves.iter().map(|motion| motion.tool).filter(|tool| !rigs.contains_key(tool)).collect();
    let mut bodies = BTreeMap::new();
    for number in numbers {
        let diameter = reading.tools.get(&number).and_then(UsedTool::diameter).unwrap_or(THINNEST_TOOL);
        let cylinder = Mill::read(&Values::default().having(Key::Teeth, 1)?.having(Key::Diameter, diameter)?)?;
        bodies.insert(number, Body::of(&cylinder.cutter, 0.0));
    }
    Ok(bodies)
}

/// The corners of a rapid whose axes all run at one speed, each until it is there.
fn dog_leg(from: Place, to: Place) -> [Place; 4] {
    let way = difference(from, to);
    let mut arrivals = way.map(f64::abs);
    arrivals.sort_by(f64::total_cmp);
    let place_at = |time: f64| std::array::from_fn(|axis| from[axis] + way[axis].clamp(-time, time));
    [0.0, arrivals[0], arrivals[1], arrivals[2]].map(place_at)
}

/// How deep the dog-leg goes into the metal. A rapid along one axis has none.
fn dog_leg_intrusion(stock: &HeightMap, from: Place, to: Place, body: &Body) -> f64 {
    let moving_axes = difference(from, to).iter().filter(|way| **way != 0.0).count();
    if moving_axes < 2 {
        return 0.0;
    }
    dog_leg(from, to).windows(2).map(|leg| stock.intrusion(leg[0], leg[1], body)).fold(0.0, f64::max)
}

impl Collision {
    fn verdict(self) -> Verdict {
        if self == Self::Straight { Verdict::Over } else { Verdict::Caution }
    }

    fn in_words(self, depth: f64, units: Units) -> String {
        let depth = Quantity::Length.show(depth, units);
        match self {
            Self::Straight => format!("A rapid runs into the stock, {depth} deep. Retract first, or make it a feed."),
            Self::InUndercut => {
                "A rapid takes the rim of this tool through the stock, unless it stays within the tool's own cut."
                    .into()
            }
            Self::AsDogLeg => format!(
                "Straight, this rapid is clear. As a dog-leg, which many machines make of it, it runs {depth} deep into the stock. Move Z on its own line."
            ),
        }
    }
}

impl Simulation {
    pub(super) fn remember_undercut(&mut self, cut: &Move) {
        let Some(z) = cut.to.z() else { return };
        let level = UndercutLevel { tool: cut.tool, z };
        if self.undercut_levels.last() != Some(&level) {
            self.undercut_levels.push(level);
        }
    }

    /// True for a level rapid at a height at which its tool has undercut.
    fn may_be_in_undercut(&self, rapid: &Move) -> bool {
        let Some(z) = rapid.to.z() else { return false };
        rapid.from.is_level_with(rapid.to) && self.undercut_levels.contains(&UndercutLevel { tool: rapid.tool, z })
    }

    pub(super) fn rapid(&mut self, at: OnMove) {
        let rapid = at.motion;
        self.outcome.findings.end_stretches();
        let is_level = rapid.from.is_level_with(rapid.to);
        let Some(to) = rapid.to.known() else {
            let is_low = rapid.to.z().is_some_and(|z| z < self.reading.stock.max[Z]);
            if is_low && !is_level && self.stocks.contains_key(&rapid.frame) {
                let why = "It goes below the stock's top while only the machine knows X or Y. Move there first.";
                self.outcome.findings.unjudged(at, why);
            }
            return;
        };
        let may_be_lifted = rapid.role == Role::AfterChange && is_level;
        if may_be_lifted || rapid.role == Role::BackBoring {
            return;
        }
        // Whichever way it comes from an unknown place, the tool is in the stock if its end is.
        let from = if rapid.role == Role::AfterChange { to } else { rapid.from.known().unwrap_or(to) };
        self.check_rapid(at, from, to);
    }

    fn check_rapid(&mut self, at: OnMove, from: Place, to: Place) {
        let rapid = at.motion;
        let may_be_in_undercut = self.may_be_in_undercut(rapid);
        let rig = self.rigs.get(&rapid.tool);
        let Some(body) = rig.map(|rig| &rig.body).or(self.other_bodies.get(&rapid.tool)) else { return };
        let Some(stock) = self.stocks.get_mut(&rapid.frame) else { return };
        let depth = stock.intrusion(from, to, body);
        if depth == 0.0 {
            let depth = dog_leg_intrusion(stock, from, to, body);
            if depth > 0.0 {
                self.note_collision(at, Collision::AsDogLeg, depth);
            }
        } else if may_be_in_undercut && stock.intrusion(from, to, &body.with_radius(stock.thinnest_seen())) == 0.0 {
            self.note_collision(at, Collision::InUndercut, depth);
        } else {
            // What it hits is gone, so that one crash is found once.
            self.outcome.moves[at.index].volume = rig.map_or(0.0, |rig| stock.cut(from, to, rig.body_index));
            self.note_collision(at, Collision::Straight, depth);
        }
    }

    fn note_collision(&mut self, at: OnMove, collision: Collision, depth: f64) {
        let units = self.reading.tools.values().next().map_or(Units::Metric, |tool| tool.fields.units());
        let message = || collision.in_words(depth, units);
        self.outcome.findings.fault(at, ProgramFault::Rapid, collision.verdict(), depth, message);
    }
}
