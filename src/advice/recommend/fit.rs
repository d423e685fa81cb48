//! Cutting a usual cut back until it fits: depth first, and the chip late, since a thin one rubs.
//!
//! The cuts that are tried do not depend on the tool's length, and neither does their order. The length decides only
//! which of them fit. So where a short and a long tool first part ways, the short one takes a cut that the long one
//! must stay under, and a longer tool never gets the heavier cut.

use super::goal::FINISH_DEFLECTION;
use super::{Boldness, Suggestion};
use crate::advice::check::{Check, Code, share};
use crate::equipment::Machine;
use crate::error::Result;
use crate::fields::quantity::{Quantity, Units};
use crate::math::best_of;

/// What can be turned down, each as a share of its usual value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Knobs {
    pub depth: f64,
    pub width: f64,
    pub ramp: f64,
    pub chip: f64,
    pub speed: f64,
}

pub(super) const USUAL: Knobs = Knobs { depth: 1.0, width: 1.0, ramp: 1.0, chip: 1.0, speed: 1.0 };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Knob {
    Depth,
    Ramp,
    Width,
    Speed,
    Chip,
}

impl Knobs {
    fn setting(&mut self, knob: Knob) -> &mut f64 {
        match knob {
            Knob::Depth => &mut self.depth,
            Knob::Ramp => &mut self.ramp,
            Knob::Width => &mut self.width,
            Knob::Speed => &mut self.speed,
            Knob::Chip => &mut self.chip,
        }
    }
}

/// Each knob in turn, and how far it may go then. A plan keeps the chip and the speed within what is published, and
/// every size above [`least_size`].
const STAGES: [(Knob, f64); 8] = [
    (Knob::Depth, 0.1),
    (Knob::Ramp, 0.2),
    (Knob::Width, 0.2),
    (Knob::Speed, 0.3),
    (Knob::Chip, 0.3),
    (Knob::Depth, 0.003),
    (Knob::Ramp, 0.01),
    (Knob::Width, 0.01),
];

/// A lathe that lacks the force keeps some of its depth and thins the chip, as a person would.
pub(super) const LATHE_FIRST: &[(Knob, f64)] = &[(Knob::Depth, 0.5), (Knob::Chip, 0.4)];
/// A hole's sizes are fixed, and a drill still cuts at a small share of its usual feed.
pub(super) const HOLE_FIRST: &[(Knob, f64)] = &[(Knob::Speed, 0.3), (Knob::Chip, 0.1)];
/// An adaptive cut gives up some of its width before any of its depth.
const ADAPTIVE_FIRST: &[(Knob, f64)] = &[(Knob::Width, 0.5)];
/// For a straighter wall, the depth gives way as far as this.
const SHALLOWEST_FINISH: f64 = 0.35;

/// For the machine's sake, a knob is left alone unless turning it right down takes this much off the load.
const WORTHWHILE: f64 = 1.1;
/// A search ends when the setting that fits and the one that does not are within this ratio.
const CLOSE: f64 = 1.05;
/// A knob has gone far enough once the load is within this ratio of the least that the knob can reach.
const NEAR_LEAST: f64 = 1.02;
/// Removal rates within this ratio are the same. With a fixed feed rate, only the chips' integration parts them.
const SAME_RATE: f64 = 1.002;

pub(super) trait Plan {
    /// True if a depth, a width or a ramp can give way.
    fn has_free_size(&self) -> bool;

    /// The kind of cut along a wall that the goal has made of it, if any.
    fn wall_pass(&self) -> Option<WallPass> {
        None
    }

    /// What gives way before the usual stages.
    fn first_stages(&self) -> &'static [(Knob, f64)] {
        if self.wall_pass() == Some(WallPass::Adaptive) { ADAPTIVE_FIRST } else { &[] }
    }

    /// The cut at these settings, with every number rounded as it will be offered. Its numbers must not depend on the
    /// tool's length.
    fn cut(&self, knobs: Knobs) -> Result<Suggestion>;

    /// The same with less feed or speed, if the tool or the work is long enough to ask for that.
    fn eased_for_reach(&self, knobs: Knobs) -> Option<Suggestion>;
}

/// A deep and narrow cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WallPass {
    Adaptive,
    Finish,
}

/// The limits are met in rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Round {
    /// Those that are the same for a tool of any length: the machine's, the cutting speed, the chip and its room in the flutes.
    Machine,
    /// Every load, from the cut that the first round left.
    Tool,
    /// The bending of a tool that finishes a wall.
    Finish,
}

struct Fitting<'a> {
    plan: &'a dyn Plan,
    boldness: Boldness,
    /// False if the depth and the width are fixed. A thinner chip does not calm chatter.
    eases_chatter: bool,
    knobs: Knobs,
    best: Suggestion,
    /// The limit that last turned a cut down.
    binding: Option<Code>,
}

/// The heaviest cut of the plan that leaves every limit its room, or else the lightest that is worth having.
pub(super) fn fit(plan: &dyn Plan, boldness: Boldness) -> Result<Suggestion> {
    let best = plan.cut(USUAL)?;
    let mut fit = Fitting { plan, boldness, eases_chatter: plan.has_free_size(), knobs: USUAL, best, binding: None };
    for round in [Round::Machine, Round::Tool] {
        for &(knob, floor) in plan.first_stages().iter().chain(&STAGES) {
            if fit.taken(&fit.best, round) <= 1.0 {
                break;
            }
            // A slower tool bends as far.
            if round == Round::Machine || knob != Knob::Speed {
                fit.turn_down(knob, floor, round);
            }
        }
    }
    if plan.wall_pass() == Some(WallPass::Finish) && fit.taken(&fit.best, Round::Finish) > 1.0 {
        fit.turn_down(Knob::Depth, SHALLOWEST_FINISH, Round::Finish);
    }
    let is_no_worse = |eased: &Suggestion| eased.assessment.verdict() <= fit.best.assessment.verdict();
    let mut suggestion = plan.eased_for_reach(fit.knobs).filter(is_no_worse).unwrap_or(fit.best);
    suggestion.shaped_by.retain(|code| Some(*code) != fit.binding);
    suggestion.shaped_by.splice(..0, fit.binding);
    Ok(suggestion)
}

impl Fitting<'_> {
    /// The limit that is most taken, and the share of the room that the approach allows it.
    fn tightest(&self, cut: &Suggestion, round: Round) -> Option<(Code, f64)> {
        let with_share = |check: &Check| Some((check.code, share(check.needed, self.room(check, round)?)));
        best_of(cut.assessment.checks.iter().filter_map(with_share))
    }

    /// How much a check may need; `None` if this round leaves it alone.
    fn room(&self, check: &Check, round: Round) -> Option<f64> {
        match (check.code, round) {
            // A deflection that the user has allowed is met already.
            (Code::Deflection, Round::Finish) if !check.is_given => Some(FINISH_DEFLECTION * check.ok.most),
            (_, Round::Finish) => None,
            (Code::Chatter, _) if !self.eases_chatter => None,
            (code, _) if code.is_load() && (code.is_of_machine() || round == Round::Tool) => {
                Some(self.boldness.load * check.ok.most)
            }
            // With a fixed feed, a narrower cut thins the chip; and many flutes have no room for a deep one's.
            (Code::Clearance, _) if self.best.assessment.hole_tool.is_some() => None,
            (Code::Chip | Code::Clearance, Round::Machine) => Some(check.ok.most),
            // Where the spindle can turn no slower, a ball or a cone still cuts slower near its tip.
            (Code::Speed, Round::Machine) if check.allowed.most > 0.0 => Some(check.allowed.most),
            _ => None,
        }
    }

    fn taken(&self, cut: &Suggestion, round: Round) -> f64 {
        self.tightest(cut, round).map_or(0.0, |(_, share)| share)
    }

    fn at(&self, knob: Knob, setting: f64) -> Option<Suggestion> {
        let mut turned = self.knobs;
        *turned.setting(knob) = setting;
        self.plan.cut(turned).ok()
    }

    /// Turns one knob down until the cut fits, or as far as `floor`.
    fn turn_down(&mut self, knob: Knob, floor: f64, round: Round) {
        let mut high = *self.knobs.setting(knob);
        if high <= floor {
            return;
        }
        // A ball that is very shallow may miss the stock.
        let mut lowest_settings = [1.0, 0.5, 0.25].into_iter().map(|way| high * (floor / high).powf(way));
        let Some((mut low, lightest)) = lowest_settings.find_map(|low| Some((low, self.at(knob, low)?))) else {
            return;
        };
        let mut most_removal = SAME_RATE * self.best.removal_rate;
        let least_taken = self.taken(&lightest, round);
        let is_idle = round == Round::Machine && least_taken > (self.taken(&self.best, round) / WORTHWHILE).max(1.0);
        if is_idle || lightest.removal_rate > most_removal || lightest.values == self.best.values {
            return;
        }
        self.binding = self.tightest(&self.best, round).map(|(code, _)| code);
        self.best = lightest;
        *self.knobs.setting(knob) = low;
        let aim = match round {
            _ if least_taken <= 1.0 => 1.0,
            // Where another limit takes over, which this knob does not move, it has gone far enough.
            Round::Machine => least_taken * NEAR_LEAST,
            Round::Tool | Round::Finish => return,
        };
        while high > CLOSE * low {
            let middle = (low * high).sqrt();
            // Rounding and chip thinning can put a cut out of its order. Such a one is passed over.
            let Some(cut) = self.at(knob, middle).filter(|cut| cut.removal_rate <= most_removal) else {
                high = middle;
                continue;
            };
            if cut.removal_rate * SAME_RATE < self.best.removal_rate {
                low = middle;
            } else if self.taken(&cut, round) <= aim {
                low = middle;
                self.best = cut;
                *self.knobs.setting(knob) = middle;
            } else {
                high = middle;
                most_removal = most_removal.min(SAME_RATE * cut.removal_rate);
                self.binding = self.tightest(&cut, round).map(|(code, _)| code);
            }
        }
    }
}

/// The least depth or width that is worth setting, for a tool or a turned part of this diameter. A machine's backlash
/// and a tool's runout are not much less.
pub(super) fn least_size(diameter: f64, units: Units) -> f64 {
    // These round to 0.01 and 0.1 mm, or to 0.0005 and 0.004 in.
    Quantity::Length.round_down((0.01 * diameter).clamp(0.013, 0.11), 1, units)
}

/// A value that is easy to type, and not above this one: two digits, or three where two would lose much.
pub(super) fn rounded(quantity: Quantity, value: f64, units: Units) -> f64 {
    let short = quantity.round_down(value, 2, units);
    if short >= 0.96 * value { short } else { quantity.round_down(value, 3, units) }
}

/// What bounds a suggested spindle speed.
pub(super) struct SpeedLimits<'a> {
    pub machine: &'a Machine,
    /// It stands in for an unknown top speed.
    pub usual_top: f64,
    /// The feed in one revolution, if the feed rate follows the speed.
    pub feed_per_turn: Option<f64>,
    /// The speed stays below this as far as the machine can.
    pub below_whirl: Option<f64>,
}

impl SpeedLimits<'_> {
    /// The round speed nearest to the one that is `wanted`. The limits that moved it are added to `shaped_by`.
    pub(super) fn nearest(&self, mut wanted: f64, shaped_by: &mut Vec<Code>) -> f64 {
        let lowest = self.machine.min_rpm.unwrap_or(0.0);
        let top = self.machine.max_rpm.unwrap_or(self.usual_top.max(lowest));
        if let Some(safe) = self.below_whirl.filter(|safe| *safe < wanted.min(top)) {
            shaped_by.push(Code::Whirl);
            wanted = safe;
        }
        let by_feed = match (self.machine.max_feed, self.feed_per_turn) {
            (Some(top_feed), Some(per_turn)) => top_feed / per_turn,
            _ => f64::INFINITY,
        };
        if by_feed < wanted.clamp(lowest, top) {
            shaped_by.push(Code::Feed);
        } else if !(lowest..=top).contains(&wanted) {
            shaped_by.push(Code::Rpm);
        }
        let rpm = wanted.min(by_feed);
        if rpm >= top { top } else { Quantity::SpindleSpeed.round_down(rpm, 3, Units::Metric).max(lowest) }
    }
}
