//! The usual speed and feed of a milling cut, for a tool, a material and a pass.

use super::fit::{self, Knobs, SpeedLimits, WallPass, rounded};
use super::gauge::Gauge;
use super::goal::Pace;
use super::milling_sizes::FreeSizes;
use super::{Brief, Suggestion};
use crate::advice::beam::Beam;
use crate::advice::check::Code;
use crate::advice::mill_in_cut::MillInCut;
use crate::advice::published::{Span, is_routed};
use crate::advice::slender::safe_speed;
use crate::advice::usual::{Usual, width_share};
use crate::equipment::{Holder, Mill};
use crate::error::Result;
use crate::fields::Key;
use crate::fields::choices::{ToolMaterial, ToolType};
use crate::fields::quantity::Quantity::Length;
use crate::fields::values::Values;
use crate::math::interpolated;
use crate::operations::milling::Cut;
use crate::operations::milling::rough::{RoughChip, is_costly};
use crate::operations::milling::warnings::LEAST_CHIP_PER_EDGE_RADIUS;
use std::f64::consts::PI;

/// The chip's share by the tool's reach in diameters (SGS).
const CHIP_BY_REACH: [(f64, f64); 6] = [(3.0, 1.0), (5.0, 0.82), (8.0, 0.64), (12.0, 0.5), (20.0, 0.32), (25.0, 0.25)];
/// The same by the depth of a wide cut, whose chips must climb out (Onsrud and Amana).
const CHIP_BY_DEPTH: [(f64, f64); 3] = [(1.0, 1.0), (2.0, 0.75), (3.0, 0.5)];
/// On a ramp (Sandvik).
const CHIP_ON_RAMP: f64 = 0.75;
/// The makers of HSS tools give about this share of carbide's chip.
const CHIP_OF_HSS: f64 = 0.8;
/// Without a machine: the speed for which router charts are made, and what a fast milling spindle reaches.
const ROUTER_SPEED: f64 = 18_000.0;
const SPINDLE_SPEED: f64 = 24_000.0;

const SPEEDS: &[Key] = &[Key::Rpm, Key::Vc];
const FEEDS: &[Key] = &[Key::Fz, Key::Feed];

pub(super) struct MillingPlan<'a> {
    brief: &'a Brief<'a>,
    sizes: FreeSizes,
    /// True while its cuts are only estimated.
    is_rough: bool,
}

/// What a tool's length takes off its cut.
#[derive(Clone, Copy, PartialEq)]
struct Easing {
    chip_load_share: f64,
    below_whirl: Option<f64>,
}

const STANDARD_LENGTH: Easing = Easing { chip_load_share: 1.0, below_whirl: None };

/// The cut of these fields, at some speed and feed where they give none.
pub(super) fn sketch(values: &Values) -> Result<Cut> {
    let mut values = values.clone();
    if !values.has_any(SPEEDS) {
        values.put(Key::Rpm, 1000)?;
    }
    values.replace(Key::Fz, 1e-6)?;
    Ok(Cut::at_any_feed(&values)?.exact())
}

/// A cut whose depth and width are settled, and whose speed and feed are still to be chosen.
struct Draft {
    values: Values,
    cut: Cut,
    tool: MillInCut,
    usual: Usual,
    pace: Pace,
    gauge: Gauge,
}

impl<'a> MillingPlan<'a> {
    pub(super) fn new(brief: &'a Brief<'a>, width_key: Option<Key>) -> Result<Self> {
        Ok(Self { brief, sizes: FreeSizes::new(brief, width_key)?, is_rough: false })
    }

    /// A costly cut is searched for by estimates, and then judged in full. If that finds it worse than the estimate
    /// did, the search starts again without estimates.
    pub(super) fn fitted(&mut self) -> Result<Suggestion> {
        let boldness = self.brief.boldness;
        self.is_rough = is_costly(&self.draft(fit::USUAL)?.cut);
        if self.is_rough
            && let Ok(estimated) = fit::fit(self, boldness)
            && let Ok(exact) = Gauge::Exact.judged(estimated.values, estimated.shaped_by)
            && exact
                .assessment
                .checks
                .iter()
                .all(|check| check.verdict() <= estimated.assessment.verdict_of(check.code))
        {
            return Ok(exact);
        }
        self.is_rough = false;
        fit::fit(self, boldness)
    }

    fn draft(&self, knobs: Knobs) -> Result<Draft> {
        let values = self.sizes.filled_in(self.brief.given, knobs)?;
        let cut = sketch(&values)?;
        let tool = MillInCut::new(&Mill::read(&values)?, &cut);
        let usual = Usual::milling(self.brief.group, &tool, &cut);
        let gauge = if self.is_rough { Gauge::Rough(Box::new(RoughChip::new(&cut))) } else { Gauge::Exact };
        Ok(Draft { values, cut, tool, usual, pace: Pace::of(self.brief.goal), gauge })
    }

    fn completed(&self, mut draft: Draft, knobs: Knobs, easing: Easing) -> Result<Suggestion> {
        let Brief { given, machine, boldness, .. } = self.brief;
        let units = given.units();
        let standard_fz = given.given_number(Key::Fz).unwrap_or_else(|| {
            let chip = draft.wanted_chip(boldness.pace * knobs.chip);
            rounded(Length, draft.chip_load(chip), units)
        });
        let mut fz = standard_fz;
        if easing.chip_load_share < 1.0 {
            let least = draft.chip_load(draft.least_chip());
            fz = fz.min(Length.round_down((easing.chip_load_share * fz).max(least), 3, units));
        }

        let mut shaped_by = Vec::new();
        let teeth = draft.cut.teeth();
        let mut values = draft.values.clone();
        let mut rpm = draft.cut.rpm;
        if !given.has_any(SPEEDS) {
            let limits = SpeedLimits {
                machine,
                usual_top: if is_routed(self.brief.group) { ROUTER_SPEED } else { SPINDLE_SPEED },
                // A long tool does not win its thinner chip back in speed.
                feed_per_turn: (!given.has(Key::Feed)).then_some(teeth * standard_fz),
                below_whirl: easing.below_whirl,
            };
            rpm = match given.given_number(Key::Feed) {
                Some(feed) if given.has(Key::Fz) => feed / (teeth * fz),
                Some(feed) => limits.nearest(draft.within_published(feed / (teeth * fz)), &mut shaped_by),
                None => limits.nearest(draft.wanted_rpm(boldness.pace, knobs.speed), &mut shaped_by),
            };
            values.put(Key::Rpm, rpm)?;
        }
        if !given.has_any(FEEDS) {
            // Where the speed cannot give way to the top feed, the chip must.
            let by_top_feed = machine.max_feed.map(|feed| feed / (teeth * rpm));
            if let Some(by_top_feed) = by_top_feed.filter(|most| *most < standard_fz) {
                fz = fz.min(rounded(Length, by_top_feed, units));
                shaped_by = vec![Code::Feed];
            }
            values.put(Key::Fz, fz)?;
        }
        if self.sizes.is_tool_short && knobs.depth == 1.0 {
            shaped_by.push(Code::FluteLength);
        }
        draft.gauge.judged(values, shaped_by)
    }
}

impl fit::Plan for MillingPlan<'_> {
    fn has_free_size(&self) -> bool {
        self.sizes.can_give_way()
    }

    fn wall_pass(&self) -> Option<WallPass> {
        self.sizes.wall_pass
    }

    fn cut(&self, knobs: Knobs) -> Result<Suggestion> {
        self.completed(self.draft(knobs)?, knobs, STANDARD_LENGTH)
    }

    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion> {
        let draft = self.draft(knobs).ok()?;
        let beam = Beam::new(draft.tool, &Holder::read(&draft.values), &draft.cut);
        let top_speed = self.brief.machine.max_rpm.unwrap_or(SPINDLE_SPEED);
        let is_fixed = self.brief.given.has(Key::Fz);
        let easing = Easing {
            chip_load_share: if is_fixed { 1.0 } else { interpolated(&CHIP_BY_REACH, beam.reach()) },
            below_whirl: Some(safe_speed(beam.whirling_speed())).filter(|safe| *safe < top_speed),
        };
        if easing == STANDARD_LENGTH {
            return None;
        }
        self.completed(draft, knobs, easing).ok()
    }
}

impl Draft {
    /// The largest chip to aim at for a tool of standard length, at a `share` of the usual one.
    fn wanted_chip(&self, share: f64) -> f64 {
        let Self { cut, tool, usual, .. } = self;
        let is_wide = width_share(tool, cut) > 0.5 && tool.kind != ToolType::Saw;
        let for_depth = if is_wide { interpolated(&CHIP_BY_DEPTH, cut.ap / tool.diameter) } else { 1.0 };
        let for_ramp = if cut.ramp.is_some() { CHIP_ON_RAMP } else { 1.0 };
        let for_edge = if tool.material == ToolMaterial::Steel { CHIP_OF_HSS } else { 1.0 };
        let chip = usual.chip.usual * (share * self.pace.chip * for_depth * for_ramp * for_edge);
        chip.max(self.least_chip()).min(0.95 * usual.chip.high)
    }

    /// The thinnest chip that is ever aimed at.
    fn least_chip(&self) -> f64 {
        (0.8 * self.usual.chip.low).max(1.5 * LEAST_CHIP_PER_EDGE_RADIUS * self.cut.edge_radius)
    }

    /// The feed per tooth that gives this chip, as far as thinning may raise it.
    fn chip_load(&mut self, chip: f64) -> f64 {
        let Self { cut, usual, gauge, .. } = self;
        let capped = self.pace.thinning * usual.gain * chip;
        let clear_of_rubbing = 1.2 * usual.thinnest();
        let fz = match gauge.feed_for(cut, chip, capped, clear_of_rubbing) {
            Ok(exact) => {
                // A very light cut would rub at the cap. It may go on as far as the thickest published chip allows.
                let past_rubbing = (exact * clear_of_rubbing / chip).min(0.95 * usual.gain * usual.chip.high);
                exact.min(capped.max(past_rubbing))
            }
            Err(_) => capped,
        };
        fz.min(0.5 * cut.largest_feed())
    }

    /// In m/min. If no speed suits, any one will do for the verdict to say so.
    fn published_speed(&self) -> Span {
        self.usual.speed.unwrap_or(Span { low: 1.0, usual: 1.0, high: 1.0 })
    }

    fn rpm_at(&self, cutting_speed: f64) -> f64 {
        1000.0 * cutting_speed / (PI * self.tool.speed_diameter(&self.cut))
    }

    fn wanted_rpm(&self, pace: f64, knob: f64) -> f64 {
        let speed = self.published_speed();
        self.rpm_at((speed.usual * pace * self.pace.speed * knob).clamp(speed.low, speed.high))
    }

    fn within_published(&self, rpm: f64) -> f64 {
        let speed = self.published_speed();
        rpm.clamp(self.rpm_at(speed.low), self.rpm_at(speed.high))
    }
}
