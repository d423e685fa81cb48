//! The usual cut for a lathe's tool, a material and a diameter.

use super::fit::{self, Knob, Knobs, SpeedLimits, least_size, rounded};
use super::goal::{Pace, finish_feed};
use super::{Brief, Suggestion};
use crate::advice::assess::{Assessment, SMALL_LATHE_SPEED, insert_depth};
use crate::advice::bar::Bar;
use crate::advice::check::Code;
use crate::advice::slender::safe_speed;
use crate::advice::usual::Usual;
use crate::equipment::{EdgeForm, Machine, TurningTool};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{Goal, Process, ToolMaterial, TurningKind};
use crate::fields::quantity::Quantity::{CuttingSpeed, Length};
use crate::fields::values::Values;
use crate::operations::turning::cut::Turning;
use crate::operations::turning::inwards::CHUCK_SPEED;
use crate::operations::turning::threading::usual_passes;
use std::f64::consts::PI;

const SPEEDS: &[Key] = &[Key::TurnRpm, Key::TurnVc];
/// In mm/min: the fastest that a threading tool is fed, so that a CNC lathe keeps the pitch at both ends, and so that a
/// person can stop a small lathe.
const THREADING_FEED: f64 = 3000.0;
const THREADING_FEED_BY_HAND: f64 = 300.0;

pub(super) struct TurningPlan<'a> {
    brief: &'a Brief<'a>,
    tool: TurningTool,
    kind: TurningKind,
    usual: Usual,
    /// The usual one.
    depth: f64,
    /// The most that the motor drives the usual cut at, if that is less than its usual speed.
    rpm_for_power: Option<f64>,
}

/// The cut of these fields, at some speed, feed and depth where they give none.
fn sketch(values: &Values) -> Result<Turning> {
    let mut values = values.clone();
    if !values.has_any(SPEEDS) {
        values.put(Key::TurnRpm, 100.0)?;
    }
    if !values.has(Key::TurnFeed) && EdgeForm::of(&values) != EdgeForm::Threading {
        values.put(Key::TurnFeed, 0.1 + values.number(Key::FeedVariation)?.abs())?;
    }
    if !values.has(Key::Depth) {
        values.put(Key::Depth, 1e-4)?;
    }
    Turning::sketched(&values)
}

fn usual_depth(brief: &Brief, tool: &TurningTool, usual: &Usual, cut: &Turning) -> f64 {
    if let Some(blade) = tool.blade {
        return blade.width.min(0.25 * cut.diameter);
    }
    // Past the nose, so that the chip breaks; and less on a thin bar, which bends.
    let rough = (3.0 * tool.nose_radius()).clamp(0.7, 4.0) * usual.slot_depth.sqrt();
    // A finishing cut still engages most of the nose, or it would only be pushed away.
    let finish = (2.0 / 3.0 * tool.nose_radius()).clamp(0.15, 0.5).min(0.5 * rough);
    let depth = brief.boldness.depth * if brief.goal == Some(Goal::Finish) { finish } else { rough };
    let room = (insert_depth(tool.nose_radius()) - cut.eccentricity).max(0.1 * depth);
    depth.min(0.05 * cut.diameter).min(room)
}

impl<'a> TurningPlan<'a> {
    pub(super) fn new(brief: &'a Brief<'a>) -> Result<Self> {
        let tool = TurningTool::read(brief.given)?;
        let cut = sketch(brief.given)?;
        let usual = Usual::turning(brief.group, &tool);
        let depth = usual_depth(brief, &tool, &usual, &cut);
        let mut plan = Self { brief, tool, kind: cut.kind, usual, depth, rpm_for_power: None };
        plan.rpm_for_power = plan.rpm_for_power(&sketch(&plan.sized(fit::USUAL)?)?);
        Ok(plan)
    }

    /// A lathe gives up speed before depth: down to its base speed, below which that gains nothing, and no further than
    /// the edge still cuts well.
    fn rpm_for_power(&self, usual_cut: &Turning) -> Option<f64> {
        let machine = &self.brief.machine;
        let loads = usual_cut.loads(&usual_cut.passes_at(0.0))?;
        let uncertainty = usual_cut.law?.estimate.map_or(1.0, |estimate| estimate.range[1]);
        let room = self.brief.boldness.load * machine.max_power? / uncertainty;
        let by_power = usual_cut.rpm * room / machine.at_motor(loads.power);
        let slowest = self.usual.speed?.low * if machine.is_small() { SMALL_LATHE_SPEED } else { 1.0 };
        let by_edge = 1000.0 * slowest / (PI * usual_cut.largest_diameter());
        Some(by_power.max(by_edge).max(machine.base_rpm.unwrap_or(0.0)))
    }

    /// The given fields, with the depth or the passes, and the feed.
    fn sized(&self, knobs: Knobs) -> Result<Values> {
        let given = self.brief.given;
        let units = given.units();
        let mut values = given.clone();
        if let Some(threading) = self.tool.thread.and_then(|_| sketch(given).ok()?.threading) {
            if !given.has(Key::Passes) {
                let usual = usual_passes(threading.thread.pitch);
                let wanted = usual / (knobs.depth * self.brief.boldness.pace.min(1.0));
                values.put(Key::Passes, wanted.round().min(threading.most_passes().max(usual)))?;
            }
            return Ok(values);
        }
        if !given.has(Key::Depth) && self.kind != TurningKind::Parting {
            let least = least_size(given.number(Key::WorkDiameter)?, units);
            // A groove's depth changes no load.
            let share = if self.tool.blade.is_some() { 1.0 } else { knobs.depth };
            values.put(Key::Depth, rounded(Length, share * self.depth, units).max(least))?;
        }
        if !given.has(Key::TurnFeed) {
            values.put(Key::TurnFeed, rounded(Length, self.feed(knobs), units))?;
        }
        Ok(values)
    }

    fn cut_with(&self, knobs: Knobs, below_whirl: Option<f64>) -> Result<Suggestion> {
        let Brief { given, machine, .. } = self.brief;
        let mut values = self.sized(knobs)?;
        let mut shaped_by = Vec::new();
        if !given.has_any(SPEEDS) {
            self.set_speed(&mut values, knobs, below_whirl, &mut shaped_by)?;
        }
        let mut cut = Turning::sketched(&values)?;
        let by_top_feed = machine.max_feed.map(|top| top / cut.highest_rpm()).filter(|most| *most < cut.feed);
        if let Some(most) = by_top_feed.filter(|_| !given.has(Key::TurnFeed) && cut.threading.is_none()) {
            values.put(Key::TurnFeed, rounded(Length, most, cut.units))?;
            shaped_by = vec![Code::Feed];
            cut = Turning::sketched(&values)?;
        }
        let assessment = Assessment::of(&values, Process::Turning)?;
        Ok(Suggestion { values, assessment, shaped_by, removal_rate: cut.removal_rate() })
    }

    /// A tool that goes inwards gets a surface speed to hold, and any other a spindle speed.
    fn set_speed(
        &self,
        values: &mut Values,
        knobs: Knobs,
        whirl: Option<f64>,
        shaped_by: &mut Vec<Code>,
    ) -> Result<()> {
        let cut = sketch(values)?;
        let mut machine: Machine = self.brief.machine;
        if cut.threading.is_some() {
            let in_time = if machine.is_small() { THREADING_FEED_BY_HAND } else { THREADING_FEED };
            machine.max_feed = Some(machine.max_feed.map_or(in_time, |top| top.min(in_time)));
        }
        let per_turn = PI * cut.largest_diameter() / 1000.0;
        let mut wanted = self.cutting_speed(knobs) / per_turn;
        if let Some(most) = self.rpm_for_power.filter(|most| *most < wanted.min(machine.max_rpm.unwrap_or(CHUCK_SPEED)))
        {
            wanted = most;
            shaped_by.push(Code::Power);
        }
        let limits = SpeedLimits {
            machine: &machine,
            usual_top: CHUCK_SPEED,
            feed_per_turn: Some(cut.feed),
            below_whirl: whirl,
        };
        let mut by_limits = Vec::new();
        let rpm = limits.nearest(wanted, &mut by_limits);
        if !by_limits.is_empty() {
            *shaped_by = by_limits;
        }
        // A small lathe cannot hold a surface speed, and work that may whirl must not be spun up towards the centre.
        let holds_speed = self.kind.goes_inwards() && !machine.is_small() && whirl.is_none();
        if holds_speed && machine.min_rpm.is_none_or(|lowest| rpm > 1.05 * lowest) {
            values.put(Key::TurnVc, rounded(CuttingSpeed, rpm * per_turn * (1.0 + 5e-3), cut.units))
        } else {
            values.put(Key::TurnRpm, rpm)
        }
    }

    /// A lead angle thins the chip, and the feed makes up for it. What the nose thins is left, for the finish.
    fn feed(&self, knobs: Knobs) -> f64 {
        let usual = &self.usual;
        let chip = (usual.chip.usual * self.brief.boldness.pace * knobs.chip).max(usual.chip.low);
        let feed = chip * (1.0 / self.tool.outline.lead.slope.sin).min(usual.gain);
        if self.goal() != Some(Goal::Finish) {
            return feed;
        }
        let for_finish = (self.brief.boldness.pace * finish_feed(self.tool.nose_radius())).min(0.7 * feed);
        for_finish.max(usual.chip.low).min(feed)
    }

    fn goal(&self) -> Option<Goal> {
        self.brief.goal.filter(|_| self.kind.edge_form() == EdgeForm::Insert)
    }

    /// In m/min. If no speed suits, any one will do for the verdict to say so.
    fn cutting_speed(&self, knobs: Knobs) -> f64 {
        let mut pace = self.brief.boldness.pace * Pace::of(self.goal()).speed * knobs.speed;
        // A blade chatters in a small lathe at all but the lowest speeds, such as those of HSS.
        if self.tool.blade.is_some() && self.brief.machine.is_small() && self.usual.edge != ToolMaterial::Steel {
            pace = 0.0;
        }
        self.usual.speed.map_or(1.0, |speed| (pace * speed.usual).clamp(speed.low, 0.99 * speed.high))
    }
}

impl fit::Plan for TurningPlan<'_> {
    fn has_free_size(&self) -> bool {
        self.kind.edge_form() == EdgeForm::Insert && !self.brief.given.has(Key::Depth)
    }

    fn first_stages(&self) -> &'static [(Knob, f64)] {
        if self.brief.machine.is_small() { fit::LATHE_FIRST } else { &[] }
    }

    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        self.cut_with(knobs, None)
    }

    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion> {
        let cut = Turning::sketched(&self.cut(knobs).ok()?.values).ok()?;
        let whirling_speed = Bar::new(&self.tool, &cut, Some(self.brief.group)).ok()?.whirling_speed()?;
        let safe = Some(safe_speed(whirling_speed)).filter(|safe| *safe < cut.highest_rpm())?;
        self.cut_with(knobs, Some(safe)).ok()
    }
}
