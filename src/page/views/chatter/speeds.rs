//! Other speeds to run at, each judged as a whole cut before it is offered.

use super::setting::Setting;
use crate::advice::assess::Assessment;
use crate::advice::check::{Check, Code, Verdict};
use crate::chatter::chart::{Chart, SafePoint};
use crate::fields::Key;
use crate::fields::link;
use crate::fields::quantity::{Quantity, round_to};
use crate::math::sorted_by;
use crate::page::block::{Action, Block, Command, Pick, Report};

const MOST_OFFERED: usize = 4;
/// Some peaks fail another check, so more are judged than are offered.
const MOST_JUDGED: usize = 2 * MOST_OFFERED;
/// A speed that is no peak is offered if it removes so many times as much as the best peak.
const CLEARLY_MORE: f64 = 1.15;
/// A peak within this factor of the chart's end is at that end.
const AT_THE_END: f64 = 1.005;
/// Modes that were revised by test cuts are less sure at speeds beyond those by this factor.
const FAR_FROM_TESTS: f64 = 1.2;

/// The peak that removes most, and the nearest ones, by rising speed.
pub(super) fn best(setting: &Setting, chart: &Chart) -> Vec<Pick> {
    let Some(allowed) = setting.allowed_speeds else { return Vec::new() };
    let mut peaks = peaks(setting, chart, allowed).into_iter();
    let most_productive = peaks.next();
    let nearest_first = sorted_by(peaks, |peak| distance(setting, peak));
    let mut offers = Vec::new();
    for peak in most_productive.into_iter().chain(nearest_first).take(MOST_JUDGED) {
        if let Some(pick) = offer(setting, round_speed(peak.rpm, allowed)) {
            offers.push((peak.rpm, pick));
        }
        if offers.len() == MOST_OFFERED {
            break;
        }
    }
    sorted_by(offers, |(rpm, _)| *rpm).into_iter().map(|(_, pick)| pick).collect()
}

/// Those at allowed speeds, with the one that removes most first.
fn peaks(setting: &Setting, chart: &Chart, (slowest, fastest): (f64, f64)) -> Vec<SafePoint> {
    let mut peaks = chart.best_speeds((slowest, fastest), usize::MAX);
    // Where only the chart ends, the green may go on rising.
    let (from, to) = setting.shown_speeds;
    if slowest < from {
        peaks.retain(|peak| peak.rpm > AT_THE_END * from);
    }
    if fastest > to {
        peaks.retain(|peak| AT_THE_END * peak.rpm < to);
    }
    // The fastest speed is seldom a peak, and yet it may remove more than any.
    let last_allowed = chart.within().rfind(|index| chart.speeds[*index] <= fastest);
    if let Some(at_fastest) = last_allowed.map(|index| chart.safe_point(index))
        && let Some(best_peak) = peaks.first()
        && at_fastest.removal() > CLEARLY_MORE * best_peak.rpm * best_peak.depth
    {
        peaks.insert(0, at_fastest);
    }
    peaks
}

/// How far a peak is from the cut. One that cures the cut as it stands comes before a nearer one that does not.
fn distance(setting: &Setting, peak: &SafePoint) -> f64 {
    /// More than the logarithm of the ratio of any two speeds on a chart.
    const TOO_SHALLOW: f64 = 10.0;
    let in_speed = (peak.rpm / setting.case.rpm).ln().abs();
    if peak.depth < setting.case.depth { in_speed + TOO_SHALLOW } else { in_speed }
}

/// To three digits, or to a whole number where that would leave the allowed speeds.
fn round_speed(rpm: f64, (slowest, fastest): (f64, f64)) -> f64 {
    let rounded = round_to(rpm, 3);
    if (slowest..=fastest).contains(&rounded) {
        return rounded;
    }
    rpm.clamp(slowest.ceil(), fastest.floor().max(slowest.ceil())).round()
}

/// The cut at another speed, no deeper than it is now or than is safe there. `None` if it must not be run.
fn offer(setting: &Setting, rpm: f64) -> Option<Pick> {
    let mut link = setting.link_to(rpm, None);
    let mut assessment = assess_with(setting, &link)?;
    let exact_safe_depth = assessment.chatter?.margin.safe;
    let safe_depth = Quantity::Length.round_down(exact_safe_depth, 2, setting.units());
    let safe_depth_text = Quantity::Length.quote(safe_depth, setting.units());
    let mut detail = format!("keeps this depth; safe to {safe_depth_text}");
    if exact_safe_depth < setting.case.depth {
        link = setting.link_to(rpm, Some(safe_depth));
        assessment = assess_with(setting, &link).filter(is_within_safe_depth)?;
        detail = format!("only {safe_depth_text} deep");
    }
    if assessment.objection().is_some() {
        return None;
    }
    let is_other_caution = |check: &Check| check.code != Code::Chatter && check.verdict() > Verdict::Ok;
    if assessment.leading_concern().is_some() || assessment.closest().is_some_and(is_other_caution) {
        detail += &format!(" · caution: {}", assessment.headline());
    }
    if setting.values.has(Key::LearnedCuts) && is_far_from_test_cuts(setting, rpm) {
        detail += " · far from any test cut";
    }
    let is_chosen = rpm == setting.case.rpm && safe_depth >= setting.case.depth;
    Some(Pick { action: Action::new(format!("{rpm} rpm"), Command::Apply, link), detail, is_chosen })
}

/// The cut with the fields of `link` over it.
fn assess_with(setting: &Setting, link: &str) -> Option<Assessment> {
    let mut values = setting.values.clone();
    values.overlay(&link::readable_part(link));
    Assessment::of(&values, setting.case.process()).ok()
}

fn is_within_safe_depth(assessment: &Assessment) -> bool {
    assessment.chatter.is_some_and(|chatter| chatter.depth <= chatter.margin.safe)
}

fn is_far_from_test_cuts(setting: &Setting, rpm: f64) -> bool {
    let is_far_above = setting.tried.iter().all(|cut| rpm > FAR_FROM_TESTS * cut.rpm);
    let is_far_below = setting.tried.iter().all(|cut| FAR_FROM_TESTS * rpm < cut.rpm);
    is_far_above || is_far_below
}

/// `offers` is `None` while they are being sought.
pub(super) fn report(setting: &Setting, offers: Option<&[Pick]>, report: &mut Report) {
    let mut card = Report::default();
    card.heading(match searched_speeds(setting) {
        Some((from, to)) => format!("Best speeds, from {} to {} rpm", round_to(from, 3), round_to(to, 3)),
        None => "Best speeds".into(),
    });
    match offers {
        None => card.plain("They follow from the finished chart."),
        Some([]) => {
            card.plain(
                "No speed in this range is clearly better, across the band and within the other limits. Go by the safe \
                 depth.",
            );
            card.actions(Vec::from_iter(offer_to_stay(setting)));
        }
        Some(offers) => card.blocks.push(Block::Picks { label: "", items: offers.into() }),
    }
    report.blocks.push(Block::Card { name: "Best speeds".into(), blocks: card.blocks });
}

/// Those that are both allowed and on the chart.
fn searched_speeds(setting: &Setting) -> Option<(f64, f64)> {
    let (slowest_allowed, fastest_allowed) = setting.allowed_speeds?;
    let (slowest_shown, fastest_shown) = setting.shown_speeds;
    let from = slowest_allowed.max(slowest_shown);
    let to = fastest_allowed.min(fastest_shown);
    (from < to).then_some((from, to))
}

/// `None` if that would change nothing.
fn offer_to_stay(setting: &Setting) -> Option<Action> {
    let pick = offer(setting, setting.case.rpm).filter(|pick| !pick.is_chosen)?;
    Some(Action { label: format!("Stay at this speed, {}", pick.detail), ..pick.action })
}
