//! The most by which the feed of one moment may be multiplied.

use super::contact::Patch;
use super::load::Motion;
use super::rig::{Judged, Rig};
use crate::advice::check::{Check, Code};
use crate::program::tools::Work;
use std::collections::BTreeMap;

/// A load is not eased by slowing down further than this. What is left is the edge's rubbing, which grows no less.
pub(crate) const SLOWEST_FOR_LOAD: f64 = 0.25;
const SLOWEST_FOR_CHIP: f64 = 0.001;
/// A factor is found within this share, from below.
const CLOSE: f64 = 0.01;
const MOST_TRIES: usize = 8;

/// What better feeds are to hold.
#[derive(Clone, Debug)]
pub(crate) struct Wishes {
    /// By tool.
    pub chips: BTreeMap<u32, f64>,
    /// The furthest that each bends in the program as it is.
    pub bends: BTreeMap<u32, f64>,
    pub most_factor: f64,
}

/// What a faster feed must stay within: the green, with two exceptions that are never over a limit. A wanted chip may be
/// thicker than usual. And unless the user has limited it, the tool may `bend` as far as it does elsewhere.
fn green(check: &Check, bend: f64) -> f64 {
    match check.code {
        Code::Chip => check.allowed.most,
        Code::Deflection if !check.is_given => bend.clamp(check.ok.most, check.allowed.most),
        _ => check.ok.most,
    }
}

/// What a feed is lowered for: a limit that is passed, or a tool that may break.
fn red(check: &Check) -> f64 {
    if check.code == Code::Stress { check.ok.most } else { check.allowed.most }
}

/// The largest share of its `ceiling` that the feed or the chip takes, and a load too if that `counts`.
fn share(judged: &Judged, wanted_chip: f64, counts: bool, ceiling: impl Fn(&Check) -> f64) -> f64 {
    let follows_feed = |check: &&Check| {
        counts && check.code.is_load() || matches!(check.code, Code::Feed | Code::Chip | Code::ChipLoad)
    };
    let checks = judged.assessment.checks.iter().filter(follows_feed);
    checks.map(|check| check.needed / ceiling(check)).fold(judged.moment.chip / wanted_chip, f64::max)
}

impl Wishes {
    pub(super) fn in_air(&self, rig: &Rig, feed: f64) -> f64 {
        rig.shop.machine.max_feed.map_or(self.most_factor, |most| self.most_factor.min(most / feed))
    }

    /// `now` is the verdict at the programmed feed.
    pub(super) fn in_metal(&self, rig: &mut Rig, tool: u32, patches: &[Patch], motion: &Motion, now: &Judged) -> f64 {
        if rig.work != Work::Milling || now.steady.is_plunge() {
            return 1.0;
        }
        let wanted = self.chips.get(&tool).copied().unwrap_or(f64::INFINITY);
        let mut at = |factor: f64| rig.judge(patches, &Motion { feed: factor * motion.feed, ..*motion });
        if share(now, wanted, true, red) <= 1.0 {
            let bend = self.bends.get(&tool).copied().unwrap_or(0.0);
            let of_green = |judged: &Judged| share(judged, wanted, true, |check| green(check, bend));
            // No recording has checked the force on a descending end, and a cut above the flutes is wrong at any feed.
            let is_too_deep = |check: &Check| check.code == Code::FluteLength && check.needed > red(check);
            let stays = now.steady.ramp > 0.0 || now.assessment.checks.iter().any(is_too_deep) || of_green(now) >= 1.0;
            return if stays {
                1.0
            } else {
                largest((1.0, of_green(now)), self.most_factor, |factor| of_green(&at(factor)))
            };
        }
        // Where no feed mends a load, the feed is still set for the chip and the machine.
        for (slowest, counts_load) in [(SLOWEST_FOR_LOAD, true), (SLOWEST_FOR_CHIP, false)] {
            let of_red = |judged: &Judged| share(judged, wanted, counts_load, red);
            if of_red(now) <= 1.0 {
                return 1.0;
            }
            let least = of_red(&at(slowest));
            if least < 1.0 {
                return largest((slowest, least), 1.0, |factor| of_red(&at(factor)));
            }
        }
        // Runout alone makes a thicker chip than is wanted.
        SLOWEST_FOR_LOAD
    }
}

/// The largest factor up to `most` at which `share` is within 1, from one at which it is. A share is nearly linear in the
/// factor, so secants find it in two or three tries.
fn largest(mut good: (f64, f64), most: f64, mut share: impl FnMut(f64) -> f64) -> f64 {
    let aim = 1.0 - 0.3 * CLOSE;
    let mut bad: Option<(f64, f64)> = None;
    for tries in 0..MOST_TRIES {
        let tried = match bad {
            None if tries == 0 => (good.0 * aim / good.1).min(most).max(good.0),
            None => most,
            Some(bad) => good.0 + (bad.0 - good.0) * ((aim - good.1) / (bad.1 - good.1)).clamp(0.05, 0.98),
        };
        match share(tried) {
            own if own <= 1.0 => good = (tried, own),
            own => bad = Some((tried, own)),
        }
        if good.0 == most || good.1 >= 1.0 - CLOSE || bad.is_some_and(|bad| bad.0 < good.0 * (1.0 + CLOSE)) {
            break;
        }
    }
    good.0
}
