//! The usual turning cut for an insert, a material and a diameter.

use super::fit::{self, Knobs, SpeedLimits, least_size, rounded};
use super::goal::{Pace, finish_feed};
use super::{Brief, Suggestion};
use crate::advice::assess::{Assessment, insert_depth};
use crate::advice::bar::Bar;
use crate::advice::check::Code;
use crate::advice::slender::safe_speed;
use crate::advice::usual::Usual;
use crate::equipment::TurningTool;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Goal, Process};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::operations::turning::cut::Turning;
use std::f64::consts::PI;

/// Without a machine: what a lathe with a jaw chuck usually reaches.
const CHUCK_SPEED: f64 = 3000.0;
const SPEEDS: &[Key] = &[Key::TurnRpm, Key::TurnVc];

pub(super) struct TurningPlan<'a> {
    brief: &'a Brief<'a>,
    tool: TurningTool,
    usual: Usual,
    /// The usual one.
    depth: f64,
}

/// The cut of these fields, at some speed, feed and depth where they give none.
fn sketch(values: &Values) -> Result<Turning> {
    let mut values = values.clone();
    if !values.has_any(SPEEDS) {
        values.put(Key::TurnRpm, 100.0)?;
    }
    if !values.has(Key::TurnFeed) {
        values.put(Key::TurnFeed, 0.1 + values.number(Key::FeedVariation)?.abs())?;
    }
    if !values.has(Key::Depth) {
        values.put(Key::Depth, 1e-4)?;
    }
    Turning::new(&values)
}

impl<'a> TurningPlan<'a> {
    pub(super) fn new(brief: &'a Brief<'a>) -> Result<Self> {
        let tool = TurningTool::read(brief.given)?;
        let cut = sketch(brief.given)?;
        let usual = Usual::turning(brief.group, &tool);
        // Past the nose, so that the chip breaks; and less on a thin bar, which bends.
        let rough = (3.0 * tool.nose_radius()).clamp(0.7, 4.0) * usual.slot_depth.sqrt();
        // A finishing cut still engages most of the nose, or it would only be pushed away.
        let finish = (2.0 / 3.0 * tool.nose_radius()).clamp(0.15, 0.5).min(0.5 * rough);
        let depth = brief.boldness.depth * if brief.goal == Some(Goal::Finish) { finish } else { rough };
        let room = (insert_depth(tool.nose_radius()) - cut.eccentricity).max(0.1 * depth);
        Ok(Self { brief, tool, usual, depth: depth.min(0.05 * cut.diameter).min(room) })
    }

    fn cut_with(&self, knobs: Knobs, below_whirl: Option<f64>) -> Result<Suggestion> {
        let Brief { given, machine, .. } = self.brief;
        let units = given.units();
        let mut values = (*given).clone();
        if !given.has(Key::Depth) {
            let least = least_size(given.number(Key::WorkDiameter)?, units);
            values.put(Key::Depth, rounded(Length, knobs.depth * self.depth, units).max(least))?;
        }
        let cut = sketch(&values)?;
        let mut feed = given.given_number(Key::TurnFeed).unwrap_or_else(|| rounded(Length, self.feed(knobs), units));
        let mut rpm = cut.rpm;
        let mut shaped_by = Vec::new();
        if !given.has_any(SPEEDS) {
            let wanted = 1000.0 * self.cutting_speed(knobs) / (PI * cut.largest_diameter());
            let limits = SpeedLimits { machine, usual_top: CHUCK_SPEED, feed_per_turn: Some(feed), below_whirl };
            rpm = limits.nearest(wanted, &mut shaped_by);
            values.put(Key::TurnRpm, rpm)?;
        }
        if !given.has(Key::TurnFeed) {
            if let Some(by_top_feed) = machine.max_feed.map(|top| top / rpm).filter(|most| *most < feed) {
                feed = rounded(Length, by_top_feed, units);
                shaped_by = vec![Code::Feed];
            }
            values.put(Key::TurnFeed, feed)?;
        }
        let removal_rate = Turning::new(&values)?.removal_rate();
        let assessment = Assessment::of(&values, Process::Turning)?;
        Ok(Suggestion { values, assessment, shaped_by, removal_rate })
    }

    /// A lead angle thins the chip, and the feed makes up for it. What the nose thins is left, for the finish.
    fn feed(&self, knobs: Knobs) -> f64 {
        let usual = &self.usual;
        let chip = (usual.chip.usual * self.brief.boldness.pace * knobs.chip).max(usual.chip.low);
        let feed = chip * (1.0 / self.tool.outline.lead.slope.sin).min(usual.gain);
        if self.brief.goal != Some(Goal::Finish) {
            return feed;
        }
        let for_finish = (self.brief.boldness.pace * finish_feed(self.tool.nose_radius())).min(0.7 * feed);
        for_finish.max(usual.chip.low).min(feed)
    }

    /// In m/min. If no speed suits, any one will do for the verdict to say so.
    fn cutting_speed(&self, knobs: Knobs) -> f64 {
        let pace = self.brief.boldness.pace * Pace::of(self.brief.goal).speed * knobs.speed;
        self.usual.speed.map_or(1.0, |speed| (pace * speed.usual).clamp(speed.low, speed.high))
    }
}

impl fit::Plan for TurningPlan<'_> {
    fn has_free_size(&self) -> bool {
        !self.brief.given.has(Key::Depth)
    }

    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        self.cut_with(knobs, None)
    }

    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion> {
        let cut = sketch(self.brief.given).ok()?;
        let whirling_speed = Bar::new(&self.tool, &cut, Some(self.brief.group)).ok()?.whirling_speed()?;
        self.cut_with(knobs, Some(safe_speed(whirling_speed))).ok()
    }
}
