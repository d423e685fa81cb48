//! The usual speed and feed for a drill, a reamer or a tap.

use super::fit::{self, Knob, Knobs, SpeedLimits, rounded};
use super::{Brief, Suggestion};
use crate::advice::assess::Assessment;
use crate::advice::basis::Basis;
use crate::advice::check::Code;
use crate::advice::holes::eased_for_depth;
use crate::advice::usual::Usual;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{HoleToolType, MachineRole};
use crate::fields::quantity::Quantity::{Length, TableFeed};
use crate::operations::Conditions;
use crate::operations::holes::Hole;
use crate::operations::turning::inwards::CHUCK_SPEED;
use std::f64::consts::PI;

const SPEEDS: &[Key] = &[Key::HoleRpm, Key::HoleVc];
/// In rpm: what a mill usually reaches, and the most at which shops let a spindle tap and reverse.
const MILL_SPEED: f64 = 10_000.0;
const TAPPING_SPEED: f64 = 1500.0;
/// A tap gives up at most this share of its speed for a round feed.
const FOR_ROUND_FEED: f64 = 0.25;
/// A suggested chip stays this far above the one that rubs.
const ABOVE_RUBBING: f64 = 1.15;

pub(super) struct HolePlan<'a> {
    brief: &'a Brief<'a>,
    basis: Basis,
    /// At some speed and feed, where the fields give none.
    hole: Hole,
    usual: Usual,
}

impl<'a> HolePlan<'a> {
    pub(super) fn new(brief: &'a Brief<'a>) -> Result<Self> {
        let hole = Hole::sketched(brief.given)?;
        let basis = Basis::of_hole(Conditions::read(brief.given)?, hole.role);
        Ok(Self { brief, basis, usual: Usual::hole(brief.group, &hole.tool), hole })
    }

    /// The shares of the usual speed and feed that this depth allows.
    fn ease(&self) -> (f64, f64) {
        let is_drill = self.hole.tool.kind == HoleToolType::Drill;
        eased_for_depth(if is_drill { self.hole.engaged_length() / self.hole.tool.diameter } else { 0.0 })
    }

    fn feed(&self, knobs: Knobs) -> f64 {
        let chip = self.usual.chip;
        let wanted = chip.usual * self.brief.boldness.pace * self.ease().1 * knobs.chip;
        rounded(Length, self.usual.gain * wanted.clamp(ABOVE_RUBBING * chip.low, chip.high), self.hole.units)
    }

    /// If no speed suits, any one will do for the verdict to say so.
    fn rpm(&self, knobs: Knobs, feed: f64, shaped_by: &mut Vec<Code>) -> f64 {
        let machine = &self.brief.machine;
        let speed = self.usual.speed.map_or(1.0, |speed| (self.brief.boldness.pace * speed.usual).min(speed.high));
        let mut wanted = 1000.0 * speed * self.ease().0 * knobs.speed / (PI * self.hole.tool.diameter);
        let is_tap = self.hole.tool.kind.is_tap();
        if is_tap {
            wanted = wanted.min(TAPPING_SPEED);
        }
        let usual_top = if self.hole.role == MachineRole::Turning { CHUCK_SPEED } else { MILL_SPEED };
        let limits = SpeedLimits { machine, usual_top, feed_per_turn: Some(feed), below_whirl: None };
        let rpm = limits.nearest(wanted, shaped_by);
        let lowest = machine.min_rpm.unwrap_or(1.0);
        if is_tap { self.in_step(rpm, lowest) } else { rpm.floor().max(lowest) }
    }

    /// The speed at or a little below `rpm` at which a tap's feed rate has the fewest digits, so that no rounding strips
    /// the thread. Of two such speeds the rounder is taken.
    fn in_step(&self, rpm: f64, lowest: f64) -> f64 {
        let lowest = ((1.0 - FOR_ROUND_FEED) * rpm).max(lowest).ceil() as u32;
        let per_turn = TableFeed.convert(self.hole.feed, self.hole.units);
        let is_whole = |number: f64| (number - number.round()).abs() < 1e-6;
        for (digits, step) in [(1.0, 10), (1.0, 1), (10.0, 10), (10.0, 1), (100.0, 1)] {
            let speeds = (lowest..=rpm as u32).rev().filter(|speed| speed % step == 0);
            if let Some(speed) = speeds.map(f64::from).find(|speed| is_whole(speed * per_turn * digits)) {
                return speed;
            }
        }
        rpm.floor().max(lowest.into())
    }
}

impl fit::Plan for HolePlan<'_> {
    fn has_free_size(&self) -> bool {
        false
    }

    fn first_stages(&self) -> &'static [(Knob, f64)] {
        fit::HOLE_FIRST
    }

    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        let given = self.brief.given;
        let mut values = given.clone();
        let mut hole = self.hole.clone();
        let mut shaped_by = Vec::new();
        let is_feed_free = !given.has(Key::HoleFeed) && !hole.tool.kind.is_tap();
        if is_feed_free {
            hole.feed = self.feed(knobs);
        }
        if !given.has_any(SPEEDS) {
            hole.rpm = self.rpm(knobs, hole.feed, &mut shaped_by);
            values.put(Key::HoleRpm, hole.rpm)?;
        }
        if is_feed_free {
            if let Some(most) = self.brief.machine.max_feed.map(|top| top / hole.rpm).filter(|most| *most < hole.feed) {
                hole.feed = rounded(Length, most, hole.units);
                shaped_by = vec![Code::Feed];
            }
            values.put(Key::HoleFeed, hole.feed)?;
        }
        // The feed rate orders a form tap's cuts too, which remove nothing.
        Ok(Suggestion {
            values,
            assessment: Assessment::hole(&self.basis, &hole),
            shaped_by,
            removal_rate: hole.feed_rate(),
        })
    }

    fn eased_for_reach(&self, _: Knobs) -> Option<Suggestion> {
        None
    }
}
