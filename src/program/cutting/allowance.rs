//! The most by which the feed of one moment may be multiplied.

use super::contact::Patch;
use super::load::Motion;
use super::rig::{Judged, Rig};
use crate::advice::check::{Check, Code};
use crate::program::tools::Work;
use std::collections::BTreeMap;

/// A load is not eased by slowing down further than this. What is left is the edge's rubbing, which grows no less.
const SLOWEST_FOR_LOAD: f64 = 0.25;
const SLOWEST_FOR_CHIP: f64 = 0.001;
/// A factor is found within this share, from below.
const CLOSE: f64 = 0.01;
const MOST_TRIES: usize = 8;

/// What better feeds are to hold.
#[derive(Clone, Debug)]
pub(crate) struct Wishes {
    /// By tool.
    pub chips: BTreeMap<u32, f64>,
    pub most_factor: f64,
}

/// What a faster feed must stay within: the green. A wanted chip may be thicker than usual, though never over the limit.
fn green(check: &Check) -> f64 {
    if check.code == Code::Chip { check.allowed.most } else { check.ok.most }
}

/// What a feed is lowered for: a limit that is passed, or a tool that may break.
fn red(check: &Check) -> f64 {
    if check.code == Code::Stress { check.ok.most } else { check.allowed.most }
}

/// The largest share that a load takes of its `ceiling`.
fn load_share(judged: &Judged, ceiling: fn(&Check) -> f64) -> f64 {
    let follows_feed =
        |check: &&Check| check.code.is_load() || matches!(check.code, Code::Feed | Code::Chip | Code::ChipLoad);
    judged.assessment.checks.iter().filter(follows_feed).map(|check| check.needed / ceiling(check)).fold(0.0, f64::max)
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
        let share = |judged: &Judged, ceiling| load_share(judged, ceiling).max(judged.moment.chip / wanted);
        let mut at = |factor: f64| rig.judge(patches, &Motion { feed: factor * motion.feed, ..*motion });
        if share(now, red) <= 1.0 {
            // No recording has checked the force on a descending end, and a cut that is too deep gains nothing by speed.
            let is_unsure = now.steady.ramp > 0.0
                || now
                    .assessment
                    .checks
                    .iter()
                    .any(|check| check.code == Code::FluteLength && check.needed > red(check));
            let start = (1.0, share(now, green));
            return if is_unsure || start.1 >= 1.0 {
                1.0
            } else {
                largest(start, self.most_factor, |factor| share(&at(factor), green))
            };
        }
        let mut slowest = SLOWEST_FOR_LOAD;
        let (mut eased, mut counts_load) = (at(slowest), true);
        // Where no feed mends a load, the feed is still set for the chip and the machine.
        let of_chip = |judged: &Judged| {
            let own = judged.assessment.checks.iter().filter(|check| {
                !check.code.is_load() && matches!(check.code, Code::Feed | Code::Chip | Code::ChipLoad)
            });
            own.map(|check| check.needed / red(check)).fold(judged.moment.chip / wanted, f64::max)
        };
        if share(&eased, red) > 1.0 {
            if of_chip(now) <= 1.0 {
                return 1.0;
            }
            (slowest, counts_load) = (SLOWEST_FOR_CHIP, false);
            eased = at(slowest);
        }
        let measure = |judged: &Judged| if counts_load { share(judged, red) } else { of_chip(judged) };
        match measure(&eased) {
            // Runout alone makes a thicker chip than is wanted.
            1.0.. => SLOWEST_FOR_LOAD,
            least => largest((slowest, least), 1.0, |factor| measure(&at(factor))),
        }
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
