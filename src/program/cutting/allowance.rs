//! The most by which the feed of one moment may be multiplied.

use super::contact::Patch;
use super::load::Kinematics;
use super::rig::{JudgedContact, Rig};
use crate::advice::check::{Check, Code, Verdict};
use crate::program::tools::Work;
use std::collections::BTreeMap;
use std::ops::Range;

/// Within these factors a plan leaves the programmed feed as it is.
pub(crate) const UNCHANGED: Range<f64> = 0.99..1.025;
/// So a feed that is only just over a limit is lowered by a little more.
const SURELY_LOWERED: f64 = UNCHANGED.start - 0.001;
/// A load is not eased by slowing down further than this. What is left is the edge's rubbing, which grows no less.
pub(crate) const SLOWEST_FOR_LOAD: f64 = 0.25;
const SLOWEST_FOR_CHIP: f64 = 0.001;
/// Less metal can give a higher peak load: the teeth no longer balance one another, or the force acts nearer to the tip.
/// So in all the metal that may be there, a load stays within this share of its limit.
const LESS_METAL: f64 = 0.9;
/// A factor is found within this share, from below.
const CLOSE: f64 = 0.01;
/// The share of the limits that a try aims at, so that it is likely to be both within them and close.
const AIM: f64 = 1.0 - 0.3 * CLOSE;
/// A try lies within these shares of the way from the best factor so far to one that is too high.
const LEAST_ADVANCE: f64 = 0.05;
const MOST_ADVANCE: f64 = 0.98;
const MOST_TRIES: usize = 8;

/// What better feeds are to hold.
#[derive(Clone, Debug)]
pub(crate) struct FeedTargets {
    /// The thickest chip wanted, by tool.
    pub chips: BTreeMap<u32, f64>,
    pub most_factor: f64,
    /// The program's own highest feed. Without the machine's top feed, no other is known to be possible.
    pub highest_feed: f64,
}

/// What a simulation cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Metal {
    Stated,
    /// All that may be there. Only the room for a faster feed is sought in it.
    Possible,
}

/// One contact, to be judged at other feeds.
struct FeedTrials<'a> {
    rig: &'a mut Rig,
    patches: &'a [Patch],
    programmed: &'a Kinematics,
    wanted_chip: Option<f64>,
}

/// A factor for the feed, and the largest share of a limit that is then taken.
#[derive(Clone, Copy)]
struct TriedFactor {
    factor: f64,
    share: f64,
}

impl FeedTargets {
    /// The most by which `feed` may be multiplied, whatever the tool meets.
    pub(super) fn in_air(&self, rig: &Rig, feed: f64) -> f64 {
        let top_feed = rig.basis.conditions.machine.max_feed.unwrap_or(self.highest_feed.max(feed));
        self.most_factor.min(top_feed / feed)
    }

    /// `now` is the verdict at the `programmed` feed.
    pub(super) fn in_metal(
        &self,
        metal: Metal,
        tool: u32,
        rig: &mut Rig,
        patches: &[Patch],
        programmed: &Kinematics,
        now: &JudgedContact,
    ) -> f64 {
        if rig.work != Work::Milling || now.steady.is_plunge() {
            return 1.0;
        }
        let most_factor = self.in_air(rig, programmed.feed);
        let wanted_chip = self.chips.get(&tool).copied();
        let mut trials = FeedTrials { rig, patches, programmed, wanted_chip };
        if largest_share(now, wanted_chip, red) <= 1.0 {
            trials.raised(now, most_factor, metal)
        } else if metal == Metal::Stated {
            trials.lowered(now)
        } else {
            1.0
        }
    }
}

impl FeedTrials<'_> {
    fn judge(&mut self, factor: f64) -> JudgedContact {
        self.rig.judge(self.patches, &Kinematics { feed: factor * self.programmed.feed, ..*self.programmed })
    }

    /// The factor, from 1 up, that stays within the green.
    fn raised(&mut self, now: &JudgedContact, most_factor: f64, metal: Metal) -> f64 {
        let wanted_chip = self.wanted_chip;
        let room = |check: &Check| if metal == Metal::Possible && check.code.is_load() { LESS_METAL } else { 1.0 };
        let of_green = |judged: &JudgedContact| largest_share(judged, wanted_chip, |check| room(check) * green(check));
        if wanted_chip.is_none() || !can_be_hurried(now) || most_factor <= 1.0 {
            return 1.0;
        }
        let programmed = TriedFactor { factor: 1.0, share: of_green(now) };
        if programmed.share >= 1.0 {
            return 1.0;
        }
        largest_factor(programmed, most_factor, |factor| of_green(&self.judge(factor)))
    }

    /// The factor, from 1 down, that leaves the red.
    fn lowered(&mut self, now: &JudgedContact) -> f64 {
        let wanted_chip = self.wanted_chip;
        // A load that no feed fixes must not keep the others from being fixed.
        let slowest = self.judge(SLOWEST_FOR_LOAD);
        let of_red = |judged: &JudgedContact| largest_share(judged, wanted_chip, |check| reachable(check, &slowest));
        if of_red(now) <= 1.0 {
            return 1.0;
        }
        let is_over = now.assessment.checks.iter().any(|check| check.verdict() == Verdict::Over && !check.is_too_low());
        let most_factor = if is_over { SURELY_LOWERED } else { 1.0 };
        let mut share_at = |factor: f64| of_red(&self.judge(factor));
        let for_load = TriedFactor { factor: SLOWEST_FOR_LOAD, share: of_red(&slowest) };
        if for_load.share < 1.0 {
            return largest_factor(for_load, most_factor, share_at);
        }
        let for_chip = TriedFactor { factor: SLOWEST_FOR_CHIP, share: share_at(SLOWEST_FOR_CHIP) };
        if for_chip.share < 1.0 {
            return largest_factor(for_chip, most_factor, share_at);
        }
        // Runout alone makes a thicker chip than is wanted.
        SLOWEST_FOR_LOAD
    }
}

/// No recording has checked the force on a descending end, and a cut above the flutes is wrong at any feed.
fn can_be_hurried(now: &JudgedContact) -> bool {
    let is_descending = now.steady.ramp > 0.0;
    let is_too_deep = |check: &Check| check.code == Code::FluteLength && check.needed > red(check);
    !is_descending && !now.assessment.checks.iter().any(is_too_deep) && now.assessment.concerns.is_empty()
}

/// What a faster feed must stay within: the green, but that a wanted chip may be thicker than usual.
fn green(check: &Check) -> f64 {
    if check.code == Code::Chip { check.allowed.most } else { check.ok.most }
}

/// What a feed is lowered for: a limit that is passed, or a tool that may break.
fn red(check: &Check) -> f64 {
    if check.code == Code::Stress { check.ok.most } else { check.allowed.most }
}

/// The same, as far as a feed can bring it about. `slowest` is the verdict at the least feed that eases a load.
fn reachable(check: &Check, slowest: &JudgedContact) -> f64 {
    match slowest.assessment.checks.iter().find(|eased| eased.code == check.code && check.code.is_load()) {
        Some(eased) if eased.needed >= eased.allowed.most => f64::INFINITY,
        Some(eased) if eased.needed >= red(eased) => check.allowed.most,
        _ => red(check),
    }
}

/// The largest share of its `ceiling` that the feed, the chip or a load takes.
fn largest_share(judged: &JudgedContact, wanted_chip: Option<f64>, ceiling: impl Fn(&Check) -> f64) -> f64 {
    let follows_feed =
        |check: &&Check| check.code.is_load() || matches!(check.code, Code::Feed | Code::Chip | Code::ChipLoad);
    let of_wanted_chip = wanted_chip.map_or(0.0, |wanted| judged.moment.chip / wanted);
    let checks = judged.assessment.checks.iter().filter(follows_feed);
    checks.map(|check| check.needed / ceiling(check)).fold(of_wanted_chip, f64::max)
}

/// The largest factor up to `most_factor` whose share is within 1, from one whose share is. A share is nearly linear in
/// the factor, so secants find it in two or three tries.
fn largest_factor(mut good: TriedFactor, most_factor: f64, mut share_at: impl FnMut(f64) -> f64) -> f64 {
    let mut too_high: Option<TriedFactor> = None;
    for tries in 0..MOST_TRIES {
        let factor = match too_high {
            None if tries == 0 => (good.factor * AIM / good.share).min(most_factor).max(good.factor),
            None => most_factor,
            Some(high) => {
                let advance = (AIM - good.share) / (high.share - good.share);
                good.factor + (high.factor - good.factor) * advance.clamp(LEAST_ADVANCE, MOST_ADVANCE)
            }
        };
        let tried = TriedFactor { factor, share: share_at(factor) };
        if tried.share <= 1.0 {
            good = tried;
        } else {
            too_high = Some(tried);
        }
        let is_hemmed_in = too_high.is_some_and(|high| high.factor < good.factor * (1.0 + CLOSE));
        if good.factor == most_factor || good.share >= 1.0 - CLOSE || is_hemmed_in {
            break;
        }
    }
    good.factor
}
