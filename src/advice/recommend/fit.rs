//! Cutting a usual cut back until it fits: depth first, and the chip late, since a thin one rubs.

use super::{Boldness, Suggestion};
use crate::advice::check::{Check, Code, share};
use crate::advice::machine::Machine;
use crate::error::Result;
use crate::fields::quantity::{Quantity, Units};
use crate::math::best_of;
use crate::math::root::root;
use crate::math::tolerance::advice::SUGGESTED;

/// What can be turned down, each as a share of its usual value.
#[derive(Clone, Copy, Debug)]
pub(super) struct Knobs {
    pub depth: f64,
    pub width: f64,
    pub ramp: f64,
    pub chip: f64,
    pub speed: f64,
}

const USUAL: Knobs = Knobs { depth: 1.0, width: 1.0, ramp: 1.0, chip: 1.0, speed: 1.0 };

type Knob = fn(&mut Knobs) -> &mut f64;

/// Each knob in turn, and how far it may go then. A plan keeps the chip and the speed within what is published.
const STAGES: [(Knob, f64); 8] = [
    (|knobs| &mut knobs.depth, 0.1),
    (|knobs| &mut knobs.ramp, 0.2),
    (|knobs| &mut knobs.width, 0.2),
    (|knobs| &mut knobs.speed, 0.3),
    (|knobs| &mut knobs.chip, 0.3),
    (|knobs| &mut knobs.depth, 0.01),
    (|knobs| &mut knobs.ramp, 0.03),
    (|knobs| &mut knobs.width, 0.04),
];

/// A knob is left alone unless turning it right down takes this much off the load.
const WORTHWHILE: f64 = 1.1;

pub(super) trait Plan {
    /// The cut at these settings, with every number rounded as it will be offered.
    fn cut(&self, knobs: Knobs) -> Result<Suggestion>;
}

/// The limit that is most taken, and the share of the room that the approach allows it.
fn load(suggestion: &Suggestion, boldness: Boldness) -> Option<(Code, f64)> {
    let of = |check: &Check| match check.code {
        code if code.is_load() => Some((code, share(check.needed, boldness.load * check.ok.most))),
        // With a fixed feed, a narrower cut thins the chip; and many flutes have no room for a deep one's.
        code @ (Code::Chip | Code::Clearance) => Some((code, share(check.needed, check.ok.most))),
        _ => None,
    };
    best_of(suggestion.assessment.checks.iter().filter_map(of))
}

/// The heaviest cut of the plan that leaves every limit its room, or else the lightest that is worth having.
pub(super) fn fit(plan: &dyn Plan, boldness: Boldness) -> Result<Suggestion> {
    let taken = |suggestion: &Suggestion| load(suggestion, boldness).map_or(0.0, |(_, share)| share);
    let (mut knobs, mut best, mut binding) = (USUAL, plan.cut(USUAL)?, None);
    for (knob, floor) in STAGES {
        let (present, now) = (*knob(&mut knobs), taken(&best));
        if now <= 1.0 {
            break;
        }
        let at = |setting: f64| {
            let mut turned = knobs;
            *knob(&mut turned) = setting;
            Some((setting, plan.cut(turned).ok()?))
        };
        // A ball that is very shallow may miss the stock.
        let lightest = [1.0, 0.5, 0.25].into_iter().find_map(|way| at(present * (floor / present).powf(way)));
        let Some(mut found) = lightest.filter(|(_, cut)| taken(cut) <= (now / WORTHWHILE).max(1.0)) else { continue };
        // Where another limit takes over, which this knob does not move, it has gone far enough.
        let (lowest, least) = (found.0, taken(&found.1));
        let aim = if least <= 1.0 { 1.0 } else { least * (1.0 + SUGGESTED) };
        binding = load(&best, boldness).map(|(code, _)| code);
        let mut excess = |log: f64| match log {
            _ if log == lowest.ln() => (least / aim).ln().min(-f64::EPSILON),
            _ if log == present.ln() => (now / aim).ln(),
            _ => {
                let Some(tried) = at(log.exp()) else { return 1.0 };
                let over = (taken(&tried.1) / aim).ln();
                if over > 0.0 {
                    binding = load(&tried.1, boldness).map(|(code, _)| code);
                } else if tried.0 > found.0 {
                    found = tried;
                }
                over
            }
        };
        root(&mut excess, lowest.ln(), present.ln(), SUGGESTED);
        (*knob(&mut knobs), best) = found;
    }
    best.shaped_by.splice(..0, binding);
    Ok(best)
}

/// A value that is easy to type, and not above this one: two digits, or three where two would lose much.
pub(super) fn rounded(quantity: Quantity, value: f64, units: Units) -> f64 {
    let short = quantity.round_down(value, 2, units);
    if short >= 0.96 * value { short } else { quantity.round_down(value, 3, units) }
}

/// The round speed nearest to the one that is `wanted`, within the machine's range and its top feed.
/// `per_turn` is the feed in one revolution, if it follows the speed; `usual_top` stands in for an unknown top speed.
pub(super) fn spindle_speed(
    wanted: f64,
    per_turn: Option<f64>,
    machine: &Machine,
    usual_top: f64,
    shaped_by: &mut Vec<Code>,
) -> f64 {
    let least = machine.min_rpm.unwrap_or(0.0);
    let top = machine.max_rpm.unwrap_or(usual_top.max(least));
    let by_feed = machine.max_feed.zip(per_turn).map_or(f64::INFINITY, |(feed, per_turn)| feed / per_turn);
    if by_feed < wanted.clamp(least, top) {
        shaped_by.push(Code::Feed);
    } else if !(least..=top).contains(&wanted) {
        shaped_by.push(Code::Rpm);
    }
    let free = wanted.min(by_feed);
    if free >= top { top } else { Quantity::SpindleSpeed.round_down(free, 3, Units::Metric).max(least) }
}
