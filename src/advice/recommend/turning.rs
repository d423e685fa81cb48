//! The usual turning cut for an insert, a material and a diameter.

use super::fit::{self, Knobs, least_size, rounded, spindle_speed};
use super::{Boldness, Suggestion};
use crate::advice::assess::{Assessment, turning_depth, turning_edge};
use crate::advice::bar::Bar;
use crate::advice::check::Code;
use crate::advice::machine::Machine;
use crate::advice::slender::safe_speed;
use crate::advice::usual::Usual;
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::MaterialGroup;
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::operations::turning::cut::Turning;
use std::f64::consts::PI;

/// Without a machine: what a lathe with a jaw chuck usually reaches.
const CHUCK_SPEED: f64 = 3000.0;

pub(super) struct Plan<'a> {
    given: &'a Values,
    machine: Machine,
    boldness: Boldness,
    usual: Usual,
    depth: f64,
}

/// The cut of these fields, at some speed, feed and depth where they give none.
fn sketch(values: &Values) -> Result<Turning> {
    let mut values = values.clone();
    let feed = 0.1 + values.number(Key::FeedVariation)?.abs();
    for (key, value) in [(Key::TurnRpm, 100.0), (Key::TurnFeed, feed), (Key::Depth, 1e-4)] {
        if !(values.has(key) || key == Key::TurnRpm && values.has(Key::TurnVc)) {
            values.put(key, value)?;
        }
    }
    Turning::new(&values)
}

impl<'a> Plan<'a> {
    pub(super) fn new(given: &'a Values, group: MaterialGroup, machine: Machine, boldness: Boldness) -> Result<Self> {
        let cut = sketch(given)?;
        let (usual, nose) = (Usual::turning(group, turning_edge(given), &cut), cut.passes.outline.lead.corner);
        // Past the nose, so that the chip breaks; and less on a thin bar, which bends.
        let depth = (3.0 * nose).clamp(0.7, 4.0) * usual.slot_depth.sqrt() * boldness.depth;
        let room = (turning_depth(nose) - cut.eccentricity).max(0.1 * depth);
        Ok(Self { given, machine, boldness, usual, depth: depth.min(0.05 * cut.diameter).min(room) })
    }
}

impl fit::Plan for Plan<'_> {
    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        self.cut_with(knobs, None)
    }

    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion> {
        let whirling_speed = Bar::new(self.given, &sketch(self.given).ok()?).ok()?.whirling_speed(self.usual.group)?;
        self.cut_with(knobs, Some(safe_speed(whirling_speed))).ok()
    }
}

impl Plan<'_> {
    fn cut_with(&self, knobs: Knobs, below_whirl: Option<f64>) -> Result<Suggestion> {
        let (mut values, units, usual) = (self.given.clone(), self.given.units(), &self.usual);
        if !self.given.has(Key::Depth) {
            let least = least_size(self.given.number(Key::WorkDiameter)?, units);
            values.put(Key::Depth, rounded(Length, knobs.depth * self.depth, units).max(least))?;
        }
        let cut = sketch(&values)?;
        // A lead angle thins the chip, and the feed makes up for it. What the nose thins is left, for the finish.
        let chip = (usual.chip.usual * self.boldness.pace * knobs.chip).max(usual.chip.low);
        let for_chip = chip * (1.0 / cut.passes.outline.lead.slope.sin).min(usual.gain);
        let mut feed = self.given.given_number(Key::TurnFeed).unwrap_or_else(|| rounded(Length, for_chip, units));

        let (mut rpm, mut shaped_by) = (cut.rpm, Vec::new());
        if !self.given.has(Key::TurnRpm) && !self.given.has(Key::TurnVc) {
            let pace = self.boldness.pace * knobs.speed;
            let speed = usual.speed.map_or(1.0, |speed| (pace * speed.usual).clamp(speed.low, speed.high));
            let wanted = 1000.0 * speed / (PI * cut.largest_diameter());
            rpm = spindle_speed(wanted, Some(feed), &self.machine, CHUCK_SPEED, below_whirl, &mut shaped_by);
            values.put(Key::TurnRpm, rpm)?;
        }
        if !self.given.has(Key::TurnFeed) {
            if let Some(most) = self.machine.max_feed.map(|most| most / rpm).filter(|most| *most < feed) {
                (feed, shaped_by) = (rounded(Length, most, units), vec![Code::Feed]);
            }
            values.put(Key::TurnFeed, feed)?;
        }
        let cut = Turning::new(&values)?;
        let assessment = Assessment::turning(&values, &cut)?;
        Ok(Suggestion { values, assessment, shaped_by, removal_rate: cut.removal_rate() })
    }
}
